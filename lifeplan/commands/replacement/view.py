import math

from lifeplan.commands.replacement.row import ReplacementRow
from lifeplan.commands.replacement.ways import WAYS, chosen_way
from lifeplan.common.judging import estimate_view
from lifeplan.common.keys.lives import AT_A_CONSTANT_RATE
from lifeplan.output.blocks import Block
from lifeplan.output.layout import Cell, axes_of, crossed, stub_texts, top_heading
from lifeplan.output.report import Report
from lifeplan.study.numbers import plain
from lifeplan.study.row import known
from lifeplan.wording import counted


def sentence(report: Report[ReplacementRow], row: ReplacementRow) -> str:
    """State the choice of replacement in words."""
    way = chosen_way(row)
    [other] = [rival for rival in WAYS if rival is not way]
    duration = report.text(row, way.duration)
    if row.theta:
        duration = report.time(duration)
    else:
        duration = f"{duration} mean lives"
    if way.replaces:
        rule = f"replace failures ({counted(known(row.failures) - 1, 'spare')})"
    else:
        rule = "replace none"
    if row.cheaper == "tie":
        rival = "the same"
    else:
        rival = report.text(row, other.cost)
    costs = (
        f" That costs {report.text(row, way.cost)}"
        f"{'' if row.cost_time else ' times the running cost of one mean life'}"
    )
    costs += f"; {other.name} replacement it costs {rival}." if rival else "."
    return (
        f"Start {counted(getattr(row, way.n), 'item')}, {rule} and stop at failure "
        f"{row.failures}, after about {duration}.{costs if report.is_for_planner else ''} "
        f"{AT_A_CONSTANT_RATE}"
    )


def precision(_report: Report[ReplacementRow], row: ReplacementRow) -> str:
    """Set the precision that the data reached beside the plan's."""
    return estimate_view.cv_beside_plan(row, 1 / math.sqrt(known(row.failures)))


def _taga_tables(report: Report[ReplacementRow]) -> list[Block] | None:
    """As Taga's: one table for each exponent, with failures down and the cost ratio across."""
    across_names = ReplacementRow.names("cost_ratio")
    if not report.varies(*across_names) or (down := axes_of(report, across_names)) is None:
        return None
    down = [name for name in down if name != "scale_exponent"]
    cells: dict[float, list[Cell]] = {}
    for row in report.rows:
        across = top_heading(report, row, plain(known(row.cost_ratio)), down)
        for way in WAYS:
            cost = getattr(row, way.cost)
            parts = (report.text(row, way.n), "-" if cost is None else f"{cost:.4f}")
            mark = report.mark(row) or ("*" if row.cheaper == way.name else "")
            cell = Cell((*stub_texts(row, down), way.name), across, parts, mark)
            cells.setdefault(known(row.scale_exponent), []).append(cell)
    headings = [*("r" if name == "failures" else name for name in down), "replace"]
    legend = "r is the failures, and * marks the cheaper way; each column is for one cost_ratio"
    return [
        crossed(headings, ["n", "cost"], table, f"scale_exponent={exponent:.6g}; {legend}")
        for exponent, table in cells.items()
    ]


def view(report: Report[ReplacementRow]) -> list[Block]:
    """Lay out the choice of replacement's results as a card or a table."""
    results = [name for way in WAYS for name in (way.n, way.cost, way.duration)]
    results += ReplacementRow.names("cheaper", "break_even_exponent")
    return estimate_view.view(report, results, sentence, precision, tables=_taga_tables(report))
