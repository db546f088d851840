"""Tests on a rig whose failures are found, and replaced, only at checks.

A dead item waits for the next check. Each place in each interval is then one trial, which fails
with the chance 1 − exp(−interval/θ), so the count of failures is binomial.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from typing import NamedTuple

import numpy as np

from lifeplan.core.acceptance.boundaries import Boundaries, Decision, Outcomes, TrialBoundaries
from lifeplan.core.acceptance.wald_lines import TrialLines
from lifeplan.core.distributions import counts
from lifeplan.core.search import deadline
from lifeplan.core.search.scalar import first_integer
from lifeplan.core.search.tolerance import tidied, within

_MOST_TRIALS = 10**12

# From the trials in one batch, the fewest batches that make a good enough test, if any do.
Batches = Callable[[int], int | None]


def fewest_trials(reject_at: int, hazard: float, risk: float) -> int | None:
    """The fewest trials, each with this cumulative hazard, that pass with at most this chance."""

    def holds(trials: int) -> bool:
        return within(counts.fewer(reject_at, hazard, trials), risk)

    return first_integer(holds, reject_at / -math.expm1(-hazard), reject_at, _MOST_TRIALS)


def for_two_risks(good: float, bad: float, alpha: float, beta: float) -> Batches:
    """Size a test that keeps both risks. `good` and `bad` are one trial's cumulative hazards."""
    fewest = cache(lambda reject_at: fewest_trials(reject_at, bad, beta))

    def batches(size: int) -> int | None:
        # A larger test needs at least this one's rejection number, and so at least its trials.
        needed = 1
        while trials := fewest(counts.upper_critical_count(alpha, good, needed * size)):
            deadline.check()
            if trials <= needed * size:
                return needed
            needed = -(-trials // size)
        return None

    return batches


class Rig(NamedTuple):
    """So many places, checked so many times."""

    n: int
    checks: int


def cheapest_rig(
    batches: Batches, cost: Callable[[Rig], float], most: Rig, stride: int = 1
) -> Rig | None:
    """The cheapest rig within `most`, whose checks are a multiple of `stride`."""
    best: Rig | None = None

    fewest_checks = batches(1)
    if fewest_checks is None:
        return None
    start = max(1, fewest_checks // (most.n * stride)) * stride
    for checks in range(start, most.checks + 1, stride):
        deadline.check()
        if best and cost(Rig(0, checks)) >= cost(best):
            break
        n = batches(checks)
        if n and n <= most.n and (best is None or cost(Rig(n, checks)) < cost(best)):
            best = Rig(n, checks)
        if n == 1:
            break
    return best


@dataclass(frozen=True)
class CheckedBoundaries(Boundaries):
    """A test that decides only at checks. Its times are total times at checks, on test.

    A failure comes before a reject time if an earlier check finds it.
    """

    n: int = 1
    interval: float = 1.0

    @property
    def tick(self) -> float:  # type: ignore[override]
        return self.n * self.interval

    @cached_property
    def _in_checks(self) -> TrialBoundaries:
        return TrialBoundaries(np.round(self.accept / self.tick), np.round(self.reject / self.tick))

    def outcomes(self, theta: float) -> Outcomes:
        """Carry the distribution of the count from each check to the next."""
        lines = self._in_checks
        found = np.arange(min(self.n, self.reject_at - 1) + 1)
        each_check = lines.arrivals(np.array(float(self.n)), found, theta / self.interval)[0]
        running, accepted = np.eye(1, self.reject_at)[0], np.zeros(self.reject_at)
        checks_made = 0.0
        for check in range(1, round(lines.max_time) + 1):
            checks_made += running.sum()
            running = np.convolve(running, each_check)[: self.reject_at] * (check >= lines.reject)
            passes = check >= lines.accept
            accepted += running * passes
            running *= ~passes
        if lines.max_time == 0:
            accepted[0] = 1.0
        return Outcomes(accepted, max(0.0, 1 - float(accepted.sum())), checks_made * self.tick)

    def decide(self, failure_times: Sequence[float], total_time: float) -> Decision:
        """Find the first decision. Each failure is found at the first check from its time on."""
        found = [max(1, math.ceil(time / self.tick - 1e-9)) for time in failure_times]
        made = math.floor(total_time / self.tick + 1e-9)
        verdict, check, failures = self._in_checks.decide(found, made)
        if verdict == "reject":
            failures = sum(at <= check for at in found)
        return Decision(verdict, tidied(check * self.tick, 14), failures)


@dataclass(frozen=True)
class CheckedLines(TrialLines):
    """Wald's lines for trials that come n at a time, so that only each n-th can decide."""

    n: int = 1

    def boundaries_for(self, h0: float, h1: float, reject_at: int, max_time: float) -> Boundaries:
        failures = np.arange(reject_at)
        accept = np.minimum(np.ceil((self.slope * failures + h0) / self.n) * self.n, max_time)
        latest = np.minimum(np.floor((self.slope * failures - h1) / self.n) * self.n, max_time)
        return TrialBoundaries(accept, np.where(latest >= np.maximum(failures, 1), latest + 1, 0.0))

    def fixed_size(self, most_trials: int) -> tuple[int, float] | None:
        checks = for_two_risks(1 / self.good, 1 / self.bad, self.alpha, self.beta)(self.n)
        if checks is None or checks * self.n > most_trials:
            return None
        return self.rejecting_count(checks * self.n), float(checks * self.n)

    def fixed(self, reject_at: int, time: float) -> Boundaries:
        return TrialBoundaries(np.full(reject_at, time), np.zeros(reject_at))

    def at_checks(self, trials: Boundaries, interval: float) -> CheckedBoundaries:
        """Turn boundaries that count trials into total times."""
        reject = np.where(trials.reject > 0, trials.reject - 1 + self.n, 0.0)
        return CheckedBoundaries(trials.accept, reject, self.n, interval).scaled(interval)
