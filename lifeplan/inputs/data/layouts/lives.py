"""Files with a row for each life: its time, or the interval in which it ended."""

import numpy as np

from lifeplan.core.arrays import BoolArray, FloatArray, IntArray
from lifeplan.core.inference.life_data import NO_MODE, Sample
from lifeplan.inputs.data.ambiguity import unused
from lifeplan.inputs.data.ambiguity.rivals import layout
from lifeplan.inputs.data.columns import measured, modes, relevance, results, status
from lifeplan.inputs.data.columns.column import Column
from lifeplan.inputs.data.columns.figures import Times, read_counts, read_times
from lifeplan.inputs.data.columns.spans import Span, read_span
from lifeplan.inputs.data.columns.status import Status, code_of
from lifeplan.inputs.data.layouts import checks, clocks
from lifeplan.inputs.data.reader import Alternative, SheetReader
from lifeplan.inputs.data.reading import Lives
from lifeplan.inputs.headings import says, words_of

_SUSPENDED = (Status.SUSPENDED, Status.REMOVED)


def read_lives(reader: SheetReader, span: Span) -> Lives:
    """Lifetimes or intervals, or the events on a running clock."""
    state, is_interval = status.find_status(reader), span.kind == "interval"
    if state is None:
        statuses = None
    else:
        statuses = status.read_status(reader, state, may_be_left=is_interval)
    count, mode = find_count(reader), reader.find("mode")
    if mode and mode is not state:
        reader.use(mode, "mode")
    if count is None:
        counts: FloatArray = np.ones(len(reader.table.lines))
    else:
        counts = _counts(reader, count, statuses)
    started = None
    failed_elsewhere = results.failed_by_further_columns(reader) | measured.out_of_limits(reader)
    if reader.options.pass_if and not (state or mode or is_interval):
        reader.remarks.append(
            "There is no status, so an item has failed only if it misses a limit."
        )
        statuses = np.full(len(reader.table.lines), Status.SUSPENDED)
    if is_interval := is_interval and _is_interval(reader, span, statuses, count):
        statuses = _with_failures(statuses, failed_elsewhere)
        lower, upper = _from_intervals(reader, span, statuses)
    else:
        times = read_span(reader, span)
        statuses = _statuses(reader, span, statuses, times.survived, mode, times.values)
        if state and reader.options.decides:
            status.try_other_coding(reader, state, times.values)
        if statuses is not None:
            failed_elsewhere &= statuses != Status.FAILED
        statuses, started = _with_failures(statuses, failed_elsewhere), times.started
        lower, upper = _from_times(span.columns[-1], times, statuses)
    reader.failed_rows = np.isfinite(upper)
    if (left_out := relevance.not_relevant(reader, reader.failed_rows)) is not None:
        upper = np.where(left_out, np.inf, upper)
    entry = _entry_ages(reader, lower, upper)
    no_modes = np.full(len(lower), NO_MODE), ()
    if mode:
        places, names = modes.read_modes(mode, np.isfinite(upper))
    else:
        places, names = no_modes
    if entry is not None:
        lower = np.maximum(lower, entry)
    sample = Sample(lower, upper, counts, places, names, entry)
    name = "intervals" if is_interval else "lifetimes"
    lives = Lives(sample, name, np.arange(len(lower)), counts, started=started)
    if statuses is not None and (statuses == Status.REMOVED).any():
        lives = lives._replace(removed=statuses == Status.REMOVED)
    if checks.is_wanted(reader.options):
        lives = _with_checks(reader, lives, failed_elsewhere)
    if not is_interval:
        lives = clocks.on_their_clock(reader, span, lives, statuses)
    roles = _roles_left_open(reader, lives, count, state)
    unused.try_unused_numbers(reader, np.where(sample.failed, upper, lower), roles)
    if lives.sample.count.all():
        return lives
    return lives.part(np.flatnonzero(lives.sample.count))


def _with_failures(statuses: IntArray | None, failed: BoolArray) -> IntArray | None:
    if statuses is None or not failed.any():
        return statuses
    return np.where(failed, Status.FAILED, statuses)


def _with_checks(reader: SheetReader, lives: Lives, failed_elsewhere: BoolArray) -> Lives:
    """A row whose own status is a pass has no time of failure, so that was found at a check."""
    sample = lives.sample
    at_check = checks.found_at_a_check(reader.options, sample)
    if lives.started is not None:
        at_check |= checks.found_at_a_check(reader.options, sample, lives.started + sample.lower)
    if not reader.options.monitoring:
        at_check |= failed_elsewhere & sample.failed & ~sample.grouped
    return lives._replace(last_seen=checks.last_seen(reader, sample, at_check))


def _roles_left_open(
    reader: SheetReader, lives: Lives, count: Column | None, state: Column | None
) -> list[str]:
    """What a column of numbers that was not used could still be."""
    roles = []
    has_planned_items = reader.options.decides and reader.options.n == lives.sample.items
    if count is None and not has_planned_items:
        roles.append("count")
    if state is None:  # a column of statuses outranks one that could count failures
        roles.append("failures")
    if not reader.options.decides:
        roles.append("entry")
    return roles


def find_count(reader: SheetReader) -> Column | None:
    """The column that says how many items each row stands for."""
    if "count" in reader.named:
        return reader.named["count"]
    plain = reader.having("count", "tested")
    vague = [c for c in reader.having("number") if all(x[:1].isdecimal() for x in c.filled[:50])]
    column = reader.only("count", plain or vague)
    if column and _may_be_names(column) and len(column.cells) > 2 and column.numbers_the_rows:
        reader.reserved.append(column)
        if len(column.cells) < 5 and words_of(column.heading) not in (["number"], ["num"]):
            cause = f"{column} may only number the rows."
            reader.assume(cause, *_count_or_not(column)[::-1])
        return None
    return column


def _may_be_names(column: Column) -> bool:
    return column.role == "number" or words_of(column.heading) in (["samples"], ["devices"])


def _count_or_not(column: Column) -> tuple[Alternative, Alternative]:
    return (
        Alternative(column.key("count"), f"{column} counts items"),
        Alternative({"count_column": "none"}, f"{column} names the rows"),
    )


def _counts(reader: SheetReader, column: Column, statuses: IntArray | None) -> FloatArray:
    counts = read_counts(reader, reader.use(column, "count"))
    if "count" in reader.named:
        return counts
    like_names = counts.min() > (4 if (np.diff(counts) > 0).all() else 20)
    if _may_be_names(column) and like_names and len(column.distinct) == len(counts) > 2:
        reader.assume(f"{column} could count the items or name them.", *_count_or_not(column))
    if statuses is None:
        failing = counts
    else:
        failing = counts[statuses == Status.FAILED]
    is_lot = any(says(other.heading, "lot") for other in reader.unused)
    if reader.options.layout or not (failing > 1).any():
        return counts
    shared = Alternative({"layout": "lifetimes"}, "all the items in a row share its status")
    unsaid = f"{column} counts the items tested, but no column says how many of them failed."
    unsaid += " For lots, add one headed Failures."
    if column.role == "tested" and (statuses is None or is_lot or counts.min() > 1):
        numbers = [c for c in reader.unused if c.role is None and not unused.is_label(c)]
        named = (Alternative(c.key("failures"), f"{c} counts failures") for c in numbers)
        raise reader.ask(unsaid, *named, shared)
    state = next((c for c in reader.used if c.role == "failed"), None)
    if state and status.codes_in(state) <= {"0", "1"}:
        reader.assume(f"a 1 under {state} could be one failure or many.", shared, layout("lots"))
    elif is_lot and counts.min() > 1:
        reader.assume(unsaid, shared, unread="anything")
    return counts


def _statuses(
    reader: SheetReader,
    span: Span,
    statuses: IntArray | None,
    survived: BoolArray | None,
    mode: Column | None,
    times: FloatArray,
) -> IntArray | None:
    """From the status; or from marks on the times, the modes, or any other column."""
    if statuses is not None:
        if survived is not None:
            hint = "marks a survivor, but the status is a failure. Correct one."
            marks = span.columns[min(1, len(span.columns) - 1)]
            marks.refuse(survived & (statuses == Status.FAILED), hint)
            if reader.options.decides and len(span.columns) > 1:
                failing = span.columns[0 if span.kind == "time" else 1]
                if says(failing.heading, "failure"):
                    hint = "is a failure's, but the status is a survivor's. Correct one."
                    failing.refuse(~survived & np.isin(statuses, status.SURVIVED), hint)
        return statuses
    if survived is not None:
        if survived.any():
            lacking = f"A row with no failure {'time' if span.kind == 'time' else 'date'}"
            is_marked = span.kind == "time" and len(span.columns) == 1
            mark = "A time with + or >" if is_marked else lacking
            reader.remarks.append(f"{mark} is a survivor's.")
        return np.where(survived, Status.SUSPENDED, Status.FAILED)
    if mode:
        statuses = modes.statuses_from_modes(reader, mode, times)
    if "status" not in reader.named and (statuses is None or not statuses.any()):
        found = unused.statuses_from_other_columns(reader)
        if found is not None:
            statuses = found
    if statuses is None:
        return _without_status(reader, times)
    return statuses


def _without_status(reader: SheetReader, times: FloatArray) -> IntArray | None:
    """Take every row for a failure, except one that lasted the whole test."""
    options, longest = reader.options, float(times.max())
    ties = int((times == longest).sum())
    if "status" not in reader.named and longest == options.duration:
        reader.remarks.append("There is no status, so a row is a failure unless it is at duration.")
        return np.where(times == longest, Status.SUSPENDED, Status.FAILED)
    others = np.unique(times[times < longest], return_counts=True)[1]
    are_few = len(others) + 1 > 0.9 * others.sum()
    stand_out = ties < len(times) and (are_few or ties >= others.max())
    if "status" not in reader.named and ties > 1 and (stand_out or options.decides):
        reader.assume(
            f"{ties} rows end at the longest time, where the test may have stopped. A survivor's "
            f"time can be written {longest:.10g}+.",
            status.ALL_FAILED,
            Alternative({"duration": longest}, "those rows did not fail"),
            always=True,
        )
    reader.remarks.append("There is no status, so every row is a failure.")
    return None


def _from_times(
    column: Column, times: Times, statuses: IntArray | None
) -> tuple[FloatArray, FloatArray]:
    """The two ends of each life. A survivor with a range of times is sure only of the lower."""
    if times.earliest is None:
        earliest = times.values
    else:
        earliest = times.earliest
    if statuses is None:
        return earliest, times.values
    failed_before = statuses == Status.LEFT
    column.refuse(failed_before & (times.values == 0), "leaves no time to fail in.")
    survived = (statuses != Status.FAILED) & ~failed_before
    return np.where(failed_before, 0.0, earliest), np.where(survived, np.inf, times.values)


def _entry_ages(reader: SheetReader, lower: FloatArray, upper: FloatArray) -> FloatArray | None:
    column = reader.find("entry")
    if column is None:
        return None
    ages = read_times(reader, reader.use(column, "age at entry"), may_be_open=True)
    if np.isnan(ages).any():
        reader.warn(
            f"an item with no number under {column} is read as new.", "Write 0, or its age."
        )
    entry = np.nan_to_num(ages)
    too_late = np.where((lower < upper) & np.isfinite(upper), entry >= upper, entry > lower)
    if too_late.any():
        raise reader.ask(
            f"the age under {column} is after the item's time. Both must count from new.",
            Alternative({"entry_column": "none"}, "the time counts from entry"),
            line=reader.table.lines[int(too_late.argmax())],
        )
    return entry


def _is_interval(
    reader: SheetReader, span: Span, statuses: IntArray | None, count: Column | None
) -> bool:
    """Tell whether a start and an end bound a failure, or are a meter's readings over a life."""
    start, end = span.columns
    if reader.options.layout or reader.named.keys() & {"lower", "upper"}:
        return reader.options.layout in (None, "intervals")
    if reader.options.needs != "counts" and (start.role, end.role) == ("start", "end"):
        return start.has_gaps or end.has_gaps
    if (start.role, end.role) != ("start", "end") or start.has_gaps or end.has_gaps:
        return True
    apart = np.array(start.cells) != np.array(end.cells)
    if statuses is not None and (apart & np.isin(statuses, _SUSPENDED)).any():
        return False
    if count is None and apart.all() and (statuses is None or not statuses.any()):
        cause = f"{start} and {end} could bound a failure, or a life."
        reader.assume(cause, layout("intervals"), _on_and_off(start, end))
    return True


def _on_and_off(start: Column, end: Column) -> Alternative:
    keys = start.key("start") | end.key("end")
    return Alternative(keys, "they are when each item went on and off test")


def _from_intervals(
    reader: SheetReader, span: Span, statuses: IntArray | None
) -> tuple[FloatArray, FloatArray]:
    start = reader.use(span.columns[0], "lower")
    end = reader.use(span.columns[1], "upper")
    lower, upper = (read_times(reader, column, may_be_open=True) for column in (start, end))
    for cell in start.distinct:
        if cell.lower().lstrip("+") in ("inf", "infinity", "∞"):
            raise start.fault_in(cell, "cannot be the lower end. Swap the two ends.")
    start.refuse(np.isnan(lower) & np.isnan(upper), "has no upper end either. Give one.")
    end.refuse(upper < lower, "is below the lower end. Swap them, or correct one.")
    if statuses is not None:
        left, suspended = statuses == Status.LEFT, np.isin(statuses, _SUSPENDED)
        hint = "is open, but the status is a failure. Give the end, or mark the row S."
        end.refuse((statuses == Status.FAILED) & np.isnan(upper), hint)
        if words_of(end.heading)[:2] == ["state", "end"]:
            lower = np.where(suspended, np.fmax(lower, upper), lower)
        if (too_wide := suspended & (upper > lower)).any():
            raise reader.ask(
                f"an item that did not fail has a time under {end}. In an interval, leave it "
                "empty.",
                _on_and_off(start, end),
                line=reader.table.lines[int(too_wide.argmax())],
            )
        survived = suspended | (statuses == Status.RIGHT)
        lower = np.where(np.isnan(lower) & _are_exact(reader, statuses), upper, lower)
        lower, upper = (
            np.where(left, 0.0, np.where(survived, np.fmin(lower, upper), lower)),
            np.where(survived, np.nan, np.where(left, np.fmax(lower, upper), upper)),
        )
    elif "status" not in reader.named and not np.isnan(upper).any():
        marked = unused.statuses_from_other_columns(reader)
        if marked is not None:
            raise reader.fault("remarks mark survivors among intervals. Empty their upper ends.")
    return np.nan_to_num(lower, nan=0.0), np.where(np.isnan(upper), np.inf, upper)


def _are_exact(reader: SheetReader, statuses: IntArray) -> BoolArray:
    """The failures whose missing lower end means that their time is known, and not that it is 0.

    That is so if they are marked as exact, or if those that came earlier are marked as such.
    """
    failed: BoolArray = statuses == Status.FAILED
    if reader.status is None or (statuses == Status.LEFT).any():
        return failed & (reader.status is not None)
    exact = [cell for cell in reader.status.distinct if "exact" in code_of(cell)]
    return failed & reader.status.rows_with(exact)
