from lifeplan import limits
from lifeplan.common.fitting import fits
from lifeplan.common.fitting.stressed_lives import Fitting
from lifeplan.common.keys import basic, lives
from lifeplan.core.distributions.prediction import Fleet
from lifeplan.core.inference.aged_fleet import AgedFleet
from lifeplan.inputs.data.reading import Reading
from lifeplan.inputs.kinds import (
    ITEMS,
    POSITIVE,
    PROBABILITY,
    TIME,
    TIME_OR_ZERO,
    File,
    Integer,
    ListOf,
)
from lifeplan.study.row import column, key


class ForecastRow(Fitting):
    """Predict how many items will fail, how many spares to hold, or when a failure will come.

    The items may be new, or have run already. Their life is known, or is fitted to a data file,
    which may be given as the argument. The prediction intervals then allow for the fit's error.
    """

    COLUMNS = """
        label theta fit shape scale sigma median n replacement confidence duration failures
        expected_failures failures_lower failures_upper reliability duration_lower duration_upper
        p_at_least p_at_most acceleration activation_energy q10 use_celsius profile_celsius
        profile_times effective_celsius test_celsius humidity_exponent use_humidity test_humidity
        stress_exponent stress_coefficient use_stress test_stress frequency_exponent use_frequency
        test_frequency usage_factor temperature_factor humidity_factor stress_factor
        frequency_factor
        age data distribution failures_seen at_risk
        warranty shipments failures_by_mode
        use_cycle test_cycle profile_stress stress_unit effective_stress
    """

    data: str | None = key(File(), "the lives so far; its survivors are the items", '"lives.csv"')
    distribution: str = fits.distribution("weibull")
    shape: float | None = key(
        lives.SHAPES,
        "the known Weibull shape (beta); 1 is a constant failure rate",
        "2",
        label="Weibull shape",
    )
    theta: float | None = key(TIME, "the mean life (MTBF or MTTF)", "50000")
    fit: float | None = key(POSITIVE, "the failure rate in FIT, failures per 10^9 hours", "20000")
    scale: float | None = key(TIME, "the Weibull scale, or characteristic life", "50000")
    median: float | None = key(TIME, "the median of lognormal lives", "50000")
    n: int | None = key(ITEMS, "the number of items that run, in place of any file's", "200")
    age: float = key(TIME_OR_ZERO, "the age that the n items have already reached", default=0.0)
    warranty: float | None = key(TIME, "the age past which a failure is not counted", "17520")
    shipments: tuple[int, ...] | None = key(
        ListOf(Integer(0, limits.ITEMS), most=limits.PROFILE_STEPS),
        "with a warranty table, the items still to be shipped in each period; the first are new "
        "today",
        "[600, 600]",
    )
    replacement: bool = basic.replacement()
    confidence: float = key(
        PROBABILITY,
        "two-sided confidence level; at 80%, each limit holds 90% of the time",
        default=0.8,
    )
    duration: float | None = key(
        TIME, "how much longer the items run", "8760", label="median time of that failure"
    )
    failures: int | None = key(
        Integer(0, limits.FAILURES),
        "a number of failures, with any that the file's items have had; finds when it is reached",
        "30",
    )
    expected_failures: float | None = column("expected number of failures")
    failures_lower: int | None = column("lower prediction limit on the failures")
    failures_upper: int | None = column("upper prediction limit on the failures")
    reliability: float | None = column(
        "probability that one item lasts the duration", "chance", rounding="down"
    )
    duration_lower: float | None = column(
        "lower prediction limit on that failure's time", "time", rounding="down"
    )
    duration_upper: float | None = column(
        "upper prediction limit on that failure's time", "time", rounding="up"
    )
    p_at_least: float | None = column("probability of at least that many failures", "chance")
    p_at_most: float | None = column(
        "probability of at most that many failures", "chance", rounding="down"
    )
    failures_seen: int | None = column("failures in the data")
    at_risk: int | None = column("items that can still fail")

    failures_by_mode: str | None = column("the expected failures that each mode brings", "text")

    life: Reading | None = None  # from Python: the lives of an earlier fit, in place of a file's
    fleet: Fleet | AgedFleet | None = None  # that the figures are for
    reading: Reading | None = None
    has_own_items = False  # whether the items are those of the data, which are still running

    @property
    def is_fitted(self) -> bool:
        """Tell whether the life comes from the data."""
        return bool(self.data) and not self.given("theta", "fit", "scale", "median")

    @property
    def failures_before(self) -> int:
        """Count the failures that the items of this forecast have had already."""
        return self.failures_seen or 0 if self.has_own_items else 0
