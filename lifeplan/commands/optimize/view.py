import math

from lifeplan.commands.optimize.typed import Draft, Name, Report, Row, Solved
from lifeplan.common import precision
from lifeplan.core.search.tolerance import within
from lifeplan.output.blocks import Block
from lifeplan.output.layout import standard_view


def as_shown(draft: Draft) -> None:
    target = precision.target_variance(draft.keys, draft.row.theta) or draft.row.variance

    def is_precise(row: Row) -> bool:
        return within(row.actual_variance or math.inf, target)

    precision.round_duration(draft, is_precise)


def sentence(report: Report, solved: Solved) -> str:
    row = solved.row
    if precision.RISING in (row.note or ""):
        # The variance is small here only because the estimate is stuck far from the truth.
        return (
            f"{precision.test_sentence(report, solved)}. Too few will fail to show the mean life."
        )
    aim = precision.aim_clause(report, row.theta, row.exact_variance)
    text = f"{precision.test_sentence(report, solved)}, {aim}."
    if row.saving is not None and row.saving > 0:
        text += f" That saves {report.text(solved, 'saving')} on the baseline."
    return text


def view(report: Report) -> list[Block]:
    parts: dict[Name, str] = {"duration": "T", "n": "n"}
    legend = "T=duration"
    baseline: tuple[Name | None, ...] = ()
    if report.fills("saving") and not report.varies("baseline_n", "baseline_duration"):
        parts["cost"], parts["saving"], legend = "C", "saving", f"{legend}, C=cost"
        baseline = ("baseline_duration", "baseline_n", "baseline_cost", None)
    results: list[Name] = ["n", "duration", "cost", "actual_variance", "exact_variance"]
    results += ["expected_failures", "saving"]
    details: list[Name] = ["bias", "baseline_cost"]
    tables = precision.cost_table(report, parts, legend, baseline)
    return standard_view(report, results, sentence, tables, details)
