"""Files with a row for each life: its time, or the interval in which it ended."""

import numpy as np

from lifeplan.core.arrays import Flags, Floats, Wholes
from lifeplan.core.inference.life_data import NO_MODE, Sample
from lifeplan.inputs.data import doubts, modes, repairs, status
from lifeplan.inputs.data.figures import read_counts, read_times
from lifeplan.inputs.data.reading import Lives
from lifeplan.inputs.data.spans import Span, read_span
from lifeplan.inputs.data.status import Fate
from lifeplan.inputs.data.survey import Column, Survey
from lifeplan.inputs.headings import says, words_of


def read_lives(survey: Survey, span: Span) -> Lives:
    """Lifetimes, intervals or repairs."""
    state = status.find_status(survey)
    fates = None if state is None else status.read_status(survey, state)
    count, mode = find_count(survey), survey.find("mode")
    if mode and mode is not state:
        survey.use(mode, "mode")
    counts = np.ones(len(survey.table.lines)) if count is None else _counts(survey, count, fates)

    if span.kind == "interval" and _is_interval(survey, span, fates, count):
        lower, upper = _from_intervals(survey, span, fates)
        layout = "intervals"
    else:
        lower, survived = read_span(survey, span)
        fates = _fates(survey, span, fates, survived, mode)
        if fates is None:
            _doubt_ties(survey, lower)
        lower, upper = _from_times(span.columns[-1], lower, fates)
        layout = "lifetimes"
    entry = _entry_ages(survey, lower, upper)
    no_modes = np.full(len(lower), NO_MODE), ()
    places, names = modes.read_modes(mode, np.isfinite(upper)) if mode else no_modes
    if entry is not None:
        lower = np.maximum(lower, entry)
    sample = Sample(lower, upper, counts, places, names, entry)
    repaired = repairs.as_repairs(survey, span, sample) if layout == "lifetimes" else None
    ends = np.where(sample.failed, upper, lower)
    doubts.doubt_unused_numbers(survey, ends, has_count=count is not None)
    rows = np.flatnonzero(counts)
    return repaired or Lives(sample.part(rows), layout, rows, counts[rows])


def find_count(survey: Survey) -> Column | None:
    if "count" in survey.named:
        return survey.named["count"]
    plain = survey.having("count", "tested")
    vague = [c for c in survey.having("number") if all(x[:1].isdecimal() for x in c.filled[:50])]
    return survey.only("count", plain or vague)


def _counts(survey: Survey, column: Column, fates: Wholes | None) -> Floats:
    counts = read_counts(survey, survey.use(column, "count"))
    if "count" in survey.named:
        return counts
    may_be_names = column.role == "number" or words_of(column.heading) in (["samples"], ["devices"])
    if may_be_names and doubts.is_numbering(counts):
        raise survey.fault(
            f"{column} could count the items or only number the rows. Name it with "
            f"{column.flag('count')}, or pass over it with --count-column none."
        )
    like_names = counts.min() > (4 if (np.diff(counts) > 0).all() else 20)
    if may_be_names and like_names and len(column.distinct) == len(counts) > 2:
        survey.doubt(
            f"{column} is read as counts of items. If it only names them, give --count-column "
            f"none; if not, {column.flag('count')}."
        )
    failing = counts if fates is None else counts[fates == Fate.FAILED]
    is_lot = any(says(other.heading, "lot") for other in survey.unused)
    if survey.options.layout or not (failing > 1).any():
        return counts
    if column.role == "tested" and (fates is None or is_lot or counts.min() > 1):
        raise survey.fault(
            f"{column} counts the items tested, but no column says how many of them failed. Add "
            "one headed Failures, or name it with --failures-column. If all the items in a row "
            "shared its fate, give --layout lifetimes."
        )
    state = next((c for c in survey.used if c.role == "failed"), None)
    if state and status.codes_in(state) <= {"0", "1"}:
        survey.doubt(
            f"a 1 under {state} is read as all the row's items failing. If it counts the failures "
            "in a lot, give --layout lots; if not, --layout lifetimes."
        )
    elif is_lot and counts.min() > 1:
        survey.doubt(
            f"a failed row is read as all of its {column} failing. If the rows are lots, add a "
            "column of failures and give --layout lots; if not, --layout lifetimes."
        )
    return counts


def _fates(
    survey: Survey, span: Span, fates: Wholes | None, survived: Flags | None, mode: Column | None
) -> Wholes | None:
    """From the status; or from marks on the times, the modes, or any other column."""
    if fates is not None:
        if survived is not None:
            mend = "marks a survivor, but the status is a failure. Correct one."
            span.columns[min(1, len(span.columns) - 1)].refuse(
                survived & (fates == Fate.FAILED), mend
            )
        return fates
    if survived is not None:
        if survived.any():
            lacking = f"A row with no failure {'time' if span.kind == 'time' else 'date'}"
            is_marked = span.kind == "time" and len(span.columns) == 1
            mark = "A time with + or >" if is_marked else lacking
            survey.remarks.append(f"{mark} is a survivor's.")
        return np.where(survived, Fate.SUSPENDED, Fate.FAILED)
    if mode:
        fates = modes.fates_from_modes(survey, mode)
    if "status" not in survey.named and (fates is None or not fates.any()):
        found = doubts.fates_from_other_columns(survey)
        fates = fates if found is None else found
    if fates is None:
        survey.remarks.append("There is no status, so every row is a failure.")
    return fates


def _doubt_ties(survey: Survey, times: Floats) -> None:
    ties = int((times == times.max()).sum())
    is_open = "status" not in survey.named and not survey.doubts
    if is_open and 1 < ties < len(times) and len(np.unique(times)) > 0.9 * (len(times) - ties):
        survey.doubt(
            f"{ties} rows end at the longest time, and are read as failures. If the test stopped "
            f"then, write {times.max():.10g}+ for them; if not, give --status-column none."
        )


def _from_times(column: Column, times: Floats, fates: Wholes | None) -> tuple[Floats, Floats]:
    if fates is None:
        return times, times
    column.refuse((fates == Fate.LEFT) & (times == 0), "leaves no time to fail in.")
    survived = (fates == Fate.SUSPENDED) | (fates == Fate.RIGHT)
    return np.where(fates == Fate.LEFT, 0.0, times), np.where(survived, np.inf, times)


def _entry_ages(survey: Survey, lower: Floats, upper: Floats) -> Floats | None:
    column = survey.find("entry")
    if column is None:
        return None
    ages = read_times(survey, survey.use(column, "age at entry"), may_be_open=True)
    if np.isnan(ages).any():
        survey.doubt(f"an item with no number under {column} is read as new. Write 0, or its age.")
    entry = np.nan_to_num(ages)
    too_late = np.where((lower < upper) & np.isfinite(upper), entry >= upper, entry > lower)
    column.refuse(
        too_late,
        "is after the item's time. Give both as ages; or, if the time counts from entry, give "
        "--entry-column none.",
    )
    return entry


def _is_interval(survey: Survey, span: Span, fates: Wholes | None, count: Column | None) -> bool:
    """A start and an end may bound a failure, or be a meter's readings at each end of a life."""
    start, end = span.columns
    layout = survey.options.layout
    if layout or survey.named.keys() & {"lower", "upper"}:
        return layout in (None, "intervals")
    if (start.role, end.role) != ("start", "end") or start.has_gaps or end.has_gaps:
        return True
    apart = np.array(start.cells) != np.array(end.cells)
    if fates is not None and (apart & (fates == Fate.SUSPENDED)).any():
        return False
    if count is None and apart.all() and (fates is None or not fates.any()):
        survey.doubt(
            f"each item is read as failing at some age between {start} and {end}. If those are "
            f"readings at the start and end of its life, give {start.flag('start')} "
            f"{end.flag('end')}; if not, --layout intervals."
        )
    return True


def _from_intervals(survey: Survey, span: Span, fates: Wholes | None) -> tuple[Floats, Floats]:
    start, end = survey.use(span.columns[0], "lower"), survey.use(span.columns[1], "upper")
    lower, upper = (read_times(survey, column, may_be_open=True) for column in (start, end))
    for cell in start.distinct:
        if cell.lower().lstrip("+") in ("inf", "infinity", "∞"):
            raise start.fault_in(cell, "cannot be the lower end. Swap the two ends.")
    start.refuse(np.isnan(lower) & np.isnan(upper), "has no upper end either. Give one.")
    end.refuse(upper < lower, "is below the lower end. Swap them, or correct one.")
    if fates is not None:
        left, suspended = fates == Fate.LEFT, fates == Fate.SUSPENDED
        mend = "is open, but the status is a failure. Give the end, or mark the row S."
        end.refuse((fates == Fate.FAILED) & np.isnan(upper), mend)
        if words_of(end.heading)[:2] == ["state", "end"]:
            lower = np.where(suspended, np.fmax(lower, upper), lower)
        end.refuse(
            suspended & (upper > lower),
            "is later than the start for an item that did not fail. Leave it empty; or, if the two "
            "are when the item went on and off test, give "
            f"{start.flag('start')} {end.flag('end')}.",
        )
        survived = suspended | (fates == Fate.RIGHT)
        lower, upper = (
            np.where(left, 0.0, np.where(survived, np.fmin(lower, upper), lower)),
            np.where(survived, np.nan, np.where(left, np.fmax(lower, upper), upper)),
        )
    elif "status" not in survey.named and not np.isnan(upper).any():
        marked = doubts.fates_from_other_columns(survey)
        if marked is not None:
            raise survey.fault("remarks mark survivors among intervals. Empty their upper ends.")
    return np.nan_to_num(lower, nan=0.0), np.where(np.isnan(upper), np.inf, upper)
