"""What a view is made of. Blocks hold finished text and know nothing of rich."""

from collections.abc import Sequence
from itertools import takewhile
from typing import Literal, NamedTuple


class Paragraph(NamedTuple):
    """Running text, in one of rich's styles."""

    text: str
    style: str = ""
    role: Literal["", "plan", "verdict", "review"] = ""  # by which a report finds it


class Notes(NamedTuple):
    """A list of notes, each beside its mark."""

    notes: Sequence[tuple[str, str]]  # each one's mark and text
    role: Literal["", "review"] = ""


class Card(NamedTuple):
    """The results of a single row, one to a line."""

    lines: Sequence[tuple[str, str, str]]  # name, value and meaning


class Column(NamedTuple):
    """One column of a table."""

    heading: str  # may run over several lines
    cells: Sequence[str]
    is_text: bool = False


class Grid(NamedTuple):
    """A table. If it is too wide it splits into panels, each of which repeats the stubs."""

    stubs: Sequence[Column]
    columns: Sequence[Column]
    caption: str = ""
    breaks: frozenset[int] = frozenset()  # rows that start a new group
    wraps: bool = False  # whether a page wraps its cells instead, to keep each row together


Block = Paragraph | Notes | Card | Grid


_FIRST = ("verdict", "review")


def with_title(title: str | None, blocks: Sequence[Block]) -> list[Block]:
    """Put any title first, but for a verdict."""
    verdict = list(takewhile(lambda block: getattr(block, "role", "") in _FIRST, blocks))
    heading = [Paragraph(title, "bold underline")] if title else []
    return [*verdict, *heading, *blocks[len(verdict) :]]


def aligned(cells: Sequence[str]) -> list[str]:
    """Pad numbers to one width, with their decimal points in line."""
    split = [cell.partition(".") for cell in cells]
    whole = max((len(head) for head, _, _ in split), default=0)
    rest = max((len(point + tail) for _, point, tail in split), default=0)
    return [head.rjust(whole) + (point + tail).ljust(rest) for head, point, tail in split]
