"""The time on test against the temperature."""

import numpy as np

from lifeplan.commands.equivalent.row import EquivalentRow
from lifeplan.common.keys import stress
from lifeplan.core.arrays import FloatArray
from lifeplan.output.plots.charts import Chart, Curve, Mark, by_curve, in_unit, mark_text
from lifeplan.output.report import Report
from lifeplan.study.numbers import rounded_up, significant
from lifeplan.study.row import known


def chart(report: Report[EquivalentRow]) -> Chart:
    """Plot the time on test, or else the factor, against the temperature, or else the factor."""
    by_heat = all(row.test_celsius is not None for row in report.rows)
    timed = all(row.test_time for row in report.rows)
    # Rows that differ only in where they are on a curve share it.
    along = dict.fromkeys(("test_celsius" if by_heat else "acceleration", "test_time"))

    def curve_of(row: EquivalentRow) -> EquivalentRow:
        sets_use_time = row.given("test_time") and not row.given("use_time")
        if sets_use_time:
            return row
        return row.changed(**along)

    groups = by_curve(report, report.rows, curve_of)
    curves, marks = [], []
    for colour, (name, rows) in enumerate(groups.items()):
        places = [known(row.test_celsius) if by_heat else row.acceleration for row in rows]
        if by_heat:
            x, factors = _by_temperature(rows[0], places)
        else:
            x, factors = _by_factor(places)
        time = known(rows[0].use_time) if timed else None
        curves.append(Curve(name, x, time / factors if time else factors, colour))
        for place, row in zip(places, rows, strict=True):
            y = time / row.acceleration if time else row.acceleration
            shown = rounded_up(y) if time else significant(y)
            text = f"{shown.text} at {place:.5g}{' C' if by_heat else ''}"
            marks.append(Mark(place, y, mark_text(report, text), colour, left=not time, above=True))
    return Chart(
        "Time on test that stands for the time in use" if timed else "Acceleration factor",
        "test temperature (C)" if by_heat else "acceleration factor",
        in_unit(report, "time on test") if timed else "acceleration factor",
        curves,
        marks,
        log_x=not by_heat,
        log_y=True,
    )


def _by_temperature(row: EquivalentRow, places: list[float]) -> tuple[FloatArray, FloatArray]:
    ends = [stress.celsius_in_use(row), *places]
    x = np.linspace(min(ends), max(ends) + max(5, (max(ends) - min(ends)) / 3), 200)
    gains = stress.log_heat_factor(row, known(row.test_celsius), x)
    return x, row.acceleration * np.exp(np.clip(gains, -200, 200))


def _by_factor(places: list[float]) -> tuple[FloatArray, FloatArray]:
    x = np.geomspace(min(1, *places), 3 * max(1, *places), 200)
    return x, x
