"""What an accept leaves for a person to review, and the code that signs that list off."""

import hashlib
from collections.abc import Iterable, Iterator

import numpy as np

from lifeplan.common.judging.columns import Judged, JudgedLives
from lifeplan.common.judging.worksheets import planned_time
from lifeplan.inputs.data.options import STRESSES, Options
from lifeplan.inputs.tables.table import Remark
from lifeplan.study.notes import Caution, Review
from lifeplan.study.row import known
from lifeplan.wording import advice_only, counted, listed


def fill_review(row: Judged, found: Iterable[Remark]) -> None:
    """Give a row that has been judged its list to review, which only an accept has."""
    if row.decision != "accept":
        if not row.leg:  # or else the code may be for another leg
            row.notes += row.unused("reviewed", reason="only an accept has a list to review")
        return
    entries = tuple(dict.fromkeys(found))
    code = _code_of(entries)
    is_signed = code in [typed.strip().lower() for typed in row.reviewed or ()]
    row.to_review = 0 if is_signed else len(entries)
    if entries:
        row.review = Review(entries, code, is_signed)
        row.notes.append(row.review.as_note())
    if row.reviewed and entries and not is_signed:
        row.notes.append(
            Caution(
                f"The code {listed(row.reviewed)} does not sign off this list, so the review is "
                "open. The sheet may have changed since that code was given."
            )
        )
    elif row.reviewed and not (entries or row.leg):
        row.notes.append(Caution(advice_only("reviewed is not used: there is nothing to review.")))


def unused_parts(row: JudgedLives, given: Options) -> list[Remark]:
    """List the parts of the row's file that its reading neither used nor may call idle."""
    from lifeplan.inputs.data.classification import Planned, to_review

    levels = {kind: level for kind in STRESSES if (level := getattr(row, f"test_{kind}", None))}
    planned = Planned(
        row.own_words, planned_time(row), levels, getattr(row, "interval", None), row.printed_rule
    )
    return to_review(known(known(row.reading).reader), given, planned)


def entries_of(row: JudgedLives, given: Options) -> list[Remark]:
    """List all that one reading of a sheet of lives leaves to review."""
    return [*unused_parts(row, given), *_uncounted_failures(row), *row.doubts]


def _uncounted_failures(row: JudgedLives) -> Iterator[Remark]:
    """The last failures, if the verdict has fewer than the sheet since the test had ended."""
    from lifeplan.inputs.data.classification import about_row

    reading = known(row.reading)
    lives, sample = reading.lives, reading.sample
    late = sample.failures - known(row.failures_seen)
    if late <= 0:
        return
    if lives.rows is None or not lives.has_times:
        what = f"{counted(late, 'failure')} after the end of the test, and not counted"
        yield Remark.describing("the table", what)
        return
    clock = sample.upper if lives.started is None else lives.started + sample.time_at_risk
    failed = np.flatnonzero(sample.failed)
    latest_first = failed[np.argsort(-clock[failed], kind="stable")]
    later = sample.count[latest_first].cumsum() - sample.count[latest_first]
    rows = set(lives.rows[latest_first[later < late]].tolist())
    for line, cells in known(reading.table).rows(rows).items():
        yield about_row(line, cells, "a failure after the end of the test, which is not counted")


def _code_of(entries: Iterable[Remark]) -> str:
    """A checksum. It starts with a letter, so that no spreadsheet takes it for a number."""
    stands_for = repr([(entry.place, entry.text, entry.content) for entry in entries])
    digest = hashlib.sha256(stands_for.encode(errors="backslashreplace")).digest()
    return f"{int.from_bytes(digest[:4], 'big') | 0xA0000000:08x}"
