"""The commands. Each is a module here and a line below, so that `--help` imports none of them."""

from __future__ import annotations

from importlib import import_module
from types import ModuleType
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from lifeplan.study.declaration import Command

# Each of these modules has a COMMAND.
CALCULATORS = {
    "demonstrate": "Show a requirement at a confidence level.",
    "accept": "Fixed test that tells a good mean life from a bad one.",
    "sequential": "Accept or reject as the failures come in.",
    "optimize": "Cheapest test that estimates the mean life.",
    "survival": "Cheapest test that estimates a mission's reliability.",
    "grouped": "Cheapest test whose failures are found at inspections.",
    "replacement": "Replace failed items, or not?",
    "bayes": "Bayesian analysis of a hybrid test.",
    "estimate": "The mean life from test data.",
}
# Each of these has a click command, cli.
TOOLS = {
    "check": "Solve plans and test their require lines, for CI.",
    "simulate": "Run solved plans on random lifetimes.",
    "init": "Print a commented plan to start from.",
}


def module_of(name: str) -> ModuleType:
    return import_module(f"{__name__}.{name}")


def load(name: str) -> Command:
    command: Command = module_of(name).COMMAND
    return command
