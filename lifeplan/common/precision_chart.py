"""Cost against n, for plans as precise as the one found. It shows how flat the optimum is."""

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from lifeplan import limits
from lifeplan.core.search.tolerance import misses
from lifeplan.errors import InputError
from lifeplan.output.charts import Chart, Curve, Mark, in_unit, labelled
from lifeplan.output.report import Report
from lifeplan.study.answers import answer_for
from lifeplan.study.numbers import significant
from lifeplan.study.results import S
from lifeplan.study.scenario import Name

_FREED = dict.fromkeys(["duration", "budget", "max_n", "max_duration"])


def cost_against_n(
    report: Report[S, Name], names: tuple[Name, Name], rival_keys: Callable[[S], Mapping[str, Any]]
) -> Chart:
    """`names` are the target's key and its column; `rival_keys` ask for a plan's own precision."""
    target, reached = names
    priced = all(solved.row.cost is not None for solved in report.solved)
    column = "cost" if priced else "duration"
    curves, marks = [], []
    for colour, label, solved in labelled(report):
        n, height = solved.row.n, getattr(solved.row, column)
        keys = solved.scenario.with_values({**_FREED, **rival_keys(solved)})
        sizes = np.linspace(0.4 * n, 2 * n + 4, 60).clip(1, limits.ITEMS).astype(int).tolist()
        points = []
        for size in sorted({*sizes, n}):
            try:
                [answer] = answer_for(report.study.command, keys.changed(n=size))
            except InputError:
                continue
            # Just above the fewest items that will do, the curve shoots up and flattens the rest.
            is_equal = "status" not in answer and not misses(answer[reached], keys.stated[target])
            if is_equal and answer[column] <= 2 * height:
                points.append((size, answer[column]))
        across, up = zip(*points or [(n, height)], strict=True)
        curves.append(Curve(label, across, up, colour))
        text = f"n = {n}" if label else f"n = {n}, {column} {significant(height).text}"
        marks.append(Mark(n, height, text, colour))
    y_label = "cost (in the plan's money)" if priced else in_unit(report, "duration")
    return Chart("Plans of equal precision", "n (items)", y_label, curves, marks, whole="x")
