"""Put a test by the count on a rig: the fewest items, the shortest time, or the least cost."""

import math
from dataclasses import dataclass
from functools import cache

from lifeplan.core.acceptance.count_windows import Duration, Items, smallest
from lifeplan.core.acceptance.risks import Risks, TestPlan
from lifeplan.core.distributions.lives import EXPONENTIAL, LifeDistribution
from lifeplan.core.search.costs import Constraints
from lifeplan.core.search.scalar import branch_and_bound
from lifeplan.core.search.tolerance import MARGIN


@dataclass(frozen=True)
class CountDesign:
    """The smallest tests by the count that keep both risks. See `risks.Design`."""

    risks: Risks
    replacement: bool
    threshold: int | None = None  # the count that divides accepting from rejecting, if it is fixed
    life: LifeDistribution = EXPONENTIAL

    def total_time(self) -> TestPlan | None:
        """The plan with the least total time on test, whose count is Poisson."""
        found = smallest(Duration(None), self.risks, self.threshold)
        if found is None:
            return None
        return TestPlan(found[1])

    def fewest_items(self, duration: float, most: int) -> TestPlan | None:
        found = smallest(
            Items(duration, self.replacement, most, self.life), self.risks, self.threshold
        )
        if found is None:
            return None
        return TestPlan(found[1], int(found[0]), duration)

    def shortest(self, n: int, longest: float) -> TestPlan | None:
        places = n if self.replacement else 1
        size = Duration(None if self.replacement else n, places * longest, self.life)
        found = smallest(size, self.risks, self.threshold)
        if found is None:
            return None
        return TestPlan(found[1], n, min(found[0] / places, longest))

    def cheapest(self, constraints: Constraints) -> TestPlan | None:
        if self.replacement:
            n = self._cheapest_replaced(constraints)
        else:
            n = self._cheapest_unreplaced(constraints)
        if n is None:
            return None
        return self.shortest(n, constraints.max_duration)

    def _cheapest_replaced(self, constraints: Constraints) -> int | None:
        """Find the cheapest n, with replacement.

        The least total time is best for every n, and fixes the expected replacements.
        """
        found = smallest(Duration(None), self.risks, self.threshold)
        if found is None:
            return None
        return self.cheapest_rig(found[0], constraints)

    @staticmethod
    def cheapest_rig(total: float, constraints: Constraints) -> int | None:
        """The n that gathers this total time at the least cost, with replacement."""
        return constraints.cheapest_items(lambda n: total / n, 1, _best_share(total, constraints))

    def _cheapest_unreplaced(self, constraints: Constraints) -> int | None:
        """Branch and bound: the cost is jagged in n, but more items never need a longer test."""
        plan = cache(lambda n: self.shortest(n, constraints.max_duration))
        # Nor do fewer items need less total time, since they leave more places empty.
        pools_time = self.life == EXPONENTIAL and not self.risks.two_sided

        def bound(low: int, high: int) -> float:
            """No plan with low to high items costs less."""
            found = plan(high)
            if not (found and found.duration):
                return math.inf
            if low == high or not pools_time:
                return constraints.cost(low, found.duration)
            total = high * found.duration * (1 - 10 * MARGIN)
            n = min(max(low, _best_share(total, constraints)), high)
            return constraints.cost(n, total / n)

        most = constraints.max_n
        if (largest := plan(most)) is None:
            return None
        if not (pools_time and largest.duration and constraints.cost_item):
            return branch_and_bound(bound, most, 1, most)
        total = most * largest.duration * (1 - 10 * MARGIN)
        start = int(min(_best_share(total, constraints) + 1, most))
        low, high = _shares_within(bound(start, start), total, constraints)
        return branch_and_bound(bound, start, min(low, start), max(high, start))


def _best_share(total: float, constraints: Constraints) -> float:
    """The real n among which a total time is shared at the least cost."""
    if not constraints.cost_item:
        return math.inf
    return math.sqrt(total * constraints.cost_time / constraints.cost_item)


def _shares_within(cost: float, total: float, constraints: Constraints) -> tuple[int, int]:
    """A range that holds every n among which a total time is shared for this cost or less."""
    if cost == math.inf:
        return 1, constraints.max_n
    middle = cost / (2 * constraints.cost_item)
    product = _best_share(total, constraints) ** 2
    upper = middle + math.sqrt(max(middle * middle - product, 0))
    return max(1, int(product / upper) - 1), int(min(upper + 2, constraints.max_n))
