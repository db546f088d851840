"""Choose items and inspections by the true variance, starting from the bound's choice."""

import math
from dataclasses import replace
from functools import cache

import numpy as np

from lifeplan.core.precision.inspection_design import ALL_FAILED, Choice, Problem
from lifeplan.core.precision.inspection_variance import falls, true_variance
from lifeplan.core.search.scalar import (
    cheapest_jagged,
    cheapest_whole,
    first_whole,
    greatest,
    least,
    lowest_point,
)
from lifeplan.core.search.tolerance import MARGIN, within

_NEIGHBOURS = 3
_NONE = Choice(math.inf, 0, 0, 0.0)


class ExactProblem(Problem):
    def solve(self) -> Choice | None:
        # The true variance can be a little under the bound, so the start asks for less.
        by_bound = Problem(**vars(self))
        start = by_bound.solve()
        if start is None and self.needed:
            start = replace(by_bound, needed=0.7 * self.needed).solve()
        if start is None:
            return None
        best = self._for_given_gap(start) if self.gap else self._for_free_gap(start)
        return best if best.score < math.inf else None

    def fewest_items(self, inspections: int, gap: float, most: int) -> int | None:
        needed = self.needed or 1.0
        n = needed / float(self.information(np.array(inspections), np.array(gap)))
        if 10 < n < 10 * most:
            n *= needed * true_variance(round(n), gap, inspections, self._replaces(inspections))
        return first_whole(
            lambda n: within(needed * self._variance(n, inspections, gap), 1.0), n, 1, most
        )

    def _replaces(self, inspections: int) -> int:
        return int(min(self.replace_until, inspections - 1))

    def _variance(self, n: int, inspections: int, gap: float) -> float:
        """Infinite for a plan that is not meaningful."""
        plan = n, gap, inspections, self._replaces(inspections)
        return true_variance(*plan) if n and falls(*plan) else math.inf

    def _price(self, n: int, inspections: int, gap: float) -> float:
        return float(self.cost(np.array(n), np.array(inspections), np.array(gap)))

    def _for_given_gap(self, start: Choice) -> Choice:
        """Whole items make the score jagged, but more inspections never need more items."""
        gap = start.gap

        @cache
        def items(inspections: int) -> int:
            if self.needed is None:
                least_cost = self._price(0, inspections, gap)
                each, left = (
                    self._price(1, inspections, gap) - least_cost,
                    self.budget * (1 + MARGIN / 10) - least_cost,
                )
                bought = (
                    0 if left < 0 else int(min(self.terms.max_n, left / each if each else math.inf))
                )
                return bought if not self.n else self.n * (bought >= self.n)
            found = self.fewest_items(inspections, gap, self.n or self.terms.max_n)
            return (self.n or found) if found else 0

        def floor(low: int, high: int) -> float:
            if self.needed is None:
                return self._variance(items(low), high, gap)
            return self._price(items(high), low, gap) if items(high) else math.inf

        longest = self.terms.max_duration * (1 + MARGIN / 10) / self.theta / gap
        useful = self.replace_until + 2 + ALL_FAILED / gap
        most = int(min(longest, useful, self.most_inspections))
        best = cheapest_jagged(floor, min(start.inspections, most), 1, most)
        return Choice(floor(best, best), items(best), best, gap)

    def _for_free_gap(self, start: Choice) -> Choice:
        latest = start

        @cache
        def best_with(inspections: int) -> Choice:
            nonlocal latest
            found = self._best_with(inspections, latest)
            latest = found if found.n else latest
            return found

        if self.inspections:
            return best_with(self.inspections)
        most = self.most_inspections
        middle = cheapest_whole(lambda count: best_with(count).score, start.inspections, 1, most)
        return min(
            map(best_with, range(max(1, middle - _NEIGHBOURS), min(most, middle + _NEIGHBOURS) + 1))
        )

    def _best_with(self, inspections: int, near: Choice) -> Choice:
        longest = self.terms.max_duration / self.theta * (1 - MARGIN) / inspections
        by_bound = float(self.widest_gaps(np.array([float(inspections)]))[0])
        guess = near.gap * near.inspections / inspections

        def widest(n: int) -> float:
            """The gap with the least variance, which is near that with the least bound."""
            if longest < by_bound * 1.001 or n > 1000:
                return by_bound
            top = min(longest, 1.5 * by_bound)
            return lowest_point(lambda gap: self._variance(n, inspections, gap), by_bound / 2, top)

        @cache
        def plan(n: int) -> Choice:
            nonlocal guess
            if self.needed is None:
                affordable = self.budget * (1 - MARGIN)
                gap = greatest(
                    lambda g: affordable - self._price(n, inspections, g), guess, high=by_bound
                )
                gap = gap and (min(gap, widest(n)) if gap > by_bound / 2 else gap)
                return (
                    Choice(self._variance(n, inspections, gap), n, inspections, gap)
                    if gap
                    else _NONE
                )
            needed = self.needed

            def slack(gap: float) -> float:
                return max(-1.0, 1 - MARGIN - needed * self._variance(n, inspections, gap))

            top = by_bound if slack(by_bound) >= 0 or slack(by_bound) < -0.2 else widest(n)
            found = least(slack, guess, top * 1e-30, top, spread=0.02, tolerance=1e-10)
            guess = found or guess
            return (
                Choice(self._price(n, inspections, found), n, inspections, found)
                if found
                else _NONE
            )

        return plan(self.n or cheapest_whole(lambda n: plan(n).score, near.n, 1, self.terms.max_n))
