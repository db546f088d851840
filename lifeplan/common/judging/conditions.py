"""Where a test departed from its plan: in its stress, its items, or its length."""

import numpy as np

from lifeplan.common.judging.columns import Decided, JudgedLives, JudgedUnderStress
from lifeplan.common.keys import stress
from lifeplan.core.arrays import BoolArray, FloatArray
from lifeplan.core.search.tolerance import misses
from lifeplan.errors import InputError
from lifeplan.inputs.data.reading import Lives, Reading, same_level
from lifeplan.inputs.tables.table import Remark
from lifeplan.study.numbers import assurance_percent, plain, rounded_down
from lifeplan.study.row import known
from lifeplan.wording import Note, counted, listed

_LEVELS = {"celsius": "a temperature of", "stress": "a stress of", "humidity": "a humidity of"}
_MOST_LEVELS_NAMED = 5


def at_planned_stress(row: JudgedUnderStress, reading: Reading) -> Lives:
    """Time at a milder level counts for less, by the plan's own law. At a harsher, for no more."""
    lives = reading.lives
    log_factors = np.zeros(len(lives.sample.lower))
    for kind, levels in reading.levels.items():
        log_factors += _log_credit(row, kind, levels)
    if not log_factors.any():
        return lives
    factors = np.exp(log_factors)
    if lives.started is not None and lives.started.any() and np.ptp(factors):
        if not row.allows_tolerance:  # then the mildest level stands for them all
            return _scaled(lives, np.full(len(factors), factors.min()))
        raise InputError(
            f"{reading.name}: items at different levels started at different times, so their order "
            "cannot be told. Judge each level's rows apart."
        )
    return _scaled(lives, factors)


def _scaled(lives: Lives, factors: FloatArray) -> Lives:
    return lives._replace(
        sample=lives.sample.scaled(factors),
        started=None if lives.started is None else lives.started * factors,
        last_seen=None if lives.last_seen is None else lives.last_seen * factors,
    )


def _log_credit(row: JudgedUnderStress, kind: str, levels: FloatArray) -> FloatArray:
    """The log of what each row's time counts for. Any other level than planned is a deviation."""
    planned = getattr(row, f"test_{kind}")
    if not row.allows_tolerance:
        return _log_losses(row, kind, levels)
    others = np.unique(levels[~_within_tolerance(row, kind, levels)]).tolist()
    if not others:
        return np.zeros(len(levels))
    effect = "That time counts for less, by the plan's law."
    if max(others) > planned:
        effect = (
            "A harsher level earns no credit, and may cause failures that the plan's would not."
        )
    found = listed([f"{level:.6g}" for level in others[:_MOST_LEVELS_NAMED]])
    row.deviate(f"Items ran at {_LEVELS[kind]} {found}, not the planned {plain(planned)}. {effect}")
    return _log_losses(row, kind, levels) * np.isin(levels, others)


def _within_tolerance(row: JudgedUnderStress, kind: str, levels: FloatArray) -> BoolArray:
    planned = getattr(row, f"test_{kind}")
    near = [level for level in np.unique(levels) if same_level(kind, np.array(level), planned)]
    return np.isin(levels, near)


def _log_losses(row: JudgedUnderStress, kind: str, levels: FloatArray) -> FloatArray:
    """The log of what time counts for at each level, which is never more than at the plan's."""
    as_planned = stress.log_factors(row, kind, np.array([getattr(row, f"test_{kind}")]))
    return np.minimum(stress.log_factors(row, kind, levels) - as_planned, 0)


def tolerated_levels(row: JudgedUnderStress, reading: Reading) -> list[str]:
    """Name the levels that are milder than planned, but within a chamber's tolerance."""
    found = []
    for kind, levels in reading.levels.items():
        is_milder = _log_losses(row, kind, levels) < -1e-9
        if (milder := levels[is_milder & _within_tolerance(row, kind, levels)]).size:
            span = " to ".join(dict.fromkeys(map(plain, (milder.min(), milder.max()))))
            planned = plain(getattr(row, f"test_{kind}"))
            found.append(f"{_LEVELS[kind]} {span} (not {planned})")
    return found


def tolerance_doubt(reading: Reading, levels: list[str], row: Decided, strict: Decided) -> Remark:
    """Say what the test shows at its true levels, where `strict` has been judged."""
    text = f"{listed(levels)}. That is within a chamber's tolerance, so it counts as planned."
    text += f" At the true levels the verdict is {strict.decision}"
    confidences = [getattr(one, "achieved_confidence", None) for one in (strict, row)]
    if None not in confidences:
        true, credited = (assurance_percent(known(confidence)) for confidence in confidences)
        text += f", and the test shows {true} confidence, not {credited}"
    elif strict.theta_lower and row.theta_lower:
        true, credited = (rounded_down(known(one.theta_lower)).text for one in (strict, row))
        text += f", and the lower limit on the mean life is {true}, not {credited}"
    elif strict.duration_to_accept:
        text += f", with {strict.duration_to_accept:.6g} still to run"
    content = str([levels.tolist() for levels in reading.levels.values()])
    return Remark.describing("the levels", f"{text}.", content)


def departures(lives: Lives, n: int, duration: float | None) -> list[str]:
    """Name too few or too many items, and any that were taken off early.

    The times are those on the sheet, whatever the stress.
    """
    sample = lives.sample
    found: list[str] = []
    if sample.items != n:
        if sample.items < n:
            hint = "If others are on test, list them too."
        else:
            hint = ""
        fact = f"The data have {counted(sample.items, 'item')}, and the plan has {n}."
        found.append(Note(fact, hint))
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


def compare_with_plan(row: JudgedLives, lives: Lives, n: int, duration: float) -> None:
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
