"""Columns of measured values, held to the limits that `pass_if` states."""

from __future__ import annotations

import numpy as np

from lifeplan.core.arrays import BoolArray
from lifeplan.inputs import conditions
from lifeplan.inputs.conditions import Condition
from lifeplan.inputs.data.columns.column import OPEN_ENDS, Column
from lifeplan.inputs.data.columns.figures import read_measurements
from lifeplan.inputs.data.reader import SheetReader
from lifeplan.inputs.headings import in_brackets, says, stress_of
from lifeplan.wording import quoted


def is_quantity(column: Column) -> bool:
    """Tell whether the heading names something that is measured, set or worked out.

    That only spares a question about its numbers. It never takes a column off the list to review.
    """
    heading = column.heading
    is_named = says(heading, "measured") or says(heading, "condition") or stress_of(heading)
    return bool(is_named or column.has_own_unit or column.role == "derived")


def reserve_limited(reader: SheetReader) -> None:
    """Keep the columns that `pass_if` tests from being taken for times, counts or levels."""
    reader.reserved += [_column_for(reader, condition) for condition in reader.options.pass_if]


def out_of_limits(reader: SheetReader) -> BoolArray:
    """Return the rows that miss a condition. The reader is told which rows lack a value."""
    missed = np.zeros(len(reader.table.lines), bool)
    reader.unmeasured = missed.copy()
    for condition in reader.options.pass_if:
        column = reader.use(_column_for(reader, condition), "a measured value")
        results = _results(reader, column, condition)
        missed |= column.rows_with(cell for cell, holds in results.items() if not holds)
        reader.unmeasured |= ~column.rows_with(results)
    return missed


def _column_for(reader: SheetReader, condition: Condition) -> Column:
    """The column that a condition names, which must not be in another unit than its limit."""
    column = reader.headed(condition.subject, "pass_if")
    limit = conditions.limit_of(condition)
    stated = {in_brackets(condition.subject), limit[1] if limit else ""} - {""}
    own = in_brackets(column.heading)
    if own and stated - {own}:
        raise reader.fault(
            f"pass_if {quoted(str(condition))} is not in the unit of {column}. Write both in one."
        )
    return column


def _results(reader: SheetReader, column: Column, condition: Condition) -> dict[str, bool]:
    """Whether each cell that has a value meets the condition."""
    limit = conditions.limit_of(condition)
    found: dict[str, float] | dict[str, str]
    if limit is None:
        found = {cell: cell for cell in column.distinct if cell.lower() not in OPEN_ENDS}
        value: float | str = condition.value.strip("\"'")
        # Only a cell that is the very word is understood. Any other could say anything.
        reader.understand(column, [c for c in found if conditions.holds(c, "==", value)])
    else:
        value, unit = limit
        unit = unit or in_brackets(condition.subject) or in_brackets(column.heading)
        found = read_measurements(reader, column, unit)
    return {cell: conditions.holds(own, condition.comparison, value) for cell, own in found.items()}
