"""The opening of a programme's report: the overall verdict, and a line for each leg."""

from collections.abc import Sequence

from lifeplan.common import stress_view
from lifeplan.common.command import Command
from lifeplan.common.judging import programme
from lifeplan.common.judging.programme import SolvedLeg
from lifeplan.common.keys.stress import Stressed
from lifeplan.output.blocks import Column, Grid, Paragraph
from lifeplan.output.pages.page import Part
from lifeplan.study.row import Name
from lifeplan.wording import capitalised

_LOOKS = {"ACCEPT": "accept", "REJECT": "reject"}
# The first of these that a plan has is its duration.
_LENGTHS = {
    "max_duration": "At most {}",
    "max_time": "At most {} in all",
    "duration": "{}",
    "total_time": "{} in all",
}


def overview(legs: Sequence[tuple[Command, SolvedLeg]]) -> list[Part]:
    """List the parts that open the page, if the legs make a whole programme."""
    solved = [leg for _, leg in legs]
    if not programme.is_whole(solved):
        return []
    cells = {
        "Leg": [leg.name for leg in solved],
        "Requirement": [_requirement(command, leg) for command, leg in legs],
        "Conditions": [_conditions(leg) for leg in solved],
        "Items": [str(getattr(leg.row, "n", None) or "Any number") for leg in solved],
        "Duration": [_duration(leg) for leg in solved],
    }
    parts = []
    if summary := programme.summary(solved):
        cells["Result"] = [leg.result for leg in solved]
        verdict = " ".join(block.text for block in summary if isinstance(block, Paragraph))
        look = _LOOKS.get(programme.outcome(solved), "")
        parts.append(Part("Overall verdict", [Paragraph(verdict)], f"verdict {look}"))
    columns = [Column(heading, texts, is_text=True) for heading, texts in cells.items()]
    return [*parts, Part("The legs", [Grid([], columns, wraps=True)])]


def _requirement(command: Command, leg: SolvedLeg) -> str:
    if command.requirement is None or leg.row.status != "ok":
        return command.heading
    return command.requirement(leg.report, leg.row)


def _conditions(leg: SolvedLeg) -> str:
    words = stress_view.conditions(leg.row) if isinstance(leg.row, Stressed) else ""
    return capitalised(words.strip()) or "None stated"


def _duration(leg: SolvedLeg) -> str:
    row = leg.row
    for name, words in _LENGTHS.items():
        is_a_limit = name.startswith("max_") and row.table_name != "sequential"
        if getattr(row, name, None) and not is_a_limit:
            unit = row.unit if getattr(row, "theta0", True) else "trials"
            return words.format(leg.report.time(leg.report.text(row, Name(name)), unit))
    return "One result for each item"
