"""Size the test for a precision that is given as a factor, with its assurance."""

from lifeplan import limits
from lifeplan.commands.optimize.row import OptimizeRow
from lifeplan.common.keys import costs
from lifeplan.common.precision import sizing
from lifeplan.core.distributions import counts
from lifeplan.core.precision.failures_for_factor import TooFewFailures, factor_of, failures_for
from lifeplan.core.search.scalar import first_integer
from lifeplan.core.search.tolerance import misses
from lifeplan.errors import Infeasible, KeyMixError
from lifeplan.study.row import known

USUAL_ASSURANCE = 0.8


def is_by_factor(keys: OptimizeRow) -> bool:
    """Tell whether the plan is sized by the chance of enough failures, and not by a variance."""
    return bool(keys.given("factor", "assurance"))


def size_for_factor(row: OptimizeRow) -> tuple[int, float]:
    """Solve for n and the duration, or for the least factor that they or the budget can reach."""
    rivals = row.names("variance", "cv", "baseline_n", "baseline_duration")
    row.refuse(*rivals, reason="factor and assurance state the precision in another way")
    row.notes += row.unused("method", reason="the assurance of a factor is exact")
    row.assurance = row.assurance or USUAL_ASSURANCE
    is_laid_down = bool(row.n and row.duration)
    if row.factor:
        needed = failures_for(row.factor, row.confidence)
        if needed is None:
            raise Infeasible(f"A factor this near 1 needs over {limits.ITEMS:,} items. Widen it.")
    elif is_laid_down or row.budget:
        needed = _most_failures(row)
    else:
        raise KeyMixError("assurance is the chance of reaching a factor, so give factor or budget.")
    n, duration = _size(row, needed)
    fill_assurance(row, needed)
    if misses(row.assurance, row.actual_assurance):
        if not is_laid_down:
            raise Infeasible(
                f"The budget reaches that factor with a chance of only {row.actual_assurance:.3g}. "
                "Leave budget out to see what the test costs, or widen the factor."
            )
        row.notes.append("The plan misses its target precision.")
    return n, duration


def _size(row: OptimizeRow, needed: int) -> tuple[int, float]:
    """Find n and the duration that see so many failures.

    With a budget, the plan is the one that is likeliest to see the failures.
    """
    model = TooFewFailures(row.theta_on_test, 1.0, needed)
    return sizing.size_test(row, model, None if row.budget else 1 - known(row.assurance))


def _most_failures(row: OptimizeRow) -> int:
    """The most that the given test, or the budget, sees with the assurance."""

    def is_too_many(needed: int) -> bool:
        n, duration = _size(row.copy(), needed)
        return n < needed or misses(row.assurance, _chance(row, needed, n, duration))

    most = row.n or costs.constraints_of(row).max_n
    too_many = first_integer(is_too_many, 1, 1, most) or most + 1
    if too_many == 1:
        raise Infeasible(
            "Even one failure is less likely than the assurance. Test more items, or for longer."
        )
    return too_many - 1


def _chance(row: OptimizeRow, needed: int, n: int, duration: float) -> float:
    if n < needed:
        return 0.0
    return counts.at_least(needed, duration / row.theta_on_test, n)


def fill_assurance(row: OptimizeRow, needed: int) -> None:
    """Give a sized row the chance of so many failures, and their factor if none was asked for."""
    row.failures_needed = needed
    row.actual_assurance = _chance(row, needed, known(row.n), known(row.duration))
    row.factor = row.factor or factor_of(needed, row.confidence)
