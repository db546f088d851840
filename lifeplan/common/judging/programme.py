"""The verdict on a whole programme, from the verdicts on its legs."""

from collections.abc import Callable, Sequence
from itertools import groupby
from typing import Any, NamedTuple, cast

from lifeplan.common.judging.columns import Judged
from lifeplan.common.judging.verdict import style_of
from lifeplan.output.blocks import Block, Notes, Paragraph
from lifeplan.output.report import Report
from lifeplan.study.notes import SUBJECT_TO_REVIEW
from lifeplan.study.row import Row, known
from lifeplan.wording import counted, listed

_NO_JOINT_CLAIM = "Each leg has its own confidence, and none is claimed for them together."


class SolvedLeg(NamedTuple):
    """One leg, with its rows: the first is for the whole leg, and any others are for groups."""

    report: Report[Judged]
    view: Callable[[Any], list[Block]]

    @property
    def row(self) -> Judged:
        return self.report.rows[0]

    @property
    def name(self) -> str:
        return known(self.row.leg).name

    @property
    def decision(self) -> str:
        """Return accept, reject or continue. An estimate that has no target needs only its data."""
        if self.row.status != "ok" or not self.row.has_results:
            return "continue"
        decisions = {row.decision or "accept" for row in self.report.rows}
        return next(word for word in ("reject", "continue", "accept") if word in decisions)

    @property
    def is_open_to_review(self) -> bool:
        return any(row.to_review for row in self.report.rows)

    @property
    def result(self) -> str:
        """State where the leg stands, as its own verdict does."""
        if self.row.status != "ok":
            return "CONTINUE: no test meets its plan."
        if not self.row.has_results:
            return "CONTINUE: it has no results yet."
        return cast(Paragraph, self.view(self.report)[0]).text

    def section(self) -> list[Block]:
        """Lay out the leg under its name."""
        return [Paragraph(self.name, "bold underline"), *self.view(self.report)]


def legs_of(report: Report[Row], view: Callable[[Any], list[Block]]) -> list[SolvedLeg]:
    """Split one table's rows into its legs. A sweep has none, since it is not one test each."""
    planned = [leg for leg in report.study.plan.legs if leg.table == report.study.command.name]
    if len(planned) != report.study.size:
        return []
    groups = [list(rows) for _, rows in groupby(report.rows, key=lambda row: row.leg)]
    if [rows[0].leg for rows in groups] != planned:
        return []
    reports = [Report(report.study.of_one(rows[0]), cast(list[Judged], rows)) for rows in groups]
    return [SolvedLeg(own, view) for own in reports]


def are_judged_apart(legs: Sequence[SolvedLeg]) -> bool:
    """Tell whether the legs have data, and no two of them were read from one sheet."""
    sheets = [leg.row.table.name for leg in legs if leg.row.table]
    has_data = any(leg.row.has_results or leg.row.decision for leg in legs)
    return has_data and len(set(sheets)) == len(sheets)


def is_whole(legs: Sequence[SolvedLeg]) -> bool:
    """Tell whether these are all the legs of their plan."""
    return bool(legs) and len(legs) == len(legs[0].row.legs)


def outcome(legs: Sequence[SolvedLeg]) -> str:
    """Reject if any leg does, and accept only if all do."""
    decisions = {leg.decision for leg in legs}
    if decisions != {"accept"}:
        return "REJECT" if "reject" in decisions else "CONTINUE"
    return SUBJECT_TO_REVIEW if any(leg.is_open_to_review for leg in legs) else "ACCEPT"


def headline(legs: Sequence[SolvedLeg]) -> str:
    """State the overall verdict, and name the legs that make it so."""
    overall, every = outcome(legs), "both" if len(legs) == 2 else f"all {len(legs)}"
    if overall == "ACCEPT":
        return f"ACCEPT: {every} legs of the programme are accepted."
    if overall == SUBJECT_TO_REVIEW:
        names = listed([leg.name for leg in legs if leg.is_open_to_review])
        return f"{overall}: {every} legs are accepted, with a list to review in {names}."
    names = listed(causes := [leg.name for leg in legs if leg.decision == overall.lower()])
    state = "rejected" if overall == "REJECT" else "not yet decided"
    verb = "are" if causes[1:] else "is"
    return f"{overall}: {len(causes)} of the {counted(len(legs), 'leg')} {verb} {state} ({names})."


def summary(legs: Sequence[SolvedLeg]) -> list[Block]:
    """Lay out the overall verdict and a line for each leg, if the legs make a whole programme."""
    if not (is_whole(legs) and are_judged_apart(legs)):
        return []
    return [
        Paragraph(headline(legs), style_of(outcome(legs)), "verdict"),
        Notes([(leg.name, leg.result) for leg in legs], "review"),
        Paragraph(_NO_JOINT_CLAIM, "", "verdict"),
    ]
