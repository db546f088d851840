from lifeplan.commands.percentile.typed import Draft, Name, Report, Solved
from lifeplan.common import percentiles, precision
from lifeplan.output.blocks import Block
from lifeplan.output.layout import standard_view


def as_shown(draft: Draft) -> None:
    precision.round_duration(draft, percentiles.is_precise)
    draft.up("actual_factor", "actual_margin")


def sentence(report: Report, solved: Solved) -> str:
    aim = percentiles.aim_clause(report, solved)
    return f"{precision.test_sentence(report, solved)}, to estimate {aim}."


def view(report: Report) -> list[Block]:
    results: list[Name] = ["life", "n", "duration", "cost", "actual_factor", "expected_failures"]
    if report.gives("margin"):
        results.insert(-1, "actual_margin")
    details: list[Name] = ["log_std_error", "shape", "scale", "sigma", "median"]
    return standard_view(report, results, sentence, None, details)
