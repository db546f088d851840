"""A life as it was fitted, for one failure mode or for several that compete.

θ is as in `likelihood`. A product's cumulative hazard is the sum of its modes'. Its uncertainty
comes from joint draws of the modes' parameters, each mode with the weights of `parameter_grid`.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from lifeplan.core.arrays import FloatArray
from lifeplan.core.distributions.lives import LifeDistribution
from lifeplan.core.inference.parameter_grid import Grid

_DRAWS = 4_096
_HALVINGS = 60
_LARGEST_Z = 690


class Mode(NamedTuple):
    """The life to one failure mode, or to all of them as one."""

    name: str
    family: LifeDistribution
    origin: float  # of its log times
    best: FloatArray  # θ
    grid: Grid | None = None  # None if the life is known

    @classmethod
    def known(cls, life: LifeDistribution, scale: float, name: str = "") -> "Mode":
        """Make the mode whose life is known."""
        return cls(name, life, math.log(scale), np.array([1 / life.sigma, 0.0]))

    def hazards(self, theta: FloatArray, log_ages: FloatArray, x: FloatArray | None) -> FloatArray:
        """The cumulative hazard for each θ, by each age. With no `x` that is in use."""
        z = theta[:, :1] * (log_ages - self.origin) - theta[:, 1:2]
        if x is not None:
            z = z - theta[:, 2:] @ x
        return self.family.cumulative_hazards(np.clip(z, -_LARGEST_Z, _LARGEST_Z))


class Draws(NamedTuple):
    """Values of every mode's θ together, with weights that add up to 1."""

    thetas: Sequence[FloatArray]
    weights: FloatArray


@dataclass(frozen=True)
class FittedLife:
    """The life of a product, which fails when any of its modes does."""

    modes: Sequence[Mode]

    @property
    def is_known(self) -> bool:
        return all(mode.grid is None for mode in self.modes)

    @property
    def best(self) -> Draws:
        return Draws([mode.best[None] for mode in self.modes], np.ones(1))

    @cached_property
    def draws(self) -> Draws:
        """One mode's grid as it is. Several are each resampled evenly, and paired by a seed."""
        grids = [mode.grid or Grid(mode.best[None], np.ones(1)) for mode in self.modes]
        if len(grids) == 1:
            return Draws([grids[0].theta], grids[0].weights)
        pairing, thetas = np.random.default_rng(0), []
        shares = (np.arange(_DRAWS) + 0.5) / _DRAWS
        for grid in grids:
            chosen = np.minimum(grid.weights.cumsum().searchsorted(shares), len(grid.weights) - 1)
            thetas.append(grid.theta[pairing.permutation(chosen)])
        return Draws(thetas, np.full(_DRAWS, 1 / _DRAWS))

    def hazards(
        self, draws: Draws, log_ages: FloatArray, x: FloatArray | None = None
    ) -> FloatArray:
        """The product's cumulative hazard for each draw, by each age."""
        pairs = zip(self.modes, draws.thetas, strict=True)
        return np.asarray(sum(mode.hazards(theta, log_ages, x) for mode, theta in pairs))

    def log_lives(self, draws: Draws, hazard: float) -> FloatArray:
        """For each draw, the log of the age in use by which the product has this hazard."""

        def first(each: float) -> FloatArray:
            logs = [
                mode.origin + (mode.family.z_at(each) + theta[:, 1]) / theta[:, 0]
                for mode, theta in zip(self.modes, draws.thetas, strict=True)
            ]
            return np.asarray(np.min(logs, axis=0))

        # It is no later than any mode's own, and no earlier than if all had the worst one's hazard.
        low, high = first(hazard / len(self.modes)), first(hazard)
        for _ in range(_HALVINGS if len(draws.weights) == 1 else _HALVINGS // 3):
            middle = (low + high) / 2
            is_late = self.hazards(draws, middle[:, None])[:, 0] > hazard
            low, high = np.where(is_late, low, middle), np.where(is_late, middle, high)
        return np.asarray((low + high) / 2)

    def log_mean(self) -> float:
        """The log of the mean life in use, by the trapezium rule in log time."""
        first, last = [float(self.log_lives(self.best, hazard)[0]) for hazard in (1e-12, 700)]
        logs, step = np.linspace(first, last, 20_001, retstep=True)
        terms = logs - self.hazards(self.best, logs)[0]
        heights = np.exp(terms - terms.max())
        area = step * (heights.sum() - heights[0] / 2) + heights[0]
        return float(terms.max() + math.log(area))

    def limits(self, values: FloatArray, tail: float) -> tuple[float, float]:
        """The values, one for each of `draws`, that have this much weight below and above."""
        order = np.argsort(values)
        weights = self.draws.weights[order]
        lower, upper = np.interp([tail, 1 - tail], weights.cumsum() - weights / 2, values[order])
        return float(lower), float(upper)
