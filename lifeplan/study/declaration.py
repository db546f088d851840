"""A calculation: its row, which declares the keys and columns, and its solver."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from lifeplan.study.row import Entry, Row


@dataclass(frozen=True, kw_only=True)
class Calculation:
    """A command's keys, columns and solver, without how they are shown."""

    name: str
    heading: str  # of its section in a report, and of a worksheet
    row: type[Row]
    solve: Callable[[Any], Row | Sequence[Row]]
    combinations: tuple[str, ...]
    hints: Mapping[str, str] = field(default_factory=dict)  # for names that users try in vain
    # If a scenario gives several rows, the columns that tell them apart.
    row_names: tuple[str, ...] = ()
    # Rows for as many of a sweep's scenarios as can be solved together; None for the rest.
    solve_many: Callable[[Sequence[Any]], Sequence[Row | None]] | None = None
    # Columns that depend on the values of one key: that key, and the columns for its values.
    more_columns: tuple[str, Callable[[Iterable[Any]], dict[str, Entry]]] | None = None

    def answer(self, keys: Row) -> Row | Sequence[Row]:
        """Solve one scenario."""
        return self.solve(keys)

    @cached_property
    def columns(self) -> dict[str, Entry]:
        """Return the columns in the order in which they are printed."""
        names = [*self.row.COLUMNS.split(), "unit", "status", "note"]
        return {name: self.row.entries[name] for name in names}

    @cached_property
    def keys(self) -> dict[str, Entry]:
        """Return the entries that a user can give."""
        return {name: e for name, e in (self.columns | self.row.entries).items() if e.kind}

    @property
    def all_hints(self) -> dict[str, str]:
        """Return the advice for names that other programs use, and this command's own."""
        b_life = "To show a B10 life, use lifeplan demonstrate; to estimate one, lifeplan estimate."
        if "share" in self.keys:
            b_life = "The B10 life is the default. For another, give --share, as in --share 1%."
        elif "reliability" in self.keys:
            b_life = "For a B10 life, give --reliability 90% with the life as --mission-time."
        elif "reliability1" in self.keys:
            b_life = "For a B10 life, give --reliability1 90% with the life as --mission-time."
        slope = "This command assumes a constant failure rate. For wear-out, see lifeplan --help."
        if "shape" in self.keys:
            slope = "The Weibull slope is --shape."
        elif "distribution" in self.keys:
            slope = "The Weibull slope is fitted, with --distribution weibull."
        return {"b10": b_life, "slope": slope, **self.hints}

    def columns_with(self, values_of: Callable[[str], Iterable[Any]]) -> dict[str, Entry]:
        """All the columns of a sweep. The further ones follow those taken by position."""
        if self.more_columns is None or self.row.POSITIONAL is None:
            return self.columns
        name, build = self.more_columns
        entries = list(self.columns.items())
        place = list(self.columns).index(self.row.POSITIONAL[1]) + 1
        return dict([*entries[:place], *build(values_of(name)).items(), *entries[place:]])
