"""What was read from a data file."""

from typing import NamedTuple

from lifeplan.core.arrays import Floats, Wholes
from lifeplan.core.inference.life_data import Sample


class Lives(NamedTuple):
    """What the reader of one layout finds."""

    sample: Sample
    layout: str
    rows: Wholes | None = None  # the table's row behind each of the sample's
    items: Floats | None = None  # the items that each of the sample's rows adds, if that is known
    replaced: bool = False
    # For a log, each inspection's time and the share of the items on test that it found failed.
    inspections: tuple[Floats, Floats] | None = None
    notes: tuple[str, ...] = ()

    @property
    def has_ages(self) -> bool:
        """Totals and lots say how many failed, but not when."""
        return self.layout not in ("totals", "lots")


class Reading(NamedTuple):
    lives: Lives
    name: str = ""
    description: str = ""
    doubts: tuple[str, ...] = ()
    unit: str | None = None
    groups: dict[str, Wholes] | None = None  # the sample's rows for each value of `by`
    celsius: Floats | None = None  # for each of the sample's rows
    tally: str = ""  # what the rows add up to, in words

    @property
    def sample(self) -> Sample:
        return self.lives.sample

    @property
    def items(self) -> int | None:
        return None if self.lives.items is None else int(self.lives.items.sum())
