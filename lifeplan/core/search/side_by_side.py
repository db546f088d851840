"""Searches that solve many problems side by side."""

from collections.abc import Callable

import numpy as np

from lifeplan.core.arrays import Flags, Floats
from lifeplan.core.search.scalar import GOLDEN


def lowest_points(curve: Callable[[Floats], Floats], low: Floats, high: Floats) -> Floats:
    """Where each curve is least in [low, high], by golden section on a log scale."""
    left, width = np.log(low), np.log(high / low)
    kept, is_upper = curve(np.exp(left + GOLDEN * width)), np.full(len(left), True)
    for _ in range(50):
        # One of the two inner points is left over from the last round.
        new = curve(np.exp(left + width * np.where(is_upper, 1 - GOLDEN, GOLDEN)))
        falls = np.where(is_upper, new >= kept, kept >= new)
        kept = np.where(falls == is_upper, kept, new)
        left, width, is_upper = left + falls * (1 - GOLDEN) * width, GOLDEN * width, ~falls
    lowest: Floats = np.minimum(np.exp(left + width), high)
    return lowest


def last_good_points(holds: Callable[[Floats], Flags], good: Floats, bad: Floats) -> Floats:
    """The point nearest to each `bad` that still holds, by bisection on a log scale."""
    for _ in range(60):
        middle = np.sqrt(good * bad)
        held = holds(middle)
        good, bad = np.where(held, middle, good), np.where(held, bad, middle)
    return good
