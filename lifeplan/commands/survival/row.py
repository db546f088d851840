from lifeplan.common.keys import basic
from lifeplan.common.precision.sizing import ForVariance
from lifeplan.inputs.kinds import Choice
from lifeplan.study.row import column, key


class SurvivalRow(ForVariance):
    """Find the cheapest time-terminated (Type I) test that estimates a mission reliability."""

    COLUMNS = """
        label theta mission_time variance budget cost_time cost_item method max_n max_duration
        reliability n duration cost actual_variance crlb_variance expected_failures relaxed_n
        relaxed_duration exact_variance
        duration_step data confidence failures_seen theta_estimate theta_lower theta_upper
        achieved_cv achieved_factor reliability_estimate reliability_lower reliability_upper
        deviations decision
        pass_if to_review
    """
    POSITIONAL = "label", "relaxed_duration"

    mission_time: float | None = basic.mission_time()
    variance: float | None = basic.variance("reliability", "0.0002")
    method: str = key(
        Choice("exact", "crlb", "published"),
        "exact for the true variance, crlb for its large-sample (Cramer-Rao) bound, or published "
        "for Yun's formula as printed",
        '"exact"',
        default="crlb",
    )
    reliability: float | None = column(
        "reliability at the mission time", "chance", defines_test=True
    )
    reliability_estimate: float | None = column("the reliability that the data show", "chance")
    reliability_lower: float | None = column(
        "lower confidence limit on the reliability", "chance", rounding="down"
    )
    reliability_upper: float | None = column(
        "upper confidence limit on the reliability", "chance", rounding="up"
    )
    crlb_variance: float | None = column("large-sample bound on the variance")
    relaxed_n: float | None = column("best n if n could be a fraction")
    relaxed_duration: float | None = column("best duration if n could be a fraction", "time")
