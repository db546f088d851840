"""A report as one HTML page, through the optional Jinja, which escapes every text."""

import base64
from collections.abc import Iterator, Mapping, Sequence
from importlib import resources
from importlib.util import find_spec
from typing import NamedTuple

from lifeplan.errors import missing_extra
from lifeplan.output.blocks import Block, Column, Grid
from lifeplan.output.printable import printable
from lifeplan.output.text.terminal import panels

_PAPER_WIDTH = 92  # characters of a table that fit across A4


class Picture(NamedTuple):
    """A plot for the page, with the words that stand in for it."""

    svg: bytes
    description: str

    @property
    def source(self) -> str:
        return "data:image/svg+xml;base64," + base64.b64encode(self.svg).decode()


class Check(NamedTuple):
    """One require line, and whether it holds."""

    line: str
    holds: bool
    found: str


class Part(NamedTuple):
    """What stands under one heading."""

    heading: str
    blocks: Sequence[Block]
    look: str = ""  # its classes in the style sheet
    picture: Picture | None = None


class Section(NamedTuple):
    """One table of the plan."""

    heading: str
    is_judged: bool
    parts: Sequence[Part]
    appendix: Sequence[Part]
    checks: Sequence[Check]


class Sources(NamedTuple):
    """All that is needed to make the page again."""

    plan: str
    flags: str  # that gave the data, and said how to read them
    checksums: Mapping[str, str]
    version: str


def _panels(grid: Grid) -> Iterator[tuple[str, list[Column]]]:
    """Split a table into panels that fit the page.

    A heading wraps on the page, so it is only as wide as its longest word.
    """

    def wrapped(columns: Sequence[Column]) -> list[Column]:
        return [column._replace(heading="\n".join(column.heading.split())) for column in columns]

    if grid.wraps:
        return iter([(grid.caption, [*grid.stubs, *grid.columns])])
    narrow = grid._replace(stubs=wrapped(grid.stubs), columns=wrapped(grid.columns))
    return panels(narrow, _PAPER_WIDTH)


def check_ready() -> None:
    """Refuse a report if an optional package that it needs is missing."""
    for package in ("jinja2", "matplotlib"):
        if find_spec(package) is None:
            raise missing_extra("A report", package, "report")


def page_of(
    title: str,
    document: Mapping[str, str],
    overview: Sequence[Part],
    sections: Sequence[Section],
    sources: Sources,
) -> bytes:
    """Fill the template, and return the page. A programme opens with its `overview`."""
    import jinja2

    def as_text(value: object) -> object:
        """Control codes are spelt out, in all but what the template itself has made."""
        if isinstance(value, str) and not hasattr(value, "__html__"):
            return "\n".join(
                "\t".join(map(printable, line.split("\t"))) for line in value.split("\n")
            )
        return value

    environment = jinja2.Environment(
        autoescape=True,
        finalize=as_text,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
        undefined=jinja2.StrictUndefined,
    )
    environment.filters["kind"] = lambda block: type(block).__name__
    environment.filters["panels"] = _panels
    template = resources.files(__package__).joinpath("page.html").read_text("utf-8")
    # A closing report opens with its verdict, wherever that table stands in the plan.
    ordered = sorted(sections, key=lambda section: not (overview or section.is_judged))
    text = environment.from_string(template).render(
        title=title, document=document, overview=overview, sections=ordered, **sources._asdict()
    )
    return text.encode()
