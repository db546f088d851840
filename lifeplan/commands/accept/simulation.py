from typing import Any

import numpy as np

from lifeplan.commands.accept.question import kind_of
from lifeplan.commands.accept.row import AcceptRow
from lifeplan.common.keys.basic import TestKind
from lifeplan.core.arrays import BoolArray, FloatArray
from lifeplan.simulation.experiment import Claim, Experiment, Population, risk_claims
from lifeplan.simulation.rigs import Rig, estimated_mean, mean_trials
from lifeplan.simulation.tallies import Mean, Proportion
from lifeplan.study.row import known


def experiments(row: AcceptRow, population: Population) -> list[Experiment]:
    """List the simulations of the acceptance test, and the figures to match."""
    claims = {
        "theta0": risk_claims("alpha", "rejected", nominal=bool(row.standard)),
        "theta1": risk_claims("beta", "accepted", nominal=bool(row.standard)),
    }
    if row.method == "pass":
        claims["theta0"].append(Claim(row.name("exact_alpha"), "rejected", Proportion()))
        claims["theta1"].append(Claim(row.name("exact_beta"), "accepted", Proportion()))
    claims["true" if population.true_theta else "theta1"] = [
        *([] if population.true_theta else claims["theta1"]),
        Claim(row.name("power"), "rejected", Proportion()),
    ]
    claims["true" if population.true_theta else row.duration_under] += [
        Claim(name, name, Mean())
        for name in row.names("expected_duration", "expected_replacements", "cost")
    ]
    if row.p_pass is not None:
        claims["expected"] = [
            Claim(row.name("p_pass"), "accepted", Proportion()),
            Claim(row.name("expected_time"), "total_time", Mean()),
            Claim(row.name("true_duration"), "expected_duration", Mean()),
        ]
    if kind_of(row) is TestKind.PASS_FAIL:
        population.check_for_trials()
        reliabilities = {
            "theta0": row.reliability0,
            "theta1": row.reliability1,
            "expected": row.true_reliability,
        }
        return [_trials(row, known(reliabilities[name]), claims[name]) for name in claims]

    def mean_life(theta: float, reliability: float | None) -> float:
        if reliability is None:
            return theta
        return population.mean_life(
            reliability, known(row.mission_time), row.shape or 1.0, row.sigma
        )

    thetas = {
        "theta0": mean_life(known(row.theta0), row.asked.reliability0),
        "theta1": mean_life(known(row.theta1), row.asked.reliability1),
        "true": population.true_theta or 0.0,
        "expected": mean_life(row.true_theta or 0.0, row.true_reliability),
    }
    return [_experiment(row, thetas[name], its_claims) for name, its_claims in claims.items()]


def _trials(row: AcceptRow, reliability: float, claims: list[Claim]) -> Experiment:
    n = known(row.n)

    def run(rig: Rig) -> dict[str, Any]:
        rejected = _count_rejects(row, rig.trials(n, reliability))
        unused = dict.fromkeys(("expected_duration", "expected_replacements"), 0.0)
        cost = (row.cost_item or 0) * n
        return {"rejected": rejected, "accepted": ~rejected, "cost": cost, "total_time": n} | unused

    return Experiment(mean_trials(reliability), n, run, claims, of_trials=True)


def _experiment(row: AcceptRow, in_use: float, claims: list[Claim]) -> Experiment:
    theta = in_use / row.acceleration
    # A plan with no rig is run on one item that is replaced whenever it fails.
    n, replacement = row.n or 1, row.replacement or not row.n
    stopped = kind_of(row) is TestKind.FAILURE_TERMINATED
    stop_at = row.reject_at or 0
    if stopped:
        duration = 0.0
    elif replacement:
        duration = known(row.total_time) / n
    else:
        duration = known(row.duration)

    def run(rig: Rig) -> dict[str, Any]:
        if stopped:
            waited, total_time = rig.run_until(n, stop_at, replacement=replacement)
            failures: FloatArray = np.full(rig.runs, float(stop_at))
            length: Any = theta * waited
        elif row.is_replaced_at_checks:
            checks = row.trials // n
            failures = rig.run_with_checks(n, duration / theta / checks, checks).sum(axis=1)
            total_time, length = np.full(rig.runs, n * duration / theta), duration
        else:
            failures, total_time = rig.run_for(n, duration / theta, replacement=replacement)
            length = duration
        if stopped or (row.statistic == "mean" and not replacement):
            rejected = _mean_rejects(row, theta * estimated_mean(failures, total_time))
        else:
            rejected = _count_rejects(row, failures)
        replacements = (failures - stopped) * replacement
        return {
            "rejected": rejected,
            "accepted": ~rejected,
            "total_time": theta * total_time,
            "expected_duration": length,
            "expected_replacements": replacements,
            "cost": (row.cost_time or 0) * length + (row.cost_item or 0) * (n + replacements),
        }

    renewals = stop_at + 3 * n if stopped else n * duration / theta
    renewals += row.trials if row.is_replaced_at_checks else 0
    return Experiment(in_use, n + renewals * replacement, run, claims, row.shape or 1.0, row.sigma)


def _count_rejects(row: AcceptRow, failures: FloatArray) -> BoolArray:
    few = failures <= (-1 if row.reject_at_most is None else row.reject_at_most)
    return np.asarray(
        few if row.alternative == "greater" else few | (failures >= known(row.reject_at))
    )


def _mean_rejects(row: AcceptRow, estimate: FloatArray) -> BoolArray:
    if row.alternative == "greater":
        return np.asarray(estimate > known(row.critical_mean))
    return np.asarray(
        (estimate <= known(row.critical_mean)) | (estimate > (row.critical_mean_upper or np.inf))
    )
