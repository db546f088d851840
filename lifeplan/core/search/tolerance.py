"""Allowing for the rounding error of floating point."""

import math

# A solved time is moved this far to the safe side, so that a change of unit cannot undo it.
MARGIN = 1e-12
# A result this close to its target meets it, in a note and in a require line.
ALLOWANCE = 1e-9
# The exponential of anything much larger overflows.
LARGEST_LOG = 700.0


def within(value: float, limit: float | None) -> bool:
    """The strict test, for a search: at most `limit`, inside the margin. No limit is always met."""
    return limit is None or value <= limit * (1 + MARGIN / 10)


def misses(value: float | None, target: float | None) -> bool:
    """The lenient test, for a finished plan: plainly above `target`."""
    return value is not None and target is not None and value > target * (1 + ALLOWANCE)


def items_for(total_time: float, duration: float) -> int:
    """The fewest places on a rig that gather this total time. Rounding error adds none."""
    return max(1, math.ceil(total_time / duration * (1 - MARGIN)))


def tidied(value: float, digits: int = 15) -> float:
    """Drop the noise past so many digits: 4.4 × 1000 is 4400, not 4400.000000000001."""
    return float(f"{value:.{digits}g}")
