"""A function for each command, which solves one scenario."""

import inspect
from collections.abc import Callable, Mapping
from typing import Any

from lifeplan.api import studies
from lifeplan.api.results import class_for, fit_behind, result_name
from lifeplan.commands import CALCULATORS, load, public_names
from lifeplan.common.command import Command
from lifeplan.errors import InputError
from lifeplan.study.scenarios import Study
from lifeplan.study.settings import aliases_of, read_settings


def public(name: str) -> Any:
    """Return a function or a result class, by its public name."""
    owner = next((command for command in CALCULATORS if name in public_names(command)), None)
    if owner is None:
        return getattr(studies, name)
    commands = functions_of(owner)
    if name in commands:
        return _function(name, commands[name])
    command = next(command for command in commands.values() if result_name(command.row) == name)
    return class_for(command.row, command.columns)


def functions_of(name: str) -> dict[str, Command]:
    """Return a command and its variants, by the names of their Python functions."""
    command = load(name)
    return {name: command} | {f"{name}_{flag}": v for flag, (_, v) in command.variants.items()}


def _function(name: str, command: Command) -> Callable[..., Any]:
    first = [command.argument] if command.argument else []

    def function(*arguments: object, **keys: object) -> Any:
        by_position = dict(zip(first, arguments, strict=False))
        if len(arguments) > len(first) or by_position.keys() & keys.keys():
            besides = f" but {first[0]}" if first else ""
            raise TypeError(f"{name}() takes each key once, and all{besides} by name.")
        results = studies.solved(command, lambda: _one_scenario(command, by_position | keys))
        is_single = command.lists_only_with and not keys.get(command.lists_only_with)
        return results if command.row_names and not is_single else results[0]

    helps = {key: entry.help for key, entry in command.keys.items()} | {"unit": "the unit of time"}
    if command.takes_a_fit:
        helps["life"] = "a result of estimate, whose fit is used with its uncertainty"
    arguments = "\n".join(f"    {key}: {text}" for key, text in helps.items())
    function.__name__ = function.__qualname__ = name
    function.__module__ = "lifeplan"
    function.__doc__ = (
        f"{inspect.getdoc(command.row)}\n\n{inspect.cleandoc(command.python_example)}\n\n"
        f"Keys (one that is None is left out):\n{arguments}"
    )
    by_name = [key for key in helps if key not in first]
    by_name += [alias for key in helps for alias in aliases_of(key)]
    parameter = inspect.Parameter
    parameters = [parameter(key, parameter.POSITIONAL_OR_KEYWORD, default=None) for key in first]
    parameters += [parameter(key, parameter.KEYWORD_ONLY, default=None) for key in by_name]
    result: Any = class_for(command.row, command.columns)
    returned = list[result] if command.row_names else result
    if command.lists_only_with:
        returned = result | returned
    vars(function)["__signature__"] = inspect.Signature(parameters, return_annotation=returned)
    vars(function)["command"] = command  # for `sweep`
    return function


def _one_scenario(command: Command, keys: Mapping[str, object]) -> Study:
    given = {name: value for name, value in keys.items() if value is not None}
    unit = given.pop("unit", None)
    objects = {}
    if command.takes_a_fit and "life" in given:
        fit = fit_behind(given.pop("life"))
        of_fit, objects["life"] = fit.forecast_keys()
        if clash := given.keys() & {*of_fit, "theta", "fit", "scale", "median", "shape", "sigma"}:
            raise InputError(f"Leave out {min(clash)}: life gives that.")
        if unit and fit.unit and unit != fit.unit:
            raise InputError(f"unit is {unit}, but life is in {fit.unit}. Leave unit out.")
        given, unit = given | of_fit, unit or fit.unit
    settings = read_settings(command, given)
    if swept := [name for name, sweep in settings.items() if sweep.size > 1]:
        raise InputError(
            f"{swept[0]} has several values. Call {command.name} once for each, or use "
            "lifeplan.sweep."
        )
    fixed = {name: next(sweep.values()) for name, sweep in settings.items()}
    return Study(command, unit=None if unit is None else str(unit), fixed=fixed, objects=objects)
