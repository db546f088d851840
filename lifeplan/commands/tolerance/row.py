import math
from typing import Any

from lifeplan.common.judging.columns import Judged
from lifeplan.common.keys import basic
from lifeplan.inputs.kinds import POSITIVE, TEXT, Choice, Number, Probability
from lifeplan.inputs.tables.table import Table
from lifeplan.study.row import column, key

_PROBABILITY = Probability()


class _Measurement(Number):
    """A number of either sign."""

    def __init__(self) -> None:
        super().__init__(above=-math.inf)

    def describe(self) -> str:
        return "a number"


class ToleranceRow(Judged):
    """Show from measurements that a share of the product lies within its specification.

    The tolerance limits are the mean plus or minus k standard deviations. The product passes if
    they lie within the specification.
    """

    COLUMNS = """
        label group reliability confidence n sides distribution lower_spec upper_spec sigma
        true_reliability true_mean true_sd p_pass data value_column by mean sd k rank
        actual_confidence actual_p_pass values_seen tolerance_lower tolerance_upper
        reliability_lower normality_p_value deviations decision to_review
    """

    reliability: float | None = key(
        _PROBABILITY,
        "the share of the product that must lie within the limits",
        '"95%"',
        label="share of the product within the limits",
        defines_test=True,
    )
    confidence: float | None = key(_PROBABILITY, "the confidence level", '"95%"')
    n: int | None = basic.n("30")
    lower_spec: float | None = key(
        _Measurement(), "the lower specification limit", "15", defines_test=True
    )
    upper_spec: float | None = key(
        _Measurement(), "the upper specification limit", "30", defines_test=True
    )
    sides: str | None = key(
        Choice("two", "lower", "upper"),
        "which limits are wanted; two, unless the specification has only one",
        '"lower"',
    )
    distribution: str = key(
        Choice("normal", "lognormal", "any"),
        "the distribution of the values; any gives distribution-free limits",
        default="normal",
    )
    sigma: float | None = key(
        POSITIVE, "the known standard deviation; if lognormal, that of ln(value)", "1.5"
    )
    true_reliability: float | None = key(
        Probability(nearest_end=1e-15),
        "the share that you expect to lie within the specification",
        '"99.5%"',
        label="true share within the specification",
    )
    true_mean: float | None = key(_Measurement(), "the true mean that you expect", "21")
    true_sd: float | None = key(POSITIVE, "the true standard deviation that you expect", "1.5")
    p_pass: float | None = key(
        _PROBABILITY, "the probability with which that product must pass; finds n", '"90%"'
    )
    value_column: str | None = key(
        TEXT, "heading of the measured values", '"Pull force"', section="results"
    )
    by: str | None = key(
        TEXT, "heading of a column to group the values by", '"Lot"', section="file"
    )
    mean: float | None = key(
        _Measurement(), "the mean of the values, in place of data", section="results", label="mean"
    )
    sd: float | None = key(
        POSITIVE,
        "the standard deviation of the values, in place of data",
        section="results",
        label="standard deviation",
    )
    group: str | None = column("the value of by, or all", "text")
    k: float | None = column("tolerance factor, in standard deviations", rounding="up")
    rank: int | None = column("rank of a limit, from its end of the sorted values")
    actual_confidence: float | None = column("confidence of this plan", "chance", rounding="down")
    actual_p_pass: float | None = column(
        "probability that the expected product passes", "chance", rounding="down"
    )
    values_seen: int | None = column("values measured")
    tolerance_lower: float | None = column("lower tolerance limit")
    tolerance_upper: float | None = column("upper tolerance limit")
    reliability_lower: float | None = column(
        "lower confidence limit on the share in specification", "chance", rounding="down"
    )
    normality_p_value: float | None = column("p-value of the test of normality", "chance")

    measurements: Any = None  # as they were read, if there is a file
    values: Any = None  # those of this row's group
    values_to_go = 0
    # The mean and the standard deviation that the limits are built on: for lognormal, of ln(value).
    centre: float | None = None
    spread: float | None = None

    @property
    def has_results(self) -> bool:
        return self.values_seen is not None

    @property
    def table(self) -> Table | None:
        return self.measurements.reader.table if self.measurements else None

    @property
    def has_spec(self) -> bool:
        return self.lower_spec is not None or self.upper_spec is not None

    @property
    def spec(self) -> tuple[float, float]:
        """Return the specification's two limits, of which one that is not given is infinite."""
        lower = -math.inf if self.lower_spec is None else self.lower_spec
        return lower, math.inf if self.upper_spec is None else self.upper_spec

    @property
    def ends(self) -> int:
        """Count the limits that are wanted."""
        return 2 if self.sides == "two" else 1

    def on_normal_scale(self, value: float) -> float:
        """Return a value, or for a lognormal distribution its logarithm."""
        if self.distribution != "lognormal":
            return value
        return math.log(value) if value > 0 else -math.inf
