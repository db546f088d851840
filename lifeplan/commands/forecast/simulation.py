import math
from typing import Any

import numpy as np

from lifeplan.commands.forecast.row import ForecastRow
from lifeplan.core.arrays import FloatArray
from lifeplan.core.inference.aged_fleet import AgedFleet
from lifeplan.core.inference.fitted_lives import Mode
from lifeplan.errors import InputError
from lifeplan.simulation.experiment import Claim, Experiment, Population
from lifeplan.simulation.rigs import Rig
from lifeplan.simulation.tallies import Count, Proportion, Quantile
from lifeplan.study.row import known


def experiments(row: ForecastRow, population: Population) -> list[Experiment]:
    """List the simulations of the forecast, and the figures to match."""
    if isinstance(row.fleet, AgedFleet):
        return [_of_aged_items(row, row.fleet, population)]
    theta = population.true_theta or known(row.theta)
    n = known(row.n)
    tail = (1 - row.confidence) / 2
    on_test, claims = theta / row.acceleration, []
    duration, failures = row.asked.duration, row.failures
    if duration:
        claims += [
            Claim(row.name("expected_failures"), "count", Count()),
            Claim(row.name("failures_lower"), "count", Quantile(tail)),
            Claim(row.name("failures_upper"), "count", Quantile(1 - tail)),
            Claim(row.name("p_at_least"), "at least", Proportion()),
            Claim(row.name("p_at_most"), "at most", Proportion()),
        ]
    quantiles = {row.name("duration_lower"): tail, row.name("duration_upper"): 1 - tail}
    if not duration:
        quantiles[row.name("duration")] = 0.5
    if failures:
        claims += [Claim(name, name, Quantile(share)) for name, share in quantiles.items()]

    def run(rig: Rig) -> dict[str, Any]:
        series: dict[str, Any] = {}
        if duration:
            count = rig.run_for(n, duration / on_test, replacement=row.replacement)[0]
            series = {
                "count": count,
                "at least": count >= (failures or 0),
                "at most": count <= (failures or 0),
            }
        if failures:
            times = on_test * rig.run_until(n, failures, replacement=row.replacement)[0]
            series |= {name: _binned(times, row, getattr(row, name)) for name in quantiles}
        return series

    lives = n + (4 * max(row.failures_upper or 0, failures or 0) if row.replacement else 0)
    return [Experiment(theta, lives, run, claims, row.shape or 1.0, row.sigma)]


def _of_aged_items(row: ForecastRow, fleet: AgedFleet, population: Population) -> Experiment:
    """Lives come from the best fit, so limits that allow for its error are not among the claims."""
    if population.shape or population.true_theta:
        raise InputError("--shape and --true-theta do not apply to items that have already run.")
    ages = fleet.ages
    groups = np.repeat(np.arange(len(ages.age)), ages.items.astype(int))
    age = ages.age[groups]
    end = np.minimum(age + known(row.duration), fleet.warranty)

    def lives_to(mode: Mode, rig: Rig) -> FloatArray:
        best = mode.best
        logs = mode.origin + (best[1] + best[2:] @ ages.x) / best[0] - ages.log_factor
        scales = np.exp(logs)[groups]
        so_far = mode.family.cumulative_hazards(best[0] * np.log(np.maximum(age, 1e-300) / scales))
        hazards = so_far + rig.random.standard_exponential((rig.runs, len(age)))
        return np.asarray(scales * np.exp(mode.family.each_z_at(hazards) / best[0]))

    def run(rig: Rig) -> dict[str, Any]:
        lives = np.min([lives_to(mode, rig) for mode in fleet.life.modes], axis=0)
        return {"count": (lives <= end).sum(axis=1)}

    tail, claims = (1 - row.confidence) / 2, []
    if not row.replacement:
        claims.append(Claim(row.name("expected_failures"), "count", Count()))
    if not (row.is_fitted or row.replacement):
        claims.append(Claim(row.name("failures_lower"), "count", Quantile(tail)))
        claims.append(Claim(row.name("failures_upper"), "count", Quantile(1 - tail)))
    return Experiment(row.theta, len(age), run, claims)


def _binned(times: FloatArray, row: ForecastRow, centre: float) -> FloatArray:
    """Round the simulated times to a grid.

    On a fine grid through the promised time, since a quantile's tally keeps each value.
    """
    width = max(1e-4, math.log(known(row.duration_upper) / known(row.duration_lower)) / 2000)
    return np.asarray(centre * np.exp(width * np.round(np.log(times / centre) / width)))
