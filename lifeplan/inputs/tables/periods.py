"""The periods that head the rows and columns of a warranty table: months, quarters or numbers."""

import re
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from lifeplan.inputs.tables import dates

_YEAR_AND_MONTH = re.compile(r"(\d{4})[-/. ]?(\d\d?)|(\d\d?)[-/.](\d{4})")
_NAMED_MONTH = re.compile(r"(\d{4})?[- ]?([^\W\d]+)\.?[-' /]*(\d{4}|\d\d)?")
_QUARTER = re.compile(r"(\d{4})?[- ]?q([1-4])[-' /]*(\d{4}|\d\d)?")
_NUMBERED = re.compile(r"(?:(month|m|week|wk|w|period|p|mis) ?)?(\d{1,4})")
_UNITS = {"month": "months", "m": "months", "mis": "months", "week": "weeks", "wk": "weeks"}


class Periods(NamedTuple):
    """Each label's place on a scale that goes up by 1 from one period to the next."""

    places: list[int]
    kind: str  # months, quarters or numbers
    unit: str | None
    cycle: int | None = None  # after which the places repeat, if the labels have no year

    @property
    def are_consecutive(self) -> bool:
        return all(later == earlier + 1 for earlier, later in pairwise(self.places))


def read_periods(labels: Sequence[str]) -> Periods | None:
    """Return the periods if all the labels are of one kind."""
    labels = [label.strip().lower() for label in labels]
    if not labels or max(map(len, labels)) > 40:
        return None
    return _numbered(labels) or _of_dates(labels) or _in_years(labels)


def _numbered(labels: list[str]) -> Periods | None:
    found = [match for label in labels if (match := _NUMBERED.fullmatch(label))]
    if len(found) < len(labels):
        return None
    return Periods([int(match[2]) for match in found], "numbers", _UNITS.get(found[0][1]))


def _of_dates(labels: list[str]) -> Periods | None:
    """Number the periods that dates stand for.

    The order of day and month is the one in which no two dates share a month.
    """
    moments = [dates.readings(label) for label in labels]
    by_order = [
        [dates.month_number(moment[order]) for moment in moments]
        for order in dates.ORDERS
        if all(order in moment for moment in moments)
    ]
    if not by_order:
        return None
    months = min(by_order, key=lambda months: (-len(set(months)), max(months) - min(months)))
    return Periods(months, "months", "months")


def _in_years(labels: list[str]) -> Periods | None:
    for kind, cycle, parse in (("months", 12, _month), ("quarters", 4, _quarter)):
        parts = [part for label in labels if (part := parse(label))]
        if len(parts) < len(labels):
            continue
        if all(year for year, _ in parts):
            return Periods([_year(year) * cycle + place - 1 for year, place in parts], kind, kind)
        places = [parts[0][1] - 1]
        for _, place in parts[1:]:
            places.append(places[-1] + (place - 1 - places[-1]) % cycle)
        return Periods(places, kind, kind, cycle)
    return None


def _year(digits: str) -> int:
    return int(digits) + (2000 if len(digits) == 2 else 0)


def _month(label: str) -> tuple[str, int] | None:
    if digits := _YEAR_AND_MONTH.fullmatch(label):
        month = int(digits[2] or digits[3])
        return (digits[1] or digits[4], month) if 1 <= month <= 12 else None
    named = _NAMED_MONTH.fullmatch(label)
    if named and (month := dates.month_named(named[2]) or 0):
        return named[1] or named[3] or "", month
    return None


def _quarter(label: str) -> tuple[str, int] | None:
    found = _QUARTER.fullmatch(label)
    return found and (found[1] or found[3] or "", int(found[2]))


def periods_headed(row: Sequence[str]) -> list[int]:
    """Return the places in a header of two or more consecutive periods, the earliest first."""
    cells = {at: cell.strip() for at, cell in enumerate(row) if read_periods([cell])}
    periods = read_periods(list(cells.values()))
    if periods is None or not 1 < len(cells) < len(row):
        return []
    if periods.are_consecutive:
        return list(cells)
    steps = periods.places
    if cycle := periods.cycle:  # the earliest month is the one whose month before is missing
        present = {step % cycle for step in steps}
        first = next((step for step in steps if (step - 1) % cycle not in present), steps[0])
        steps = [(step - first) % cycle for step in steps]
    if not periods._replace(places=sorted(steps)).are_consecutive:
        return []
    return [at for _, at in sorted(zip(steps, cells, strict=True))]
