from dataclasses import dataclass

from lifeplan.common import keys as common
from lifeplan.core.precision.mean_variance import MODELS
from lifeplan.inputs.kinds import ITEMS, TIME, Choice
from lifeplan.study.declaration import column, key


@dataclass(frozen=True)
class OptimizeResult:
    """The cheapest test of a set length that measures the mean life as precisely as you ask."""

    label: str | None = common.label()
    theta: float = common.theta()
    variance: float | None = common.variance()
    cv: float | None = common.cv()
    budget: float | None = common.budget()
    cost_time: float | None = common.cost_time()
    cost_item: float | None = common.cost_item()
    method: str = key(Choice(*MODELS), "how the variance is worked out", default="exact")
    max_n: int | None = common.max_n()
    max_duration: float | None = common.max_duration()
    baseline_n: int | None = key(ITEMS, "items in a plan to beat", "300")
    baseline_duration: float | None = key(TIME, "duration of the plan to beat", "2000")
    n: int | None = common.n()
    duration: float | None = common.duration()
    cost: float | None = common.cost()
    actual_variance: float | None = column("variance of the estimate, by the method")
    exact_variance: float | None = column("true variance of the estimate, given a failure")
    bias: float | None = column("mean error of the estimate, given a failure", "time")
    expected_failures: float | None = column("failures to expect")
    p_no_failure: float | None = column("chance of no failure, and so no estimate", "chance")
    relaxed_n: float | None = column("best n if it need not be whole (crlb)")
    relaxed_duration: float | None = column("best duration if n need not be whole", "time")
    baseline_cost: float | None = column("cost of the plan to beat", "money")
    saving: float | None = column("saving on the plan to beat", "money")
    status: str = common.status()
    note: str | None = common.note()
