"""Before a verdict, ask about anything unused that looks like a failure or like lost time.

This can only add a question. Whatever it lets pass is still listed for review, by `classification`.
"""

from __future__ import annotations

from fractions import Fraction

import numpy as np

from lifeplan.core.arrays import BoolArray, FloatArray
from lifeplan.errors import InputError
from lifeplan.inputs import units
from lifeplan.inputs.data.columns import free_text, names, relevance, results
from lifeplan.inputs.data.columns.column import Column, shown
from lifeplan.inputs.data.columns.figures import numbers_if_any
from lifeplan.inputs.data.columns.measured import is_quantity
from lifeplan.inputs.data.layouts import downtime
from lifeplan.inputs.data.reader import Alternative, SheetReader, Unread
from lifeplan.inputs.data.reading import Lives
from lifeplan.inputs.headings import TIME_ROLES, says, unit_of
from lifeplan.inputs.tables.notation import UNSAVED
from lifeplan.inputs.tables.table import Remark

_MOST_TRIED_ALONE = 3
_LONGEST_QUOTE = 1_000
# In these a row is an event or a reading, so an item's name is expected to come again.
_LAYOUTS_OF_EVENTS = ("chamber", "log", "repairs", "readings", "trials")


def audit(reader: SheetReader, lives: Lives) -> None:
    """Put the open questions to the reader."""
    times = _time_of_each_row(reader, lives)
    reporting = {}
    for column in _to_account_for(reader):
        if UNSAVED in column.distinct and not results.names_things(column):
            raise column.fault_in(UNSAVED, "")
        if _is_other_time(column):
            _try_downtime(reader, lives, column, times)
        elif (rows := _uncounted_failures(reader, column, times)).any():
            reporting[column] = int(rows.argmax())
        if not (column.is_dated or results.names_things(column)):
            _try_lost_time(reader, column, times)
    if reporting:
        _try_as_statuses(reader, lives, reporting)
    _try_repeated_names(reader, lives)
    _try_unit(reader)
    if not reader.options.ignore_remarks:
        outside = [*reader.table.titles, *reader.table.footer]
        if not reader.failed_rows.any():  # then a row of sums that speaks of one contradicts them
            outside += reader.table.summaries
        _try_outside_text(reader, outside, float(times.max()))


def _to_account_for(reader: SheetReader) -> list[Column]:
    """List what must still be accounted for.

    A mode is used only for the rows that failed, so one beside a pass is not yet counted.
    """
    modes = [column for column, use in reader.used.items() if use == "mode" and reader.status]
    return [column for column in (*reader.unused, *modes) if column.filled]


def _time_of_each_row(reader: SheetReader, lives: Lives) -> FloatArray:
    """Where the layout does not give it, the longest time stands in."""
    sample = lives.sample
    if lives.layout == "trials":
        return np.zeros(len(reader.table.lines))
    times = np.full(len(reader.table.lines), sample.longest)
    if lives.rows is not None and lives.layout not in _LAYOUTS_OF_EVENTS:
        times[lives.rows] = 0.0
        np.maximum.at(times, lives.rows, sample.lower)
    elif lives.layout != "readings":
        times[reader.failed_rows] = 0.0
    return times


def _quote(column: Column, row: int) -> str:
    cell = column.cells[row]
    shown_cell = repr(cell[:_LONGEST_QUOTE]) if cell else "the empty cell"
    return f"on line {column.table.lines[row]}, {shown_cell} under {column}"


def _ignoring(reader: SheetReader, columns: list[Column]) -> Alternative:
    ignored = (*(reader.options.ignore_column or ()), *(column.name for column in columns))
    verb = "are" if len(columns) > 1 else "is"
    return Alternative({"ignore_column": ignored}, f"{shown(columns)} {verb} not about this test")


def _is_other_time(column: Column) -> bool:
    if column.role == "downtime":
        return True
    is_time = column.role in TIME_ROLES or (column.role is None and unit_of(column.heading))
    has_figures = any(cell[0].isdecimal() for cell in column.filled)
    return bool(is_time) and has_figures and not results.is_about_failures(column)


def _try_downtime(reader: SheetReader, lives: Lives, column: Column, times: FloatArray) -> None:
    values = numbers_if_any(column)
    if column.role != "downtime" and not _could_be_time_run(reader, lives, column, times):
        return
    if lives.layout == "trials" or (values is not None and not np.nansum(values)):
        return
    row = column.cells.index(next((c for c in column.filled if c != "0"), column.filled[0]))
    cause = f"{_quote(column, row)} could change how long the items ran."
    alternatives = [_ignoring(reader, [column])]
    if "downtime" not in reader.named and _can_be_taken_off(reader, lives, column):
        meaning = f"{column} is taken off each item's time"
        alternatives.insert(0, Alternative(column.key("downtime"), meaning, must_fit=True))
    if column.role == "downtime" and len(alternatives) > 1:
        reader.assume(cause, *alternatives)
    else:
        cause += " If it does, write the time that each item really ran."
        reader.assume(cause, *alternatives, unread="lost time")


def _could_be_time_run(
    reader: SheetReader, lives: Lives, column: Column, times: FloatArray
) -> bool:
    """Whether a second column of times, which nobody has ruled out, shows less than the first."""
    if reader.named.keys() & {"time", "start", "end"} or says(column.heading, "planned"):
        return False
    values, own_unit = numbers_if_any(column), unit_of(column.heading)
    if own_unit and reader.unit:
        factor: Fraction | int | None = units.conversion(own_unit, reader.unit)
    else:
        factor = 1
    if factor is None or lives.layout in _LAYOUTS_OF_EVENTS:
        return False
    return values is None or bool((values * float(factor) < times)[~reader.failed_rows].any())


def _can_be_taken_off(reader: SheetReader, lives: Lives, column: Column) -> bool:
    try:
        downtime.less_downtime(reader.scratch(), lives, column)
    except InputError:
        return False
    return True


def _may_count_failures(column: Column) -> bool:
    """Whether a column of numbers is headed by failures, or has whole numbers with some at 0."""
    values = numbers_if_any(column)
    assert values is not None
    if column.role in ("failures", "failed", "event", "repairs", "mode"):
        return True
    if results.is_about_failures(column) and column.role in ("derived", *TIME_ROLES):
        return True
    if column.role in TIME_ROLES or is_quantity(column) or says(column.heading, "lot"):
        return False
    if results.is_about_failures(column) and unit_of(column.heading):
        return True
    seen = values[~np.isnan(values)]
    is_whole = not (seen % 1).any() and seen.min() >= 0
    return bool(
        is_whole and (seen.min() == 0 or column.has_gaps or results.is_about_failures(column))
    )


def _uncounted_failures(reader: SheetReader, column: Column, times: FloatArray) -> BoolArray:
    """The rows in which this column reports a failure that the reading lacks, or an earlier one."""
    is_a_date = column.is_dated and not results.is_about_failures(column)
    counts_items = column.role in ("count", "tested", "sum", "entry")
    is_other_number = numbers_if_any(column) is not None and not _may_count_failures(column)
    if is_a_date or counts_items or is_other_number or relevance.marks_relevance(column):
        return np.zeros(len(times), bool)
    rows = column.rows_with(results.failing_cells(column, reader.options))
    for row in np.flatnonzero(rows & reader.failed_rows):
        rows[row] = free_text.names_earlier_time(column.cells[row], times[row], reader.unit)
    return rows


def _try_as_statuses(reader: SheetReader, lives: Lives, reporting: dict[Column, int]) -> None:
    """Offer columns as further statuses.

    `reporting` has the columns that speak of a failure, each with the first row that does.
    """
    columns = list(reporting)
    quotes = "; and ".join(_quote(column, row) for column, row in list(reporting.items())[:3])
    cause = f"{quotes} could report a failure."
    has_failed_already = any(reader.failed_rows[row] for row in reporting.values())
    if reader.status is None or lives.layout == "intervals" or has_failed_already:
        cause += " If it does, record that failure as the others are."
        reader.assume(cause, _ignoring(reader, columns), unread="failures")
        return
    read_already = [column.name for column in (reader.status, *reader.more_statuses)]

    def counting(chosen: list[Column]) -> Alternative:
        keys = {"status_column": (*read_already, *(column.name for column in chosen))}
        if others := [column for column in columns if column not in chosen]:
            keys |= _ignoring(reader, others).keys
        verb = "say" if len(chosen) > 1 else "says"
        return Alternative(keys, f"{shown(chosen)} also {verb} what failed", must_fit=True)

    alternatives = [counting(columns), _ignoring(reader, columns)]
    if 1 < len(columns) <= _MOST_TRIED_ALONE:
        alternatives += [counting([column]) for column in columns]
    reader.assume(cause, *alternatives)


def _try_lost_time(reader: SheetReader, column: Column, times: FloatArray) -> None:
    longest = float(times.max())
    suspects = [c for c in column.filled if free_text.speaks_of_lost_time(c, longest, reader.unit)]
    for row in np.flatnonzero(column.rows_with(suspects) & ~reader.failed_rows).tolist():
        if free_text.speaks_of_lost_time(column.cells[row], times[row], reader.unit):
            cause = (
                f"{_quote(column, row)} could mean that the item was not tested in full. If it "
                "does, write what the item really ran."
            )
            reader.assume(cause, _ignoring(reader, [column]), unread="lost time")
            return


def _try_repeated_names(reader: SheetReader, lives: Lives) -> None:
    if lives.layout in _LAYOUTS_OF_EVENTS or "id" in reader.named:
        return
    is_counted = lives.items is not None and lives.items.max() > 1
    if not is_counted and (column := names.repeated_names(reader)):
        cause = f"{names.repeat_in(column)}. If that is one item, give it one row."
        reader.assume(cause, names.SEPARATE_ITEMS, unread="lost time")


def _try_unit(reader: SheetReader) -> None:
    """Raise the question of the plan's unit.

    A plan with no unit is taken to be in the sheet's, which flatters a sheet in minutes.
    """
    length = units.hours_in(reader.unit)
    if reader.options.unit is None and length is not None and length < 1:
        reader.assume(
            f"its times are in {reader.unit}, and the plan does not say what its own are in.",
            Alternative({"unit": units.HOURS}, "the plan is in hours"),
            Alternative({"unit": reader.unit}, f"the plan is in {reader.unit}"),
        )


def _try_outside_text(reader: SheetReader, remarks: list[Remark], longest: float) -> None:
    failing = [remark for remark in remarks if free_text.speaks_of_failure(remark.text)]
    losing = [r for r in remarks if free_text.speaks_of_lost_time(r.text, longest, reader.unit)]
    if not (failing or losing):
        return
    place, text, *_ = (failing or losing)[0]
    unread: Unread = "failures" if failing else "lost time"
    subject = "a failure" if failing else "time that was not run"
    reader.assume(
        f'{place} speaks of {subject}: "{text[:_LONGEST_QUOTE]}". If the table does not show that '
        "yet, enter it there.",
        Alternative({"ignore_remarks": True}, "the text outside the table adds nothing to it"),
        unread=unread,
    )
