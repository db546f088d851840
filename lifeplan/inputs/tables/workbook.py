"""Excel workbooks as rows of text, through the optional openpyxl."""

import io
import warnings
import zipfile
from typing import Any

from lifeplan import limits
from lifeplan.errors import InputError, missing_extra
from lifeplan.inputs.tables.csv_rows import Lines
from lifeplan.inputs.tables.sheet import too_many_rows
from lifeplan.wording import quoted

_UNPACKED_BYTES = 5 * limits.DATA_BYTES


def worksheets(content: bytes, name: str, tab: str | None) -> list[tuple[str, Lines]]:
    """The sheet called `tab`, or else every sheet in sight."""
    try:
        import openpyxl
    except ImportError:
        raise missing_extra(f"{name}: reading a workbook", "openpyxl", "excel") from None
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            unpacked = sum(part.file_size for part in archive.infolist())
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            book = None
            if unpacked <= _UNPACKED_BYTES:
                book = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True)
    except Exception:  # openpyxl has no exception of its own for a damaged file
        raise _damaged(name) from None
    if book is None:
        raise InputError(f"{name}: unpacks to over {_UNPACKED_BYTES // 10**6} MB. Save it as CSV.")
    chosen = [
        sheet
        for sheet in book.worksheets
        if (sheet.title.lower() == tab.lower() if tab else sheet.sheet_state == "visible")
    ]
    if tab and not chosen:
        raise InputError(f"{name}: no sheet {quoted(tab)}. It has {', '.join(book.sheetnames)}.")
    return [(sheet.title, _rows(sheet, name)) for sheet in chosen]


def _rows(sheet: Any, name: str) -> Lines:
    sheet.reset_dimensions()  # some programs write a wrong size, which would cut rows off
    line = 0
    try:
        for line, row in enumerate(sheet.iter_rows(values_only=True), 1):
            if line > limits.DATA_ROWS:
                break
            yield line, ["" if cell is None else str(cell) for cell in row]
    except Exception:
        raise _damaged(name) from None
    if line > limits.DATA_ROWS:
        raise too_many_rows(name)


def _damaged(name: str) -> InputError:
    return InputError(f"{name}: not a readable .xlsx workbook. Save it again, or as CSV.")
