"""The stub that editors read, from the declarations. `python -m scripts.stub` writes it."""

import dataclasses
import inspect
from pathlib import Path
from typing import get_type_hints

import lifeplan
from lifeplan.api.functions import functions_of
from lifeplan.api.results import result_name
from lifeplan.commands import CALCULATORS
from lifeplan.inputs import kinds
from lifeplan.study.settings import aliases_of

PATH = Path(lifeplan.__file__).with_suffix(".pyi")
_STUB = '''\
"""The public names. Made from the declarations by `python -m scripts.stub`."""

from abc import ABC
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from os import PathLike
from typing import Any, SupportsFloat, TypeAlias, TypedDict, TypeVar, overload

from typing_extensions import Unpack

from lifeplan.api.results import Result as _Result
from lifeplan.errors import InputError as InputError
from lifeplan.errors import LifeplanError as LifeplanError
from lifeplan.errors import LifeplanWarning as LifeplanWarning

_Number: TypeAlias = SupportsFloat | str | None
_List: TypeAlias = Iterable[SupportsFloat | str] | _Number
_R = TypeVar("_R", bound=_Result)
_DEFAULT: Any

__version__: str
__all__ = [
{names}]

def run(plan: str | PathLike[str], **keys: object) -> list[Any]:
    """Solve a plan file. Keys override the file's."""

@overload
def sweep(function: Callable[..., _R], cases: object = None, **keys: object) -> list[_R]:
    """Solve every combination of the keys that are lists, for each of any cases."""

@overload
def sweep(function: Callable[..., list[_R]], cases: object = None, **keys: object) -> list[_R]: ...
def to_frame(results: _Result | Iterable[_Result]) -> Any:
    """Return a pandas data frame with the columns of the CSV."""
{functions}'''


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


def _keys(command):
    """A TypedDict of the keys that the function takes by name."""
    lines = [
        f"    {spelling}: {_argument(entry.kind)}\n"
        for name, entry in command.keys.items()
        if name != command.argument
        for spelling in (name, *aliases_of(name))
    ]
    head = f"\nclass _{command.row.__name__}Keys(TypedDict, total=False):\n"
    lines += ["    life: _Result | None\n"] if command.takes_a_fit else []
    return head + "".join(lines) + "    unit: str | None\n"


def _declarations(name, command):
    result, row = result_name(command.row), command.row.__name__
    types = get_type_hints(command.row)
    columns = "".join(
        f"    {column.name}: {_type_name(types[column.name])} = {_default(column)}\n"
        for column in dataclasses.fields(getattr(lifeplan, result))
    )
    if command.more_columns:
        columns += "    def __getattr__(self, name: str) -> float | None: ...\n"
    returned = f"list[{result}]" if command.row_names else result
    if command.lists_only_with:  # Any spares every caller a check that only some of them need
        returned = f"{result} | Any"
    first = f"{command.argument}: object = None, " if command.argument else ""
    return (
        f"{_keys(command)}\n@dataclass(frozen=True)\nclass {result}(_Result, ABC):\n{columns}"
        f"\ndef {name}({first}**keys: Unpack[_{row}Keys]) -> {returned}:\n"
        f'    """{inspect.getdoc(command.row).splitlines()[0]}"""\n'
    )


def _type_name(kind):
    return kind.__name__ if kind in (str, int, float, bool) else str(kind)


def _default(column):
    return "field(default=_DEFAULT, kw_only=True)" if column.kw_only else "..."


def stub():
    commands = {name: c for owner in CALCULATORS for name, c in functions_of(owner).items()}
    return _STUB.format(
        names="".join(f'    "{name}",\n' for name in lifeplan.__all__),
        functions="".join(_declarations(name, command) for name, command in commands.items()),
    )


if __name__ == "__main__":
    PATH.write_text(stub(), "utf-8")
