"""Log-location-scale lives: ln(life) = ln(scale) + σZ, with Z smallest-extreme-value or normal.

Meeker and Escobar, Statistical Methods for Reliability Data, chapter 4. The cumulative hazard H is
minus the logarithm of the reliability.
"""

import math
from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from lifeplan.core import special
from lifeplan.core.arrays import FloatArray
from lifeplan.core.search.tolerance import LARGEST_LOG

# These hazards and times are summed over many items, which must leave room before an overflow.
_LARGEST_SUMMED_LOG = LARGEST_LOG - 100


class LifeDistribution:
    """The shape of a life distribution. Its scale is given apart, to each method that needs it."""

    name: ClassVar[str]  # as the key distribution spells it
    title: ClassVar[str]  # as a sentence does
    dispersion_name: ClassVar[str]  # the key for how much lives vary
    scale_name: ClassVar[str]  # the key for the scale

    sigma: float  # the scale of ln(life)

    @classmethod
    def with_sigma(cls, sigma: float) -> "LifeDistribution":
        """The member of this family that has this σ."""
        raise NotImplementedError

    @classmethod
    def with_dispersion(cls, dispersion: float) -> "LifeDistribution":
        """The member of this family that has this value for the key `dispersion_name`."""
        return cls(**{cls.dispersion_name: dispersion})

    @property
    def dispersion(self) -> float:
        """The value of the key that `dispersion_name` names."""
        value: float = getattr(self, self.dispersion_name)
        return value

    def each_z_at(self, cumulative_hazards: FloatArray) -> FloatArray:
        """The z at which Z has each of these cumulative hazards."""
        raise NotImplementedError

    @property
    def mean_per_scale(self) -> float:
        """The mean life divided by the scale."""
        raise NotImplementedError

    def z_at(self, cumulative_hazard: float) -> float:
        """The z at which Z has this cumulative hazard."""
        raise NotImplementedError

    def cumulative_hazards(self, z: FloatArray) -> FloatArray:
        """Z's cumulative hazard at each z."""
        raise NotImplementedError

    def hazard_rates(self, z: FloatArray) -> tuple[FloatArray, FloatArray]:
        """Z's failure rate, and the slope of its logarithm."""
        raise NotImplementedError

    def log_density(self, z: FloatArray) -> tuple[FloatArray, FloatArray, FloatArray]:
        """Z's log density, and its first and second derivatives."""
        raise NotImplementedError

    def log_mean(self, sigma: FloatArray) -> tuple[FloatArray, FloatArray, FloatArray]:
        """ln(mean life ÷ scale) at each σ, and its first and second derivatives."""
        raise NotImplementedError

    def support(self, z: FloatArray) -> tuple[FloatArray, FloatArray]:
        """The range that holds all of Z's failures up to z, but for one part in 10¹⁶."""
        raise NotImplementedError

    def cumulative_hazard(self, time: float, scale: float) -> float:
        """H at this time, which is in the unit of the scale."""
        if time == 0:
            return 0.0
        z = (math.log(time) - math.log(scale)) / self.sigma
        return max(float(self.cumulative_hazards(np.array(z))), 1e-300)

    def time_at(self, cumulative_hazard: float) -> float:
        """The time, in multiples of the scale, by which H reaches this value."""
        if cumulative_hazard == 0:
            return 0.0
        return math.exp(
            max(
                -_LARGEST_SUMMED_LOG,
                min(_LARGEST_SUMMED_LOG, self.sigma * self.z_at(cumulative_hazard)),
            )
        )

    def scale_for(self, reliability: float, time: float) -> float:
        """The scale at which lives have this reliability at this time."""
        return time / self.time_at(-math.log(reliability))

    def reliability(self, time: float, scale: float) -> float:
        """The chance of surviving this time."""
        return math.exp(-self.cumulative_hazard(time, scale))

    def mean_up_to(self, time: float, scale: float) -> float:
        """The mean time on test of an item that is run until it fails, or until this time."""
        raise NotImplementedError


@dataclass(frozen=True)
class Weibull(LifeDistribution):
    """Weibull lives. The scale is the characteristic life, by which 63.2% fail; σ is 1/shape."""

    name, title = "weibull", "Weibull"
    dispersion_name, scale_name = "shape", "scale"

    shape: float

    @classmethod
    def with_sigma(cls, sigma: float) -> "Weibull":
        return cls(1 / sigma)

    def each_z_at(self, cumulative_hazards: FloatArray) -> FloatArray:
        return np.log(cumulative_hazards)

    @property
    def sigma(self) -> float:  # type: ignore[override]
        return 1 / self.shape

    @property
    def mean_per_scale(self) -> float:
        return math.gamma(1 + 1 / self.shape)

    def z_at(self, cumulative_hazard: float) -> float:
        return math.log(cumulative_hazard)

    def cumulative_hazards(self, z: FloatArray) -> FloatArray:
        return np.exp(np.minimum(z, _LARGEST_SUMMED_LOG))

    def hazard_rates(self, z: FloatArray) -> tuple[FloatArray, FloatArray]:
        return self.cumulative_hazards(z), np.ones_like(z)

    def log_density(self, z: FloatArray) -> tuple[FloatArray, FloatArray, FloatArray]:
        rate = np.exp(z)
        return z - rate, 1 - rate, -rate

    def log_mean(self, sigma: FloatArray) -> tuple[FloatArray, FloatArray, FloatArray]:
        return special.gammaln(1 + sigma), special.digamma(1 + sigma), special.zeta(2, 1 + sigma)

    def support(self, z: FloatArray) -> tuple[FloatArray, FloatArray]:
        end = np.clip(z, -300, 3.7)
        return np.minimum(end, 0) - 40, end

    def cumulative_hazard(self, time: float, scale: float) -> float:
        if self.shape == 1:
            return time / scale
        return super().cumulative_hazard(time, scale)

    def time_at(self, cumulative_hazard: float) -> float:
        if self.shape == 1:
            return cumulative_hazard
        return super().time_at(cumulative_hazard)

    def mean_up_to(self, time: float, scale: float) -> float:
        hazard = self.cumulative_hazard(time, scale)
        return scale * self.mean_per_scale * float(special.gammainc(self.sigma, hazard))


@dataclass(frozen=True)
class Lognormal(LifeDistribution):
    """Lognormal lives, whose scale is the median."""

    name, title = "lognormal", "lognormal"
    dispersion_name, scale_name = "sigma", "median"

    sigma: float

    @classmethod
    def with_sigma(cls, sigma: float) -> "Lognormal":
        return cls(sigma)

    def each_z_at(self, cumulative_hazards: FloatArray) -> FloatArray:
        return np.asarray(-special.ndtri_exp(-cumulative_hazards))

    @property
    def mean_per_scale(self) -> float:
        return math.exp(self.sigma**2 / 2)

    def mean_up_to(self, time: float, scale: float) -> float:
        z = math.log(time / scale) / self.sigma
        of_failures = scale * self.mean_per_scale * special.ndtr(z - self.sigma)
        return float(of_failures + time * special.ndtr(-z))

    def z_at(self, cumulative_hazard: float) -> float:
        return -float(special.ndtri_exp(-cumulative_hazard))

    def cumulative_hazards(self, z: FloatArray) -> FloatArray:
        return np.asarray(-special.log_ndtr(-z))

    def hazard_rates(self, z: FloatArray) -> tuple[FloatArray, FloatArray]:
        rate = math.sqrt(2 / math.pi) / special.erfcx(np.maximum(z, -37) / math.sqrt(2))
        return rate, rate - z

    def log_density(self, z: FloatArray) -> tuple[FloatArray, FloatArray, FloatArray]:
        return -(z * z + math.log(2 * math.pi)) / 2, -z, np.full(1, -1.0)

    def log_mean(self, sigma: FloatArray) -> tuple[FloatArray, FloatArray, FloatArray]:
        return sigma**2 / 2, sigma, np.ones_like(sigma)

    def support(self, z: FloatArray) -> tuple[FloatArray, FloatArray]:
        end = np.clip(z, -25, 9)
        return -np.sqrt(np.minimum(end, 0) ** 2 + 81), end


EXPONENTIAL = Weibull(1.0)
# One member of each family, by its name. A fit needs only the family, and finds σ for itself.
DISTRIBUTIONS: dict[str, LifeDistribution] = {
    life.name: life for life in (Weibull(1.0), Lognormal(1.0))
}
FAMILIES = {"exponential": EXPONENTIAL, **DISTRIBUTIONS}
