"""Solved rows on their way to a table, and the text of each value."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from string import ascii_lowercase
from typing import Any

from lifeplan.study import numbers
from lifeplan.study.declaration import Row, Solved
from lifeplan.study.numbers import Shown
from lifeplan.study.runner import answer_for
from lifeplan.study.scenarios import Study


@dataclass
class Report:
    study: Study
    solved: Sequence[Solved]
    marks: dict[str, str] = field(default_factory=dict)  # each note shown, and its letter

    @cached_property
    def stated(self) -> list[str]:
        """The keys given in any scenario, in the order of the columns."""
        given = set().union(*(solved.scenario.stated for solved in self.solved))
        return [name for name in self.study.columns if name in given]

    @cached_property
    def varying(self) -> list[str]:
        """The keys that differ between scenarios, the slowest sweep first."""
        stated = [solved.scenario.stated for solved in self.solved]
        first_change = {
            name: next((at for at, keys in enumerate(stated) if keys.get(name) != first), 0)
            for name in self.stated
            for first in [stated[0].get(name)]
        }
        changing = [name for name in self.stated if first_change[name]]
        return sorted(changing, key=lambda name: -first_change[name])

    def filled(self, names: Iterable[str]) -> list[str]:
        return [
            name for name in names if any(getattr(s.row, name) is not None for s in self.solved)
        ]

    def text(self, solved: Solved, name: str) -> str:
        value = getattr(solved.row, name)
        if not isinstance(value, float) or isinstance(value, Shown):
            return value_text(value)
        if value in (solved.scenario.stated.get(name), self.study.columns[name].default):
            return numbers.plain(value)
        style = self.study.columns[name].style
        if style == "chance":
            return numbers.chance(value)
        return numbers.money(value) if style == "money" else numbers.significant(value).text

    def with_unit(self, solved: Solved, name: str) -> str:
        """A time, for a sentence."""
        return self.time(self.text(solved, name), solved.row.unit)

    def time(self, text: str, unit: str | None = None) -> str:
        unit = unit or self.study.unit or "time units"
        return f"{text} {unit[:-1] if text == '1' and len(unit) > 3 and unit[-1] == 's' else unit}"

    def mark(self, solved: Solved) -> str:
        """The letter of this row's note."""
        note = note_of(solved.row)
        if note and note not in self.marks:
            rounds, place = divmod(len(self.marks), 26)
            self.marks[note] = f"{ascii_lowercase[place]}{rounds or ''}"
        return self.marks.get(note, "")

    def changed(self, change: Callable[["Report", Solved], Solved]) -> "Report":
        """With `change` made to each feasible row."""
        return Report(
            self.study, [change(self, s) if s.row.status == "ok" else s for s in self.solved]
        )

    def replanned(
        self,
        solved: Solved,
        name: str,
        fixed: Mapping[str, Any],
        holds: Callable[[Row], bool],
        digits: int = numbers.DIGITS,
    ) -> Solved:
        """The plan as it will be run: `name` is rounded so that it `holds`, and all redone."""
        if name in solved.scenario.stated or not getattr(solved.row, name):
            return solved
        held: dict[Shown, Solved] = {}

        def still_holds(value: Shown) -> bool:
            scenario = solved.scenario.changed(**fixed, **{name: float(value)})
            [answer] = answer_for(self.study.command, scenario)
            redone = with_values(solved, **answer | {name: value, "note": solved.row.note})
            if redone.row.status == "ok" and holds(redone.row):
                held[value] = redone
            return value in held

        value = numbers.rounded_so_that(still_holds, getattr(solved.row, name), digits)
        return held.get(value) or with_values(solved, **{name: value})


def with_values(solved: Solved, **values: Any) -> Solved:
    return Solved(solved.scenario, Row(**vars(solved.row) | values))


def note_of(row: Row) -> str:
    return f"Infeasible. {row.note}" if row.status == "infeasible" else row.note or ""


def value_text(value: object) -> str:
    if value is None:
        return ""
    if isinstance(value, Shown):
        return value.text
    if isinstance(value, float):
        return numbers.plain(value)
    if isinstance(value, tuple):
        rest = f" ... ({len(value)} in all)" if len(value) > 8 else ""
        return " ".join(map(value_text, value[:8])) + rest or "none"
    return str(value).lower() if isinstance(value, bool) else str(value)
