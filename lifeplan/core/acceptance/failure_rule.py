"""Acceptance tests that stop at the r-th failure, where r·θ̂/θ has a gamma distribution."""

import math
from dataclasses import dataclass

from lifeplan.core.distributions import gamma
from lifeplan.core.distributions.binomial import failure_probability
from lifeplan.core.distributions.waiting_time import expected_wait
from lifeplan.core.search.costs import Constraints
from lifeplan.core.search.scalar import first_integer
from lifeplan.core.search.tolerance import MARGIN, within


@dataclass(frozen=True)
class FailureRule:
    """Reject when θ̂ is at most `critical` if `less`, and above it otherwise."""

    failures: int
    critical: float
    less: bool

    def p_reject(self, theta: float) -> float:
        tail = gamma.cdf if self.less else gamma.sf
        return tail(self.failures, self.failures * self.critical / theta)

    def p_accept(self, theta: float) -> float:
        tail = gamma.sf if self.less else gamma.cdf
        return tail(self.failures, self.failures * self.critical / theta)


def critical_mean(failures: int, theta: float, tail: float, *, below: bool) -> float:
    """The value that θ̂ is below (or above) with a chance of at most `tail`."""
    if below:
        return theta * gamma.ppf(failures, tail) / failures * (1 - MARGIN)
    return theta * gamma.isf(failures, tail) / failures * (1 + MARGIN)


@dataclass(frozen=True)
class WaitingTime:
    """The risks do not depend on n, which only sets how long the r-th failure takes to come."""

    failures: int
    theta: float
    replacement: bool

    @property
    def fewest_possible(self) -> int:
        if self.replacement:
            return 1
        return self.failures

    @property
    def replacements(self) -> int:
        if not self.replacement:
            return 0
        return self.failures - 1

    def duration(self, n: int) -> float:
        """The expected time of the r-th failure among n items, in the unit of `theta`."""
        return self.theta * expected_wait(self.failures, n, replacement=self.replacement)

    def fewest_items(self, duration: float, most: int) -> int | None:
        """The least n, up to `most`, whose test is expected to end within `duration`."""
        start = self.failures * self.theta / duration
        return first_integer(
            lambda n: within(self.duration(n), duration), start, self.fewest_possible, most
        )

    def items_as_pass_rounds(self, duration: float) -> int:
        """PASS solves ln((n + ½)/(n − r + ½)) = duration/θ, and takes the nearest whole n."""
        real_n = self.failures * self.theta / duration
        if not self.replacement:
            real_n = self.failures / failure_probability(duration / self.theta) - 0.5
        return max(self.fewest_possible, math.floor(real_n + 0.5))

    def cheapest_items(self, constraints: Constraints) -> int | None:
        """The n with the least expected cost; None if the limits allow none."""
        start = constraints.relaxed_n(self.failures, self.theta)
        return constraints.cheapest_items(self.duration, self.fewest_possible, start)
