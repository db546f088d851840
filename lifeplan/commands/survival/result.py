from dataclasses import KW_ONLY, dataclass

from lifeplan.common import keys as common
from lifeplan.inputs.kinds import Choice
from lifeplan.study.declaration import column, key


@dataclass(frozen=True)
class SurvivalResult:
    """The cheapest test of a set length that estimates the reliability at a mission time."""

    label: str | None = common.label()
    theta: float = common.theta()
    mission_time: float = common.mission_time()
    variance: float | None = common.variance("reliability", "0.0002")
    budget: float | None = common.budget()
    cost_time: float | None = common.cost_time()
    cost_item: float | None = common.cost_item()
    method: str = key(
        Choice("exact", "crlb", "published"),
        "the true variance, its large-sample bound, or Yun's",
        '"exact"',
        default="crlb",
    )
    max_n: int | None = common.max_n()
    max_duration: float | None = common.max_duration()
    reliability: float | None = column("chance of surviving the mission", "chance")
    n: int | None = common.n()
    duration: float | None = common.duration()
    cost: float | None = common.cost()
    actual_variance: float | None = column("variance of the estimate, by the method")
    crlb_variance: float | None = column("large-sample bound on the variance")
    expected_failures: float | None = column("failures to expect")
    relaxed_n: float | None = column("best n if it need not be whole")
    relaxed_duration: float | None = column("best duration if n need not be whole", "time")
    _: KW_ONLY
    exact_variance: float | None = column("true variance of the estimate, given a failure")
    status: str = common.status()
    note: str | None = common.note()
