"""The items and their life, from a data file."""

import contextlib
import math

import numpy as np

from lifeplan.commands.forecast.row import ForecastRow
from lifeplan.common.fitting import cautions, fits, modes, stressed_lives
from lifeplan.common.fitting.stressed_lives import StressedLives
from lifeplan.common.keys import stress
from lifeplan.common.keys.data import reading_notes
from lifeplan.core.arrays import FloatArray
from lifeplan.core.inference.aged_fleet import AgedFleet, Ages
from lifeplan.core.inference.fit import Fit
from lifeplan.core.inference.fitted_lives import FittedLife
from lifeplan.core.inference.life_data import Sample
from lifeplan.core.inference.parameter_grid import share_unseen
from lifeplan.core.search.tolerance import LARGEST_LOG
from lifeplan.errors import InputError
from lifeplan.inputs.data.reading import Reading
from lifeplan.study.notes import Caution
from lifeplan.study.row import known
from lifeplan.wording import counted

_FEW_FAILURES = 5  # from which benchmarks/forecast_coverage.py checks the limits
_MOSTLY_UNSEEN = 0.6
_OR_KNOWN = "give the life that you expect, such as shape with scale."


def observed(keys: ForecastRow) -> StressedLives[ForecastRow]:
    """Read the file. Its row has the failures seen, and says how it was read."""
    reading, is_size_of_log = _reading(keys)
    found = stressed_lives.in_use(keys, reading)
    found.row.notes += reading_notes(reading)
    found.row.failures_seen = reading.sample.failures
    found.row.has_own_items = not keys.n or (is_size_of_log and not reading.lives.replaced)
    return found


def _reading(keys: ForecastRow) -> tuple[Reading, bool]:
    """How the file is read, and whether that takes n for the size of an inspection log."""
    if keys.life:
        return keys.life, False
    names = ("test_celsius", "test_stress", "test_humidity")
    settings = {name: getattr(keys, name) for name in names} | {"laws": stress.laws_given(keys)}
    try:
        return stressed_lives.read_lives(keys, keys.names("n"), has_ages=True, **settings), False
    except InputError:
        with contextlib.suppress(InputError):
            reading = stressed_lives.read_lives(keys, (), has_ages=True, n=keys.n, **settings)
            if reading.lives.layout == "log":
                return reading, True
        raise


def _under_warranty(row: ForecastRow, sample: Sample) -> Sample:
    """End the lives at the warranty, if the file has no later failure and so stopped counting."""
    age = (row.warranty or math.inf) * row.acceleration
    if (
        sample.longest <= age
        or (sample.upper[sample.failed] > age).any()
        or sample.entry is not None
    ):
        return sample
    row.notes.append("No failure in the data is past the warranty, so no time past it is fitted.")
    return sample.stopped_at(age)


def survivors(found: StressedLives[ForecastRow]) -> Ages:
    """Return the items that are still running, each at its own age and stress."""
    reading, row = found.reading, found.row
    lives, sample = reading.lives, reading.sample
    if lives.replaced or not lives.has_ages:
        raise InputError(f"{reading.name} does not list the items that are running. Give n.")
    is_running = ~sample.failed & (sample.count > 0)
    if lives.removed is not None and lives.removed.any():
        is_running &= ~lives.removed
        removed = int(sample.count[lives.removed].sum())
        row.notes.append(
            f"The forecast leaves out {counted(removed, 'item')} that the file has as removed."
        )
    if not len(rows := np.flatnonzero(is_running)):
        raise InputError(
            f"{reading.name} has no item that is still running. List the survivors too, or give n "
            "for other items."
        )
    log_factor = math.log(row.acceleration) + sum(found.known.values(), np.zeros(len(sample.lower)))
    x = found.x(rows)
    covariates = np.empty((0, len(rows))) if x is None else x
    return Ages(sample.lower[rows], sample.count[rows], log_factor[rows], covariates)


def fitted_fleet(found: StressedLives[ForecastRow], ages: Ages) -> tuple[AgedFleet, Fit]:
    """Fit the life, and give the row its parameters and any cautions."""
    row, sample = found.row, _under_warranty(found.row, found.in_use)
    x = found.x(np.arange(len(sample.lower)))
    if not found.reading.lives.has_times:
        sample = stressed_lives.with_some_ages(sample)
    fit = _fit(found, sample, x)
    _fill_parameters(row, fit, list(found.covariates))
    if sample.mode_names and modes.are_competing(fit, sample):
        life, notes = modes.competing(fit, sample, x)
        row.notes += notes
    else:
        life = FittedLife([modes.as_mode(fit, sample)])
        if row.distribution != "exponential":
            row.notes += cautions.poor_fit(fit, sample, x)
    if sample.failures < _FEW_FAILURES:
        row.notes.append(
            Caution(
                f"With only {counted(sample.failures, 'failure')} the limits may miss more often "
                "than "
                f"they say.{'' if fit.is_sigma_known else ' A known shape or sigma would help.'}"
            )
        )
    elif kind := _kind_with_narrow_limits(sample, x):
        row.notes.append(
            Caution(
                f"With {kind}, the count can fall outside these limits up to twice as often as "
                "they say."
            )
        )
    return AgedFleet(life, ages, row.replacement, row.warranty or math.inf), fit


def by_mode(row: ForecastRow, fleet: AgedFleet) -> str | None:
    """List the expected failures that each mode brings. With one shape they keep their shares."""
    sample, expected = known(row.reading).sample, row.expected_failures
    if expected is None or len(sample.mode_names) < 2:
        return None
    if fleet.life.modes[1:]:
        names = [mode.name for mode in fleet.life.modes]
        counts = fleet.expected_by_mode(known(row.duration))
    else:
        names = list(sample.mode_names)
        counts = [
            expected * sample.of_mode(at).failures / sample.failures for at in range(len(names))
        ]
    return "; ".join(f"{name}: {count:.5g}" for name, count in zip(names, counts, strict=True))


def _kind_with_narrow_limits(sample: Sample, x: FloatArray | None) -> str | None:
    """Name the kind of data, if benchmarks/forecast_coverage.py finds that its limits miss."""
    if x is not None:
        return "a fitted law of stress"
    if not sample.lower[sample.failed].any() and sample.grouped.any():
        return "items that were each inspected once"
    if share_unseen(sample) > _MOSTLY_UNSEEN:
        return "items that were watched for only the last part of their lives"
    return None


def _fit(found: StressedLives[ForecastRow], sample: Sample, x: FloatArray | None) -> Fit:
    row, name = found.row, found.reading.name
    if not sample.failures:
        raise InputError(
            f"{name}: with no failure there is no life to fit. For a cautious forecast, give as "
            "theta "
            f"the lower limit from lifeplan estimate; or {_OR_KNOWN}"
        )
    is_shape_known = row.distribution == "exponential" or row.given("shape", "sigma")
    if sample.failures == 1 and not is_shape_known:
        raise InputError(f"{name}: a fitted shape needs two failures. {fits.GIVE_SHAPE}")
    try:
        return stressed_lives.fit_of(row, sample, x)
    except fits.NoFitError as reason:
        raise InputError(f"{name}: {reason}") from None


def _fill_parameters(row: ForecastRow, fit: Fit, stresses: list[str]) -> None:
    sigma = float(fit.sigma[0])
    life, log_scale = fit.lives.family.with_sigma(sigma), float(fit.location()[0])
    log_mean = log_scale + float(life.log_mean(fit.sigma)[0][0])
    row.theta = math.exp(log_mean) if log_mean < LARGEST_LOG else math.inf
    if row.distribution != "exponential":
        setattr(row, life.scale_name, math.exp(min(log_scale, LARGEST_LOG)))
        if not fit.is_sigma_known:
            setattr(row, life.dispersion_name, life.dispersion)
    for place, kind in enumerate(stresses):
        name, coefficient = stress.COEFFICIENTS[kind], -float(fit.theta[0, 2 + place]) * sigma
        setattr(row, name, coefficient)
        if coefficient <= 0:
            fact = f"The fitted {name.replace('_', ' ')} is negative."
            row.notes.append(Caution(fact, "Check that column."))


def extrapolation_notes(
    found: StressedLives[ForecastRow], fleet: AgedFleet, fit: Fit, duration: float
) -> list[str]:
    """Warn if the oldest item will be far beyond the data, in age or in share failed."""
    if found.row.distribution == "exponential" or duration == math.inf:
        return []
    sample, ages = found.in_use, fleet.ages
    x = found.x(np.arange(len(sample.lower)))
    log_factors = ages.log_factor + fit.location() - fit.location(ages.x)[0]
    reached = np.clip(ages.age + duration, 1e-300, fleet.warranty)
    log_oldest = float((np.log(reached) + log_factors).max())
    z = (log_oldest - fit.location()) / fit.sigma
    share = -math.expm1(-float(fit.lives.family.cumulative_hazards(z)[0]))
    longest, share_reached = (
        cautions.longest_in_use(fit, sample, x),
        cautions.share_reached(fit, sample, x),
    )
    oldest = math.exp(min(log_oldest, LARGEST_LOG))
    return cautions.beyond_the_data("The forecast", oldest, share, longest, share_reached)
