"""The test by the mean, offered where that by the count fails or is dearer."""

import math

from lifeplan.commands.accept.typed import Keys
from lifeplan.common import costs
from lifeplan.common.lives import life_in
from lifeplan.common.two_risks import is_pass_fail
from lifeplan.core.acceptance.mean_rule import MeanDesign
from lifeplan.core.acceptance.risks import Design, Risks, Sized
from lifeplan.core.distributions.lives import EXPONENTIAL
from lifeplan.core.search.costs import Terms
from lifeplan.core.search.tolerance import within
from lifeplan.study.numbers import plain, rounded_up

_MOST_FAILURES = 2_000  # beyond which the mean takes long to work out, for an aside


def search(keys: Keys, design: Design, terms: Terms) -> Sized | None:
    """For whichever of n and duration are left out."""
    if keys.n:
        return design.shortest(keys.n, keys.duration or terms.max_duration)
    if keys.duration:
        return design.fewest_items(keys.duration, terms.max_n)
    costs.check_trade_off(keys)
    return design.cheapest(terms)


def plan_by_mean(keys: Keys) -> Sized | None:
    """For the same question, as the solvers take it, if that has a test by the mean."""
    on_a_rig = keys.given("n", "duration", "cost_time") and not (
        keys.replacement or keys.total_time
    )
    has_ages = life_in(keys) != EXPONENTIAL or is_pass_fail(keys)
    if not (on_a_rig and keys.statistic == "count" and keys.alpha and keys.beta) or has_ages:
        return None
    risks = Risks(keys.theta0, keys.theta1, keys.alpha, keys.beta, keys.alternative == "two-sided")
    if risks.contrast().rough_failures() > _MOST_FAILURES:
        return None
    return search(keys, MeanDesign(risks), costs.terms_of(keys))


def size_of(keys: Keys, plan: Sized) -> tuple[int, float]:
    """Rounded up, unless that would pass a limit."""
    assert plan.n and plan.duration
    duration: float = rounded_up(plan.duration)
    if not within(duration, keys.duration or keys.max_duration or math.inf):
        duration = keys.duration or keys.max_duration
    return plan.n, keys.duration or duration


def offer(keys: Keys) -> str:
    """A sentence for an infeasible row, with a space before it; or nothing."""
    if (plan := plan_by_mean(keys)) is None:
        return ""
    n, duration = size_of(keys, plan)
    return f" The test by the mean does: statistic = mean, with n = {n} for {plain(duration)}."
