"""Write a command's rows in the chosen format. Only a pipe gets any before all are ready."""

import contextlib
import io
import os
import sys
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import IO, Any

from lifeplan import limits
from lifeplan.errors import InputError
from lifeplan.output import workbooks
from lifeplan.output.blocks import Block, Column, Grid, aligned, with_title
from lifeplan.output.destination import refuse_suffix, send, suffix_of
from lifeplan.output.text import records
from lifeplan.output.text.pipe import Pipe
from lifeplan.study.row import Entry, Row, known

FORMATS = ("table", "csv", "json", "markdown")
_BY_SUFFIX = {".csv": "csv", ".json": "json", ".md": "markdown"}
RECORDS = ("csv", "json", "xlsx")  # the formats that hold every digit
_WHAT_IS_WRITTEN = (
    "Name it .csv, .xlsx, .json, .md or .txt. For a picture use --plot, and for a page that a "
    "browser prints as PDF use lifeplan report."
)
_ROWS_IN_MEMORY = 20_000


def choose_format(chosen: str | None, path: str | None, rows: int) -> str:
    """Return the format that was asked for, or else the one that the file's suffix implies."""
    if not chosen:
        refuse_suffix(path, writes=(".xlsx",), hint=_WHAT_IS_WRITTEN)
        if path and suffix_of(path) == ".xlsx":
            workbooks.check_ready(path)
            return "xlsx"
    name = chosen or _BY_SUFFIX.get(suffix_of(path), "table")
    if name in ("table", "markdown") and rows > limits.TABLE_ROWS:
        raise InputError(
            f"{rows:,} scenarios are past the limit of {limits.TABLE_ROWS:,} for a table. "
            "Use --format csv or json."
        )
    return name


def send_records(
    path: str | None,
    name: str,
    columns: Mapping[str, Entry],
    rows: Iterable[Row],
    size: int,
    pipe: Pipe | None = None,
) -> None:
    """Write the rows as CSV, JSON or a workbook."""
    if name == "xlsx":
        workbooks.send_results(known(path), columns, rows)
        return
    if name == "csv":
        write = records.write_csv
    else:
        write = records.write_json

    def write_all(file: IO[str]) -> None:
        write(file, columns, _sent_as_they_come(rows, file, pipe) if pipe else rows)

    _send_text(path, write_all, large=size > _ROWS_IN_MEMORY)


def _sent_as_they_come(rows: Iterable[Row], file: IO[str], pipe: Pipe) -> Iterator[Row]:
    for row in rows:
        yield row
        if pipe.is_due() and file.tell():
            _send_spooled(None, file)
            file.seek(0)
            file.truncate()


def _send_spooled(path: str | None, text: Any) -> None:
    text.seek(0)
    send(path, iter(lambda: text.buffer.read(1 << 20), b""))


def send_texts(
    path: str | None,
    name: str,
    title: str | None,
    columns: Mapping[str, Entry],
    rows: Sequence[Sequence[str]],
) -> None:
    """Write rounded values as Markdown or as a plain table."""
    if name == "markdown":
        _send_text(
            path, lambda file: records.write_markdown(file, title, columns, rows), large=False
        )
        return
    grid = [
        Column(heading, cells if entry.style == "text" else aligned(cells), entry.style == "text")
        for (heading, entry), cells in zip(columns.items(), zip(*rows, strict=True), strict=True)
    ]
    send_table(path, title, [Grid([], grid)])


def send_table(path: str | None, title: str | None, blocks: Sequence[Block]) -> None:
    """Draw the blocks for a terminal or a text file."""
    from lifeplan.output.text.terminal import Screen, render

    on_stdout = not path or path == "-"
    on_terminal = on_stdout and sys.stdout.isatty()
    encoding = (on_stdout and sys.stdout.encoding) or "utf-8"
    columns = os.environ.get("COLUMNS", "")
    width = int(columns) if columns.isdecimal() else 80
    if on_terminal and not columns:
        with contextlib.suppress(OSError):  # Windows's NUL is a terminal, but has no size
            width = os.get_terminal_size(sys.stdout.fileno()).columns or 80
    colour = on_terminal and not os.environ.get("NO_COLOR") and os.environ.get("TERM") != "dumb"
    screen = Screen(min(max(width, 40), 1000), colour, encoding.lower().startswith("utf"))
    text = render(with_title(title, blocks), screen)
    send(path, [text.encode(encoding, "backslashreplace")])


def _send_text(path: str | None, write: Callable[[IO[str]], None], *, large: bool) -> None:
    try:
        with io.TextIOWrapper(_spool(large), "utf-8", "backslashreplace", newline="") as text:
            write(text)
            _send_spooled(path, text)
    except OSError as error:
        raise InputError(
            f"No room for the results in the temporary folder: {error.strerror}."
        ) from None


def _spool(large: bool) -> IO[bytes]:
    if not large:
        return io.BytesIO()
    import tempfile

    return tempfile.TemporaryFile()
