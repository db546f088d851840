"""The lower confidence limits that a fixed test's data show. All is in time on test."""

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

from lifeplan.common.judging.columns import Decided
from lifeplan.common.judging.item_rule import total_hazard
from lifeplan.core.acceptance.demonstration import Demonstration
from lifeplan.core.distributions import gamma
from lifeplan.core.distributions.lives import EXPONENTIAL, LifeDistribution
from lifeplan.core.inference.conjugate_priors import Beta, InverseGamma
from lifeplan.core.inference.life_data import Sample
from lifeplan.core.search.scalar import greatest

Prior = InverseGamma | Beta | None


class Count(NamedTuple):
    """So many failures in these lives."""

    failures: int
    lives: Sample
    life: LifeDistribution = EXPONENTIAL
    # If the failures are a binomial count: the items, and the time that each ran.
    binomial: tuple[int, float] | None = None
    ends_at_failure: bool = False  # by design, so that the limit has 2r degrees of freedom

    def lower_scale(self, confidence: float, prior: Prior) -> float:
        """The one-sided lower confidence limit on the scale."""
        if test := self._as_test(prior):
            has_survivor = self.failures < test.n or test.replacement
            if not has_survivor:
                return 0.0
            return test.scale_shown(confidence)
        expected = gamma.isf(self.failures + (not self.ends_at_failure), 1 - confidence)

        def surplus(scale: float) -> float:
            return total_hazard(self.lives, self.life, scale) - expected

        return greatest(surplus, self.lives.longest) or 0.0

    def confidence(self, scale: float, prior: Prior) -> float:
        """The confidence that the true scale is at least this one."""
        if test := self._as_test(prior):
            return 1 - test.risk(scale)
        return gamma.cdf(self.failures + 1, total_hazard(self.lives, self.life, scale))

    def _as_test(self, prior: Prior) -> Demonstration | None:
        if prior and not prior.failures + self.failures:
            prior = None  # it gives no posterior yet
        if isinstance(prior, InverseGamma):
            return Demonstration(1, self.lives.exposure, self.failures, True, prior=prior)
        if self.binomial is None:
            return None
        return Demonstration(*self.binomial, self.failures, False, life=self.life, prior=prior)


class Evidence(NamedTuple):
    """The weakest claim of any of `counts`, or that of `floor` if it is stronger.

    A test that departs from its plan is counted in other ways than one that keeps to it. Bounding
    each way by the others keeps less evidence from ever giving a stronger claim.
    """

    counts: Sequence[Count]
    floor: Count | None = None

    def lower_scale(self, confidence: float, prior: Prior) -> float:
        """The one-sided lower confidence limit on the scale."""
        return self._bounded(lambda count: count.lower_scale(confidence, prior))

    def confidence(self, scale: float, prior: Prior) -> float:
        """The confidence that the true scale is at least this one."""
        return self._bounded(lambda count: count.confidence(scale, prior))

    def _bounded(self, claim: Callable[[Count], float]) -> float:
        weakest = min(map(claim, self.counts))
        if self.floor is None:
            return weakest
        return max(weakest, claim(self.floor))


def fill_limits(
    row: Decided,
    evidence: Evidence,
    confidence: float,
    mission_time: float | None,
    prior: Prior = None,
) -> None:
    """Give the row the lower limits that the data show, in use."""
    life = evidence.counts[0].life
    scale = evidence.lower_scale(confidence, prior) * row.acceleration
    row.limit_confidence, row.limit_life = confidence, life
    if row.path is not None and row.path.clock == "trials":
        mission_time = 1.0
    else:
        row.theta_lower = scale * life.mean_per_scale
    if mission_time and 0 < scale < math.inf:
        row.reliability_lower = life.reliability(mission_time, scale)
    elif mission_time:
        row.reliability_lower = float(scale > 0)
