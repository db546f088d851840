"""The number of failures in a test that stops at a set time.

With `n` items that are not replaced it is binomial, and `hazard` is duration ÷ mean life.
With `n` None it is Poisson, and `hazard` is total time on test ÷ mean life.
"""

import math

from lifeplan.core import special
from lifeplan.core.distributions import gamma
from lifeplan.core.distributions.binomial import failure_chance
from lifeplan.core.search.scalar import HUGE, first_whole, greatest, least
from lifeplan.core.search.tolerance import MARGIN, within

_LARGEST_COUNT = 10**15


def at_least(count: int, hazard: float, n: int | None) -> float:
    """The chance of `count` failures or more."""
    if count <= 0:
        return 1.0
    if n is None:
        return gamma.cdf(count, hazard)
    if count > n:
        return 0.0
    if hazard < 1:
        return float(special.betainc(count, n - count + 1, failure_chance(hazard)))
    return float(special.betaincc(n - count + 1, count, math.exp(-hazard)))


def fewer(count: int, hazard: float, n: int | None) -> float:
    """The chance of fewer than `count` failures."""
    if count <= 0:
        return 0.0
    if n is None:
        return gamma.sf(count, hazard)
    if count > n:
        return 1.0
    if hazard < 1:
        return float(special.betaincc(count, n - count + 1, failure_chance(hazard)))
    return float(special.betainc(n - count + 1, count, math.exp(-hazard)))


def least_hazard(count: int, risk: float, n: int | None) -> float:
    """The least hazard at which fewer than `count` failures have a chance of at most `risk`."""
    start = _inverse(count, 1 - risk, n) if n else gamma.upper_point(count, risk)
    found = least(
        lambda hazard: risk - fewer(count, hazard, n), start, spread=MARGIN / 2, tolerance=MARGIN
    )
    return (found or HUGE) * (1 + MARGIN)


def greatest_hazard(count: int, risk: float, n: int | None) -> float:
    """The greatest hazard at which `count` failures or more have a chance of at most `risk`."""
    start = _inverse(count, risk, n) if n else gamma.lower_point(count, risk)
    found = greatest(
        lambda hazard: risk - at_least(count, hazard, n), start, spread=MARGIN / 2, tolerance=MARGIN
    )
    return (found or 0.0) * (1 - MARGIN)


def rarely_reached(risk: float, hazard: float, n: int | None) -> int:
    """The least count that is reached with a chance of at most `risk`; n + 1 if none is."""
    start = _normal_point(1 - risk, hazard, n) + 1
    found = first_whole(lambda r: within(at_least(r, hazard, n), risk), start, 1, _LARGEST_COUNT)
    return found or _LARGEST_COUNT


def rarely_missed(risk: float, hazard: float, n: int | None) -> int:
    """The greatest count that is missed with a chance of at most `risk`; 0 if none is."""
    start = _normal_point(risk, hazard, n) + 1
    found = first_whole(lambda r: not within(fewer(r, hazard, n), risk), start, 1, _LARGEST_COUNT)
    return (found or _LARGEST_COUNT) - 1


def _normal_point(below: float, hazard: float, n: int | None) -> float:
    mean = hazard if n is None else n * failure_chance(hazard)
    variance = mean if n is None else mean * math.exp(-hazard)
    return mean + float(special.ndtri(below)) * math.sqrt(variance) + 0.5


def _inverse(count: int, reached: float, n: int) -> float:
    """A start only: SciPy's inverse is off in the eighth digit for a large n."""
    p = float(special.betaincinv(count, n - count + 1, reached))
    return -math.log1p(-p) if 0 <= p < 1 else 1.0
