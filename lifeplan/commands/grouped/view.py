from lifeplan.common import keys as common
from lifeplan.common import precision
from lifeplan.core.search.tolerance import within
from lifeplan.output.blocks import Block
from lifeplan.output.layout import standard_view
from lifeplan.output.report import Report, with_values
from lifeplan.study.declaration import Solved
from lifeplan.study.numbers import Shown, plain
from lifeplan.wording import counted


def as_shown(report: Report, solved: Solved) -> Solved:
    row = solved.row
    target = common.target_variance(solved.scenario, row.theta)
    replaced = "all" if row.replace_until == "all" else min(row.replace_until, row.inspections)
    if not solved.scenario.duration:
        solved = report.replanned(
            solved,
            "interval",
            {"n": row.n, "inspections": row.inspections, "replace_until": replaced},
            lambda shown: within(shown.actual_variance, target) and common.keeps_terms(shown),
            precision.digits_for(report),
        )
    return with_values(solved, duration=Shown(plain(solved.row.duration)))


def sentence(report: Report, solved: Solved) -> str:
    row = solved.row
    when = "at the given times"
    if row.interval:
        when = f"every {report.with_unit(solved, 'interval')} ({counted(row.inspections, 'time')})"
    aim = precision.aim_clause(report, row.theta, row.actual_variance)
    text = f"{precision.test_sentence(report, solved)}, inspecting {when}, {aim}."
    if row.expected_replacements:
        every = row.replace_until == "all" or row.replace_until >= row.inspections - 1
        until = (
            "every inspection but the last"
            if every
            else f"the first {counted(row.replace_until, 'inspection')}"
        )
        text += f" Replace failed items at {until}, and order {counted(row.spares, 'spare')}."
    return text


def view(report: Report) -> list[Block]:
    results = ["n", "interval", "inspections", "duration", "cost", "actual_variance", "efficiency"]
    details = ["expected_failures"]
    parts, legend = {"inspections": "h", "n": "n"}, "h=inspections"
    if "interval" not in report.stated:
        parts, legend = {"interval": "g"} | parts, f"g=interval, {legend}"
    if any(solved.row.expected_replacements for solved in report.solved):
        results += ["expected_replacements", "spares"]
        details += ["actual_spares_confidence"]
        parts["spares"] = "spares"
    results += [
        name for name in report.study.columns if name.startswith("mode_") and name != "mode_thetas"
    ]
    if "mode_thetas" in report.stated:
        results.insert(0, "theta")
    tables = precision.cost_table(report, parts, legend)
    return standard_view(report, results, sentence, tables, details)
