"""A plan's operating characteristic, or the probability plot of its values."""

from typing import Literal

import numpy as np

from lifeplan.commands.tolerance import plans
from lifeplan.commands.tolerance.plans import Product
from lifeplan.commands.tolerance.row import ToleranceRow
from lifeplan.core import special
from lifeplan.core.arrays import FloatArray
from lifeplan.errors import InputError
from lifeplan.output.plots.charts import Chart, Curve, Mark, labelled
from lifeplan.output.report import Report
from lifeplan.study.numbers import plain
from lifeplan.study.row import known
from lifeplan.wording import counted, prefixed

_PERCENTS = (0.001, 0.01, 0.1, 1, 5, 20, 50, 80, 95, 99, 99.9, 99.99, 99.999)
_MOST_POINTS = 400
_BLACK = 6


def chart(report: Report[ToleranceRow]) -> Chart:
    """Describe the plot of the values if there are any, and otherwise that of the plan."""
    if all(row.values is not None for row in report.rows):
        return _probability_plot(report)
    if not all(row.reliability and row.n for row in report.rows):
        raise InputError("With no reliability and no data there is nothing to draw.")
    return _operating_characteristic(report)


def _operating_characteristic(report: Report[ToleranceRow]) -> Chart:
    curves, marks = [], []
    for colour, label, row in labelled(report):
        n, allowed = known(row.n), 1 - known(row.reliability)
        shares = np.geomspace(min(allowed / 1000, 1e-4), min(2 * allowed, 0.999), 120)
        shares = shares[shares > 1e-15]
        products = [Product.centred(1 - share, row.ends) for share in shares]
        chances = [plans.chance_of_passing(row, n, product) for product in products]
        curves.append(Curve(label or f"n = {n}", 100 * shares, chances, colour))
        at_limit = plans.chance_of_passing(row, n, Product.centred(1 - allowed, row.ends))
        marks.append(Mark(100 * allowed, at_limit, "" if label else "required", colour, above=True))
        if (
            row.actual_p_pass is not None
            and (outside := 1 - known(row.true_reliability)) > shares[0]
        ):
            marks.append(
                Mark(100 * outside, row.actual_p_pass, "" if label else "expected", colour)
            )
    is_centred = any(row.ends == 2 for row in report.rows)
    return Chart(
        "Operating characteristic",
        "true percent outside the specification",
        "probability of passing",
        curves,
        marks,
        log_x=True,
        starts_at_zero=True,
        facts="for a product that is centred in its specification" if is_centred else "",
    )


def _probability_plot(report: Report[ToleranceRow]) -> Chart:
    first = report.rows[0]
    is_lognormal = first.distribution == "lognormal"
    top = max(
        3.2, min(4.4, (first.k or 0) + 0.3), float(special.ndtri(1 - 0.3 / len(first.values)))
    )
    curves, ends = [], np.array([-top, top])
    for colour, label, row in labelled(report, most=4):
        name, n = prefixed(label, row.group or "") if label else row.group or "", len(row.values)
        kept = np.unique(np.linspace(0, n - 1, _MOST_POINTS).round().astype(int))
        scores = special.ndtri((kept + 0.7) / (n + 0.4))  # Benard's median ranks
        curves.append(Curve(name or "values", np.sort(row.values)[kept], scores, colour, "points"))
        if row.centre is not None:
            line = row.centre + known(row.spread) * ends
            curves.append(Curve("", np.exp(line) if is_lognormal else line, ends, colour))
        limits = [x for x in (row.tolerance_lower, row.tolerance_upper) if x is not None]
        curves += _uprights(prefixed(name, "tolerance limit"), limits, ends, colour, "dashed")
    spec = [x for x in (first.lower_spec, first.upper_spec) if x is not None]
    curves += _uprights("specification", spec, ends, _BLACK, "line")
    ticks = {float(special.ndtri(p / 100)): plain(p) for p in _PERCENTS}
    return Chart(
        f"{'Lognormal' if is_lognormal else 'Normal'} probability plot",
        first.measurements.column.heading if first.measurements.column.is_headed else "value",
        "percent below",
        curves,
        log_x=is_lognormal,
        y_ticks={score: text for score, text in ticks.items() if abs(score) <= top},
        facts=counted(len(first.values), "value"),
    )


def _uprights(
    label: str, values: list[float], ends: FloatArray, colour: int, style: Literal["line", "dashed"]
) -> list[Curve]:
    """Make a vertical line at each value. Only the first is in the legend."""
    return [Curve("" if at else label, [x, x], ends, colour, style) for at, x in enumerate(values)]
