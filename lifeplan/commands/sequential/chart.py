"""The boundaries with the running test's path; beside a plan, how it compares with a fixed test."""

from lifeplan.commands.sequential.plan import plan_for
from lifeplan.commands.sequential.row import SequentialRow
from lifeplan.common import operating
from lifeplan.common.judging import chart as verdict_chart
from lifeplan.common.judging.columns import Trajectory
from lifeplan.common.keys.two_risks import is_pass_fail
from lifeplan.core.acceptance.count_rule import CountRule
from lifeplan.output.plots.charts import Chart, Curve, all_by_trial, in_unit, labelled
from lifeplan.output.report import Report
from lifeplan.study.row import known
from lifeplan.wording import prefixed

_GREY = 7


def chart(report: Report[SequentialRow]) -> Chart:
    """Describe the sequential test's plot."""
    by_trial = all_by_trial(report, lambda row: is_pass_fail(row))
    on_a_rig = all(row.n for row in report.rows)
    curves, marks = [], []
    for colour, label, row in labelled(report, most=3):
        keys = row.asked
        places = (row.n or 1) if on_a_rig else 1
        table = plan_for(keys).boundaries.scaled(1 / places)
        curves += verdict_chart.boundary_curves(
            table, label and f"{label}: ", colour if label else None
        )
        if row.path:
            path = Trajectory(
                [time / places for time in row.path.failure_times], row.path.now / places
            )
            curve, mark = verdict_chart.path_curve(
                path, known(row.decision), "" if label else "this test", table.max_time
            )
            curves.append(curve)
            marks.append(mark)
    if on_a_rig:
        clock = "time in the chamber"
    else:
        clock = "total time on test"
    length = "trials" if by_trial else in_unit(report, clock)
    panels = []
    if not report.fills("decision"):
        panels = _beside_fixed_test(report, length, on_a_rig=on_a_rig)
    return Chart("Sequential test", length, "failures", curves, marks, whole="y", panels=panels)


def _beside_fixed_test(
    report: Report[SequentialRow], length: str, *, on_a_rig: bool
) -> list[Chart]:
    """The operating characteristic and the expected length, against the true product."""
    axis = operating.axis_of(report)
    passing, lengths = [], []
    for colour, label, row in labelled(report, most=3):
        plan = plan_for(row.asked)
        places = known(row.n) if on_a_rig else 1
        scales = operating.scales_around(plan.hypotheses.good, known(plan.hypotheses.bad), 60)
        truths = [axis.truth(row, scale) for scale in scales]
        outcomes = [plan.boundaries.outcomes(scale) for scale in scales]
        fixed_time = known(row.fixed_time)
        if is_pass_fail(row):
            fixed = CountRule(round(fixed_time), 1.0, plan.fixed_failures)
        else:
            fixed = CountRule(None, fixed_time, plan.fixed_failures)
        own, rival = prefixed(label, "sequential"), prefixed(label, "fixed test")
        shade = colour if label else _GREY
        passing += [
            Curve(own, truths, [outcome.p_accept for outcome in outcomes], colour),
            Curve(rival, truths, [fixed.p_accept(scale) for scale in scales], shade, "dashed"),
        ]
        lengths += [
            Curve(own, truths, [outcome.expected_time / places for outcome in outcomes], colour),
            Curve(rival, truths, [fixed_time / places] * len(scales), shade, "dashed"),
        ]
    return [
        axis.chart("Operating characteristic", "probability of acceptance", passing),
        axis.chart("Expected length", length, lengths)._replace(starts_at_zero=True),
    ]
