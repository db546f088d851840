"""Whether a remark speaks of a failure, or of time that was not run."""

from __future__ import annotations

import re
from functools import cache, lru_cache

from lifeplan.inputs import units, vocabulary
from lifeplan.inputs.words import finder, folded

_CLAUSE_END = re.compile(r"[.,;!?()。\uff0c\uff1b](?!\d)|\s[-–]\s|\bbut\b|\bexcept\b")
# These explain the sheet, as in "Failure criterion: any leak" and "F = failed".
_DEFINITION = re.compile(
    r"^\W*(?:\w+[ /]){0,2}(?:criteri(?:on|a)|definition) ?:|^\W*\w{1,2} ?= ?\D+$"
)
_TIME = re.compile(r"(?:\b(at|after|nach|bei|après)\s+)?(\d{1,3}(?:,\d{3})+|\d+(?:\.\d+)?)\s*(\w*)")


@cache
def _negated() -> re.Pattern[str]:
    """Finds a word of trouble with what denies it, as in "no cracks or leaks" or "Failures: 0"."""
    before, after, filler, trouble = (
        f"(?:{finder(listing).pattern})"
        for listing in (
            vocabulary.NEGATIONS,
            vocabulary.NEGATED_BY,
            vocabulary.FILLERS,
            f"{vocabulary.FAILURE_WORDS}\n{vocabulary.INTERRUPTION_WORDS}",
        )
    )
    denied = rf"{before}(?: ?(?:{filler} ){{0,3}}{trouble})+"
    counted_as_none = rf"{trouble}(?: [a-z]+)? (?:0|none|nil|no|zero|keine)$"
    of_the_list = finder(vocabulary.FAILURES_ONLY).pattern
    return re.compile(rf"{of_the_list}|{counted_as_none}|{trouble} {after}(?! \d)|{denied}")


@lru_cache(maxsize=4096)
def _asserted(text: str) -> str:
    """The folded text, less what it denies or only defines."""
    clauses = _CLAUSE_END.split(text.lower())
    stated = [folded(clause) for clause in clauses if not _DEFINITION.search(clause)]
    return " ; ".join(_negated().sub(";", clause) for clause in stated)


def speaks_of_failure(text: str) -> bool:
    """Tell whether a text reports a failure, as "cracked" does and "no failure" does not."""
    return finder(vocabulary.FAILURE_WORDS).search(_asserted(text)) is not None


def speaks_of_lost_time(text: str, time: float, unit: str | None) -> bool:
    """Whether it tells of an interruption, or of an item that stopped before this time."""
    asserted = _asserted(text)
    if finder(vocabulary.INTERRUPTION_WORDS).search(asserted):
        return True
    is_removal = finder(vocabulary.REMOVAL_WORDS).search(asserted) is not None
    return is_removal and names_earlier_time(text, time, unit)


def names_earlier_time(text: str, time: float, unit: str | None) -> bool:
    """Whether it has a time before this one, as in "at 120" or "5 days"."""
    for preposition, number, word in _TIME.findall(text.lower()):
        own_unit = units.unit_named(word)
        if not (own_unit or preposition):
            continue
        if own_unit and unit:
            factor = units.conversion(own_unit, unit)
        else:
            factor = None
        if float(number[:30].replace(",", "")) * (factor or 1) < time:
            return True
    return False
