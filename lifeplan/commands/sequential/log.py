"""A running test so far, in total time on test: from the keys, or from its data file."""

from typing import NamedTuple

import numpy as np

from lifeplan import limits
from lifeplan.commands.sequential.typed import Keys
from lifeplan.common.data import read_data, reading_notes, refuse_reading_keys
from lifeplan.common.two_risks import is_pass_fail
from lifeplan.core.arrays import Floats
from lifeplan.core.inference.life_data import Sample
from lifeplan.errors import InputError
from lifeplan.study.notes import Caution, Remark
from lifeplan.wording import counted

# No test lasts until this many failures, so later ones need not be spelt out.
_MOST_FAILURES = 10 * limits.SEQUENTIAL_FAILURES


class Log(NamedTuple):
    failure_times: list[float]
    total_time: float
    notes: list[str]


def log_of(keys: Keys) -> Log | None:
    if keys.one_of("failure_times", "data") != "data":
        refuse_reading_keys(keys)
    if not keys.given("failure_times", "data", "total_time", "duration"):
        return None
    keys.one_of("total_time", "duration")
    log = _from_file(keys) if keys.data else _from_keys(keys)
    now = keys.total_time if keys.duration is None else keys.duration * keys.n
    if now is not None and log.total_time > now * (1 + 1e-12):
        raise InputError(
            f"The log reaches {log.total_time:.10g}, beyond the total_time of {now:.10g}. Both are "
            "total time on test, summed over the items."
        )
    times = log.failure_times
    if is_pass_fail(keys) and (any(t % 1 or not t for t in times) or len(set(times)) < len(times)):
        raise InputError("Give the number of each trial that failed: whole, from 1, and only once.")
    return log if now is None else log._replace(total_time=now)


def _from_keys(keys: Keys) -> Log:
    times, notes = sorted(keys.failure_times or ()), []
    if times != list(keys.failure_times or ()):
        notes.append("failure_times was put in order; they are total times, not gaps.")
    if keys.duration is not None:
        times = [time * keys.n for time in times]
    elif times and (keys.n or 1) > 1 and keys.total_time is None:
        notes.append(
            Caution(
                "failure_times are taken as total time, summed over the items. If they are time in "
                "the chamber, give duration, the chamber's time so far."
            )
        )
    return Log(times, max(times, default=0.0), notes)


def _from_file(keys: Keys) -> Log:
    reading = read_data(keys, wants_clock=True)
    sample, notes = reading.sample, reading_notes(reading)
    if sample.grouped.any() or not reading.lives.has_ages:
        raise InputError(
            f"{reading.name}: a sequential test needs the time of each failure, which "
            f"{reading.lives.layout} do not give. List them, or use lifeplan accept."
        )
    repeats = np.minimum(sample.count[sample.failed], _MOST_FAILURES).astype(int)
    ages = np.sort(np.repeat(sample.lower[sample.failed], repeats))[:_MOST_FAILURES]
    places = 1 if is_pass_fail(keys) else keys.n
    if places and sample.entry is None and _is_one_clock(sample, places, reading.name):
        now = float(sample.lower.max())
        tally = f"Found {counted(sample.failures, 'failure')} by {now:.10g}."
        if places > 1:
            tally += f" Its times are taken as time in the chamber, with {places} items."
        notes = reading_notes(reading._replace(tally=tally))
        return Log((places * ages).tolist(), places * now, notes)
    notes.append(Remark("Its items are taken to have started together."))
    if sample.entry is None and sample.failed.all():
        notes.append(
            Caution(
                f"{reading.name} lists no item that is still running, so every item is taken to "
                "have failed. If its times are the chamber's, give n; if they are total time on "
                "test, give --layout repairs."
            )
        )
    return Log(_total_times(sample, ages).tolist(), sample.exposure, notes)


def _is_one_clock(sample: Sample, places: int, name: str) -> bool:
    """Whether the times are read off the rig's clock, as against being each item's own life."""
    ends = sample.lower[~sample.failed]
    if places == 1 or (sample.items != places and (ends == sample.lower.max()).all()):
        return True
    if sample.items == places:
        return not len(ends)
    raise InputError(
        f"{name}: with n, list the chamber's time at each failure, and at the end if you like. If "
        "these are the items' own lives, the order of the failures is lost: give each place on the "
        "rig and its running clock, with --layout repairs."
    )


def _total_times(sample: Sample, ages: Floats) -> Floats:
    """The time gathered by all the items, when each was at most so old."""

    def gathered(ends: Floats) -> Floats:
        order = np.argsort(ends)
        ends, counts = ends[order], sample.count[order]
        past = np.searchsorted(ends, ages)
        ended = np.append(0.0, np.cumsum(ends * counts))[past]
        return np.asarray(ended + ages * (sample.items - np.append(0.0, np.cumsum(counts))[past]))

    return gathered(sample.lower) - (0.0 if sample.entry is None else gathered(sample.entry))
