"""What the codes in a status or mode column say became of each item."""

import re
import unicodedata
from collections.abc import Sequence
from enum import IntEnum
from itertools import compress, repeat

import numpy as np

from lifeplan import limits
from lifeplan.core.arrays import Flags, Wholes
from lifeplan.core.sample import NO_MODE
from lifeplan.inputs.data.columns import Columns
from lifeplan.inputs.headings import role_of


class Fate(IntEnum):
    FAILED = 0
    SUSPENDED = 1
    LEFT = 2  # failed at some time before
    RIGHT = 3  # suspended, and an upper end means nothing


_WORDS = {
    Fate.FAILED: "f, fail, fails, failed, failure, broken, broke, dead, died, death, event, exact, "
    "observed, uncensored, i, interval, interval censored",
    Fate.SUSPENDED: "s, c, susp, suspend, suspended, suspension, cens, censor, censored, survived, "
    "survivor, running, still running, working, operating, alive, ok, pass, passed, removed, "
    "withdrawn, unfailed, not failed, no failure, runout, run out",
    Fate.LEFT: "left, left censored, lc",
    Fate.RIGHT: "right, right censored, rc",
}
FATES = {word: fate for fate, words in _WORDS.items() for word in words.split(", ")}
_YES, _NO = ("yes", "y", "true", "t"), ("no", "n", "false")
# SurPyval's c column.
_FLAGS = {"0": Fate.FAILED, "1": Fate.RIGHT, "-1": Fate.LEFT, "2": Fate.FAILED}
_NOT_MODES = {"none", "-", "na", "n a"}
_MEND = "Say what the codes mean with --failed-code and --censored-code"


def code_of(cell: str) -> str:
    text = unicodedata.normalize("NFKC", cell).lower().strip()
    if re.fullmatch(r"-?\d([.,]0*)?|-", text):
        return re.split("[.,]", text)[0]
    return " ".join(re.findall(r"[^\W_]+", text)) or text


def stated_fates(failed: Sequence[str] | None, censored: Sequence[str] | None) -> dict[str, Fate]:
    stated = dict.fromkeys(map(code_of, failed or ()), Fate.FAILED)
    return stated | dict.fromkeys(map(code_of, censored or ()), Fate.SUSPENDED)


def read_status(columns: Columns, place: int, stated: dict[str, Fate]) -> tuple[Wholes, str]:
    """Each row's fate, and in words what each code was taken for."""
    cells, heading = columns.cells[place], columns.sheet.header[place]
    codes = {cell: code_of(cell) for cell in dict.fromkeys(cells)}
    known = FATES | _by_heading(heading, set(codes.values()))
    stated = _legend(heading) | stated
    # Of two codes, naming one is enough, unless the other is a word with a meaning of its own.
    rest = set(codes.values()) - set(stated) - set(FATES) - {""}
    if len(stated) == 1 and len(rest) == 1:
        other = Fate.SUSPENDED if Fate.FAILED in stated.values() else Fate.FAILED
        known[rest.pop()] = other
    known |= stated
    for cell, code in codes.items():
        if code not in known:
            raise columns.cell_fault(
                cells.index(cell),
                place,
                f"is not a status that is clear without help. Use F and S. Or: {_MEND}, or name "
                "the right column with --status-column (none if all items failed).",
            )
    fates = {cell: known[code] for cell, code in codes.items()}
    meanings = {codes[cell]: f"{cell} = {fate.name.lower()}" for cell, fate in fates.items()}
    told = ", ".join(meanings[code] for code in sorted(meanings)[:6])
    return np.fromiter(map(fates.__getitem__, cells), np.int8, len(cells)), told


def looks_like_status(cells: Sequence[str]) -> bool:
    codes = {code_of(cell) for cell in cells} - {""}
    if codes <= set(FATES):
        return any(FATES[code] != Fate.FAILED for code in codes)
    return len(codes) == 2 and (codes == {"0", "1"} or codes <= {*_YES, *_NO, "f"})


def _legend(heading: str) -> dict[str, Fate]:
    """A heading such as "Status (0 = failed)" explains itself."""
    pairs = re.findall(r"\b(\d)\s*[=:]\s*([a-z]+)", heading[:200].lower())
    return {digit: FATES[word] for digit, word in pairs if word in FATES}


def _by_heading(heading: str, codes: set[str]) -> dict[str, Fate]:
    """What 1 and 0 mean. Under "censor" programs disagree, so there they mean nothing."""
    role = role_of(heading)
    if role == "c":
        return _FLAGS
    if role == "status":
        # In R's other coding, 1 is a survivor and 2 a failure; the 2 is then refused.
        return {"1": Fate.FAILED, "0": Fate.SUSPENDED}
    if role not in ("failed", "censored"):
        return {}
    yes, no = (Fate.FAILED, Fate.SUSPENDED) if role == "failed" else (Fate.SUSPENDED, Fate.FAILED)
    noes = ("0", *_NO, *("f" if "t" in codes else ""))
    return dict.fromkeys(("1", *_YES), yes) | dict.fromkeys(noes, no)


def fates_from_modes(columns: Columns, place: int, stated: dict[str, Fate]) -> Wholes:
    """With no status column, a word such as Suspended in the mode column marks a survivor."""
    cells, fates = columns.cells[place], {}
    for cell in dict.fromkeys(cells):
        code = code_of(cell)
        if code in ("", "0") and code not in stated:
            raise columns.cell_fault(
                cells.index(cell),
                place,
                "could be a survivor or a failure. Write Suspended for survivors, add a status "
                "column, or give this code with --censored-code.",
            )
        survived = code in _NOT_MODES or FATES.get(code) in (Fate.SUSPENDED, Fate.RIGHT)
        fates[cell] = stated.get(code, Fate.SUSPENDED if survived else Fate.FAILED)
    letters = {code for code in map(code_of, fates) if len(code) == 1 and code.isalpha()}
    if letters - {"f", "s", "c"} and (doubtful := letters & {"s", "c"} - set(stated)):
        row = next(row for row, cell in enumerate(cells) if code_of(cell) in doubtful)
        raise columns.cell_fault(row, place, f"could be a mode or mark a survivor. {_MEND}.")
    return np.fromiter(map(fates.__getitem__, cells), np.int8, len(cells))


def read_modes(columns: Columns, place: int, failed: Flags) -> tuple[Wholes, tuple[str, ...]]:
    """Each failure's mode, and the modes' names in order. Case or a full stop makes no new one."""
    cells = columns.cells[place]
    names: dict[str, str] = {}
    folded = {}
    for cell in dict.fromkeys(compress(cells, failed.tolist())):
        name = " ".join(cell.split()) or "unknown"
        code = code_of(cell)
        if code == "all" or (len(code) > 1 and FATES.get(code) == Fate.SUSPENDED):
            row = next(row for row, other in enumerate(cells) if other == cell and failed[row])
            raise columns.cell_fault(
                row, place, "cannot be the mode of a failure. Correct the row."
            )
        folded[cell] = unicodedata.normalize("NFKC", name).casefold().rstrip(".")
        names.setdefault(folded[cell], name.rstrip(".") or name)
        if len(names) > limits.MODES:
            mend = f"is past the limit of {limits.MODES} modes. Group them, or --mode-column none."
            raise columns.cell_fault(cells.index(cell), place, mend)
    if not any(folded):
        return np.full(len(cells), NO_MODE), ()
    order = sorted(names)
    places = {cell: order.index(name) for cell, name in folded.items()}
    modes = np.fromiter(map(places.get, cells, repeat(NO_MODE)), int, len(cells))
    return np.where(failed, modes, NO_MODE), tuple(names[name] for name in order)
