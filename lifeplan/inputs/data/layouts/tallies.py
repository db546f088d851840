"""Files that count failures: totals, lots and life tables."""

import re

import numpy as np

from lifeplan.core.arrays import BoolArray, FloatArray
from lifeplan.inputs.data.ambiguity.rivals import ITEMS, layout
from lifeplan.inputs.data.ambiguity.unsupported import refuse_items_at_risk
from lifeplan.inputs.data.ambiguity.unused import is_label, try_unused_numbers
from lifeplan.inputs.data.columns import names, relevance, status
from lifeplan.inputs.data.columns.column import Column, is_empty
from lifeplan.inputs.data.columns.figures import (
    checked_counts,
    numbers_if_any,
    read_counts,
    refuse_ranges,
)
from lifeplan.inputs.data.columns.spans import Span, read_span
from lifeplan.inputs.data.layouts import exposures, readings
from lifeplan.inputs.data.layouts.lives import find_count
from lifeplan.inputs.data.layouts.titles import stated_size
from lifeplan.inputs.data.reader import Alternative, SheetReader
from lifeplan.inputs.data.reading import Lives
from lifeplan.inputs.headings import COUNT_ROLES, TIME_ROLES, says, unit_of, words_of
from lifeplan.wording import quoted

OF_LIVES = ("lifetimes", "intervals", "repairs", "chamber")  # the layouts that have a status
_LONGEST_LOT_HOURS = 200_000
_FRACTION = re.compile(r"(\d{1,9}) ?(?:/|of) ?(\d{1,9})", re.ASCII)


def find_failures(reader: SheetReader) -> Column | None:
    """The column that counts failures, as against one that marks a life as failed or not."""
    name = reader.options.layout
    if "failures" in reader.named:
        return reader.named["failures"]
    if name in OF_LIVES or (reader.named.get("status") and not name):
        return None
    found = reader.having("fraction") or _counting_columns(reader)
    if not found and (name or not reader.having(*status.STATUS_ROLES, "category", "mode")):
        found = [c for c in reader.having("repairs") if numbers_if_any(c) is not None]
    plain = [column for column in found if not says(column.heading, "cumulative")]
    column = reader.only("failures", plain or found)
    if column is None:
        return _passes_among_items(reader)
    if not name and (_restates_statuses(reader, column) or _is_outranked(reader, column)):
        return None
    return column


def find_passes(reader: SheetReader) -> Column | None:
    """The column that counts the items or trials that passed."""
    headed = [c for c in reader.unused if status.says_passed(c.heading) and c.role != "derived"]
    return next((column for column in headed if numbers_if_any(column) is not None), None)


def _passes_among_items(reader: SheetReader) -> Column | None:
    """Beside a count of the items, one of those that passed gives the failures."""
    passes = find_passes(reader)
    if passes and reader.having(*COUNT_ROLES) and not status.codes_in(passes) <= {"0", "1"}:
        return passes
    return None


def _restates_statuses(reader: SheetReader, counts: Column) -> bool:
    """Whether each of a repaired unit's rows carries its failures, in all or so far."""
    states, values = _status_columns(reader, counts), numbers_if_any(counts)
    if not states or values is None or (units := names.repeated_names(reader)) is None:
        return False
    failed, numbers = _failed_by(states[0]), units.numbered()
    if failed is None:
        return False
    in_all = np.bincount(numbers, failed)
    order = np.argsort(numbers, kind="stable")
    so_far = failed[order].cumsum() - (in_all.cumsum() - in_all)[numbers[order]]
    if not ((values == in_all[numbers]).all() or (values[order] == so_far).all()):
        return False
    reader.understand(reader.use(counts, "each unit's failures, which its rows list"))
    # The times are a unit's running clock, unless they fall. Then each is a life of its own.
    clocks = [numbers_if_any(column) for column in reader.reserved]
    follows = np.diff(numbers[order]) == 0
    if not any(
        times is not None and (np.diff(times[order])[follows] < 0).any() for times in clocks
    ):
        reader.named.setdefault("id", units)
    return True


def _status_columns(reader: SheetReader, counts: Column) -> list[Column]:
    """The columns that are headed as statuses, or that have words for failed and for running."""
    headed = [c for c in reader.having("status", "event", "censored", "c") if c is not counts]
    worded = [
        column
        for column in reader.having(None, "category", "censor")
        if (failed := _failed_by(column)) is not None and failed.any() and not failed.all()
    ]
    return headed or worded


def _failed_by(column: Column) -> BoolArray | None:
    """Which rows a column of statuses marks as failed, if all its codes are clear."""
    codes = status.codes_in(column)
    known = status.known_statuses() | status.by_heading(column, codes)
    if not codes or not codes <= known.keys():
        return None
    failing = [c for c in column.distinct if known[status.code_of(c)] == status.Status.FAILED]
    return column.rows_with(failing)


def _counting_columns(reader: SheetReader) -> list[Column]:
    """One headed "Failed" that holds only 0 and 1 is a status, unless another column counts."""
    options = reader.options
    has_survivors = any(numbers_if_any(c) is not None for c in reader.having("censored"))
    is_read_out = any(column.role == "inspection" for column in reader.columns)
    has_lots = reader.having("count") and any(says(c.heading, "lot") for c in reader.unused)
    has_items = reader.having("tested") or (options.decides and has_lots)
    is_tally = options.layout or has_survivors or is_read_out or has_items

    def is_status(column: Column) -> bool:
        codes = status.codes_in(column)
        is_explained = status.stated_statuses(options).keys() - {"", "-"}
        return bool(is_explained or (codes and codes <= {"0", "1"}))

    found = [c for c in reader.having("failures", "failed") if numbers_if_any(c) is not None]
    return [c for c in found if c.role == "failures" or is_tally or not is_status(c)]


def _is_outranked(reader: SheetReader, counts: Column) -> bool:
    """By a column of statuses: then it says how many items each row stands for."""
    states = _status_columns(reader, counts)
    values = numbers_if_any(counts)
    if not states or values is None or reader.having("count", "tested"):
        return False
    codes, known = status.codes_in(states[0]), status.known_statuses()
    is_coded = codes == {"0", "1"} and states[0].role != "censored"
    meanings = {known.get(code) for code in codes}
    in_words = status.Status.FAILED in meanings and len(meanings) > 1
    in_words &= meanings <= {status.Status.FAILED, *status.SURVIVED}
    if not (is_coded or in_words):
        return False
    if values.min() >= 1 and (values.max() == 1 or not _names_the_rows(reader)):
        if values.max() > 1 and not counts.numbers_the_rows:
            reader.named.setdefault("count", counts)
        reader.reserved.append(counts)
        return True
    failed = _failed_by(states[0])
    if failed is not None and (failed == (values > 0)).all() and _names_the_rows(reader):
        reader.coded.add(reader.use(states[0], "whether the row has failures"))
        return False
    cause = f"{states[0]} is a status, and {counts} counts failures."
    own = Alternative(counts.key("failures"), f"{counts} gives the failures")
    reader.assume(cause, own, layout("lifetimes"))
    return False


def read_tallies(reader: SheetReader, span: Span, column: Column) -> Lives:
    """The lives behind rows that count their failures, or their passes, in `column`."""
    counts_passes = column.role != "fraction" and status.says_passed(column.heading)
    reader.use(column, "passes" if counts_passes else "failures")
    if not reader.options.layout and span.kind == "time":
        refuse_items_at_risk(reader, span.columns[0], column)
    if says(column.heading, "cumulative"):
        raise reader.ask(
            f"{column} is a running total, which only the readouts of one test can have.",
            _as_log(reader),
        )
    if column.role == "fraction":
        count = None
    else:
        count = _find_items(reader)
    survivors = [c for c in reader.having("censored") if numbers_if_any(c) is not None]
    name = reader.options.layout or _likeliest(reader, span, column, count, survivors)
    if span.kind == "interval" and name == "table":
        raise reader.fault("a table has one column of times, not two.")
    meaning = {"lots": "the time of each item", "totals": "total time"}.get(name, "time")
    read = read_span(reader, span, meaning)
    times, marked = read.values, read.survived
    refuse_ranges(span.columns[0], read)
    if marked is not None and span.kind == "time":
        span.columns[0].refuse(marked, "marks a survivor, but failures are counted. Drop the mark.")
    items: FloatArray | None
    if column.role == "fraction":
        failures, items = read_fractions(reader, column)
    else:
        failures = read_counts(reader, column, may_be_open=not counts_passes)
        if name != "table":
            failures = _with_blanks_explained(reader, column, failures)
        is_used = count and (name != "table" or not survivors)
        if count and is_used:
            items = read_counts(reader, reader.use(count, "items"))
        else:
            items = None
    if counts_passes and items is not None:
        column.refuse(failures > items, "is more than the row's items. Correct one of them.")
        failures = items - failures
    reader.failed_rows = failures > 0
    if (left_out := relevance.not_relevant(reader, reader.failed_rows)) is not None:
        if name == "table":
            raise reader.fault("a table counts non-relevant failures as suspensions. Move them.")
        failures = np.where(left_out, 0.0, failures)
    if name == "table":
        return _table(reader, times, np.nan_to_num(failures), survivors, items)
    if name == "totals" and items is None and _lists_each_item(reader):
        return exposures.inspected_once(times, np.minimum(failures, 1), np.ones(len(times)))
    if name == "totals":
        if items is None and not reader.options.layout:  # they are lots if a column counts items
            try_unused_numbers(reader, times, ["count"])
        return exposures.totals(times, failures, items)
    if items is None and len(survivors) == 1:
        items = failures + read_counts(reader, reader.use(survivors[0], "survivors"))
    elif items is not None and reader.options.decides and (passes := find_passes(reader)):
        passed = read_counts(reader, reader.use(passes, "passes"))
        hint = "does not add up with the failures to the row's items. Correct the counts."
        passes.refuse(passed + failures != items, hint)
    return _samples(reader, span, column, name, (times, failures, items))


def _with_blanks_explained(reader: SheetReader, column: Column, failures: FloatArray) -> FloatArray:
    """An empty count could be no failure or no record, so a key must say that it is none."""
    if not (is_blank := np.isnan(failures)).any():
        return failures
    blank = column.cells[int(is_blank.argmax())]
    if status.stated_statuses(reader.options).get("") != status.Status.SUSPENDED:
        raise reader.ask(
            f"{quoted(blank) if blank else 'the empty cell'} under {column} could be no failure, "
            "or a count that is missing. Write the count.",
            Alternative({"censored_code": ("-",)}, "an empty count is no failure"),
            line=reader.table.lines[int(is_blank.argmax())],
        )
    reader.coded.add(column)
    return np.nan_to_num(failures)


def _lists_each_item(reader: SheetReader) -> bool:
    """Tell whether the rows are single items.

    For a plan whose items are not replaced, a unit's total time is its age.
    """
    is_named = any(says(column.heading, "unit") for column in reader.unused)
    return reader.options.decides and reader.options.replacement is False and is_named


def _samples(
    reader: SheetReader,
    span: Span,
    column: Column,
    name: str,
    figures: tuple[FloatArray, FloatArray, FloatArray | None],
) -> Lives:
    """Rows that each have their own items: lots, or items inspected once."""
    times, failures, items = figures
    if items is None:
        raise reader.which("count", reader.unused, "no column counts the items in each row.")
    if (failures > items).any():
        raise reader.ask(
            f"the count under {column} is more than the lot's items. If they were repaired or "
            "replaced, multiply each time by the items, to make totals.",
            line=reader.table.lines[int(np.argmax(failures > items))],
        )
    if name == "current-status":
        span.columns[0].refuse((times == 0) & (failures > 0), "leaves no time to fail in.")
        return exposures.inspected_once(times, failures, items)
    lots = names.repeated_names(reader, of_lots=True)
    is_read_out = span.columns[0].role == "inspection" or reader.named.get("id")
    if name == "readings" or (is_read_out and not reader.options.layout):
        numbers = (
            reader.use(lots, "the lot's name").numbered() if lots else np.zeros(len(times), int)
        )
        return readings.of_lots(reader, numbers, times, failures, items)
    _try_readouts(reader, times, failures, items)
    if not reader.options.decides:
        return exposures.lots(times, failures, items)
    if lots and not reader.options.layout:
        reader.assume(f"{names.repeat_in(lots)}.", layout("lots"), layout("readings"))
    # A lot's failures were found when it was read out, and may have come at any time before.
    return exposures.inspected_once(times, failures, items)


def _as_log(reader: SheetReader) -> Alternative:
    has_n = reader.options.n or reader.having("count", "tested")
    if has_n:
        return layout("log")
    return layout("log", n=stated_size(reader).n or ITEMS)


def _find_items(reader: SheetReader) -> Column | None:
    if (count := find_count(reader)) or "count" in reader.named:
        return count
    inspected = [c for c in reader.unused if says(c.heading, "inspected") and not c.is_dated]
    return reader.only("count", inspected or reader.having("sum"))


def _names_the_rows(reader: SheetReader) -> bool:
    """A column 1, 2, 3 names nothing, unless its heading says that the rows are units."""
    return any(
        len(c.filled) == len(c.cells)
        and not c.is_dated
        and c.role not in (*TIME_ROLES, "failures")
        and (not c.numbers_the_rows or says(c.heading, "unit") or says(c.heading, "lot"))
        for c in reader.unused
    )


def _likeliest(
    reader: SheetReader, span: Span, column: Column, count: Column | None, survivors: list[Column]
) -> str:
    """By the headings. Where they leave it open, the rivals are put to the reader."""
    time = span.columns[-1]
    is_lot = any(says(c.heading, "lot") or c.role in ("celsius", "tested") for c in reader.columns)
    if count and says(count.heading, "inspected"):
        return "current-status"
    if time.role == "inspection" and (count or column.role == "fraction"):
        return "lots"
    if count or column.role == "fraction":
        return _lots_or_totals(reader, time, is_lot=is_lot or column.role == "fraction")
    if survivors:
        if is_lot and words_of(survivors[0].heading) == ["passed"]:
            return "lots"
        return "table"
    values, failures = numbers_if_any(time), numbers_if_any(column)
    rises = values is not None and len(values) > 1 and bool((np.diff(values) > 0).all())
    cause = f"the failures under {column} could be in each row's own time, or by that time."
    rivals = [layout("totals"), _as_log(reader), layout("table")]
    if is_numbered := len(column.cells) > 2 and column.numbers_the_rows:
        rivals.append(Alternative({"layout": "lifetimes"}, f"{column} only numbers the rows"))
    if _names_the_rows(reader) or "failures" in reader.named:
        return "totals"
    if reader.options.decides and reader.options.n and time.role != "total":
        cause += " It does not say how many items were on test."
        reader.assume(cause, *rivals[:2], unread="lost time")
        return "totals"
    has_status = "status" not in reader.named and status.find_status(reader)
    is_unclear = rises and time.role != "total"
    if is_unclear and not any(c.numbers_the_rows for c in reader.unused):
        raise reader.ask(cause, *rivals)
    if has_status and failures is not None and np.nanmax(failures) > 1:
        raise reader.ask(cause, *rivals)
    if is_unclear or is_numbered:
        reader.assume(cause, *rivals)
    return "totals"


def _lots_or_totals(reader: SheetReader, time: Column, *, is_lot: bool) -> str:
    cause = f"{time} could be what each of a row's items ran, or the sum over them."
    if time.role in ("total", "clock") and (not is_lot or says(time.heading, "total")):
        if is_lot and words_of(time.heading)[0] == "total":
            reader.assume(cause, layout("totals"), layout("lots"))
        return "totals"
    if unit_of(time.heading) == "hours":
        hours = numbers_if_any(time)
    else:
        hours = None
    if hours is not None and np.nanmax(hours) > _LONGEST_LOT_HOURS:
        raise reader.ask(cause, layout("totals"), layout("lots"))
    if not is_lot:
        reader.assume(cause, layout("lots"), layout("totals"))
    return "lots"


def _try_readouts(
    reader: SheetReader, times: FloatArray, failures: FloatArray, items: FloatArray
) -> None:
    """One lot read out at 168, 500 and 1000 hours must not count as three."""
    same = (items[1:] == items[:-1]) | (items[1:] == items[:-1] - failures[:-1])
    same &= times[1:] > times[:-1]
    labels = [c for c in reader.unused if is_label(c) and c.role != "derived"]
    for column in labels:
        if says(column.heading, "lot") or not column.numbers_the_rows:
            cells = np.array(column.cells)
            same &= cells[1:] == cells[:-1]
    if not reader.options.layout and len(same) and (same.any() if labels else same.all()):
        cause = "the rows could be readouts of the same items."
        if labels or reader.options.decides:
            one_log = []
        else:
            one_log = [layout("log")]
        reader.assume(cause, layout("lots"), *one_log, layout("readings"), always=True)


def is_fraction(cell: str) -> bool:
    """Tell whether a cell holds two counts, as 0/77 does."""
    return bool(_FRACTION.fullmatch(cell))


def read_fractions(
    reader: SheetReader, column: Column, *, may_be_open: bool = False
) -> tuple[FloatArray, FloatArray]:
    """The failures and the items, from cells such as 0/77."""
    pairs = {}
    for cell in column.distinct:
        if found := _FRACTION.fullmatch(cell):
            pairs[cell] = float(found[1]), float(found[2])
        elif may_be_open and is_empty(cell):
            pairs[cell] = np.nan, np.nan
        else:
            raise column.fault_in(cell, "is not failures over items, such as 0/77.")
    first, second = np.array([pairs[cell] for cell in column.cells]).T
    words = words_of(column.heading)
    says_pass = [word.startswith(("pass", "good", "ok")) for word in words] or [False]
    if says_pass[0] and says(column.heading, "failure"):
        failures, items = second, first + second
    elif says_pass[0]:
        failures, items = second - first, second
    elif any(says_pass):
        failures, items = first, first + second
    elif (first > second).any() and not (first < second).any():
        failures, items = second, first
    else:
        failures, items = first, second
    column.refuse(failures < 0, "is not passes over items, such as 77/77.")
    if not says(column.heading, "failure") and (failures > items / 2).any():
        raise reader.fault(f"{column} could count passes or failures. Head it Fail/SS or Pass/SS.")
    shown = int(np.argmin(np.isnan(failures)))
    sample = f" ({column.cells[shown]} = {failures[shown]:.0f} failed)" if column.filled else ""
    reader.used[column] = f"failures and items{sample}"
    reader.understand(column)
    return failures, checked_counts(column, items)


def _table(
    reader: SheetReader,
    times: FloatArray,
    failures: FloatArray,
    found: list[Column],
    items: FloatArray | None,
) -> Lives:
    survivors: FloatArray = np.zeros(len(times))
    for column in found:
        counts = read_counts(reader, reader.use(column, "suspended"), may_be_open=True)
        survivors = survivors + np.nan_to_num(counts)
    if items is not None:
        survivors = items - failures
        if (survivors < 0).any():
            raise reader.fault("a row has more failures than items. Correct it.")
    elif not found:
        reader.remarks.append("No column counts suspensions, so every item failed.")
    return exposures.two_sides(times, failures, times, survivors, "table")
