import math
from itertools import groupby

from lifeplan.commands.sequential.contract import as_toml
from lifeplan.commands.sequential.plan import plan_for
from lifeplan.commands.sequential.rounding import bench_lines
from lifeplan.commands.sequential.row import SequentialBoundary, SequentialRow
from lifeplan.common import stress_view
from lifeplan.common.judging import verdict, worksheets
from lifeplan.common.keys import lives, stress
from lifeplan.common.keys.checks import at_checks
from lifeplan.common.keys.two_risks import is_pass_fail, risks_sentence, truth_sentence
from lifeplan.inputs.units import unit_named
from lifeplan.output import layout
from lifeplan.output.blocks import Block, Grid, Notes, Paragraph
from lifeplan.output.report import Report, note_of
from lifeplan.study.numbers import assurance_percent, risk_percent, significant
from lifeplan.study.row import Name, known
from lifeplan.wording import counted

_RESULTS = SequentialRow.names(
    "theta0", "theta1", "actual_alpha", "actual_beta", "expected_time_theta0",
    "expected_time_theta1", "max_time", "reject_at", "fixed_time", "expected_duration",
    "max_duration", "p_pass", "expected_time", "true_duration",
    "decision", "decided_at", "time_to_accept", "duration_to_accept",
    "theta_estimate", "p_pass_from_here",
    "theta_lower", "theta_upper", "reliability_lower", "reliability_upper",
)  # fmt: skip
_TO_FIX = (
    "To fix this rule for good, put these lines in the plan, in place of any standard, method and "
    "longest time. They are in total time on test, or trials."
)


def _time(
    report: Report[SequentialRow], row: SequentialRow, in_total: Name, in_chamber: Name
) -> str:
    if is_pass_fail(row):
        return report.time(report.text(row, in_total), "trials")
    if row.n:
        return f"{report.with_unit(row, in_chamber)} in the chamber"
    return report.with_unit(row, in_total)


def _limits(report: Report[SequentialRow], row: SequentialRow) -> str:
    if is_pass_fail(row):
        what, lower = "reliability", report.text(row, "reliability_lower")
        upper = report.text(row, "reliability_upper")
        is_open = row.reliability_upper == 1
    else:
        what, lower = "mean life", report.with_unit(row, "theta_lower")
        upper = report.with_unit(row, "theta_upper")
        is_open = row.theta_upper == math.inf
    claim = f"between {lower} and {upper}, with {assurance_percent(row.confidence)} confidence."
    if is_open:
        claim = f"at least {lower}, with {assurance_percent((1 + row.confidence) / 2)} confidence."
    if is_pass_fail(row):
        return f"The {what} is {claim}"
    return f"If {lives.premise()}, the {what} is {claim}"


def _rule(report: Report[SequentialRow], row: SequentialRow) -> str:
    if row.n:
        where = stress_view.conditions(row) + at_checks(report, row)
        rig = f"Test {counted(row.n, 'item')}{where}, replacing failures. "
    else:
        rig = ""
    wait = _time(report, row, *row.names("expected_time_theta0", "expected_duration"))
    risks = risks_sentence(report, row, known(row.actual_alpha), known(row.actual_beta))
    share = known(row.expected_time_theta0) / known(row.fixed_time)
    mark = "trial" if is_pass_fail(row) else "time"
    return (
        f"{rig}Accept on reaching the accept {mark} for the failures so far; reject on a failure "
        f"before its reject {mark}, or on failure {row.reject_at}. "
        f"{risks} A good product takes "
        f"{wait} on average, {share:.0%} of the fixed test, "
        f"and none takes more than {report.text(row, 'max_duration' if row.n else 'max_time')}."
        f"{truth_sentence(report, row, varies=True)}{stress_view.which_times(row)}"
    )


def _verdict(report: Report[SequentialRow], row: SequentialRow) -> verdict.Finding:
    seen = counted(row.failures_seen or 0, "failure")
    if row.decision == "continue":
        wait = _time(report, row, *row.names("time_to_accept", "duration_to_accept"))
        return verdict.Finding(
            f"with {seen} so far, the test accepts after another {wait} without one",
            verdict.status_of(report, row),
        )
    at = report.text(row, "decided_at")
    if is_pass_fail(row):
        when = f"trial {at}"
    else:
        when = f"{report.time(at, row.unit)} in all"
    if row.n:
        clock = significant(known(row.decided_at) / row.n).text
        when = f"{report.time(clock, row.unit)} in the chamber"
    reason = f"with {seen}, the test reached its {row.decision} line at {when}"
    return verdict.Finding(reason, _limits(report, row))


def view(report: Report[SequentialRow]) -> list[Block]:
    """Lay out the sequential test's results as a card or a table."""
    details: list[Name] = list(stress.FACTORS) if report.gives(*stress.MODEL_KEYS) else []
    blocks = verdict.view(report, _RESULTS, _rule, _verdict, details)
    return stress_view.with_profile(report, blocks)


def _clock(row: SequentialRow) -> str:
    if is_pass_fail(row):
        return "Times count trials."
    if row.interval:
        return (
            f"Times are {row.unit or 'time'} in the chamber, with {counted(known(row.n), 'item')}. "
            "A failure rejects if it is found at a check before its time."
        )
    if row.n:
        return f"Times are {row.unit or 'time'} in the chamber, with {counted(row.n, 'item')}."
    return f"Times are total {row.unit or 'time'} on test, summed over the items."


def bench_view(report: Report[SequentialBoundary]) -> list[Block]:
    """One table for each plan."""
    blocks: list[Block] = []
    for _, rows in groupby(report.rows, key=lambda row: row.asked):
        table = Report(report.study, list(rows))
        first = table.rows[0]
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
                    f"{risk_percent(known(first.actual_alpha))} for the producer and "
                    f"{risk_percent(known(first.actual_beta))} for the consumer.",
                    "bold",
                    "plan",
                ),
            ]
            if not first.accept_times:
                lines = as_toml(plan_for(first.asked).boundaries)
                blocks += [Paragraph(_TO_FIX), *map(Paragraph, lines)]
        if first.note:
            blocks.append(Notes([("Note:", note_of(first))]))
    return blocks


def advice(_keys: SequentialRow, row: SequentialRow) -> str | None:
    """Point to the table of boundaries, unless the test is already being judged."""
    marks = "trials" if is_pass_fail(row) else "times"
    if row.decision:
        return None
    return f"--boundaries prints the accept and reject {marks}."


def assumes(row: SequentialRow) -> str:
    """State what the sequential test assumes, for a report."""
    if is_pass_fail(row):
        return lives.TRIALS
    return lives.constant_rate(row) + stress_view.assumption(row)


def worksheet(row: SequentialRow) -> worksheets.Sheet:
    """Make the sheet that the crew fills in during the sequential test, with the plan's rule."""
    if is_pass_fail(row):
        sheet = worksheets.for_trials(int(known(row.max_time)))
    elif row.interval:
        sheet = worksheets.for_checks(row, known(row.max_duration))
    else:
        sheet = worksheets.for_log(row, row.n, known(row.reject_at))
    unit = "trial" if is_pass_fail(row) else unit_named(row.unit) or ""
    return sheet.with_rule(unit, bench_lines(row.asked))
