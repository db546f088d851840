"""A study's solved rows, and what they have in common."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Generic, TypeVar

from lifeplan.study.row import Row
from lifeplan.study.scenarios import Study

Some = TypeVar("Some", bound=Row, covariant=True)


@dataclass
class Results(Generic[Some]):
    """The rows of one study."""

    study: Study
    rows: Sequence[Some]

    @cached_property
    def stated(self) -> list[str]:
        """The keys given in any scenario, in the order of the columns."""
        given = set().union(*(row.stated.keys() - row.implied for row in self.rows))
        return [name for name in self.study.entries if name in given]

    @cached_property
    def varying(self) -> list[str]:
        """The keys that differ between scenarios, the slowest sweep first."""
        stated = [row.stated for row in self.rows]
        first_change = {
            name: next((at for at, keys in enumerate(stated) if keys.get(name) != first), 0)
            for name in self.stated
            for first in [stated[0].get(name)]
        }
        changing = [name for name in self.stated if first_change[name]]
        return sorted(changing, key=lambda name: -first_change[name])

    def gives(self, *names: str) -> bool:
        """Whether any of these keys is given."""
        return any(name in self.stated for name in names)

    def varies(self, *names: str) -> bool:
        """Tell whether any of these keys differs between scenarios."""
        return any(name in self.varying for name in names)

    def differs(self, name: str) -> bool:
        """Whether a column's value is not the same in every row."""
        return len({getattr(row, name) for row in self.rows}) > 1

    def fills(self, *names: str) -> bool:
        """Tell whether any row has a value in any of these columns."""
        return any(getattr(row, name) is not None for name in names for row in self.rows)
