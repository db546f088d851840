"""The types that follow from the declarations. `python -m tests.typed` writes them.

Each command gets a `typed` module, through which mypy checks its keys and columns, and the package
gets the stub that editors read. test_types.py holds them to the declarations.
"""

import dataclasses
import inspect
import subprocess
import sys
import textwrap
import types

import lifeplan
from lifeplan.api import functions_of
from lifeplan.commands import CALCULATORS
from lifeplan.inputs import kinds
from lifeplan.study.settings import aliases_of
from tests.helpers import ROOT

_MADE = "Made from the declarations by `python -m tests.typed`."
_MODULE = """\
from typing import TYPE_CHECKING, Literal, TypeAlias, TypedDict

from lifeplan.output import report
from lifeplan.simulation import experiment
from lifeplan.study import rounding, scenario
from lifeplan.study.scenario import MaybeNone

if TYPE_CHECKING:
    from typing_extensions import Unpack

# fmt: off
Name = Literal[
{names}
]
# fmt: on


class _Given:
{keys}


class Keys(_Given, scenario.Scenario[Name]):
    if TYPE_CHECKING:

        def changed(self, **values: "Unpack[Answer]") -> "Keys": ...  # type: ignore[override]


class Row(_Given, scenario.Row):
{columns}


class Answer(TypedDict, total=False):
{answers}
    unit: str | MaybeNone
    note: list[str]


Solved: TypeAlias = scenario.Solved[Keys, Row]
Report: TypeAlias = report.Report[Solved, Name]
Draft: TypeAlias = rounding.Draft[Keys, Row, Name, Answer]
Claim: TypeAlias = experiment.Claim[Name]
"""
_STUB = """\
from collections.abc import Iterable
from typing import SupportsFloat, TypeAlias

{imports}
from lifeplan.errors import InputError as InputError
from lifeplan.errors import LifeplanError as LifeplanError

_Number: TypeAlias = SupportsFloat | str | None
_List: TypeAlias = Iterable[SupportsFloat | str] | _Number

__version__: str
__all__ = [
{names}]
{functions}"""


def _type_of(field):
    members = field.type.__args__ if isinstance(field.type, types.UnionType) else [field.type]
    return " | ".join(member.__name__ for member in members if member is not type(None))


def module(name):
    commands = functions_of(name).values()
    keys = {
        key: entry.kind.holds
        for command in commands
        for key, entry in command.keys.items()
        if not entry.stands_for
    }
    columns = {
        field.name: _type_of(field)
        for command in commands
        for field in dataclasses.fields(command.result)
        if field.name not in {*keys, "status", "note"}
    }

    def lines(typed):
        return "\n".join(f"    {key}: {kind} | MaybeNone" for key, kind in typed.items())

    names = " ".join(f'"{key}",' for key in [*keys, *columns, "status", "note"])
    body = _MODULE.format(
        names=textwrap.fill(names, 100, initial_indent="    ", subsequent_indent="    "),
        keys=lines(keys),
        columns=lines(columns),
        answers=lines(keys | columns),
    )
    return f'"""The names of `{name}`, for mypy. {_MADE}"""\n\n{body}'


def _argument(kind):
    for family, taken in (
        (kinds.Number, "_Number"),
        (kinds.ListOf, "_List"),
        (kinds.Switch, "bool | str | None"),
        (kinds.File, "object"),
        (kinds.Text, "str | float | None"),
    ):
        if isinstance(kind, family):
            return taken
    return "str | None"


def stub():
    imports, functions = [], ""
    for owner in CALCULATORS:
        for name, command in functions_of(owner).items():
            result = command.result.__name__
            imports.append(f"from {command.result.__module__} import {result} as {result}")
            arguments = "".join(
                f"    {spelling}: {_argument(entry.kind)} = None,\n"
                for key, entry in command.keys.items()
                for spelling in (key, *aliases_of(key))
            )
            returned = f"list[{result}]" if command.row_names else result
            functions += (
                f"\ndef {name}(\n    *,\n{arguments}    unit: str | None = None,\n) -> {returned}:\n"
                f'    """{inspect.getdoc(command.result).splitlines()[0]}"""\n'
            )
    names = "".join(f'    "{name}",\n' for name in lifeplan.__all__)
    body = _STUB.format(imports="\n".join(sorted(imports)), names=names, functions=functions)
    return f'"""The public names. {_MADE}"""\n\n{body}'


def path_of(name):
    return ROOT / "lifeplan" / "commands" / name / "typed.py"


def files():
    modules = {path_of(name): module(name) for name in CALCULATORS}
    return modules | {ROOT / "lifeplan" / "__init__.pyi": stub()}


if __name__ == "__main__":
    if missing := [name for name in CALCULATORS if not path_of(name).exists()]:
        # A new command cannot be imported until its typed module can, so it starts with a blank.
        for name in missing:
            blank = "Answer = Claim = Draft = Keys = Name = Report = Row = Solved = dict\n"
            path_of(name).write_text(blank)
        sys.exit(subprocess.call([sys.executable, "-m", "tests.typed"]))
    for path, text in files().items():
        path.write_text(text, "utf-8")
