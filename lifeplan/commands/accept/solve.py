from collections.abc import Sequence

import numpy as np

from lifeplan.commands.accept.stopped import solve_stopped
from lifeplan.commands.accept.timed import solve_timed
from lifeplan.commands.accept.typed import Answer, Keys
from lifeplan.common import two_risks
from lifeplan.core.acceptance import total_time_plans
from lifeplan.core.acceptance.handbook_plans import FIXED
from lifeplan.core.search.tolerance import tidied
from lifeplan.errors import Infeasible, InputError

_RISK_KEYS = ("theta0", "theta1", "alpha", "beta")
_PLAIN = frozenset((*_RISK_KEYS, "label", "replacement"))


def solve(keys: Keys) -> Answer:
    if keys.standard:
        keys = _with_standard(keys)
    keys.need("theta0")
    if keys.theta1 is None:
        keys.need("beta", reason="give theta1 to find the power, or beta to find theta1")
    two_risks.check_hypotheses(keys)
    keys = keys.changed(alternative=_alternative(keys))
    stopped = keys.termination == "failures"
    if keys.reject_at == 0 and (stopped or keys.alternative != "greater"):
        raise InputError("reject_at is 0, which would end the test before it starts. Raise it.")

    inputs: Answer = {"theta0": keys.theta0, "theta1": keys.theta1, "alpha": keys.alpha}
    inputs |= {"beta": keys.beta, "alternative": keys.alternative, "replacement": keys.replacement}
    if stopped and not keys.given("statistic"):
        inputs["statistic"] = "mean"
    try:
        return inputs | (solve_stopped(keys) if stopped else solve_timed(keys))
    except Infeasible as reason:
        reason.columns = inputs | reason.columns
        raise


def _with_standard(keys: Keys) -> Keys:
    keys.refuse("total_time", "reject_at", "reject_at_most", reason="the standard plan sets it")
    if keys.termination != "time" or keys.alternative not in (None, "less"):
        raise InputError("A standard plan stops by time and has the alternative less.")
    if keys.n and keys.duration:
        keys.refuse("duration", reason="the standard plan and n set it")
    plan = FIXED[keys.standard]
    keys = keys.with_values(two_risks.with_standard(keys, plan.ratio, plan.alpha, plan.beta))
    if keys.given("n", "duration", "cost_time") and not keys.given("replacement"):
        keys = keys.changed(replacement=True)  # as the handbook has it
    return keys.changed(total_time=tidied(plan.total_time * keys.theta1), reject_at=plan.reject_at)


def _alternative(keys: Keys) -> str:
    by_thetas = keys.theta1 and ("less" if keys.theta1 < keys.theta0 else "greater")
    if by_thetas and keys.alternative not in (None, "two-sided", by_thetas):
        raise InputError(
            f"alternative is {keys.alternative}, but theta1 is {by_thetas} than theta0. Leave "
            "alternative out, or swap the thetas."
        )
    return str(keys.alternative or by_thetas or "less")


def solve_many(scenarios: Sequence[Keys]) -> list[Answer | None]:
    """The commonest sweep, two-risk plans in total time on test, as arrays."""
    places = [
        place
        for place, keys in enumerate(scenarios)
        if keys.stated.keys() <= _PLAIN
        and keys.theta0 and keys.theta1 and keys.alpha and keys.beta
        and keys.theta1 < keys.theta0
        and max(keys.alpha, keys.beta) < 0.5
    ]  # fmt: skip
    answers: list[Answer | None] = [None] * len(scenarios)
    plans = total_time_plans.solve(
        *(np.array([getattr(scenarios[place], name) for place in places]) for name in _RISK_KEYS)
    )
    for place, solved, reject_at, total_time, alpha, beta in zip(
        places, *(values.tolist() for values in plans), strict=True
    ):
        if solved:
            answers[place] = {
                "alternative": "less",
                "total_time": total_time,
                "reject_at": int(reject_at),
                "power": 1 - beta,
                "actual_alpha": alpha,
                "actual_beta": beta,
                "exact_alpha": alpha,
                "exact_beta": beta,
            }
    return answers
