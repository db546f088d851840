"""The power against the true ratio; for a finished test, each ratio's p-value, or the fits."""

import math

import numpy as np

from lifeplan.commands.compare.fit import groups_of, joint_fit, own_fits
from lifeplan.commands.compare.row import CompareRow
from lifeplan.commands.compare.solve import comparison_of, size_of, tests_of
from lifeplan.common.fitting.probability_plot import Line, probability_plot
from lifeplan.errors import InputError
from lifeplan.output.plots.charts import Chart, Curve, Mark, check_size, labelled
from lifeplan.output.report import Report
from lifeplan.study.numbers import assurance_percent
from lifeplan.study.row import known

_RATIO = "true ratio (B's mean life over A's)"


def chart(report: Report[CompareRow]) -> Chart:
    """Describe the comparison's plot."""
    if any(
        row.data and (row.distribution != "exponential" or not row.total_time_a)
        for row in report.rows
    ):
        return _probability_plot(report)
    if not report.fills("p_value"):
        return _power(report)
    if report.fills("actual_power"):
        raise InputError("Plans and finished tests cannot share a plot. Draw them apart.")
    curves, marks = [], []
    for colour, label, row in labelled(report):
        tests = tests_of(row)
        ends = [end for end in (*tests.limits("two-sided", 0.995), 1.0) if 0 < end < math.inf]
        ratios = np.geomspace(min(ends) / 1.5, max(ends) * 1.5, 300).tolist()
        curves.append(
            Curve(label, ratios, [tests.p_value(row.alternative, x) for x in ratios], colour)
        )
        marks.append(Mark(1.0, known(row.p_value), f"equal: p = {row.p_value:.3g}", colour))
    return Chart("The p-value of each ratio", _RATIO, "p-value", curves, marks, log_x=True)


def _power(report: Report[CompareRow]) -> Chart:
    curves, marks = [], []
    for colour, label, row in labelled(report):
        test = comparison_of(row)
        ratio, power = known(row.ratio), known(row.actual_power)
        widest = min(max(ratio, 1 / ratio) ** 1.5, 100)
        low, high = {"greater": (1, widest), "less": (1 / widest, 1)}.get(
            row.alternative, (1 / widest, widest)
        )
        ratios = np.geomspace(low, high, 61).tolist()
        curves.append(Curve(label, ratios, [test.power(size_of(row), x) for x in ratios], colour))
        text = "" if label else assurance_percent(power)
        marks.append(Mark(ratio, power, text, colour))
    return Chart(
        "Power against the ratio",
        _RATIO,
        "chance of showing a difference",
        curves,
        marks,
        log_x=True,
    )


def _probability_plot(report: Report[CompareRow]) -> Chart:
    """Each product's own line, so that a difference in shape shows."""
    check_size(len(report.rows), most=1)
    [row] = report.rows
    groups = groups_of(row.asked)
    joint, lines = joint_fit(row, groups), []
    for place, own in enumerate(own_fits(row, groups)):
        if own is None or joint.is_sigma_known:
            fit = joint
        else:
            fit = own
        if fit is joint:
            location = fit.location(np.array([[place]]))[0]
        else:
            location = fit.location()
        sample = groups.reading.sample.part(groups.rows[place])
        lines.append(Line(groups.names[place], float(location[0]), float(fit.sigma[0]), sample))
    x_label = f"time ({row.unit or 'time units'})"
    return probability_plot(joint.lives.family, lines, row.share, x_label, None)
