"""Choose the levels of an accelerated test, and the items at each.

The optimum plan has two levels. The compromise has a third halfway, with a set share of the items.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import lru_cache, partial
from typing import Any

import numpy as np

from lifeplan.core.arrays import FloatArray
from lifeplan.core.precision.percentile_variance import (
    Design,
    Percentile,
    information,
    tabulated_information,
    variance_from,
)
from lifeplan.core.search import deadline
from lifeplan.core.search.costs import Constraints
from lifeplan.core.search.vectorised import zoom

_FINE, _COARSE = 17, 9  # the points of a grid
# From one item's variance at each duration: the objective, and the n that goes with it.
_Score = Callable[[FloatArray, FloatArray], tuple[FloatArray, FloatArray]]
_HIGHEST_LOW = 1 - 1e-6
_LEEWAY = 1 - 1e-9  # for the little by which a search may miss the best level


@dataclass(frozen=True)
class Accelerated(Percentile):
    """A test at two or three levels of stress: Meeker and Escobar, chapter 20."""

    middle_share: float = 0.0
    given: Design | None = None
    # If the levels are not free, the sets of them to choose from, in the order of their lowest.
    choices: tuple[tuple[float, ...], ...] = ()

    @property
    def _middle_levels(self) -> int:
        if self.choices:
            return len(self.choices[0]) - 2
        return int(bool(self.middle_share))

    def for_scale(self, scale: float, design: Design) -> "Accelerated":
        return replace(self, scale=scale, given=design)

    def variance_of(self, design: Design, duration: float) -> float:
        return float(self._variances(np.array(design.levels), np.array(design.items), duration))

    def is_decreasing(self, n: int, duration: float) -> bool:
        return n >= 2 + self._middle_levels

    def variance(self, n: int, duration: float) -> float:
        return self.variance_of(self.design(n, duration), duration)

    def per_item(self, duration: float) -> float:
        return float(self._relaxed(self.middle_share, np.array([duration]))[0][0])

    def design(self, n: int, duration: float) -> Design:
        return self.given or _kept_design(self, n, duration)

    def best_design(self, n: int, duration: float) -> Design:
        """The levels and the whole numbers of items with the least variance."""
        middle = float(self._middle_items(np.array(n)))
        if self.choices:
            return self._best_choice(n, middle, duration)
        share = self._best_share(middle / n, duration, 0.3 / n)
        lows = np.unique(np.clip(math.floor(share * n) + np.arange(-1.0, 3), 1, n - middle - 1))
        items = self._share_out(lows[:, None], middle, n)
        variances, [best] = zoom(
            lambda low: self._variances(self._levels(low), items, duration),
            [np.full(len(lows), _HIGHEST_LOW / 2)],
            [(0, _HIGHEST_LOW)],
            _HIGHEST_LOW / 8 ** np.arange(7),
            _FINE,
        )
        row = int(variances.argmin())
        return Design(tuple(self._levels(best)[row].tolist()), tuple(map(int, items[row, 0])))

    def _best_choice(self, n: int, middle: float, duration: float) -> Design:
        """Find the best design among the given sets of levels.

        Each set of levels has a variance that is convex in its items at the low level.
        """
        levels, most = np.array(self.choices)[:, None], n - middle - 1
        fisher = information(self.life, self.z_at_levels(levels, duration))
        widths = [most]
        while widths[-1] > _FINE - 1:
            widths.append(max(widths[-1] / 6, _FINE - 1))

        def variances_with(lows: FloatArray) -> FloatArray:
            with np.errstate(over="ignore"):
                return variance_from(fisher, self._share_out(lows, middle, n), levels, self.z_p)

        start = np.full(len(levels), most / 2)
        variances, [lows] = zoom(variances_with, [start], [(1, most)], widths, _FINE, is_whole=True)
        choice = int(variances.argmin())
        return Design(
            self.choices[choice], tuple(map(int, self._share_out(lows, middle, n)[choice]))
        )

    def shortest(self, n: int, target: float) -> float:
        if (
            not self.is_decreasing(n, math.inf)
            or self.variance(n, self.durations(1)[1]) > target * _LEEWAY
        ):
            return math.inf
        return self._shortest_from(n, target, self.percentile)

    def shortest_near(self, n: int, target: float, known: tuple[int, float]) -> float:
        if known[0] == n:
            return self._shortest_from(n, target, known[1])
        return self.shortest(n, target)

    def _shortest_from(self, n: int, target: float, duration: float) -> float:
        """The best design for a duration, and the least duration for a design, in turn."""
        for _ in range(200):
            design = self.design(n, duration)
            found = self.duration_for(partial(self.variance_of, design), target * _LEEWAY, duration)
            if abs(found / duration - 1) < 1e-6 or duration > self.durations(1)[1]:
                break
            duration = found if found < math.inf else 2 * duration
        return found

    def _variances(self, levels: FloatArray, items: FloatArray, duration: float) -> FloatArray:
        fisher = information(self.life, self.z_at_levels(levels, duration))
        with np.errstate(over="ignore"):
            return self.life.sigma**2 * variance_from(fisher, items, levels, self.z_p)

    def _levels(self, low: FloatArray) -> FloatArray:
        if self.choices:
            choices = np.array(self.choices)
            nearest = np.searchsorted((choices[1:, 0] + choices[:-1, 0]) / 2, low)
            return np.asarray(choices[nearest])
        middle = [(low + 1) / 2] if self.middle_share else []
        return np.stack([low, *middle, np.ones_like(low)], axis=-1)

    def _share_out(self, low: FloatArray, middle: Any, whole: Any) -> FloatArray:
        at_each = np.broadcast_to(middle / max(self._middle_levels, 1), low.shape)
        between = [at_each] * self._middle_levels
        return np.stack([low, *between, whole - middle - low], axis=-1)

    def _middle_items(self, n: FloatArray) -> FloatArray:
        """The items at all the middle levels, which have equal shares."""
        if not (levels := self._middle_levels):
            return 0.0 * n
        at_each = np.clip(np.floor(self.middle_share * n / levels + 0.5), 1, (n - 2) // levels)
        return np.asarray(levels * at_each)

    def _best_share(self, middle: float, duration: float, fineness: float) -> float:
        """The share of the items at the low level, if items need not be whole."""
        if fineness > 1e-3:
            return float(self._relaxed(middle, np.array([duration]))[1][0])
        widths = [1.0]
        while widths[-1] / 16 >= max(fineness, 1e-7):
            widths.append(widths[-1] / 4)

        def variances(levels: FloatArray, shares: FloatArray) -> FloatArray:
            items = self._share_out(shares[0] * (1 - middle), middle, 1.0)
            return self._variances(self._levels(levels.T), items, duration)

        bounds = [(0, _HIGHEST_LOW), (1e-9, 1 - 1e-9)]
        _, [_, share] = zoom(variances, [np.full(1, 0.5)] * 2, bounds, widths, _FINE)
        return float(share[0] * (1 - middle))

    def _rough_variances(
        self, low: FloatArray, items: FloatArray, durations: FloatArray
    ) -> FloatArray:
        """From tabulated information, for many low levels, allocations and durations at once."""
        levels, sigma = self._levels(low), self.life.sigma
        z = (np.log(durations / self.scale)[..., None] + levels * self.log_acceleration) / sigma
        with np.errstate(over="ignore"):
            return sigma**2 * variance_from(
                tabulated_information(self.life, z), items, levels, self.z_p
            )

    def _relaxed(
        self, middle: float, durations: FloatArray, steps: int = 4
    ) -> tuple[FloatArray, ...]:
        """At each duration: one item's least variance, its low share and its low level."""
        deadline.check()

        def variances(levels: FloatArray, shares: FloatArray) -> FloatArray:
            items = self._share_out(shares[:, None, :] * (1 - middle), middle, 1.0)
            return self._rough_variances(levels[..., None], items, durations[:, None, None])

        start, bounds = np.full(len(durations), 0.5), [(0, _HIGHEST_LOW), (1e-4, 1 - 1e-4)]
        widths = 0.25 ** np.arange(steps)
        least, [level, share] = zoom(variances, [start, start], bounds, widths, _COARSE)
        return least, share * (1 - middle), level

    def _relaxed_optimum(self, score: _Score, longest: float) -> tuple[float, ...] | None:
        """n, duration, low share and low level, where n need not be whole."""
        low, high = self.durations(1e-6)
        low, high = min(low, longest / 100), min(high, longest)
        for size, steps in ((24, 2), (7, 3), (5, 5)):
            durations = np.geomspace(low, high, size)
            per_item, shares, levels = self._relaxed(self.middle_share, durations, steps)
            scores, n = score(per_item, durations)
            best = int(scores.argmin())
            low, high = durations[max(best - 1, 0)], durations[min(best + 1, size - 1)]
        found = n[best], durations[best], shares[best], levels[best]
        if scores[best] < math.inf and not self.given:
            return tuple(map(float, found))
        return None

    def _whole_designs(self, n: float, share: float, most: int) -> tuple[FloatArray, FloatArray]:
        """The sizes near n, each with the two allocations nearest to this low share."""
        half_width = min(8 + 2 * math.sqrt(n), 60)
        fewest = max(3, 2 + self._middle_levels, int(n - half_width))
        sizes = np.arange(fewest, max(fewest, min(most, int(n + half_width))) + 1, dtype=float)
        sizes, middle = np.repeat(sizes, 2), self._middle_items(np.repeat(sizes, 2))
        low = (
            np.floor(share / (1 - self.middle_share) * (sizes - middle)) + np.arange(len(sizes)) % 2
        )
        return sizes, self._share_out(np.clip(low, 1, sizes - middle - 1), middle, sizes)

    def _at_best_levels(
        self, items: FloatArray, durations: FloatArray, levels: FloatArray, width: float
    ) -> tuple[FloatArray, FloatArray]:
        """Each design's least variance, and its low level, within `width` of the last."""
        least, [best] = zoom(
            lambda low: self._rough_variances(low, items[:, None], durations[:, None]),
            [levels],
            [(0, _HIGHEST_LOW)],
            [width],
            _COARSE,
        )
        return least, best

    def shortlist_for_target(
        self, target: float, constraints: Constraints
    ) -> list[tuple[int, float]]:
        def cost(per_item: FloatArray, durations: FloatArray) -> tuple[FloatArray, FloatArray]:
            n = np.clip(per_item / target, 3, 1e100)
            costs = constraints.cost_time * durations + constraints.cost_item * n
            return np.where(n <= constraints.max_n, costs, np.inf), n

        if (start := self._relaxed_optimum(cost, constraints.max_duration)) is None:
            return []
        n, duration, share, level = start
        sizes, items = self._whole_designs(n, share, constraints.max_n)
        durations, levels = np.full(len(sizes), duration), np.full(len(sizes), level)
        for width in (0.2, 0.1, 0.05, 0.02, 0.005, 0.002):  # a step of Newton's method after each
            variances, levels = self._at_best_levels(items, durations, levels, width)
            later = self._rough_variances(
                levels, items, durations * math.exp(0.01 * self.life.sigma)
            )
            excess = np.log(variances / target)
            steps = 0.01 * excess / np.maximum(np.log(variances / later), 1e-6)
            durations = durations * np.exp(self.life.sigma * np.clip(steps, -0.7, 0.7))
        costs = constraints.cost_time * durations + constraints.cost_item * sizes
        is_allowed = (np.abs(excess) < 1e-3) & (durations < constraints.max_duration)
        places = _near_least(np.where(is_allowed, costs, np.inf), sizes)
        return [(int(sizes[place]), float(durations[place])) for place in places]

    def shortlist_for_budget(self, budget: float, constraints: Constraints) -> list[int]:
        def variance(per_item: FloatArray, durations: FloatArray) -> tuple[FloatArray, FloatArray]:
            left = np.maximum(budget - constraints.cost_time * durations, 0)
            n = np.minimum(left / max(constraints.cost_item, 1e-100), constraints.max_n)
            return np.where(n >= 3, per_item / np.maximum(n, 3), np.inf), n

        longest = constraints.affordable(3, budget)
        if not longest or (start := self._relaxed_optimum(variance, longest)) is None:
            return []
        sizes, items = self._whole_designs(start[0], start[2], constraints.max_n)
        durations = np.array([constraints.affordable(int(n), budget) or 1e-100 for n in sizes])
        levels = np.full(len(sizes), start[3])
        for width in (0.3, 0.07, 0.02, 0.004):
            variances, levels = self._at_best_levels(items, durations, levels, width)
        return [int(sizes[place]) for place in _near_least(variances, sizes)]


# A plan's figures each ask for its design.
_kept_design = lru_cache(maxsize=8)(Accelerated.best_design)


def _near_least(scores: FloatArray, sizes: FloatArray) -> list[int]:
    """The places of the few sizes whose scores the table cannot tell from the least."""
    close = [p for p in np.argsort(scores).tolist() if scores[p] < scores.min() * (1 + 1e-4)]
    return list({sizes[place]: place for place in close[:6][::-1]}.values())
