"""Life against stress, with the levels marked."""

import math

import numpy as np

from lifeplan.commands.accelerated.judge import stress_of
from lifeplan.commands.accelerated.law import Law
from lifeplan.commands.accelerated.row import AcceleratedRow
from lifeplan.commands.accelerated.view import as_shown, plan_of
from lifeplan.common.fitting.fits import life_name
from lifeplan.common.judging import percentile_view
from lifeplan.common.keys.lives import life_in
from lifeplan.output.plots.charts import Chart, Curve, Mark, in_unit, labelled
from lifeplan.output.report import Report
from lifeplan.study import rounding
from lifeplan.study.row import known
from lifeplan.wording import prefixed

_GREY = 7


def chart(report: Report[AcceleratedRow]) -> Chart:
    """Describe the accelerated test's plot."""
    if report.fills("failures_seen"):
        return percentile_view.chart(report, stress_of)
    curves, marks = [], []
    for colour, label, solved in labelled(report, most=3):
        # The marks name the levels that the card gives.
        row = rounding.as_shown(report.study, [solved], as_shown)[0]
        law, life = Law.of(row), known(row.life)
        levels, items = plan_of(row)
        across = np.linspace(min(law.use, *levels), max(levels), 80)
        slowness = np.exp([-law.log_factor(level) for level in across.tolist()])
        curves.append(
            Curve(
                prefixed(label, f"{life_name(row.share)} life"),
                across,
                life * slowness,
                colour,
            )
        )
        if not label:
            median = known(row.scale or row.median) * life_in(row).time_at(math.log(2))
            curves.append(Curve("median life", across, median * slowness, colour, "dashed"))
        ends = across[[0, -1]], [row.duration] * 2
        curves.append(
            Curve("" if colour else "end of the test", *ends, colour if label else _GREY, "dashed")
        )
        marks.append(Mark(law.use, life, "use", colour, above=True))
        marks += [
            Mark(
                level,
                life / math.exp(law.log_factor(level)),
                f"{n} at {level:.10g}",
                colour,
                left=True,
            )
            for level, n in zip(levels, items, strict=True)
        ]
    if report.gives("activation_energy"):
        x_label = "temperature (C)"
    else:
        x_label = "stress"
    return Chart("Life against stress", x_label, in_unit(report, "life"), curves, marks, log_y=True)
