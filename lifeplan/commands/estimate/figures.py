"""The columns that every kind of estimate has."""

import math

from lifeplan.commands.estimate.row import EstimateRow
from lifeplan.common.fitting.cautions import beyond_the_data
from lifeplan.common.fitting.fits import Interval, life_name
from lifeplan.core.distributions.lives import FAMILIES
from lifeplan.core.inference.life_data import Sample
from lifeplan.inputs.units import fit_hours
from lifeplan.study.row import known


def tail_of(row: EstimateRow) -> float:
    """The chance beyond each limit."""
    return (1 - row.confidence) / (1 if row.sides == "lower" else 2)


def time_on_test(lives: Sample) -> float | None:
    """Return the total time on test, which is not known if some failure times are not."""
    if lives.grouped.any():
        return None
    return lives.exposure


def extrapolation_notes(row: EstimateRow, longest: float, reached: float) -> list[str]:
    """Warn if the B-life, or else the mission, is far beyond the data's age or share failed."""
    life = f"The {life_name(row.share)} life"
    notes = beyond_the_data(life, known(row.life), row.share, longest, reached)
    if row.mission_time and not notes:
        what = "The reliability at the mission time"
        return beyond_the_data(what, row.mission_time, 0.0, longest, reached)
    return notes


def fill_figures(
    row: EstimateRow, scale: float, mean: Interval, life: Interval, reliability: Interval | None
) -> None:
    """Give the row its mean life, B-life and reliability, each with its limits."""
    row.theta, row.theta_lower, row.theta_upper = mean
    row.life, row.life_lower, row.life_upper = life
    if reliability:
        row.reliability, row.reliability_lower, row.reliability_upper = reliability
        row.reliability = row.reliability if 0 < scale < math.inf else None
    if row.sides == "lower":
        row.theta_upper = row.life_upper = math.inf
        row.reliability_upper = 1.0 if reliability else None
    if row.distribution != "exponential":
        setattr(row, FAMILIES[row.distribution].scale_name, scale)
    if row.distribution == "exponential" or row.asked.shape == 1:
        per_fit = fit_hours(row.unit)
        row.fit, row.fit_upper = (per_fit / theta if theta else math.inf for theta in mean[:2])
