"""The true variance of the mean life estimated from evenly spaced inspections, given a failure.

With r failures and M item-intervals survived, θ̂ = Δ/ln(1 + r/M). The intervals with replacement
give a binomial count. The rest give another, and a sum of truncated geometrics: the intervals that
the failed items survived. Δ is in mean lives, and the variance is in θ².
"""

import math
from functools import lru_cache

import numpy as np

from lifeplan.core.arrays import FloatArray
from lifeplan.core.distributions.binomial import failure_probability, log_weights, thinned
from lifeplan.core.distributions.quadrature import cumulants_of, legendre, sums_of
from lifeplan.core.search import deadline

_LONGEST_LIFE = 45
_NEGLIGIBLE = 1e-18
_LISTED_STEPS = 2000
_SURELY_FALLING = 9  # failures, and intervals survived, to expect


@lru_cache(maxsize=4096)
def exact_variance(n: int, delta: float, inspections: int, replaced: int) -> float:
    """Var θ̂/θ² for n items, with failures replaced at the first `replaced` inspections."""
    steps = inspections - replaced
    early, early_weights = _counts(n * replaced, delta)
    late, late_weights = _counts(n, steps * delta)
    lived, lived_weights = _intervals_lived(n, delta, steps, replaced, late)
    weights = late_weights[:, None] * lived_weights
    deadline.spend(len(early) * weights.size)
    failed = np.broadcast_to(late[:, None], weights.shape)
    outlived = ((n - late) * steps)[:, None] + lived
    p_failure = early_weights[early > 0].sum() + early_weights[0] * late_weights[late > 0].sum()
    all_chances, all_estimates = [], []
    for count, weight in zip(early.tolist(), early_weights.tolist(), strict=True):
        # Most pairs of a count and a sum are far too rare to matter.
        kept = np.abs(weights) * weight > _NEGLIGIBLE * p_failure
        if not count:
            kept &= failed > 0
        survived = outlived[kept] + (n * replaced - count)
        odds = np.maximum(failed[kept] + count, 1) / np.maximum(survived, 1e-9)
        all_estimates.append(delta / np.log1p(odds) * (survived > 1e-9))
        all_chances.append(weight * weights[kept])
    estimates, chances = np.concatenate(all_estimates), np.concatenate(all_chances)
    chances /= chances.sum()
    return float(chances @ (estimates - chances @ estimates) ** 2)


def is_decreasing(n: int, delta: float, inspections: int, replaced: int) -> bool:
    """Whether another item would lower the variance, as it must in a meaningful plan.

    It does not if so few fail, or so few outlast an interval, that the estimate can hardly vary.
    """
    failures = n * (
        replaced * failure_probability(delta)
        + failure_probability((inspections - replaced) * delta)
    )
    if min(failures, failures * math.exp(-delta) / failure_probability(delta)) >= _SURELY_FALLING:
        return True
    plan = delta, inspections, replaced
    return exact_variance(n + 1, *plan) < exact_variance(n, *plan) * (1 - 1e-9)


def _counts(trials: int, cumulative_hazard: float) -> tuple[FloatArray, FloatArray]:
    if trials == 0:
        return np.zeros(1), np.ones(1)
    p, q = failure_probability(cumulative_hazard), math.exp(-cumulative_hazard)
    if trials * p * q > 1e4:
        one_trial = cumulants_of(np.array([0.0, 1.0]), np.array([q, p]))
        nodes, weights = sums_of(np.array([float(trials)]), one_trial)
        return nodes[0], weights[0]
    counts, logs = log_weights(trials, cumulative_hazard)
    # The likeliest count may be that of no failure, which is left out.
    return thinned(trials, cumulative_hazard, counts, logs, logs > np.sort(logs)[-2] - 26)


def _intervals_lived(
    n: int, delta: float, steps: int, replaced: int, failed: FloatArray
) -> tuple[FloatArray, FloatArray]:
    """Nodes and weights, for each number of failed items."""
    if steps == 1:
        return np.zeros((len(failed), 1)), np.ones((len(failed), 1))
    longest = min(steps, int(_LONGEST_LIFE / delta) + 2)
    if longest > _LISTED_STEPS:
        nodes, weights = legendre(48)
        cumulants = cumulants_of(longest * nodes, weights * np.exp(-delta * longest * nodes))
        return sums_of(failed, cumulants - [1 / 2, 1 / 12, 0, 0, 0])  # for rounding lives down
    chances = np.exp(-delta * np.arange(longest))
    cumulants = cumulants_of(np.arange(longest, dtype=float), chances)
    # Three nodes do where θ̂ is nearly straight in M. Elsewhere the sum is short enough to list.
    most, (mean, variance) = float(failed[-1]), cumulants[:2]
    survived = n * replaced * math.exp(-delta) + (n - most) * steps + most * mean
    curvature = (most * variance / survived**2) ** 2 * min(1, (n * (replaced + 1) / survived) ** 2)
    size = (
        int(min(most * (longest - 1), most * mean + 9 * math.sqrt(most * variance) + longest)) + 1
    )
    if curvature < 3e-6 or size > 4 * _LISTED_STEPS:
        return sums_of(failed, cumulants)
    size = max(size, longest)
    sums = np.fft.irfft(np.fft.rfft(chances / chances.sum(), size) ** failed[:, None], size)
    return np.arange(size, dtype=float)[None, :], np.where(sums > 1e-15, sums, 0.0)
