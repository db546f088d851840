import math

from lifeplan.commands.survival.row import SurvivalRow
from lifeplan.common.cautions import short_test_notes
from lifeplan.common.precision import sizing
from lifeplan.core.distributions.binomial import failure_probability
from lifeplan.core.precision.mean_variance import reliability_bound
from lifeplan.core.precision.reliability_variance import ExactReliability
from lifeplan.errors import Infeasible
from lifeplan.study.row import known
from lifeplan.wording import Note

_LONGEST_MISSION = 100


def solve(keys: SurvivalRow) -> SurvivalRow:
    """Solve the test for a reliability for whatever its keys leave out."""
    keys.need("theta", "mission_time")
    keys.one_of("variance", "budget")
    row, theta, mission_time = keys.copy(), known(keys.theta), known(keys.mission_time)
    published, u = keys.method == "published", mission_time / theta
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
    bound = reliability_bound(theta, mission_time)
    exact = ExactReliability(theta, bound.scale, u)
    model = reliability_bound(theta, mission_time, published=published)
    if keys.method == "exact":
        model = exact
    n, duration = sizing.size_test(row, model, keys.variance)
    row.reliability, row.exact_variance = math.exp(-u), exact.variance(n, duration)
    if model is exact:
        row.actual_variance = row.exact_variance
    else:
        row.actual_variance = model.variance(n, duration)
    row.crlb_variance = bound.variance(n, duration)
    row.expected_failures = n * failure_probability(duration / theta)
    row.relaxed_n, row.relaxed_duration = sizing.relaxed(keys, model, keys.variance)
    if published:
        row.notes.append(
            Note(
                "Yun's formula, as printed, has a divisor that is an error.",
                "crlb_variance is the corrected value.",
            )
        )
    row.notes += sizing.truth_notes(row.actual_variance, row.exact_variance, keys.variance)
    if not exact.is_decreasing(n, duration):
        row.notes.append(sizing.RISING)
    row.notes += short_test_notes(row, mission_time, duration) + keys.unused_confidence()
    row.notes += sizing.no_failure_notes(math.exp(-n * duration / theta))
    return row
