"""Numbers in table cells, with a decimal point or a decimal comma and perhaps grouped digits."""

import re
from collections.abc import Iterable

from lifeplan.errors import InputError
from lifeplan.wording import quoted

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
    return bool(_readings(cell.strip()))


class Notation:
    """How a file writes numbers. A cell such as 12,5 settles whether its 1,234 is a decimal."""

    def __init__(self, cells: Iterable[str], delimiter: str, stated: str | None, mend: str) -> None:
        self.stated, self.mend = stated, mend
        self.seen: set[str] = set()
        for cell in cells:
            # Once a mark has been seen, only cells with the other one can tell more.
            if ("," in cell and "comma" not in self.seen) or (
                "." in cell and "point" not in self.seen
            ):
                readings = _readings(cell)
                if len(readings) == 1:
                    self.seen.update(readings)
        # Semicolons go with decimal commas, where 1.234 is more than a thousand.
        likely = "comma" not in self.seen and (delimiter != ";" or bool(self.seen))
        self.points_are_decimal = stated == "point" if stated else likely

    def plain(self, cell: str) -> str:
        """The cell with a decimal point and no grouping. Other text is left as it is."""
        if self.points_are_decimal and cell.replace(".", "", 1).isdigit():
            return cell
        readings = _readings(cell)
        if self.stated and readings:
            if self.stated not in readings:
                raise InputError(f"{quoted(cell)} is not written with a decimal {self.stated}.")
            return readings[self.stated]
        if len(set(readings.values())) < 2:
            return next(iter(readings.values()), cell)
        if "." in cell and self.points_are_decimal:
            return readings["point"]
        if "," in cell and self.seen == {"comma"}:
            return readings["comma"]
        raise InputError(
            f"{quoted(cell)} is ambiguous: it could be {' or '.join(readings.values())}. "
            + self.mend
        )
