"""Sequential tests: their boundaries, exact risks, and decisions. Time is total time on test."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple, TypeVar

import numpy as np

from lifeplan.core import special
from lifeplan.core.arrays import FloatArray
from lifeplan.core.distributions.binomial import failure_probability
from lifeplan.core.search.tolerance import tidied

_Some = TypeVar("_Some", bound="Boundaries")


class Outcomes(NamedTuple):
    """The exact operating characteristic and expected total time, at one mean life."""

    accepted: FloatArray  # the chance of accepting with each number of failures
    p_reject: float
    expected_time: float

    @property
    def p_accept(self) -> float:
        return min(1.0, float(self.accepted.sum()))


class Decision(NamedTuple):
    """Where a running test stands."""

    verdict: str  # accept, reject or continue
    time: float  # when it was reached; for continue, when the test accepts if nothing more fails
    failures: int  # by then


@dataclass(frozen=True)
class Boundaries:
    """Entry k of each array is for k failures. A reject time of 0 never rejects.

    Accept on reaching the accept time. Reject when the k-th failure comes before its reject time,
    or when it is failure number `reject_at`.
    """

    accept: FloatArray
    reject: FloatArray
    tick = 0.0  # the least step of time

    @property
    def reject_at(self) -> int:
        """Return the failure that rejects whenever it comes."""
        return len(self.accept)

    @property
    def max_time(self) -> float:
        """Return the longest that the test can run."""
        return float(self.accept[-1])

    def scaled(self: _Some, unit: float) -> _Some:
        """The same test with every time multiplied by `unit`."""
        accept, reject = (
            np.array([tidied(time * unit, 14) for time in times.tolist()])
            for times in (self.accept, self.reject)
        )
        return replace(self, accept=accept, reject=reject)

    def until(self, time: float) -> "Boundaries":
        """The same test, cut off so that it rejects only what this one has rejected by then."""
        accept, reject = np.minimum(self.accept, time), np.minimum(self.reject, time + self.tick)
        return replace(self, accept=accept, reject=reject)

    def after(self: _Some, failures: int, time: float) -> _Some:
        """Return the rest of a test that is still running, counted from now."""
        accept, reject = self.accept[failures:] - time, np.maximum(self.reject[failures:] - time, 0)
        reject[0] = 0
        return replace(self, accept=accept, reject=reject)

    def outcomes(self, theta: float) -> Outcomes:
        """The exact chances of each decision, at the mean life `theta`.

        The distribution of the count is carried from each boundary time to the next, as in Aroian,
        "Sequential Analysis, Direct Method".
        """
        reject = np.maximum(self.reject - self.tick, 0)
        times = np.array(sorted({0.0, *self.accept.tolist(), *reject.tolist()}))
        # Between two times the running tests have from `floor` to `ceiling` − 1 failures.
        floors = self.accept.searchsorted(times[:-1], side="right")
        ceilings = reject.searchsorted(times[:-1], side="right")
        places: dict[float, int] = {}  # of the distinct steps, which straight lines keep few
        lengths = times[1:] - times[:-1]
        step_of = [places.setdefault(step, len(places)) for step in lengths.tolist()]
        steps = np.array(list(places))
        width = int((ceilings - floors).max(initial=1))
        arrivals, overflows = self.arrivals(steps[:, None], np.arange(width), theta)

        # Backwards, so that each lines up with the counts below a ceiling.
        arriving, overflowing = list(arrivals[:, ::-1].copy()), list(overflows[:, ::-1].copy())
        # A count drops out of the window at its accept time, and its chance then stays as it is.
        accepted = np.zeros(self.reject_at)
        accepted[0] = 1.0
        rejected = np.zeros(len(ceilings))
        windows = zip(floors.tolist(), ceilings.tolist(), step_of, strict=True)
        for place, (floor, ceiling, step) in enumerate(windows):
            if ceiling <= floor:
                break
            running, size = accepted[floor:ceiling], ceiling - floor
            rejected[place] = running.dot(overflowing[step][-size:])
            running[:] = np.correlate(running, arriving[step][-size:], "full")[:size]
        # Wald's identity: the expected time is that between failures, times their expected number.
        failures = float(accepted @ np.arange(self.reject_at) + rejected @ ceilings)
        return Outcomes(accepted, min(1.0, float(rejected.sum())), self._wait(theta) * failures)

    def decide(self, failure_times: Sequence[float], total_time: float) -> Decision:
        """The first decision that a running test reached. The times are in order."""
        for before, time in enumerate(failure_times):
            if self.accept[before] <= time - self.tick:
                return Decision("accept", float(self.accept[before]), before)
            if before + 1 == self.reject_at or time < self.reject[before + 1]:
                return Decision("reject", time, before + 1)
        accept_time = float(self.accept[failures := len(failure_times)])
        return Decision(
            "accept" if total_time >= accept_time else "continue", accept_time, failures
        )

    def _wait(self, theta: float) -> float:
        return theta

    def arrivals(self, steps: FloatArray, k: Any, theta: float) -> tuple[FloatArray, FloatArray]:
        """Return the chances of k failures, and of more than k, for each step and each k."""
        mean = steps / theta
        exactly = np.exp(k * np.log(mean) - mean - special.gammaln(k + 1))
        return exactly, special.gammainc(k + 1, mean)


class TrialBoundaries(Boundaries):
    """Times count pass/fail trials, and each fails with a chance of 1 − e^(−1/theta)."""

    tick = 1.0

    def _wait(self, theta: float) -> float:
        return 1 / failure_probability(1 / theta)

    def arrivals(self, steps: FloatArray, k: Any, theta: float) -> tuple[FloatArray, FloatArray]:
        p, passes = failure_probability(1 / theta), np.maximum(steps - k, 0)
        log_ways = -np.log1p(steps) - special.betaln(passes + 1, k + 1)
        exactly = np.exp(np.where(k <= steps, log_ways + k * math.log(p) - passes / theta, -np.inf))
        return exactly, special.betainc(k + 1, np.maximum(passes, 1), p) * (k < steps)
