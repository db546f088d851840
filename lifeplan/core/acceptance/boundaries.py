"""Sequential tests: their boundaries, exact risks, and decisions. Time is total time on test."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy import special

from lifeplan.core.arrays import Floats
from lifeplan.core.search.tolerance import tidied


class Outcomes(NamedTuple):
    accepted: Floats  # the chance of accepting with each number of failures
    p_reject: float
    expected_time: float


class Decision(NamedTuple):
    verdict: str  # accept, reject or continue
    time: float  # when it was reached; for continue, when the test accepts if nothing more fails


@dataclass(frozen=True)
class Boundaries:
    """Entry k of each array is for k failures. A reject time of 0 never rejects.

    Accept on reaching the accept time. Reject when the k-th failure comes before its reject time,
    or when it is failure number `reject_at`.
    """

    accept: Floats
    reject: Floats

    @classmethod
    def from_lines(
        cls, slope: float, accept_lead: float, reject_lag: float, reject_at: int, max_time: float
    ) -> "Boundaries":
        line = slope * np.arange(reject_at)
        return cls(
            np.minimum(line + accept_lead, max_time), np.clip(line - reject_lag, 0, max_time)
        )

    @property
    def reject_at(self) -> int:
        return len(self.accept)

    @property
    def max_time(self) -> float:
        return float(self.accept[-1])

    def scaled(self, unit: float) -> "Boundaries":
        """In the user's unit."""
        accept, reject = (
            np.array([tidied(time * unit, 14) for time in times])
            for times in (self.accept, self.reject)
        )
        return Boundaries(accept, reject)

    def outcomes(self, theta: float) -> Outcomes:
        """Carry the Poisson distribution of the count from each boundary time to the next."""
        times = np.unique(np.concatenate(([0.0], self.accept, self.reject)))
        # Between two times the running tests have from `floor` to `ceiling` − 1 failures.
        floors = np.searchsorted(self.accept, times[:-1], side="right")
        ceilings = np.searchsorted(self.reject, times[:-1], side="right")
        steps, step_of = np.unique(np.diff(times) / theta, return_inverse=True)
        arrivals, overflows = _poisson_rows(steps, int((ceilings - floors).max()))

        # A count drops out of the window at its accept time, and its chance then stays as it is.
        accepted = np.zeros(self.reject_at)
        accepted[0] = 1.0
        rejected = np.zeros(len(ceilings))
        windows = zip(floors.tolist(), ceilings.tolist(), step_of.tolist(), strict=True)
        for place, (floor, ceiling, step) in enumerate(windows):
            if ceiling <= floor:
                break
            running = accepted[floor:ceiling]
            rejected[place] = running @ overflows[step, ceiling - floor - 1 :: -1]
            running[:] = np.convolve(running, arrivals[step, : len(running)])[: len(running)]
        # Wald's identity: the expected time is θ times the expected number of failures.
        failures = accepted @ np.arange(self.reject_at) + rejected @ ceilings
        return Outcomes(accepted, min(1.0, float(rejected.sum())), theta * float(failures))

    def decide(self, failure_times: Sequence[float], total_time: float) -> Decision:
        """The first decision that a running test reached. The times are in order."""
        for before, time in enumerate(failure_times):
            if self.accept[before] <= time:
                return Decision("accept", float(self.accept[before]))
            if before + 1 == self.reject_at or time < self.reject[before + 1]:
                return Decision("reject", time)
        accept_time = float(self.accept[len(failure_times)])
        return Decision("accept" if total_time >= accept_time else "continue", accept_time)


def wald_slope(ratio: float) -> float:
    """Time per failure along both lines, in units of theta1, for ratio = theta0/theta1."""
    return math.log(ratio) / (1 - 1 / ratio)


def wald_intercepts(ratio: float, alpha: float, beta: float) -> tuple[float, float]:
    """How far the accept line leads and the reject line lags, in units of theta1.

    Epstein and Sobel, "Sequential Life Tests in the Exponential Case".
    """
    drift = 1 - 1 / ratio
    return math.log((1 - alpha) / beta) / drift, math.log((1 - beta) / alpha) / drift


def _poisson_rows(means: Floats, width: int) -> tuple[Floats, Floats]:
    """For each mean and each k below `width`, the chances of k arrivals and of more than k."""
    k, mean = np.arange(width), means[:, None]
    exactly = np.exp(k * np.log(mean) - mean - special.gammaln(k + 1))
    return exactly, special.gammainc(k + 1, mean)
