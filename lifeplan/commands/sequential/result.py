from dataclasses import KW_ONLY, dataclass

from lifeplan.common import keys as common
from lifeplan.common import two_risks
from lifeplan.core.acceptance.handbook_plans import SEQUENTIAL
from lifeplan.inputs.kinds import ITEMS, PROBABILITY, TIME, TIME_OR_ZERO, Choice, File, ListOf
from lifeplan.study.declaration import column, key, shared_fields_in_place


@shared_fields_in_place
@dataclass(frozen=True)
class SequentialResult(two_risks.InOtherTerms):
    """A test that accepts or rejects as the failures come in. Time is total time on test."""

    label: str | None = common.label()
    theta0: float | None = two_risks.theta0()
    theta1: float | None = two_risks.theta1()
    alpha: float = two_risks.alpha()
    beta: float = two_risks.beta()
    method: str | None = key(
        Choice("calibrated", "wald", "handbook"),
        "lines that keep both risks, Wald's, or as MIL-HDBK-781 derives them",
        default="calibrated",
        section="test",
    )
    standard: str | None = two_risks.standard(tuple(SEQUENTIAL), "III-D")
    failure_times: tuple[float, ...] | None = key(
        ListOf(TIME_OR_ZERO, fewest=0),
        "a running test's failures, on the clock of total_time or duration",
        "[1200, 3900]",
        section="prior",
    )
    total_time: float | None = key(
        TIME_OR_ZERO, "a running test's total time on test so far", "5000", section="prior"
    )
    actual_alpha: float | None = column("true producer's risk", "chance")
    actual_beta: float | None = column("true consumer's risk", "chance")
    expected_time_theta0: float | None = column(
        "mean time to a decision for the good product", "time"
    )
    expected_time_theta1: float | None = column(
        "mean time to a decision for the bad product", "time"
    )
    max_time: float | None = key(
        TIME, "the most total time that the test may take", "25000", section="costs"
    )
    reject_at: int | None = column("the failure that always rejects")
    fixed_time: float | None = column("a fixed test's time, for the same risks", "time")
    decision: str | None = column("accept, reject or continue", "text")
    decided_at: float | None = column("total time at the decision", "time")
    time_to_accept: float | None = column("total time left to accept, if nothing fails", "time")
    _: KW_ONLY
    n: int | None = key(
        ITEMS, "items on the rig, each replaced when it fails", "10", section="test"
    )
    duration: float | None = key(
        TIME_OR_ZERO, "with n, a running test's time in the chamber so far", "500", section="prior"
    )
    data: str | None = key(
        File(), "a running test's log, in place of failure_times", '"log.csv"', section="prior"
    )
    confidence: float = key(
        PROBABILITY, "confidence of the two limits after a decision", default=0.8
    )
    failures_seen: int | None = column("failures so far, or by the decision")
    theta_lower: float | None = column("exact lower limit on the mean life", "time")
    theta_upper: float | None = column("exact upper limit on the mean life", "time")
    reliability_lower: float | None = column("exact lower limit on the reliability", "chance")
    reliability_upper: float | None = column("exact upper limit on the reliability", "chance")
    expected_duration: float | None = column(
        "mean time in the chamber for the good product", "time"
    )
    max_duration: float | None = key(
        TIME,
        "with n, the longest time in the chamber",
        "2500",
        section="costs",
        label="the longest time in the chamber",
    )
    duration_to_accept: float | None = column(
        "time in the chamber left to accept, if nothing fails", "time"
    )
    status: str = common.status()
    note: str | None = common.note()


@dataclass(frozen=True)
class SequentialBoundary:
    """One line of the table that goes on the test bench."""

    label: str | None = common.label()
    theta0: float | None = two_risks.theta0()
    theta1: float | None = two_risks.theta1()
    alpha: float = two_risks.alpha()
    beta: float = two_risks.beta()
    method: str | None = column("how the lines were drawn", "text")
    standard: str | None = column("the MIL-HDBK-781 plan", "text")
    max_time: float | None = column("the longest that the test runs", "time")
    failures: int | None = column("failures so far")
    reject_time: float | None = column("reject if that failure comes before this", "time")
    accept_time: float | None = column("accept on reaching this", "time")
    _: KW_ONLY
    n: int | None = column("items on the rig; with it, those two are time in the chamber")
    reject_total_time: float | None = column("reject_time, summed over the items", "time")
    accept_total_time: float | None = column("accept_time, summed over the items", "time")
    status: str = common.status()
    note: str | None = common.note()
