"""Repeated readings: an item, or a lot, has a row for each time that it was checked."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from lifeplan.core.arrays import FloatArray, IntArray
from lifeplan.core.inference.life_data import NO_MODE, Sample
from lifeplan.inputs.data.columns.column import Column
from lifeplan.inputs.data.layouts import checks
from lifeplan.inputs.data.reader import Alternative, SheetReader
from lifeplan.inputs.data.reading import Lives


def of_items(reader: SheetReader, lives: Lives, names: Column | None) -> Lives:
    """Each item's life ends at its first failure, or else has lasted to its last reading.

    `lives` has a row for each of the table's.
    """
    if names is None:
        raise reader.which("id", reader.unused, "no column names the items that were read out.")
    rows, items = lives.sample, reader.use(names, "the item's name").numbered()
    names.refuse(rows.count != 1, "names a row of several items. Give each a row of its own.")
    # Sorted so, an item's last row is its earliest failure, or else its latest pass.
    order = np.lexsort((np.where(rows.failed, -rows.upper, rows.lower), rows.failed, items))
    deciding = order[np.append(np.diff(items[order]) != 0, True)]
    passed_before = ~rows.failed & (rows.lower < rows.upper[deciding][items])
    last_pass = np.zeros(len(deciding))
    np.maximum.at(last_pass, items[passed_before], rows.lower[passed_before])

    at_check = checks.found_at_a_check(reader.options, rows)
    if lives.last_seen is not None:
        at_check |= lives.last_seen < rows.lower
    merged = lives._replace(layout="readings", last_seen=None, started=None).part(deciding)
    lower = np.where(at_check[deciding], last_pass, np.maximum(merged.sample.lower, last_pass))
    return merged._replace(sample=replace(merged.sample, lower=lower))


def of_lots(
    reader: SheetReader,
    lots: IntArray,
    times: FloatArray,
    failures: FloatArray,
    tested: FloatArray,
) -> Lives:
    """Read the readouts of lots.

    Each row has the items that went into a readout, and the new failures that it found.
    """

    order = np.lexsort((-failures, times, lots))
    found: list[tuple[float, float, float, int, bool]] = []
    for rows in np.split(order, np.flatnonzero(np.diff(lots[order])) + 1):
        _try_running_total(reader, failures[rows], tested[rows])
        found += _lives_of_lot(rows, times, failures, tested)
    lower, upper, counts, behind, removed = map(np.array, zip(*found, strict=True))
    sample = Sample(lower, upper, counts, np.full(len(lower), NO_MODE))
    return Lives(sample, "readings", behind, counts, removed=removed).part(np.flatnonzero(counts))


def _lives_of_lot(
    rows: IntArray, times: FloatArray, failures: FloatArray, tested: FloatArray
) -> list[tuple[float, float, float, int, bool]]:
    """Each group of lives: its two ends, its count, its row, and whether it was taken off."""
    found, running, last_time = [], tested[rows[0]], 0.0
    for place, row in enumerate(rows):
        if place and times[row] == last_time:
            continue  # the same readout again, with no more failures
        missing = max(0.0, running - tested[row])
        found.append((last_time, np.inf, missing, row, True))
        found.append((last_time, times[row], failures[row], row, False))
        running, last_time = max(0.0, running - missing - failures[row]), times[row]
    return [*found, (last_time, np.inf, running, rows[-1], False)]


def _try_running_total(reader: SheetReader, failures: FloatArray, tested: FloatArray) -> None:
    """New failures would lower the number tested at the next readout."""
    never_falls = (np.diff(failures) >= 0).all() and np.count_nonzero(failures) > 1
    if never_falls and not np.ptp(tested) and not reader.named.get("failures"):
        column = next(column for column, use in reader.used.items() if use.startswith("failures"))
        reader.assume(
            f"{column} could be a running total. If it is, write only each readout's new failures.",
            Alternative(column.key("failures"), "it counts the new failures"),
            unread="anything",
        )
