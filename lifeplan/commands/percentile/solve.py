import math

from lifeplan.commands.percentile.typed import Answer, Keys
from lifeplan.common import percentiles, precision
from lifeplan.core.distributions.binomial import failure_chance

# With fewer, the formula can be over 10% off. benchmarks/large_samples.py measures it.
_FEWEST_FAILURES = 25


def solve(keys: Keys) -> Answer:
    model = percentiles.in_use(keys)
    target = percentiles.target_variance(keys, model)
    n, duration, cost, notes = precision.size_test(keys, model, target)
    hazard = model.life.hazard(duration, model.scale)
    answer: Answer = {"n": n, "duration": duration, "cost": cost}
    answer = {
        **answer,
        **percentiles.precision_of(model, model.variance(n, duration), target),
        "expected_failures": n * failure_chance(hazard),
        "p_no_estimate": math.exp(-n * hazard),
    }
    if answer["expected_failures"] < _FEWEST_FAILURES:
        notes.append(percentiles.LARGE_SAMPLE)
    return answer | {"note": answer["note"] + notes}
