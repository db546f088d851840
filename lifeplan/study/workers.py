"""Spread a long sweep over the cores, in order and with only a little of it in hand at a time."""

import contextlib
import multiprocessing
import os
import signal
import sys
import threading
from collections import deque
from collections.abc import Iterator
from concurrent.futures import Future, ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from itertools import islice
from typing import Any

from lifeplan.errors import InputError
from lifeplan.study.answers import Answer, answers_to
from lifeplan.study.declaration import Calculation
from lifeplan.study.row import Row
from lifeplan.study.scenarios import Placed, Study

_Found = list[dict[str, Any]] | InputError
_SYSTEM = sys.platform
_in_worker: list[tuple[Calculation, dict[str, Any]]] = []


def pool_for(study: Study, workers: int) -> ProcessPoolExecutor | None:
    """Start the worker processes, or return None where the system allows none."""
    # A fork has NumPy and SciPy loaded already, which takes longer than many sweeps.
    # But a thread's locks would be held for good in the copy.
    can_fork = _SYSTEM == "linux" and threading.active_count() == 1
    if multiprocessing.current_process().daemon or not (can_fork or study.may_spawn):
        return None
    context = multiprocessing.get_context("fork" if can_fork else "spawn")
    try:
        pool = ProcessPoolExecutor(workers, context, _start_worker, (study.command, study.shared))
        with _ctrl_c_held():
            started = pool.submit(int)
        started.result()
    except (OSError, NotImplementedError, BrokenProcessPool):
        return None
    return pool


@contextlib.contextmanager
def _ctrl_c_held() -> Iterator[None]:
    """Submitting a job may start a worker, which then starts with Ctrl-C ignored.

    A spawned one would otherwise print a traceback, before it came to `_start_worker`.
    """
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    pressed: list[int] = []
    handler = signal.signal(signal.SIGINT, lambda number, _: pressed.append(number))
    _ignore_ctrl_c(ignored=True)
    try:
        yield
    finally:
        _ignore_ctrl_c(ignored=False)
        signal.signal(signal.SIGINT, handler)
    if pressed:
        signal.raise_signal(signal.SIGINT)


def _ignore_ctrl_c(*, ignored: bool) -> None:
    if sys.platform == "win32":
        import ctypes

        ctypes.windll.kernel32.SetConsoleCtrlHandler(None, ignored)
    else:
        signal.pthread_sigmask(signal.SIG_BLOCK if ignored else signal.SIG_UNBLOCK, {signal.SIGINT})


def distribute(
    pool: ProcessPoolExecutor, workers: int, scenarios: Iterator[Placed], size: int
) -> Iterator[tuple[Placed, Answer]]:
    """Solve the scenarios in the pool, in order. `size` is the scenarios in one job."""
    jobs: deque[tuple[list[Placed], Future[list[_Found]]]] = deque()
    try:
        while True:
            while len(jobs) < 3 * workers and (batch := list(islice(scenarios, size))):
                with _ctrl_c_held():
                    jobs.append((batch, pool.submit(_work, [keys.stated for keys, _ in batch])))
            if not jobs:
                return
            batch, job = jobs.popleft()
            for placed, found in zip(batch, job.result(), strict=True):
                yield placed, _rows(placed[0], found)
    except BrokenProcessPool:
        raise MemoryError from None  # the likely reason for a worker to be killed
    finally:
        # After Ctrl-C or a fault, a worker's job may take seconds more.
        for worker in list((pool._processes or {}).values()) if jobs else ():
            worker.terminate()
        pool.shutdown()


def _start_worker(command: Calculation, shared: dict[str, Any]) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_end_with_parent, daemon=True).start()
    _in_worker.append((command, shared))


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def _work(batch: list[dict[str, Any]]) -> list[_Found]:
    [(command, shared)] = _in_worker
    answers = answers_to(command, [command.row(stated, shared) for stated in batch])
    return [o if isinstance(o, InputError) else list(map(_columns_of, o)) for o in answers]


def _columns_of(row: Row) -> dict[str, Any]:
    """Return what is sent back of a row. The sender has the rest."""
    return {name: v for name, v in vars(row).items() if name not in ("stated", "memo", "_asked")}


def _rows(keys: Row, found: _Found) -> Answer:
    if isinstance(found, InputError):
        return found
    keys = keys.with_implied_keys()
    rows = [keys.copy() for _ in found]
    for row, columns in zip(rows, found, strict=True):
        vars(row).update(columns)
    return rows
