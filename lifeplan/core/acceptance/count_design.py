"""Put a test by the count on a rig: the fewest items, the shortest time, or the least cost."""

import math
from dataclasses import dataclass
from functools import cache

from lifeplan.core.acceptance.count_windows import Duration, Items, smallest
from lifeplan.core.acceptance.risks import Risks, Sized
from lifeplan.core.distributions.lives import EXPONENTIAL, Life
from lifeplan.core.search.costs import Terms
from lifeplan.core.search.scalar import cheapest_jagged, cheapest_whole, first_whole
from lifeplan.core.search.tolerance import MARGIN, within


@dataclass(frozen=True)
class CountDesign:
    risks: Risks
    replacement: bool
    threshold: int | None = None  # the count that divides accepting from rejecting, if it is fixed
    life: Life = EXPONENTIAL

    def total_time(self) -> Sized | None:
        found = smallest(Duration(None), self.risks, self.threshold)
        return None if found is None else Sized(found[1])

    def fewest_items(self, duration: float, most: int) -> Sized | None:
        found = smallest(
            Items(duration, self.replacement, most, self.life), self.risks, self.threshold
        )
        return None if found is None else Sized(found[1], int(found[0]), duration)

    def shortest(self, n: int, longest: float) -> Sized | None:
        places = n if self.replacement else 1
        size = Duration(None if self.replacement else n, places * longest, self.life)
        found = smallest(size, self.risks, self.threshold)
        return None if found is None else Sized(found[1], n, min(found[0] / places, longest))

    def cheapest(self, terms: Terms) -> Sized | None:
        n = self._cheapest_replaced(terms) if self.replacement else self._cheapest_unreplaced(terms)
        return None if n is None else self.shortest(n, terms.max_duration)

    def _cheapest_replaced(self, terms: Terms) -> int | None:
        """The least total time is best for every n, and fixes the expected replacements."""
        found = smallest(Duration(None), self.risks, self.threshold)
        return None if found is None else self.cheapest_rig(found[0], terms)

    @staticmethod
    def cheapest_rig(total: float, terms: Terms) -> int | None:
        """The n that gathers this total time at the least cost, with replacement."""
        fewest = first_whole(
            lambda n: within(total / n, terms.max_duration),
            total / terms.max_duration,
            1,
            terms.max_n,
        )
        if fewest is None:
            return None
        start = _best_share(total, terms)
        return cheapest_whole(lambda n: terms.cost(n, total / n), start, fewest, terms.max_n)

    def _cheapest_unreplaced(self, terms: Terms) -> int | None:
        """Branch and bound: the cost is jagged in n, but more items never need a longer test."""
        plan = cache(lambda n: self.shortest(n, terms.max_duration))
        # Nor do fewer items need less total time, since they leave more places empty.
        pools_time = self.life == EXPONENTIAL and not self.risks.two_sided

        def bound(low: int, high: int) -> float:
            """No plan with low to high items costs less."""
            found = plan(high)
            if not (found and found.duration):
                return math.inf
            if low == high or not pools_time:
                return terms.cost(low, found.duration)
            total = high * found.duration * (1 - 10 * MARGIN)
            n = min(max(low, _best_share(total, terms)), high)
            return terms.cost(n, total / n)

        most = terms.max_n
        if (largest := plan(most)) is None:
            return None
        if not (pools_time and largest.duration and terms.cost_item):
            return cheapest_jagged(bound, most, 1, most)
        total = most * largest.duration * (1 - 10 * MARGIN)
        start = int(min(_best_share(total, terms) + 1, most))
        low, high = _shares_within(bound(start, start), total, terms)
        return cheapest_jagged(bound, start, min(low, start), max(high, start))


def _best_share(total: float, terms: Terms) -> float:
    """The real n among which a total time is shared at the least cost."""
    return math.sqrt(total * terms.cost_time / terms.cost_item) if terms.cost_item else math.inf


def _shares_within(cost: float, total: float, terms: Terms) -> tuple[int, int]:
    """A range that holds every n among which a total time is shared for this cost or less."""
    if cost == math.inf:
        return 1, terms.max_n
    middle, product = cost / (2 * terms.cost_item), _best_share(total, terms) ** 2
    upper = middle + math.sqrt(max(middle * middle - product, 0))
    return max(1, int(product / upper) - 1), int(min(upper + 2, terms.max_n))
