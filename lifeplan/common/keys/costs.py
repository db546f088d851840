"""The costs of a test, and the limits on its size."""

import math

from lifeplan import limits
from lifeplan.common.keys import basic
from lifeplan.common.keys.steps import Stepped
from lifeplan.core.search.costs import Constraints
from lifeplan.core.search.tolerance import misses, within
from lifeplan.errors import Infeasible, InputError
from lifeplan.inputs.kinds import ITEMS, NOT_NEGATIVE, TIME
from lifeplan.study.row import column, key
from lifeplan.wording import advice_only

IN_TOTAL_TIME = "a test in total time is the same whether failed items are replaced or not"


class Priced(Stepped):
    """The keys for a test's size, its unit costs and its limits."""

    n: int | None = basic.n()
    duration: float | None = basic.duration()
    cost_time: float | None = key(
        NOT_NEGATIVE,
        "the cost of running the test for one unit of time",
        "4",
        style="money",
        section="costs",
    )
    cost_item: float | None = key(
        NOT_NEGATIVE, "the cost of one item", "150", style="money", section="costs"
    )
    max_n: int | None = key(ITEMS, "the largest sample size allowed", "400", section="costs")
    max_duration: float | None = key(TIME, "the longest test allowed", "8760", section="costs")
    cost: float | None = column("cost of the test", "money")


def has_costs(keys: Priced) -> bool:
    """Tell whether the costs are given, and refuse one without the other."""
    if keys.given("cost_time", "cost_item"):
        keys.need("cost_time", "cost_item", reason="the two costs go together, and one may be 0")
        return True
    return False


def constraints_of(keys: Priced, cost_inspection: float = 0.0) -> Constraints:
    """The costs and limits. A given n or duration that breaks its limit is infeasible."""
    has_costs(keys)
    sizes = ("n", keys.n, keys.max_n), ("duration", keys.duration, keys.max_duration)
    for name, value, limit in sizes:
        if value is not None and not within(value, limit):
            raise Infeasible(f"{name} is {value:.10g}, above max_{name}. Change one of them.")
    return Constraints(
        keys.cost_time or 0.0,
        keys.cost_item or 0.0,
        cost_inspection,
        keys.max_n or limits.ITEMS,
        keys.max_duration or math.inf,
    )


def check_trade_off(keys: Priced, *, n_is_free: bool = True, time_is_free: bool = True) -> None:
    """What costs nothing has no optimum, unless it has a limit."""
    keys.need("cost_time", "cost_item", reason="they decide between more items and more time")
    if keys.cost_time == keys.cost_item == 0:
        raise InputError("cost_time and cost_item are both 0, so no plan is cheaper than another.")
    for name, limit, is_endless in (
        ("cost_item", "max_n", n_is_free and not (keys.cost_item or keys.max_n)),
        ("cost_time", "max_duration", time_is_free and not (keys.cost_time or keys.max_duration)),
    ):
        if is_endless:
            raise InputError(f"{name} is 0, so the best test has no end. Give a cost, or {limit}.")


def size_notes(
    keys: Priced, n: int | None, cost: float | None = None, budget: float | None = None
) -> list[str]:
    """Note a budget that is unused or exceeded, and an n that is at its limit."""
    notes: list[str] = []
    if budget and cost is None:
        notes.append(
            advice_only("budget is not used: there is no cost_time or cost_item to spend it on.")
        )
    if misses(cost, budget):
        notes.append("The plan costs more than the budget.")
    if n == limits.ITEMS and not keys.given("n", "max_n"):
        notes.append(f"The sample is at the limit of {limits.ITEMS:,} items; more might be better.")
    return notes


def keeps_constraints(row: Priced, budget: float | None = None) -> bool:
    """Whether a rounded plan is still within its budget and its longest duration."""
    return within(row.duration or 0, row.max_duration) and within(row.cost or 0, budget)
