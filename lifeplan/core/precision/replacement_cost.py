"""Whether to replace failed items in a test that stops at the r-th failure.

Taga, "On the Optimal Life Test Procedures Based on a Cost Model". Costs are in units of
cost_time·θ; running n items costs nᵃ per unit of time, and one item costs `ratio`.
"""

import math
from dataclasses import dataclass, replace

from lifeplan.core.distributions.waiting_time import expected_wait
from lifeplan.core.search.scalar import find_root, first_integer, minimise_integer
from lifeplan.core.search.tolerance import within

_NO_LIMIT = 10**15


@dataclass(frozen=True)
class ReplacementCost:
    """The expected cost of a failure-terminated test, in multiples of cost_time × θ."""

    failures: int
    exponent: float
    ratio: float
    max_n: int | None = None
    longest: float = math.inf  # expected duration, in mean lives

    def cost(self, n: int, *, replacement: bool) -> float:
        """The expected cost of a test that starts n items, in units of cost_time·θ."""
        items = n + self.failures - 1 if replacement else n
        wait = expected_wait(self.failures, n, replacement=replacement)
        return self.ratio * items + float(n**self.exponent) * wait

    def best_n(self, *, replacement: bool) -> int | None:
        """Find the sample size with the least expected cost, if the limits allow any."""
        most, r = self.max_n or _NO_LIMIT, self.failures
        fewest: int | None = 1 if replacement else r
        if self.longest < math.inf:
            fewest = first_integer(
                lambda n: within(expected_wait(r, n, replacement=replacement), self.longest),
                r / self.longest,
                1 if replacement else r,
                most,
            )
        if fewest is None or fewest > most:
            return None
        relaxed = (r * (1 - self.exponent) / self.ratio) ** (1 / (2 - self.exponent))
        start = relaxed if replacement else relaxed + r / 2
        return minimise_integer(
            lambda n: self.cost(n, replacement=replacement), start, fewest, most
        )

    def least_cost(self, *, replacement: bool) -> float:
        """The expected cost at that sample size."""
        n = self.best_n(replacement=replacement)
        return self.cost(n, replacement=replacement) if n else math.inf

    def break_even_exponent(self) -> float | None:
        """The exponent above which replacing is cheaper. With one failure they always tie."""

        def saving(exponent: float) -> float:
            model = replace(self, exponent=exponent)
            return model.least_cost(replacement=False) - model.least_cost(replacement=True)

        if self.failures == 1 or not saving(0) < 0 < saving(1):
            return None
        return find_root(saving, 0.0, 1.0, 1e-12)
