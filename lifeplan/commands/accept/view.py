import math

from lifeplan.commands.accept.pass_table import pass_table
from lifeplan.commands.accept.rules import is_by_count
from lifeplan.commands.accept.typed import Name, Report, Row, Solved
from lifeplan.common import lives, stress
from lifeplan.common.two_risks import is_pass_fail, risks_sentence
from lifeplan.output import layout
from lifeplan.output.blocks import Block
from lifeplan.wording import counted

_RESULTS: list[Name] = [
    "theta0", "theta1", "reliability0", "reliability1", "n", "duration", "total_time", "reject_at",
    "reject_at_most", "critical_mean", "critical_mean_upper", "power", "actual_alpha",
    "actual_beta", "expected_duration", "expected_replacements", "cost",
]  # fmt: skip


def _test(report: Report, solved: Solved) -> str:
    row = solved.row
    if is_pass_fail(row):
        return f"Try {counted(row.n, 'item')} once each"
    where = stress.conditions(row)
    replacing = "replacing failures" if row.replacement else "without replacement"
    if row.termination == "failures":
        if row.n is None:
            return f"Test{where} until failure {row.reject_at}"
        wait = report.with_unit(solved, "expected_duration")
        until = f"until failure {row.reject_at} (about {wait})"
        return f"Test {counted(row.n, 'item')}{where}, {replacing}, {until}"
    if row.n is None or row.standard or solved.scenario.total_time:
        rig = row.n and f" ({row.n} at a time, {replacing})"
        in_all = report.with_unit(solved, "total_time")
        return f"Test for {in_all} in all{where}, summed over the items{rig or ''}"
    duration = report.with_unit(solved, "duration")
    return f"Test {counted(row.n, 'item')} for {duration}{where}, {replacing}"


def _rule(report: Report, solved: Solved) -> str | None:
    """None if no outcome rejects. A side that cannot be reached is left out."""
    row = solved.row
    if is_by_count(row):
        can_be_reached = row.total_time or row.reject_at is None or row.reject_at <= row.n
        many = row.alternative != "greater" and can_be_reached
        sides = [f"{row.reject_at} or more failures"] if many else []
        if row.reject_at_most is not None:
            few = row.reject_at_most
            sides.append(f"{few} or fewer failures" if few else "no failure")
        return "reject on " + ", or on ".join(sides) if sides else None
    lower: Name | None = None if row.alternative == "greater" else "critical_mean"
    upper: Name = "critical_mean_upper" if lower else "critical_mean"
    both: dict[str, Name | None] = {"at most": lower, "above": upper}
    sides = [
        f"{words} {report.text(solved, name)}"
        for words, name in both.items()
        if name and 0 < (getattr(row, name) or 0) < math.inf
    ]
    return f"reject if total time / failures is {' or '.join(sides)}" if sides else None


def sentence(report: Report, solved: Solved) -> str:
    row = solved.row
    cost = "" if row.cost is None else f" It costs {report.text(solved, 'cost')}."
    if (rule := _rule(report, solved)) is None:
        return (
            f"{_test(report, solved)}. No outcome is rare enough to reject on, so all pass.{cost}"
        )
    risks = risks_sentence(report, solved, row.exact_alpha, row.exact_beta)
    return f"{_test(report, solved)}, and {rule}. {risks}{cost}{stress.which_times(row)}"


def view(report: Report) -> list[Block]:
    first = report.solved[0].row
    hidden = {"reject_at_most"} if first.alternative == "greater" else set()
    if first.termination == "failures":
        hidden.add("duration")
    results = [name for name in _RESULTS if name not in hidden]
    details: list[Name] = ["exact_alpha", "exact_beta"] if first.method == "pass" else []
    if report.gives(*stress.MODEL_KEYS):
        details += stress.FACTORS
    return layout.standard_view(report, results, sentence, pass_table(report), details)


def assumes(row: Row) -> str:
    return lives.known_lives(row) + stress.assumption(row) if row.theta0 else lives.TRIALS
