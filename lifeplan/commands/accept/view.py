import math

from lifeplan.commands.accept.pass_table import pass_table
from lifeplan.commands.accept.rules import is_by_count
from lifeplan.commands.accept.typed import Answer, Draft, Name, Report, Row, Solved
from lifeplan.common import costs
from lifeplan.core.search.tolerance import within
from lifeplan.output import layout
from lifeplan.output.blocks import Block
from lifeplan.study.numbers import chance, risk_percent
from lifeplan.wording import counted

_RESULTS: list[Name] = [
    "theta0", "theta1", "n", "duration", "total_time", "reject_at", "reject_at_most",
    "critical_mean", "critical_mean_upper", "power", "actual_alpha", "actual_beta",
    "expected_duration", "expected_replacements", "cost",
]  # fmt: skip


def as_shown(draft: Draft) -> None:
    row, keys = draft.row, draft.keys
    if not row.standard:
        (draft.down if row.theta1 < row.theta0 else draft.up)("theta1")
    if row.standard or keys.total_time:
        # However it is divided among the items, it is the total time that ends such a test.
        if row.standard:
            draft.in_full("theta0", "theta1", "alpha", "beta", "total_time")
        draft.up("duration")
        return
    if row.termination == "time":
        rule = row.reject_at, row.reject_at_most

        def holds(shown: Row) -> bool:
            same_rule = (shown.reject_at, shown.reject_at_most) == rule
            return same_rule and _keeps_risks(shown) and costs.keeps_terms(shown)

        draft.replan("duration" if row.n else "total_time", {"n": row.n}, holds)
    if not is_by_count(row):
        _round_criticals(draft)


def _keeps_risks(row: Row) -> bool:
    return within(row.actual_alpha, row.alpha) and within(row.actual_beta, row.beta)


def _round_criticals(draft: Draft) -> None:
    """Six digits at least, and so many that the risks printed beside them do not move."""
    row = draft.row
    plan: Answer = {"n": row.n, "duration": row.duration}
    if row.termination != "time":
        plan = {"reject_at": row.reject_at}
    plan["theta1"] = row.theta1
    if row.critical_mean_upper and row.critical_mean_upper < math.inf:
        plan["critical_mean_upper"] = row.critical_mean_upper
    risks = chance(row.actual_alpha), chance(row.actual_beta)

    def holds(shown: Row) -> bool:
        return (
            _keeps_risks(shown) and (chance(shown.actual_alpha), chance(shown.actual_beta)) == risks
        )

    draft.replan("critical_mean", plan, holds, 6)
    draft.replan(
        "critical_mean_upper", plan | {"critical_mean": row.critical_mean or None}, holds, 6
    )


def _test(report: Report, solved: Solved) -> str:
    row = solved.row
    replacing = "replacing failures" if row.replacement else "without replacement"
    if row.termination == "failures":
        if row.n is None:
            return f"Test until failure {row.reject_at}"
        wait = report.with_unit(solved, "expected_duration")
        until = f"until failure {row.reject_at} (about {wait})"
        return f"Test {counted(row.n, 'item')}, {replacing}, {until}"
    if row.n is None or row.standard or solved.scenario.total_time:
        rig = row.n and f" ({row.n} at a time, {replacing})"
        in_all = report.with_unit(solved, "total_time")
        return f"Test for {in_all} in all, summed over the items{rig or ''}"
    return f"Test {counted(row.n, 'item')} for {report.with_unit(solved, 'duration')}, {replacing}"


def _rule(report: Report, solved: Solved) -> str:
    row = solved.row
    if is_by_count(row):
        sides = [] if row.alternative == "greater" else [f"{row.reject_at} or more failures"]
        if row.reject_at_most is not None:
            sides.append(
                f"{row.reject_at_most} or fewer failures" if row.reject_at_most else "no failure"
            )
        return "reject on " + ", or on ".join(sides) if sides else "never reject"
    side = "above" if row.alternative == "greater" else "at most"
    upper = (
        f" or above {report.text(solved, 'critical_mean_upper')}" if row.critical_mean_upper else ""
    )
    critical = report.text(solved, "critical_mean")
    return f"reject if total time / failures is {side} {critical}{upper}"


def sentence(report: Report, solved: Solved) -> str:
    row = solved.row
    cost = "" if row.cost is None else f" It costs {report.text(solved, 'cost')}."
    return (
        f"{_test(report, solved)}, and {_rule(report, solved)}. A mean life of "
        f"{report.text(solved, 'theta0')} is then rejected with a chance of "
        f"{risk_percent(row.exact_alpha)}, and one of {report.text(solved, 'theta1')} accepted "
        f"with a chance of {risk_percent(row.exact_beta)}.{cost}"
    )


def view(report: Report) -> list[Block]:
    first = report.solved[0].row
    hidden = {"reject_at_most"} if first.alternative == "greater" else set()
    if first.termination == "failures":
        hidden.add("duration")
    results = [name for name in _RESULTS if name not in hidden]
    details: list[Name] = ["exact_alpha", "exact_beta"] if first.method == "pass" else []
    return layout.standard_view(report, results, sentence, pass_table(report), details)
