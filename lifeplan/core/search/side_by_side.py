"""Searches that solve many problems side by side."""

from collections.abc import Callable

import numpy as np

from lifeplan.core.arrays import Flags, Floats
from lifeplan.core.search.scalar import GOLDEN


def lowest_points(curve: Callable[[Floats], Floats], low: Floats, high: Floats) -> Floats:
    """Where each curve is least in [low, high], by golden section on a log scale."""
    left, right = np.log(low), np.log(high)
    for _ in range(50):
        reach = GOLDEN * (right - left)
        falls = curve(np.exp(right - reach)) >= curve(np.exp(left + reach))
        left, right = np.where(falls, right - reach, left), np.where(falls, right, left + reach)
    return np.minimum(np.exp(right), high)


def last_good_points(holds: Callable[[Floats], Flags], good: Floats, bad: Floats) -> Floats:
    """The point nearest to each `bad` that still holds, by bisection on a log scale."""
    for _ in range(60):
        middle = np.sqrt(good * bad)
        held = holds(middle)
        good, bad = np.where(held, middle, good), np.where(held, bad, middle)
    return good
