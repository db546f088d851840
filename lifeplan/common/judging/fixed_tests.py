"""Hold one history of a test to the rule of a fixed plan: in total time, in items, or in trials."""

from dataclasses import replace
from typing import cast

import numpy as np

from lifeplan.common.judging import conditions
from lifeplan.common.judging.columns import Decided, Trajectory
from lifeplan.common.judging.evidence import Count, Evidence
from lifeplan.common.judging.histories import History
from lifeplan.common.judging.item_rule import FixedTest
from lifeplan.common.keys.checks import CheckedRig
from lifeplan.core.acceptance.boundaries import Boundaries
from lifeplan.core.acceptance.checks import CheckedBoundaries
from lifeplan.core.distributions import counts as count_of
from lifeplan.core.distributions.binomial_sums import exact_cdf
from lifeplan.core.distributions.lives import EXPONENTIAL
from lifeplan.core.inference.life_data import NO_MODE, Sample
from lifeplan.core.search.tolerance import tidied
from lifeplan.study.row import known
from lifeplan.wording import counted


def places_running(history: History, n: int | None) -> int | None:
    """The items that share the time left: the rig's n, less any that were taken off for good."""
    lives = history.lives
    if n is None or not (~lives.failed & ~history.can_run).any():
        return n
    return min(n, int(lives.count[history.can_run].sum()))


def _from_here(row: Decided, fails_at: int, time: float, trials: int | None) -> None:
    """Give a running test its chance of passing, with this time left in all or for each trial."""
    if row.decision == "continue" and row.true_scale:
        allowed = fails_at - known(row.failures_seen)
        row.p_pass_from_here = count_of.fewer(allowed, time / row.true_scale, trials)


def _items_from_here(row: Decided, history: History, test: FixedTest) -> None:
    """Give a running test its chance of passing, if each item goes on to the planned end."""
    lives, finished = history.lives, test.finished(history.lives)
    if row.decision != "continue" or not row.true_scale:
        return
    running = lives.part(np.flatnonzero(history.can_run & ~finished))
    if not test.keeps_risk or running.items + lives.count[finished].sum() != test.n:
        row.notes.append(
            "The test has left its plan, so its chance of passing from here is unknown."
        )
        return
    at_end = test.life.cumulative_hazard(test.duration, row.true_scale)
    so_far = [
        test.life.cumulative_hazard(age, row.true_scale) if age else 0.0
        for age in running.lower.tolist()
    ]
    least, cdf = exact_cdf(running.count, -np.expm1(np.array(so_far) - at_end))
    place = test.fails_at - 1 - known(row.failures_seen) - least
    row.p_pass_from_here = float(cdf[min(place, len(cdf) - 1)]) if place >= 0 else 0.0


def by_total_time(
    row: Decided,
    history: History,
    running: int | None,
    total_time: float,
    fails_at: int,
    *,
    runs_to_failure: bool = False,
) -> Evidence:
    """Judge a test that rejects if failure `fails_at` comes before this total time.

    A test that `runs_to_failure` goes on to that failure, though its decision may be sure earlier.
    """
    test = Boundaries(np.full(fails_at, total_time), np.zeros(fails_at))
    times = history.failure_times(fails_at)
    row.decision, now, seen = test.decide(times, history.total_time * (1 + 1e-12))
    if row.decision == "continue" or runs_to_failure:
        seen = min(len(times), fails_at)
        if seen == fails_at:
            now = times[seen - 1]
        else:
            now = history.total_time
    if row.decision == "accept":
        row.deviate(*conditions.late_failures(history.lives.failures - seen))
    if row.decision != "reject":
        row.time_to_accept = max(0.0, tidied(total_time - now, 12))
        row.duration_to_accept = row.time_to_accept / running if running else None
    if history.recorded and row.decision == "reject":
        now = min(history.recorded.failure_times(fails_at)[seen - 1], total_time)

    row.failures_seen, row.path = seen, Trajectory(times[:seen], now, total_time, fails_at)
    row.observe(seen, now)
    _from_here(row, fails_at, total_time - now, None)
    is_whole = runs_to_failure and seen == fails_at
    return Evidence([Count(seen, Sample.of_failures([now]), ends_at_failure=is_whole)])


def by_checks(row: Decided, history: History, trials: int, fails_at: int) -> Evidence:
    """Judge a test that rejects if its checks find `fails_at` failures in so many trials."""
    n, interval = known(cast(CheckedRig, row).n), known(cast(CheckedRig, row).interval)
    end = tidied(-(-trials // n) * n * interval)
    test = CheckedBoundaries(np.full(fails_at, end), np.zeros(fails_at), n, interval)
    times = history.failure_times(fails_at)
    row.decision, now, seen = test.decide(times, history.total_time)
    if row.decision == "accept":
        row.deviate(*conditions.late_failures(history.lives.failures - seen))
    elif row.decision == "continue":
        now = history.total_time
    if row.decision != "reject":
        row.time_to_accept = tidied(end - now, 12)
        row.duration_to_accept = row.time_to_accept / n
    row.failures_seen, row.path = seen, Trajectory(times[:seen], now, end, fails_at)
    made = max(seen, int(now / interval + 1e-9))
    row.observe(seen, now)
    _from_here(row, fails_at, interval, round(end / interval) - made)
    return Evidence([Count(seen, Sample.of_failures([now]), binomial=(made, interval))])


def by_items(row: Decided, history: History, test: FixedTest) -> Evidence:
    """Judge a test that rejects if `fails_at` of its items fail before the end."""
    lives = history.lives
    row.decision, counts, left, is_added_up = test.judge(lives, history.can_run)
    row.failures_seen = counts.failures
    row.deviate(*conditions.departures(known(row.reading).lives, test.n, test.duration))
    row.deviate(*conditions.late_failures(lives.failures - counts.failures))
    if row.decision == "reject" and lives.items > test.n:
        row.notes.append(conditions.larger_test(lives.items, "item"))
    if is_added_up:
        row.notes.append(
            "The items' times are added up, by their shape if they have one. That keeps the "
            "consumer's risk, but the producer's may differ from the plan's."
        )
    if left is not None:
        row.duration_to_accept = tidied(left, 12)
        row.time_to_accept = row.duration_to_accept * lives.count[history.can_run].sum().item()
    elif row.decision == "continue":
        row.notes.append("Running these items for longer cannot complete this plan.")
    shown = _as_recorded(history, test.duration)
    if test.life == EXPONENTIAL:
        row.observe(counts.failures, counts.exposure)
    _items_from_here(row, history, test)
    if not is_added_up:
        shown = shown.stopped_at(test.duration)
    times = np.sort(np.repeat(shown.lower, (shown.count * shown.failed).astype(int))).tolist()
    row.path = Trajectory(times, shown.longest, test.duration, test.fails_at, "time on test")
    return _evidence_of_items(_as_recorded(history, test.duration), test)


def _as_recorded(history: History, duration: float) -> Sample:
    """The lives with each failure at its time on the sheet, or at the end if it counts by then."""
    if history.recorded is None:
        return history.lives
    recorded = history.recorded.lives
    counts_by_end = history.lives.upper <= duration
    upper = np.where(counts_by_end, np.minimum(recorded.upper, duration), recorded.upper)
    return replace(recorded, lower=np.minimum(recorded.lower, upper), upper=upper)


def _evidence_of_items(lives: Sample, test: FixedTest) -> Evidence:
    """All the time and all the failures, but never more than if every item had finished."""
    by_end = lives.stopped_at(test.duration)
    counts = [Count(lives.failures, lives, test.life)]
    if by_end.failures >= test.fails_at:
        counts.append(Count(by_end.failures, by_end, test.life))
    if not test.keeps_risk:
        return Evidence(counts)
    counts.append(_binomial(by_end, max(lives.items, test.n), test))
    finished = int(lives.count[test.finished(lives)].sum())
    if by_end.failures >= min(test.fails_at, finished):
        return Evidence(counts)
    return Evidence(counts, floor=_binomial(by_end, finished, test))


def _binomial(by_end: Sample, items: int, test: FixedTest) -> Count:
    """The count if this many items had each failed, as these did, or else run to the end."""
    failed = by_end.part(np.flatnonzero(by_end.failed))
    lives = Sample(
        np.append(failed.lower, test.duration),
        np.append(failed.upper, np.inf),
        np.append(failed.count, items - failed.items),
        np.append(failed.mode, NO_MODE),
    )
    return Count(failed.items, lives, test.life, (items, test.duration))


def by_trials(row: Decided, history: History, n: int, fails_at: int) -> Evidence:
    """Judge a test that rejects if `fails_at` trials fail, wherever they are in the file."""
    made, failures = round(history.total_time), history.lives.failures
    if made > n:
        row.deviate(f"The data have {counted(made, 'trial')}, and the plan has {n}.")
    if failures >= fails_at:
        row.decision = "reject"
    else:
        row.decision = "accept" if made >= n else "continue"
        row.time_to_accept = row.duration_to_accept = float(max(0, n - made))
    if row.decision == "reject" and made > n:
        row.notes.append(conditions.larger_test(made, "trial"))
    row.failures_seen = failures
    _from_here(row, fails_at, 1.0, n - made)
    row.path = Trajectory(history.failure_times(failures), made, n, fails_at, "trials")
    return Evidence([Count(failures, history.lives, binomial=(made, 1.0))])
