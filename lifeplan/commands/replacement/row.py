from lifeplan.common.judging.estimates import Estimating
from lifeplan.common.keys import basic
from lifeplan.inputs.kinds import FAILURES, ITEMS, POSITIVE, TIME, Number
from lifeplan.study.row import column, key


class ReplacementRow(Estimating):
    """Find whether it pays to replace failed items in a failure-terminated (Type II) test.

    This is about the items on a test rig. It is not about preventive maintenance.
    """

    COLUMNS = """
        label failures scale_exponent cost_ratio theta cost_time cost_item n_without cost_without
        duration_without n_with cost_with duration_with cheaper break_even_exponent
        data confidence failures_seen theta_estimate theta_lower theta_upper achieved_cv
        achieved_factor deviations decision
        pass_if to_review max_n max_duration
    """
    POSITIONAL = "label", "break_even_exponent"

    failures: int | None = key(FAILURES, "the failure that stops the test", "10", defines_test=True)
    scale_exponent: float | None = key(
        Number(zero=True, below=1),
        "running n items costs cost_time * n^scale_exponent; 0 is a flat rate",
        '"1/2"',
    )
    cost_ratio: float | None = key(
        POSITIVE, "the cost ratio, cost_item / (cost_time * theta)", "0.01", section="costs"
    )
    theta: float | None = basic.theta()
    cost_time: float | None = key(
        POSITIVE, "cost of running one item per unit of time", "4", style="money", section="costs"
    )
    cost_item: float | None = key(
        POSITIVE, "cost of one item", "150", style="money", section="costs"
    )
    max_n: int | None = key(ITEMS, "the most items on test at a time", "400", section="costs")
    max_duration: float | None = key(
        TIME, "the longest expected duration allowed", "8760", section="costs"
    )
    n_without: int | None = column("best sample size without replacement")
    cost_without: float | None = column("expected cost without replacement", "money")
    duration_without: float | None = column("expected duration without replacement", "time")
    n_with: int | None = column("best sample size with replacement")
    cost_with: float | None = column("expected cost with replacement, spares included", "money")
    duration_with: float | None = column("expected duration with replacement", "time")
    cheaper: str | None = column("the cheaper way: with, without or tie", "text")
    break_even_exponent: float | None = column("scale_exponent above which replacing wins")
