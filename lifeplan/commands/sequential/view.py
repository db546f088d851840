from itertools import groupby

from lifeplan.commands.sequential.solve import solve
from lifeplan.commands.sequential.typed import Draft, Name, Report, Solved
from lifeplan.output import layout
from lifeplan.output.blocks import Block, Grid, Notes, Paragraph
from lifeplan.output.report import note_of
from lifeplan.study.numbers import risk_percent
from lifeplan.wording import counted

_RESULTS: list[Name] = [
    "theta0",
    "theta1",
    "actual_alpha",
    "actual_beta",
    "expected_time_theta0",
    "expected_time_theta1",
    "max_time",
    "reject_at",
    "fixed_time",
    "decision",
    "decided_at",
    "time_to_accept",
]


def as_shown(draft: Draft) -> None:
    draft.in_full("theta0", "theta1", "alpha", "beta", "max_time", "decided_at")
    draft.up("time_to_accept")


def boundary_as_shown(draft: Draft) -> None:
    draft.in_full("theta0", "theta1", "alpha", "beta", "max_time", "reject_time", "accept_time")


def sentence(report: Report, solved: Solved) -> str:
    row = solved.row
    if row.decision == "continue":
        failures = counted(len(row.failure_times or ()), "failure")
        return (
            f"Continue: with {failures} so far, the test accepts after another "
            f"{report.with_unit(solved, 'time_to_accept')} without one."
        )
    if row.decision:
        when = report.with_unit(solved, "decided_at")
        return f"{row.decision.title()}: the test was decided at {when}."
    return (
        "Accept on reaching the accept time for the failures so far; reject on a failure before "
        f"its reject time (see --boundaries), or on failure {row.reject_at}. A good product takes "
        f"{report.with_unit(solved, 'expected_time_theta0')} on average, "
        f"{row.expected_time_theta0 / row.fixed_time:.0%} of the fixed test, at risks of "
        f"{risk_percent(row.actual_alpha)} and {risk_percent(row.actual_beta)}."
    )


def view(report: Report) -> list[Block]:
    return layout.standard_view(report, _RESULTS, sentence)


def bench_view(report: Report) -> list[Block]:
    """One table for each plan."""
    blocks: list[Block] = []
    for keys, rows in groupby(report.solved, key=lambda solved: solved.scenario):
        table = Report(report.study, list(rows))
        first = table.solved[0].row
        blocks += layout.given(table)
        if first.status == "ok":
            plan = solve(keys)
            times = [
                table.column("reject_time", "reject if it\ncomes before"),
                table.column("accept_time", "accept on\nreaching"),
            ]
            blocks += [
                Grid([table.column("failures")], times),
                Paragraph(
                    f"Failure {plan['reject_at']} always rejects. Times are total "
                    f"{report.study.unit or 'time'} on test, summed over the items. "
                    "The true risks are "
                    f"{risk_percent(plan['actual_alpha'])} for the producer and "
                    f"{risk_percent(plan['actual_beta'])} for the consumer.",
                    "bold",
                ),
            ]
        blocks += [Notes([("Note:", note_of(first))])] if first.note else []
    return blocks
