"""Failure rates in FIT, which are per 10^9 hours whatever the unit of time."""

from lifeplan.inputs.units import hours_in


def fit_hours(unit: str | None) -> float:
    """10^9 hours in this unit: a mean life times its FIT."""
    return float(10**9 / (hours_in(unit) or 1))


def fit_notes(unit: str | None) -> list[str]:
    return [f"FIT takes {unit} for hours."] if unit and not hours_in(unit) else []
