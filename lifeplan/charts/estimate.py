"""The observed survival against the fitted curve."""

import numpy as np

from lifeplan.charts import Chart, Curve, check_size, in_unit
from lifeplan.core.observed import observed_survival
from lifeplan.inputs.data.loader import load_data
from lifeplan.output.report import Report

_MOST_POINTS = 2000


def chart(report: Report) -> Chart:
    overall = [solved for solved in report.solved if solved.row.mode == "all"]
    by_file = {solved.row.data: solved for solved in overall}
    check_size(len(by_file), most=4)
    curves = []
    for colour, (keys, row) in enumerate(by_file.values()):
        reading = load_data(keys)
        if reading.inspections:
            times, survival = reading.inspections[0], np.cumprod(1 - reading.inspections[1])
        else:
            times, survival = observed_survival(reading.sample)
        shown = np.unique(np.linspace(0, len(times) - 1, _MOST_POINTS).astype(int))
        name = f"{row.data}: " if len(by_file) > 1 else ""
        points = np.append(0.0, times[shown]), np.append(1.0, survival[shown])
        grouped = reading.sample.grouped.any()
        curves.append(Curve(f"{name}observed", *points, colour, "points" if grouped else "steps"))

        ages = np.linspace(0, times[-1], 200)
        shade = colour if name else 1
        if row.std_error:
            curves.append(
                Curve(
                    f"{name}fitted, theta = {row.theta:.5g}", ages, np.exp(-ages / row.theta), shade
                )
            )
        limits = [limit for limit in (row.theta_lower, row.theta_upper) if 0 < limit < np.inf]
        for place, limit in enumerate([] if name else limits):
            label = "" if place else f"confidence limit{'s' * (len(limits) > 1)}"
            curves.append(Curve(label, ages, np.exp(-ages / limit), 7, "dashed"))
    return Chart("Observed and fitted survival", in_unit(report, "time"), "share surviving", curves)
