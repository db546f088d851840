"""Normal tolerance limits, x̄ ± k·s, and the chance that they lie within a specification.

The two-sided k is the exact one of ISO 16269-6, from Odeh, "Tables of Two-Sided Tolerance Factors
for a Normal Distribution". Distances are in the product's standard deviations, from its mean.
"""

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from lifeplan.core import special
from lifeplan.core.arrays import FloatArray
from lifeplan.core.distributions.quadrature import legendre
from lifeplan.core.search.scalar import Curve, greatest, least

_SCORES = np.arange(-10.5, 11, 1.5)  # normal scores, which hold all but 1e-25 of a distribution
# The trapezoid rule is all but exact for Odeh's integrand, which is smooth and even.
_ERRORS = np.arange(0, 9, 0.1)
_WEIGHTS = np.exp(-(_ERRORS**2) / 2) * np.where(_ERRORS > 0, 0.2, 0.1) / math.sqrt(2 * math.pi)
_FARTHEST = 8.2  # a normal score whose reliability is still below 1 as a float


class NormalSample(NamedTuple):
    """A sample of n values, from which one limit or two are set."""

    n: int
    is_two_sided: bool
    is_sigma_known: bool = False

    def factor(self, reliability: float, confidence: float) -> float:
        """Return the k whose limits hold this share of the product, with this confidence."""
        return _factor(self, reliability, confidence)

    def reliability(self, k: float, confidence: float) -> float:
        """Return the greatest share that limits with this k hold, with this confidence."""
        if self.is_two_sided and k <= 0:
            return 0.0

        def slack(odds: float) -> float:
            return 1 - confidence - self.risk(k, odds / (1 + odds))

        odds = greatest(slack, 10, 1e-12, 1 / float(special.ndtr(-_FARTHEST)) / 4, first_step=1)
        return odds / (1 + odds) if odds else 0.0

    def risk(self, k: float, reliability: float) -> float:
        """Return the chance that limits with this k hold less than this share."""
        return self._risk_of_factor(reliability)(k)

    def chance_within(self, k: float, lower: float, upper: float) -> float:
        """Return the chance that x̄ − k·s is above `lower`, and x̄ + k·s below `upper`."""
        root = math.sqrt(self.n)
        s, weights = self._deviations(k, lower, upper)
        high, low = root * (upper - k * s), root * (lower + k * s)
        if upper == math.inf:  # the mirror image keeps the digits of a small chance
            high, low = -low, -high
        return float(np.clip(weights @ np.maximum(special.ndtr(high) - special.ndtr(low), 0), 0, 1))

    def _risk_of_factor(self, reliability: float) -> Curve:
        if not self.is_two_sided:
            score = float(special.ndtri(reliability))
            return lambda k: self.chance_within(k, -math.inf, score)
        if self.is_sigma_known:
            return lambda k: 2 * float(special.ndtr(-math.sqrt(self.n) * _offset(k, reliability)))
        half = (self.n - 1) / 2
        squares = half * _half_widths(_ERRORS / math.sqrt(self.n), reliability) ** 2
        return lambda k: float(_WEIGHTS @ special.gammainc(half, squares / k**2))

    def _deviations(self, k: float, lower: float, upper: float) -> tuple[FloatArray, FloatArray]:
        """Nodes and weights for s. Panels end wherever its density, or the chance, changes fast."""
        if self.is_sigma_known:
            return np.ones(1), np.ones(1)
        freedom = self.n - 1
        spread = 2 / (9 * freedom)  # by Wilson and Hilferty's cube
        edges = np.maximum(1 - spread + _SCORES * math.sqrt(spread), 0) ** 1.5
        if k:
            errors = _SCORES / math.sqrt(self.n)
            turns = np.concatenate([upper + errors, errors - lower, [(upper - lower) / 2]]) / k
            edges = np.sort(np.append(edges, turns[(edges[0] < turns) & (turns < edges[-1])]))
        edges = edges[np.append(True, np.diff(edges) > 0)]
        nodes, weights = legendre(12)
        widths = np.diff(edges)[:, None]
        s = (edges[:-1, None] + widths * nodes).ravel()
        density = np.exp((freedom - 1) * np.log(s) - freedom * (s - 1) * (s + 1) / 2)
        masses = density * (widths * weights).ravel()
        return s, masses / masses.sum()


@lru_cache(maxsize=4096)
def _factor(sample: NormalSample, reliability: float, confidence: float) -> float:
    root = math.sqrt(sample.n)
    if sample.is_sigma_known and sample.is_two_sided:
        error = -special.ndtri((1 - confidence) / 2) / root
        return float(_half_widths(np.array([error]), reliability)[0])
    known_sigma = float(special.ndtri(reliability) + special.ndtri(confidence) / root)
    if sample.is_sigma_known:
        return known_sigma
    risk = sample._risk_of_factor(reliability)
    if sample.is_two_sided:  # Howe's formula is a close start
        squares = 2 * special.gammaincinv((sample.n - 1) / 2, 1 - confidence)
        start = -special.ndtri((1 - reliability) / 2) * math.sqrt(
            (sample.n - 1 / sample.n) / squares
        )
    elif known_sigma < 0:  # k has its sign, and the limit is the mirror image of another
        return -_factor(sample, 1 - reliability, 1 - confidence)
    elif known_sigma < 1e-12:
        return 0.0
    else:
        start = known_sigma
    allowed = math.log1p(-confidence)
    found = least(
        lambda k: allowed - math.log(risk(k) + 1e-300),
        start,
        1e-14,
        first_step=0.02,
        tolerance=1e-11,
    )
    assert found is not None
    return found


def _half_widths(centres: FloatArray, reliability: float) -> FloatArray:
    """Find half the width of the interval about each centre that holds this share."""
    centred = -special.ndtri((1 - reliability) / 2)
    widths: FloatArray = np.maximum(centred, centres + special.ndtri(reliability))
    for _ in range(50):  # Newton's method, on the logarithm of the share outside
        near, far = centres - widths, -centres - widths
        outside = special.ndtr(near) + special.ndtr(far)
        slope = (np.exp(-(near**2) / 2) + np.exp(-(far**2) / 2)) / math.sqrt(2 * math.pi)
        step = np.log(outside / (1 - reliability)) * outside / slope
        widths = np.minimum(widths + step, centres + centred)
        if (np.abs(step) < 1e-8 * widths).all():  # the error left is the square of that
            break
    return widths


def _offset(half_width: float, reliability: float) -> float:
    """How far off centre an interval of this half width can be, and still hold this share."""

    def slack(centre: float) -> float:
        outside = special.ndtr(centre - half_width) + special.ndtr(-centre - half_width)
        return float(1 - reliability - outside)

    return greatest(slack, 1, 1e-9, first_step=1) or 0.0
