"""Read a file that has one measured value for each item."""

from typing import Any, NamedTuple

import numpy as np

from lifeplan import limits
from lifeplan.core.arrays import FloatArray, IntArray
from lifeplan.errors import InputError, NoResultsError
from lifeplan.inputs import units
from lifeplan.inputs.data.ambiguity.rivals import choice_among, offer_lines
from lifeplan.inputs.data.columns.column import Column, is_empty, shown
from lifeplan.inputs.data.columns.figures import read_measurements
from lifeplan.inputs.data.opening import open_data
from lifeplan.inputs.data.options import Options
from lifeplan.inputs.data.reader import SheetReader
from lifeplan.inputs.headings import in_brackets, names_items, same_heading
from lifeplan.inputs.tables.table import Remark
from lifeplan.wording import Note, counted, quoted

VALUE_HEADING = "Value"  # on a worksheet


class Measurements(NamedTuple):
    """The values in a file, and the account of how it was read."""

    values: FloatArray
    rows: IntArray  # of the table, for each value
    missing: int  # the rows that have no value yet
    groups: dict[str, IntArray]  # the places among the values, for each value of `by`
    unit: str | None
    column: Column
    reader: SheetReader
    description: str

    def line_of(self, place: int) -> int:
        """Return the number of the line on which a value stands."""
        return self.reader.table.lines[int(self.rows[place])]


def read_values(path: str, options: Options, memo: dict[Any, Any]) -> Measurements:
    """Read the column of values. A sweep shares `memo`, so that it does so once."""
    if (path, options) not in memo:
        memo[path, options] = _read(path, options, memo)
    found: Measurements = memo[path, options]
    return found


def _read(path: str, options: Options, memo: dict[Any, Any]) -> Measurements:
    columns, remarks, warnings, presumed_sums = open_data(path, options, memo, (VALUE_HEADING,))
    reader = SheetReader(columns, options)
    table, by = reader.table, reader.by
    if by:
        reader.understand(reader.use(by, "the group"))
    column = reader.use(reader.named.get("value") or _only_values(reader), "the values")
    unit = _unit(reader, column)
    by_cell = read_measurements(reader, column, unit or "")
    rows = np.flatnonzero(column.rows_with(by_cell))
    if not by_cell:
        raise NoResultsError(f"{table.name}: this sheet is still blank. Fill in the values so far.")
    values = np.array([by_cell[column.cells[row]] for row in rows])
    for warning in (*presumed_sums, *warnings):
        reader.warn(warning.fact, warning.advice)
    for question in reader.questions:
        reader.warnings.append(Note(f"{table.name}: {question.cause}", "Give --decimal."))
    for other in reader.having("count"):
        reader.warn(f"{other} is not used, since each row is one value.", "Repeat the rows.")
    reader.guesses += [Remark.describing("the file", Note(w).fact) for w in reader.warnings]
    missing = len(table.lines) + len(table.blank_rows) - len(rows)
    found = f"Read {table.name}: {counted(len(rows), 'value')} under {column}"
    if missing:
        found += f", and {counted(missing, 'row')} with none"
    description = " ".join([f"{found}.", *remarks, *reader.remarks])
    groups = _groups(by, rows) if by else {}
    return Measurements(values, rows, missing, groups, unit, column, reader, description)


def _only_values(reader: SheetReader) -> Column:
    """The one column of figures that does not name, number or date the items."""
    for column in reader.unused:
        if same_heading(column.heading, VALUE_HEADING) and not _has_figures(column):
            return column  # a worksheet that is still blank
    found = [
        column
        for column in reader.unused
        if _has_figures(column) and not (column.is_dated or column.numbers_the_rows)
    ]
    if len(reader.columns) > 1:
        found = [column for column in found if not names_items(column.heading)]
    if len(found) == 1:
        return found[0]
    if not found:
        raise reader.fault(
            f"no column has measured values. The headings are {shown(reader.columns)}. Fill "
            "the values in, or name their column with --value-column."
        )
    lines = offer_lines(
        [(c.key("value"), f"the first value is {c.filled[0][:20]}", ()) for c in found[:20]]
    )
    raise reader.fault(f"{shown(found)} could each be the values.{choice_among(lines)}")


def _has_figures(column: Column) -> bool:
    """Whether most of its cells start as numbers do, so that a stray remark is found later."""
    starts = [cell.lstrip("<>=≤≥~+-−., ")[:1].isdecimal() for cell in column.filled[:100]]
    return 2 * sum(starts) >= len(starts) > 0


def _unit(reader: SheetReader, column: Column) -> str | None:
    own, planned = in_brackets(column.heading), reader.options.unit
    is_same = own == planned or (units.unit_named(own) or own) == units.unit_named(planned)
    if own and planned and not is_same:
        raise reader.fault(
            f"{column} is not in the plan's unit, {quoted(planned)}, and measurements are never "
            "converted. Write both in one unit."
        )
    return planned or own or None


def _groups(by: Column, rows: IntArray) -> dict[str, IntArray]:
    places: dict[str, list[int]] = {}
    spelling: dict[str, str] = {}
    for place, row in enumerate(rows):
        if is_empty(name := by.cells[row]):
            raise by.fault(row, "leaves this value with no group. Fill it in.")
        places.setdefault(spelling.setdefault(name.lower(), name), []).append(place)
    if len(places) > limits.GROUPS:
        raise InputError(
            f"{by.table.name}: {by} makes more groups than the limit of {limits.GROUPS:,}."
        )
    return {name: np.array(found) for name, found in places.items()}
