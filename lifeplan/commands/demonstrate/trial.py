import math
from typing import Any

import numpy as np

from lifeplan.commands.demonstrate.typed import (
    Claim,
    Row,
    Solved,
)
from lifeplan.simulation.experiment import Experiment, World
from lifeplan.simulation.rigs import Rig
from lifeplan.simulation.tallies import Chance


def experiments(solved: Solved, world: World) -> list[Experiment]:
    row = solved.row
    # A pass/fail trial is one mission, and has no lifetimes for a shape to bend.
    shape = (world.shape or row.shape) if row.theta else 1.0

    def mean_life(theta: float | None, reliability: float | None) -> float | None:
        if reliability is None:
            return theta
        scale = (row.mission_time or 1.0) / (-math.log(reliability)) ** (1 / shape)
        return float(scale * math.gamma(1 + 1 / shape))

    required = mean_life(row.theta, solved.scenario.reliability if row.theta else row.reliability)
    assert required is not None
    if not (row.prior_failures or row.prior_time):
        claim = Claim("actual_confidence", "failed", Chance(), meaning="a borderline product fails")
        found = [_test_of(row, required, shape, claim)]
    else:
        found = [_posterior(row, required)]
    if true_mean := (row.theta and world.true_theta) or mean_life(
        row.true_theta, row.true_reliability
    ):
        found.append(
            _test_of(
                row, true_mean, shape, Claim("p_pass", "passed", Chance(), needs_promise=False)
            )
        )
    return found


def _test_of(row: Row, theta: float, shape: float, claim: Claim) -> Experiment:
    replacement = row.total_time is not None
    n = row.n or 1
    time = (row.total_time / n if replacement else row.duration or 0.0) if row.theta else 1.0
    time *= row.acceleration / theta
    most = row.failures - (row.termination == "failures")

    def run(rig: Rig) -> dict[str, Any]:
        failures, _ = Rig(rig.random, shape, rig.runs).run_for(n, time, replacement=replacement)
        return {"passed": failures <= most, "failed": failures > most}

    return Experiment(theta, n * (1 + time * replacement), run, [claim], shape)


def _posterior(row: Row, required: float) -> Experiment:
    """Draw θ from the prior, and look at it in the runs that only just pass."""
    lost = row.failures - (row.termination == "failures")
    on_test = row.total_time if row.total_time is not None else (row.n - lost) * row.duration
    exposure = on_test * row.acceleration
    if not (row.prior_failures and row.prior_time):
        claim = Claim(
            "actual_confidence", "met", Chance(), meaning="no theta can be drawn from this prior"
        )
        return Experiment(None, 1, lambda _rig: {"met": np.nan}, [claim])

    def run(rig: Rig) -> dict[str, Any]:
        rate = rig.random.gamma(row.prior_failures, size=rig.runs) / row.prior_time
        waits = rig.lives(rig.runs, row.failures + 1).cumsum(axis=1)
        bare_pass = (waits <= (rate * exposure)[:, None]).sum(axis=1) == row.failures
        return {"met": np.where(bare_pass, rate * required <= 1, np.nan)}

    claim = Claim(
        "actual_confidence", "met", Chance(), meaning="after a bare pass, theta is enough"
    )
    return Experiment(None, row.failures + 1, run, [claim])
