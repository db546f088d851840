"""The verdict on an acceptance test's data."""

import math
from collections.abc import Callable
from functools import partial

from lifeplan.commands.accept.question import kind_of
from lifeplan.commands.accept.row import AcceptRow
from lifeplan.commands.accept.rules import is_by_count
from lifeplan.common.judging import conditions, fixed_tests, histories
from lifeplan.common.judging.evidence import Count, Evidence, fill_limits
from lifeplan.common.judging.histories import History, Rule
from lifeplan.common.judging.item_rule import FixedTest
from lifeplan.common.keys.basic import TestKind
from lifeplan.common.keys.lives import life_in
from lifeplan.common.keys.two_risks import Hypotheses
from lifeplan.core.distributions import gamma
from lifeplan.errors import InputError
from lifeplan.study.row import known

_Apply = Callable[[AcceptRow, History], Evidence]


def judge(row: AcceptRow) -> None:
    """Give a solved row the verdict on its data."""
    kind = kind_of(row)
    if row.alternative == "less" and (is_by_count(row) or kind is TestKind.FAILURE_TERMINATED):
        row.true_scale = Hypotheses(1.0, None, life_in(row), row.acceleration).true_scale(row)
    if kind is TestKind.FAILURE_TERMINATED:
        rule = _rule(row, _at_failures)._replace(needs_times=True, stops_at_failure=True)
        if _is_replaced(row):
            histories.judge_log(row, row.n, rule)
        else:
            histories.judge_unreplaced(row, row.n, rule)
    elif not is_by_count(row):
        rule = _rule(row, _by_mean, is_by_count=False)._replace(needs_times=True)
        histories.judge_unreplaced(row, row.n, rule)
    elif row.reject_at is None:
        raise InputError("No outcome of this test rejects, so it cannot be judged. Enlarge it.")
    elif kind is TestKind.PASS_FAIL:
        by_trials = partial(fixed_tests.by_trials, n=known(row.n), fails_at=_fails_at(row))
        histories.judge_trials(row, _rule(row, by_trials))
    elif row.is_replaced_at_checks:
        by_checks = partial(fixed_tests.by_checks, trials=row.trials, fails_at=_fails_at(row))
        histories.judge_checks(row, _rule(row, by_checks))
    elif row.total_time:
        histories.judge_log(row, row.n, _rule(row, _by_total_time))
    else:
        by_items = partial(fixed_tests.by_items, test=_fixed_test(row))
        histories.judge_unreplaced(row, row.n, _rule(row, by_items))


def _rule(row: AcceptRow, apply: _Apply, *, is_by_count: bool = True) -> Rule:
    """The test that is passed by few failures is judged first. Other alternatives amend that."""
    confidence = 1 - min(row.beta or known(row.exact_beta), 0.5)

    def decide(row: AcceptRow, history: History) -> None:
        evidence = apply(row, history)
        if is_by_count and row.alternative != "less":
            _amend(row)
        fill_limits(row, evidence, confidence, row.mission_time)

    return Rule(decide, is_for_least_life=row.alternative == "less")


def _fails_at(row: AcceptRow) -> int:
    """Against a longer life, reject_at is the most failures that still reject."""
    return known(row.reject_at) + (row.alternative == "greater")


def _is_replaced(row: AcceptRow) -> bool:
    return row.replacement or not row.n


def _by_total_time(row: AcceptRow, history: History) -> Evidence:
    running = fixed_tests.places_running(history, row.n)
    return fixed_tests.by_total_time(row, history, running, known(row.total_time), _fails_at(row))


def _at_failures(row: AcceptRow, history: History) -> Evidence:
    """Judge a failure-terminated test.

    Once the items have run so many critical means in all, the estimate must be above it.
    """
    failures, running = known(row.reject_at), fixed_tests.places_running(history, row.n)
    if not _is_replaced(row):
        row.deviate(*conditions.departures(known(row.reading).lives, known(row.n), None))
        running = int(history.lives.count[history.can_run].sum())
    total_time = failures * known(row.critical_mean)
    return fixed_tests.by_total_time(
        row, history, running, total_time, failures, runs_to_failure=True
    )


def _fixed_test(row: AcceptRow) -> FixedTest:
    life, fails_at = life_in(row), _fails_at(row)
    scale = known(row.theta1) / life.mean_per_scale / row.acceleration
    beta = max(row.beta or 0, known(row.exact_beta))
    if row.alternative == "less" and beta > 0:
        needed = gamma.isf(fails_at, beta)
    else:
        needed = None
    return FixedTest(known(row.n), known(row.duration), fails_at, life, scale, needed)


def _amend(row: AcceptRow) -> None:
    """A test against a longer life rejects on few failures, so running on may lead to that."""
    is_greater, path = row.alternative == "greater", known(row.path)
    are_few = row.reject_at_most is not None and known(row.failures_seen) <= row.reject_at_most
    if row.decision == "accept" and (is_greater or are_few):
        row.decision = "reject"
    elif row.decision == "reject" and is_greater:
        row.decision = "accept"
    elif row.decision == "continue":
        row.notes.append(f"The test is to run to {path.end:.6g} ({path.clock}).")
    row.time_to_accept = row.duration_to_accept = 0.0 if row.decision == "accept" else None
    row.path = path._replace(fails_at=None)


def _by_mean(row: AcceptRow, history: History) -> Evidence:
    """Its rule holds only for the whole test, so nothing is added up."""
    n, duration = known(row.n), known(row.duration)
    fixed_tests.by_items(row, history, FixedTest(n, duration, n + 1, life_in(row), 1.0))
    lives = history.lives.stopped_at(duration)
    lower, upper = known(row.critical_mean), row.critical_mean_upper or math.inf
    if row.alternative == "greater":
        lower, upper = 0.0, lower
    # The estimate that the test will give if nothing more fails. Any failure lowers it.
    total_time = float(lives.count @ (lives.lower * lives.failed)) + (n - lives.failures) * duration
    if lives.failures:
        mean: float = total_time / lives.failures
    else:
        mean = math.inf
    if lives.items <= n and mean <= lower:
        row.decision, row.time_to_accept, row.duration_to_accept = "reject", None, None
    elif mean > upper:
        if row.decision == "accept":
            row.decision = "reject"
        row.time_to_accept = row.duration_to_accept = None
    row.path = known(row.path)._replace(fails_at=None)
    return Evidence([Count(lives.failures, lives, life_in(row))])
