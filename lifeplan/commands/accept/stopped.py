"""Tests that stop at a set failure."""

from lifeplan import limits
from lifeplan.commands.accept.columns import expected_theta, fill_risks
from lifeplan.commands.accept.question import AcceptanceProblem
from lifeplan.commands.accept.row import AcceptRow
from lifeplan.commands.accept.rules import check_reachable
from lifeplan.common.keys import costs
from lifeplan.core.acceptance.failure_rule import FailureRule, WaitingTime, critical_mean
from lifeplan.core.search.scalar import first_integer
from lifeplan.core.search.tolerance import misses
from lifeplan.errors import Infeasible, InputError
from lifeplan.study.row import known


def solve_stopped(question: AcceptanceProblem, row: AcceptRow) -> None:
    """Fill in the row of a failure-terminated test."""
    keys = question.keys
    if question.alternative == "two-sided":
        raise InputError("A two-sided test must stop by time. Change termination or alternative.")
    others = keys.names("total_time", "reject_at_most", "critical_mean_upper")
    keys.refuse(*others, reason="the test stops at failure reject_at")
    failures, less = _failures(question), question.alternative == "less"
    if keys.critical_mean:
        critical = keys.critical_mean
    elif question.theta1 and keys.beta and not keys.alpha:
        critical = critical_mean(failures, question.theta1, keys.beta, below=not less)
    else:
        keys.need("alpha", reason="it sets the critical mean")
        critical = critical_mean(failures, question.theta0, known(keys.alpha), below=less)
    fill_risks(question, FailureRule(failures, critical, less), row)
    theta = expected_theta(question, row)
    row.reject_at, row.critical_mean, row.total_time = failures, critical, failures * theta
    if not keys.critical_mean and misses(row.actual_beta, keys.beta):
        needed = question.risks.discrimination().fewest_failures()
        raise Infeasible(f"To keep both risks the test must run to failure {needed}.")
    if keys.given("n", "duration", "max_duration") or costs.has_costs(keys):
        _put_on_rig(question, WaitingTime(failures, theta, keys.replacement), row)
    else:
        keys.refuse("max_n", reason="a limit applies only to a plan with n, duration or the costs")


def _failures(question: AcceptanceProblem) -> int:
    keys, n = question.keys, question.keys.n
    if keys.reject_at:
        check_reachable(keys.reject_at, None if keys.replacement else n)
        return keys.reject_at
    if keys.critical_mean:
        keys.need("reject_at", reason="critical_mean needs the failure that stops the test")
    if (question.theta1 and keys.beta) or not (n and keys.duration):
        keys.need("theta1", "alpha", "beta", reason="without reject_at, the two risks choose it")
        return question.risks.discrimination().fewest_failures()
    # As many failures as the rig can be expected to give in the time.
    if keys.duration_under == "theta1":
        keys.need("theta1", reason="the expected duration rests on it")
    theta = expected_theta(question, keys)
    most = limits.FAILURES if keys.replacement else n
    too_many = first_integer(
        lambda r: misses(WaitingTime(r, theta, keys.replacement).duration(n), keys.duration),
        1,
        1,
        most,
    )
    if too_many == 1:
        raise Infeasible(f"Even the first failure is expected only after {theta / n:.6g}.")
    return too_many - 1 if too_many else most


def _items(question: AcceptanceProblem, wait: WaitingTime) -> int | None:
    keys, constraints = question.keys, question.constraints
    if keys.duration and keys.method == "pass":
        return wait.items_as_pass_rounds(keys.duration)
    if not keys.duration and costs.has_costs(keys):
        costs.check_trade_off(keys)
        return wait.cheapest_items(constraints)
    return wait.fewest_items(keys.duration or constraints.max_duration, constraints.max_n)


def _put_on_rig(question: AcceptanceProblem, wait: WaitingTime, row: AcceptRow) -> None:
    """Add the items, the expected duration and the cost."""
    keys, constraints = question.keys, question.constraints
    n = keys.n or _items(question, wait)
    longest = keys.duration or constraints.max_duration
    too_slow = n and n >= wait.fewest_possible and misses(wait.duration(n), longest)
    as_given = keys.duration and (keys.reject_at or (keys.method == "pass" and not keys.n))
    if n and wait.fewest_possible <= n <= constraints.max_n and (as_given or not too_slow):
        _fill_rig(question, wait, n, row)
        if too_slow:
            row.notes.append("The test is expected to last longer than duration.")
        row.notes += costs.size_notes(keys, n)
        return
    if (needed := wait.fewest_items(longest, limits.ITEMS)) is None:
        reason = f"more than the limit of {limits.ITEMS:,} items"
        raise Infeasible(f"To see {wait.failures} failures in the time takes {reason}.")
    if not keys.n:
        _fill_rig(question, wait, needed, row)
    raise Infeasible(
        f"The test must run to failure {wait.failures}. The nearest plan that works has "
        f"n = {needed}, and is expected to last {wait.duration(needed):.6g}."
    )


def _fill_rig(question: AcceptanceProblem, wait: WaitingTime, n: int, row: AcceptRow) -> None:
    row.n, row.expected_duration = n, wait.duration(n)
    row.duration = question.keys.duration or row.expected_duration
    row.expected_replacements = float(wait.replacements) if row.replacement else None
    if costs.has_costs(question.keys):
        row.cost = question.constraints.cost(n + wait.replacements, row.expected_duration)
