from typing import Any

import numpy as np

from lifeplan.commands.optimize.row import OptimizeRow
from lifeplan.core import special
from lifeplan.core.arrays import FloatArray
from lifeplan.core.search.tolerance import ALLOWANCE
from lifeplan.simulation.experiment import Claim, Experiment, Population
from lifeplan.simulation.rigs import Rig, estimated_mean
from lifeplan.simulation.tallies import Mean, Proportion, Variance
from lifeplan.study.row import known


def experiments(row: OptimizeRow, population: Population) -> list[Experiment]:
    """List the simulations of the test for the MTBF, and the figures to match."""
    theta = population.true_theta or known(row.theta)
    n = known(row.n)
    duration = known(row.duration) * row.acceleration

    def run(rig: Rig) -> dict[str, Any]:
        failures, total_time = rig.run_for(n, duration / theta, replacement=False)
        error = theta * (estimated_mean(failures, total_time) - 1)
        series = {"error": error, "failures": failures, "none": failures == 0}
        if row.factor:
            series["precise"] = _factors(failures, row.confidence) <= row.factor * (1 + ALLOWANCE)
        return series

    claims = [
        Claim(row.name("actual_variance"), "error", Variance()),
        Claim(row.name("exact_variance"), "error", Variance()),
        Claim(row.name("bias"), "error", Mean()),
        Claim(row.name("expected_failures"), "failures", Mean()),
        Claim(row.name("p_no_failure"), "none", Proportion()),
    ]
    if row.factor:
        assured = Claim(row.name("actual_assurance"), "precise", Proportion())
        required = Claim(row.name("assurance"), "precise", Proportion(), "at least")
        claims = [required, assured, *claims[3:]]
    return [Experiment(theta, n, run, claims)]


def _factors(failures: FloatArray, confidence: float) -> FloatArray:
    """Each run's factor, from the quantiles of the chi-square limits."""
    tail = (1 - confidence) / 2
    most = special.gammainccinv(failures + 1, tail)
    least = special.gammaincinv(np.maximum(failures, 1), tail)
    return np.where(failures > 0, np.sqrt(most / least), np.inf)
