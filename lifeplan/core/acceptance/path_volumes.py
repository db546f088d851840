"""A quick way to the chances of acceptance in a small sequential test, for use in a search.

The failure times that lead to acceptance with k failures fill a volume, which follows from the
volumes for fewer failures by inclusion and exclusion: Steck, "Rectangle Probabilities for Uniform
Order Statistics and the Probability That the Empirical Distribution Function Lies Between Two
Distribution Functions". The terms alternate in sign, so a wide test would lose too many digits.
"""

from functools import lru_cache
from typing import Any

import numpy as np
from scipy import special

from lifeplan.core.acceptance.boundaries import Boundaries
from lifeplan.core.arrays import Floats

MOST_FAILURES = 100
WIDEST = 16  # failures between the two lines


def log_volumes(boundaries: Boundaries, slope: float) -> Floats:
    """Acceptance with k failures has the chance volume·θ^−k·e^(−accept time/θ)."""
    size = boundaries.reject_at
    later, earlier, powers, weights = _terms(size)
    # In this unit the volumes stay near 1.
    unit = np.e * slope
    spans = np.maximum(boundaries.accept[earlier] - boundaries.reject[later], 0) / unit
    system = np.identity(size)
    start = system[0].copy()
    system[later, earlier] = weights * spans**powers
    volumes = np.linalg.solve(system, start)
    logs: Floats = np.log(np.maximum(volumes, 1e-300)) + np.arange(size) * np.log(unit)
    return logs


@lru_cache(maxsize=MOST_FAILURES)
def _terms(size: int) -> tuple[Any, Any, Floats, Floats]:
    later, earlier = np.tril_indices(size, -1)
    powers = (later - earlier).astype(float)
    return later, earlier, powers, (-1) ** powers / special.gamma(powers + 1)
