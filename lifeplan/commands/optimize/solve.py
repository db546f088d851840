import math

from lifeplan.commands.optimize.typed import Answer, Keys
from lifeplan.common import costs, precision
from lifeplan.core.distributions.binomial import failure_chance
from lifeplan.core.precision.mean_variance import MODELS, Bound, Exact
from lifeplan.errors import Infeasible


def solve(keys: Keys) -> Answer:
    keys.need("theta")
    theta = keys.theta
    model, exact = MODELS[keys.method](theta, theta**2), Exact(theta, theta**2)
    target = _target(keys, model)
    n, duration, cost, notes = precision.size_test(keys, model, target)
    variance = model.variance(n, duration)
    answer: Answer = {
        "n": n,
        "duration": duration,
        "cost": cost,
        "actual_variance": variance if variance < math.inf else None,
        "exact_variance": variance if model == exact else exact.variance(n, duration),
        "bias": exact.bias(n, duration),
        "expected_failures": n * failure_chance(duration / theta),
        "p_no_failure": math.exp(-n * duration / theta),
    }
    answer["relaxed_n"], answer["relaxed_duration"] = precision.relaxed(keys, model, target)
    if keys.baseline_n and cost is not None:
        answer["baseline_cost"] = costs.terms_of(keys).cost(keys.baseline_n, keys.baseline_duration)
        answer["saving"] = answer["baseline_cost"] - cost
    if keys.baseline_n and not keys.given("variance", "cv", "budget"):
        answer["variance"] = target
    return answer | {"note": _notes(answer, target, exact) + notes}


def _target(keys: Keys, model: Bound) -> float | None:
    goal = keys.one_of("variance", "cv", "budget")
    if keys.given("baseline_n", "baseline_duration"):
        keys.need("baseline_n", "baseline_duration", reason="a baseline plan has both")
    if goal or not keys.baseline_n:
        return precision.target_variance(keys, keys.theta)
    if not model.falls(keys.baseline_n, keys.baseline_duration):
        raise Infeasible(
            "The baseline plan has too few failures for its variance to be a meaningful target. "
            "Give variance or cv."
        )
    return model.variance(keys.baseline_n, keys.baseline_duration)


def _notes(answer: Answer, target: float | None, exact: Exact) -> list[str]:
    notes = []
    if answer["actual_variance"] is None:
        notes.append("Boardman's variance holds only where (n - 1)p > 2.")
    notes += precision.truth_notes(answer["actual_variance"], answer["exact_variance"], target)
    if not exact.falls(answer["n"], answer["duration"]):
        notes.append(precision.RISING)
    return notes + precision.no_failure_notes(answer["p_no_failure"])
