"""The variance of the estimated mean life in a test of n items that stops at a set time.

Yun, "Optimal Life Testing Procedure for a System with Exponentially Distributed Failure Times",
sections 2 to 4. Throughout, p = 1 − e^(−T/θ) and r is the number of failures.
"""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from lifeplan.core.distributions.binomial import (
    bulk,
    failure_chance,
    log_weights,
    truncated_variance,
)
from lifeplan.core.precision.model import Model
from lifeplan.core.search.costs import Terms
from lifeplan.core.search.scalar import cheapest_whole, least, lowest_point
from lifeplan.core.search.side_by_side import lowest_points
from lifeplan.core.search.tolerance import MARGIN

# The hump of the exact variance lies between these values of n·T/θ, for every n from 2.
_HUMP_RANGE = (4.0, 5.7)
_LOWEST_HUMP = 0.79


@dataclass(frozen=True)
class Bound(Model):
    """The Cramér–Rao bound, scale/(np). For the mean life the scale is θ²."""

    theta: float
    scale: float

    def variance(self, n: int, duration: float) -> float:
        return self.scale / (n * failure_chance(duration / self.theta))

    def rough_items(self, duration: float, target: float) -> float:
        return Bound.variance(self, 1, duration) / target

    def starts_for_target(self, target: float, terms: Terms) -> list[float]:
        return [terms.relaxed_n(self.scale / target, self.theta)]

    def starts_for_budget(self, budget: float, terms: Terms) -> list[float]:
        """The plan with the most failures, which is on the falling side if any is."""

        def bound(n: int) -> float:
            duration = terms.affordable(n, budget)
            return Bound.variance(self, n, duration) if duration else math.inf

        return [cheapest_whole(bound, 1, 1, terms.max_n)]

    def shortest(self, n: int, target: float) -> float:
        p = self.scale / (n * target) * (1 + MARGIN)
        return -self.theta * math.log1p(-p) if p < 1 else math.inf


class _Moments(Bound):
    """(θ² − T²e^(−T/θ)/p²)·E[1/r] + n²T²·Var[1/r], which is never below the bound."""

    def inverse_moments(self, n: int, hazard: float) -> tuple[float, float]:
        """E[1/r] and n²·Var[1/r]."""
        raise NotImplementedError

    def falling_from(self, n: int, target: float) -> float:
        """A duration on the falling side, no longer than the one that meets the target."""
        raise NotImplementedError

    def variance(self, n: int, duration: float) -> float:
        hazard = duration / self.theta
        mean, spread = self.inverse_moments(n, hazard)
        return self.scale * (truncated_variance(hazard) * mean + hazard**2 * spread)

    def starts_for_target(self, target: float, terms: Terms) -> list[float]:
        """The best n by the series, which is seldom more than an item or two out."""
        [start] = super().starts_for_target(target, terms)
        if start >= terms.max_n:
            return [start]
        failures = self.scale / target

        def items(hazard: float) -> float:
            return (failures + _extra_failures(hazard)) / failure_chance(hazard)

        hazard = -math.log1p(-min(failures / start, 1 - 1e-12))
        best = lowest_point(
            lambda hazard: terms.cost(items(hazard), hazard * self.theta), hazard / 2, hazard * 3
        )
        return [round(items(best))]

    def shortest(self, n: int, target: float) -> float:
        return self._shortest_from(n, target, super().shortest(n, target), 0.1)

    def shortest_near(self, n: int, target: float, known: tuple[int, float]) -> float:
        """Nearly the same number of failures is needed."""
        items, duration = known
        hazard = duration / self.theta
        failures = items * failure_chance(hazard)
        if failures >= n or Bound.shortest(self, n, target) == math.inf:
            return self.shortest(n, target)
        failures += _extra_failures(-math.log1p(-failures / n)) - _extra_failures(hazard)
        if not 0 < failures < n:
            return self.shortest(n, target)
        start = -self.theta * math.log1p(-failures / n)
        spread = abs(start / duration - 1) * target / self.scale
        return self._shortest_from(n, target, start, min(max(spread, 1e-9), 0.1))

    def _shortest_from(self, n: int, target: float, start: float, spread: float) -> float:
        if start == math.inf or not self.falls(n, 1e3 * self.theta):
            return math.inf
        found = least(
            lambda duration: 1 - MARGIN - self.variance(n, duration) / target,
            start,
            low=self.falling_from(n, target),
            high=1e3 * self.theta,
            spread=spread,
        )
        return math.inf if found is None else found


def _extra_failures(hazard: float) -> float:
    """About how many more failures are needed than the bound says: the next term in 1/(np)."""
    within, survivors = truncated_variance(hazard), math.exp(-hazard)
    return within * survivors + (1 - within) * (2 + 4 * survivors)


class Boardman(_Moments):
    """Approximate moments of 1/r, Yun's (4) and (5). They hold where (n − 1)p > 2."""

    def inverse_moments(self, n: int, hazard: float) -> tuple[float, float]:
        m = (n - 1) * failure_chance(hazard)
        if m <= 2:
            return math.inf, math.inf
        spread = (n - 2) * (n - 1) * math.exp(-hazard) / ((m - 1) ** 2 * (m - 2))
        return (n - 2) / (n * (m - 1)), spread

    def falls(self, n: int, duration: float) -> bool:
        return (n - 1) * failure_chance(duration / self.theta) > 2

    def falling_from(self, n: int, target: float) -> float:
        return -self.theta * math.log1p(-2 / (n - 1))


class Exact(_Moments):
    """Binomial moments of 1/r, given r > 0.

    This variance is 0 at T = 0, climbs a hump, then falls to θ²/n. One item has no falling side.
    """

    def inverse_moments(self, n: int, hazard: float) -> tuple[float, float]:
        counts, logs = log_weights(n, hazard, fewest=1)
        weights = np.exp(logs)
        total = float(weights.sum())
        odds = (n - counts) / counts  # n/r − 1, which keeps its digits when nearly all fail
        mean_odds = float(weights.dot(odds)) / total
        return (1 + mean_odds) / n, float(weights.dot((odds - mean_odds) ** 2)) / total

    def bias(self, n: int, duration: float) -> float:
        """E[θ̂] − θ = T·(E[(n − r)/r] − (1 − p)/p)."""
        hazard = duration / self.theta
        counts, weights = bulk(n, hazard, fewest=1)
        mean_odds = float(weights @ ((n - counts) / counts))
        return duration * (mean_odds - math.exp(-hazard) / failure_chance(hazard))

    def falls(self, n: int, duration: float) -> bool:
        exposure = n * duration / self.theta
        if n == 1 or exposure < _HUMP_RANGE[0]:
            return False
        return exposure >= _HUMP_RANGE[1] or duration >= self.theta * _hump_hazard(n)

    def hump_below(self, n: int, target: float) -> float | None:
        if target <= _LOWEST_HUMP * self.scale:
            return None
        peak = self.variance(n, self.theta * _hump_hazard(n))
        return peak if peak <= target else None

    def falling_from(self, n: int, target: float) -> float:
        past_hump = self.theta * _HUMP_RANGE[1] / n
        if target < self.scale / 2 or self.variance(n, past_hump) > target:
            return past_hump
        return self.theta * _hump_hazard(n)


@lru_cache(maxsize=1024)
def _hump_hazard(n: int) -> float:
    unit = Exact(1.0, 1.0)
    low, high = (np.array([exposure / n]) for exposure in _HUMP_RANGE)
    top = lowest_points(lambda hazard: np.array([-unit.variance(n, float(hazard[0]))]), low, high)
    return float(top[0])


MODELS: dict[str, type[Bound]] = {"exact": Exact, "boardman": Boardman, "crlb": Bound}


def reliability_bound(theta: float, mission_time: float, *, published: bool = False) -> Bound:
    """The bound for e^(−u), u = mission_time/θ: (u·e^(−u))²/(np).

    `published` keeps the spurious divisor 2u − 1 of Yun's equation (10).
    """
    u = mission_time / theta
    return Bound(theta, (u * math.exp(-u)) ** 2 / (2 * u - 1 if published else 1))
