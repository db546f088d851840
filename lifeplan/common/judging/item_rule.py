"""The rule of a fixed test of items that are not replaced, whether or not it ran as planned.

Items that ran unequal times are added up by their cumulative hazards. On that clock the failures
of a product that only just meets the requirement are a Poisson process, however items come and go.
"""

import math
from dataclasses import dataclass, replace
from typing import Literal, NamedTuple

import numpy as np

from lifeplan.core.arrays import BoolArray, FloatArray
from lifeplan.core.distributions.lives import LifeDistribution
from lifeplan.core.inference.life_data import Sample
from lifeplan.core.search.scalar import least
from lifeplan.study.row import known

_LEEWAY = 1e-12


class ItemDecision(NamedTuple):
    """Where a test of items stands."""

    decision: Literal["accept", "reject", "continue"]
    counted: Sample  # the lives as far as they count
    time_left: float | None  # for each item that still runs, if none fails; None if none will do
    is_added_up: bool = False


def total_hazard(lives: Sample, life: LifeDistribution, scale: float) -> float:
    """The sum of the items' cumulative hazards, which is the number of failures to expect."""
    return float(lives.count @ _hazards(lives.lower, life, scale))


def _hazards(times: FloatArray, life: LifeDistribution, scale: float) -> FloatArray:
    z = (np.log(np.maximum(times, 1e-300)) - math.log(scale)) / life.sigma
    return np.where(times > 0, life.cumulative_hazards(z), 0.0)


@dataclass(frozen=True)
class FixedTest:
    """n items each run for `duration`, and the test is lost at failure number `fails_at`."""

    n: int
    duration: float
    fails_at: int
    life: LifeDistribution
    scale: float  # on test, of the product that is to pass only rarely
    # The total hazard that keeps that risk if times are added up. It is None for a rule that holds
    # only for the very test that was planned.
    hazard_needed: float | None = None
    keeps_risk: bool = True  # as it is planned

    def finished(self, lives: Sample) -> BoolArray:
        """The items that have failed, or have reached the end of the test."""
        return lives.failed | (lives.lower >= self.duration * (1 - _LEEWAY))

    def judge(self, lives: Sample, can_run: BoolArray) -> ItemDecision:
        """Decide the test. `lives` all started new, and have known failure times."""
        by_end = lives.stopped_at(self.duration)
        if self.hazard_needed is None and lives.items > self.n:
            return ItemDecision("continue", by_end, None)
        if by_end.failures >= self.fails_at:
            return ItemDecision("reject", by_end, None)
        if self.keeps_risk:
            left = self._left_as_planned(lives, can_run)
        else:
            left = None
        if left == 0:
            return ItemDecision("accept", by_end, 0.0)
        if self.hazard_needed is None:
            return ItemDecision("continue", by_end, left)
        added_up = self._added_up(lives, can_run, self.hazard_needed)
        sooner = added_up.time_left
        if left and added_up.decision == "continue" and left <= known(sooner) * (1 + 1e-9):
            return ItemDecision("continue", by_end, left)
        return added_up

    def _left_as_planned(self, lives: Sample, can_run: BoolArray) -> float | None:
        """How long it is until n items have finished. It is None if so many never will."""
        finished = self.finished(lives)
        lacking = self.n - lives.count[finished].sum()
        if lacking <= 0:
            return 0.0
        running = lives.part(np.flatnonzero(can_run & ~finished))
        oldest_first = np.argsort(-running.lower)
        last = np.searchsorted(running.count[oldest_first].cumsum(), lacking)
        if last == len(oldest_first):
            return None
        return self.duration - float(running.lower[oldest_first[last]])

    def _added_up(self, lives: Sample, can_run: BoolArray, for_risk: float) -> ItemDecision:
        hazards = _hazards(lives.lower, self.life, self.scale)
        on_hazard_clock = replace(
            lives, lower=hazards, upper=np.where(lives.failed, hazards, np.inf)
        )
        arrivals = on_hazard_clock.total_times(most=self.fails_at)
        if len(arrivals) == self.fails_at and arrivals[-1] < for_risk:
            return ItemDecision("reject", lives, None, is_added_up=True)
        # Nor may the items that lasted have done less between them than the plan asks.
        early = lives.part(np.flatnonzero(lives.upper <= self.duration))
        each = self.life.cumulative_hazard(self.duration, self.scale)
        as_planned = (self.n - early.items) * each + total_hazard(early, self.life, self.scale)
        needed = max(for_risk, as_planned) * (1 - _LEEWAY)

        def surplus(more: float) -> float:
            longer = replace(lives, lower=lives.lower + more * can_run)
            return total_hazard(longer, self.life, self.scale) - needed

        if surplus(0) >= 0:
            return ItemDecision("accept", lives, 0.0, is_added_up=True)
        if can_run.any():
            left = least(surplus, self.duration, self.duration * 1e-15)
        else:
            left = None
        return ItemDecision("continue", lives, left, is_added_up=True)
