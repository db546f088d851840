"""The number of failures among n items that are not replaced."""

import math

import numpy as np

from lifeplan.core.arrays import Floats


def failure_chance(hazard: float) -> float:
    """p = 1 − e^(−hazard), where hazard is time ÷ mean life."""
    return -math.expm1(-hazard)


def bulk(n: int, hazard: float, fewest: int = 0) -> tuple[Floats, Floats]:
    """The counts that carry any weight, and their chances given at least `fewest` failures."""
    p = failure_chance(hazard)
    reach = 9.5 * math.sqrt(n * p * (1 - p)) + 30
    low, high = max(fewest, int(n * p - reach)), min(n, int(n * p + reach))
    counts = np.arange(low, high + 1, dtype=float)
    # Each weight from its neighbour: log-factorials of a large n would lose eight digits.
    log_odds = math.log(p) + min(hazard, 700)
    logs = np.zeros(len(counts))
    np.cumsum(np.log((n - counts[:-1]) / counts[1:]) + log_odds, out=logs[1:])
    weights = np.exp(logs - logs.max())
    weighty = weights > 1e-25
    return counts[weighty], weights[weighty] / weights.sum()


def truncated_variance(hazard: float) -> float:
    """Variance of a life that ended within the test, over θ²: 1 − (h/sinh h)², h = hazard/2."""
    if hazard > 1:
        return 1 - hazard**2 * math.exp(-hazard) / failure_chance(hazard) ** 2
    h = hazard / 2
    excess = sum(h ** (2 * j) / math.factorial(2 * j + 1) for j in range(1, 8))  # sinh h/h − 1
    return excess * (2 + excess) / (1 + excess) ** 2
