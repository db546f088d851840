import math

from lifeplan.commands.survival.typed import Draft, Name, Report, Row, Solved
from lifeplan.common import precision
from lifeplan.core.search.tolerance import tidied, within
from lifeplan.output.blocks import Block
from lifeplan.output.layout import standard_view
from lifeplan.study.numbers import rounded_up


def as_shown(draft: Draft) -> None:
    def is_precise(row: Row) -> bool:
        return within(row.actual_variance, row.variance)

    precision.round_duration(draft, is_precise)


def sentence(report: Report, solved: Solved) -> str:
    if precision.RISING in (solved.row.note or ""):
        return (
            f"{precision.test_sentence(report, solved)}. Too few will fail to show the reliability."
        )
    error = rounded_up(tidied(math.sqrt(solved.row.exact_variance), 10), 3)
    return (
        f"{precision.test_sentence(report, solved)}, to estimate the reliability at "
        f"{report.with_unit(solved, 'mission_time')} (about {solved.row.reliability:.4g}) with a "
        f"standard error of {error.text}."
    )


def view(report: Report) -> list[Block]:
    results: list[Name] = [
        "reliability",
        "n",
        "duration",
        "cost",
        "actual_variance",
        "exact_variance",
    ]
    parts: dict[Name, str] = {"duration": "T", "n": "n"}
    details: list[Name] = ["crlb_variance", "expected_failures"]
    tables = precision.cost_table(report, parts, "T=duration")
    return standard_view(report, results, sentence, tables, details)
