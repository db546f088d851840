"""Rank regression, beside the maximum-likelihood fit."""

import math

import numpy as np

from lifeplan.commands.estimate.observations import Observations
from lifeplan.commands.estimate.row import EstimateRow
from lifeplan.core.distributions.lives import FAMILIES
from lifeplan.core.inference.life_data import Sample
from lifeplan.core.inference.rank_regression import median_ranks, regression
from lifeplan.core.inference.threshold import past
from lifeplan.core.search.tolerance import LARGEST_LOG
from lifeplan.errors import InputError


def check_ranks(keys: EstimateRow, observed: Observations) -> None:
    """Refuse a regression for lives that cannot be put in order, or that have no line to fit."""
    if not keys.regression:
        keys.refuse("ranks", reason="it is for a rank regression; add regression")
        return
    keys.refuse("shape", "sigma", reason="a rank regression fits that")
    if observed.row.distribution == "exponential":
        keys.refuse("regression", reason="it is for Weibull and lognormal lives")
    sample = observed.in_use
    causes = {
        "failures in intervals": sample.grouped.any(),
        "items that enter at an age, or are repaired": sample.entry is not None
        and sample.entry.any(),
        "lives at several levels of a law that is to be fitted": observed.covariates,
    }
    for cause, is_so in causes.items():
        if is_so:
            raise InputError(
                f"{observed.reading.name}: {cause} have no ranks. Leave regression out, and use "
                "the maximum-likelihood fit."
            )


def fill_regression(row: EstimateRow, own: Sample) -> None:
    """Give a fitted row the figures of the line through its median ranks."""
    start = row.failure_free_time
    times, shares = median_ranks(past(own, start), is_exact=row.ranks != "benard")
    if len(np.unique(times)) < 2:
        row.notes.append("A rank regression needs failures at two different times.")
        return
    family = FAMILIES[row.distribution]
    line = regression(family, times, shares, is_on_x=row.regression == "x")
    life, scale = family.with_sigma(line.sigma), math.exp(min(line.location, LARGEST_LOG))
    row.ranks, row.r_squared = row.ranks or "exact", line.r_squared
    setattr(row, f"regression_{life.dispersion_name}", life.dispersion)
    setattr(row, f"regression_{life.scale_name}", scale)
    row.regression_life = start + scale * life.time_at(-math.log1p(-row.share))
    if row.mission_time:
        row.regression_reliability = life.reliability(max(row.mission_time - start, 0), scale)
    row.notes.append("The confidence limits are those of the likelihood, not of the regression.")
