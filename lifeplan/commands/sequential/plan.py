"""From the keys to the boundaries."""

import math
from functools import lru_cache
from typing import NamedTuple

from lifeplan import limits
from lifeplan.commands.sequential.contract import typed_boundaries
from lifeplan.commands.sequential.row import SequentialRow
from lifeplan.common.keys import steps, stress, two_risks
from lifeplan.common.keys.checks import inexact
from lifeplan.common.keys.two_risks import Hypotheses, is_pass_fail
from lifeplan.core.acceptance.boundaries import Boundaries
from lifeplan.core.acceptance.calibration import calibrate, shortest_truncation
from lifeplan.core.acceptance.checks import CheckedLines
from lifeplan.core.acceptance.handbook_plans import SEQUENTIAL
from lifeplan.core.acceptance.wald_lines import TrialLines, WaldLines
from lifeplan.core.search.tolerance import tidied
from lifeplan.errors import Infeasible, InputError
from lifeplan.study.numbers import plain, rounded_up
from lifeplan.study.row import known

_DEFAULT_STRETCH = 1.25
# A calibrated test all but never lasts this many times the fixed test, so more buys nothing.
_USEFUL_STRETCH = 3


class Plan(NamedTuple):
    """A sequential test that has been laid down."""

    hypotheses: Hypotheses
    boundaries: Boundaries  # in total time on test, or trials
    fixed_failures: int  # that reject in the fixed test with the same risks
    row: SequentialRow  # with the products, the risks and the factors filled in


def plan_for(keys: SequentialRow) -> Plan:
    """Find the boundaries: a contract's, a standard plan's, or those of the chosen method."""
    row, standard = stress.with_factors(keys), SEQUENTIAL.get(keys.standard or "")
    if keys.interval:
        _check_interval(keys)
    if keys.given("accept_times", "reject_times"):
        return _as_typed(keys, row)
    if standard:
        keys.refuse("method", "max_time", "max_duration", reason="the standard plan sets it")
        row.alpha = keys.alpha or standard.alpha
        row.beta = keys.beta or standard.beta
        row.method = None
        keys = keys.changed(alpha=row.alpha, beta=row.beta)
    ratio = standard.ratio if standard else None
    hypotheses = two_risks.hypotheses_of(keys, row.acceleration, standard_ratio=ratio)
    lines, unit = _lines(keys, hypotheses)
    fixed = _fixed_size(lines)
    hypotheses.fill(row)
    row.fixed_time = fixed[1] * unit
    if standard or keys.method == "handbook" or is_pass_fail(keys):
        row.notes += steps.unused_notes(keys)
    if standard:
        boundaries = standard.boundaries()
    else:
        boundaries = _boundaries(keys, lines, unit, fixed)
    if isinstance(lines, CheckedLines):
        return Plan(hypotheses, lines.at_checks(boundaries, unit), fixed[0], row)
    return Plan(hypotheses, boundaries.scaled(unit), fixed[0], row)


def _as_typed(keys: SequentialRow, row: SequentialRow) -> Plan:
    """Make the plan of a contract's own table.

    A table needs no targets, so the fixed test beside it is the one with its true risks.
    """
    boundaries, hypotheses = typed_boundaries(keys), two_risks.hypotheses_of(keys, row.acceleration)
    if not hypotheses.bad:
        keys.need("reliability1" if keys.reliability0 else "theta1")
    hypotheses.fill(row)
    row.method = None
    row.notes += keys.unused("duration_step", reason="the table of times sets them all")
    true_risks = (
        boundaries.outcomes(hypotheses.good).p_reject,
        boundaries.outcomes(known(hypotheses.bad)).p_accept,
    )
    alpha, beta = (min(max(risk, limits.SMALLEST_RISK), 0.49) for risk in true_risks)
    lines, unit = _lines(keys.changed(alpha=alpha, beta=beta), hypotheses)
    failures, time = _fixed_size(lines)
    row.fixed_time = time * unit
    return Plan(hypotheses, boundaries, failures, row)


def _check_interval(keys: SequentialRow) -> None:
    if is_pass_fail(keys):
        keys.refuse("interval", reason=two_risks.NO_TIMES)
    keys.need("n", reason="with interval the rig's size matters")
    keys.refuse("standard", reason=inexact("Give its ratio and risks"))
    if keys.method != "calibrated":
        keys.refuse("method", reason=inexact("The default method keeps them"))


def _lines(keys: SequentialRow, hypotheses: Hypotheses) -> tuple[WaldLines, float]:
    """The lines, and the time on test that is their unit."""
    if not hypotheses.bad:
        keys.need("reliability1" if keys.reliability0 else "theta1")
    keys.need("alpha", "beta")
    two_risks.check_risks(keys)
    good = hypotheses.good
    bad = known(hypotheses.bad)
    risks = (known(keys.alpha), known(keys.beta))
    if good < bad:
        name = "reliability" if keys.reliability0 else "theta"
        raise InputError(f"{name}0, the good product's, must be above {name}1. Swap them.")
    if is_pass_fail(keys):
        keys.refuse("n", "duration", "max_duration", reason=two_risks.NO_TIMES)
        return TrialLines(good, bad, *risks), 1.0
    if keys.given("duration", "max_duration"):
        keys.need("n", reason="time in the chamber is total time over n")
    if interval := keys.interval:
        return CheckedLines(good / interval, bad / interval, *risks, known(keys.n)), interval
    # Rounded, so that the same ratio in another unit gives the very same plan.
    ratio = tidied(good / bad, 15 if hypotheses.acceleration == 1 else 14)
    return WaldLines(max(ratio, 1 + 1e-15), 1.0, *risks), bad


def _fixed_size(lines: WaldLines) -> tuple[int, float]:
    failures = lines.discrimination.rough_failures()
    if failures <= limits.SEQUENTIAL_FAILURES:
        fixed = lines.fixed_size(limits.ITEMS)
    else:
        fixed = None
    if failures > limits.SEQUENTIAL_FAILURES or (
        fixed and fixed[0] > 2 * limits.SEQUENTIAL_FAILURES
    ):
        raise InputError(
            f"Mean lives this close need about {fixed[0] if fixed else failures:.3g} failures, "
            f"past the limit of {limits.SEQUENTIAL_FAILURES:,} for a sequential test. Use "
            "lifeplan accept."
        )
    if fixed is None:
        raise Infeasible(f"The test needs more than the limit of {limits.ITEMS:,} trials.")
    return fixed


def _boundaries(
    keys: SequentialRow, lines: WaldLines, unit: float, fixed: tuple[int, float]
) -> Boundaries:
    keys.one_of("max_time", "max_duration")
    allowed = keys.max_time or (keys.max_duration and keys.max_duration * known(keys.n))
    if allowed:
        max_time = allowed / unit
    else:
        max_time = _DEFAULT_STRETCH * fixed[1]
    step: float | None = None
    step_name = "duration_step" if keys.duration_step else "interval"
    if is_pass_fail(keys):
        max_time = max(1, math.floor(max_time))
    elif length := keys.duration_step or keys.interval:
        step = keys.stride * known(keys.n) if keys.interval else length * (keys.n or 1) / unit
        max_time = steps.at_most(max_time, step) if allowed else steps.at_least(max_time, step)
        if not max_time:
            raise Infeasible(f"{step_name} is longer than the test may last. Shorten it.")
    if keys.method == "handbook":
        keys.refuse("max_time", "max_duration", reason="the handbook's method sets it")
        if is_pass_fail(keys) or (found := lines.handbook()) is None:
            raise InputError(
                "The handbook's method needs a timed test and smaller risks. Use method = "
                "calibrated."
            )
        return found
    if keys.method == "wald":
        if max_time / lines.slope > 2 * limits.SEQUENTIAL_FAILURES:
            raise InputError(
                "max_time allows more failures than the limit of "
                f"{2 * limits.SEQUENTIAL_FAILURES:,}. Lower it."
            )
        return lines.wald(max_time)
    useful = _USEFUL_STRETCH * fixed[1]
    if step:
        useful = steps.at_least(useful, step)
    if keys.interval and min(max_time, useful) > limits.SEQUENTIAL_CHECKS * known(keys.n):
        raise InputError(
            f"The test has more checks than the limit of {limits.SEQUENTIAL_CHECKS:,}. Raise n or "
            "interval, or leave interval out."
        )
    if step and step > limits.LONGEST_STEP * fixed[1]:
        raise Infeasible(f"{step_name} is far longer than the test needs to be. Shorten it.")
    found = _calibrated(lines, min(max_time, useful), fixed, step=step)
    if found is None and step:
        raise Infeasible(
            f"No plan that keeps both risks and ends on a multiple of {step_name} was found. "
            "Give a smaller step, or allow a longer test."
        )
    if found is None:
        nearest = shortest_truncation(lines, max_time, fixed) * unit
        if keys.max_duration:
            name, places = ("max_duration", known(keys.n))
        else:
            name, places = ("max_time", 1)
        row = keys.copy()
        row.fixed_time = fixed[1] * unit
        raise Infeasible(
            f"No plan that keeps both risks was found within {name}. The nearest that works has "
            f"{name} = {plain(rounded_up(tidied(nearest / places, 14), 7))}.",
            row,
        )
    return found


# A plan depends on the two mean lives only through their ratio, so a sweep may need it again.
_calibrated = lru_cache(maxsize=1024)(calibrate)
