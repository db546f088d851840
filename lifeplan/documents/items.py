"""The record of a test: the result of each item, and what else its sheet says."""

import numpy as np

from lifeplan.common.judging.columns import Judged, JudgedLives
from lifeplan.common.judging.worksheets import planned_time
from lifeplan.inputs.data.reading import Reading
from lifeplan.inputs.tables.table import Table
from lifeplan.output.blocks import Block, Card, Column, Grid, Notes, Paragraph
from lifeplan.study.notes import Review
from lifeplan.study.row import known
from lifeplan.wording import capitalised

MOST_ITEMS = 2_000
_ONE_ROW_EACH = ("lifetimes", "intervals")


def item_table(row: Judged) -> list[Block]:
    """Copy the sheet's rows, and give each item's outcome."""
    table = known(row.table)
    columns = [
        Column(heading, table.cells(place)[:MOST_ITEMS], is_text=True)
        for place, heading in enumerate(table.header)
        if any(table.cells(place))
    ]
    reading = row.reading if isinstance(row, JudgedLives) else None
    if reading and (results := _results(reading, table, planned_time(row))):
        columns.append(Column("Outcome", results[:MOST_ITEMS], is_text=True))
    blocks: list[Block] = [Grid([], columns, wraps=True)]
    if fields := [("", entry, label) for label, entry in table.fields.items() if entry]:
        blocks.insert(0, Card(fields))
    if len(table.lines) > MOST_ITEMS:
        text = f"These are the first {MOST_ITEMS:,} of {len(table.lines):,} rows. All were used."
        blocks.append(Paragraph(text))
    return blocks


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


def sheet_remarks(row: Judged) -> list[Block]:
    """Quote what the file has outside its table, unless the list to review does that."""
    table = row.table
    if table is None or (row.review and not row.ignore_remarks):
        return []
    outside = [*table.titles, *table.summaries, *table.footer, *table.extras]
    notes = [(capitalised(r.place), r.text) for r in outside if r.text not in row.own_words]
    return [Notes(notes)] if notes else []


def review_list(review: Review) -> list[Block]:
    """Print all that an accept left for review, and say whether that has been signed off."""
    if review.is_signed:
        opening = review.opening
    else:
        opening = (
            "The verdict does not rest on these entries, and the accept holds only if none of "
            f"them changes the result. Nobody has yet signed off this list, {review.code}:"
        )
    return [Paragraph(opening), Notes([(capitalised(at), text) for at, text in review.lines()])]
