"""The numbers in a column: times in all their spellings, and counts."""

import re
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from lifeplan import limits
from lifeplan.core.arrays import BoolArray, FloatArray
from lifeplan.errors import InputError
from lifeplan.inputs import units
from lifeplan.inputs.data.columns.column import OPEN_ENDS, Column, is_empty
from lifeplan.inputs.data.reader import Alternative, SheetReader
from lifeplan.inputs.headings import names_a_multiple, unit_of
from lifeplan.inputs.tables.notation import Notation, is_number, marks_shown
from lifeplan.inputs.tables.table import Remark
from lifeplan.wording import quoted

_HINT = "Write it with no thousands separator."
_DECIMALS = [Alternative({"decimal": m}, f"a {m} marks the decimals") for m in ("point", "comma")]
_CLOCK = re.compile(r"(-?\d+):([0-5]\d)(?::([0-5]\d(?:\.\d+)?))?", re.ASCII)
_WITH_UNIT = re.compile(r"(.*\d)\s*([^\W\d]+)\.?")
_RANGE = re.compile(r"(\d[\d.,]*?) ?([^\W\d]*?) ?(?:-|–|—|\.\.+|…|to|bis) ?(\d[\d.,]* ?([^\W\d]*))")
_BEFORE = re.compile(r"(?:<=?|≤) ?(\d.*)")
_COULD_BE_GROUPED = re.compile(r"(?:[1-9]\d{0,2}(?:\.\d{3})?(?:\0|$))+")


class Times(NamedTuple):
    """A time for each row, and what its cells say besides."""

    values: FloatArray  # an open end is NaN
    survived: BoolArray | None = None  # where a cell such as 2000+ says so
    started: FloatArray | None = None  # when each life began, if all are on one clock
    earliest: FloatArray | None = None  # if some cell is a range, each row's lower end


def read_times(reader: SheetReader, column: Column, *, may_be_open: bool = False) -> FloatArray:
    """The times in a column whose cells must each be one plain time."""
    times = read_marked_times(reader, column, may_be_open=may_be_open)
    if times.survived is not None:
        hint = "marks a survivor, which this column cannot. Write the time alone."
        column.refuse(times.survived, hint)
    refuse_ranges(column, times)
    return times.values


def refuse_ranges(column: Column, times: Times) -> None:
    """Stop at the first cell such as 300-400."""
    if times.earliest is not None:
        hint = "is a range, which this column cannot hold. Write one time."
        column.refuse(times.earliest < times.values, hint)


def read_marked_times(reader: SheetReader, column: Column, *, may_be_open: bool = False) -> Times:
    """Read times with their marks and ranges, in `unit` or the first unit that is named."""
    reader.understand(column)
    if names_a_multiple(column.heading):
        reader.warn(
            f"{column} names a multiple, but its numbers are taken as they stand, and the results "
            "are in that multiple.",
            "For plain units, multiply them out.",
        )
    if (values := _plain_numbers(reader, column)) is not None:
        _check(column, values, may_be_open=may_be_open)
        return Times(in_unit(reader, column, values, unit_of(column.heading)))
    ends = {cell: _ends_of(cell) for cell in column.distinct}
    times = _read_texts(reader, column, {cell: end for cell, (_, end) in ends.items()}, may_be_open)
    if all(start == end for start, end in ends.values()):
        return times
    starts = {cell: start for cell, (start, _) in ends.items()}
    earliest = _read_texts(reader, column, starts, may_be_open).values
    column.refuse(earliest > times.values, "is a range that runs backwards. Swap its ends.")
    return times._replace(earliest=earliest)


def _ends_of(cell: str) -> tuple[str, str]:
    """The two ends of a range such as 300-400 h or <400. A single time is both."""
    if not is_number(cell) and (found := _RANGE.fullmatch(cell[:100])):
        start, own_unit, end, shared_unit = found.groups()
        return f"{start} {own_unit or shared_unit}".strip(), end.strip()
    if found := _BEFORE.fullmatch(cell):
        return "0", found[1]
    return cell, cell


def _read_texts(
    reader: SheetReader, column: Column, texts: dict[str, str], may_be_open: bool
) -> Times:
    """Read a column's times. `texts` has the time to read for each distinct cell."""
    own_unit = unit_of(column.heading)
    parts = {cell: _time_parts(text, own_unit) for cell, text in texts.items()}
    numbers = read_numbers(reader, column, {cell: part[0] for cell, part in parts.items()})
    named = {cell: part[1] for cell, part in parts.items() if part[0].lower() not in OPEN_ENDS}
    if any(named.values()):
        own_unit = _bring_to_one_unit(reader, column, numbers, named, own_unit)
    values = _by_row(column, numbers)
    _check(column, values, may_be_open=may_be_open)
    marked = [cell for cell, part in parts.items() if part[2]]
    survived = column.rows_with(marked) if marked else None
    return Times(in_unit(reader, column, values, own_unit), survived)


def in_unit(
    reader: SheetReader, column: Column, values: FloatArray, own_unit: str | None
) -> FloatArray:
    """Convert a column's values to the unit of the whole reading."""
    options = reader.options
    if own_unit is None and options.unit_is_implied and reader.unit is None:
        raise reader.fault(
            f"{column} names no unit, but other times do. Say what its times are in with --unit."
        )
    target = reader.unit = reader.unit or options.unit or own_unit
    if own_unit is None or target is None:
        return values
    factor = units.conversion(own_unit, target)
    if factor is None and (options.unit_is_implied or target != options.unit):
        raise reader.fault(f"{column} is in {own_unit}, which cannot be converted to {target}.")
    if factor is None and units.unit_named(target):
        reader.warn(f"{column} is in {own_unit}, but unit is {target}. Nothing was converted.")
    if factor is None or factor == 1:
        return values
    reader.remarks.append(f"{column} is converted from {own_unit} to {target}.")
    return values * factor.numerator / factor.denominator


def _time_parts(cell: str, heading_unit: str | None) -> tuple[str, str | None, bool]:
    """The number, its unit, and whether it is marked as a survivor's."""
    if cell not in ("+", ">"):
        bare = cell.removesuffix("+").lstrip(">≥").strip()
    else:
        bare = cell
    marked = bare != cell
    if clock := _CLOCK.fullmatch(bare[:40]):
        whole = abs(int(clock[1])) + Fraction(clock[2]) / 60 + Fraction(clock[3] or 0) / 3600
        if heading_unit in ("minutes", "seconds") and not clock[3]:
            unit = "minutes"
        else:
            unit = units.HOURS
        # With an exponent, its point cannot be taken for grouping.
        value = -whole if bare.startswith("-") else whole
        return f"{float(value):.17e}", unit, marked
    parts = _WITH_UNIT.fullmatch(bare[:100])
    if parts and (named := units.unit_named(parts[2])) and parts[2] != "S":
        return parts[1], named, marked
    return bare, None, marked


def _bring_to_one_unit(
    reader: SheetReader,
    column: Column,
    numbers: dict[str, float],
    named: dict[str, str | None],
    heading_unit: str | None,
) -> str:
    """Convert `numbers` in place, and return the unit that they are then in."""
    first = next(unit for unit in named.values() if unit)
    bare_unit = heading_unit or (None if reader.options.unit_is_implied else reader.options.unit)
    target = bare_unit or (units.HOURS if units.hours_in(first) else first)
    for cell, unit in named.items():
        if unit is None and numbers[cell] and bare_unit is None:
            raise column.fault_in(cell, "has no unit, but other cells do. Give it with --unit.")
        if unit == "seconds" and None in named.values() and target != "seconds":
            raise column.fault_in(cell, "could be seconds or a suspension. Write sec, or +.")
        factor = units.conversion(unit or target, target)
        if factor is None:
            raise column.fault_in(cell, f"cannot be converted to {target}. Use one unit.")
        numbers[cell] = numbers[cell] * factor.numerator / factor.denominator
    return target


def read_counts(reader: SheetReader, column: Column, *, may_be_open: bool = False) -> FloatArray:
    """Read a column of whole numbers."""
    if column.place in reader.table.merged:
        raise reader.fault(
            f"a merged cell under {column} could count for each of its rows or for all together. "
            "Unmerge it, and give each row its own count."
        )
    reader.understand(column)
    values = _plain_numbers(reader, column)
    if values is None:
        values = _by_row(column, read_numbers(reader, column, {c: c for c in column.distinct}))
    _check(column, values, may_be_open=may_be_open)
    return checked_counts(column, values)


def read_measurements(reader: SheetReader, column: Column, unit: str = "") -> dict[str, float]:
    """Read each cell that holds a value, of any sign. A cell may end with the column's unit."""
    texts = {
        cell: cell.removesuffix(unit).strip() for cell in column.distinct if not is_empty(cell)
    }
    for cell, text in texts.items():
        if not is_number(text) or text.endswith("%"):
            hint = "is not a number. Write the value that was measured, or leave the cell empty."
            raise column.fault_in(cell, hint)
    values = read_numbers(reader, column, texts)
    for cell, value in values.items():
        if abs(value) > limits.LARGEST_NUMBER:
            raise column.fault_in(cell, f"is past the limit of {limits.LARGEST_NUMBER:g}.")
    reader.understand(column)
    return values


def checked_counts(column: Column, values: FloatArray) -> FloatArray:
    """Refuse a count that is not whole, or is past the limit."""
    column.refuse(values % 1 > 0, "is not a whole number of items.")
    column.refuse(values > limits.ITEMS, f"is past the limit of {limits.ITEMS:,} items.")
    return values


def numbers_if_any(column: Column) -> FloatArray | None:
    """Return a column's values, if it has some and every other cell is empty."""
    if "loose" not in column.parsed:
        column.parsed["loose"] = None
        is_numeric = all(is_number(cell) or cell.lower() in OPEN_ENDS for cell in column.distinct)
        if is_numeric and column.filled and not any("%" in cell for cell in column.distinct):
            loose = Notation("point", True, "")
            known = {cell: float(loose.plain(cell)) for cell in column.filled}
            column.parsed["loose"] = _by_row(column, dict.fromkeys(column.distinct, np.nan) | known)
    return column.parsed["loose"]


def _by_row(column: Column, known: dict[str, float]) -> FloatArray:
    return np.fromiter(map(known.__getitem__, column.cells), float, len(column.cells))


def _notation(reader: SheetReader, column: Column, cells: list[str]) -> Notation:
    if stated := reader.options.decimal:
        return Notation(stated, stated == "point", _HINT, stated=True)
    seen = marks_shown(cells)
    if not seen and any("," in cell or "." in cell for cell in cells):
        others = (other for other in reader.columns if other.role and not other.is_dated)
        seen = marks_shown(cell for other in others for cell in other.distinct)
    notation = Notation.of(cells, reader.table.delimiter, seen, _HINT)
    grouped = next((cell for cell in cells if "," in cell and is_number(cell)), None)
    if grouped and not (seen or notation.mark) and reader.table.delimiter == ",":
        _guess_thousands(reader, column, grouped)
        return Notation("point", True, _HINT)
    text = "\0".join(cells)
    is_open = notation.points_are_decimal and not seen and reader.table.delimiter in ("\t", " ")
    if is_open and "." in text and _COULD_BE_GROUPED.fullmatch(text):
        reader.assume(f"the points under {column} could group thousands.", *_DECIMALS)
    return notation


def _guess_thousands(reader: SheetReader, column: Column, cell: str) -> None:
    """Where commas split the cells, one inside a number is most likely no decimal mark."""
    if not reader.options.decides:
        reader.assume(f"the comma in {quoted(cell)} could mark the decimals.", *_DECIMALS)
        return
    guess = f"the comma in {quoted(cell)} is taken to group thousands"
    reader.remarks.append(f"Under {column}, {guess}; --decimal comma says otherwise.")
    reader.guesses.append(Remark.describing(f"column {column}", guess))


def _plain_numbers(reader: SheetReader, column: Column) -> FloatArray | None:
    """The quick way, for a column of nothing but numbers with decimal points."""
    if "," in (text := reader.table.text(column.place)) or "_" in text:
        return None
    if "plain" not in column.parsed:
        try:
            column.parsed["plain"] = np.fromiter(map(float, column.cells), float, len(column.cells))
        except ValueError:
            column.parsed["plain"] = None
    if (values := column.parsed["plain"]) is None:
        return None
    is_plain = reader.table.delimiter in (",", "") and reader.options.decimal != "comma"
    if "." in text and not is_plain:
        return None
    if not np.isfinite(values).all():
        return None
    return values


def read_numbers(reader: SheetReader, column: Column, texts: dict[str, str]) -> dict[str, float]:
    """The value of each cell, from the text of its number."""
    notation = _notation(reader, column, [text for text in texts.values() if "e" not in text])
    known = {}
    for cell, text in texts.items():
        try:
            is_exact = ":" in cell and text != cell
            if text.lower() in OPEN_ENDS:
                known[cell] = np.nan
            else:
                known[cell] = float(text if is_exact else notation.plain(text.replace("_", "?")))
        except InputError as error:
            line = reader.table.lines[column.cells.index(cell)]
            raise reader.ask(str(error), *_DECIMALS, line=line) from None
        except ValueError:
            hint = "is not a number. Write it as 1200; a time may also be 1200 h, or 1200+."
            raise column.fault_in(cell, hint) from None
    return known


def _check(column: Column, values: FloatArray, *, may_be_open: bool) -> None:
    if not may_be_open:
        column.refuse(np.isnan(values), "is not a number. Fill it in, or remove the row.")
    column.refuse(values < 0, "is negative. Times and counts start at 0.")
    too_small = (values > 0) & (values < limits.SMALLEST_NUMBER)
    column.refuse(
        too_small | (values > limits.LARGEST_NUMBER),
        f"is past the limits of {limits.SMALLEST_NUMBER:g} to {limits.LARGEST_NUMBER:g}.",
    )
