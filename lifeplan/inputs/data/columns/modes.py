"""Failure modes, and the survivors that a column of modes may mark."""

import unicodedata
from itertools import compress, repeat
from typing import Any

import numpy as np

from lifeplan import limits
from lifeplan.core.arrays import BoolArray, FloatArray, IntArray
from lifeplan.core.inference.life_data import NO_MODE
from lifeplan.inputs import vocabulary
from lifeplan.inputs.data.columns import status
from lifeplan.inputs.data.columns.column import Column
from lifeplan.inputs.data.columns.status import Status, code_of
from lifeplan.inputs.data.reader import Alternative, SheetReader
from lifeplan.inputs.words import entries, finder
from lifeplan.wording import quoted

_NOT_MODES = (Status.SUSPENDED, Status.REMOVED)


def statuses_from_modes(reader: SheetReader, column: Column, times: FloatArray) -> IntArray:
    """Take the statuses from the modes, where a word such as Suspended is a survivor."""
    reader.coded.add(column)
    stated = status.stated_statuses(reader.options)
    no_mode = entries(vocabulary.NO_MODE)
    codes = {cell: code_of(cell) for cell in column.distinct}
    letters = {code for code in codes.values() if len(code) == 1 and code.isalpha()}
    unclear = {"", "0", *(letters & {"s", "c"} if letters - {"f", "s", "c"} else ())} - set(stated)
    statuses = {}
    for cell, code in codes.items():
        if code in unclear:
            raise reader.ask(
                f"{quoted(cell) if cell else 'the empty cell'} under {column} could be a survivor "
                "or a failure. The word Suspended always marks a survivor.",
                *_either_way(reader, [cell or "-"]),
                line=reader.table.lines[column.cells.index(cell)],
            )
        survived = code in (*no_mode, "s", "c") or status.says_survived(code)
        statuses[cell] = stated.get(code, Status.SUSPENDED if survived else Status.FAILED)
    # A mode that has several rows, all at the longest time, is likely the end of the test.
    is_last = times == times.max()
    last = list(compress(column.cells, is_last.tolist()))
    ending = {cell for cell in set(last) if 1 < last.count(cell) == column.cells.count(cell)}
    hints = finder(vocabulary.SURVIVAL_HINTS)
    counted = [
        c
        for c, status_code in statuses.items()
        if status_code == Status.FAILED and codes[c] not in stated
    ]
    sound = [cell for cell in counted if hints.search(codes[cell]) or cell in ending]
    if sound and "status" not in reader.named:
        cause = f"{quoted(sound[0])} under {column} may mark an item that did not fail."
        reader.assume(cause, *_either_way(reader, sound))
    if survivors := [
        cell or "empty" for cell, status_code in statuses.items() if status_code == Status.SUSPENDED
    ]:
        reader.remarks.append(f"Under {column}, survivors are: {', '.join(survivors[:6])}.")
    return status.by_row(column, statuses)


def _either_way(reader: SheetReader, cells: list[str]) -> list[Alternative]:
    def failing(failed: list[str]) -> dict[str, Any]:
        if not failed:
            return {}
        return {"failed_code": (*(reader.options.failed_code or ()), *failed)}

    return [
        Alternative(failing(cells), "those rows are failures"),
        *(
            status.as_survivors(reader, chosen, failing([c for c in cells if c not in chosen]))
            for chosen in status.selections(cells)
        ),
    ]


def read_modes(column: Column, failed: BoolArray) -> tuple[IntArray, tuple[str, ...]]:
    """Each failure's mode, and the modes' names in order. Case or a full stop makes no new one."""
    cells = column.cells
    names: dict[str, str] = {}
    alike = {}
    for cell in dict.fromkeys(compress(cells, failed.tolist())):
        name, code = " ".join(cell.split()) or "unknown", code_of(cell)
        says_survived = len(code) > 1 and status.known_statuses().get(code) in _NOT_MODES
        if code == "all" or says_survived:
            row = next(row for row, other in enumerate(cells) if other == cell and failed[row])
            raise column.fault(row, "cannot be the mode of a failure. Correct the row.")
        alike[cell] = unicodedata.normalize("NFKC", name).casefold().rstrip(".")
        names.setdefault(alike[cell], name.rstrip(".") or name)
        if len(names) > limits.MODES:
            hint = f"is past the limit of {limits.MODES} modes. Group them, or --mode-column none."
            raise column.fault_in(cell, hint)
    if not any(alike):
        return np.full(len(cells), NO_MODE), ()
    order = sorted(names)
    places = {cell: order.index(name) for cell, name in alike.items()}
    modes = np.fromiter(map(places.get, cells, repeat(NO_MODE)), int, len(cells))
    return np.where(failed, modes, NO_MODE), tuple(names[name] for name in order)
