import math
from functools import lru_cache
from typing import NamedTuple

from lifeplan import limits
from lifeplan.commands.sequential.typed import Answer, Keys
from lifeplan.common import two_risks
from lifeplan.core.acceptance.boundaries import Boundaries, wald_intercepts, wald_slope
from lifeplan.core.acceptance.calibration import calibrate
from lifeplan.core.acceptance.handbook_plans import SEQUENTIAL
from lifeplan.core.acceptance.risks import Contrast
from lifeplan.core.distributions import counts
from lifeplan.core.search.tolerance import tidied
from lifeplan.errors import Infeasible, InputError

_DEFAULT_STRETCH = 1.25
# A calibrated test all but never lasts this many times the fixed test, so more buys nothing.
_USEFUL_STRETCH = 3


class Plan(NamedTuple):
    keys: Keys  # with a standard's thetas and risks filled in
    boundaries: Boundaries
    fixed_time: float


def plan_for(keys: Keys) -> Plan:
    if keys.standard:
        keys.refuse("method", "max_time", reason="the standard plan sets it")
        standard = SEQUENTIAL[keys.standard]
        keys = keys.with_values(
            two_risks.with_standard(keys, standard.ratio, standard.alpha, standard.beta)
        )
    keys.need("theta0", "theta1", "alpha", "beta")
    two_risks.check_hypotheses(keys)
    if keys.theta0 < keys.theta1:
        raise InputError("theta0, the good mean life, must be above theta1. Swap them.")

    # Rounded, so that the same ratio in another unit gives the very same plan.
    ratio = tidied(keys.theta0 / keys.theta1)
    contrast = Contrast(1.0, max(ratio, 1 + 1e-15), keys.beta, keys.alpha)
    if contrast.rough_failures() > limits.SEQUENTIAL_FAILURES:
        raise InputError(
            f"Mean lives this close need about {contrast.rough_failures():.3g} failures, past the "
            f"limit of {limits.SEQUENTIAL_FAILURES:,} for a sequential test. Use lifeplan accept."
        )
    failures = contrast.fewest_failures()
    fixed_time = counts.least_hazard(failures, keys.beta, None)
    max_time = keys.max_time / keys.theta1 if keys.max_time else _DEFAULT_STRETCH * fixed_time
    if keys.standard:
        keys, boundaries = keys.changed(method=None), standard.boundaries()
    elif keys.method == "wald":
        boundaries = _wald(ratio, keys.alpha, keys.beta, max_time)
    else:
        longest = min(max_time, _USEFUL_STRETCH * fixed_time)
        found = _calibrated(ratio, keys.alpha, keys.beta, longest, (failures, fixed_time))
        if found is None:
            raise Infeasible(
                "No plan keeps both risks within max_time. The nearest that works has max_time = "
                f"{fixed_time * keys.theta1 * (1 + 1e-7):.8g}, the fixed test's time.",
                fixed_time=fixed_time * keys.theta1,
            )
        boundaries = found
    return Plan(keys, boundaries.scaled(keys.theta1), fixed_time * keys.theta1)


# A sweep of the running test, a plot and the bench table all need the same plan again.
_calibrated = lru_cache(maxsize=64)(calibrate)


def _wald(ratio: float, alpha: float, beta: float, max_time: float) -> Boundaries:
    """Truncated as Epstein and Sobel do: where the line midway between the two meets max_time."""
    slope = wald_slope(ratio)
    if max_time / slope > 2 * limits.SEQUENTIAL_FAILURES:
        raise InputError(
            f"max_time allows more failures than the limit of {2 * limits.SEQUENTIAL_FAILURES:,}. "
            "Lower it."
        )
    reject_at = math.ceil(max_time / slope * (1 - 1e-12))
    return Boundaries.from_lines(slope, *wald_intercepts(ratio, alpha, beta), reject_at, max_time)


def solve(keys: Keys) -> Answer:
    log = _log(keys)
    keys, boundaries, fixed_time = plan_for(keys)
    good, bad = boundaries.outcomes(keys.theta0), boundaries.outcomes(keys.theta1)
    beta = min(1.0, float(bad.accepted.sum()))
    answer: Answer = _inputs(keys, boundaries) | {
        "actual_alpha": good.p_reject,
        "actual_beta": beta,
        "expected_time_theta0": good.expected_time,
        "expected_time_theta1": bad.expected_time,
        "reject_at": boundaries.reject_at,
        "fixed_time": fixed_time,
        "note": two_risks.risk_notes(keys, good.p_reject, beta),
    }
    if log is None:
        return answer
    failure_times, total_time = log
    if failure_times != list(keys.failure_times or ()):
        answer["note"].append("failure_times was put in order; they are total times, not gaps.")
    verdict, time = boundaries.decide(failure_times, total_time)
    if verdict == "continue":
        return answer | {"decision": verdict, "time_to_accept": time - total_time}
    waiting = 0.0 if verdict == "accept" else None
    return answer | {"decision": verdict, "decided_at": time, "time_to_accept": waiting}


def _log(keys: Keys) -> tuple[list[float], float] | None:
    if not keys.given("failure_times", "total_time"):
        return None
    times = sorted(keys.failure_times or ())
    last = times[-1] if times else 0.0
    if keys.total_time is not None and last > keys.total_time:
        raise InputError(
            f"failure_times has {last:.10g}, beyond the total_time of {keys.total_time:.10g}. Both "
            "are total time on test, summed over the items."
        )
    return times, last if keys.total_time is None else keys.total_time


def _inputs(keys: Keys, boundaries: Boundaries) -> Answer:
    answer: Answer = {"theta0": keys.theta0, "theta1": keys.theta1, "alpha": keys.alpha}
    return answer | {"beta": keys.beta, "method": keys.method, "max_time": boundaries.max_time}


def solve_boundaries(keys: Keys) -> list[Answer]:
    notes = solve(keys)["note"]
    keys, boundaries, _ = plan_for(keys)
    lines = zip(boundaries.reject.tolist(), boundaries.accept.tolist(), strict=True)
    return [
        _inputs(keys, boundaries)
        | {
            "failures": failures,
            "reject_time": reject or None,
            "accept_time": accept,
            "note": notes,
        }
        for failures, (reject, accept) in enumerate(lines)
    ]
