"""The product's own life, from its failure modes together."""

import math

import numpy as np

from lifeplan.commands.estimate.figures import tail_of
from lifeplan.commands.estimate.observations import Observations
from lifeplan.commands.estimate.row import EstimateRow
from lifeplan.common.fitting import cautions, modes
from lifeplan.common.fitting.fits import Interval
from lifeplan.common.fitting.stressed_lives import fit_of
from lifeplan.core.inference.fitted_lives import FittedLife
from lifeplan.core.search.tolerance import LARGEST_LOG
from lifeplan.wording import advice_only

_POOLED = (
    "theta",
    "life",
    "life_lower",
    "life_upper",
    "reliability",
    "reliability_lower",
    "reliability_upper",
)


def fill_combined(row: EstimateRow, observed: Observations) -> None:
    """Give the row for all failures its combined figures. Its other columns keep the pooled fit."""
    sample = observed.in_use
    x = observed.x(np.arange(len(sample.lower)))
    if row.given("threshold"):
        row.notes.append(
            "With a threshold the modes are not combined, so this is their pooled fit."
        )
        return
    is_one_weibull = row.distribution == "exponential" or row.asked.shape
    if (is_one_weibull and x is None) or not modes.are_competing(
        pooled := fit_of(row, sample, x), sample
    ):
        for name in _POOLED:
            setattr(row, f"combined_{name}", getattr(row, name))
        return
    row.combined, notes = modes.competing(pooled, sample, x)
    # One pooled fit is bound to be poor, and the product's figures do not rest on it.
    about_the_pool = cautions.poor_fit(pooled, sample, x)
    row.notes = [note for note in row.notes if note not in about_the_pool] + notes
    if row.limits != "calibrated":
        row.notes.append(advice_only("limits does not apply to the combined figures."))
    _fill(row, row.combined)


def _fill(row: EstimateRow, life: FittedLife) -> None:
    tail, hazard = tail_of(row), -math.log1p(-row.share)
    row.combined_theta = math.exp(min(life.log_mean(), LARGEST_LOG))
    best = float(life.log_lives(life.best, hazard)[0])
    b_life = Interval(best, *life.limits(life.log_lives(life.draws, hazard), tail)).exp()
    row.combined_life, row.combined_life_lower, row.combined_life_upper = b_life
    if row.mission_time:
        log_time = np.log([row.mission_time])
        least, most = life.limits(life.hazards(life.draws, log_time)[:, 0], tail)
        row.combined_reliability = math.exp(-life.hazards(life.best, log_time)[0, 0])
        row.combined_reliability_lower = math.exp(-most)
        row.combined_reliability_upper = 1.0 if row.sides == "lower" else math.exp(-least)
    if row.sides == "lower":
        row.combined_life_upper = math.inf
