"""Both costs against n."""

import numpy as np

from lifeplan.commands.replacement.row import ReplacementRow
from lifeplan.commands.replacement.ways import WAYS
from lifeplan.core.precision.replacement_cost import ReplacementCost
from lifeplan.output.plots.charts import Chart, Curve, Mark, labelled
from lifeplan.output.report import Report
from lifeplan.study.row import known
from lifeplan.wording import prefixed


def chart(report: Report[ReplacementRow]) -> Chart:
    """Describe the choice of replacement's plot."""
    curves, marks = [], []
    for colour, label, row in labelled(report, most=4):
        model = ReplacementCost(
            known(row.failures), known(row.scale_exponent), known(row.cost_ratio)
        )
        if row.cost_time:
            money = row.cost_time * known(row.theta)
        else:
            money = 1.0
        for way, fewest in zip(WAYS, (model.failures, 1), strict=True):
            best, replacing = getattr(row, way.n), way.replaces
            if best is None:
                continue
            span = np.linspace(max(fewest, best // 3), 2.5 * (row.n_without or best) + 4, 200)
            sizes = sorted({best, *span.astype(int).tolist()})
            costs = [money * model.cost(n, replacement=replacing) for n in sizes]
            shade = colour if label else int(replacing)
            name = prefixed(label, f"{way.name} replacement")
            curves.append(Curve(name, sizes, costs, shade, "dashed" if replacing else "line"))
            marks.append(Mark(best, getattr(row, way.cost), f"n = {best}", shade, left=replacing))
    if report.rows[0].cost_time:
        unit = "in the plan's money"
    else:
        unit = "cost_time × theta"
    return Chart("Replace or not", "n (items)", f"expected cost ({unit})", curves, marks, whole="x")
