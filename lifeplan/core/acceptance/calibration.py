"""Move Wald's lines, and choose their truncation, so that both exact risks hold."""

import math
from collections.abc import Callable
from functools import cache, partial

import numpy as np

from lifeplan.core.acceptance import path_volumes
from lifeplan.core.acceptance.boundaries import Boundaries
from lifeplan.core.acceptance.wald_lines import TrialLines, WaldLines
from lifeplan.core.search.scalar import least, minimise_integer
from lifeplan.core.search.tolerance import within

_SMALL_TEST = 25
_STEADY_TEST = 10  # with fewer failures, a still shorter truncation can be quicker again
_LEAST_ROUGH_RISK = 0.005
_SHORTEST_SHARE = 0.7  # of the fixed time; no shorter truncation is tried


class _Calibration:
    def __init__(self, lines: WaldLines, *, must_reach_end: bool) -> None:
        self.must_reach_end = (
            must_reach_end  # so that its longest time is the one that is asked for
        )
        self.test, self.alpha, self.beta = lines, lines.alpha, lines.beta
        is_timed = not isinstance(lines, TrialLines)
        self.may_be_rough = is_timed and min(lines.alpha, lines.beta) >= _LEAST_ROUGH_RISK
        self.measured: dict[bytes, tuple[float, float, float]] = {}
        # Each solve starts from the last, since the intercepts move little between truncations.
        self.h0, self.h1 = lines.intercepts()

    def measure(self, boundaries: Boundaries) -> tuple[float, float, float]:
        """Alpha, beta and the good product's expected time, from one pass.

        An acceptance fixes the count and the time, so the likelihood ratio there turns its chance
        for the good product into its chance for the bad one.
        """
        key = boundaries.accept.tobytes() + boundaries.reject.tobytes()
        if key not in self.measured:
            accepted, alpha, expected_time = boundaries.outcomes(self.test.good)
            failures = np.flatnonzero(accepted)
            log_likelihood_ratio = (
                failures * self.test.log_ratio_per_failure
                - boundaries.accept[failures] * self.test.log_ratio_per_time
            )
            beta = float(np.exp(np.log(accepted[failures]) + log_likelihood_ratio).sum())
            self.measured[key] = alpha, beta, expected_time
        return self.measured[key]

    def rough_risks(
        self, reject_at: int, max_time: float, h0: float, h1: float
    ) -> tuple[float, Callable[[], float]]:
        """Alpha and beta to within 10⁻⁸, on these intercepts. Beta is put off, as few need it."""
        test = self.test
        if self.may_be_rough and path_volumes.is_accurate(test.slope, h0, h1, reject_at):
            accepts = path_volumes.acceptance_curve(test.slope, h0, h1, reject_at, max_time)
            return 1 - accepts(test.good), partial(accepts, test.bad)
        alpha, beta, _ = self.measure(test.boundaries_for(h0, h1, reject_at, max_time))
        return alpha, lambda: beta

    def keeps_risks(self, boundaries: Boundaries) -> bool:
        alpha, beta, _ = self.measure(boundaries)
        return within(alpha, self.alpha) and within(beta, self.beta)

    def lines(self, reject_at: int, max_time: float, reserve: float) -> Boundaries | None:
        """The earliest accept line that keeps beta, with the reject line that just keeps alpha."""
        no_line = self.test.slope * reject_at

        risks = cache(partial(self.rough_risks, reject_at, max_time))

        def alpha_slack(h0: float, h1: float) -> float:
            alpha, _ = risks(h0, h1)
            return math.log(self.alpha / max(alpha, 1e-300)) - reserve

        @cache
        def h1_for(h0: float) -> float | None:
            slack = partial(alpha_slack, h0)
            found = least(slack, self.h1, 1e-3, no_line, first_step=0.02, tolerance=1e-5)
            self.h1 = found or self.h1
            return found

        def beta_slack(h0: float) -> float:
            _, beta = risks(h0, h1_for(h0) or no_line)
            return math.log(self.beta / max(beta(), 1e-300)) - reserve

        h0 = least(beta_slack, self.h0, 1e-3, max_time, first_step=0.02, tolerance=1e-4)
        if h0 is None or (h1 := h1_for(h0)) is None:
            return None
        self.h0 = h0
        return self.test.boundaries_for(h0, h1, reject_at, max_time)

    def on_grid(self, reject_at: int, max_time: float) -> Boundaries | None:
        """Rounding moves the risks a little, so hold back more of them until both still hold."""
        grid = self.test.grid
        for reserve in (1e-4, 1e-3, 1e-2):
            smooth = self.lines(reject_at, max_time, reserve)
            if smooth is None:
                return None
            accept, reject = (
                np.minimum(np.maximum(np.round(times * grid), low) / grid, max_time + tick)
                for times, low, tick in ((smooth.accept, 1, 0), (smooth.reject, 0, smooth.tick))
            )
            if self.must_reach_end:
                accept[-1] = max_time
            if self.keeps_risks(rounded := type(smooth)(accept, reject)):
                return rounded
        return None

    def expected_time(self, boundaries: Boundaries | None) -> float:
        if boundaries is None:
            return math.inf
        return self.measure(boundaries)[2]

    def best_within(self, max_time: float) -> Boundaries | None:
        """Search the count that rejects, from the one that would keep alpha with no lines.

        Early acceptance often leaves room for a lower one. A large test moves in strides.
        """
        start = self.test.rejecting_count(max_time)
        stride = max(1, round(math.sqrt(start) / 6))
        plan = cache(lambda step: self.on_grid(start + step * stride, max_time))
        lowest = max(-4, -((start - 1) // stride))
        return plan(minimise_integer(lambda step: self.expected_time(plan(step)), -1, lowest, 0))

    def best_for_each(self, ends: list[float]) -> list[Boundaries | None]:
        """Try ever shorter truncations, until one is slower than the one before."""
        plans: list[Boundaries | None] = []
        for end in ends:
            plans.append(self.best_within(end))
            best = min(plans, key=self.expected_time)
            if best is not None and best is not plans[-1] and best.reject_at >= _STEADY_TEST:
                break
        return plans


def calibrate(
    lines: WaldLines,
    max_time: float,
    fixed: tuple[int, float],
    shares: tuple[float, ...] = (),
    step: float | None = None,
) -> Boundaries | None:
    """The quickest plan found, for a good product. `fixed` is the fixed test's r and time.

    With a `step`, the plan's longest time is a multiple of that.
    """
    calibration = _Calibration(lines, must_reach_end=step is not None)
    grid = 1 / step if step else lines.grid
    fixed_failures, fixed_time = fixed
    # A longer test is nearly always quicker on average. In a small one, whole failures can tip it.
    shares = shares or ((1.0, 0.95, 0.9, 0.85) if fixed_failures < _SMALL_TEST else (1.0,))
    ends = dict.fromkeys(math.floor(share * max_time * grid + 1e-6) / grid for share in shares)
    plans = calibration.best_for_each([end for end in ends if end >= _SHORTEST_SHARE * fixed_time])
    # A timed fixed test runs its whole length whenever it accepts, so it seldom has a chance.
    quickest = min(map(calibration.expected_time, plans), default=math.inf)
    may_win = isinstance(lines, TrialLines) or quickest >= (1 - lines.alpha) * fixed_time
    if may_win and within(fixed_time, max_time):
        # The fixed test always keeps both risks, and may still do so on the grid.
        on_grid = min(math.ceil(fixed_time * grid) / grid, max_time)
        for end in (on_grid,) if step else (on_grid, fixed_time):
            if calibration.keeps_risks(plan := lines.fixed(fixed_failures, end)):
                plans.append(plan)
                break
    return min(plans, key=calibration.expected_time, default=None)


def shortest_truncation(lines: WaldLines, too_short: float, fixed: tuple[int, float]) -> float:
    """The least max_time above `too_short` at which a plan was found: at most the fixed time."""
    grid = lines.grid

    def works(ticks: int) -> bool:
        return calibrate(lines, ticks / grid, fixed, shares=(1.0,)) is not None

    low = math.floor(max(too_short, _SHORTEST_SHARE * fixed[1]) * grid)
    high = math.ceil(fixed[1] * grid)
    # Whole failures leave gaps among the times that work, so a small test is scanned first.
    if fixed[0] < _SMALL_TEST:
        steps, halvings = (16, 30)
    else:
        steps = 1
        halvings = 6 if fixed[0] < 200 else 0
    stride = max(1, (high - low) // steps)
    high = next((ticks for ticks in range(low + stride, high, stride) if works(ticks)), high)
    low = max(low, high - stride)
    for _ in range(halvings):
        if high - low > 1:
            middle = (low + high) // 2
            low, high = (low, middle) if works(middle) else (middle, high)
    return high / grid
