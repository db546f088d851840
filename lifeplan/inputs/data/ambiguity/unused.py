"""Columns that the reading did not use, and the rival readings in which they count."""

import numpy as np

from lifeplan.core.arrays import FloatArray, IntArray
from lifeplan.inputs import vocabulary
from lifeplan.inputs.data.columns import free_text, relevance, status
from lifeplan.inputs.data.columns.column import OPEN_ENDS, Column, shown
from lifeplan.inputs.data.columns.figures import numbers_if_any
from lifeplan.inputs.data.columns.measured import is_quantity
from lifeplan.inputs.data.columns.status import ALL_FAILED, Status, code_of
from lifeplan.inputs.data.reader import Alternative, SheetReader, words_counted
from lifeplan.inputs.headings import TIME_ROLES, is_remark, says, stress_of, unit_of
from lifeplan.inputs.tables.notation import UNSAVED, is_number
from lifeplan.inputs.words import finder

_MEANINGS = {"count": "counts items", "failures": "counts failures", "entry": "is the age at entry"}


def is_label(column: Column) -> bool:
    """Whether its heading says that it is a name, a remark or a quantity other than a count."""
    heading = column.heading
    if column.role not in (None, "category", "celsius"):
        return column.role in ("derived", "downtime")
    is_named = is_remark(heading) or says(heading, "unit") or says(heading, "lot")
    return (
        is_quantity(column)
        or says(heading, "trait")
        or bool(heading and is_named and not column.role)
    )


def statuses_from_other_columns(reader: SheetReader) -> IntArray | None:
    """Look for survivors in the other columns, when none is a status."""
    found = None
    for column in reader.unused:
        if column is reader.by or column.role in ("derived", "celsius", "start date"):
            continue
        as_status = Alternative(column.key("status"), f"{column} is the status")
        may_mark = column.is_dated or any(says(column.heading, c) for c in ("complaint", "failure"))
        if not column.is_dated and _is_coded(column):
            raise reader.ask(f"{column} looks like a status.", as_status, ALL_FAILED)
        if status.is_two_way(codes := status.codes_in(column)) or codes == {"1", "2"}:
            _try_codes(reader, column)
        elif found is None and not column.is_dated:
            found = _from_remarks(reader, column)
        if may_mark and column not in reader.used and column.has_gaps and column.filled:
            cause = f"{column} is empty in some rows, whose items may not have failed."
            reader.assume(cause, ALL_FAILED, as_status)
        if column not in reader.used:
            column.forget()
    return found


def _is_coded(column: Column) -> bool:
    if says(column.heading, "trait") or relevance.marks_relevance(column):
        return False
    codes, known = status.codes_in(column) - {""}, status.known_statuses()
    statuses = {known.get(code) for code in codes}
    is_coded = status.is_two_way(codes) or (None not in statuses and len(statuses) > 1)
    is_numbered = codes == {"1", "2"} and not is_label(column) and not column.numbers_the_rows
    return is_coded or is_numbered


def _try_codes(reader: SheetReader, column: Column) -> None:
    """Two codes could be a status, though the heading says that they are something else."""
    if column.numbers_the_rows or relevance.marks_relevance(column):
        return
    each = (status.as_survivors(reader, [cell], column.key("status")) for cell in column.filled)
    reader.assume(f"{column} could be a status.", ALL_FAILED, *each)


def _from_remarks(reader: SheetReader, column: Column) -> IntArray | None:
    texts = [cell for cell in column.distinct if not cell[-1:].isdecimal()]
    codes = {cell: code_of(cell) for cell in texts}
    hints = finder(vocabulary.SURVIVAL_HINTS)
    cause = f"{column} could be a status."

    def surviving(cells: list[str]) -> Alternative:
        return status.as_survivors(reader, cells, column.key("status"))

    if survivors := [cell for cell, code in codes.items() if status.says_survived(code)]:
        reader.coded.add(reader.use(column, "status"))
        others = [cell for cell in column.distinct if cell not in survivors]
        is_plain = reader.options.decides and all(map(free_text.speaks_of_failure, others))
        if not is_plain:
            reader.assume(cause, surviving(survivors), ALL_FAILED)
        statuses = dict.fromkeys(column.distinct, Status.FAILED)
        return status.by_row(column, statuses | dict.fromkeys(survivors, Status.SUSPENDED))
    # A verdict's sheet may well have nothing but survivors, and so only one word.
    fewest = 1 if reader.options.decides and column.filled and not is_label(column) else 2
    is_few = fewest <= len(texts) == len(column.distinct) <= min(3, len(column.cells) - 1)
    is_reason = says(column.heading, "reason") and len(texts) > 1
    if hinted := [cell for cell, code in codes.items() if hints.search(code)]:
        reader.assume(cause, ALL_FAILED, *map(surviving, status.selections(hinted)))
    elif is_reason or column.role == "category" or (is_few and not stress_of(column.heading)):
        each = (surviving([cell]) for cell in column.filled[:6])
        reader.assume(
            cause,
            ALL_FAILED,
            *each,
            unread="anything" if is_reason else None,
            shows=words_counted(column),
        )
    return None


def try_unused_numbers(reader: SheetReader, times: FloatArray, roles: list[str]) -> None:
    """Offer each unused column of numbers in these roles, of count, failures and entry."""
    found: list[tuple[str, Column]] = []
    for column in reader.unused:
        if column.is_dated or column is reader.by or _is_apart(reader, column):
            continue
        # A verdict lists what it does not use. An estimate can only warn, so it trusts no heading.
        if is_label(column) and (reader.options.decides or _is_a_level(column)):
            continue
        first = reader.table.text(column.place)[:100].partition("\0")[0]
        if is_label(column) and first.lower() not in OPEN_ENDS and not is_number(first):
            continue  # which spares a look at a million serial numbers
        if UNSAVED in column.distinct and not is_label(column):
            raise column.fault_in(UNSAVED, "")
        if (values := numbers_if_any(column)) is not None:
            fitting = _fitting_roles(reader, column, values, times)
            if is_label(column):
                fitting &= set() if _are_names(column, values) else {"count"}
            found += [(r, column) for r in roles if r in fitting and r not in reader.named]
        column.forget()
    if found:
        none = {f"{role}_column": "none" for role, _ in found}
        names = shown(dict.fromkeys(column for _, column in found))
        reader.assume(
            f"the numbers under {names} could change the answer.",
            Alternative(none, "those numbers are not used"),
            *(Alternative(none | c.key(role), f"{c} {_MEANINGS[role]}") for role, c in found),
        )


def _is_a_level(column: Column) -> bool:
    """Whether it has a unit, or is a stress, whose pooled levels get a warning of their own."""
    return bool(stress_of(column.heading) or (column.has_own_unit and "°" in column.heading))


def _are_names(column: Column, values: FloatArray) -> bool:
    """Whether the numbers all differ, and are consecutive or are long and of one length."""
    lengths = set(map(len, column.cells))
    is_consecutive = (np.diff(np.sort(values)) == 1).all()
    return not column.has_repeats and (is_consecutive or (len(lengths) == 1 and min(lengths) > 2))


def _is_apart(reader: SheetReader, column: Column) -> bool:
    """Cycles, say, where hours were chosen. Other hours could still be where each life starts."""
    chosen = reader.named.get("time")
    if column.role not in TIME_ROLES or chosen is None:
        return column.role in status.STATUS_ROLES
    return len({unit_of(column.heading), unit_of(chosen.heading)} - {None}) > 1


def _fitting_roles(
    reader: SheetReader, column: Column, values: FloatArray, times: FloatArray
) -> set[str]:
    known = ~np.isnan(values)
    seen = values[known]
    is_numbering = len(seen) > 2 and bool((np.diff(seen) == 1).all())
    if seen.min() < 0 or not seen.any() or is_numbering or column.role in ("total", "clock"):
        return set()
    is_distinct = len(seen) > 3 and len(np.unique(seen)) == len(seen)
    is_serial = is_distinct and seen.min() > 20 and seen.max() < 10 * seen.min()
    beside_totals = any(other.role == "total" for other in reader.used)
    may_count = not (seen % 1).any() and column.role != "time"
    may_be_failures = seen.min() == 0 or column.role in ("failures", "repairs") or beside_totals
    is_sizeable = seen.max() > 0.05 * np.median(times) and seen.min() < seen.max()
    fits = {
        "count": may_count and seen.max() > 1 and not is_serial and known.all(),
        "failures": may_count and may_be_failures and not is_serial,
        "entry": (seen <= times[known]).all()
        and (is_sizeable or column.role in ("start", "lower")),
    }
    return {role for role, holds in fits.items() if holds}
