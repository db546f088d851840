import math
from itertools import groupby

from lifeplan.commands.sequential.typed import Keys, Name, Report, Row, Solved
from lifeplan.common import lives, stress
from lifeplan.common.two_risks import is_pass_fail, risks_sentence
from lifeplan.output import layout
from lifeplan.output.blocks import Block, Grid, Notes, Paragraph
from lifeplan.output.report import note_of
from lifeplan.study.numbers import assurance_percent, risk_percent, significant
from lifeplan.wording import counted

_RESULTS: list[Name] = [
    "theta0", "theta1", "actual_alpha", "actual_beta", "expected_time_theta0",
    "expected_time_theta1", "max_time", "reject_at", "fixed_time", "expected_duration",
    "max_duration", "decision", "decided_at", "time_to_accept", "duration_to_accept",
    "theta_lower", "theta_upper", "reliability_lower", "reliability_upper",
]  # fmt: skip


def _time(report: Report, solved: Solved, in_total: Name, in_chamber: Name) -> str:
    row = solved.row
    if is_pass_fail(row):
        return report.time(report.text(solved, in_total), "trials")
    return (
        f"{report.with_unit(solved, in_chamber)} in the chamber"
        if row.n
        else report.with_unit(solved, in_total)
    )


def _limits(report: Report, solved: Solved) -> str:
    row = solved.row
    if is_pass_fail(row):
        what, lower = "reliability", report.text(solved, "reliability_lower")
        upper, is_open = report.text(solved, "reliability_upper"), row.reliability_upper == 1
    else:
        what, lower = "mean life", report.with_unit(solved, "theta_lower")
        upper, is_open = report.with_unit(solved, "theta_upper"), row.theta_upper == math.inf
    if is_open:
        level = assurance_percent((1 + row.confidence) / 2)
        return f"The {what} is at least {lower}, with {level} confidence."
    level = assurance_percent(row.confidence)
    return f"The {what} is between {lower} and {upper}, with {level} confidence."


def _rule(report: Report, solved: Solved) -> str:
    row = solved.row
    rig = (
        f"Test {counted(row.n, 'item')}{stress.conditions(row)}, replacing failures. "
        if row.n
        else ""
    )
    wait = _time(report, solved, "expected_time_theta0", "expected_duration")
    mark = "trial" if is_pass_fail(row) else "time"
    return (
        f"{rig}Accept on reaching the accept {mark} for the failures so far; reject on a failure "
        f"before its reject {mark}, or on failure {row.reject_at}. "
        f"{risks_sentence(report, solved, row.actual_alpha, row.actual_beta)} A good product takes "
        f"{wait} on average, {row.expected_time_theta0 / row.fixed_time:.0%} of the fixed test, "
        f"and none takes more than {report.text(solved, 'max_duration' if row.n else 'max_time')}."
    )


def sentence(report: Report, solved: Solved) -> str:
    row = solved.row
    if row.decision == "continue":
        wait = _time(report, solved, "time_to_accept", "duration_to_accept")
        text = (
            f"Continue: with {counted(row.failures_seen, 'failure')} so far, the test accepts "
            f"after another {wait} without one."
        )
    elif row.decision:
        at = report.text(solved, "decided_at")
        when = f"trial {at}" if is_pass_fail(row) else f"{report.time(at, row.unit)} in all"
        if row.n:
            when = (
                f"{report.time(significant(row.decided_at / row.n).text, row.unit)} in the chamber"
            )
        text = (
            f"{row.decision.title()}: the test was decided at {when}, with "
            f"{counted(row.failures_seen, 'failure')}. {_limits(report, solved)}"
        )
    else:
        text = _rule(report, solved)
    return text + stress.which_times(row)


def view(report: Report) -> list[Block]:
    details: list[Name] = list(stress.FACTORS) if report.gives(*stress.MODEL_KEYS) else []
    return layout.standard_view(report, _RESULTS, sentence, None, details)


def _clock(row: Row) -> str:
    if is_pass_fail(row):
        return "Times count trials."
    if row.n:
        return f"Times are {row.unit or 'time'} in the chamber, with {counted(row.n, 'item')}."
    return f"Times are total {row.unit or 'time'} on test, summed over the items."


def bench_view(report: Report) -> list[Block]:
    """One table for each plan."""
    blocks: list[Block] = []
    for _, rows in groupby(report.solved, key=lambda solved: solved.scenario):
        table = Report(report.study, list(rows))
        first = table.solved[0].row
        blocks += layout.given(table)
        if first.status == "ok":
            times = [
                table.column("reject_time", "reject if it\ncomes before"),
                table.column("accept_time", "accept on\nreaching"),
            ]
            blocks += [
                Grid([table.column("failures")], times),
                Paragraph(
                    f"Failure {first.reject_at} always rejects. {_clock(first)} The true risks are "
                    f"{risk_percent(first.actual_alpha)} for the producer and "
                    f"{risk_percent(first.actual_beta)} for the consumer.",
                    "bold",
                ),
            ]
        blocks += [Notes([("Note:", note_of(first))])] if first.note else []
    return blocks


def aside(_keys: Keys, row: Row) -> str | None:
    marks = "trials" if is_pass_fail(row) else "times"
    return None if row.decision else f"--boundaries prints the accept and reject {marks}."


def assumes(row: Row) -> str:
    return lives.constant_rate(row) + stress.assumption(row) if row.theta0 else lives.TRIALS
