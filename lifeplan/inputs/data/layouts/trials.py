"""Pass/fail trials: a row for each, or counts of those tried, passed and failed."""

from __future__ import annotations

import numpy as np

from lifeplan import limits
from lifeplan.core.arrays import FloatArray
from lifeplan.core.inference.life_data import NO_MODE, Sample
from lifeplan.inputs.data.columns import measured, names, relevance, results, status
from lifeplan.inputs.data.columns.column import Column
from lifeplan.inputs.data.columns.figures import numbers_if_any, read_counts
from lifeplan.inputs.data.columns.status import Status
from lifeplan.inputs.data.layouts.lives import find_count
from lifeplan.inputs.data.layouts.tallies import find_passes, read_fractions
from lifeplan.inputs.data.reader import Alternative, SheetReader
from lifeplan.inputs.data.reading import Lives
from lifeplan.inputs.headings import TIME_ROLES, says, unit_of, words_of
from lifeplan.inputs.units import hours_in
from lifeplan.inputs.vocabulary import OTHER_UNITS


def lists_each_trial(reader: SheetReader) -> bool:
    """Tell whether every trial has a row. A running test's log may list only those that failed."""
    options = reader.options
    if options.layout:
        return False
    if options.needs == "counts" or reader.table.blank_rows:
        return True
    return all(_has_every_number(column) for column in reader.columns if _is_clock(reader, column))


def _is_clock(reader: SheetReader, column: Column) -> bool:
    """Whether it could give the number of each row's trial. A time that was measured cannot."""
    if column is reader.named.get("time"):
        return True
    if says(column.heading, "trials") and reader.having("failures", "failed"):
        return False  # it counts the trials in each row
    unit = unit_of(column.heading)
    if "trial" in words_of(column.heading) or (unit in OTHER_UNITS and column.role in TIME_ROLES):
        return not (hours_in(unit) or column.has_own_unit)
    if column.role not in TIME_ROLES or unit or column.has_own_unit:
        return False
    return _is_a_log(reader, column)


def _is_a_log(reader: SheetReader, clock: Column) -> bool:
    """Whether the rows are the failures at whole trials, and at most one that reads the clock."""
    scratch, numbers = reader.scratch(), numbers_if_any(clock)
    if numbers is not None and np.nansum(numbers % 1):
        return False
    if (column := status.find_status(scratch)) is None:
        return True
    return bool(
        (status.read_status(scratch, column, may_be_blank=True) != Status.FAILED).sum() <= 1
    )


def _has_every_number(column: Column) -> bool:
    """Whether it has 1, 2, 3 and so on with none left out, or holds names that are not numbers."""
    numbers = numbers_if_any(column)
    if numbers is None:
        return not any(cell[0].isdecimal() or cell[0] == ">" for cell in column.filled)
    return set(numbers.tolist()) == set(range(1, len(column.distinct) + 1))


def read_trials(reader: SheetReader) -> Lives:
    """Read pass/fail trials, each as one unit of time on a clock that they share."""
    tried, failures = _tried_and_failed(reader)
    reader.failed_rows = failures > 0
    if (left_out := relevance.not_relevant(reader, failures > 0)) is not None:
        tried, failures = tried - failures * left_out, failures * ~left_out
    tried, failures = _each_name_once(reader, tried, failures)
    if failures.sum() > limits.FAILURES:
        raise reader.fault(f"it has more failures than the limit of {limits.FAILURES:,}.")
    # A row does not say which of its trials failed. They may have come first, or last.
    rows = np.repeat(np.arange(len(tried)), failures.astype(int))
    rank = np.arange(len(rows)) + 1 - (failures.cumsum() - failures)[rows]
    earliest = (tried.cumsum() - tried)[rows] + rank
    latest = earliest + (tried - failures)[rows]
    total = tried.sum()
    lower, upper, entry = (np.append(latest, end) for end in (total, np.inf, 0.0))
    sample = Sample(lower, upper, np.ones(len(lower)), np.full(len(lower), NO_MODE), (), entry)
    if (earliest < latest).any():
        last_seen = np.append(earliest, total)
    else:
        last_seen = None
    items = np.append(0 * latest, total)
    return Lives(sample, "trials", np.append(rows, 0), items, started=entry, last_seen=last_seen)


def _tried_and_failed(reader: SheetReader) -> tuple[FloatArray, FloatArray]:
    """The trials and the failures in each row."""
    if fractions := reader.only("failures", reader.having("fraction")):
        failures, tried = read_fractions(reader, fractions)
        return tried, failures
    count = _find_trials(reader)
    passes = find_passes(reader)
    failed = _find_failures(reader)
    if reader.named.get("status") or len([c for c in (count, passes, failed) if c]) < 2:
        return _by_status(reader, count)

    def read(column: Column | None, meaning: str) -> FloatArray | None:
        if not column:
            return None
        return read_counts(reader, reader.use(column, meaning))

    return _completed(
        read(count, "trials"), read(passes, "passes"), read(failed, "failures"), reader
    )


def _completed(
    tried: FloatArray | None,
    passed: FloatArray | None,
    failures: FloatArray | None,
    reader: SheetReader,
) -> tuple[FloatArray, FloatArray]:
    """Work out the third of the three counts from any two."""
    if tried is None:
        assert passed is not None and failures is not None
        return passed + failures, failures
    if failures is None:
        assert passed is not None
        failures = tried - passed
    is_wrong = (failures < 0) | (failures > tried)
    if passed is not None:
        is_wrong |= passed + failures != tried
    if is_wrong.any():
        line = reader.table.lines[int(is_wrong.argmax())]
        hint = "the passes and the failures do not add up to the row's trials. Correct the counts."
        raise reader.table.fault(line, hint)
    return tried, failures


def _find_trials(reader: SheetReader) -> Column | None:
    if "count" in reader.named:
        return reader.named["count"]
    headed = [column for column in reader.unused if says(column.heading, "trials")]
    counting = [c for c in headed if numbers_if_any(c) is not None and c.role != "failures"]
    counting = [c for c in counting if not status.says_passed(c.heading)]
    return find_count(reader) or reader.only("count", counting or reader.having("sum"))


def _find_failures(reader: SheetReader) -> Column | None:
    if "failures" in reader.named:
        return reader.named["failures"]
    headed = reader.having("failures", "failed")
    return reader.only("failures", [c for c in headed if numbers_if_any(c) is not None])


def _by_status(reader: SheetReader, count: Column | None) -> tuple[FloatArray, FloatArray]:
    """All the trials in a row share its result. One that was taken off test is no trial."""
    tried: FloatArray = np.ones(len(reader.table.lines))
    if count:
        tried = read_counts(reader, reader.use(count, "trials"))
    column = status.find_status(reader) or reader.only("status", reader.having("failures"))
    if column:
        statuses = status.read_status(reader, column, may_be_blank=True)
        status.try_other_coding(reader, column, np.zeros(len(tried)))
    elif reader.options.pass_if:
        statuses = np.full(len(tried), Status.SUSPENDED)
    else:
        cause = "no column says whether each trial passed or failed."
        coded = [] if "status" in reader.named else status.with_few_codes(reader)
        raise reader.which("status", coded, cause)
    has_failed = np.isin(statuses, (Status.FAILED, Status.LEFT))
    has_failed |= results.failed_by_further_columns(reader) | measured.out_of_limits(reader)
    is_finished = np.isin(statuses, (Status.SUSPENDED, Status.RIGHT)) & ~reader.unmeasured
    if count and count.role == "tested" and (tried[has_failed] > 1).any():
        raise reader.fault(
            f"{count} counts the trials, but no column says how many of them failed. Add one "
            "headed Failures."
        )
    return tried * (has_failed | is_finished), tried * has_failed


def _each_name_once(
    reader: SheetReader, tried: FloatArray, failures: FloatArray
) -> tuple[FloatArray, FloatArray]:
    """Rows with one name count once, in the first of them, and with the most failures of any."""
    column = names.repeated_names(reader, of_lots=tried.max() > 1)
    if column is None:
        return tried, failures
    if "id" not in reader.named:
        counting_once = Alternative(
            column.key("id"), "rows with one name count once", must_fit=True
        )
        reader.assume(f"{names.repeat_in(column)}.", counting_once, names.SEPARATE_ITEMS)
    numbers = reader.use(column, "the trial's name").numbered()
    first_rows = np.unique(numbers, return_index=True)[1][numbers]
    most_tried, most_failed = np.zeros(len(tried)), np.zeros(len(tried))
    np.maximum.at(most_tried, first_rows, tried)
    np.maximum.at(most_failed, first_rows, failures)
    return most_tried, most_failed
