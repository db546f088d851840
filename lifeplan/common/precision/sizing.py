"""What the commands that plan for a precision share: sizing the test, and Yun's table."""

import math
from collections.abc import Callable, Mapping
from typing import Any, TypeVar

from lifeplan.common import stress_view
from lifeplan.common.judging.estimates import Estimating
from lifeplan.common.keys import basic, costs
from lifeplan.common.keys.stress import Stressed
from lifeplan.core.precision import cheapest_plan
from lifeplan.core.precision.mean_variance import CramerRaoBound
from lifeplan.core.precision.variance_model import VarianceModel
from lifeplan.core.search import deadline
from lifeplan.core.search.tolerance import misses, tidied
from lifeplan.errors import Infeasible, InputError, KeyMixError
from lifeplan.inputs.kinds import POSITIVE, Number
from lifeplan.output.blocks import Block, Paragraph
from lifeplan.output.layout import Cell, axes_of, crossed, stub_texts, top_heading
from lifeplan.output.report import Report
from lifeplan.study.numbers import (
    DIGITS,
    assurance_percent,
    plain,
    risk_percent,
    rounded_down,
    rounded_up,
    significant,
)
from lifeplan.study.results import Results
from lifeplan.study.rounding import Draft
from lifeplan.study.row import Name, Row, column, key, known
from lifeplan.wording import Note, advice_only, counted

MISSED = "The plan misses its target variance."
RISING = (
    "The test is so short that its estimate can hardly vary. Its small variance does not mean "
    "that it is precise."
)
_COSTS = costs.Priced.names("cost_time", "cost_item")
# Yun's headings for the columns.
_LETTERS = {"variance": "V", "mission_time": "t", "interval": "g"}


class _OnlyByBound(Note):
    """The note of a plan that meets its target by a large-sample bound, and not in truth."""


class ForPrecision(costs.Priced):
    """The keys of any test that is sized for the precision of an estimate."""

    theta: float | None = basic.theta()
    budget: float | None = key(
        POSITIVE,
        "the most to spend, in place of a target precision",
        "50000",
        style="money",
        section="costs",
    )
    expected_failures: float | None = column("expected number of failures")

    def is_for_budget(self) -> bool:
        """Tell whether the plan is the most precise one that its budget buys."""
        return bool(self.budget) and self.cost is not None


class ForVariance(ForPrecision, Estimating):
    """The keys of a test whose precision is a variance."""

    variance: float | None = basic.variance()
    method: str  # each command has its own
    actual_variance: float | None = column("variance of the estimate, by the method")
    exact_variance: float | None = column("true variance of the estimate, given a failure")


class ForMeanLife(ForVariance):
    """The keys of a test that estimates the mean life."""

    cv: float | None = key(
        Number(percent=True),
        "the precision, as a coefficient of variation: the standard error divided by theta",
        '"10%"',
    )


_Row = TypeVar("_Row", bound=ForPrecision)


def target_variance(keys: ForMeanLife, theta: float) -> float | None:
    """Return the variance that is asked for, directly or as a coefficient of variation."""
    if keys.cv:
        return (keys.cv * theta) ** 2
    return keys.variance


def truth_notes(actual: float | None, exact: float, target: float | None) -> list[str]:
    """Say by how much a plan's true variance misses its target, if it does."""
    if target is None or not misses(max(exact, actual or 0), target):
        return []
    if not misses(exact, target):
        return [
            "By the chosen method the plan misses its target variance, though in truth it does not."
        ]
    ratio = exact / target
    excess = significant(ratio, max(3, 2 - math.floor(math.log10(ratio - 1)))).text
    note = f"The plan misses its target: the true variance is {excess} times the target."
    if misses(actual, target):
        return [note]
    return [_OnlyByBound(note, "To meet the target, give method = exact.")]


def note_exact_plan(row: ForVariance, plan: Callable[[ForVariance], ForVariance]) -> None:
    """Where the large-sample plan misses its target, add the numbers of the one that meets it."""
    place = next((at for at, note in enumerate(row.notes) if isinstance(note, _OnlyByBound)), None)
    if place is None:
        return
    try:
        exact = deadline.aside(lambda: plan(row.changed(method="exact")))
    except (Infeasible, InputError):  # the plan stands without it
        return
    if not meets_goal(exact):
        return
    size = f"{counted(known(exact.n), 'item')} for {rounded_up(tidied(known(exact.duration))):.10g}"
    if interval := getattr(exact, "interval", None):
        inspections = counted(round(known(exact.duration) / interval), "inspection")
        apart = rounded_up(tidied(interval))
        size = f"{counted(known(exact.n), 'item')} with {inspections}, {apart:.10g} apart"
    if exact.cost is not None:
        size += f", at a cost of about {exact.cost:.5g}"
    row.notes.insert(place + 1, advice_only(f"That plan has {size}."))


def variance_for_budget(row: ForVariance) -> float | None:
    """Return what a plan for a budget makes least. A test that is too short has no precision."""
    if not row.is_for_budget():
        return None
    if RISING in row.notes or row.actual_variance is None:
        return math.inf
    return row.actual_variance


def meets_goal(row: ForVariance) -> bool:
    """Tell whether a plan of a given size has the variance and the cost that were asked for."""
    target = row.variance
    if isinstance(row, ForMeanLife):
        target = target_variance(row, known(row.theta))
    is_precise = RISING not in row.notes and not misses(row.actual_variance or math.inf, target)
    return is_precise and not misses(row.cost, row.budget)


def need_goal(keys: ForPrecision, target: float | None) -> None:
    """Refuse a plan that has neither a target nor a budget."""
    if target is None and keys.budget is None:
        raise KeyMixError("There is no target precision or budget to solve for.")


def size_test(row: ForPrecision, model: VarianceModel, target: float | None) -> tuple[int, float]:
    """n and duration, solved for where they were left out. The row gets them, and their cost."""
    constraints = costs.constraints_of(row)
    n, duration = row.n, row.duration
    if not (n and duration):
        need_goal(row, target)
        if target is None or not (n or duration):
            costs.check_trade_off(row, n_is_free=not n, time_is_free=not duration)
        if target is None:
            n, duration = cheapest_plan.for_budget(
                model, known(row.budget), constraints, n, duration
            )
        else:
            n, duration = cheapest_plan.for_target(model, target, constraints, n, duration)
    row.n, row.duration = n, duration
    if costs.has_costs(row):
        row.cost = constraints.cost(n, duration)
    else:
        row.cost = None
    row.notes += costs.size_notes(row, n, row.cost, row.budget)
    return n, duration


def relaxed(keys: ForPrecision, model: CramerRaoBound, target: float | None) -> tuple[Any, Any]:
    """Yun's real-valued n and duration, where his bound is the method."""
    if type(model) is CramerRaoBound and target and keys.cost_time and keys.cost_item:
        return cheapest_plan.relaxed_optimum(model, target, costs.constraints_of(keys))
    return None, None


def round_duration(draft: Draft[_Row], is_precise: Callable[[_Row], bool]) -> None:
    """Round the duration so that the plan keeps its target, budget and limits."""
    plan = draft.keys.changed(n=draft.row.n)
    draft.replan("duration", plan, keeps_goal(is_precise), digits_for(draft.results))


def keeps_goal(is_precise: Callable[[_Row], bool]) -> Callable[[_Row], bool]:
    """Extend a test of a rounded plan's precision to its budget and limits."""
    return lambda row: is_precise(row) and costs.keeps_constraints(row, row.budget)


def no_failure_notes(chance: float) -> list[str]:
    """Note a real chance that nothing fails."""
    if chance > 0.01:
        return ["There is over a 1% chance of no failure, and so of no estimate."]
    return []


def digits_for(results: Results[Row]) -> int:
    """The papers print four digits, and a crossed table has no room for more."""
    if results.varies(*_COSTS):
        return 4
    return DIGITS


def test_sentence(report: Report[ForPrecision], row: ForPrecision) -> str:
    """Start a sentence with the items, the duration and the cost."""
    if row.cost is None or not report.is_for_planner:
        cost = ""
    else:
        cost = f", at a cost of {report.text(row, 'cost')}"
    items, duration = counted(known(row.n), "item"), report.with_unit(row, "duration")
    where = stress_view.conditions(row) if isinstance(row, Stressed) else ""
    return f"Test {items} for {duration}{where}{cost}"


def aim_clause(
    report: Report[Row], theta: float, variance: float, *, is_bound: bool = False
) -> str:
    """Go on with the standard error of the mean life."""
    error = tidied(math.sqrt(variance), 10)
    shown = (rounded_down if is_bound else rounded_up)(error, 4)
    return (
        f"to estimate the mean life with a standard error of {'at least ' if is_bound else ''}"
        f"{report.time(shown.text)} ({risk_percent(error / theta)})"
    )


def cost_table(
    report: Report[Row],
    parts: Mapping[Name, str],
    legend: str,
    baseline: tuple[Name | None, ...] = (),
    beside_yun: str = "",
) -> list[Block] | None:
    """Lay out a sweep as Yun does: the targets down the side, and the cost ratios across.

    `parts` are the columns in each cell, with their letters; `baseline` those of a first row.
    `beside_yun` goes under the table, and says how it differs from the one that he prints.
    """
    if not set(_COSTS) <= set(report.stated) or (down := axes_of(report, _COSTS)) is None:
        return None
    cells, firsts = [], []
    for row in report.rows:
        ratio = " : ".join(plain(getattr(row, name) or 0) for name in _COSTS)
        across = top_heading(report, row, ratio, down)
        texts = tuple(report.text(row, name) or "-" for name in parts)
        stubs = stub_texts(row, down)
        cells.append(Cell(stubs, across, texts, report.mark(row)))
        if baseline and row.status == "ok":
            texts = tuple(report.text(row, name) if name else "" for name in baseline)
            firsts.append(Cell(("original", *[""] * (len(stubs) - 1)), across, texts))
    letters = "".join(f"{_LETTERS[name]}={name}, " for name in down if name in _LETTERS)
    headings = [_LETTERS.get(name, name) for name in down]
    caption = f"{letters}{legend}; each column is for one ratio of cost_time to cost_item"
    blocks: list[Block] = [crossed(headings, list(parts.values()), firsts + cells, caption)]
    if beside_yun:
        blocks.append(Paragraph(beside_yun, "dim"))
    return blocks


def requirement(report: Report[ForVariance], row: ForVariance) -> str:
    """State what a test at a constant failure rate is to measure, and how well."""
    what = "The mean life (MTBF)"
    if mission_time := row.stated.get("mission_time"):
        what = f"The reliability at {report.time(f'{mission_time:.10g}')}"
    precision = ""
    if factor := row.stated.get("factor"):
        confidence = assurance_percent(row.confidence)
        precision = f" to within a factor of {factor:g}, with {confidence} confidence"
    elif cv := row.stated.get("cv"):
        precision = f" with a standard error of at most {risk_percent(cv)}"
    elif row.variance:
        precision = f" with a standard error of at most {row.variance**0.5:.4g}"
    return f"{what} is to be measured{precision}."
