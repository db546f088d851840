"""Numbers as people read them. What a user will act on is rounded to the safe side."""

import math
from collections.abc import Callable
from decimal import ROUND_CEILING, ROUND_FLOOR, ROUND_HALF_EVEN, Context, Decimal
from typing import Any

from lifeplan import limits
from lifeplan.core.search.tolerance import tidied

DIGITS = 5
_NEARLY_SURE = 1 - limits.SMALLEST_RISK


class Shown(float):
    """A number that has been rounded for display, with its text."""

    text: str

    def __new__(cls, text: str) -> "Shown":
        number = super().__new__(cls, text)
        number.text = text
        return number

    def __getnewargs__(self) -> tuple[Any, ...]:
        return (self.text,)


def plain(value: float) -> str:
    """Write a number as the user would have typed it."""
    return f"{value:.15g}"


def significant(value: float, digits: int = DIGITS, rounding: str = ROUND_HALF_EVEN) -> Shown:
    """Round to so many digits. Whole digits are kept, until only an exponent is readable."""
    if value == 0 or not math.isfinite(value):
        return Shown(plain(value))
    exact = Decimal(repr(float(value)))
    size = exact.adjusted()
    readable = -5 < size < 12
    if readable:
        last_place = min(0, size - digits + 1)
    else:
        last_place = size - digits + 1
    rounded = exact.quantize(Decimal(1).scaleb(last_place), rounding, Context(prec=40))
    if rounded.adjusted() > size and last_place < 0:
        return significant(float(rounded), digits)
    return Shown(f"{rounded:f}" if readable else f"{float(rounded):.{digits - 1}e}")


def rounded_up(value: float, digits: int = DIGITS) -> Shown:
    return significant(value, digits, ROUND_CEILING)


def rounded_down(value: float, digits: int = DIGITS) -> Shown:
    return significant(value, digits, ROUND_FLOOR)


def in_powers_of_ten(value: float, rounding: str | None = None) -> str:
    """Write a large number with two digits, as in 4.4e9, rounded "up", "down" or to the nearest."""
    how = {"up": ROUND_CEILING, "down": ROUND_FLOOR}.get(rounding or "", ROUND_HALF_EVEN)
    return f"{Context(prec=2, rounding=how).create_decimal(repr(float(value))):.1e}".replace(
        "+", ""
    )


def roughly(value: float) -> str:
    """Write a figure for a sentence, with the three digits that data can bear."""
    if 1e6 <= value < math.inf:
        return in_powers_of_ten(value)
    return f"{significant(value, 3):.12g}"


def rounded_so_that(holds: Callable[[Shown], bool], value: float, digits: int = DIGITS) -> Shown:
    """The shortest rounding, of at least so many digits, for which the plan still holds."""
    for length in range(digits, 16):
        both = {rounded_up(value, length), rounded_down(value, length)}
        for candidate in sorted(both, key=lambda near: abs(near - value)):
            if holds(candidate):
                return candidate
    return Shown(repr(value))


def money(value: float) -> str:
    """Write a cost, with cents where they mean something."""
    if 10 <= abs(value) < 1e7:
        return f"{value:.2f}"
    return significant(value).text


def chance(value: float) -> str:
    """Write five decimals, or more where those would hide how far it is from 0 or 1."""
    if 0 < value < 1e-3:
        return significant(value, 3).text
    return f"{value:.{digits_near_one(value)}f}"


def digits_near_one(value: float) -> int:
    """Return the decimals that show how far a probability is from 1."""
    if not 1e-12 < 1 - value < 1e-4:
        return DIGITS
    return 2 - math.floor(math.log10(1 - value))


def risk_percent(value: float) -> str:
    """Write a risk as a percentage that is never less than it."""
    return _trimmed(rounded_up(tidied(100 * value, 9), 4)) + "%"


def assurance_percent(value: float) -> str:
    """Write a confidence or a reliability as a percentage that is never more than it."""
    if value > _NEARLY_SURE:
        return f"over {100 * _NEARLY_SURE:.7f}%"
    return _trimmed(rounded_down(tidied(100 * value, 11), digits_near_one(value) - 1)) + "%"


def _trimmed(number: Shown) -> str:
    return f"{number:.12g}"


def value_text(value: object) -> str:
    """Any key's value, as the user would have typed it."""
    if value is None:
        return ""
    if isinstance(value, Shown):
        return value.text
    if isinstance(value, float):
        return plain(value)
    if isinstance(value, tuple):
        rest = f" ... ({len(value)} in all)" if len(value) > 8 else ""
        between = "; " if any(isinstance(item, str) for item in value) else " "
        return between.join(map(value_text, value[:8])) + rest or "none"
    if isinstance(value, bool):
        return str(value).lower()
    return str(value)
