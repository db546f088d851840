"""The number of failures among n items that are not replaced."""

import math

import numpy as np

from lifeplan.core.arrays import Flags, Floats


def failure_chance(hazard: float) -> float:
    """p = 1 − e^(−hazard), where hazard is time ÷ mean life."""
    return -math.expm1(-hazard)


def bulk(n: int, hazard: float, fewest: int = 0) -> tuple[Floats, Floats]:
    """The counts that carry any weight, and their chances given at least `fewest` failures."""
    counts, logs = log_weights(n, hazard, fewest)
    weights = np.exp(logs)
    weighty = weights > 1e-25
    return counts[weighty], weights[weighty] / weights.sum()


def log_weights(
    n: int, hazard: float, fewest: int = 0, further: float = 0
) -> tuple[Floats, Floats]:
    """The bulk of the counts and `further` below it, with log chances relative to the likeliest."""
    p = failure_chance(hazard)
    reach = 9.5 * math.sqrt(n * p * (1 - p)) + 30
    low, high = max(fewest, int(n * p - reach - further)), min(n, int(n * p + reach))
    counts = np.arange(low, high + 1, dtype=float)
    # Each weight from its neighbour: log-factorials of a large n would lose eight digits.
    log_odds = math.log(p) + min(hazard, 700)
    logs = np.zeros(len(counts))
    (np.log((n - counts[:-1]) / counts[1:]) + log_odds).cumsum(out=logs[1:])
    return counts, logs - logs[logs.argmax()]


def thinned(
    n: int, hazard: float, counts: Floats, logs: Floats, kept: Flags
) -> tuple[Floats, Floats]:
    """Counts from the first `kept` to the last, and weights that sum to 1.

    A sum over a smooth bell needs only a count or two in each standard deviation, if the bell is
    not cut off at either end.
    """
    first, last = np.flatnonzero(kept)[[0, -1]]
    is_whole = counts[first] > 1 and counts[last] < n
    deviation = math.sqrt(n * failure_chance(hazard) * math.exp(-hazard))
    chosen = slice(first, last + 1, max(1, int(deviation / 1.5)) if is_whole else 1)
    weights = np.exp(logs[chosen])
    return counts[chosen], weights / weights.sum()


def truncated_variance(hazard: float) -> float:
    """Variance of a life that ended within the test, over θ²: 1 − (h/sinh h)², h = hazard/2."""
    if hazard > 1:
        return 1 - hazard**2 * math.exp(-hazard) / failure_chance(hazard) ** 2
    square, excess = hazard * hazard / 4, 0.0
    for odd in range(15, 1, -2):  # the series of sinh h/h − 1
        excess = (1 + excess) * square / (odd * (odd - 1))
    return excess * (2 + excess) / (1 + excess) ** 2
