"""Where a row's time comes from: one column, an interval, or a start and an end."""

from itertools import permutations
from typing import Literal, NamedTuple

import numpy as np

from lifeplan.core.arrays import FloatArray
from lifeplan.errors import InputError
from lifeplan.inputs import units
from lifeplan.inputs.data.columns.column import OPEN_ENDS, Column, shown
from lifeplan.inputs.data.columns.figures import (
    Times,
    in_unit,
    numbers_if_any,
    read_marked_times,
    read_times,
)
from lifeplan.inputs.data.columns.status import codes_in
from lifeplan.inputs.data.reader import Alternative, SheetReader
from lifeplan.inputs.headings import COUNT_ROLES, is_remark, says, unit_of
from lifeplan.inputs.tables import dates
from lifeplan.inputs.vocabulary import Role
from lifeplan.wording import quoted

_STARTS: tuple[Role, ...] = ("start date", "start year")
_FIRST = {"d": "day", "m": "month", "y": "year"}
_ENDS: tuple[Role, ...] = ("failure date", "failure year", "end date", "end year")


class Span(NamedTuple):
    """The columns that give each row's time, and how they give it."""

    kind: Literal["time", "interval", "between", "events"]
    # For time, there may be a second, for the rows that have no failure time. For between: the
    # start, and then the ends in order of preference.
    columns: list[Column]


def find_span(reader: SheetReader) -> Span:
    """Find the columns that give each row's time."""
    named = reader.named
    if time := named.get("time"):
        has_dates = time.is_dated and numbers_if_any(time) is None
        return Span("events" if has_dates else "time", [time])
    if named.get("start") or named.get("end"):
        start = reader.find("start", "start", "lower", *_STARTS)
        return _between(reader, start, [end] if (end := named.get("end")) else _ends(reader))
    lower = reader.find("lower", "lower", "start")
    upper = reader.find("upper", "upper", "end")
    times = _times(reader)
    if lower and upper:
        if not times or named.keys() & {"lower", "upper"} or reader.options.layout == "intervals":
            return Span("interval", [lower, upper])
        _check_difference(reader, times, lower, upper)
    if lower and len(times) == 1 and not upper and _speaks_of_intervals(reader, lower):
        return Span("interval", [lower, times[0]])
    is_counted = "failures" in named or reader.having("failures", "failed", "count", "tested")
    if not (is_counted or reader.options.layout) and (pair := _failure_and_length(times)):
        return Span("time", pair)
    if times:
        return _one_of(reader, times)
    return _with_no_time_heading(reader, upper)


def _one_of(reader: SheetReader, times: list[Column]) -> Span:
    if len(times) > 1:
        cause = f"{shown(times)} could each be the time."
        raise reader.ask(cause, *_each_as_the_time(times), shows=reader.samples("time"))
    return Span("time", times)


def _speaks_of_intervals(reader: SheetReader, lower: Column) -> bool:
    """Whether a key, or a status such as "Interval", says that a time is an interval's end."""
    if "lower" in reader.named or reader.options.layout == "intervals":
        return True
    statuses = reader.having("status", "category", "censor") if lower.role == "lower" else []
    return any("interval" in code for column in statuses for code in codes_in(column))


def _each_as_the_time(times: list[Column]) -> list[Alternative]:
    """Of two, one that is never longer may also be time that is to be taken off the other."""
    found = [Alternative(column.key("time"), f"{column} is the time") for column in times]
    for whole, part in permutations(times, 2):
        lives, losses = numbers_if_any(whole), numbers_if_any(part)
        if lives is None or losses is None or says(part.heading, "failure"):
            continue
        factor = units.conversion(unit_of(part.heading) or "", unit_of(whole.heading) or "")
        is_alike = factor or None in (unit_of(part.heading), unit_of(whole.heading))
        if is_alike and (np.nan_to_num(losses) * float(factor or 1) < lives).all():
            keys = whole.key("time") | part.key("downtime")
            found.append(Alternative(keys, f"{part} is taken off {whole}"))
    return found


def _check_difference(
    reader: SheetReader, times: list[Column], lower: Column, upper: Column
) -> None:
    """Use a time beside a start and an end only if it is their difference."""
    lives, starts, ends = map(numbers_if_any, (times[0], lower, upper))
    if (
        times[1:]
        or lives is None
        or starts is None
        or ends is None
        or not np.allclose(lives, ends - starts)
    ):
        raise reader.ask(
            f"the times could be in {shown(times)}, or between {shown([lower, upper])}.",
            *(Alternative(c.key("time"), f"{c} is the time") for c in times),
            Alternative(lower.key("start") | upper.key("end"), "they start and end each life"),
            Alternative(lower.key("lower") | upper.key("upper"), "they bound each failure"),
        )
    reader.understand(reader.use(lower, "start"))
    reader.understand(reader.use(upper, "end"))


def _with_no_time_heading(reader: SheetReader, upper: Column | None) -> Span:
    if start := reader.only("start", reader.having(*_STARTS)):
        return _between(reader, start, _ends(reader))
    if upper and (says(upper.heading, "time") or unit_of(upper.heading)):
        return Span("time", [upper])  # Weibull++ calls it "State End Time"
    in_a_unit = [c for c in reader.unused if c.role is None and unit_of(c.heading)]
    if in_a_unit:
        return _one_of(reader, in_a_unit)
    dated = [column for column in reader.unused if column.is_dated]
    if len(dated) == 1 and not reader.having("downtime", "failures"):
        return Span("events", dated)
    raise _no_time(reader)


def _times(reader: SheetReader) -> list[Column]:
    """The columns that could be the time, less one that is only worked out from another."""
    plain, summed = reader.having("time"), reader.having("total", "clock")
    if actual := [column for column in plain if not says(column.heading, "planned")]:
        plain = actual
    if in_plans_unit := [column for column in plain if _is_convertible(reader, column)]:
        plain = in_plans_unit
    if not (plain or summed):
        plain = [c for c in reader.having("inspection") if not says(c.heading, "inspected")]
    if len(plain) == len(summed) == 1:
        each, whole = numbers_if_any(plain[0]), numbers_if_any(summed[0])
        counts = [numbers_if_any(column) for column in reader.having(*COUNT_ROLES)]
        if each is not None and whole is not None:
            sums = [np.cumsum(each), *(each * count for count in counts if count is not None)]
            if any(np.allclose(whole, total) for total in sums):
                return plain
    return plain + summed


def _is_convertible(reader: SheetReader, column: Column) -> bool:
    """Tell whether a column converts to the plan's unit, as cycles do not to hours."""
    own_unit, wanted = unit_of(column.heading), units.unit_named(reader.options.unit)
    return not (own_unit and wanted) or units.conversion(own_unit, wanted) is not None


def _failure_and_length(times: list[Column]) -> list[Column]:
    """A time to failure that only some rows have, within a length of test that all have."""
    failing = [column for column in times if says(column.heading, "failure") and column.has_gaps]
    lengths = [column for column in times if not says(column.heading, "failure")]
    if len(times) != 2 or not failing or not lengths or lengths[0].has_gaps:
        return []
    if says(failing[0].heading, "recurrence"):
        return []
    lives, ends = numbers_if_any(failing[0]), numbers_if_any(lengths[0])
    is_alike = len({unit_of(column.heading) for column in times} - {None}) < 2
    if lives is None or ends is None or not is_alike or (lives > ends).any():
        return []
    return failing + lengths


def _ends(reader: SheetReader) -> list[Column]:
    ends = [column for role in _ENDS for column in reader.having(role)]
    others = [column for column in ends if not says(column.heading, "failure")]
    reader.only("end", others), reader.only("end", ends[: len(ends) - len(others)])
    return ends or reader.having("end", "upper")[:1]


def _between(reader: SheetReader, start: Column | None, ends: list[Column]) -> Span:
    if start is None or not (ends or reader.options.end_date):
        if start or ends:
            given = start or ends[0]
        else:
            given = None
        role = "end" if start else "start"
        others = [
            c for c in reader.unused if c is not given and given and c.is_dated == given.is_dated
        ]
        cause = f"{given} gives only one end of each life. Add a column with the {role}."
        raise reader.which(role, others, cause)
    return Span("between", [start, *ends])


def _no_time(reader: SheetReader) -> InputError:
    if down := reader.having("downtime"):
        return reader.fault(
            f"{shown(down)} is time out of service, and no column says how long the items ran. "
            "Add their running times, or when each started; or give --failures and --total-time."
        )
    numbers = [
        c for c in reader.unused if c.role is None and c.filled and c.filled[0][0].isdecimal()
    ]
    numbers = [
        c for c in numbers if not (c.numbers_the_rows or (c.is_headed and is_remark(c.heading)))
    ]
    cause = "no heading is known as a time, such as Hours or Cycles."
    return reader.which("time", numbers, cause if reader.table.header_line else "it has no header.")


def read_span(reader: SheetReader, span: Span, meaning: str = "time") -> Times:
    """One time for each row. An interval is taken for a start and an end."""
    if span.kind == "time" and len(span.columns) == 2:
        failing, length = span.columns
        ends_at = read_times(reader, reader.use(length, "the survivors' time"))
        lives = read_times(reader, reader.use(failing, meaning), may_be_open=True)
        return Times(_first_filled([lives, ends_at]), np.isnan(lives))
    if span.kind == "time":
        return read_marked_times(reader, reader.use(span.columns[0], meaning))
    if span.kind == "events":
        hours = _hours_of(reader, [reader.use(span.columns[0], "the clock")])[0]
        span.columns[0].refuse(np.isnan(hours), "is not a date. Fill it in, or remove the row.")
        return Times(_calendar_time(reader, span.columns[0], hours - hours.min()))
    start, *ends = span.columns
    reader.use(start, "start")
    for end in ends:
        reader.use(end, "end")
    if start.is_dated:
        return _between_dates(reader, start, ends)
    if not ends:
        raise reader.fault(f"{start} holds no dates, so end_date does not apply.")
    readings = [read_times(reader, end, may_be_open=True) for end in ends]
    started, ended = read_times(reader, start), _first_filled(readings)
    lives = ended - started
    ends[-1].refuse(np.isnan(lives), "leaves a life with no end. Fill in the latest reading.")
    ends[-1].refuse(lives < 0, f"is before {start}. Correct one of them.")
    says_failure = says(ends[0].heading, "failure") and len(ends) > 1
    # Readings are of one clock if each life starts at 0 or where another ends.
    is_one_clock = np.isin(started, np.append(ended, started.min())).all()
    survived = np.isnan(readings[0]) if says_failure else None
    return Times(lives, survived, started if is_one_clock else None)


def _first_filled(columns: list[FloatArray]) -> FloatArray:
    values = columns[0]
    for other in columns[1:]:
        values = np.where(np.isnan(values), other, values)
    return values


def _between_dates(reader: SheetReader, start: Column, ends: list[Column]) -> Times:
    started, *ended = _hours_of(reader, [start, *ends])
    start.refuse(np.isnan(started), "is not a date. Fill it in, or remove the row.")
    lives, last = _first_filled(ended) - started, (ends or [start])[-1]
    hint = "leaves a life with no end. For items still running, give the date with --end-date."
    last.refuse(np.isnan(lives), hint)
    last.refuse(lives < 0, "makes a life end before it starts. Correct the dates.")
    if ends:
        running = np.isnan(ended[0])
    else:
        running = np.ones(len(lives), bool)
    is_told = running.any() or says(ends[0].heading, "failure")
    times = _calendar_time(reader, last, np.stack((lives, started - started.min())))
    return Times(times[0], running if is_told else None, times[1])


def _calendar_time(reader: SheetReader, column: Column, hours: FloatArray) -> FloatArray:
    if reader.options.unit and not units.hours_in(reader.options.unit):
        raise reader.fault(f"dates give times, not {reader.options.unit}. Change the unit.")
    remarks = len(reader.remarks)
    converted = in_unit(reader, column, hours, units.HOURS)
    reader.remarks[remarks:] = [f"Times are calendar time, in {reader.unit}."]
    return converted


def _hours_of(reader: SheetReader, columns: list[Column]) -> list[FloatArray]:
    """Each column's moments as hours, NaN where it is empty; and after them end_date, if given."""
    parts = [dates.split_column(column.cells) for column in columns]
    known: dict[str, dict[str, float]] = {}
    for column, (days, places, _) in zip(columns, parts, strict=True):
        for place, day in enumerate(days):
            if day.lower() not in OPEN_ENDS and day not in known:
                known[day] = dates.readings(day) or dates.from_number(day)
                if not known[day]:
                    column.refuse(places == place, "is not a date. Write one such as 2026-03-31.")
        if reader.options.decides:
            reader.understand(column, filter(dates.is_only_a_date, column.distinct))
        column.forget()
    last_day = reader.options.end_date
    if last_day and not known.setdefault(last_day, dates.readings(last_day)):
        raise InputError(f"end_date is {quoted(last_day)}. Write a date such as 2026-03-31.")
    order = _order(reader, known)
    hours = [
        np.array([known[day][order] if day in known else np.nan for day in days])[places] + clock
        for days, places, clock in parts
    ]
    return hours + ([np.full(len(hours[0]), known[last_day][order])] if last_day else [])


def _order(reader: SheetReader, known: dict[str, dict[str, float]]) -> str:
    """The order of day, month and year: as stated, or the one that fits every date."""
    stated = reader.options.date_order
    fitting = [
        o for o in ([stated] if stated else dates.ORDERS) if all(o in m for m in known.values())
    ]
    if not fitting:
        raise reader.fault(
            f"the dates are not all in {f'the order {stated}' if stated else 'one order'}. Write "
            "them alike, best as 2026-03-31."
        )
    for cell, moments in known.items():
        if len({moments[order] for order in fitting}) > 1:
            raise reader.ask(
                f"the day and month in {quoted(cell)} could be swapped.",
                *(Alternative({"date_order": o}, f"the {_FIRST[o[0]]} is first") for o in fitting),
            )
    return fitting[0]
