"""`--cases`: a table with one column per key and one row per case."""

import os
from collections.abc import Mapping
from functools import partial
from itertools import chain
from typing import Any

from lifeplan import limits
from lifeplan.errors import InputError
from lifeplan.inputs.headings import (
    is_remark,
    role_of,
    temperature_scale,
    unit_of,
    without,
    words_of,
)
from lifeplan.inputs.kinds import File, Kind, ListOf, Number, Temperature, Timed, ungrouped
from lifeplan.inputs.plan_file import Plan
from lifeplan.inputs.sweeps import Sweep
from lifeplan.inputs.tables.notation import UNSAVED, UNSAVED_HINT, Notation, is_number, marks_shown
from lifeplan.inputs.tables.sheet import TableSpec, open_table
from lifeplan.inputs.tables.summaries import labelled_summaries
from lifeplan.inputs.tables.table import Table
from lifeplan.inputs.units import unit_named
from lifeplan.study.declaration import Calculation
from lifeplan.study.scenarios import Case, Study, build_study
from lifeplan.study.settings import canonical, relative_to, target_of, unknown_key
from lifeplan.study.times import is_time
from lifeplan.wording import quoted

_MOST_FAULTS = 20
_AMBIGUOUS_HINT = "Remove the thousands separator, or add a 0 after the decimals."
_KEYS_BY_ROLE = {"failures": "failures", "tested": "n", "count": "n"}


def study_with_cases(
    command: Calculation, plan: Plan, flags: Mapping[str, Any], path: str, *, as_flags: bool = True
) -> Study:
    """Build the study whose cases are in this table. It says how they were read."""
    cases, remarks = read_cases(command, path)
    study = build_study(command, plan, flags, cases, as_flags=as_flags)
    study.remarks += remarks
    return study


def read_cases(command: Calculation, path: str) -> tuple[list[Case], list[str]]:
    """The cases, and what is to be said of how they were read."""
    key_of = partial(_key_of, {name.replace("_", ""): name for name in command.keys})
    header = f"keys of {command.name}, such as {', '.join(list(command.keys)[1:4])}"
    table = open_table(path, TableSpec(lambda text: bool(key_of(text)), header, limits.SCENARIOS))
    places = _key_columns(command, table, [key_of(heading) for heading in table.header])
    for summary in labelled_summaries(table):
        message = "this row sums up the others. Remove it, or rename it."
        raise table.fault(table.lines[summary.row], message)

    columns = _read_columns(command, table, places, os.path.dirname(path))
    targets = [target_of(command, name) for name in places]
    rows = [dict(zip(targets, row, strict=True)) for row in zip(*columns, strict=True)]
    if any(None in column for column in columns):
        rows = [{name: value for name, value in row.items() if value is not None} for row in rows]
    origin = f"{table.name}: line "
    cases = [Case(row, f"{origin}{line}") for row, line in zip(rows, table.lines, strict=True)]
    return cases, _remarks(table, places)


def _key_of(keys: dict[str, str], heading: str) -> str | None:
    """As typed, or as in "No. of failures" and "Sample size", which is n."""
    words = words_of(heading)
    if len(words) > 1 and unit_named(words[-1]) and "".join(words) not in keys:
        words = words[:-1]  # as in "duration_h"
    spellings = (words, without("how many", words))
    found = [keys.get(canonical("".join(spelling))) for spelling in spellings]
    if "prior" not in words:
        by_role = _KEYS_BY_ROLE.get(role_of(heading) or "")
    else:
        by_role = None
    is_plain = not without("items", without("failure", spellings[1])) or by_role == "n"
    return found[0] or found[1] or (keys.get(by_role or "") if is_plain else None)


def _read_columns(
    command: Calculation, table: Table, places: dict[str, int], folder: str
) -> list[list[Any]]:
    """Each key's values, with None for an empty cell."""
    kinds = {name: kind for name in places if (kind := command.keys[name].kind)}
    cells = {name: table.cells(place) for name, place in places.items()}
    distinct = {name: dict.fromkeys(column) for name, column in cells.items()}
    numeric = [distinct[name] for name in places if isinstance(kinds[name], Number)]
    seen = marks_shown(chain.from_iterable(numeric))
    faults, columns = [], []
    for name, place in places.items():
        heading = table.header[place]
        notation = Notation.of(distinct[name], table.delimiter, seen, _AMBIGUOUS_HINT)
        unit = unit_of(heading) if is_time(kinds[name]) else None
        in_percent = "%" in heading
        scale = _scale_of(kinds[name], heading)
        read = {}
        for cell in filter(None, distinct[name]):
            try:
                if cell == UNSAVED:
                    raise InputError(UNSAVED_HINT)
                text = cell.rstrip("% ") + "%" if in_percent else cell
                read[cell] = _value(kinds[name], text, notation, folder, scale)
                if unit:
                    read[cell] = _under_heading(read[cell], unit)
            except InputError as error:
                line = table.lines[cells[name].index(cell)]
                faults.append(f"{table.name}: line {line}: {name} {error}")
                if len(faults) == _MOST_FAULTS:
                    raise InputError(*faults) from None
        columns.append(list(map(read.get, cells[name])))
    if faults:
        raise InputError(*faults)
    return columns


def _remarks(table: Table, places: dict[str, int]) -> list[str]:
    """Say which headings were taken for another key, and which numbers were passed over."""
    renamed = [
        f"{quoted(table.header[place])} is read as {name}."
        for name, place in places.items()
        if canonical("".join(words_of(table.header[place]))) != name.replace("_", "")
    ]
    unused = [
        f"{quoted(heading)} is not used."
        for place, heading in enumerate(table.header)
        if heading and place not in places.values() and any(map(is_number, table.cells(place)[:99]))
    ]
    if renamed or unused:
        return [" ".join([f"In {table.name}:", *renamed, *unused])]
    return []


def _key_columns(command: Calculation, table: Table, names: list[str | None]) -> dict[str, int]:
    places: dict[str, int] = {}
    faults = []
    for place, (heading, name) in enumerate(zip(table.header, names, strict=True)):
        if name is None:
            # "Theta by supplier" is no remark, though it ends like one.
            names_a_key = any(canonical(word) in command.keys for word in words_of(heading)[:-1])
            if not is_remark(heading) or (names_a_key and any(map(is_number, table.cells(place)))):
                faults.append(unknown_key(command, heading, "column"))
        elif any(target_of(command, name) == target_of(command, other) for other in places):
            faults.append(f"two columns give {target_of(command, name)}. Remove one.")
        else:
            places[name] = place
    if faults:
        raise InputError(*faults).at(f"{table.name}: line {table.header_line}")
    return places


def _scale_of(kind: Kind, heading: str) -> str:
    """The scale of bare temperatures, from a heading such as "test_celsius (K)"."""
    item = kind.item if isinstance(kind, ListOf) else kind
    if isinstance(item, Temperature):
        scale = temperature_scale(heading)
    else:
        scale = None
    if scale in ("K", "F") and item is not kind:
        raise InputError(f"{quoted(heading)} heads a list. Put the scale after each temperature.")
    return scale or ""


def _value(kind: Kind, cell: str, notation: Notation, folder: str, scale: str) -> Any:
    if isinstance(kind, Number):
        if notation.mark != "comma":
            cell = ungrouped(cell)
        may_have_unit = cell[-1] > "9"  # it ends in a letter or a sign, and not in a digit
        number, unit = kind.split(cell) if may_have_unit else (cell, "")
        return kind.read(notation.plain(number) + (unit or scale))
    if isinstance(kind, ListOf):
        return next(Sweep(kind, cell.strip("[]")).values())
    if isinstance(kind, File):
        return relative_to(folder, cell)
    return kind.read(cell)


def _under_heading(value: Any, unit: str) -> Any:
    if isinstance(value, tuple):
        return tuple(_under_heading(item, unit) for item in value)
    if isinstance(value, Timed):
        return value
    return Timed.of(value, unit, from_heading=True)
