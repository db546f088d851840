"""Plans whose own confidence limits meet the target with a stated chance, found by simulation.

Every plan is tried on the same random numbers, so the search is smooth and always gives the same.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from lifeplan import limits
from lifeplan.core import special
from lifeplan.core.arrays import FloatArray
from lifeplan.core.inference.fit import Fit, fit_lives
from lifeplan.core.inference.likelihood import Level, LogLives
from lifeplan.core.inference.profile_limits import LogPercentile, confidence_limits
from lifeplan.core.precision.percentile_variance import Percentile
from lifeplan.core.search.costs import Constraints
from lifeplan.core.search.scalar import first_integer, least
from lifeplan.errors import Infeasible, InputError

RUNS = 6000  # for a standard error of half a point at 80%
_ROUGH_RUNS = 800
_ROUGH_ERROR = 1.25  # a factor that an n from those runs is well within
_SMALL_TEST = 60  # items
_NO_ESTIMATE = 4.0  # the log of the factor by which such a run is taken to miss
_PER_LOG_N = 0.6  # about how fast the log of the width falls with the log of n


class Target(NamedTuple):
    """Two-sided limits within `factor`, or else a one-sided lower limit within `margin`."""

    factor: float | None
    margin: float | None
    confidence: float

    def achieved(self, fit: Fit, z_p: float, tolerance: float = 1e-6) -> FloatArray:
        """Each sample's factor or margin, by its calibrated limits. A wide miss is infinite."""
        found, life = np.full(len(fit.theta), np.inf), LogPercentile(z_p)
        # A limit that misses by this much need not be followed any further.
        life.farthest = 7.0 if self.margin else 3 * math.log(self.factor or 2)
        if not fit.exists.any():
            return found
        usable = fit.take(np.flatnonzero(fit.exists))
        z = float(special.ndtri(self.confidence if self.margin else (1 + self.confidence) / 2))
        [[lower, upper]] = confidence_limits(usable, [life], z, "calibrated", tolerance)
        with np.errstate(all="ignore"):
            margins = np.exp(life.estimate(usable)) - np.exp(lower)
            found[fit.exists] = margins if self.margin else np.exp((upper - lower) / 2)
        return np.where(np.isnan(found), np.inf, found)

    def log_excess(self, achieved: FloatArray) -> FloatArray:
        """The log of each width over the target's, so that it is met at 0 or less."""
        if self.margin:
            ratios = achieved / self.margin
        else:
            ratios = np.log(achieved) / math.log(self.factor or 2)
        return np.asarray(np.minimum(np.log(np.maximum(ratios, 1e-9)), _NO_ESTIMATE))


@dataclass
class Simulator:
    """Runs a plan many times on the same random numbers, and remembers what it found."""

    model: Percentile
    target: Target
    assurance: float
    min_failures: float = 0.0
    on_progress: Callable[[int], None] = lambda runs: None
    _tried: dict[tuple[int, float, int], FloatArray] = field(default_factory=dict)

    def chance(self, n: int, duration: float) -> float:
        """The share of the runs whose limits meet the target."""
        return float((self._log_excesses(n, duration, RUNS) <= 0).mean())

    def shortfall(self, n: int, duration: float, runs: int = RUNS) -> float:
        """The log of the width that is reached with the assurance, over the target's."""
        if not self.model.is_decreasing(n, duration):
            return _NO_ESTIMATE
        excesses = np.sort(self._log_excesses(n, duration, runs))
        too_few = -9.0
        if self.min_failures:
            failures = max(self.model.expected_failures(n, duration), 1e-9)
            too_few = _PER_LOG_N * math.log(self.min_failures / failures)
        return max(float(excesses[min(math.ceil(self.assurance * runs), runs) - 1]), too_few)

    def _log_excesses(self, n: int, duration: float, runs: int) -> FloatArray:
        if (n, duration, runs) not in self._tried:
            model, life = self.model, self.model.life
            slopes = [-1.0] if model.log_acceleration else []
            truth = np.array([1.0, 0.0, *slopes]) / life.sigma
            fit = fit_lives(self._tests(n, duration, runs), start=truth, tolerance=1e-4)
            achieved = self.target.achieved(fit, model.z_p, tolerance=0.003)
            self._tried[n, duration, runs] = self.target.log_excess(achieved)
            self.on_progress(runs)
        return self._tried[n, duration, runs]

    def _tests(self, n: int, duration: float, runs: int) -> LogLives:
        """Simulate the tests.

        Only the lives that can end within the test are drawn, in order, by Rényi's spacings.
        """
        model, levels = self.model, []
        design = model.design(n, duration)
        failures = model.failure_probabilities(design, duration) * np.array(design.items)
        if failures.sum() > limits.ASSURED_FAILURES:
            raise InputError(
                f"assurance is for tests that expect up to {limits.ASSURED_FAILURES} failures. "
                "With more, the large-sample figure is close: leave assurance out."
            )
        for place, (level, items) in enumerate(zip(*design, strict=True)):
            first = min(items, int(failures[place] + 5 * math.sqrt(failures[place]) + 8))
            spacings = np.random.default_rng(place).standard_exponential((first, RUNS))[:, :runs]
            hazards = (spacings / (items - np.arange(first))[:, None]).cumsum(axis=0).T
            z = model.life.each_z_at(hazards)
            x = level * model.log_acceleration
            covariates = (x,) if model.log_acceleration else ()
            levels.append(
                Level(model.life.sigma * z - x, items, math.log(duration / model.scale), covariates)
            )
        return LogLives.of_runs(model.life, levels, math.log(model.scale))


def _in_four_digits(duration: float) -> float:
    """A duration that can be printed as it was simulated."""
    return float(f"{duration:.4g}")


def rough_items(simulator: Simulator, duration: float, start: float, runs: int) -> float:
    """About the n that reaches the assurance, by secants in ln n."""
    n, low, high = start, (0, 0.0), (math.inf, 0.0)  # each bound is an n and its shortfall
    for _ in range(12):
        whole = int(min(max(round(n), 3), limits.ITEMS))
        shortfall = simulator.shortfall(whole, duration, runs)
        n = whole * math.exp(min(shortfall / _PER_LOG_N, 0.7))
        if shortfall > 0:
            low = whole, min(shortfall, 0.5)
        else:
            high = whole, shortfall
        if low[0] and high[0] < math.inf:
            n = low[0] * (high[0] / low[0]) ** (low[1] / (low[1] - high[1]))
        if abs(shortfall) < 0.04 or high[0] <= 1.08 * low[0] + 1 or whole in (3, limits.ITEMS):
            break
    return n


def fewest_items(simulator: Simulator, duration: float, start: float, most: int) -> int | None:
    """The least n, to within a part in 150, that reaches the assurance in this duration."""
    near = rough_items(simulator, duration, min(start, most), RUNS)
    stride = max(1, int(near / 150))

    def holds(strides: int) -> bool:
        return simulator.shortfall(min(strides * stride, most), duration) <= 0

    found = first_integer(holds, near / stride + 0.5, 1, math.ceil(most / stride))
    return found and min(found * stride, most)


def shortest(simulator: Simulator, n: int, start: float, longest: float) -> float | None:
    """The least duration, to within a part in 200, in which n items reach the assurance."""
    low, high = simulator.model.durations(1e-12)
    high = min(high, longest)

    def printable(duration: float) -> float:
        return min(_in_four_digits(duration), longest)

    found = least(
        lambda duration: -simulator.shortfall(n, printable(duration)),
        start,
        min(low, high),
        high,
        first_step=0.05 * min(simulator.model.life.sigma, 1),
        tolerance=0.005,
    )
    return found and printable(found)


def cheapest(
    simulator: Simulator, constraints: Constraints, start: tuple[int, float], *, needs_n: bool
) -> tuple[int, float]:
    """Find the cheapest plan that reaches the assurance. `start` is the large-sample one.

    Unless the caller `needs_n`, that is only rough wherever it cannot change the duration.
    """
    duration, near = _best_duration(simulator, constraints, start)
    if not needs_n and _ROUGH_ERROR * _SMALL_TEST < near < constraints.max_n / _ROUGH_ERROR:
        return round(near), duration
    longest = min(constraints.max_duration, simulator.model.durations(1)[1])
    if n := fewest_items(simulator, duration, near, constraints.max_n):
        # One more item is a large step in a small test, so the time that it saves is given back.
        if n < _SMALL_TEST and constraints.cost_time:
            duration = min(duration, shortest(simulator, n, duration, duration) or duration)
        return n, duration
    if found := shortest(simulator, constraints.max_n, duration, longest):
        return constraints.max_n, found
    raise out_of_reach(simulator, constraints.max_n, longest)


def _best_duration(
    simulator: Simulator, constraints: Constraints, start: tuple[int, float]
) -> tuple[float, float]:
    """The duration at which the cost is least, and about the n that it needs."""
    model = simulator.model
    longest = min(constraints.max_duration, model.durations(1)[1])
    items: dict[float, float] = {}
    costs: dict[float, float] = {}

    def price(duration: float) -> float:
        duration = min(_in_four_digits(duration), longest)
        near = min(items, key=lambda known: abs(math.log(known / duration)), default=None)
        if near:
            guess = items[near] * model.per_item(duration) / model.per_item(near)
        else:
            guess = 1.5 * start[0]
        items[duration] = n = rough_items(simulator, duration, guess, _ROUGH_RUNS)
        # A size past the limit is priced out gently, so that the search moves to longer tests.
        costs[duration] = constraints.cost(n, duration) * max(1, n / constraints.max_n) ** 4
        return duration

    if not constraints.cost_time:
        duration = price(longest)
        return duration, items[duration]
    first = price(start[1] * math.exp(0.3 * min(model.life.sigma, 1)))
    for way in (1, -1):
        duration, step = first, 0.25 * min(model.life.sigma, 0.8)
        while costs[duration] < 1.05 * min(costs.values()) and len(costs) < 24:
            if way == 1 and duration >= longest:
                break
            duration, step = price(duration * math.exp(way * step)), 1.25 * step
    best = min(costs, key=costs.__getitem__)
    return _smoothed(best, costs, items)


def _smoothed(
    best: float, costs: dict[float, float], items: dict[float, float]
) -> tuple[float, float]:
    """Find the least of a parabola through the costs.

    The cost is flat near its least and the runs are few, so a parabola evens out their noise.
    """
    durations = sorted(costs)
    place = durations.index(best)
    near = durations[max(0, place - 2) : place + 3]
    if not 0 < place < len(durations) - 1:
        return best, items[best]
    x = np.log(np.array(near) / best)
    y = np.log([costs[duration] / costs[best] for duration in near])
    curvature, slope, _ = np.polyfit(x, y, 2, w=1 / (0.03 + y))
    if curvature > 0:
        lowest = best * math.exp(float(np.clip(-slope / (2 * curvature), x[0], x[-1])))
        best = _in_four_digits(min(max(lowest, durations[place - 1]), durations[place + 1]))
    return best, math.exp(np.interp(math.log(best), np.log(near), np.log([items[d] for d in near])))


def out_of_reach(simulator: Simulator, n: int, duration: float) -> Infeasible:
    """Make the error for a test that cannot reach its assurance at this size."""
    duration = min(duration, simulator.model.durations(1)[1])
    if simulator.model.is_decreasing(n, duration):
        chance = simulator.chance(n, duration)
    else:
        chance = 0.0
    if simulator.min_failures:
        failures = " or expect min_failures"
    else:
        failures = ""
    return Infeasible(
        f"{n:,} items cannot reach the assurance{failures}: in {duration:.4g} they meet the target "
        f"with a chance of {chance:.0%}. Allow more items or more time, or widen the target."
    )
