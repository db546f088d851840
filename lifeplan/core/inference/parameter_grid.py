"""The parameters that the data leave possible, as a grid with weights. θ is as in `likelihood`.

The weight is the likelihood times σ^(−s), for a grid that is even in μ, the βs and ln σ. s is the
share of the items that have not failed. With that factor, prediction limits keep their level.
"""

import math
from itertools import product
from typing import NamedTuple

import numpy as np

from lifeplan.core.arrays import FloatArray, IntArray
from lifeplan.core.inference.fit import TAU_RANGE, Fit, fix_parameter, maximise
from lifeplan.core.inference.life_data import Sample
from lifeplan.core.inference.likelihood import Derivatives

_NEGLIGIBLE = 11.0  # in log weight, below the greatest
_SIGMAS = 25
# By the number of stresses that are fitted: the points for μ, and for each β.
_POINTS = {0: (33, 0), 1: (21, 11), 2: (15, 7), 3: (13, 5)}
_POINTS_WITH_KNOWN_SIGMA = 400
# With entry ages the likelihood levels off as σ grows, so the grid has to end somewhere.
_LEAST_TAU_WITH_ENTRY = 0.25
# It also needs a higher power of σ. This much was chosen by benchmarks/forecast_coverage.py.
_PER_UNSEEN = 1.25


class Grid(NamedTuple):
    """Values of θ, one to a line, and weights that add up to 1."""

    theta: FloatArray
    weights: FloatArray


def parameter_grid(fit: Fit, sample: Sample) -> Grid:
    """Lay a grid around each σ's own maximum, so that it follows the likelihood's ridge."""
    unseen = share_unseen(sample)
    power, has_entry_ages = 1 - sample.failures / sample.items + _PER_UNSEEN * unseen, unseen > 0
    if fit.is_sigma_known:
        taus = fit.theta[:, 0]
    else:
        taus = _likely_taus(fit, power, has_entry_ages)
    ridge = _Ridge(fit, taus, power)
    offsets = _offsets(fit)
    theta = np.repeat(ridge.theta[:, None], len(offsets), axis=1)
    theta[..., 1:] += offsets @ ridge.roots.transpose(0, 2, 1)
    theta = theta.reshape(-1, theta.shape[-1])
    with np.errstate(all="ignore"):
        logs = fit.lives.log_likelihood(theta) + np.repeat(ridge.log_cell, len(offsets))
    logs = np.nan_to_num(logs, nan=-np.inf)
    kept = logs > logs.max() - _NEGLIGIBLE
    weights = np.exp(logs[kept] - logs.max())
    return Grid(theta[kept], weights / weights.sum())


def share_unseen(sample: Sample) -> float:
    """The share of all the items' time that they had run before they came under watch."""
    if sample.entry is None:
        return 0.0
    ends = np.where(sample.failed, sample.upper, sample.lower)
    return float(sample.count @ sample.entry / (sample.count @ ends))


class _Ridge:
    """At each τ, the maximum over the other parameters and their spread about it."""

    def __init__(self, fit: Fit, taus: FloatArray, power: float) -> None:
        def objective(_: IntArray, theta: FloatArray) -> tuple[FloatArray, Derivatives]:
            at = fit.lives.derivatives(theta)
            fix_parameter(at, 0)
            return theta, at

        # The start moves with τ as the likelihood's quadratic approximation does.
        covariance = fit.covariance[0]
        slope = covariance[0] / (covariance[0, 0] or 1)
        start = fit.theta + (taus - fit.theta[0, 0])[:, None] * slope
        start[:, 0] = taus
        with np.errstate(all="ignore"):
            self.theta, at, _, is_settled = maximise(objective, start, 1e-3)
        information = at.information[:, 1:, 1:]
        information[~is_settled] = np.eye(information.shape[1])
        values, vectors = np.linalg.eigh(information)
        covariances = vectors / np.maximum(values, 1e-8)[:, None] @ vectors.transpose(0, 2, 1)
        # Factored from the last parameter back, so that the first offset moves μ alone.
        self.roots = np.linalg.cholesky(covariances[:, ::-1, ::-1])[:, ::-1, ::-1]
        # Each of the other parameters is τ times its μ or β.
        powers = power - information.shape[1]
        self.log_cell = np.linalg.slogdet(self.roots)[1] + powers * np.log(taus)
        self.log_weight = np.where(is_settled, at.log_likelihood + self.log_cell, -np.inf)


def _likely_taus(fit: Fit, power: float, has_entry_ages: bool) -> FloatArray:
    """Evenly spaced in ln τ, over all that have any weight."""
    tau = float(fit.theta[0, 0])
    error = math.sqrt(fit.covariance[0, 0, 0]) / tau
    least = min(_LEAST_TAU_WITH_ENTRY, tau / 2) if has_entry_ages else TAU_RANGE[0]
    lowest = max(least, tau * math.exp(-min(12 * error, 20)))
    wide = np.geomspace(lowest, tau * (1 + 7 * error), 15)
    logs = _Ridge(fit, wide, power).log_weight
    likely = np.flatnonzero(logs > logs.max() - _NEGLIGIBLE)
    first, last = max(likely[0] - 1, 0), min(likely[-1] + 1, len(wide) - 1)
    return np.geomspace(wide[first], wide[last], _SIGMAS)


def _offsets(fit: Fit) -> FloatArray:
    """Space the grid, in standard errors. With few failures it must reach far out."""
    stresses = fit.theta.shape[1] - 2
    for_mu, for_beta = _POINTS[stresses]
    if fit.is_sigma_known and not stresses:
        for_mu = _POINTS_WITH_KNOWN_SIGMA
    longest = 4.7 + 6 / math.sqrt(float(fit.lives.failures[0]))
    reach = min(0.75 * (for_beta - 1), 5.0)
    axes = [np.linspace(-4.7, longest, for_mu)] + [np.linspace(-reach, reach, for_beta)] * stresses
    return np.array(list(product(*axes)))
