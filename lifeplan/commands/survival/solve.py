import math

from lifeplan.commands.survival.typed import Answer, Keys
from lifeplan.common import precision
from lifeplan.core.distributions.binomial import failure_chance
from lifeplan.core.precision.mean_variance import reliability_bound
from lifeplan.core.precision.reliability_variance import ExactReliability
from lifeplan.errors import Infeasible

_LONGEST_MISSION = 100


def solve(keys: Keys) -> Answer:
    keys.need("theta", "mission_time")
    keys.one_of("variance", "budget")
    published, u = keys.method == "published", keys.mission_time / keys.theta
    if u > _LONGEST_MISSION:
        raise Infeasible(
            f"The mission lasts over {_LONGEST_MISSION} mean lives, so the reliability is as good "
            "as 0 and no test is needed. Check the units."
        )
    if published and u <= 0.5:
        raise Infeasible(
            "The published formula is not positive unless mission_time is above theta/2. Use "
            "method crlb."
        )
    bound = reliability_bound(keys.theta, keys.mission_time)
    exact = ExactReliability(keys.theta, bound.scale, u)
    model = reliability_bound(keys.theta, keys.mission_time, published=published)
    model = exact if keys.method == "exact" else model
    n, duration, cost, notes = precision.size_test(keys, model, keys.variance)
    truth = exact.variance(n, duration)
    answer: Answer = {
        "reliability": math.exp(-u),
        "n": n,
        "duration": duration,
        "cost": cost,
        "actual_variance": truth if model is exact else model.variance(n, duration),
        "crlb_variance": bound.variance(n, duration),
        "exact_variance": truth,
        "expected_failures": n * failure_chance(duration / keys.theta),
    }
    answer["relaxed_n"], answer["relaxed_duration"] = precision.relaxed(keys, model, keys.variance)
    if published:
        notes.append("The published formula has a spurious divisor; crlb_variance has none.")
    notes += precision.truth_notes(answer["actual_variance"], truth, keys.variance)
    if not exact.falls(n, duration):
        notes.append(precision.RISING)
    return answer | {
        "note": notes + precision.no_failure_notes(math.exp(-n * duration / keys.theta))
    }
