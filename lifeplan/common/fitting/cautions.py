"""Warnings that a fit says more than its data do."""

import math

import numpy as np

from lifeplan.common.fitting.fits import life_name
from lifeplan.core.arrays import FloatArray
from lifeplan.core.inference.fit import Fit
from lifeplan.core.inference.goodness_of_fit import fits_poorly, fitted_hazards
from lifeplan.core.inference.life_data import Sample
from lifeplan.core.search.tolerance import LARGEST_LOG
from lifeplan.study.notes import Caution
from lifeplan.study.numbers import significant
from lifeplan.wording import Note

# A figure is well beyond the data at these multiples of their longest time, or their share failed.
_FAR_IN_TIME, _FAR_IN_SHARE = 3, 3
_USUAL_SHARES = (0.5, 0.2, 0.1, 0.05, 0.02, 0.01, 0.005, 0.002, 0.001, 1e-4, 1e-5, 1e-6, 1e-7)
_FAR_BELOW_ONE = 0.5  # of a Weibull shape
_MANY_SURVIVORS = 0.8


def share_reached(fit: Fit, lives: Sample, x: FloatArray | None) -> float:
    """Return the fitted share that has failed by the age of the most aged item."""
    ages = np.where(lives.failed, lives.upper, lives.lower)
    return -math.expm1(-float(fitted_hazards(fit, ages, x).max()))


def beyond_the_data(
    what: str, time: float, share: float, longest: float, reached: float
) -> list[str]:
    """Warn if a figure is for a `time`, by which `share` fail, far past the data's own.

    The data go up to the time `longest`, by which the share `reached` has failed.
    """
    if time <= _FAR_IN_TIME * longest and share <= _FAR_IN_SHARE * reached:
        return []
    text = (
        f"{what} is an extrapolation, which rests on the distribution and not on the data. They "
        f"reach an age of {significant(longest, 3):g} in use, by which "
        f"{significant(100 * reached, 2):g}% fail."
    )
    if covered := next((usual for usual in _USUAL_SHARES if usual <= reached), None):
        text += f" They do cover the {life_name(covered)} life."
    return [Caution(text)]


def longest_in_use(fit: Fit, lives: Sample, x: FloatArray | None) -> float:
    """Return the greatest age in the data, with each row's stress converted to use."""
    if x is None:
        return lives.longest
    ages = np.where(lives.failed, lives.upper, lives.lower)
    log_factors = np.minimum(fit.location() - fit.location(x)[0], LARGEST_LOG / 2)
    return float((ages * np.exp(log_factors)).max())


def poor_fit(fit: Fit, lives: Sample, x: FloatArray | None) -> list[str]:
    """Warn if the failures do not follow the fitted distribution, or look like a weak few."""
    if fit.is_sigma_known:
        return []
    family = fit.lives.family
    notes: list[str] = []
    if fits_poorly(fit, lives, x):
        notes.append(
            Note(
                f"The failure times do not follow the fitted {family.title} distribution well, so "
                "figures that rest on it are in doubt.",
                "Look at the probability plot.",
            )
        )
    shape, survived = 1 / float(fit.sigma[0]), 1 - lives.failures / lives.items
    if family.name == "weibull" and shape < _FAR_BELOW_ONE and survived > _MANY_SURVIVORS:
        notes.append(
            "A shape far below 1 with many survivors suggests a weak subpopulation. If that has "
            "already failed, the fit says nothing of the rest."
        )
    return list(map(Caution, notes))
