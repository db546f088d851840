"""The product must prove itself: an accept has to hold whenever the failures may have come."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple, TypeVar, cast

import numpy as np

from lifeplan import limits
from lifeplan.common.judging import checks, conditions
from lifeplan.common.judging.columns import Decided
from lifeplan.common.judging.conditions import at_planned_stress
from lifeplan.common.judging.sheet import Verdict, WrongLayoutError, judge_sheet, open_readings
from lifeplan.common.keys import stress
from lifeplan.common.keys.checks import Checked
from lifeplan.core.arrays import BoolArray, FloatArray
from lifeplan.core.inference.life_data import Sample
from lifeplan.core.search.tolerance import tidied
from lifeplan.errors import InputError
from lifeplan.inputs.data.reading import Lives, Reading
from lifeplan.study.row import known
from lifeplan.wording import Note

_Row = TypeVar("_Row", bound=Decided)

_NO_DEAD_TIME = Note(
    "An item whose failure was found at a check earns no time since it was last seen working. That "
    "keeps the consumer's risk, but the producer's is higher than planned.",
    "A plan with interval keeps both.",
)
_MOST_FAILURES = 10 * limits.SEQUENTIAL_FAILURES  # that need a place in the order


class History(NamedTuple):
    """One way that the test may have gone, in which each failure has one time."""

    lives: Sample  # in time at the planned stress
    can_run: BoolArray  # the items that have neither failed nor been removed
    total_time: float
    total_times: Callable[[int], FloatArray]  # at each of so many first failures
    recorded: "History | None" = None  # if the sheet gives each failure a time, the one with those

    def failure_times(self, most: int) -> list[float]:
        """The total time on test at each failure. At least `most` of them are given."""
        return [tidied(time, 14) for time in self.total_times(max(most, _MOST_FAILURES)).tolist()]


class Rule(NamedTuple):
    """How a plan decides."""

    decide: Callable[[Any, History], None]  # gives a row its verdict
    needs_times: bool = False  # whether it matters when a failure came, and not only if it counts
    is_for_least_life: bool = True
    is_in_total_time: bool = False
    stops_at_failure: bool = False  # so that the survivors share the last failure's time


def judge_unreplaced(row: Decided, n: int | None, rule: Rule) -> None:
    """Judge a test of n new items that are not replaced."""
    _judge(row, rule, _from_ages, n=n, replacement=False)


def judge_trials(row: Decided, rule: Rule) -> None:
    """Judge a fixed number of pass/fail trials, whose order does not matter."""
    _judge(row, rule, _from_trials, counts_trials=True)


def judge_log(row: Decided, n: int | None, rule: Rule, *, counts_trials: bool = False) -> None:
    """Judge a test in total time. `n` are the places on its rig, if it has any."""
    if counts_trials:
        _judge(row, rule, _in_order, needs="order", n=1, replacement=True, counts_trials=True)
        return
    settings, rule = {"n": n, "replacement": True}, rule._replace(is_in_total_time=True)
    try:
        _judge(row, rule, _in_order, needs="order", **settings)
    except InputError as error:
        try:  # the order of the failures is not needed if every order gives the same verdict
            _judge(row, rule, _in_any_order, **settings)
        except InputError:
            raise error from None


def judge_checks(row: Decided, rule: Rule) -> None:
    """Judge a test on a rig whose plan has failures found, and replaced, at checks."""
    n = getattr(row, "n", None)
    _judge(row, rule, _at_checks, n=n, replacement=True, planned_until=limits.INSPECTIONS)


def items_in_sheet(row: Decided) -> int | None:
    """The fewest items that any reading of the sheet has, if it shows its items at all."""
    readings, _ = open_readings(row, replacement=False, laws=stress.laws_given(row))
    sizes = [rival.reading.sample.items for rival in readings.rivals if not rival.unknowns]
    return min(sizes, default=None)


_Verdicts = Callable[[Rule, Decided, Reading], list[Verdict]]


def _judge(row: Decided, rule: Rule, verdicts_on: _Verdicts, **settings: Any) -> None:
    judge_sheet(
        row,
        partial(_with_tolerance, verdicts_on, rule),
        is_for_least_life=rule.is_for_least_life,
        laws=stress.laws_given(row),
        estimates=False,
        interval=getattr(row, "interval", None),
        **settings,
    )


def _with_tolerance(
    verdicts_on: _Verdicts, rule: Rule, row: Decided, reading: Reading
) -> list[Verdict]:
    """Judge a reading. If a level was a little mild, also find what the test shows at that."""
    strict, verdicts = row.copy(), verdicts_on(rule, row, reading)
    if levels := conditions.tolerated_levels(row, reading):
        strict.allows_tolerance = False
        at_true_levels = cast(Decided, verdicts_on(rule, strict, reading)[0].row)
        as_planned = cast(Decided, verdicts[0].row)
        as_planned.doubts += (
            conditions.tolerance_doubt(reading, levels, as_planned, at_true_levels),
        )
    return verdicts


def _from_ages(rule: Rule, row: Decided, reading: Reading) -> list[Verdict]:
    lives = reading.lives
    is_aged = lives.sample.entry is not None and lives.sample.entry.any()
    if is_aged or lives.replaced or not lives.has_ages:
        raise WrongLayoutError(
            f"{reading.name}: this plan is for new items that are not replaced, so it needs each "
            "one's own time from the start. lifeplan worksheet prints a sheet for that."
        )
    return _in_order(rule, row, reading)


def _from_trials(rule: Rule, row: Decided, reading: Reading) -> list[Verdict]:
    lives = reading.lives._replace(last_seen=None)
    return [Verdict(_decided(rule, row, _history(lives, lives)))]


def _at_checks(rule: Rule, row: Decided, reading: Reading) -> list[Verdict]:
    n, interval = vars(row)["n"], known(cast(Checked, row).interval)
    times, failures, now = checks.total_times_at_checks(row, reading, n, interval)

    def total_times(most: int) -> FloatArray:
        return np.repeat(times, np.diff(np.minimum(failures.cumsum(), most), prepend=0).astype(int))

    sample = reading.sample
    return [
        Verdict(_decided(rule, row, History(sample, ~sample.failed, tidied(now, 14), total_times)))
    ]


def _in_order(rule: Rule, row: Decided, reading: Reading) -> list[Verdict]:
    lives = at_planned_stress(row, reading)
    if rule.stops_at_failure and not row.monitoring:
        lives = lives.stopped_at_failure()
    earliest, latest = _bounds(lives)
    if earliest is latest:
        return [Verdict(_decided(rule, row, latest))]
    if (rule.is_in_total_time or rule.needs_times) and rule.is_for_least_life:
        row.notes.append(_NO_DEAD_TIME)
    early, late = _decided(rule, row, earliest), _decided(rule, row, latest)
    return _holding_for_both(rule, early, late, is_recorded=earliest.recorded is not None)


def _bounds(lives: Lives) -> tuple[History, History]:
    """The earliest and the latest history. They are one if every failure's time is known."""
    latest = _history(_at_latest(lives), lives)
    has_single_times = lives.has_times and not lives.sample.grouped.any()
    if not lives.sample.failures or (has_single_times and lives.last_seen is None):
        return latest, latest
    earliest = _history(_at_earliest(lives), lives)
    if has_single_times and lives.layout != "trials":
        return earliest._replace(recorded=latest), latest
    if not lives.has_times or lives.replaced:
        return _one_after_another(earliest), _all_at_the_end(latest)
    return earliest, latest


def _holding_for_both(
    rule: Rule, early: Decided, late: Decided, *, is_recorded: bool
) -> list[Verdict]:
    """The verdict, from those for the earliest and the latest times of the failures."""
    may_be_exact = is_recorded and not early.monitoring
    if (early.decision, early.failures_seen) == (late.decision, late.failures_seen):
        is_lost = late.decision == "reject"
        return [Verdict(late if may_be_exact and rule.needs_times and is_lost else early)]
    if early.decision == "accept" and late.decision != "accept":
        return [Verdict(late)]
    is_open = rule.needs_times and early.decision == "reject" and late.decision != "reject"
    if not is_open or early.monitoring == "checks":
        early.notes.append(_found_at_a_check(may_be_exact=may_be_exact))
        return [Verdict(early)]
    if may_be_exact and late.decision == "continue":
        return [Verdict(late)]
    cause = "It matters when the failures came, and the sheet shows only when they were found."
    as_exact = {"monitoring": "continuous"} if may_be_exact else {}
    return [
        Verdict(early, {"monitoring": "checks"}, "each came as early as it could have", cause),
        Verdict(late, as_exact, "each came at the time that is written", cause),
    ]


def _found_at_a_check(*, may_be_exact: bool) -> str:
    note = "A failure that was found at a check counts from when the item was last seen working."
    if may_be_exact:
        return Note(note, "If the items were watched all the time, give --monitoring continuous.")
    return note


def _in_any_order(rule: Rule, row: Decided, reading: Reading) -> list[Verdict]:
    together, latest = _bounds(at_planned_stress(row, reading))
    first, last = _one_after_another(together), _longest_first(latest)
    cause = "It does not say when each item started."
    return [
        Verdict(_decided(rule, row, together), {}, "all the items started together", cause),
        Verdict(_decided(rule, row, first), cause=cause, is_extreme=True),
        Verdict(_decided(rule, row, last), cause=cause, is_extreme=True),
    ]


def _decided(rule: Rule, row: _Row, history: History) -> _Row:
    copy = row.copy()
    rule.decide(copy, history)
    return copy


def _history(timed: Lives, as_read: Lives) -> History:
    sample = timed.sample
    can_run = ~sample.failed
    if timed.removed is not None:
        can_run &= ~timed.removed
    clocked, started = sample, timed.started
    if timed.layout == "chamber" and timed.replaced:
        clocked, started = _without_dead_time(sample, as_read.sample)
    exposure = (as_read.sample if timed.layout == "trials" else clocked).exposure
    return History(sample, can_run, tidied(exposure, 14), partial(clocked.total_times, started))


def _without_dead_time(timed: Sample, as_found: Sample) -> tuple[Sample, FloatArray]:
    """A rig's places, less each one from its failure until that was found. With their starts."""
    dead = np.flatnonzero(timed.failed & (timed.lower < as_found.lower))
    assert timed.entry is not None
    entry = np.append(timed.entry, timed.lower[dead])
    places = Sample(
        np.append(timed.lower, as_found.lower[dead]),
        np.append(timed.upper, np.full(len(dead), np.inf)),
        np.append(timed.count, -timed.count[dead]),
        np.append(timed.mode, timed.mode[dead]),
        entry=entry,
    )
    return places, entry


def _at_latest(lives: Lives) -> Lives:
    sample = lives.sample
    times = np.where(sample.failed, sample.upper, sample.lower)
    return lives._replace(sample=replace(sample, lower=times))


def _at_earliest(lives: Lives) -> Lives:
    """Each failure that was found at a check comes just after the item was last seen working."""
    sample = lives.sample
    if lives.last_seen is None:
        times = sample.lower
    else:
        times = lives.last_seen
    was_seen = sample.failed & (times > 0) & (times < sample.upper)
    times = np.where(was_seen, np.nextafter(times, np.inf), times)
    entry, started = sample.entry, lives.started
    if sample.entry is not None:
        # On a rig with replacement a failure has no time of its own, and enters where it happens.
        entry = np.minimum(sample.entry, times)
        if started is not None:
            started = started + entry - sample.entry
    upper = np.where(sample.failed, times, np.inf)
    earliest = replace(sample, lower=times, upper=upper, entry=entry)
    return lives._replace(sample=earliest, started=started)


def _failure_ages(lives: Sample, most: int, *, are_rising: bool) -> FloatArray:
    """The shortest of them in rising order, or the longest in falling order."""
    ages, counts = lives.time_at_risk[lives.failed], lives.count[lives.failed]
    order = np.argsort(ages if are_rising else -ages)
    repeats = np.diff(np.minimum(counts[order].cumsum(), most), prepend=0)
    return np.repeat(ages[order], repeats.astype(int))


def _one_after_another(history: History) -> History:
    """The earliest order: the items that failed ran first, in turn, and the shortest life first."""

    def total_times(most: int) -> FloatArray:
        return _failure_ages(history.lives, most, are_rising=True).cumsum()

    return history._replace(total_times=total_times)


def _longest_first(history: History) -> History:
    """The latest order: the survivors ran first, and then the others together or in turn."""
    lives = history.lives
    failed = lives.part(np.flatnonzero(lives.failed))

    def total_times(most: int) -> FloatArray:
        in_turn = _failure_ages(lives, most, are_rising=False).cumsum()
        later = np.maximum(in_turn, failed.total_times(most=most))
        return np.asarray(lives.exposure - failed.exposure + later)

    return history._replace(total_times=total_times)


def _all_at_the_end(history: History) -> History:
    """The latest order, where nothing is known of when the failures came."""

    def total_times(most: int) -> FloatArray:
        return np.full(min(most, history.lives.failures), history.total_time)

    return history._replace(total_times=total_times)
