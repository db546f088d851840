from typing import Any

import numpy as np

from lifeplan.commands.sequential.plan import plan_for
from lifeplan.commands.sequential.row import SequentialRow
from lifeplan.common.keys.two_risks import is_pass_fail
from lifeplan.core.acceptance.boundaries import Boundaries
from lifeplan.core.arrays import BoolArray, FloatArray
from lifeplan.simulation.experiment import Claim, Experiment, Population, risk_claims
from lifeplan.simulation.rigs import Rig, mean_trials
from lifeplan.simulation.tallies import Mean, Proportion
from lifeplan.study.row import known


def experiments(row: SequentialRow, population: Population) -> list[Experiment]:
    """List the simulations of the sequential test, and the figures to match."""
    plan = plan_for(row.asked)
    hypotheses, table = plan.hypotheses, plan.boundaries
    nominal = row.method != "calibrated"
    good = risk_claims("alpha", "rejected", nominal=nominal)
    bad = risk_claims("beta", "accepted", nominal=nominal)
    good.append(Claim(row.name("expected_time_theta0"), "time", Mean()))
    good.append(Claim(row.name("expected_duration"), "duration", Mean()))
    bad.append(Claim(row.name("expected_time_theta1"), "time", Mean()))
    expected = [
        Claim(row.name("p_pass"), "accepted", Proportion()),
        Claim(row.name("expected_time"), "time", Mean()),
        Claim(row.name("true_duration"), "duration", Mean()),
    ]
    if is_pass_fail(row):
        population.check_for_trials()
        products = (
            (row.reliability0, good),
            (row.reliability1, bad),
            (row.true_reliability, expected),
        )
        return [_trials(table, product, claims) for product, claims in products if product]
    found = [
        _timed(table, row, known(row.theta0), good),
        _timed(table, row, known(row.theta1), bad),
    ]
    if scale := hypotheses.true_scale(row):
        found.append(_timed(table, row, hypotheses.in_use(scale), expected))
    if population.true_theta:
        claims = [
            Claim(
                row.name("actual_alpha"),
                "rejected",
                Proportion(),
                meaning="rejected at the true mean life",
            ),
            Claim(
                row.name("expected_time_theta0"), "time", Mean(), meaning="at the true mean life"
            ),
        ]
        found.append(_timed(table, row, population.true_theta, claims))
    return found


def _timed(table: Boundaries, row: SequentialRow, theta: float, claims: list[Claim]) -> Experiment:
    n = row.n or 1
    if row.interval:
        return _checked(table, n, row.interval * row.acceleration, theta, claims)

    def run(rig: Rig) -> dict[str, Any]:
        # With no rig, the test is run on one item that is replaced when it fails.
        if n == 1:
            times = rig.lives(rig.runs, table.reject_at).cumsum(axis=1)
        else:
            times = n * rig.first_failures(n, table.reject_at, replacement=True)
        failure_times = theta / row.acceleration * times
        return _decided(table, failure_times, failure_times >= table.accept, n)

    return Experiment(theta, table.reject_at + 4 * (n - 1), run, claims)


def _checked(
    table: Boundaries, n: int, interval: float, theta: float, claims: list[Claim]
) -> Experiment:
    """The test decides only at checks, which are `interval` apart in time in use."""
    checks = np.arange(1, round(table.max_time / table.tick) + 1)
    accept = np.append(np.round(table.accept / table.tick), np.inf)
    reject = np.append(np.round(table.reject / table.tick), np.inf)

    def run(rig: Rig) -> dict[str, Any]:
        found = rig.run_with_checks(n, interval / theta, len(checks)).cumsum(axis=1)
        failures = np.minimum(found, table.reject_at).astype(int)
        rejects = checks < reject[failures]
        last = (rejects | (checks >= accept[failures])).argmax(axis=1)
        rejected, time = rejects[np.arange(rig.runs), last], checks[last] * table.tick
        return {"accepted": ~rejected, "rejected": rejected, "time": time, "duration": time / n}

    return Experiment(theta, n * len(checks), run, claims)


def _trials(table: Boundaries, reliability: float, claims: list[Claim]) -> Experiment:
    def run(rig: Rig) -> dict[str, Any]:
        waits = rig.random.geometric(1 - reliability, (rig.runs, table.reject_at))
        failed = waits.cumsum(axis=1, dtype=float)
        return _decided(table, failed, failed > table.accept, 1)

    return Experiment(mean_trials(reliability), table.reject_at, run, claims, of_trials=True)


def _decided(
    table: Boundaries, failure_times: FloatArray, accepts: BoolArray, n: int
) -> dict[str, Any]:
    """Column k is failure k + 1; `accepts` is where the test accepts before it comes."""
    rejects = failure_times < np.append(table.reject[1:], np.inf)
    runs, last = np.arange(len(accepts)), (accepts | rejects).argmax(axis=1)
    accepted = accepts[runs, last]
    time = np.where(accepted, table.accept[last], failure_times[runs, last])
    return {"accepted": accepted, "rejected": ~accepted, "time": time, "duration": time / n}
