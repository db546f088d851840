"""Acceptance tests of unreplaced items that stop at a set time and are judged by θ̂."""

import math
from dataclasses import dataclass
from functools import cache

from lifeplan.core import special
from lifeplan.core.acceptance.risks import Risks, Sized, tails
from lifeplan.core.distributions.binomial import failure_chance
from lifeplan.core.distributions.estimated_mean import MeanLaw
from lifeplan.core.search.costs import Terms
from lifeplan.core.search.scalar import cheapest_whole, first_whole, greatest, least
from lifeplan.core.search.tolerance import MARGIN


@dataclass(frozen=True)
class MeanRule:
    """Reject when θ̂ is at most `lower` or above `upper`."""

    n: int
    duration: float
    lower: float = 0.0
    upper: float = math.inf
    law: type[MeanLaw] = MeanLaw

    def p_accept(self, theta: float) -> float:
        short, not_long = self._below_each(theta)
        return max(0.0, not_long - short)

    def p_reject(self, theta: float) -> float:
        short, not_long = self._below_each(theta)
        return short + (1 - not_long)

    def _below_each(self, theta: float) -> tuple[float, float]:
        law = self.law(self.n, self.duration / theta)
        return (
            law.cdf(self.lower / self.duration) if self.lower else 0.0,
            law.cdf(self.upper / self.duration) if self.upper < math.inf else 1.0,
        )


def rule_for_alpha(
    n: int, duration: float, theta0: float, alpha: float, alternative: str, law: type[MeanLaw]
) -> MeanRule:
    """The most powerful critical values that keep alpha."""
    null = law(n, duration / theta0)
    short_tail, long_tail = tails(alpha, alternative)
    lower = critical_value(null, short_tail, below=True) if short_tail else 0.0
    upper = critical_value(null, long_tail, below=False) if long_tail else math.inf
    return MeanRule(n, duration, lower * duration, upper * duration, law)


def critical_value(law: MeanLaw, tail: float, *, below: bool) -> float:
    """The value, in durations, that θ̂ is below (or above) with a chance of at most `tail`."""
    side = 1 if below else -1
    aim = _probit(tail * (1 - MARGIN))
    error = 1 / math.sqrt(1 + law.n * failure_chance(law.hazard))

    def slack(value: float) -> float:
        chance = law.cdf(value)
        return aim - _probit(chance if below else 1 - chance)

    start = math.exp(side * aim * error) / law.hazard
    search = greatest if below else least
    found = search(slack, start, 1e-12 / law.hazard, law.n, spread=error / 3, tolerance=1e-12)
    if found is None:
        return 0.0 if below else math.inf
    return min(found, law.n) if found >= law.n else found * (1 - side * MARGIN)


@dataclass(frozen=True)
class MeanDesign:
    """Sizes for a test by the mean. Its power has no sawtooth: alpha is spent in full."""

    risks: Risks
    law: type[MeanLaw] = MeanLaw

    def rule(self, n: int, duration: float) -> MeanRule:
        risks = self.risks
        return rule_for_alpha(n, duration, risks.theta0, risks.alpha, risks.alternative, self.law)

    def fewest_items(self, duration: float, most: int) -> Sized | None:
        n = self._fewest(duration, most)
        return None if n is None else Sized(self.rule(n, duration), n, duration)

    def shortest(self, n: int, longest: float) -> Sized | None:
        duration = self._shortest(n, longest, self._failures(), spread=0.05)
        return None if duration is None else Sized(self.rule(n, duration), n, duration)

    def cheapest(self, terms: Terms) -> Sized | None:
        longest = min(terms.max_duration, self._all_failed())
        fewest = self._fewest(longest, terms.max_n)
        if fewest is None:
            return None
        theta, failures = self._middle_theta(), self._failures()

        @cache
        def shortest(n: int) -> float:
            # Like plans expect about as many failures, so each starts from the last one's.
            nonlocal failures
            duration = self._shortest(n, longest, failures, spread=0.005) or longest
            failures = n * failure_chance(duration / theta)
            return duration

        n = fewest
        if terms.cost_time:
            for _ in range(2):
                n = int(min(max(terms.relaxed_n(failures, theta), fewest), terms.max_n))
                shortest(n)
            n = cheapest_whole(lambda n: terms.cost(n, shortest(n)), n, fewest, terms.max_n)
        return Sized(self.rule(n, shortest(n)), n, shortest(n))

    def _fewest(self, duration: float, most: int) -> int | None:
        slack = cache(lambda n: self._slack(n, duration))
        start = self._failures() / failure_chance(duration / self._middle_theta())
        # The slack is smooth in n, so a few secant steps save most of the bisection.
        near = least(lambda n: slack(round(n)), start, 1, most, spread=0.02, tolerance=1 / start)
        return None if near is None else first_whole(lambda n: slack(n) >= 0, near, 1, most)

    def _shortest(self, n: int, longest: float, failures: float, spread: float) -> float | None:
        return least(
            lambda duration: self._slack(n, duration),
            -self._middle_theta() * math.log1p(-min(failures / n, 0.99)),
            high=min(longest, self._all_failed()),
            spread=spread,
            tolerance=1e-11,
        )

    def _all_failed(self) -> float:
        """By this time every item has failed, and waiting adds nothing."""
        return 60 * max(self.risks.theta0, self.risks.theta1)

    def _slack(self, n: int, duration: float) -> float:
        beta = self.rule(n, duration).p_accept(self.risks.theta1)
        return _probit(self.risks.beta * (1 - MARGIN)) - _probit(beta)

    def _failures(self) -> float:
        return max(self.risks.contrast().rough_failures(), 0.1)

    def _middle_theta(self) -> float:
        return math.sqrt(self.risks.theta0 * self.risks.theta1)


def _probit(chance: float) -> float:
    """On this scale a risk is nearly straight in the logarithm of what is solved for."""
    return float(special.ndtri(chance))
