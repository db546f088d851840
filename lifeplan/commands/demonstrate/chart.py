"""The chance of passing against the truth; for a sweep of n, what was solved for against n."""

import math

import numpy as np

from lifeplan.commands.demonstrate.typed import (
    Report,
    Row,
)
from lifeplan.core.acceptance.demonstration import Demonstration, mean_per_scale, scale_of
from lifeplan.errors import InputError
from lifeplan.output.charts import Chart, Curve, Mark, against_n, in_unit, labelled, sweeps_n
from lifeplan.study.numbers import assurance_percent, risk_percent


def chart(report: Report) -> Chart:
    timed = {solved.row.theta is not None for solved in report.solved}
    if len(timed) > 1:
        raise InputError("Pass/fail tests and timed tests cannot share a plot. Draw them apart.")
    if sweeps_n(report):
        return _against_n(report, timed=True in timed)
    curves, marks = [], []
    for colour, label, solved in labelled(report):
        row = solved.row
        test = _test_of(row)
        required = scale_of(row.shape, row.theta, row.reliability, row.mission_time)
        scales = required * np.geomspace(0.5, 30, 150) ** (1 / row.shape)
        chances = [test.p_pass(scale) for scale in scales.tolist()]
        curves.append(
            Curve(label, [_truth(row, scale) for scale in scales.tolist()], chances, colour)
        )
        risk = test.p_pass(required)
        text = "" if label else f"requirement: passes {risk_percent(risk)}"
        marks.append(Mark(_truth(row, required), risk, text, colour))
        if row.p_pass is not None:
            true = _truth(
                row, scale_of(row.shape, row.true_theta, row.true_reliability, row.mission_time)
            )
            marks.append(Mark(true, row.p_pass, assurance_percent(round(row.p_pass, 3)), colour))
    x_label = in_unit(report, "true mean life") if True in timed else "true reliability"
    return Chart(
        "Chance of passing", x_label, "chance of acceptance", curves, marks, log_x=True in timed
    )


def _against_n(report: Report, *, timed: bool) -> Chart:
    sureness = "confidence (chance that a borderline product fails)"
    if not report.gives("confidence"):
        return against_n(report, lambda s: s.row.confidence, sureness, "Confidence against n")
    if any(s.row.failures for s in report.solved) and not report.gives("failures"):
        return against_n(report, lambda s: s.row.failures, "failures allowed", "Failures against n")
    if timed and not report.gives("duration"):
        y_label = in_unit(report, "duration")
        return against_n(report, lambda s: s.row.duration, y_label, "Duration against n")
    if report.gives("theta", "fit", "reliability"):
        return against_n(
            report, lambda s: s.row.actual_confidence, sureness, "Confidence against n"
        )
    y_label = in_unit(report, "mean life") if timed else "reliability"
    title = "What is shown, against n"
    return against_n(report, lambda s: s.row.theta if timed else s.row.reliability, y_label, title)


def _test_of(row: Row) -> Demonstration:
    replaced = row.total_time is not None
    time = row.total_time if replaced else row.duration if row.theta else 1.0
    stopped = row.termination == "failures"
    n = 1 if replaced else row.n
    return Demonstration(n, time * row.acceleration, row.failures, replaced, stopped, row.shape)


def _truth(row: Row, scale: float) -> float:
    """A mean life, or for a pass/fail test a reliability."""
    return scale * mean_per_scale(row.shape) if row.theta else math.exp(-(scale**-row.shape))
