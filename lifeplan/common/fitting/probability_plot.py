"""The probability plot: data and fitted lines, on axes where the distribution is straight."""

import math
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from lifeplan import limits
from lifeplan.common.fitting import fits
from lifeplan.core.arrays import FloatArray, IntArray
from lifeplan.core.distributions.lives import LifeDistribution
from lifeplan.core.inference.fit import Fit
from lifeplan.core.inference.fitted_lives import FittedLife
from lifeplan.core.inference.life_data import Sample
from lifeplan.core.inference.profile_limits import LogPercentile
from lifeplan.core.inference.survival_curve import plotting_positions
from lifeplan.output.plots.charts import Chart, Curve, Mark, check_size
from lifeplan.study.numbers import assurance_percent, plain, significant
from lifeplan.wording import capitalised, counted

_PERCENTS = (1e-4, 1e-3, 0.01, 0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 30, 50, 70, 90, 95, 99, 99.9, 99.99)
_MOST_POINTS = 400
_BLACK = 6


class Line(NamedTuple):
    """A fitted distribution, and the data that it is for, if any."""

    label: str
    location: float  # the log of its scale
    sigma: float
    sample: Sample | None = None


class Band(NamedTuple):
    """Limits on every percentile of the last line."""

    fit: Fit
    confidence: float
    method: str
    is_one_sided: bool = False


def probability_plot(
    family: LifeDistribution, lines: Sequence[Line], share: float, x_label: str, band: Band | None
) -> Chart:
    """Describe the plot of these lines and their data, with the percentile marked."""
    check_size(len(lines), most=limits.PROBABILITY_PLOT_LINES)
    points = [_points(family, line.sample) for line in lines]
    z_share = _z(family, share)
    heights = np.concatenate(
        [[z_share, _z(family, 0.01), _z(family, 0.5)], *(z for _, z in points)]
    )
    span = np.array([heights.min() - 0.3, heights.max() + 0.3])
    curves = []
    for place, (line, (times, z)) in enumerate(zip(lines, points, strict=True)):
        colour = _BLACK if line.sample is None and line is lines[-1] and band else place % _BLACK
        if len(times):
            curves.append(
                Curve(line.label, times, z, colour, "points" if place < _BLACK else "squares")
            )
        label = "" if len(times) else line.label
        curves.append(Curve(label, _times(line.location + line.sigma * span), span, colour))
    ends = np.concatenate([curve.x for curve in curves])
    marks = []
    if band:
        curves += _limits(band, span, colour)
        life = float(_times(lines[-1].location + lines[-1].sigma * z_share))
        marks.append(
            Mark(life, z_share, f"{fits.life_name(share)} = {significant(life).text}", colour)
        )
    return Chart(
        f"{capitalised(family.title)} probability plot",
        x_label,
        "percent failed",
        curves,
        marks,
        log_x=True,
        window=(ends.min() / 1.5, ends.max() * 1.5, *span),
        y_ticks=_ticks(family, span),
        facts=_facts(family, lines),
    )


def with_curve(chart: Chart, family: LifeDistribution, label: str, life: FittedLife) -> Chart:
    """Add a life that is not straight on the plot's axes."""
    assert chart.window is not None
    times = np.geomspace(chart.window[0], chart.window[1], 200)
    hazards = np.clip(life.hazards(life.best, np.log(times))[0], 1e-300, 700)
    curve = Curve(
        label, times, family.each_z_at(hazards), _BLACK, "line" if life.modes[1:] else "dashed"
    )
    return chart._replace(curves=[*chart.curves, curve])


def _facts(family: LifeDistribution, lines: Sequence[Line]) -> str:
    """The counts, and the parameters of the last line if the others share its shape."""
    samples = [line.sample for line in lines if line.sample is not None]
    failures, items = sum(s.failures for s in samples), sum(s.items for s in samples)
    facts = [f"{counted(failures, 'failure')} among {counted(items, 'item')}"] if items else []
    if len({line.sigma for line in lines}) == 1:
        life, scale = family.with_sigma(lines[-1].sigma), float(_times(lines[-1].location))
        facts.append(f"{life.dispersion_name} {life.dispersion:.3g}")
        where = " in use" if len(lines) > 1 else ""
        facts.append(f"{life.scale_name}{where} {significant(scale, 4):.10g}")
    return "; ".join(facts)


def _times(logs: Any) -> FloatArray:
    """Kept within what an axis can show."""
    return np.asarray(np.exp(np.clip(logs, -160, 160)))


def _z(family: LifeDistribution, share: float) -> float:
    return family.z_at(-math.log1p(-share))


def _points(family: LifeDistribution, sample: Sample | None) -> tuple[FloatArray, FloatArray]:
    if sample is None or not sample.failures:
        return np.empty(0), np.empty(0)
    times, shares = plotting_positions(sample)
    # Thinned evenly up the axis, so that the tails keep every point.
    steps = np.floor(np.log(-np.log1p(-shares)) * _MOST_POINTS / 10)
    if len(times) > _MOST_POINTS:
        kept: IntArray | slice = np.unique(steps, return_index=True)[1]
    else:
        kept = slice(None)
    return times[kept], np.array([_z(family, share) for share in shares[kept]])


def _limits(band: Band, span: FloatArray, colour: int) -> list[Curve]:
    z = np.linspace(span[0], span[1], 25)
    tail = (1 - band.confidence) / (1 if band.is_one_sided else 2)
    found = fits.intervals(band.fit, list(map(LogPercentile, z.tolist())), tail, band.method)
    _, lower, upper = _times(found).T
    level = assurance_percent(band.confidence)
    if band.is_one_sided:
        return [Curve(f"{level} lower limit", lower, z, colour, "dashed")]
    return [
        Curve(f"{level} limits", lower, z, colour, "dashed"),
        Curve("", upper, z, colour, "dashed"),
    ]


def _ticks(family: LifeDistribution, span: FloatArray) -> dict[float, str]:
    ticks: dict[float, str] = {}
    for percent in _PERCENTS:
        z = _z(family, percent / 100)
        if span[0] <= z <= span[1] and z - max(ticks, default=-math.inf) > np.ptp(span) / 30:
            ticks[z] = plain(percent)
    return ticks
