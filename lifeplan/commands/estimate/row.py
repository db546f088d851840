import math
from typing import Any

from lifeplan.common.fitting import fits
from lifeplan.common.fitting.stressed_lives import Fitting
from lifeplan.common.keys import basic, lives, stress
from lifeplan.core.distributions.lives import FAMILIES
from lifeplan.core.inference.fitted_lives import FittedLife, Mode
from lifeplan.errors import InputError
from lifeplan.inputs.data.reading import Reading
from lifeplan.inputs.kinds import (
    ITEMS,
    PROBABILITY,
    SWITCH,
    TEXT,
    TIME,
    Choice,
    File,
    Integer,
    TimeOrWord,
)
from lifeplan.limits import FAILURES, INSPECTIONS
from lifeplan.study.row import column, key, known


class EstimateRow(Fitting):
    """Estimate the MTBF or a B-life from test or field data, with confidence intervals.

    The data may be complete, right-censored, left-censored or interval-censored, and the file may
    be given as the argument. At a constant failure rate the limits are the chi-square ones. For a
    fit, --plot draws the probability plot, with Kaplan-Meier points.
    """

    COLUMNS = """
        label data confidence termination mission_time n replace_until mode items failures
        total_time theta std_error theta_lower theta_upper reliability weibull_shape
        exponential_p_value acceleration activation_energy use_celsius test_celsius
        humidity_exponent use_humidity test_humidity stress_exponent stress_coefficient use_stress
        test_stress usage_factor temperature_factor humidity_factor stress_factor sides duration
        group fit fit_upper reliability_lower weibull_scale weibull_b10
        distribution share limits life life_lower life_upper shape shape_lower shape_upper scale
        sigma sigma_lower sigma_upper median reliability_upper log_likelihood
        activation_energy_lower activation_energy_upper stress_exponent_lower stress_exponent_upper
        humidity_exponent_lower humidity_exponent_upper extrapolation shape_p_value law_p_value
        q10 profile_celsius profile_times effective_celsius frequency_exponent use_frequency
        test_frequency frequency_factor replacement
        combined_life combined_life_lower combined_life_upper combined_reliability
        combined_reliability_lower combined_reliability_upper combined_theta
        regression ranks regression_shape regression_scale regression_sigma regression_median
        regression_life regression_reliability r_squared threshold threshold_lower threshold_p_value
        theta_now theta_now_lower theta_now_upper growth_shape growth_p_value
        use_cycle test_cycle profile_stress stress_unit effective_stress
    """
    POSITIONAL = "label", "exponential_p_value"

    data: str | None = key(File(), "a CSV file or workbook, or - for standard input", '"lives.csv"')
    confidence: float = key(PROBABILITY, "the confidence level of the intervals", default=0.95)
    termination: str = basic.termination()
    mission_time: float | None = basic.mission_time()
    n: int | None = key(
        ITEMS, "the sample size, for a log or to go with duration", "77", section="test"
    )
    replace_until: int | str | None = key(
        Integer(0, INSPECTIONS, "all"),
        "at how many of a log's first inspections failed items were replaced, or all",
        "4",
        section="test",
    )
    replacement: bool | None = key(
        SWITCH,
        "with n, duration and failures: whether failed items were replaced, as is assumed",
        "false",
        section="test",
    )
    by: str | None = key(TEXT, "heading of a column to group the rows by")
    mode: str = column("all, or one failure mode", "text")
    items: int | None = column("items tested, replacements included")
    failures: int | None = key(Integer(0, FAILURES), "failures seen", "7")
    total_time: float | None = basic.total_time("920")
    theta: float = column("mean life (MTBF), by maximum likelihood", "time")
    std_error: float | None = column("standard error of the mean life", "time")
    theta_lower: float = column("lower confidence limit on the mean life", "time", rounding="down")
    theta_upper: float = column("upper confidence limit on the mean life", "time", rounding="up")
    reliability: float | None = column("reliability at the mission time", "chance")
    weibull_shape: float | None = column("Weibull shape; 1 is a constant failure rate")
    exponential_p_value: float | None = column("p-value of the test for a constant rate", "chance")
    sides: str = key(
        Choice("two", "lower"),
        "a two-sided confidence interval, or a one-sided lower limit",
        default="two",
    )
    duration: float | None = key(TIME, "how long each of the n items ran", "1000", section="test")
    group: str | None = column("all, or one value of the column named in by", "text")
    fit: float | None = column("failure rate in FIT (per 10^9 hours)")
    fit_upper: float | None = column("upper confidence limit on the FIT", rounding="up")
    reliability_lower: float | None = column(
        "lower confidence limit on the reliability", "chance", rounding="down"
    )
    weibull_scale: float | None = column("Weibull scale (characteristic life)", "time")
    weibull_b10: float | None = column("Weibull B10 life, by which 10% fail", "time")
    distribution: str = fits.distribution("exponential")
    share: float = fits.share()
    limits: str = fits.limits()
    shape: float | None = key(
        lives.SHAPES,
        "a known Weibull shape (Weibayes), which is then not fitted",
        "2",
        label="Weibull shape",
    )
    sigma: float | None = key(
        lives.SIGMAS,
        "a known lognormal sigma, which is then not fitted",
        "0.5",
        label="standard deviation of ln(life)",
    )
    life: float | None = column("B-life; B10 unless share is given", "time")
    life_lower: float | None = column(
        "lower confidence limit on the B-life", "time", rounding="down"
    )
    life_upper: float | None = column("upper confidence limit on the B-life", "time", rounding="up")
    scale: float | None = column("Weibull scale (characteristic life)", "time")
    median: float | None = column("median life", "time")
    reliability_upper: float | None = column(
        "upper confidence limit on the reliability", "chance", rounding="up"
    )
    log_likelihood: float | None = column("log-likelihood of the fit")
    shape_lower: float | None = fits.lower_limit("shape")
    shape_upper: float | None = fits.upper_limit("shape")
    sigma_lower: float | None = column("lower confidence limit on sigma", rounding="down")
    sigma_upper: float | None = column("upper confidence limit on sigma", rounding="up")
    activation_energy_lower: float | None = fits.lower_limit("activation energy")
    activation_energy_upper: float | None = fits.upper_limit("activation energy")
    stress_exponent_lower: float | None = fits.lower_limit("stress exponent")
    stress_exponent_upper: float | None = fits.upper_limit("stress exponent")
    humidity_exponent_lower: float | None = fits.lower_limit("humidity exponent")
    humidity_exponent_upper: float | None = fits.upper_limit("humidity exponent")
    extrapolation: float | None = column(
        "life in use, as a multiple of that at the mildest level with failures"
    )
    shape_p_value: float | None = column("p-value of the test for equal shapes", "chance")
    law_p_value: float | None = column("p-value of the acceleration law's fit", "chance")
    combined_life: float | None = column("the product's B-life, from its modes together", "time")
    combined_life_lower: float | None = fits.lower_limit("product's B-life", "time")
    combined_life_upper: float | None = fits.upper_limit("product's B-life", "time")
    combined_reliability: float | None = column(
        "the product's reliability, from its modes together", "chance"
    )
    combined_reliability_lower: float | None = fits.lower_limit("product's reliability", "chance")
    combined_reliability_upper: float | None = fits.upper_limit("product's reliability", "chance")
    combined_theta: float | None = column(
        "the product's mean life, from its modes together", "time"
    )
    regression: str | None = key(
        Choice("x", "y"), "adds a rank regression: on x, as Weibull++ does, or on y", '"x"'
    )
    ranks: str | None = key(
        Choice("exact", "benard"),
        "the median ranks of a regression; they are exact unless given",
        '"benard"',
    )
    regression_shape: float | None = column("Weibull shape, by rank regression")
    regression_scale: float | None = column("Weibull scale, by rank regression", "time")
    regression_sigma: float | None = column("standard deviation of ln(life), by rank regression")
    regression_median: float | None = column("median life, by rank regression", "time")
    regression_life: float | None = column("B-life, by rank regression", "time")
    regression_reliability: float | None = column("reliability, by rank regression", "chance")
    r_squared: float | None = column("squared correlation of the probability plot")
    threshold: float | str | None = key(
        TimeOrWord("fit"),
        "the failure-free time of a three-parameter Weibull, or fit",
        '"fit"',
        label="threshold: the failure-free time",
    )
    threshold_lower: float | None = fits.lower_limit("threshold", "time")
    threshold_p_value: float | None = column("p-value of the test for a threshold", "chance")
    theta_now: float | None = column("MTBF at the end of the record (Crow-AMSAA)", "time")
    theta_now_lower: float | None = fits.lower_limit("MTBF now", "time")
    theta_now_upper: float | None = fits.upper_limit("MTBF now", "time")
    growth_shape: float | None = column("shape of the growth model; below 1 is improving")
    growth_p_value: float | None = column("p-value of the test for a trend", "chance")

    combined: FittedLife | None = None  # if the modes together differ from their pooled fit
    fitted_to: Reading | None = None  # this row's own lives, in time in use

    @property
    def failure_free_time(self) -> float:
        """Return the threshold once it is fitted, which is 0 if there is none."""
        return self.threshold if isinstance(self.threshold, float) else 0.0

    def fitted_life(self) -> FittedLife:
        """Return the life past any threshold: the product's own, if it has several modes."""
        if self.combined:
            return self.combined
        family = FAMILIES[self.distribution]
        scale = (
            self.theta if self.distribution == "exponential" else getattr(self, family.scale_name)
        )
        if not 0 < (scale or 0) < math.inf:
            raise InputError("This result has no fitted life, but only a limit on it.")
        return FittedLife([Mode.known(lives.life_in(self), scale)])

    def forecast_keys(self) -> tuple[dict[str, Any], Reading]:
        """Return the keys and the lives with which `forecast` fits this same life."""
        if self.threshold:
            raise InputError("A forecast cannot allow for a threshold. Fit the life without one.")
        reading = known(self.fitted_to)
        keys = {name: self.stated[name] for name in self.given("shape", "sigma")}
        keys |= {f"use_{kind}": stress.level_in_use(self.asked, kind) for kind in reading.levels}
        return keys | {"data": reading.name, "distribution": self.distribution}, reading
