"""The MTBF that a repaired system has reached, and whether it is improving."""

import contextlib
import math

import numpy as np

from lifeplan.commands.estimate.figures import tail_of
from lifeplan.commands.estimate.row import EstimateRow
from lifeplan.common.fitting import fits
from lifeplan.core.distributions.lives import EXPONENTIAL
from lifeplan.core.inference import growth
from lifeplan.core.inference.life_data import Sample


def fill_growth(row: EstimateRow, own: Sample) -> None:
    """Give the row the MTBF at the end of its record. Each life is a stretch between repairs."""
    times, end = own.lower[own.failed], own.longest
    if len(times) < 2 or own.grouped.any() or not 0 < times.min() < end:
        return
    units = int((own.time_at_risk == own.lower).sum())
    found = None
    if units and math.isclose(own.exposure, units * end, rel_tol=1e-9):
        is_stopped = units == 1 and times.max() == end and not np.any(own.lower[~own.failed] == end)
        found = growth.with_one_end(times, end, units, tail_of(row), ends_at_failure=is_stopped)
    else:
        with contextlib.suppress(fits.NoFitError):
            found = growth.from_fit(fits.fitted(EXPONENTIAL, own), end, tail_of(row))
            row.notes.append(
                "The units were watched over unequal ages, so the MTBF now is that of the oldest, "
                "and its limits are approximate."
            )
    if found:
        row.growth_shape, row.theta_now, row.theta_now_lower, upper, row.growth_p_value = found
        row.theta_now_upper = math.inf if row.sides == "lower" else upper
