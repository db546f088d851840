"""How a command declares itself.

A command's result is a dataclass. Its fields, made by `key` and `column`, are the one source of
the plan keys, the flags, `--help`, the output columns, `init` and the reference page.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, fields
from functools import cached_property
from types import SimpleNamespace
from typing import TYPE_CHECKING, Any, Literal, NamedTuple

from lifeplan.errors import KeyMixError
from lifeplan.inputs.kinds import Kind
from lifeplan.wording import listed

if TYPE_CHECKING:
    from lifeplan.output.blocks import Block
    from lifeplan.output.report import Report

Style = Literal["number", "time", "money", "chance", "text"]
Answer = dict[str, Any]
Row = SimpleNamespace


class Entry(NamedTuple):
    """A key, which has a `kind`, or a column that only holds a result."""

    help: str
    style: Style = "number"
    kind: Kind | None = None
    default: Any = None
    sample: str | None = None  # a TOML value, for `init`
    stands_for: str | None = None  # the key that it is another way to give


def key(
    kind: Kind,
    help: str,
    sample: str | None = None,
    *,
    default: Any = None,
    style: Style = "number",
) -> Any:
    entry = Entry(help, "text" if kind.is_text else style, kind, default, sample)
    return field(default=default, metadata={"entry": entry})


def column(help: str, style: Style = "number") -> Any:
    return field(default=None, metadata={"entry": Entry(help, style)})


def last_column(help: str) -> Any:
    """Columns added since 0.1.0 come before these, and are keyword-only so that they move none."""
    return field(default=None, kw_only=False, metadata={"entry": Entry(help, "text")})


class Scenario:
    """One set of keys, as attributes. A key that was left out is its default, or None."""

    __slots__ = ("__dict__", "memo", "stated")

    def __init__(
        self, defaults: Mapping[str, Any], stated: dict[str, Any], memo: dict[Any, Any]
    ) -> None:
        self.__dict__ = {**defaults, **stated}
        self.stated = stated
        self.memo = memo  # shared by a whole sweep, for work such as reading a data file

    if TYPE_CHECKING:

        def __getattr__(self, name: str) -> Any: ...

    def given(self, *names: str) -> list[str]:
        return [name for name in names if name in self.stated]

    def need(self, *names: str, reason: str = "") -> None:
        missing = [name for name in names if name not in self.stated]
        if missing:
            verb = "are" if len(missing) > 1 else "is"
            raise KeyMixError(f"{listed(missing)} {verb} missing{reason and ': '}{reason}.")

    def refuse(self, *names: str, reason: str) -> None:
        if extra := self.given(*names):
            raise KeyMixError(f"Leave out {listed(extra)}: {reason}.")

    def one_of(self, *names: str) -> str | None:
        """Which of these rival keys was given, if any."""
        found = self.given(*names)
        if len(found) > 1:
            raise KeyMixError(f"Give only one of {listed(found)}.")
        return found[0] if found else None

    def changed(self, **values: Any) -> "Scenario":
        """A copy with these keys given, or with None left out."""
        stated = {name: v for name, v in {**self.stated, **values}.items() if v is not None}
        return Scenario({**vars(self), **values}, stated, self.memo)


class Solved(NamedTuple):
    scenario: Scenario
    row: Row


@dataclass(frozen=True)
class Command:
    name: str
    result: type
    solve: Callable[[Scenario], Answer | list[Answer]]
    view: Callable[["Report"], list["Block"]]
    combinations: tuple[str, ...]
    example: str  # a command line that runs as it is, in any folder
    # A feasible row as a table shows it: rounded to the safe side, and worked out for that.
    as_shown: Callable[["Report", Solved], Solved] | None = None
    starter: tuple[str, ...] = ()  # the keys that `init` sets
    extra_keys: Mapping[str, Entry] = field(default_factory=dict)  # keys that are not columns
    # Answers for as many of a sweep's scenarios as can be solved together; None for the rest.
    solve_many: Callable[[Sequence[Scenario]], list[Answer | None]] | None = None
    # Columns that depend on the values of one key: that key, and the columns for its values.
    more_columns: tuple[str, Callable[[Iterable[Any]], dict[str, Entry]]] | None = None
    # Flags that print other rows for the same keys: each one's help, and the command it runs.
    variants: Mapping[str, tuple[str, "Command"]] = field(default_factory=dict)

    @cached_property
    def columns(self) -> dict[str, Entry]:
        return {item.name: item.metadata["entry"] for item in fields(self.result)}

    @cached_property
    def keys(self) -> dict[str, Entry]:
        own = {name: entry for name, entry in self.columns.items() if entry.kind}
        return {**own, **self.extra_keys}

    @cached_property
    def defaults(self) -> dict[str, Any]:
        own = {name: entry.default for name, entry in self.keys.items() if not entry.stands_for}
        return own | {"unit": None}

    def columns_with(self, values_of: Callable[[str], Iterable[Any]]) -> dict[str, Entry]:
        """All the columns of a sweep, with status and note still last."""
        if self.more_columns is None:
            return self.columns
        name, build = self.more_columns
        *first, status, note = self.columns.items()
        return dict([*first, *build(values_of(name)).items(), status, note])
