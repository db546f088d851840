"""Failure modes, and the survivors that a column of modes may mark."""

import shlex
import unicodedata
from itertools import compress, repeat

import numpy as np

from lifeplan import limits
from lifeplan.core.arrays import Flags, Wholes
from lifeplan.core.inference.life_data import NO_MODE
from lifeplan.inputs import vocabulary
from lifeplan.inputs.data import status
from lifeplan.inputs.data.status import Fate, code_of
from lifeplan.inputs.data.survey import Column, Survey
from lifeplan.inputs.words import entries, finder, folded


def fates_from_modes(survey: Survey, column: Column) -> Wholes:
    """With no status column, a word such as Suspended in the mode column marks a survivor."""
    stated, no_mode = status.stated_fates(survey.options), entries(vocabulary.NO_MODE)
    fates = {}
    for cell in column.distinct:
        code = code_of(cell)
        if code in ("", "0") and code not in stated:
            raise column.fault_in(
                cell,
                "could be a survivor or a failure. Write Suspended for survivors, add a status "
                "column, or give this code with --censored-code.",
            )
        survived = code in (*no_mode, "s", "c") or status.says_survived(code)
        fates[cell] = stated.get(code, Fate.SUSPENDED if survived else Fate.FAILED)
    letters = {code for code in map(code_of, fates) if len(code) == 1 and code.isalpha()}
    if letters - {"f", "s", "c"} and (doubtful := letters & {"s", "c"} - set(stated)):
        cell = next(cell for cell in fates if code_of(cell) in doubtful)
        raise column.fault_in(cell, f"could be a mode or mark a survivor. {status.MEND}.")
    removals = finder(vocabulary.SOUND_REMOVALS)
    counted = [cell for cell, fate in fates.items() if fate == Fate.FAILED]
    sound = [c for c in counted if removals.search(folded(c)) and code_of(c) not in stated]
    if sound and "status" not in survey.named:
        flags = " ".join(f"--censored-code {shlex.quote(cell)}" for cell in sound[:3])
        survey.doubt(
            f"{sound[0]!r} under {column} is read as a failure. If those items had not failed, "
            f"give {flags}; if they had, --failed-code."
        )
    if survivors := [cell or "empty" for cell, fate in fates.items() if fate == Fate.SUSPENDED]:
        survey.remarks.append(f"Under {column}, survivors are: {', '.join(survivors[:6])}.")
    return status.by_row(column, fates)


def read_modes(column: Column, failed: Flags) -> tuple[Wholes, tuple[str, ...]]:
    """Each failure's mode, and the modes' names in order. Case or a full stop makes no new one."""
    cells = column.cells
    names: dict[str, str] = {}
    alike = {}
    for cell in dict.fromkeys(compress(cells, failed.tolist())):
        name, code = " ".join(cell.split()) or "unknown", code_of(cell)
        if code == "all" or (len(code) > 1 and status.known_fates().get(code) == Fate.SUSPENDED):
            row = next(row for row, other in enumerate(cells) if other == cell and failed[row])
            raise column.fault(row, "cannot be the mode of a failure. Correct the row.")
        alike[cell] = unicodedata.normalize("NFKC", name).casefold().rstrip(".")
        names.setdefault(alike[cell], name.rstrip(".") or name)
        if len(names) > limits.MODES:
            mend = f"is past the limit of {limits.MODES} modes. Group them, or --mode-column none."
            raise column.fault_in(cell, mend)
    if not any(alike):
        return np.full(len(cells), NO_MODE), ()
    order = sorted(names)
    places = {cell: order.index(name) for cell, name in alike.items()}
    modes = np.fromiter(map(places.get, cells, repeat(NO_MODE)), int, len(cells))
    return np.where(failed, modes, NO_MODE), tuple(names[name] for name in order)
