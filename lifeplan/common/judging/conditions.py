"""Where a test departed from its plan: in its stress, its items, or its length."""

import numpy as np

from lifeplan.common.judging.columns import Decided, Judged
from lifeplan.common.keys import stress
from lifeplan.core.arrays import FloatArray
from lifeplan.core.search.tolerance import misses
from lifeplan.errors import InputError
from lifeplan.inputs.data.reading import Lives, Reading, same_level
from lifeplan.study.numbers import plain
from lifeplan.wording import Note, counted, listed

_LEVELS = {"celsius": "a temperature of", "stress": "a stress of", "humidity": "a humidity of"}
_MOST_LEVELS_NAMED = 5


def at_planned_stress(row: Decided, reading: Reading) -> Lives:
    """Time at a milder level counts for less, by the plan's own law. At a harsher, for no more."""
    lives = reading.lives
    log_factors = np.zeros(len(lives.sample.lower))
    for kind, levels in reading.levels.items():
        log_factors += _log_credit(row, kind, levels)
    if not log_factors.any():
        return lives
    factors = np.exp(log_factors)
    if lives.started is not None and lives.started.any() and np.ptp(factors):
        raise InputError(
            f"{reading.name}: items at different levels started at different times, so their order "
            "cannot be told. Judge each level's rows apart."
        )
    return lives._replace(
        sample=lives.sample.scaled(factors),
        started=None if lives.started is None else lives.started * factors,
        last_seen=None if lives.last_seen is None else lives.last_seen * factors,
    )


def _log_credit(row: Decided, kind: str, levels: FloatArray) -> FloatArray:
    """The log of what each row's time counts for. Any other level than planned is a deviation."""
    planned = getattr(row, f"test_{kind}")
    others = [
        level for level in np.unique(levels) if not same_level(kind, np.array(level), planned)
    ]
    if not others:
        return np.zeros(len(levels))
    effect = "That time counts for less, by the plan's law."
    if max(others) > planned:
        effect = (
            "A harsher level earns no credit, and may cause failures that the plan's would not."
        )
    found = listed([f"{level:.6g}" for level in others[:_MOST_LEVELS_NAMED]])
    row.deviate(f"Items ran at {_LEVELS[kind]} {found}, not the planned {plain(planned)}. {effect}")
    gains = stress.log_factors(row, kind, levels) - stress.log_factors(
        row, kind, np.array([planned])
    )
    return np.minimum(gains, 0) * np.isin(levels, others)


def departures(lives: Lives, n: int, duration: float | None) -> list[str]:
    """Name too few or too many items, and any that were taken off early.

    The times are those on the sheet, whatever the stress.
    """
    sample = lives.sample
    found: list[str] = []
    if sample.items != n:
        if sample.items < n:
            mend = "If others are on test, list them too."
        else:
            mend = ""
        fact = f"The data have {counted(sample.items, 'item')}, and the plan has {n}."
        found.append(Note(fact, mend))
    if duration is None:
        return found
    longest = sample.lower[~sample.failed].max(initial=0)
    has_stopped = sample.lower < longest * (1 - 1e-12)
    if lives.removed is not None:
        has_stopped |= lives.removed
    early = ~sample.failed & has_stopped & (sample.lower < duration * (1 - 1e-12))
    if early.any():
        found.append(
            f"{counted(int(sample.count[early].sum()), 'item')} stopped early, the first at "
            f"{sample.lower[early].min():.6g} of the planned {duration:.6g}."
        )
    return found


def compare_with_plan(row: Judged, lives: Lives, n: int, duration: float) -> None:
    """Record how a test for an estimate departed from its n items and its duration."""
    if not lives.has_times:
        return
    sample = lives.with_intervals().sample
    row.deviate(*departures(lives, n, duration))
    longest = float(sample.lower[~sample.failed].max(initial=0))
    if longest and misses(duration, longest):
        row.notes.append(f"Of the planned duration, {duration - longest:.6g} is still to run.")
    if late := int(sample.count[sample.failed & (sample.lower > duration)].sum()):
        row.deviate(
            f"{counted(late, 'failure')} came after the planned end, and the estimate uses them "
            "too."
        )


def late_failures(number: int) -> list[str]:
    """The deviation, if any failures came after the end of the test."""
    if not number:
        return []
    verb = "does" if number == 1 else "do"
    return [f"{counted(number, 'failure')} came after the end of the test, and {verb} not count."]


def larger_test(size: int, noun: str) -> str:
    """What to say of a test that had more items or trials than its plan."""
    return Note(
        "Every failure counts against the plan's own allowance.",
        f"To judge all {counted(size, noun)} as one larger test, set n to {size} and solve for the "
        "failures that it allows; that must have been agreed before the test.",
    )
