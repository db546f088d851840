"""Tests that show a requirement at a confidence level.

An item that only just meets the requirement must fail the test with a chance of `confidence`.
The requirement enters as `scale`, the time by which its cumulative hazard (t/scale)^shape is 1.
"""

import math
from dataclasses import dataclass, replace

from lifeplan import limits
from lifeplan.core.distributions import counts, gamma
from lifeplan.core.inference.belief import Belief
from lifeplan.core.search.scalar import first_whole
from lifeplan.core.search.tolerance import MARGIN

BOLTZMANN_EV = 8.617333262e-5
ZERO_CELSIUS = 273.15


def log_arrhenius(activation_energy: float, use_celsius: float, test_celsius: float) -> float:
    """The logarithm of the acceleration factor."""
    use, test = use_celsius + ZERO_CELSIUS, test_celsius + ZERO_CELSIUS
    return activation_energy / BOLTZMANN_EV * (1 / use - 1 / test)


def mean_per_scale(shape: float) -> float:
    return math.gamma(1 + 1 / shape)


def scale_of(
    shape: float, theta: float | None, reliability: float | None, mission_time: float | None
) -> float:
    """From a mean life, or else from a reliability. A pass/fail trial is a mission of length 1."""
    if theta:
        return theta / mean_per_scale(shape)
    return float((mission_time or 1.0) / (-math.log(reliability or math.ulp(0))) ** (1 / shape))


@dataclass(frozen=True)
class Demonstration:
    """`n` items each run for `time`, in use conditions. A total time is one item, replaced."""

    n: int
    time: float
    failures: int
    replacement: bool
    stopped_by_failure: bool = False
    shape: float = 1.0
    prior: Belief | None = None

    @property
    def fails_at(self) -> int:
        """The test is lost when this many failures come before its time is up."""
        return self.failures + (not self.stopped_by_failure)

    def p_pass(self, scale: float) -> float:
        hazard = self._hazard(scale)
        if self.replacement:
            return counts.fewer(self.fails_at, self.n * hazard, None)
        return counts.fewer(self.fails_at, hazard, self.n)

    def risk(self, scale: float) -> float:
        """1 − confidence. With a prior, the chance after a bare pass that θ falls short."""
        if self.prior is None:
            return self.p_pass(scale)
        posterior = self.prior.after(self.failures, self._sure_items() * self.time)
        return gamma.sf(posterior.failures, posterior.time / scale) if posterior.failures else 0.0

    def shows(self, scale: float, confidence: float) -> bool:
        return self.risk(scale) <= (1 - confidence) * (1 + MARGIN / 10) + 2e-16

    def scale_shown(self, confidence: float) -> float:
        if self.prior is None:
            return self.time / self._time_per_scale(confidence)
        exposure = self.prior.time + self._sure_items() * self.time
        return exposure / self._posterior_point(confidence)

    def time_needed(self, scale: float, confidence: float) -> float:
        if self.prior is None:
            return scale * self._time_per_scale(confidence)
        exposure = scale * self._posterior_point(confidence) - self.prior.time
        return max(0.0, exposure) / self._sure_items()

    def items_needed(self, scale: float, confidence: float) -> int | None:
        fewest = 1 if self.replacement else self.fails_at
        return first_whole(
            lambda n: replace(self, n=n).shows(scale, confidence), fewest, fewest, limits.ITEMS
        )

    def failures_allowed(self, scale: float, confidence: float) -> int | None:
        """None if even the fewest are too many; past the limit if there is no end to them."""
        fewest = int(self.stopped_by_failure)
        most = limits.FAILURES + 1 if self.replacement else self.n - 1 + fewest
        too_many = first_whole(
            lambda f: not replace(self, failures=f).shows(scale, confidence), fewest, fewest, most
        )
        if too_many is None:
            return most
        return too_many - 1 if too_many > fewest else None

    def _hazard(self, scale: float) -> float:
        if self.time == 0:
            return 0.0
        return math.exp(min(600, self.shape * (math.log(self.time) - math.log(scale))))

    def _time_per_scale(self, confidence: float) -> float:
        if self.replacement:
            return counts.least_hazard(self.fails_at, 1 - confidence, None) / self.n
        hazard = counts.least_hazard(self.fails_at, 1 - confidence, self.n)
        return float(hazard ** (1 / self.shape))

    def _posterior_point(self, confidence: float) -> float:
        assert self.prior is not None
        return gamma.upper_point(self.prior.failures + self.failures, 1 - confidence) * (1 + MARGIN)

    def _sure_items(self) -> int:
        """The items sure to run to the end of a passed test, since a failure may come at once."""
        return self.n if self.replacement else self.n - self.fails_at + 1
