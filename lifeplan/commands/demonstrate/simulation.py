from typing import Any

import numpy as np

from lifeplan.commands.demonstrate.question import is_pass_fail, kind_of
from lifeplan.commands.demonstrate.row import DemonstrateRow
from lifeplan.common.keys.basic import TestKind
from lifeplan.simulation.experiment import Claim, Experiment, Population
from lifeplan.simulation.rigs import Rig, mean_trials
from lifeplan.simulation.tallies import Proportion
from lifeplan.study.row import known


def experiments(row: DemonstrateRow, population: Population) -> list[Experiment]:
    """List the simulations of the demonstration test, and the figures to match."""
    keys = row.asked
    if is_pass_fail(row):
        return _of_trials(row)
    shape = row.shape or 1.0

    def mean_life(theta: float | None, reliability: float | None) -> float | None:
        if reliability is None:
            return theta
        return population.mean_life(reliability, known(row.mission_time), shape, row.sigma)

    required = known(mean_life(row.theta, keys.reliability))
    if row.classical_confidence is not None:
        found = [_posterior(row, required)]
    else:
        found = []
    found.append(_test_of(row, required, _borderline(row)))
    if true_mean := population.true_theta or mean_life(row.true_theta, keys.true_reliability):
        found.append(
            _test_of(
                row,
                true_mean,
                Claim(row.name("p_pass"), "passed", Proportion(), needs_promise=False),
            )
        )
    return found


def _borderline(row: DemonstrateRow) -> Claim:
    name = row.name(
        "actual_confidence" if row.classical_confidence is None else "classical_confidence"
    )
    return Claim(
        name, "failed", Proportion(), meaning="a product that only just meets the requirement fails"
    )


def _failures_allowed(row: DemonstrateRow) -> int:
    return known(row.failures) - (kind_of(row) is TestKind.FAILURE_TERMINATED)


def _test_of(row: DemonstrateRow, theta: float, claim: Claim) -> Experiment:
    n = row.n or 1
    replacement = row.total_time is not None
    most = _failures_allowed(row)
    if row.total_time is None:
        on_test = known(row.duration)
    else:
        on_test = row.total_time / n
    time = on_test * row.acceleration / theta

    def run(rig: Rig) -> dict[str, Any]:
        if row.is_replaced_at_checks:
            checks = row.trials // n
            failures = rig.run_with_checks(n, time / checks, checks).sum(axis=1)
        else:
            failures, _ = rig.run_for(n, time, replacement=replacement)
        return {"passed": failures <= most, "failed": failures > most}

    return Experiment(
        theta,
        (row.trials if row.is_replaced_at_checks else n) + n * time * replacement,
        run,
        [claim],
        row.shape or 1.0,
        row.sigma,
    )


def _of_trials(row: DemonstrateRow) -> list[Experiment]:
    n, failures, required = known(row.n), known(row.failures), known(row.reliability)

    def tried(reliability: float, claim: Claim) -> Experiment:
        def run(rig: Rig) -> dict[str, Any]:
            passed = rig.trials(n, reliability) <= failures
            return {"passed": passed, "failed": ~passed}

        return Experiment(mean_trials(reliability), n, run, [claim], of_trials=True)

    def from_prior(rig: Rig) -> dict[str, Any]:
        truth = rig.random.beta(known(row.prior_passes), known(row.prior_failures), rig.runs)
        bare_pass = rig.trials(n, truth) == failures
        return {"met": np.where(bare_pass, truth >= required, np.nan)}

    found = [tried(required, _borderline(row))]
    if row.prior_passes and row.prior_failures:
        claim = Claim(
            row.name("actual_confidence"),
            "met",
            Proportion(),
            meaning="the requirement is met, among products that only just pass",
        )
        found.append(Experiment(None, n, from_prior, [claim]))
    if row.true_reliability:
        found.append(tried(row.true_reliability, Claim(row.name("p_pass"), "passed", Proportion())))
    return found


def _posterior(row: DemonstrateRow, required: float) -> Experiment:
    """Draw θ from the prior, and look at it in the runs that only just pass."""
    failures, shape, scale = known(row.failures), row.prior_failures, row.prior_time
    if (on_test := row.total_time) is None:
        on_test = (known(row.n) - _failures_allowed(row)) * known(row.duration)
    exposure = on_test * row.acceleration
    if not (shape and scale):
        claim = Claim(
            row.name("actual_confidence"),
            "met",
            Proportion(),
            meaning="no theta can be drawn from this prior",
        )
        return Experiment(None, 1, lambda _rig: {"met": np.nan}, [claim])

    def run(rig: Rig) -> dict[str, Any]:
        rate = rig.random.gamma(shape, size=rig.runs) / scale
        waits = rig.lives(rig.runs, failures + 1).cumsum(axis=1)
        bare_pass = (waits <= (rate * exposure)[:, None]).sum(axis=1) == failures
        return {"met": np.where(bare_pass, rate * required <= 1, np.nan)}

    claim = Claim(
        row.name("actual_confidence"),
        "met",
        Proportion(),
        meaning="the requirement is met, among products that only just pass",
    )
    return Experiment(None, failures + 1, run, [claim])
