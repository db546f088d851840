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


def not_relevant(reader: SheetReader, failed: BoolArray) -> BoolArray | None:
    """The failures that are not to count, if the user asked for that."""
    if "relevant" not in reader.named:
        _try_relevance(reader)
    if (column := reader.named.get("relevant")) is None:
        return None
    relevance = _relevance(reader.use(column, "relevance"))
    said = np.array([relevance.get(cell, np.nan) for cell in column.cells], float)
    column.refuse(failed & np.isnan(said), "does not say if the failure counts. Write yes or no.")
    left_out: BoolArray = failed & (said == 0)
    reader.not_relevant = left_out
    reader.understand(column, relevance)
    reader.remarks.append(f"Rows whose failure is not relevant, and not counted: {left_out.sum()}.")
    return left_out
