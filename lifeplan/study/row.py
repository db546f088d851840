"""One scenario's keys and, once it is solved, its columns.

A command declares each once, as a typed attribute of its own subclass of `Row`. The flags, the
help, `init`, the schema, the reference page and the public result classes are made from that.
"""

from collections.abc import Mapping
from types import MappingProxyType
from typing import Any, ClassVar, Literal, NamedTuple, NewType, TypeVar

from lifeplan.errors import KeyMixError
from lifeplan.inputs.kinds import TEXT, Kind
from lifeplan.inputs.legs import Leg
from lifeplan.study.notes import Review
from lifeplan.wording import advice_only, listed, prefixed

Style = Literal["number", "time", "money", "chance", "text"]
Section = Literal["question", "results", "prior", "test", "stress", "costs", "file"]
# That of a key or a column. scripts/mypy_names.py has mypy check each one that is spelt out.
Name = NewType("Name", str)
R = TypeVar("R", bound="Row")
_Value = TypeVar("_Value")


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
    rounding: Literal["up", "down"] | None = None  # for display; otherwise it is to the nearest
    defines_test: bool = False  # whether a worksheet for another value is for another test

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
    stands_for: str | None = None,
    defines_test: bool = False,
) -> Any:
    """Declare a key. `label` is for where the help would not read on its own beside a result."""
    entry = Entry(help, style or kind.style, kind, default, sample, stands_for, section, label)
    return entry._replace(defines_test=defines_test)


def column(
    label: str,
    style: Style = "number",
    *,
    rounding: Literal["up", "down"] | None = None,
    defines_test: bool = False,
) -> Any:
    """Declare a result. `rounding` is its safe side, such as down for a lower limit."""
    return Entry(label, style, rounding=rounding, defines_test=defines_test)


def known(value: _Value | None) -> _Value:
    """A value that an earlier check, or the solver, has made sure of."""
    assert value is not None
    return value


class Row:
    """A key that was left out is its default, or None. So is a column that was not found."""

    # The columns in order, less unit, status and note, which come last. A new one goes at the end.
    COLUMNS: ClassVar[str] = ""
    # The first and the last of those that the public result class takes by position.
    POSITIONAL: ClassVar[tuple[str, str] | None] = None
    entries: ClassVar[dict[str, Entry]] = {
        "label": key(TEXT, "a name for the row", '"first try"'),
        "unit": column("the unit of time, or of the measurements", "text", defines_test=True),
        "status": column("ok or infeasible", "text"),
        "note": column("why a row is infeasible, or a warning", "text"),
    }

    label: str | None = None
    status: str = "ok"
    note: str | None = None
    unit: str | None = None
    unit_is_implied = False  # by the times' own units, and not given
    document: Mapping[str, str] = MappingProxyType({})  # the plan's free text
    own_words: frozenset[str] = frozenset()  # the lines of the plan that a worksheet prints
    review: Review | None = None  # of an accept, unless that is plain
    implied: frozenset[str] = frozenset()  # the keys in `stated` that the user did not give
    legs: tuple[Leg, ...] = ()  # of the programme, if the plan is one
    table_name = ""  # of its command's table in the plan
    is_in_sweep = False  # of so many rows that a costly note is left out
    # A solver adds to `notes`, which are then sorted into `note` and the next three.
    notes: list[str]
    table_notes: tuple[str, ...] = ()
    remarks: tuple[str, ...] = ()
    cautions: tuple[str, ...] = ()
    _asked: Any = None
    _declared: ClassVar[dict[str, Entry]]

    def __init_subclass__(cls) -> None:
        declared = {name: entry for name, entry in vars(cls).items() if isinstance(entry, Entry)}
        cls._declared = declared
        for name, entry in declared.items():
            setattr(cls, name, entry.default)
        cls.entries = dict(Row.entries)
        for base in reversed(cls.__mro__):
            cls.entries |= vars(base).get("_declared", {})

    def __init__(self, stated: dict[str, Any], shared: Mapping[str, Any]) -> None:
        """Hold one scenario's keys.

        `shared` is the same for a whole sweep: its unit, and its `memo`.
        """
        self.stated: dict[str, Any]
        self.memo: dict[Any, Any]  # for work such as reading a data file
        self.__dict__ = {**shared, **stated, "stated": stated}

    @property
    def asked(self: R) -> R:
        """The keys as they were before the row was solved."""
        return self._asked or self

    def copy(self: R) -> R:
        """A row for a solver to fill in."""
        row = object.__new__(type(self))
        row.__dict__ = {"_asked": self, **vars(self), "notes": list(vars(self).get("notes", ()))}
        return row

    def changed(self: R, **keys: Any) -> R:
        """The same question with these keys given, or with None left out."""
        row = object.__new__(type(self))
        stated = {name: v for name, v in (self.stated | keys).items() if v is not None}
        row.__dict__ = {**vars(self.asked), **keys, "stated": stated}
        return row

    def with_implied_keys(self: R) -> R:
        """Return the same question, with the keys added that its other keys stand for."""
        return self

    def implying(self: R, **keys: Any) -> R:
        """Return the same question with these keys added, which are not shown as given."""
        row = self.changed(**keys)
        row.implied = self.implied | (keys.keys() - self.stated.keys())
        return row

    def answer_to(self: R, keys: R) -> None:
        """Present a row that was solved with further keys as the answer to these alone."""
        self.stated, self._asked = keys.stated, keys

    @classmethod
    def name(cls, name: str) -> Name:
        """Check, through mypy, that the row has a key or a column of this name."""
        return Name(name)

    @classmethod
    def names(cls, *names: str) -> list[Name]:
        """Check several names in the same way."""
        return list(map(Name, names))

    @classmethod
    def headings(cls, **headings: str) -> dict[Name, str]:
        """Columns, each with its heading in a table."""
        return {Name(name): heading for name, heading in headings.items()}

    @property
    def leg(self) -> Leg | None:
        """Return the leg of the programme that this row is, if it is one."""
        own = (leg for leg in self.legs if leg.table == self.table_name)
        return next((leg for leg in own if leg.case in (None, self.label)), None)

    def mark_infeasible(self, reason: str) -> None:
        """Record that no plan meets these keys, and why."""
        self.status = "infeasible"
        self.note, self.table_notes = reason, (reason,)

    def given(self, *names: str) -> list[str]:
        """List those of these keys that the user gave."""
        return [name for name in names if name in self.stated]

    def need(self, *names: str, reason: str = "") -> None:
        """Refuse the question unless all these keys are given."""
        missing = [name for name in names if name not in self.stated]
        if missing:
            verb = "are" if len(missing) > 1 else "is"
            raise KeyMixError(prefixed(f"{listed(missing)} {verb} missing", reason) + ".")

    def refuse(self, *names: str, reason: str) -> None:
        """Refuse the question if any of these keys is given."""
        if extra := self.given(*names):
            raise KeyMixError(f"Leave out {listed(extra)}: {reason}.")

    def unused(self, *names: str, reason: str) -> list[str]:
        """A note, if any of these keys is given, that it has no effect."""
        found = [name for name in self.given(*names) if self.stated[name]]
        verb = "are" if len(found) > 1 else "is"
        if not found:
            return []
        return [advice_only(f"{listed(found)} {verb} not used: {reason}.")]

    def one_of(self, *names: str) -> str | None:
        """Which of these rival keys was given, if any."""
        found = self.given(*names)
        if len(found) > 1:
            raise KeyMixError(f"Give only one of {listed(found)}.")
        return found[0] if found else None
