"""What the commands that plan for a variance share: sizing the test, and Yun's table."""

import math
from collections.abc import Mapping

from lifeplan.common import keys as common
from lifeplan.core.precision import cheapest_plan
from lifeplan.core.precision.mean_variance import Bound
from lifeplan.core.search.tolerance import tidied
from lifeplan.errors import KeyMixError
from lifeplan.output.blocks import Block
from lifeplan.output.layout import Cell, axes_of, crossed, stub_texts, top_heading
from lifeplan.output.report import Report
from lifeplan.study.declaration import Answer, Scenario, Solved
from lifeplan.study.numbers import DIGITS, plain, risk_percent, rounded_up
from lifeplan.wording import counted

COSTS = ("cost_time", "cost_item")
MISSED = "The plan misses its target variance."
# Yun's headings for the columns.
_LETTERS = {"variance": "V", "mission_time": "t", "interval": "g"}


def need_goal(keys: Scenario, target: float | None) -> None:
    if target is None and keys.budget is None:
        raise KeyMixError("There is no target or budget to solve for.")


def size_test(keys: Scenario, model: Bound, target: float | None) -> Answer:
    """n and duration, solved for where they were left out, with the cost and the variance."""
    terms = common.terms_of(keys)
    n, duration = keys.n, keys.duration
    answer: Answer = {}
    if not (n and duration):
        need_goal(keys, target)
        if target is None or not (n or duration):
            common.check_trade_off(keys, n_is_free=not n, time_is_free=not duration)
        if target is None:
            n, duration = cheapest_plan.for_budget(model, keys.budget, terms, n, duration)
        else:
            n, duration = cheapest_plan.for_target(model, target, terms, n, duration)
    if type(model) is Bound and target and terms.cost_time and terms.cost_item:
        relaxed = cheapest_plan.relaxed_optimum(model, target, terms)
        answer["relaxed_n"], answer["relaxed_duration"] = relaxed
    if common.has_costs(keys):
        answer["cost"] = terms.cost(n, duration)
    return answer | {"n": n, "duration": duration, "actual_variance": model.variance(n, duration)}


def digits_for(report: Report) -> int:
    """The papers print four digits, and a crossed table has no room for more."""
    return 4 if set(COSTS).intersection(report.varying) else DIGITS


def test_sentence(report: Report, solved: Solved) -> str:
    cost = "" if solved.row.cost is None else f", at a cost of {report.text(solved, 'cost')}"
    return f"Test {counted(solved.row.n, 'item')} for {report.with_unit(solved, 'duration')}{cost}"


def aim_clause(report: Report, theta: float, variance: float) -> str:
    error = tidied(math.sqrt(variance), 10)
    return (
        "to estimate the mean life with a standard error of "
        f"{report.time(rounded_up(error, 4).text)} ({risk_percent(error / theta)})"
    )


def cost_table(
    report: Report, parts: Mapping[str, str], legend: str, baseline: tuple[str, ...] = ()
) -> list[Block] | None:
    """As Yun lays his tables out: the targets down the side and the cost ratios across.

    `parts` are the columns in each cell, with their letters; `baseline` those of a first row.
    """
    if not set(COSTS) <= set(report.stated) or (down := axes_of(report, COSTS)) is None:
        return None
    cells, firsts = [], []
    for solved in report.solved:
        ratio = " : ".join(plain(getattr(solved.row, name) or 0) for name in COSTS)
        across = top_heading(report, solved, ratio, down)
        texts = tuple(report.text(solved, name) or "-" for name in parts)
        stubs = stub_texts(report, solved, down)
        cells.append(Cell(stubs, across, texts, report.mark(solved)))
        if baseline and solved.row.status == "ok":
            texts = tuple(name and report.text(solved, name) for name in baseline)
            firsts.append(Cell(("original", *[""] * (len(stubs) - 1)), across, texts))
    letters = "".join(f"{_LETTERS[name]}={name}, " for name in down if name in _LETTERS)
    headings = [_LETTERS.get(name, name) for name in down]
    caption = f"{letters}{legend}; across, time : item cost"
    return [crossed(headings, list(parts.values()), firsts + cells, caption)]
