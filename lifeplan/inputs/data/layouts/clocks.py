"""Whose clock a column of times is read from: each item's, a repaired unit's, or the rig's."""

from dataclasses import replace

import numpy as np

from lifeplan.core.arrays import BoolArray, IntArray
from lifeplan.core.inference.life_data import Sample
from lifeplan.inputs.data.ambiguity.rivals import layout
from lifeplan.inputs.data.columns import names
from lifeplan.inputs.data.columns.column import Column
from lifeplan.inputs.data.columns.names import may_name_units
from lifeplan.inputs.data.columns.spans import Span
from lifeplan.inputs.data.columns.status import Status
from lifeplan.inputs.data.layouts import chamber, readings
from lifeplan.inputs.data.layouts.clock_rules import WHOSE, Clues, likeliest_layout
from lifeplan.inputs.data.reader import Alternative, SheetReader
from lifeplan.inputs.data.reading import Lives
from lifeplan.inputs.headings import says

_OWN_LIVES = ("lifetimes", "intervals", "table")


def on_their_clock(
    reader: SheetReader, span: Span, lives: Lives, statuses: IntArray | None
) -> Lives:
    """Read the times on the clock that they come from.

    `lives` has a row for each of the table's, as if each were an item's own life.
    """
    if statuses is None:
        opening = np.zeros(0, int)
    else:
        opening = np.flatnonzero(statuses == Status.STARTED)
    is_log = len(opening) or span.kind == "events"
    if is_log:
        name = "chamber"
    else:
        name = reader.options.layout or _likeliest(reader, span, lives.sample)
    time = span.columns[0]
    if name == "chamber":
        return chamber.read_chamber(reader, span, lives, opening)
    if name == "readings":
        return readings.of_items(reader, lives, names.repeated_names(reader))
    if name == "repairs":
        return _repairs(reader, span.columns[-1], lives, _unit_column(reader))
    place = reader.named.get("id")
    on_one_place = reader.options.replacement and reader.options.n == 1
    if lives.started is None and (place or on_one_place or says(time.heading, "gap")):
        lives = _one_after_another(reader, lives, place)
    return lives


def _likeliest(reader: SheetReader, span: Span, sample: Sample) -> str:
    """By the heading and the keys. Where they leave it open, the rivals are put to the reader."""
    options, time = reader.options, span.columns[0]
    if reader.named.get("id"):
        if options.decides and options.replacement is False:
            return "readings"
        return "repairs"
    if name := _for_repeated_readings(reader, span, sample):
        return name
    if span.kind != "time" or sample.entry is not None or sample.grouped.any():
        return "lifetimes"
    if reader.named.get("downtime") and (sample.items == options.n or names.names_each_row(reader)):
        return "lifetimes"  # a row that has downtime of its own is an item
    whose, own = WHOSE.format(time=time), layout("lifetimes")
    if says(time.heading, "gap"):
        if (options.n or 1) > 1 and options.replacement and options.decides:
            raise reader.ask(whose, layout("chamber"), own)
        return "lifetimes"
    units = [] if "id" in reader.named else may_name_units(reader)
    if unit := next((column for column in units if _runs_on(column, sample)), None):
        ends = sample.lower[~sample.failed]
        if options.decides and len(ends) == len(unit.distinct) > 1 and np.ptp(ends) == 0:
            return "repairs"
        own = layout("lifetimes", **(unit.key("id") if options.decides else {}))
        reader.assume(whose, own, layout("repairs", **unit.key("id")))
        return "lifetimes"
    return likeliest_layout(Clues(reader, time, sample))


def _for_repeated_readings(reader: SheetReader, span: Span, sample: Sample) -> str | None:
    """The layout, if items have a row for each time that they were checked."""
    options = reader.options
    readouts = len(np.unique(sample.lower[~sample.failed]))
    if readouts < 2 and not options.decides:
        return None
    if (sample.count != 1).any() or (column := names.repeated_names(reader)) is None:
        return None
    units = column.numbered()
    order, follows = _in_order(units, sample)
    after_failure = follows & np.roll(sample.failed[order], 1)
    is_replaced = options.replacement is not False or not options.decides
    if is_replaced and not (follows & ~after_failure).any():
        return None  # a name comes again only after a failure, as it does after a repair
    is_repaired = is_replaced and (after_failure & ~sample.failed[order]).any()
    name = "repairs" if is_repaired else "readings"
    is_doubled = (follows & (np.diff(sample.lower[order], prepend=-1) == 0)).any()
    is_clear = says(column.heading, "unit") and not is_doubled and span.kind == "time"
    if not options.decides:
        # For an estimate, only where the items were all read out at the same times.
        if not is_clear or is_repaired or readouts > np.bincount(units).max():
            return None
    elif is_clear and not is_replaced:
        return name
    separate = Alternative(
        {"layout": "lifetimes", "id_column": "none"}, names.SEPARATE_ITEMS.meaning
    )
    together = layout(name, **column.key("id"))._replace(must_fit=True)
    reader.assume(f"{names.repeat_in(column)}.", together, separate)
    return name


def _unit_column(reader: SheetReader) -> Column | None:
    if "id" in reader.named:
        return reader.named["id"]
    found = [column for column in may_name_units(reader) if not column.has_gaps]
    repeating = [column for column in found if len(column.distinct) < len(column.cells)]
    is_total = reader.options.decides and not reader.options.layout
    unit = reader.only(
        "id", repeating or [c for c in found if says(c.heading, "unit") and not is_total]
    )
    if unit is None:
        reader.remarks.append("No column names the units, so all rows are taken for one unit's.")
    return unit


def _numbered(column: Column | None, rows: int) -> IntArray:
    if column is None:
        return np.zeros(rows, int)
    return column.numbered()


def _in_order(units: IntArray, sample: Sample) -> tuple[IntArray, BoolArray]:
    """The rows by unit and clock, and which of them follow on from the row before."""
    order = np.lexsort((~sample.failed, sample.lower, units))
    return order, np.diff(units[order], prepend=-1) == 0


def _runs_on(column: Column, sample: Sample) -> bool:
    """Whether units come back, and no unit has a row after the one that ends its record."""
    if not column.has_repeats or "" in column.distinct:
        return False
    units = _numbered(column, len(sample.lower))
    order, follows = _in_order(units, sample)
    if not sample.failed[order][:-1][follows[1:]].all():
        return False
    as_written = np.argsort(units, kind="stable")
    rises = (np.diff(sample.lower[as_written])[follows[1:]] >= 0).all()
    all_end = (~sample.failed).sum() == len(column.distinct)
    return bool((rises and says(column.heading, "unit")) or (all_end and not sample.failed.all()))


def _repairs(reader: SheetReader, clock: Column, events: Lives, unit: Column | None) -> Lives:
    """Read the records of repaired units.

    Each stretch between a unit's rows is a life that enters at the clock's last reading.
    """
    sample = events.sample
    clock.refuse(sample.grouped, "is not a known time, which a repair needs.")
    clock.refuse(sample.count != 1, "is for several items. Give each repair a row of its own.")
    if unit:
        reader.use(unit, "unit")
        unit.refuse(np.array(unit.cells) == "", "names no unit. Fill it in.")
    order, follows = _in_order(_numbered(unit, len(sample.lower)), sample)
    rows = sample.part(order)
    entry = np.where(follows, np.roll(rows.lower, 1), 0.0 if rows.entry is None else rows.entry)
    is_last = ~np.append(follows[1:], False)
    notes: tuple[str, ...] = ()
    if (open_ended := int((is_last & rows.failed).sum())) and not reader.options.decides:
        notes = (
            f"The record of {open_ended} of the units ends at a failure, so any time that they "
            "ran after it is not counted.",
        )
    items = (~follows).astype(float)
    lives = Lives(replace(rows, entry=entry), "repairs", order, items, notes=notes, started=entry)
    if events.last_seen is None:
        return lives
    return lives._replace(last_seen=np.maximum(events.last_seen[order], entry))


def _one_after_another(reader: SheetReader, lives: Lives, place: Column | None) -> Lives:
    """Each life starts when the one above it, in the same place on the rig, ends."""
    places = _numbered(place and reader.use(place, "place on the rig"), len(lives.sample.lower))
    order = np.argsort(places, kind="stable")
    before = np.append(0.0, lives.sample.time_at_risk[order].cumsum()[:-1])
    is_first = np.diff(places[order], prepend=-1) != 0
    started = np.empty(len(order))
    started[order] = before - np.maximum.accumulate(np.where(is_first, before, 0.0))
    return lives._replace(started=started)


def check_order(reader: SheetReader, lives: Lives) -> None:
    """Ask for the order of the failures, if the ages do not give it.

    A sequential test needs the order of the failures, which ages alone may not give.
    """
    sample, options = lives.sample, reader.options
    if lives.started is not None or not sample.failures or lives.layout not in _OWN_LIVES:
        return
    units = [c for c in may_name_units(reader) if says(c.heading, "unit") and c.has_repeats]
    by_place = [
        Alternative({"layout": "lifetimes", **c.key("id")}, f"a life follows the last in its {c}")
        for c in units
    ]
    if options.n not in (None, sample.items):
        if (np.diff(sample.lower) >= 0).all():
            by_place.append(layout("chamber"))
        raise reader.ask(
            "if these are the items' own lives, the order of the failures is lost. List the "
            "chamber's time at each failure, or each item's start and end.",
            *by_place,
        )
    reader.remarks.append("Its items started together.")
    ends = sample.time_at_risk[~sample.failed]
    # Survivors of one age show that none was a replacement; one survivor alone does not.
    is_shown = sample.items - sample.failures > (options.n is None) or options.n == 1
    if not (options.layout or (is_shown and (ends == sample.time_at_risk.max()).all())):
        orders = [Alternative({"layout": lives.layout}, "all the items started together")]
        orders += by_place
        if sample.failed[:-1].all() and not options.n:
            in_turn = {"layout": "lifetimes", "n": 1}
            orders.append(Alternative(in_turn, "each started when the last failed"))
        cause = "it does not say when each item started, which sets the order of the failures."
        reader.assume(cause, *orders, unread="anything")
