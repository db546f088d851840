"""A progress bar on standard error: only in a terminal, and only for work that takes a while."""

import contextlib
import sys
import time
from collections.abc import Callable, Iterable, Iterator
from typing import Any

from lifeplan.study import progress
from lifeplan.study.row import Row

_RUNS_PER_PLAN = 30_000  # about, in a search by simulation
_REDRAW = 0.1  # seconds


class Progress:
    """One command's bars. The wait before the first counts from when this is made."""

    def __init__(self, wait: float = 1.0) -> None:
        self.due = time.monotonic() + wait
        self.is_seen = bool(sys.stderr and sys.stderr.isatty())

    def rows(self, label: str, total: int, rows: Iterable[Row]) -> Iterable[Row]:
        """Pass the rows on, and show how far they have come.

        `total` counts scenarios, each of which may give several rows.
        """
        if self.is_seen:
            return self._counted(label, total, rows)
        return rows

    def _counted(self, label: str, total: int, rows: Iterable[Row]) -> Iterator[Row]:
        last = None
        with self.bar(label, total) as advance:
            share = 0.0  # of the scenario in hand, that the bar already shows

            def within_a_row(runs: float) -> None:
                """Move the bar on during one row's search.

                A search's length is not known, so each step covers a part of what is left.
                """
                nonlocal share
                step = (1 - share) * runs / _RUNS_PER_PLAN
                share += step
                advance(step)

            progress.listener.set(within_a_row)
            for row in rows:
                is_new_scenario = row.asked is not last
                advance(int(is_new_scenario) - share)
                share = 0.0
                last = row.asked
                yield row

    @contextlib.contextmanager
    def bar(self, label: str, total: float) -> Iterator[Callable[[float], None]]:
        """Show a progress bar during the block, and yield the function that advances it."""
        drawn: Any = None
        done = 0.0

        def advance(amount: float) -> None:
            nonlocal drawn, done
            done += amount
            if self.is_seen and time.monotonic() >= self.due:
                drawn = drawn or _started(label, total)
                drawn.update(0, completed=done, refresh=True)
                self.due = time.monotonic() + _REDRAW

        try:
            yield advance
        finally:
            if drawn:
                drawn.stop()


def _started(label: str, total: float) -> Any:
    from rich.console import Console
    from rich.progress import Progress as Bar

    # No thread redraws it, since a sweep may fork.
    bar = Bar(
        console=Console(stderr=True), transient=True, auto_refresh=False, redirect_stdout=False
    )
    bar.add_task(label, total=total)
    bar.start()
    return bar
