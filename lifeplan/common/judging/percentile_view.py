"""The verdict on a test for a percentile, in words and as a plot."""

import math
from collections.abc import Callable, Sequence
from typing import TypeVar

import numpy as np

from lifeplan.common.fitting import fits
from lifeplan.common.fitting.fits import life_name
from lifeplan.common.fitting.probability_plot import Band, Line, probability_plot
from lifeplan.common.judging import verdict
from lifeplan.common.judging.estimate_view import precision_finding
from lifeplan.common.judging.percentile_verdict import Stress, fit_of
from lifeplan.common.precision.percentiles import ForPercentile
from lifeplan.errors import InputError
from lifeplan.output.blocks import Block
from lifeplan.output.plots.charts import Chart, check_size
from lifeplan.output.report import Report
from lifeplan.study.numbers import assurance_percent
from lifeplan.study.row import Name, known
from lifeplan.wording import counted

_Row = TypeVar("_Row", bound=ForPercentile)
_PARAMETERS = {
    "shape": "Weibull shape is {}",
    "sigma": "standard deviation of ln(life) is {}",
    "activation_energy": "activation energy is {} eV",
    "stress_exponent": "stress exponent is {}",
}
_COLUMNS = ForPercentile.names(
    "decision",
    "failures_seen",
    "life_estimate",
    "life_lower",
    "life_upper",
    "achieved_factor",
    "achieved_margin",
)


def _finding(report: Report[ForPercentile], row: ForPercentile) -> verdict.Finding:
    """State the estimate, its limits and the verdict in words."""
    start = f"with {counted(known(row.failures_seen), 'failure')}"
    if row.life_estimate is None:
        return precision_finding(row.decision, f"{start}, there is no estimate yet", "")
    lower, upper = report.text(row, "life_lower"), report.text(row, "life_upper")
    if row.life_upper == math.inf:
        span = f"at least {lower}"
    else:
        span = f"between {lower} and {upper}"
    estimate = (
        f"{start}, the {fits.life_name(row.share)} life is about "
        f"{report.with_unit(row, 'life_estimate')}, "
        f"and {span} with {assurance_percent(row.confidence)} confidence"
    )
    text = f"The planning value was {report.with_unit(row, 'life')}." if row.life else ""
    if row.margin:
        reached, target = row.names("achieved_margin", "margin")
    else:
        reached, target = row.names("achieved_factor", "factor")
    if row.decision:
        text += (
            f" That is a {target} of {report.text(row, reached)}, and the target is "
            f"{report.text(row, target)}."
        )
    for name, words in _PARAMETERS.items():
        if getattr(row, f"{name}_estimate", None) is not None:
            ends = ("estimate", "lower", "upper")
            value, lower, upper = (report.text(row, Name(f"{name}_{end}")) for end in ends)
            text += f" The fitted {words.format(value)}, with limits of {lower} and {upper}."
    return precision_finding(row.decision, estimate, text.strip())


def view(
    report: Report[_Row],
    results: Sequence[Name],
    plan: Callable[[Report[_Row], _Row], str],
    details: Sequence[Name],
) -> list[Block]:
    """Lay out the plan, and the verdict if there are data."""
    return verdict.view(report, [*results, *_COLUMNS], plan, _finding, details)


def chart(report: Report[_Row], stress_of: Callable[[_Row], Stress | None]) -> Chart:
    """Describe the probability plot of the test's data."""
    check_size(len(report.rows), most=1)
    [row] = report.rows
    if row.life_estimate is None:
        raise InputError("There is no fit to draw yet. Leave --plot out.")
    reading, stress = known(row.reading), stress_of(row)
    fit, sample = fit_of(row, reading, stress), reading.lives.with_intervals().sample
    lines = [Line("data", float(fit.location()[0]), float(fit.sigma[0]), sample)]
    if stress:
        levels = reading.levels[stress.kind]
        lines = [lines[0]._replace(label="in use", sample=None)]
        for level in np.unique(levels[sample.failed]):
            location = float(fit.location(stress.covariate(np.array([[level]])))[0, 0])
            if stress.kind == "celsius":
                label = f"{level:.6g} C"
            else:
                label = f"stress {level:.6g}"
            lines.insert(
                0,
                Line(
                    label, location, lines[-1].sigma, sample.part(np.flatnonzero(levels == level))
                ),
            )
    band = Band(fit, row.confidence, "calibrated", bool(row.margin))
    return probability_plot(
        fit.lives.family, lines, row.share, f"time ({row.unit or 'time units'})", band
    )


def requirement(report: Report[ForPercentile], row: ForPercentile) -> str:
    """State the B-life that is to be measured, and how well."""
    text = f"The {life_name(row.share)} life, by which {100 * row.share:g}% fail in use, is to be"
    confidence = f"with {assurance_percent(row.confidence)} confidence"
    if row.factor:
        return f"{text} measured to within a factor of {report.text(row, 'factor')}, {confidence}."
    if row.margin:
        return f"{text} measured to within {report.with_unit(row, 'margin')}, {confidence}."
    return f"{text} measured."
