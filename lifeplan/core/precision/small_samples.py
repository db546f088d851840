"""Where a large-sample bound may be over 10% from the true variance.

The miss is about c ÷ expected failures. Each c below is the next term of the delta method, or a
cover for it, and benchmarks/small_plans.py measures how well it sorts plans.
"""

import math

_TOLERATED = 0.075  # under 10%, to leave room for the terms after this one
_FEWEST_FAILURES = 12


def survival_bound_is_doubtful(failures: float, u: float) -> bool:
    """u is mission time ÷ θ. c is for few items failing, for all failing, or a long mission."""
    c = max(abs(1.5 * u**2 - 3 * u), abs(1.5 * u**2 - 6 * u + 4), 1.5 * u**2 - u)
    return failures < max(_FEWEST_FAILURES, c / _TOLERATED)


def grouped_bound_is_doubtful(
    failures: float, replacements: float, survivors: float, efficiency: float
) -> bool:
    """θ̂ divides by the failures, so c is 6 if their number is Poisson and 0 if all items fail."""
    replaced = min(1.0, replacements / failures)
    unreplaced = math.sqrt(survivors / (survivors + failures - replacements))
    c = 6 * (replaced + (1 - replaced) * unreplaced) + 8 * (1 / efficiency - 1)
    return failures < max(_FEWEST_FAILURES, c / _TOLERATED)


def mode_bound_is_doubtful(mode_failures: float) -> bool:
    return mode_failures < 6 / _TOLERATED
