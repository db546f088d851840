"""Dates in their common spellings, as hours on one clock."""

import math
import re
from array import array
from collections import defaultdict
from datetime import datetime, timedelta
from functools import cache
from itertools import count

import numpy as np

from lifeplan.core.arrays import FloatArray, IntArray
from lifeplan.inputs.vocabulary import MONTHS
from lifeplan.inputs.words import entries, folded

ORDERS = ("dmy", "mdy", "ymd")
_CLOCK = re.compile(
    r"(?:[T\s,]+)(\d{1,2}):(\d\d)(?::(\d\d(?:\.\d+)?))?\s*([ap]m)?\s*(z|utc|[+-]\d\d:?\d\d)?$",
    re.IGNORECASE,
)
_IN_DIGITS = re.compile(r"(\d{1,4})([-/.年])\s?(\d{1,2})(?:\2|月)\s?(\d{1,4})日?", re.ASCII)
_EPOCH = datetime(1899, 12, 30)  # day 0 of a spreadsheet


@cache
def _months() -> dict[str, int]:
    return {start: month for month, names in enumerate(MONTHS, 1) for start in entries(names)}


def readings(cell: str) -> dict[str, float]:
    """The moment under each order of day, month and year that fits. Empty if it is no date."""
    if len(cell) > 60:
        return {}
    hours = 0.0
    if clock := _CLOCK.search(cell):
        hours, cell = _hours_in(clock), cell[: clock.start()]
    found = {}
    for order, (year, month, day) in _parts(cell).items():
        if len(year) in (2, 4):
            if len(year) == 4:
                century = 0
            else:
                century = 1900 if int(year) >= 69 else 2000
            try:
                days = (datetime(century + int(year), month, day) - _EPOCH).days
            except ValueError:
                continue
            found[order] = 24 * days + hours
    return found


def is_only_a_date(cell: str) -> bool:
    """Tell whether a cell that is read as a date has no word but its month's name."""
    words = re.findall(r"[^\W\d年月日]+", _CLOCK.sub("", cell))
    return len(words) < 2 and all(map(month_named, words))


def _hours_in(clock: re.Match[str]) -> float:
    hour, half, zone = int(clock[1]), (clock[4] or "").lower(), clock[5] or ""
    if half:
        hour = hour % 12 + 12 * (half == "pm")
    hours = hour + int(clock[2]) / 60 + float(clock[3] or 0) / 3600
    if zone[:1] in ("+", "-"):
        hours -= int(zone[:3]) + int(zone[0] + zone[-2:]) / 60
    return hours


class _TimesOfDay(dict[str, float]):
    def __missing__(self, text: str) -> float:
        clock = _CLOCK.fullmatch(f" {text[:60]}")
        return self.setdefault(text, _hours_in(clock) if clock else math.nan)


def split_column(cells: list[str]) -> tuple[list[str], IntArray, FloatArray]:
    """The distinct days, each cell's place among them, and its time of day in hours.

    A million moments have few days and few times of day, so each of those is parsed only once.
    """
    days: defaultdict[str, int] = defaultdict(count().__next__)
    times, hours, places = _TimesOfDay(), array("d"), array("q")
    for cell in cells:
        colon = cell.find(":")
        if colon > 2 and (time := times[cell[colon - 2 :]]) == time:
            places.append(days[cell[: colon - 2]])
            hours.append(time)
        else:
            places.append(days[cell])
            hours.append(0.0)
    names = [re.sub(r"(?<=\d)T$", "", day).rstrip(", ") for day in days]
    return names, np.array(places), np.array(hours)


def month_named(word: str) -> int | None:
    """Return the number of the month that this word names, if it is one."""
    word = folded(word)
    if len(word) > 10:
        return None
    return _months().get(word[:4]) or _months().get(word[:3])


def month_number(moment: float) -> int:
    """Count the months from the year 0 to one of the `readings`."""
    date = _EPOCH + timedelta(hours=moment)
    return 12 * date.year + date.month - 1


def _parts(text: str) -> dict[str, tuple[str, int, int]]:
    if digits := _IN_DIGITS.fullmatch(text):
        first, mark, middle, last = digits.groups()
        if len(first) == 4:
            return dict.fromkeys(ORDERS, (first, int(middle), int(last)))
        parts = {"dmy": (last, int(middle), int(first)), "mdy": (last, int(first), int(middle))}
        year_may_lead = len(last) <= 2 and mark != "."
        return parts | ({"ymd": (first, int(middle), int(last))} if year_may_lead else {})
    words = re.findall(r"[0-9]+|[a-z]{3,}", folded(text))
    numbers = [word for word in words if word.isdecimal()]
    months = [month for word in words if (month := month_named(word))]
    if len(numbers) != 2 or not months or len(words) > 4:
        return {}
    day, year = numbers[::-1] if len(numbers[0]) == 4 else numbers
    if len(day) < 3:
        return dict.fromkeys(ORDERS, (year, months[-1], int(day)))
    return {}


def from_number(cell: str) -> dict[str, float]:
    """Read 20240131, or a spreadsheet's count of days, as a date."""
    if re.fullmatch(r"(19|20)[0-9]{6}", cell):
        return readings(f"{cell[:4]}-{cell[4:6]}-{cell[6:]}")
    is_serial = re.fullmatch(r"[1-6][0-9]{4}(\.[0-9]+)?", cell)
    if not is_serial:
        return {}
    return dict.fromkeys(ORDERS, 24 * float(cell))
