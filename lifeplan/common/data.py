"""The keys that guide the reading of a data file, for the commands that take one."""

from typing import Any

from lifeplan import limits
from lifeplan.inputs.data.options import LAYOUTS, Options
from lifeplan.inputs.data.reading import Reading
from lifeplan.inputs.kinds import TEXT, Choice, Kind, ListOf
from lifeplan.study.declaration import Entry
from lifeplan.study.notes import Caution, Remark
from lifeplan.study.scenario import Scenario


def _key(help: str, kind: Kind = TEXT) -> Entry:
    return Entry(help, "text", kind, section="file")


READING_KEYS = {
    "layout": _key("what a row of the file is, if the guess fails", Choice(*LAYOUTS)),
    "time_column": _key("heading of the times"),
    "lower_column": _key("heading of the intervals' starts"),
    "upper_column": _key("heading of the intervals' ends"),
    "start_column": _key("heading of the dates or readings at which lives start"),
    "end_column": _key("heading of the dates or readings at which lives end"),
    "entry_column": _key("heading of the ages at entry, or none"),
    "status_column": _key("heading of the status, or none"),
    "count_column": _key("heading of the counts of items, or none"),
    "failures_column": _key("heading of the counts of failures, or none"),
    "id_column": _key("heading of the repaired units' names, or none"),
    "mode_column": _key("heading of the failure modes, or none"),
    "mode_columns": _key(
        "headings of a log's counts, one per mode", ListOf(TEXT, most=limits.MODES)
    ),
    "failed_code": _key("status codes that mean a failure", ListOf(TEXT)),
    "censored_code": _key("status codes that mean a survivor", ListOf(TEXT)),
    "left_code": _key("status codes that mean a failure before the time", ListOf(TEXT)),
    "decimal": _key("the decimal mark, where 1,234 could be either", Choice("point", "comma")),
    "date_order": _key(
        "the order in dates, where 01/02 could be either", Choice("dmy", "mdy", "ymd")
    ),
    "end_date": _key("the date up to which items with no end date ran"),
    "encoding": _key("the file's encoding, such as gbk, if it is not UTF-8"),
    "sheet": _key("the sheet of a workbook"),
}
# For commands that need failure times, which intervals and logs do not hold.
LIFETIME_KEYS = {
    name: entry
    for name, entry in READING_KEYS.items()
    if name not in ("mode_columns", "lower_column", "upper_column", "left_code")
}


def read_data(keys: Scenario[Any], **more: Any) -> Reading:
    """`more` are options that the command sets itself."""
    from lifeplan.inputs.data.loader import load_data

    given = {
        name: value for name, value in vars(keys).items() if name not in ("n", "replace_until")
    }
    return load_data(given["data"], Options.among(given | more), keys.memo)


def refuse_reading_keys(keys: Scenario[Any]) -> None:
    keys.refuse(*READING_KEYS, reason="there is no data file to read")


def reading_notes(reading: Reading) -> list[str]:
    read = Remark(f"{reading.description} {reading.tally}".strip())
    return [read, *map(Caution, reading.doubts), *reading.lives.notes]
