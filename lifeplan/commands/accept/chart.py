"""The chance of acceptance against the true mean life; for a sweep of n, the power."""

from lifeplan import limits
from lifeplan.commands.accept.row import AcceptRow
from lifeplan.commands.accept.rules import rule_of
from lifeplan.common import operating
from lifeplan.common.judging import chart as verdict_chart
from lifeplan.common.keys.lives import life_in
from lifeplan.common.keys.two_risks import is_pass_fail
from lifeplan.output.plots.charts import (
    Chart,
    Curve,
    Mark,
    against_n,
    all_by_trial,
    in_unit,
    labelled,
    sweeps_n,
)
from lifeplan.output.report import Report
from lifeplan.simulation.rigs import mean_trials
from lifeplan.study.numbers import risk_percent
from lifeplan.study.row import known


def chart(report: Report[AcceptRow]) -> Chart:
    """Describe the acceptance test's plot."""
    if report.fills("decision"):
        return verdict_chart.chart(report)
    if (
        sweeps_n(report)
        and report.gives("theta1", "reliability1", "ratio")
        and (report.gives("duration") or not report.fills("duration"))
    ):
        y_label = "power (probability of rejecting theta1)"
        return against_n(report, AcceptRow.name("power"), y_label, "Power against n")
    if sweeps_n(report) and len(report.rows) > limits.PLOT_CURVES:
        if report.gives("duration") or not report.fills("duration"):
            if report.fills("theta1"):
                y_label = in_unit(report, "theta1")
            else:
                y_label = "reliability1"
            return against_n(
                report,
                AcceptRow.name("theta1" if report.fills("theta1") else "reliability1"),
                y_label,
                "The mean life detected, against the sample size",
            )
        y_label = in_unit(report, "duration")
        return against_n(report, AcceptRow.name("duration"), y_label, "Duration against n")
    all_by_trial(report, is_pass_fail)
    axis = operating.axis_of(report)
    curves, marks = [], []
    for colour, label, row in labelled(report):
        rule, (good, bad) = rule_of(row), _products(row)
        if row.alternative == "two-sided":
            scales = operating.scales_around(good * good / bad, bad)
        else:
            scales = operating.scales_around(good, bad)
        truths = [axis.truth(row, scale) for scale in scales]
        curves.append(Curve(label, truths, [rule.p_accept(scale) for scale in scales], colour))
        alpha, beta = known(row.exact_alpha), known(row.exact_beta)
        at_good = "" if label else f"good: rejected {risk_percent(alpha)} of the time"
        at_bad = "" if label else f"bad: accepted {risk_percent(beta)} of the time"
        marks.append(Mark(axis.truth(row, good), 1 - alpha, at_good, colour, left=bad > good))
        marks.append(Mark(axis.truth(row, bad), beta, at_bad, colour, left=bad > good))
    title = "Operating characteristic (OC) curve"
    return axis.chart(title, "probability of acceptance", curves)._replace(marks=marks)


def _products(row: AcceptRow) -> tuple[float, float]:
    """The scales on test of the good product and the bad one."""
    if is_pass_fail(row):
        return mean_trials(known(row.reliability0)), mean_trials(known(row.reliability1))
    per_scale = row.acceleration * life_in(row).mean_per_scale
    return known(row.theta0) / per_scale, known(row.theta1) / per_scale
