import math

from lifeplan import limits
from lifeplan.commands.replacement.row import ReplacementRow
from lifeplan.core.distributions.waiting_time import expected_wait
from lifeplan.core.precision.replacement_cost import ReplacementCost
from lifeplan.errors import Infeasible
from lifeplan.study.row import known


def solve(keys: ReplacementRow) -> ReplacementRow:
    """Solve the choice of replacement for whatever its keys leave out."""
    keys.need("failures", "scale_exponent")
    if keys.cost_ratio:
        keys.refuse("cost_time", "cost_item", reason="cost_ratio stands for the costs")
        money, ratio = 1.0, keys.cost_ratio
    else:
        keys.need("theta", "cost_time", "cost_item", reason="give all three, or cost_ratio")
        money = known(keys.cost_time) * known(keys.theta)
        ratio = known(keys.cost_item) / money
    row = keys.copy()
    longest = math.inf
    if keys.max_duration:
        keys.need("theta", reason="max_duration needs it")
        longest = keys.max_duration / known(keys.theta)
    model = ReplacementCost(
        known(keys.failures), known(keys.scale_exponent), ratio, keys.max_n, longest
    )
    row.n_with, row.cost_with, row.duration_with = _best(keys, model, money, replacement=True)
    row.cost_ratio = ratio
    row.notes += keys.unused_confidence()
    if model.best_n(replacement=False) is None:
        row.cheaper = "with"
        row.notes.append("No test without replacement is within the limits.")
        return row
    row.n_without, row.cost_without, row.duration_without = _best(
        keys, model, money, replacement=False
    )
    if row.cost_with < row.cost_without:
        row.cheaper = "with"
    else:
        row.cheaper = "without"
    if math.isclose(row.cost_with, row.cost_without, rel_tol=1e-14):
        row.cheaper = "tie"
    row.break_even_exponent = model.break_even_exponent()
    return row


def _best(
    keys: ReplacementRow, model: ReplacementCost, money: float, *, replacement: bool
) -> tuple[int, float, float]:
    """The best n, with its expected cost and duration."""
    n = model.best_n(replacement=replacement)
    if n is None:
        raise Infeasible("No test is expected to end within max_duration. Raise it, or max_n.")
    if n > limits.ITEMS:
        raise Infeasible(
            f"Items are so cheap that the best test has more than the limit of {limits.ITEMS:,}. "
            "Check the costs."
        )
    wait = expected_wait(model.failures, n, replacement=replacement)
    return n, money * model.cost(n, replacement=replacement), (keys.theta or 1.0) * wait
