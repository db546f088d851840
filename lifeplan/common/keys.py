"""Keys and columns that several commands share."""

from typing import Any

from lifeplan.inputs.kinds import ITEMS, NOT_NEGATIVE, POSITIVE, SWITCH, TEXT, TIME, Choice, Number
from lifeplan.study.declaration import column, key, last_column


def label() -> Any:
    return key(TEXT, "a name for the row", '"first try"')


def status() -> Any:
    return last_column("ok or infeasible")


def note() -> Any:
    return last_column("why a row is infeasible, or a warning")


def theta() -> Any:
    return key(TIME, "the mean life that you expect", "5000", label="mean life")


def n(sample: str = "150") -> Any:
    return key(ITEMS, "items to put on test", sample, section="test")


def duration(sample: str = "6000") -> Any:
    return key(TIME, "how long the test runs", sample, section="test")


def total_time(sample: str) -> Any:
    return key(TIME, "time on test, summed over the items", sample, section="test")


def mission_time() -> Any:
    return key(TIME, "the time that a reliability is for", "1000", label="mission time")


def variance(of: str = "mean life", sample: str = "250000") -> Any:
    return key(POSITIVE, f"target variance of the estimated {of}", sample)


def cv() -> Any:
    return key(Number(percent=True), "target standard error, as a share of theta", '"10%"')


def budget() -> Any:
    return key(
        POSITIVE, "the most to spend, in place of a target", "50000", style="money", section="costs"
    )


def cost_time() -> Any:
    return key(NOT_NEGATIVE, "cost of one unit of test time", "4", style="money", section="costs")


def cost_item() -> Any:
    return key(NOT_NEGATIVE, "cost of one item", "150", style="money", section="costs")


def cost() -> Any:
    return column("cost of the test", "money")


def max_n() -> Any:
    return key(ITEMS, "the most items allowed", "400", section="costs")


def max_duration() -> Any:
    return key(TIME, "the longest test allowed", "8760", section="costs")


def replacement() -> Any:
    return key(SWITCH, "replace failed items at once", default=False, section="test")


def termination() -> Any:
    return key(Choice("time", "failures"), "what stops the test", default="time", section="test")
