"""The column that names each item, where one name stands in several rows."""

from __future__ import annotations

from lifeplan.inputs.data.columns import status
from lifeplan.inputs.data.columns.column import Column
from lifeplan.inputs.data.columns.measured import is_quantity
from lifeplan.inputs.data.reader import Alternative, SheetReader
from lifeplan.inputs.headings import is_remark, says, stress_of, words_of
from lifeplan.wording import quoted

SEPARATE_ITEMS = Alternative({"id_column": "none"}, "each row is a different item")


def repeated_names(reader: SheetReader, *, of_lots: bool = False) -> Column | None:
    """The column in which an item's name, or with `of_lots` a lot's, comes more than once."""
    if "id" in reader.named:
        return reader.named["id"]
    naming = [column for column in reader.unused if _names_rows(column, of_lots=of_lots)]
    repeating = [column for column in naming if column.has_repeats]
    if len(repeating) < len(naming):
        # Beside a name that differs in every row, a position or a type may well repeat.
        repeating = [c for c in repeating if says(c.heading, "serial") and len(c.filled) > 1]
    return max(repeating, key=lambda column: len(column.distinct), default=None)


def _names_rows(column: Column, *, of_lots: bool) -> bool:
    heading = column.heading
    is_a_trial = words_of(heading)[:1] == ["trial"] and column.role == "time"
    if (column.role not in (None, "number") and not is_a_trial) or stress_of(heading):
        return False
    if says(heading, "unit") or (of_lots and says(heading, "lot")):
        return column.has_entries
    is_numbering = says(heading, "numbering") and len(words_of(heading)) == 1
    if is_numbering or is_a_trial or heading == "#":
        return column.has_entries
    is_unknown = not (is_remark(heading) or says(heading, "lot") or says(heading, "condition"))
    if column.place > 0 or not is_unknown or says(heading, "component"):
        return False
    return len(column.filled) > 2 and not status.is_two_way(status.codes_in(column))


def repeat_in(column: Column) -> str:
    """A clause that quotes the first name to come twice."""
    first_rows: dict[str, int] = {}
    for row, cell in enumerate(column.cells):
        first = first_rows.setdefault(cell.lower(), row)
        if cell and first != row:
            lines = column.table.lines
            return (
                f"{quoted(cell)} under {column} is on line {lines[first]} and on line {lines[row]}"
            )
    return f"{column} repeats a name"


def may_name_units(reader: SheetReader) -> list[Column]:
    plain = [c for c in reader.unused if c.role in (None, "number") and c is not reader.by]
    units = [column for column in plain if says(column.heading, "unit")]
    return units or [column for column in plain if not _is_no_name(column)]


def _is_no_name(column: Column) -> bool:
    is_coded = status.is_two_way(status.codes_in(column))
    return is_remark(column.heading) or is_quantity(column) or is_coded


def names_each_row(reader: SheetReader) -> bool:
    """Whether some column names each row as another unit."""
    named = (c for c in may_name_units(reader) if says(c.heading, "unit"))
    return any(len(c.distinct) == len(c.cells) and not c.has_gaps for c in named)
