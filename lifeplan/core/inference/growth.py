"""Reliability growth of a repaired system, whose expected failures by the time t are λt^β.

This is the Crow-AMSAA model. The limits are those of Crow, "Confidence Interval Procedures for the
Weibull Process with Applications to Reliability Growth".
"""

import math
from typing import NamedTuple

import numpy as np

from lifeplan.core import special
from lifeplan.core.arrays import FloatArray
from lifeplan.core.inference.fit import Fit
from lifeplan.core.search.scalar import least

_NODES = 2_000


class Growth(NamedTuple):
    """The shape β, and the MTBF at the end of the record with its limits."""

    shape: float
    theta: float
    lower: float
    upper: float
    p_value: float  # of the two-sided test for a shape of 1


def with_one_end(
    times: FloatArray, end: float, units: int, tail: float, *, ends_at_failure: bool
) -> Growth:
    """Exact limits, for units that were all watched from new until one age."""
    n, spread = len(times), float(np.log(end / times).sum())
    theta = units * end * spread / n**2
    below = float(special.gammainc(n - ends_at_failure, spread))
    if ends_at_failure:
        lower, upper = (theta * n**2 / _product_quantile(n, share) for share in (1 - tail, tail))
    else:
        lower = theta * n**2 / _intensity_at(n, tail)
        upper = theta * n**2 / _intensity_at(n - 1, 1 - tail)
    return Growth(n / spread, theta, lower, upper, 2 * min(below, 1 - below))


def _intensity_at(n: int, chance: float) -> float:
    """The x at which a count with weights x^j / (j!(j − 1)!) is at most n with this chance."""
    width = 12 * math.isqrt(n) + 60
    counts = np.arange(max(1, n - width), n + width)
    log_ways = special.gammaln(counts + 1) + special.gammaln(counts)

    def surplus(x: float) -> float:
        logs = counts * math.log(x) - log_ways
        weights = np.exp(logs - logs.max())
        return chance - float(weights[counts <= n].sum() / weights.sum())

    return least(surplus, float(n * n), first_step=1 / math.sqrt(n)) or math.inf


def _product_quantile(n: int, share: float) -> float:
    """That of the product of two gamma variables, with the shapes n − 1 and n."""
    z = np.linspace(-8, 8, _NODES)
    values, weights = special.gammaincinv(n, special.ndtr(z)), np.exp(-z * z / 2)

    def surplus(x: float) -> float:
        return float(np.average(special.gammainc(n - 1, x / values), weights=weights)) - share

    return least(surplus, float(n * n), first_step=1 / math.sqrt(n)) or math.inf


def from_fit(fit: Fit, end: float, tail: float) -> Growth:
    """Large-sample limits, from the Weibull fit of units that were watched over unequal ages."""
    (shape, offset), y = fit.theta[0], math.log(end) - fit.lives.origin
    theta = end / shape * math.exp(offset - shape * y)
    gradient = np.array([1 / shape + y, -1.0])
    factor = math.exp(
        -float(special.ndtri(tail)) * math.sqrt(gradient @ fit.covariance[0] @ gradient)
    )
    deviate = abs(math.log(shape)) * shape / math.sqrt(fit.covariance[0, 0, 0])
    return Growth(
        float(shape), theta, theta / factor, theta * factor, 2 * float(special.ndtr(-deviate))
    )
