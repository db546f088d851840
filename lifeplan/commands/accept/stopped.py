"""Tests that stop at a set failure."""

from lifeplan import limits
from lifeplan.commands.accept.columns import risk_columns
from lifeplan.commands.accept.rules import check_reachable
from lifeplan.commands.accept.typed import Answer, Keys
from lifeplan.common import costs
from lifeplan.core.acceptance.failure_rule import FailureRule, Wait, critical_mean
from lifeplan.core.acceptance.risks import Risks
from lifeplan.core.search.scalar import first_whole
from lifeplan.core.search.tolerance import misses
from lifeplan.errors import Infeasible, InputError


def solve_stopped(keys: Keys) -> Answer:
    if keys.alternative == "two-sided":
        raise InputError("A two-sided test must stop by time. Change termination or alternative.")
    keys.refuse(
        "total_time",
        "reject_at_most",
        "critical_mean_upper",
        reason="the test stops at failure reject_at",
    )
    failures, less = _failures(keys), keys.alternative == "less"
    if keys.critical_mean:
        critical = keys.critical_mean
    elif keys.theta1 and keys.beta and not keys.alpha:
        critical = critical_mean(failures, keys.theta1, keys.beta, below=not less)
    else:
        keys.need("alpha", reason="it sets the critical mean")
        critical = critical_mean(failures, keys.theta0, keys.alpha, below=less)
    answer = risk_columns(keys, FailureRule(failures, critical, less))
    under = keys.theta0 if keys.duration_under == "theta0" else answer["theta1"]
    answer |= {"reject_at": failures, "critical_mean": critical, "total_time": failures * under}
    if not keys.critical_mean and misses(answer["actual_beta"], keys.beta):
        needed = _fewest_failures(keys)
        raise Infeasible(f"To keep both risks the test must run to failure {needed}.", **answer)
    return _with_rig(keys, Wait(failures, under, keys.replacement), answer)


def _fewest_failures(keys: Keys) -> int:
    return Risks(keys.theta0, keys.theta1, keys.alpha, keys.beta).contrast().fewest_failures()


def _failures(keys: Keys) -> int:
    if keys.reject_at:
        check_reachable(keys.reject_at, None if keys.replacement else keys.n)
        return int(keys.reject_at)
    if keys.critical_mean:
        keys.need("reject_at", reason="critical_mean goes with it")
    if (keys.theta1 and keys.beta) or not (keys.n and keys.duration):
        keys.need("theta1", "alpha", "beta", reason="without reject_at, the two risks choose it")
        return _fewest_failures(keys)
    # As many failures as the rig can be expected to give in the time.
    if keys.duration_under == "theta1":
        keys.need("theta1", reason="the expected duration rests on it")
    under = keys.theta0 if keys.duration_under == "theta0" else keys.theta1
    most = limits.FAILURES if keys.replacement else keys.n
    too_many = first_whole(
        lambda r: misses(Wait(r, under, keys.replacement).duration(keys.n), keys.duration),
        1,
        1,
        most,
    )
    if too_many == 1:
        raise Infeasible(f"Even the first failure is expected only after {under / keys.n:.6g}.")
    return too_many - 1 if too_many else most


def _with_rig(keys: Keys, wait: Wait, answer: Answer) -> Answer:
    """Add the items, the expected duration and the cost, where the keys call for them."""
    terms, n = costs.terms_of(keys), keys.n
    longest = keys.duration or terms.max_duration
    if not n and keys.duration and keys.method == "pass":
        n = wait.items_as_pass_rounds(keys.duration)
    elif not n and not keys.duration and costs.has_costs(keys):
        costs.check_trade_off(keys)
        n = wait.cheapest_items(terms)
    elif not n and not keys.given("duration", "max_duration"):
        keys.refuse("max_n", reason="a limit needs n, duration or the costs")
        return answer
    elif not n:
        n = wait.fewest_items(longest, terms.max_n)

    too_slow = n and n >= wait.fewest_possible and misses(wait.duration(n), longest)
    as_given = keys.duration and (keys.reject_at or (keys.method == "pass" and not keys.n))
    if not n or not wait.fewest_possible <= n <= terms.max_n or (too_slow and not as_given):
        needed = wait.fewest_items(longest, limits.ITEMS)
        if needed is None:
            reason = f"more than the limit of {limits.ITEMS:,} items"
            raise Infeasible(
                f"To see {wait.failures} failures in the time takes {reason}.", **answer
            )
        answer |= {} if keys.n else _rig(keys, wait, needed)
        raise Infeasible(
            f"The test must run to failure {wait.failures}. The nearest plan that works has "
            f"n = {needed}, and is expected to last {wait.duration(needed):.6g}.",
            **answer,
        )
    answer |= _rig(keys, wait, n)
    if too_slow:
        answer["note"].append("The test is expected to last longer than duration.")
    answer["note"] += costs.size_notes(keys, n)
    return answer


def _rig(keys: Keys, wait: Wait, n: int) -> Answer:
    expected = wait.duration(n)
    return {
        "n": n,
        "duration": keys.duration or expected,
        "expected_duration": expected,
        "expected_replacements": float(wait.replacements) if keys.replacement else None,
        "cost": costs.terms_of(keys).cost(n + wait.replacements, expected)
        if costs.has_costs(keys)
        else None,
    }
