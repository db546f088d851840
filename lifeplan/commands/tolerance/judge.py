"""Tolerance limits from measurements, and the verdict on them."""

import math
import re
import unicodedata
from collections.abc import Iterator
from typing import TYPE_CHECKING

import numpy as np

from lifeplan.commands.tolerance import plans
from lifeplan.commands.tolerance.row import ToleranceRow
from lifeplan.common.judging import worksheets
from lifeplan.common.judging.review import fill_review
from lifeplan.common.keys.data import reading_options
from lifeplan.core.acceptance.order_statistics import Ranked
from lifeplan.core.arrays import FloatArray, IntArray
from lifeplan.core.search.tolerance import LARGEST_LOG
from lifeplan.errors import InputError
from lifeplan.inputs.headings import in_brackets
from lifeplan.inputs.tables.table import Remark
from lifeplan.study.notes import Caution, InputNote
from lifeplan.study.numbers import chance
from lifeplan.study.row import known
from lifeplan.wording import counted, quoted

if TYPE_CHECKING:
    from lifeplan.inputs.data.measurements import Measurements

# A heading this short only names what was measured. A longer one may say more, and is reviewed.
_QUANTITY = re.compile(r"\w+(?:[ -]\w+)? ?(?:[(\[]\S{1,12}[)\]])?")
_SIGNIFICANT = 0.05
_FEWEST_TO_TEST = 5  # values, for the test of normality


def worksheet(row: ToleranceRow) -> worksheets.Sheet:
    """Make the sheet for the plan's n values."""
    from lifeplan.inputs.data.measurements import VALUE_HEADING

    heading = row.value_column or VALUE_HEADING
    if row.unit and not in_brackets(heading):
        heading += f" ({row.unit})"
    return worksheets.for_values(known(row.n), heading)


def judge(plan: ToleranceRow) -> list[ToleranceRow]:
    """Judge all the values together, and then each group's."""
    from lifeplan.inputs.data.classification import Planned, to_review
    from lifeplan.inputs.data.measurements import read_values

    options = reading_options(plan.asked, (), decides=True, value_column=plan.value_column)
    found = read_values(known(plan.data), options, plan.memo)
    if _QUANTITY.fullmatch(unicodedata.normalize("NFKC", found.column.heading)):
        options = options.with_keys({"value_column": found.column.name})
    unused = to_review(found.reader, options, Planned(plan.own_words))
    missing = plan.n - len(found.values) if plan.n else found.missing
    rows = []
    for group, places in [(None, np.arange(len(found.values))), *found.groups.items()]:
        row = plan.copy()
        row.group = group or ("all" if found.groups else None)
        row.measurements, row.values, row.unit = found, found.values[places], found.unit
        row.notes += [InputNote(found.description), *map(Caution, found.reader.warnings)]
        row.values_seen = len(places)
        row.doubts = tuple(_outside_spec(row, found, places))
        if missing > 0 and row.has_spec and row.reliability:
            row.decision, row.values_to_go = "continue", missing
        else:
            _judge_values(row, found, row.values)
        if group is None and plan.n:
            _compare_with_plan(row, plan.n, found.missing)
        if row.decision != "accept" and row.doubts:
            row.notes += [Caution(f"In {d.place}, {d.text}.") for d in row.doubts[:3]]
        fill_review(row, [*unused, *row.doubts])
        rows.append(row)
    return rows


def judge_summary(row: ToleranceRow) -> None:
    """Judge the mean and the standard deviation that are given."""
    row.values_seen, row.centre, row.spread = row.n, row.mean, row.sigma or row.sd
    _fill_normal_limits(row, known(row.n))
    _decide(row)
    row.notes.append("The values were not given, so nothing checks that they are normal.")
    fill_review(row, [])


def _outside_spec(row: ToleranceRow, found: "Measurements", places: IntArray) -> Iterator[Remark]:
    lower, upper = row.spec
    for place in places[(row.values < lower) | (row.values > upper)]:
        cell = found.column.cells[found.rows[place]]
        yield Remark.describing(
            f"line {found.line_of(place)}", f"the value {cell} is outside the specification"
        )


def _compare_with_plan(row: ToleranceRow, planned: int, blank_rows: int) -> None:
    """Record where the number of values departs from the plan.

    An accept on other items than were planned could have picked its moment, or its items.
    """
    seen = known(row.values_seen)
    if seen != planned and row.decision != "continue":
        row.deviate(f"The limits are from {counted(seen, 'value')}, and {planned} were planned.")
        row.doubts += (Remark.describing("the table", f"it has {seen} values, not {planned}"),)
    if blank_rows and row.decision != "continue":
        row.doubts += (
            Remark.describing("the table", f"{counted(blank_rows, 'row')} with no value"),
        )


def _judge_values(row: ToleranceRow, found: "Measurements", values: FloatArray) -> None:
    n, place = len(values), found.reader.table.name
    if row.group not in (None, "all"):
        place += f": group {quoted(known(row.group))}"
    if row.distribution == "lognormal":
        is_not_positive = np.zeros(len(found.column.cells), bool)
        is_not_positive[found.rows] = found.values <= 0
        found.column.refuse(is_not_positive, "is not above 0, as a lognormal value must be.")
    try:
        _check_spread(row, values)
        if row.reliability:
            plans.fill_plan(row, n)
    except InputError as error:
        raise error.at(place) from None
    row.n = row.n or n
    row.mean, row.sd = float(values.mean()), float(values.std(ddof=1)) if n > 1 else None
    if row.distribution == "any":
        _fill_ranked_limits(row, np.sort(values))
    else:
        normal = np.log(values) if row.distribution == "lognormal" else values
        row.centre, row.spread = float(normal.mean()), row.sigma or float(normal.std(ddof=1))
        _fill_normal_limits(row, n)
        _check_normality(row, normal)
    _decide(row)


def _check_spread(row: ToleranceRow, values: FloatArray) -> None:
    if row.sigma or (row.distribution == "any" and len(values) == 1):
        return
    if len(values) == 1:
        raise InputError("one value has no standard deviation. Measure more items, or give sigma.")
    if values.min() == values.max():
        raise InputError(
            f"all {len(values)} values are {values[0]:.10g}, so they show no spread. Record more "
            "digits, or judge the items as passed or failed with lifeplan demonstrate."
        )


def _fill_normal_limits(row: ToleranceRow, n: int) -> None:
    centre, spread = known(row.centre), known(row.spread)
    if row.k is not None:
        limits = [centre - row.k * spread, centre + row.k * spread]
        if row.distribution == "lognormal":
            limits = [math.exp(min(limit, LARGEST_LOG)) for limit in limits]
        _set_limits(row, *limits)
    if row.has_spec:
        lower, upper = map(row.on_normal_scale, row.spec)
        margin = min(centre - lower, upper - centre) / spread
        row.reliability_lower = plans.normal_sample(row, n).reliability(
            margin, known(row.confidence)
        )


def _fill_ranked_limits(row: ToleranceRow, ordered: FloatArray) -> None:
    if row.rank:
        _set_limits(row, float(ordered[row.rank - 1]), float(ordered[-row.rank]))
    if row.has_spec:
        lower, upper = row.spec
        most_outside = int(max((ordered < lower).sum(), (ordered > upper).sum()))
        within = Ranked(len(ordered), row.ends, most_outside + 1)
        row.reliability_lower = within.reliability(known(row.confidence))


def _set_limits(row: ToleranceRow, lower: float, upper: float) -> None:
    row.tolerance_lower = None if row.sides == "upper" else lower
    row.tolerance_upper = None if row.sides == "lower" else upper


def _check_normality(row: ToleranceRow, values: FloatArray) -> None:
    from lifeplan.core.inference.goodness_of_fit import normality_p_value

    if len(values) < _FEWEST_TO_TEST or values.min() == values.max():
        row.notes.append(f"These values are too few to test whether they are {row.distribution}.")
        return
    row.normality_p_value = normality_p_value(values)
    if row.normality_p_value < _SIGNIFICANT:
        finding = f"the values do not look {row.distribution} (p = {chance(row.normality_p_value)})"
        row.doubts = (Remark.describing("the test of normality", finding), *row.doubts)


def _decide(row: ToleranceRow) -> None:
    if not (row.has_spec and row.reliability):
        return
    lower, upper = row.spec
    limits = [limit for limit in (row.tolerance_lower, row.tolerance_upper) if limit is not None]
    row.decision = "accept" if lower <= min(limits) and max(limits) <= upper else "reject"
