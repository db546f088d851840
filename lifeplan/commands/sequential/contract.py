"""A contract's own table of accept and reject times."""

import numpy as np

from lifeplan import limits
from lifeplan.commands.sequential.row import SequentialRow
from lifeplan.common.keys.two_risks import is_pass_fail
from lifeplan.core.acceptance.boundaries import Boundaries, TrialBoundaries
from lifeplan.core.acceptance.checks import CheckedBoundaries
from lifeplan.core.arrays import FloatArray
from lifeplan.errors import InputError
from lifeplan.study.numbers import plain
from lifeplan.study.row import known
from lifeplan.wording import counted


def typed_boundaries(keys: SequentialRow) -> Boundaries:
    """Check the table that the keys give, and return it."""
    keys.need("accept_times", "reject_times", reason="a table of times needs both lists")
    keys.refuse(
        "standard", "method", "max_time", "max_duration", reason="the table of times sets it"
    )
    accept, reject = np.array(keys.accept_times), np.array(keys.reject_times)
    if len(accept) != len(reject):
        raise InputError(
            f"accept_times has {counted(len(accept), 'value')} and reject_times has {len(reject)}. "
            "Give one of each for every count of failures from 0, with 0 where nothing rejects."
        )
    if reject[0]:
        raise InputError("reject_times must start with 0, since no failure cannot reject.")
    _check_rising("accept_times", accept)
    _check_rising("reject_times", reject)
    table = Boundaries(accept, reject)
    if is_pass_fail(keys):
        table = TrialBoundaries(accept, reject)
        _check_whole(table, "trials")
    elif keys.interval:
        table = CheckedBoundaries(accept, reject, known(keys.n), keys.interval)
        _check_whole(table, f"checks, each of which adds {plain(table.tick)}")
        if table.max_time > limits.SEQUENTIAL_CHECKS * table.tick:
            raise InputError(
                f"accept_times runs past the limit of {limits.SEQUENTIAL_CHECKS:,} checks."
            )
    for count in np.flatnonzero(reject - table.tick > accept):
        raise InputError(
            f"The lines cross: with {counted(int(count), 'failure')}, reject_times has "
            f"{plain(reject[count])} and accept_times only {plain(accept[count])}. Check that the "
            "lists are not swapped or shifted."
        )
    return table


def _check_rising(name: str, times: FloatArray) -> None:
    for count in np.flatnonzero(np.diff(times) < 0):
        raise InputError(
            f"{name} falls from {plain(times[count])} to {plain(times[count + 1])} at "
            f"{counted(int(count) + 1, 'failure')}. No time may be less than the one before it."
        )


def _check_whole(table: Boundaries, of_what: str) -> None:
    ticks = np.append(table.accept, table.reject) / table.tick
    if not np.allclose(ticks, ticks.round(), rtol=1e-12, atol=0):
        raise InputError(f"accept_times and reject_times must be whole numbers of {of_what}.")


def as_toml(table: Boundaries) -> list[str]:
    """Write a table as the two lines of a plan."""
    lists = {"accept_times": table.accept, "reject_times": table.reject}
    return [f"{name} = [{', '.join(map(plain, times.tolist()))}]" for name, times in lists.items()]
