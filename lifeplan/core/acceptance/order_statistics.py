"""Distribution-free tolerance limits, which are the values of one rank from each end of a sample.

Wilks, "Determination of Sample Sizes for Setting Tolerance Limits". With one side, this is also the
pass/fail test that allows one failure fewer than the rank.
"""

from typing import NamedTuple

import numpy as np

from lifeplan import limits
from lifeplan.core import special
from lifeplan.core.search.scalar import first_integer
from lifeplan.core.search.tolerance import ALLOWANCE


class Ranked(NamedTuple):
    """Limits at this rank from `sides` ends of n values."""

    n: int
    sides: int
    rank: int = 1

    @property
    def _cut_off(self) -> int:
        return self.sides * self.rank

    def confidence(self, reliability: float) -> float:
        """Return the chance that the limits hold at least this share."""
        if self._cut_off > self.n:
            return 0.0
        return float(special.betainc(self._cut_off, self.n + 1 - self._cut_off, 1 - reliability))

    def reliability(self, confidence: float) -> float:
        """Return the greatest share that the limits hold, with this confidence."""
        if self._cut_off > self.n:
            return 0.0
        return float(special.betaincinv(self.n + 1 - self._cut_off, self._cut_off, 1 - confidence))

    def chance_within(self, below: float, above: float) -> float:
        """Return the chance of passing, if these shares lie below and above the specification."""
        if below + above >= 1:
            return 0.0
        counts = np.arange(min(self.rank, self.n + 1))
        chances = np.diff(special.bdtr(counts, self.n, below), prepend=0)
        left = self.n - counts
        few_above = special.bdtr(np.minimum(self.rank - 1, left), left, above / (1 - below))
        return float(chances @ few_above)

    def shows(self, reliability: float, confidence: float) -> bool:
        """Tell whether the limits hold this share with this confidence."""
        return self.confidence(reliability) >= confidence * (1 - ALLOWANCE)


def innermost(n: int, sides: int, reliability: float, confidence: float) -> Ranked | None:
    """Return the narrowest limits that n values give, unless they are too few for any."""
    too_deep = first_integer(
        lambda rank: not Ranked(n, sides, rank).shows(reliability, confidence), 1, 1, n + 1
    )
    return Ranked(n, sides, too_deep - 1) if too_deep and too_deep > 1 else None


def fewest(sides: int, reliability: float, confidence: float, rank: int = 1) -> Ranked | None:
    """Return the smallest sample that has limits at this rank, if that is within the limit."""
    start = sides * rank / (1 - reliability)
    n = first_integer(
        lambda n: Ranked(n, sides, rank).shows(reliability, confidence), start, 1, limits.ITEMS
    )
    return Ranked(n, sides, rank) if n else None


def fewest_to_pass(
    sides: int, reliability: float, confidence: float, outside: tuple[float, float], p_pass: float
) -> Ranked | None:
    """Return the smallest sample that a product with these shares `outside` passes so often."""

    def passes(rank: int, spared: int) -> bool:
        plan = fewest(sides, reliability, confidence, rank)
        return plan is None or plan._replace(n=plan.n - spared).chance_within(*outside) >= p_pass

    # The chance is a sawtooth in the rank. With one value spared it bounds those of lower ranks.
    rank = first_integer(lambda rank: passes(rank, 1), 1, 1, limits.ITEMS) or limits.ITEMS
    while not passes(rank, 0):
        rank += 1
    return fewest(sides, reliability, confidence, rank)
