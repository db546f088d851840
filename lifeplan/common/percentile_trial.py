"""Run a test for a percentile again and again, and fit each run."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from lifeplan.common.percentiles import PlanRow
from lifeplan.core import special
from lifeplan.simulation.experiment import Claim, Experiment, World
from lifeplan.simulation.fitting import fitted_percentiles
from lifeplan.simulation.rigs import Rig
from lifeplan.simulation.tallies import Chance, Mean, OfVariance


def fitted_tests(
    row: PlanRow, world: World, factors: Sequence[float], items: Sequence[int]
) -> Experiment:
    """So many items are tested at each of these acceleration factors."""
    theta, spread = world.true_theta or row.theta, row.sigma or 1 / row.shape
    log_factors = np.repeat(np.log(factors), items)
    z_share = float(special.ndtri(row.share)) if row.sigma else math.log(-math.log1p(-row.share))
    # Logs are measured from the guess, in its spreads, so that each fit starts near its top.
    guessed = math.log(row.scale or row.median) - log_factors
    stops = (math.log(row.duration) - guessed) / spread
    true_life = theta / world.mean_life(1 - row.share, 1.0, row.shape or 1.0, row.sigma)
    z = float(special.ndtri((1 + row.confidence) / 2))

    def run(rig: Rig) -> dict[str, Any]:
        logs = (np.log(theta * rig.lives(rig.runs, row.n)) - log_factors - guessed) / spread
        fits = fitted_percentiles(logs, stops, log_factors, z_share, lognormal=bool(row.sigma))
        error = spread * fits + math.log((row.scale or row.median) / true_life)
        is_near = np.where(np.isnan(error), np.nan, np.abs(error) <= math.log(row.actual_factor))
        failures = (logs <= stops).sum(axis=1)
        return {"error": error, "near": is_near, "none": np.isnan(error), "failures": failures}

    factor = OfVariance(lambda variance: math.exp(min(700, z * math.sqrt(variance))))
    claims = [
        Claim("log_std_error", "error", OfVariance(math.sqrt)),
        Claim("actual_factor", "error", factor),
        Claim("confidence", "near", Chance(), meaning="the estimate is within actual_factor"),
        Claim("expected_failures", "failures", Mean()),
        Claim("p_no_estimate", "none", Chance(), "at least", "the fit has no maximum"),
    ]
    return Experiment(theta, row.n, run, claims, row.shape or 1.0, row.sigma)
