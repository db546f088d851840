import math

from lifeplan import limits
from lifeplan.commands.compare.fit import fill_fit, groups_of
from lifeplan.commands.compare.row import CompareRow
from lifeplan.common.keys.data import reading_notes, refuse_reading_keys
from lifeplan.common.whole_steps import Stepping
from lifeplan.core.acceptance.two_means import Comparison
from lifeplan.core.inference.mean_ratio import TwoTests
from lifeplan.core.search.scalar import first_integer, greatest, least
from lifeplan.core.search.tolerance import MARGIN, misses
from lifeplan.errors import Infeasible, InputError
from lifeplan.study.notes import InputNote
from lifeplan.study.row import known

_RESULTS = CompareRow.names("failures_a", "total_time_a", "failures_b", "total_time_b")


def solve(keys: CompareRow) -> CompareRow:
    """Solve the comparison for whatever its keys leave out."""
    if keys.data:
        return _from_file(keys)
    refuse_reading_keys(keys)
    keys.refuse("by", "limits", "share", reason="there is no data file to fit")
    if keys.given("distribution") and keys.distribution != "exponential":
        keys.refuse("distribution", reason="with no data file, both failure rates are constant")
    row = _verdict(keys) if keys.given(*_RESULTS) else _plan(keys)
    row.distribution = "exponential"
    return row


STEPPING: Stepping[CompareRow] = Stepping(
    time_of=lambda row: row.time_left_out("total_time") if row.theta else None,
    keeps_promise=lambda row: not misses(row.power, row.actual_power),
)


def _from_file(keys: CompareRow) -> CompareRow:
    keys.refuse(*_RESULTS, reason="the data file gives that")
    _refuse_plan_keys(keys)
    row, groups = keys.copy(), groups_of(keys)
    a, b = map(groups.reading.sample.part, groups.rows)
    row.unit = groups.reading.unit or keys.unit
    row.failures_a = a.failures
    row.failures_b = b.failures
    row.notes += reading_notes(groups.reading)
    row.notes.append(InputNote("A is {!r} and B is {!r}.".format(*groups.names)))
    if has_times := not groups.reading.sample.grouped.any():
        row.total_time_a, row.total_time_b = a.exposure, b.exposure
    if keys.distribution == "exponential" and has_times:
        row.notes += keys.unused("limits", "share", reason="constant rates have an exact test")
        if not (a.exposure and b.exposure):
            raise InputError(f"{groups.reading.name}: one product has no time on test. Check it.")
        _fill_exact(row)
    else:
        row.notes += keys.unused(
            "termination", reason="a fit's limits do not depend on how the test was stopped"
        )
        fill_fit(row, groups)
    return row


def tests_of(keys: CompareRow) -> TwoTests:
    """Return the two finished tests that the row describes."""
    by_time = keys.termination == "time"
    return TwoTests(keys.failures_a, keys.total_time_a, keys.failures_b, keys.total_time_b, by_time)


def comparison_of(keys: CompareRow) -> Comparison:
    """Return the planned comparison that the row describes."""
    return Comparison(known(keys.alpha), keys.alternative, keys.termination == "time")


def size_of(keys: CompareRow) -> float:
    """Return the size of the row's planned test."""
    return keys.failures or (keys.total_time or 0.0) / (keys.theta or 1.0)


def _verdict(keys: CompareRow) -> CompareRow:
    keys.need(*_RESULTS, reason="a verdict needs both products' results")
    _refuse_plan_keys(keys)
    _fill_exact(row := keys.copy())
    return row


def _refuse_plan_keys(keys: CompareRow) -> None:
    keys.refuse(
        "ratio",
        "power",
        "theta",
        "failures",
        "total_time",
        reason="it is for planning a test, and these are results",
    )
    keys.refuse("alpha", reason="results are judged at confidence, which is 1 - alpha")


def _fill_exact(row: CompareRow) -> None:
    tests = tests_of(row)
    if not (tests.by_time or (tests.failures_a and tests.failures_b)):
        raise InputError("A test with no failure did not stop at one. Leave termination out.")
    row.ratio_lower, row.ratio_upper = tests.limits(row.alternative, row.confidence)
    row.p_value = float(tests.p_value(row.alternative))
    rate_a, rate_b = tests.failures_a / tests.time_a, tests.failures_b / tests.time_b
    if rate_a or rate_b:
        row.ratio = rate_a / rate_b if rate_b else math.inf
    else:
        row.notes.append("With no failure at all, the results say nothing of the ratio.")


def _plan(keys: CompareRow) -> CompareRow:
    keys.need("alpha")
    test, size = comparison_of(keys), size_of(keys)
    if test.by_time:
        keys.refuse(
            "failures",
            reason="this test stops by time; to stop at a failure, give termination = failures",
        )
    else:
        keys.refuse("total_time", reason="this test stops at a set failure")
    if keys.total_time:
        keys.need("theta", reason="the failures in that time depend on it")
    _check_aim(keys)
    if not size:
        keys.need("ratio", "power", reason="they set the size of the test")
        size = _size(test, known(keys.ratio), known(keys.power))
    elif not keys.ratio:
        keys.need("power", reason="give ratio to find the power, or power to find the ratio")
    _check_size(test, size, keys.ratio or 1.0)
    row = keys.copy()
    row.ratio = keys.ratio or _detected(test, size, known(keys.power))
    row.actual_alpha = test.power(size, 1.0)
    row.actual_power = test.power(size, row.ratio)
    if misses(keys.power, row.actual_power):
        row.notes.append("The test does not reach the power that was asked for.")
    row.notes += keys.unused("confidence", reason="a plan takes its significance level from alpha")
    if not test.by_time:
        row.failures = int(size)
        row.notes += keys.unused("theta", reason="the failures needed do not depend on it")
        return row
    row.total_time = keys.total_time or size * (keys.theta or 1.0)
    if not keys.theta:
        row.notes.append("With no mean life given, the total time is in mean lives of A.")
    return row


def _check_aim(keys: CompareRow) -> None:
    if keys.ratio == 1:
        raise InputError(
            "ratio is 1, so there is no difference to detect. Give B's mean life over A's."
        )
    if keys.ratio and keys.alternative == ("less" if keys.ratio > 1 else "greater"):
        raise InputError(
            f"alternative is {keys.alternative}, but ratio, B's mean life over A's, is "
            f"{keys.ratio:.10g}. Change one of them."
        )
    if keys.power and keys.power <= known(keys.alpha):
        raise InputError("power must be above alpha, or no test would be needed. Raise it.")


def _check_size(test: Comparison, size: float, ratio: float) -> None:
    if test.by_time and size * (1 + 1 / ratio) > limits.COMPARED_FAILURES:
        raise Infeasible(
            f"The test would see more than the limit of {limits.COMPARED_FAILURES:,} failures. "
            "Stop it by failures, or ask for less."
        )


def _size(test: Comparison, ratio: float, power: float) -> float:
    start = max(test.rough_size(ratio, power), 1e-3 * min(ratio, 1))
    found: float | None
    if test.by_time:
        _check_size(test, start, ratio)
        most = 2 * limits.COMPARED_FAILURES / (1 + 1 / ratio)
        found = least(lambda size: test.power(size, ratio) - power, start, high=most)
        found = found and found * (1 + MARGIN)
    else:
        found = first_integer(lambda r: test.power(r, ratio) >= power, start, 1, limits.FAILURES)
    if found is None:
        raise Infeasible("A ratio this near 1 needs more failures than the limit. Widen it.")
    return found


def _detected(test: Comparison, size: float, power: float) -> float:
    def slack(ratio: float) -> float:
        return test.power(size, ratio) - power

    if test.alternative == "less":
        found = greatest(
            slack, 1.0, size / limits.COMPARED_FAILURES if test.by_time else 1e-30, 1.0
        )
    else:
        found = least(slack, 1.0, 1.0, 1e30)
    if found is None:
        raise Infeasible("The test is too small to detect any ratio with this power. Enlarge it.")
    return found
