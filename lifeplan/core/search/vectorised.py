"""Searches that can solve many problems side by side."""

import math
from collections.abc import Callable, Iterable, Sequence
from typing import Any, TypeVar

import numpy as np

from lifeplan.core.arrays import FloatArray

_GOLDEN = (5**0.5 - 1) / 2
_GRID_POINTS = 13
_Points = TypeVar("_Points", float, FloatArray)


def golden_section(
    curve: Callable[[_Points], _Points], low: _Points, high: _Points, steps: int = 20
) -> _Points:
    """Where each curve is least in [low, high], on a log scale. Each step cuts the range by 38%."""
    # NumPy would slow a search of single numbers tenfold.
    maths: Any = np if isinstance(low, np.ndarray) else math
    where: Any = np.where if maths is np else lambda holds, one, other: one if holds else other
    left, width = maths.log(low), maths.log(high / low)
    kept = curve(maths.exp(left + _GOLDEN * width))
    is_upper: Any = True  # which of the two inner points is kept from the last step
    for _ in range(steps):
        new = curve(maths.exp(left + width * where(is_upper, 1 - _GOLDEN, _GOLDEN)))
        keeps_upper = where(is_upper, new >= kept, kept > new)
        kept = where(keeps_upper == is_upper, kept, new)
        left = left + where(keeps_upper, (1 - _GOLDEN) * width, 0.0)
        width = _GOLDEN * width
        is_upper = where(keeps_upper, False, True)
    best: _Points = maths.exp(left + width * where(is_upper, _GOLDEN, 1 - _GOLDEN))
    return best


def zoom(
    objective: Callable[..., FloatArray],
    start: Sequence[FloatArray],
    bounds: Sequence[tuple[Any, Any]],
    widths: Iterable[Any],
    points: int,
    *,
    is_whole: bool = False,
) -> tuple[FloatArray, list[FloatArray]]:
    """Minimise many problems on ever finer grids, each centred on the best point of the last.

    `start` and `bounds` have an entry for each variable. `objective` takes each one's points, with
    a row for each problem, and has an axis for each. Return the least values, and where they are.
    """
    best, each, offsets = list(start), np.arange(len(start[0])), np.linspace(-0.5, 0.5, points)
    least = np.full(len(each), np.inf)
    for width in widths:
        axes = [centre[:, None] + width * offsets for centre in best]
        axes = [
            np.clip(axis.round() if is_whole else axis, *ends)
            for axis, ends in zip(axes, bounds, strict=True)
        ]
        values = objective(*axes).reshape(len(each), -1)
        places = values.argmin(axis=1)
        least = values[each, places]
        along = np.unravel_index(places, [points] * len(axes))
        best = [axis[each, place] for axis, place in zip(axes, along, strict=True)]
    return least, best


def grid_search(
    curve: Callable[[FloatArray], FloatArray], low: FloatArray, high: FloatArray, tolerance: float
) -> FloatArray:
    """Find where each curve is least, to a relative `tolerance`, by zooming in on a log scale.

    For a few digits it is quicker than the golden section, since it calls NumPy less often.
    """
    first, last = np.log(low)[:, None], np.log(high)[:, None]
    widths, width = [], last - first
    while width.max() > 2 * tolerance:
        widths.append(width)
        width = 2 * width / (_GRID_POINTS - 1)

    def on_log_scale(logs: FloatArray) -> FloatArray:
        return np.nan_to_num(curve(np.exp(logs.T)), nan=np.inf).T

    _, [best] = zoom(
        on_log_scale, [(first + last)[:, 0] / 2], [(first, last)], widths, _GRID_POINTS
    )
    return np.asarray(np.exp(best))


def bisect(
    slack: Callable[[FloatArray], FloatArray], good: FloatArray, bad: FloatArray
) -> FloatArray:
    """The point nearest to each `bad` at which a smooth slack is not negative, or else `good`.

    Bisection on a log scale finds four digits, and false position the rest.
    """
    ranges = np.abs(np.log(bad / good))
    widest = float(ranges.max(initial=0, where=np.isfinite(ranges)))
    for _ in range(math.ceil(math.log2(max(widest / 2e-4, 1)))):
        middle = np.sqrt(good * bad)
        held = slack(middle) >= 0
        good, bad = np.where(held, middle, good), np.where(held, bad, middle)
    at_good, at_bad = slack(good), slack(bad)
    has_root = (at_good >= 0) & (at_bad < 0)
    without_root = np.where(at_bad >= 0, bad, good)
    for _ in range(4):
        point = good + (bad - good) * at_good / np.where(has_root, at_good - at_bad, np.inf)
        held = (at_point := slack(point)) >= 0
        good, at_good = np.where(held, point, good), np.where(held, at_point, at_good)
        bad, at_bad = np.where(held, bad, point), np.where(held, at_bad, at_point)
    return np.where(has_root, point, without_root)
