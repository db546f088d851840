from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from lifeplan.commands.estimate.combined import fill_combined
from lifeplan.commands.estimate.figures import time_on_test
from lifeplan.commands.estimate.fit import fill_fit
from lifeplan.commands.estimate.growth import fill_growth
from lifeplan.commands.estimate.known_shape import fill_known_shape, fill_known_sigma
from lifeplan.commands.estimate.observations import Observations, observations_of
from lifeplan.commands.estimate.regression import check_ranks, fill_regression
from lifeplan.commands.estimate.row import EstimateRow
from lifeplan.commands.estimate.threshold import check_threshold, fill_threshold
from lifeplan.common.fitting import modes
from lifeplan.common.fitting.fits import NoFitError
from lifeplan.common.keys import stress
from lifeplan.common.keys.data import reading_notes
from lifeplan.core.arrays import IntArray
from lifeplan.core.inference.life_data import Sample
from lifeplan.core.search.tolerance import tidied
from lifeplan.errors import InputError
from lifeplan.inputs.data.reading import Reading
from lifeplan.wording import Note


def solve(keys: EstimateRow) -> list[EstimateRow]:
    """Solve the estimate for whatever its keys leave out."""
    observed = observations_of(keys)
    observed.row.notes += reading_notes(observed.reading)
    check_ranks(keys, observed)
    check_threshold(keys, observed)
    rows: list[EstimateRow] = []
    for row, whole, own, chosen in parts_of(observed):
        _fill_mean_factors(row, observed, chosen)
        try:
            _fill(row, observed, whole, own, chosen)
            if row.regression:
                fill_regression(row, own)
            if not rows and own.mode_names[1:] and own.failures:
                fill_combined(row, observed)
        except NoFitError as reason:
            if not rows:
                raise InputError(f"{observed.reading.name}: {reason}") from None
            row.notes.append(Note(reason.cause, reason.hint))
        if observed.reading.lives.layout == "repairs" and not observed.covariates:
            fill_growth(row, own)
        row.fitted_to = _own_reading(observed, whole, own, chosen, is_whole=not rows)
        row.notes += stress.mild_notes(row)
        if row.total_time and row.acceleration != 1:
            row.total_time = tidied(row.total_time / row.acceleration, 14)
        rows.append(row)
    return rows


def _fill(
    row: EstimateRow, observed: Observations, whole: Sample, own: Sample, chosen: IntArray
) -> None:
    """Give the row its estimates and limits.

    With a known shape there are exact limits, so the fitter's are used only if asked for.
    """
    if not own.failures and row.limits != "calibrated":
        row.notes += row.unused("limits", reason="with no failure, the only limit is the exact one")
    has_shape = row.shape or row.distribution == "exponential"
    if row.given("threshold"):
        row.total_time = time_on_test(whole)
        fill_threshold(row, modes.only(whole, *np.unique(own.mode[own.failed]).tolist()))
    elif not observed.covariates and has_shape and (row.limits == "calibrated" or not own.failures):
        fill_known_shape(row, whole, own, observed.reading.lives)
    elif not observed.covariates and row.sigma and not own.failures:
        fill_known_sigma(row, own)
    else:
        fill_fit(row, observed, whole, own, chosen)


def _own_reading(
    observed: Observations, whole: Sample, own: Sample, chosen: IntArray, *, is_whole: bool
) -> Reading:
    """One row's lives in time in use. An item that another mode took is no longer running."""
    reading = observed.reading
    levels = {kind: reading.levels[kind] for kind in observed.covariates}
    if is_whole:
        return reading._replace(lives=reading.lives._replace(sample=own), levels=levels)
    lives = reading.lives._replace(sample=observed.in_use)
    if own is whole:
        lives = lives.part(chosen)
    else:
        removed = (whole.failed & ~own.failed) | (False if lives.removed is None else lives.removed)
        lives = lives._replace(sample=replace(own, mode_names=()), removed=removed)
    return reading._replace(lives=lives, levels={kind: at[chosen] for kind, at in levels.items()})


def parts_of(observed: Observations) -> Iterator[tuple[EstimateRow, Sample, Sample, IntArray]]:
    """Everything pooled, then each mode, then each group.

    Each comes with its lives, the same with only its own failures, and their places in the sample.
    """
    reading, sample = observed.reading, observed.in_use
    by_mode = [(name, sample.of_mode(place)) for place, name in enumerate(sample.mode_names)]
    for mode, own in [("all", sample), *by_mode]:
        row = observed.row.copy()
        row.mode = mode
        row.group = "all" if reading.groups is not None else None
        row.items = reading.items
        row.failures = own.failures
        yield row, sample, own, np.arange(len(sample.lower))
    for group, chosen in (reading.groups or {}).items():
        row, own, items = observed.row.copy(), sample.part(chosen), reading.lives.items
        row.mode, row.group, row.failures = "all", group, own.failures
        row.items = None if items is None else int(items[chosen].sum())
        yield row, own, own, chosen


def _fill_mean_factors(row: EstimateRow, observed: Observations, chosen: IntArray) -> None:
    """Give the row each known factor's mean over the time on test, where the levels vary."""
    if not observed.known:
        return
    sample = observed.reading.sample
    on_test = (sample.count * sample.time_at_risk)[chosen]
    weights = on_test if on_test.any() else np.ones(len(chosen))
    logs = {kind: values[chosen] for kind, values in observed.known.items()}
    row.acceleration *= float(np.average(np.exp(sum(logs.values())), weights=weights))
    for kind, values in logs.items():
        if kind == "celsius":
            name = "temperature_factor"
        else:
            name = f"{kind}_factor"
        setattr(row, name, float(np.average(np.exp(values), weights=weights)))
        levels = observed.reading.levels[kind][chosen]
        setattr(row, f"test_{kind}", None if np.ptp(levels) else float(levels[0]))
