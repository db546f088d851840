"""Keys and columns that several commands share."""

from enum import Enum, auto
from typing import Any

from lifeplan.common.keys.lives import RELIABILITY
from lifeplan.inputs.kinds import ITEMS, POSITIVE, SWITCH, TIME, Choice
from lifeplan.study.row import key


def theta() -> Any:
    """Declare the key for the mean life that is expected."""
    return key(
        TIME,
        "the mean life (MTBF) that you expect",
        "5000",
        label="mean life (MTBF)",
        defines_test=True,
    )


def n(sample: str = "150") -> Any:
    """Declare the key for the sample size."""
    return key(ITEMS, "sample size: the items on test", sample, section="test", defines_test=True)


def duration(sample: str = "6000") -> Any:
    """Declare the key for the length of the test."""
    return key(TIME, "how long the test runs", sample, section="test", defines_test=True)


def total_time(sample: str) -> Any:
    """Declare the key for the total time on test."""
    return key(
        TIME, "total time on test, summed over the items", sample, section="test", defines_test=True
    )


def mission_time() -> Any:
    """Declare the key for the time that a reliability applies to."""
    return key(
        TIME,
        "the mission time, which an item must survive",
        "1000",
        label="mission time",
        defines_test=True,
    )


def true_theta(sample: str) -> Any:
    """Declare the key for the mean life at which the chance of passing is wanted."""
    help = "the true MTBF that you expect; finds the probability of passing"
    return key(TIME, help, sample, label="true mean life needed to pass")


def true_reliability(sample: str) -> Any:
    """Declare the same as a reliability."""
    help = "the true reliability that you expect; finds the probability of passing"
    return key(RELIABILITY, help, sample, label="true reliability needed to pass")


def variance(of: str = "mean life (MTBF)", sample: str = "250000") -> Any:
    """Declare the key for the target variance of an estimate."""
    return key(POSITIVE, f"target variance of the estimated {of}", sample)


def replacement() -> Any:
    """Declare the key that says whether failed items are replaced."""
    return key(SWITCH, "replace failed items at once", default=False, section="test")


def termination() -> Any:
    """Declare the key that says whether a time or a failure ends the test."""
    return key(
        Choice("time", "failures"),
        "whether the test is time-terminated (Type I) or failure-terminated (Type II)",
        default="time",
        section="test",
    )


class TestKind(Enum):
    """What ends a test: a time, a failure, or the last of its trials."""

    TIME_TERMINATED = auto()  # Type I
    FAILURE_TERMINATED = auto()  # Type II
    PASS_FAIL = auto()  # each item is one trial, with no time

    @classmethod
    def of(cls, termination: str, *, is_pass_fail: bool = False) -> "TestKind":
        """Tell the kind from the key termination."""
        if is_pass_fail:
            return cls.PASS_FAIL
        if termination == "failures":
            return cls.FAILURE_TERMINATED
        return cls.TIME_TERMINATED
