import math

from lifeplan.commands.accept.pass_table import pass_table
from lifeplan.commands.accept.row import AcceptRow
from lifeplan.commands.accept.rules import is_by_count
from lifeplan.common import stress_view
from lifeplan.common.judging import verdict, worksheets
from lifeplan.common.judging.columns import VERDICT_COLUMNS
from lifeplan.common.keys import lives, stress
from lifeplan.common.keys.checks import at_checks
from lifeplan.common.keys.two_risks import is_pass_fail, risks_sentence, truth_sentence
from lifeplan.output.blocks import Block
from lifeplan.output.report import Report
from lifeplan.study.row import known
from lifeplan.wording import counted

_RESULTS = AcceptRow.names(
    "theta0", "theta1", "reliability0", "reliability1", "n", "duration", "total_time", "reject_at",
    "reject_at_most", "critical_mean", "critical_mean_upper", "power", "actual_alpha",
    "actual_beta", "expected_duration", "expected_replacements", "cost", "p_pass", "expected_time",
    "true_duration",
)  # fmt: skip


def _test(report: Report[AcceptRow], row: AcceptRow) -> str:
    if is_pass_fail(row):
        return f"Try {counted(known(row.n), 'item')} once each"
    where = stress_view.conditions(row)
    if row.replacement:
        replacing = "replacing failures"
    else:
        replacing = "without replacement"
    if row.termination == "failures":
        if row.n is None:
            return f"Test{where} until failure {row.reject_at}"
        wait = report.with_unit(row, "expected_duration")
        until = f"until failure {row.reject_at} (about {wait})"
        return f"Test {counted(known(row.n), 'item')}{where}, {replacing}, {until}"
    if row.n is None or row.standard or row.asked.total_time:
        rig = row.n and f" ({row.n} at a time, {replacing})"
        in_all = report.with_unit(row, "total_time")
        return f"Test for {in_all} in all{where}, summed over the items{rig or ''}"
    duration = report.with_unit(row, "duration")
    return (
        f"Test {counted(known(row.n), 'item')} for {duration}{where}{at_checks(report, row)}, "
        f"{replacing}"
    )


def _rule(report: Report[AcceptRow], row: AcceptRow) -> str | None:
    """State the rejection rule, less any side that cannot be reached, or return None."""
    if is_by_count(row):
        can_be_reached = row.total_time or row.reject_at is None or row.reject_at <= known(row.n)
        many = row.alternative != "greater" and can_be_reached
        sides = [f"{row.reject_at} or more failures"] if many else []
        if row.reject_at_most is not None:
            few = row.reject_at_most
            sides.append(f"{few} or fewer failures" if few else "no failure")
        if not sides:
            return None
        return "reject on " + ", or on ".join(sides)
    both = row.headings(critical_mean="at most", critical_mean_upper="above")
    if row.alternative == "greater":
        both = row.headings(critical_mean="above")
    sides = [
        f"{words} {report.text(row, name)}"
        for name, words in both.items()
        if 0 < (getattr(row, name) or 0) < math.inf
    ]
    if not sides:
        return None
    return f"reject if total time / failures is {' or '.join(sides)}"


def sentence(report: Report[AcceptRow], row: AcceptRow) -> str:
    """State the acceptance test in words."""
    if row.cost is None or not report.is_for_planner:
        cost = ""
    else:
        cost = f" It costs {report.text(row, 'cost')}."
    if (rule := _rule(report, row)) is None:
        return (
            f"{_test(report, row)}. No outcome is rare enough to reject on, so every product "
            f"passes.{cost}"
        )
    truth = truth_sentence(report, row, varies=row.termination == "failures")
    risks = risks_sentence(
        report, row, known(row.exact_alpha), known(row.exact_beta), lives.life_in(row)
    )
    return f"{_test(report, row)}, and {rule}. {risks}{truth}{cost}{stress_view.which_times(row)}"


def view(report: Report[AcceptRow]) -> list[Block]:
    """Lay out the acceptance test's results as a card or a table."""
    first = report.rows[0]
    if first.alternative == "greater":
        hidden = {"reject_at_most"}
    else:
        hidden = set()
    if first.termination == "failures":
        hidden.add("duration")
    results = [name for name in _RESULTS if name not in hidden]
    if first.method == "pass":
        details = AcceptRow.names("exact_alpha", "exact_beta")
    else:
        details = []
    if report.gives(*stress.MODEL_KEYS):
        details += stress.FACTORS
    tables = None if report.fills("decision", "interval") else pass_table(report)
    blocks = verdict.view(
        report, [*results, *VERDICT_COLUMNS], sentence, verdict.fixed_finding, details, tables
    )
    return stress_view.with_profile(report, blocks)


def assumes(row: AcceptRow) -> str:
    """State what the acceptance test assumes, for a report."""
    if is_pass_fail(row):
        return lives.TRIALS
    return lives.known_lives(row) + stress_view.assumption(row)


def worksheet(row: AcceptRow) -> worksheets.Sheet:
    """Make the sheet that the crew fills in during the acceptance test."""
    if is_pass_fail(row):
        return worksheets.for_trials(known(row.n))
    if row.is_replaced_at_checks:
        return worksheets.for_checks(row, known(row.duration))
    if row.replacement or not row.n:
        return worksheets.for_log(row, row.n, (row.reject_at or 0) + 1)
    return worksheets.for_items(row, row.n)
