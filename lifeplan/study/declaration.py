"""How a calculation declares itself.

Its result is a dataclass. The fields, made by `key` and `column`, are the one source of the plan
keys, the flags, `--help`, the output columns, `init`, the schema, the types and the reference page.
"""

import inspect
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import Field, dataclass, field, fields
from functools import cached_property
from typing import Any, Literal, NamedTuple, TypeVar

from lifeplan.inputs.kinds import Kind

Style = Literal["number", "time", "money", "chance", "text"]
Section = Literal["question", "prior", "test", "stress", "costs", "file"]


class Entry(NamedTuple):
    """A key, which has a `kind`, or a column that only holds a result."""

    help: str
    style: Style = "number"
    kind: Kind | None = None
    default: Any = None
    sample: str | None = None  # a TOML value, for `init`
    stands_for: str | None = None  # the key that it is another way to give
    section: Section = "question"  # of `--help`
    own_label: str = ""

    @property
    def label(self) -> str:
        """What stands beside its value as a result."""
        return self.own_label or self.help


def key(
    kind: Kind,
    help: str,
    sample: str | None = None,
    *,
    default: Any = None,
    style: Style | None = None,
    section: Section = "question",
    label: str = "",
) -> Any:
    """`label` is for where the help would not read on its own beside a result."""
    entry = Entry(help, style or kind.style, kind, default, sample, None, section, label)
    return field(default=default, metadata={"entry": entry})


def column(label: str, style: Style = "number") -> Any:
    return field(default=None, metadata={"entry": Entry(label, style)})


def last_column(label: str) -> Any:
    """Columns added since 0.1.0 come before these, and are keyword-only so that they move none."""
    return field(default=None, kw_only=False, metadata={"entry": Entry(label, "text")})


_Result = TypeVar("_Result", bound=type)


def shared_fields_in_place(result: _Result) -> _Result:
    """Put the fields of a result's base classes after the columns of 0.1.0, not before them."""
    declared: dict[str, Field[Any]] = vars(result)["__dataclass_fields__"]
    own = inspect.get_annotations(result)

    def place(name: str) -> int:
        if name in ("status", "note"):
            return 3
        if name not in own:
            return 1
        return 2 if declared[name].kw_only else 0

    for name in sorted(declared, key=place):
        declared[name] = declared.pop(name)
    return result


@dataclass(frozen=True, kw_only=True)
class Calculation:
    """From a scenario's keys to an answer, or a list of them: a dict of the columns it found."""

    name: str
    result: type
    solve: Callable[[Any], Any]
    combinations: tuple[str, ...]
    extra_keys: Mapping[str, Entry] = field(default_factory=dict)  # keys that are not columns
    hints: Mapping[str, str] = field(default_factory=dict)  # for names that users try in vain
    # If a scenario gives several rows, the columns that tell them apart.
    row_names: tuple[str, ...] = ()
    # Answers for as many of a sweep's scenarios as can be solved together; None for the rest.
    solve_many: Callable[[Sequence[Any]], list[Any]] | None = None
    # Columns that depend on the values of one key: that key, and the columns for its values.
    more_columns: tuple[str, Callable[[Iterable[Any]], dict[str, Entry]]] | None = None

    @cached_property
    def columns(self) -> dict[str, Entry]:
        return {item.name: item.metadata["entry"] for item in fields(self.result)}

    @cached_property
    def keys(self) -> dict[str, Entry]:
        own = {name: entry for name, entry in self.columns.items() if entry.kind}
        return {**own, **self.extra_keys}

    @cached_property
    def defaults(self) -> dict[str, Any]:
        return {name: entry.default for name, entry in self.keys.items() if not entry.stands_for}

    def columns_with(self, values_of: Callable[[str], Iterable[Any]]) -> dict[str, Entry]:
        """All the columns of a sweep. The further ones keep the place that they had in 0.1.0."""
        if self.more_columns is None:
            return self.columns
        name, build = self.more_columns
        entries = list(self.columns.items())
        place = sum(not item.kw_only for item in fields(self.result)) - 2
        return dict([*entries[:place], *build(values_of(name)).items(), *entries[place:]])
