"""The columns of a data file: the role of each, and what has been made of it."""

import re
import shlex
from collections.abc import Iterable, Sequence
from functools import cached_property

import numpy as np

from lifeplan.core.arrays import Flags
from lifeplan.errors import InputError
from lifeplan.inputs.data.options import Options
from lifeplan.inputs.headings import TIME_ROLES, dated_role, role_of, same_heading, says
from lifeplan.inputs.tables import dates
from lifeplan.inputs.tables.notation import UNSAVED, UNSAVED_MEND
from lifeplan.inputs.tables.table import Table
from lifeplan.wording import listed, quoted

OPEN_ENDS = {"", "*", "-", "inf", "+inf", "infinity", "∞", "na", "n/a", "nan", "none", "null"}
_FIRST_FIGURE = re.compile(r"[^\0]*\d[^\0]*")
_YEARS = re.compile(r"(?:(?:19|20)\d\d|\0)+")
_FRACTION = re.compile(r"\d+ ?(?:/|of) ?\d+")


class Column:
    def __init__(self, table: Table, place: int) -> None:
        self.table, self.place, self.heading = table, place, table.header[place]
        self.role = self._role()

    def __str__(self) -> str:
        return quoted(self.heading) if self.heading else f"column {self.place + 1}"

    @cached_property
    def cells(self) -> list[str]:
        return self.table.cells(self.place)

    @cached_property
    def distinct(self) -> list[str]:
        return list(dict.fromkeys(self.cells))

    @property
    def filled(self) -> list[str]:
        """The distinct cells that say something."""
        return [cell for cell in self.distinct if cell.lower() not in OPEN_ENDS]

    @property
    def has_gaps(self) -> bool:
        return len(self.filled) < len(self.distinct)

    @property
    def is_dated(self) -> bool:
        return (self.role or "").endswith("date")

    def flag(self, role: str) -> str:
        """The flag that gives it this role, as it would be typed."""
        return f"--{role}-column {shlex.quote(self.heading or str(self.place + 1))}"

    def forget(self) -> None:
        """Free the cells of a column that is not in use."""
        for name in ("cells", "distinct"):
            vars(self).pop(name, None)

    def fault(self, row: int, problem: str) -> InputError:
        cell = self.cells[row]
        if cell == UNSAVED:
            return self.table.fault(self.table.lines[row], f"the cell under {self} {UNSAVED_MEND}")
        shown = quoted(cell) if cell else "the empty cell"
        return self.table.fault(self.table.lines[row], f"{shown} under {self} {problem}")

    def fault_in(self, cell: str, problem: str) -> InputError:
        return self.fault(self.cells.index(cell), problem)

    def refuse(self, bad: Flags, problem: str) -> None:
        """Stop at the first bad row."""
        if bad.any():
            raise self.fault(int(np.argmax(bad)), problem)

    def _role(self) -> str | None:
        """What the heading says, unless the values say otherwise."""
        role, text = role_of(self.heading), self.table.text(self.place)
        digit = re.search(r"\d", text)
        found = digit and _FIRST_FIGURE.match(text, text.rfind("\0", 0, digit.start()) + 1)
        figure = found[0] if found else ""
        if dates.readings(figure) or (role == "date" and dates.from_number(figure)):
            return dated_role(self.heading)
        if role == "date" and not text.strip("\0"):
            return dated_role(self.heading)
        if figure and says(self.heading, "year") and _YEARS.fullmatch(text):
            return dated_role(self.heading).replace("date", "year")
        if _FRACTION.fullmatch(figure) and (role or says(self.heading, "failure")):
            return role if role in (*TIME_ROLES, "date") else "fraction"
        return role


class Survey:
    """Keeps account, so that no column is passed over unseen."""

    def __init__(self, table: Table, options: Options) -> None:
        self.table, self.options = table, options
        self.columns = [Column(table, place) for place in range(len(table.header))]
        self.named = {
            role: None if name.lower() == "none" else self.headed(name)
            for role, name in options.named
        }
        self.used: dict[Column, str] = {}
        self.reserved: list[Column] = []  # found, but not yet read
        self.remarks: list[str] = []
        self.doubts: list[str] = []
        self.unit: str | None = None  # of the times as they are read

    @property
    def unused(self) -> list[Column]:
        taken = {*self.used, *self.reserved, *self.named.values()}
        return [column for column in self.columns if column not in taken]

    def fault(self, message: str) -> InputError:
        return self.table.fault(self.table.header_line, message)

    def headed(self, name: str) -> Column:
        """The column with this heading, or else this number."""
        found = [c for c in self.columns if c.heading.lower() == name.strip().lower()]
        found = found or [c for c in self.columns if same_heading(c.heading, name)]
        found = found or [c for c in self.columns if str(c.place + 1) == name]
        if len(found) != 1:
            raise self.fault(
                f"{'several columns are' if found else 'no column is'} headed {quoted(name)}. "
                f"The headings are {shown(self.columns)}."
            )
        return found[0]

    def having(self, *roles: str) -> list[Column]:
        return [column for column in self.unused if column.role in roles]

    def find(self, role: str, *guesses: str) -> Column | None:
        """The one column for a role: as named, or else one that has that role or a guess."""
        if role in self.named:
            return self.named[role]
        return self.only(role, self.having(*guesses or (role,)))

    def only(self, role: str, found: Sequence[Column]) -> Column | None:
        if len(found) > 1:
            raise self.fault(
                f"{shown(found)} could each be the {role}. Name one with --{role}-column."
            )
        return found[0] if found else None

    def use(self, column: Column, meaning: str) -> Column:
        if self.used.setdefault(column, meaning) != meaning:
            raise self.fault(f"{column} cannot be both {self.used[column]} and {meaning}.")
        return column

    def doubt(self, warning: str) -> None:
        self.doubts.append(f"{self.table.name}: {warning}")


def shown(columns: Iterable[Column]) -> str:
    headings = [str(column) for column in columns if column.heading]
    return listed(headings[:12]) if headings else "none"
