"""Results and worksheets as Excel workbooks, through the optional openpyxl."""

import gc
import io
import math
import sys
import textwrap
from collections.abc import Callable, Iterable, Mapping, Sequence
from copy import copy
from importlib.util import find_spec
from itertools import islice, zip_longest
from typing import Any, Literal, NamedTuple

from lifeplan import limits
from lifeplan.errors import InputError, missing_extra
from lifeplan.inputs.tables.worksheet_form import FIELD_COLUMN, FIELDS
from lifeplan.output.destination import send
from lifeplan.output.printable import printable
from lifeplan.study.numbers import value_text
from lifeplan.study.row import Entry, Row

_LONGEST_TEXT = 32_767  # that a cell holds
_LINE_HEIGHT, _TALLEST_ROW = 15, 409  # points
_PORTRAIT_WIDTH = 125  # characters, past which the print would be too small


class SheetColumn(NamedTuple):
    """One column of a worksheet: what is printed in it, and what the crew may enter."""

    heading: str
    cells: Sequence[float | str | None]
    takes: Literal["text", "number", "count", "time or range", "measurement"] | tuple[str, ...] = (
        "number"
    )
    width: int = 14


class Form(NamedTuple):
    """One sheet for the crew: the lines above its table, its columns, and its plan."""

    title: str
    preamble: Sequence[str]
    columns: Sequence[SheetColumn]
    plan: Mapping[str, Any]


def check_ready(path: str) -> None:
    """Refuse a workbook if openpyxl is missing."""
    if find_spec("openpyxl") is None:
        raise missing_extra(f"{path}: writing a workbook", "openpyxl", "excel")


def _cell(sheet: Any, value: object, *, is_bold: bool = False) -> Any:
    """Text stays text, even if it starts with an equals sign."""
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.styles import Font

    if isinstance(value, tuple) or (isinstance(value, float) and math.isinf(value)):
        value = value_text(value)
    if not isinstance(value, str):
        return WriteOnlyCell(sheet, value)  # type: ignore[arg-type]
    cell = WriteOnlyCell(sheet, printable(value)[:_LONGEST_TEXT])
    cell.data_type = "s"
    if is_bold:
        cell.font = Font("Calibri", size=11, bold=True)
    return cell


def _send(path: str, make: Callable[[], Any]) -> None:
    """Make a workbook and write it. openpyxl builds it in temporary files, which can fail too."""
    content, reason = io.BytesIO(), None
    hook, sys.unraisablehook = sys.unraisablehook, lambda _: None
    try:
        try:
            make().save(content)
        except (OSError, SyntaxError) as error:  # lxml's errors are of the second kind
            reason = getattr(error, "strerror", None) or "there is no room for its temporary files"
        if reason:
            gc.collect()  # now, while a half-written sheet cannot print a traceback as it closes
    finally:
        sys.unraisablehook = hook
    if reason:
        raise InputError(f"{path}: cannot be written: {reason}.")
    send(path, [content.getvalue()])


def send_results(path: str, columns: Mapping[str, Entry], rows: Iterable[Row]) -> None:
    """Write a workbook with the CSV's columns, and a second sheet that says what each one is."""
    # All are solved first, so that bad input leaves no workbook half made.
    records = [
        [getattr(row, name) for name in columns] for row in islice(rows, limits.SPREADSHEET_ROWS)
    ]
    if len(records) == limits.SPREADSHEET_ROWS:
        raise InputError(
            f"{path}: the results have more than the {limits.SPREADSHEET_ROWS:,} rows that a "
            "workbook can hold. Name it .csv."
        )
    _send(path, lambda: _of_results(columns, records))


def send_worksheets(path: str, forms: Sequence[Form]) -> None:
    """Write the crew's sheets. A hidden one records their plans, and which lines were printed."""
    _send(path, lambda: _of_worksheets(forms))


def _of_results(columns: Mapping[str, Entry], records: list[list[Any]]) -> Any:
    from openpyxl import Workbook
    from openpyxl.utils import get_column_letter

    book: Any = Workbook(write_only=True)
    sheet = book.create_sheet("Results")
    sheet.freeze_panes = "A2"
    for place, name in enumerate(columns):
        dimensions = sheet.column_dimensions[get_column_letter(place + 1)]
        dimensions.width = max(12, len(name) + 2)
        dimensions.hidden = all(record[place] is None for record in records)
    sheet.append([_cell(sheet, name, is_bold=True) for name in columns])
    for record in records:
        sheet.append([value if value is None else _cell(sheet, value) for value in record])
    meanings = book.create_sheet("Columns")
    meanings.column_dimensions["A"].width = 28
    for name, entry in columns.items():
        meanings.append([_cell(meanings, name, is_bold=True), _cell(meanings, entry.label)])
    return book


def _of_worksheets(forms: Sequence[Form]) -> Any:
    import json

    from openpyxl import Workbook

    from lifeplan.inputs.tables.workbook import RECORD_SHEET

    book: Any = Workbook()
    book.remove(book.active)
    recorded = []
    for form in forms:
        lines = [printable(line).strip() for line in form.preamble]
        _write_form(book.create_sheet(form.title), lines, form.columns)
        recorded.append([json.dumps(form.plan), *lines])
    record = book.create_sheet(RECORD_SHEET)
    record.sheet_state = "hidden"
    for cells in zip_longest(*recorded):
        record.append([_cell(record, text) for text in cells])
    return book


def _write_form(sheet: Any, lines: list[str], columns: Sequence[SheetColumn]) -> None:
    from lifeplan.inputs.tables.workbook_parts import PAGE_FOOTER

    _write_preamble(sheet, lines, columns)
    _write_fields(sheet, len(lines) + 1, len(columns))
    header_row = len(lines) + len(FIELDS) + 2
    for place, column in enumerate(columns, 1):
        _write_column(sheet, header_row, place, column)
    sheet.row_dimensions[header_row].height = 2 * _LINE_HEIGHT
    sheet.sheet_properties.pageSetUpPr.fitToPage = True
    sheet.page_setup.fitToWidth, sheet.page_setup.fitToHeight = 1, 0
    if sum(column.width for column in columns) > _PORTRAIT_WIDTH:
        sheet.page_setup.orientation = "landscape"
    sheet.print_title_rows = f"{header_row}:{header_row}"
    sheet.oddFooter.center.text = PAGE_FOOTER


def _write_preamble(sheet: Any, lines: list[str], columns: Sequence[SheetColumn]) -> None:
    from openpyxl.styles import Alignment, Font

    width = sum(column.width for column in columns)
    for row, line in enumerate(lines, 1):
        sheet.append([_cell(sheet, line)])
        sheet.merge_cells(start_row=row, end_row=row, start_column=1, end_column=len(columns))
        sheet.cell(row, 1).alignment = Alignment(wrap_text=True, vertical="top")
        # A spreadsheet does not fit the height of merged cells by itself.
        height = (_LINE_HEIGHT * len(textwrap.wrap(line, width)) + 3) * (1.4 if row == 1 else 1)
        sheet.row_dimensions[row].height = min(height, _TALLEST_ROW)
    sheet.cell(1, 1).font = Font("Calibri", bold=True, size=14)


def _write_fields(sheet: Any, first_row: int, width: int) -> None:
    """Write a line for each field, such as the operator, with a rule to write its entry on."""
    from openpyxl.styles import Border, Side

    for row, label in enumerate(FIELDS, first_row):
        sheet.cell(row, 1, f"{label}:")
        sheet.merge_cells(start_row=row, end_row=row, start_column=1, end_column=FIELD_COLUMN)
        entry = sheet.cell(row, FIELD_COLUMN + 1)
        entry.border, entry.number_format = Border(bottom=Side("thin", color="999999")), "@"
        sheet.merge_cells(start_row=row, end_row=row, start_column=entry.column, end_column=width)
        sheet.row_dimensions[row].height = 1.4 * _LINE_HEIGHT


def _write_column(sheet: Any, header_row: int, place: int, column: SheetColumn) -> None:
    from openpyxl.styles import Alignment, Border, Font, PatternFill, Side

    header = sheet.cell(header_row, place, column.heading)
    header.font, header.fill = (
        Font("Calibri", size=11, bold=True),
        PatternFill("solid", fgColor="DDE7F0"),
    )
    header.alignment = Alignment(wrap_text=True, vertical="center", horizontal="center")
    line = Side("thin", color="999999")
    header.border = border = Border(line, line, line, line)
    model = sheet.cell(header_row + 1, place)
    model.border, model.alignment = border, Alignment(horizontal="center", wrap_text=True)
    if column.takes == "text":
        model.number_format = "@"  # so that a serial number keeps its zeros
    for row, value in enumerate(column.cells, header_row + 1):
        # Setting each part of a style looks it up anew, which takes ten times as long.
        sheet.cell(row, place, value)._style = copy(model._style)
    letter = header.column_letter
    sheet.column_dimensions[letter].width = column.width
    first = f"{letter}{header_row + 1}"
    if validation := _validation(column, first):
        validation.add(f"{first}:{letter}{header_row + len(column.cells)}")
        sheet.add_data_validation(validation)


def _validation(column: SheetColumn, first: str) -> Any:
    """Make the check on a column's entries. `first` is the address of the column's first cell."""
    from openpyxl.worksheet.datavalidation import DataValidation

    rule: dict[str, Any]
    if isinstance(column.takes, tuple):
        rule = {"type": "list", "formula1": f'"{",".join(column.takes)}"'}
        error = f"Choose one of these: {', '.join(column.takes)}."
    elif column.takes == "time or range":
        is_time, is_range = f"AND(ISNUMBER({first}),{first}>=0)", f'COUNTIF({first},"?* to ?*")'
        rule = {"type": "custom", "formula1": f"OR({is_time},{is_range})"}
        error = "Write a time of 0 or more, or a range such as 168 to 336."
    elif column.takes == "count":
        rule = {"type": "whole", "operator": "greaterThanOrEqual", "formula1": "0"}
        error = "Write a whole number, or 0."
    elif column.takes == "measurement":
        rule = {"type": "custom", "formula1": f"ISNUMBER({first})"}
        error = "Write the value that was measured, as a number alone."
    elif column.takes == "number":
        lowest = "-273" if column.heading.endswith("(C)") else "0"
        rule = {"type": "decimal", "operator": "greaterThanOrEqual", "formula1": lowest}
        error = f"Write a number of {lowest} or more."
    else:
        return None
    return DataValidation(**rule, allow_blank=True, showErrorMessage=True, error=error)
