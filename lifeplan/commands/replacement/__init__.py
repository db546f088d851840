"""`lifeplan replacement`."""

import math
from dataclasses import dataclass

from lifeplan import limits
from lifeplan.common import keys as common
from lifeplan.core.distributions.waiting_time import expected_wait
from lifeplan.core.precision.replacement_cost import CostModel
from lifeplan.errors import Infeasible
from lifeplan.inputs.kinds import FAILURES, POSITIVE, Number
from lifeplan.output.blocks import Block
from lifeplan.output.layout import Cell, axes_of, crossed, standard_view, stub_texts, top_heading
from lifeplan.output.report import Report
from lifeplan.study.declaration import Answer, Command, Scenario, Solved, column, key
from lifeplan.study.numbers import plain
from lifeplan.wording import counted

_WAYS = {"without": False, "with": True}


@dataclass(frozen=True)
class ReplacementResult:
    """Whether to replace failures, and how many items to start, in a test to a set failure."""

    label: str | None = common.label()
    failures: int = key(FAILURES, "the failure that stops the test", "10")
    scale_exponent: float = key(
        Number(zero=True, below=1), "running n items costs n to this power", '"1/2"'
    )
    cost_ratio: float | None = key(POSITIVE, "cost_item / (cost_time * theta)", "0.01")
    theta: float | None = common.theta()
    cost_time: float | None = key(
        POSITIVE, "cost of running one item per unit of time", "4", style="money"
    )
    cost_item: float | None = key(POSITIVE, "cost of one item", "150", style="money")
    n_without: int | None = column("best n without replacement")
    cost_without: float | None = column("its expected cost", "money")
    duration_without: float | None = column("its expected duration", "time")
    n_with: int | None = column("best n with replacement")
    cost_with: float | None = column("its expected cost, spares included", "money")
    duration_with: float | None = column("its expected duration", "time")
    cheaper: str | None = column("with, without or tie", "text")
    break_even_exponent: float | None = column("scale_exponent above which replacing wins")
    status: str = common.status()
    note: str | None = common.note()


def solve(keys: Scenario) -> Answer:
    keys.need("failures", "scale_exponent")
    if keys.cost_ratio:
        keys.refuse("cost_time", "cost_item", reason="cost_ratio stands for the costs")
        money = 1.0
    else:
        keys.need("theta", "cost_time", "cost_item", reason="give all three, or cost_ratio")
        money = keys.cost_time * keys.theta
    model = CostModel(keys.failures, keys.scale_exponent, keys.cost_ratio or keys.cost_item / money)

    answer: Answer = {"cost_ratio": model.ratio}
    for way, replacement in _WAYS.items():
        n = model.best_n(replacement=replacement)
        if n > limits.ITEMS:
            raise Infeasible(
                f"Items are so cheap that the best test has more than the limit of "
                f"{limits.ITEMS:,}. Check the costs."
            )
        wait = expected_wait(keys.failures, n, replacement=replacement)
        answer[f"n_{way}"] = n
        answer[f"cost_{way}"] = money * model.cost(n, replacement=replacement)
        answer[f"duration_{way}"] = (keys.theta or 1.0) * wait
    tie = math.isclose(answer["cost_with"], answer["cost_without"], rel_tol=1e-14)
    cheaper = "tie" if tie else min(_WAYS, key=lambda way: answer[f"cost_{way}"])
    return answer | {"cheaper": cheaper, "break_even_exponent": model.break_even_exponent()}


def sentence(report: Report, solved: Solved) -> str:
    row = solved.row
    way, other = ("with", "without") if row.cheaper == "with" else ("without", "with")
    duration = report.text(solved, f"duration_{way}")
    duration = report.time(duration) if row.theta else f"{duration} mean lives"
    rule = (
        f"replace failures ({counted(row.failures - 1, 'spare')})"
        if way == "with"
        else "replace none"
    )
    rival = "the same" if row.cheaper == "tie" else report.text(solved, f"cost_{other}")
    return (
        f"Start {counted(getattr(row, f'n_{way}'), 'item')}, {rule} and stop at failure "
        f"{row.failures}, after about {duration}. That costs {report.text(solved, f'cost_{way}')}"
        f"{'' if row.cost_time else ' times cost_time * theta'}; "
        f"{other} replacement it costs {rival}."
    )


def _taga_tables(report: Report) -> list[Block] | None:
    """As Taga's: one table for each exponent, with failures down and the cost ratio across."""
    if "cost_ratio" not in report.varying or (down := axes_of(report, ["cost_ratio"])) is None:
        return None
    down = [name for name in down if name != "scale_exponent"]
    cells: dict[float, list[Cell]] = {}
    for solved in report.solved:
        row = solved.row
        across = top_heading(report, solved, plain(row.cost_ratio), down)
        for way in _WAYS:
            cost = getattr(row, f"cost_{way}")
            parts = (report.text(solved, f"n_{way}"), "-" if cost is None else f"{cost:.4f}")
            mark = report.mark(solved) or ("*" if row.cheaper == way else "")
            cell = Cell((*stub_texts(report, solved, down), way), across, parts, mark)
            cells.setdefault(row.scale_exponent, []).append(cell)
    headings = [*("r" if name == "failures" else name for name in down), "replace"]
    legend = "r=failures, *=cheaper; across, cost_ratio"
    return [
        crossed(headings, ["n", "cost"], table, f"scale_exponent={exponent:.6g}; {legend}")
        for exponent, table in cells.items()
    ]


def view(report: Report) -> list[Block]:
    results = [f"{name}_{way}" for way in _WAYS for name in ("n", "cost", "duration")]
    results += ["cheaper", "break_even_exponent"]
    return standard_view(report, results, sentence, _taga_tables(report))


COMMAND = Command(
    "replacement",
    ReplacementResult,
    solve,
    view,
    combinations=(
        "failures, scale_exponent, theta, cost_time, cost_item",
        "failures, scale_exponent, cost_ratio: costs in cost_time * theta",
    ),
    example="lifeplan replacement --failures 10 --scale-exponent 1/2 --cost-ratio 0.01",
    starter=("failures", "scale_exponent", "theta", "cost_time", "cost_item"),
)
