"""What a column's heading says: its role, and its unit."""

import re
import unicodedata
from functools import cache, lru_cache
from typing import NamedTuple

from lifeplan.inputs.units import spellings, unit_named
from lifeplan.inputs.vocabulary import CUES, HEADINGS, JOINING_WORDS, Role
from lifeplan.inputs.words import entries, finder, folded

_BRACKETS = re.compile(r"\([^)]*\)|\[[^\]]*\]")
_SYMBOL = re.compile(r"|[°º]?[CFK]|℃|℉|% ?(RH)?|[kmM]?(V|A|N|Pa)|hh:mm|F/S|S/F|P/F|Y/N")
_MULTIPLE = re.compile(r"\bx ?10|[×*(\[] ?10(?:0|\^|\d\b)|\b1e\d|thousand|million|['(]000s?")
# Too short, or too often something else, to mark a column of times by themselves.
_WEAK_UNITS = {"s", "d", "y", "min", "sec", "mi", "an", "mo", "std", "tag", "ops", "trial", "周"}
_POINTS_IN_TIME = ("lower", "upper", "start", "end", "inspection", "entry")
_COUNTS = ("failures", "failed", "repairs", "censored", "count", "tested")
# As in "168 h", "After 500 hours", "T1000" and "Result @ 168 h".
_READOUT = re.compile(
    r"(?P<before>(?:[^\W\d]+[ _]){0,2}[@tT]?[ =]?)\(?(?P<time>\d{1,3}(?:,\d{3})+|\d+(?:\.\d+)?)"
    r"[ _]?\(?(?P<unit>[^\W\d]+)?\)?(?: [^\W\d]+)?"
)
_ROLES_BY_CUE: tuple[Role, ...] = ("downtime", "date", "derived")
_TIMES_BY_CUE: dict[str, Role] = {"entry": "entry", "cumulative": "clock", "total": "total"}
TIME_ROLES: tuple[Role, ...] = ("time", "total", "clock")
COUNT_ROLES: tuple[Role, ...] = ("count", "tested", "number")


@cache
def _roles() -> dict[str, Role]:
    return {name: role for role, names in HEADINGS.items() for name in entries(names)}


def words_of(heading: str) -> list[str]:
    """Split a heading into folded words, without what is in brackets."""
    bare = _BRACKETS.sub(" ", unicodedata.normalize("NFKC", heading[:200]))
    return folded(re.sub(r"(?<=[a-z])(?=[A-Z][a-z])", " ", bare)).split()


def in_brackets(heading: str) -> str:
    """Return what a heading has in brackets, such as the unit in "Vout (V)"."""
    return " ".join(part[1:-1].strip() for part in _BRACKETS.findall(heading[:200]))


@lru_cache(maxsize=4096)
def says(heading: str, cue: str) -> bool:
    """Tell whether the heading has one of the words that the vocabulary lists for this cue."""
    return finder(CUES[cue]).search(" ".join(words_of(heading))) is not None


def without(cue: str, words: list[str]) -> list[str]:
    """Drop the words that the vocabulary lists for this cue."""
    return finder(CUES[cue]).sub(" ", " ".join(words)).split()


def same_heading(heading: str, name: str) -> bool:
    """Tell whether a key's value names this heading, whatever its case and unit."""
    return heading.lower() == name.strip().lower() or words_of(heading) == (words_of(name) or None)


@lru_cache(maxsize=4096)
def role_of(heading: str) -> Role | None:
    """A key of HEADINGS; or total or clock, which are times; or a reason to pass it over."""
    role = _role_by_words(heading)
    if role in ("time", "c") and words_of(heading) in (["t"], ["c"]) and "°" in heading:
        return "celsius"
    if "%" in heading and role in _COUNTS:
        return "derived"
    return role


def _role_by_words(heading: str) -> Role | None:
    words = words_of(heading)
    if role := _roles().get(" ".join(words)):
        return role
    # "Start time", "start_h" and "start in hours" are all "start".
    short = [word for word in words if word not in spellings() and word not in ("time", "in")]
    if (role := _roles().get(" ".join(short))) in _POINTS_IN_TIME:
        return role
    if len(words) > 5:
        return None
    for role in _ROLES_BY_CUE:
        if says(heading, role):
            return role
    if says(heading, "time") or _unit_words(words) - _WEAK_UNITS:
        return next((role for cue, role in _TIMES_BY_CUE.items() if says(heading, cue)), "time")
    return _counting_role(heading, words)


def _counting_role(heading: str, words: list[str]) -> Role | None:
    if says(heading, "status"):
        return "category"
    if is_remark(heading) or (says(heading, "unit") and words[-1] in ("number", "num")):
        return None
    if words[:1] == ["no"] and _roles().get(" ".join(words[1:])) == "censored":
        return "censored"  # "No. suspended"
    rest = without("how many", words)
    counted = _roles().get(" ".join(without("items", rest)))
    if counted in ("censored", "repairs", "failures"):
        return counted
    if says(heading, "failure"):
        is_serial = words in (["failure", "number"], ["failure", "num"])
        return None if is_serial else "failures"
    if rest != words or heading.lstrip().startswith("#"):
        is_serial = words[-1] in ("number", "num") and len(words) > 1
        if rest and not without("items", rest) and not is_serial:
            return "count"
        return None
    if words[-1] != "tested":
        return None
    return "tested"


@lru_cache(maxsize=4096)
def stress_of(heading: str) -> str | None:
    """Tell whether the column holds levels of "celsius", "humidity" or "stress"."""
    if (role := role_of(heading)) is not None and role != "category":
        if role != "celsius":
            return None
        return "celsius"
    if says(heading, "temperature") and says(heading, "swing"):
        return "stress"
    if says(heading, "temperature") or re.search(r"°\s?[CF]|℃|℉", heading):
        return "celsius"
    if says(heading, "humidity"):
        return "humidity"
    in_its_unit = re.search(r"[(\[] ?(k?V|mV|[kM]Pa|kN|psi|bar|m?A) ?[)\]]", heading)
    is_level = says(heading, "load") or in_its_unit or words_of(heading) == ["v"]
    if is_level and not is_remark(heading):
        return "stress"
    return None


def temperature_scale(heading: str) -> str | None:
    """C, K or F, if it says which."""
    words = set(folded(unicodedata.normalize("NFKC", heading[:200])).split())
    spellings = {"K": "kelvin", "F": "fahrenheit", "C": "celsius"}
    found = (s for s, name in spellings.items() if words & {name, name[0], f"deg{name[0]}"})
    return next(found, None)


def dated_role(heading: str) -> Role:
    """The role of a column that turns out to hold dates."""
    if says(heading, "failure"):
        return "failure date"
    if says(heading, "end") or role_of(heading) == "end":
        return "end date"
    if says(heading, "start") or role_of(heading) == "start":
        return "start date"
    return "date"


def unit_of(heading: str) -> str | None:
    """Find the unit in a heading such as "Time (h)" or "age_days"; a multiple is none."""
    text = unicodedata.normalize("NFKC", heading[:200])
    inside = [folded(part) for part in _BRACKETS.findall(text)]
    if any(re.search(r"\d|thousand|million", part) for part in inside):
        return None
    words = words_of(heading)
    found = _unit_words(" ".join(inside).split()) or (
        _unit_words(words) - (_WEAK_UNITS - set(words[1:][-1:]))
    )
    names = {spellings()[word] for word in found}
    if not names and any(word.endswith("stunden") for word in words):
        return "hours"
    if len(names) != 1:
        return None
    return names.pop()


class TimeInHeading(NamedTuple):
    """The time of a readout, as the heading of its column gives it."""

    time: float
    unit: str | None


def time_in_heading(heading: str) -> TimeInHeading | None:
    """Read a heading such as "168 h". The number in "Check 2" is not a time."""
    found = _READOUT.fullmatch(heading[:60].strip())
    if found is None:
        return None
    unit = unit_named(found["unit"])
    if unit is None and (found["unit"] or found["before"].strip() not in ("", "t", "T", "@")):
        return None
    return TimeInHeading(float(found["time"].replace(",", "")), unit)


def names_a_multiple(heading: str) -> bool:
    """Tell whether a heading is one such as "Hours (x1000)" or "Cycles, millions"."""
    text = unicodedata.normalize("NFKC", heading[:200]).lower()
    return bool(_MULTIPLE.search(text))


def _unit_words(words: list[str]) -> set[str]:
    return {word for word in words if word in spellings()}


def is_remark(heading: str) -> bool:
    """Whether a column is plainly for people: a serial number, a date, a comment.

    The last word decides, so "Serial no" is one and "No output" is not.
    """
    words = words_of(heading)
    if not words:
        return True
    bare = [
        word for word in words if word not in ("number", "num", "code") and not word.isdecimal()
    ]
    text = " ".join(bare)
    ends = (found.end() for found in finder(CUES["remark"]).finditer(text))
    return len(text) in ends


def names_items(heading: str) -> bool:
    """Tell whether a heading says nothing but that its column names or numbers the items."""
    words = words_of(heading)
    for cue in ("serial", "unit", "numbering"):
        words = without(cue, words)
    return bool(heading) and set(words) <= {"test", "rig"} and not in_brackets(heading)


def has_only_known_words(heading: str) -> bool:
    """Tell whether a heading says no more than a role and a unit, so that all of it was read."""
    if time_in_heading(heading):
        heading = re.sub(r"[\d.,]+", " ", heading, count=1)
    inside = in_brackets(heading)
    if not (unit_named(inside) or _SYMBOL.fullmatch(inside)):
        return False
    text = " ".join(words_of(heading))
    if text in _roles():
        return True
    listings = (*CUES.values(), *HEADINGS.values(), JOINING_WORDS)
    return _unit_words(rest := finder("\n".join(listings)).sub(" ", text).split()) == set(rest)
