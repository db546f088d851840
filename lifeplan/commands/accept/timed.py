"""Tests that stop at a set time: which design to use, and what to solve for."""

import math
from dataclasses import replace

from lifeplan import limits
from lifeplan.commands.accept.by_mean import offer, search
from lifeplan.commands.accept.columns import fill_timed
from lifeplan.commands.accept.question import AcceptanceProblem
from lifeplan.commands.accept.row import AcceptRow
from lifeplan.commands.accept.rules import count_rule, distribution_of, mean_rule
from lifeplan.common.keys import costs
from lifeplan.common.keys.basic import TestKind
from lifeplan.core.acceptance.count_design import CountDesign
from lifeplan.core.acceptance.count_rule import CountRule
from lifeplan.core.acceptance.mean_rule import MeanDesign
from lifeplan.core.acceptance.risks import Design, TestPlan
from lifeplan.core.distributions.lives import EXPONENTIAL
from lifeplan.core.search.costs import Constraints
from lifeplan.core.search.scalar import first_integer
from lifeplan.core.search.tolerance import items_for, misses, within
from lifeplan.errors import Infeasible, InputError, KeyMixError
from lifeplan.study.numbers import plain, rounded_so_that, rounded_up
from lifeplan.study.row import known

_RULE_KEYS = AcceptRow.names("reject_at", "reject_at_most", "critical_mean", "critical_mean_upper")
_REPLACE = " If failed items can be replaced, set replacement."


def solve_timed(question: AcceptanceProblem, row: AcceptRow) -> None:
    """Fill in the row of a time-terminated test."""
    keys = question.keys
    on_a_rig = bool(keys.given("n", "duration")) or costs.has_costs(keys)
    by_mean = keys.statistic == "mean" and not keys.replacement and on_a_rig and not keys.total_time
    _check_keys(question, on_a_rig=on_a_rig, by_mean=by_mean)
    if keys.total_time:
        plan = _share_out(question, keys.total_time)
    elif keys.n and keys.duration:
        rule = (mean_rule if by_mean else count_rule)(question, keys.n, keys.duration)
        plan = TestPlan(rule, keys.n, keys.duration)
    else:
        fill_timed(question, _smallest(question, row, by_mean=by_mean), row)
        return
    fill_timed(question, plan, row)
    is_chosen = not keys.given(*_RULE_KEYS) and keys.alpha and question.theta1
    if is_chosen and misses(row.actual_beta, keys.beta):
        raise Infeasible(
            f"No rule by the {keys.statistic} keeps both risks in a test of this size."
            f"{offer(question)} {_hint(question, by_mean=by_mean)}"
        )


def _check_keys(question: AcceptanceProblem, *, on_a_rig: bool, by_mean: bool) -> None:
    keys = question.keys
    costs.constraints_of(keys)
    if by_mean:
        keys.refuse(
            *_RULE_KEYS[:2], reason="a test judged by the mean life rejects at critical_mean"
        )
    else:
        keys.refuse(*_RULE_KEYS[2:], reason="this test is set by its rejection number, reject_at")
    if question.alternative == "less":
        keys.refuse("reject_at_most", reason="this test rejects for many failures, at reject_at")
    if question.alternative != "two-sided":
        keys.refuse("critical_mean_upper", reason="only a two-sided test has it")
    if not on_a_rig:
        keys.refuse(
            "max_n",
            "max_duration",
            reason="a limit applies only to a plan with n, duration or the costs",
        )


def _share_out(question: AcceptanceProblem, total: float) -> TestPlan:
    """A given total time, shared among the places on a rig if there is one."""
    keys, constraints = question.keys, question.constraints
    n, duration = keys.n, keys.duration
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
        n = CountDesign.cheapest_rig(total, constraints) or constraints.max_n
    plan = TestPlan(count_rule(question, None, total), n, n and total / n)
    if n and (n > constraints.max_n or misses(total / n, constraints.max_duration)):
        raise Infeasible(
            f"total_time needs more than {constraints.describe_limits()}. Raise a limit."
        )
    return plan


def _design(question: AcceptanceProblem, *, by_mean: bool) -> Design:
    keys = question.keys
    keys.need("theta1", "beta", reason="the two risks set the size of the test")
    if by_mean or question.alternative == "two-sided":
        keys.refuse(*_RULE_KEYS, reason="it is chosen with the size of this test")
    fixed = keys.one_of("reject_at", "reject_at_most")
    if not fixed or question.alternative == "greater":
        keys.need("alpha")
    risks = question.risks
    if by_mean:
        return MeanDesign(risks, distribution_of(keys))
    if fixed:
        threshold = getattr(keys, fixed) + (not risks.less)
    else:
        threshold = None
    return CountDesign(risks, keys.replacement, threshold, question.life)


def _search(keys: AcceptRow, design: Design, constraints: Constraints) -> TestPlan | None:
    if isinstance(design, CountDesign) and not (keys.n or keys.duration or costs.has_costs(keys)):
        return design.total_time()
    return search(keys, design, constraints)


def _smallest(question: AcceptanceProblem, row: AcceptRow, *, by_mean: bool) -> TestPlan:
    keys, constraints = question.keys, question.constraints
    design = _design(question, by_mean=by_mean)
    if plan := _search(keys, design, constraints):
        return plan
    if isinstance(design, CountDesign) and design.threshold:
        design = replace(design, threshold=None)
        if plan := _search(keys, design, constraints):
            reason = "No test keeps both risks with this rejection number"
            raise Infeasible(f"{reason}. {_offer(question, [plan])}")
    nearest = _nearest(
        design, keys.n or constraints.max_n, keys.duration or constraints.max_duration
    )
    # The nearest plan fills the columns only if it keeps every key that was given.
    kept = [
        plan
        for plan in nearest
        if keys.n in (None, plan.n) and keys.duration in (None, plan.duration)
    ]
    if kept and not keys.given(*_RULE_KEYS):
        fill_timed(question, kept[0], row)
    allowed = replace(
        constraints,
        max_n=keys.n or constraints.max_n,
        max_duration=keys.duration or constraints.max_duration,
    )
    can_replace = question.life == EXPONENTIAL and question.kind is TestKind.TIME_TERMINATED
    is_rig_small = can_replace and not keys.replacement and allowed.max_duration == math.inf
    if question.kind is TestKind.PASS_FAIL:
        allowed = Constraints(max_n=allowed.max_n)
    raise Infeasible(
        f"No test by the {keys.statistic} within {allowed.describe_limits()} keeps both risks."
        f"{offer(question)} {_offer(question, nearest)}{_REPLACE if is_rig_small else ''}"
    )


def _nearest(design: Design, n: int, duration: float) -> list[TestPlan]:
    """Plans that work once one of the two limits is lifted, or else with the fewest items."""
    if n < limits.ITEMS:
        plans = [design.shortest(n, math.inf)]
    else:
        plans = []
    if duration < math.inf:
        plans.append(design.fewest_items(duration, limits.ITEMS))
    if not any(plans):
        n = first_integer(lambda n: bool(design.shortest(n, math.inf)), n, 1, limits.ITEMS) or n
        plans = [design.shortest(n, math.inf)]
    return [plan for plan in plans if plan]


def _offer(question: AcceptanceProblem, plans: list[TestPlan]) -> str:
    keys, offers = question.keys, []
    for plan in plans:
        fill_timed(question, plan, found := keys.copy())
        time = plain(_rounded_time(question, plan, plan.duration or known(found.total_time)))
        if plan.n:
            size = f"n = {plan.n} for {time}"
        else:
            size = f"total_time = {time}"
        if question.kind is TestKind.PASS_FAIL:
            size = f"n = {plan.n}"
        if found.reject_at is None:
            rule = ""
        else:
            rule = f" with reject_at = {found.reject_at}"
        offers.append(size + rule)
    if not offers:
        return "Raise the discrimination ratio, or the risks."
    return f"The nearest test by the {keys.statistic} that works is {', or '.join(offers)}."


def _rounded_time(question: AcceptanceProblem, plan: TestPlan, time: float) -> float:
    """Round a solved time so that the risks still hold.

    A count's window of times can be narrow, so rounding up may leave it.
    """
    rule, risks = plan.rule, question.risks
    if not isinstance(rule, CountRule):
        return rounded_up(time, 8)

    def holds(shown: float) -> bool:
        rounded = replace(rule, time=rule.time * shown / time)
        keeps_alpha = within(rounded.p_reject(risks.theta0), risks.alpha)
        return keeps_alpha and within(rounded.p_accept(risks.theta1), risks.beta)

    return rounded_so_that(holds, time, 8)


def _hint(question: AcceptanceProblem, *, by_mean: bool) -> str:
    """The plan to offer when a test of a given size is too weak."""
    keys = question.keys.changed(total_time=None, cost_time=None, cost_item=None)
    free = replace(question, keys=keys.changed(n=None) if keys.duration else keys)
    plan = _search(free.keys, _design(free, by_mean=by_mean), Constraints())
    return _offer(free, [plan] if plan else [])
