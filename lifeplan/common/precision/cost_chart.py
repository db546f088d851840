"""Cost against n, for plans as precise as the one found. It shows how flat the optimum is."""

from collections.abc import Callable
from typing import Any, TypeVar

import numpy as np

from lifeplan import limits
from lifeplan.common.precision.sizing import ForPrecision, ForVariance
from lifeplan.core.search.tolerance import misses
from lifeplan.errors import InputError
from lifeplan.output.plots.charts import Chart, Curve, Mark, in_unit, labelled
from lifeplan.output.report import Report
from lifeplan.study.answers import rows_for
from lifeplan.study.numbers import significant
from lifeplan.study.row import Name, known

_Row = TypeVar("_Row", bound=ForPrecision)


def cost_against_n(
    report: Report[_Row], target: Name, reached: Name, as_precise: Callable[[_Row], _Row]
) -> Chart:
    """Plot the cost against n, for plans that are as precise.

    `as_precise` gives the keys that set the `target` to what a row has `reached`.
    """
    column = _column(report)

    def points_of(row: _Row) -> list[tuple[float, float]]:
        n, y = known(row.n), getattr(row, column)
        keys = as_precise(row).changed(duration=None, budget=None, max_n=None, max_duration=None)
        keys.is_in_sweep = True
        sizes = np.linspace(0.4 * n, 2 * n + 4, 60).clip(1, limits.ITEMS).astype(int).tolist()
        points = []
        for size in sorted({*sizes, n}):
            try:
                [rival] = rows_for(report.study.command, keys.changed(n=size))
            except InputError:
                continue
            # Just above the fewest items that will do, the curve shoots up and flattens the rest.
            is_worse = rival.status != "ok" or misses(getattr(rival, reached), keys.stated[target])
            if not is_worse and getattr(rival, column) <= 2 * y:
                points.append((size, getattr(rival, column)))
        return points or [(n, y)]

    return with_points(report, points_of, "Plans of equal precision")


def _column(report: Report[ForPrecision]) -> str:
    return "cost" if all(row.cost is not None for row in report.rows) else "duration"


def with_points(
    report: Report[_Row], points_of: Callable[[_Row], list[tuple[float, float]]], title: str
) -> Chart:
    """Draw each row's rival plans as a curve, and mark its own."""
    column, curves, marks = _column(report), [], []
    for colour, label, row in labelled(report):
        n, y = known(row.n), getattr(row, column)
        across, up = zip(*points_of(row), strict=True)
        curves.append(Curve(label, across, up, colour))
        if label:
            text = f"{n} items"
        else:
            text = f"{n} items, {column} {significant(y).text}"
        marks.append(Mark(n, y, text, colour))
    y_label = "cost" if column == "cost" else in_unit(report, "duration")
    return Chart(title, "items on test", y_label, curves, marks, whole="x")


def for_variance(report: Report[ForVariance]) -> Chart:
    """Plot the cost against n, for plans with the same variance."""
    target, reached = ForVariance.names("variance", "actual_variance")
    return cost_against_n(report, target, reached, _same_variance)


def _same_variance(row: ForVariance) -> ForVariance:
    """The target, if the plan was solved for one; otherwise what the plan reaches."""
    is_evaluated = row.given("n") and row.stated.keys() & {"duration", "times", "inspections"}
    cv = row.stated.get("cv")
    target = (cv * row.theta) ** 2 if cv else row.asked.variance
    freed: dict[str, Any] = {"cv": None} | (
        {"inspections": None} if "interval" in row.stated else {}
    )
    if target and not is_evaluated:
        variance = target
    else:
        variance = row.actual_variance or row.exact_variance
    return row.changed(**freed).changed(variance=variance)
