"""Run a test for a percentile again and again, and fit each run."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from lifeplan.common.keys.lives import life_in
from lifeplan.common.precision.percentiles import ForPercentile, target_of
from lifeplan.core import special
from lifeplan.core.inference.fit import fit_lives
from lifeplan.core.inference.likelihood import Level, LogLives
from lifeplan.core.inference.profile_limits import LogPercentile
from lifeplan.core.search.tolerance import LARGEST_LOG
from lifeplan.simulation.experiment import Claim, Experiment, Population
from lifeplan.simulation.rigs import Rig
from lifeplan.simulation.tallies import Mean, OfVariance, Proportion
from lifeplan.study.row import known


def at_one_level(row: ForPercentile, population: Population) -> list[Experiment]:
    """List the simulation of a test for a percentile in use conditions."""
    return [fitted_tests(row, population, [1.0], [known(row.n)])]


def fitted_tests(
    row: ForPercentile, population: Population, factors: Sequence[float], items: Sequence[int]
) -> Experiment:
    """Simulate and fit tests with so many items at each of these acceleration factors."""
    theta, sigma = population.true_theta or known(row.theta), life_in(row).sigma
    n, scale = sum(items), known(row.scale or row.median)
    life, z_p = life_in(row), life_in(row).z_at(-math.log1p(-row.share))
    log_factors = np.log(factors).tolist()
    truth = np.array([1 / sigma, 0.0, *([-1 / sigma] if len(items) > 1 else [])])
    log_duration = math.log(known(row.duration) / scale)
    true_life = theta / population.mean_life(1 - row.share, 1.0, row.shape or 1.0, row.sigma)
    z = float(special.ndtri((1 + row.confidence) / 2))

    target = target_of(row)

    def run(rig: Rig) -> dict[str, Any]:
        levels = [
            Level(
                np.sort(np.log(theta / scale * rig.lives(rig.runs, count)), axis=1) - x,
                count,
                log_duration,
                (x,) if len(items) > 1 else (),
            )
            for x, count in zip(log_factors, items, strict=True)
        ]
        fit = fit_lives(
            LogLives.of_runs(life, levels, math.log(scale)), start=truth, tolerance=1e-6
        )
        estimates = np.where(fit.exists, LogPercentile(z_p).estimate(fit), np.nan)
        error = estimates - math.log(true_life)
        is_near = np.where(
            np.isnan(error), np.nan, np.abs(error) <= math.log(known(row.actual_factor))
        )
        failures = fit.lives.failures
        series = {"error": error, "near": is_near, "none": np.isnan(error), "failures": failures}
        if row.factor or row.margin:
            achieved = target.achieved(fit, z_p, tolerance=1e-3)
            series |= {"achieved": achieved, "met": target.log_excess(achieved) <= 0}
        return series

    factor = OfVariance(lambda variance: math.exp(min(LARGEST_LOG, z * math.sqrt(variance))))
    claims = [
        Claim(row.name("log_std_error"), "error", OfVariance(math.sqrt)),
        Claim(row.name("actual_factor"), "error", factor),
        Claim(
            row.name("confidence"),
            "near",
            Proportion(),
            meaning="the estimate is within actual_factor",
        ),
        Claim(row.name("expected_failures"), "failures", Mean()),
        Claim(
            row.name("p_no_estimate"), "none", Proportion(), "at least", "the fit has no maximum"
        ),
    ]
    if row.assurance:
        del claims[:3]  # such a plan does not rest on the large-sample figures
    elif row.margin:
        meaning = "the estimate less the lower limit that lifeplan estimate prints"
        claims.append(Claim(row.name("actual_margin"), "achieved", Mean(), meaning=meaning))
    if row.factor or row.margin:
        meaning = "the limits that lifeplan estimate prints meet the target"
        assured = Claim(row.name("actual_assurance"), "met", Proportion(), meaning=meaning)
        claims.append(replace(assured, needs_promise=False))
    return Experiment(theta, n, run, claims, row.shape or 1.0, row.sigma)
