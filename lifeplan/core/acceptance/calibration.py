"""Move Wald's lines, and choose their truncation, so that both exact risks hold.

Times are in units of theta1, so theta0 is the discrimination ratio.
"""

import math
from dataclasses import dataclass
from functools import cache

import numpy as np

from lifeplan.core.acceptance.boundaries import Boundaries, wald_intercepts, wald_slope
from lifeplan.core.distributions import counts
from lifeplan.core.search.scalar import cheapest_whole, least
from lifeplan.core.search.tolerance import within

# Boundaries are whole thousandths of theta1, so that the printed table is the test itself.
_GRID = 1000
_SMALL_TEST = 25


@dataclass
class _Calibration:
    ratio: float
    alpha: float
    beta: float

    def __post_init__(self) -> None:
        # Each solve starts from the last, since the intercepts move little between truncations.
        self.lead, self.lag = wald_intercepts(self.ratio, self.alpha, self.beta)

    def measure(self, boundaries: Boundaries) -> tuple[float, float, float]:
        """Alpha, beta and the expected time at theta0, from one pass.

        An acceptance fixes the count and the time, so the likelihood ratio there turns its chance
        under theta0 into its chance under theta1.
        """
        accepted, alpha, expected_time = boundaries.outcomes(self.ratio)
        failures = np.flatnonzero(accepted)
        tilt = failures * math.log(self.ratio) - boundaries.accept[failures] * (1 - 1 / self.ratio)
        return alpha, float(np.exp(np.log(accepted[failures]) + tilt).sum()), expected_time

    def keeps_risks(self, boundaries: Boundaries) -> bool:
        alpha, beta, _ = self.measure(boundaries)
        return within(alpha, self.alpha) and within(beta, self.beta)

    def lines(self, reject_at: int, max_time: float, reserve: float) -> Boundaries | None:
        """The earliest accept line that keeps beta, with the reject line that just keeps alpha."""
        slope = wald_slope(self.ratio)

        def boundaries(lead: float, lag: float) -> Boundaries:
            return Boundaries.from_lines(slope, lead, lag, reject_at, max_time)

        @cache
        def slacks(lead: float, lag: float) -> tuple[float, float]:
            alpha, beta, _ = self.measure(boundaries(lead, lag))
            return (
                math.log(self.alpha / max(alpha, 1e-300)) - reserve,
                math.log(self.beta / max(beta, 1e-300)) - reserve,
            )

        @cache
        def lag_for(lead: float) -> float:
            no_line = slope * reject_at
            found = least(
                lambda lag: slacks(lead, lag)[0],
                self.lag,
                1e-3,
                no_line,
                spread=0.02,
                tolerance=1e-5,
            )
            self.lag = found or self.lag
            return found or no_line

        lead = least(
            lambda lead: slacks(lead, lag_for(lead))[1],
            self.lead,
            1e-3,
            max_time,
            spread=0.02,
            tolerance=1e-4,
        )
        if lead is None or slacks(lead, lag_for(lead))[0] < 0:
            return None
        self.lead = lead
        return boundaries(lead, lag_for(lead))

    def on_grid(self, reject_at: int, max_time: float) -> Boundaries | None:
        """Rounding moves the risks a little, so hold back more of them until both still hold."""
        for reserve in (1e-4, 1e-3, 1e-2):
            smooth = self.lines(reject_at, max_time, reserve)
            if smooth is None:
                return None
            accept, reject = (
                np.minimum(np.maximum(np.round(times * _GRID), low) / _GRID, max_time)
                for times, low in ((smooth.accept, 1), (smooth.reject, 0))
            )
            if self.keeps_risks(rounded := Boundaries(accept, reject)):
                return rounded
        return None

    def expected_time(self, boundaries: Boundaries | None) -> float:
        return math.inf if boundaries is None else self.measure(boundaries)[2]

    def best_within(self, max_time: float) -> Boundaries | None:
        """Search the count that rejects, from the one that would keep alpha with no lines.

        Early acceptance often leaves room for a lower one. A large test moves in strides.
        """
        start = counts.rarely_reached(self.alpha, max_time / self.ratio, None)
        stride = max(1, round(math.sqrt(start) / 6))
        plan = cache(lambda step: self.on_grid(start + step * stride, max_time))
        lowest = max(-4, -((start - 1) // stride))
        return plan(cheapest_whole(lambda step: self.expected_time(plan(step)), -1, lowest, 0))


def calibrate(
    ratio: float, alpha: float, beta: float, max_time: float, fixed: tuple[int, float]
) -> Boundaries | None:
    """The quickest plan at theta0 that was found. `fixed` is the fixed test's r and time."""
    calibration = _Calibration(ratio, alpha, beta)
    fixed_failures, fixed_time = fixed
    # A longer test is nearly always quicker on average. In a small one, whole failures can tip it.
    shares = (1.0, 0.95, 0.9, 0.85) if fixed_failures < _SMALL_TEST else (1.0,)
    ends = [math.floor(share * max_time * _GRID + 1e-6) / _GRID for share in shares]
    plans = [calibration.best_within(end) for end in ends if end >= 0.7 * fixed_time]
    if within(fixed_time, max_time):
        # The fixed test always keeps both risks, and may still do so on the grid.
        for end in (min(math.ceil(fixed_time * _GRID) / _GRID, max_time), fixed_time):
            plan = Boundaries(np.full(fixed_failures, end), np.zeros(fixed_failures))
            if calibration.keeps_risks(plan):
                plans.append(plan)
                break
    return min(plans, key=calibration.expected_time, default=None)
