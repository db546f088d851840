"""A worksheet's own words, and its fields for the crew, which are told from any other text.

The form code at the end of the instructions is a checksum, so they are known even once the sheet
is saved as CSV. Anything that the crew adds to those lines makes them remarks again.
"""

import re
import zlib
from collections.abc import Collection
from itertools import pairwise

from lifeplan.inputs.tables.table import Remark, Table

FIELDS = ("Operator", "Equipment", "Start date", "End date", "Signature")
FIELD_COLUMN = 2  # the place of a field's entry. Its label fills the columns before that.

RELEVANCE_HEADING = "Relevance ruling"
RULE_HEADINGS = ("Rule: with this many", "Rule: reject before", "Rule: accept at")

_CODED = re.compile(r"(.*) \(Form ([0-9a-f]{8})\)")

Line = tuple[int, list[str]]


def with_form_code(test: str, instructions: str) -> list[str]:
    """Return the two lines as they are printed, one above the other."""
    return [test, f"{instructions} (Form {_code(test, instructions)})"]


def coded_lines(texts: list[str]) -> list[str]:
    """Find those two lines, if they are as they were printed."""
    for above, text in pairwise(texts):
        coded = _CODED.fullmatch(text)
        if coded and coded[2] == _code(above, coded[1]):
            return [above, text]
    return []


def without_form(lines: list[Line], printed: Collection[str]) -> tuple[list[Line], dict[str, str]]:
    """Take a worksheet's own words and its fields out of a sheet's first lines.

    `printed` are the lines that a workbook records as its own. The fields' entries are returned.
    """
    texts = [Remark.of(*line).text for line in lines]
    own = {*printed, *coded_lines([text for text in texts if text])}
    if own.isdisjoint(texts):
        return lines, {}
    kept, fields = [], {}
    for (number, cells), text in zip(lines, texts, strict=True):
        label = cells[0].removesuffix(":") if cells else ""
        if label in FIELDS and label not in fields and _has_one_entry(cells):
            fields[label] = "".join(cells[FIELD_COLUMN : FIELD_COLUMN + 1]).strip()
        elif text not in own:
            kept.append((number, cells))
    return kept, fields


def set_rule_aside(table: Table) -> None:
    """Move the columns that repeat a sequential plan's rule out of the data."""
    headings = [heading.partition(" (")[0].capitalize() for heading in table.header]
    if not set(RULE_HEADINGS) < set(headings):
        return
    places = list(map(headings.index, RULE_HEADINGS))
    rows = zip(table.lines, zip(*map(table.cells, places), strict=True), strict=True)
    table.rule = {line: cells for line, cells in rows if any(cells)}
    table.drop_columns(places)


def _has_one_entry(cells: list[str]) -> bool:
    """Tell whether a field's row has nothing else. A merged number stands in each of its cells."""
    entry = cells[FIELD_COLUMN : FIELD_COLUMN + 1]
    return set(cells[1:]) <= {"", *entry}


def _code(*lines: str) -> str:
    words = " ".join(lines).split()
    return f"{zlib.crc32(' '.join(words).encode(errors='replace')):08x}"
