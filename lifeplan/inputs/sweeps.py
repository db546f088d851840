"""The values that a key is given: one, a list, or text such as "10 to 40 by 10"."""

import math
import re
from collections.abc import Iterator
from fractions import Fraction
from itertools import pairwise
from typing import Any, NamedTuple

from lifeplan import limits
from lifeplan.errors import InputError
from lifeplan.inputs.kinds import (
    Integer,
    Kind,
    ListOf,
    Number,
    Temperature,
    Time,
    Timed,
    is_list,
    ungrouped,
)
from lifeplan.inputs.units import conversion
from lifeplan.wording import quoted

# One number with a decimal comma or grouped digits, or two numbers? There is no telling.
_ONE_OR_TWO = re.compile(
    r"[+-]?(\d+,\d+([eE][+-]?\d+)?|\d{1,3}(,\d{3})+(\.\d*)?|\d{1,3}(\.\d{3})+,\d+)%?", re.ASCII
)
_SPLIT_NUMBER = re.compile(r"\d[, ]0\d|\d[\u00a0\u202f\u2009]\d")
_BEFORE_UNIT = re.compile(r"(?<=[\d.])\s+(?=[^\W\d])(?!(?:to|by)\b)", re.IGNORECASE)
_DEGREES = re.compile(
    r"\s*(?:[°º]|(?<![a-z])deg(?:rees?)?\.?)\s*(?=[ckf])|\s+(?=[℃℉])", re.IGNORECASE
)


class Range(NamedTuple):
    """Evenly spaced values, as in "10 to 40 by 10"."""

    first: Fraction
    step: Fraction
    size: int
    unit: str | None = None

    def numbers(self) -> Iterator[float]:
        # Whole numerators over one denominator: every value is rounded once, so nothing drifts.
        unit = math.lcm(self.first.denominator, self.step.denominator)
        first, step = int(self.first * unit), int(self.step * unit)
        return ((first + place * step) / unit for place in range(self.size))


class Sweep:
    """A key's values. Ranges are counted at once but spelt out only when asked for."""

    def __init__(self, kind: Kind, raw: object) -> None:
        self.kind = kind
        self.parts: list[Any] = []
        items: Any = raw if is_list(raw) and not kind.is_one(raw) else [raw]
        if isinstance(kind, ListOf):
            if len(items) > kind.most:  # before they are read; too few may yet be split
                kind.check_length(len(items))
            inner = Sweep(kind.item, items) if len(items) else None
            kind.check_length(inner.size if inner else 0)
            self.parts.append(tuple(inner.values()) if inner else ())
        else:
            _check_size(len(items))
            for item in items:
                self.parts += _parts(kind, item)
        self.size: int = sum(part.size if isinstance(part, Range) else 1 for part in self.parts)
        if not self.size:
            raise InputError("is empty. Give it a value, or leave it out.")
        _check_size(self.size)

    def values(self) -> Iterator[Any]:
        """Give each of the key's values in turn."""
        for part in self.parts:
            if isinstance(part, Range):
                values = map(self.kind.read, part.numbers())
                yield from (Timed.of(v, part.unit) for v in values) if part.unit else values
            else:
                yield part


def _check_size(size: int) -> None:
    if size > limits.SCENARIOS:
        shown = f"{size:,}" if size < 10**18 else "over 10^18"
        raise InputError(
            f"has {shown} values, past the limit of {limits.SCENARIOS:,}. Take a larger step."
        )


def _parts(kind: Kind, item: object) -> list[Any]:
    if not (isinstance(item, str) and kind.splits):
        return [kind.read(item)]
    if not isinstance(kind, Number):
        try:
            return [kind.read(item)]
        except InputError:
            return [kind.read(word) for word in _words(item)]
    item = ungrouped(item)
    if isinstance(kind, Temperature):
        joined = _DEGREES.sub("", item)
    else:
        joined = item
    if isinstance(kind, Time | Temperature):
        joined = _BEFORE_UNIT.sub("", joined)
    words = _words(joined.replace(" %", "%"))
    _check_size(len(words))
    _refuse_ambiguous(item)
    if isinstance(kind, Temperature):
        _refuse_bare_among_scales(kind, words)
    parts, place = [], 0
    while place < len(words):
        ahead = [word.lower() for word in words[place : place + 5]]
        if ahead[1:2] != ["to"]:
            parts.append(kind.read(words[place]))
            place += 1
        elif len(ahead) == 5 and ahead[3] == "by":
            parts.append(_range(kind, ahead[0], ahead[2], ahead[4]))
            place += 5
        elif len(ahead) >= 3 and "by" not in ahead[2:4] and isinstance(kind, Integer):
            parts.append(_range(kind, ahead[0], ahead[2], "1"))
            place += 3
        else:
            raise InputError(f'has an unfinished range, {quoted(item)}. Write "10 to 40 by 10".')
    return parts


def _words(text: str) -> list[str]:
    return text.replace(",", " ").replace(";", " ").split()


def _refuse_ambiguous(text: str) -> None:
    pieces = (piece.strip(",") for piece in text.replace(";", " ").split() if "," in piece)
    doubtful = next((piece for piece in pieces if _ONE_OR_TWO.fullmatch(piece)), None)
    if doubtful or _SPLIT_NUMBER.search(text):
        raise InputError(
            f"is ambiguous: {quoted(doubtful or text)} could be one number or two. Write one "
            'number with a decimal point and no grouping (1000, 0.05), and several as "10, 20".'
        )


def _refuse_bare_among_scales(kind: Temperature, words: list[str]) -> None:
    """Refuse a bare temperature among those with a scale.

    In "300 350 K" the first would be taken for Celsius. A range's step may be bare.
    """
    lower = [word.lower() for word in words]
    scales = {
        kind.split(word)[1] or ("C" if before == "by" else None)
        for before, word in pairwise(["", *lower])
        if word not in ("to", "by")
    }
    if None in scales and scales & {"K", "F"}:
        raise InputError(
            'gives the scale of some temperatures only. Give each its own, as in "300 K, 350 K" '
            'or "300 K to 400 K by 25".'
        )


def _range(kind: Number, first_text: str, last_text: str, step_text: str) -> Range:
    (first, last, step), unit = _in_one_unit(kind, (first_text, last_text, step_text))
    if step == 0 or (step < 0 and last > first) or (step > 0 and last < first):
        raise InputError(
            f"has a range that never gets from {first_text} to {last_text} by {step_text}. "
            "Change the step, or its sign."
        )
    size = int((last - first) / step) + 1
    _check_size(size)
    for place in {0, min(1, size - 1), size - 1}:
        value = first + place * step
        kind.read(str(value) if abs(value) > 1e300 else float(value))
    return Range(first, step, size, unit)


def _in_one_unit(kind: Number, texts: tuple[str, ...]) -> tuple[list[Fraction], str | None]:
    """Bring a range to one unit. In "1 to 5 by 1 years", the one unit is that of all three."""
    parts = [kind.split(text) for text in texts]
    if isinstance(kind, Temperature):
        scale, step = parts[0][1] or "C", parts[2][0]
        if any(own not in (None, scale) for _, own in parts):
            raise InputError("has a range in mixed scales. Give all its temperatures in one.")
        rise = kind.exact(step + scale) - kind.exact(f"0{scale}")
        return [kind.exact(texts[0]), kind.exact(texts[1]), rise], None
    values = [kind.exact(number) for number, _ in parts]
    named = [unit for _, unit in parts if unit]
    factors = [conversion(unit, named[-1]) if unit else Fraction(1) for _, unit in parts]
    if None in factors or (len(named) < len(parts) and set(factors) != {1}):
        raise InputError("has a range in mixed units. Give all three times a unit, or one for all.")
    values = [value * (factor or 1) for value, factor in zip(values, factors, strict=True)]
    return values, named[-1] if named else None
