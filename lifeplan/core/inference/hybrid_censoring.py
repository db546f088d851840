"""The evidence from a hybrid test, which stops at a set time or failure, whichever comes first."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from lifeplan.core.inference.life_data import Sample
from lifeplan.errors import InputError


@dataclass(frozen=True)
class HybridSample:
    """The sufficient statistics of a test with a constant failure rate."""

    failures: int
    total_time: float
    stopped_by_failure: bool = False
    left_out: int = 0  # failures after the stop


class Stop(NamedTuple):
    """The test ends at whichever of these comes first."""

    duration: float | None
    failure: int | None
    total_time: float | None = None


def _clock_at(total_time: float, lives: Sample, n: int, *, replacement: bool) -> float:
    """Find when the items have gathered this much time, or infinity if they never do."""
    if replacement:
        return total_time / n
    order = np.argsort(lives.lower)
    ends, counts = lives.lower[order], lives.count[order]
    ended = np.append(0.0, np.cumsum(ends * counts))
    running = n - np.append(0.0, np.cumsum(counts))
    # At an item's end the total is that of the ended items, and the clock for each of the rest.
    past = int(np.searchsorted(ended[1:] + ends * running[1:], total_time))
    if running[past]:
        return float((total_time - ended[past]) / running[past])
    return math.inf


def evidence_at_stop(lives: Sample, n: int, rule: Stop, *, replacement: bool) -> HybridSample:
    """What had been seen at the stop. Items that `lives` does not list ran until then."""
    duration, stop_at = rule.duration, rule.failure
    if rule.total_time:
        clock = _clock_at(rule.total_time, lives, n, replacement=replacement)
        duration = min(duration or math.inf, clock)
    order = np.argsort(lives.lower[lives.failed])
    times = lives.lower[lives.failed][order]
    so_far = np.cumsum(lives.count[lives.failed][order])
    listed = lives.failures
    if not replacement:
        stop_at = min(stop_at or n, n)

    stop, by_failure = duration or math.inf, False
    if stop_at is not None and stop_at <= listed:
        last = float(times[np.searchsorted(so_far, stop_at)])
        stop, by_failure = min(stop, last), last <= stop
    running = n if replacement else n - lives.items
    if stop == math.inf and running:
        raise InputError(
            "It is not known when the test stopped. Give duration, total_time, or a stop_at of at "
            f"most the {listed} failures listed."
        )

    seen = int(lives.count[lives.failed & (lives.lower <= stop)].sum())
    if by_failure and stop_at:
        failures = stop_at
    else:
        failures = seen
    total_time = running * stop if running else 0.0
    if not replacement:
        total_time += float(lives.count @ np.minimum(lives.lower, stop))
    return HybridSample(failures, total_time, by_failure, listed - failures)
