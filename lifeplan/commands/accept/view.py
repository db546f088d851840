import math

from lifeplan.commands import common
from lifeplan.core.search import within
from lifeplan.declaration import Row, Solved
from lifeplan.output import layout, numbers
from lifeplan.output.blocks import Block, Column, Grid, Paragraph
from lifeplan.output.numbers import Shown, risk_percent
from lifeplan.output.report import Report, with_values
from lifeplan.runner import answer_for
from lifeplan.wording import counted

_RESULTS = [
    *("theta0", "theta1", "n", "duration", "total_time", "reject_at", "reject_at_most"),
    *("critical_mean", "critical_mean_upper", "power", "actual_alpha", "actual_beta"),
    *("expected_duration", "expected_replacements", "cost"),
]
_KIND = ("termination", "replacement", "statistic", "alternative")
_SIGNS = {"less": "<", "greater": ">", "two-sided": "!="}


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
            shown["duration"] = numbers.rounded_up(float(numbers.plain(row.duration)))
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
    return solved if _by_count(row) else _with_safe_criticals(report, solved)


def _keeps_risks(row: Row) -> bool:
    return within(row.actual_alpha, row.alpha) and within(row.actual_beta, row.beta)


def _by_count(row: Row) -> bool:
    rigless = row.replacement or row.n is None
    return bool(row.termination == "time" and (row.statistic == "count" or rigless))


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
    if _by_count(row):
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


def _hypothesis(row: Row) -> str:
    sign = _SIGNS[row.alternative]
    if _by_count(row):
        basis, rules = "the number of failures r", ("r >= r0", "r <= r0", "r >= r0 or r <= r0 low")
    else:
        basis = "the estimated mean life"
        rules = ("it is <= Theta C", "it is > Theta C", "it is <= Theta C or > Theta C upper")
    stop = "at failure r0" if row.termination == "failures" else "by time"
    replacing = "" if row.n is None else f", with{'' if row.replacement else 'out'} replacement"
    return (
        f"Stopped {stop}{replacing}; judged by {basis}. H0: theta = theta0. Ha: theta = theta1 "
        f"{sign} theta0. Reject H0 if {rules[list(_SIGNS).index(row.alternative)]}."
    )


def _pass_table(report: Report) -> list[Block] | None:
    """The columns in the order of PASS's numeric results, and then those that it lacks."""
    if len(report.solved) == 1:
        return None
    first = report.solved[0].row
    one_kind = len({tuple(getattr(s.row, name) for name in _KIND) for s in report.solved}) == 1
    stopped = one_kind and first.termination == "failures"
    headings = {"power": "Power", "reject_at": "r0", "reject_at_most": "r0\nlow", "n": "N"}
    headings |= {"duration": "Time\nE(t0)" if stopped else "Time\nt0", "total_time": "Total\ntime"}
    headings |= {"theta0": "Theta0", "theta1": "Theta1", "alpha": "Target\nAlpha"}
    headings |= {
        "actual_alpha": "Actual\nAlpha",
        "beta": "Target\nBeta",
        "actual_beta": "Actual\nBeta",
    }
    headings |= {
        "critical_mean": "Theta C",
        "critical_mean_upper": "Theta C\nupper",
        "cost": "Cost",
    }
    if any(s.row.exact_alpha != s.row.actual_alpha for s in report.solved):
        headings |= {"exact_alpha": "Exact\nAlpha", "exact_beta": "Exact\nBeta"}
    if stopped and "duration" in report.stated:
        headings["expected_duration"] = "Exact\nE(t0)"
    if stopped and report.filled(["n"]):
        del headings["total_time"]
    if one_kind and first.alternative == "greater":
        del headings["reject_at_most"]

    columns = {
        name: layout.column(report, name, headings[name]) for name in report.filled(headings)
    }
    if stopped and "n" in columns:
        both = [f"{s.row.reject_at or '-'}/{s.row.n or '-'}" for s in report.solved]
        columns["reject_at"] = Column("r0/N", both)
        del columns["n"]
    stubs = [layout.column(report, name) for name in report.varying if name not in headings]
    grid = Grid(stubs, [*columns.values(), *layout.mark_column(report)])
    return [Paragraph(_hypothesis(first)), grid] if one_kind and first.alternative else [grid]


def view(report: Report) -> list[Block]:
    first = report.solved[0].row
    hidden = {"reject_at_most"} if first.alternative == "greater" else set()
    if first.termination == "failures":
        hidden.add("duration")
    results = [name for name in _RESULTS if name not in hidden]
    details = ["exact_alpha", "exact_beta"] if first.method == "pass" else []
    return layout.standard_view(report, results, sentence, _pass_table(report), details)
