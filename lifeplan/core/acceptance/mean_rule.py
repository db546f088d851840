"""Acceptance tests of unreplaced items that stop at a set time and are judged by θ̂."""

import math
from dataclasses import dataclass
from functools import cache

from lifeplan.core import special
from lifeplan.core.acceptance.risks import Risks, TestPlan, tails
from lifeplan.core.distributions.binomial import failure_probability
from lifeplan.core.distributions.estimated_mean import ExactMean
from lifeplan.core.search.costs import Constraints
from lifeplan.core.search.scalar import first_integer, greatest, least, minimise_integer
from lifeplan.core.search.tolerance import MARGIN


@dataclass(frozen=True)
class MeanRule:
    """Reject when θ̂ is at most `lower` or above `upper`."""

    n: int
    duration: float
    lower: float = 0.0
    upper: float = math.inf
    distribution: type[ExactMean] = ExactMean

    def p_accept(self, theta: float) -> float:
        short, not_long = self._below_each(theta)
        return max(0.0, not_long - short)

    def p_reject(self, theta: float) -> float:
        short, not_long = self._below_each(theta)
        return short + (1 - not_long)

    def _below_each(self, theta: float) -> tuple[float, float]:
        distribution = self.distribution(self.n, self.duration / theta)
        return (
            distribution.cdf(self.lower / self.duration) if self.lower else 0.0,
            distribution.cdf(self.upper / self.duration) if self.upper < math.inf else 1.0,
        )


def rule_for_alpha(
    n: int,
    duration: float,
    theta0: float,
    alpha: float,
    alternative: str,
    distribution: type[ExactMean],
) -> MeanRule:
    """The most powerful critical values that keep alpha."""
    null = distribution(n, duration / theta0)
    short_tail, long_tail = tails(alpha, alternative)
    if short_tail:
        lower = critical_value(null, short_tail, below=True)
    else:
        lower = 0.0
    if long_tail:
        upper = critical_value(null, long_tail, below=False)
    else:
        upper = math.inf
    return MeanRule(n, duration, lower * duration, upper * duration, distribution)


def critical_value(distribution: ExactMean, tail: float, *, below: bool) -> float:
    """The value, in durations, that θ̂ is below (or above) with a chance of at most `tail`."""
    side = 1 if below else -1
    target_z = _probit(tail * (1 - MARGIN))
    error = 1 / math.sqrt(1 + distribution.n * failure_probability(distribution.cumulative_hazard))

    def slack(value: float) -> float:
        chance = distribution.cdf(value)
        return target_z - _probit(chance if below else 1 - chance)

    start = math.exp(side * target_z * error) / distribution.cumulative_hazard
    search = greatest if below else least
    found = search(
        slack,
        start,
        1e-12 / distribution.cumulative_hazard,
        distribution.n,
        first_step=error / 3,
        tolerance=1e-12,
    )
    if found is None:
        return 0.0 if below else math.inf
    if found >= distribution.n:
        return min(found, distribution.n)
    return found * (1 - side * MARGIN)


@dataclass(frozen=True)
class MeanDesign:
    """Sizes for a test by the mean. Its power has no sawtooth: alpha is spent in full."""

    risks: Risks
    distribution: type[ExactMean] = ExactMean

    def rule(self, n: int, duration: float) -> MeanRule:
        """The most powerful rule for n items that each run for `duration`."""
        risks = self.risks
        return rule_for_alpha(
            n, duration, risks.theta0, risks.alpha, risks.alternative, self.distribution
        )

    def fewest_items(self, duration: float, most: int) -> TestPlan | None:
        n = self._fewest(duration, most)
        if n is None:
            return None
        return TestPlan(self.rule(n, duration), n, duration)

    def shortest(self, n: int, longest: float) -> TestPlan | None:
        duration = self._shortest(n, longest, self._failures(), first_step=0.05)
        if duration is None:
            return None
        return TestPlan(self.rule(n, duration), n, duration)

    def cheapest(self, constraints: Constraints) -> TestPlan | None:
        longest = min(constraints.max_duration, self._all_failed())
        fewest = self._fewest(longest, constraints.max_n)
        if fewest is None:
            return None
        theta, failures = self._middle_theta(), self._failures()

        @cache
        def shortest(n: int) -> float:
            # Like plans expect about as many failures, so each starts from the last one's.
            nonlocal failures
            duration = self._shortest(n, longest, failures, first_step=0.005) or longest
            failures = n * failure_probability(duration / theta)
            return duration

        n = fewest
        if constraints.cost_time:
            for _ in range(2):
                n = int(min(max(constraints.relaxed_n(failures, theta), fewest), constraints.max_n))
                shortest(n)
            n = minimise_integer(
                lambda n: constraints.cost(n, shortest(n)), n, fewest, constraints.max_n
            )
        return TestPlan(self.rule(n, shortest(n)), n, shortest(n))

    def _fewest(self, duration: float, most: int) -> int | None:
        slack = cache(lambda n: self._slack(n, duration))
        start = self._failures() / failure_probability(duration / self._middle_theta())
        # The slack is smooth in n, so a few secant steps save most of the bisection.
        near = least(
            lambda n: slack(round(n)), start, 1, most, first_step=0.02, tolerance=1 / start
        )
        if near is None:
            return None
        return first_integer(lambda n: slack(n) >= 0, near, 1, most)

    def _shortest(self, n: int, longest: float, failures: float, first_step: float) -> float | None:
        return least(
            lambda duration: self._slack(n, duration),
            -self._middle_theta() * math.log1p(-min(failures / n, 0.99)),
            high=min(longest, self._all_failed()),
            first_step=first_step,
            tolerance=1e-11,
        )

    def _all_failed(self) -> float:
        """By this time every item has failed, and waiting adds nothing."""
        return 60 * max(self.risks.theta0, self.risks.theta1)

    def _slack(self, n: int, duration: float) -> float:
        beta = self.rule(n, duration).p_accept(self.risks.theta1)
        return _probit(self.risks.beta * (1 - MARGIN)) - _probit(beta)

    def _failures(self) -> float:
        return max(self.risks.discrimination().rough_failures(), 0.1)

    def _middle_theta(self) -> float:
        return math.sqrt(self.risks.theta0 * self.risks.theta1)


def _probit(chance: float) -> float:
    """Return the normal score of a risk.

    On this scale a risk is nearly straight in the logarithm of what is solved for.
    """
    return float(special.ndtri(chance))
