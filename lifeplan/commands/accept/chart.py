"""The chance of acceptance against the true mean life; for a sweep of n, the power."""

import math

import numpy as np

from lifeplan import limits
from lifeplan.commands.accept.typed import Report, Row
from lifeplan.common.lives import life_in
from lifeplan.common.two_risks import is_pass_fail
from lifeplan.core.acceptance.count_rule import CountRule
from lifeplan.core.acceptance.failure_rule import FailureRule
from lifeplan.core.acceptance.mean_rule import MeanRule
from lifeplan.core.acceptance.risks import Rule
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
from lifeplan.simulation.rigs import mean_trials
from lifeplan.study.numbers import risk_percent


def chart(report: Report) -> Chart:
    if (
        sweeps_n(report)
        and report.gives("theta1", "reliability1", "ratio")
        and (report.gives("duration") or not report.fills("duration"))
    ):
        y_label = "power (chance of rejecting the bad product)"
        return against_n(report, lambda solved: solved.row.power, y_label, "Power against n")
    if sweeps_n(report) and len(report.solved) > limits.PLOT_CURVES:
        if report.gives("duration") or not report.fills("duration"):
            y_label = in_unit(report, "theta1") if report.fills("theta1") else "reliability1"
            return against_n(
                report,
                lambda s: s.row.theta1 or s.row.reliability1,
                y_label,
                "What is detected, against n",
            )
        y_label = in_unit(report, "duration")
        return against_n(report, lambda solved: solved.row.duration, y_label, "Duration against n")
    by_trial = all_by_trial(report, lambda solved: is_pass_fail(solved.row))
    curves, marks = [], []
    for colour, label, solved in labelled(report):
        row = solved.row
        rule, scales = _rule_of(row), _scales(row)
        truths = [_truth(row, scale) for scale in scales]
        curves.append(Curve(label, truths, [rule.p_accept(scale) for scale in scales], colour))
        good = "" if label else f"good: alpha = {risk_percent(row.exact_alpha)}"
        bad = "" if label else f"bad: beta = {risk_percent(row.exact_beta)}"
        at = row.theta0 or row.reliability0, row.theta1 or row.reliability1
        marks.append(Mark(at[0], 1 - row.exact_alpha, good, colour, left=at[1] > at[0]))
        marks.append(Mark(at[1], row.exact_beta, bad, colour, left=at[1] > at[0]))
    x_label = "true reliability" if by_trial else in_unit(report, "true mean life")
    title = "Operating characteristic"
    return Chart(title, x_label, "chance of acceptance", curves, marks, log_x=not by_trial)


def _scales(row: Row) -> list[float]:
    """Of lives on test, from beyond the one product to beyond the other."""
    per_scale = _truth(row, 1.0)
    good, bad = (
        theta / per_scale if theta else mean_trials(reliability)
        for theta, reliability in ((row.theta0, row.reliability0), (row.theta1, row.reliability1))
    )
    ratio = min(max(good / bad, bad / good), 1e30)
    low, high = (
        (good / ratio, good * ratio) if row.alternative == "two-sided" else sorted((good, bad))
    )
    return list(np.geomspace(max(low, 1e-60) / ratio**0.7, high * ratio**0.7, 120).tolist())


def _truth(row: Row, scale: float) -> float:
    """A mean life in use, or for pass/fail trials a reliability."""
    if is_pass_fail(row):
        return math.exp(-1 / scale)
    return scale * row.acceleration * life_in(row).mean_per_scale


def _rule_of(row: Row) -> Rule:
    greater = row.alternative == "greater"
    if row.termination == "failures":
        return FailureRule(row.reject_at, row.critical_mean, not greater)
    if row.total_time is None and row.statistic == "mean":
        if greater:
            return MeanRule(row.n, row.duration, upper=row.critical_mean)
        return MeanRule(row.n, row.duration, row.critical_mean, row.critical_mean_upper or math.inf)
    n, time = (None, row.total_time) if row.total_time else (row.n, row.duration or 1.0)
    return CountRule(n, time, None if greater else row.reject_at, row.reject_at_most, life_in(row))
