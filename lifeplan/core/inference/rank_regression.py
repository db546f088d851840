"""The straight line through a probability plot, as spreadsheets and Weibull++ fit it.

Ranks are adjusted for survivors by Johnson's method, in The Statistical Treatment of Fatigue
Experiments. At a tie, a failure comes before a survivor.
"""

from typing import NamedTuple

import numpy as np

from lifeplan.core import special
from lifeplan.core.arrays import FloatArray
from lifeplan.core.distributions.lives import LifeDistribution
from lifeplan.core.inference.life_data import Sample


class Regression(NamedTuple):
    """The line ln(time) = location + σz."""

    location: float
    sigma: float
    r_squared: float


def median_ranks(sample: Sample, *, is_exact: bool) -> tuple[FloatArray, FloatArray]:
    """Return each failure's time and its median rank: exact, or by Benard's approximation."""
    rows = sample.part(np.lexsort((~sample.failed, sample.lower)))
    n, failures = sample.items, (rows.count * rows.failed).astype(int)
    survivors_before = np.repeat((rows.count * ~rows.failed).cumsum(), failures)
    at_risk = n - survivors_before - np.arange(sample.failures)
    ranks = -(n + 1) * np.expm1(np.log1p(-1 / (at_risk + 1)).cumsum())
    times = np.repeat(rows.lower, failures)
    if is_exact:
        return times, special.betaincinv(ranks, n - ranks + 1, 0.5)
    return times, (ranks - 0.3) / (n + 0.4)


def regression(
    family: LifeDistribution, times: FloatArray, shares: FloatArray, *, is_on_x: bool
) -> Regression:
    """Fit the line by least squares in the log times, which is on x, or else in the ranks."""
    x, z = np.log(times), family.each_z_at(-np.log1p(-shares))
    (of_x, both), (_, of_z) = np.cov(x, z)
    sigma = both / of_z if is_on_x else of_x / both
    return Regression(
        float(x.mean() - sigma * z.mean()), float(sigma), float(both**2 / (of_x * of_z))
    )
