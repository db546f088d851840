"""A rig's log: a row for each event, on the one clock that all its places share."""

import numpy as np

from lifeplan.core.arrays import IntArray
from lifeplan.core.inference.life_data import NO_MODE, Sample
from lifeplan.inputs.data.ambiguity.rivals import ITEMS, layout
from lifeplan.inputs.data.columns.spans import Span
from lifeplan.inputs.data.layouts.titles import stated_size
from lifeplan.inputs.data.reader import SheetReader
from lifeplan.inputs.data.reading import Lives
from lifeplan.inputs.headings import says
from lifeplan.wording import counted


def read_chamber(reader: SheetReader, span: Span, events: Lives, opening: IntArray) -> Lives:
    """Read a rig's log.

    `opening` are the rows that start the test. Any other that is no failure reads the clock.
    """
    options, time, rows = reader.options, span.columns[0], events.sample
    if span.kind not in ("time", "events") or rows.entry is not None or rows.grouped.any():
        raise reader.fault("a chamber's log has one known time in each row, and no ages.")
    if len(opening) > 1:
        raise time.fault(
            opening[1], "starts the test again. For a test with pauses, log its hours."
        )
    if span.kind == "events" and not len(opening):
        raise reader.fault(
            f"{time} dates each event, but not the start of the test. Add a row for that, with "
            'the status "start"; or give each item its start and end date.'
        )
    if (n := options.n) is None:
        if options.replacement is False:
            replacing = {"replacement": True}
        else:
            replacing = {}
        rig = layout("chamber", n=stated_size(reader).n or ITEMS, **replacing)
        raise reader.ask("a chamber's log needs the number of items on the rig.", rig)
    if says(time.heading, "gap"):
        clock = rows.lower.cumsum()
    else:
        clock = rows.lower
    clock = clock - clock[opening].sum()
    time.refuse(clock < 0, "is before the start of the test. Correct it.")
    if options.duration:
        time.refuse(clock > options.duration, "is after duration. Correct one of them.")
    now, failed = options.duration or float(clock.max()), np.flatnonzero(rows.failed)
    is_replaced = options.replacement is not False and options.replace_until != 0
    if not is_replaced and rows.failures > n:
        raise reader.fault(f"it has {rows.failures} failures, but n is {n}. Set replacement.")
    if n > 1:
        if is_replaced:
            replacing_text = "each replaced when it fails"
        else:
            replacing_text = "which are not replaced"
        reader.remarks.append(
            f"The clock has reached {now:.10g} for {counted(n, 'item')}, {replacing_text}."
        )
    # With replacement the n places run throughout, and a failure adds no time of its own.
    times, counts = clock[failed], rows.count[failed]
    entry = np.append(times, 0.0) if is_replaced else None
    counts = np.append(counts, n if is_replaced else n - rows.failures)
    modes = np.append(rows.mode[failed], NO_MODE)
    sample = Sample(
        np.append(times, now), np.append(times, np.inf), counts, modes, rows.mode_names, entry
    )
    behind = np.append(failed, clock.argmax())
    started = np.zeros(len(counts)) if entry is None else entry
    lives = Lives(sample, "chamber", behind, counts, is_replaced, started=started)
    if events.last_seen is None or not options.decides:
        return lives
    # A failure that was found at a check came after the entry before it.
    entries = np.unique(np.append(clock, 0.0))
    before = entries[np.maximum(np.searchsorted(entries, times) - 1, 0)]
    at_check = (events.last_seen < rows.lower)[failed]
    return lives._replace(last_seen=np.append(np.where(at_check, before, times), now))
