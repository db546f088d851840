"""Columns that give each row's temperature, humidity or other stress."""

import re

import numpy as np

from lifeplan.core.arrays import FloatArray
from lifeplan.errors import InputError
from lifeplan.inputs import units
from lifeplan.inputs.data.columns.column import Column
from lifeplan.inputs.data.columns.figures import read_numbers
from lifeplan.inputs.data.options import STRESSES
from lifeplan.inputs.data.reader import Alternative, SheetReader
from lifeplan.inputs.data.reading import Lives, levels_vary, same_level
from lifeplan.inputs.headings import in_brackets, stress_of, temperature_scale

_WORDS = {"celsius": "temperature", "stress": "stress", "humidity": "humidity"}
_UNITS = {"celsius": ("c", "k", "f", "℃", "℉"), "humidity": ("%", "%rh", "% rh")}
_MOST_LEVELS_APART = 20
_AFTER_NUMBER = re.compile(r"(?<=\d)\s*((?:[°º%℃℉]|[^\W\d])\D*)$")


def read_levels(reader: SheetReader, lives: Lives) -> dict[str, FloatArray]:
    """Read each row's level, for each stress that the command has a law for."""
    found = {}
    for kind in STRESSES:
        if kind in reader.options.laws and (column := _column_for(reader, kind)):
            levels = _read(reader, reader.use(column, _WORDS[kind]), kind)
            has_rows = lives.rows is not None and lives.rows.min() >= 0 and lives.has_ages
            if lives.has_times and not has_rows and not same_level(kind, levels, levels.mean()):
                raise reader.ask(
                    f"{column} changes, but in this layout all the items share one level.",
                    Alternative({f"{kind}_column": "none"}, f"{column} is not used"),
                )
            if lives.rows is None:
                rows = np.zeros(len(lives.sample.lower), int)
            else:
                rows = lives.rows
            found[kind] = levels[rows]
        elif (named := reader.named.get(kind)) and named is not reader.by:
            reader.warn(
                f"{named} is not used, and its rows are pooled.", f"There is no use_{kind}."
            )
        if reader.named.get(kind, True) is not None:
            _try_pooled(reader, kind)
    return found


def _candidates(reader: SheetReader, kind: str) -> list[Column]:
    return [c for c in reader.unused if stress_of(c.heading) == kind and c.filled]


def _column_for(reader: SheetReader, kind: str) -> Column | None:
    level = getattr(reader.options, f"test_{kind}")
    if kind in reader.named:
        return reader.named[kind]
    found = [c for c in _candidates(reader, kind) if _levels_if_any(reader, c, kind) is not None]
    found = [c for c in found if c.role == "celsius"] or found
    varying = [column for column in found if _varies(reader, column, kind)]
    if level is None:
        return reader.only(kind, varying or found)
    for column in varying if kind == "stress" else found:
        if not same_level(kind, _read(reader, column, kind), level):
            reader.assume(
                f"{column} has other levels than test_{kind}.",
                Alternative({f"{kind}_column": "none"}, f"every row is at {level:g}"),
                Alternative(column.key(kind) | {f"test_{kind}": None}, "each is at its own level"),
                unread="anything",
            )
    reader.reserved += found
    return None


def _try_pooled(reader: SheetReader, kind: str) -> None:
    for column in _candidates(reader, kind):
        is_unsettled = column is not reader.by and kind not in reader.named
        if is_unsettled and _varies(reader, column, kind) and not _is_measured(reader, column):
            cause = f"rows at different levels of {column} are pooled."
            alternatives = [Alternative({f"{kind}_column": "none"}, f"{column} is not used")]
            if "by" in reader.options.offered:
                cause += f" With --use-{kind}, a law converts them."
                if not reader.by and len(column.distinct) <= _MOST_LEVELS_APART:
                    alternatives.append(
                        Alternative({"by": column.name}, "each level has a row too")
                    )
            reader.assume(cause, *alternatives, unread="lost time")
        column.forget()


def _is_measured(reader: SheetReader, column: Column) -> bool:
    """Beside a pass or a fail, a force or a voltage that few rows share was measured, not set."""
    if reader.options.counts_trials:
        return True
    is_scattered = len(column.distinct) > max(2, len(column.cells) / 2)
    is_a_load = stress_of(column.heading) == "stress"
    return reader.options.decides and reader.status is not None and is_a_load and is_scattered


def _varies(reader: SheetReader, column: Column, kind: str) -> bool:
    if len(column.filled) < 2 or (levels := _levels_if_any(reader, column, kind)) is None:
        return len(column.filled) > 1
    return levels_vary(kind, levels)


def _levels_if_any(reader: SheetReader, column: Column, kind: str) -> FloatArray | None:
    try:
        return _read(reader, column, kind)
    except InputError:
        if column.role == "celsius" and kind in reader.options.laws:
            raise
        return None


def _read(reader: SheetReader, column: Column, kind: str) -> FloatArray:
    """Read a column of levels, with any temperature in degrees Celsius."""
    ends = {cell: _AFTER_NUMBER.search(cell[:100]) for cell in column.distinct}
    bare = {cell: cell[: end.start()] if end else cell for cell, end in ends.items()}
    marks = {cell: end[1].strip() for cell, end in ends.items() if end}
    known = read_numbers(reader, column, bare)
    own_units = (*_UNITS.get(kind, ()), "", in_brackets(column.heading).lower())
    plain = [cell for cell in bare if marks.get(cell, "").lower().strip("°º ") in own_units]
    reader.understand(column, plain)
    if kind == "celsius":
        scale = temperature_scale(column.heading)
        for cell, value in known.items():
            mark = marks.get(cell, "").strip("°º")
            own = temperature_scale(f"({mark})") if mark else scale or "C"
            known[cell] = units.in_celsius(value, own) if own else np.nan
    elif len({mark.lower() for mark in marks.values()}) > 1:
        raise reader.fault(f"the levels under {column} are in several units. Use one.")
    levels = np.fromiter(map(known.__getitem__, column.cells), float, len(column.cells))
    low, high = {"celsius": (-273.15, 1e4), "humidity": (0, 100)}.get(kind, (-1e-300, 1e30))
    column.refuse(~((levels > low) & (levels <= high)), f"is not a {_WORDS[kind]}. Correct it.")
    return levels
