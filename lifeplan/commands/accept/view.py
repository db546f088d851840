import math

from lifeplan.commands.accept.pass_table import pass_table
from lifeplan.commands.accept.rules import is_by_count
from lifeplan.common import keys as common
from lifeplan.core.search.tolerance import tidied, within
from lifeplan.output import layout
from lifeplan.output.blocks import Block
from lifeplan.output.report import Report, with_values
from lifeplan.study import numbers
from lifeplan.study.declaration import Row, Solved
from lifeplan.study.numbers import Shown, risk_percent
from lifeplan.study.runner import answer_for
from lifeplan.wording import counted

_RESULTS = [
    *("theta0", "theta1", "n", "duration", "total_time", "reject_at", "reject_at_most"),
    *("critical_mean", "critical_mean_upper", "power", "actual_alpha", "actual_beta"),
    *("expected_duration", "expected_replacements", "cost"),
]


def as_shown(report: Report, solved: Solved) -> Solved:
    row, stated = solved.row, solved.scenario.stated
    if "theta1" not in stated and not row.standard:
        away = numbers.rounded_down if row.theta1 < row.theta0 else numbers.rounded_up
        solved = with_values(solved, theta1=away(row.theta1))
    if row.standard or "total_time" in stated:
        # However it is divided among the items, it is the total time that ends such a test.
        exact = ("theta0", "theta1", "alpha", "beta", "total_time") if row.standard else ()
        shown = {name: Shown(numbers.plain(getattr(row, name))) for name in exact}
        if row.duration and stated.get("duration") != row.duration:
            shown["duration"] = numbers.rounded_up(tidied(row.duration))
        return with_values(solved, **shown)
    if row.termination == "time":

        def holds(shown: Row) -> bool:
            same_rule = (shown.reject_at, shown.reject_at_most) == (
                row.reject_at,
                row.reject_at_most,
            )
            return same_rule and _keeps_risks(shown) and common.keeps_terms(shown)

        solved = report.replanned(
            solved, "duration" if row.n else "total_time", {"n": solved.row.n}, holds
        )
    return solved if is_by_count(row) else _with_safe_criticals(report, solved)


def _keeps_risks(row: Row) -> bool:
    return within(row.actual_alpha, row.alpha) and within(row.actual_beta, row.beta)


def _with_safe_criticals(report: Report, solved: Solved) -> Solved:
    """Six digits at least, so that the risks printed beside them barely move."""
    row = solved.row
    names = ("critical_mean", "critical_mean_upper")
    fixed = {name: value for name in names if (value := getattr(row, name)) and value < math.inf}
    size = (
        {"n": row.n, "duration": row.duration}
        if row.termination == "time"
        else {"reject_at": row.reject_at}
    )
    for name in fixed.keys() - solved.scenario.stated.keys():

        def holds(value: Shown, name: str = name) -> bool:
            keys = solved.scenario.changed(theta1=row.theta1, **size, **fixed | {name: value})
            [answer] = answer_for(report.study.command, keys)
            return _keeps_risks(with_values(solved, **answer).row)

        fixed[name] = numbers.rounded_so_that(holds, fixed[name], 6)
    return with_values(solved, **fixed)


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
    details = ["exact_alpha", "exact_beta"] if first.method == "pass" else []
    return layout.standard_view(report, results, sentence, pass_table(report), details)
