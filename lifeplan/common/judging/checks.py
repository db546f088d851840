"""The history of a rig whose plan has checks: what each check found, and the time that counts."""

import numpy as np

from lifeplan.common.judging.columns import Decided
from lifeplan.common.judging.conditions import at_planned_stress
from lifeplan.common.judging.sheet import WrongLayoutError
from lifeplan.core.arrays import FloatArray
from lifeplan.inputs.data.reading import Reading
from lifeplan.wording import counted

_LEEWAY = 1e-6


def total_times_at_checks(
    row: Decided, reading: Reading, n: int, interval: float
) -> tuple[FloatArray, FloatArray, float]:
    """Return the total time at each planned check that has failures, their counts, and that now.

    A failure belongs to the first planned check after its place was last seen working. That place
    earns one interval, and none of any further time for which it may have been dead.
    """
    lives = reading.lives
    if log := lives.inspections:
        places, found, now = log.n, log.times, float(log.times[-1])
        last_seen, failures = np.append(0.0, found[:-1]), np.round(log.shares_failed * log.n)
        _compare_checks(row, found, interval)
        if log.replaced < len(found) - 1:
            raise WrongLayoutError(f"{reading.name}: this plan replaces failures at every check.")
    elif lives.layout == "chamber":
        sample = lives.sample
        places, now = n, sample.longest
        found, failures = sample.upper[sample.failed], sample.count[sample.failed]
        last_seen = np.maximum(np.floor(found / interval - 0.5), 0) * interval
    else:
        raise WrongLayoutError(
            f"{reading.name}: this plan has checks, so it needs the failures that each one found. "
            "lifeplan worksheet prints a sheet for that."
        )
    if places != n:
        row.deviate(f"The log has {counted(places, 'item')}, and the plan has {n}.")
    order = np.argsort(found, kind="stable")
    found, last_seen, failures = found[order], last_seen[order], failures[order]
    lost = failures * np.maximum(found - last_seen - interval, 0)
    credit = at_planned_stress(row, reading).sample.longest / lives.sample.longest
    before = credit * (places * last_seen - (lost.cumsum() - lost))
    checks = np.floor(np.maximum(before, 0) / (n * interval) + _LEEWAY) + 1
    return np.sort(checks) * n * interval, failures, credit * (places * now - float(lost.sum()))


def _compare_checks(row: Decided, times: FloatArray, interval: float) -> None:
    planned = interval * np.arange(1, len(times) + 1)
    if (is_moved := ~np.isclose(times, planned, rtol=_LEEWAY)).any():
        first = int(is_moved.argmax())
        row.deviate(
            f"Check {first + 1} was at {times[first]:.6g}, not at the planned "
            f"{planned[first]:.6g}. "
            "A failed place earns one interval at most, so the producer's risk may be higher."
        )
