"""The true variance of the estimated reliability, e^(−t/θ̂), given at least one failure.

With r failures the total time is (n − r)T plus a sum of r truncated exponentials. For a few, that
sum's density is integrated as it is; for more, its second-order saddlepoint density is (Daniels,
"Saddlepoint Approximations in Statistics"), which stays accurate in the far tail that decides a
long mission. Times are in mean lives.
"""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from lifeplan.core.arrays import FloatArray
from lifeplan.core.distributions.binomial import failure_probability, log_weights, thinned
from lifeplan.core.distributions.quadrature import legendre
from lifeplan.core.precision.mean_variance import CramerRaoBound
from lifeplan.core.search.scalar import least
from lifeplan.core.search.tolerance import LARGEST_LOG, MARGIN
from lifeplan.core.search.vectorised import golden_section

_FEW = 20
_STEPS = np.arange(-18, 10.1, 0.4)  # in standard deviations of the tilt
_UNIFORM = math.sqrt(12)


def exact_variance(n: int, duration: float, mission: float) -> float:
    """The variance of the estimated reliability. `duration` and `mission` are in mean lives."""
    duration = min(duration, LARGEST_LOG)
    counts, weights = _counts(n, duration, mission)
    # The saddlepoint's error falls as 1/r³, and matters less for a count that is unlikely.
    if counts[weights.argmax()] < 1.5 * _FEW:
        most_listed = _FEW
    else:
        most_listed = _FEW // 3
    few = int(np.searchsorted(counts, most_listed, side="right"))
    parts = [_sum_of_few(int(r), n, duration, mission) for r in counts[:few]]
    if few < len(counts):
        parts.append(_sums_of_many(counts[few:, None], duration))
    exponents, chances = [], []
    for place, (sums, shares) in enumerate(parts):
        rows = slice(place, place + 1 if place < few else None)
        r = counts[rows, None]
        exponents.append((-mission * r / ((n - r) * duration + sums)).ravel())
        chances.append((weights[rows, None] * shares / shares.sum(axis=-1, keepdims=True)).ravel())
    exponent, chance = np.concatenate(exponents), np.concatenate(chances)
    top = float(exponent.max())
    is_narrow = top - exponent[chance.argmax()] < 1  # then the digits are in the difference from 1
    if is_narrow:
        values = np.expm1(exponent - top)
    else:
        values = np.exp(exponent - top)
    return math.exp(2 * top) * float(chance @ (values - chance @ values) ** 2)


def _counts(n: int, duration: float, mission: float) -> tuple[FloatArray, FloatArray]:
    """Those that are likely, and those whose high estimate makes up for their being unlikely."""
    counts, logs = log_weights(n, duration, 1, further=2 * mission)
    gained = logs - 2 * mission * counts / ((n - counts) * duration + counts * min(1, duration))
    return thinned(n, duration, counts, logs, (logs > -30) | (gained > gained.max() - 30))


def _sum_of_few(r: int, n: int, duration: float, mission: float) -> tuple[FloatArray, FloatArray]:
    """Return nodes and weights for the sum of a few failure times.

    Its density is e^(−sum) times Irwin and Hall's, a polynomial between whole durations.
    """
    longest = min(r * duration, r + 45 + 4 * math.sqrt(2 * mission * r))
    shortest = min(duration, 1, mission if r == n else 1) / (200 if r == n else 4)
    spread = longest / shortest
    pieces = 1 + int(2 * math.log(spread))
    growing = longest * spread ** (np.arange(-pieces, 1) / pieces)
    edges = np.array(sorted({*growing.tolist(), *(min(duration * k, longest) for k in range(r))}))
    nodes, weights = legendre(8)
    widths = (edges[1:] - edges[:-1])[:, None]
    sums = (edges[:-1, None] + widths * nodes).ravel()
    folded = np.minimum(sums / duration, r - sums / duration)
    past = folded[:, None] - np.arange((r + 1) // 2)
    signs = [(-1.0) ** k * math.comb(r, k) for k in range((r + 1) // 2)]
    spline = np.maximum(past, 0) ** (r - 1) @ signs
    return sums, (widths * weights).ravel() * np.exp(-sums) * spline


def _sums_of_many(r: FloatArray, duration: float) -> tuple[FloatArray, FloatArray]:
    """Return saddlepoint nodes and weights for sums of many failure times.

    Each node is the mean under another failure rate, `tilt`, here in units of the duration.
    """
    angle = math.asinh(duration / _UNIFORM) + _STEPS / np.sqrt(r)
    tilt = _UNIFORM * np.sinh(angle)
    log_area, mean, second, third, fourth = _cumulants(tilt)
    log_area -= math.log(failure_probability(duration) / duration)
    correction = 1 + (fourth / second**2 / 8 - 5 * third**2 / second**3 / 24) / r
    density = np.exp(r * (log_area + (tilt - duration) * mean)) * correction
    return r * duration * mean, density * np.sqrt(second) * np.cosh(angle)


def _cumulants(
    rate: FloatArray,
) -> tuple[FloatArray, FloatArray, FloatArray, FloatArray, FloatArray]:
    """For the density e^(−rate·x) on [0, 1]: the log of its area, and four cumulants."""
    size = np.maximum(np.abs(rate), 1e-100)
    log_area = np.log(-np.expm1(-size) / size) + np.maximum(-rate, 0)
    near, square = size < 0.2, rate * rate
    a = np.where(near, 1.0, rate)
    left = np.exp(-np.abs(a))
    coth, quarter_csch2 = np.sign(a) * (1 + left) / (1 - left), left / (1 - left) ** 2
    inverse = 1 / a
    per_square = inverse * inverse
    return (
        log_area,
        np.where(
            near,
            0.5 - rate * (1 / 12 - square * (1 / 720 - square * (1 / 30240 - square / 1209600))),
            inverse + (1 - coth) / 2,
        ),
        np.where(near, 1 / 12 - square * (1 / 240 - square / 6048), per_square - quarter_csch2),
        np.where(
            near, rate * (1 / 120 - square / 1512), 2 * inverse * per_square - quarter_csch2 * coth
        ),
        np.where(
            near,
            square / 504 - 1 / 120,
            6 * per_square**2 - quarter_csch2 * (coth**2 + 2 * quarter_csch2),
        ),
    )


@dataclass(frozen=True)
class ExactReliability(CramerRaoBound):
    """Like that of the mean life, this variance has a peak, and only its far side counts."""

    mission: float = 1.0  # in mean lives

    def variance(self, n: int, duration: float) -> float:
        return exact_variance(n, duration / self.theta, self.mission)

    def is_decreasing(self, n: int, duration: float) -> bool:
        exposure = n * duration / self.theta
        return n > 1 and (
            exposure >= _past_peak(self.mission) or exposure >= _peak(n, self.mission)
        )

    def peak_below(self, n: int, target: float) -> float | None:
        if exact_variance(n, _past_peak(self.mission) / n, self.mission) > target:
            return None
        peak = exact_variance(n, _peak(n, self.mission) / n, self.mission)
        return peak if peak <= target else None

    def shortest(self, n: int, target: float) -> float:
        if n == 1:
            return math.inf
        low = _past_peak(self.mission) / n
        if exact_variance(n, low, self.mission) <= target:
            low = _peak(n, self.mission) / n
        found = least(
            lambda time: 1 - MARGIN - exact_variance(n, time, self.mission) / target,
            min(super().shortest(n, target) / self.theta, 3.0),
            low,
            max(low, LARGEST_LOG),
            tolerance=1e-11,
        )
        if found is None:
            return math.inf
        return found * self.theta


def _past_peak(mission: float) -> float:
    """A value of n·T/θ that is beyond the peak for every n."""
    return 6 + 3 * math.sqrt(2 * mission) + mission


@lru_cache(maxsize=1024)
def _peak(n: int, mission: float) -> float:
    return golden_section(
        lambda exposure: -exact_variance(n, exposure / n, mission),
        min(mission, 1) / 20,
        _past_peak(mission),
    )
