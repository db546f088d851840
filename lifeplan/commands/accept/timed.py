"""Tests that stop at a set time: which design to use, and what to solve for."""

import math
from dataclasses import replace

from lifeplan import limits
from lifeplan.commands.accept.by_mean import offer, search
from lifeplan.commands.accept.columns import timed_columns
from lifeplan.commands.accept.rules import count_rule, law_of, mean_rule
from lifeplan.commands.accept.typed import Answer, Keys, Name
from lifeplan.common import costs
from lifeplan.common.lives import life_in
from lifeplan.common.two_risks import is_pass_fail
from lifeplan.core.acceptance.count_design import CountDesign
from lifeplan.core.acceptance.count_rule import CountRule
from lifeplan.core.acceptance.mean_rule import MeanDesign
from lifeplan.core.acceptance.risks import Design, Risks, Sized
from lifeplan.core.distributions.lives import EXPONENTIAL
from lifeplan.core.search.costs import Terms
from lifeplan.core.search.scalar import first_whole
from lifeplan.core.search.tolerance import items_for, misses, within
from lifeplan.errors import Infeasible, InputError, KeyMixError
from lifeplan.study.numbers import plain, rounded_so_that, rounded_up

_RULE_KEYS: tuple[Name, ...] = (
    "reject_at",
    "reject_at_most",
    "critical_mean",
    "critical_mean_upper",
)
_REPLACE = " If failed items can be replaced, set replacement."


def solve_timed(keys: Keys) -> Answer:
    terms = costs.terms_of(keys)
    on_a_rig = bool(keys.given("n", "duration")) or costs.has_costs(keys)
    by_mean = keys.statistic == "mean" and not keys.replacement and on_a_rig and not keys.total_time
    if by_mean:
        keys.refuse(*_RULE_KEYS[:2], reason="a test by the mean rejects at critical_mean")
    else:
        keys.refuse(*_RULE_KEYS[2:], reason="this test is laid down by reject_at")
    if keys.alternative == "less":
        keys.refuse("reject_at_most", reason="this test rejects for many failures, at reject_at")
    if keys.alternative != "two-sided":
        keys.refuse("critical_mean_upper", reason="only a two-sided test has it")
    if not on_a_rig:
        keys.refuse("max_n", "max_duration", reason="a limit needs n, duration or the costs")

    if keys.total_time:
        plan = _spread(keys, terms)
    elif keys.n and keys.duration:
        rule = mean_rule(keys) if by_mean else count_rule(keys, keys.n, keys.duration)
        plan = Sized(rule, keys.n, keys.duration)
    else:
        return timed_columns(keys, _smallest(keys, terms, by_mean=by_mean))
    answer = timed_columns(keys, plan)
    chosen = not keys.given(*_RULE_KEYS) and keys.alpha and keys.theta1
    if chosen and misses(answer["actual_beta"], keys.beta):
        raise Infeasible(
            f"No rule by the {keys.statistic} keeps both risks in a test of this size."
            f"{offer(keys)} {_mend(keys, by_mean)}",
            **answer,
        )
    return answer


def _spread(keys: Keys, terms: Terms) -> Sized:
    """A given total time, shared among the places on a rig if there is one."""
    total, n, duration = keys.total_time, keys.n, keys.duration
    if n and duration:
        raise KeyMixError("Give total_time, or n and duration, but not all three.")
    if (n or duration or costs.has_costs(keys)) and not keys.replacement:
        raise InputError(
            "total_time fixes n times duration only if failed items are replaced. Set replacement, "
            "or give n and duration in its place."
        )
    if duration:
        n = items_for(total, duration)
    elif not n and costs.has_costs(keys):
        costs.check_trade_off(keys)
        n = CountDesign.cheapest_rig(total, terms) or terms.max_n
    plan = Sized(count_rule(keys, None, total), n, n and total / n)
    if n and (n > terms.max_n or misses(total / n, terms.max_duration)):
        raise Infeasible(f"total_time needs more than {terms.describe_limits()}. Raise a limit.")
    return plan


def _design(keys: Keys, *, by_mean: bool) -> Design:
    keys.need("theta1", "beta", reason="they set the size of the test")
    two_sided = keys.alternative == "two-sided"
    if by_mean or two_sided:
        keys.refuse(*_RULE_KEYS, reason="it is chosen with the size of this test")
    fixed = keys.one_of("reject_at", "reject_at_most")
    if not fixed or keys.alternative == "greater":
        keys.need("alpha")
    risks = Risks(keys.theta0, keys.theta1, keys.alpha or 1.0, keys.beta, two_sided)
    if by_mean:
        return MeanDesign(risks, law_of(keys))
    threshold = getattr(keys, fixed) + (not risks.less) if fixed else None
    return CountDesign(risks, keys.replacement, threshold, life_in(keys))


def _search(keys: Keys, design: Design, terms: Terms) -> Sized | None:
    if isinstance(design, CountDesign) and not (keys.n or keys.duration or costs.has_costs(keys)):
        return design.total_time()
    return search(keys, design, terms)


def _smallest(keys: Keys, terms: Terms, *, by_mean: bool) -> Sized:
    design = _design(keys, by_mean=by_mean)
    if plan := _search(keys, design, terms):
        return plan
    if isinstance(design, CountDesign) and design.threshold:
        design = replace(design, threshold=None)
        if plan := _search(keys, design, terms):
            reason = "No test keeps both risks with this rejection number"
            raise Infeasible(f"{reason}. {_offer(keys, [plan])}")
    nearest = _nearest(design, keys.n or terms.max_n, keys.duration or terms.max_duration)
    # The nearest plan fills the columns only if it keeps every key that was given.
    kept = [
        plan
        for plan in nearest
        if keys.n in (None, plan.n) and keys.duration in (None, plan.duration)
    ]
    columns = timed_columns(keys, kept[0]) if kept and not keys.given(*_RULE_KEYS) else {}
    allowed = replace(
        terms, max_n=keys.n or terms.max_n, max_duration=keys.duration or terms.max_duration
    )
    can_replace = life_in(keys) == EXPONENTIAL and not (keys.replacement or is_pass_fail(keys))
    is_rig_small = can_replace and allowed.max_duration == math.inf
    if is_pass_fail(keys):
        allowed = Terms(max_n=allowed.max_n)
    raise Infeasible(
        f"No test by the {keys.statistic} within {allowed.describe_limits()} keeps both risks."
        f"{offer(keys)} {_offer(keys, nearest)}{_REPLACE * is_rig_small}",
        **columns,
    )


def _nearest(design: Design, n: int, duration: float) -> list[Sized]:
    """Plans that work once one of the two limits is lifted, or else with the fewest items."""
    plans = [design.shortest(n, math.inf)] if n < limits.ITEMS else []
    if duration < math.inf:
        plans.append(design.fewest_items(duration, limits.ITEMS))
    if not any(plans):
        n = first_whole(lambda n: bool(design.shortest(n, math.inf)), n, 1, limits.ITEMS) or n
        plans = [design.shortest(n, math.inf)]
    return [plan for plan in plans if plan]


def _offer(keys: Keys, plans: list[Sized]) -> str:
    offers = []
    for plan in plans:
        found = timed_columns(keys, plan)
        time = plain(_rounded_time(keys, plan, plan.duration or found["total_time"]))
        size = f"n = {plan.n} for {time}" if plan.n else f"total_time = {time}"
        size = f"n = {plan.n}" if is_pass_fail(keys) else size
        rejecting = (
            f" with reject_at = {found['reject_at']}" if found.get("reject_at") is not None else ""
        )
        offers.append(size + rejecting)
    if not offers:
        return "Widen the ratio of the two products, or the risks."
    return f"The nearest by the {keys.statistic} that works is {', or '.join(offers)}."


def _rounded_time(keys: Keys, plan: Sized, time: float) -> float:
    """A count's window of times can be narrow, so rounding up may leave it."""
    rule = plan.rule
    if not isinstance(rule, CountRule):
        return rounded_up(time, 8)

    def holds(shown: float) -> bool:
        rounded = replace(rule, time=rule.time * shown / time)
        keeps_alpha = within(rounded.p_reject(keys.theta0), keys.alpha)
        return keeps_alpha and within(rounded.p_accept(keys.theta1), keys.beta)

    return rounded_so_that(holds, time, 8)


def _mend(keys: Keys, by_mean: bool) -> str:
    """The plan to offer when a test of a given size is too weak."""
    free = keys.changed(total_time=None, n=None if keys.duration else keys.n)
    free = free.changed(cost_time=None, cost_item=None)
    plan = _search(free, _design(free, by_mean=by_mean), Terms())
    return _offer(free, [plan] if plan else [])
