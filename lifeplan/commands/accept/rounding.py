"""An acceptance plan as it will be run."""

import math
from collections.abc import Callable

from lifeplan.commands.accept.question import kind_of
from lifeplan.commands.accept.row import AcceptRow
from lifeplan.commands.accept.rules import is_by_count
from lifeplan.common.keys import costs
from lifeplan.common.keys.basic import TestKind
from lifeplan.core.search.tolerance import within
from lifeplan.study.numbers import chance, digits_near_one, rounded_so_that
from lifeplan.study.rounding import Draft
from lifeplan.study.row import Name, known


def as_shown(draft: Draft[AcceptRow]) -> None:
    """Round the acceptance test's figures, each to its safe side."""
    row, keys = draft.row, draft.keys
    rule = row.reject_at, row.reject_at_most

    def holds(shown: AcceptRow) -> bool:
        same_rule = (shown.reject_at, shown.reject_at_most) == rule
        return same_rule and keeps_risks(shown) and costs.keeps_constraints(shown)

    plan = keys
    if not keys.given("theta1", "reliability1", "ratio", "standard"):
        plan = _round_bad_product(draft, holds)
    if row.standard or keys.total_time:
        # However it is divided among the items, it is the total time that ends such a test.
        if row.standard:
            draft.in_full("theta0", "theta1", "alpha", "beta", "total_time")
        draft.up("duration")
    elif kind_of(keys) is TestKind.TIME_TERMINATED:
        draft.replan("duration" if row.n else "total_time", plan.changed(n=row.n), holds)
    if not is_by_count(row):
        _round_criticals(draft, plan)
    else:
        # Such a mean only restates a count, so it is rounded to the side where that count rejects.
        _round_count_mean(row, row.name("critical_mean"))
        _round_count_mean(row, row.name("critical_mean_upper"))


def _round_count_mean(row: AcceptRow, name: Name) -> None:
    if not (value := getattr(row, name)):
        return
    time = known(row.total_time)
    if name == "critical_mean" and row.alternative != "greater":
        count = known(row.reject_at)
    else:
        count = known(row.reject_at_most) + 1
    low, high = time / count, time / max(count - 1, 1e-9)
    setattr(row, name, rounded_so_that(lambda shown: low <= shown < high, value))


def keeps_risks(row: AcceptRow) -> bool:
    """Tell whether the plan's risks are within those that were asked for."""
    return within(known(row.actual_alpha), row.alpha) and within(known(row.actual_beta), row.beta)


def _round_bad_product(draft: Draft[AcceptRow], holds: Callable[[AcceptRow], bool]) -> AcceptRow:
    """The one that the test can detect, and the keys that give it from here on."""
    row = draft.row
    if draft.keys.reliability0:
        draft.replan("reliability1", draft.keys, holds, digits_near_one(known(row.reliability1)))
        return draft.keys.changed(reliability1=row.reliability1)
    draft.replan("theta1", draft.keys, holds)
    return draft.keys.changed(theta1=row.theta1)


def _round_criticals(draft: Draft[AcceptRow], plan: AcceptRow) -> None:
    """Six digits at least, and so many that the risks printed beside them do not move."""
    row = draft.row
    if row.termination == "time":
        plan = plan.changed(n=row.n, duration=row.duration)
    else:
        plan = plan.changed(reject_at=row.reject_at)
    if row.critical_mean_upper and row.critical_mean_upper < math.inf:
        plan = plan.changed(critical_mean_upper=row.critical_mean_upper)
    risks = _risk_texts(row)

    def holds(shown: AcceptRow) -> bool:
        unmoved = _risk_texts(shown) == risks
        return unmoved and (keeps_risks(shown) or not keeps_risks(row))

    draft.replan("critical_mean", plan, holds, 6)
    draft.replan(
        "critical_mean_upper", plan.changed(critical_mean=row.critical_mean or None), holds, 6
    )


def _risk_texts(row: AcceptRow) -> tuple[str, str]:
    return chance(known(row.actual_alpha)), chance(known(row.actual_beta))
