import math

from lifeplan.commands.optimize.factor import is_by_factor
from lifeplan.commands.optimize.row import OptimizeRow
from lifeplan.common import stress_view
from lifeplan.common.judging import estimate_view
from lifeplan.common.keys import lives, stress
from lifeplan.common.keys.lives import AT_A_CONSTANT_RATE
from lifeplan.common.precision import cost_chart, sizing
from lifeplan.core.search.tolerance import within
from lifeplan.output.blocks import Block
from lifeplan.output.plots.charts import Chart
from lifeplan.output.report import Report
from lifeplan.study.numbers import assurance_percent
from lifeplan.study.rounding import Draft
from lifeplan.study.row import Name, known


def as_shown(draft: Draft[OptimizeRow]) -> None:
    """Round the test for the MTBF's figures, each to its safe side."""
    target = sizing.target_variance(draft.keys, known(draft.row.theta)) or draft.row.variance

    needed = draft.row.failures_needed

    def is_precise(row: OptimizeRow) -> bool:
        if needed:
            is_assured = within(known(row.assurance), row.actual_assurance)
            return is_assured and row.failures_needed == needed
        return within(row.actual_variance or math.inf, target)

    sizing.round_duration(draft, is_precise)
    draft.up("factor")


def sentence(report: Report[OptimizeRow], row: OptimizeRow) -> str:
    """State the test for the MTBF in words."""
    return _plan(report, row) + stress_view.which_times(row)


def assumes(row: OptimizeRow) -> str:
    """State what the test assumes, for a report."""
    return lives.constant_rate(row) + stress_view.assumption(row)


def _plan(report: Report[OptimizeRow], row: OptimizeRow) -> str:
    if row.factor:
        return (
            f"{sizing.test_sentence(report, row)}. With a chance of "
            f"{assurance_percent(known(row.actual_assurance))}, {row.failures_needed} or more "
            "fail, "
            f"and the two-sided {assurance_percent(row.confidence)} limits on the mean life then "
            f"lie within a factor of {report.text(row, 'factor')}. {AT_A_CONSTANT_RATE}"
        )
    if sizing.RISING in (row.note or ""):
        # The variance is small here only because the estimate is stuck far from the truth.
        return (
            f"{sizing.test_sentence(report, row)}. Too few items will fail to estimate the "
            "mean life."
        )
    aim = sizing.aim_clause(report, known(row.theta), known(row.exact_variance))
    text = f"{sizing.test_sentence(report, row)}, {aim}. {AT_A_CONSTANT_RATE}"
    if row.saving is not None and row.saving > 0 and report.is_for_planner:
        text += f" That saves {report.text(row, 'saving')} on the baseline."
    return text


def precision(report: Report[OptimizeRow], row: OptimizeRow) -> str:
    """Set the precision that the data reached beside the plan's."""
    if row.factor:
        reached, planned = report.text(row, "achieved_factor"), report.text(row, "factor")
        return f"That is a factor of {reached}, and {planned} was planned."
    return estimate_view.cv_beside_plan(
        row, math.sqrt(known(row.exact_variance)) / known(row.theta)
    )


def chart(report: Report[OptimizeRow]) -> Chart:
    """Plot the cost against n, for plans that are as precise."""
    if not all(row.factor for row in report.rows):
        return cost_chart.for_variance(report)

    def as_precise(row: OptimizeRow) -> OptimizeRow:
        is_solved = not row.budget and len(row.given("n", "duration")) < 2
        assurance = row.assurance if is_solved else min(known(row.actual_assurance), 1 - 1e-9)
        return row.changed(factor=row.factor, assurance=assurance)

    factor = OptimizeRow.name("factor")
    return cost_chart.cost_against_n(report, factor, factor, as_precise)


def view(report: Report[OptimizeRow]) -> list[Block]:
    """Lay out the test for the MTBF's results as a card or a table."""
    parts = OptimizeRow.headings(duration="T", n="n")
    legend = "T=duration"
    baseline: tuple[Name | None, ...] = ()
    if report.fills("saving") and not report.varies("baseline_n", "baseline_duration"):
        parts[OptimizeRow.name("cost")] = "C"
        parts[OptimizeRow.name("saving")] = "saving"
        legend = f"{legend}, C=cost"
        baseline = (*OptimizeRow.names("baseline_duration", "baseline_n", "baseline_cost"), None)
    results = OptimizeRow.names("n", "duration", "cost", "actual_variance", "exact_variance")
    results += OptimizeRow.names("expected_failures", "saving")
    details = OptimizeRow.names("bias", "baseline_cost")
    if all(is_by_factor(row) for row in report.rows):
        results = OptimizeRow.names("n", "duration", "cost", "factor", "failures_needed")
        results += OptimizeRow.names("actual_assurance", "expected_failures")
        details = []
    if report.gives(*stress.MODEL_KEYS):
        details += stress.FACTORS
    tables = sizing.cost_table(report, parts, legend, baseline)
    blocks = estimate_view.view(report, results, sentence, precision, details, tables)
    return stress_view.with_profile(report, blocks)
