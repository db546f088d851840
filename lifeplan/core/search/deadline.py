"""A bound on the work of one plan. Every search looks at it, so that none runs on and on."""

import math
import time
from collections.abc import Callable
from contextvars import ContextVar
from typing import TypeVar

from lifeplan import limits
from lifeplan.errors import InputError

_Answer = TypeVar("_Answer")
# By the wall clock, which is quick to read and never behind, and by the thread's own.
_ENDS = ContextVar("ends", default=(math.inf, math.inf))
_LEFT: ContextVar[float] = ContextVar("left", default=math.inf)  # of the terms that `aside` allows
_TERMS_ASIDE, _TERMS_PER_SUM, _SECONDS_ASIDE = 2e7, 2e4, 1.0


class OutOfTimeError(InputError):
    """A search was stopped before it found its plan."""


def without_searching(work: Callable[[], _Answer]) -> _Answer:
    """Run work that is stopped as soon as it starts a search, so that only its checks are made."""
    token = _ENDS.set((-math.inf, -math.inf))
    try:
        return work()
    finally:
        _ENDS.reset(token)


def bounded(work: Callable[[], _Answer]) -> _Answer:
    """Run work within the time limit for one plan.

    The time is this thread's on the processor, so a busy machine refuses nothing more.
    """
    ends = time.monotonic() + limits.SEARCH_SECONDS, time.thread_time() + limits.SEARCH_SECONDS
    token = _ENDS.set(min(_ENDS.get(), ends))
    try:
        return work()
    finally:
        _ENDS.reset(token)


def aside(work: Callable[[], _Answer]) -> _Answer:
    """Run work that only a note needs, and stop it before it holds the answer up.

    Its sums are counted, so that the same plan gets the same note on every machine.
    """
    ends = time.monotonic() + _SECONDS_ASIDE, time.thread_time() + _SECONDS_ASIDE
    ends_token, left_token = _ENDS.set(min(_ENDS.get(), ends)), _LEFT.set(_TERMS_ASIDE)
    try:
        return work()
    finally:
        _ENDS.reset(ends_token)
        _LEFT.reset(left_token)


def spend(terms: int) -> None:
    """Count a sum of so many terms, and stop work that has used up its share."""
    check()
    _LEFT.set(left := _LEFT.get() - terms - _TERMS_PER_SUM)
    if left < 0:
        raise OutOfTimeError("A note would take too long to work out.")


def unbounded(work: Callable[[], _Answer]) -> _Answer:
    """Run work whose amount is fixed, so that its result does not depend on the machine."""
    check()
    _ENDS.set((math.inf, math.inf))
    try:
        return work()
    finally:
        left = limits.SEARCH_SECONDS
        _ENDS.set((time.monotonic() + left, time.thread_time() + left))


def afresh(work: Callable[[], _Answer]) -> _Answer:
    """Run one of a fixed number of searches, which has the whole time limit to itself."""
    return unbounded(lambda: bounded(work))


def check() -> None:
    """Refuse the plan if its time is up."""
    by_wall, by_thread = _ENDS.get()
    if time.monotonic() > by_wall and time.thread_time() > by_thread:
        raise OutOfTimeError(
            f"The search is past the limit of {limits.SEARCH_SECONDS} seconds for one plan. Give "
            "more of the plan, such as n or duration, or ask for a less extreme one."
        )
