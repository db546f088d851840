import math

import numpy as np

from lifeplan import limits
from lifeplan.commands.forecast import from_data
from lifeplan.commands.forecast.row import ForecastRow
from lifeplan.common.cautions import fit_notes
from lifeplan.common.fitting import stressed_lives
from lifeplan.common.keys import lives, stress
from lifeplan.common.keys.data import refuse_reading_keys
from lifeplan.core.distributions.lives import EXPONENTIAL, LifeDistribution
from lifeplan.core.distributions.prediction import Fleet
from lifeplan.core.inference.aged_fleet import AgedFleet, Ages
from lifeplan.core.inference.fitted_lives import FittedLife, Mode
from lifeplan.errors import InputError, KeyMixError
from lifeplan.inputs.units import fit_hours
from lifeplan.study.row import Name, known
from lifeplan.wording import counted


def solve(keys: ForecastRow) -> ForecastRow:
    """Solve the forecast for whatever its keys leave out."""
    _check(keys)
    if not keys.data:
        row = stress.with_factors(keys)
        _forecast(row, _with_known_life(row, _given_items(row, 0)))
        return row
    found = from_data.observed(keys if keys.is_fitted else _with_life_named(keys))
    row = found.row
    row.answer_to(keys)
    row.reading = found.reading
    if row.has_own_items:
        ages = from_data.survivors(found)
    else:
        ages = _given_items(row, len(found.covariates))
    ages = _with_shipments(row, ages)
    if not keys.is_fitted:
        _forecast(row, _with_known_life(row, ages))
        return row
    fleet, fit = from_data.fitted_fleet(found, ages)
    _forecast(row, fleet)
    row.failures_by_mode = from_data.by_mode(row, fleet)
    row.notes += from_data.extrapolation_notes(found, fleet, fit, known(row.duration))
    return row


def _check(keys: ForecastRow) -> None:
    if not (keys.one_of("theta", "fit", "scale", "median") or keys.data):
        raise KeyMixError("The life is missing.")
    if keys.scale:
        keys.need("shape", reason="scale is for Weibull lives")
    if keys.median:
        keys.need("sigma", reason="median is for lognormal lives")
    if keys.warranty and keys.replacement:
        keys.refuse("replacement", reason="a replacement's own warranty is not known")
    if not keys.data:
        keys.refuse("shipments", reason="it adds to a warranty table, given as data")
        refuse_reading_keys(keys)
        keys.need("n")
    elif keys.given("age"):
        keys.need("n", reason="the file's own items each have their age")
    if not (keys.duration or keys.failures):
        raise KeyMixError("Give duration, or failures of 1 or more.")
    if keys.is_fitted:
        is_constant = not stressed_lives.needs_ages(keys)
    else:
        keys.refuse("distribution", reason="it is for a life that is fitted to data")
        is_constant = lives.life_of(keys) == EXPONENTIAL
        if to_fit := stressed_lives.laws_to_fit(keys):
            keys.need(Name(stress.COEFFICIENTS[to_fit[0]]), reason="a known life needs a known law")
    if is_constant:
        return
    keys.refuse("fit", reason="it is a constant failure rate, which these lives do not have")
    if keys.replacement:
        raise InputError(
            "With replacement the forecast is exact only for a constant failure rate. Leave "
            "out replacement, to count the failures among the first n items."
        )


def _with_life_named(keys: ForecastRow) -> ForecastRow:
    """Name the distribution of a life that is given.

    A known life with no shape has a constant rate, whatever the default for a fit is.
    """
    if keys.given("shape", "sigma"):
        return keys
    return keys.changed(distribution="exponential")


def _given_items(row: ForecastRow, fitted_stresses: int) -> Ages:
    """The n items run at the levels that the keys give, and otherwise in use."""
    age, count, log_factor = np.array([[row.age], [known(row.n)], [math.log(row.acceleration)]])
    return Ages(age, count, log_factor, np.zeros((fitted_stresses, 1)))


def _with_shipments(row: ForecastRow, ages: Ages) -> Ages:
    """Add the items that are still to be shipped, one lot at the start of each period."""
    if not row.shipments:
        return ages
    period = known(row.reading).lives.period
    if period is None:
        raise InputError("shipments needs a warranty table, which sets its periods. Leave it out.")
    lots = len(row.shipments)
    coming = Ages(
        -period * np.arange(lots),
        np.array(row.shipments, float),
        np.full(lots, math.log(row.acceleration)),
        np.zeros((len(ages.x), lots)),
    )
    return Ages(*(np.concatenate(pair, axis=-1) for pair in zip(ages, coming, strict=True)))


def _with_known_life(row: ForecastRow, ages: Ages) -> Fleet | AgedFleet:
    keys = row.asked
    life = lives.life_in(keys)
    scale = _scale(row, life)
    row.distribution = "exponential" if life == EXPONENTIAL else life.name
    row.shape = None if keys.sigma else life.dispersion
    row.theta = keys.theta or scale * life.mean_per_scale
    if keys.fit:
        assumed = ["FIT is per 10^9 hours, so times are taken to be hours."]
        row.notes += fit_notes(row.unit) if row.unit else assumed
    if life == EXPONENTIAL and not row.warranty:
        row.notes += keys.unused("age", reason="at a constant failure rate, age does not matter")
    is_one_group = not (row.has_own_items or row.warranty or row.shipments)
    if is_one_group and (life == EXPONENTIAL or not row.age):
        return Fleet(life, scale / row.acceleration, known(row.n), row.replacement)
    return AgedFleet(
        FittedLife([Mode.known(life, scale)]), ages, row.replacement, row.warranty or math.inf
    )


def _scale(row: ForecastRow, life: LifeDistribution) -> float:
    mean = row.theta or (row.fit and fit_hours(row.unit) / row.fit)
    if mean:
        return mean / life.mean_per_scale
    return known(row.scale or row.median)


def _forecast(row: ForecastRow, fleet: Fleet | AgedFleet) -> None:
    row.fleet, tail = fleet, (1 - row.confidence) / 2
    if isinstance(fleet, AgedFleet):
        row.at_risk = round(fleet.ages.items[fleet.ages.age < fleet.warranty].sum())
    else:
        row.at_risk = fleet.n
    further = _further_failures(row)
    if row.duration:
        _fill_counts(row, fleet, row.duration, further)
    if further:
        row.duration = row.duration or fleet.time_of(further, 0.5)
        row.duration_lower, row.duration_upper = fleet.time_limits(further, tail)


def _further_failures(row: ForecastRow) -> int | None:
    """Of the file's own items, `failures` counts those that have failed already."""
    if row.failures is None:
        return None
    further, seen = row.failures - row.failures_before, row.failures_before
    if further < 0 or (seen and not further and not row.duration):
        raise InputError(
            f"failures is {row.failures}, but the data have {counted(seen, 'failure')} already. It "
            "counts those too, so raise it."
        )
    if not row.replacement and further > known(row.at_risk):
        raise InputError(
            f"failures is {row.failures}, but there are only {known(row.at_risk) + seen} items. "
            "Lower it, or give replacement if failed items are replaced."
        )
    return further


def _fill_counts(
    row: ForecastRow, fleet: Fleet | AgedFleet, duration: float, further: int | None
) -> None:
    row.expected_failures = fleet.expected_failures(duration)
    if row.expected_failures > limits.FAILURES:
        raise InputError(
            f"About {row.expected_failures:.3g} failures are expected, past the limit of "
            f"{limits.FAILURES:,}. Check that the life and the duration are in the same unit."
        )
    tail = (1 - row.confidence) / 2
    row.failures_lower, row.failures_upper = fleet.failure_limits(duration, tail)
    row.reliability = fleet.reliability(duration)
    if further is not None:
        row.p_at_least, row.p_at_most = fleet.tail_probabilities(further, duration)
