"""The failures so far, and those to expect with their prediction interval."""

import math
from dataclasses import replace
from itertools import pairwise

import numpy as np

from lifeplan.commands.forecast.row import ForecastRow
from lifeplan.core.inference.aged_fleet import AgedFleet
from lifeplan.errors import InputError
from lifeplan.output.plots.charts import Chart, Curve, Mark, by_curve, mark_text
from lifeplan.output.report import Report
from lifeplan.study.numbers import assurance_percent
from lifeplan.study.row import known
from lifeplan.wording import prefixed

_BLACK = 6
_MOST_PERIODS = 240


def chart(report: Report[ForecastRow]) -> Chart:
    """Describe the forecast's plot."""
    first = report.rows[0]
    period = first.reading and first.reading.lives.period
    if period and len(report.rows) == 1 and first.asked.duration and first.has_own_items:
        return _returns_by_period(first, period)
    groups = by_curve(report, report.rows, lambda row: row.changed(duration=None, failures=None))
    ends = [time for row in report.rows for time in (row.duration, row.duration_upper) if time]
    if not (end := max((time for time in ends if time < math.inf), default=0)):
        raise InputError("That failure may never come, so there is nothing to draw.")
    times = np.linspace(0, 1.2 * end, 80 if report.gives("data") else 400).tolist()
    curves, bands, marks = [], [], []
    for colour, (name, rows) in enumerate(groups.items()):
        first = rows[0]
        fleet, before, tail = known(first.fleet), first.failures_before, (1 - first.confidence) / 2
        if before and (history := _so_far(first, "" if colour else "failures so far")):
            curves.append(history)
        expected = [before + fleet.expected_failures(time) for time in times]
        lower, upper = before + np.array([fleet.failure_limits(time, tail) for time in times]).T
        curves.append(Curve(name or "expected failures", times, expected, colour))
        band = prefixed(name, f"{assurance_percent(first.confidence)} prediction interval")
        bands.append(Curve(band, times, upper, colour, floor=lower))
        for row in rows:
            if row.expected_failures is None:
                y = float(known(row.failures))
            else:
                y = before + row.expected_failures
            text = mark_text(report, f"{y:.4g} failures by {row.duration:.5g}")
            marks.append(Mark(known(row.duration), y, text, colour, left=True, above=True))
    x_label = f"time from now ({report.rows[0].unit or 'time units'})"
    return Chart("Failures to expect", x_label, "failures", curves, marks, bands, whole="y")


def _returns_by_period(row: ForecastRow, period: float) -> Chart:
    """The returns in each past period of a warranty table, and those to expect in each to come."""
    lives, fleet, tail = known(row.reading).lives, row.fleet, (1 - row.confidence) / 2
    assert isinstance(fleet, AgedFleet) and lives.started is not None
    sample, duration = lives.sample, known(row.duration)
    ends = lives.started + np.where(sample.failed, sample.upper, sample.lower)
    ago = np.round((ends.max() - ends[sample.failed]) / period).astype(int)
    past = np.bincount(ago, sample.count[sample.failed], minlength=1)
    periods = min(math.ceil(duration / period - 1e-9), _MOST_PERIODS)
    edges = np.minimum(period * np.arange(periods + 1), duration).tolist()
    coming = [(replace(fleet, since=start), end) for start, end in pairwise(edges)]
    expected = [part.expected_failures(end) for part, end in coming]
    lower, upper = np.array([part.failure_limits(end, tail) for part, end in coming]).T
    numbers = np.arange(1, periods + 1)
    curves = [
        Curve("returns so far", -np.arange(len(past)), past, _BLACK, "points"),
        Curve("expected returns", numbers, expected, 0, "dotted line"),
    ]
    sides = np.repeat(numbers, 2) + np.tile([-0.5, 0.5], periods)
    label = f"{assurance_percent(row.confidence)} prediction interval"
    band = Curve(label, sides, np.repeat(upper, 2), 0, floor=np.repeat(lower, 2))
    x_label = "period; 0 is the last in the table"
    return Chart("Returns by period", x_label, "returns", curves, [], [band], whole="x")


def _so_far(row: ForecastRow, label: str) -> Curve:
    """The failures on a clock that ends now, if the file has one. Otherwise only their number."""
    lives = known(row.reading).lives
    sample = lives.sample
    ends = np.where(sample.failed, sample.upper, sample.lower)
    if sample.entry is not None:
        ends = ends - sample.entry
    if lives.started is not None:
        ends = ends + lives.started
    if not np.allclose(ends[~sample.failed], ends.max()):
        return Curve(label, [0], [sample.failures], _BLACK, "points")
    order = np.argsort(ends[sample.failed])
    clock = np.concatenate(([0], ends[sample.failed][order], [ends.max()])) - ends.max()
    counts = np.concatenate(([0], sample.count[sample.failed][order].cumsum(), [sample.failures]))
    return Curve(label, clock, counts, _BLACK, "steps")
