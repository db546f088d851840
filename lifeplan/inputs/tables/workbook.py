"""Excel workbooks as rows of text, through the optional openpyxl."""

import contextlib
import io
import json
import re
import warnings
import zipfile
from collections.abc import Collection, Iterator
from decimal import Decimal
from itertools import islice, zip_longest
from typing import Any, NamedTuple

from lifeplan import limits
from lifeplan.errors import InputError, missing_extra
from lifeplan.inputs.tables.csv_rows import NumberedRows
from lifeplan.inputs.tables.frames import cell_text
from lifeplan.inputs.tables.notation import UNSAVED, is_number
from lifeplan.inputs.tables.table import Remark, Table
from lifeplan.inputs.tables.workbook_parts import WorkbookParts
from lifeplan.inputs.tables.worksheet_form import coded_lines
from lifeplan.wording import counted, quoted

# A worksheet's hidden sheet, with a column for each sheet that was made. Its first cell has the
# plan as JSON, and those below it have the lines that were printed above the table.
RECORD_SHEET = "lifeplan"
_UNPACKED_BYTES = 5 * limits.DATA_BYTES
# openpyxl's streaming reader shows neither of these, so they are found in the sheet's XML.
_MERGED = re.compile(rb'mergeCell ref="([A-Z]+\d+:[A-Z]+\d+)"')
_NO_VALUE = re.compile(
    rb'c r="([A-Z]+\d+)"(?![^>]*t="str")[^>]*>\s*<(?:\w+:)?f\b[^>]*(?:/>|>[^<]*</(?:\w+:)?f>)\s*'
    rb"(?:<(?:\w+:)?v\s*/>|<(?:\w+:)?v></(?:\w+:)?v>)?\s*</"
)
_SAVED_VALUE = re.compile(
    rb'c r="([A-Z]+\d+)"[^>]*>\s*<(?:\w+:)?f\b[^>]*(?:/>|>[^<]*</(?:\w+:)?f>)\s*<(?:\w+:)?v>([^<]+)'
)
_UNNAMED = re.compile(r"(Sheet|Tabelle|Feuil|Hoja|工作表) ?\d{0,2}")  # as a spreadsheet adds it
_PERCENT = re.compile(r'^[^"\\]*%')


class Record(NamedTuple):
    """What lifeplan recorded of one sheet that it made."""

    plan: dict[str, Any]  # with the title of its `sheet`, if it is a leg of a programme
    printed: list[str]


class Workbook:
    """An open workbook. If lifeplan made it, it has the plan and the lines that were printed."""

    def __init__(self, content: bytes, name: str) -> None:
        try:
            import openpyxl
        except ImportError:
            raise missing_extra(f"{name}: reading a workbook", "openpyxl", "excel") from None
        self.name = name
        with self._reading():
            self._archive = zipfile.ZipFile(io.BytesIO(content))
        if sum(part.file_size for part in self._archive.infolist()) > _UNPACKED_BYTES:
            megabytes = _UNPACKED_BYTES // 10**6
            raise InputError(f"{name}: unpacks to over {megabytes} MB. Save it as CSV.")
        with self._reading(), warnings.catch_warnings():
            warnings.simplefilter("ignore")
            self._book = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True)
        self._sheets: dict[str, Any] = {sheet.title: sheet for sheet in self._book.worksheets}
        self._records = self._read_records()

    def record_of(self, title: str) -> Record:
        """Return the record of this sheet, which is empty if lifeplan did not make it."""
        own = (record for record in self._records if record.plan.get("sheet", title) == title)
        return next(own, Record({}, []))

    def title_like(self, name: str) -> str | None:
        """Name the sheet that is called so, whatever the case."""
        return next((title for title in self._sheets if title.lower() == name.lower()), None)

    def titles(self, tab: str | None) -> list[str]:
        """Name the sheet called `tab`, or else every sheet in sight."""
        if not tab:
            return [title for title in self._sheets if not self._is_hidden(title)]
        if chosen := self.title_like(tab):
            return [chosen]
        raise InputError(f"{self.name}: no sheet {quoted(tab)}. It has {', '.join(self._sheets)}.")

    def rows(self, title: str, merged: set[int] | None = None) -> NumberedRows:
        """Give a sheet's rows. `merged` gathers the columns in which a number spans several."""
        with self._reading():
            yield from _rows(
                self._sheets[title], self._archive, set() if merged is None else merged
            )

    def add_the_rest(
        self, table: Table, title: str, tableless: list[str], of_other_legs: Collection[str | None]
    ) -> None:
        """Give the table on this sheet all else that the workbook holds.

        The `tableless` sheets are in sight and hold only text, so they count as its footnotes.
        Those `of_other_legs` have verdicts of their own.
        """
        parts = WorkbookParts(self._archive)
        with self._reading():
            for other, sheet in self._sheets.items():
                if other in of_other_legs and other != title:
                    continue
                path, of_sheet = sheet._worksheet_path, f" on sheet {other!r}" * (other != title)
                if other != title:
                    beside = table.footer if other in tableless else table.extras
                    beside += self._as_remarks(other, title)
                table.footer += parts.comments(path, of_sheet)
                table.extras += parts.drawings(path, of_sheet)
                table.extras += parts.page_margins(path, of_sheet)
            for chart in self._book.chartsheets:
                table.extras.append(Remark.describing(f"sheet {chart.title!r}", "a chart"))
            path = self._sheets[title]._worksheet_path
            table.looks = parts.looks(path)
            for places in parts.hidden_columns(path):
                for heading in filter(None, table.header[places.start : places.stop]):
                    table.extras.append(Remark.describing(f"column {heading!r}", "hidden"))

    def _as_remarks(self, title: str, of_table: str) -> list[Remark]:
        """A whole sheet as one remark, less what lifeplan recorded there of its own worksheet."""
        rows = [[cell.strip() for cell in row if cell.strip()] for _, row in self.rows(title)]
        if title == RECORD_SHEET and self._records:
            own = {line for record in self._records for line in self._own_lines(record, of_table)}
            rows = [
                rows[0][len(self._records) :],
                *([cell for cell in row if cell not in own] for row in rows[1:]),
            ]
        texts = [", ".join(f'"{cell}"' for cell in row) for row in rows if row]
        place = f"{'hidden sheet' if self._is_hidden(title) else 'sheet'} {title!r}"
        if texts:
            return [Remark.describing(place, f"{counted(len(texts), 'row')}: {'; '.join(texts)}")]
        if title == RECORD_SHEET or _UNNAMED.fullmatch(title):
            return []
        return [Remark.describing(place, "empty")]

    def _is_hidden(self, title: str) -> bool:
        return bool(self._sheets[title].sheet_state != "visible")

    def _own_lines(self, record: Record, of_table: str) -> set[str]:
        """The recorded lines that were not added since: they are on their sheet, or are coded."""
        title = record.plan.get("sheet")
        top = islice(
            self.rows(title if title in self._sheets else of_table), len(record.printed) + 2
        )
        shown = {Remark.of(*row).text for row in top}
        return {*shown.intersection(record.printed), *coded_lines(record.printed)}

    def _read_records(self) -> list[Record]:
        if RECORD_SHEET not in self._sheets or not self._is_hidden(RECORD_SHEET):
            return []
        records = []
        with contextlib.suppress(TypeError, ValueError):  # the rest is someone else's
            for plan, *lines in zip_longest(
                *(row for _, row in self.rows(RECORD_SHEET)), fillvalue=""
            ):
                records.append(Record(dict(json.loads(plan)), list(filter(None, lines))))
        return records

    @contextlib.contextmanager
    def _reading(self) -> Iterator[None]:
        try:
            yield
        except Exception:  # openpyxl has no exception of its own for a damaged file
            raise InputError(
                f"{self.name}: not a readable .xlsx workbook. Save it again, or as CSV."
            ) from None


def _rows(sheet: Any, archive: zipfile.ZipFile, merged: set[int]) -> NumberedRows:
    """Give a sheet's rows as text.

    `merged` gathers the columns in which a number is repeated down a merged range.
    """
    from openpyxl.utils.cell import coordinate_to_tuple, range_boundaries

    xml = archive.read(sheet._worksheet_path)
    unsaved: dict[int, list[int]] = {}
    for reference in _NO_VALUE.findall(xml) + _never_calculated(archive, xml):
        line, column = coordinate_to_tuple(reference.decode())
        unsaved.setdefault(line, []).append(column - 1)
    starting: dict[int, list[Any]] = {}
    for reference in _MERGED.findall(xml):
        left, top, right, bottom = range_boundaries(reference.decode())
        starting.setdefault(top or 0, []).append((left, right, bottom))
    del xml

    sheet.reset_dimensions()  # some programs write a wrong size, which would cut rows off
    spans: list[tuple[int, int, int, str]] = []
    for line, cells in enumerate(sheet.iter_rows(), 1):
        row = list(map(_text, cells))
        for place in unsaved.get(line, ()):
            row[place] = UNSAVED
        if any(row):
            spans = [span for span in spans if span[2] >= line]
        else:
            spans = []
        merged.update(left - 1 for left, _, _, text in spans if is_number(text))
        spans += [
            (left, right if is_number(row[left - 1]) else left, bottom, row[left - 1])
            for left, right, bottom in starting.get(line, ())
            if left <= len(row)
        ]
        for left, right, _, text in spans:
            row += [""] * (right - len(row))
            row[left - 1 : right] = [text] * (right - left + 1)
        yield line, row


def _never_calculated(archive: zipfile.ZipFile, xml: bytes) -> list[bytes]:
    """A program that writes formulas may save each as 0, and ask for them all to be calculated."""
    book = b"".join(archive.read(n) for n in archive.namelist() if n.endswith("workbook.xml"))
    if re.search(rb'fullCalcOnLoad="(1|true)', book):
        saved = _SAVED_VALUE.findall(xml)
    else:
        saved = []
    if not all((value == b"0" for _, value in saved)):
        return []
    return [cell for cell, _ in saved]


def _text(cell: Any) -> str:
    if type(cell.value) in (int, float) and _PERCENT.match(cell.number_format):
        return f"{Decimal(repr(cell.value)).scaleb(2):f}%"
    return cell_text(cell.value)
