"""The probability plot of a fit; for a constant rate, the observed and the fitted survival."""

import math
from dataclasses import replace

import numpy as np

from lifeplan.commands.estimate.fit import levels_of
from lifeplan.commands.estimate.observations import Observations, observations_of
from lifeplan.commands.estimate.row import EstimateRow
from lifeplan.common import stress_view
from lifeplan.common.fitting import modes
from lifeplan.common.fitting.fits import life_name
from lifeplan.common.fitting.probability_plot import Band, Line, probability_plot, with_curve
from lifeplan.common.fitting.stressed_lives import fit_of, with_some_ages
from lifeplan.common.keys.lives import life_in
from lifeplan.core.arrays import FloatArray
from lifeplan.core.distributions.lives import FAMILIES
from lifeplan.core.inference.fit import Fit
from lifeplan.core.inference.fitted_lives import FittedLife
from lifeplan.core.inference.rank_regression import median_ranks
from lifeplan.core.inference.survival_curve import observed_survival
from lifeplan.core.inference.threshold import past
from lifeplan.errors import InputError
from lifeplan.inputs.data.reading import Lives
from lifeplan.output.plots.charts import Chart, Curve, Mark, check_size
from lifeplan.output.report import Report
from lifeplan.study.numbers import assurance_percent
from lifeplan.study.row import known
from lifeplan.wording import counted

_MOST_POINTS = 2000
_BLACK = 6


def chart(report: Report[EstimateRow]) -> Chart:
    """Describe the estimate's plot."""
    overall = [row for row in report.rows if row.mode == "all" and row.group in (None, "all")]
    overall = overall or list(report.rows[:1])  # one mode's own result
    by_file = {row.data: row for row in overall}
    if any(row.distribution != "exponential" or row.extrapolation for row in overall):
        return _probability_plot(report, overall)
    check_size(len(by_file), most=4)
    curves = []
    for colour, row in enumerate(by_file.values()):
        lives = known(row.fitted_to).lives
        name = f"{row.data}: " if len(by_file) > 1 else ""
        longest = 2 * (row.theta if row.std_error else row.theta_lower)
        if lives.has_ages:
            curves.append(_observed(lives, f"{name}observed", colour, row.acceleration))
            longest = curves[-1].x[-1]
        ages = np.linspace(0, longest, 200)
        shade = colour if name else 1
        if row.std_error:
            curves.append(
                Curve(
                    f"{name}fitted, theta = {row.theta:.5g}", ages, np.exp(-ages / row.theta), shade
                )
            )
        limits = [limit for limit in (row.theta_lower, row.theta_upper) if 0 < limit < np.inf]
        for place, limit in enumerate([] if name else limits):
            if place:
                label = ""
            else:
                label = "confidence limits" if len(limits) > 1 else "confidence limit"
            curves.append(Curve(label, ages, np.exp(-ages / limit), 7, "dashed"))
    x_label = f"time ({overall[0].unit or 'time units'})"
    is_observed = any(curve.label.endswith("observed") for curve in curves)
    if is_observed:
        title = "Observed and fitted survival"
    else:
        title = "Fitted survival"
    return Chart(title, x_label, "share surviving", curves)


def _observed(lives: Lives, label: str, colour: int, acceleration: float) -> Curve:
    if lives.inspections and lives.removed is None:
        times = lives.inspections.times * acceleration
        survival = np.cumprod(1 - lives.inspections.shares_failed)
    else:
        times, survival = observed_survival(lives.sample)
    shown = np.unique(np.linspace(0, len(times) - 1, _MOST_POINTS).astype(int))
    points = np.append(0.0, times[shown]), np.append(1.0, survival[shown])
    return Curve(label, *points, colour, "points" if lives.sample.grouped.any() else "steps")


def _probability_plot(report: Report[EstimateRow], overall: list[EstimateRow]) -> Chart:
    if len(overall) > 1:
        raise InputError("A probability plot shows one fit. Narrow the sweep, or leave --plot out.")
    [row], x_label = overall, f"time ({overall[0].unit or 'time units'})"
    observed = observations_of(row.asked)
    if row.mode != "all":
        observed = replace(
            observed, in_use=modes.only(observed.in_use, observed.in_use.mode_names.index(row.mode))
        )
    if row.threshold:
        observed = replace(observed, in_use=past(observed.in_use, row.failure_free_time))
        x_label = f"{x_label} past the threshold of {row.threshold:.5g}"
    if row.combined and not observed.reading.groups:
        return _of_modes(row, observed, x_label)
    chart = _of_one_life(report, row, observed, x_label)
    return _with_regression(chart, row, observed) if row.r_squared else chart


def _of_modes(row: EstimateRow, observed: Observations, x_label: str) -> Chart:
    """A line for each mode, and the product's own curve. With a fitted law they are all in use."""
    life, sample, family = known(row.combined), observed.in_use, FAMILIES[row.distribution]
    lines, curves = [], []
    for mode in life.modes:
        has_points = mode.name in sample.mode_names and not observed.covariates
        own = modes.only(sample, sample.mode_names.index(mode.name)) if has_points else None
        sigma = 1 / mode.best[0]
        if mode.family.name == family.name:
            lines.append(Line(mode.name, mode.origin + mode.best[1] * sigma, sigma, own))
        else:
            curves.append((mode.name, FittedLife([mode])))
    chart = probability_plot(family, lines, row.share, x_label, None)
    for label, curved in (*curves, ("all modes together", life)):
        chart = with_curve(chart, family, label, curved)
    text = f"{life_name(row.share)} = {known(row.combined_life):.5g}"
    mark = Mark(known(row.combined_life), family.z_at(-math.log1p(-row.share)), text, _BLACK)
    facts = f"{counted(sample.failures, 'failure')} among {counted(sample.items, 'item')}"
    return chart._replace(marks=[mark], facts=facts)


def _with_regression(chart: Chart, row: EstimateRow, observed: Observations) -> Chart:
    """Add the regression's line, and the median ranks that it goes through."""
    family = FAMILIES[row.distribution]
    life = family.with_dispersion(getattr(row, f"regression_{family.dispersion_name}"))
    times, shares = median_ranks(observed.in_use, is_exact=row.ranks == "exact")
    shown = np.unique(np.linspace(0, len(times) - 1, _MOST_POINTS).astype(int))
    z = family.each_z_at(-np.log1p(-shares[shown]))
    span = np.array(known(chart.window)[2:])
    line = getattr(row, f"regression_{family.scale_name}") * np.exp(life.sigma * span)
    curves = [
        Curve("median ranks", times[shown], z, 1, "squares"),
        Curve(f"rank regression on {row.regression}", line, span, 1),
    ]
    return chart._replace(curves=[*chart.curves, *curves])


def _of_one_life(
    report: Report[EstimateRow], row: EstimateRow, observed: Observations, x_label: str
) -> Chart:
    family, sample = FAMILIES[row.distribution], observed.in_use
    x = observed.x(np.arange(len(sample.lower)))
    if observed.known or row.acceleration != 1:
        label = "in use"
    else:
        label = "data"
    if x is None and not row.threshold and (lines := _group_lines(report, observed)):
        return probability_plot(family, lines, row.share, x_label, None)
    if row.given("shape", "sigma") and row.log_likelihood is None and x is None:
        return _with_known_shape(row, Line(label, 0.0, life_in(row).sigma, sample), x_label)
    fit = fit_of(row, sample if observed.reading.lives.has_times else with_some_ages(sample), x)
    line = Line(label, float(fit.location()[0]), float(fit.sigma[0]), sample)
    lines = [line]
    if x is not None:
        in_use = line._replace(label=f"use{stress_view.use_conditions(row)}", sample=None)
        lines = [*_level_lines(observed, fit, x), in_use]
    # The limits of a fitted threshold are wider than those of the line past it.
    band = None if row.threshold else Band(fit, row.confidence, row.limits, row.sides == "lower")
    return probability_plot(family, lines, row.share, x_label, band)


def _with_known_shape(row: EstimateRow, line: Line, x_label: str) -> Chart:
    """Describe the probability plot for a known shape.

    Its exact limits are parallel lines. With no estimate, the line is the one limit.
    """
    life = life_in(row)
    means = [mean for mean in (row.theta, row.theta_lower, row.theta_upper) if 0 < mean < math.inf]
    if not means:
        raise InputError("These data put no limit on the life, so there is nothing to draw.")
    line = line._replace(location=math.log(means[0] / life.mean_per_scale))
    if not row.std_error:
        line = line._replace(label="the one limit", sample=None)
    chart = probability_plot(life, [line], row.share, x_label, None)
    drawn, label = chart.curves[-1], f"{assurance_percent(row.confidence)} limits"
    limits = [
        drawn._replace(label="" if place else label, x=drawn.x * (mean / means[0]), style="dashed")
        for place, mean in enumerate(means[1:])
    ]
    return chart._replace(curves=[*chart.curves, *limits])


def _level_lines(observed: Observations, fit: Fit, x: FloatArray) -> list[Line]:
    lines, levels = [], observed.reading.levels
    for rows in levels_of(x)[::-1]:
        at = {kind: float(levels[kind][rows[0]]) for kind in observed.covariates}
        words = stress_view.level_words(
            at.get("celsius"), at.get("humidity"), at.get("stress"), observed.row.stress_unit
        )
        label = ", ".join(words).replace("a stress of", "stress")
        sample = observed.in_use.part(rows)
        if sample.failures and observed.reading.lives.has_times:
            location = float(fit.location(x[:, rows[:1]])[0, 0])
            lines.append(Line(label, location, float(fit.sigma[0]), sample))
    return lines


def _group_lines(report: Report[EstimateRow], observed: Observations) -> list[Line]:
    fitted = {row.group: row for row in report.rows[1:] if row.std_error}
    return [
        Line(
            group,
            math.log(known(row.scale or row.median)),
            life_in(row).sigma,
            observed.in_use.part(rows),
        )
        for group, rows in (observed.reading.groups or {}).items()
        if (row := fitted.get(group))
    ]
