"""Draw blocks with rich. Every text goes in as Text, so none of it is read as markup."""

import io
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from rich import box
from rich.cells import cell_len
from rich.console import Console
from rich.table import Table
from rich.text import Text

from lifeplan.output.blocks import Block, Card, Column, Grid, Notes, Paragraph
from lifeplan.output.printable import printable

_WIDEST_TEXT = 28
_NARROWEST_MEANING = 16  # with less room, a card leaves the meanings out
_GAP = 2
# rich takes about a millisecond for each row, so longer tables are only padded.
_RICH_ROWS = 500
_RULED = {
    unicode: box.Box(
        f"    \n    \n {rule}{rule} \n    \n    \n    \n    \n    \n", ascii=not unicode
    )
    for unicode, rule in ((True, "─"), (False, "-"))
}


class Screen(NamedTuple):
    """What the terminal can show."""

    width: int = 80
    colour: bool = False
    unicode: bool = True


def render(blocks: Sequence[Block], screen: Screen) -> str:
    """Draw the blocks as text."""
    drawn: list[str] = []
    for before, block in pairwise([Paragraph(""), *blocks]):
        if not isinstance(block, Grid) and _is_of_review(block) and _is_of_review(before):
            drawn[-1] += _draw(_prose(block, screen.width), screen, screen.width)
        elif isinstance(block, Grid):
            drawn += [_panel(block, panel, screen) for panel in panels(block, screen.width)]
        else:
            drawn.append(_draw(_prose(block, screen.width), screen, screen.width))
    lines = "\n".join(drawn).split("\n")
    return "\n".join(line.rstrip() for line in lines)


def _is_of_review(block: Block) -> bool:
    """Tell whether a block is part of a list to review, which has no gaps in it."""
    return getattr(block, "role", "") == "review"


def _draw(thing: Text | Table, screen: Screen, width: int) -> str:
    file = io.StringIO()
    Console(
        file=file,
        width=width,
        height=25,
        color_system="standard" if screen.colour else None,
        force_terminal=screen.colour,
        force_jupyter=False,  # where rich would display the text, and not write it
        legacy_windows=False,
    ).print(thing)
    return file.getvalue()


def _prose(block: Paragraph | Notes | Card, width: int) -> Text | Table:
    if isinstance(block, Paragraph):
        return Text(printable(block.text), block.style)
    # Gaps are spaces in the cells, since versions of rich differ on padding.
    table = Table.grid()
    lines: Sequence[Sequence[str]]
    if isinstance(block, Card):
        names, values = (max(len(line[part]) for line in block.lines) for part in (0, 1))
        table.add_column(width=names + _GAP, overflow="fold")
        table.add_column(width=values + _GAP, style="bold cyan", no_wrap=True)
        lines = [(name, value.rjust(values), meaning) for name, value, meaning in block.lines]
        if (room := width - names - values - 2 * _GAP) >= _NARROWEST_MEANING:
            table.add_column(width=room, style="dim", overflow="fold")
    else:
        lines = block.notes
        marks = max(cell_len(mark) for mark, _ in lines)
        if block.role == "review":
            lines = [("", place, "", text) for place, text in lines]
            table.add_column(width=_GAP)
            table.add_column(width=min(marks, width // 2 - _GAP), style="yellow", overflow="fold")
            table.add_column(width=_GAP)
        else:
            table.add_column(width=marks + 1, style="yellow", no_wrap=True)
        table.add_column(overflow="fold")
    for line in lines:
        texts = ("\n".join(map(printable, text.split("\n"))) for text in line[: len(table.columns)])
        table.add_row(*map(Text, texts))
    return table


def _width(column: Column) -> int:
    heading = max(cell_len(printable(line)) for line in column.heading.split("\n"))
    if not column.is_text:
        return max(heading, *map(len, column.cells))
    return max(heading, min(_WIDEST_TEXT, max(cell_len(printable(c)) for c in set(column.cells))))


def panels(grid: Grid, width: int) -> Iterator[tuple[str, list[Column]]]:
    """Each panel's caption and columns. No number is ever narrowed to make one fit."""

    def needed(columns: Sequence[Column]) -> int:
        return sum(_width(column) + _GAP for column in columns) - _GAP

    stubs, rest = list(grid.stubs), list(grid.columns)
    if needed([*stubs, *rest]) > width and (not stubs or needed(stubs) > 0.6 * width):
        # The stubs would leave too little room, so rows are matched by number instead.
        rows = len((stubs or rest)[0].cells)
        stubs, rest = [Column("row", [str(row + 1) for row in range(rows)])], stubs + rest
    room = width - sum(_width(stub) + _GAP for stub in stubs) + _GAP
    groups: list[list[Column]] = [[]]
    left = room
    for column in rest:
        if _width(column) + _GAP > left and groups[-1]:
            groups.append([])
            left = room
        groups[-1].append(column)
        left -= _width(column) + _GAP
    for number, group in enumerate(groups, 1):
        if len(groups) > 1:
            part = f" ({number} of {len(groups)})"
        else:
            part = ""
        yield (grid.caption + part).strip(), stubs + group


def _panel(grid: Grid, panel: tuple[str, list[Column]], screen: Screen) -> str:
    caption, columns = panel
    widths = [_width(column) for column in columns]
    if caption:
        above = _draw(Text(printable(caption), "italic"), screen, screen.width)
    else:
        above = ""
    rows = list(zip(*(column.cells for column in columns), strict=True))
    long = len(rows) > _RICH_ROWS

    table = Table(box=_RULED[screen.unicode], show_edge=False, padding=0)
    for column, width in zip(columns, widths, strict=True):
        table.add_column(
            Text("\n".join(_padded(line, column, width) for line in column.heading.split("\n"))),
            width=width + (column is not columns[-1]),  # the box adds the gap's other space
            overflow="fold",
        )
    padded = [list(map(_padded, row, columns, widths)) for row in rows]
    for place, row in enumerate([] if long else padded):
        table.add_row(*map(Text, row), end_section=place + 1 in grid.breaks)
    drawn = _draw(table, screen, max(screen.width, sum(widths) + _GAP * len(widths)))
    return above + drawn + "".join((" " * _GAP).join(row) + "\n" for row in padded if long)


def _padded(text: str, column: Column, width: int) -> str:
    """rich's own right-justifying drops the trailing spaces that line up decimal points."""
    text = printable(text)
    padding = " " * (width - cell_len(text))
    if column.is_text:
        return text + padding
    return padding + text
