"""Repairable units: a row for each failure, and for the end, on the unit's own running clock."""

from dataclasses import replace

import numpy as np

from lifeplan.core.arrays import Flags, Wholes
from lifeplan.core.inference.life_data import Sample
from lifeplan.inputs.data.reading import Lives
from lifeplan.inputs.data.spans import Span
from lifeplan.inputs.data.survey import Column, Survey
from lifeplan.inputs.headings import is_remark, says

_ID = "id"


def as_repairs(survey: Survey, span: Span, sample: Sample) -> Lives | None:
    """The rows as repairs, if they are said to be. If they only may be, that is a doubt."""
    options, clock = survey.options, span.columns[0]
    if options.layout == "repairs" or (survey.named.get("id") and not options.layout):
        return _read(survey, span, sample, _unit_column(survey))
    if options.layout or "id" in survey.named or sample.entry is not None or span.kind != "time":
        return None
    unit = next((c for c in _may_name_units(survey) if _runs_on(c, sample)), None)
    rises = len(sample.lower) > 1 and bool((np.diff(sample.lower) >= 0).all())
    one_clock = clock.role == "clock" or (options.wants_clock and clock.role == "total")
    if options.wants_clock and (unit or one_clock):
        return _read(survey, span, sample, unit)
    one_clock = one_clock or says(clock.heading, "meter")
    if unit or (one_clock and rises and sample.failed[:-1].all() and not _all_differ(survey)):
        survey.doubt(
            f"each row is read as a life of its own. If {clock} is a running clock that goes on "
            f"after each repair, give --layout repairs{f' {unit.flag(_ID)}' if unit else ''}; if "
            "not, --layout lifetimes."
        )
    return None


def _may_name_units(survey: Survey) -> list[Column]:
    plain = [c for c in survey.unused if c.role in (None, "number")]
    units = [column for column in plain if says(column.heading, "unit")]
    return units or [column for column in plain if not is_remark(column.heading)]


def _all_differ(survey: Survey) -> bool:
    """Whether some column names each row as another unit."""
    named = (c for c in _may_name_units(survey) if says(c.heading, "unit"))
    return any(len(column.distinct) == len(column.cells) for column in named)


def _unit_column(survey: Survey) -> Column | None:
    if _ID in survey.named:
        return survey.named[_ID]
    found = [column for column in _may_name_units(survey) if column.filled]
    repeating = [column for column in found if len(column.distinct) < len(column.cells)]
    unit = survey.only(_ID, repeating or [c for c in found if says(c.heading, "unit")])
    if unit is None:
        survey.remarks.append("No column names the units, so all rows are taken for one unit's.")
    return unit


def _numbered(column: Column) -> Wholes:
    places = {cell: place for place, cell in enumerate(column.distinct)}
    return np.fromiter(map(places.__getitem__, column.cells), int, len(column.cells))


def _in_order(units: Wholes, sample: Sample) -> tuple[Wholes, Flags]:
    """The rows by unit and clock, and which of them follow on from the row before."""
    order = np.lexsort((~sample.failed, sample.lower, units))
    return order, np.diff(units[order], prepend=-1) == 0


def _runs_on(column: Column, sample: Sample) -> bool:
    """Whether units come back, and no unit has a row after the one that ends its record."""
    is_repeated = len(set(column.table.cells(column.place))) < len(sample.lower)
    if not is_repeated or "" in column.distinct:
        return False
    units = _numbered(column)
    order, follows = _in_order(units, sample)
    if not sample.failed[order][:-1][follows[1:]].all():
        return False
    as_written = np.argsort(units, kind="stable")
    rises = (np.diff(sample.lower[as_written])[follows[1:]] >= 0).all()
    all_end = (~sample.failed).sum() == len(column.distinct)
    return bool((rises and says(column.heading, "unit")) or (all_end and not sample.failed.all()))


def _read(survey: Survey, span: Span, sample: Sample, unit: Column | None) -> Lives:
    """Each stretch between a unit's rows is a life that enters at the clock's last reading."""
    clock = span.columns[-1]
    clock.refuse(sample.grouped, "is not a known time, which a repair needs.")
    clock.refuse(sample.count != 1, "is for several items. Give each repair a row of its own.")
    if unit:
        survey.use(unit, "unit")
        unit.refuse(np.array(unit.cells) == "", "names no unit. Fill it in.")
    order, follows = _in_order(
        _numbered(unit) if unit else np.zeros(len(sample.lower), int), sample
    )
    rows = sample.part(order)
    entry = np.where(follows, np.roll(rows.lower, 1), 0.0 if rows.entry is None else rows.entry)
    is_last = ~np.append(follows[1:], False)
    notes: tuple[str, ...] = ()
    if (open_ended := int((is_last & rows.failed).sum())) and not survey.options.wants_clock:
        notes = (
            f"The record of {open_ended} of the units ends at a failure, so any time that they "
            "ran after it is not counted.",
        )
    return Lives(
        replace(rows, entry=entry), "repairs", order, (~follows).astype(float), notes=notes
    )
