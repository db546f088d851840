"""Cost against n, for plans as precise as the one found. It shows how flat the optimum is."""

import numpy as np

from lifeplan import limits
from lifeplan.common.keys import target_variance
from lifeplan.core.search.tolerance import misses
from lifeplan.errors import InputError
from lifeplan.output.charts import Chart, Curve, Mark, in_unit, labelled
from lifeplan.output.report import Report
from lifeplan.study.declaration import Solved
from lifeplan.study.numbers import significant
from lifeplan.study.runner import answer_for


def chart(report: Report) -> Chart:
    priced = all(solved.row.cost is not None for solved in report.solved)
    column = "cost" if priced else "duration"
    curves, marks = [], []
    for colour, label, solved in labelled(report):
        n, height = solved.row.n, getattr(solved.row, column)
        points = _rivals(report, solved, column)
        # Just above the fewest items that will do, the curve shoots up and would flatten the rest.
        points = [point for point in points if point[1] <= 2 * height] or [(n, height)]
        sizes, heights = zip(*points, strict=True)
        curves.append(Curve(label, sizes, heights, colour))
        text = f"n = {n}" if label else f"n = {n}, {column} {significant(height).text}"
        marks.append(Mark(n, height, text, colour))
    y_label = "cost (in the plan's money)" if priced else in_unit(report, "duration")
    return Chart("Plans of equal precision", "n (items)", y_label, curves, marks, whole="x")


def _rivals(report: Report, solved: Solved, column: str) -> list[tuple[int, float]]:
    keys, row = solved.scenario, solved.row
    evaluated = keys.n and (keys.duration or keys.given("times", "inspections"))
    target = None if evaluated else target_variance(keys, row.theta)
    freed = dict.fromkeys(["duration", "budget", "max_n", "max_duration", *keys.given("cv")])
    if keys.given("interval"):
        freed["inspections"] = None
    freed["variance"] = target = target or row.actual_variance or row.exact_variance
    sizes = np.linspace(0.4 * row.n, 2 * row.n + 4, 100).clip(1, limits.ITEMS).astype(int).tolist()
    points = []
    for n in sorted({*sizes, row.n}):
        try:
            [answer] = answer_for(report.study.command, keys.changed(n=n, **freed))
        except InputError:
            continue
        if "status" not in answer and not misses(answer["actual_variance"], target):
            points.append((n, answer[column]))
    return points
