"""Numbers in table cells, with a decimal point or a decimal comma and perhaps grouped digits."""

import re
from collections.abc import Collection, Iterable
from typing import NamedTuple

from lifeplan.errors import InputError
from lifeplan.wording import quoted

# What a workbook cell is read as when it has a formula but no value.
UNSAVED = "=?"
UNSAVED_HINT = (
    "is a formula that was never calculated. Open the workbook in a spreadsheet, and save it."
)
_SPACES = " \u00a0\u202f\u2009'’"
_MARKS = {"point": (".", ","), "comma": (",", ".")}


def _pattern(mark: str, other: str) -> re.Pattern[str]:
    grouped = rf"[1-9]\d{{0,2}}(?:[{other}{_SPACES}]\d{{3}})+"
    return re.compile(
        rf"[-+−]?(?:(?:{grouped}|\d+)(?:[{mark}]\d*)?|[{mark}]\d+)(?:[eE][-+]?\d+)?\s?%?", re.ASCII
    )


_PATTERNS = {name: _pattern(*marks) for name, marks in _MARKS.items()}
_TO_PLAIN = {
    name: str.maketrans(mark + "−", ".-", other + _SPACES) for name, (mark, other) in _MARKS.items()
}


def _readings(cell: str) -> dict[str, str]:
    """The cell as a plain number, under each decimal mark that fits it."""
    return {
        name: cell.translate(_TO_PLAIN[name])
        for name, pattern in _PATTERNS.items()
        if pattern.fullmatch(cell)
    }


def is_number(cell: str) -> bool:
    """Tell whether a cell is a number, with either decimal mark."""
    return bool(_readings(cell.strip()))


def marks_shown(cells: Iterable[str]) -> set[str]:
    """The decimal marks that some cell proves: 12,5 proves a comma, and 1,150,000 a point."""
    seen: set[str] = set()
    for cell in cells:
        # Once points are proved, a cell with no comma can only tell more if it has two of them.
        if "," in cell or ("." in cell and ("point" not in seen or cell.count(".") > 1)):
            readings = _readings(cell)
            if len(readings) == 1:
                seen.update(readings)
    return seen


def grouping_shown(cells: Collection[str], mark: str) -> bool:
    """Whether 2,000 stands beside 450. Whatever wrote three decimals would write 450,000."""
    marked = [cell for cell in cells if mark in cell]
    whole = [cell for cell in cells if cell.isdecimal() and int(cell[:9])]
    return (
        any(cell.endswith("0") for cell in marked)
        and all(len(set(_readings(cell).values())) == 2 for cell in marked)
        and bool(whole)
        and max(map(len, whole)) < 4
    )


class Notation(NamedTuple):
    """How a column writes numbers, which settles whether its 1,234 is a decimal."""

    mark: str | None  # the decimal mark, if it is stated or proved
    points_are_decimal: bool
    hint: str
    stated: bool = False

    @classmethod
    def of(cls, cells: Collection[str], delimiter: str, seen: set[str], hint: str) -> "Notation":
        """Work out how these cells write their numbers.

        `seen` are the marks that the column, or else the file, proves.
        """
        if len(seen) == 1:
            return cls(min(seen), "point" in seen, hint)
        if not seen and delimiter != ";" and grouping_shown(cells, ","):
            return cls("point", True, hint)
        # Semicolons go with decimal commas, where 1.234 is more than a thousand.
        doubtful = seen or delimiter == ";" or (delimiter in "\t |" and grouping_shown(cells, "."))
        return cls(None, not doubtful or not delimiter, hint)

    def plain(self, cell: str) -> str:
        """The cell with a decimal point and no grouping. Other text is left as it is."""
        if self.points_are_decimal and cell.replace(".", "", 1).isdecimal():
            return cell
        readings = _readings(cell)
        if self.stated and readings and self.mark not in readings:
            raise InputError(f"{quoted(cell)} is not written with a decimal {self.mark}.")
        if self.mark in readings and self.mark:
            return readings[self.mark]
        if len(set(readings.values())) < 2:
            return next(iter(readings.values()), cell)
        if "." in cell and self.points_are_decimal:
            return readings["point"]
        raise InputError(
            f"{quoted(cell)} is ambiguous: it could be {' or '.join(readings.values())}. "
            + self.hint
        )
