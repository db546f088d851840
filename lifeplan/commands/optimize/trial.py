from typing import Any

from lifeplan.commands.optimize.typed import Claim, Solved
from lifeplan.simulation.experiment import Experiment, World
from lifeplan.simulation.rigs import Rig, estimated_mean
from lifeplan.simulation.tallies import Chance, Mean, Variance


def experiments(solved: Solved, world: World) -> list[Experiment]:
    row = solved.row
    theta = world.true_theta or row.theta

    def run(rig: Rig) -> dict[str, Any]:
        failures, total_time = rig.run_for(row.n, row.duration / theta, replacement=False)
        error = theta * (estimated_mean(failures, total_time) - 1)
        return {"error": error, "failures": failures, "none": failures == 0}

    claims = [
        Claim("actual_variance", "error", Variance()),
        Claim("exact_variance", "error", Variance()),
        Claim("bias", "error", Mean()),
        Claim("expected_failures", "failures", Mean()),
        Claim("p_no_failure", "none", Chance()),
    ]
    return [Experiment(theta, row.n, run, claims)]
