"""Tell the layout of a data file, read it, and say how it was read."""

import re
from typing import Any

import numpy as np

from lifeplan import limits
from lifeplan.core.arrays import Floats, Wholes
from lifeplan.errors import InputError
from lifeplan.inputs.data import tallies
from lifeplan.inputs.data.figures import read_celsius
from lifeplan.inputs.data.lives import read_lives
from lifeplan.inputs.data.log import is_log, read_log
from lifeplan.inputs.data.options import Options
from lifeplan.inputs.data.reading import Lives, Reading
from lifeplan.inputs.data.spans import find_span
from lifeplan.inputs.data.survey import Survey
from lifeplan.inputs.data.two_lists import side_by_side
from lifeplan.inputs.files import STDIN
from lifeplan.inputs.headings import dated_role, role_of, same_heading
from lifeplan.inputs.tables.sheet import Wanted, open_table
from lifeplan.inputs.tables.summaries import summary_rows
from lifeplan.inputs.tables.table import Table
from lifeplan.wording import counted

_ENCODING_MEND = " Or name it, as in --encoding gbk, --encoding shift_jis or --encoding cp1251."
_OTHER_ALPHABET = re.compile(r"([^\x00-\x7f])(?!\1)[^\x00-\x7f]{2}")
_LAYOUT_NAMES = {"log": "an inspection log", "table": "a life table"}


def load_data(path: str, options: Options, memo: dict[Any, Any]) -> Reading:
    """A sweep shares `memo`, so that it reads a file once for each way of reading it."""
    if (path, options) not in memo:
        try:
            memo[path, options] = _read(path, options, memo)
        except InputError as error:
            memo[path, options] = error
    found: Reading | InputError = memo[path, options]
    if isinstance(found, InputError):
        raise found
    return found


def _read(path: str, options: Options, memo: dict[Any, Any]) -> Reading:
    table, remarks, doubts = _table(path, options, memo)
    try:
        survey = Survey(table, options)
        survey.remarks += remarks
        for doubt in doubts:
            survey.doubt(doubt)
        return _reading(survey)
    except InputError as error:
        if not _may_be_miscoded(table):
            raise
        raise InputError(
            f"{error} The file's encoding cannot be told: save it as UTF-8.{_ENCODING_MEND}"
        ) from None


def _table(path: str, options: Options, memo: dict[Any, Any]) -> tuple[Table, list[str], list[str]]:
    """The table without its sum rows, with what is to be said of it."""
    asked_for = (*(name for _, name in options.named), *(options.mode_columns or ()))
    opening = (path, asked_for, options.sheet, options.encoding)
    if opening in memo:
        return memo[opening]  # type: ignore[no-any-return]
    if path == STDIN and memo.setdefault(STDIN, opening) != opening:
        raise InputError("Standard input can be read only once. For this sweep, name a file.")

    def recognises(heading: str) -> bool:
        if any(same_heading(heading, name) for name in asked_for):
            return True
        # A longer one may be a title, unless it says "date".
        most_words = 4 if role_of(heading) == "date" else 2
        is_date = len(heading.split()) <= most_words and dated_role(heading) != "date"
        return role_of(heading) not in (None, "derived", "date") or is_date

    header = "its columns, such as hours,status; or name the time column with --time-column"
    wanted = Wanted(
        recognises, header, limits.DATA_ROWS, options.sheet, options.encoding, _ENCODING_MEND
    )
    table = open_table(path, wanted)
    remarks, doubts = _drop_summaries(table)
    if table.comments:
        remarks.append(f"Passed over {counted(table.comments, 'comment line')}.")
    if _may_be_miscoded(table):
        doubts.append(
            f"it is not UTF-8, and is read as Windows-1252. Save it as UTF-8.{_ENCODING_MEND}"
        )
    elif table.guessed_encoding:
        remarks.append("Its text is taken for Windows-1252.")
    memo[opening] = table, remarks, doubts
    return table, remarks, doubts


def _may_be_miscoded(table: Table) -> bool:
    texts = (*table.header, *map(table.text, range(len(table.header))))
    return table.guessed_encoding and any(map(_OTHER_ALPHABET.search, texts))


def _drop_summaries(table: Table) -> tuple[list[str], list[str]]:
    remarks, doubts = [], []
    dropped: set[int] = set()
    for row, adds_up, marked, label in summary_rows(table):
        line = table.lines[row]
        if not adds_up or len(table.lines) == len(dropped) + 1:
            raise table.fault(line, "this row sums up the others. Remove it, or rename it.")
        if marked:
            dropped.add(row)
        if label:
            remarks.append(f"Line {line} sums up other rows, and is left out.")
        elif marked:
            doubts.append(
                f"line {line} is left out, as the sum of the rest. If it is not, name it."
            )
        else:
            doubts.append(f"line {line} is the sum of the rest, but is read as data. Remove a sum.")
    if dropped:
        table.drop(dropped)
    return remarks[:5], doubts


def _reading(survey: Survey) -> Reading:
    options, name = survey.options, survey.table.name
    by = survey.headed(options.by) if options.by else None
    lives = _lives(survey)
    sample = lives.sample
    if not sample.exposure and not (sample.items and sample.grouped.all()):
        raise InputError(f"{name}: no item has any time on test. Check the times and counts.")
    celsius, groups = _celsius(survey, lives), None
    if by:
        survey.used.setdefault(by, "group")
        groups = _groups(survey, by.cells, lives)
    doubts = tuple(dict.fromkeys(survey.doubts))
    description = _describe(survey, lives)
    return Reading(lives, name, description, doubts, survey.unit, groups, celsius, _tally(lives))


def _lives(survey: Survey) -> Lives:
    layout = survey.options.layout
    if is_log(survey):
        return read_log(survey)
    if not layout and (lives := side_by_side(survey)):
        return lives
    span = find_span(survey)
    survey.reserved += span.columns
    if layout == "intervals" and span.kind != "interval":
        raise survey.fault(
            "intervals have two ends. Name them with --lower-column and --upper-column."
        )
    if failures := tallies.find_failures(survey):
        if layout in ("lifetimes", "intervals", "repairs"):
            raise survey.fault(f"{layout} have a status, not a count of failures. Leave one out.")
        if span.kind == "interval" and span.columns[0].role == "lower" and not layout:
            raise survey.fault(
                f"if {failures} counts the failures in each interval, and the survivors have a row "
                f"with no upper end, give {failures.flag('count')}."
            )
        return tallies.read_tallies(survey, span, failures)
    if layout in ("table", "totals", "lots"):
        raise survey.fault(f"{layout} needs a count of failures. Name it with --failures-column.")
    return read_lives(survey, span)


def _rows_of(survey: Survey, lives: Lives, key: str) -> Wholes:
    if lives.rows is None:
        raise survey.fault(f"{key} does not apply to an inspection log, which is one test.")
    return lives.rows


def _groups(survey: Survey, cells: list[str], lives: Lives) -> dict[str, Wholes]:
    names = {cell: place for place, cell in enumerate(dict.fromkeys(cells))}
    if len(names) > limits.GROUPS:
        raise survey.fault(f"by makes more groups than the limit of {limits.GROUPS:,}.")
    places = np.fromiter(map(names.__getitem__, cells), int)[_rows_of(survey, lives, "by")]
    order = np.argsort(places, kind="stable")
    parts = np.split(order, np.searchsorted(places[order], range(1, len(names))))
    return {name or "(empty)": part for name, part in zip(names, parts, strict=True) if len(part)}


def _celsius(survey: Survey, lives: Lives) -> Floats | None:
    heats = [column for column in survey.columns if column.role == "celsius"]
    if "celsius" in survey.named:
        heats = [column] if (column := survey.named["celsius"]) else []
    elif not survey.options.wants_celsius:
        for heat in heats:
            if len(heat.filled) > 1 and not survey.options.by and lives.layout != "log":
                survey.remarks.append(f"Rows at different {heat} are pooled as they are.")
        return None
    column = survey.only("celsius", heats)
    if column is None:
        return None
    values = read_celsius(survey, survey.use(column, "temperature"))
    return values[_rows_of(survey, lives, "a temperature for each row")]


def _describe(survey: Survey, lives: Lives) -> str:
    used = "; ".join(
        f'"{column.heading or column}" as {survey.used[column]}'
        for column in survey.columns
        if column in survey.used
    )
    unused = [f'"{c.heading}"' for c in survey.columns if c.heading and c not in survey.used]
    return " ".join(
        [
            f"Read {survey.table.name} as {_LAYOUT_NAMES.get(lives.layout, lives.layout)}: {used}.",
            *([f"Not used: {', '.join(unused)}."] if unused else []),
            *dict.fromkeys(survey.remarks),
        ]
    )


def _tally(lives: Lives) -> str:
    sample = lives.sample
    found = counted(sample.failures, "failure")
    if lives.items is not None:
        found = f"{counted(int(lives.items.sum()), 'item')} and {found}"
    if not sample.grouped.any():
        found += f", in a total time of {sample.exposure:.10g}"
    return f"Found {found}."
