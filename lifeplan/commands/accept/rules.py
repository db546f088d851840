"""The decision rule for a timed test of a given size: as given, or from alpha, or from beta."""

import math
from dataclasses import replace

from lifeplan.commands.accept.question import AcceptanceProblem
from lifeplan.commands.accept.row import AcceptRow
from lifeplan.common.keys.lives import life_in
from lifeplan.core.acceptance import count_rule as count_test
from lifeplan.core.acceptance import mean_rule as mean_test
from lifeplan.core.acceptance.count_rule import CountRule
from lifeplan.core.acceptance.failure_rule import FailureRule
from lifeplan.core.acceptance.mean_rule import MeanRule
from lifeplan.core.acceptance.risks import Rule
from lifeplan.core.distributions.estimated_mean import ExactMean, PassMean
from lifeplan.errors import InputError
from lifeplan.study.row import known
from lifeplan.wording import counted


def distribution_of(keys: AcceptRow) -> type[ExactMean]:
    """Choose the exact distribution of the estimated mean, or PASS's."""
    if keys.method == "pass":
        return PassMean
    return ExactMean


def is_by_count(row: AcceptRow) -> bool:
    """Tell whether the rule counts failures, and does not estimate the mean life."""
    rigless = row.replacement or row.n is None
    return bool(row.termination == "time" and (row.statistic == "count" or rigless))


def check_reachable(failures: int, unreplaced: int | None) -> None:
    """Refuse a rejection number that is more than the items that can fail."""
    if unreplaced and failures > unreplaced:
        raise InputError(
            f"Only {counted(unreplaced, 'item')} can fail, so lower reject_at, or set replacement."
        )


def count_rule(question: AcceptanceProblem, n: int | None, duration: float) -> CountRule:
    """Return the rule that counts failures: as it is given, or else from a risk."""
    keys, alternative, life = question.keys, question.alternative, question.life
    time = duration
    if n and keys.replacement:  # then only the total time matters
        time, n = n * duration, None
    if alternative == "greater":
        name = keys.one_of("reject_at", "reject_at_most")
        given = {"at_most": getattr(keys, name)} if name else {}
    else:
        both = {"at_least": keys.reject_at, "at_most": keys.reject_at_most}
        given = {side: count for side, count in both.items() if count is not None}
    check_reachable(max(given.values(), default=0), n)

    if _is_whole(question, len(given)):
        rule = CountRule(n, time, life=life)
    elif keys.alpha:
        rule = count_test.rule_for_alpha(n, time, question.theta0, keys.alpha, alternative, life)
    else:
        rule = count_test.rule_for_beta(
            n, time, known(question.theta1), known(keys.beta), alternative == "less", life
        )
    rule = replace(
        rule,
        at_least=given.get("at_least", rule.at_least),
        at_most=given.get("at_most", rule.at_most),
    )
    if rule.at_least is not None and rule.at_most is not None and rule.at_most >= rule.at_least:
        raise InputError("reject_at_most must be below reject_at, or every count would reject.")
    return rule


def mean_rule(question: AcceptanceProblem, n: int, duration: float) -> MeanRule:
    """Return the rule on the estimated mean life: as it is given, or else from a risk."""
    keys = question.keys
    alternative = question.alternative
    distribution = distribution_of(question.keys)
    less = alternative != "greater"
    both = {"lower" if less else "upper": keys.critical_mean}
    if less:
        both["upper"] = keys.critical_mean_upper
    given = {side: value for side, value in both.items() if value is not None}

    if _is_whole(question, len(given)):
        rule = MeanRule(n, duration, distribution=distribution)
    elif keys.alpha:
        rule = mean_test.rule_for_alpha(
            n, duration, question.theta0, keys.alpha, alternative, distribution
        )
    else:
        value = duration * mean_test.critical_value(
            distribution(n, duration / known(question.theta1)), known(keys.beta), below=not less
        )
        rule = MeanRule(
            n, duration, value if less else 0.0, math.inf if less else value, distribution
        )
        if value == math.inf:
            raise InputError(
                "The test is so short that it could keep beta only by rejecting every time. "
                "Lengthen it, or give alpha."
            )
    rule = replace(rule, lower=given.get("lower", rule.lower), upper=given.get("upper", rule.upper))
    if rule.lower > rule.upper:
        raise InputError("critical_mean must be below critical_mean_upper.")
    return rule


def _is_whole(question: AcceptanceProblem, sides_given: int) -> bool:
    """Whether the rule was given in full. If not, there must be a risk to choose it by."""
    keys, two_sided = question.keys, question.alternative == "two-sided"
    if sides_given == 1 + two_sided:
        return True
    if two_sided or not (keys.theta1 and keys.beta):
        keys.need("alpha", reason="it sets the rule")
    return False


def rule_of(row: AcceptRow) -> Rule:
    """The rule of a solved row."""
    greater = row.alternative == "greater"
    if row.termination == "failures":
        return FailureRule(known(row.reject_at), known(row.critical_mean), not greater)
    if row.total_time is None and row.statistic == "mean":
        n = known(row.n)
        duration = known(row.duration)
        critical = known(row.critical_mean)
        if greater:
            return MeanRule(n, duration, upper=critical)
        return MeanRule(n, duration, critical, row.critical_mean_upper or math.inf)
    if row.is_replaced_at_checks:
        return CountRule(row.trials, known(row.interval), row.reject_at)
    if row.total_time:
        items, time = (None, row.total_time)
    else:
        items, time = (row.n, row.duration or 1.0)
    return CountRule(
        items, time, None if greater else row.reject_at, row.reject_at_most, life_in(row)
    )
