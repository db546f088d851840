"""Further columns of results: which of their cells say that an item failed."""

from __future__ import annotations

import numpy as np

from lifeplan.core.arrays import BoolArray
from lifeplan.inputs import vocabulary
from lifeplan.inputs.data.columns import status
from lifeplan.inputs.data.columns.column import OPEN_ENDS, Column
from lifeplan.inputs.data.columns.figures import numbers_if_any
from lifeplan.inputs.data.columns.free_text import speaks_of_failure
from lifeplan.inputs.data.columns.status import NO, SURVIVED, YES, Status, code_of
from lifeplan.inputs.data.options import Options
from lifeplan.inputs.data.reader import SheetReader
from lifeplan.inputs.headings import is_remark, says
from lifeplan.inputs.words import entries

_FAILING = (Status.FAILED, Status.LEFT)


def failed_by_further_columns(reader: SheetReader) -> BoolArray:
    """The rows that some column of statuses after the first marks as failed."""
    failed = np.zeros(len(reader.table.lines), bool)
    for column in reader.more_statuses:
        cells = failing_cells(column, reader.options)
        meaning = f"{', '.join(cell or 'empty' for cell in cells[:3])} = failed"
        reader.use(column, f"status ({meaning if cells else 'none failed'})")
        reader.coded.add(column)
        failed |= column.rows_with(cells)
    return failed


def failing_cells(column: Column, options: Options) -> list[str]:
    """The distinct cells that could report a failure, if the column is about this test."""
    stated = status.stated_statuses(options)
    found = set(_by_kind_of_column(column))
    failing = []
    for cell in column.distinct:
        if cell and stated:
            meaning = stated.get(cell, stated.get(code_of(cell)))
        else:
            meaning = None
        if meaning in _FAILING or (meaning is None and cell in found):
            failing.append(cell)
    return failing


def is_about_failures(column: Column) -> bool:
    """Whether any entry in it reports a failure, as under "Failure mode" or "Cracks"."""
    if column.role in ("failures", "failed", "event", "repairs", "mode", "failure date"):
        return True
    is_a_check = says(column.heading, "status") or says(column.heading, "passes")
    heading_reports = speaks_of_failure(column.heading) or says(column.heading, "failure")
    return heading_reports and not is_a_check


def names_things(column: Column) -> bool:
    """Whether it holds names, such as serial numbers, operators or lots."""
    heading = column.heading
    if not heading or says(heading, "free text") or column.role not in (None, "number"):
        return False
    return is_remark(heading) or says(heading, "unit") or says(heading, "numbering")


def _by_kind_of_column(column: Column) -> list[str]:
    filled = column.filled
    if names_things(column):
        return [cell for cell in filled if speaks_of_failure(cell)]
    codes = {cell: code_of(cell) for cell in filled}
    known = status.known_statuses() | status.by_heading(column, set(codes.values()))
    if is_about_failures(column):
        nothing = {"0", *NO, *entries(vocabulary.NO_MODE)}
        entered = [cell for cell in filled if codes[cell] not in nothing]
        return [cell for cell in entered if not _reports_a_pass(cell, known.get(codes[cell]))]
    if set(codes.values()) <= {"0", "1", "x", *YES, *NO}:
        return _by_yes_and_no(column, codes, known)
    if numbers_if_any(column) is not None:
        return [cell for cell in filled if codes[cell] != "0"]
    words = {cell: known.get(code) for cell, code in codes.items()}
    has_passes = any(len(codes[cell]) != 1 for cell in filled if words[cell] in SURVIVED)
    is_results = column.role in status.STATUS_ROLES or says(column.heading, "status")
    if (has_passes or is_results) and not says(column.heading, "free text"):
        # Among results, whatever is not a pass could be a failure.
        return [cell for cell in filled if not _reports_a_pass(cell, words[cell], strictly=True)]
    is_lettered = all(len(code) == 1 and code.isalpha() for code in codes.values())
    if is_lettered and not set(codes.values()) <= {"f", "p", "s"}:
        return []
    return [cell for cell in filled if words[cell] in _FAILING or speaks_of_failure(cell)]


def _reports_a_pass(cell: str, meaning: Status | None, *, strictly: bool = False) -> bool:
    """Tell whether a cell reports a pass.

    `strictly` takes nothing but a known word, or a phrase such as "still running".
    """
    if "?" in cell:
        return False
    if meaning is not None:
        return meaning not in _FAILING
    code = code_of(cell)
    if code in entries(vocabulary.LOG_ENDS):
        return True
    if speaks_of_failure(cell):
        return False
    return status.says_survived(code) or (not strictly and code.split(" ")[0] in NO)


def _by_yes_and_no(column: Column, codes: dict[str, str], known: dict[str, Status]) -> list[str]:
    """Where the heading does not say which answer is the bad one, it is taken for the rarer."""
    if column.role != "status" and all(code in known for code in codes.values()):
        return [cell for cell, code in codes.items() if known[code] in _FAILING]
    answers = dict(codes)
    if column.has_gaps and len(set(codes.values())) == 1:
        answers |= {cell: "" for cell in column.distinct if cell.lower() in OPEN_ENDS}
    if len(set(answers.values())) < 2:
        return []
    rows = dict.fromkeys(answers.values(), 0)
    for cell, code in answers.items():
        rows[code] += column.cells.count(cell)
    rarer = min(sorted(rows, reverse=True), key=rows.__getitem__)
    return [cell for cell, code in answers.items() if code == rarer]
