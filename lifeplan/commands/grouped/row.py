from collections.abc import Iterable

from lifeplan import limits
from lifeplan.common.precision.sizing import ForMeanLife
from lifeplan.inputs.kinds import NOT_NEGATIVE, PROBABILITY, TIME, Choice, Integer, ListOf
from lifeplan.study.row import Entry, Name, column, key


class GroupedRow(ForMeanLife):
    """Find the cheapest test that estimates the MTBF when failures are found only at inspections.

    Such a test gives grouped data, also called interval-censored or readout data.
    """

    COLUMNS = """
        label theta mode_thetas variance cv budget times replace_until spares_confidence cost_time
        cost_item cost_inspection max_n max_duration n interval inspections duration cost
        actual_variance efficiency expected_failures expected_replacements spares
        actual_spares_confidence method exact_variance
        duration_step data confidence failures_seen theta_estimate theta_lower theta_upper
        achieved_cv achieved_factor deviations decision
        pass_if to_review
    """
    POSITIONAL = "label", "actual_spares_confidence"

    mode_thetas: tuple[float, ...] | None = key(
        ListOf(TIME, most=limits.MODES),
        "the mean life to each failure mode, in place of theta",
        "[8000, 13000]",
    )
    times: tuple[float, ...] | None = key(
        ListOf(TIME, most=limits.INSPECTIONS),
        "the inspection times, if they are unevenly spaced",
        "[500, 1500, 4000]",
        section="test",
    )
    replace_until: int | str = key(
        Integer(0, limits.INSPECTIONS, "all"),
        "at how many of the first inspections failed items are replaced, or all",
        default=0,
        section="test",
    )
    spares_confidence: float = key(
        PROBABILITY,
        "the required probability that the spares are enough",
        default=0.95,
        section="test",
    )
    cost_inspection: float = key(
        NOT_NEGATIVE, "cost of one inspection", default=0.0, style="money", section="costs"
    )
    interval: float | None = key(
        TIME, "time between inspections", "168", section="test", defines_test=True
    )
    inspections: int | None = key(
        Integer(1, limits.INSPECTIONS),
        "number of inspections",
        "30",
        section="test",
        defines_test=True,
    )
    duration: float | None = key(
        TIME, "time of the last inspection", "5040", section="test", defines_test=True
    )
    cost: float | None = column("expected cost, replacements included", "money")
    efficiency: float | None = column("efficiency, relative to exact failure times", "chance")
    expected_replacements: float | None = column("expected number of replacements")
    spares: int | None = column("spares to order")
    actual_spares_confidence: float | None = column(
        "probability that the spares are enough", "chance"
    )
    method: str = key(
        Choice("exact", "crlb"),
        "exact for the true variance, or crlb for its large-sample (Cramer-Rao) bound",
        '"exact"',
        default="crlb",
    )


def mode_column(place: int) -> Name:
    """Not among the typed names, since there is one for each mode."""
    return Name(f"mode_{place + 1}_variance")


def mode_columns(lists: Iterable[tuple[float, ...]]) -> dict[str, Entry]:
    """Declare a column of variances for each failure mode in the longest list."""
    return {
        mode_column(place): Entry(f"lower bound on the variance for mode {place + 1}")
        for place in range(max(map(len, lists), default=0))
    }
