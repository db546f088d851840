from typing import Any

import numpy as np

from lifeplan.commands.compare.row import CompareRow
from lifeplan.commands.compare.solve import tests_of
from lifeplan.core.inference.mean_ratio import TwoTests
from lifeplan.simulation.experiment import Claim, Experiment, Population
from lifeplan.simulation.rigs import Rig
from lifeplan.simulation.tallies import Proportion
from lifeplan.study.row import known


def experiments(row: CompareRow, population: Population) -> list[Experiment]:
    """List the simulations of a comparison.

    A plan is run with equal products and at its ratio; a finished test, at its estimates.
    """
    if row.data and (row.distribution != "exponential" or row.total_time_a is None):
        return []
    if row.p_value is None:
        theta = population.true_theta or row.theta or 1.0
        sizes = [(row.failures or 0, row.total_time or 0.0)] * 2
        return [
            _experiment(
                row, sizes, theta, 1.0, Claim(row.name("actual_alpha"), "differs", Proportion())
            ),
            _experiment(
                row,
                sizes,
                theta,
                known(row.ratio),
                Claim(row.name("actual_power"), "differs", Proportion()),
            ),
        ]
    tests = tests_of(row)
    sizes = [(tests.failures_a, tests.time_a), (tests.failures_b, tests.time_b)]
    theta_a, theta_b = (time / max(failures, 1) for failures, time in sizes)
    claim = Claim(
        row.name("confidence"),
        "covers",
        Proportion(),
        "at least",
        "coverage of the confidence interval for the ratio",
    )
    return [_experiment(row, sizes, population.true_theta or theta_a, theta_b / theta_a, claim)]


def _experiment(
    row: CompareRow, sizes: list[tuple[int, float]], theta: float, ratio: float, claim: Claim
) -> Experiment:
    by_time = row.termination == "time"
    products = list(zip(sizes, (theta, theta * ratio), strict=True))

    def run(rig: Rig) -> dict[str, Any]:
        """Run the comparison. Each product is one item that is replaced when it fails."""
        results: list[Any] = []
        for (failures, time), mean in products:
            if by_time:
                results += [rig.run_for(1, time / mean, replacement=True)[0], time]
            else:
                results += [
                    np.full(rig.runs, failures),
                    mean * rig.lives(rig.runs, failures).sum(axis=1),
                ]
        tests = TwoTests(results[0], results[1], results[2], results[3], by_time)
        return {
            "differs": tests.p_value(row.alternative) <= (row.alpha or 0),
            "covers": tests.p_value(row.alternative, ratio) > 1 - row.confidence,
        }

    lives = sum(1 + time / mean if by_time else failures for (failures, time), mean in products)
    return Experiment(theta, lives, run, [claim])
