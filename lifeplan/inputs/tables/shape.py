"""Find a table by its shape alone, whatever the language of its headings.

A table is the longest run of lines that are alike in which cells hold figures. Its header is the
line above that run, if that has a word for each column.
"""

import re
from itertools import groupby
from typing import NamedTuple

from lifeplan.inputs.tables.notation import is_number

Line = tuple[int, list[str]]

_FIGURE = re.compile(r">?\d[\d.,:/ -]*(\+| ?[a-z]{1,7})?")
_RULE = re.compile(r"[-=_+:| ]*")


class Body(NamedTuple):
    """Where a table stands among a file's first lines, as places in their list."""

    header: int | None
    first: int
    rows: int


def is_figure(cell: str) -> bool:
    """Tell whether a cell is a number, a time or a date, perhaps with a unit."""
    return is_number(cell) or bool(_FIGURE.fullmatch(cell.strip()))


def has_figure(row: list[str]) -> bool:
    return any(map(is_figure, row))


def filled(row: list[str]) -> int:
    """Count the cells that are not empty."""
    return sum(bool(cell.strip()) for cell in row)


def body_of(top: list[Line]) -> Body | None:
    """Find the table among a file's first lines, or return None if no line has a figure."""
    places = [at for at, (_, row) in enumerate(top) if not _RULE.fullmatch("".join(row))]
    runs = [
        list(run)
        for has_figures, run in groupby(places, lambda at: has_figure(top[at][1]))
        if has_figures
    ]
    if not runs:
        return None
    run = max(runs, key=len)
    while len(run) > 1 and _stands_apart(top[run[0]], top[run[1]]):
        run.pop(0)
    width = max(filled(top[at][1]) for at in run)
    above = [at for at in places if at < run[0]]
    while above and _is_like_data(top[above[-1]][1], top[run[0]][1], len(above)):
        run.insert(0, above.pop())
    header = above[-1] if above else None
    if header is not None and not _could_head(top[header][1], top[run[0]][1], width):
        header = None
    return Body(header, run[0], len(run))


def _stands_apart(line: Line, below: Line) -> bool:
    """Whether a line with a figure, such as "Date:, 2026-01-05", is no part of the rows below."""
    (number, row), (next_number, next_row) = line, below
    is_unlike = list(map(is_figure, row)) != list(map(is_figure, next_row))
    return row[0].rstrip().endswith(":") or (is_unlike and next_number > number + 1)


def _is_like_data(row: list[str], first: list[str], lines_above: int) -> bool:
    """Whether a line with no figure has a word of the row below, and so is a row not yet filled."""
    shares = any(cell.strip() and cell == own for cell, own in zip(row, first, strict=False))
    return shares and lines_above > 1 and not has_figure(row)


def _could_head(row: list[str], first: list[str], width: int) -> bool:
    """Tell whether a row could be the header.

    A header may leave one column unnamed, as that of the rows' numbers often is.
    """
    is_wide_enough = filled(row) >= max(1, min(width, filled(first)) - 1)
    is_a_title = row[0].startswith("# ") or (filled(row) == 1 < filled(first))
    return is_wide_enough and not is_a_title and not has_figure(row)
