"""Put each part of a file into one of three classes: used, idle or to review.

Used is what a verdict is computed from. Idle are only these: a worksheet's own words and fields,
item names that share one pattern, a column that repeats the plan, and what a key says to ignore.
Everything else is to review. No word in it can change that, since free text is not understood.
"""

from __future__ import annotations

import math
import re
from collections import Counter
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from statistics import median
from typing import NamedTuple

import numpy as np

from lifeplan.inputs import units
from lifeplan.inputs.data.columns import status
from lifeplan.inputs.data.columns.column import Column, is_empty
from lifeplan.inputs.data.options import Options
from lifeplan.inputs.data.reader import SheetReader
from lifeplan.inputs.headings import has_only_known_words, names_items, says, stress_of, unit_of
from lifeplan.inputs.tables import dates
from lifeplan.inputs.tables.notation import Notation, is_number
from lifeplan.inputs.tables.table import Look, Remark, Table
from lifeplan.wording import counted, listed

_FEW = 3  # numbers or dates that are quoted one by one, and lines that are named
_NAME = re.compile(r"(?:[^\W\d]{0,12}[-_/#. ]{0,2}\d{1,20})+[^\W\d]?|[^\W\d]")
_LOOSELY = Notation("point", True, "")

Cells = dict[int, str]  # of one column, by line


class Planned(NamedTuple):
    """What a sheet may repeat of its plan."""

    lines: Collection[str] = ()  # its title, and the fields of its [document]
    time: float | None = None  # of each item
    levels: Mapping[str, float] = {}
    interval: float | None = None  # between checks
    rule: Sequence[tuple[float, ...]] = ()  # a count of failures, and its reject and accept times


def to_review(reader: SheetReader, given: Options, planned: Planned) -> list[Remark]:
    """List what a reading neither used nor may call idle.

    `given` has the user's own keys. Those that lifeplan added to try a reading make nothing idle.
    """
    table = reader.table
    ignored = set(map(reader.headed, given.ignore_column or ()))
    found = []
    if not given.ignore_remarks:
        found += [title for title in table.titles if title.text not in planned.lines]
    for column in reader.columns:
        if column not in ignored:
            found += _of_column(reader, column, given, planned)
    found += [*_changes_to_rule(table, planned), *_of_looks(table), *reader.guesses]
    if not given.ignore_remarks:
        found += [*table.summaries, *table.footer, *table.extras]
    for line, cells in table.rows(np.flatnonzero(reader.not_relevant)).items():
        found.append(about_row(line, cells, "a failure that was ruled not relevant"))
    return found


def about_row(line: int, cells: list[str], what: str) -> Remark:
    """Make the entry that says what a row is, and quotes it."""
    return Remark.describing(f"line {line}", f'{what}: "{Remark.of(line, cells).text}"')


def _changes_to_rule(table: Table, planned: Planned) -> Iterator[Remark]:
    """List the lines of a worksheet's rule that are not the plan's own."""
    printed = {tuple(f"{figure:.10g}" for figure in line) for line in planned.rule}
    for line, cells in table.rule.items():
        if tuple(cell.replace(",", ".").removesuffix(".0") or "0" for cell in cells) not in printed:
            yield about_row(line, list(cells), "not the plan's rule")


def _of_column(
    reader: SheetReader, column: Column, given: Options, planned: Planned
) -> list[Remark]:
    table = reader.table
    read = _filled(zip(table.lines, column.cells, strict=True))
    blank = _filled((line, cells[column.place]) for line, cells in table.blank_rows.items())
    used = _used_cells(reader, column, given)
    left = {line: cell for line, cell in read.items() if cell not in used}
    # A row with no result yet may have what the worksheet printed there, such as its level.
    is_printed = column in reader.used and stress_of(column.heading)
    left |= {line: cell for line, cell in blank.items() if not (is_printed and cell in used)}
    if names_items(column.heading):
        left = _odd_names(reader, left)
    left = {line: c for line, c in left.items() if not _repeats_plan(reader, column, c, planned)}
    if left:
        return _entries(column, dict(sorted(left.items())), is_used=column in reader.used)
    if _is_plain_heading(reader, column, given):
        return []
    return [Remark(f"line {table.header_line}, a heading", column.heading, table.header_line)]


def _filled(cells: Iterable[tuple[int, str]]) -> Cells:
    return {line: cell for line, cell in cells if not is_empty(cell)}


def _used_cells(reader: SheetReader, column: Column, given: Options) -> Collection[str]:
    """The cells that were read in full, in a column that the verdict is computed from."""
    if column not in reader.used:
        return set()
    understood = reader.understood.get(column, set())
    if understood is None:
        return set(column.distinct)
    if column in reader.coded:
        return understood | status.plain_statuses(column, given)
    return understood


def _is_plain_heading(reader: SheetReader, column: Column, given: Options) -> bool:
    """Whether the user named the heading, or it says no more than what its column holds."""
    names = [name for _, name in given.named] + [limit.subject for limit in given.pass_if]
    names += [*given.more_status_columns, *(given.mode_columns or ())]
    if column in [reader.headed(name) for name in names if name.lower() != "none"]:
        return True
    if column.is_a_ruling:
        return True
    return not reader.table.header_line or has_only_known_words(column.heading)


def _odd_names(reader: SheetReader, names: Cells) -> Cells:
    """The cells that do not share the pattern of the other names.

    One cell alone has no pattern. It is a name only where no other row needs one.
    """
    patterns = {line: _pattern(name) for line, name in names.items() if _NAME.fullmatch(name)}
    if not patterns:
        return names
    [(usual, sharing)] = Counter(patterns.values()).most_common(1)
    lines = reader.table.lines
    failed = [
        line for line, has_failed in zip(lines, reader.failed_rows, strict=True) if has_failed
    ]
    if sharing == 1 and list(names) not in (lines[:2], failed):
        return names
    longest = median(len(names[line]) for line in patterns if patterns[line] == usual) + 1
    return {
        line: name
        for line, name in names.items()
        if patterns.get(line) != usual or len(name) > longest
    }


def _pattern(name: str) -> str:
    """A name with its numbers and single letters masked, so that SN101 and SN102 are alike."""
    return re.sub(r"(?<![^\W\d])[^\W\d](?![^\W\d])", "a", re.sub(r"\d+", "0", name))


def _repeats_plan(reader: SheetReader, column: Column, cell: str, planned: Planned) -> bool:
    if not is_number(cell) or cell.endswith("%"):
        return False
    if column.role == "inspection" and column in reader.used and planned.interval:
        checks = float(_LOOSELY.plain(cell)) / planned.interval
        return math.isclose(checks, round(checks), rel_tol=1e-8)
    value = planned.levels.get(stress_of(column.heading) or "")
    own_unit = unit_of(column.heading) or reader.unit
    is_in_plans_unit = (
        not (own_unit and reader.unit) or units.conversion(own_unit, reader.unit) == 1
    )
    if says(column.heading, "planned") and column.role == "time" and is_in_plans_unit:
        value = planned.time
    spellings = {_LOOSELY.plain(cell), cell.replace(",", ".")}
    return value is not None and f"{value:.10g}" in {text.removesuffix(".0") for text in spellings}


def _entries(column: Column, cells: Cells, *, is_used: bool) -> list[Remark]:
    """Many numbers, or many dates, are one entry with their range. Like remarks are one entry."""
    found = []
    for noun, order in (("value", _as_number), ("date", _as_moment)):
        keys = {cell: key for cell in set(cells.values()) if (key := order(cell)) is not None}
        alike = {line: cell for line, cell in cells.items() if cell in keys}
        if len(alike) > _FEW and not is_used:
            found.append(_range(column, noun, alike, keys.__getitem__))
            cells = {line: cell for line, cell in cells.items() if line not in alike}
    lines_of: dict[str, list[int]] = {}
    for line, cell in cells.items():
        lines_of.setdefault(cell, []).append(line)
    for cell, lines in lines_of.items():
        found.append(Remark(f"{_named(lines)}, under {_whole(column)}", cell, content=str(lines)))
    return found


def _range(column: Column, noun: str, cells: Cells, order: Callable[[str], float]) -> Remark:
    least, greatest = min(cells.values(), key=order), max(cells.values(), key=order)
    span = f"all {least}" if least == greatest else f"from {least} to {greatest}"
    place = f"column {_whole(column)}" if column.is_headed else str(column)
    return Remark.describing(place, f"{counted(len(cells), noun)}, {span}", str(cells))


def _whole(column: Column) -> str:
    return repr(column.heading) if column.is_headed else str(column)


def _as_number(cell: str) -> float | None:
    if not is_number(cell):
        return None
    return float(_LOOSELY.plain(cell).rstrip("% "))


def _as_moment(cell: str) -> float | None:
    if not dates.is_only_a_date(cell):
        return None
    return next(iter(dates.readings(cell).values()), None)


def _named(lines: list[int]) -> str:
    if len(lines) == 1:
        return f"line {lines[0]}"
    if len(lines) > _FEW and lines[-1] - lines[0] == len(lines) - 1:
        return f"lines {lines[0]} to {lines[-1]}"
    numbers = list(map(str, lines[:_FEW]))
    if len(lines) > _FEW:
        numbers.append(f"{len(lines) - _FEW} more")
    return f"lines {listed(numbers)}"


def _of_looks(table: Table) -> Iterator[Remark]:
    """The rows that are hidden, struck through, or coloured unlike most of the others."""
    looks = {line: table.looks.get(line, {}) for line in (*table.lines, *table.blank_rows)}
    colours = {
        line: tuple((place, look.colours) for place, look in row.items() if look.colours)
        for line, row in looks.items()
    }
    [(usual, _)] = Counter(colours.values()).most_common(1)

    def having(is_so: Callable[[Look], bool]) -> list[int]:
        return [line for line, row in looks.items() if any(map(is_so, row.values()))]

    marked = {
        "hidden": having(lambda look: look.is_hidden),
        "struck through": having(lambda look: look.is_struck),
        "coloured unlike the rest": [line for line in looks if colours[line] != usual],
    }
    for how, lines in marked.items():
        if lines:
            yield Remark.describing(_named(sorted(lines)), how, str(lines))
