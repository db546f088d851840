import math

from lifeplan.commands.optimize.factor import is_by_factor, size_for_factor
from lifeplan.commands.optimize.row import OptimizeRow
from lifeplan.common.keys import costs, stress
from lifeplan.common.precision import sizing
from lifeplan.core.distributions.binomial import failure_probability
from lifeplan.core.precision.mean_variance import MODELS, CramerRaoBound, Exact
from lifeplan.core.search.tolerance import misses
from lifeplan.errors import Infeasible
from lifeplan.study.row import known


def solve(keys: OptimizeRow) -> OptimizeRow:
    """Solve the test for the MTBF for whatever its keys leave out."""
    keys.need("theta")
    row = stress.with_factors(keys)
    # Times are on test, and the variance is that of the mean life in use.
    theta, scale = row.theta_on_test, known(keys.theta) ** 2
    model, exact = MODELS[keys.method](theta, scale), Exact(theta, scale)
    if is_by_factor(keys):
        target = None
        n, duration = size_for_factor(row)
    else:
        target = _target(keys, model)
        n, duration = sizing.size_test(row, model, target)
        row.notes += keys.unused_confidence()
    variance = model.variance(n, duration)
    row.actual_variance = variance if variance < math.inf else None
    if model == exact:
        row.exact_variance = variance
    else:
        row.exact_variance = exact.variance(n, duration)
    row.bias = row.acceleration * exact.bias(n, duration)
    row.expected_failures = n * failure_probability(duration / theta)
    row.p_no_failure = math.exp(-n * duration / theta)
    row.relaxed_n, row.relaxed_duration = sizing.relaxed(keys, model, target)
    if keys.baseline_n and row.cost is not None:
        row.baseline_cost = costs.constraints_of(keys).cost(
            keys.baseline_n, known(keys.baseline_duration)
        )
        row.saving = row.baseline_cost - row.cost
    if keys.baseline_n and not keys.given("variance", "cv", "budget"):
        row.variance = target
    if row.actual_variance is None:
        row.notes.append("Boardman's variance holds only where (n - 1)p > 2.")
    row.notes += sizing.truth_notes(row.actual_variance, row.exact_variance, target)
    if not (row.factor or exact.is_decreasing(n, duration)):
        row.notes.append(sizing.RISING)
    row.notes += sizing.no_failure_notes(row.p_no_failure)
    return row


def meets_goal(row: OptimizeRow) -> bool:
    """Tell whether a plan of a given size has the precision that was asked for."""
    if row.factor:
        return not misses(row.assurance, row.actual_assurance)
    return sizing.meets_goal(row)


def imprecision(row: OptimizeRow) -> float | None:
    """Return what a plan for a budget makes least."""
    if row.factor and row.is_for_budget():
        return -(known(row.failures_needed) + known(row.actual_assurance) / 2)
    return sizing.variance_for_budget(row)


def _target(keys: OptimizeRow, model: CramerRaoBound) -> float | None:
    goal = keys.one_of("variance", "cv", "budget")
    if keys.given("baseline_n", "baseline_duration"):
        keys.need("baseline_n", "baseline_duration", reason="a baseline plan has both")
    if goal or not (keys.baseline_n and keys.baseline_duration):
        return sizing.target_variance(keys, known(keys.theta))
    if not model.is_decreasing(keys.baseline_n, keys.baseline_duration):
        raise Infeasible(
            "The baseline plan has too few failures for its variance to be a meaningful target. "
            "Give variance or cv."
        )
    return model.variance(keys.baseline_n, keys.baseline_duration)
