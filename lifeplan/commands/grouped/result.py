from collections.abc import Iterable
from dataclasses import KW_ONLY, dataclass
from typing import TYPE_CHECKING, Any

from lifeplan import limits
from lifeplan.common import keys as common
from lifeplan.inputs.kinds import NOT_NEGATIVE, PROBABILITY, TIME, Choice, ListOf, Whole
from lifeplan.study.declaration import Entry, column, key


@dataclass(frozen=True)
class GroupedResult:
    """The cheapest test that estimates the mean life when only inspections find failures."""

    label: str | None = common.label()
    theta: float = common.theta()
    mode_thetas: tuple[float, ...] | None = key(
        ListOf(TIME, most=limits.MODES),
        "the mean life to each failure mode, in place of theta",
        "[8000, 13000]",
    )
    variance: float | None = common.variance()
    cv: float | None = common.cv()
    budget: float | None = common.budget()
    times: tuple[float, ...] | None = key(
        ListOf(TIME, most=limits.INSPECTIONS),
        "uneven inspection times",
        "[500, 1500, 4000]",
        section="test",
    )
    replace_until: int | str = key(
        Whole(0, limits.INSPECTIONS, "all"),
        "replace failures at the first so many inspections, or all",
        default=0,
        section="test",
    )
    spares_confidence: float = key(
        PROBABILITY, "chance that the spares must be enough", default=0.95, section="test"
    )
    cost_time: float | None = common.cost_time()
    cost_item: float | None = common.cost_item()
    cost_inspection: float = key(
        NOT_NEGATIVE, "cost of one inspection", default=0.0, style="money", section="costs"
    )
    max_n: int | None = common.max_n()
    max_duration: float | None = common.max_duration()
    n: int | None = common.n()
    interval: float | None = key(TIME, "time between inspections", "168", section="test")
    inspections: int | None = key(
        Whole(1, limits.INSPECTIONS), "number of inspections", "30", section="test"
    )
    duration: float | None = key(TIME, "time of the last inspection", "5040", section="test")
    cost: float | None = column("expected cost, replacements included", "money")
    actual_variance: float | None = column("variance of the estimate, by the method")
    efficiency: float | None = column("information kept, against continuous watch", "chance")
    expected_failures: float | None = column("failures to expect")
    expected_replacements: float | None = column("replacements to expect")
    spares: int | None = column("spares to order")
    actual_spares_confidence: float | None = column("chance that the spares are enough", "chance")
    _: KW_ONLY
    method: str = key(
        Choice("exact", "crlb"),
        "the true variance, or its large-sample bound",
        '"exact"',
        default="crlb",
    )
    exact_variance: float | None = column("true variance of the estimate, given a failure")
    status: str = common.status()
    note: str | None = common.note()

    if TYPE_CHECKING:

        def __getattr__(self, name: str) -> float | None:
            """mode_1_variance, mode_2_variance and so on."""


def mode_column(place: int) -> Any:
    """Not among the typed names, since there is one for each mode."""
    return f"mode_{place + 1}_variance"


def mode_columns(lists: Iterable[tuple[float, ...]]) -> dict[str, Entry]:
    return {
        mode_column(place): Entry(f"bound on the variance for mode {place + 1}")
        for place in range(max(map(len, lists), default=0))
    }
