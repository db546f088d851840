from typing import Any

import numpy as np

from lifeplan.commands.survival.typed import Claim, Solved
from lifeplan.simulation.experiment import Experiment, World
from lifeplan.simulation.rigs import Rig, estimated_mean
from lifeplan.simulation.tallies import Mean, Variance


def experiments(solved: Solved, world: World) -> list[Experiment]:
    row = solved.row
    theta = world.true_theta or row.theta

    def run(rig: Rig) -> dict[str, Any]:
        failures, total_time = rig.run_for(row.n, row.duration / theta, replacement=False)
        estimate = theta * estimated_mean(failures, total_time)
        return {"reliability": np.exp(-row.mission_time / estimate), "failures": failures}

    claims = [
        Claim("actual_variance", "reliability", Variance()),
        Claim("exact_variance", "reliability", Variance()),
        Claim("crlb_variance", "reliability", Variance()),
        Claim("expected_failures", "failures", Mean()),
    ]
    if row.method == "exact":
        del claims[2]  # such a plan does not rest on the bound
    return [Experiment(theta, row.n, run, claims)]
