"""Scenarios in, rows out."""

import os
import time
from collections.abc import Iterator
from functools import partial
from itertools import chain, islice

from lifeplan.core.search import deadline
from lifeplan.errors import InputError
from lifeplan.study.answers import Answer, answers_to
from lifeplan.study.row import Row
from lifeplan.study.scenarios import Placed, Study
from lifeplan.wording import prefixed

_BATCH = 2048
_MOST_FAULTS = 100
_MOST_CHECKED = 20_000  # scenarios, which takes about a second
_MOST_WORKERS = 8
_LARGEST_POOL = 61  # that Windows allows
# Seconds: how long a sweep is timed, how much must be left to spread it, and the length of a job.
_TIMED_FOR, _WORTH_SPREADING, _JOB = 0.03, 0.3, 0.03
_SLOW_ROW = 1e-4  # a quicker row takes longer to send than to solve


def solve_study(study: Study, faults: dict[str, list[str]] | None = None) -> Iterator[Row]:
    """Every row, in sweep order. Faults in single scenarios are raised together at the end.

    Until then they gather in `faults`, with their places.
    """
    if faults is None:
        faults = {}
    for (scenario, origin), answer in _answers(study):
        if not isinstance(answer, InputError):
            yield from answer
            continue
        for fault in answer.faults:
            places = faults.setdefault(fault, [])
            if len(places) < 2:
                places.append(study.place_of(scenario, origin))
        if len(faults) >= _MOST_FAULTS:
            break
    if faults:
        first_faults = islice(faults.items(), _MOST_FAULTS)
        raise InputError(*(_placed(fault, places) for fault, places in first_faults))


def check_inputs(study: Study) -> None:
    """Raise the first fault in the scenarios' keys, without searching for the plans."""
    scenarios = study.thinned(_MOST_CHECKED).scenarios()
    while batch := list(islice(scenarios, _BATCH)):
        keys = [scenario for scenario, _ in batch]
        answers = deadline.without_searching(partial(_all_answers, study, keys))
        for (scenario, origin), answer in zip(batch, answers, strict=True):
            if isinstance(answer, InputError) and not isinstance(answer, deadline.OutOfTimeError):
                raise answer.at(study.place_of(scenario, origin))


def _all_answers(study: Study, scenarios: list[Row]) -> list[Answer]:
    try:
        return list(answers_to(study.command, scenarios))
    except deadline.OutOfTimeError:  # in solving them together
        return [answer for keys in scenarios for answer in answers_to(study.command, [keys])]


def _placed(fault: str, places: list[str]) -> str:
    """The fault, led by the first place that has it."""
    if places[0] and len(places) > 1:
        return f"{places[0]} and others: {fault}"
    return prefixed(places[0], fault)


def _answers(study: Study) -> Iterator[tuple[Placed, Answer]]:
    """Here, until the sweep shows itself long enough for the other cores."""
    scenarios, size, processes = study.scenarios(), study.size, _processes(study)
    done, spent, slowest = 0, 0.0, 0.0
    while batch := list(islice(scenarios, _BATCH)):
        answers = answers_to(study.command, [scenario for scenario, _ in batch])
        for place, placed in enumerate(batch, 1):
            started = time.perf_counter()
            answer = next(answers)
            took = time.perf_counter() - started
            if took > slowest:  # which is left out, since it may have imported SciPy
                took, slowest = slowest, took
            done, spent = done + 1, spent + took
            yield placed, answer
            is_known = spent > _TIMED_FOR and done > 1 and processes > 1
            if (
                is_known
                and (each := spent / (done - 1)) > _SLOW_ROW
                and each * (size - done) > _WORTH_SPREADING
            ):
                from lifeplan.study import workers

                if pool := workers.pool_for(study, processes):
                    rest = chain(batch[place:], scenarios)
                    yield from workers.distribute(pool, processes, rest, max(1, int(_JOB / each)))
                    return
                processes = 1


def _processes(study: Study) -> int:
    """One for a sweep of data files, which would each be read once by every worker."""
    have_own_units = any(case.unit for case in study.axes.get("cases", ()))
    if study.size == 1 or study.files() or have_own_units:
        return 1
    if (stated := os.environ.get("LIFEPLAN_JOBS", "")).isdecimal():
        return min(int(stated), _LARGEST_POOL)
    if hasattr(os, "sched_getaffinity"):
        cores: int | None = len(os.sched_getaffinity(0))
    else:
        cores = os.cpu_count()
    return min(cores or 1, _MOST_WORKERS)
