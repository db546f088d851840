"""An acceptance plan as it will be run."""

import math
from collections.abc import Callable

from lifeplan.commands.accept.rules import is_by_count
from lifeplan.commands.accept.typed import Answer, Draft, Name, Row
from lifeplan.common import costs
from lifeplan.core.search.tolerance import within
from lifeplan.study.numbers import chance, digits_near_one, rounded_so_that


def as_shown(draft: Draft) -> None:
    row, keys = draft.row, draft.keys
    rule = row.reject_at, row.reject_at_most

    def holds(shown: Row) -> bool:
        same_rule = (shown.reject_at, shown.reject_at_most) == rule
        return same_rule and _keeps_risks(shown) and costs.keeps_terms(shown)

    plan: Answer = {}
    if not keys.given("theta1", "reliability1", "ratio", "standard"):
        plan = _round_bad_product(draft, holds)
    if row.standard or keys.total_time:
        # However it is divided among the items, it is the total time that ends such a test.
        if row.standard:
            draft.in_full("theta0", "theta1", "alpha", "beta", "total_time")
        draft.up("duration")
    elif row.termination == "time" and row.theta0:
        draft.replan("duration" if row.n else "total_time", plan | {"n": row.n}, holds)
    if not is_by_count(row):
        _round_criticals(draft, plan)
    else:
        # Such a mean only restates a count, so it is rounded to the side where that count rejects.
        _round_count_mean(row, "critical_mean")
        _round_count_mean(row, "critical_mean_upper")


def _round_count_mean(row: Row, name: Name) -> None:
    if not (value := getattr(row, name)):
        return
    time = row.total_time
    if name == "critical_mean" and row.alternative != "greater":
        low, high = time / row.reject_at, time / max(row.reject_at - 1, 1e-9)
    else:
        low, high = time / (row.reject_at_most + 1), time / max(row.reject_at_most, 1e-9)
    setattr(row, name, rounded_so_that(lambda shown: low <= shown < high, value))


def _keeps_risks(row: Row) -> bool:
    return within(row.actual_alpha, row.alpha) and within(row.actual_beta, row.beta)


def _round_bad_product(draft: Draft, holds: Callable[[Row], bool]) -> Answer:
    """The one that the test can detect, and the key that gives it from here on."""
    row = draft.row
    if draft.keys.reliability0:
        draft.replan("reliability1", {}, holds, digits_near_one(row.reliability1))
        return {"reliability1": row.reliability1}
    draft.replan("theta1", {}, holds)
    return {"theta1": row.theta1}


def _round_criticals(draft: Draft, plan: Answer) -> None:
    """Six digits at least, and so many that the risks printed beside them do not move."""
    row = draft.row
    if row.termination == "time":
        plan |= {"n": row.n, "duration": row.duration}
    else:
        plan["reject_at"] = row.reject_at
    if row.critical_mean_upper and row.critical_mean_upper < math.inf:
        plan["critical_mean_upper"] = row.critical_mean_upper
    risks = chance(row.actual_alpha), chance(row.actual_beta)

    def holds(shown: Row) -> bool:
        unmoved = (chance(shown.actual_alpha), chance(shown.actual_beta)) == risks
        return unmoved and (_keeps_risks(shown) or not _keeps_risks(row))

    draft.replan("critical_mean", plan, holds, 6)
    draft.replan(
        "critical_mean_upper", plan | {"critical_mean": row.critical_mean or None}, holds, 6
    )
