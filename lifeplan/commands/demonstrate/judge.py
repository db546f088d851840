"""The verdict on a demonstration's data. All is in time on test."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from lifeplan.commands.demonstrate import question
from lifeplan.commands.demonstrate.row import DemonstrateRow
from lifeplan.common.judging import fixed_tests, histories
from lifeplan.common.judging.evidence import Evidence, fill_limits
from lifeplan.common.judging.histories import History, Rule
from lifeplan.common.judging.item_rule import FixedTest
from lifeplan.core.acceptance.demonstration import Demonstration
from lifeplan.core.distributions.lives import EXPONENTIAL
from lifeplan.core.inference.conjugate_priors import InverseGamma
from lifeplan.core.search.tolerance import misses
from lifeplan.study.row import known


def judge(row: DemonstrateRow) -> None:
    """Give a solved row the verdict on its data."""
    test, scale = _on_test(row), question.scale_of(row) / row.acceleration
    confidence = known(row.confidence)
    if row.true_theta:
        row.true_scale = row.true_theta / test.life.mean_per_scale / row.acceleration
    elif row.true_reliability:
        in_use = test.life.scale_for(row.true_reliability, row.mission_time or 1.0)
        row.true_scale = in_use / row.acceleration
    keeps_risk = not misses(confidence, row.actual_confidence)
    if not keeps_risk:
        row.notes.append("The product is accepted only once the data reach that confidence.")

    def rule(apply: Callable[[DemonstrateRow, History], Evidence]) -> Rule:
        def decide(row: DemonstrateRow, history: History) -> None:
            evidence = apply(row, history)
            fill_limits(row, evidence, confidence, row.mission_time, test.prior)
            row.achieved_confidence = evidence.confidence(scale, test.prior)

        return Rule(decide, stops_at_failure=test.stopped_by_failure)

    if question.is_pass_fail(row):
        if keeps_risk:
            n = test.n
        else:
            n = test.items_needed(scale, confidence) or test.n
        histories.judge_trials(
            row, rule(partial(fixed_tests.by_trials, n=n, fails_at=test.fails_at))
        )
    elif row.is_replaced_at_checks:
        trials = test.n if keeps_risk else test.items_needed(scale, confidence) or test.n
        by_checks = partial(fixed_tests.by_checks, trials=trials, fails_at=test.fails_at)
        histories.judge_checks(row, rule(by_checks))
    elif test.replacement:
        if keeps_risk:
            total_time = _total_time(row)
        else:
            total_time = test.time_needed(scale, confidence)

        def by_total_time(row: DemonstrateRow, history: History) -> Evidence:
            running = fixed_tests.places_running(history, row.n)
            return fixed_tests.by_total_time(row, history, running, total_time, test.fails_at)

        histories.judge_log(row, row.n, rule(by_total_time))
    else:
        needed = _hazard_needed(test, scale, confidence)
        plan = FixedTest(
            test.n, known(row.duration), test.fails_at, test.life, scale, needed, keeps_risk
        )
        histories.judge_unreplaced(row, test.n, rule(partial(fixed_tests.by_items, test=plan)))


def _on_test(row: DemonstrateRow) -> Demonstration:
    """The planned test, with its prior brought from time in use to time on test."""
    test = question.planned_test(row)
    prior = question.test_as_given(row.asked, row.acceleration).prior
    if isinstance(prior, InverseGamma):
        prior = InverseGamma(prior.failures, prior.time / row.acceleration)
    return replace(test, prior=prior)


def _total_time(row: DemonstrateRow) -> float:
    """A rig runs for the duration that was printed, which is rounded."""
    if row.n and row.duration and not row.given("total_time"):
        return row.n * row.duration
    return known(row.total_time)


def _hazard_needed(test: Demonstration, scale: float, confidence: float) -> float:
    """The total time that shows the requirement, in multiples of its scale."""
    in_total = replace(test, n=1, replacement=True, life=EXPONENTIAL)
    return in_total.time_needed(scale, confidence) / scale
