"""The chance of acceptance against the true mean life; for a sweep of n, the power."""

import math

import numpy as np

from lifeplan import limits
from lifeplan.commands.accept.typed import Report, Row
from lifeplan.core.acceptance.count_rule import CountRule
from lifeplan.core.acceptance.failure_rule import FailureRule
from lifeplan.core.acceptance.mean_rule import MeanRule
from lifeplan.core.acceptance.risks import Rule
from lifeplan.output.charts import Chart, Curve, Mark, against_n, in_unit, labelled, sweeps_n
from lifeplan.study.numbers import risk_percent


def chart(report: Report) -> Chart:
    if sweeps_n(report) and report.gives("duration") and report.gives("theta1"):
        y_label = "power (chance of rejecting the bad product)"
        return against_n(report, lambda solved: solved.row.power, y_label, "Power against n")
    if sweeps_n(report) and len(report.solved) > limits.PLOT_CURVES:
        if report.gives("duration"):
            y_label = in_unit(report, "theta1")
            return against_n(report, lambda solved: solved.row.theta1, y_label, "theta1 against n")
        y_label = in_unit(report, "duration")
        return against_n(report, lambda solved: solved.row.duration, y_label, "Duration against n")
    curves, marks = [], []
    for colour, label, solved in labelled(report):
        row = solved.row
        ratio = max(row.theta0 / row.theta1, row.theta1 / row.theta0)
        low, high = sorted((row.theta0, row.theta1))
        if row.alternative == "two-sided":
            low, high = row.theta0 / ratio, row.theta0 * ratio
        thetas = np.geomspace(low / ratio**0.7, high * ratio**0.7, 120).tolist()
        rule = _rule_of(row)
        curves.append(Curve(label, thetas, [rule.p_accept(theta) for theta in thetas], colour))
        good = "" if label else f"theta0: alpha = {risk_percent(row.exact_alpha)}"
        bad = "" if label else f"theta1: beta = {risk_percent(row.exact_beta)}"
        falling = row.theta1 > row.theta0
        marks.append(Mark(row.theta0, 1 - row.exact_alpha, good, colour, left=falling))
        marks.append(Mark(row.theta1, row.exact_beta, bad, colour, left=falling))
    x_label = in_unit(report, "true mean life")
    return Chart(
        "Operating characteristic", x_label, "chance of acceptance", curves, marks, log_x=True
    )


def _rule_of(row: Row) -> Rule:
    greater = row.alternative == "greater"
    if row.termination == "failures":
        return FailureRule(row.reject_at, row.critical_mean, not greater)
    if row.total_time is None and row.statistic == "mean":
        if greater:
            return MeanRule(row.n, row.duration, upper=row.critical_mean)
        return MeanRule(row.n, row.duration, row.critical_mean, row.critical_mean_upper or math.inf)
    n, time = (None, row.total_time) if row.total_time else (row.n, row.duration)
    return CountRule(n, time, None if greater else row.reject_at, row.reject_at_most)
