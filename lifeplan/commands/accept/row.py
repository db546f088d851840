from lifeplan import limits
from lifeplan.common.keys import basic, lives, two_risks
from lifeplan.common.keys.checks import CheckedRig
from lifeplan.core.acceptance.handbook_plans import FIXED
from lifeplan.inputs.kinds import TIME, Choice, Complement, Integer
from lifeplan.study.row import column, key

_COUNT = Integer(0, limits.FAILURES)


class AcceptRow(two_risks.TwoRisks, CheckedRig, lives.Distributed):
    """Plan a fixed-length acceptance test, for a stated producer's risk and consumer's risk.

    The test accepts a good MTBF (theta0) and rejects a bad one (theta1). The discrimination ratio
    may stand for either, and reliability0 and reliability1 with mission_time for both. A test's
    size is total_time, or n with duration, or reject_at if it is failure-terminated. --plot draws
    the operating characteristic (OC) curve.
    """

    COLUMNS = """
        label theta0 theta1 alpha beta termination replacement statistic alternative duration_under
        method standard cost_time cost_item max_n max_duration n duration total_time reject_at
        reject_at_most critical_mean critical_mean_upper power actual_alpha actual_beta exact_alpha
        exact_beta expected_duration expected_replacements cost ratio reliability0 reliability1
        mission_time acceleration activation_energy use_celsius test_celsius humidity_exponent
        use_humidity test_humidity stress_exponent stress_coefficient use_stress test_stress
        usage_factor temperature_factor humidity_factor stress_factor shape sigma
        data decision failures_seen duration_to_accept time_to_accept theta_lower reliability_lower
        deviations
        q10 profile_celsius profile_times effective_celsius frequency_exponent use_frequency
        test_frequency frequency_factor
        duration_step true_theta true_reliability p_pass expected_time true_duration
        pass_if to_review interval
        use_cycle test_cycle profile_stress stress_unit effective_stress
        theta_estimate p_pass_from_here
    """
    POSITIONAL = "label", "cost"

    termination: str = basic.termination()
    replacement: bool = basic.replacement()
    statistic: str = key(
        Choice("count", "mean"),
        "judge a time-terminated test by the count of failures, or by the estimated mean life",
        default="count",
        section="test",
    )
    alternative: str | None = key(
        Choice("less", "greater", "two-sided"),
        "the alternative hypothesis: which side of theta0 theta1 lies on; left out, the two "
        "values settle it",
        '"less"',
    )
    duration_under: str = key(
        Choice("theta0", "theta1"),
        "the mean life at which the expected duration and cost are worked out",
        default="theta0",
        section="test",
    )
    method: str = key(
        Choice("exact", "pass"),
        "exact, or pass to use the approximations of the program PASS",
        default="exact",
        section="test",
    )
    standard: str | None = two_risks.standard(tuple(FIXED), "XII-D")
    n: int | None = basic.n("40")
    duration: float | None = basic.duration("720")
    total_time: float | None = basic.total_time("21000")
    reject_at: int | None = key(
        _COUNT, "rejection number, or the stopping failure", "15", section="test", defines_test=True
    )
    reject_at_most: int | None = key(
        _COUNT, "reject at this many failures or fewer", "4", section="test"
    )
    critical_mean: float | None = key(
        TIME, "critical value of total time / failures", "1400", section="test"
    )
    critical_mean_upper: float | None = key(
        TIME, "upper critical value, in a two-sided test", "3500", section="test"
    )
    power: float | None = key(
        Complement(),
        "the power, 1 - beta, in place of beta",
        '"90%"',
        label="power: probability of rejecting theta1",
        stands_for="beta",
    )
    actual_alpha: float | None = column("producer's risk of this plan", "chance")
    actual_beta: float | None = column("consumer's risk of this plan", "chance")
    exact_alpha: float | None = column("true producer's risk, whatever the method", "chance")
    exact_beta: float | None = column("true consumer's risk, whatever the method", "chance")
    expected_duration: float | None = column("expected time to the stopping failure", "time")
    expected_replacements: float | None = column("expected number of replacements")
    cost: float | None = column("expected cost, replacements included", "money")
