"""Delimited text as rows of cells, each with the number of the line that it starts on."""

import csv
import io
from collections.abc import Iterable, Iterator
from itertools import chain

from lifeplan.errors import InputError
from lifeplan.inputs.tables.notation import is_number

NumberedRows = Iterator[tuple[int, list[str]]]


def csv_rows(text: str, name: str, delimiter: str, *, lenient: bool = False) -> NumberedRows:
    """Split text into rows. A `lenient` pass is for finding the header, and raises nothing."""
    # The line after the last shows a quote that was never closed: it would swallow that too.
    lines: Iterable[str] = chain(io.StringIO(text), ["\n"])
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True)
    line = 1
    try:
        for row in reader:
            if reader.line_num > line and not lenient:
                _check_quotes(row, name, line, delimiter)
            yield line, row
            line = reader.line_num + 1
    except csv.Error:
        if not lenient:
            raise InputError(f"{name}: line {line}: a cell is too long. Close its quote.") from None


def _check_quotes(row: list[str], name: str, line: int, delimiter: str) -> None:
    """Refuse a quote that is not closed.

    A remark may run over lines, but a stray quote must not hide the rows that follow it.
    """
    for cell in row:
        _, *later = cell.split("\n")
        split = [text.split(delimiter) for text in later]
        rows = [parts for parts in split if len(parts) >= len(row) and any(map(is_number, parts))]
        if rows or (later and cell is row[-1] and cell.endswith("\n\n")):
            raise InputError(
                f"{name}: line {line}: a quote opens here and takes in the lines below. Close it."
            )
