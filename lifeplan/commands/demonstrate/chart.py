"""The chance of passing against the truth; for a sweep of n, what was solved for against n."""

import numpy as np

from lifeplan.commands.demonstrate.question import is_pass_fail, planned_test, scale_of
from lifeplan.commands.demonstrate.row import DemonstrateRow
from lifeplan.common import operating
from lifeplan.common.judging import chart as verdict_chart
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
from lifeplan.study.numbers import risk_percent


def chart(report: Report[DemonstrateRow]) -> Chart:
    """Describe the demonstration test's plot."""
    if report.fills("decision"):
        return verdict_chart.chart(report)
    timed = not all_by_trial(report, is_pass_fail)
    if sweeps_n(report):
        return _against_n(report, timed=timed)
    axis = operating.axis_of(report)
    curves, marks = [], []
    for colour, label, row in labelled(report):
        test, required = planned_test(row), scale_of(row)
        points = [(required, "requirement")]
        if row.true_theta:
            points.append((row.true_theta / test.life.mean_per_scale, "expected"))
        elif 0 < (reliability := row.true_reliability or 0) < 1:
            points.append((test.life.scale_for(reliability, row.mission_time or 1.0), "expected"))
        scales = (required * np.geomspace(0.5, 30, 150) ** test.life.sigma).tolist()
        truths = [axis.truth(row, scale / row.acceleration) for scale in scales]
        curves.append(Curve(label, truths, [test.p_pass(scale) for scale in scales], colour))
        for scale, name in points:
            chance = test.p_pass(scale)
            text = "" if label else f"{name}: passes {risk_percent(chance)} of the time"
            marks.append(Mark(axis.truth(row, scale / row.acceleration), chance, text, colour))
    title = "Operating characteristic (OC) curve"
    return axis.chart(title, "probability of acceptance", curves)._replace(marks=marks)


def _against_n(report: Report[DemonstrateRow], *, timed: bool) -> Chart:
    sureness = "confidence level"
    if not report.gives("confidence"):
        return against_n(
            report, DemonstrateRow.name("confidence"), sureness, "Confidence against n"
        )
    if any(s.failures for s in report.rows) and not report.gives("failures"):
        return against_n(
            report, DemonstrateRow.name("failures"), "failures allowed", "Failures against n"
        )
    if timed and not report.gives("duration"):
        y_label = in_unit(report, "duration")
        return against_n(report, DemonstrateRow.name("duration"), y_label, "Duration against n")
    if report.gives("theta", "fit", "reliability", "scale"):
        return against_n(
            report, DemonstrateRow.name("actual_confidence"), sureness, "Confidence against n"
        )
    y_label = in_unit(report, "mean life") if timed else "reliability"
    title = "The life demonstrated, against the sample size"
    return against_n(
        report, DemonstrateRow.name("theta" if timed else "reliability"), y_label, title
    )
