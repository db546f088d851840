"""Which column of a data file is which, and the numbers in them."""

from collections.abc import Mapping, Sequence
from itertools import chain

import numpy as np

from lifeplan import limits
from lifeplan.core.arrays import Flags, Floats
from lifeplan.errors import InputError
from lifeplan.inputs.headings import role_of, words_of
from lifeplan.inputs.tables.notation import Notation
from lifeplan.inputs.tables.sheet import Sheet
from lifeplan.wording import listed, quoted

OPEN_ENDS = {"", "*", "-", "inf", "+inf", "infinity", "∞", "na", "n/a", "nan", "none", "null"}
STATUS_ROLES = ("status", "failed", "censored", "censor", "c")


class Header:
    """The role of each column: as named by the user, or else as its heading says."""

    def __init__(self, sheet: Sheet, named: Mapping[str, str]) -> None:
        self.sheet = sheet
        self.named = {
            role: None if name.lower() == "none" else self.place_of(name)
            for role, name in named.items()
        }
        self.roles = [
            None if place in self.named.values() else role_of(heading)
            for place, heading in enumerate(sheet.header)
        ]

    def fault(self, message: str) -> InputError:
        return self.sheet.fault(self.sheet.header_line, message)

    def place_of(self, name: str) -> int:
        heads = self.sheet.header
        places = [place for place, head in enumerate(heads) if head.lower() == name.strip().lower()]
        places = places or [place for place, head in enumerate(heads) if same_heading(head, name)]
        if len(places) != 1:
            raise self.fault(
                f"{'several columns are' if places else 'no column is'} headed {quoted(name)}. "
                f"The headings are {self.shown(range(len(heads)))}."
            )
        return places[0]

    def having(self, *roles: str) -> list[int]:
        return [place for place, role in enumerate(self.roles) if role in roles]

    def find(self, role: str, *guesses: str) -> int | None:
        """The one column for a role, from headings that have that role or one of `guesses`."""
        if role in self.named:
            return self.named[role]
        places = self.having(*guesses or (role,))
        if len(places) > 1:
            raise self.fault(
                f"{self.shown(places)} could each be the {role}. Name one with --{role}-column."
            )
        return places[0] if places else None

    def shown(self, places: Sequence[int]) -> str:
        heads = [quoted(self.sheet.header[place]) for place in places if self.sheet.header[place]]
        return listed(heads[:12]) if heads else "none"


def same_heading(heading: str, name: str) -> bool:
    return heading.lower() == name.strip().lower() or words_of(heading) == (words_of(name) or None)


class Columns:
    """The cells of the columns in use, by place."""

    def __init__(
        self, sheet: Sheet, numeric: Sequence[int], other: Sequence[int], decimal: str | None
    ) -> None:
        self.sheet = sheet
        places = list(dict.fromkeys([0, *numeric, *other]))
        self.lines, columns = sheet.take(places)
        self.cells = dict(zip(places, columns, strict=True))
        self.notation = Notation(
            chain.from_iterable(self.cells[place] for place in numeric),
            sheet.delimiter,
            decimal,
            "Say which with --decimal point or --decimal comma.",
        )

        last = self.cells[0][-1].lower()
        if last.rstrip(":") in ("mean", "average") and 0 not in other:
            raise self.fault(-1, "this row sums up the others. Remove it.")

    def fault(self, row: int, message: str) -> InputError:
        return self.sheet.fault(self.lines[row], message)

    def refuse(self, bad: Flags, place: int, problem: str) -> None:
        """Stop at the first bad row, quoting its cell in this column."""
        if bad.any():
            raise self.cell_fault(int(np.argmax(bad)), place, problem)

    def cell_fault(self, row: int, place: int, problem: str) -> InputError:
        cell = self.cells[place][row]
        shown = quoted(cell) if cell else "the empty cell"
        return self.fault(row, f"{shown} under {quoted(self.sheet.header[place])} {problem}")

    def times(self, place: int, *, may_be_open: bool = False) -> Floats:
        """An open end, where one is allowed, is NaN."""
        values = self._numbers(place)
        if not may_be_open:
            self.refuse(np.isnan(values), place, "is not a number. Fill it in, or remove the row.")
        self.refuse(values < 0, place, "is negative. Times and counts start at 0.")
        too_small = (values > 0) & (values < limits.SMALLEST_NUMBER)
        self.refuse(
            too_small | (values > limits.LARGEST_NUMBER),
            place,
            f"is past the limits of {limits.SMALLEST_NUMBER:g} to {limits.LARGEST_NUMBER:g}.",
        )
        return values

    def counts(self, place: int, *, may_be_open: bool = False) -> Floats:
        values = self.times(place, may_be_open=may_be_open)
        self.refuse(values % 1 > 0, place, "is not a whole number of items.")
        self.refuse(values > limits.ITEMS, place, f"is past the limit of {limits.ITEMS:,} items.")
        return values

    def _numbers(self, place: int) -> Floats:
        cells, notation = self.cells[place], self.notation
        if notation.points_are_decimal:
            try:
                values = np.fromiter(map(float, cells), float, len(cells))
                if np.isfinite(values).all():
                    return values
            except ValueError:
                pass
        known: dict[str, float] = {}
        for cell in dict.fromkeys(cells):
            try:
                known[cell] = np.nan if cell.lower() in OPEN_ENDS else float(notation.plain(cell))
            except InputError as error:
                raise self.fault(cells.index(cell), str(error)) from None
            except ValueError:
                mend = "is not a number. Write the number alone, with its unit in the heading."
                raise self.cell_fault(cells.index(cell), place, mend) from None
        return np.fromiter(map(known.__getitem__, cells), float, len(cells))
