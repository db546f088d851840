"""What a key may hold. Each kind reads one value from TOML, from text or from Python.

An error's text continues a sentence that starts with the key's name.
"""

import datetime
import math
import numbers
import os
import re
import unicodedata
from collections.abc import Iterable, Mapping
from decimal import Decimal
from fractions import Fraction
from itertools import islice
from typing import Any, Literal, cast

from lifeplan import limits
from lifeplan.core.distributions.acceleration import ZERO_CELSIUS
from lifeplan.errors import InputError
from lifeplan.inputs.units import as_built_in, exact_celsius
from lifeplan.wording import quoted, suggestion

_DECIMAL = r"[+-]?(?:\d+(?:_\d+)*\.?\d*|\.\d+)(?:[eE][+-]?\d{1,3})?"
_NUMBER = re.compile(rf"({_DECIMAL})(?: ?(%)|/({_DECIMAL}))?", re.ASCII)
_WITH_UNIT = re.compile(r"(.*[\d.])\s*([^\W\d_]+)\.?")
_CLOCK = re.compile(r"(\d{1,9}):([0-5]\d):([0-5]\d(?:\.\d{1,9})?)", re.ASCII)  # as a frame's cell
_WITH_SCALE = re.compile(
    r"(.*[\d.])\s*(?:[°º]|deg(?:rees?)?\.?)?\s*(c|k|f|celsius|kelvins?|fahrenheit)", re.IGNORECASE
)
# No sweep ends in 000, so this is one number; unless it could be two, as 100,000,200,000 could.
_THOUSANDS = re.compile(
    r"(?<![\d.])(?<!\d,)(?![\d,]*,000,[1-9])[1-9]\d{0,2}(?:,\d{3})*,000(?!,?\d)"
)


def ungrouped(text: str) -> str:
    """Take the separators out of a number such as 50,000."""
    if ",000" in text:
        return _THOUSANDS.sub(lambda number: number[0].replace(",", ""), text)
    return text


class Kind:
    """A kind of value that a key may hold."""

    metavar = "TEXT"
    style: Literal["number", "time", "chance", "text"] = "number"
    splits = True  # whether text such as "1 2 3" is several values

    def read(self, value: object) -> Any:
        """Check a value, and return it in the form that the solvers take."""
        raise NotImplementedError

    def describe(self) -> str:
        """Say what the value must be, for the reference page and for messages."""
        raise NotImplementedError

    def is_one(self, value: object) -> bool:
        """Whether this is one value, though it can be run through like a list."""
        return False

    def wrong(self, value: object, hint: str = "") -> InputError:
        """Make the error for a value that is not of this kind."""
        if isinstance(value, bool):
            shown = str(value).lower()
        else:
            shown = quoted(value)
        return InputError(f"must be {self.describe()}, not {shown}.{hint}")


class Number(Kind):
    """A number above zero, unless `zero` or `above` widens that."""

    metavar = "NUMBER"

    def __init__(
        self,
        *,
        zero: bool = False,
        above: float = 0,
        below: float = math.inf,
        percent: bool = False,
    ) -> None:
        self.zero, self.above, self.below, self.percent = zero, above, below, percent

    def describe(self) -> str:
        if self.zero:
            low = "a number from 0"
        else:
            low = f"a number above {self.above:g}"
        if self.below == math.inf:
            return low
        return f"{low} and below {self.below:g}"

    def split(self, text: str) -> tuple[str, str | None]:
        """The number, and the unit if there is one."""
        return text, None

    def exact(self, text: str) -> Fraction:
        """The text's value with no rounding, so that a range does not drift."""
        if len(text) < 100:
            parts = _NUMBER.fullmatch(ungrouped(text).strip().replace("−", "-"))
        else:
            parts = None
        if parts is None or (parts[2] and not self.percent):
            raise self.wrong(text)
        divisor = 100 if parts[2] else Fraction(Decimal(parts[3] or 1))
        if divisor == 0:
            raise self.wrong(text)
        return Fraction(Decimal(parts[1])) / divisor

    def real(self, value: object) -> float:
        if type(value) is float:
            return value
        if isinstance(value, str):
            # Most text is a plain decimal, which needs no fraction.
            if len(value) < 20 and value.isascii() and value.replace(".", "", 1).isdecimal():
                return float(value)
            value = self.exact(value)
        if isinstance(as_built_in(value), bool | datetime.timedelta | str | None) or not isinstance(
            value, numbers.Real | Decimal
        ):
            raise self.wrong(value)
        try:
            return float(value)
        except OverflowError:
            return math.inf

    def read(self, value: object) -> Any:
        number = self.real(value)
        if number == 0 and (self.zero or self.above < 0):
            return 0.0
        if not self.above < number < self.below:
            raise self.wrong(_as_typed(value, number))
        if not limits.SMALLEST_NUMBER <= abs(number) <= limits.LARGEST_NUMBER:
            raise InputError(
                f"is {number:g}, past the limits of {limits.SMALLEST_NUMBER:g} to "
                f"{limits.LARGEST_NUMBER:g}. Use another unit."
            )
        return number


class Timed(float):
    """A time as it was written, with its unit. The study converts it."""

    unit: str
    from_heading = False

    @classmethod
    def of(cls, value: float, unit: str, *, from_heading: bool = False) -> "Timed":
        timed = cls(value)
        timed.unit, timed.from_heading = unit, from_heading
        return timed


class Time(Number):
    """A time, which may carry its own unit."""

    metavar = "TIME"
    style = "time"

    def describe(self) -> str:
        return f"a time {'from' if self.zero else 'above'} 0"

    def split(self, text: str) -> tuple[str, str | None]:
        if len(text) < 100:
            parts = _WITH_UNIT.fullmatch(text.strip())
        else:
            parts = None
        if parts:
            return (parts[1], parts[2])
        return (text, None)

    def read(self, value: object) -> Any:
        value = value if type(value) is float else as_built_in(value)
        if isinstance(value, str) and (clock := _CLOCK.fullmatch(value)):
            value = datetime.timedelta(0, float(clock[3]), 0, 0, int(clock[2]), int(clock[1]))
        if isinstance(value, datetime.timedelta):
            return Timed.of(super().read(value.total_seconds()), "seconds")
        if isinstance(value, str) and not value[-1:].isdecimal():
            number, unit = self.split(value)
            if unit:
                return Timed.of(super().read(number), unit)
        return super().read(value)


class Share(float):
    """A part of the whole, given where a time could stand. It has no unit."""


class TimeOrShare(Time):
    """A time, or a percentage of some time that is given apart."""

    def describe(self) -> str:
        return f"{super().describe()}, or a percentage"

    def read(self, value: object) -> Any:
        if isinstance(value, str) and value.rstrip().endswith("%"):
            return Share(Number(zero=True, percent=True).read(value))
        return super().read(value)


class TimeOrWord(Time):
    """A time from 0, or one word that stands in its place."""

    def __init__(self, word: str) -> None:
        super().__init__(zero=True)
        self.word = word

    def describe(self) -> str:
        return f"{super().describe()}, or {self.word}"

    def read(self, value: object) -> Any:
        if isinstance(value, str) and value.strip().lower() == self.word:
            return self.word
        return super().read(value)


class Temperature(Number):
    """A temperature in degrees Celsius, unless it is typed as "358 K" or "185 F"."""

    metavar = "DEGREES"

    def __init__(self) -> None:
        super().__init__(above=-ZERO_CELSIUS)

    def describe(self) -> str:
        return 'a temperature above absolute zero, such as 85 (Celsius), "358 K" or "185 F"'

    def split(self, text: str) -> tuple[str, str | None]:
        signs = text.replace("℃", "C").replace("℉", "F").strip()
        if len(text) < 100:
            parts = _WITH_SCALE.fullmatch(signs)
        else:
            parts = None
        if parts:
            return (parts[1], unicodedata.normalize("NFKC", parts[2][0]).upper())
        return (text, None)

    def exact(self, text: str) -> Fraction:
        number, scale = self.split(text)
        return exact_celsius(super().exact(number), scale or "C")


class Percentage(Number):
    """85 and "85%" are the same."""

    metavar = "PERCENT"

    def describe(self) -> str:
        return "a percentage above 0 and at most 100"

    def exact(self, text: str) -> Fraction:
        return super().exact(text.rstrip("% "))

    def read(self, value: object) -> Any:
        if (number := super().read(value)) > 100:
            raise self.wrong(_as_typed(value, number))
        return number


class Probability(Number):
    """A probability between 0 and 1, which may be written as a percentage."""

    metavar = "PROB"
    style = "chance"

    def __init__(self, nearest_end: float = limits.SMALLEST_RISK) -> None:
        super().__init__(below=1, percent=True)
        self.nearest_end = nearest_end

    def describe(self) -> str:
        return "a probability between 0 and 1"

    def read(self, value: object) -> Any:
        number = self.real(value)
        if 1 <= number < 100 and "%" not in str(value):
            if number.is_integer():
                share = f"{number / 100:.2f}"
            else:
                share = f"{number / 100:.12g}"
            hint = f' For {number:.12g}%, write {share} or "{number:.12g}%".'
            raise self.wrong(_as_typed(value, number), hint)
        if not 0 < number < 1:
            raise self.wrong(_as_typed(value, number))
        if not self.nearest_end <= number <= 1 - self.nearest_end:
            raise InputError(f"is {number!r}, past the limit: {self.nearest_end:g} from 0 or 1.")
        return number


class Complement(Probability):
    """Read as 1 − the probability, in decimal so that 0.95 gives 0.05."""

    def read(self, value: object) -> Any:
        return float(1 - Decimal(repr(super().read(value))))


class Integer(Number):
    """A whole number within limits."""

    metavar = "INTEGER"

    def __init__(self, low: int, high: int, word: str | None = None) -> None:
        super().__init__()
        self.low, self.high, self.word = low, high, word

    def describe(self) -> str:
        span = f"a whole number from {self.low} to {self.high:,}"
        if self.word:
            return f"{span}, or {self.word}"
        return span

    def read(self, value: object) -> Any:
        if isinstance(value, str) and value.strip().lower() == self.word:
            return self.word
        number = self.real(value)
        if not (self.low <= number <= self.high and number.is_integer()):
            raise self.wrong(_as_typed(value, number))
        return int(number)


class Choice(Kind):
    """One of a few words."""

    style = "text"

    def __init__(self, *words: str, hints: Mapping[str, str] | None = None) -> None:
        self.words, self.hints = words, hints or {}  # for words that users try in vain
        self.metavar = "|".join(words) if len(words) < 5 else "NAME"
        self._by_letters = {_letters(word): word for word in words}

    def describe(self) -> str:
        return "one of " + ", ".join(self.words)

    def read(self, value: object) -> Any:
        if not isinstance(value, str):
            raise self.wrong(value)
        if _letters(value) not in self._by_letters:
            hint = self.hints.get(_letters(value))
            raise self.wrong(value, f" {hint}" if hint else suggestion(value, self.words))
        return self._by_letters[_letters(value)]


class Switch(Kind):
    """A value that is true or false."""

    style = "text"

    def describe(self) -> str:
        return "true or false"

    def read(self, value: object) -> Any:
        if isinstance(value, int) and value not in (0, 1):
            word = ""
        else:
            word = str(value).strip().lower()
        if word not in ("true", "yes", "y", "1", "false", "no", "n", "0"):
            raise self.wrong(value)
        return word in ("true", "yes", "y", "1")


class Text(Kind):
    """Any text, which is never split into several values."""

    style = "text"
    splits = False

    def describe(self) -> str:
        return "text"

    def read(self, value: object) -> Any:
        if isinstance(value, str):
            return value
        if isinstance(moment := as_built_in(value), datetime.date) and moment == moment:
            return moment.isoformat().removesuffix("T00:00:00")
        if isinstance(value, bool) or not isinstance(value, int | float) or abs(value) > 1e100:
            raise self.wrong(value, " Put it in quotes.")
        return str(value)


class File(Text):
    """A file's path or, from Python, data in memory."""

    metavar = "FILE"

    def describe(self) -> str:
        return "a file's path"

    def is_one(self, value: object) -> bool:
        """Tell whether this is one set of data.

        A list is a sweep only if it holds paths or tables. Otherwise it is one of lives.
        """
        if hasattr(value, "columns") or getattr(getattr(value, "dtype", 0), "names", None):
            return True
        return not any(
            isinstance(item, str | os.PathLike | Mapping) or hasattr(item, "columns")
            for item in islice(cast(Any, value), 1)
        )

    def read(self, value: object) -> Any:
        if not isinstance(value, str | os.PathLike):
            from lifeplan.inputs.tables.frames import Frame

            if (frame := Frame.of(value)) is not None:
                return frame
        if not isinstance(value, str | os.PathLike) or not os.fspath(value):
            raise self.wrong(value)
        return os.fspath(value)


class ListOf(Kind):
    """One value that is a list. It does not sweep."""

    metavar = "LIST"
    style = "text"

    def __init__(self, item: Kind, fewest: int = 1, most: int = limits.LIST_LENGTH) -> None:
        self.item, self.fewest, self.most = item, fewest, most

    def describe(self) -> str:
        size = f" of {self.most}" if self.fewest == self.most else ""
        return f"a list{size}, each {self.item.describe()}"

    def check_length(self, length: int) -> None:
        """Refuse a list that is too short or too long."""
        if not self.fewest <= length <= self.most:
            if self.fewest < self.most:
                span: int | str = f"{self.fewest} to {self.most:,}"
            else:
                span = self.most
            raise InputError(f"must list {span} values, not {length:,}.")


def is_list(value: object) -> bool:
    """Lists, tuples and arrays, but not text, tables or an array's single number."""
    if isinstance(value, str | bytes | Mapping):
        return False
    return (
        isinstance(value, Iterable) and hasattr(value, "__len__") and getattr(value, "ndim", 1) > 0
    )


def _letters(word: str) -> str:
    return re.sub(r"[-_–\s]", "", word).lower()


def _as_typed(value: object, number: float) -> object:
    """Return a value as a message should show it: a flag's -1 as -1, not as the text '-1'."""
    if isinstance(value, str) and "%" not in value and math.isfinite(number):
        if number.is_integer() and abs(number) < 1e16:
            return int(number)
        return number
    return value


POSITIVE = Number()
TIME = Time()
TIME_OR_ZERO = Time(zero=True)
NOT_NEGATIVE = Number(zero=True)
PROBABILITY = Probability()
ITEMS = Integer(1, limits.ITEMS)
FAILURES = Integer(1, limits.FAILURES)
SWITCH = Switch()
TEXT = Text()
