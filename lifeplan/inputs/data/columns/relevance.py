"""A column that says which failures are relevant, and so are to count."""

from __future__ import annotations

import numpy as np

from lifeplan.core.arrays import BoolArray
from lifeplan.inputs import vocabulary
from lifeplan.inputs.data.columns.column import Column
from lifeplan.inputs.data.columns.status import NO, YES, code_of, codes_in
from lifeplan.inputs.data.reader import Alternative, SheetReader
from lifeplan.inputs.headings import says
from lifeplan.inputs.words import entries


def marks_relevance(column: Column) -> bool:
    """Whether it says of some failure that it should not count."""
    relevance = _relevance(column)
    is_plain = any(code in entries(vocabulary.NOT_RELEVANT) for code in codes_in(column))
    return is_plain or (says(column.heading, "validity") and False in relevance.values())


def _relevance(column: Column) -> dict[str, bool]:
    yes = not says(column.heading, "exclusion")
    known = dict.fromkeys(("1", "x", *YES), yes) | dict.fromkeys(("0", *NO), not yes)
    known |= dict.fromkeys(("r", *entries(vocabulary.RELEVANT)), True)
    known |= dict.fromkeys(("nr", *entries(vocabulary.NOT_RELEVANT)), False)
    if not yes:
        known[""] = True
    cells = column.distinct if codes_in(column) else []
    return {cell: known[code] for cell in cells if (code := code_of(cell)) in known}


def _try_relevance(reader: SheetReader) -> None:
    for column in reader.unused:
        if column.role in (None, "category", "mode") and marks_relevance(column):
            is_clear = all(cell in _relevance(column) for cell in column.filled)
            reader.assume(
                f"{column} marks some failures as not relevant.",
                Alternative({"relevant_column": "none"}, "every failure counts"),
                Alternative(column.key("relevant"), "only relevant failures count"),
                unread=None if is_clear else "anything",
            )
        column.forget()


def _pending_cells(column: Column) -> list[str]:
    cells = column.distinct if codes_in(column) else []
    return [cell for cell in cells if code_of(cell) in entries(vocabulary.PENDING)]


def _ruling_column(reader: SheetReader) -> Column | None:
    """The column that is named, or a worksheet's own, or one that leaves a ruling pending."""
    if "relevant" in reader.named:
        return reader.named["relevant"]
    for column in reader.unused:
        is_open = says(column.heading, "validity") and _pending_cells(column)
        if column.is_a_ruling or (is_open and not marks_relevance(column)):
            return column
    _try_relevance(reader)
    return None


def not_relevant(reader: SheetReader, failed: BoolArray) -> BoolArray | None:
    """Find the failures that are not to count, if the user or the worksheet rules on that."""
    if (column := _ruling_column(reader)) is None:
        return None
    pending = _pending_cells(reader.use(column, "relevance"))
    relevance = _relevance(column) | dict.fromkeys(pending, reader.options.counts_pending)
    if "relevant" not in reader.named:
        relevance.setdefault("", True)
    said = np.array([relevance.get(cell, np.nan) for cell in column.cells], float)
    hint = "does not say if the failure counts. Write yes, no or pending."
    column.refuse(failed & np.isnan(said), hint)
    left_out: BoolArray = failed & (said == 0)
    reader.not_relevant, reader.pending = left_out, failed & column.rows_with(pending)
    # A ruling on a row that has no failure may be about one that the sheet does not show.
    astray = {cell for cell, is_so in zip(column.cells, ~failed, strict=True) if is_so}
    reader.understand(column, relevance.keys() - (set() if "relevant" in reader.named else astray))
    if left_out.any() or "relevant" in reader.named:
        reader.remarks.append(
            f"Rows whose failure is not relevant, and not counted: {left_out.sum()}."
        )
    if reader.pending.any() and not reader.options.decides:
        reader.warn(f"failures whose relevance is pending are counted: {reader.pending.sum()}.")
    return left_out
