"""Tell the layout of a data file, read it, and say how it was read."""

from collections.abc import Callable
from functools import partial
from typing import Any, TypeVar

import numpy as np

from lifeplan import limits
from lifeplan.core.arrays import IntArray
from lifeplan.errors import InputError
from lifeplan.inputs.data.ambiguity import rivals, unsupported
from lifeplan.inputs.data.ambiguity.audit import audit
from lifeplan.inputs.data.columns import free_text, measured, status
from lifeplan.inputs.data.columns.column import Column, is_empty
from lifeplan.inputs.data.columns.levels import read_levels
from lifeplan.inputs.data.columns.spans import find_span
from lifeplan.inputs.data.layouts import (
    clocks,
    downtime,
    readouts,
    tallies,
    titles,
    trials,
    warranty,
)
from lifeplan.inputs.data.layouts.lives import read_lives
from lifeplan.inputs.data.layouts.log import is_log, read_log
from lifeplan.inputs.data.layouts.two_lists import side_by_side
from lifeplan.inputs.data.opening import ENCODING_HINT, may_be_miscoded, open_data
from lifeplan.inputs.data.options import Options
from lifeplan.inputs.data.reader import Alternative, Question, SheetReader
from lifeplan.inputs.data.reading import Lives, Reading
from lifeplan.inputs.headings import says
from lifeplan.wording import advice_only, capitalised, counted, listed, quoted

_LAYOUT_NAMES = {
    "log": "an inspection log",
    "table": "a life table",
    "chamber": "a chamber's log",
    "current-status": "items inspected once",
    "readouts": "a grid of readouts",
    "readings": "repeated readings",
    "warranty": "warranty returns",
}

_Found = TypeVar("_Found")


def load_data(path: str, options: Options, memo: dict[Any, Any]) -> Reading:
    """The likeliest reading of a file, for an estimate."""
    choose = partial(rivals.likeliest, options=options)
    return _remembered(memo, (path, options), lambda: _read(path, options, memo, choose))


def load_readings(path: str, options: Options, memo: dict[Any, Any]) -> rivals.Readings:
    """Every reading that a file leaves open, for a verdict."""
    return _remembered(memo, (path, options), lambda: _read(path, options, memo, _if_any))


def _if_any(found: rivals.Readings) -> rivals.Readings:
    if found.faults and not found.rivals:
        raise InputError(*found.faults)
    return found


def _remembered(memo: dict[Any, Any], key: object, read: Callable[[], _Found]) -> _Found:
    """A sweep shares `memo`, so that it reads a file once for each way of reading it."""
    if key not in memo:
        try:
            memo[key] = read()
        except InputError as error:
            memo[key] = error
    found: _Found | InputError = memo[key]
    if isinstance(found, InputError):
        raise found
    return found


def _read(
    path: str,
    options: Options,
    memo: dict[Any, Any],
    choose: Callable[[rivals.Readings], _Found],
) -> _Found:
    """What `choose` makes of the readings. A fault says so if the encoding may be its cause."""
    columns, remarks, warnings, presumed_sums = open_data(path, options, memo)
    table = columns[0].table

    if options.decides:  # for which a warning would stop the verdict
        remarks = [*remarks, *map(capitalised, presumed_sums)]
    else:
        warnings = [*presumed_sums, *warnings]

    def read(options: Options) -> tuple[Reading, list[Question]]:
        reader = SheetReader(columns, options)
        if options.has_modes and (by := reader.by) and _names_modes(reader, by):
            reader = SheetReader(columns, options.with_keys({"by": None, "mode_column": by.name}))
            reader.remarks.append(f"{by} names the failure modes, so each has all the survivors.")
        reader.remarks += remarks
        for warning in warnings:
            reader.warn(warning.fact, warning.advice)
        return _reading(reader), reader.questions

    try:
        return choose(rivals.all_readings(read, options, table.name))
    except InputError as error:
        if not may_be_miscoded(table):
            raise
        raise InputError(
            f"{table.name}: its encoding cannot be told. Save it as UTF-8.{ENCODING_HINT}",
            *error.faults,
        ) from None


def _names_modes(reader: SheetReader, by: Column) -> bool:
    """Whether the column to group by says what each failure was, and so leaves survivors out."""
    if "mode" in reader.named:
        return reader.named["mode"] is by
    if by.role == "mode" or reader.having("mode") or not by.has_gaps:
        return by.role == "mode"
    lives = _lives(reader.scratch())
    if (
        lives.rows is None
        or lives.layout not in ("lifetimes", "intervals")
        or not lives.sample.failures
    ):
        return False
    is_named = by.rows_with(by.filled)[lives.rows]
    return bool((is_named == lives.sample.failed).all())


def _reading(reader: SheetReader) -> Reading:
    measured.reserve_limited(reader)
    name, lives = reader.table.name, _lives(reader)
    options = reader.options
    if not all(reader.headed(limit.subject) in reader.used for limit in options.pass_if):
        raise reader.fault(
            f"pass_if needs a row for each item or trial, and this is read as {lives.layout}. "
            "lifeplan worksheet prints a sheet for that."
        )
    if column := reader.named.get("downtime"):
        lives = downtime.less_downtime(reader, lives, column)
    if not options.decides:
        lives = lives.with_intervals()
    for column in reader.more_statuses:
        if column not in reader.used:
            raise reader.fault(
                f"it is read as {lives.layout}, in which {column} cannot be a status."
            )
    sample = lives.sample
    if not sample.exposure and not (sample.items and sample.grouped.all()):
        raise InputError(f"{name}: no item has any time on test. Check the times and counts.")
    if lives.layout in ("lifetimes", "intervals", "table"):
        lives = titles.with_unlisted_items(reader, lives)
    _check_needs(reader, lives)
    levels, groups = read_levels(reader, lives), None
    if by := reader.by:
        reader.used.setdefault(by, "group")
        groups = _groups(reader, by.cells, lives)
        if ungrouped := sum(map(is_empty, by.cells)):
            reader.warn(
                f"{by} is empty in {counted(ungrouped, 'row')}, which no other group includes.",
                "Fill those in.",
            )
    notes = (*lives.notes, *_pooling_notes(reader, lives), *_unused_codes(reader))
    lives = lives._replace(notes=notes)
    if options.decides:
        audit(reader, lives)
    elif not options.ignore_remarks:
        _warn_of_footnotes(reader)
    description = f"{_describe(reader, lives)} {_tally(lives)}"
    warnings = tuple(dict.fromkeys(reader.warnings))
    return Reading(lives, name, description, warnings, reader.unit, groups, levels, reader)


def _pooling_notes(reader: SheetReader, lives: Lives) -> list[str]:
    """Note rows of different components, whose average is no system's."""
    figure = "reliability" if lives.layout == "trials" else "life"
    return [
        f"Rows with different entries under {column} are pooled as one population. The {figure} "
        "is their average, and not that of a system which needs them all."
        for column in reader.columns
        if says(column.heading, "component") and column is not reader.by and column.role is None
        if len(column.filled) > 1 and column not in reader.ignored
    ]


def _unused_codes(reader: SheetReader) -> list[str]:
    """Refuse a code that may be meant for a column which is not read, and note any other."""
    keys = [f"{name}_code" for name in ("failed", "censored", "left")]
    given = [key for key in keys if getattr(reader.options, key)]
    stated = status.stated_statuses(reader.options)
    if not given or any(stated.keys() & status.codes_in(column) for column in reader.coded):
        return []
    meant = status.with_stated_codes(reader)
    if meant or (not reader.coded and reader.failed_rows.all()):
        cause = f"{listed(given)} is given, but no column that is read as a status has that code."
        if "status" not in reader.named:
            raise reader.which("status", [*reader.coded, *meant], cause)
    if reader.coded:
        return []  # as where nothing has failed yet
    return [advice_only(f"{listed(given)} is not used: no column is read as a status.")]


def _warn_of_footnotes(reader: SheetReader) -> None:
    for place, text, *_ in reader.table.footer:
        if free_text.speaks_of_failure(text):
            reader.warn(
                f"{place} speaks of a failure, and is not read: {quoted(text)}.",
                "Enter it in the table, or add --ignore-remarks.",
            )


def _lives(reader: SheetReader) -> Lives:
    layout = reader.options.layout
    if reader.options.counts_trials and trials.lists_each_trial(reader):
        return trials.read_trials(reader)
    if reader.options.counts_trials and layout != "table":  # the trials' numbers are one clock
        reader.options = reader.options._replace(
            layout=(layout := "chamber"), n=1, replacement=True
        )
    if readouts.is_grid(reader):
        return readouts.read_grid(reader)
    if warranty.is_warranty(reader):
        return warranty.read_warranty(reader)
    unsupported.refuse_degradation(reader)
    unsupported.refuse_wide_tables(reader)
    if is_log(reader):
        return read_log(reader)
    if layout in (None, "lifetimes") and (lives := side_by_side(reader)):
        return lives
    span = find_span(reader)
    reader.reserved += span.columns
    if layout == "intervals" and span.kind != "interval":
        raise reader.fault('intervals have two ends. Head them "lower" and "upper".')
    if failures := tallies.find_failures(reader):
        if layout in tallies.OF_LIVES:
            raise reader.fault(f"{layout} has a status, not a count of failures. Leave one out.")
        if span.kind == "interval" and span.columns[0].role == "lower" and not layout:
            raise reader.ask(
                "with intervals, the survivors need a row that has no upper end.",
                Alternative(failures.key("count"), f"{failures} counts each interval's items"),
            )
        return tallies.read_tallies(reader, span, failures)
    if layout and layout not in (*tallies.OF_LIVES, "readings"):
        raise reader.which("failures", reader.unused, f"{layout} needs a count of failures.")
    lives = read_lives(reader, span)
    if not layout:
        unsupported.try_outage_log(reader, span, lives)
    return lives


def _check_needs(reader: SheetReader, lives: Lives) -> None:
    """A reading that the command cannot use does not fit, so it is never offered."""
    options, needs = reader.options, reader.options.needs
    if needs == "times" and lives.sample.grouped.any():
        raise InputError(
            f"{reader.table.name}: this command needs the failure times, which are not given by "
            f"{_LAYOUT_NAMES.get(lives.layout, lives.layout)}. List them, or use lifeplan estimate."
        )
    if needs == "order":
        clocks.check_order(reader, lives)
    sets_size = lives.layout in ("log", "chamber")
    items = None if lives.items is None else int(lives.items.sum())
    if options.replacement is None and not sets_size:
        is_idle = {
            "n": options.n not in (None, items),
            "replace_until": options.replace_until,
            "duration": options.duration and not lives.has_times,
        }
        unused = [name for name in is_idle if is_idle[name]]
        if unused:
            raise reader.ask(
                f"it is read as {lives.layout}, to which {listed(unused)} cannot apply.",
                rivals.layout("log"),
            )


def _groups(reader: SheetReader, cells: list[str], lives: Lives) -> dict[str, IntArray]:
    names = {cell: place for place, cell in enumerate(dict.fromkeys(cells))}
    if len(names) > limits.GROUPS:
        raise reader.fault(f"by makes more groups than the limit of {limits.GROUPS:,}.")
    if lives.rows is None or lives.layout == "chamber" or lives.rows.min() < 0:
        raise reader.fault("by needs every item in a row of its group. List the survivors too.")
    places = np.fromiter(map(names.__getitem__, cells), int)[lives.rows]
    order = np.argsort(places, kind="stable")
    parts = np.split(order, np.searchsorted(places[order], range(1, len(names))))
    return {name or "(empty)": part for name, part in zip(names, parts, strict=True) if len(part)}


def _describe(reader: SheetReader, lives: Lives) -> str:
    used = "; ".join(
        f'"{column.heading or column}" as {reader.used[column]}'
        for column in reader.columns
        if column in reader.used
    )
    # A warranty table's periods are described together.
    periods = reader.reserved if lives.layout == "warranty" else []
    unused = [
        f'"{c.heading}"'
        for c in reader.columns
        if c.heading and c not in reader.used and c not in periods
    ]
    layout = _LAYOUT_NAMES.get(lives.layout, lives.layout)
    sentences = [f"Read {reader.table.name} as {layout}: {used}."]
    if unused:
        sentences.append(f"Not used: {', '.join(unused)}.")
    return " ".join([*sentences, *dict.fromkeys(reader.remarks)])


def _tally(lives: Lives) -> str:
    sample = lives.sample
    found = counted(sample.failures, "failure")
    if lives.items is not None:
        found = f"{counted(int(lives.items.sum()), 'item')} and {found}"
    if not sample.grouped.any() and lives.layout != "trials":
        found += f", in a total time of {sample.exposure:.10g}"
    return f"Found {found}."
