"""A grid of readouts: a row for each item, and a column for each check, headed by its time."""

from __future__ import annotations

from collections.abc import Iterable

import numpy as np

from lifeplan.core.arrays import FloatArray, IntArray
from lifeplan.core.inference.life_data import NO_MODE, Sample
from lifeplan.inputs.data.columns import status
from lifeplan.inputs.data.columns.column import OPEN_ENDS, Column
from lifeplan.inputs.data.columns.figures import in_unit, read_counts
from lifeplan.inputs.data.columns.status import Status
from lifeplan.inputs.data.layouts import readings
from lifeplan.inputs.data.layouts.lives import find_count
from lifeplan.inputs.data.layouts.tallies import is_fraction, read_fractions
from lifeplan.inputs.data.reader import SheetReader
from lifeplan.inputs.data.reading import Lives
from lifeplan.inputs.headings import TimeInHeading, time_in_heading

_NOT_CHECKED = -1


def readout_columns(reader: SheetReader) -> dict[Column, TimeInHeading]:
    """The columns whose heading is a time, with that time."""
    times = {column: time_in_heading(column.heading) for column in reader.unused}
    has_header = reader.table.header_line > 0
    return {column: time for column, time in times.items() if time and has_header}


def is_grid(reader: SheetReader) -> bool:
    """Whether the file is said to be one, or has status words under two or more times."""
    if reader.options.layout or reader.named.get("time"):
        return reader.options.layout == "readouts"
    columns = readout_columns(reader)
    known = status.known_statuses() | status.stated_statuses(reader.options)
    codes = set().union(*map(status.codes_in, columns))
    return len(columns) > 1 and (_has_lots(columns) or not codes.isdisjoint(known))


def _has_lots(columns: Iterable[Column]) -> bool:
    """Whether the cells are counts such as 0/77, so that a row is a lot."""
    return any(is_fraction(cell) for column in columns for cell in column.filled[:1])


def read_grid(reader: SheetReader) -> Lives:
    """An item failed between its last pass and its first fail, or has lasted to its last pass."""
    columns = readout_columns(reader)
    if not columns:
        raise reader.fault('no column is headed by the time of a check, such as "168 h".')
    times = {
        column: float(in_unit(reader, column, np.array([time]), unit)[0])
        for column, (time, unit) in columns.items()
    }
    if _has_lots(columns):
        return _read_lots(reader, times)
    rows = len(reader.table.lines)
    meanings = _meanings(reader, list(columns))
    results = np.array([_results(column, meanings) for column in columns])
    clock = np.array(list(times.values()))[:, None]
    upper = np.where(results == Status.FAILED, clock, np.inf).min(axis=0)
    has_passed = np.isin(results, (Status.SUSPENDED, Status.RIGHT)) & (clock < upper)
    lower = np.where(has_passed, clock, 0.0).max(axis=0)
    for column, time in times.items():
        reader.coded.add(reader.use(column, f"the check at {time:.10g}"))
    count = find_count(reader)
    if count:
        counts = read_counts(reader, reader.use(count, "count"))
    else:
        counts = np.ones(rows)
    sample = Sample(lower, upper, counts, np.full(rows, NO_MODE))
    reader.failed_rows = sample.failed
    removed = (results == Status.REMOVED).any(axis=0) & ~sample.failed
    return Lives(sample, "readouts", np.arange(rows), counts, removed=removed)


def _read_lots(reader: SheetReader, times: dict[Column, float]) -> Lives:
    """Read a grid of lots.

    Each cell has a lot's new failures over the items that went into that readout.
    """
    cells = [read_fractions(reader, column, may_be_open=True) for column in times]
    failures, tested = (np.array(counts) for counts in zip(*cells, strict=True))
    checks, lots = np.nonzero(~np.isnan(tested))
    clock: FloatArray = np.array(list(times.values()))[checks]
    reader.failed_rows = np.asarray(np.nansum(failures, axis=0) > 0)
    if count := find_count(reader):
        sizes = read_counts(reader, reader.use(count, "items"))
        count.refuse(sizes < np.fmax.reduce(tested), "is less than the items that were read out.")
    lives = readings.of_lots(reader, lots, clock, failures[checks, lots], tested[checks, lots])
    assert lives.rows is not None
    return lives._replace(rows=lots[lives.rows])


def _meanings(reader: SheetReader, columns: list[Column]) -> dict[str, int]:
    """What each cell of the grid says. One that is empty, or a dash, is a check not made."""
    codes = set().union(*map(status.codes_in, columns))
    stated = status.stated_statuses(reader.options)
    known = status.known_statuses() | status.beside_ticks(codes) | stated
    meanings: dict[str, int] = {}
    for column in columns:
        for cell in column.distinct:
            if status.is_doubtful(cell):
                code = cell
            else:
                code = status.code_of(cell)
            if known.get(code) in (Status.FAILED, *status.SURVIVED):
                meanings[cell] = known[code]
            elif cell.lower() in OPEN_ENDS:
                meanings[cell] = _NOT_CHECKED
            else:
                raise column.fault_in(
                    cell,
                    "is not the result of a check. Write pass or fail, or say what it means with "
                    "--failed-code or --censored-code.",
                )
    return meanings


def _results(column: Column, meanings: dict[str, int]) -> IntArray:
    return np.fromiter(map(meanings.__getitem__, column.cells), np.int8, len(column.cells))
