"""What a test costs, and how large it may be."""

import math
from collections.abc import Callable
from dataclasses import dataclass

from lifeplan import limits
from lifeplan.core.search.scalar import first_integer, minimise_integer
from lifeplan.core.search.tolerance import MARGIN, within


@dataclass(frozen=True)
class Constraints:
    """The unit costs of a test, and the limits on its size."""

    cost_time: float = 0.0
    cost_item: float = 0.0
    cost_inspection: float = 0.0
    max_n: int = limits.ITEMS
    max_duration: float = math.inf

    def cost(self, items: float, duration: float) -> float:
        """Return the cost of so many items and this duration, in the user's money."""
        return self.cost_time * duration + self.cost_item * items

    def affordable(self, items: int, budget: float) -> float:
        """The longest test of so many items that the budget buys, or 0."""
        if self.max_duration < math.inf and within(self.cost(items, self.max_duration), budget):
            return self.max_duration
        if self.cost_time == 0:
            return 0.0
        return max(0.0, (budget - self.cost_item * items) / self.cost_time * (1 - MARGIN))

    def cheapest_items(
        self, duration: Callable[[int], float], possible: int, start: float = 0
    ) -> int | None:
        """Find the fewest items that end in time, and from there up the n that costs least.

        `duration` falls with n, which is at least `possible`. `start` is a guess at the answer.
        """
        fewest = first_integer(
            lambda n: within(duration(n), self.max_duration), possible, possible, self.max_n
        )
        if fewest is None:
            return None
        return minimise_integer(lambda n: self.cost(n, duration(n)), start, fewest, self.max_n)

    def relaxed_n(self, failures: float, theta: float) -> float:
        """The real n that gives so many expected failures at the least cost (Yun, section 2)."""
        if self.cost_item == 0:
            return math.inf
        time_in_items = theta * self.cost_time / self.cost_item
        return (failures + math.sqrt(failures * (failures + 4 * time_in_items))) / 2

    def describe_limits(self) -> str:
        """State the limits for a message, as in "40 items and a duration of 500"."""
        items = f"{self.max_n:,} items"
        if self.max_duration == math.inf:
            return items
        return f"{items} and a duration of {self.max_duration:.10g}"
