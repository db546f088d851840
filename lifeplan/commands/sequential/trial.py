from typing import Any

import numpy as np

from lifeplan.commands.sequential.solve import plan_for
from lifeplan.commands.sequential.typed import Claim, Solved
from lifeplan.common.risk_claims import risk_claims
from lifeplan.core.acceptance.boundaries import Boundaries
from lifeplan.simulation.experiment import Experiment, World
from lifeplan.simulation.rigs import Rig
from lifeplan.simulation.tallies import Chance, Mean


def experiments(solved: Solved, world: World) -> list[Experiment]:
    row, table = solved.row, plan_for(solved.scenario).boundaries
    nominal = row.method != "calibrated"
    good = risk_claims("alpha", "rejected", nominal=nominal)
    bad = risk_claims("beta", "accepted", nominal=nominal)
    found = [
        _experiment(table, row.theta0, [*good, Claim("expected_time_theta0", "time", Mean())]),
        _experiment(table, row.theta1, [*bad, Claim("expected_time_theta1", "time", Mean())]),
    ]
    if world.true_theta:
        claims = [
            Claim("actual_alpha", "rejected", Chance(), meaning="rejected at the true mean life"),
            Claim("expected_time_theta0", "time", Mean(), meaning="at the true mean life"),
        ]
        found.append(_experiment(table, world.true_theta, claims))
    return found


def _experiment(table: Boundaries, theta: float, claims: list[Claim]) -> Experiment:
    def run(rig: Rig) -> dict[str, Any]:
        # Column k is the wait for failure k + 1, on one item that is replaced when it fails.
        failure_times = theta * rig.lives(rig.runs, table.reject_at).cumsum(axis=1)
        accepts = failure_times >= table.accept
        rejects = failure_times < np.append(table.reject[1:], np.inf)
        runs, last = np.arange(rig.runs), (accepts | rejects).argmax(axis=1)
        accepted = accepts[runs, last]
        time = np.where(accepted, table.accept[last], failure_times[runs, last])
        return {"accepted": accepted, "rejected": ~accepted, "time": time}

    return Experiment(theta, table.reject_at, run, claims)
