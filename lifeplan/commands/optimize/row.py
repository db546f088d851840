from lifeplan.common.judging.columns import JudgedUnderStress
from lifeplan.common.precision.sizing import ForMeanLife
from lifeplan.core.precision.mean_variance import MODELS
from lifeplan.inputs.kinds import ITEMS, PROBABILITY, TIME, Choice, Number
from lifeplan.study.row import column, key, known


class OptimizeRow(ForMeanLife, JudgedUnderStress):
    """Find the cheapest time-terminated (Type I) test that estimates the MTBF precisely enough."""

    COLUMNS = """
        label theta variance cv budget cost_time cost_item method max_n max_duration baseline_n
        baseline_duration n duration cost actual_variance exact_variance bias expected_failures
        p_no_failure relaxed_n relaxed_duration baseline_cost saving
        duration_step factor confidence assurance failures_needed actual_assurance data decision
        failures_seen theta_estimate theta_lower theta_upper achieved_cv achieved_factor deviations
        pass_if to_review
        acceleration activation_energy q10 use_celsius profile_celsius profile_times
        effective_celsius test_celsius humidity_exponent use_humidity test_humidity stress_exponent
        stress_coefficient use_stress test_stress frequency_exponent use_frequency test_frequency
        usage_factor temperature_factor humidity_factor stress_factor frequency_factor
        use_cycle test_cycle profile_stress stress_unit effective_stress
    """
    POSITIONAL = "label", "saving"

    method: str = key(
        Choice(*MODELS),
        "exact for the true variance, crlb for the Cramer-Rao bound, or boardman for Boardman's "
        "approximation",
        default="exact",
    )
    baseline_n: int | None = key(ITEMS, "the sample size of a baseline plan, to improve on", "300")
    baseline_duration: float | None = key(TIME, "duration of the baseline plan", "2000")
    factor: float | None = key(
        Number(above=1),
        "the precision: the confidence interval is within this factor of the estimate",
        "1.5",
        label="precision factor that is reached with the assurance",
        defines_test=True,
    )
    assurance: float | None = key(
        PROBABILITY,
        "the required probability that the test reaches the factor; it is 80% unless given",
        '"90%"',
    )
    failures_needed: int | None = column("failures that reach the factor")
    actual_assurance: float | None = column(
        "probability of reaching the factor", "chance", rounding="down"
    )
    bias: float | None = column("bias of the estimate, given a failure", "time")
    p_no_failure: float | None = column("probability of no failure, and so no estimate", "chance")
    relaxed_n: float | None = column("best n if n could be a fraction (crlb)")
    relaxed_duration: float | None = column("best duration if n could be a fraction", "time")
    baseline_cost: float | None = column("cost of the baseline plan", "money")
    saving: float | None = column("saving on the baseline plan", "money")

    @property
    def theta_on_test(self) -> float:
        """Return the expected mean life at the test's stresses."""
        return known(self.theta) / self.acceleration
