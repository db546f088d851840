"""Inspection logs: a row for each inspection, with the failures that it found."""

import numpy as np

from lifeplan import limits
from lifeplan.core.arrays import Floats
from lifeplan.core.sample import sample_from_log
from lifeplan.declaration import Scenario
from lifeplan.inputs.data.columns import OPEN_ENDS, Columns, Header
from lifeplan.inputs.data.reading import LOG, Reading
from lifeplan.inputs.data.status import read_modes
from lifeplan.inputs.headings import is_remark, words_of
from lifeplan.inputs.tables.notation import is_number

_WITHDRAWALS = {"removed", "withdrawn", "suspended", "suspensions", "censored", "lost"}
_NOT_FAILURES = {
    *("survivors", "surviving", "remaining", "running", "risk", "units", "items", "n", "test"),
    *("replaced", "replacements", "spares", "cumulative", "temperature", "temp", "humidity"),
}


def read_log(header: Header, keys: Scenario) -> Reading:
    time = header.find("time", "inspection", "time")
    if time is None or keys.n is None:
        raise header.fault(
            "this is an inspection log, which needs a column of times and the number of items put "
            "on test. Give --n, and --replace-until if failed items were replaced."
        )
    total, modes = _count_columns(header, keys, time)
    mode = None if modes else header.find("mode")
    counted = modes + ([] if total is None else [total])
    columns = Columns(header.sheet, [time, *counted], [] if mode is None else [mode], keys.decimal)
    times = columns.times(time)
    found: Floats = np.column_stack([columns.counts(place, may_be_open=True) for place in counted])
    columns.refuse(
        np.asarray(np.isnan(found).all(axis=1)), counted[0], "is not a count. Write 0 for none."
    )
    found = np.nan_to_num(found)
    if modes and total is not None:
        mend = "is not the sum of the modes. Correct it, or name the modes with --mode-columns."
        columns.refuse(found[:, :-1].sum(axis=1) != found[:, -1], total, mend)
        found = found[:, :-1]
    columns.refuse((times == 0) & found.any(axis=1), time, "leaves no time to fail in.")
    steps = np.diff(times, prepend=-1.0)
    mend = "is not after the inspection above. Give the time since the test began, in order."
    columns.refuse(steps <= 0 if mode is None else steps < 0, time, mend)

    used = {time: "inspection times"} | dict.fromkeys(modes, "a mode's failures")
    names = tuple(header.sheet.header[place] for place in modes)
    if total is not None:
        used[total] = "failures"
    rows = np.flatnonzero((steps > 0) & (times > 0))
    if mode is not None:
        used[mode] = "mode"
        places, names = read_modes(columns, mode, found.sum(axis=1) > 0)
        found = found * (places[:, None] == np.arange(len(names))) if names else found
    if not len(rows):
        raise columns.cell_fault(0, time, "is the only inspection, and no time had passed.")
    found = np.add.reduceat(found, rows)

    replaced = len(rows) if keys.replace_until == "all" else keys.replace_until or 0
    replaced = min(replaced, len(rows) - 1)
    failures = found.sum(axis=1)
    on_test = keys.n - np.concatenate((np.zeros(replaced + 1), np.cumsum(failures[replaced:-1])))
    _check_items(columns, rows.tolist(), failures, on_test)
    replacements = int(found[:replaced].sum())
    sample = sample_from_log(times[rows], found, keys.n, replaced, names)
    inspections = times[rows], failures / np.maximum(on_test, 1)
    return Reading(sample, LOG, used, keys.n + replacements, replacements > 0, inspections)


def _count_columns(header: Header, keys: Scenario, time: int) -> tuple[int | None, list[int]]:
    """The column of all failures, if there is one, and those of the modes."""
    if keys.mode_columns:
        return None, list(dict.fromkeys(header.place_of(name) for name in keys.mode_columns))
    total = header.find("count", "failures", "failed")
    if "count" in header.named and total is not None:
        return total, []
    modes = []
    for place, heading in enumerate(header.sheet.header):
        cells = [row[place].strip() for row in header.sheet.preview if place < len(row)]
        words = set(words_of(heading))
        if words & _WITHDRAWALS and any(cell not in OPEN_ENDS | {"0"} for cell in cells):
            raise header.fault(
                f"{header.shown([place])} takes items off test, which a log cannot hold. Write the "
                "data as intervals, or name the failures with --count-column or --mode-columns."
            )
        other = place in (time, total) or header.roles[place] in ("time", "inspection", "mode")
        if not (other or is_remark(heading) or words & (_NOT_FAILURES | _WITHDRAWALS)):
            filled = [cell for cell in cells if cell]
            if any(map(is_number, filled)) or (total is None and not filled):
                modes.append(place)
    if total is None and len(modes) == 1 and header.roles[modes[0]] == "count":
        return modes[0], []
    if total is None and not modes:
        raise header.fault('no column counts failures. Head one "failures", or use --mode-columns.')
    if total is not None and len(modes) == 1:
        return total, []
    if len(modes) > limits.MODES:
        raise header.fault(f"more modes than the limit of {limits.MODES}. Group them.")
    return total, modes


def _check_items(columns: Columns, rows: list[int], failures: Floats, on_test: Floats) -> None:
    too_many = failures > on_test
    if too_many.any():
        at = int(np.argmax(too_many))
        raise columns.fault(
            rows[at],
            f"{failures[at]:.0f} failures, but only {on_test[at]:.0f} items were on test. Check "
            "--n and --replace-until, and count new failures, not a running total.",
        )
