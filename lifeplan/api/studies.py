"""Plan files and sweeps from Python, through the code that the command line uses."""

import os
import warnings
from collections.abc import Callable, Iterable, Mapping
from dataclasses import fields
from functools import partial
from importlib.util import find_spec
from itertools import groupby
from typing import Any

from lifeplan.api.arguments import in_python
from lifeplan.api.results import Result, class_for
from lifeplan.commands import CALCULATORS, load
from lifeplan.common.command import Command
from lifeplan.errors import InputError, LifeplanWarning, missing_extra
from lifeplan.inputs.kinds import File
from lifeplan.inputs.plan_file import NO_PLAN, read_plan
from lifeplan.study.checks import StudyCheck
from lifeplan.study.runner import solve_study
from lifeplan.study.scenarios import Study, build_study
from lifeplan.study.settings import canonical, unknown_key

_TO_THE_CALLER = 3  # frames, from `solved` through the public function


def run(plan: str | os.PathLike[str], **keys: object) -> list[Any]:
    """Solve a plan file, and return a result for each row of each of its tables.

    Keys override the file's, in each table that takes them. One that is None is left out.
    """
    document = read_plan(os.fspath(plan), CALCULATORS)
    if faults := document.faults_as_a_whole(CALCULATORS):
        raise InputError(*faults)
    commands = [load(name) for name in document.tables]
    for name in keys:
        if not any(_takes(command, name) for command in commands):
            raise InputError(unknown_key(commands[0], name))
    results = []
    for command in commands:
        own = {name: value for name, value in keys.items() if _takes(command, name)}
        results += solved(command, partial(build_study, command, document, own, as_flags=False))
    return results


def _takes(command: Command, name: str) -> bool:
    return canonical(name) in command.keys or name in ("unit", "title", "require")


def sweep(function: Callable[..., object], cases: object = None, **keys: object) -> list[Any]:
    """Solve every combination of the keys that are lists, for each of any cases.

    `function` is one of lifeplan's, such as `lifeplan.accept`. `cases` has a column for each key
    and a row for each case: a data frame, a dict of columns, a list of dicts or a file's path.
    """
    command = getattr(function, "command", None)
    if not isinstance(command, Command):
        raise TypeError("sweep() takes one of lifeplan's functions first, such as lifeplan.accept.")
    given = {name: value for name, value in keys.items() if value is not None}
    return solved(command, lambda: _swept(command, cases, given))


def _swept(command: Command, cases: object, keys: Mapping[str, object]) -> Study:
    if cases is None:
        return build_study(command, NO_PLAN, keys, as_flags=False)
    if isinstance(cases, list | tuple):
        plan = NO_PLAN._replace(tables={command.name: {"cases": list(cases)}})
        return build_study(command, plan, keys, as_flags=False)
    from lifeplan.study.cases import study_with_cases

    try:
        source = File().read(cases)
    except InputError as error:
        raise InputError(f"cases {error}") from None
    return study_with_cases(command, NO_PLAN, keys, source, as_flags=False)


def to_frame(results: Result | Iterable[Result]) -> Any:
    """Return a pandas data frame with a row for each result, and the columns of the CSV."""
    if find_spec("pandas") is None:
        raise missing_extra("to_frame", "pandas", "frame")
    import pandas

    rows = [results] if isinstance(results, Result) else list(results)
    kinds: list[Any] = list(dict.fromkeys(map(type, rows)))
    names = dict.fromkeys(column.name for kind in kinds for column in fields(kind))
    last = ("status", "note")
    columns = sorted(names, key=lambda name: name in last)
    return pandas.DataFrame({name: [vars(row).get(name) for row in rows] for name in columns})


def solved(command: Command, build: Callable[[], Study]) -> list[Any]:
    """Build a study and solve it. What the command line would warn of is a `LifeplanWarning`."""
    try:
        study = build()
        if study.faults:
            raise InputError(*study.faults)
        study.may_spawn = False
        check = StudyCheck(study)
        rows = list(check.watch(solve_study(study)))
    except InputError as error:
        raise InputError(*(in_python(fault, command) for fault in error.faults)) from None
    for message in (*check.open_reviews(), *check.warnings(), *check.broken_requirements()):
        warnings.warn(in_python(message, command), LifeplanWarning, _TO_THE_CALLER)
    result_class = class_for(command.row, study.columns)
    results = []
    for _, of_scenario in groupby(rows, key=lambda row: id(row.asked)):
        siblings = list(of_scenario)
        results += [result_class.of(study, row, siblings) for row in siblings]
    return results
