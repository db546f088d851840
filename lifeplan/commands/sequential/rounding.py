"""A sequential plan as it is shown."""

import math
from functools import lru_cache

from lifeplan.commands.sequential.plan import plan_for
from lifeplan.commands.sequential.row import SequentialBoundary, SequentialRow
from lifeplan.common.keys.two_risks import is_pass_fail
from lifeplan.core.acceptance.boundaries import Boundaries
from lifeplan.core.search.tolerance import tidied
from lifeplan.study.numbers import DIGITS, Shown, risk_percent
from lifeplan.study.rounding import Draft
from lifeplan.study.row import known

_READABLE = 9  # digits


def _is_long(time: float | None) -> bool:
    return time is not None and tidied(time, _READABLE) != tidied(time, 12)


def as_shown(draft: Draft[SequentialRow]) -> None:
    """Round the sequential test's figures, each to its safe side."""
    draft.in_full("alpha", "beta")
    if not draft.keys.given("reliability0", "reliability1"):
        draft.in_full("theta0", "theta1")
    if is_pass_fail(draft.row):
        draft.in_full("fixed_time", "time_to_accept")
    if not _is_long(draft.row.max_time):
        draft.in_full("max_time")
    if not _is_long(draft.row.decided_at):
        draft.in_full("decided_at")
    if (draft.row.duration_step or draft.row.interval) and not _is_long(draft.row.max_duration):
        draft.in_full("max_duration")
    draft.up("max_time", "max_duration")


def boundary_as_shown(draft: Draft[SequentialBoundary]) -> None:
    """Round one line of the table to the fewest decimals that keep its risks."""
    row, decimals = draft.row, _bench_decimals(draft.keys)
    draft.in_full("theta0", "theta1", "alpha", "beta", "max_time")
    draft.in_full("reject_total_time", "accept_total_time")
    if decimals is None:
        draft.in_full("reject_time", "accept_time")
        return
    row.accept_time = Shown(f"{row.accept_time:.{decimals}f}")
    if row.reject_time:
        row.reject_time = Shown(f"{row.reject_time:.{decimals}f}")


def bench_lines(keys: SequentialRow) -> list[tuple[float, ...]]:
    """List each count of failures with its reject and accept times, as the table prints them."""
    table, decimals = plan_for(keys).boundaries, _bench_decimals(keys)

    def shown(time: float) -> float:
        on_clock = time / (keys.n or 1)
        return tidied(on_clock, 10) if decimals is None else round(on_clock, decimals)

    times = zip(table.reject.tolist(), table.accept.tolist(), strict=True)
    return [(count, shown(reject), shown(accept)) for count, (reject, accept) in enumerate(times)]


@lru_cache(maxsize=1)
def _bench_decimals(keys: SequentialRow) -> int | None:
    """The fewest with which a table of long times has the risks that are printed beside it."""
    hypotheses, boundaries, *_ = plan_for(keys)
    n = keys.n or 1
    accept, reject = boundaries.accept / n, boundaries.reject / n
    if is_pass_fail(keys) or keys.interval or not any(map(_is_long, accept.tolist())):
        return None

    def risks(test: Boundaries) -> tuple[str, str]:
        beta = test.outcomes(known(hypotheses.bad)).p_accept
        return risk_percent(test.outcomes(hypotheses.good).p_reject), risk_percent(beta)

    printed = risks(boundaries)
    fewest = max(0, DIGITS - 1 - math.floor(math.log10(accept[-1])))
    for decimals in range(fewest, min(fewest + 4, 10)):
        if risks(Boundaries(n * accept.round(decimals), n * reject.round(decimals))) == printed:
            return decimals
    return None
