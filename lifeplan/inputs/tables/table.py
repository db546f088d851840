"""A table below its header, kept column by column."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import islice
from typing import Any, NamedTuple

from lifeplan.errors import InputError, NoResultsError
from lifeplan.inputs.tables.csv_rows import NumberedRows
from lifeplan.inputs.tables.notation import is_number
from lifeplan.inputs.words import is_status_word
from lifeplan.wording import quoted

_CHUNK = 2_000
_RULE = re.compile(r"[-=_+:| ]{2,}|```\w*")
_NAME_WITH_HASH = re.compile(r"#(\S+| \d+)")
_SPACE_AT_EDGE = re.compile(r"\s(?:\0|$|(?<=\0\s)|(?<=^\s))")


class Remark(NamedTuple):
    """Something in a file that is not data, and where it stands."""

    place: str  # such as "line 9"
    text: str
    line: int = 0  # of the table's own sheet, if it stands on one
    is_verbatim: bool = True  # as against a description, such as "a picture"
    content: str = ""  # what a description stands for, so that a checksum can cover it

    @classmethod
    def of(cls, line: int, cells: Sequence[str]) -> Remark:
        """A whole line, whatever cells it was split into."""
        return cls(f"line {line}", ", ".join(cell.strip() for cell in cells if cell.strip()), line)

    @classmethod
    def describing(cls, place: str, description: str, content: str = "") -> Remark:
        """Something that cannot be quoted, such as a picture or a column of numbers."""
        return cls(place, description, 0, False, content)


class Look(NamedTuple):
    """How a workbook shows a row or a cell, where that could mean something."""

    is_hidden: bool = False
    is_struck: bool = False
    colours: str = ""  # of its fill and its text


@dataclass
class Table:
    """The cells of a file, and the text that stands around them."""

    name: str
    delimiter: str  # empty where the cells were never text
    header: list[str]
    header_line: int
    lines: list[int] = field(default_factory=list)
    comments: int = 0
    blank_rows: dict[int, list[str]] = field(default_factory=dict)  # with no result yet, by line
    titles: list[Remark] = field(default_factory=list)  # the lines above the header, and comments
    footer: list[Remark] = field(default_factory=list)  # below the data, or on another sheet
    summaries: list[Remark] = field(default_factory=list)  # rows of sums, which are left out
    extras: list[Remark] = field(default_factory=list)  # the rest of a workbook, such as text boxes
    fields: dict[str, str] = field(default_factory=dict)  # a worksheet's, such as its operator
    rule: dict[int, tuple[str, ...]] = field(default_factory=dict)  # a worksheet's, by line
    # By line and then by column, for a verdict on a workbook. Column -1 is the whole row.
    looks: Mapping[int, Mapping[int, Look]] = field(default_factory=dict)
    merged: Collection[int] = ()  # the columns in which one number spans several rows
    guessed_encoding: bool = False
    made_for: Mapping[str, Any] = field(default_factory=dict)  # the plan of lifeplan's own workbook
    # Each column is one text, with NUL between its cells: a tenth of the memory of a list.
    _packed: list[str] = field(default_factory=list)

    def fault(self, line: int, message: str) -> InputError:
        """Make an error that names the file and the line."""
        return InputError(f"{self.name}: line {max(line, 1)}: {message}")

    def cells(self, place: int) -> list[str]:
        """List the cells of one column."""
        return self._packed[place].split("\0")

    def text(self, place: int) -> str:
        """Return one column as a single text, with NUL between its cells."""
        return self._packed[place]

    def rows_starting(self, place: int, words: str) -> Iterator[int]:
        """The rows whose cell in this column starts with a match for `words`, in any case."""
        text, row, counted = "\0" + self._packed[place].lower(), -1, 0
        for found in re.finditer(f"\0(?:{words})", text):
            row = row + text.count("\0", counted, found.start() + 1)
            counted = found.start() + 1
            yield row

    def rows(self, rows: Iterable[int]) -> dict[int, list[str]]:
        """Return the cells of these rows, by the number of each one's line."""
        columns = [self.cells(place) for place in range(len(self.header))]
        return {self.lines[row]: [cells[row] for cells in columns] for row in sorted(rows)}

    def as_remarks(self, rows: Iterable[int]) -> list[Remark]:
        """Return rows that are not data, each as a line of text."""
        return [Remark.of(line, cells) for line, cells in self.rows(rows).items()]

    def drop(self, rows: Collection[int]) -> None:
        """Remove these rows."""
        self.lines = [line for row, line in enumerate(self.lines) if row not in rows]
        self._packed = [
            "\0".join(cell for row, cell in enumerate(self.cells(place)) if row not in rows)
            for place in range(len(self.header))
        ]

    def drop_columns(self, places: Collection[int]) -> None:
        """Remove these columns."""
        self.header = [cell for place, cell in enumerate(self.header) if place not in places]
        self._packed = [text for place, text in enumerate(self._packed) if place not in places]

    def fill(self, rows: NumberedRows, most: int) -> None:
        """Take in every row that is not empty, a comment or a rule."""
        parts: list[list[str]] = [[] for _ in self.header]
        while chunk := list(islice(rows, _CHUNK)):
            lines, cells = zip(*chunk, strict=True)
            if not self._is_regular(cells):
                kept = [(line, full) for line, row in chunk if (full := self._regular(line, row))]
                lines, cells = zip(*kept, strict=True) if kept else ((), ())
            self.lines += lines
            if len(self.lines) > most:
                raise too_many_rows(self.name, most)
            for part, column in zip(parts, zip(*cells, strict=True), strict=False):
                text = "\0".join(column)
                part.append(
                    "\0".join(map(str.strip, column)) if _SPACE_AT_EDGE.search(text) else text
                )
        if not self.lines:
            hint = "there are no rows below this header. Fill in the results so far."
            raise NoResultsError(*self.fault(self.header_line, hint).faults)
        self._packed = ["\0".join(part) for part in parts]

    def _is_regular(self, rows: tuple[list[str], ...]) -> bool:
        if not self.header[-1] or set(map(len, rows)) != {len(self.header)}:
            return False
        return all(map(str.isalnum, {row[0][:1] for row in rows}))

    def _regular(self, line: int, row: list[str]) -> list[str] | None:
        """The row at the header's width, if it is data."""
        text = "".join(row).strip()
        if not text or _RULE.fullmatch(text):
            return None
        is_whole = len(row) == len(self.header) > 1 and all(map(str.strip, row[:2]))
        if _is_comment(row) and not (is_whole and row[0].strip()[1:].isdecimal()):
            self.comments += 1
            self.titles.append(Remark.of(line, row))
            return None
        width = len(self.header)
        named = max(place for place, head in enumerate(self.header) if head) + 1
        for place, cell in enumerate(row[named:], named):
            if not cell.strip() or (place < width and not is_number(cell)):
                continue
            if not (
                self.delimiter or is_number(cell)
            ):  # a workbook's cell was not split by a comma
                beside = Remark.of(line, [cell])
                self.footer.append(beside._replace(place=f"line {line}, beside the table"))
            else:
                raise self.fault(
                    line,
                    f"{quoted(cell.strip())} is in column {place + 1}, which has no heading. If a "
                    "number or a remark holds a comma, put it in quotes; or name the column.",
                )
        if not "".join(row[:width]).strip():
            return None
        return row[:width] + [""] * (width - len(row))


def _is_comment(row: list[str]) -> bool:
    """A line such as "#3,2000+" is the unit called #3."""
    first = row[0].strip()
    if not first.startswith("#") or any(map(is_number, row[1:])):
        return False
    is_error = first.endswith(("!", "?", "N/A")) and " " not in first
    has_figure = any(cell.strip(" >")[:1].isdecimal() for cell in row[1:])
    is_numbered = first[1:].strip().isdecimal() and any(map(is_status_word, row[1:]))
    return not (is_error or is_numbered or (has_figure and _NAME_WITH_HASH.fullmatch(first)))


def too_many_rows(name: str, most: int) -> InputError:
    """Make the error for a file that is past the limit of rows."""
    return InputError(
        f"{name}: more rows than the limit of {most:,}. Split it, or for life data put equal rows "
        "together with a count column."
    )
