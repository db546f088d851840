"""Whether a study's rows are all feasible and meet its `require` lines."""

from collections.abc import Iterable, Iterator
from itertools import islice

from lifeplan.study.notes import ReviewNote
from lifeplan.study.row import Row
from lifeplan.study.scenarios import Study
from lifeplan.wording import counted

_MOST_LINES = 20
_OPEN_GATE = (
    'The require lines pass, but the accept is subject to review. To stop there, add "to_review '
    '== 0" to them.'
)


def failures_of(study: Study, row: Row) -> list[str]:
    """Why this row fails, if it does."""
    if row.status == "infeasible":
        reasons = [f"infeasible: {row.note}"]
    else:
        reasons = []
    return reasons + [line.failure(row) for line in study.requirements if not line.holds(row)]


def cautions_of(study: Study, row: Row) -> tuple[str, ...]:
    """List the row's warnings, and one more if its require lines let an open review through."""
    tested = {line.column for line in study.requirements}
    is_gated = "decision" in tested and "to_review" not in tested
    if is_gated and getattr(row, "to_review", None) and not failures_of(study, row):
        return (*row.cautions, _OPEN_GATE)
    return row.cautions


def place_of_row(study: Study, row: Row) -> str:
    """Name a row for a message, by its file, its table and its own keys."""
    parts = [f"{name} {v}" for name in study.command.row_names if (v := getattr(row, name))]
    return " ".join([study.place_of(row.asked), *parts]).strip()


class StudyCheck:
    """The failures, warnings and notes of a study's rows, gathered as they pass."""

    def __init__(self, study: Study) -> None:
        self.study = study
        self.rows = self.failed = 0
        self.lines: list[tuple[str, str]] = []
        self.remarks = dict.fromkeys(study.remarks)
        self.notes: dict[str, None] = {}
        self.cautions: dict[str, None] = {}  # that a table shows too
        self.gates: dict[str, None] = {}
        self.reviews: dict[ReviewNote, bool] = {}  # each with whether it is signed off

    def watch(self, rows: Iterable[Row]) -> Iterator[Row]:
        """Pass the rows on, and take note of each."""
        is_strict = bool(self.study.requirements)
        for row in rows:
            if is_strict or row.note or row.remarks:
                self.add(row)
            else:
                self.rows += 1
            yield row

    def add(self, row: Row) -> None:
        """Take note of one row."""
        self.rows += 1
        self.remarks.update(dict.fromkeys(row.remarks))
        self.cautions.update(dict.fromkeys(row.cautions))
        self.gates.update(dict.fromkeys(cautions_of(self.study, row)[len(row.cautions) :]))
        if row.review and len(self.reviews) < _MOST_LINES:
            self.reviews[row.review.as_note()] = row.review.is_signed
        is_unsaid = row.status == "ok" and not (row.cautions or row.review)
        if row.note and is_unsaid and len(self.notes) < _MOST_LINES:
            self.notes[row.note] = None
        if reasons := failures_of(self.study, row):
            self.failed += 1
            if self.failed <= _MOST_LINES:
                self.lines += [(place_of_row(self.study, row), why) for why in reasons]

    def warnings(self) -> list[str]:
        """List the first of the warnings, each once."""
        return [*islice(self.cautions, _MOST_LINES), *self.gates]

    def open_reviews(self) -> list[str]:
        """List what each accept that is subject to review has left."""
        return [note for note, is_signed in self.reviews.items() if not is_signed]

    def broken_requirements(self) -> list[str]:
        """List the require lines that fail, each with its row."""
        return self.summary(with_reasons=False)[:-1]

    def messages(self, *, with_remarks: bool, with_notes: bool = False) -> list[str]:
        """List the lines for standard error, with what the output itself does not show."""
        return [
            *((*self.reviews, *self.remarks) if with_remarks else ()),
            *(f"Warning: {caution}" for caution in self.warnings()),
            *(f"Note: {note}" for note in self.notes if with_notes),
        ]

    def summary(self, *, with_reasons: bool) -> list[str]:
        """List the failures, and count them.

        `with_reasons` is for when no table in sight says why a row is infeasible.
        """
        lines = [
            f"{place}: {why}" if place else why
            for place, why in self.lines
            if with_reasons or not why.startswith("infeasible")
        ]
        return [*lines, f"Failed: {self.failed} of {counted(self.rows, 'row')}."]
