"""Choose the items, the number of inspections and their interval.

Each number of inspections is a problem of its own in n and the interval Δ. They are solved side by
side, in growing blocks, until the inspections alone cost too much. Δ is in mean lives.
"""

import math
from dataclasses import dataclass
from functools import lru_cache, partial
from typing import NamedTuple

import numpy as np

from lifeplan import limits
from lifeplan.core.arrays import FloatArray
from lifeplan.core.precision.cheapest_plan import relaxed_optimum
from lifeplan.core.precision.inspection_information import even_information
from lifeplan.core.precision.mean_variance import CramerRaoBound
from lifeplan.core.search.costs import Constraints
from lifeplan.core.search.tolerance import MARGIN
from lifeplan.core.search.vectorised import bisect, golden_section, grid_search

# Δ²/(e^Δ − 1) is greatest here, so a wider interval never helps.
_WIDEST_USEFUL_DELTA = 1.5936242600400401
ALL_FAILED = 50  # mean lives, after which a further inspection finds nothing
_NARROWEST_SHARE = 1e-12
_ROUNDING = 1 + MARGIN / 10


class InspectionPlan(NamedTuple):
    """The items and the equal inspections that a search has chosen."""

    score: float  # the cost for a target; 1/information for a budget
    n: int
    inspections: int
    delta: float


@dataclass(frozen=True)
class InspectionProblem:
    """Reach `needed` information (θ²/variance), or else get the most for `budget`."""

    theta: float
    constraints: Constraints
    replace_until: float
    needed: float | None = None
    budget: float = math.inf
    n: int | None = None
    inspections: int | None = None
    delta: float | None = None

    @property
    def most_inspections(self) -> int:
        if self.delta:
            return limits.INSPECTIONS
        return limits.INSPECTIONS_WITH_FREE_INTERVAL

    def solve(self) -> InspectionPlan | None:
        """The best plan; None if the limits allow none."""
        first, last = self.inspections or 1, self.inspections or self.most_inspections
        best: InspectionPlan | None = None
        while first <= last and self._worth_trying(first, best):
            block = np.arange(first, min(last, 4 * first + 60) + 1, dtype=float)
            with np.errstate(divide="ignore", over="ignore", invalid="ignore"):
                best = self._best_of(block, best)
            first += len(block)
        return best

    def information(self, inspections: FloatArray, delta: FloatArray) -> FloatArray:
        """One item's Fisher information about ln θ."""
        return even_information(inspections, delta, self._replaced(inspections))

    def cost(self, n: FloatArray, inspections: FloatArray, delta: FloatArray) -> FloatArray:
        """The expected cost, replacements included."""
        return self._running_cost(inspections, delta) + n * self._item_cost(inspections, delta)

    def _replaced(self, inspections: FloatArray) -> FloatArray | float:
        if not self.replace_until:
            return 0.0
        return np.minimum(self.replace_until, inspections - 1)

    def _item_cost(self, inspections: FloatArray, delta: FloatArray) -> FloatArray | float:
        if not self.replace_until:
            return self.constraints.cost_item
        return self.constraints.cost_item * (1 - self._replaced(inspections) * np.expm1(-delta))

    def _running_cost(self, inspections: FloatArray, delta: FloatArray) -> FloatArray:
        return inspections * (
            self.constraints.cost_time * self.theta * delta + self.constraints.cost_inspection
        )

    def _worth_trying(self, inspections: int, best: InspectionPlan | None) -> bool:
        duration = inspections * (self.delta or 0) * self.theta
        if duration > self.constraints.max_duration * _ROUNDING:
            return False
        unreplaced_time = (inspections - 1 - self.replace_until) * (self.delta or 1e-300)
        if unreplaced_time > ALL_FAILED and not self.inspections:
            return False
        # A failure gives at most one unit of information, and uses up an item.
        least_cost = max(self.constraints.cost(self.needed or 1, duration), self._cost_if_watched())
        least_cost += self.constraints.cost_inspection * inspections
        if self.needed is None or best is None:
            return least_cost <= self.budget * _ROUNDING
        return least_cost <= best.score and not (self.n and self.delta)

    def _cost_if_watched(self) -> float:
        """No test gets the failures for less than one that starts every item at once."""
        constraints = self.constraints
        if not (self.needed and constraints.cost_time and constraints.cost_item):
            return 0.0
        n, duration = relaxed_optimum(CramerRaoBound(self.theta, self.needed), 1.0, constraints)
        return constraints.cost(n, duration) * (1 - 1e-6)

    def _real_n(self, inspections: FloatArray, delta: FloatArray) -> FloatArray:
        """The items that the target needs, or that the budget buys."""
        if self.needed is not None:
            return self.needed / self.information(inspections, delta)
        left = self.budget - self._running_cost(inspections, delta)
        return np.where(left > 0, left / self._item_cost(inspections, delta), 0.0)

    def _score(self, n: FloatArray, inspections: FloatArray, delta: FloatArray) -> FloatArray:
        if self.needed is not None:
            return self.cost(n, inspections, delta)
        return 1 / (n * self.information(inspections, delta))

    def _best_of(self, block: FloatArray, best: InspectionPlan | None) -> InspectionPlan | None:
        if self.delta:
            n, delta = self._with_given_interval(block)
        else:
            n, delta = self._with_free_interval(block)
        inspections = np.resize(block, len(n))
        allowed = (n >= 1) & (n <= self.constraints.max_n)
        allowed &= self.cost(n, inspections, delta) <= self.budget * _ROUNDING
        allowed &= inspections * delta * self.theta <= self.constraints.max_duration * _ROUNDING
        allowed &= n * self.information(inspections, delta) * _ROUNDING >= (self.needed or 1e-200)
        if not allowed.any():
            return best
        rows = np.column_stack((self._score(n, inspections, delta), n, inspections, delta))[allowed]
        if best is not None:
            rows = np.vstack((rows, best))
        tied = rows[rows[:, 0] <= rows[:, 0].min() * (1 + MARGIN)]
        score, items, count, width = tied[np.lexsort((tied[:, 2], tied[:, 1]))[0]]
        return InspectionPlan(float(score), int(items), int(count), float(width))

    def _with_given_interval(self, inspections: FloatArray) -> tuple[FloatArray, FloatArray]:
        delta = np.full(len(inspections), self.delta)
        if self.n:
            return np.full(len(inspections), float(self.n)), delta
        real_n = self._real_n(inspections, delta)
        if self.needed is not None:
            return np.maximum(1, np.ceil(real_n / _ROUNDING)), delta
        return np.minimum(self.constraints.max_n, np.floor(real_n * _ROUNDING)), delta

    def best_intervals(self, block: FloatArray) -> FloatArray:
        """Find, for each number of inspections, the most informative interval allowed."""
        longest = self.constraints.max_duration / self.theta * (1 - MARGIN)
        if longest == math.inf and self.needed is not None:
            return _unlimited_intervals(block[0], block[-1], self.replace_until)
        if self.needed is None and self.constraints.cost_time:
            left = np.maximum(self.budget - self.constraints.cost_inspection * block, 1e-100)
            widest: FloatArray = (
                np.minimum(left / (self.constraints.cost_time * self.theta), longest) / block
            )
        else:
            widest = longest / block
        return self.most_informative(block, widest)

    def most_informative(self, block: FloatArray, widest: FloatArray) -> FloatArray:
        """Find the same, given the widest interval that each number of inspections allows."""
        widest = np.minimum(widest, _WIDEST_USEFUL_DELTA)
        return golden_section(
            lambda delta: -self.information(block, delta), widest * _NARROWEST_SHARE, widest, 50
        )

    def _with_free_interval(self, block: FloatArray) -> tuple[FloatArray, FloatArray]:
        """Try the whole n on each side of the real-valued optimum, each at its best interval."""
        widest = self.best_intervals(block)
        if self.n:
            n: FloatArray = np.full(len(block), float(self.n))
        else:
            relaxed = self._relaxed_intervals(block, widest)
            below = np.floor(self._real_n(block, relaxed))
            n = np.clip(np.concatenate((below, below + 1)), 1, self.constraints.max_n)
        inspections, widest = np.resize(block, len(n)), np.resize(widest, len(n))
        narrowest = widest * 1e-60
        if self.needed is None:
            affordable = self.budget * (1 - MARGIN)
            return n, bisect(
                lambda delta: affordable - self.cost(n, inspections, delta), narrowest, widest
            )
        needed = self.needed * (1 + MARGIN)
        narrowest = np.minimum(needed / (n * inspections), widest) / 2  # information is below h·Δ
        return n, bisect(
            lambda delta: n * self.information(inspections, delta) - needed, widest, narrowest
        )

    def _relaxed_intervals(self, block: FloatArray, widest: FloatArray) -> FloatArray:
        """The best intervals if n need not be whole, near enough to find n within an item."""
        score, narrowest = partial(self._relaxed_score, block), widest * _NARROWEST_SHARE
        if self.needed is None:
            return golden_section(score, narrowest, widest, 50)
        return grid_search(score, narrowest, widest, 0.03 / (10 + self.needed))

    def _relaxed_score(self, inspections: FloatArray, delta: FloatArray) -> FloatArray:
        n = self._real_n(inspections, delta)
        if self.needed is None:
            n = np.minimum(n, self.constraints.max_n)
        return self._score(n, inspections, delta)


@lru_cache(maxsize=256)
def _unlimited_intervals(first: float, last: float, replace_until: float) -> FloatArray:
    """Find the most informative intervals with no limit on time, once for a whole sweep."""
    block = np.arange(first, last + 1)
    problem = InspectionProblem(1.0, Constraints(), replace_until)
    return problem.most_informative(block, np.full(len(block), math.inf))
