"""What the data of a test for a percentile show, and whether they reach its target."""

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

from lifeplan.common.fitting import fits
from lifeplan.common.judging import conditions
from lifeplan.common.judging.sheet import Verdict, WrongLayoutError, judge_sheet
from lifeplan.common.precision.percentiles import ForPercentile
from lifeplan.core.arrays import FloatArray
from lifeplan.core.distributions.lives import FAMILIES
from lifeplan.core.inference.fit import Fit
from lifeplan.core.inference.profile_limits import LogSigma, Quantity, Slope
from lifeplan.core.search.tolerance import LARGEST_LOG, misses
from lifeplan.errors import InputError
from lifeplan.inputs.data.reading import Reading
from lifeplan.study.row import known


class Stress(NamedTuple):
    """The one stress of an accelerated test."""

    kind: str
    covariate: Callable[[FloatArray], FloatArray]  # from levels; 0 in use
    coefficient: str  # the key for the law's coefficient, to whose planning value that is scaled


def _check_reading(reading: Reading, stress: Stress | None) -> None:
    try:
        fits.check_ages(reading)
    except InputError as error:
        raise WrongLayoutError(*error.faults) from None
    if stress and stress.kind not in reading.levels:
        raise WrongLayoutError(
            f"{reading.name} has no column of levels. Name it with --{stress.kind}-column."
        )


def fit_of(row: ForPercentile, reading: Reading, stress: Stress | None) -> Fit:
    if stress:
        x = stress.covariate(reading.levels[stress.kind])[None]
    else:
        x = None
    return fits.fitted(FAMILIES[row.distribution], reading.lives.with_intervals().sample, x)


def judge(row: ForPercentile, stress: Stress | None = None) -> None:
    """Give a solved row its estimate, and the verdict on that estimate's precision."""

    def verdicts_on(row: ForPercentile, reading: Reading) -> list[Verdict]:
        _check_reading(reading, stress)
        _judge_reading(row, reading, stress)
        return [Verdict(row)]

    laws = (stress.kind,) if stress else ()
    judge_sheet(row, verdicts_on, is_for_least_life=False, n=row.n, replacement=False, laws=laws)


def _fill_parameters(row: ForPercentile, fit: Fit, stress: Stress | None) -> None:
    quantities: list[Quantity] = [LogSigma(), Slope(0)] if stress else [LogSigma()]
    log_sigma, *slopes = fits.intervals(fit, quantities, (1 - row.confidence) / 2, "calibrated")
    found: dict[str, Sequence[float]]
    found = {fit.lives.family.dispersion_name: fits.dispersion(fit.lives.family, log_sigma)}
    if stress:
        planned = getattr(row, stress.coefficient)
        found[stress.coefficient] = [planned * value for value in slopes[0].negated()]
    for name, interval in found.items():
        for end, value in zip(("estimate", "lower", "upper"), interval, strict=True):
            setattr(row, f"{name}_{end}", value)


def _judge_reading(row: ForPercentile, reading: Reading, stress: Stress | None) -> None:
    """Fit one reading of the sheet, and judge its precision.

    The limits are the data's own, so they hold however the test was run.
    """
    lives = reading.lives.with_intervals().sample
    has_target = bool(row.factor or row.margin)
    row.failures_seen = lives.failures
    row.decision = "continue" if has_target else None
    conditions.compare_with_plan(row, reading.lives, known(row.n), known(row.duration))
    try:
        fit = fit_of(row, reading, stress)
    except fits.NoFitError as reason:
        row.notes.append(reason.cause)
        return
    life = fits.percentile(fit.lives.family, row.share)
    [found] = fits.intervals(fit, [life], (1 - row.confidence) / 2, "calibrated")
    row.life_estimate, row.life_lower, row.life_upper = found.exp()
    if (width := (found.upper - found.lower) / 2) < LARGEST_LOG:
        row.achieved_factor = math.exp(width)
    else:
        row.achieved_factor = math.inf
    if row.margin:
        row.life_lower = (
            fits.intervals(fit, [life], 1 - row.confidence, "calibrated")[0].exp().lower
        )
        row.life_upper, row.achieved_margin = math.inf, row.life_estimate - row.life_lower
    _fill_parameters(row, fit, stress)
    row.notes += fits.few_failure_notes(lives, len(fit.theta[0]), "calibrated")
    if stress and fit.theta[0, 2] >= 0:
        row.deviate("Items lasted longer at the higher levels, so the result in use is in doubt.")
    elif has_target and not (
        misses(row.achieved_factor, row.factor) or misses(row.achieved_margin, row.margin)
    ):
        row.decision = "accept"
