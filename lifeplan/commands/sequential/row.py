from lifeplan import limits
from lifeplan.common.keys import two_risks
from lifeplan.common.keys.checks import Checked
from lifeplan.core.acceptance.handbook_plans import SEQUENTIAL
from lifeplan.inputs.kinds import ITEMS, PROBABILITY, TIME, TIME_OR_ZERO, Choice, File, ListOf
from lifeplan.study.row import column, key

_MOST_LINES = 4 * limits.SEQUENTIAL_FAILURES


class SequentialRow(two_risks.TwoRisks, Checked):
    """Plan a sequential probability ratio test (SPRT), which decides as the failures come in.

    MIL-HDBK-781 calls this a PRST. It accepts a good MTBF (theta0) and rejects a bad one (theta1).
    The discrimination ratio may stand for either, and reliability0 and reliability1 with
    mission_time for both. Times are total time on test, summed over the items.
    """

    COLUMNS = """
        label theta0 theta1 alpha beta method standard failure_times total_time actual_alpha
        actual_beta expected_time_theta0 expected_time_theta1 max_time reject_at fixed_time decision
        decided_at time_to_accept ratio reliability0 reliability1 mission_time acceleration
        activation_energy use_celsius test_celsius humidity_exponent use_humidity test_humidity
        stress_exponent stress_coefficient use_stress test_stress usage_factor temperature_factor
        humidity_factor stress_factor n duration data confidence failures_seen theta_lower
        theta_upper reliability_lower reliability_upper expected_duration max_duration
        duration_to_accept deviations
        q10 profile_celsius profile_times effective_celsius frequency_exponent use_frequency
        test_frequency frequency_factor
        duration_step true_theta true_reliability p_pass expected_time true_duration
        pass_if to_review interval
        use_cycle test_cycle profile_stress stress_unit effective_stress
        theta_estimate p_pass_from_here accept_times reject_times
    """
    POSITIONAL = "label", "time_to_accept"

    method: str | None = key(
        Choice("calibrated", "wald", "handbook"),
        "the decision lines: calibrated to keep both risks, Wald's own, or as MIL-HDBK-781 "
        "derives them",
        default="calibrated",
        section="test",
    )
    standard: str | None = two_risks.standard(tuple(SEQUENTIAL), "III-D")
    accept_times: tuple[float, ...] | None = key(
        ListOf(TIME, most=_MOST_LINES),
        "a contract's own accept times, in total time, for each count of failures from 0",
        "[2800, 4180, 5580, 6960]",
        section="test",
    )
    reject_times: tuple[float, ...] | None = key(
        ListOf(TIME_OR_ZERO, most=_MOST_LINES),
        "a contract's reject times, with 0 for none; the failure after the last entry rejects",
        "[0, 0, 700, 2080]",
        section="test",
    )
    failure_times: tuple[float, ...] | None = key(
        ListOf(TIME_OR_ZERO, fewest=0),
        "a running test's failure times, counted in the same way as total_time or duration",
        "[1200, 3900]",
        section="results",
    )
    total_time: float | None = key(
        TIME_OR_ZERO,
        "a running test's total time on test so far",
        "5000",
        section="results",
        defines_test=True,
    )
    actual_alpha: float | None = column("true producer's risk", "chance")
    actual_beta: float | None = column("true consumer's risk", "chance")
    expected_time_theta0: float | None = column("expected time to a decision at theta0", "time")
    expected_time_theta1: float | None = column("expected time to a decision at theta1", "time")
    max_time: float | None = key(
        TIME, "truncation time: the longest total time", "25000", section="costs", defines_test=True
    )
    reject_at: int | None = column("rejection number, whatever the time", defines_test=True)
    fixed_time: float | None = column("a fixed test's time, for the same risks", "time")
    decided_at: float | None = column("total time at the decision", "time")
    n: int | None = key(
        ITEMS,
        "sample size: the items on the rig, each replaced when it fails",
        "10",
        section="test",
        defines_test=True,
    )
    duration: float | None = key(
        TIME_OR_ZERO,
        "with n, a running test's time in the chamber so far",
        "500",
        section="results",
        defines_test=True,
    )
    data: str | None = key(
        File(), "a running test's log, in place of failure_times", '"log.csv"', section="results"
    )
    confidence: float = key(
        PROBABILITY,
        "the two-sided confidence level of the interval that is given after a decision",
        default=0.8,
    )
    theta_lower: float | None = column(
        "exact lower confidence limit on the mean life", "time", rounding="down"
    )
    theta_upper: float | None = column(
        "exact upper confidence limit on the mean life", "time", rounding="up"
    )
    reliability_lower: float | None = column(
        "exact lower confidence limit on the reliability", "chance", rounding="down"
    )
    reliability_upper: float | None = column(
        "exact upper confidence limit on the reliability", "chance", rounding="up"
    )
    expected_duration: float | None = column("expected time in the chamber at theta0", "time")
    max_duration: float | None = key(
        TIME,
        "with n, the longest time in the chamber",
        "2500",
        section="costs",
        label="the longest time in the chamber",
    )
    duration_to_accept: float | None = column(
        "time in the chamber left to accept, if nothing fails", "time", rounding="up"
    )


class SequentialBoundary(SequentialRow):
    """One line of the table of accept and reject times."""

    COLUMNS = """
        label theta0 theta1 alpha beta method standard max_time failures reject_time accept_time n
        reject_total_time accept_total_time
    """
    POSITIONAL = "label", "accept_time"

    failures: int | None = column("failures so far")
    reject_time: float | None = column("reject if that failure comes before this", "time")
    accept_time: float | None = column("accept on reaching this", "time")
    reject_total_time: float | None = column("reject_time, summed over the items", "time")
    accept_total_time: float | None = column("accept_time, summed over the items", "time")
