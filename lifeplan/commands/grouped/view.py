from lifeplan.commands.grouped.result import mode_column
from lifeplan.commands.grouped.typed import Answer, Draft, Name, Report, Row, Solved
from lifeplan.common import precision
from lifeplan.core.search.tolerance import within
from lifeplan.output.blocks import Block
from lifeplan.output.layout import standard_view
from lifeplan.study.numbers import Shown, plain
from lifeplan.wording import counted


def as_shown(draft: Draft) -> None:
    row = draft.row
    target = precision.target_variance(draft.keys, row.theta)
    replaced = "all" if row.replace_until == "all" else min(int(row.replace_until), row.inspections)

    def is_precise(shown: Row) -> bool:
        return within(shown.actual_variance, target)

    if not draft.keys.duration:
        rest: Answer = {"n": row.n, "inspections": row.inspections, "replace_until": replaced}
        draft.replan(
            "interval", rest, precision.keeps_goal(is_precise), precision.digits_for(draft)
        )
        row.replace_until = draft.keys.replace_until
    row.duration = Shown(plain(row.duration))


def sentence(report: Report, solved: Solved) -> str:
    row = solved.row
    when = "at the given times"
    if row.interval:
        when = f"every {report.with_unit(solved, 'interval')} ({counted(row.inspections, 'time')})"
    is_bound = row.exact_variance is None
    variance = row.actual_variance if is_bound else row.exact_variance
    aim = f", {precision.aim_clause(report, row.theta, variance, is_bound=is_bound)}"
    if precision.RISING in (row.note or ""):
        aim = ". That is too little to show the mean life"
    text = f"{precision.test_sentence(report, solved)}, inspecting {when}{aim}."
    if row.expected_replacements:
        every = row.replace_until == "all" or int(row.replace_until) >= row.inspections - 1
        until = (
            "every inspection but the last"
            if every
            else f"the first {counted(int(row.replace_until), 'inspection')}"
        )
        text += f" Replace failed items at {until}, and order {counted(row.spares, 'spare')}."
    return text


def view(report: Report) -> list[Block]:
    results: list[Name] = [
        "n",
        "interval",
        "inspections",
        "duration",
        "cost",
        "actual_variance",
        "exact_variance",
        "efficiency",
    ]
    details: list[Name] = ["expected_failures"]
    parts: dict[Name, str] = {"inspections": "h", "n": "n"}
    legend = "h=inspections"
    if not report.gives("interval"):
        parts, legend = {"interval": "g", **parts}, f"g=interval, {legend}"
    if any(solved.row.expected_replacements for solved in report.solved):
        results += ["expected_replacements", "spares"]
        details += ["actual_spares_confidence"]
        parts["spares"] = "spares"
    results += map(mode_column, range(max(len(s.row.mode_thetas or ()) for s in report.solved)))
    if report.gives("mode_thetas"):
        results.insert(0, "theta")
    tables = precision.cost_table(report, parts, legend)
    return standard_view(report, results, sentence, tables, details)
