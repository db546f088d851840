"""The rules that tell whose clock a column of times is read from, as three tables.

`Clues` are what the file and the keys show. The first rule that applies gives the readings, with
the likeliest first.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from lifeplan.core.inference.life_data import Sample
from lifeplan.inputs.data.ambiguity.rivals import ITEMS, TIME, layout
from lifeplan.inputs.data.columns.column import Column
from lifeplan.inputs.data.columns.names import names_each_row
from lifeplan.inputs.data.layouts.titles import stated_size
from lifeplan.inputs.data.options import Options
from lifeplan.inputs.data.reader import Alternative, SheetReader
from lifeplan.inputs.headings import says

WHOSE = "the times under {time} could be each item's own life, or readings of one clock."


@dataclass
class Clues:
    """What a file shows of its clock. `sample` takes each row for an item's own life."""

    reader: SheetReader
    time: Column
    sample: Sample

    @property
    def keys(self) -> Options:
        return self.reader.options

    @property
    def says_rig(self) -> bool:
        """Whether the heading is one such as "Chamber hours"."""
        return says(self.time.heading, "rig")

    @property
    def says_total(self) -> bool:
        """Whether the time is summed over the items, as it also is on a rig of one place."""
        return says(self.time.heading, "total") or self.keys.n == 1

    @property
    def is_summed(self) -> bool:
        """Whether the heading is one such as "Cumulative hours"."""
        may_be_a_log = self.keys.decides or bool(self.keys.n)
        return self.time.role == "clock" or (may_be_a_log and self.time.role == "total")

    @cached_property
    def is_named(self) -> bool:
        """Whether each row has another unit's name."""
        return names_each_row(self.reader)

    @property
    def has_survivor(self) -> bool:
        return not self.sample.failed.all()

    @property
    def lists_n_items(self) -> bool:
        return self.sample.items == self.keys.n

    @property
    def title_has_more_items(self) -> bool:
        return (stated_size(self.reader).n or 0) > self.sample.items

    @property
    def lacks_an_end(self) -> bool:
        """Whether nothing says how long the test ran, or whether failed items were replaced."""
        return self.keys.replacement is None and not self.keys.duration

    @cached_property
    def is_rising(self) -> bool:
        return bool((np.diff(self.sample.lower) >= 0).all())

    @property
    def is_one_record(self) -> bool:
        """Whether the rows could be one unit's failures in order, and then perhaps its end."""
        sample, times = self.sample, self.sample.lower
        if not self.is_rising:
            return False
        # A row at a failure's own time says that a check found it, if the record then goes on.
        is_a_check = np.isin(times, times[sample.failed]) & (times < times[-1])
        is_event = sample.failed | (is_a_check & self.is_summed)
        if len(self.reader.not_relevant) == len(times):
            is_event |= self.reader.not_relevant
        return bool(is_event[:-1].all() and (sample.count == 1).all())

    @property
    def is_own_log(self) -> bool:
        """Whether it is the failure log that lifeplan prints, which is on one clock."""
        return any(column.is_a_ruling for column in self.reader.columns)

    @property
    def survivors_come_last(self) -> bool:
        return bool((self.sample.lower[~self.sample.failed] == self.sample.lower.max()).all())

    @cached_property
    def could_be_log(self) -> bool:
        """Whether the rows that are not failures could be readings of the rig's clock."""
        survived, n = ~self.sample.failed, self.keys.n
        ends, counts = self.sample.lower[survived], self.sample.count[survived]
        if not len(ends):
            return True
        if self.is_named and not self.says_rig:
            return len(ends) == 1 and self.survivors_come_last and bool(n)
        is_one_reading = self.survivors_come_last and counts.sum() in (1, n)
        if self.is_named:
            return is_one_reading and bool(n) and not self.lists_n_items
        are_in_order = self.is_rising and (np.diff(ends) > 0).all() and counts.max() == 1
        return is_one_reading or bool(are_in_order and self.says_rig)

    @property
    def is_open_to_a_verdict(self) -> bool:
        """Tell whether a verdict must doubt whose times these are.

        A verdict takes the times for the items' own only if the file says that they are.
        """
        says_own = self.is_named or says(self.time.heading, "life")
        return self.keys.decides and (self.is_summed or not says_own)

    @property
    def could_be_rig(self) -> bool:
        return (self.says_rig or self.is_open_to_a_verdict) and self.could_be_log

    @property
    def could_be_meter(self) -> bool:
        """Whether the times could be one repaired unit's running clock."""
        says_meter = self.is_summed or says(self.time.heading, "meter")
        is_possible = self.is_open_to_a_verdict or (says_meter and not self.is_named)
        return is_possible and self.is_one_record and len(self.sample.lower) > 1


class _Rule(NamedTuple):
    applies: Callable[[Clues], object]
    readings: str  # layouts, with spaces between; "unlisted" is lifetimes with more survivors
    must_ask: bool = False  # since none of them is the likeliest
    cause: str = WHOSE


_WITHOUT_N = (
    _Rule(lambda c: not (c.is_one_record or c.says_rig), "lifetimes"),
    _Rule(lambda c: c.keys.decides and c.is_summed and not (c.says_rig or c.is_named), "repairs"),
    _Rule(lambda c: c.title_has_more_items, "lifetimes"),  # the title's question lists the rivals
    _Rule(lambda c: c.could_be_rig and c.could_be_meter, "lifetimes chamber repairs"),
    _Rule(lambda c: c.could_be_rig, "lifetimes chamber"),
    _Rule(lambda c: c.could_be_meter, "lifetimes repairs"),
)
_WITH_REPLACEMENT = (
    _Rule(
        lambda c: not c.could_be_log and c.survivors_come_last and not c.lists_n_items, "chamber"
    ),
    _Rule(lambda c: not c.could_be_log, "lifetimes"),
    _Rule(lambda c: c.is_summed and c.says_total and not c.says_rig, "repairs"),
    _Rule(lambda c: c.is_summed and c.says_rig and not c.says_total, "chamber"),
    _Rule(
        lambda c: c.is_summed,
        "repairs chamber",
        cause="{time} could be summed over the items, or not.",
    ),
    _Rule(lambda c: c.says_rig or not (c.keys.n == 1 or c.lists_n_items), "chamber"),
    _Rule(lambda c: c.has_survivor, "lifetimes chamber"),
    _Rule(lambda c: not c.has_survivor, "chamber lifetimes"),
)
_WITHOUT_REPLACEMENT = (
    _Rule(lambda c: not c.could_be_log, "lifetimes"),
    _Rule(lambda c: c.says_rig and c.has_survivor, "chamber"),
    _Rule(
        lambda c: c.lacks_an_end and not c.lists_n_items,
        "unlisted chamber",
        must_ask=True,
        cause="it lists {items} of the {n} items.",
    ),
    _Rule(
        lambda c: c.keys.decides and c.has_survivor and not c.lists_n_items,
        "chamber lifetimes",
        must_ask=True,
    ),
    _Rule(lambda c: c.says_rig and c.lacks_an_end, "lifetimes chamber"),
)
_OF_A_WORKSHEET = (
    _Rule(lambda c: c.is_own_log and c.says_rig and c.keys.n, "chamber"),
    _Rule(lambda c: c.is_own_log and c.is_summed and not c.says_rig, "repairs"),
)
_OTHERWISE = _Rule(lambda _: True, "lifetimes")


def likeliest_layout(clues: Clues) -> str:
    """The layout by the first rule that applies. Any rivals are put to the reader."""
    rules: tuple[_Rule, ...] = _WITHOUT_N
    if clues.keys.n:
        rules = _WITH_REPLACEMENT if clues.keys.replacement else _WITHOUT_REPLACEMENT
    rule = next((rule for rule in (*_OF_A_WORKSHEET, *rules) if rule.applies(clues)), _OTHERWISE)
    readings = rule.readings.split()
    if len(readings) > 1:
        cause = rule.cause.format(time=clues.time, items=clues.sample.items, n=clues.keys.n)
        alternatives = [_alternative(reading, clues) for reading in readings]
        if rule.must_ask:
            raise clues.reader.ask(cause, *alternatives)
        clues.reader.assume(cause, *alternatives)
    return readings[0]


def _alternative(reading: str, clues: Clues) -> Alternative:
    """The keys that choose a reading, with any that it needs besides its layout."""
    keys = clues.keys
    if reading == "unlisted":
        end = stated_size(clues.reader).duration or TIME
        if clues.has_survivor:
            end = float(clues.sample.lower.max())
        return Alternative({"duration": end}, "the items that are not listed ran that long")
    if reading == "chamber" and not keys.n:
        n = stated_size(clues.reader).n or ITEMS
        if keys.replacement is False:
            return layout("chamber", n=n, replacement=True)
        return layout("chamber", n=n)
    if reading == "repairs" and not keys.n and clues.is_named:
        return layout("repairs", id_column="none")
    return layout(reading)
