"""Files that are common, and that no layout fits: what each seems to be, and how to write it."""

import re

import numpy as np

from lifeplan.inputs.data.ambiguity.rivals import layout
from lifeplan.inputs.data.columns import names, status
from lifeplan.inputs.data.columns.column import Column, shown
from lifeplan.inputs.data.columns.figures import numbers_if_any
from lifeplan.inputs.data.columns.results import names_things
from lifeplan.inputs.data.columns.spans import Span
from lifeplan.inputs.data.reader import SheetReader
from lifeplan.inputs.data.reading import Lives
from lifeplan.inputs.headings import says, time_in_heading


def refuse_wide_tables(reader: SheetReader) -> None:
    """Refuse a table that has a column for each readout's counts."""
    if not (reader.options.mode_columns or reader.named.get("time")):
        free = reader.unused
    else:
        free = []

    times = [c for c in free if (time := time_in_heading(c.heading)) and time.unit]
    if len(times) > 1:
        raise reader.fault(
            f"this seems to have a column for each readout, in {shown(times)}. Write it as lots, "
            "under the headings Lot,Qty,Hours,Fails, with each lot's last readout and all its "
            "failures; or as intervals, under lower,upper,count."
        )


def refuse_degradation(reader: SheetReader) -> None:
    """Refuse measurements that are repeated over time, with no word of what counts as a failure."""
    options = reader.options
    if options.layout or options.mode_columns or options.pass_if or "status" in reader.named:
        return
    if reader.having("failures", "failed", "count", "tested") or status.has_statuses(reader):
        return
    if measured := _measured_across(reader) or _measured_down(reader) or _measured_items(reader):
        raise reader.fault(
            f"this seems to be degradation data: measurements over time, under {shown(measured)}. "
            "lifeplan needs times to failure. Choose the value that counts as a failure, and give "
            "each item one row, with the time at which it crossed that value or its last time as "
            "a survivor."
        )


def _is_measurement(column: Column) -> bool:
    """Whether it holds numbers that vary, and that could not be counts of failures."""
    values = numbers_if_any(column)
    if values is None or len(column.filled) < 2:
        return False
    return bool(np.nansum(values % 1) or column.has_own_unit or says(column.heading, "measured"))


def _measured_across(reader: SheetReader) -> list[Column]:
    """Recognise measurements in which a row is an item, and each column is headed by a time."""
    timed = [column for column in reader.unused if time_in_heading(column.heading)]
    if len(timed) < 2 or not reader.table.header_line:
        return []
    values = [numbers_if_any(column) for column in timed]
    are_large = all(column is not None and np.nanmin(column) > 0 for column in values)
    return timed if are_large or any(map(_is_measurement, timed)) else []


def _measured_down(reader: SheetReader) -> list[Column]:
    """Recognise measurements that run down the page.

    The rows are times that start at 0 or come again for each item, beside what was measured.
    """
    clocks = reader.having("time", "inspection")
    if len(clocks) != 1 or not clocks[0].cells[0].replace(".", "").isdecimal():
        return []
    others = [c for c in reader.unused if c.role is None and not names_things(c)]
    is_repeated = bool(others) and clocks[0].has_repeats and names.repeated_names(reader)
    if not (is_repeated or clocks[0].cells[0] == "0"):
        return []
    return [column for column in others if _is_measurement(column)]


def _measured_items(reader: SheetReader) -> list[Column]:
    """Recognise measurements with a column for each item.

    The rows are rising times, and each item has a column: all are headed alike, or drift.
    """
    clocks = reader.having("time", "inspection")
    times = numbers_if_any(clocks[0]) if len(clocks) == 1 else None
    if times is None or len(times) < 3 or not (np.diff(times) > 0).all() or reader.options.n:
        return []
    numeric = {c: values for c in reader.having(None) if (values := numbers_if_any(c)) is not None}
    varying = [c for c in numeric if len(c.filled) > 1 and not c.numbers_the_rows and c.is_headed]
    patterns = [re.sub(r"\d+|\b[A-Z]\b", "", column.heading) for column in varying]
    alike = [c for c, own in zip(varying, patterns, strict=True) if patterns.count(own) > 1]
    drifting = [c for c in varying if abs(np.sign(np.diff(numeric[c])).sum()) == len(times) - 1]
    for found in (alike, drifting):
        is_measured = any(map(_is_measurement, found)) or set(found) <= set(drifting)
        if len(found) > 1 + (found is drifting) and is_measured:
            return found
    return []


def refuse_items_at_risk(reader: SheetReader, time: Column, failures: Column) -> None:
    """Refuse a column that counts the items at risk.

    A count of the items still running is not one of those taken off, nor a new lot.
    """
    clock, failed = numbers_if_any(time), numbers_if_any(failures)
    if clock is None or failed is None or len(clock) < 2 or not (np.diff(clock) > 0).all():
        return
    for column in reader.unused:
        is_told = says(column.heading, "at risk")
        if is_told or column.role == "censored":
            counts = numbers_if_any(column)
        else:
            counts = None
        if counts is None or not (counts[:-1] > 0).all():
            continue
        before, after = (bool((np.diff(counts) == -f).all()) for f in (failed[:-1], failed[1:]))
        if is_told or (after and failed[1:].any()):
            n = int(counts[0] + (0 if before else failed[0]))
            raise reader.ask(
                f"{column} seems to count the items at risk, which are still running. As totals, "
                "each row needs the time since the row above multiplied by those items, under "
                'the heading "Total time".',
                *([layout("log", n=n)] if before or after else []),
            )


def try_outage_log(reader: SheetReader, span: Span, lives: Lives) -> None:
    """Short spells, far apart and each a failure, are likelier to be outages than lives."""
    sample, started = lives.sample, lives.started
    if span.kind != "between" or started is None or not sample.failed.all() or len(started) < 2:
        return
    names = [column for column in reader.unused if says(column.heading, "unit")]
    is_named = any(len(column.distinct) == len(column.cells) for column in names)
    has_faults = any(
        says(c.heading, cue) for c in reader.columns for cue in ("complaint", "downtime")
    )
    if sample.exposure < 0.25 * np.ptp(started) and (has_faults or not is_named):
        reader.assume(
            "this seems to be an outage log, whose starts and ends bound the repairs and not the "
            "lives. For that, give the number of outages and the whole running time, with no "
            "file, as --failures and --total-time.",
            layout("lifetimes"),
            unread="anything",
        )
