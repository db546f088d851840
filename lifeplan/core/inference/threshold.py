"""The threshold γ of a three-parameter Weibull: the age before which nothing fails.

The likelihood always rises without end as γ nears the first failure, so the estimate is its local
maximum below that: Meeker and Escobar, Statistical Methods for Reliability Data, section 11.7.
"""

import math
from dataclasses import replace
from functools import cache
from typing import NamedTuple

import numpy as np

from lifeplan.core import special
from lifeplan.core.distributions.lives import EXPONENTIAL
from lifeplan.core.inference.fit import Fit, fit_lives
from lifeplan.core.inference.life_data import Sample
from lifeplan.core.inference.likelihood import LogLives
from lifeplan.core.search.scalar import find_root

# The search is in u = −ln(1 − γ/first failure), since all that matters is close to that failure.
_SCAN = (0, 0.1, 0.25, 0.5, 0.8, 1.2, 1.7, 2.3, 3, 3.8, 4.7, 5.7, 7, 9, 12)
_STEP = 1e-4


class Shifted(NamedTuple):
    """The two-parameter fit of the ages past one threshold."""

    threshold: float
    fit: Fit
    log_likelihood: float  # of the times themselves, and so comparable between thresholds


class ThresholdFit(NamedTuple):
    """The estimate, and the fits across the thresholds that the data allow, the least first."""

    best: Shifted
    allowed: list[Shifted]
    p_value: float | None  # of the test against no threshold; None if there is no local maximum


def past(sample: Sample, threshold: float) -> Sample:
    """The same lives, with ages counted from the threshold."""
    entry = None if sample.entry is None else np.maximum(sample.entry - threshold, 0)
    lower = np.maximum(sample.lower - threshold, 0)
    return replace(sample, lower=lower, upper=sample.upper - threshold, entry=entry)


def shifted_fit(sample: Sample, threshold: float, sigma: float | None) -> Shifted:
    """Fit the lives past a threshold that is below the first failure."""
    ages = past(sample, threshold)
    fit = fit_lives(LogLives.of(EXPONENTIAL, ages), sigma)
    timed = ages.failed & ~ages.grouped
    value = float(fit.log_likelihood[0] - ages.count[timed] @ np.log(ages.lower[timed]))
    return Shifted(threshold, fit, value if fit.exists[0] else -math.inf)


def fit_threshold(sample: Sample, sigma: float | None, tail: float) -> ThresholdFit:
    """Fit the threshold of lives that have a two-parameter fit. `tail` is beyond each limit."""
    first = float(sample.upper.min())
    at = cache(lambda u: shifted_fit(sample, first * abs(math.expm1(-u)), sigma))

    def height(u: float) -> float:
        return max(at(u).log_likelihood, -1e300)

    def slope(u: float) -> float:
        return (height(u + _STEP) - height(u)) / _STEP

    fall = next((k for k in range(len(_SCAN) - 1) if height(_SCAN[k + 1]) < height(_SCAN[k])), None)
    if fall is None or not at(_SCAN[fall + 1]).fit.exists[0]:
        # Nothing then rules out a threshold, up to where the failure rate would start to fall.
        rising = [u for u in _SCAN[1:] if at(u).fit.exists[0] and at(u).fit.sigma[0] <= 1]
        return ThresholdFit(at(0), [at(u) for u in (0, *rising[-1:])], None)
    low, high = _SCAN[max(fall - 1, 0)], _SCAN[fall + 1]
    if slope(_SCAN[fall]) > 0:
        low = _SCAN[fall]
    else:
        high = _SCAN[fall]
    peak = 0.0
    if high > 0:
        is_bracketed = slope(low) > 0 > slope(high)
        peak = find_root(slope, low, high, 1e-6) + _STEP / 2 if is_bracketed else _SCAN[fall]
    floor = height(peak) - float(special.ndtri(tail)) ** 2 / 2

    def edge(inside: float, outside: float) -> float:
        if height(outside) >= floor:
            return outside
        start, end = sorted((inside, outside))
        return find_root(lambda u: height(u) - floor, start, end, 1e-4)

    trough = fall + 1
    while trough + 1 < len(_SCAN) and floor <= height(_SCAN[trough]) > height(_SCAN[trough + 1]):
        trough += 1
    ends = dict.fromkeys((edge(peak, 0), peak, edge(peak, _SCAN[trough])))
    # A threshold cannot be below 0, so the test is one-sided.
    p_value = float(special.ndtr(-math.sqrt(2 * max(height(peak) - height(0), 0)))) if peak else 1.0
    return ThresholdFit(at(peak), [at(u) for u in ends if at(u).fit.exists[0]], p_value)
