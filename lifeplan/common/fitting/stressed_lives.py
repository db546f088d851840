"""Lives as a fit takes them: in time in use, with the stresses whose laws are to be fitted."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Any, Generic, TypeVar

import numpy as np

from lifeplan.common.fitting import fits
from lifeplan.common.keys import stress
from lifeplan.common.keys.data import DataFile, read_data
from lifeplan.common.keys.lives import Distributed, distribution_implied, life_of
from lifeplan.core.arrays import FloatArray, IntArray
from lifeplan.core.distributions.lives import FAMILIES
from lifeplan.core.inference.fit import Fit
from lifeplan.core.inference.life_data import Sample
from lifeplan.errors import InputError
from lifeplan.inputs.data.reading import Reading, levels_vary
from lifeplan.inputs.kinds import TIME
from lifeplan.study.row import Name, key, known


class Fitting(stress.Stressed, Distributed, DataFile):
    """The keys of a command that fits a distribution to a data file."""

    distribution: str  # each command has its own default
    interval: float | None = key(
        TIME,
        "the time between checks, if a failure's time is the check that found it",
        section="file",
    )


_Row = TypeVar("_Row", bound=Fitting)


@dataclass(frozen=True)
class StressedLives(Generic[_Row]):
    """The lives to estimate from, with the stresses that they ran at."""

    reading: Reading
    in_use: Sample  # with every known factor applied
    known: dict[str, FloatArray]  # the log of each row's factor, for each stress that has a column
    covariates: dict[str, FloatArray]  # likewise, per unit of a coefficient that is to be fitted
    row: _Row  # with the distribution, and the factors that all rows share

    def x(self, rows: IntArray) -> FloatArray | None:
        """Return the covariates of these rows, or None if no law is to be fitted."""
        if not self.covariates:
            return None
        return np.array([x[rows] for x in self.covariates.values()])


def needs_ages(keys: Fitting) -> bool:
    """Tell whether an item's age matters, as it does unless the failure rate is constant."""
    return distribution_of(keys) != "exponential" and keys.shape != 1


def read_lives(
    keys: Fitting, offered: Iterable[Name], *, has_ages: bool, **settings: Any
) -> Reading:
    """Read the data file. If it `has_ages`, that is all that a lot's failures can be taken for."""
    reading = read_data(keys, offered, **settings)
    if has_ages and reading.lives.layout == "lots":
        # All that a lot says of its failures' ages is that they came before its time was up.
        by_age = read_data(keys, (), **settings | {"layout": "current-status"})
        return by_age._replace(warnings=reading.warnings)
    return reading


def fit_of(row: Fitting, lives: Sample, x: FloatArray | None) -> Fit:
    """Fit the row's distribution. `x` has a line for each stress whose law is fitted too."""
    return fits.fitted(FAMILIES[row.distribution], lives, x, known_sigma(row))


def known_sigma(row: Fitting) -> float | None:
    """Return the scale of ln(life), unless that is to be fitted."""
    if row.distribution == "exponential" or distribution_implied(row.asked):
        return life_of(row.asked).sigma
    return None


def with_some_ages(lives: Sample) -> Sample:
    """Give the items of a total made-up ages.

    Totals have no ages, and a constant rate needs none: any that keep the sums will do.
    """
    age = lives.lower[~lives.failed].max()
    entry = np.where(lives.failed, age, 0.0)
    lower = np.where(lives.failed, age, lives.lower)
    return replace(lives, lower=lower, upper=np.where(lives.failed, age, np.inf), entry=entry)


def in_use(keys: _Row, reading: Reading) -> StressedLives[_Row]:
    """Apply each known acceleration factor to what was read."""
    to_fit = laws_to_fit(keys)
    if needs_ages(keys):
        fits.check_ages(reading)
    for kind in to_fit:
        _check_varies(reading, kind)
    row = _shared_factors(keys, reading, to_fit)
    row.distribution, row.unit = distribution_of(keys), reading.unit or keys.unit
    logs = {kind: stress.log_factors(keys, kind, levels) for kind, levels in reading.levels.items()}
    covariates = {kind: logs.pop(kind) for kind in to_fit}
    factors = np.exp(sum(logs.values())) if logs else 1.0
    return StressedLives(
        reading, reading.sample.scaled(row.acceleration * factors), logs, covariates, row
    )


def distribution_of(keys: Fitting) -> str:
    """Name the distribution: as it is given, or as the other keys imply."""
    keys.one_of("shape", "sigma")
    implied = distribution_implied(keys.asked)
    if not keys.given("distribution"):
        needs_a_shape = laws_to_fit(keys) or keys.stated.keys() & {"regression", "threshold"}
        return implied or ("weibull" if needs_a_shape else keys.distribution)
    if implied not in (None, keys.distribution):
        keys.refuse("shape", "sigma", reason=f"it is for {implied} lives, not {keys.distribution}")
    return keys.distribution


def laws_to_fit(keys: Fitting) -> list[str]:
    """The stresses that have a level in use, but neither a coefficient nor one level on test."""
    return [
        kind
        for kind in (stress.laws_given(keys) if keys.data else ())
        if not (stress.has_coefficient(keys, kind) or f"test_{kind}" in keys.stated)
    ]


def _check_varies(reading: Reading, kind: str) -> None:
    coefficient = stress.COEFFICIENTS[kind]
    if kind not in reading.levels:
        raise InputError(
            f"{reading.name} has no column of levels to fit {coefficient} from. Name one with "
            f"--{kind}-column, or give {coefficient} and test_{kind}."
        )
    if not levels_vary(kind, levels := reading.levels[kind]):
        raise InputError(
            f"{reading.name} has every row at {levels[0]:.6g}, so {coefficient} cannot be fitted. "
            "Give it, or add results from another level."
        )


def _shared_factors(keys: _Row, reading: Reading, to_fit: list[str]) -> _Row:
    """Those of the stresses that have no column. The others' laws are checked at both ends."""
    given = {kind: levels for kind, levels in reading.levels.items() if kind not in to_fit}
    for kind, levels in given.items():
        if (level := getattr(keys, f"test_{kind}")) is not None and (levels != level).any():
            raise InputError(f"{reading.name} has other levels than test_{kind}. Leave that out.")
    at_extremes = []
    for end in (np.min, np.max) if given else ():
        extremes = {kind: float(end(levels)) for kind, levels in given.items()}
        there = stress.with_factors(_at_levels(keys, to_fit, extremes))
        at_extremes += [note for note in there.notes if note not in stress.mild_notes(there)]
    levels_in_use = {kind: known(stress.level_in_use(keys, kind)) for kind in given}
    factors, row = stress.with_factors(_at_levels(keys, to_fit, levels_in_use)), keys.copy()
    for name in stress.FACTORS:
        setattr(row, name, getattr(factors, name))
    # Whether the test is milder than use is told later, from each row's own level.
    notes = [*at_extremes, *factors.notes]
    row.notes += [note for note in notes if note not in stress.mild_notes(factors)]
    return row


def _at_levels(keys: Fitting, to_fit: list[str], levels: dict[str, float]) -> Fitting:
    changes: dict[str, Any] = {f"test_{kind}": level for kind, level in levels.items()}
    return keys.changed(**changes | {f"use_{kind}": None for kind in to_fit})
