"""Items on test. Times are in mean lives; the first axis of every array is the run."""

import math
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from lifeplan.core.arrays import FloatArray

if TYPE_CHECKING:  # or every command would load numpy.random
    from numpy.random import Generator


@dataclass(frozen=True)
class Rig:
    """A source of Weibull or lognormal lives, for so many runs at once."""

    random: "Generator"
    shape: float
    runs: int
    sigma: float | None = None  # for lognormal lives, in place of the shape

    def lives(self, *size: int) -> FloatArray:
        """Lifetimes with a mean of 1."""
        if self.sigma:
            return self.random.lognormal(-(self.sigma**2) / 2, self.sigma, size)
        lives = self.random.standard_exponential(size)
        if self.shape == 1:
            return lives
        return np.asarray(lives ** (1 / self.shape) / math.gamma(1 + 1 / self.shape))

    def trials(self, n: int, reliability: float | FloatArray) -> FloatArray:
        """The failures in n pass/fail trials."""
        passed = self.random.random((self.runs, n)) < np.reshape(reliability, (-1, 1))
        return np.asarray(n - passed.sum(axis=1), dtype=float)

    def run_for(
        self, n: int, duration: float | FloatArray, *, replacement: bool
    ) -> tuple[FloatArray, FloatArray]:
        """The failures and the total time on test. Each run may have its own duration."""
        stop = np.broadcast_to(duration, self.runs)
        if replacement:
            return self._renewals(np.repeat(stop, n)).reshape(self.runs, n).sum(axis=1), n * stop
        lives = self.lives(self.runs, n)
        failures = (lives <= stop[:, None]).sum(axis=1)
        return failures.astype(float), np.minimum(lives, stop[:, None]).sum(axis=1)

    def run_with_checks(self, n: int, interval: float, checks: int) -> FloatArray:
        """Return the failures that each check finds and replaces, by run and check."""
        left, found = self.lives(self.runs, n), np.empty((self.runs, checks))
        for check in range(checks):
            left -= interval
            is_dead = left <= 0
            found[:, check] = is_dead.sum(axis=1)
            left[is_dead] = self.lives(int(is_dead.sum()))
        return found

    def first_failures(self, n: int, failures: int, *, replacement: bool) -> FloatArray:
        """The times of the first so many failures, in order."""
        if not replacement:
            return _smallest(self.lives(self.runs, n), failures)
        depth = failures // n + 1
        clocks = np.zeros((self.runs, n, 1))
        times: FloatArray = np.empty((self.runs, 0))
        # Go on until every place on the rig has run past the last failure that counts.
        while not times.size or (clocks.min(axis=(1, 2)) < times[:, -1]).any():
            later = clocks + self.lives(self.runs, n, depth).cumsum(axis=2)
            times = _smallest(np.hstack((times, later.reshape(self.runs, -1))), failures)
            clocks = later[:, :, -1:]
        return times

    def run_until(
        self, n: int, failures: int, *, replacement: bool
    ) -> tuple[FloatArray, FloatArray]:
        """The time of the stopping failure, and the total time on test."""
        times = self.first_failures(n, failures, replacement=replacement)
        stop = times[:, -1]
        return stop, n * stop if replacement else times.sum(axis=1) + (n - failures) * stop

    def _renewals(self, stop: FloatArray) -> FloatArray:
        """The failures at each place on the rig, when each is replaced at once."""
        failures, clock = np.zeros(len(stop)), np.zeros(len(stop))
        running = np.arange(len(stop))
        while len(running):
            depth = int((stop[running] - clock[running]).mean()) + 1
            times = clock[running, None] + self.lives(len(running), depth).cumsum(axis=1)
            failures[running] += (times <= stop[running, None]).sum(axis=1)
            clock[running] = times[:, -1]
            running = running[times[:, -1] <= stop[running]]
        return failures


def _smallest(times: FloatArray, count: int) -> FloatArray:
    return np.sort(np.partition(times, count - 1, axis=1)[:, :count], axis=1)


def estimated_mean(failures: FloatArray, total_time: FloatArray) -> FloatArray:
    """Total time ÷ failures, the maximum-likelihood mean life. It is infinite with no failure."""
    return np.where(failures > 0, total_time / np.maximum(failures, 1), np.inf)


def mean_trials(reliability: float) -> float:
    """The mean life that stands for a pass/fail trial, which is a test of length 1."""
    if 0 < reliability < 1:
        return -1 / math.log(reliability)
    return reliability * 1e300
