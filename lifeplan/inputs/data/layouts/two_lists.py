"""Files with the failures' times in one column, and the survivors' in another."""

import numpy as np

from lifeplan.core.arrays import FloatArray
from lifeplan.inputs.data.columns.column import Column
from lifeplan.inputs.data.columns.figures import read_counts, read_times
from lifeplan.inputs.data.columns.status import STATUS_ROLES
from lifeplan.inputs.data.layouts import exposures
from lifeplan.inputs.data.reader import SheetReader
from lifeplan.inputs.data.reading import Lives
from lifeplan.inputs.headings import COUNT_ROLES, says, words_of


def _two_sides(reader: SheetReader, heads: list[str]) -> tuple[Column, Column] | None:
    if reader.named or reader.having("total", "lower", "upper", "start", "end"):
        return None
    times, censored = reader.having("time"), reader.having("censored")
    if not times:
        is_paired = "failures" in heads and censored
        if not is_paired:
            return None
        return (reader.columns[heads.index("failures")], censored[0])
    failed, survived = (
        [column for column in times if says(column.heading, cue)] for cue in ("failure", "survivor")
    )
    if len(times) != 2 or len(failed) != 1 or len(survived) != 1 or failed == survived:
        return None
    if reader.having(*STATUS_ROLES, *COUNT_ROLES, "failures", "entry"):
        return None
    if any(one and other for one, other in zip(failed[0].cells, survived[0].cells, strict=True)):
        reader.warn(
            f"a row with both {failed[0]} and {survived[0]} is read as two items.",
            "If it is one, keep only the time at which it ended.",
        )
    return failed[0], survived[0]


def side_by_side(reader: SheetReader) -> Lives | None:
    """Read failures and survivors from two lists, as in `reliability`'s FR and FNRN layouts."""
    heads = [" ".join(words_of(column.heading)) for column in reader.columns]
    if (columns := _two_sides(reader, heads)) is None:
        return None
    sides: list[FloatArray] = []
    for side, column in zip(("failure", "survivor"), columns, strict=True):
        times = read_times(reader, reader.use(column, f"{side} times"), may_be_open=True)
        counts: FloatArray = 1.0 * ~np.isnan(times)
        if heads[column.place + 1 : column.place + 2] == [f"number of {heads[column.place]}"]:
            beside = reader.use(reader.columns[column.place + 1], f"{side} counts")
            counts = read_counts(reader, beside, may_be_open=True)
            hint = "does not go with the time beside it. Fill in both, or neither."
            beside.refuse(np.isnan(counts) != np.isnan(times), hint)
        sides += [np.nan_to_num(times), np.nan_to_num(counts)]
    return exposures.two_sides(sides[0], sides[1], sides[2], sides[3], "lifetimes")
