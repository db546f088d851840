"""One column of a data file: its cells, and the role that its heading and values suggest."""

from __future__ import annotations

import re
from collections.abc import Iterable
from functools import cached_property
from typing import Any

import numpy as np

from lifeplan.core.arrays import BoolArray, FloatArray, IntArray
from lifeplan.errors import InputError
from lifeplan.inputs.headings import TIME_ROLES, dated_role, role_of, says, unit_of
from lifeplan.inputs.tables import dates
from lifeplan.inputs.tables.notation import UNSAVED, UNSAVED_HINT
from lifeplan.inputs.tables.table import Table
from lifeplan.inputs.tables.worksheet_form import RELEVANCE_HEADING
from lifeplan.inputs.vocabulary import YEAR_ROLES, Role
from lifeplan.wording import listed, quoted

_DASHES = "-\u2010\u2011\u2012\u2013\u2014\u2015\u2212"
# A dash of any length is an empty cell.
_EMPTY = {"", *(dash * length for dash in _DASHES for length in range(1, 13))}
OPEN_ENDS = _EMPTY | {"*", "inf", "+inf", "infinity", "∞", "na", "n/a", "nan", "none", "null"}
_FIRST_FIGURE = re.compile(r"[^\0]*\d[^\0]*")
_YEARS = re.compile(r"(?:(?:19|20)\d\d|\0)+")
_NONE_OF = re.compile(r"(?:^|\0)0 ?/")
_FRACTION = re.compile(r"\d+ ?(?:/|of) ?\d+")


def is_empty(cell: str) -> bool:
    """Tell whether a cell has nothing in it but perhaps a dash."""
    return cell in _EMPTY


class Column:
    """A column's heading and cells. What is parsed from it is kept for every reading."""

    def __init__(self, table: Table, place: int) -> None:
        self.table, self.place, self.heading = table, place, table.header[place]
        self.role = self._role()
        self.parsed: dict[
            str, FloatArray | None
        ] = {}  # kept, since rival readings share the columns

    def __str__(self) -> str:
        if self.is_headed:
            return quoted(self.heading)
        return f"column {self.place + 1}"

    @property
    def is_headed(self) -> bool:
        return self.heading not in ("", str(self.place + 1))

    @cached_property
    def cells(self) -> list[str]:
        return self.table.cells(self.place)

    @cached_property
    def distinct(self) -> list[str]:
        """List the different cells, in the order in which they first come."""
        return list(dict.fromkeys(self.cells))

    @property
    def filled(self) -> list[str]:
        """The distinct cells that say something."""
        return [cell for cell in self.distinct if cell.lower() not in OPEN_ENDS]

    @property
    def has_entries(self) -> bool:
        """Tell whether any cell says something. The first one spares a look at a million."""
        first = self.table.text(self.place)[:100].partition("\0")[0]
        return first.lower() not in OPEN_ENDS or bool(self.filled)

    @property
    def has_gaps(self) -> bool:
        """Tell whether some cell is empty, or says that it has no value."""
        return len(self.filled) < len(self.distinct)

    @property
    def is_dated(self) -> bool:
        return self.role in ("date", "start date", "end date", "failure date")

    @property
    def is_a_ruling(self) -> bool:
        """Tell whether it is a worksheet's column for the relevance of each failure."""
        return self.heading.lower() == RELEVANCE_HEADING.lower()

    @property
    def has_own_unit(self) -> bool:
        """Tell whether its heading ends with a unit that is not one of time, as in "Vout (V)"."""
        return self.heading.endswith((")", "]")) and not unit_of(self.heading)

    @property
    def numbers_the_rows(self) -> bool:
        """Whether it runs 1, 2, 3 and so on."""
        starts = self.table.text(self.place).startswith("1\0" + "2")
        return starts and all(cell == str(row) for row, cell in enumerate(self.cells, 1))

    @cached_property
    def has_repeats(self) -> bool:
        """Whether two rows have the same cell, other than an empty one."""
        # A million serial numbers are told apart sooner by their sorted hashes than in a set.
        cells = filter(None, self.table.text(self.place).lower().split("\0"))
        return not np.diff(np.sort(np.fromiter(map(hash, cells), np.int64))).all()

    @property
    def name(self) -> str:
        """What a key calls it: its heading, or its number where that would be unclear."""
        is_unique = self.table.header.count(self.heading) == 1
        is_plain = "  " not in self.heading and self.heading.lower() not in ("", "none")
        if is_unique and is_plain:
            return self.heading
        return str(self.place + 1)

    def key(self, role: str) -> dict[str, Any]:
        """The key that gives it this role."""
        return {f"{role}_column": self.name}

    def numbered(self) -> IntArray:
        """A number for each row, which rows with the same name share. An empty cell is no name."""
        numbers: dict[str | int, int] = {}
        names = (cell.lower() or row for row, cell in enumerate(self.cells))
        return np.array([numbers.setdefault(name, len(numbers)) for name in names])

    def rows_with(self, cells: Iterable[str]) -> BoolArray:
        """Which rows hold one of these cells."""
        return np.fromiter(map(set(cells).__contains__, self.cells), bool, len(self.cells))

    def forget(self) -> None:
        """Free the cells of a column that is not in use."""
        for name in ("cells", "distinct"):
            vars(self).pop(name, None)

    def fault(self, row: int, problem: str) -> InputError:
        """Make an error that quotes this row's cell and says what is wrong with it."""
        cell = self.cells[row]
        if cell == UNSAVED:
            return self.table.fault(self.table.lines[row], f"the cell under {self} {UNSAVED_HINT}")
        shown = quoted(cell) if cell else "the empty cell"
        return self.table.fault(self.table.lines[row], f"{shown} under {self} {problem}")

    def fault_in(self, cell: str, problem: str) -> InputError:
        """Make that error for the first row that holds this cell."""
        return self.fault(self.cells.index(cell), problem)

    def refuse(self, bad: BoolArray, problem: str) -> None:
        """Stop at the first bad row."""
        if bad.any():
            raise self.fault(int(np.argmax(bad)), problem)

    def _role(self) -> Role | None:
        """What the heading says, unless the values say otherwise."""
        role, text = role_of(self.heading), self.table.text(self.place)
        digit = re.search(r"\d", text)
        found = digit and _FIRST_FIGURE.match(text, text.rfind("\0", 0, digit.start()) + 1)
        figure = found[0] if found else ""
        if role == "date" and figure and not dates.readings(figure) and unit_of(self.heading):
            return "time"  # as under "Hours to date"
        if dates.readings(figure) or (role == "date" and dates.from_number(figure)):
            return dated_role(self.heading)
        if role == "date" and not text.strip("\0"):
            return dated_role(self.heading)
        if figure and says(self.heading, "year") and _YEARS.fullmatch(text):
            return YEAR_ROLES[dated_role(self.heading)]
        # A size such as 3/4 is never 0 over something.
        if _FRACTION.fullmatch(figure) and (
            role or says(self.heading, "failure") or _NONE_OF.search(text)
        ):
            if role in (*TIME_ROLES, "date"):
                return role
            return "fraction"
        is_singular = role == "failed" and not self.heading.lower().endswith("ed")
        if is_singular and self.numbers_the_rows:
            return None
        return role


def shown(columns: Iterable[Column]) -> str:
    """List the columns' headings for a message."""
    headings = [str(column) for column in columns if column.heading]
    if headings:
        return listed(headings[:12])
    return "none"
