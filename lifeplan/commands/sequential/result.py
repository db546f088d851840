from dataclasses import dataclass

from lifeplan.common import keys as common
from lifeplan.common import two_risks
from lifeplan.core.acceptance.handbook_plans import SEQUENTIAL
from lifeplan.inputs.kinds import TIME, TIME_OR_ZERO, Choice, ListOf
from lifeplan.study.declaration import column, key


@dataclass(frozen=True)
class SequentialResult:
    """A test that accepts or rejects as the failures come in. Time is total time on test."""

    label: str | None = common.label()
    theta0: float = two_risks.theta0()
    theta1: float = two_risks.theta1()
    alpha: float = two_risks.alpha()
    beta: float = two_risks.beta()
    method: str | None = key(
        Choice("calibrated", "wald"), "lines that keep both risks, or Wald's", default="calibrated"
    )
    standard: str | None = two_risks.standard(tuple(SEQUENTIAL), "III-D")
    failure_times: tuple[float, ...] | None = key(
        ListOf(TIME_OR_ZERO, fewest=0), "a running test's failures, in total time", "[1200, 3900]"
    )
    total_time: float | None = key(
        TIME_OR_ZERO, "a running test's total time on test so far", "5000"
    )
    actual_alpha: float | None = column("true producer's risk", "chance")
    actual_beta: float | None = column("true consumer's risk", "chance")
    expected_time_theta0: float | None = column("mean time to a decision at theta0", "time")
    expected_time_theta1: float | None = column("mean time to a decision at theta1", "time")
    max_time: float | None = key(TIME, "the longest that the test may run", "25000")
    reject_at: int | None = column("the failure that always rejects")
    fixed_time: float | None = column("a fixed test's time, for the same risks", "time")
    decision: str | None = column("accept, reject or continue", "text")
    decided_at: float | None = column("when that decision was reached", "time")
    time_to_accept: float | None = column("time left to accept, if nothing fails", "time")
    status: str = common.status()
    note: str | None = common.note()


@dataclass(frozen=True)
class SequentialBoundary:
    """One line of the table that goes on the test bench."""

    label: str | None = common.label()
    theta0: float = two_risks.theta0()
    theta1: float = two_risks.theta1()
    alpha: float = two_risks.alpha()
    beta: float = two_risks.beta()
    method: str | None = column("how the lines were drawn", "text")
    standard: str | None = column("the MIL-HDBK-781 plan", "text")
    max_time: float | None = column("the longest that the test runs", "time")
    failures: int | None = column("failures so far")
    reject_time: float | None = column("reject if that failure comes before this", "time")
    accept_time: float | None = column("accept on reaching this", "time")
    status: str = common.status()
    note: str | None = common.note()
