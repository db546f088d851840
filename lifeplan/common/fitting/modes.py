"""Competing failure modes: each is fitted with the other modes' failures as survivors."""

import contextlib
from dataclasses import replace

import numpy as np

from lifeplan.common.fitting import fits
from lifeplan.core.arrays import FloatArray
from lifeplan.core.distributions.lives import EXPONENTIAL
from lifeplan.core.inference.fit import Fit
from lifeplan.core.inference.fitted_lives import FittedLife, Mode
from lifeplan.core.inference.life_data import Sample
from lifeplan.core.inference.parameter_grid import Grid, parameter_grid
from lifeplan.wording import listed

_FEWEST = 2  # failures, for a mode to have a fit of its own


def are_competing(pooled: Fit, sample: Sample) -> bool:
    """Tell whether the modes can add up to anything else than their pooled fit.

    Weibull lives of one known shape cannot, unless each has its own law of stress.
    """
    is_one_weibull = pooled.is_sigma_known and pooled.lives.family.name == EXPONENTIAL.name
    has_laws = pooled.theta.shape[1] > 2
    return len(np.unique(sample.mode[sample.failed])) > 1 and (has_laws or not is_one_weibull)


def only(whole: Sample, *modes: int) -> Sample:
    """The lives with only these modes' failures. One lost in an interval lasted half of it."""
    is_lost = whole.failed & ~np.isin(whole.mode, modes)
    lower = np.where(is_lost, (whole.lower + whole.upper) / 2, whole.lower)
    return replace(whole, lower=lower, upper=np.where(is_lost, np.inf, whole.upper))


def as_mode(fit: Fit, sample: Sample, name: str = "") -> Mode:
    """Keep a fit, with the parameters that its data leave possible."""
    return Mode(name, fit.lives.family, fit.lives.origin, fit.theta[0], parameter_grid(fit, sample))


def competing(pooled: Fit, sample: Sample, x: FloatArray | None) -> tuple[FittedLife, list[str]]:
    """Fit each mode as the pooled lives were fitted. The notes say which could not be."""
    modes, rest = [], []
    for place in np.unique(sample.mode[sample.failed]).tolist():
        if mode := _own_fit(pooled, only(sample, place), x, sample.mode_names[place]):
            modes.append(mode)
        else:
            rest.append(place)
    if not rest:
        return FittedLife(modes), []
    own, name = only(sample, *rest), listed([sample.mode_names[place] for place in rest])
    mode = _own_fit(pooled, own, x, name) if len(rest) > 1 else None
    how = "together" if mode else "at a constant rate"
    if mode is None and x is not None:
        how += ", with the law of stress of all the modes"
    note = f"The failures of {name} are too few for a fit of their own, and are fitted {how}."
    return FittedLife([*modes, mode or _at_a_constant_rate(pooled, own, x, name)]), [note]


def _own_fit(pooled: Fit, own: Sample, x: FloatArray | None, name: str) -> Mode | None:
    sigma = float(pooled.sigma[0]) if pooled.is_sigma_known else None
    if own.failures >= _FEWEST:
        with contextlib.suppress(fits.NoFitError):
            return as_mode(fits.fitted(pooled.lives.family, own, x, sigma), own, name)
    return None


def _at_a_constant_rate(pooled: Fit, own: Sample, x: FloatArray | None, name: str) -> Mode:
    """Fit a mode at a constant failure rate.

    Any law of stress is the pooled fit's, which is taken as known.
    """
    slopes = pooled.theta[0, 2:] * pooled.sigma[0]
    in_use = own if x is None else own.scaled(np.exp(-slopes @ x))
    mode = as_mode(fits.fitted(EXPONENTIAL, in_use, None, 1.0), in_use, name)
    assert mode.grid is not None
    theta = np.column_stack((mode.grid.theta, np.tile(slopes, (len(mode.grid.theta), 1))))
    return mode._replace(best=np.append(mode.best, slopes), grid=Grid(theta, mode.grid.weights))
