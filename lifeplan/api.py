"""The commands as Python functions, made from their declarations. __init__.pyi has their types."""

import inspect
from collections.abc import Callable, Mapping
from dataclasses import field, fields, make_dataclass
from functools import cache
from typing import Any

from lifeplan.commands import CALCULATORS, load, public_names
from lifeplan.common.command import Command
from lifeplan.errors import InputError
from lifeplan.study.runner import solve_study
from lifeplan.study.scenarios import Study
from lifeplan.study.settings import read_settings


def public(name: str) -> Any:
    """A function or a result class."""
    owner = next(command for command in CALCULATORS if name in public_names(command))
    commands = functions_of(owner)
    if name in commands:
        return _function(name, commands[name])
    return next(command.result for command in commands.values() if command.result.__name__ == name)


def functions_of(name: str) -> dict[str, Command]:
    command = load(name)
    return {name: command} | {f"{name}_{flag}": v for flag, (_, v) in command.variants.items()}


def _function(name: str, command: Command) -> Callable[..., Any]:
    def function(**keys: object) -> Any:
        results = _solve(command, keys)
        return results if command.row_names else results[0]

    helps = {key: entry.help for key, entry in command.keys.items()} | {"unit": "the unit of time"}
    arguments = "\n".join(f"    {key}: {text}" for key, text in helps.items())
    function.__name__ = function.__qualname__ = name
    function.__module__ = "lifeplan"
    function.__doc__ = (
        f"{inspect.getdoc(command.result)}\n\n{inspect.cleandoc(command.python_example)}\n\n"
        f"Keys (one that is None is left out):\n{arguments}"
    )
    result: Any = command.result
    vars(function)["__signature__"] = inspect.Signature(
        [inspect.Parameter(key, inspect.Parameter.KEYWORD_ONLY, default=None) for key in helps],
        return_annotation=list[result] if command.row_names else result,
    )
    return function


def _solve(command: Command, keys: Mapping[str, object]) -> list[Any]:
    """One scenario from Python, as the command's frozen dataclasses."""
    given = {name: value for name, value in keys.items() if value is not None}
    unit = given.pop("unit", None)
    settings = read_settings(command, given)
    if swept := [name for name, sweep in settings.items() if sweep.size > 1]:
        raise InputError(f"{swept[0]} has several values. Call {command.name} once for each.")
    fixed = {name: next(sweep.values()) for name, sweep in settings.items()}
    study = Study(command, unit=None if unit is None else str(unit), fixed=fixed)
    return [
        _result(command.result, {name: getattr(solved.row, name) for name in study.columns})
        for solved in solve_study(study)
    ]


def _result(declared: type, values: dict[str, Any]) -> Any:
    return _result_class(declared, tuple(values))(**values)


@cache
def _result_class(declared: type, columns: tuple[str, ...]) -> type:
    """The declared class, or a subclass of it that has this scenario's further columns."""
    own = {item.name for item in fields(declared)}
    if own == set(columns):
        return declared
    further = [(name, float, field(default=None)) for name in columns if name not in own]
    wider: Any = make_dataclass(declared.__name__, further, bases=(declared,), frozen=True)
    wider.__dataclass_fields__ = {name: wider.__dataclass_fields__[name] for name in columns}
    # pickle cannot find this class by its name, and a pool of processes needs to send it back.
    wider.__reduce__ = lambda self: (_result, (declared, {n: getattr(self, n) for n in columns}))
    return wider  # type: ignore[no-any-return]
