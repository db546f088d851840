"""Rows on their way to a table, and the text of each value."""

import math
import re
from dataclasses import dataclass, field
from functools import cached_property
from string import ascii_lowercase

from lifeplan.inputs.units import hours_in
from lifeplan.output.blocks import Column, aligned
from lifeplan.study import numbers
from lifeplan.study.notes import joined
from lifeplan.study.numbers import Shown, value_text
from lifeplan.study.results import Results, Some
from lifeplan.study.row import Entry, Row, known
from lifeplan.study.scenarios import FEW_ROWS
from lifeplan.wording import Note

_FIGURE = re.compile(r"(\d+(?:\.\d+)?(?:e[+-]\d+)?)")
_SPARE_ZEROS = re.compile(r"(\.\d*[1-9])0+$|\.0+$")
_VAST = 1e8
_NATURAL_UNITS = {"years": 8760, "days": 72, "hours": 1, "minutes": 1 / 60}  # from so many hours


@dataclass
class Report(Results[Some]):
    """Rounded rows, with the notes that have been shown so far."""

    marks: dict[str, str] = field(default_factory=dict)  # each note shown, and its letter
    advice: str | None = None  # advice for a single plan
    is_for_planner: bool = True  # and so not for the customer or the crew, who are shown no costs

    def text(self, row: Row, name: str) -> str:
        """Write one value in its column's style."""
        value = getattr(row, name)
        if isinstance(value, float) and _is_vast_life(name, value, self.study.entries[name], row):
            return numbers.in_powers_of_ten(value, self.study.entries[name].rounding)
        if not isinstance(value, float) or isinstance(value, Shown):
            return value_text(value)
        if value in (row.stated.get(name), self.study.entries[name].default):
            return numbers.plain(value)
        style = self.study.entries[name].style
        if style == "chance":
            return numbers.chance(value)
        if style == "money":
            return numbers.money(value)
        return numbers.significant(value).text

    def with_unit(self, row: Row, name: str) -> str:
        """A time, for a sentence."""
        return self.time(self.text(row, name), row.unit)

    def with_calendar(self, row: Row, name: str) -> str:
        """A time, and beside it the same in the unit that a person would use."""
        text, time = self.with_unit(row, name), getattr(row, name)
        unit = row.unit or self.study.unit
        if (per_unit := hours_in(unit or "hours")) is None:
            return text
        hours = time * float(per_unit)
        natural = next((u for u, least in _NATURAL_UNITS.items() if hours >= least), "seconds")
        if (size := hours_in(natural)) == per_unit or not (unit or natural == "years"):
            return text
        number = f"{numbers.significant(hours / float(known(size)), 3):.12g}"
        return f"{text} ({self.time(number, natural)}{'' if unit else ', if they are hours'})"

    def time(self, text: str, unit: str | None = None) -> str:
        """Add the unit to a time that is already text."""
        unit, text = (
            unit or self.study.unit or self.rows[0].unit or "time units",
            _SPARE_ZEROS.sub(r"\1", text),
        )
        return f"{text} {unit[:-1] if text == '1' and len(unit) > 3 and unit[-1] == 's' else unit}"

    def column(self, name: str, heading: str | None = None) -> Column:
        """Make one column of a table."""
        cells = [self.text(row, name) for row in self.rows]
        is_text = self.study.entries[name].style == "text"
        return Column(
            heading or name.replace("_", "\n"), cells if is_text else aligned(cells), is_text
        )

    def mark(self, row: Row) -> str:
        """The letters of this row's notes."""
        notes = row.table_notes if row.status == "ok" else [note_of(row)]
        return "".join(sorted(self._letter(self.merged(note)) for note in notes))

    def merged(self, note: str) -> str:
        """Return the note that stands for this one and all those that differ in one figure."""
        return self._ranges.get(note, note)

    def _letter(self, note: str) -> str:
        if note not in self.marks:
            rounds, place = divmod(len(self.marks), 26)
            self.marks[note] = f"{ascii_lowercase[place]}{rounds or ''}"
        return self.marks[note]

    @cached_property
    def _ranges(self) -> dict[str, str]:
        """Many notes that differ only in one figure become one, with that figure's range."""
        notes = {note for row in self.rows if row.status == "ok" for note in row.table_notes}
        notes |= {Note(note).fact for note in notes}  # which is what a report prints
        alike: dict[tuple[str, ...], list[list[str]]] = {}
        for note in notes:
            parts = _FIGURE.split(note)
            alike.setdefault(tuple(parts[::2]), []).append(parts)
        ranges: dict[str, str] = {}
        for group in alike.values():
            by_place = [set(texts) for texts in zip(*group, strict=True)]
            if len(group) > FEW_ROWS and sum(len(texts) > 1 for texts in by_place) == 1:
                merged = "".join(map(_span, by_place))
                ranges |= {"".join(parts): merged for parts in group}
        return ranges


def _span(texts: set[str]) -> str:
    if len(texts) == 1:
        return min(texts)
    return f"{min(texts, key=float)} to {max(texts, key=float)}"


def _is_vast_life(name: str, value: float, entry: Entry, row: Row) -> bool:
    """Tell whether this is an estimated life whose whole digits would claim too much."""
    is_life = entry.style == "time" and "time" not in name and "duration" not in name
    is_planned = name in row.stated or (isinstance(value, Shown) and not entry.rounding)
    return is_life and not is_planned and _VAST <= value < math.inf


def note_of(row: Row) -> str:
    """Return the note that a table shows for this row."""
    note = joined(row.table_notes) or ""
    if row.status == "infeasible":
        return f"Infeasible. {note}"
    return note
