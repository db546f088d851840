"""The decision on a running test: from its data file, or from its failure times as keys."""

from functools import partial

from lifeplan.commands.sequential.plan import Plan
from lifeplan.commands.sequential.rounding import bench_lines
from lifeplan.commands.sequential.row import SequentialRow
from lifeplan.common.judging import histories
from lifeplan.common.judging.columns import Trajectory
from lifeplan.common.judging.fixed_tests import places_running
from lifeplan.common.judging.histories import History, Rule
from lifeplan.common.judging.sheet import WrongLayoutError
from lifeplan.common.keys.data import refuse_reading_keys
from lifeplan.common.keys.two_risks import is_pass_fail
from lifeplan.core.inference.after_sequential import limits_after
from lifeplan.study.notes import Caution
from lifeplan.study.row import known
from lifeplan.wording import counted


def judge(plan: Plan) -> None:
    """Give the plan's row the decision so far, if the keys say anything of a running test."""
    row, keys = plan.row, plan.row.asked
    keys.one_of("total_time", "duration")
    if keys.one_of("failure_times", "data") == "data":
        row.printed_rule = bench_lines(keys)
        rule = Rule(partial(_from_history, plan), needs_times=True)
        if keys.interval:
            histories.judge_checks(row, rule)
        else:
            histories.judge_log(row, keys.n, rule, counts_trials=is_pass_fail(keys))
        return
    refuse_reading_keys(keys)
    if keys.given("failure_times", "total_time", "duration"):
        times = _from_keys(row)
        _decide(plan, row, times, max(times, default=0.0), row.n)
        row.to_review = 0 if row.decision == "accept" else None
    else:
        row.notes += row.unused("confidence", reason="it is for the limits after a decision")


def _from_history(plan: Plan, row: SequentialRow, history: History) -> None:
    times = history.failure_times(plan.boundaries.reject_at)
    _decide(plan, row, times, history.total_time, places_running(history, row.n))
    later = history.lives.failures - known(row.failures_seen)
    if later and row.decision == "accept":
        row.notes.append(
            f"The data have {counted(later, 'failure')} after that decision, which ended the test."
        )


def _from_keys(row: SequentialRow) -> list[float]:
    """The failure times, in total time on test."""
    keys = row.asked
    times = sorted(keys.failure_times or ())
    if times != list(keys.failure_times or ()):
        row.notes.append(
            "The failure times were sorted. Each is taken as a time from the start, not as a "
            "time between failures."
        )
    if keys.duration is not None:
        return [time * known(keys.n) for time in times]
    if times and (keys.n or 1) > 1 and keys.total_time is None:
        row.notes.append(
            Caution(
                "The failure times are taken as total time, summed over the items.",
                "If they are time in the chamber, give duration, the chamber's time so far.",
            )
        )
    return times


def _time_so_far(keys: SequentialRow, times: list[float], logged: float) -> float:
    """The total time on test as the keys give it, or else as far as the log goes."""
    if keys.duration is None:
        now = keys.total_time
    else:
        now = keys.duration * known(keys.n)
    if now is not None and logged > now * (1 + 1e-12):
        raise WrongLayoutError(
            f"The log reaches {logged:.10g}, beyond the total_time of {now:.10g}. Both are total "
            "time on test, summed over the items."
        )
    are_trials = len(set(times)) == len(times) and all(t and not t % 1 for t in times)
    if is_pass_fail(keys) and not are_trials:
        raise WrongLayoutError(
            "Give the number of each trial that failed: whole, from 1, and only once."
        )
    return logged if now is None else now


def _decide(
    plan: Plan, row: SequentialRow, times: list[float], logged: float, running: int | None
) -> None:
    hypotheses, boundaries, *_ = plan
    now = _time_so_far(row.asked, times, logged)
    row.decision, time, row.failures_seen = decision = boundaries.decide(times, now)
    row.time_to_accept = {"continue": time - now, "accept": 0.0}.get(decision.verdict)
    if running and row.time_to_accept is not None:
        row.duration_to_accept = row.time_to_accept / running
    row.path = Trajectory(times[: decision.failures], min(time, now))
    if row.decision == "continue":
        if not is_pass_fail(row):
            row.observe(decision.failures, now)
        if scale := hypotheses.true_scale(row):
            row.p_pass_from_here = boundaries.after(decision.failures, now).outcomes(scale).p_accept
        return
    row.decided_at = time
    lower, upper = limits_after(boundaries, decision, (1 - row.confidence) / 2)
    if not is_pass_fail(row):
        row.theta_lower = hypotheses.in_use(lower)
        row.theta_upper = hypotheses.in_use(upper)
    if row.mission_time or is_pass_fail(row):
        row.reliability_lower = hypotheses.reliability(lower, row.mission_time)
        row.reliability_upper = hypotheses.reliability(upper, row.mission_time)
