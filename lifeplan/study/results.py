"""A study's solved rows, and what they have in common."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Generic, TypeVar

from lifeplan.study.scenario import Name, Solved
from lifeplan.study.scenarios import Study

S = TypeVar("S", bound=Solved[Any, Any], covariant=True)


@dataclass
class Results(Generic[S, Name]):
    study: Study
    solved: Sequence[S]

    @cached_property
    def stated(self) -> list[str]:
        """The keys given in any scenario, in the order of the columns."""
        given = set().union(*(solved.scenario.stated for solved in self.solved))
        return [name for name in self.study.entries if name in given]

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

    def gives(self, *names: Name) -> bool:
        """Whether any of these keys is given."""
        return any(name in self.stated for name in names)

    def varies(self, *names: Name) -> bool:
        return any(name in self.varying for name in names)

    def differs(self, name: Name) -> bool:
        """Whether a column's value is not the same in every row."""
        return len({getattr(solved.row, name) for solved in self.solved}) > 1

    def fills(self, *names: Name) -> bool:
        return any(getattr(s.row, name) is not None for name in names for s in self.solved)
