"""The axis of an operating characteristic: the true product, in the terms of the requirement."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from lifeplan.common.judging.columns import Decided
from lifeplan.common.keys.lives import Distributed, life_in
from lifeplan.core.distributions.lives import EXPONENTIAL
from lifeplan.output.plots.charts import Chart, Curve, in_unit
from lifeplan.output.report import Report
from lifeplan.study.numbers import plain
from lifeplan.study.row import known

_RELIABILITIES = ("reliability", "reliability0", "reliability1")


class Axis(NamedTuple):
    """An axis of reliabilities, or of mean lives in use."""

    label: str
    is_reliability: bool

    def truth(self, row: Decided, scale: float) -> float:
        """Place the product whose lives on test have this scale."""
        life = life_in(row) if isinstance(row, Distributed) else EXPONENTIAL
        in_use = scale * row.acceleration
        if self.is_reliability:
            return life.reliability(getattr(row, "mission_time", None) or 1.0, in_use)
        return in_use * life.mean_per_scale

    def chart(self, title: str, y_label: str, curves: Sequence[Curve]) -> Chart:
        """Describe a plot against this axis."""
        return Chart(title, self.label, y_label, curves, log_x=not self.is_reliability)


def axis_of(report: Report[Decided]) -> Axis:
    """Choose reliability if that is how every plan's requirement is stated."""
    missions = {getattr(row, "mission_time", None) for row in report.rows}
    thetas = {getattr(row, name, None) for row in report.rows for name in ("theta", "theta0")}
    if thetas == {None}:  # pass/fail trials have no mean life
        return Axis("true reliability", True)
    if not all(row.stated.keys() & set(_RELIABILITIES) for row in report.rows):
        return Axis(in_unit(report, "true mean life"), False)
    if len(missions) > 1:
        return Axis("true reliability at the mission time", True)
    return Axis(f"true reliability at {report.time(plain(known(missions.pop())))}", True)


def scales_around(good: float, bad: float, points: int = 120) -> list[float]:
    """List scales from beyond the one product to beyond the other."""
    low, high = sorted((good, bad))
    beyond = min(high / low, 1e30) ** 0.7
    return list(np.geomspace(max(low, 1e-60) / beyond, high * beyond, points).tolist())
