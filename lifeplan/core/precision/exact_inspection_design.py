"""Choose items and inspections by the true variance, starting from the bound's choice."""

import math
from dataclasses import replace
from functools import cache

import numpy as np

from lifeplan.core.precision.inspection_design import ALL_FAILED, InspectionPlan, InspectionProblem
from lifeplan.core.precision.inspection_variance import exact_variance, is_decreasing
from lifeplan.core.search.scalar import (
    branch_and_bound,
    first_integer,
    greatest,
    least,
    minimise_integer,
)
from lifeplan.core.search.tolerance import MARGIN, within
from lifeplan.core.search.vectorised import golden_section

_NEIGHBOURS = 3
_NONE = InspectionPlan(math.inf, 0, 0, 0.0)


class ExactInspectionProblem(InspectionProblem):
    """The same problem, with the exact variance in place of the Cramér–Rao bound."""

    def solve(self) -> InspectionPlan | None:
        # The true variance can be a little under the bound, so the start asks for less.
        by_bound = InspectionProblem(**vars(self))
        start = by_bound.solve()
        if start is None and self.needed:
            start = replace(by_bound, needed=0.7 * self.needed).solve()
        if start is None:
            return None
        if self.delta:
            best = self._for_given_interval(start)
        else:
            best = self._for_free_interval(start)
        if best.score < math.inf:
            return best
        return None

    def fewest_items(self, inspections: int, delta: float, most: int) -> int | None:
        """The least n that meets the target, with inspections `delta` mean lives apart."""
        needed = self.needed or 1.0
        n = needed / float(self.information(np.array(inspections), np.array(delta)))
        if 10 < n < 10 * most:
            n *= needed * exact_variance(round(n), delta, inspections, self._replaces(inspections))
        return first_integer(
            lambda n: within(needed * self._variance(n, inspections, delta), 1.0), n, 1, most
        )

    def _replaces(self, inspections: int) -> int:
        return int(min(self.replace_until, inspections - 1))

    def _variance(self, n: int, inspections: int, delta: float) -> float:
        """Return the exact variance, or infinity for a plan that is not meaningful."""
        plan = n, delta, inspections, self._replaces(inspections)
        if n and is_decreasing(*plan):
            return exact_variance(*plan)
        return math.inf

    def _price(self, n: int, inspections: int, delta: float) -> float:
        return float(self.cost(np.array(n), np.array(inspections), np.array(delta)))

    def _for_given_interval(self, start: InspectionPlan) -> InspectionPlan:
        """Whole items make the score jagged, but more inspections never need more items."""
        delta = start.delta

        @cache
        def items(inspections: int) -> int:
            if self.needed is None:
                least_cost = self._price(0, inspections, delta)
                each = self._price(1, inspections, delta) - least_cost
                left = self.budget * (1 + MARGIN / 10) - least_cost
                if left < 0:
                    bought = 0
                else:
                    bought = int(min(self.constraints.max_n, left / each if each else math.inf))
                if not self.n:
                    return bought
                return self.n * (bought >= self.n)
            found = self.fewest_items(inspections, delta, self.n or self.constraints.max_n)
            return (self.n or found) if found else 0

        def lower_bound(low: int, high: int) -> float:
            if self.needed is None:
                return self._variance(items(low), high, delta)
            if not items(high):
                return math.inf
            return self._price(items(high), low, delta)

        longest = self.constraints.max_duration * (1 + MARGIN / 10) / self.theta / delta
        useful = self.replace_until + 2 + ALL_FAILED / delta
        most = int(min(longest, useful, self.most_inspections))
        best = branch_and_bound(lower_bound, min(start.inspections, most), 1, most)
        return InspectionPlan(lower_bound(best, best), items(best), best, delta)

    def _for_free_interval(self, start: InspectionPlan) -> InspectionPlan:
        latest = start

        @cache
        def best_with(inspections: int) -> InspectionPlan:
            nonlocal latest
            found = self._best_with(inspections, latest)
            if found.n:
                latest = found
            return found

        if self.inspections:
            return best_with(self.inspections)
        most = self.most_inspections
        middle = minimise_integer(lambda count: best_with(count).score, start.inspections, 1, most)
        return min(
            map(best_with, range(max(1, middle - _NEIGHBOURS), min(most, middle + _NEIGHBOURS) + 1))
        )

    def _best_with(self, inspections: int, near: InspectionPlan) -> InspectionPlan:
        longest = self.constraints.max_duration / self.theta * (1 - MARGIN) / inspections
        by_bound = float(self.best_intervals(np.array([float(inspections)]))[0])
        guess = near.delta * near.inspections / inspections

        def widest(n: int) -> float:
            """The interval with the least variance, which is near that with the least bound."""
            if longest < by_bound * 1.001 or n > 1000:
                return by_bound
            top = min(longest, 1.5 * by_bound)
            return golden_section(
                lambda delta: self._variance(n, inspections, delta), by_bound / 2, top
            )

        @cache
        def plan(n: int) -> InspectionPlan:
            nonlocal guess
            if self.needed is None:
                affordable = self.budget * (1 - MARGIN)
                delta = greatest(
                    lambda g: affordable - self._price(n, inspections, g), guess, high=by_bound
                )
                delta = delta and (min(delta, widest(n)) if delta > by_bound / 2 else delta)
                if delta:
                    return InspectionPlan(
                        self._variance(n, inspections, delta), n, inspections, delta
                    )
                return _NONE
            needed = self.needed

            def slack(delta: float) -> float:
                return max(-1.0, 1 - MARGIN - needed * self._variance(n, inspections, delta))

            if slack(by_bound) >= 0 or slack(by_bound) < -0.2:
                top = by_bound
            else:
                top = widest(n)
            found = least(slack, guess, top * 1e-30, top, first_step=0.02, tolerance=1e-10)
            guess = found or guess
            if found:
                return InspectionPlan(self._price(n, inspections, found), n, inspections, found)
            return _NONE

        return plan(
            self.n or minimise_integer(lambda n: plan(n).score, near.n, 1, self.constraints.max_n)
        )
