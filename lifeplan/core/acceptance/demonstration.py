"""Tests that show a requirement at a confidence level.

An item that only just meets the requirement must fail the test with a chance of `confidence`.
The requirement enters as the `scale` of its lives. A pass/fail trial is a test of length 1.
"""

import math
from dataclasses import dataclass, replace

from lifeplan import limits
from lifeplan.core.distributions import counts, gamma
from lifeplan.core.distributions.lives import EXPONENTIAL, LifeDistribution
from lifeplan.core.inference.conjugate_priors import Beta, InverseGamma
from lifeplan.core.search.costs import Constraints
from lifeplan.core.search.scalar import first_integer
from lifeplan.core.search.tolerance import MARGIN


@dataclass(frozen=True)
class Demonstration:
    """`n` items each run for `time`, in use conditions. A total time is one item, replaced."""

    n: int
    time: float
    failures: int
    replacement: bool
    stopped_by_failure: bool = False
    life: LifeDistribution = EXPONENTIAL
    prior: InverseGamma | Beta | None = None

    @property
    def fails_at(self) -> int:
        """Return the number of failures that rejects, if they come before the time is up."""
        return self.failures + (not self.stopped_by_failure)

    def p_pass(self, scale: float) -> float:
        """The binomial or Poisson chance of passing, if the lives have this scale."""
        cumulative_hazard = self.life.cumulative_hazard(self.time, scale)
        if self.replacement:
            return counts.fewer(self.fails_at, self.n * cumulative_hazard, None)
        return counts.fewer(self.fails_at, cumulative_hazard, self.n)

    def risk(self, scale: float) -> float:
        """1 − confidence. With a prior, the chance after a bare pass that θ falls short."""
        if self.prior is None:
            return self.p_pass(scale)
        if isinstance(self.prior, Beta):
            return self.prior.after(self.n, self.failures).chance_below(math.exp(-1 / scale))
        posterior = self.prior.after(self.failures, self._sure_items() * self.time)
        if not posterior.failures:
            return 0.0
        return gamma.sf(posterior.failures, posterior.time / scale)

    def shows(self, scale: float, confidence: float) -> bool:
        """Whether a pass demonstrates this scale at this confidence."""
        return self.risk(scale) <= (1 - confidence) * (1 + MARGIN / 10) + 2e-16

    def scale_shown(self, confidence: float) -> float:
        """The lower confidence limit on the scale after a bare pass, in the unit of `time`."""
        if self.prior is None:
            return self.time / self._time_per_scale(confidence)
        if isinstance(self.prior, Beta):
            reliability = self.prior.after(self.n, self.failures).lower_limit(confidence)
            return -(1 - MARGIN) / math.log(reliability)
        exposure = self.prior.time + self._sure_items() * self.time
        return exposure / self._posterior_point(confidence)

    def time_needed(self, scale: float, confidence: float) -> float:
        """The least time for each item that demonstrates this scale."""
        if not isinstance(self.prior, InverseGamma):
            return scale * self._time_per_scale(confidence)
        exposure = scale * self._posterior_point(confidence) - self.prior.time
        return max(0.0, exposure) / self._sure_items()

    def items_needed(self, scale: float, confidence: float) -> int | None:
        """The least sample size that demonstrates this scale; None if it is past the limit."""
        fewest = 1 if self.replacement else self.fails_at
        return first_integer(
            lambda n: replace(self, n=n).shows(scale, confidence), fewest, fewest, limits.ITEMS
        )

    def cheapest_items(
        self, scale: float, confidence: float, constraints: Constraints
    ) -> int | None:
        """The n at which the duration that it needs, and the items, cost least together."""

        def duration(n: int) -> float:
            return replace(self, n=n).time_needed(scale, confidence)

        return constraints.cheapest_items(duration, 1 if self.replacement else self.fails_at)

    def scale_to_pass(self, chance: float) -> float:
        """The least scale of a product that passes with this chance."""
        n = None if self.replacement else self.n
        cumulative_hazard = counts.greatest_cumulative_hazard(self.fails_at, 1 - chance, n)
        return self.time / self.life.time_at(
            cumulative_hazard / self.n if self.replacement else cumulative_hazard
        )

    def failures_allowed(self, scale: float, confidence: float) -> int | None:
        """Return the most failures that still show the scale, or None if any is too many."""
        fewest = int(self.stopped_by_failure)
        if self.replacement:
            most = limits.FAILURES + 1
        else:
            most = self.n - 1 + fewest
        too_many = first_integer(
            lambda f: not replace(self, failures=f).shows(scale, confidence), fewest, fewest, most
        )
        if too_many is None:
            return most
        if too_many > fewest:
            return too_many - 1
        return None

    def _time_per_scale(self, confidence: float) -> float:
        if self.replacement:
            return counts.least_cumulative_hazard(self.fails_at, 1 - confidence, None) / self.n
        return self.life.time_at(
            counts.least_cumulative_hazard(self.fails_at, 1 - confidence, self.n)
        )

    def _posterior_point(self, confidence: float) -> float:
        assert isinstance(self.prior, InverseGamma)
        return gamma.isf(self.prior.failures + self.failures, 1 - confidence) * (1 + MARGIN)

    def _sure_items(self) -> int:
        """The items sure to run to the end of a passed test, since a failure may come at once."""
        if self.replacement:
            return self.n
        return self.n - self.fails_at + 1
