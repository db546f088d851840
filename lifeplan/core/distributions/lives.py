"""Lives whose logarithm is ln(scale) + spread·Z, with Z smallest-extreme-value or normal.

A hazard is cumulative: minus the logarithm of the chance of surviving.
"""

import math
from dataclasses import dataclass

import numpy as np

from lifeplan.core import special
from lifeplan.core.arrays import Floats

_LARGEST_LOG = 600


class Life:
    @property
    def spread(self) -> float:
        raise NotImplementedError

    @property
    def mean_per_scale(self) -> float:
        raise NotImplementedError

    def z_at(self, hazard: float) -> float:
        raise NotImplementedError

    def hazards(self, z: Floats) -> Floats:
        raise NotImplementedError

    def rates(self, z: Floats) -> tuple[Floats, Floats]:
        """Z's failure rate, and the slope of its logarithm."""
        raise NotImplementedError

    def span(self, z: Floats) -> tuple[Floats, Floats]:
        """The range that holds all of Z's failures up to z, but for one part in 10¹⁶."""
        raise NotImplementedError

    def hazard(self, time: float, scale: float) -> float:
        if time == 0:
            return 0.0
        z = (math.log(time) - math.log(scale)) / self.spread
        return max(float(self.hazards(np.array(z))), 1e-300)

    def time_at(self, hazard: float) -> float:
        """In scales."""
        if hazard == 0:
            return 0.0
        return math.exp(max(-_LARGEST_LOG, min(_LARGEST_LOG, self.spread * self.z_at(hazard))))

    def scale_for(self, reliability: float, time: float) -> float:
        return time / self.time_at(-math.log(reliability))

    def reliability(self, time: float, scale: float) -> float:
        return math.exp(-self.hazard(time, scale))


@dataclass(frozen=True)
class Weibull(Life):
    shape: float

    @property
    def spread(self) -> float:
        return 1 / self.shape

    @property
    def mean_per_scale(self) -> float:
        return math.gamma(1 + 1 / self.shape)

    def z_at(self, hazard: float) -> float:
        return math.log(hazard)

    def hazards(self, z: Floats) -> Floats:
        return np.exp(np.minimum(z, _LARGEST_LOG))

    def rates(self, z: Floats) -> tuple[Floats, Floats]:
        return self.hazards(z), np.ones_like(z)

    def span(self, z: Floats) -> tuple[Floats, Floats]:
        end = np.clip(z, -300, 3.7)
        return np.minimum(end, 0) - 40, end

    def hazard(self, time: float, scale: float) -> float:
        return time / scale if self.shape == 1 else super().hazard(time, scale)

    def time_at(self, hazard: float) -> float:
        return hazard if self.shape == 1 else super().time_at(hazard)


@dataclass(frozen=True)
class Lognormal(Life):
    """Its scale is the median."""

    sigma: float

    @property
    def spread(self) -> float:
        return self.sigma

    @property
    def mean_per_scale(self) -> float:
        return math.exp(self.sigma**2 / 2)

    def z_at(self, hazard: float) -> float:
        return -float(special.ndtri_exp(-hazard))

    def hazards(self, z: Floats) -> Floats:
        return np.asarray(-special.log_ndtr(-z))

    def rates(self, z: Floats) -> tuple[Floats, Floats]:
        rate = math.sqrt(2 / math.pi) / special.erfcx(np.maximum(z, -37) / math.sqrt(2))
        return rate, rate - z

    def span(self, z: Floats) -> tuple[Floats, Floats]:
        end = np.clip(z, -25, 9)
        return -np.sqrt(np.minimum(end, 0) ** 2 + 81), end


EXPONENTIAL = Weibull(1.0)
