"""Counts of failures, with the times that go with them, as a sample."""

from dataclasses import replace

import numpy as np

from lifeplan.core.arrays import FloatArray
from lifeplan.core.inference.life_data import NO_MODE, Sample
from lifeplan.inputs.data.reading import Lives
from lifeplan.wording import Note

_LOT_NOTE = Note(
    "Over 10% of a lot failed. Failed items are counted as if they ran to the end, so the mean "
    "life is too high.",
    "Give their failure times.",
)


def lots(times: FloatArray, failures: FloatArray, items: FloatArray) -> Lives:
    """Read lots, each of which counts items × time, as semiconductor reports do."""
    notes = (_LOT_NOTE,) if (failures > items / 10).any() else ()
    return totals(times * items, failures, items)._replace(layout="lots", notes=notes)


def totals(times: FloatArray, failures: FloatArray, items: FloatArray | None) -> Lives:
    """Read totals of time and failures.

    A row's time is one survivor's, and its failures take none: only the two sums matter.
    """
    nothing = np.zeros(len(times))
    lives = two_sides(nothing, failures, times, nothing + 1, "totals")
    return lives._replace(items=None if items is None else items[lives.rows] * ~lives.sample.failed)


def inspected_once(times: FloatArray, failures: FloatArray, items: FloatArray) -> Lives:
    """Current status data: a row's failures came at some time before its one inspection."""
    lives = two_sides(times, failures, times, items - failures, "current-status")
    sample = lives.sample
    return lives._replace(sample=replace(sample, lower=np.where(sample.failed, 0.0, sample.lower)))


def two_sides(
    failure_times: FloatArray,
    failures: FloatArray,
    ends: FloatArray,
    survivors: FloatArray,
    layout: str,
) -> Lives:
    """Make lives from counts of failures at some times, and of survivors at others."""
    counts = np.concatenate((failures, survivors))
    lower = np.concatenate((failure_times, ends))
    upper = np.concatenate((failure_times, np.full(len(ends), np.inf)))
    kept = np.flatnonzero(counts)
    sample = Sample(lower, upper, counts, np.full(len(lower), NO_MODE)).part(kept)
    return Lives(sample, layout, kept % len(ends), sample.count)
