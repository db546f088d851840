"""Choose n and the duration for a variance: at the least cost, or the best for a budget."""

import math

from lifeplan import limits
from lifeplan.core.distributions.binomial import failure_chance
from lifeplan.core.precision.mean_variance import Bound
from lifeplan.core.search.costs import Terms
from lifeplan.core.search.scalar import cheapest_whole, first_whole
from lifeplan.core.search.tolerance import MARGIN, within
from lifeplan.errors import Infeasible
from lifeplan.wording import counted


def relaxed_optimum(model: Bound, target: float, terms: Terms) -> tuple[float, float]:
    """The closed-form n and duration for the bound, with n not held to whole numbers."""
    n = terms.relaxed_n(model.scale / target, model.theta)
    return n, model.theta * math.log1p(terms.cost_item * n / (terms.cost_time * model.theta))


def for_target(
    model: Bound, target: float, terms: Terms, n: int | None, duration: float | None
) -> tuple[int, float]:
    """The cheapest plan that meets the target. One of n and duration may be fixed."""
    most, longest = n or terms.max_n, duration or terms.max_duration
    fewest = _fewest(model, target, longest, most)
    if fewest is None:
        raise Infeasible(_out_of_reach(model, target, most, longest))

    def shortest(items: int) -> float:
        return min(model.shortest(items, target), longest)

    if n is None and (duration is not None or terms.cost_time == 0):
        n = fewest
    elif n is None:
        start = terms.relaxed_n(model.scale / target, model.theta)
        n = cheapest_whole(lambda items: terms.cost(items, shortest(items)), start, fewest, most)
    if (peak := model.hump_below(n, target)) is not None:
        raise Infeasible(
            f"The target is above the hump of the exact variance ({peak:.4g} for {n} "
            "items), where a shorter test only seems more precise, so there is no meaningful "
            "optimum. Ask for a smaller variance."
        )
    return n, duration or shortest(n)


def for_budget(
    model: Bound, budget: float, terms: Terms, n: int | None, duration: float | None
) -> tuple[int, float]:
    """The most precise plan that the budget buys. One of n and duration may be fixed."""

    def affordable(items: int) -> float:
        """The longest test of so many items, or 0."""
        longest = duration or terms.max_duration
        if within(terms.cost(items, longest), budget):
            return longest
        if duration or terms.cost_time == 0:
            return 0.0
        return max(0.0, (budget - terms.cost_item * items) / terms.cost_time * (1 - MARGIN))

    def variance(by: Bound, items: int) -> float:
        time = affordable(items)
        return by.variance(items, time) if time > 0 and by.falls(items, time) else math.inf

    if n is None:
        # The plan with the most failures is on the falling side if any is, so start there.
        bound = Bound(model.theta, model.scale)
        n = cheapest_whole(lambda items: variance(bound, items), 1, 1, terms.max_n)
        if variance(model, n) < math.inf:
            n = cheapest_whole(lambda items: variance(model, items), n, 1, terms.max_n)
    if affordable(n) == 0:
        raise Infeasible(
            f"The budget must be above {terms.cost(n, duration or 0):.10g} to test "
            f"{counted(n, 'item')}."
        )
    if variance(model, n) == math.inf:
        failures = n * failure_chance(affordable(n) / model.theta)
        raise Infeasible(
            f"The budget buys only {failures:.2g} expected failures, too few for a meaningful "
            "variance. About 5 are needed: raise the budget or the limits."
        )
    return n, affordable(n)


def _fewest(model: Bound, target: float, duration: float, most: int) -> int | None:
    def meets(n: int) -> bool:
        if duration == math.inf:
            return model.shortest(n, target) < math.inf
        return model.falls(n, duration) and within(model.variance(n, duration), target)

    by_bound = Bound.variance(model, 1, duration) / target
    return first_whole(meets, by_bound + 1, 1, most)


def _out_of_reach(model: Bound, target: float, n: int, duration: float) -> str:
    items = counted(n, "item")
    if not model.falls(n, duration):
        reached = f"With {items} the test has too few failures for a meaningful variance."
    elif duration == math.inf:
        reached = f"With {items} the variance stays above the target in any test."
    else:
        best = model.variance(n, duration)
        reached = f"With {items} for {duration:.10g} the variance is {best:.6g}."
    needed = _fewest(model, target, duration, limits.ITEMS)
    if needed is None:
        return f"{reached} The target needs more than the limit of {limits.ITEMS:,} items."
    return f"{reached} The target needs at least {needed:,} items."
