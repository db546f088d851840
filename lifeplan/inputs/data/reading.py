"""What was read from a data file, and the keys that guide the reading."""

from typing import NamedTuple

from lifeplan import limits
from lifeplan.core.arrays import Floats
from lifeplan.core.sample import Sample
from lifeplan.declaration import Entry
from lifeplan.inputs.kinds import TEXT, Choice, ListOf
from lifeplan.wording import counted

LOG = "an inspection log"
ROLES = ("time", "lower", "upper", "status", "count", "mode")


class Reading(NamedTuple):
    sample: Sample
    shape: str  # lifetimes, intervals or LOG
    used: dict[int, str]  # what each column, by place, was read as
    items: int
    replaced: bool = False
    # For a log, each inspection's time and the share of the items on test that it found failed.
    inspections: tuple[Floats, Floats] | None = None
    header: tuple[str, ...] = ()
    name: str = ""

    def describe(self) -> str:
        used = "; ".join(
            f'"{self.header[place]}" as {self.used[place]}' for place in sorted(self.used)
        )
        unused = [
            f'"{head}"' for place, head in enumerate(self.header) if head and place not in self.used
        ]
        sample = self.sample
        found = f"{counted(self.items, 'item')} and {counted(sample.failures, 'failure')}"
        if not sample.grouped.any():
            found += f", in a total time of {sample.count @ sample.lower:.10g}"
        passed_over = f" Not used: {', '.join(unused)}." if unused else ""
        return f"Read {self.name} as {self.shape}: {used}.{passed_over} Found {found}."


def _key(kind: Choice | ListOf | None, help: str) -> Entry:
    return Entry(help, "text", kind or TEXT)


READING_KEYS = {
    "time_column": _key(None, "heading of the times, if the guess fails"),
    "lower_column": _key(None, "heading of the intervals' starts"),
    "upper_column": _key(None, "heading of the intervals' ends"),
    "status_column": _key(None, "heading of the status, or none"),
    "count_column": _key(None, "heading of the counts, or none"),
    "mode_column": _key(None, "heading of the failure modes, or none"),
    "mode_columns": _key(
        ListOf(TEXT, most=limits.MODES), "headings of a log's counts, one per mode"
    ),
    "failed_code": _key(ListOf(TEXT), "status codes that mean a failure"),
    "censored_code": _key(ListOf(TEXT), "status codes that mean a survivor"),
    "decimal": _key(Choice("point", "comma"), "the decimal mark, where 1,234 could be either"),
    "sheet": _key(None, "the sheet of a workbook"),
}
