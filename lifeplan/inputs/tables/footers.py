"""Lines below a table that are not data, such as a footnote or a block for signatures."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import chain, islice

from lifeplan.inputs import vocabulary
from lifeplan.inputs.tables.csv_rows import NumberedRows
from lifeplan.inputs.tables.table import Remark, Table
from lifeplan.inputs.words import finder, folded, is_status_word

_LONGEST_FOOTER = 200  # lines
_CHUNK = 2_000
_FEWEST_WORDS = 4  # in a sentence, as against an item's name
_FIGURE = re.compile(r"[<>≤≥#]? ?[\d.]")
_SUMMARIES = f"{vocabulary.SUMS}\n{vocabulary.AVERAGES}\n{vocabulary.STATISTICS}"

_Line = tuple[int, list[str]]


def without_footer(rows: NumberedRows, table: Table) -> NumberedRows:
    """The rows of data. The footer's lines are added to the table's remarks."""
    return chain.from_iterable(_chunks(rows, table))


def is_a_label(cell: str) -> bool:
    """Tell whether a cell opens a line for people, as "Tested by" and "Chamber:" do."""
    return cell.rstrip().endswith(":") or bool(
        finder(vocabulary.FOOTER_LABELS).match(folded(cell[:100]))
    )


def _chunks(rows: NumberedRows, table: Table) -> Iterator[list[_Line]]:
    held = list(islice(rows, _LONGEST_FOOTER))
    first = next((cells for _, cells in held if "".join(cells).strip()), [])
    while chunk := list(islice(rows, _CHUNK)):
        held += chunk
        yield held[:-_LONGEST_FOOTER]
        del held[:-_LONGEST_FOOTER]
    last_lines = [(line, cells) for line, cells in held if "".join(cells).strip()]
    start = _footer_start(last_lines, first)
    for line, cells in last_lines[start:]:
        table.footer.append(Remark.of(line, cells))
    yield last_lines[:start]


def _footer_start(lines: list[_Line], first: list[str]) -> int:
    """A footer starts with a line that is plainly a remark, or else after an empty line."""
    start = len(lines)
    for place in range(len(lines) - 1, 0, -1):
        line, cells = lines[place]
        follows_a_gap = line > lines[place - 1][0] + 1
        if _is_plainly_a_remark(cells, first):
            start = place
        elif _could_be_data(cells, first):
            break
        elif follows_a_gap:
            start = place
    return start


def _is_plainly_a_remark(cells: list[str], first: list[str]) -> bool:
    label, *others = [cell.strip() for cell in cells if cell.strip()]
    has_figures = any(_figures(first))
    if has_figures and _figures(cells) == _figures(first):
        return False
    if is_a_label(label):
        return True
    is_sentence = len(label.split()) >= _FEWEST_WORDS
    return is_sentence and not any(_FIGURE.match(cell) or is_status_word(cell) for cell in others)


def _could_be_data(cells: list[str], first: list[str]) -> bool:
    filled = [cell.strip() for cell in cells if cell.strip()]
    if finder(_SUMMARIES).match(folded(filled[0][:100])):
        return True  # it is checked against the rows that it sums up
    if len(filled) >= len([cell for cell in first if cell.strip()]) and is_status_word(filled[-1]):
        return True
    figures, expected = _figures(cells), _figures(first)
    if expected[:1] == [True] and not figures[0] and cells[0].strip():
        return len(filled) >= len(first)
    shares_a_figure = any(own and other for own, other in zip(figures, expected, strict=False))
    return shares_a_figure or any(map(is_status_word, filled))


def _figures(cells: list[str]) -> list[bool]:
    return [bool(_FIGURE.match(cell.strip())) for cell in cells]
