"""The maximum-likelihood mean life, for all failure modes together and for each.

For grouped data with competing modes see Lee and Yun, "Lifetime Estimation for Mixed Replacement
Grouped Data in Competing Failures Model".
"""

import math
from dataclasses import dataclass, replace

import numpy as np

from lifeplan.core import special
from lifeplan.core.distributions import counts, gamma
from lifeplan.core.inference.life_data import Sample
from lifeplan.core.search.scalar import HUGE, TINY, greatest, least
from lifeplan.core.search.tolerance import LARGEST_LOG


@dataclass(frozen=True)
class Estimate:
    """A mean life and its confidence limits, in the unit of the data."""

    theta: float
    std_error: float | None
    lower: float
    upper: float
    is_exact: bool = True  # whether the limits cover at least as often as they say


class Likelihood:
    """log L(λ) = −λ·A + r·ln λ + Σ count·ln(1 − e^(−λΔ)), for a failure rate λ.

    A is the time known to have been survived, r counts the failures at known times, and the sum
    is over the failures known only to lie in an interval of width Δ.
    """

    def __init__(self, sample: Sample) -> None:
        grouped = sample.grouped
        widths = sample.upper[grouped] - sample.lower[grouped]
        self.widths, place = np.unique(widths, return_inverse=True)
        self.counts = np.bincount(place, weights=sample.count[grouped])
        self.survived = sample.exposure
        self.is_binomial = len(self.widths) == 1 and _is_one_inspection(sample, self.widths[0])
        self.failures = sample.failures
        self.timed = self.failures - float(self.counts.sum())
        self.rate = self._best_rate()

    def log(self, rate: float) -> float:
        """The log-likelihood at this failure rate."""
        in_intervals = float(self.counts @ np.log(-np.expm1(-rate * self.widths)))
        return -rate * self.survived + self.timed * math.log(rate) + in_intervals

    def exposure(self, rate: float) -> float:
        """The expected total time on test, given the data. The best rate is failures ÷ this."""
        x = np.minimum(rate * self.widths, LARGEST_LOG)
        lived = np.where(x < 1e-4, x / 2 - x**2 / 12, 1 - x / np.expm1(x))
        return self.survived + float(self.counts @ lived) / rate

    def information(self) -> float:
        """The observed information about ln λ."""
        half = np.minimum(self.rate * self.widths / 2, 350)
        return self.timed + float(self.counts @ (half / np.sinh(half)) ** 2)

    @property
    def total_time(self) -> float | None:
        """The total time on test; for interval-censored data, its expectation at the best rate."""
        if self.failures == 0 or len(self.widths) == 0:
            return self.survived
        if self.rate < math.inf:
            return self.failures / self.rate
        return None

    def _best_rate(self) -> float:
        if self.failures == 0:
            return 0.0
        if self.survived == 0:
            return math.inf
        if len(self.widths) == 0:
            return self.failures / self.survived
        start = self.failures / (self.survived + float(self.counts @ self.widths) / 2)
        return least(lambda rate: rate * self.exposure(rate) - self.failures, start) or HUGE


def estimate(
    likelihood: Likelihood, failures: int, tail: float, *, stopped_by_failure: bool
) -> Estimate:
    """The mean life to a mode that caused `failures` of all, with this chance past each limit."""
    total_time = likelihood.total_time
    if not total_time:
        return _upper_limit_only(likelihood, failures, tail)
    if failures == 0:
        limits = gamma.mean_life_limits(0, total_time, 1 - 2 * tail, stopped_by_failure=False)
        return Estimate(math.inf, None, *limits)

    theta = total_time / failures
    # From the inverse of the whole information matrix: the other modes are not known either.
    relative_variance = 1 / likelihood.information() + 1 / failures - 1 / likelihood.failures
    is_exact = not len(likelihood.widths)
    if likelihood.is_binomial and failures == likelihood.failures:
        limits, is_exact = _binomial_limits(likelihood, tail), True
    elif len(likelihood.widths):
        limits = _ratio_limits(likelihood, failures, tail)
    else:
        # The stopping failure may have been another mode's, so a mode alone takes the wider limit.
        by_failure = stopped_by_failure and failures == likelihood.failures
        limits = gamma.mean_life_limits(
            failures, total_time, 1 - 2 * tail, stopped_by_failure=by_failure
        )
    return Estimate(theta, theta * math.sqrt(relative_variance), *limits, is_exact)


def _is_one_inspection(sample: Sample, width: float) -> bool:
    """Whether every life was watched for this one stretch, and so either failed in it or not."""
    time_at_risk = np.where(
        sample.failed, sample.time_at_risk + width * sample.grouped, sample.time_at_risk
    )
    return bool(
        np.allclose(time_at_risk, width, rtol=1e-9, atol=0)
        and (sample.grouped == sample.failed).all()
    )


def _binomial_limits(likelihood: Likelihood, tail: float) -> tuple[float, float]:
    """Clopper and Pearson's limits on the chance of failing, as limits on the mean life."""
    width, failures = float(likelihood.widths[0]), likelihood.failures
    n = failures + round(likelihood.survived / width)
    fastest = counts.least_cumulative_hazard(failures + 1, tail, n)
    return width / fastest, width / counts.greatest_cumulative_hazard(failures, tail, n)


def _ratio_limits(likelihood: Likelihood, failures: int, tail: float) -> tuple[float, float]:
    """Likelihood-ratio limits, with the other modes' rate at its best for each value tried."""
    others = likelihood.failures - failures

    def own_rate(rate: float) -> float:
        return rate - others / likelihood.exposure(rate)

    def profile(rate: float) -> float:
        share = own_rate(rate) / rate
        if share <= 0:
            return -math.inf
        split = failures * math.log(share) + (others * math.log1p(-share) if share < 1 else 0)
        return likelihood.log(rate) + split

    best = likelihood.rate
    floor = profile(best) - float(special.ndtri(tail)) ** 2 / 2
    fastest = greatest(lambda rate: profile(rate) - floor, best, low=best) or best
    slowest = least(lambda rate: profile(rate) - floor, best, high=best) or best
    limits = 1 / own_rate(fastest), 1 / own_rate(slowest)
    return limits if tail < 0.5 else limits[::-1]


def _upper_limit_only(likelihood: Likelihood, failures: int, tail: float) -> Estimate:
    """Every item failed in its first interval: the θ at which that has the chance of one tail."""
    if failures == 0:
        return Estimate(math.inf, None, 0.0, math.inf)
    share = 1.0
    if failures < likelihood.failures:
        # A mode's rate is the whole rate times its share; the two limits take half the tail each.
        tail /= 2
        share = float(special.betaincinv(failures, likelihood.failures - failures + 1, tail))
    if not len(likelihood.widths):
        return Estimate(0.0, None, 0.0, 0.0)
    start = 1 / float(likelihood.widths[0])
    rate = least(lambda rate: likelihood.log(rate) - math.log(tail), start, first_step=1) or TINY
    return Estimate(0.0, None, 0.0, 1 / (rate * share))


def no_narrower_than_exact(found: Estimate, failures: int, tail: float) -> Estimate:
    """Widen limits from intervals to those that the same failures would give at known times.

    Likelihood-ratio limits have no allowance for a small count, which the chi-square ones have.
    """
    if found.is_exact or found.std_error is None:
        return found
    total_time = failures * found.theta
    lower = min(found.lower, total_time / gamma.isf(failures + 1, tail))
    return replace(
        found, lower=lower, upper=max(found.upper, total_time / gamma.ppf(failures, tail))
    )
