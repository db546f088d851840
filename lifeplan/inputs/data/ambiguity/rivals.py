"""Run every reading that a file leaves open, and list them with the flags that choose each."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple, TypeVar

import numpy as np

from lifeplan import limits
from lifeplan.errors import InputError
from lifeplan.inputs.data.options import Options, as_flags
from lifeplan.inputs.data.reader import Alternative, Question, UnsettledError
from lifeplan.inputs.data.reading import Reading
from lifeplan.wording import Note, capitalised, counted

# These stand in a flag for a value that only the user knows.
ITEMS, TIME = "ITEMS", "TIME"
_STAND_INS = {("n", ITEMS): limits.ITEMS, ("duration", TIME): limits.LARGEST_NUMBER}
_MOST_RUNS, _MOST_SHOWN = 60, 12
_TOO_MANY = Question("there are more readings than can be tried.", (), unread="anything")
_MEANINGS = {
    "lifetimes": "a row is an item's own life",
    "intervals": "each item failed between the two ages",
    "log": "a row is an inspection",
    "table": "a row counts the failures at that time",
    "totals": "a row is a fleet or a unit, with its total time",
    "lots": "each of a row's items ran for its time",
    "repairs": "the times are a running clock that goes on after each repair",
    "chamber": "a row is an event on the rig's one clock",
    "readings": "the rows are repeated readings of the same items",
}

_Way = TypeVar("_Way")
ReadFile = Callable[[Options], tuple[Reading, list[Question]]]


def layout(name: str, **keys: Any) -> Alternative:
    """The alternative that a file has this layout."""
    return Alternative({"layout": name, **keys}, _MEANINGS[name])


class Rival(NamedTuple):
    """A reading that leaves nothing open, with the keys that choose it and what they mean."""

    keys: dict[str, Any]
    meanings: tuple[str, ...]
    reading: Reading

    @property
    def unknowns(self) -> list[str]:
        """The values in its flags that only the user knows."""
        return [value for name, value in self.keys.items() if (name, value) in _STAND_INS]


@dataclass
class Readings:
    """All the ways to read one file."""

    name: str
    likeliest: Reading | None = None  # None if reading had to stop and ask
    rivals: list[Rival] = field(default_factory=list)
    questions: list[Question] = field(default_factory=list)  # that the file raises as it is
    # Those, of any reading, whose alternatives do not cover all that could be true.
    unread: list[Question] = field(default_factory=list)
    faults: tuple[str, ...] = ()  # what to say if there is nothing to offer


def all_readings(read: ReadFile, options: Options, name: str) -> Readings:
    """Follow each open question's alternatives, until a reading has no question left."""
    found = Readings(name)
    try:
        found.likeliest, found.questions = read(options)
    except UnsettledError as error:
        found.questions, found.faults = [error.question], error.faults
    if found.likeliest and not found.questions:
        found.rivals.append(Rival({}, (), found.likeliest))
        return found
    runs = 0

    def follow(questions: list[Question], keys: dict[str, Any], said: tuple[str, ...]) -> None:
        nonlocal runs
        found.unread += [question for question in questions if question.unread]
        question = _first(questions)
        for added, meaning, must_fit in question.alternatives:
            if keys | added == keys:
                continue
            if (runs := runs + 1) > _MOST_RUNS:
                found.unread.append(_TOO_MANY)
                return
            before = len(found.rivals)
            try_keys(keys | added, (*said, meaning))
            if must_fit and len(found.rivals) == before:
                found.unread.append(question._replace(unread="failures"))

    def try_keys(keys: dict[str, Any], said: tuple[str, ...]) -> None:
        try:
            reading, left_open = read(options.with_keys(_with_stand_ins(keys)))
        except UnsettledError as error:
            follow([error.question], keys, said)
        except InputError:
            return
        else:
            if left_open:
                follow(left_open, keys, said)
            else:
                found.rivals.append(Rival(keys, said, reading))

    follow(found.questions, {}, ())
    return found


def _first(questions: list[Question]) -> Question:
    """Naming a layout silences every question about it, so their layouts are offered together."""
    first, *later = questions
    if not any("layout" in one.keys for one in first.alternatives):
        return first
    alternatives = list(first.alternatives)
    for question in later:
        alternatives += [one for one in question.alternatives if "layout" in one.keys]
    return first._replace(alternatives=alternatives)


def _with_stand_ins(keys: dict[str, Any]) -> dict[str, Any]:
    return {name: _STAND_INS.get((name, value), value) for name, value in keys.items()}


def likeliest(found: Readings, options: Options) -> Reading:
    """Choose the reading for an estimate, with a warning if another gives something else."""
    rivals = distinct(found.rivals, lambda one, other: _agree(one.reading, other.reading))
    offered = [rival for rival in rivals if rival.keys.keys() <= options.offered]
    reading = found.likeliest
    if reading is None:
        if offered:
            raise InputError(_listing(found, offered, is_used=False))
        raise InputError(*found.faults)
    if not found.questions:
        return reading
    differs = any(not _agree(reading, rival.reading) for rival in rivals)
    if differs or any(question.always for question in found.questions):
        warning = _listing(found, offered, is_used=True)
        return reading._replace(warnings=(*reading.warnings, warning))
    return reading


def distinct(ways: Iterable[_Way], agree: Callable[[_Way, _Way], bool]) -> list[_Way]:
    """Keep the first of each set of readings that agree."""
    kept: list[_Way] = []
    for way in ways:
        if not any(agree(way, other) for other in kept):
            kept.append(way)
    return kept


def _agree(one: Reading, other: Reading) -> bool:
    """Whether an estimate would be the same from both."""
    with_ages = one.lives.has_ages and other.lives.has_ages
    first = _figures(one, with_ages=with_ages)
    second = _figures(other, with_ages=with_ages)
    return len(first) == len(second) and all(map(math.isclose, first, second))


def _figures(reading: Reading, *, with_ages: bool) -> list[float]:
    sample = reading.sample
    widths = (sample.upper - sample.lower)[sample.grouped] @ sample.count[sample.grouped]
    found = [sample.failures, sample.exposure, float(widths), len(reading.groups or ())]
    found += [float(levels.sum()) for levels in reading.levels.values()]
    if with_ages:
        found.append(float(sample.lower[sample.failed] @ sample.count[sample.failed]))
    return found


def _listing(found: Readings, rivals: list[Rival], *, is_used: bool) -> str:
    offers = offer_lines([(rival.keys, _tally(rival), rival.meanings) for rival in rivals])
    advice = causes_of(found.questions) + choice_among(offers) + contents_of(found.questions)
    if len(rivals) > 1:
        used = ", and the first is used" if is_used else ""
        return Note(f"{found.name} can be read in {len(rivals)} ways{used}.", advice)
    if is_used:
        return Note(f"{found.name} may not be read as it was meant.", advice)
    return f"{found.name}: {advice}"


def choice_among(offers: Sequence[str]) -> str:
    """Ask, after a space, for the flags of one of these lines."""
    if not offers:
        return ""
    if len(offers) == 1:
        return f" If this reading is right, add its flags:{offers[0]}"
    return f" Add the flags of the right reading:{''.join(offers)}"


def causes_of(questions: Iterable[Question]) -> str:
    """Why the file is open to doubt, as sentences."""
    return " ".join(dict.fromkeys(capitalised(question.cause) for question in questions))


def contents_of(questions: Iterable[Question]) -> str:
    """The lines of the file's content that these questions show."""
    return "".join(dict.fromkeys(question.shows for question in questions))


def offer_lines(offers: Sequence[tuple[dict[str, Any], str, tuple[str, ...]]]) -> list[str]:
    """A line for each set of flags, from its keys, what they gave, and what they mean."""
    by_flags: dict[str, str] = {}
    for keys, result, meanings in offers:
        by_flags.setdefault(as_flags(keys), f"{result}; {'; '.join(meanings)}")
    shown = list(by_flags)[:_MOST_SHOWN]
    width = min(max(map(len, shown), default=0), 60)
    return [f"\n  {flags:<{width}}  {by_flags[flags]}" for flags in shown]


def _tally(rival: Rival) -> str:
    lives = rival.reading.lives
    unit = f" {rival.reading.unit}" if rival.reading.unit else ""
    sample, failures = lives.sample, counted(lives.sample.failures, "failure")
    if rival.unknowns == [ITEMS]:
        if lives.inspections:
            end = lives.inspections.times[-1]
        else:
            end = np.max(sample.lower)
        return f"{failures} by {end:.10g}{unit}"
    if ITEMS in rival.unknowns:
        return failures
    if TIME in rival.unknowns or sample.grouped.any():
        return f"{failures} among {counted(rival.reading.items or sample.items, 'item')}"
    return f"{failures} in {sample.exposure:.10g}{unit}"
