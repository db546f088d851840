"""Rows on their way to a table, and the text of each value."""

from dataclasses import dataclass, field
from string import ascii_lowercase
from typing import Any, TypeAlias

from lifeplan.output.blocks import Column, aligned
from lifeplan.study import numbers
from lifeplan.study.numbers import Shown, value_text
from lifeplan.study.results import Results, S
from lifeplan.study.scenario import AnySolved, Name, Row, Solved


@dataclass
class Report(Results[S, Name]):
    marks: dict[str, str] = field(default_factory=dict)  # each note shown, and its letter

    def text(self, solved: Solved[Any, Any], name: Name) -> str:
        value = getattr(solved.row, name)
        if not isinstance(value, float) or isinstance(value, Shown):
            return value_text(value)
        if value in (solved.scenario.stated.get(name), self.study.entries[name].default):
            return numbers.plain(value)
        style = self.study.entries[name].style
        if style == "chance":
            return numbers.chance(value)
        return numbers.money(value) if style == "money" else numbers.significant(value).text

    def with_unit(self, solved: Solved[Any, Any], name: Name) -> str:
        """A time, for a sentence."""
        return self.time(self.text(solved, name), solved.row.unit)

    def time(self, text: str, unit: str | None = None) -> str:
        unit = unit or self.study.unit or "time units"
        return f"{text} {unit[:-1] if text == '1' and len(unit) > 3 and unit[-1] == 's' else unit}"

    def column(self, name: Name, heading: str | None = None) -> Column:
        cells = [self.text(solved, name) for solved in self.solved]
        is_text = self.study.entries[name].style == "text"
        return Column(
            heading or name.replace("_", "\n"), cells if is_text else aligned(cells), is_text
        )

    def mark(self, solved: Solved[Any, Any]) -> str:
        """The letter of this row's note."""
        note = note_of(solved.row)
        if note and note not in self.marks:
            rounds, place = divmod(len(self.marks), 26)
            self.marks[note] = f"{ascii_lowercase[place]}{rounds or ''}"
        return self.marks.get(note, "")


AnyReport: TypeAlias = Report[AnySolved, Any]


def note_of(row: Row) -> str:
    return f"Infeasible. {row.note}" if row.status == "infeasible" else row.note or ""
