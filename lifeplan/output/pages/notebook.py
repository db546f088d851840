"""Blocks as HTML for a notebook, which brings its own style sheet."""

from collections.abc import Iterable, Sequence
from html import escape

from lifeplan.output.blocks import Block, Card, Notes, Paragraph
from lifeplan.output.printable import printable


def html_of(blocks: Sequence[Block]) -> str:
    """Write the blocks as paragraphs and tables."""
    return f"<div>{''.join(map(_block, blocks))}</div>"


def _block(block: Block) -> str:
    if isinstance(block, Paragraph):
        text = _text(block.text)
        return f"<p><b>{text}</b></p>" if "bold" in block.style else f"<p>{text}</p>"
    if isinstance(block, Notes):
        return "".join(f"<p><i>{_text(mark)}</i> {_text(text)}</p>" for mark, text in block.notes)
    if isinstance(block, Card):
        sides = ("left", "right", "left")
        return f"<table>{''.join(_row('td', line, sides) for line in block.lines)}</table>"
    columns = [*block.stubs, *block.columns]
    aligned = ["left" if column.is_text else "right" for column in columns]
    rows = [_row("th", (column.heading for column in columns), aligned)]
    rows += [_row("td", cells, aligned) for cells in zip(*(c.cells for c in columns), strict=True)]
    return f"<table><caption>{_text(block.caption)}</caption>{''.join(rows)}</table>"


def _row(tag: str, cells: Iterable[str], sides: Sequence[str]) -> str:
    pairs = zip(cells, sides, strict=True)
    written = (f'<{tag} style="text-align: {side}">{_text(cell)}</{tag}>' for cell, side in pairs)
    return f"<tr>{''.join(written)}</tr>"


def _text(text: str) -> str:
    return escape(printable(text))
