import math

from lifeplan import limits
from lifeplan.commands.replacement.typed import (
    Answer,
    Keys,
)
from lifeplan.core.distributions.waiting_time import expected_wait
from lifeplan.core.precision.replacement_cost import CostModel
from lifeplan.errors import Infeasible


def solve(keys: Keys) -> Answer:
    keys.need("failures", "scale_exponent")
    if keys.cost_ratio:
        keys.refuse("cost_time", "cost_item", reason="cost_ratio stands for the costs")
        money = 1.0
    else:
        keys.need("theta", "cost_time", "cost_item", reason="give all three, or cost_ratio")
        money = keys.cost_time * keys.theta
    model = CostModel(keys.failures, keys.scale_exponent, keys.cost_ratio or keys.cost_item / money)

    answer: Answer = {"cost_ratio": model.ratio}
    answer["n_without"], answer["cost_without"], answer["duration_without"] = _best(
        keys, model, money, replacement=False
    )
    answer["n_with"], answer["cost_with"], answer["duration_with"] = _best(
        keys, model, money, replacement=True
    )
    tie = math.isclose(answer["cost_with"], answer["cost_without"], rel_tol=1e-14)
    cheaper = (
        "tie" if tie else "with" if answer["cost_with"] < answer["cost_without"] else "without"
    )
    return answer | {"cheaper": cheaper, "break_even_exponent": model.break_even_exponent()}


def _best(
    keys: Keys, model: CostModel, money: float, *, replacement: bool
) -> tuple[int, float, float]:
    """The best n, with its expected cost and duration."""
    n = model.best_n(replacement=replacement)
    if n > limits.ITEMS:
        raise Infeasible(
            f"Items are so cheap that the best test has more than the limit of {limits.ITEMS:,}. "
            "Check the costs."
        )
    wait = expected_wait(keys.failures, n, replacement=replacement)
    return n, money * model.cost(n, replacement=replacement), (keys.theta or 1.0) * wait
