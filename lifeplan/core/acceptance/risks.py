"""The two hypotheses of an acceptance test, and the risk allowed under each."""

import math
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple, Protocol

from lifeplan import limits
from lifeplan.core import special
from lifeplan.core.distributions import gamma
from lifeplan.core.search.costs import Constraints
from lifeplan.core.search.scalar import first_integer, greatest, least
from lifeplan.core.search.tolerance import MARGIN
from lifeplan.errors import Infeasible

# Room for the margins that solved times and critical values are given.
RATIO_MARGIN = 1 + 1e-11


class Rule(Protocol):
    """A test that is fully laid down."""

    def p_reject(self, theta: float) -> float:
        """The chance of rejection, if the true mean life (or scale) on test is `theta`."""

    def p_accept(self, theta: float) -> float:
        """The operating characteristic: the chance of acceptance at `theta`."""


class TestPlan(NamedTuple):
    """A rule, and the rig that it runs on. A plan in total time on test has no rig."""

    rule: Rule
    n: int | None = None
    duration: float | None = None


class Design(Protocol):
    """Finds tests that keep both risks. None means that there is none within the limits."""

    def fewest_items(self, duration: float, most: int) -> TestPlan | None:
        """The least sample size, up to `most`, for a test of this duration."""

    def shortest(self, n: int, longest: float) -> TestPlan | None:
        """The least duration, up to `longest`, for n items."""

    def cheapest(self, constraints: Constraints) -> TestPlan | None:
        """The sample size and duration that cost least together."""


@dataclass(frozen=True)
class Discrimination:
    """A short and a long mean life, each with the chance allowed of taking it for the other."""

    short: float
    long: float
    short_risk: float
    long_risk: float

    def fewest_failures(self) -> int:
        """The least number of failures that keeps both risks, exactly."""
        return _fewest_failures(self)

    def rough_failures(self) -> float:
        """Approximate the failures needed, as ((z_α + z_β)/ln(long/short))²."""
        z = float(special.ndtri(self.short_risk) + special.ndtri(self.long_risk))
        return (z / math.log1p((self.long - self.short) / self.short)) ** 2


@lru_cache(maxsize=4)  # a search of n asks again for each n
def _fewest_failures(discrimination: Discrimination) -> int:
    """The least r at which the two gamma distributions of total time are far enough apart.

    Epstein and Sobel, "Life Testing".
    """

    def apart(r: int) -> bool:
        needed = discrimination.short * gamma.isf(r, discrimination.short_risk)
        return discrimination.long * gamma.ppf(r, discrimination.long_risk) >= needed * RATIO_MARGIN

    found = first_integer(apart, discrimination.rough_failures() + 1, 1, limits.FAILURES)
    if found is None:
        raise Infeasible(
            f"Mean lives this close need about {discrimination.rough_failures():.2g} failures to "
            f"tell apart, past the limit of {limits.FAILURES:,}. Widen the ratio or the risks."
        )
    return found


@dataclass(frozen=True)
class Risks:
    """The null and the alternative mean life, and the producer's and the consumer's risk."""

    theta0: float
    theta1: float
    alpha: float
    beta: float
    two_sided: bool = False

    @property
    def less(self) -> bool:
        """Tell whether the bad product has the shorter life."""
        return self.theta1 < self.theta0

    @property
    def tail(self) -> float:
        """The part of alpha on the side of theta1."""
        if self.two_sided:
            return self.alpha / 2
        return self.alpha

    def discrimination(self, help_from_far_tail: float = 0.0) -> Discrimination:
        """The same hypotheses in order of length. A two-sided test's far tail adds to beta."""
        beta = self.beta + help_from_far_tail
        if self.less:
            return Discrimination(self.theta1, self.theta0, beta, self.tail)
        return Discrimination(self.theta0, self.theta1, self.tail, beta)

    @property
    def alternative(self) -> str:
        if self.two_sided:
            return "two-sided"
        return "less" if self.less else "greater"


def tails(alpha: float, alternative: str) -> tuple[float, float]:
    """How much of alpha goes to rejecting for a short life, and how much for a long one."""
    return {"less": (alpha, 0.0), "greater": (0.0, alpha)}.get(alternative, (alpha / 2, alpha / 2))


def detectable_theta(rule: Rule, theta0: float, beta: float, *, less: bool) -> float | None:
    """The mean life nearest to theta0 that the rule accepts with a chance of at most beta."""

    def slack(theta: float) -> float:
        return beta * (1 - MARGIN) - rule.p_accept(theta)

    if less:
        return greatest(slack, theta0, low=theta0 * 1e-30, high=theta0)
    return least(slack, theta0, low=theta0, high=theta0 * 1e30)
