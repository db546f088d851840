"""A quick way to the chances of acceptance in a small sequential test, for use in a search.

The failure times that lead to acceptance with k failures fill a volume, which follows from the
volumes for fewer failures by inclusion and exclusion: Steck, "Rectangle Probabilities for Uniform
Order Statistics and the Probability That the Empirical Distribution Function Lies Between Two
Distribution Functions". The terms alternate in sign, so a wide test would lose too many digits.

It is plain Python, since NumPy takes longer to start on such short lists than this takes to finish.
"""

import math
from collections.abc import Callable
from operator import mul

MOST_FAILURES = 100
WIDEST = 16  # failures between the two lines
_WEIGHTS = [(-1) ** (power + 1) / math.factorial(power) for power in range(WIDEST + 1)]


def is_accurate(slope: float, h0: float, h1: float, reject_at: int) -> bool:
    """Whether the chances on these lines are right to 10⁻⁸."""
    has_reject_line = h1 < slope * reject_at
    width = h0 + h1 if has_reject_line else h0
    return width <= WIDEST * slope and reject_at <= MOST_FAILURES


def acceptance_curve(
    slope: float, h0: float, h1: float, reject_at: int, max_time: float
) -> Callable[[float], float]:
    """Return the chance of acceptance on these lines, as a function of the mean life.

    That of accepting with k failures is volume·θ^−k·e^(−accept time/θ).
    """
    # In this unit the lines rise by 1 for each failure.
    start, lag, end = h0 / slope, h1 / slope, max_time / slope
    on_the_line, at_the_end = _volumes(start, lag, end, reject_at)

    def chance(theta: float) -> float:
        """Sum the chances of the paths.

        Each part of the sum is a polynomial, which is taken by Horner's rule.
        """
        rate = slope / theta
        early = late = 0.0
        per_failure = rate * math.exp(-rate)
        for volume in on_the_line:
            early = early * per_failure + volume
        for volume in at_the_end:
            late = late * rate + volume
        if late:
            late *= math.exp(len(on_the_line) * math.log(rate) - end * rate)
        return early * math.exp(-start * rate) + late

    return chance


def _volumes(start: float, lag: float, end: float, size: int) -> tuple[list[float], list[float]]:
    """Those that accept on the line, and those that accept at the end, with most failures first.

    With k failures the test accepts at start + k or at the end, and rejects before k − lag.
    """
    width = start + lag
    # Where both lines are straight, a term depends only on how far back it reaches.
    reach = math.ceil(width) if width < WIDEST else WIDEST
    straight = [_WEIGHTS[back] * (width - back) ** back for back in range(1, reach)]
    first_at_the_end = min(max(0, math.ceil(end - start)), size)
    on_the_line: list[float] = []
    for failures in range(first_at_the_end):
        if failures >= lag:
            volume = sum(map(mul, straight, on_the_line))
        else:  # with no reject line yet, Abel's identity gives the sum
            volume = start * (start + failures) ** (failures - 1) / math.factorial(failures)
        on_the_line.insert(0, volume)

    at_the_end: list[float] = []
    for failures in range(first_at_the_end, size):
        span = end + lag - failures
        if span <= 0:
            break  # no path comes this far, or any further
        if failures >= lag:
            volume = sum(map(mul, straight[len(at_the_end) :], on_the_line))
            factor = -1.0
            for back, earlier in enumerate(at_the_end, 1):
                factor *= -span / back
                volume += factor * earlier
        else:  # with no reject line yet, it is all paths less those that accepted sooner
            volume = end**failures / math.factorial(failures)
            for sooner, earlier in enumerate(reversed(on_the_line)):
                later = failures - sooner
                volume -= earlier * (end - start - sooner) ** later / math.factorial(later)
        at_the_end.insert(0, volume)
    return on_the_line, at_the_end
