"""From a test that is laid down to its columns."""

from dataclasses import replace

from lifeplan.commands.accept.typed import Answer, Keys
from lifeplan.common import costs
from lifeplan.common.two_risks import risk_notes
from lifeplan.core.acceptance.count_rule import CountRule
from lifeplan.core.acceptance.mean_rule import MeanRule
from lifeplan.core.acceptance.risks import Rule, Sized, detectable_theta
from lifeplan.core.distributions.estimated_mean import MeanLaw
from lifeplan.core.search.tolerance import MARGIN
from lifeplan.errors import Infeasible


def risk_columns(keys: Keys, rule: Rule) -> Answer:
    """Both risks, and theta1 if that was left out."""
    alpha = rule.p_reject(keys.theta0)
    theta1 = keys.theta1
    if theta1 is None:
        theta1 = detectable_theta(rule, keys.theta0, keys.beta, less=keys.alternative != "greater")
        if theta1 is None:
            raise Infeasible(
                "The test is too small to reject any mean life with this power. Test more items, "
                "or for longer.",
                actual_alpha=alpha,
            )
        if theta1 == keys.theta0:
            raise Infeasible("The test rejects even theta0 with this power.", actual_alpha=alpha)
    beta = rule.p_accept(theta1)
    exact_alpha, exact_beta = alpha, beta
    if isinstance(rule, MeanRule) and rule.law is not MeanLaw:
        truth = replace(rule, law=MeanLaw)
        exact_alpha, exact_beta = truth.p_reject(keys.theta0), truth.p_accept(theta1)
    notes = risk_notes(keys, exact_alpha, exact_beta)
    if alpha == 0 and beta == 1:
        notes.append("The test is too small ever to reject at this alpha.")
    return {
        "theta1": theta1,
        "power": 1 - beta,
        "actual_alpha": alpha,
        "actual_beta": beta,
        "exact_alpha": exact_alpha,
        "exact_beta": exact_beta,
        "note": notes,
    }


def timed_columns(keys: Keys, plan: Sized) -> Answer:
    """All the columns of a test that stops at a set time."""
    rule, n, duration = plan
    answer: Answer = risk_columns(keys, rule) | {"n": n, "duration": duration}
    if isinstance(rule, MeanRule):
        answer |= _mean_columns(keys, rule)
    elif isinstance(rule, CountRule):
        answer |= _count_columns(keys, rule)
    if n and duration:
        replacements = 0.0
        if keys.replacement:
            under = keys.theta0 if keys.duration_under == "theta0" else answer["theta1"]
            replacements = answer["expected_replacements"] = n * duration / under
        if costs.has_costs(keys):
            answer["cost"] = keys.cost_time * duration + keys.cost_item * (n + replacements)
    answer["note"] += costs.size_notes(keys, n)
    return answer


def _mean_columns(keys: Keys, rule: MeanRule) -> Answer:
    lower = keys.critical_mean or rule.lower
    if keys.alternative == "two-sided":
        return {"critical_mean": lower, "critical_mean_upper": rule.upper}
    return {"critical_mean": lower if keys.alternative == "less" else rule.upper}


def _count_columns(keys: Keys, rule: CountRule) -> Answer:
    at_most = None if rule.at_most is None or rule.at_most < 0 else rule.at_most
    answer: Answer = {
        "total_time": rule.time if rule.n is None else None,
        "reject_at": at_most if keys.alternative == "greater" else rule.at_least,
        "reject_at_most": at_most,
    }
    if keys.statistic == "mean":
        # Here the estimate is total_time/failures, so the two statistics are one test.
        # That of at_most failures must itself reject, by being above the critical value.
        few = rule.time / at_most * (1 - MARGIN) if at_most else None
        few = rule.time if at_most == 0 else few
        if keys.alternative == "greater":
            answer["critical_mean"] = few
        elif rule.at_least:
            answer |= {"critical_mean": rule.time / rule.at_least, "critical_mean_upper": few}
    return answer
