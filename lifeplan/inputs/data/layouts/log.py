"""Inspection logs: a row for each inspection, with the failures that it found."""

import numpy as np

from lifeplan import limits
from lifeplan.core.arrays import FloatArray
from lifeplan.core.inference.life_data import sample_from_log
from lifeplan.inputs.data.ambiguity.rivals import ITEMS
from lifeplan.inputs.data.ambiguity.unused import is_label
from lifeplan.inputs.data.columns import names, status
from lifeplan.inputs.data.columns.column import OPEN_ENDS, Column
from lifeplan.inputs.data.columns.figures import numbers_if_any, read_counts, read_times
from lifeplan.inputs.data.columns.modes import read_modes
from lifeplan.inputs.data.layouts.titles import stated_size
from lifeplan.inputs.data.reader import Alternative, SheetReader
from lifeplan.inputs.data.reading import InspectionLog, Lives
from lifeplan.inputs.headings import TIME_ROLES, is_remark, role_of, says, without, words_of
from lifeplan.inputs.tables.notation import UNSAVED, is_number


def is_log(reader: SheetReader) -> bool:
    """Tell whether the file is a log of inspections."""
    options = reader.options
    if options.layout or options.mode_columns:
        return options.layout in (None, "log")
    time = reader.named.get("time")
    clocks = reader.having(*TIME_ROLES)
    # Beside a column of times, "Inspected" counts items.
    marks = [
        c for c in reader.having("inspection") if not (clocks and says(c.heading, "inspected"))
    ]
    is_inspection = marks or (time and time.role == "inspection")
    if is_inspection and _lists_own_items(reader):
        return False
    if options.n is None or options.decides:
        return bool(is_inspection and (options.n or not time))
    counts_failures = reader.having("failures", "sum") or reader.named.get("failures")
    has_own_items = reader.having("count", "tested", "censored", "status", "event") and not time
    return bool(is_inspection or (counts_failures and not has_own_items))


def _lists_own_items(reader: SheetReader) -> bool:
    """Whether the rows are readings of named items or lots, or say how many items each tested."""
    counts_failures = reader.having("failures", "failed", "fraction")
    if not counts_failures:
        return names.repeated_names(reader) is not None and status.has_statuses(reader)
    if not reader.having("count", "tested", "fraction"):
        return False
    lots = names.repeated_names(reader, of_lots=True)
    has_lots = lots is not None and len(lots.distinct) > 1
    options = reader.options
    expects_items = options.decides and not options.replacement and options.planned_until is None
    return has_lots or expects_items


def read_log(reader: SheetReader) -> Lives:
    """The lives behind a log of the failures that each inspection found."""
    clocks = reader.having(*TIME_ROLES)
    marks = reader.having("inspection")
    reader.reserved += [
        c for c in marks if clocks and (c.numbers_the_rows or says(c.heading, "inspected"))
    ]
    time = reader.find("time", "inspection") or reader.find("time", *TIME_ROLES)
    if time is None:
        raise reader.which("time", reader.unused, "no heading is known as the inspections' times.")
    n = reader.options.n
    if n is None or reader.options.decides:  # a verdict is on the items that the sheet shows
        n = _items_in_file(reader) or n
    if n is None:
        raise reader.ask(
            "this is an inspection log, which needs the number of items put on test, and "
            "replace_until if failed items were replaced.",
            Alternative({"n": stated_size(reader).n or ITEMS}, "a row is an inspection"),
        )
    times = read_times(reader, reader.use(time, "inspection times"))
    in_file = _replacements_in_file(reader)
    total, modes = _count_columns(reader)
    mode = None if modes else reader.find("mode")
    found = _found(reader, total, modes)
    reader.failed_rows = np.asarray(found.any(axis=1))
    time.refuse((times == 0) & reader.failed_rows, "leaves no time to fail in.")
    steps = np.diff(times, prepend=-1.0)
    hint = "is not after the inspection above. Give the time since the test began, in order."
    time.refuse(steps <= 0 if mode is None else steps < 0, hint)

    mode_names = tuple(column.heading for column in modes)
    rows = np.flatnonzero((steps > 0) & (times > 0))
    if mode is not None:
        places, mode_names = read_modes(reader.use(mode, "mode"), found.sum(axis=1) > 0)
        if mode_names:
            found = found * (places[:, None] == np.arange(len(mode_names)))
    if not len(rows):
        raise time.fault(0, "is the only inspection, and no time had passed.")
    found = np.add.reduceat(found, rows)

    if in_file is None:
        until = reader.options.replace_until or reader.options.planned_until
    else:
        until = in_file
    replaced = min(len(rows) if until == "all" else int(until or 0), len(rows) - 1)
    failures = found.sum(axis=1)
    on_test = n - np.concatenate((np.zeros(replaced + 1), np.cumsum(failures[replaced:-1])))
    if (too_many := failures > on_test).any():
        at = int(np.argmax(too_many))
        raise reader.table.fault(
            reader.table.lines[rows[at]],
            f"{failures[at]:.0f} failures, but only {on_test[at]:.0f} items were on test. Check "
            '--n and --replace-until; and head a running total "Cumulative failures".',
        )
    replacements = float(found[:replaced].sum())
    return Lives(
        sample_from_log(times[rows], found, n, replaced, mode_names),
        "log",
        items=np.array([n + replacements]),
        replaced=replacements > 0,
        inspections=InspectionLog(times[rows], failures / np.maximum(on_test, 1), n, replaced),
    )


def _replacements_in_file(reader: SheetReader) -> int | None:
    """Read which inspections replaced items.

    A column headed "Replaced" says yes at each inspection where failed items were replaced.
    """
    column = next((c for c in reader.unused if words_of(c.heading) == ["replaced"]), None)
    if column is None or reader.options.replace_until is not None:
        return None
    answers = np.array([cell.lower() for cell in column.cells])
    if not np.isin(answers, ("yes", "no")).all():
        return None
    until = int((answers == "yes").sum())
    reader.understand(column)
    reader.use(column, "replacements").refuse(
        (answers == "no") & (np.arange(len(answers)) < until),
        "comes before a yes. Replacements can only stop, not start again.",
    )
    return until


def _items_in_file(reader: SheetReader) -> int | None:
    """A column such as "Sample size" starts at n."""
    sizes = reader.having("tested")
    if reader.having("failures", "failed"):
        sizes += reader.having("count")
    if len(sizes) != 1:
        return None
    return int(read_counts(reader, reader.use(sizes[0], "items on test"))[0]) or None


def _found(reader: SheetReader, total: Column | None, modes: list[Column]) -> FloatArray:
    """The new failures, with a row for each line and a column for each mode."""
    counted = modes + ([] if total is None else [total])
    found: FloatArray = np.column_stack([read_counts(reader, c, may_be_open=True) for c in counted])
    counted[0].refuse(np.asarray(np.isnan(found).all(axis=1)), "is not a count. Write 0 for none.")
    found, is_named = np.nan_to_num(found), reader.named.keys() & {"count", "failures"}
    for place, column in enumerate(counted):
        meaning = "failures" if column is total else "a mode's failures"
        new = np.diff(found[:, place], prepend=0.0)
        if says(column.heading, "cumulative"):
            column.refuse(new < 0, "is less than the running total above it. Correct one.")
            found[:, place], meaning = new, f"a running total of {meaning}"
        elif (
            len(counted) == 1
            and _never_falls(new)
            and not is_named
            and "new" not in words_of(column.heading)
        ):
            reader.assume(
                f'{column} never falls. Head a running total "Cumulative failures".',
                Alternative(column.key("failures"), "it counts the new failures"),
                unread="anything",
            )
        reader.use(column, meaning)
    if not modes or total is None:
        return found
    hint = "is not the sum of the modes. Correct it, or name the modes with --mode-columns."
    total.refuse(found[:, :-1].sum(axis=1) != found[:, -1], hint)
    return found[:, :-1]


def _never_falls(steps: FloatArray) -> bool:
    return bool(len(steps) > 2 and (steps >= 0).all() and steps[1:].any())


def _count_columns(reader: SheetReader) -> tuple[Column | None, list[Column]]:
    """The column of all failures, if there is one, and those of the modes."""
    if headings := reader.options.mode_columns:
        return None, list(dict.fromkeys(map(reader.headed, headings)))
    if total := reader.named.get("failures") or reader.named.get("count"):
        return total, []
    total, modes, running = _by_headings(reader)
    if total is None and len(modes) == 1 and modes[0].role in ("count", "number"):
        return modes[0], []
    if total is None and not modes and (total := reader.only("count", running)) is None:
        raise reader.which("failures", reader.unused, "no heading is known as the failures.")
    if total is not None and len(modes) == 1:
        if _is_plain(total):
            return (total, [])
        return (None, sorted([total, *modes], key=lambda c: c.place))
    if len(modes) > limits.MODES:
        raise reader.fault(f"more modes than the limit of {limits.MODES}. Group them.")
    return total, modes


def _by_headings(reader: SheetReader) -> tuple[Column | None, list[Column], list[Column]]:
    """The total, the modes, and any running totals."""
    totals = reader.having("failures", "failed", "sum")
    running = [column for column in totals if says(column.heading, "cumulative")]
    totals = [column for column in totals if column not in running]
    # "Seal failures" and "Motor failures" are modes.
    whole = [c for c in totals if len(totals) == 1 or c.role != "failures" or _is_plain(c)]
    total = reader.only("count", whole)
    modes = [
        c for c in reader.unused if c is not total and c not in running and _is_mode(reader, c)
    ]
    if any(not says(column.heading, "cumulative") for column in modes):
        modes = [column for column in modes if not says(column.heading, "cumulative")]
    return total, modes, running


def _is_plain(column: Column) -> bool:
    """Whether its heading says no more than failures, or their number."""
    rest = without("items", without("failure", without("how many", words_of(column.heading))))
    return not rest or rest in (["new"], ["found"]) or role_of(" ".join(rest)) is not None


def _is_mode(reader: SheetReader, column: Column) -> bool:
    heading = column.heading
    if says(heading, "withdrawals") and set(column.distinct) - OPEN_ENDS - {"0"}:
        raise reader.ask(
            f"{column} takes items off test, which a log cannot hold. Write the data as intervals.",
            *_with_or_without(reader, column)[1:],
        )
    passed_over = (*TIME_ROLES, "inspection", "mode", "tested", "celsius", "derived", "downtime")
    if column.role in passed_over or column.is_dated or not heading:
        return False
    if says(heading, "not failures") or says(heading, "withdrawals"):
        return False
    if not any(is_number(cell) or cell == UNSAVED for cell in column.filled):
        return not column.filled and not is_remark(heading) and not reader.having("failures", "sum")
    return _holds_counts(reader, column)


def _holds_counts(reader: SheetReader, column: Column) -> bool:
    """Whether its numbers could count failures, and are not a condition or a row's number."""
    heading, values = column.heading, numbers_if_any(column)
    has_none = values is not None and not (values > 0).all()
    is_steady = len(column.distinct) == 1 < len(column.cells) and not has_none
    if says(heading, "condition") and (is_steady or (values is not None and np.nansum(values % 1))):
        return False
    if (is_remark(heading) and not has_none) or (len(column.cells) > 2 and column.numbers_the_rows):
        return False
    cause = f"{column} could count the failures of a mode, or not."
    if is_remark(heading) or (says(heading, "condition") and not has_none):
        raise reader.ask(cause, *_with_or_without(reader, column))
    if is_steady and len(column.cells) > 2 and column.role != "failures":
        reader.assume(cause, *_with_or_without(reader, column))
    return True


def _with_or_without(reader: SheetReader, column: Column) -> list[Alternative]:
    counts = [
        other.heading
        for other in reader.unused
        if other.role in (None, "failures", "failed")
        and (other is column or not (is_label(other) or says(other.heading, "not failures")))
        and numbers_if_any(other) is not None
    ]
    rest = tuple(heading for heading in counts if heading != column.heading)
    alternatives = [Alternative({"mode_columns": (*rest, column.heading)}, f"{column} is a mode")]
    if rest:
        alternatives.append(Alternative({"mode_columns": rest}, f"{column} is not used"))
    return alternatives
