"""The chance of passing against the truth; for a sweep of n, what was solved for against n."""

import numpy as np

from lifeplan.commands.demonstrate.typed import (
    Report,
    Row,
)
from lifeplan.common.lives import life_in
from lifeplan.core.acceptance.demonstration import Demonstration
from lifeplan.core.distributions.lives import EXPONENTIAL, Life
from lifeplan.output.charts import (
    Chart,
    Curve,
    Mark,
    against_n,
    all_by_trial,
    in_unit,
    labelled,
    sweeps_n,
)
from lifeplan.study.numbers import assurance_percent, risk_percent


def chart(report: Report) -> Chart:
    timed = not all_by_trial(report, lambda solved: solved.row.theta is None)
    if sweeps_n(report):
        return _against_n(report, timed=timed)
    curves, marks = [], []
    for colour, label, solved in labelled(report):
        row = solved.row
        test = _test_of(row)
        life, mission = test.life, row.mission_time or 1.0
        required = (
            row.theta / life.mean_per_scale if row.theta else life.scale_for(row.reliability, 1)
        )
        scales = (required * np.geomspace(0.5, 30, 150) ** life.spread).tolist()
        truths = [_truth(row, life, scale) for scale in scales]
        curves.append(Curve(label, truths, [test.p_pass(scale) for scale in scales], colour))
        risk = test.p_pass(required)
        text = "" if label else f"requirement: passes {risk_percent(risk)}"
        marks.append(Mark(_truth(row, life, required), risk, text, colour))
        if row.true_theta or 0 < (row.true_reliability or 0) < 1:
            true = row.true_theta or _truth(
                row, life, life.scale_for(row.true_reliability, mission)
            )
            marks.append(Mark(true, row.p_pass, assurance_percent(round(row.p_pass, 3)), colour))
    x_label = in_unit(report, "true mean life") if timed else "true reliability"
    return Chart("Chance of passing", x_label, "chance of acceptance", curves, marks, log_x=timed)


def _against_n(report: Report, *, timed: bool) -> Chart:
    sureness = "confidence (chance that a borderline product fails)"
    if not report.gives("confidence"):
        return against_n(report, lambda s: s.row.confidence, sureness, "Confidence against n")
    if any(s.row.failures for s in report.solved) and not report.gives("failures"):
        return against_n(report, lambda s: s.row.failures, "failures allowed", "Failures against n")
    if timed and not report.gives("duration"):
        y_label = in_unit(report, "duration")
        return against_n(report, lambda s: s.row.duration, y_label, "Duration against n")
    if report.gives("theta", "fit", "reliability", "scale"):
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
    n, life = 1 if replaced else row.n, life_in(row) if row.theta else EXPONENTIAL
    return Demonstration(n, time * row.acceleration, row.failures, replaced, stopped, life)


def _truth(row: Row, life: Life, scale: float) -> float:
    """A mean life, or for a pass/fail test a reliability."""
    return scale * life.mean_per_scale if row.theta else life.reliability(1.0, scale)
