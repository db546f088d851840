"""Which column says what became of each item, and what its codes mean."""

import re
import unicodedata
from collections.abc import Collection
from enum import IntEnum
from functools import cache

import numpy as np

from lifeplan.core.arrays import Wholes
from lifeplan.inputs import vocabulary
from lifeplan.inputs.data.options import Options
from lifeplan.inputs.data.survey import OPEN_ENDS, Column, Survey
from lifeplan.inputs.headings import is_remark, says
from lifeplan.inputs.tables import dates
from lifeplan.inputs.words import entries, finder, folded


class Fate(IntEnum):
    FAILED = 0
    SUSPENDED = 1
    LEFT = 2  # failed at some time before
    RIGHT = 3  # suspended, and an upper end means nothing


STATUS_ROLES = ("status", "event", "failed", "censored", "censor", "c")
SURVIVED = (Fate.SUSPENDED, Fate.RIGHT)
MEND = "Say what the codes mean with --failed-code and --censored-code"
MOST_CODES = 200
# SurPyval's c column.
_FLAGS = {"0": Fate.FAILED, "1": Fate.RIGHT, "-1": Fate.LEFT, "2": Fate.FAILED}
_YES, _NO = entries(vocabulary.YES), entries(vocabulary.NO)


@cache
def known_fates() -> dict[str, Fate]:
    listings = vocabulary.STATUSES.items()
    return {word: Fate[fate.upper()] for fate, words in listings for word in entries(words)}


def code_of(cell: str) -> str:
    text = unicodedata.normalize("NFKC", cell).lower().strip()
    if re.fullmatch(r"-?\d([.,]0*)?|-", text):
        return re.split("[.,]", text)[0]
    return folded(text) or text


def codes_in(column: Column) -> set[str]:
    """Empty for a column with too many values to be codes."""
    return set(map(code_of, column.distinct)) if len(column.distinct) <= MOST_CODES else set()


def stated_fates(options: Options) -> dict[str, Fate]:
    given = {
        Fate.FAILED: options.failed_code,
        Fate.SUSPENDED: options.censored_code,
        Fate.LEFT: options.left_code,
    }
    return {code_of(code): fate for fate, codes in given.items() for code in codes or ()}


def says_survived(code: str) -> bool:
    """Whether free text plainly says so: "still running" does, "failed in service" does not."""
    if len(code) > 1 and known_fates().get(code) in SURVIVED:
        return True
    rest, found = finder(vocabulary.SURVIVAL_PHRASES).subn(" ", code)
    return bool(found) and not finder(vocabulary.CUES["failure"]).search(rest)


def is_two_way(codes: Collection[str]) -> bool:
    return set(codes) == {"0", "1"} or (len(codes) == 2 and set(codes) <= {*_YES, *_NO, "f"})


def find_status(survey: Survey) -> Column | None:
    """By its heading, or else by its values."""
    if "status" in survey.named:
        return survey.named["status"]
    headed = survey.having(*STATUS_ROLES)
    # "State" may be Ohio, and "Condition" 85 C.
    if readable := [column for column in headed if _is_readable(column, survey.options)]:
        return survey.only("status", readable)
    stated = stated_fates(survey.options)
    others = [c for c in survey.unused if c.role != "mode" and not c.is_dated]
    by_values = [column for column in others if _holds_statuses(column, stated)]
    if by_values or headed:
        return survey.only("status", by_values or headed)
    # A column headed only "Result" or "Type" is the status, and its codes must be explained.
    plain = [c for c in survey.having("category") if " " not in folded(c.heading)]
    gappy = [column for column in survey.having("failure date") if column.has_gaps]
    return survey.only("status", gappy or plain)


def _is_readable(column: Column, options: Options) -> bool:
    codes = codes_in(column)
    known = known_fates() | _by_heading(column, codes) | stated_fates(options)
    return column.role == "censor" or not codes.isdisjoint(known)


def _holds_statuses(column: Column, stated: dict[str, Fate]) -> bool:
    if column.role not in (None, "category", "failures"):
        return False
    codes, known = codes_in(column), known_fates() | stated
    if not codes or not codes <= known.keys():
        return False
    fates = {known[code] for code in codes}
    if column.role:
        return True
    # Lots C and S, or operators P and S, are not survivors.
    is_spelt_out = max(map(len, codes)) > 2 or not is_remark(column.heading)
    return fates != {Fate.FAILED} and is_spelt_out and (len(codes) > 1 or len(min(codes)) > 1)


def read_status(survey: Survey, column: Column) -> Wholes:
    """Each row's fate. The survey is told what each code was taken for."""
    if column.is_dated:
        for cell in column.filled:
            if not (
                dates.readings(cell) or dates.from_number(cell) or says_survived(code_of(cell))
            ):
                raise column.fault_in(cell, "is not a date. For a survivor, leave it empty.")
        survey.use(column, "status (a date = failed, none = suspended)")
        dated = {cell for cell in column.filled if not says_survived(code_of(cell))}
        return np.array([Fate.FAILED if c in dated else Fate.SUSPENDED for c in column.cells])
    codes = {cell: code_of(cell) for cell in column.distinct}
    known = _meanings(column, set(codes.values()), stated_fates(survey.options))
    for cell, code in codes.items():
        if code not in known:
            raise column.fault_in(
                cell,
                f"is not a status that is clear without help. Use F and S. Or: {MEND}, or name "
                "the right column with --status-column (none if all items failed).",
            )
    fates = {cell: known[code] for cell, code in codes.items()}
    told = {codes[cell]: f"{cell or 'empty'} = {fate.name.lower()}" for cell, fate in fates.items()}
    survey.use(column, f"status ({', '.join(told[code] for code in sorted(told)[:6])})")
    return by_row(column, fates)


def by_row(column: Column, fates: dict[str, Fate]) -> Wholes:
    return np.fromiter(map(fates.__getitem__, column.cells), np.int8, len(column.cells))


def _meanings(column: Column, codes: set[str], stated: dict[str, Fate]) -> dict[str, Fate]:
    known = known_fates() | _by_heading(column, codes)
    stated = _legend(column.heading) | stated
    # Of two codes, naming one is enough, unless the other is a word with a meaning of its own.
    # In a column of remarks, naming the survivors' is enough.
    rest = codes - set(stated) - set(known_fates()) - {""}
    sides = set(stated.values())
    is_free_text = is_remark(column.heading) or says(column.heading, "reason")
    in_remarks = sides == {Fate.SUSPENDED} and is_free_text
    if (len(stated) == 1 and len(rest) == 1 and Fate.LEFT not in sides) or in_remarks:
        other = Fate.SUSPENDED if Fate.FAILED in sides else Fate.FAILED
        known |= dict.fromkeys(rest | (codes & {""} if in_remarks else set()), other)
    elif len(stated) == 1 and codes - set(stated) <= OPEN_ENDS:
        known |= dict.fromkeys(codes, Fate.SUSPENDED if Fate.FAILED in sides else Fate.FAILED)
    return known | stated


def _legend(heading: str) -> dict[str, Fate]:
    """A heading such as "Status (0 = failed)" explains itself."""
    pairs = re.findall(r"\b(\d)\s*[=:]\s*([^\W\d]+)", heading[:200].lower())
    return {
        digit: known_fates()[w] for digit, word in pairs if (w := folded(word)) in known_fates()
    }


def _by_heading(column: Column, codes: set[str]) -> dict[str, Fate]:
    """What 1 and 0 mean. Under "censor" programs disagree, so there they mean nothing."""
    if column.role == "c":
        return _FLAGS
    if column.role == "status":
        # In R's other coding, 1 is a survivor and 2 a failure; the 2 is then refused.
        return {"1": Fate.FAILED, "0": Fate.SUSPENDED}
    if column.role not in ("event", "failed", "failures", "censored"):
        return {}
    yes, no = (Fate.FAILED, Fate.SUSPENDED)[:: -1 if column.role == "censored" else 1]
    noes = ("0", *_NO, *("f" if "t" in codes else ""))
    ticked = {"x": yes, "": no} if codes == {"x", ""} else {}
    return dict.fromkeys(("1", *_YES), yes) | dict.fromkeys(noes, no) | ticked
