"""Files that count failures: totals, lots and life tables."""

import re

import numpy as np

from lifeplan.core.arrays import Floats
from lifeplan.inputs.data import exposures, status
from lifeplan.inputs.data.doubts import is_bystander, is_numbering
from lifeplan.inputs.data.figures import checked_counts, numbers_if_any, read_counts
from lifeplan.inputs.data.lives import find_count
from lifeplan.inputs.data.reading import Lives
from lifeplan.inputs.data.spans import Span, read_span
from lifeplan.inputs.data.survey import Column, Survey
from lifeplan.inputs.headings import says, unit_of, words_of

_LONGEST_LOT_HOURS = 200_000
_FRACTION = re.compile(r"(\d{1,9}) ?(?:/|of) ?(\d{1,9})", re.ASCII)


def find_failures(survey: Survey) -> Column | None:
    """The column that counts failures, as against one that marks a life as failed or not."""
    layout = survey.options.layout
    if "failures" in survey.named:
        return survey.named["failures"]
    if layout in ("lifetimes", "intervals", "repairs") or (
        survey.named.get("status") and not layout
    ):
        return None
    counting = [c for c in survey.having("failures", "failed") if numbers_if_any(c) is not None]
    coded = survey.options.failed_code or survey.options.censored_code
    has_survivors = any(numbers_if_any(c) is not None for c in survey.having("censored"))
    found = survey.having("fraction") or [
        column
        for column in counting
        if column.role == "failures"
        or layout
        or has_survivors
        or survey.having("tested")
        or not (coded or status.codes_in(column) & {"0", "1"} == status.codes_in(column) != set())
    ]
    if not found and (layout or not survey.having(*status.STATUS_ROLES, "category", "mode")):
        found = [c for c in survey.having("repairs") if numbers_if_any(c) is not None]
    plain = [column for column in found if not says(column.heading, "cumulative")]
    return survey.only("failures", plain or found)


def read_tallies(survey: Survey, span: Span, column: Column) -> Lives:
    survey.use(column, "failures")
    count = None if column.role == "fraction" else _find_items(survey)
    survivors = [c for c in survey.having("censored") if numbers_if_any(c) is not None]
    layout = survey.options.layout or _layout(survey, span, column, count, survivors)
    if span.kind == "interval" and layout == "table":
        raise survey.fault("a table needs one column of times. Name it with --time-column.")
    meaning = {"table": "time", "lots": "the time of each item", "totals": "total time"}[layout]
    times, marked = read_span(survey, span, meaning)
    if marked is not None and span.kind == "time":
        span.columns[0].refuse(marked, "marks a survivor, but failures are counted. Drop the mark.")
    items: Floats | None
    if column.role == "fraction":
        failures, items = _fractions(survey, column)
    else:
        failures = read_counts(survey, column, may_be_open=layout == "table")
        is_used = count and (layout != "table" or not survivors)
        items = read_counts(survey, survey.use(count, "items")) if count and is_used else None
    if says(column.heading, "cumulative"):
        raise survey.fault(
            f"{column} is a running total. For the readouts of one test give --layout log and --n; "
            "otherwise count each row's own failures."
        )
    if layout == "table":
        return _table(survey, times, np.nan_to_num(failures), survivors, items)
    if layout == "totals":
        _doubt_other_counts(survey, is_settled=items is not None or bool(survey.options.layout))
        return exposures.totals(times, failures, items)
    if items is None and len(survivors) == 1:
        items = failures + read_counts(survey, survey.use(survivors[0], "survivors"))
    if items is None:
        raise survey.fault("lots need the number of items in each. Name it with --count-column.")
    column.refuse(
        failures > items,
        "is more than the lot's items. If they were repaired or replaced, multiply each time by "
        "the items and give --layout totals.",
    )
    _doubt_readouts(survey, times, failures, items)
    return exposures.lots(times, failures, items)


def _find_items(survey: Survey) -> Column | None:
    count = find_count(survey)
    if count is None and "count" not in survey.named:
        return survey.only("count", survey.having("sum"))
    values = numbers_if_any(count) if count and count.role == "number" else None
    is_names = values is not None and "count" not in survey.named and is_numbering(values)
    return None if is_names else count


def _layout(
    survey: Survey, span: Span, column: Column, count: Column | None, survivors: list[Column]
) -> str:
    time = span.columns[-1]
    is_lot = any(says(c.heading, "lot") or c.role in ("celsius", "tested") for c in survey.columns)
    if count or column.role == "fraction":
        if time.role in ("total", "clock") and (not is_lot or says(time.heading, "total")):
            if is_lot and words_of(time.heading)[0] == "total":
                _doubt_lots(survey, time, "the sum over the row's items", "lots", "totals")
            return "totals"
        hours = numbers_if_any(time) if unit_of(time.heading) == "hours" else None
        if hours is not None and np.nanmax(hours) > _LONGEST_LOT_HOURS:
            raise survey.fault(
                f"{time} is very long for one item. If it is the sum over a row's items, give "
                "--layout totals; if each ran that long, --layout lots."
            )
        if not is_lot and column.role != "fraction":
            _doubt_lots(survey, time, "what each of the row's items ran", "totals", "lots")
        return "lots"
    if survivors:
        return "lots" if is_lot and words_of(survivors[0].heading) == ["passed"] else "table"
    values, failures = numbers_if_any(time), numbers_if_any(column)
    rises = values is not None and len(values) > 1 and bool((np.diff(values) > 0).all())
    named = any(len(c.filled) == len(c.cells) and not c.is_dated for c in survey.unused)
    state = None if "status" in survey.named else status.find_status(survey)
    is_unclear = rises and not named and time.role != "total" and "failures" not in survey.named
    if is_unclear or (state and failures is not None and np.nanmax(failures) > 1 and not named):
        raise survey.fault(
            f"{column} could count the failures in each row's own total time (--layout totals), "
            "at that time (--layout table), or in an inspection log (--layout log, with --n). "
            "Say which."
        )
    return "totals"


def _doubt_lots(survey: Survey, time: Column, taken: str, other: str, own: str) -> None:
    survey.doubt(
        f"{time} is read as {taken}. If not, give --layout {other}; if so, --layout {own}."
    )


def _doubt_other_counts(survey: Survey, *, is_settled: bool) -> None:
    """Totals would be lots if some column counted the items."""
    for column in [] if is_settled or "count" in survey.named else survey.unused:
        values = None if column.role or is_bystander(column) else numbers_if_any(column)
        if values is not None and not is_numbering(values) and not np.nansum(values % 1):
            survey.doubt(
                f"{column} is not used. If it counts items that each ran the row's time, give "
                f"{column.flag('count')}; if not, --count-column none."
            )


def _doubt_readouts(survey: Survey, times: Floats, failures: Floats, items: Floats) -> None:
    """One lot read out at 168, 500 and 1000 hours must not count as three."""
    same = (items[1:] == items[:-1]) | (items[1:] == items[:-1] - failures[:-1])
    same &= times[1:] > times[:-1]
    labels = [c for c in survey.unused if is_bystander(c) and c.role != "derived"]
    for column in labels:
        cells = np.array(column.cells)
        same &= cells[1:] == cells[:-1]
    if not survey.options.layout and len(same) and (same.any() if labels else same.all()):
        survey.doubt(
            "each row is read as a lot of its own. If rows are readouts of the same items, keep "
            "each lot's last with all its failures, or give --layout log; if not, --layout lots."
        )


def _fractions(survey: Survey, column: Column) -> tuple[Floats, Floats]:
    pairs = {}
    for cell in column.distinct:
        if not (found := _FRACTION.fullmatch(cell)):
            raise column.fault_in(cell, "is not failures over items, such as 0/77.")
        pairs[cell] = float(found[1]), float(found[2])
    first, second = np.array([pairs[cell] for cell in column.cells]).T
    words = words_of(column.heading)
    says_pass = [word.startswith(("pass", "good", "ok")) for word in words] or [False]
    if says_pass[0] and says(column.heading, "failure"):
        failures, items = second, first + second
    elif says_pass[0]:
        failures, items = second - first, second
    elif any(says_pass):
        failures, items = first, first + second
    elif (first > second).any() and (first >= second).all():
        failures, items = second, first
    else:
        failures, items = first, second
    column.refuse(failures < 0, "is not passes over items, such as 77/77.")
    if not says(column.heading, "failure") and (failures > items / 2).any():
        raise survey.fault(f"{column} could count passes or failures. Head it Fail/SS or Pass/SS.")
    survey.used[column] = f"failures and items ({column.cells[0]} = {failures[0]:.0f} failed)"
    return failures, checked_counts(column, items)


def _table(
    survey: Survey, times: Floats, failures: Floats, found: list[Column], items: Floats | None
) -> Lives:
    survivors: Floats = np.zeros(len(times))
    for column in found:
        counts = np.nan_to_num(
            read_counts(survey, survey.use(column, "suspended"), may_be_open=True)
        )
        is_left = len(counts) > 1 and (np.diff(counts) == -failures[1:]).all() and counts[:-1].any()
        if is_left and failures[1:].any():
            raise survey.fault(
                f"{column} seems to count the items still on test, not those taken off. For an "
                f"inspection log give --layout log --n {counts[0] + failures[0]:.0f}; otherwise "
                "keep only the last of those counts."
            )
        survivors = survivors + counts
    if items is not None:
        survivors = items - failures
        if (survivors < 0).any():
            raise survey.fault("a row has more failures than items. Correct it.")
    elif not found:
        survey.remarks.append("No column counts suspensions, so every item failed.")
    return exposures.two_sides(times, failures, times, survivors, "table")
