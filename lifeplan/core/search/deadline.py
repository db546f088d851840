"""A bound on the work of one plan. Every search looks at it, so that none runs on and on."""

import math
import time
from collections.abc import Callable
from contextvars import ContextVar
from typing import TypeVar

from lifeplan import limits
from lifeplan.errors import InputError

_Answer = TypeVar("_Answer")
_END = ContextVar("end", default=math.inf)


def bounded(work: Callable[[], _Answer]) -> _Answer:
    """The time is this thread's on the processor, so a busy machine refuses nothing more."""
    token = _END.set(min(_END.get(), time.thread_time() + limits.SEARCH_SECONDS))
    try:
        return work()
    finally:
        _END.reset(token)


def check() -> None:
    if time.thread_time() > _END.get():
        raise InputError(
            f"The search is past the limit of {limits.SEARCH_SECONDS} seconds for one plan. Give "
            "more of the plan, such as n or duration, or ask for a less extreme one."
        )
