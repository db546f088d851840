"""The one reader of tables, for data files and cases: CSV as people save it, or a workbook."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import chain, islice
from operator import itemgetter

from lifeplan import limits
from lifeplan.errors import InputError
from lifeplan.inputs import files
from lifeplan.inputs.tables.csv_rows import Lines, csv_rows
from lifeplan.inputs.tables.notation import is_number
from lifeplan.wording import quoted

Recogniser = Callable[[str], bool]

_DELIMITERS = ("\t", ";", ",")
_PREVIEW = 200
_SUMMARY_WORDS = {
    case(word) + colon
    for word in ("total", "totals", "sum", "subtotal", "grand total")
    for case in (str.lower, str.upper, str.title, str.capitalize)
    for colon in ("", ":")
}


@dataclass
class Sheet:
    name: str
    delimiter: str
    header: list[str]
    header_line: int
    preview: list[list[str]]  # the first rows below the header
    _rows: Lines

    def fault(self, line: int, message: str) -> InputError:
        return InputError(f"{self.name}: line {line}: {message}")

    def take(self, places: Sequence[int]) -> tuple[list[int], list[list[str]]]:
        """The line numbers of the rows that are not empty, and these columns of them."""
        named = max(place for place, head in enumerate(self.header) if head) + 1
        width = max(named, max(places) + 1)
        lines: list[int] = []
        cells: list[str] = []
        pick = (
            itemgetter(*places) if len(places) > 1 else itemgetter(slice(places[0], places[0] + 1))
        )
        for line, row in self._rows:
            if len(row) != width or row[0].startswith("#"):
                if self._is_comment(row):
                    continue
                self._check_surplus(line, row, width)
                row = row + [""] * (width - len(row))
            first = row[0].strip()
            if first in _SUMMARY_WORDS:
                raise self.fault(line, "this row sums up the others. Remove it, or rename it.")
            if first or "".join(row).strip():
                lines.append(line)
                cells += pick(row)
        if not lines:
            raise self.fault(self.header_line, "there are no rows below this header.")
        return lines, [
            list(map(str.strip, cells[start :: len(places)])) for start in range(len(places))
        ]

    def _is_comment(self, row: list[str]) -> bool:
        return bool(row) and row[0].startswith("#") and not any(map(is_number, row[1:]))

    def _check_surplus(self, line: int, row: list[str], width: int) -> None:
        for place, cell in enumerate(row[width:], width):
            if cell.strip() and (place >= len(self.header) or is_number(cell)):
                raise self.fault(
                    line,
                    f"{quoted(cell.strip())} is in column {place + 1}, which has no heading. If a "
                    "number or a remark holds a comma, put it in quotes; or name the column.",
                )


def open_sheet(path: str, recognises: Recogniser, wanted: str, tab: str | None = None) -> Sheet:
    """Find the header: the line with the most headings that `recognises` knows.

    `wanted` says what a header should hold, for the message when there is none.
    """
    name = files.name_of(path)
    content = files.read_bytes(path, limits.DATA_BYTES)
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError(f"{name}: an old or encrypted workbook. Save it as .xlsx or CSV.")
    if content.startswith(b"PK\x03\x04"):
        from lifeplan.inputs.tables.workbook import worksheets

        tabs = worksheets(content, name, tab)
        found = [_with_header(f"{name} [{title}]", "", rows, recognises) for title, rows in tabs]
        sheets = [sheet for sheet in found if sheet]
        if len(sheets) > 1:
            raise InputError(
                f"{name}: several sheets could be meant: {', '.join(s.name for s in sheets)}. "
                "Name one with --sheet, or save it as a file of its own."
            )
    else:
        text = files.decode(content, name)
        del content
        if text.count("\n") > limits.DATA_ROWS + _PREVIEW:
            raise too_many_rows(name)
        sheets = _delimited(text, name, recognises)
    if not sheets:
        raise InputError(
            f"{name}: no header found. Start the table with a line that names {wanted}."
        )
    if len(sheets[0].header) > limits.DATA_COLUMNS:
        raise sheets[0].fault(
            sheets[0].header_line, f"more columns than the limit of {limits.DATA_COLUMNS:,}."
        )
    return sheets[0]


def too_many_rows(name: str) -> InputError:
    return InputError(
        f"{name}: more rows than the limit of {limits.DATA_ROWS:,}. Put equal rows together with "
        "a count column."
    )


def _delimited(text: str, name: str, recognises: Recogniser) -> list[Sheet]:
    top = "\n".join(text[:1_000_000].split("\n", _PREVIEW)[:_PREVIEW])
    scores = {}
    for delimiter in _DELIMITERS:
        rows = csv_rows(top, name, delimiter, lenient=True)
        if best := _best_header(list(rows), recognises):
            scores[delimiter] = best[0]
    if not scores:
        return []
    delimiter = max(scores, key=lambda mark: scores[mark])
    found = _with_header(name, delimiter, csv_rows(text, name, delimiter), recognises)
    return [found] if found else []


def _best_header(
    top: list[tuple[int, list[str]]], recognises: Recogniser
) -> tuple[tuple[int, int], int] | None:
    """The score and place of the likeliest header. A line with a number in it is data."""
    scored = [
        ((known, len(row)), place)
        for place, (_, row) in enumerate(top)
        if (known := sum(recognises(cell.strip()) for cell in row[: limits.DATA_COLUMNS] if cell))
        and not any(map(is_number, row))
    ]
    first_data = next((place for place, (_, row) in enumerate(top) if _all_numbers(row)), len(top))
    above_data = [entry for entry in scored if entry[1] < first_data] or scored
    return max(above_data, key=lambda entry: entry[0], default=None)


def _all_numbers(row: list[str]) -> bool:
    filled = [cell for cell in row if cell.strip()]
    return bool(filled) and all(map(is_number, filled))


def _with_header(name: str, delimiter: str, rows: Lines, recognises: Recogniser) -> Sheet | None:
    top = list(islice(rows, _PREVIEW))
    best = _best_header(top, recognises)
    if best is None:
        return None
    place = best[1]
    line, header = top[place]
    below = top[place + 1 :]
    preview = [row for _, row in below if "".join(row).strip()]
    heads = [cell.strip() for cell in header]
    sheet = Sheet(name, delimiter, heads, line, preview, chain(below, rows))
    for above, row in top[:place]:
        if preview and _pattern(row) == _pattern(preview[0]) and any(map(is_number, row)):
            raise sheet.fault(
                above,
                f"this looks like data, but the header is on line {line}. Move it below the "
                "header, or start it with # if it is a title.",
            )
    return sheet


def _pattern(row: list[str]) -> list[bool]:
    filled = [cell for cell in row if cell.strip()]
    return [] if filled and filled[0].startswith("#") else [is_number(cell) for cell in filled]
