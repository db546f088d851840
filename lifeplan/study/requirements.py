"""`require` lines: a column, a comparison, and a number or a word. Parsed, never evaluated."""

import math
from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

from lifeplan.core.search.tolerance import ALLOWANCE
from lifeplan.errors import InputError
from lifeplan.inputs import conditions
from lifeplan.inputs.kinds import TIME, Number, is_list
from lifeplan.study.row import Entry, Row
from lifeplan.study.settings import canonical
from lifeplan.study.times import converted
from lifeplan.wording import prefixed, quoted, suggestion

_ANY_NUMBER = Number(percent=True)


class Requirement(NamedTuple):
    """One require line that has been parsed."""

    line: str
    column: str
    comparison: str
    value: float | str
    unit: str | None = None  # of the column, if it is a time
    line_number: int | None = None  # in the plan file

    def holds(self, row: Row) -> bool:
        """Tell whether the row meets it. An empty column meets nothing."""
        found = getattr(row, self.column)
        if found is None:
            return False
        if found == "all" and not isinstance(self.value, str):
            found = math.inf
        return conditions.holds(found, self.comparison, self.value, ALLOWANCE)

    def found(self, row: Row, digits: int = 10) -> str:
        """Say what the row has in that column."""
        found = getattr(row, self.column)
        if isinstance(found, float):
            found = f"{found:.{digits}g} {self.unit or ''}".rstrip()
        return f"{self.column} is {'absent' if found is None else found}"

    def failure(self, row: Row) -> str:
        """Say that the row does not meet it."""
        place = f"line {self.line_number}" if self.line_number else ""
        return prefixed(place, f'require "{self.line}" fails: {self.found(row)}.')


def read_requirements(
    raw: Any, columns: Mapping[str, Entry], unit: str | None, line_of: Callable[[str], int | None]
) -> tuple[list[Requirement], list[str]]:
    """The lines that can be tested, and the fault in each of the others."""
    requirements, faults = [], []
    for line in raw if is_list(raw) else [raw]:
        try:
            found = _read(line, columns, unit)
        except InputError as error:
            faults.append(f"require {quoted(line)} {error}")
            continue
        is_time = columns[found.column].style == "time"
        requirements.append(
            found._replace(unit=unit if is_time else None, line_number=line_of(line))
        )
    return requirements, faults


def _read(line: object, columns: Mapping[str, Entry], unit: str | None) -> Requirement:
    condition = conditions.Condition.parse(line) if isinstance(line, str) else None
    if condition is None or not condition.subject.isidentifier():
        raise InputError(f'must be a column, {conditions.FORM}, such as "n <= 200".')
    text = str(line).strip().replace("≤", "<=").replace("≥", ">=")
    name, comparison, value = canonical(condition.subject), condition.comparison, condition.value
    if name not in columns:
        hint = suggestion(name, columns) or f" The columns are {', '.join(columns)}."
        raise InputError(f"names an unknown column, {quoted(name)}.{hint}")
    if columns[name].style == "text":
        if comparison not in ("==", "!="):
            raise InputError(f"orders {name}, which holds words. Compare it with == or !=.")
        return Requirement(text, name, comparison, value.strip("\"'"))
    if columns[name].style == "time" and TIME.split(value)[1]:
        if not unit:
            raise InputError("has a unit, but the plan has none. Give unit, or a bare number.")
        return Requirement(text, name, comparison, converted(name, TIME.read(value), unit))
    try:
        if value in ("inf", "all"):
            number = math.inf
        else:
            number = _ANY_NUMBER.real(value)
    except InputError:
        raise InputError(
            f"compares {name} with {quoted(value)}. Write one number, with a decimal point and "
            "no grouping."
        ) from None
    if columns[name].style == "chance" and 1 < number < math.inf:
        raise InputError(
            f"compares a probability with {value}. Write {number / 100:.12g} or {value}%."
        )
    return Requirement(text, name, comparison, number)
