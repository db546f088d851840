"""The test by the mean, offered where that by the count fails or is dearer."""

from lifeplan.commands.accept.question import AcceptanceProblem
from lifeplan.commands.accept.row import AcceptRow
from lifeplan.common.keys import costs
from lifeplan.common.keys.basic import TestKind
from lifeplan.core.acceptance.mean_rule import MeanDesign
from lifeplan.core.acceptance.risks import Design, TestPlan
from lifeplan.core.distributions.lives import EXPONENTIAL
from lifeplan.core.search.costs import Constraints
from lifeplan.study.numbers import plain, rounded_up
from lifeplan.study.row import known

_MOST_FAILURES = 2_000  # beyond which the mean takes long to work out, for an advice


def search(keys: AcceptRow, design: Design, constraints: Constraints) -> TestPlan | None:
    """Find the test, by solving for whichever of n and duration are left out."""
    if keys.n:
        return design.shortest(keys.n, keys.duration or constraints.max_duration)
    if keys.duration:
        return design.fewest_items(keys.duration, constraints.max_n)
    costs.check_trade_off(keys)
    return design.cheapest(constraints)


def size_by_mean(question: AcceptanceProblem) -> tuple[int, float] | None:
    """n and the duration for the same question, if it has a test by the mean."""
    keys = question.keys
    on_a_rig = keys.given("n", "duration", "cost_time") and not (
        keys.replacement or keys.total_time
    )
    is_exponential = question.life == EXPONENTIAL and question.kind is not TestKind.PASS_FAIL
    if not (on_a_rig and is_exponential and keys.statistic == "count" and keys.alpha and keys.beta):
        return None
    if question.risks.discrimination().rough_failures() > _MOST_FAILURES:
        return None
    if (plan := search(keys, MeanDesign(question.risks), question.constraints)) is None:
        return None
    longest = keys.duration or question.constraints.max_duration
    return known(plan.n), keys.duration or min(rounded_up(known(plan.duration)), longest)


def offer(question: AcceptanceProblem) -> str:
    """A sentence for an infeasible row, with a space before it; or nothing."""
    if (size := size_by_mean(question)) is None:
        return ""
    return (
        " A test judged by the estimated mean life does: give statistic = mean, with n = "
        f"{size[0]} and a duration of {plain(size[1])}."
    )
