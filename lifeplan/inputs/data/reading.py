"""What was read from a data file."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from lifeplan.core.arrays import BoolArray, FloatArray, IntArray
from lifeplan.core.inference.life_data import Sample
from lifeplan.inputs.tables.table import Table

if TYPE_CHECKING:
    from lifeplan.inputs.data.reader import SheetReader


class InspectionLog(NamedTuple):
    """How a test with periodic inspections was run."""

    times: FloatArray
    shares_failed: FloatArray  # of the items on test at each inspection
    n: int
    replaced: int  # the first inspections, at which failed items were replaced


class Lives(NamedTuple):
    """What the reader of one layout finds."""

    sample: Sample
    layout: str
    rows: IntArray | None = None  # the table's row behind each of the sample's
    items: FloatArray | None = None  # that each of the sample's rows adds, if that is known
    replaced: bool = False
    inspections: InspectionLog | None = None
    notes: tuple[str, ...] = ()
    # When each life came under watch, on a clock that all share. None if the file does not say.
    started: FloatArray | None = None
    removed: BoolArray | None = None  # the survivors that were taken off test
    # Where a failure that has a single time was only found then, the age at which the item was
    # last seen working. Other rows have their own time here.
    last_seen: FloatArray | None = None
    is_coarsened: bool = False  # whether such times have been turned into intervals
    period: float | None = None  # of a warranty table

    def part(self, chosen: IntArray) -> Lives:
        """These rows of the sample alone."""
        per_row = ("rows", "items", "started", "removed", "last_seen")
        arrays = {name: getattr(self, name) for name in per_row}
        parts = {name: array[chosen] for name, array in arrays.items() if array is not None}
        return self._replace(sample=self.sample.part(chosen), **parts)

    def with_intervals(self) -> Lives:
        """The same lives, in which a failure that was found at a check is interval-censored."""
        if self.last_seen is None:
            return self
        return self._replace(
            sample=replace(self.sample, lower=self.last_seen), last_seen=None, is_coarsened=True
        )

    def stopped_at_failure(self) -> Lives:
        """The same lives, in a test that a failure stopped. Its time is that of the survivors too.

        So one failure that is tied with them was not found at a check.
        """
        if self.last_seen is None:
            return self
        if self.sample.count[self.last_seen < self.sample.lower].sum() == 1:
            return self._replace(last_seen=None)
        return self

    @property
    def has_times(self) -> bool:
        """Totals and lots say how many failed, but not when."""
        return self.layout not in ("totals", "lots")

    @property
    def has_ages(self) -> bool:
        """Tell whether each item's age is known.

        A rig's clock does not say how old a replacement was when it failed.
        """
        return self.has_times and not (self.layout == "chamber" and self.replaced)


class Reading(NamedTuple):
    """One way to read a file: the lives in it, and what is to be said of them."""

    lives: Lives
    name: str = ""
    description: str = ""
    warnings: tuple[str, ...] = ()
    unit: str | None = None
    groups: dict[str, IntArray] | None = None  # the sample's rows for each value of `by`
    levels: Mapping[str, FloatArray] = {}  # of each stress, for each of the sample's rows
    reader: SheetReader | None = None  # with its account of what was used

    @property
    def table(self) -> Table | None:
        return self.reader.table if self.reader else None

    @property
    def sample(self) -> Sample:
        return self.lives.sample

    @property
    def items(self) -> int | None:
        if self.lives.items is None:
            return None
        return int(self.lives.items.sum())


def same_level(kind: str, levels: FloatArray, level: float) -> bool:
    """Whether they differ from it only as a chamber's or a supply's readings do."""
    leeway = {"celsius": 2.0, "humidity": 3.0}.get(kind, 0.02 * abs(level))
    return bool((np.abs(levels - level) <= leeway).all())


def levels_vary(kind: str, levels: FloatArray) -> bool:
    """Tell whether the levels differ by more than a chamber's readings do."""
    return not same_level(kind, levels, float(levels.min() + levels.max()) / 2)
