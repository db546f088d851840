"""From a test that is laid down to its columns."""

from dataclasses import replace

from lifeplan.commands.accept.question import AcceptanceProblem
from lifeplan.commands.accept.row import AcceptRow
from lifeplan.common.keys import costs
from lifeplan.common.keys.two_risks import risk_notes
from lifeplan.core.acceptance.count_rule import CountRule
from lifeplan.core.acceptance.mean_rule import MeanRule
from lifeplan.core.acceptance.risks import Rule, TestPlan, detectable_theta
from lifeplan.core.distributions.estimated_mean import ExactMean
from lifeplan.core.search.tolerance import MARGIN
from lifeplan.errors import Infeasible
from lifeplan.study.row import known


def fill_risks(question: AcceptanceProblem, rule: Rule, row: AcceptRow) -> None:
    """Both risks, and theta1 if that was left out."""
    theta0, theta1 = question.theta0, question.theta1
    row.actual_alpha = alpha = rule.p_reject(theta0)
    if theta1 is None:
        less = question.alternative != "greater"
        theta1 = detectable_theta(rule, theta0, known(question.keys.beta), less=less)
        if theta1 is None:
            raise Infeasible(
                "The test is too small to reject any mean life with this power. Test more items, "
                "or for longer."
            )
        if theta1 == theta0:
            raise Infeasible(
                "The power asked for is so low that the test reaches it even at theta0. Raise the "
                "power."
            )
    row.theta1, row.actual_beta = theta1, (beta := rule.p_accept(theta1))
    row.power, row.exact_alpha, row.exact_beta = 1 - beta, alpha, beta
    if isinstance(rule, MeanRule) and rule.distribution is not ExactMean:
        truth = replace(rule, distribution=ExactMean)
        row.exact_alpha, row.exact_beta = truth.p_reject(theta0), truth.p_accept(theta1)
    row.notes += risk_notes(question.keys, row.exact_alpha, row.exact_beta)
    if alpha == 0 and beta == 1:
        row.notes.append("The test is too small ever to reject at this producer's risk.")


def fill_timed(question: AcceptanceProblem, plan: TestPlan, row: AcceptRow) -> None:
    """All the columns of a test that stops at a set time."""
    keys, (rule, n, duration) = question.keys, plan
    fill_risks(question, rule, row)
    row.n, row.duration = n, duration
    if isinstance(rule, MeanRule):
        is_greater = question.alternative == "greater"
        if is_greater:
            row.critical_mean = rule.upper
        else:
            row.critical_mean = keys.critical_mean or rule.lower
        if question.alternative == "two-sided":
            row.critical_mean_upper = rule.upper
        else:
            row.critical_mean_upper = None
    elif isinstance(rule, CountRule):
        _fill_counts(question, rule, row)
    if n and duration:
        if keys.replacement:
            row.expected_replacements = n * duration / expected_theta(question, row)
        if costs.has_costs(keys):
            row.cost = question.constraints.cost(n + (row.expected_replacements or 0.0), duration)
    row.notes += costs.size_notes(keys, n)


def expected_theta(question: AcceptanceProblem, row: AcceptRow) -> float:
    """The mean life for which durations and replacements are expected."""
    if row.duration_under == "theta0":
        return question.theta0
    return known(row.theta1)


def _fill_counts(question: AcceptanceProblem, rule: CountRule, row: AcceptRow) -> None:
    if rule.at_most is None or rule.at_most < 0:
        at_most = None
    else:
        at_most = rule.at_most
    row.total_time = rule.time if rule.n is None else None
    row.reject_at_most = at_most
    if question.alternative == "greater":
        row.reject_at = at_most
    else:
        row.reject_at = rule.at_least
    if row.statistic == "mean":
        # Here the estimate is total_time/failures, so the two statistics are one test.
        # That of at_most failures must itself reject, by being above the critical value.
        few = rule.time / at_most * (1 - MARGIN) if at_most else None
        if at_most == 0:
            few = rule.time
        if question.alternative == "greater":
            row.critical_mean = few
        elif rule.at_least:
            row.critical_mean, row.critical_mean_upper = rule.time / rule.at_least, few
