"""The keys that guide the reading of a data file, for the commands that take one."""

from collections.abc import Iterable
from typing import Any

from lifeplan import limits
from lifeplan.inputs.data.options import LAYOUTS, Options
from lifeplan.inputs.data.reading import Reading
from lifeplan.inputs.kinds import SWITCH, TEXT, Choice, File, Kind, ListOf
from lifeplan.study.notes import Caution, InputNote
from lifeplan.study.row import Name, Row, key, known


def _key(help: str, kind: Kind = TEXT) -> Any:
    return key(kind, help, section="file")


class TableFile(Row):
    """The keys for any file of results, whatever its rows hold."""

    data: str | None = key(
        File(),
        "the test's results, as a CSV file or workbook",
        '"results.csv"',
        section="results",
    )
    ignore_column: tuple[str, ...] | None = _key(
        "headings that have no bearing on the result", ListOf(TEXT)
    )
    ignore_remarks: bool | None = _key("text outside the table has no bearing", SWITCH)
    decimal: str | None = _key(
        "the decimal mark, where 1,234 could be either", Choice("point", "comma")
    )
    encoding: str | None = _key("the file's encoding, such as gbk, if it is not UTF-8")
    sheet: str | None = _key("the sheet of a workbook")


class LifetimeFile(TableFile):
    """The keys for a file of lives, less those for intervals and for a log's modes."""

    layout: str | None = _key(
        "what a row of the file stands for, if the headings do not settle it", Choice(*LAYOUTS)
    )
    time_column: str | None = _key("heading of the times")
    start_column: str | None = _key("heading of the dates or readings at which lives start")
    end_column: str | None = _key("heading of the dates or readings at which lives end")
    entry_column: str | None = _key("heading of the ages at entry, or none")
    status_column: tuple[str, ...] | None = _key(
        "heading of the status, or none; with several, an item failed if any says so", ListOf(TEXT)
    )
    count_column: str | None = _key("heading of the counts of items, or none")
    failures_column: str | None = _key("heading of the counts of failures, or none")
    id_column: str | None = _key("heading of the repaired units' names, or none")
    relevant_column: str | None = _key("heading that says which failures count, or none")
    celsius_column: str | None = _key("heading of each row's test temperature, or none")
    stress_column: str | None = _key("heading of each row's voltage or load, or none")
    humidity_column: str | None = _key("heading of each row's relative humidity, or none")
    mode_column: str | None = _key("heading of the failure modes, or none")
    downtime_column: str | None = _key("heading of the time to take off each item's time")
    monitoring: str | None = _key(
        "whether a failure's time is exact, or is the check that found it",
        Choice("continuous", "checks"),
    )
    failed_code: tuple[str, ...] | None = _key("status codes that mean a failure", ListOf(TEXT))
    censored_code: tuple[str, ...] | None = _key(
        "status codes that mean a survivor (right-censored, or suspended)", ListOf(TEXT)
    )
    date_order: str | None = _key(
        "the order in dates, where 01/02 could be either", Choice("dmy", "mdy", "ymd")
    )
    end_date: str | None = _key("the date up to which items with no end date ran")


class DataFile(LifetimeFile):
    """All the keys that guide the reading of a data file."""

    mode_columns: tuple[str, ...] | None = _key(
        "headings of a log's counts, one per mode", ListOf(TEXT, most=limits.MODES)
    )
    lower_column: str | None = _key("heading of the intervals' starts")
    upper_column: str | None = _key("heading of the intervals' ends")
    left_code: tuple[str, ...] | None = _key(
        "status codes that mean a failure before the time (left-censored)", ListOf(TEXT)
    )


def _reading_keys(keys: TableFile) -> list[Name]:
    return [Name(name) for name, entry in keys.entries.items() if entry.section == "file"]


def reading_options(keys: TableFile, offered: Iterable[Name], **settings: Any) -> Options:
    """Gather the options for reading the file.

    `offered` are further keys that advice may name, and `settings` the command's own options.
    """
    names = _reading_keys(keys)
    given = {name: getattr(keys, name, None) for name in (*names, "by", "unit")}
    given.pop("reviewed", None)  # which signs a reading off, and does not guide it
    options = Options(unit_is_implied=keys.unit_is_implied, offered=frozenset((*names, *offered)))
    if leg := keys.leg:
        others = [other.sheet for other in keys.legs if other != leg and other.data == leg.data]
        options = options._replace(leg_sheets=(leg.sheet, *others))
    return options.with_keys(given | settings)


def read_data(keys: LifetimeFile, offered: Iterable[Name], **settings: Any) -> Reading:
    """The likeliest reading of the file that the keys name. A verdict never rests on this."""
    from lifeplan.inputs.data.loader import load_data

    return load_data(known(keys.data), reading_options(keys, offered, **settings), keys.memo)


def refuse_reading_keys(keys: TableFile) -> None:
    """Refuse the keys for reading a file, when there is none."""
    if any(keys.entries[name].section == "file" for name in keys.stated):
        keys.refuse(*_reading_keys(keys), reason="there is no data file to read")


def reading_notes(reading: Reading) -> list[str]:
    """Say how the file was read, with any warnings."""
    cautions = (*reading.warnings, *(reading.reader.cautions if reading.reader else ()))
    return [InputNote(reading.description), *reading.lives.notes, *map(Caution, cautions)]
