"""The simulated check of a plan, with the reason for any figure that it does not bear out."""

from collections.abc import Sequence

from lifeplan.common.precision.sizing import ForPrecision
from lifeplan.documents.labels import label_of
from lifeplan.output.blocks import Block, Column, Grid, Paragraph
from lifeplan.output.report import Report
from lifeplan.output.simulation_table import SimulatedRow, cell_text
from lifeplan.study.row import Row

_LARGE_SAMPLE = (
    "The plan's figure is a large-sample approximation, and this test has too few failures for it "
    "to be close. It only sized the test: confidence limits come from the test's own data."
)
_BY_CHANCE = (
    "The plan's figure does not rest on an approximation. A figure that is driven by rare runs can "
    "need more of them than were made here."
)
_NOMINAL = "The plan's figure is nominal or approximate. The true risks are stated above."


def simulated_check(
    report: Report[Row], row: Row, findings: Sequence[SimulatedRow], runs: int, assumption: str
) -> list[Block]:
    """Set one plan's figures beside those of its simulation."""
    entries = report.study.entries
    findings = [
        f for f in findings if f.agrees is not None and entries[f.quantity].style != "money"
    ]
    if not findings:
        return []
    labels = [label_of(report, finding.quantity, assumption) for finding in findings]
    headings = {"promised": "Planned", "simulated": "Simulated", "agrees": "Agrees"}
    columns = [
        Column(heading, [cell_text(finding, name) for finding in findings])
        for name, heading in headings.items()
    ]
    method = (
        f"The test was run {runs:,} times on random numbers. A figure agrees if the runs bear it "
        "out to within four standard errors."
    )
    blocks: list[Block] = [Paragraph(method), Grid([Column("Figure", labels, True)], columns)]
    if not all(finding.agrees for finding in findings):
        reason = _reason(row)
        blocks.append(Paragraph(f"Why a line says NO: {reason[0].lower()}{reason[1:]}"))
    return blocks


def _reason(row: Row) -> str:
    if getattr(row, "standard", None) or getattr(row, "method", None) in (
        "pass",
        "wald",
        "handbook",
    ):
        return _NOMINAL
    is_exact = getattr(row, "method", None) == "exact" or getattr(row, "assurance", None)
    return _LARGE_SAMPLE if isinstance(row, ForPrecision) and not is_exact else _BY_CHANCE
