"""The best plan whose length is a whole number of steps, such as days or weeks.

Rounding a duration up can break a producer's risk, and wastes items. So the plan is searched for
again, by asking the command's own solver about each size that could be the best.
"""

import math
from collections.abc import Callable
from contextvars import copy_context
from dataclasses import dataclass
from functools import cache, partial
from typing import Any, Generic, TypeVar

import numpy as np

from lifeplan.common.keys import costs
from lifeplan.common.keys.steps import Stepped, at_least, at_most, unused_notes
from lifeplan.core.search import deadline
from lifeplan.core.search.scalar import branch_and_bound
from lifeplan.core.search.tolerance import tidied, within
from lifeplan.errors import Infeasible, InputError
from lifeplan.study.numbers import plain
from lifeplan.study.row import Name, known

_Row = TypeVar("_Row", bound=Stepped)
# A test that needs to be this many times its least length to keep its risks is not looked for.
_LONGEST_STRETCH = 3
_FEW_STEPS = 3
_PLAINLY_WORSE = 1.5  # than whole numbers of items and inspections can account for


@dataclass(frozen=True, kw_only=True)
class Stepping(Generic[_Row]):
    """What the search needs to know of one command. Each function takes a solved row."""

    # The key for the time that was solved for, or None if there is none.
    time_of: Callable[[_Row], Name | None]
    keeps_promise: Callable[[_Row], bool] = lambda row: True
    # What a plan for a budget makes least, and None for any other plan.
    imprecision: Callable[[_Row], float | None] = lambda row: None
    # Whether plans only get worse as n moves away from the unrounded one's. A rule that counts
    # failures makes them jagged.
    is_smooth: bool = True
    # If each size cannot be tried, the steps to try on each side of the unrounded time.
    reach: Callable[[_Row], int | None] = lambda row: None


def solve_in_steps(keys: _Row, solve: Callable[[_Row], _Row], stepping: Stepping[_Row]) -> _Row:
    """Solve a plan whose keys give `duration_step`."""
    free = solve(keys)
    name = stepping.time_of(free)
    if name is None:
        free.notes += unused_notes(keys)
        return free
    best = _Search(keys, solve, stepping, name, free).best()
    if best is None:
        raise Infeasible(
            f"No plan whose {name} is a multiple of {plain(known(keys.duration_step))} keeps the "
            f"targets and the limits. Without duration_step it is {getattr(free, name):.6g}: give "
            "a smaller step, or allow another number of items."
        )
    best.answer_to(keys)
    best.stepped = name
    return best


@dataclass
class _Search(Generic[_Row]):
    keys: _Row
    solve: Callable[[_Row], _Row]
    stepping: Stepping[_Row]
    name: Name
    free: _Row  # the plan whose time is not rounded

    def best(self) -> _Row | None:
        if (reach := self.stepping.reach(self.free)) == 1:
            return self._on_either_side()
        if reach:
            return self._among_neighbours(reach)
        n = getattr(self.free, "n", None)
        if n is None or self.keys.given("n", "items"):
            return self._with_items(n)
        return self._over_items(n)

    @property
    def _step(self) -> float:
        return known(self.keys.duration_step)

    @property
    def _is_for_budget(self) -> bool:
        return self.stepping.imprecision(self.free) is not None

    def _solved(self, **changes: Any) -> _Row | None:
        """Solve with these keys added. The user's own are sound, so any fault is in these."""
        deadline.check()
        if changes.items() <= self.keys.stated.items():
            return self.free
        try:
            return self.solve(self.keys.changed(**changes))
        except deadline.OutOfTimeError:
            raise
        except (Infeasible, InputError):
            return None

    def _plan_at(self, time: float, **changes: Any) -> _Row | None:
        """The plan of this length, if it keeps its promise."""
        row = self._solved(**{self.name: time}, **changes)
        if row is None or not self.stepping.keeps_promise(row):
            return None
        return row

    def _score(self, row: _Row | None) -> float:
        if row is None:
            return math.inf
        if self._is_for_budget:
            return known(self.stepping.imprecision(row))
        return float(getattr(row, "cost", None) or getattr(row, self.name))

    @property
    def _steps_below(self) -> int:
        return round(at_most(getattr(self.free, self.name), self._step) / self._step)

    def _on_either_side(self) -> _Row | None:
        """Solve the two nearest steps side by side, since each is a long simulation."""
        from concurrent.futures import ThreadPoolExecutor

        settings = np.geterr()

        def plan_with(steps: int) -> _Row | None:
            with np.errstate(**settings):
                return self._plan_at(tidied(steps * self._step)) if steps else None

        with ThreadPoolExecutor(1) as beside:
            longer = beside.submit(copy_context().run, plan_with, self._steps_below + 1)
            shorter = plan_with(self._steps_below)
            return min(longer.result(), shorter, key=self._score)

    def _among_neighbours(self, reach: int) -> _Row | None:
        below = self._steps_below
        best: _Row | None = None
        for way in (range(below + 1, below + 1 + reach), range(below, max(0, below - reach), -1)):
            for steps in way:
                row = deadline.afresh(partial(self._plan_at, tidied(steps * self._step)))
                best = min(best, row, key=self._score)
                if row and self._score(row) > _PLAINLY_WORSE * self._score(best):
                    break
        return best

    def _affordable(self, n: int) -> float:
        assert isinstance(self.keys, costs.Priced)
        budget = self.keys.stated["budget"]
        return at_most(costs.constraints_of(self.keys).affordable(n, budget), self._step)

    def _with_items(self, n: int | None) -> _Row | None:
        """The longest test that the budget buys, or else the shortest that keeps its promise."""
        size = {} if n is None else {"n": n}
        if self._is_for_budget:
            time = self._affordable(known(n))
            return self._plan_at(time, **size) if time else None
        if (free := self._solved(**size)) is None:
            return None
        time = at_least(getattr(free, self.name), self._step)
        longest = min(_LONGEST_STRETCH * time, self.keys.stated.get("max_duration", math.inf))
        while within(time, longest):
            if row := self._plan_at(time, **size):
                return row
            time = tidied(time + self._step)
        return None

    def _over_items(self, start: int) -> _Row | None:
        assert isinstance(self.keys, costs.Priced)
        constraints = costs.constraints_of(self.keys)
        with_items = cache(self._with_items)
        if with_items(start) is None:  # the search needs a plan to beat
            if (nearby := self._among_neighbours(_FEW_STEPS)) is None:
                return None
            start = vars(nearby)["n"]
        unrounded = cache(lambda n: self._solved(n=n))

        def lower_bound(low: int, high: int) -> float:
            if low == high:
                return self._score(with_items(low))
            if self.stepping.is_smooth and not low <= start <= high:
                nearest = unrounded(low if start < low else high)
                if nearest and self._score(nearest) > self._score(with_items(start)):
                    return math.inf
            if self._is_for_budget:  # no plan here beats the most items for the longest time
                time = self._affordable(low)
                return self._score(self._solved(n=high, **{self.name: time}) if time else None)
            if (row := unrounded(high)) is None:  # and fewer items never need a shorter test
                return math.inf
            time = getattr(row, self.name)
            added_time = at_least(time, self._step) - time
            if not within(time + added_time, constraints.max_duration):
                return math.inf
            return self._score(row) + constraints.cost(low - high, added_time)

        most = constraints.max_n
        spent = self.keys.stated["budget"] if self._is_for_budget else lower_bound(start, start)
        if constraints.cost_item and spent < math.inf:
            most = min(most, max(start, int(spent / constraints.cost_item)))

        return with_items(branch_and_bound(lower_bound, start, 1, most))
