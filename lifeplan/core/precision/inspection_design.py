"""Choose the items, the number of inspections and their interval.

Each number of inspections is a problem of its own in n and the gap. They are solved side by side,
in growing blocks, until the inspections alone cost too much. Gaps are in mean lives.
"""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from lifeplan import limits
from lifeplan.core.arrays import Floats
from lifeplan.core.precision.cheapest_plan import relaxed_optimum
from lifeplan.core.precision.inspection_information import even_information
from lifeplan.core.precision.mean_variance import Bound
from lifeplan.core.search.costs import Terms
from lifeplan.core.search.side_by_side import last_good_points, lowest_points
from lifeplan.core.search.tolerance import MARGIN

# Δ²/(e^Δ − 1) is greatest here, so a wider gap never helps.
_WIDEST_USEFUL_GAP = 1.5936242600400401
ALL_FAILED = 50  # mean lives, after which a further inspection finds nothing
_NARROWEST_SHARE = 1e-12
_ROUNDING = 1 + MARGIN / 10


class Choice(NamedTuple):
    score: float  # the cost for a target; 1/information for a budget
    n: int
    inspections: int
    gap: float


@dataclass(frozen=True)
class Problem:
    """Reach `needed` information (θ²/variance), or else get the most for `budget`."""

    theta: float
    terms: Terms
    replace_until: float
    needed: float | None = None
    budget: float = math.inf
    n: int | None = None
    inspections: int | None = None
    gap: float | None = None

    @property
    def most_inspections(self) -> int:
        return limits.INSPECTIONS if self.gap else limits.INSPECTIONS_WITH_FREE_INTERVAL

    def solve(self) -> Choice | None:
        first, last = self.inspections or 1, self.inspections or self.most_inspections
        best: Choice | None = None
        while first <= last and self._worth_trying(first, best):
            block = np.arange(first, min(last, 4 * first + 60) + 1, dtype=float)
            with np.errstate(divide="ignore", over="ignore", invalid="ignore"):
                best = self._best_of(block, best)
            first += len(block)
        return best

    def information(self, inspections: Floats, gap: Floats) -> Floats:
        return even_information(inspections, gap, self._replaced(inspections))

    def cost(self, n: Floats, inspections: Floats, gap: Floats) -> Floats:
        return self._running_cost(inspections, gap) + n * self._item_cost(inspections, gap)

    def _replaced(self, inspections: Floats) -> Floats | float:
        return np.minimum(self.replace_until, inspections - 1) if self.replace_until else 0.0

    def _item_cost(self, inspections: Floats, gap: Floats) -> Floats | float:
        if not self.replace_until:
            return self.terms.cost_item
        return self.terms.cost_item * (1 - self._replaced(inspections) * np.expm1(-gap))

    def _running_cost(self, inspections: Floats, gap: Floats) -> Floats:
        return inspections * (self.terms.cost_time * self.theta * gap + self.terms.cost_inspection)

    def _worth_trying(self, inspections: int, best: Choice | None) -> bool:
        duration = inspections * (self.gap or 0) * self.theta
        if duration > self.terms.max_duration * _ROUNDING:
            return False
        unreplaced_time = (inspections - 1 - self.replace_until) * (self.gap or 1e-300)
        if unreplaced_time > ALL_FAILED and not self.inspections:
            return False
        # A failure gives at most one unit of information, and uses up an item.
        least_cost = max(self.terms.cost(self.needed or 1, duration), self._cost_if_watched())
        least_cost += self.terms.cost_inspection * inspections
        if self.needed is None or best is None:
            return least_cost <= self.budget * _ROUNDING
        return least_cost <= best.score and not (self.n and self.gap)

    def _cost_if_watched(self) -> float:
        """No test gets the failures for less than one that starts every item at once."""
        terms = self.terms
        if not (self.needed and terms.cost_time and terms.cost_item):
            return 0.0
        n, duration = relaxed_optimum(Bound(self.theta, self.needed), 1.0, terms)
        return terms.cost(n, duration) * (1 - 1e-6)

    def _real_n(self, inspections: Floats, gap: Floats) -> Floats:
        """The items that the target needs, or that the budget buys."""
        if self.needed is not None:
            return self.needed / self.information(inspections, gap)
        left = self.budget - self._running_cost(inspections, gap)
        return np.where(left > 0, left / self._item_cost(inspections, gap), 0.0)

    def _score(self, n: Floats, inspections: Floats, gap: Floats) -> Floats:
        if self.needed is not None:
            return self.cost(n, inspections, gap)
        return 1 / (n * self.information(inspections, gap))

    def _best_of(self, block: Floats, best: Choice | None) -> Choice | None:
        n, gap = self._with_given_gap(block) if self.gap else self._with_free_gap(block)
        inspections = np.resize(block, len(n))
        allowed = (n >= 1) & (n <= self.terms.max_n)
        allowed &= self.cost(n, inspections, gap) <= self.budget * _ROUNDING
        allowed &= inspections * gap * self.theta <= self.terms.max_duration * _ROUNDING
        allowed &= n * self.information(inspections, gap) * _ROUNDING >= (self.needed or 1e-200)
        if not allowed.any():
            return best
        rows = np.column_stack((self._score(n, inspections, gap), n, inspections, gap))[allowed]
        if best is not None:
            rows = np.vstack((rows, best))
        tied = rows[rows[:, 0] <= rows[:, 0].min() * (1 + MARGIN)]
        score, items, count, width = tied[np.lexsort((tied[:, 2], tied[:, 1]))[0]]
        return Choice(float(score), int(items), int(count), float(width))

    def _with_given_gap(self, inspections: Floats) -> tuple[Floats, Floats]:
        gap = np.full(len(inspections), self.gap)
        if self.n:
            return np.full(len(inspections), float(self.n)), gap
        real_n = self._real_n(inspections, gap)
        if self.needed is not None:
            return np.maximum(1, np.ceil(real_n / _ROUNDING)), gap
        return np.minimum(self.terms.max_n, np.floor(real_n * _ROUNDING)), gap

    def widest_gaps(self, block: Floats) -> Floats:
        """For each number of inspections, the most informative gap that is allowed."""
        longest = self.terms.max_duration / self.theta * (1 - MARGIN)
        if self.needed is None and self.terms.cost_time:
            left = np.maximum(self.budget - self.terms.cost_inspection * block, 1e-100)
            widest: Floats = np.minimum(left / (self.terms.cost_time * self.theta), longest) / block
        else:
            widest = longest / block
        widest = np.minimum(widest, _WIDEST_USEFUL_GAP)
        return lowest_points(
            lambda gap: -self.information(block, gap), widest * _NARROWEST_SHARE, widest
        )

    def _with_free_gap(self, block: Floats) -> tuple[Floats, Floats]:
        """Try the whole n on each side of the real-valued optimum, each with its own best gap."""
        widest = self.widest_gaps(block)
        if self.n:
            n: Floats = np.full(len(block), float(self.n))
        else:
            relaxed = lowest_points(
                lambda gap: self._relaxed_score(block, gap), widest * _NARROWEST_SHARE, widest
            )
            below = np.floor(self._real_n(block, relaxed))
            n = np.clip(np.concatenate((below, below + 1)), 1, self.terms.max_n)
        inspections, widest = np.resize(block, len(n)), np.resize(widest, len(n))
        narrowest = widest * 1e-60
        if self.needed is None:
            affordable = self.budget * (1 - MARGIN)
            return n, last_good_points(
                lambda gap: self.cost(n, inspections, gap) <= affordable, narrowest, widest
            )
        needed = self.needed * (1 + MARGIN)
        return n, last_good_points(
            lambda gap: n * self.information(inspections, gap) >= needed, widest, narrowest
        )

    def _relaxed_score(self, inspections: Floats, gap: Floats) -> Floats:
        n = self._real_n(inspections, gap)
        if self.needed is None:
            n = np.minimum(n, self.terms.max_n)
        return self._score(n, inspections, gap)
