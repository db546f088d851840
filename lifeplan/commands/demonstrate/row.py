from lifeplan import limits
from lifeplan.common.judging.columns import Decided
from lifeplan.common.keys import basic, lives, priors
from lifeplan.common.keys.checks import CheckedRig
from lifeplan.common.keys.lives import RELIABILITY
from lifeplan.inputs.kinds import POSITIVE, PROBABILITY, TIME, TIME_OR_ZERO, Integer, ListOf, Number
from lifeplan.study.row import column, key


class DemonstrateRow(Decided, CheckedRig, lives.Distributed, priors.WithPrior):
    """Plan a reliability demonstration test, which shows a requirement at a confidence level.

    With no failure allowed, this is a zero-failure (success run) test. A requirement is an MTBF
    (theta), fit, a Weibull scale, or reliability with mission_time. A test's length is total_time,
    or n with duration.
    """

    COLUMNS = """
        label theta fit reliability mission_time confidence failures termination replacement shape
        acceleration activation_energy use_celsius test_celsius prior_failures prior_time prior_mean
        prior_sd prior_interval true_theta true_reliability n duration total_time actual_confidence
        p_pass humidity_exponent use_humidity test_humidity stress_exponent stress_coefficient
        use_stress test_stress usage_factor temperature_factor humidity_factor stress_factor scale
        sigma cost_time cost_item max_n max_duration time_done prior_passes prior_reliability cost
        time_left classical_confidence
        data decision failures_seen duration_to_accept time_to_accept theta_lower reliability_lower
        achieved_confidence deviations
        q10 profile_celsius profile_times effective_celsius frequency_exponent use_frequency
        test_frequency frequency_factor
        duration_step
        pass_if to_review interval
        use_cycle test_cycle profile_stress stress_unit effective_stress
        theta_estimate p_pass_from_here
    """
    POSITIONAL = "label", "p_pass"

    theta: float | None = key(
        TIME,
        "the requirement, as a mean life (MTBF)",
        "50000",
        label="mean life (MTBF) demonstrated",
        defines_test=True,
    )
    fit: float | None = key(
        POSITIVE,
        "the requirement, in FIT (failures per 10^9 h)",
        "20000",
        label="failure rate demonstrated, in FIT",
    )
    reliability: float | None = key(
        RELIABILITY,
        "the requirement, as a reliability",
        '"98%"',
        label="reliability demonstrated",
        defines_test=True,
    )
    mission_time: float | None = basic.mission_time()
    failures: int | None = key(
        Integer(0, limits.FAILURES), "failures allowed", "1", defines_test=True
    )
    termination: str = basic.termination()
    replacement: bool = basic.replacement()
    true_theta: float | None = basic.true_theta("150000")
    true_reliability: float | None = basic.true_reliability('"99.5%"')
    n: int | None = basic.n("100")
    duration: float | None = basic.duration("2000")
    total_time: float | None = basic.total_time("200000")
    actual_confidence: float | None = column("confidence level of this plan", "chance")
    p_pass: float | None = key(
        PROBABILITY,
        "probability of passing; finds the true MTBF or reliability that is needed",
        '"90%"',
        label="probability of passing, before the test",
    )
    scale: float | None = key(
        TIME,
        "the requirement, as a Weibull scale (characteristic life)",
        "1000",
        label="Weibull scale demonstrated",
    )
    time_done: float | None = key(
        TIME_OR_ZERO,
        "the time that each item has already run, or their total if the plan is in total_time",
        "500",
        section="test",
    )
    prior_passes: float | None = key(
        Number(below=1e12),
        "the prior for pass/fail trials, as passes seen",
        "40",
        section="prior",
        label="passes that the prior stands for",
    )
    prior_reliability: tuple[float, float, float] | None = key(
        ListOf(Number(percent=True, zero=True), 3, 3),
        "the prior for pass/fail trials, as the lowest, likeliest and highest reliability",
        "[0.8, 0.85, 0.97]",
        section="prior",
    )
    cost: float | None = column("cost of the test", "money")
    time_left: float | None = column("time on test still to run", "time")
    classical_confidence: float | None = column("confidence from the test alone", "chance")
    achieved_confidence: float | None = column(
        "confidence that the data give so far", "chance", rounding="down"
    )
