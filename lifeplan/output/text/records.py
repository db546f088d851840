"""Rows for programs: CSV and JSON at full precision, and Markdown."""

import math
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from itertools import groupby, islice, repeat
from operator import attrgetter
from typing import IO, Any

from lifeplan.output.printable import for_markdown, for_spreadsheet
from lifeplan.study.row import Entry, Row

_BATCH = 256


class _Cells(dict[object, str]):
    """The text of each value. A sweep repeats most of its values, and writing a float is slow."""

    def __init__(self, text_of: Callable[[Any], str]) -> None:
        super().__init__()
        self.text_of = text_of

    def __missing__(self, value: object) -> str:
        if len(self) > 50_000:
            self.clear()
        text = self[value] = "" if value is None else self.text_of(value)
        return text


def write_csv(file: IO[str], columns: Mapping[str, Entry], rows: Iterable[Row]) -> None:
    """Write a header, and a line for each row."""
    numbers, words = _Cells(_csv_number), _Cells(_csv_words)
    cells = [words if entry.style == "text" else numbers for entry in columns.values()]
    values = map(_values(columns), rows)
    file.write(",".join(columns) + "\n")
    size = 1  # at first, so that a slow sweep has something for a pipe
    while batch := list(islice(values, size)):
        size = min(2 * size, _BATCH)
        file.write("\n".join(map(",".join, zip(*_runs(cells, batch), strict=True))) + "\n")


def _runs(cells: list[_Cells], batch: list[tuple[Any, ...]]) -> Iterator[Iterable[str]]:
    """The text of each column. Most hold one value all the way down, and those are joined once."""
    columns = zip(cells, zip(*batch, strict=True), strict=True)
    for is_even, run in groupby(columns, lambda pair: pair[1].count(pair[1][0]) == len(batch)):
        if is_even:
            yield repeat(",".join(texts[column[0]] for texts, column in run), len(batch))
        else:
            yield from (map(texts.__getitem__, column) for texts, column in run)


def _values(names: Collection[str]) -> Callable[[Row], tuple[Any, ...]]:
    values = attrgetter(*names)
    if len(names) > 1:
        return values
    return lambda row: (values(row),)


def _csv_number(value: float | str) -> str:
    return str(value).removesuffix(".0")


def _csv_words(value: object) -> str:
    if isinstance(value, tuple):
        if not any(isinstance(item, str) for item in value):
            return " ".join(map(_csv_number, value))
        value = "; ".join(value)
    if isinstance(value, bool):
        return "true" if value else "false"
    text = for_spreadsheet(str(value))
    # Semicolons are quoted too, since some spreadsheets split at them.
    if set(text) & set('",;'):
        return '"' + text.replace('"', '""') + '"'
    return text


def write_json(file: IO[str], columns: Mapping[str, Entry], rows: Iterable[Row]) -> None:
    """Write a list with an object for each row. An infinite value is null."""
    import json

    encode = json.JSONEncoder(allow_nan=False).encode
    values = _values(columns)
    file.write("[")
    for place, row in enumerate(rows):
        finite = (None if value in (math.inf, -math.inf) else value for value in values(row))
        record = dict(zip(columns, finite, strict=True))
        if "to_review" in record and getattr(row, "decision", None) is None:
            record.pop("review", None)  # which only a verdict has
        if "review" in record:
            entries = row.review.entries if row.review else ()
            record["review"] = [{"place": entry.place, "text": entry.text} for entry in entries]
        file.write(f"{',' if place else ''}\n  {encode(record)}")
    file.write("\n]\n")


def json_columns(columns: Mapping[str, Entry]) -> dict[str, Entry]:
    """Return the columns with `review` after `to_review`. Only JSON can hold that list."""
    found = {}
    for name, entry in columns.items():
        found[name] = entry
        if name == "to_review":
            found["review"] = Entry("the entries to review", "text")
    return found


def write_markdown(
    file: IO[str], title: str | None, columns: Mapping[str, Entry], rows: Iterable[Iterable[str]]
) -> None:
    """Write a table of values that are already text."""
    if title:
        file.write(f"### {for_markdown(title)}\n\n")
    rules = ("---" if entry.style == "text" else "---:" for entry in columns.values())
    for cells in (columns, rules, *(map(for_markdown, row) for row in rows)):
        file.write(f"| {' | '.join(cells)} |\n")
