"""Conditions such as "n <= 200", for `require` and `pass_if`. They are parsed, never evaluated."""

import math
import re
from typing import Any, NamedTuple

from lifeplan.errors import InputError
from lifeplan.inputs.kinds import Text

FORM = "one of < <= > >= == !=, and a number or a word"

_CONDITION = re.compile(r"([^<>=]*[^<>=!\s])\s*(<=|>=|==|!=|<|>)([^<>=]*[^<>=\s])")


class Condition(NamedTuple):
    """A subject, a comparison and a value, as they were written."""

    subject: str
    comparison: str
    value: str

    @classmethod
    def parse(cls, text: str) -> "Condition | None":
        """Split a condition into its parts, or return None if it is not one."""
        signs = text[:1000].replace("≤", "<=").replace("≥", ">=").replace("≠", "!=")
        parts = _CONDITION.fullmatch(signs.strip())
        return parts and cls(parts[1], parts[2], parts[3].strip())

    def __str__(self) -> str:
        return " ".join(self)


def holds(found: float | str, comparison: str, value: float | str, leeway: float = 0.0) -> bool:
    """Compare two numbers, which are equal within a relative `leeway`, or two words in any case."""
    if isinstance(found, str) or isinstance(value, str):
        return (str(found).casefold() == str(value).casefold()) == (comparison == "==")
    if math.isclose(found, value, rel_tol=leeway):
        return comparison in ("<=", "==", ">=")
    if found > value:
        return comparison in (">", ">=", "!=")
    return comparison in ("<", "<=", "!=")


def conditions_in(texts: tuple[str, ...] | None) -> tuple[Condition, ...]:
    """Parse conditions that have been checked. One text may hold several, with semicolons."""
    parsed = [Condition.parse(part) for text in texts or () for part in text.split(";")]
    return tuple(filter(None, parsed))


class Conditions(Text):
    """The kind of a key whose text is a condition on a column, or several with semicolons."""

    def describe(self) -> str:
        return 'a condition on a column, such as "Vout (V) >= 23.5"'

    def read(self, value: object) -> Any:
        text = super().read(value)
        for part in text.split(";"):
            condition = Condition.parse(part)
            if condition is None:
                raise self.wrong(value, f" Write the column's heading, {FORM}.")
            is_ordered = condition.comparison not in ("==", "!=")
            if is_ordered and limit_of(condition) is None:
                raise InputError(
                    f"compares {condition.subject} with {condition.value!r}. Write one number, "
                    "with a decimal point and no grouping."
                )
        return text


def limit_of(condition: Condition) -> tuple[float, str] | None:
    """Return a condition's number and any unit that follows it, or None if it is a word."""
    found = re.fullmatch(
        r"([-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d{1,2})?) ?([^\d,.]*)",
        condition.value.replace("−", "-"),
    )
    return found and (float(found[1]), found[2])
