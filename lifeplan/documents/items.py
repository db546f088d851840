"""The result of each item, and the remarks on its sheet."""

import re

import numpy as np

from lifeplan.inputs.data.reading import Reading
from lifeplan.inputs.tables.table import Table
from lifeplan.output.blocks import Block, Column, Grid, Notes, Paragraph

MOST_ITEMS = 2_000
_ONE_ROW_EACH = ("lifetimes", "intervals")


def item_table(reading: Reading, planned_time: float | None) -> list[Block]:
    """Copy the sheet's rows, and give each item's outcome. Its remarks are listed apart."""
    table = reading.table
    if table is None:
        return []
    columns = [
        Column(heading, table.cells(place)[:MOST_ITEMS], is_text=True)
        for place, heading in enumerate(table.header)
        if any(table.cells(place)) and not _holds_the_remarks(reading, heading, table.cells(place))
    ]
    if results := _results(reading, table, planned_time):
        columns.append(Column("Outcome", results[:MOST_ITEMS], is_text=True))
    blocks: list[Block] = [Grid([], columns)]
    if len(table.lines) > MOST_ITEMS:
        text = f"These are the first {MOST_ITEMS:,} of {len(table.lines):,} rows. All were used."
        blocks.append(Paragraph(text))
    return blocks


def _holds_the_remarks(reading: Reading, heading: str, cells: list[str]) -> bool:
    """One that stands in several rows is quoted only once, so its column is kept."""
    quoted = [remark for remark in reading.remarks if remark.place.endswith(f"under {heading!r}")]
    return len(quoted) == sum(map(bool, cells))


def _results(reading: Reading, table: Table, planned_time: float | None) -> list[str]:
    lives = reading.lives
    if lives.layout not in _ONE_ROW_EACH or lives.rows is None or lives.rows.min() < 0:
        return []
    if len(np.unique(lives.rows)) < len(lives.rows):
        return []
    sample = lives.with_intervals().sample
    words = np.where(sample.failed, "failure", "no failure").astype(object)
    words[sample.grouped] = "failure, found at a check"
    if planned_time and not lives.replaced:
        is_late = sample.failed & (sample.lower >= planned_time) & (sample.upper > planned_time)
        words[is_late] = "failure, after the planned time"
    results = np.full(len(table.lines), "", object)
    results[lives.rows] = words
    return list(results)


def sheet_remarks(reading: Reading) -> list[Block]:
    """Quote the sheet's free text, each under the name of its row."""
    table = reading.table
    if table is None or not reading.remarks:
        return []
    names = dict(zip(table.lines, table.cells(0), strict=True))
    notes = []
    for place, text in reading.remarks[:MOST_ITEMS]:
        line = re.match(r"line (\d+), under", place)
        if line and names.get(int(line[1])):
            place = f"{table.header[0]} {names[int(line[1])]}"
        notes.append((f"{place[0].upper()}{place[1:]}:", text))
    return [Notes(notes)]
