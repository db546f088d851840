"""The large-sample variance of an estimated log percentile, when σ is unknown too.

Meeker and Escobar, Statistical Methods for Reliability Data, chapters 10 and 20. Log life is
μ + σZ. Under stress μ falls in a straight line, whose slope is a third unknown.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cache
from typing import NamedTuple

import numpy as np

from lifeplan.core import special
from lifeplan.core.arrays import FloatArray
from lifeplan.core.distributions.lives import FAMILIES, LifeDistribution
from lifeplan.core.distributions.quadrature import legendre
from lifeplan.core.precision.variance_model import VarianceModel
from lifeplan.core.search.costs import Constraints
from lifeplan.core.search.scalar import least
from lifeplan.core.search.tolerance import MARGIN
from lifeplan.core.search.vectorised import golden_section

_HOPELESS = 1e200  # the variance of a test that sees nothing
_SCANNED = 36


def information(life: LifeDistribution, z: FloatArray) -> FloatArray:
    """One item's information about (μ, σ) in units of 1/σ², when it is stopped at z.

    The first axis is μμ, μσ and σσ. Each is the mean, over the failures seen, of a product of two
    derivatives of the log failure rate.
    """
    nodes, weights = legendre(64)
    low, high = (end[..., None] for end in life.support(z))
    x = low + (high - low) * nodes
    rate, by_mu = life.hazard_rates(x)
    density = (high - low) * rate * np.exp(-life.cumulative_hazards(x))
    by_sigma = 1 + x * by_mu
    return (
        np.stack(
            [density * a * b for a, b in ((by_mu, by_mu), (by_mu, by_sigma), (by_sigma, by_sigma))]
        )
        @ weights
    )


def tabulated_information(life: LifeDistribution, z: FloatArray) -> FloatArray:
    """The same to about one part in 10⁴, and far more quickly, to start a search."""
    grid, *columns = _information_table(FAMILIES[life.name])
    log_f_11, slope, residual = (np.interp(z, grid, column) for column in columns)
    f_11 = np.exp(log_f_11)
    return np.stack((f_11, f_11 * slope, f_11 * (residual + slope**2)))


@cache
def _information_table(family: LifeDistribution) -> tuple[FloatArray, ...]:
    """Tabulate the Fisher information, in forms that are nearly straight in z."""
    grid = np.linspace(family.z_at(1e-13), family.z_at(30), 1500)
    f_11, f_12, f_22 = information(family, grid)
    return grid, np.log(f_11), f_12 / f_11, f_22 / f_11 - (f_12 / f_11) ** 2


def variance_from(
    fisher: FloatArray, items: FloatArray, levels: FloatArray | None, z_p: float
) -> FloatArray:
    """Var(μ̂ + z_p·σ̂)/σ², from each level's information and items, along the last axis.

    It is aᵀF⁻¹a for a = (1, 0, z_p) and the information F about (μ, β, σ), found by eliminating μ
    and then β. `levels` are x: 0 in use and 1 at the highest stress. With None, the test is in use.
    """
    f_11, f_12, f_22 = (part * items for part in fisher)
    f_mu = f_11.sum(axis=-1)
    sigma_on_mu = f_12.sum(axis=-1) / f_mu
    variance, a_sigma = 1 / f_mu, z_p - sigma_on_mu
    f_sigma = f_22.sum(axis=-1) - sigma_on_mu**2 * f_mu
    if levels is not None:
        mean_x = (f_11 * levels).sum(axis=-1) / f_mu
        centred_x = levels - mean_x[..., None]
        f_beta = np.maximum((f_11 * centred_x**2).sum(axis=-1), 1 / _HOPELESS)
        sigma_on_beta = (f_12 * centred_x).sum(axis=-1) / f_beta
        variance, a_sigma = variance + mean_x**2 / f_beta, a_sigma + mean_x * sigma_on_beta
        f_sigma = f_sigma - sigma_on_beta**2 * f_beta
    variance = variance + a_sigma**2 / np.maximum(f_sigma, 1 / _HOPELESS)
    return np.asarray(np.minimum(variance, _HOPELESS))


class Design(NamedTuple):
    """A level is a share of the way from use to the highest stress, in the log of its factor."""

    levels: tuple[float, ...]
    items: tuple[int, ...]


@dataclass(frozen=True)
class Percentile(VarianceModel):
    """A test in use conditions, for the life by which `share` fail."""

    life: LifeDistribution
    scale: float
    share: float
    confidence: float
    log_acceleration: float = 0.0  # at the highest level of stress

    @property
    def z_p(self) -> float:
        """The quantile of Z at `share`."""
        return self.life.z_at(-math.log1p(-self.share))

    @property
    def percentile(self) -> float:
        """The B-life in use, in the unit of `scale`."""
        return self.scale * self.life.time_at(-math.log1p(-self.share))

    def log_factor(self, variance: float) -> float:
        """Two-sided limits lie within this of the log of the estimate."""
        return float(special.ndtri((1 + self.confidence) / 2)) * math.sqrt(variance)

    def z_of(self, duration: float) -> float:
        """The standardised censoring time in use, ζ = (ln duration − μ)/σ."""
        return min(1e3, math.log(duration / self.scale) / self.life.sigma)

    def per_item(self, duration: float) -> float:
        """n times the variance, if items need not be whole."""
        fisher = information(self.life, np.array([self.z_of(duration)]))
        return self.life.sigma**2 * float(variance_from(fisher, np.ones(1), None, self.z_p))

    def variance(self, n: int, duration: float) -> float:
        return self.per_item(duration) / n

    def design(self, n: int, duration: float) -> Design:
        """The levels of stress, and the items at each."""
        return Design((0.0,), (n,))

    def for_scale(self, scale: float, design: Design) -> "Percentile":
        """The same test of other lives."""
        return replace(self, scale=scale)

    def z_at_levels(self, levels: FloatArray, duration: float) -> FloatArray:
        """The standardised censoring time at each level."""
        return self.z_of(duration) + levels * (self.log_acceleration / self.life.sigma)

    def failure_probabilities(self, design: Design, duration: float) -> FloatArray:
        """An item's chance of failing at each level."""
        z = self.z_at_levels(np.array(design.levels), duration)
        return -np.expm1(-self.life.cumulative_hazards(z))

    def expected_failures(self, n: int, duration: float) -> float:
        design = self.design(n, duration)
        return float(self.failure_probabilities(design, duration) @ np.array(design.items))

    def shortest(self, n: int, target: float) -> float:
        return self.duration_for(
            lambda duration: self.variance(n, duration), target, self.percentile
        )

    def duration_for(
        self, variance: Callable[[float], float], target: float, start: float
    ) -> float:
        """The least duration at which this variance meets the target; infinite if none does."""
        limit = target * (1 - MARGIN)
        found = least(lambda time: math.log(limit / variance(time)), start, *self.durations(1e-12))
        return found or math.inf

    def rough_items(self, duration: float, target: float) -> float:
        return self.per_item(duration) / target

    def starts_for_target(self, target: float, constraints: Constraints) -> list[float]:
        def items(duration: float) -> float:
            return max(1.0, self.per_item(duration) / target)

        minima = self._local_minima(
            lambda time: constraints.cost(items(time), time), constraints.max_duration
        )
        return list(map(items, minima))

    def starts_for_budget(self, budget: float, constraints: Constraints) -> list[float]:
        def items(duration: float) -> float:
            left = max(budget - constraints.cost_time * duration, 1e-60)
            return min(
                constraints.max_n,
                left / constraints.cost_item if constraints.cost_item else math.inf,
            )

        longest = constraints.affordable(1, budget)
        if not longest:
            return [1]
        return list(
            map(items, self._local_minima(lambda time: self.per_item(time) / items(time), longest))
        )

    def words_for(self, variance: float) -> str:
        log_factor = self.log_factor(variance)
        if log_factor < 9:
            return f"the factor is {math.exp(log_factor):.4g}"
        return "too few fail"

    def durations(self, least_cumulative_hazard: float) -> tuple[float, float]:
        """Return the range from when hardly any item has failed to when all have."""
        return self.scale / math.exp(self.log_acceleration) * self.life.time_at(
            least_cumulative_hazard
        ), self.scale * self.life.time_at(40)

    def _local_minima(self, score: Callable[[float], float], longest: float) -> list[float]:
        """The durations where a score is least. The variance has a shelf, so there may be two."""
        low, high = self.durations(1e-6)
        high = min(high, longest)
        times = np.geomspace(min(low, high / 100), high, _SCANNED).tolist()
        scores = [math.inf, *map(score, times), math.inf]
        return [
            golden_section(score, times[max(at - 1, 0)], times[min(at + 1, _SCANNED - 1)])
            for at in range(_SCANNED)
            if scores[at] > scores[at + 1] <= min(scores[at + 2], 1.5 * min(scores))
        ][:3]


@dataclass(frozen=True)
class WithFewestFailures(VarianceModel):
    """A model whose plans must also expect so many failures. With fewer, they miss `target`."""

    model: Percentile
    failures: float
    target: float

    def variance(self, n: int, duration: float) -> float:
        shortfall = self.failures / max(self.model.expected_failures(n, duration), 1e-100)
        variance = self.model.variance(n, duration)
        if shortfall > 1:
            return max(variance, self.target * shortfall)
        return variance

    def shortest(self, n: int, target: float) -> float:
        if (duration := self.model.shortest(n, target)) == math.inf or n <= self.failures:
            return math.inf
        enough = self.failures * (1 + MARGIN)
        found = least(
            lambda time: self.model.expected_failures(n, time) - enough,
            duration,
            duration,
            max(duration, self.model.durations(1)[1]),
            tolerance=1e-9,
        )
        return found or math.inf

    def is_decreasing(self, n: int, duration: float) -> bool:
        return self.model.is_decreasing(n, duration)

    def rough_items(self, duration: float, target: float) -> float:
        return max(self.model.rough_items(duration, target), self.failures)

    def starts_for_target(self, target: float, constraints: Constraints) -> list[float]:
        return [*self.model.starts_for_target(target, constraints), 2 * self.failures]

    def starts_for_budget(self, budget: float, constraints: Constraints) -> list[float]:
        return self.model.starts_for_budget(budget, constraints)

    def words_for(self, variance: float) -> str:
        return "the target or min_failures is missed"
