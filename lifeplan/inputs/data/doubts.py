"""Look through the columns that were not used, for any that could change the answer."""

import shlex

import numpy as np

from lifeplan.core.arrays import Floats, Wholes
from lifeplan.inputs import vocabulary
from lifeplan.inputs.data import status
from lifeplan.inputs.data.figures import numbers_if_any
from lifeplan.inputs.data.status import Fate, code_of
from lifeplan.inputs.data.survey import Column, Survey
from lifeplan.inputs.headings import TIME_ROLES, is_remark, says, unit_of
from lifeplan.inputs.tables.notation import UNSAVED
from lifeplan.inputs.words import finder

_ALL_FAILED = "or --status-column none if every item failed"


def is_bystander(column: Column) -> bool:
    """Whether its heading says that it is a name, a remark or a condition of the test."""
    heading = column.heading
    if column.role in ("derived", "downtime", "celsius") or says(heading, "condition"):
        return True
    in_other_unit = heading.endswith((")", "]")) and not unit_of(heading)
    named = heading and (is_remark(heading) or says(heading, "unit") or says(heading, "lot"))
    return column.role is None and bool(named or in_other_unit)


def fates_from_other_columns(survey: Survey) -> Wholes | None:
    """With no status, every row is a failure, unless some other column says not."""
    found = None
    for column in survey.unused:
        if column.is_dated:
            if column.has_gaps and column.filled and column.role != "start date":
                survey.doubt(
                    f"{column} is empty in some rows, yet every row is read as a failure. If those "
                    f"items still run, give {column.flag('status')}, {_ALL_FAILED}."
                )
        elif column.role not in ("derived", "celsius"):
            _refuse_codes(survey, column)
            found = _from_remarks(survey, column) if found is None else found
        if column not in survey.used:
            column.forget()
    return found


def _refuse_codes(survey: Survey, column: Column) -> None:
    codes, known = status.codes_in(column) - {""}, status.known_fates()
    fates = {known.get(code) for code in codes}
    is_coded = status.is_two_way(codes) or (None not in fates and len(fates) > 1)
    if is_coded or (codes == {"1", "2"} and not is_bystander(column)):
        way = f"{column.flag('status')}"
        if None in fates:
            way += " and give the code of a failure with --failed-code"
        raise survey.fault(f"{column} looks like a status. Name it with {way}, {_ALL_FAILED}.")


def _from_remarks(survey: Survey, column: Column) -> Wholes | None:
    texts = [cell for cell in column.distinct if not cell[-1:].isdecimal()]
    codes = {cell: code_of(cell) for cell in texts}
    if survivors := [cell for cell, code in codes.items() if status.says_survived(code)]:
        survey.use(column, "status")
        flags = " ".join(f"--censored-code {shlex.quote(cell)}" for cell in survivors[:3])
        survey.doubt(
            f"rows where {column} says {survivors[0]!r} are read as survivors, and the rest as "
            f"failures. Confirm that with {column.flag('status')} {flags}, {_ALL_FAILED}."
        )
        fates = dict.fromkeys(column.distinct, Fate.FAILED)
        return status.by_row(column, fates | dict.fromkeys(survivors, Fate.SUSPENDED))
    hinted = any(finder(vocabulary.SURVIVAL_HINTS).search(code) for code in codes.values())
    is_few = 1 < len(texts) == len(column.distinct) <= min(3, len(column.cells) - 1)
    is_complaint = says(column.heading, "complaint") or says(column.heading, "failure")
    if is_complaint and column.has_gaps and column.filled:
        survey.doubt(
            f"{column} is empty in some rows, yet every row is read as a failure. If those items "
            f"did not fail, add a status column; if they did, give --status-column none."
        )
        return None
    is_reason = says(column.heading, "reason") and len(texts) > 1
    if hinted or is_reason or column.role == "category" or (is_few and not is_bystander(column)):
        survey.doubt(
            f"{column} could be a status, but every row is read as a failure. If it is, give "
            f"{column.flag('status')} with --censored-code, {_ALL_FAILED}."
        )
    return None


def doubt_unused_numbers(survey: Survey, times: Floats, *, has_count: bool) -> None:
    """In a file of lives: a column of numbers that could be counts, failures or entry ages."""
    for column in survey.unused:
        if says(column.heading, "validity") and 1 < len(column.distinct) <= 3:
            survey.doubt(
                f"{column} is not used, so every row counts. Mark a failure that should not as "
                "suspended, and remove that column."
            )
        if column.is_dated or is_bystander(column) or _is_other_measure(survey, column):
            continue
        if UNSAVED in column.distinct:
            raise column.fault_in(UNSAVED, "")
        values = numbers_if_any(column)
        if values is not None and (ways := _ways(survey, column, values, times, has_count)):
            survey.doubt(
                f"{column} is not used, but could hold {', or '.join(ways.values())}. If it does "
                f"not, give {' '.join(f'--{role}-column none' for role in ways)}."
            )
        column.forget()


def _is_other_measure(survey: Survey, column: Column) -> bool:
    """Cycles, say, where hours were chosen. Other hours could still be where each life starts."""
    chosen = survey.named.get("time")
    if column.role not in TIME_ROLES or chosen is None:
        return False
    return len({unit_of(column.heading), unit_of(chosen.heading)} - {None}) > 1


def _ways(
    survey: Survey, column: Column, values: Floats, times: Floats, has_count: bool
) -> dict[str, str]:
    known = ~np.isnan(values)
    seen = values[known]
    if seen.min() < 0 or not seen.any() or is_numbering(seen):
        return {}
    whole = not (seen % 1).any()
    is_serial = len(seen) > 3 and len(np.unique(seen)) == len(seen) and seen.min() > 20
    ways = {}
    if whole and not is_serial and not has_count and seen.min() >= 1 and seen.max() > 1:
        ways["count"] = f"counts of items ({column.flag('count')})"
    beside_totals = any(other.role == "total" for other in survey.used)
    may_be_failures = seen.min() == 0 or column.role in ("failures", "repairs") or beside_totals
    if whole and not is_serial and may_be_failures:
        ways["failures"] = f"numbers of failures ({column.flag('failures')})"
    is_sizeable = seen.max() > 0.05 * np.median(times) and seen.min() < seen.max()
    if (seen <= times[known]).all() and (is_sizeable or column.role in ("start", "lower")):
        ways["entry"] = f"ages at entry ({column.flag('entry')})"
    if column.role in (*status.STATUS_ROLES, "total", "clock"):
        return {}
    if column.role == "time":
        ways = {role: way for role, way in ways.items() if role == "entry"}
    return {role: way for role, way in ways.items() if role not in survey.named}


def is_numbering(values: Floats) -> bool:
    return len(values) > 2 and bool((np.diff(values) == 1).all())
