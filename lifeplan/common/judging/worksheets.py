"""The sheet that a crew fills in, under headings that are read back with no flag."""

import math
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from lifeplan.common.judging.columns import Judged
from lifeplan.common.keys.checks import Checked
from lifeplan.common.keys.costs import Priced
from lifeplan.common.stress_view import own_level
from lifeplan.core.search.tolerance import tidied
from lifeplan.errors import InputError
from lifeplan.inputs.conditions import limit_of
from lifeplan.inputs.data.options import STRESSES
from lifeplan.inputs.headings import in_brackets, same_heading
from lifeplan.inputs.tables.worksheet_form import RELEVANCE_HEADING, RULE_HEADINGS
from lifeplan.inputs.units import unit_named
from lifeplan.output.workbooks import SheetColumn
from lifeplan.study.numbers import value_text
from lifeplan.study.row import Row, known
from lifeplan.wording import listed

_LEVEL_HEADINGS = {"celsius": "Temperature (C)", "stress": "Stress", "humidity": "Humidity (%)"}
_PLANNED_TIME, _REMARKS = "Planned time", "Remarks"
_IN_A_WORKBOOK = ("Item", "Serial number", "Trial", _PLANNED_TIME)  # the first columns there
_OF_THE_PRODUCT = ("product", "part_number")


class Sheet(NamedTuple):
    """A blank worksheet. A new column goes at the end, since programs cut CSV by position."""

    columns: Sequence[SheetColumn]
    instructions: str

    def for_workbook(self) -> list[SheetColumn]:
        """Return the columns in the order in which a crew reads them."""
        return sorted(
            self.columns,
            key=lambda column: (
                column.heading.startswith(RULE_HEADINGS),
                not column.heading.startswith(_IN_A_WORKBOOK),
                column.heading == _REMARKS,
            ),
        )

    def with_rule(self, unit: str, lines: Sequence[tuple[float, ...]]) -> "Sheet":
        """Add a sequential plan's lines: a count of failures, and its reject and accept times."""
        counts, reject, accept = zip(*lines, strict=True)
        rows = max(len(accept), len(self.columns[0].cells))
        headings = [
            f"{h} ({u})" if u else h
            for h, u in zip(RULE_HEADINGS, ("failures", unit, unit), strict=True)
        ]
        cells = counts, [time or None for time in reject], accept
        added = [SheetColumn(*column, width=17) for column in zip(headings, cells, strict=True)]
        padded = [
            column._replace(cells=[*column.cells, *[None] * (rows - len(column.cells))])
            for column in (*self.columns, *added)
        ]
        rule = (
            "The columns headed Rule give the plan's accept and reject times, and stay as they are."
        )
        return Sheet(padded, f"{self.instructions} {rule}")

    def with_limits(self, row: Judged) -> "Sheet":
        """Add a column for each value that the plan's `pass_if` tests."""
        added: list[SheetColumn] = []
        for condition in row.item_limits:
            heading, limit = condition.subject, limit_of(condition)
            if limit and limit[1] and not in_brackets(heading):
                heading += f" ({limit[1]})"
            if not any(same_heading(other.heading, heading) for other in (*self.columns, *added)):
                blank = [None] * len(self.columns[0].cells)
                added.append(SheetColumn(heading, blank, "measurement" if limit else "text"))
        if not added:
            return self
        headings = listed([column.heading for column in added])
        return Sheet([*self.columns, *added], f"{self.instructions} Also record {headings}.")


def timed_heading(row: Row, heading: str) -> str:
    """Add the plan's unit to the heading of a column of times."""
    unit = unit_named(row.unit or "")
    if unit:
        return f"{heading} ({unit})"
    return heading


def remarks(rows: int) -> SheetColumn:
    """Make the column for the crew's own words."""
    return SheetColumn(_REMARKS, [None] * rows, "text", 32)


def _serial_numbers(rows: int) -> SheetColumn:
    return SheetColumn("Serial number", [None] * rows, "text", 18)


def _levels(
    row: Row, rows: int, own: Mapping[str, Sequence[float]] | None = None
) -> list[SheetColumn]:
    planned = {
        kind: [level] * rows
        for kind in STRESSES
        if (level := own_level(row, "test", kind)) is not None
    }
    headings = dict(_LEVEL_HEADINGS)
    if unit := getattr(row, "stress_unit", None):
        headings["stress"] += f" ({unit})"
    return [SheetColumn(headings[kind], levels) for kind, levels in (own or planned).items()]


def for_items(row: Row, n: int, levels: Mapping[str, Sequence[float]] | None = None) -> Sheet:
    """Make a sheet with a row for each item that is not replaced."""
    blank, planned_levels = [None] * n, _levels(row, n, levels)
    columns = [
        SheetColumn("Item", range(1, n + 1), "count", 7),
        *planned_levels,
        SheetColumn(timed_heading(row, "Time"), blank, "time or range"),
        SheetColumn("Status", blank, ("running", "failed", "removed")),
        _serial_numbers(n),
    ]
    if duration := planned_time(row):
        columns.append(SheetColumn(timed_heading(row, _PLANNED_TIME), [duration] * n))
    instructions = (
        "For each item, write its time on test, and its status: running if it still works, failed, "
        "or removed if it was taken off while it worked. If a failure was found at a check, write "
        "when the item last worked and when it was found, as in 168 to 336."
    )
    if planned_levels:
        instructions += " Correct any level that differed."
    return Sheet([*columns, remarks(n)], instructions)


def planned_time(row: Row) -> float | None:
    """Return how long each item is to run, if the test ends at a time."""
    if getattr(row, "termination", "time") != "time":
        return None
    return getattr(row, "duration", None)


def for_each_item(row: Priced) -> Sheet:
    """Make a sheet with a row for each of the plan's n items."""
    return for_items(row, known(row.n))


def for_trials(n: int) -> Sheet:
    """Make a sheet with a row for each pass/fail trial."""
    columns = [
        SheetColumn("Trial", range(1, n + 1), "count", 7),
        SheetColumn("Result", [None] * n, ("pass", "fail")),
    ]
    instructions = "For each trial, in order, write pass or fail."
    return Sheet([*columns, _serial_numbers(n), remarks(n)], instructions)


def for_values(n: int, heading: str) -> Sheet:
    """Make a sheet with a row for each item that is to be measured."""
    columns = [
        SheetColumn("Item", range(1, n + 1), "count", 7),
        SheetColumn(heading, [None] * n, "measurement", 20),
    ]
    instructions = "For each item, write the value that was measured, as a number alone."
    return Sheet([*columns, _serial_numbers(n), remarks(n)], instructions)


def for_log(row: Row, n: int | None, most_failures: int) -> Sheet:
    """Make the log of a rig whose failures are replaced, or with no n of a test in total time."""
    rows = most_failures + 1
    if n:
        heading, clock = "Chamber time", "the time on the chamber's clock"
    else:
        heading, clock = "Total time", "the time on test, summed over the items"
    columns = [
        SheetColumn(timed_heading(row, heading), [None] * rows),
        SheetColumn("Status", [None] * rows, ("failed", "running")),
    ]
    relevance = SheetColumn(RELEVANCE_HEADING, [None] * rows, ("yes", "no", "pending"))
    return Sheet(
        [*columns, *_levels(row, rows), _serial_numbers(rows), remarks(rows), relevance],
        f"At each failure write {clock}, and failed. If it was found at a check, add a row with "
        "the same time, and running. In a last row, write how far the test has come, and running. "
        "A failure counts unless its relevance is ruled no, or is pending.",
    )


def for_checks(row: Checked, duration: float) -> Sheet:
    """Make the log of a rig whose failures are found and replaced at the plan's checks."""
    interval = known(row.interval)
    times = [tidied(check * interval, 10) for check in range(1, round(duration / interval) + 1)]
    columns = [
        SheetColumn(timed_heading(row, "Inspection"), times),
        SheetColumn("New failures", [None] * len(times), "count"),
    ]
    return Sheet(
        [*columns, *_levels(row, len(times)), remarks(len(times))],
        "At each check, write the failures that it found, or 0, and replace them. Correct the time "
        "of a check that was early or late.",
    )


def plan_record(command: str, row: Row) -> dict[str, Any]:
    """Return what a workbook keeps of the rounded plan that it is made for."""
    record = {"command": command}
    record |= {name: row.document[name] for name in _OF_THE_PRODUCT if name in row.document}
    for name, entry in row.entries.items():
        if entry.defines_test and (value := getattr(row, name)) not in (None, math.inf):
            record[name] = value
    return record


def check_made_for(row: Judged, record: Mapping[str, Any]) -> None:
    """Refuse a workbook that was made for another plan than that of the `record`."""
    table = row.table
    if table is None or row.ignore_remarks:
        return
    made_for = table.made_for
    differences = [
        f"its {name} is {value_text(made_for[name])}, not {value_text(value)}"
        for name, value in record.items()
        if name in made_for and not _is_same(made_for[name], value)
    ]
    if differences:
        raise InputError(
            f"{table.name}: this worksheet was made for another plan: "
            f"{'; '.join(differences[:4])}. "
            "Check that it is the right file. If it is, add --ignore-remarks."
        )
    for place, heading in enumerate(table.header):
        if heading == timed_heading(row, _PLANNED_TIME) and (planned := planned_time(row)):
            cells = set(table.cells(place))
            if others := {cell for cell in cells if cell and not _is_same(cell, planned)}:
                row.deviate(
                    f"The sheet's planned time is {min(others)}, not {planned:.10g}, so it may be "
                    "for another plan."
                )


def _is_same(one: Any, other: Any) -> bool:
    try:
        return math.isclose(float(str(one).replace(",", ".")), other, rel_tol=1e-3)
    except (TypeError, ValueError):
        return bool(one == other)
