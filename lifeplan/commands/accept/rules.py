"""The decision rule for a timed test of a given size: as given, or from alpha, or from beta."""

import math
from dataclasses import replace

from lifeplan.commands.accept.typed import Keys, Row
from lifeplan.common.lives import life_in
from lifeplan.core.acceptance import count_rule as count_test
from lifeplan.core.acceptance import mean_rule as mean_test
from lifeplan.core.acceptance.count_rule import CountRule
from lifeplan.core.acceptance.mean_rule import MeanRule
from lifeplan.core.distributions.estimated_mean import MeanLaw, PassLaw
from lifeplan.errors import InputError
from lifeplan.wording import counted


def law_of(keys: Keys) -> type[MeanLaw]:
    return PassLaw if keys.method == "pass" else MeanLaw


def is_by_count(row: Row) -> bool:
    rigless = row.replacement or row.n is None
    return bool(row.termination == "time" and (row.statistic == "count" or rigless))


def check_reachable(failures: int, unreplaced: int | None) -> None:
    if unreplaced and failures > unreplaced:
        raise InputError(
            f"Only {counted(unreplaced, 'item')} can fail, so lower reject_at, or set replacement."
        )


def count_rule(keys: Keys, n: int | None, duration: float) -> CountRule:
    n, time = (None, n * duration) if n and keys.replacement else (n, duration)
    if keys.alternative == "greater":
        name = keys.one_of("reject_at", "reject_at_most")
        given = {"at_most": getattr(keys, name)} if name else {}
    else:
        both = {"at_least": keys.reject_at, "at_most": keys.reject_at_most}
        given = {side: count for side, count in both.items() if count is not None}
    check_reachable(max(given.values(), default=0), n)

    life = life_in(keys)
    if _is_whole(keys, len(given)):
        rule = CountRule(n, time, life=life)
    elif keys.alpha:
        rule = count_test.rule_for_alpha(n, time, keys.theta0, keys.alpha, keys.alternative, life)
    else:
        rule = count_test.rule_for_beta(
            n, time, keys.theta1, keys.beta, keys.alternative == "less", life
        )
    rule = replace(
        rule,
        at_least=given.get("at_least", rule.at_least),
        at_most=given.get("at_most", rule.at_most),
    )
    if rule.at_least is not None and rule.at_most is not None and rule.at_most >= rule.at_least:
        raise InputError("reject_at_most must be below reject_at, or every count would reject.")
    return rule


def mean_rule(keys: Keys) -> MeanRule:
    n, duration, law = keys.n, keys.duration, law_of(keys)
    less = keys.alternative != "greater"
    both = {"lower" if less else "upper": keys.critical_mean}
    if less:
        both["upper"] = keys.critical_mean_upper
    given = {side: value for side, value in both.items() if value is not None}

    if _is_whole(keys, len(given)):
        rule = MeanRule(n, duration, law=law)
    elif keys.alpha:
        rule = mean_test.rule_for_alpha(n, duration, keys.theta0, keys.alpha, keys.alternative, law)
    else:
        value = duration * mean_test.critical_value(
            law(n, duration / keys.theta1), keys.beta, below=not less
        )
        rule = MeanRule(n, duration, value if less else 0.0, math.inf if less else value, law)
        if value == math.inf:
            raise InputError(
                "The test is so short that beta needs it to reject every time. Give alpha."
            )
    rule = replace(rule, lower=given.get("lower", rule.lower), upper=given.get("upper", rule.upper))
    if rule.lower > rule.upper:
        raise InputError("critical_mean must be below critical_mean_upper.")
    return rule


def _is_whole(keys: Keys, sides_given: int) -> bool:
    """Whether the rule was given in full. If not, there must be a risk to choose it by."""
    two_sided = keys.alternative == "two-sided"
    if sides_given == 1 + two_sided:
        return True
    if two_sided or not (keys.theta1 and keys.beta):
        keys.need("alpha", reason="it sets the rule")
    return False
