from typing import Any

from lifeplan.commands.replacement.row import ReplacementRow
from lifeplan.commands.replacement.ways import WAYS, Way
from lifeplan.errors import InputError
from lifeplan.simulation.experiment import Claim, Experiment, Population
from lifeplan.simulation.rigs import Rig
from lifeplan.simulation.tallies import Mean
from lifeplan.study.row import known


def experiments(row: ReplacementRow, population: Population) -> list[Experiment]:
    """List the simulations of the choice of replacement, and the figures to match."""
    if population.true_theta and not row.theta:
        raise InputError("--true-theta needs a plan that gives theta, to compare it with.")
    return [_experiment(row, population, way) for way in WAYS if getattr(row, way.n)]


def _experiment(row: ReplacementRow, population: Population, way: Way) -> Experiment:
    n, guess = getattr(row, way.n), row.theta or 1.0
    theta = population.true_theta or guess
    items = n + (known(row.failures) - 1 if way.replaces else 0)
    if row.cost_time:
        per_time, per_item = (row.cost_time, row.cost_item)
    else:
        per_time, per_item = (1 / guess, row.cost_ratio)

    def run(rig: Rig) -> dict[str, Any]:
        duration = theta * rig.run_until(n, known(row.failures), replacement=way.replaces)[0]
        cost = per_time * n ** known(row.scale_exponent) * duration + known(per_item) * items
        return {"duration": duration, "cost": cost}

    claims = [Claim(way.duration, "duration", Mean()), Claim(way.cost, "cost", Mean())]
    return Experiment(theta, items * (4 if way.replaces else 1), run, claims)
