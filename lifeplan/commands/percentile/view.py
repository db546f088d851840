import math

from lifeplan.commands.percentile.row import PercentileRow
from lifeplan.common.judging import percentile_view
from lifeplan.common.keys import costs
from lifeplan.common.keys.lives import life_in
from lifeplan.common.precision import cost_chart, percentiles, sizing
from lifeplan.common.precision.cost_chart import cost_against_n
from lifeplan.errors import InputError
from lifeplan.output.blocks import Block
from lifeplan.output.plots.charts import Chart
from lifeplan.output.report import Report
from lifeplan.study.rounding import Draft
from lifeplan.study.row import known


def as_shown(draft: Draft[PercentileRow]) -> None:
    """Round the test for a B-life's figures, each to its safe side."""
    percentiles.as_shown(draft, lambda draft: sizing.round_duration(draft, percentiles.is_precise))


def sentence(report: Report[PercentileRow], row: PercentileRow) -> str:
    """State the test for a B-life in words."""
    aim = percentiles.aim_sentences(report, row)
    return f"{sizing.test_sentence(report, row)}, to estimate {aim}"


def view(report: Report[PercentileRow]) -> list[Block]:
    """Lay out the test for a B-life's results as a card or a table."""
    results = PercentileRow.names(
        "life",
        "n",
        "duration",
        "cost",
        "actual_assurance",
        "actual_factor",
        "factor_if_longer",
        "expected_failures",
    )
    if report.gives("margin"):
        results.insert(-1, PercentileRow.name("actual_margin"))
    details = PercentileRow.names("log_std_error", "shape", "scale", "sigma", "median")
    return percentile_view.view(report, results, sentence, details)


def _as_assured(row: PercentileRow) -> list[tuple[float, float]]:
    """Simulated plans of other lengths: each one's n, and its cost or else its duration."""
    n, duration = known(row.n), known(row.duration)
    spread = min(life_in(row).sigma, 0.8)
    others = [duration * math.exp(spread * step) for step in (-0.6, -0.3, 0.3, 0.6)]
    try:
        plans = [(n, duration), *zip(percentiles.assured_items(row, others), others, strict=True)]
    except InputError:  # another length would take too many failures to simulate
        plans = [(n, duration)]
    plans.sort(key=lambda plan: plan[1])
    if row.cost is None:
        return list(plans)
    constraints = costs.constraints_of(row)
    return [(items, constraints.cost(items, time)) for items, time in plans]


def chart(report: Report[PercentileRow]) -> Chart:
    """Describe the test for a B-life's plot."""
    if report.fills("failures_seen"):
        return percentile_view.chart(report, lambda row: None)
    if all(row.assurance for row in report.rows):
        return cost_chart.with_points(report, _as_assured, "Plans with the same assurance")
    target, reached = PercentileRow.names("factor", "actual_factor")
    return cost_against_n(
        report,
        target,
        reached,
        lambda row: row.changed(
            margin=None, assurance=None, min_failures=None, factor=row.actual_factor
        ),
    )
