"""Open a data file as columns, without the rows that are blank or that sum up the others."""

import re
from typing import Any, NamedTuple

import numpy as np

from lifeplan import limits
from lifeplan.errors import InputError, NoResultsError
from lifeplan.inputs.data.columns.column import Column
from lifeplan.inputs.data.options import Options
from lifeplan.inputs.files import STDIN
from lifeplan.inputs.headings import (
    TIME_ROLES,
    dated_role,
    role_of,
    same_heading,
    stress_of,
)
from lifeplan.inputs.tables.sheet import TableSpec, open_table
from lifeplan.inputs.tables.summaries import statistic_rows, summary_rows
from lifeplan.inputs.tables.table import Table
from lifeplan.inputs.tables.worksheet_form import set_rule_aside
from lifeplan.wording import Note, counted

ENCODING_HINT = " Or name it, as in --encoding gbk, --encoding shift_jis or --encoding cp1251."
_OTHER_ALPHABET = re.compile(r"([^\x00-\x7f])(?!\1)[^\x00-\x7f]{2}")


class OpenFile(NamedTuple):
    """A file's columns, and what is to be said of it however it is read."""

    columns: list[Column]
    remarks: list[str]
    warnings: list[Note]
    presumed_sums: list[Note]  # a sentence for each row that is left out though it has no label


def open_data(
    path: str, options: Options, memo: dict[Any, Any], headings: tuple[str, ...] = ()
) -> OpenFile:
    """Open the table, without its blank rows and sums.

    `memo` keeps it for the file's other readings. `headings` are known besides those of lives.
    """
    asked_for = (*(name for _, name in options.named), *(options.mode_columns or ()))
    asked_for += (*headings, *(condition.subject for condition in options.pass_if))
    opening = (
        path,
        asked_for,
        options.sheet,
        options.encoding,
        options.decides,
        options.leg_sheets,
    )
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
    spec = TableSpec(
        recognises, header, limits.DATA_ROWS, options.sheet, options.encoding, ENCODING_HINT
    )
    spec = spec._replace(takes_any_header=True, may_have_footer=True, leg_sheets=options.leg_sheets)
    table = open_table(path, spec._replace(takes_everything=options.decides))
    set_rule_aside(table)
    unfilled = _drop_unfilled(table)
    remarks, warnings, presumed_sums = _drop_summaries(table)
    remarks += unfilled
    if lines := [remark.line for remark in table.footer if remark.line > table.lines[-1]]:
        remarks.append(f"Passed over the text below the table, from line {lines[0]}.")
    if table.comments:
        remarks.append(f"Passed over {counted(table.comments, 'comment line')}.")
    if may_be_miscoded(table):
        warnings.append(
            Note(
                "it is not UTF-8, and is read as Windows-1252.", f"Save it as UTF-8.{ENCODING_HINT}"
            )
        )
    elif table.guessed_encoding:
        remarks.append("Its text is taken for Windows-1252.")
    columns = [Column(table, place) for place in range(len(table.header))]
    memo[opening] = opened = OpenFile(columns, remarks, warnings, presumed_sums)
    return opened


def may_be_miscoded(table: Table) -> bool:
    """Tell whether text that was taken for Windows-1252 looks like another alphabet."""
    texts = (*table.header, *map(table.text, range(len(table.header))))
    return table.guessed_encoding and any(map(_OTHER_ALPHABET.search, texts))


def _is_filled_beforehand(heading: str) -> bool:
    is_a_name = heading.lower() in ("item", "trial", "serial number")
    return is_a_name or heading.startswith("Planned time") or bool(stress_of(heading))


def _drop_unfilled(table: Table) -> list[str]:
    """A worksheet's rows that have no entry yet. Those of a log may only come at its end."""
    roles = list(map(role_of, table.header))
    is_log = "inspection" in roles
    if is_log:
        entered: tuple[str, ...] = ("failures",)
    else:
        entered = (*TIME_ROLES, "status", "category")
    is_printed = list(map(_is_filled_beforehand, table.header))
    places = [at for at, role in enumerate(roles) if role in entered and not is_printed[at]]
    has_status = is_log or any(roles[place] in ("status", "category") for place in places)
    if not (
        places and has_status and all("\0\0" in f"\0{table.text(place)}\0" for place in places)
    ):
        return []
    if not is_log:  # where any other column may say something of a row
        places = [at for at, heading in enumerate(table.header) if not is_printed[at]]
    is_blank = np.all([np.array(table.cells(place)) == "" for place in places], axis=0)
    if is_log:
        is_blank = np.logical_and.accumulate(is_blank[::-1])[::-1]
    if is_blank.all():
        raise NoResultsError(
            f"{table.name}: this sheet is still blank. Fill in the results so far."
        )
    blank = set(np.flatnonzero(is_blank).tolist())
    table.blank_rows = table.rows(blank)
    table.drop(blank)
    if not is_blank.any():
        return []
    return [f"Passed over {counted(len(blank), 'row')} with no entry."]


def _check_failures_add_up(table: Table, sums: set[int]) -> None:
    """Refuse a row of sums that has more failures than the rows that it sums up."""
    for place, heading in enumerate(table.header):
        if role_of(heading) not in ("failures", "failed"):
            continue
        counts = [int(cell[:18]) if cell.isdecimal() else 0 for cell in table.cells(place)]
        listed_failures = sum(count for row, count in enumerate(counts) if row not in sums)
        for row in sorted(sums):
            if counts[row] > listed_failures:
                hint = "this sum has more failures than the rows above it. Correct one of them."
                raise table.fault(table.lines[row], hint)


def _drop_summaries(table: Table) -> tuple[list[str], list[Note], list[Note]]:
    remarks, warnings, presumed_sums = [], [], []
    if statistics := statistic_rows(table):
        remarks.append(f"Line {table.lines[min(statistics)]} on is a summary, and is left out.")
        table.summaries += table.as_remarks(statistics)
        table.drop(statistics)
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
            presumed_sums.append(
                Note(f"line {line} is left out, as the sum of the rest.", "If it is not, name it.")
            )
        else:
            warnings.append(
                Note(f"line {line} is the sum of the rest, but is read as data.", "Remove a sum.")
            )
    if dropped:
        table.summaries += table.as_remarks(dropped)
        _check_failures_add_up(table, dropped)
        table.drop(dropped)
    return remarks[:5], warnings, presumed_sums
