"""A Nevada chart: a row is a shipment, with its quantity and then the returns in each period.

A return in the k-th period after its shipment has an age from k − 1 to k. The other items are as
old as the last period that the chart covers for their row.
"""

import numpy as np

from lifeplan.core.arrays import BoolArray, FloatArray
from lifeplan.core.inference.life_data import NO_MODE, Sample
from lifeplan.inputs.data.columns.column import Column, shown
from lifeplan.inputs.data.columns.figures import in_unit, numbers_if_any, read_counts
from lifeplan.inputs.data.reader import Alternative, SheetReader
from lifeplan.inputs.data.reading import Lives
from lifeplan.inputs.tables.periods import Periods, periods_headed, read_periods

_MONTHS_IN_A_QUARTER = 3


def is_warranty(reader: SheetReader) -> bool:
    """Tell whether the file is said to be one. If it only looks like one, offer that."""
    options = reader.options
    if options.layout or options.mode_columns or reader.named.get("time"):
        return options.layout == "warranty"
    places = periods_headed(reader.table.header)
    has_counts = any(numbers_if_any(reader.columns[place]) is not None for place in places)
    if has_counts and _quantities(reader, places):
        raise reader.ask(
            "this seems to be returns by period of shipment (a Nevada chart), in "
            f"{shown([reader.columns[place] for place in places])}.",
            Alternative({"layout": "warranty"}, "a row is a shipment, and a column a later period"),
        )
    return False


def _others(reader: SheetReader, places: list[int]) -> list[Column]:
    return [column for column in reader.columns if column.place not in places]


def _quantities(reader: SheetReader, places: list[int]) -> Column | None:
    if "count" in reader.named:
        return reader.named["count"]
    others = _others(reader, places)
    numeric = [column for column in others if numbers_if_any(column) is not None]
    # A column of consecutive numbers names the shipments, though perhaps under "Units".
    counting = [c for c in numeric if len(others) == 1 or not _names_periods(c)]
    headed = [
        c for c in others if c.role in ("count", "tested") and (c in counting or c not in numeric)
    ]
    headed = [column for column in headed if column in counting] or headed
    before = [column for column in counting if 0 < column.place < min(places)]
    return reader.only("count", headed or before or counting)


def _names_periods(column: Column) -> bool:
    periods = read_periods(column.cells)
    return bool(
        periods and periods.are_consecutive and (column.place == 0 or len(column.cells) > 1)
    )


def read_warranty(reader: SheetReader) -> Lives:
    """Read each cell as failures at one age, and each row's remainder as survivors."""
    places = periods_headed(reader.table.header)
    if not places:
        raise reader.fault(
            "a warranty table has a column for each period, with none left out. Head "
            "them by month, as in Jul or 2026-07, or by number."
        )
    columns = [reader.columns[place] for place in places]
    periods = read_periods([column.heading for column in columns])
    assert periods is not None
    if (quantity := _quantities(reader, places)) is None:
        raise reader.which("count", _others(reader, places), "no column has the items shipped.")
    shipped = read_counts(reader, reader.use(quantity, "items shipped"))
    returns = np.column_stack([read_counts(reader, column, may_be_open=True) for column in columns])
    reader.use(columns[0], f"the first of {len(columns)} periods of returns")
    reader.reserved += columns[1:]
    ages, oldest = _ages(reader, periods, returns)
    returns = np.nan_to_num(returns)
    quantity.refuse(returns.sum(axis=1) > shipped, "is less than the returns in its row.")
    earliest, ages, oldest, assumed = _ends_of_ages(reader, ages, oldest, returns)
    length = _length_of_period(reader, periods, columns[0])
    failed_rows, failed_at = np.nonzero(returns)
    survived = np.flatnonzero(shipped > returns.sum(axis=1))
    rows = np.concatenate((failed_rows, survived))
    lower = length * np.concatenate((earliest[failed_rows, failed_at], oldest[survived]))
    upper = length * np.append(ages[failed_rows, failed_at], np.full(len(survived), np.inf))
    count = np.concatenate(
        (returns[failed_rows, failed_at], (shipped - returns.sum(axis=1))[survived])
    )
    reader.failed_rows = np.asarray(returns.any(axis=1))
    sample = Sample(lower, upper, count, np.full(len(rows), NO_MODE))
    started = length * (oldest.max() - oldest[rows])
    return Lives(sample, "warranty", rows, count, notes=(assumed,), started=started, period=length)


def _ends_of_ages(
    reader: SheetReader, periods: FloatArray, oldest: FloatArray, returns: FloatArray
) -> tuple[FloatArray, FloatArray, FloatArray, str]:
    """The least and greatest age of each cell, that of each row's survivors, and what is assumed.

    `periods` and `oldest` count the periods since that of the shipment.
    """
    are_early = returns[periods == 0].any()
    if reader.options.monitoring == "continuous":
        if are_early:
            reader.warn(
                "some items came back in the period of their shipment, so that period is counted "
                "as the first of every item's life."
            )
        ages = periods + are_early
        assumed = "Each return's age is taken as exact, which overstates wear-out."
        return ages, ages, oldest + are_early, assumed
    when, shift = ("in the middle", 0.5) if are_early else ("at the end", 0.0)
    assumed = (
        f"Items are taken to be shipped {when} of their period, and a return to have failed at "
        "some time in the period in which it came back."
    )
    return np.maximum(periods + shift - 1, 0), periods + shift, oldest + shift, assumed


def _length_of_period(reader: SheetReader, periods: Periods, column: Column) -> float:
    if periods.kind == "quarters":
        return float(in_unit(reader, column, np.array([_MONTHS_IN_A_QUARTER]), "months")[0])
    return float(in_unit(reader, column, np.ones(1), periods.unit)[0])


def _ages(
    reader: SheetReader, periods: Periods, returns: FloatArray
) -> tuple[FloatArray, FloatArray]:
    """Return the age of each cell, and that of each row's survivors, in periods."""
    steps = np.arange(returns.shape[1], dtype=float)
    is_filled: BoolArray = ~np.isnan(returns)
    has_returns = np.nan_to_num(returns) > 0
    last = np.where(is_filled, steps, -1).max(axis=1)
    is_by_age = periods.kind == "numbers" and periods.places[0] <= 1 and is_filled[-1, 0]
    if is_by_age and last.min() < steps[-1]:
        reader.remarks.append("Each column is taken for an age, and not for a date.")
        return periods.places[0] + steps + 0 * last[:, None], np.maximum(
            periods.places[0] + last, 0
        )
    labels = [column for column in reader.unused if _shipments(column, periods) is not None]
    if not labels:
        reader.remarks.append("A row's first entry is taken for the period after its shipment.")
        first = np.where(is_filled, steps, len(steps)).min(axis=1)
        if not first.any() and len(first) > 1:
            raise reader.fault(
                "it is not clear when each row was shipped. Name the shipments as the columns are "
                "named, or leave their cells empty up to the period after the shipment."
            )
        return steps + 1 - first[:, None], len(steps) - first
    label = reader.use(labels[0], "period of shipment")
    shipments = _shipments(label, periods)
    assert shipments is not None
    ages = periods.places[0] + steps - shipments[:, None]
    label.refuse(
        np.asarray((has_returns & (ages < 0)).any(axis=1)),
        "is later than some of its row's returns.",
    )
    if (ages[:, 0] > 1).any():
        reader.warn(
            "the first periods after some shipments have no column, and count as no returns."
        )
    if (~is_filled & (ages > 0)).any():
        reader.remarks.append("An empty cell after a shipment is taken for no returns.")
    return ages, np.maximum(ages[:, -1], 0)


def _shipments(label: Column, periods: Periods) -> FloatArray | None:
    """Each row's period, on the scale of the columns'."""
    own = read_periods(label.cells)
    if own is None or own.kind != periods.kind:
        return None
    places = np.array(own.places, float)
    if cycle := own.cycle or periods.cycle:  # then the first is the latest that can come first
        places += (periods.places[0] - places[0]) // cycle * cycle
    return places
