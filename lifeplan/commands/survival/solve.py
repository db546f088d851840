import math

from lifeplan.commands.survival.typed import Answer, Keys
from lifeplan.common import precision
from lifeplan.core.distributions.binomial import failure_chance
from lifeplan.core.precision.mean_variance import reliability_bound
from lifeplan.core.precision.small_samples import survival_bound_is_doubtful
from lifeplan.core.search.tolerance import misses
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
    model = reliability_bound(keys.theta, keys.mission_time, published=published)
    n, duration, cost, notes = precision.size_test(keys, model, keys.variance)
    answer: Answer = {"n": n, "duration": duration, "cost": cost}
    answer["actual_variance"] = model.variance(n, duration)
    answer["relaxed_n"], answer["relaxed_duration"] = precision.relaxed(keys, model, keys.variance)
    bound = reliability_bound(keys.theta, keys.mission_time).variance(n, duration)
    failures = n * failure_chance(duration / keys.theta)

    if published:
        notes.append(
            "The published formula has a spurious divisor; crlb_variance is the right one."
        )
    if misses(bound, keys.variance):
        notes.append(precision.MISSED)
    if survival_bound_is_doubtful(failures, u):
        notes.append(
            "Few failures are expected, so the true variance may be over 10% from this "
            "large-sample bound. Run lifeplan simulate."
        )
    return answer | {
        "reliability": math.exp(-u),
        "crlb_variance": bound,
        "expected_failures": failures,
        "note": notes,
    }
