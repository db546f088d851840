"""Whether a study's rows are all feasible and meet its `require` lines."""

from collections.abc import Iterable, Iterator

from lifeplan.study.scenario import AnySolved
from lifeplan.study.scenarios import Study
from lifeplan.wording import counted

_MOST_LINES = 20


def failures_of(study: Study, solved: AnySolved) -> list[str]:
    """Why this row fails, if it does."""
    row = solved.row
    reasons = [f"infeasible: {row.note}"] if row.status == "infeasible" else []
    return reasons + [line.failure(row) for line in study.requirements if not line.holds(row)]


def place_of_row(study: Study, solved: AnySolved) -> str:
    parts = [f"{name} {v}" for name in study.command.row_names if (v := getattr(solved.row, name))]
    return " ".join([study.place_of(solved.scenario), *parts]).strip()


class Verdict:
    def __init__(self, study: Study) -> None:
        self.study = study
        self.rows = self.failed = 0
        self.lines: list[tuple[str, str]] = []
        self.remarks = dict.fromkeys(study.remarks)
        self.cautions: dict[str, None] = {}

    def watch(self, rows: Iterable[AnySolved]) -> Iterator[AnySolved]:
        for solved in rows:
            self.rows += 1
            if (solved.row.remarks or solved.row.cautions) and len(self.cautions) < _MOST_LINES:
                self.remarks.update(dict.fromkeys(solved.row.remarks))
                self.cautions.update(dict.fromkeys(solved.row.cautions))
            doubtful = self.study.requirements or solved.row.status != "ok"
            if doubtful and (reasons := failures_of(self.study, solved)):
                self.failed += 1
                if self.failed <= _MOST_LINES:
                    self.lines += [(place_of_row(self.study, solved), why) for why in reasons]
            yield solved

    def asides(self, *, with_remarks: bool) -> list[str]:
        """For standard error. `with_remarks` is for when no table in sight has them."""
        warnings = [f"Warning: {caution}" for caution in self.cautions]
        return [*(self.remarks if with_remarks else ()), *warnings]

    def summary(self, *, with_reasons: bool) -> list[str]:
        """`with_reasons` is for when no table in sight says why a row is infeasible."""
        lines = [
            f"{place}: {why}" if place else why
            for place, why in self.lines
            if with_reasons or not why.startswith("infeasible")
        ]
        return [*lines, f"Failed: {self.failed} of {counted(self.rows, 'row')}."]
