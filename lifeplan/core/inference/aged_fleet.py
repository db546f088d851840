"""Prediction intervals for items that have already run, whose life is known or fitted.

An item of age a fails in the next t with the chance 1 − S(a + t)/S(a), so the count is a sum of
binomials. With a fitted life, its distribution is averaged over a grid of the parameters: see Tian,
Meng, Nordman and Meeker, "Predicting the Number of Future Events", on why that is needed.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from lifeplan.core import special
from lifeplan.core.arrays import FloatArray
from lifeplan.core.distributions.binomial_sums import ShiftedBinomials, exact_cdf
from lifeplan.core.inference.fitted_lives import Draws, FittedLife
from lifeplan.core.inference.likelihood import distinct_columns, merged_rows
from lifeplan.core.search.scalar import first_integer, least

_MOST_GROUPS = 300  # with more, those of nearly one age are merged
_MOST_COUNT = 10**12
_STEPS = 200


class Ages(NamedTuple):
    """The items at risk, in groups that have one age and run at one stress."""

    age: FloatArray  # in time on test; below 0 for items that are still to start
    items: FloatArray
    log_factor: FloatArray  # of each group's known acceleration
    x: FloatArray  # a line for each stress whose law is fitted

    def merged(self) -> "Ages":
        """Join equal groups. If many are left, each narrow bin of ages becomes two."""
        first, place = distinct_columns(np.vstack((self.age, self.log_factor, self.x)))
        count = np.bincount(place, self.items).astype(float)
        age, levels = self.age[first], np.vstack((self.log_factor, self.x))[:, first]
        if len(first) > _MOST_GROUPS and age.any():
            # On this scale the bins are narrow both where items are young and where most are.
            roots = np.cbrt(age)
            roots, levels, count = merged_rows(
                roots, levels, count, 2 * np.abs(roots).max() / _MOST_GROUPS
            )
            age = np.maximum(roots, np.cbrt(min(0, age.min()))) ** 3
        return Ages(age, count, levels[0], levels[1:])


@dataclass(frozen=True)
class AgedFleet:
    """It answers as a `Fleet` does, with times counted from now."""

    life: FittedLife
    ages: Ages
    replacement: bool = False
    warranty: float = math.inf  # the age past which a failure is not counted
    since: float = 0.0  # and the time from now before which one is not

    def expected_failures(self, time: float) -> float:
        """Return the mean number of failures in this time, by the best fit."""
        return float(self._each(self.life.best, self.ages, time)[0] @ self.ages.items)

    def expected_by_mode(self, time: float) -> list[float]:
        """Share those among the modes: in each short step, by their hazards in that step."""
        ages, modes = self._groups, self.life.modes
        alone = [replace(self, life=FittedLife([mode])) for mode in modes]
        times = time * np.linspace(0, 1, _STEPS + 1) ** 3
        hazards = np.array(
            [[one._hazards(one.life.best, ages, t)[0] for t in times] for one in alone]
        )
        total, steps = hazards.sum(axis=0), np.diff(hazards, axis=1)
        failing = np.diff(total if self.replacement else -np.exp(-total), axis=0)
        found = (steps / np.maximum(steps.sum(axis=0), 1e-300) * failing).sum(axis=1) @ ages.items
        return list(found * self.expected_failures(time) / max(found.sum(), 1e-300))

    def reliability(self, time: float) -> float:
        """Return the share of the items that are expected to last this time."""
        hazards = self._hazards(self.life.best, self.ages, time)[0]
        return float(np.average(np.exp(-hazards), weights=self.ages.items))

    def failure_limits(self, time: float, tail: float) -> tuple[int, int]:
        """Return the limits that the count is below, or above, with at most this chance."""
        cdf, start = self._cdf(time), self.expected_failures(time)
        most = _MOST_COUNT if self.replacement else round(self.ages.items.sum())
        lower = first_integer(lambda count: cdf(count) > tail, start, 0, most)
        upper = first_integer(lambda count: cdf(count) >= 1 - tail, start, 0, most)
        return most if lower is None else lower, most if upper is None else upper

    def tail_probabilities(self, failures: int, time: float) -> tuple[float, float]:
        """Return the chances of at least, and of at most, so many failures in this time."""
        cdf = self._cdf(time)
        return 1 - cdf(failures - 1), cdf(failures)

    def time_of(self, failure: int, tail: float) -> float:
        """Return the time that this further failure comes after with this chance."""
        scale = math.exp(min(float(self.life.log_lives(self.life.best, 1.0)[0]), 100))
        start = scale * failure / self.ages.items.sum()
        found = least(
            lambda time: tail - self._cdf(time)(failure - 1),
            start,
            high=1e100,
            first_step=0.5,
            tolerance=1e-9,
        )
        return found or math.inf

    def time_limits(self, failure: int, tail: float) -> tuple[float, float]:
        """Return the times that this failure comes before, and after, with this chance each."""
        return self.time_of(failure, 1 - tail), self.time_of(failure, tail)

    @cached_property
    def _groups(self) -> Ages:
        return self.ages.merged()

    def _hazards(self, draws: Draws, ages: Ages, time: float) -> FloatArray:
        """The cumulative hazard that each group has still to meet in this time, for each draw."""

        def by(age: FloatArray) -> FloatArray:
            logs = np.log(np.where(age > 0, np.minimum(age, self.warranty), 1.0)) + ages.log_factor
            return self.life.hazards(draws, logs, ages.x) * (age > 0)

        before, after = by(ages.age), by(ages.age + time)
        # So far past its life that the difference has no digits left, an item fails at once.
        is_spent = (before > 1e14) & (time > 0) & (ages.age < self.warranty)
        return np.where(is_spent, 1e14, np.maximum(after - before, 0))

    def _each(self, draws: Draws, ages: Ages, time: float) -> FloatArray:
        """The failures that count, for one item of each group: a chance, unless it is replaced."""
        hazards = self._hazards(draws, ages, time)
        earlier = self._hazards(draws, ages, self.since) if self.since else 0.0
        if self.replacement:
            return np.asarray(hazards - earlier)
        return np.asarray(np.exp(-earlier) * -np.expm1(earlier - hazards))

    def _cdf(self, time: float) -> Callable[[int], float]:
        grid, groups = self.life.draws, self._groups
        p = self._each(grid, groups, time)
        if self.replacement:
            means = p @ groups.items
            return lambda k: float(grid.weights @ special.gammaincc(k + 1, means)) * (k >= 0)
        if self.life.is_known and not (groups.items % 1).any():
            first, cdf = exact_cdf(groups.items, p[0])
            return lambda k: float(cdf[min(k - first, len(cdf) - 1)]) if k >= first else 0.0
        counts = ShiftedBinomials(groups.items, p)
        return lambda k: min(1.0, float(grid.weights @ counts.cdf(k)))
