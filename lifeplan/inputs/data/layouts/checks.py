"""Which failures were found at a check, so that their time is only when they were noticed."""

from __future__ import annotations

import numpy as np

from lifeplan.core.arrays import BoolArray, FloatArray
from lifeplan.core.inference.life_data import Sample
from lifeplan.inputs.data.options import Options
from lifeplan.inputs.data.reader import SheetReader

_SPARSEST = 10  # checks for each that found a failure


def found_at_a_check(options: Options, rows: Sample, clock: FloatArray | None = None) -> BoolArray:
    """Unless `monitoring` says which, those that have the same time as a survivor.

    So were failures that share their time when no item lasted longer, as when all fail the final
    check. `clock` is when each row's life ended, where that is not its age.
    """
    timed = rows.failed & ~rows.grouped
    if options.monitoring or options.interval:
        return timed & (options.monitoring != "continuous")
    times = rows.lower if clock is None else clock
    beside_survivors = np.isin(times, times[~rows.failed])
    is_last = timed & (times == times.max())
    are_several = rows.count[is_last].sum() > 1
    return np.asarray(timed & (beside_survivors | (is_last & are_several)))


def is_wanted(options: Options) -> bool:
    """Tell whether failures are to be traced to their checks.

    An estimate takes each time as exact, unless it is told otherwise.
    """
    return bool(options.decides or options.interval or options.monitoring == "checks")


def last_seen(reader: SheetReader, rows: Sample, at_check: BoolArray) -> FloatArray | None:
    """Return the `Lives.last_seen` of these rows.

    A verdict on a least life takes no earlier check for granted, unless its plan has them.
    """
    if not at_check.any():
        return None
    options = reader.options
    before: FloatArray | float = 0.0
    if options.interval:
        before = np.maximum(np.floor(rows.lower / options.interval - 0.5), 0) * options.interval
    elif options.estimates:
        checks = _checks_shown(reader, rows, at_check)
        before = checks[np.maximum(np.searchsorted(checks, rows.lower * (1 - 1e-9)) - 1, 0)]
    if rows.entry is not None:
        before = np.maximum(before, rows.entry)
    return np.where(at_check, before, rows.lower)


def _checks_shown(reader: SheetReader, rows: Sample, at_check: BoolArray) -> FloatArray:
    """The times of the checks, from 0. One that found nothing leaves only a gap in the times."""
    shown = np.unique(np.append(rows.lower[at_check], 0.0))
    if reader.options.monitoring != "checks":
        return shown
    if len(shown) < 3:
        reader.caution(
            "it shows only one check, so each failure may have come at any time before that.",
            "If there were earlier checks, write each failure as a range such as 168 to 336.",
        )
        return shown
    step = float(np.diff(shown).min())
    steps = shown / step
    is_regular = np.allclose(steps, np.round(steps), rtol=0, atol=1e-6)
    if is_regular and len(shown) - 1 < steps[-1] - 0.5 <= _SPARSEST * (len(shown) - 1):
        reader.caution(
            f"its times are multiples of {step:.10g}, so the checks are taken to be that far "
            "apart.",
            "If they were not, write each failure as a range such as 168 to 336.",
        )
        return np.arange(round(steps[-1]) + 1) * step
    reader.remarks.append(
        "Each failure is taken to have come since the check before it in the file."
    )
    return shown
