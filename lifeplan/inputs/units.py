"""Units of time. A year is 8760 hours, and a month 730."""

import math
from fractions import Fraction
from functools import cache
from typing import Any

from lifeplan.inputs.vocabulary import OTHER_UNITS, TIME_UNITS
from lifeplan.inputs.words import entries, folded

HOURS = "hours"


@cache
def spellings() -> dict[str, str]:
    """Each way to write a unit, and its one name."""
    listings = {name: listing for name, (_, listing) in TIME_UNITS.items()} | OTHER_UNITS
    return {word: name for name, listing in listings.items() for word in (name, *entries(listing))}


def unit_named(word: str | None) -> str | None:
    """Return the one name of the unit that this word spells, if it spells one."""
    if not word:
        return None
    return spellings().get(folded(word[:100]))


def hours_in(unit: str | None) -> Fraction | None:
    """Return the hours in one of this unit, or None if it is not a time."""
    name = unit_named(unit)
    if name in TIME_UNITS and name:
        return Fraction(TIME_UNITS[name][0], 3600)
    return None


def fit_hours(unit: str | None) -> float:
    """Return 10^9 hours in this unit, which is a mean life times its failure rate in FIT."""
    return float(10**9 / (hours_in(unit) or 1))


def conversion(source: str, target: str) -> Fraction | None:
    """How many of `target` make one `source`; None if they measure different things."""
    if (unit_named(source) or folded(source)) == (unit_named(target) or folded(target)):
        return Fraction(1)
    given, spec = hours_in(source), hours_in(target)
    if given and spec:
        return given / spec
    return None


def exact_celsius(value: Fraction, scale: str) -> Fraction:
    """Convert from the scale C, K or F without rounding."""
    return {"C": value, "K": value - Fraction("273.15"), "F": (value - 32) * 5 / 9}[scale]


def in_celsius(value: float, scale: str) -> float:
    """The same, for a value whose last binary digits mean nothing."""
    if scale == "C" or not math.isfinite(value):
        return value
    return round(float(exact_celsius(Fraction(value), scale)), 10)


def as_built_in(value: Any) -> Any:
    """Turn NumPy's timedelta64 and datetime64 into Python's own, and leave anything else."""
    name = type(value).__name__
    if name not in ("timedelta64", "datetime64"):
        return value
    if name == "timedelta64" and value.dtype.name.endswith(("[Y]", "[M]")):
        return f"{value.astype(int)} {'years' if 'Y' in value.dtype.name else 'months'}"
    return value.astype(f"{name}[us]").item()
