"""Keys, columns and checks that several commands share."""

import math
from typing import Any

from lifeplan import limits
from lifeplan.core.search.costs import Terms
from lifeplan.core.search.tolerance import misses, within
from lifeplan.errors import Infeasible, InputError
from lifeplan.inputs.kinds import ITEMS, NOT_NEGATIVE, POSITIVE, SWITCH, TEXT, Choice, Number
from lifeplan.study.declaration import Answer, Row, Scenario, column, key, last_column


def label() -> Any:
    return key(TEXT, "a name for the row", '"first try"')


def status() -> Any:
    return last_column("ok or infeasible")


def note() -> Any:
    return last_column("why a row is infeasible, or a warning")


def theta() -> Any:
    return key(POSITIVE, "the mean life that you expect", "5000", style="time")


def n(sample: str = "150") -> Any:
    return key(ITEMS, "items to put on test", sample)


def duration(sample: str = "6000") -> Any:
    return key(POSITIVE, "how long the test runs", sample, style="time")


def mission_time() -> Any:
    return key(POSITIVE, "the time that a reliability is for", "1000", style="time")


def variance(of: str = "mean life", sample: str = "250000") -> Any:
    return key(POSITIVE, f"target variance of the estimated {of}", sample)


def cv() -> Any:
    return key(Number(percent=True), "target standard error, as a share of theta", '"10%"')


def budget() -> Any:
    return key(POSITIVE, "the most to spend, in place of a target", "50000", style="money")


def cost_time() -> Any:
    return key(NOT_NEGATIVE, "cost of one unit of test time", "4", style="money")


def cost_item() -> Any:
    return key(NOT_NEGATIVE, "cost of one item", "150", style="money")


def cost() -> Any:
    return column("cost of the test", "money")


def max_n() -> Any:
    return key(ITEMS, "the most items allowed", "400")


def max_duration() -> Any:
    return key(POSITIVE, "the longest test allowed", "8760", style="time")


def replacement() -> Any:
    return key(SWITCH, "replace failed items at once", default=False)


def termination() -> Any:
    return key(Choice("time", "failures"), "what stops the test", default="time")


def has_costs(keys: Scenario) -> bool:
    if keys.given("cost_time", "cost_item"):
        keys.need("cost_time", "cost_item", reason="the two costs go together, and one may be 0")
        return True
    return False


def terms_of(keys: Scenario) -> Terms:
    """The costs and limits. A given n or duration that breaks its limit is infeasible."""
    has_costs(keys)
    for name in ("n", "duration"):
        value, limit = getattr(keys, name), getattr(keys, f"max_{name}")
        if value is not None and not within(value, limit):
            raise Infeasible(f"{name} is {value:.10g}, above max_{name}. Change one of them.")
    return Terms(
        keys.cost_time or 0.0,
        keys.cost_item or 0.0,
        getattr(keys, "cost_inspection", 0.0),
        keys.max_n or limits.ITEMS,
        keys.max_duration or math.inf,
    )


def check_trade_off(keys: Scenario, *, n_is_free: bool = True, time_is_free: bool = True) -> None:
    """What costs nothing has no optimum, unless it has a limit."""
    keys.need("cost_time", "cost_item", reason="they decide between more items and more time")
    if keys.cost_time == keys.cost_item == 0:
        raise InputError("cost_time and cost_item are both 0, so no plan is cheaper than another.")
    for name, limit, free in (
        ("cost_item", "max_n", n_is_free),
        ("cost_time", "max_duration", time_is_free),
    ):
        if free and getattr(keys, name) == 0 and getattr(keys, limit) is None:
            raise InputError(f"{name} is 0, so the best test has no end. Give a cost, or {limit}.")


def target_variance(keys: Scenario, theta: float) -> float | None:
    target: float | None = (keys.cv * theta) ** 2 if keys.given("cv") else keys.variance
    return target


def size_notes(keys: Scenario, answer: Answer) -> list[str]:
    notes = []
    if misses(answer.get("cost"), getattr(keys, "budget", None)):
        notes.append("The plan costs more than the budget.")
    if answer.get("n") == limits.ITEMS and not keys.given("n", "max_n"):
        notes.append(f"n is at the limit of {limits.ITEMS:,} items; more might be better.")
    return notes


def keeps_terms(row: Row) -> bool:
    """Whether a rounded plan is still within its budget and its longest duration."""
    budget = getattr(row, "budget", None)
    return within(row.duration or 0, row.max_duration) and within(row.cost or 0, budget)
