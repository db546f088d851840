"""A long sweep whose standard output is a pipe, as in `lifeplan ... | head`."""

import os
import select
import stat
import sys
import time
from collections.abc import Callable, Iterable, Iterator
from typing import TypeVar

_Item = TypeVar("_Item")
_PATIENCE = 2.0  # seconds; a shorter sweep is printed whole or not at all
_BETWEEN_LOOKS = 0.05


class Pipe:
    """`has_faults` tells if the sweep is going to end in an error, which must then be reached."""

    def __init__(self, has_faults: Callable[[], bool]) -> None:
        self.has_faults, self.due = has_faults, time.monotonic() + _PATIENCE
        self.was_closed = False  # before every row had been solved

    def is_due(self) -> bool:
        """Whether to send the rows so far."""
        if (now := time.monotonic()) < self.due or self.has_faults():
            return False
        self.due = now + _BETWEEN_LOOKS
        return True

    def while_read(self, rows: Iterable[_Item]) -> Iterator[_Item]:
        """Pass the rows on until the reader closes the pipe."""
        due = time.monotonic() + _BETWEEN_LOOKS
        for row in rows:
            yield row
            if (now := time.monotonic()) > due:
                due = now + _BETWEEN_LOOKS
                if _is_closed() and not self.has_faults():
                    self.was_closed = True
                    return


def stdout_is_a_pipe() -> bool:
    try:
        return stat.S_ISFIFO(os.fstat(sys.stdout.fileno()).st_mode)
    except (OSError, ValueError):
        return False


def _is_closed() -> bool:
    if not stdout_is_a_pipe():  # a write has failed, and it was pointed at the null device
        return True
    if not hasattr(select, "poll"):
        return False
    watch = select.poll()
    watch.register(sys.stdout.fileno(), select.POLLOUT)
    return any(event & (select.POLLERR | select.POLLHUP) for _, event in watch.poll(0))
