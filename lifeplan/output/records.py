"""Rows for programs: CSV and JSON at full precision, and Markdown."""

import csv
import math
from collections.abc import Iterable, Mapping
from operator import attrgetter
from typing import IO

from lifeplan.declaration import Entry, Row
from lifeplan.output.text import for_markdown, for_spreadsheet


def write_csv(file: IO[str], columns: Mapping[str, Entry], rows: Iterable[Row]) -> None:
    writer = csv.writer(file, lineterminator="\n")
    writer.writerow(columns)
    values = attrgetter(*columns)
    worded = [place for place, entry in enumerate(columns.values()) if entry.style == "text"]
    for row in rows:
        cells = list(values(row))
        for place in worded:
            if cells[place] is not None:
                cells[place] = _csv_text(cells[place])
        writer.writerow(cells)


def _csv_text(value: object) -> str:
    if isinstance(value, tuple):
        return " ".join(map(repr, value))
    if isinstance(value, bool):
        return "true" if value else "false"
    text = str(value)
    return text if text.isalpha() else for_spreadsheet(text)


def write_json(file: IO[str], columns: Mapping[str, Entry], rows: Iterable[Row]) -> None:
    import json

    encode = json.JSONEncoder(allow_nan=False).encode
    values = attrgetter(*columns)
    file.write("[")
    for place, row in enumerate(rows):
        finite = (None if value in (math.inf, -math.inf) else value for value in values(row))
        file.write(f"{',' if place else ''}\n  {encode(dict(zip(columns, finite, strict=True)))}")
    file.write("\n]\n")


def write_markdown(
    file: IO[str], title: str | None, columns: Mapping[str, Entry], rows: Iterable[Iterable[str]]
) -> None:
    if title:
        file.write(f"### {for_markdown(title)}\n\n")
    rules = ("---" if entry.style == "text" else "---:" for entry in columns.values())
    for cells in (columns, rules, *(map(for_markdown, row) for row in rows)):
        file.write(f"| {' | '.join(cells)} |\n")
