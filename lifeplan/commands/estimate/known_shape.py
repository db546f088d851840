"""Estimates with exact limits: for a constant rate, or a known shape, where t^shape has one."""

import math

import numpy as np

from lifeplan.commands.estimate.figures import (
    extrapolation_notes,
    fill_figures,
    tail_of,
    time_on_test,
)
from lifeplan.commands.estimate.row import EstimateRow
from lifeplan.common.cautions import fit_notes
from lifeplan.common.fitting.fits import SIGNIFICANT, Interval, life_name
from lifeplan.core.distributions.lives import EXPONENTIAL, LifeDistribution, Lognormal, Weibull
from lifeplan.core.inference.life_data import Sample
from lifeplan.core.inference.mean_life import Estimate, Likelihood, estimate, no_narrower_than_exact
from lifeplan.core.inference.model_checks import check_constant_rate
from lifeplan.core.search.scalar import greatest
from lifeplan.inputs.data.reading import Lives
from lifeplan.inputs.units import fit_hours
from lifeplan.study.numbers import assurance_percent, rounded_down, rounded_up
from lifeplan.study.row import known
from lifeplan.wording import Note

_FEWEST_TO_CHECK = 5
# With fewer failures in intervals, limits can cover 2 points too little.
_FEWEST_FOR_LIMITS = 100
_APPROXIMATE = (
    "With so few failures in intervals, the limits are approximate and may be too narrow."
)


def fill_known_shape(row: EstimateRow, whole: Sample, own: Sample, lives: Lives) -> None:
    """Give the row exact limits, from the failures in `own` and the time in `whole`."""
    life, longest = Weibull(row.shape or 1.0), whole.longest
    likelihood = Likelihood(
        whole if life == EXPONENTIAL else whole.scaled(1 / longest).powered(life.shape)
    )

    def scale_of(theta: float) -> float:
        if life == EXPONENTIAL:
            return theta
        return longest * float(theta**life.sigma)

    by_failure = row.termination == "failures" and row.group in (None, "all")
    found = estimate(likelihood, own.failures, tail_of(row), stopped_by_failure=by_failure)
    if lives.is_coarsened:
        found = no_narrower_than_exact(found, own.failures, tail_of(row))
    if life == EXPONENTIAL:
        row.total_time = likelihood.total_time
    else:
        row.total_time = time_on_test(whole)
    _fill_figures(row, life, Interval(*map(scale_of, (found.theta, found.lower, found.upper))))
    if life == EXPONENTIAL:
        row.notes += fit_notes(row.unit, is_shown=not row.shape)
    if found.std_error is None:
        row.notes.append(_one_limit_note(found, own.failures, is_shape_known=bool(row.shape)))
        if found.lower and row.sides != "lower":
            alone = estimate(likelihood, 0, 2 * tail_of(row), stopped_by_failure=False).lower
            row.notes.append(_one_sided_note(row, life, scale_of(alone)))
        return
    row.std_error = found.std_error * (life.sigma * (row.theta / found.theta))
    if life != EXPONENTIAL:
        reached = 1 - life.reliability(longest, known(row.scale))
        row.notes += extrapolation_notes(row, longest, reached)
    if not row.shape:
        # Intervals do not say when another mode took an item.
        are_ages_hidden = own.failures < whole.failures and whole.grouped.any()
        has_ages = lives.has_ages and not lives.replaced
        _check_constant_rate(
            row,
            own,
            can_check=has_ages and not are_ages_hidden,
            is_repaired=lives.layout == "repairs",
        )
    if not found.is_exact and own.failures < _FEWEST_FOR_LIMITS:
        row.notes.append(_APPROXIMATE)


def fill_known_sigma(row: EstimateRow, lives: Sample) -> None:
    """Give the row its figures for lognormal lives with a known sigma.

    With no failure, find the median at which all would survive with one tail's chance.
    """
    life = Lognormal(known(row.sigma))

    def lower_limit(tail: float) -> float:
        def slack(median: float) -> float:
            ends = (lives.lower, lives.lower - lives.time_at_risk)
            z = np.log(np.maximum(ends, 1e-300) / median) / life.sigma
            at_end, at_entry = life.cumulative_hazards(z) @ lives.count
            return float(at_end - at_entry + math.log(tail))

        return greatest(slack, lives.longest, 1e-60, 1e60) or 0.0

    row.total_time = lives.exposure
    _fill_figures(row, life, Interval(math.inf, lower_limit(tail_of(row)), math.inf))
    row.notes.append("With no failure there is only a lower limit.")
    if row.sides != "lower":
        row.notes.append(_one_sided_note(row, life, lower_limit(2 * tail_of(row))))


def _fill_figures(row: EstimateRow, life: LifeDistribution, scale: Interval) -> None:
    percentile = life.time_at(-math.log1p(-row.share))
    reliability = None
    if time := row.mission_time:
        chances = (s and (1.0 if s == math.inf else life.reliability(time, s)) for s in scale)
        reliability = Interval(*chances)
    mean, b_life = (
        Interval(*(s * ratio for s in scale)) for ratio in (life.mean_per_scale, percentile)
    )
    fill_figures(row, scale.estimate, mean, b_life, reliability)


def _one_sided_note(row: EstimateRow, life: LifeDistribution, scale: float) -> str:
    if row.distribution == "exponential":
        fit = rounded_up(fit_hours(row.unit) / scale).text
        figure = f"the mean life is at least {rounded_down(scale).text} ({fit} FIT)"
    else:
        b_life = rounded_down(scale * life.time_at(-math.log1p(-row.share))).text
        figure = f"the {life_name(row.share)} life is at least {b_life}"
    return Note(
        f"It is one end of a two-sided interval. At {assurance_percent(row.confidence)} one-sided, "
        f"as vendors quote it, {figure}.",
        "For that, add --sides lower.",
    )


def _one_limit_note(found: Estimate, failures: int, *, is_shape_known: bool) -> str:
    if found.lower and is_shape_known:
        return "With no failure there is only a lower limit."
    if found.lower:
        return (
            "With no failure there is only a lower limit, and no way to tell whether the failure "
            "rate is constant."
        )
    if failures:
        return "Every item failed at once or by its first inspection: there is only an upper limit."
    return "No item is known to have survived any time, so there is no limit."


def _check_constant_rate(
    row: EstimateRow, lives: Sample, *, can_check: bool, is_repaired: bool
) -> None:
    if lives.failures < _FEWEST_TO_CHECK:
        row.notes.append("There are too few failures to tell whether the failure rate is constant.")
        return
    if (check := check_constant_rate(lives) if can_check else None) is None:
        row.notes.append("These data cannot tell whether the failure rate is constant.")
        return
    row.weibull_shape, row.weibull_scale, row.weibull_b10 = check.shape, check.scale, check.b10
    row.exponential_p_value = check.p_value
    if check.p_value < SIGNIFICANT and not is_repaired:
        row.notes.append(
            Note(
                f"There is evidence of {'wear-out' if check.wears_out else 'early failures'}. If "
                "the failure rate is not constant, every exponential plan and limit is in doubt.",
                "Fit the lives with --distribution weibull.",
            )
        )
