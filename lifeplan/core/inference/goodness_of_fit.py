"""Whether lives follow the distribution that was fitted to them.

On the clock of the fitted cumulative hazard, summed over the items, the failures of a right model
are a Poisson process, however the items are censored or enter late. Their times are then uniform,
which Anderson and Darling's statistic tests ("Asymptotic Theory of Certain 'Goodness of Fit'
Criteria Based on Stochastic Processes").
"""

import math
from dataclasses import replace

import numpy as np

from lifeplan.core import special
from lifeplan.core.arrays import FloatArray
from lifeplan.core.inference.fit import Fit, fit_lives
from lifeplan.core.inference.life_data import Sample
from lifeplan.core.inference.likelihood import LogLives

_FEWEST_FAILURES = 8
_MOST_ROWS = 20_000
# A right model passes this in a few runs of a hundred. benchmarks/poor_fit.py measures that.
_CRITICAL = 1.7


def fitted_hazards(fit: Fit, times: FloatArray, x: FloatArray | None) -> FloatArray:
    """Return the fitted cumulative hazard at each row's time and stress."""
    location = fit.location() if x is None else fit.location(x)[0]
    z = (np.log(np.maximum(times, 1e-300)) - location) / fit.sigma[0]
    return np.where(times > 0, fit.lives.family.cumulative_hazards(z), 0.0)


def fits_poorly(fit: Fit, sample: Sample, x: FloatArray | None = None) -> bool | None:
    """Test a fit of both parameters. It is None if too few failure times are known exactly."""
    if len(sample.lower) > _MOST_ROWS:
        rows = np.linspace(0, len(sample.lower) - 1, _MOST_ROWS).astype(int)
        sample = sample.part(rows)
        x = None if x is None else x[:, rows]
        if sample.failures < _FEWEST_FAILURES:
            return None
        fit = fit_lives(LogLives.of(fit.lives.family, sample, x))
    distinct = len(np.unique(sample.lower[sample.failed]))
    are_rounded = 2 * distinct < sample.failures
    if sample.grouped.any() or distinct < _FEWEST_FAILURES or are_rounded or not fit.exists[0]:
        return None
    return _anderson_darling(_uniform_times(fit, sample, x)) > _CRITICAL


def normality_p_value(values: FloatArray) -> float:
    """Return the p-value of Anderson and Darling's test that the values are normal.

    The formulas are from D'Agostino and Stephens, Goodness-of-Fit Techniques, table 4.9.
    """
    n = len(values)
    scores = (np.sort(values) - values.mean()) / values.std(ddof=1)
    a = min(_anderson_darling(special.ndtr(scores)) * (1 + 0.75 / n + 2.25 / n**2), 100)
    if a < 0.2:
        return 1 - math.exp(-13.436 + 101.14 * a - 223.73 * a**2)
    if a < 0.34:
        return 1 - math.exp(-8.318 + 42.796 * a - 59.938 * a**2)
    if a < 0.6:
        return math.exp(0.9177 - 4.279 * a - 1.38 * a**2)
    return math.exp(1.2937 - 5.709 * a + 0.0186 * a**2)


def _uniform_times(fit: Fit, sample: Sample, x: FloatArray | None) -> FloatArray:
    """The share of the total hazard that had been gathered at each failure."""
    hazards = fitted_hazards(fit, sample.lower, x)
    entry = None if sample.entry is None else fitted_hazards(fit, sample.entry, x)
    upper = np.where(sample.failed, hazards, np.inf)
    on_clock = replace(sample, lower=hazards, upper=upper, entry=entry)
    shares = on_clock.total_times(entry) / on_clock.exposure
    return shares[shares < 1 - 1e-9]  # a failure that ends the test only sets the total


def _anderson_darling(uniform: FloatArray) -> float:
    """A² of sorted values, against the uniform distribution."""
    u, n = np.clip(uniform, 1e-12, 1 - 1e-12), len(uniform)
    weights = 2 * np.arange(1, n + 1) - 1
    return float(-n - weights @ (np.log(u) + np.log1p(-u[::-1])) / n)
