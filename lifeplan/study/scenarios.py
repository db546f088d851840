"""One command's whole job: the plan's table, the flags and the cases, crossed into scenarios."""

import copy
import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property, partial
from itertools import product
from typing import Any, NamedTuple

from lifeplan import limits
from lifeplan.errors import InputError
from lifeplan.inputs.kinds import TEXT, File, ListOf, Timed
from lifeplan.inputs.plan_file import NO_PLAN, Plan
from lifeplan.inputs.sweeps import Sweep
from lifeplan.study import times
from lifeplan.study.declaration import Calculation
from lifeplan.study.numbers import value_text
from lifeplan.study.requirements import Requirement, read_requirements
from lifeplan.study.row import Entry, Name, Row
from lifeplan.study.settings import read_settings, target_of

FEW_ROWS = 3  # that can each have notes of their own
_SHORT_AXIS = 30  # values, which may well have been typed one by one
Placed = tuple[Row, str]  # with where its case was written


class Case(NamedTuple):
    """Values that change together, and where they were written."""

    values: dict[str, Any]
    origin: str
    unit: str | None = None  # if it has its own


@dataclass
class Study:
    """One command's keys, as values that are fixed and axes that are swept."""

    command: Calculation
    place: str = ""  # the file and table, for messages
    title: str | None = None
    unit: str | None = None
    fixed: dict[str, Any] = field(default_factory=dict)
    axes: dict[str, list[Any]] = field(default_factory=dict)  # slowest first; "cases" among them
    requirements: list[Requirement] = field(default_factory=list)
    faults: tuple[str, ...] = ()  # in require lines, which do not stop the rows from being solved
    remarks: list[str] = field(default_factory=list)  # how the input was taken
    unit_is_implied: bool = False  # by the times' own units, and not given
    plan: Plan = NO_PLAN  # that it was built from
    may_spawn: bool = True  # a worker that is not forked would run a Python caller's script again
    objects: Mapping[str, Any] = field(default_factory=dict)  # from Python, that no key can hold
    columns: dict[str, Entry] = field(init=False)

    def __post_init__(self) -> None:
        try:
            self._convert_times()
        except InputError as error:
            raise error.at(self.place) from None
        self.columns = self.command.columns_with(self.values_of)

    def _convert_times(self) -> None:
        if any(case.unit for case in self.axes.get("cases", ())):
            self._convert_each_case()
            return
        cases = [case.values for case in self.axes.get("cases", ())]
        given = set(self.fixed).union(self.axes, *cases)
        kinds = {name: e.kind for name, e in self.command.keys.items() if name in given}
        found = {name: list(self.values_of(name)) for name in kinds if times.is_time(kinds[name])}
        for name, values in found.items():
            if isinstance(kinds[name], ListOf):
                found[name] = list(times.flattened(values))
            else:
                found[name] = values
        timed = [name for name, values in found.items() if Timed in set(map(type, values))]
        if not timed:
            return
        if not self.unit:
            self.unit, self.unit_is_implied = times.common_unit(found)
        if self.unit_is_implied:
            if "cost_time" in given:
                per = f", and cost_time is for one of those {self.unit}"
            else:
                per = ""
            self.remarks.append(f"Times are in {self.unit}{per}.")
        for name in timed:
            if name in self.axes:
                self.axes[name] = [times.converted(name, v, self.unit) for v in self.axes[name]]
            for keys in (self.fixed, *cases):
                if name in keys:
                    keys[name] = times.converted(name, keys[name], self.unit)

    def _convert_each_case(self) -> None:
        """Bring each case's times, and those that it takes from the table, to its own unit."""
        for name in self.axes.keys() - {"cases"}:
            if times.is_time(self.command.keys[name].kind):
                raise InputError(f"{name} cannot be swept over cases that have their own units.")
        shared = {n: v for n, v in self.fixed.items() if times.is_time(self.command.keys[n].kind)}
        self.fixed = {name: value for name, value in self.fixed.items() if name not in shared}
        for place, case in enumerate(self.axes["cases"]):
            name = case.values.get("label") or f"case {place + 1}"
            own = Study(self.command, name, unit=case.unit or self.unit, fixed=shared | case.values)
            self.axes["cases"][place] = Case(own.fixed, case.origin, own.unit)
        self.unit = None

    def of_one(self, row: Row) -> "Study":
        """Return the study that has only this row's scenario, in the row's own unit."""
        keys = row.asked
        given = {name: value for name, value in keys.stated.items() if name not in keys.implied}
        study = copy.copy(self)
        study.fixed, study.axes, study.unit = given, {}, keys.unit
        return study

    @property
    def size(self) -> int:
        """Count the scenarios."""
        return math.prod(map(len, self.axes.values()))

    @cached_property
    def entries(self) -> dict[str, Entry]:
        """The columns, and the other keys that make up the question."""
        keys = self.command.keys.items()
        return self.columns | {
            n: e for n, e in keys if e.section != "file" and n not in self.columns
        }

    @cached_property
    def rounded(self) -> dict[str, list[Name]]:
        """The columns that are declared to be rounded up, and those to be rounded down."""
        found: dict[str, list[Name]] = {"up": [], "down": []}
        for name, entry in self.columns.items():
            if entry.rounding:
                found[entry.rounding].append(Name(name))
        return found

    @property
    def shared(self) -> dict[str, Any]:
        """What all its rows have in common, besides the keys."""
        further = dict.fromkeys(self.columns.keys() - self.command.columns.keys())
        units = {"unit": self.unit, "unit_is_implied": self.unit_is_implied}
        context: dict[str, Any] = {
            "is_in_sweep": self.size > FEW_ROWS,
            "document": self.plan.document,
        }
        context |= {"legs": self.plan.legs, "table_name": self.command.name}
        own_words = frozenset(self.plan.worksheet_lines(self.command.heading))
        return further | units | context | {"own_words": own_words, "memo": {}, **self.objects}

    def values_of(self, name: str) -> Iterator[Any]:
        """Every value that a key takes."""
        if name in self.fixed:
            yield self.fixed[name]
        yield from self.axes.get(name, ())
        yield from (case.values[name] for case in self.axes.get("cases", ()) if name in case.values)

    def files(self) -> list[str]:
        """The files that its keys name."""
        names = [name for name, entry in self.command.keys.items() if isinstance(entry.kind, File)]
        return [path for name in names for path in self.values_of(name)]

    def scenarios(self) -> Iterator[Placed]:
        """Give a row of keys for each combination of the axes."""
        shared, names = self.shared, list(self.axes)
        swept = [name for name in names if name != "cases"]
        for picks in product(*self.axes.values()):
            stated = self.fixed | dict(zip(names, picks, strict=True))
            values, origin, unit = stated.pop("cases", ({}, "", None))
            # A case that sets a swept key runs once, not once for each value that it overrides.
            if swept and any(
                name in values and stated[name] != self.axes[name][0] for name in swept
            ):
                continue
            stated.update(values)
            yield self.command.row(stated, shared | {"unit": unit} if unit else shared), origin

    def thinned(self, most: int) -> "Study":
        """Return a sweep of about `most` scenarios, with every case and the ends of every range.

        A fault between two keys is nearly always that one is too large, which shows at an end.
        """
        study = copy.copy(self)
        study.axes = axes = dict(self.axes)
        while study.size > most:
            long = [name for name in axes if name != "cases" and len(axes[name]) > _SHORT_AXIS]
            if not long:
                break
            name = max(long, key=lambda name: len(axes[name]))
            axes[name] = [*axes[name][:-1:2], axes[name][-1]]
        return study

    def describe(self, scenario: Row) -> str:
        """What sets this scenario apart from the others."""
        parts = [scenario.label] if scenario.label else []
        parts += [
            f"{name} = {value_text(value)}"
            for name, value in scenario.stated.items()
            if name not in ("label", *scenario.implied) and (name, value) not in self.fixed.items()
        ]
        return ", ".join(parts)

    def place_of(self, scenario: Row, origin: str = "") -> str:
        """Name a scenario for a message."""
        is_a_leg = scenario.leg and scenario.label and self.axes.keys() <= {"cases"}
        description = str(scenario.label) if is_a_leg else self.describe(scenario)
        place = origin or self.place
        if place and description:
            return f"{place} ({description})"
        return place or description


def build_study(
    command: Calculation,
    plan: Plan = NO_PLAN,
    flags: Mapping[str, Any] | None = None,
    cases: Sequence[Case] | None = None,
    *,
    as_flags: bool = True,
) -> Study:
    """Flags override the cases, which override the table. An empty flag leaves its key out.

    Unless they are typed `as_flags` they are Python's values, and None is the empty one.
    """
    flags = dict(flags or {})
    place = f"{plan.name}: [{command.name}]" if plan.name else ""
    table = dict(plan.tables.get(command.name, {}))
    order = [target_of(command, name) for name in table]
    headings = plan.headings | ({"unit": unit} if (unit := _own_unit(table, place)) else {})
    headings |= {name: flags.pop(name) for name in ("title", "unit") if name in flags}
    if flags.get("data"):  # which then stands for every leg's own
        plan = plan._replace(legs=tuple(leg._replace(data=None) for leg in plan.legs))
    require, written_cases = table.pop("require", []), table.pop("cases", None)
    require_place = "" if "require" in flags else place
    require = flags.pop("require", require)
    flagged = {target_of(command, name) for name in flags}

    faults: list[str] = []
    settings: dict[str, Sweep] = {}
    try:
        settings = read_settings(command, table, plan.folder)
    except InputError as error:
        faults += error.at(place).faults
    settings = {name: sweep for name, sweep in settings.items() if name not in flagged}
    try:
        set_flags = {
            name: raw
            for name, raw in flags.items()
            if raw is not None and not (as_flags and _is_emptied(command, name, raw))
        }
        settings |= read_settings(command, set_flags, as_flags=as_flags)
    except InputError as error:
        faults += error.faults
    if cases is None and written_cases is not None:
        try:
            cases = _written_cases(command, written_cases, place, plan.folder)
        except InputError as error:
            faults += error.faults
    _check_size(math.prod(sweep.size for sweep in settings.values()) * len(cases or "1"), place)

    axes = _axes(settings, [_without(case, flagged) for case in cases or ()], order)
    fixed = {name: next(sweep.values()) for name, sweep in settings.items() if sweep.size == 1}
    study = Study(
        command, place, headings.get("title"), headings.get("unit"), fixed, axes, plan=plan
    )
    study.requirements, unread = read_requirements(
        require, study.columns, study.unit, partial(plan.line_of, command.name)
    )
    study.faults = InputError(*unread).at(require_place).faults
    if faults:
        raise InputError(*faults, *study.faults)
    return study


def _axes(settings: dict[str, Sweep], cases: list[Case], order: list[str]) -> dict[str, list[Any]]:
    axes: dict[str, list[Any]] = {}
    # A sweep keeps its place in the file even when a flag gives its values.
    for name in dict.fromkeys([*([] if "cases" in order else ["cases"]), *order, *settings]):
        if name == "cases" and cases:
            axes[name] = cases
        elif name in settings and settings[name].size > 1:
            axes[name] = list(settings[name].values())
    return axes


def _own_unit(table: dict[str, Any], place: str = "") -> str | None:
    """Take the unit out of a table or a case, if it has one."""
    if "unit" not in table:
        return None
    try:
        return str(TEXT.read(table.pop("unit")))
    except InputError as error:
        raise InputError(f"unit {error}").at(place) from None


def _is_emptied(command: Calculation, name: str, raw: Any) -> bool:
    """An empty flag also undoes the same flag before it, so that advice can always be added."""
    is_list = isinstance(command.keys[target_of(command, name)].kind, ListOf)
    return bool((raw if is_list else raw[-1:]) == ("",))


def _written_cases(command: Calculation, raw: object, place: str, folder: str) -> list[Case]:
    if not (isinstance(raw, list) and raw and all(isinstance(case, dict) for case in raw)):
        raise InputError(
            f"{place}: cases must be a list of tables, such as [{{ n = 5 }}, {{ n = 9 }}]."
        )
    _check_size(len(raw), place)
    read = []
    faults: list[str] = []
    for number, table in enumerate(map(dict, raw), 1):
        try:
            unit = _own_unit(table)
            read.append((read_settings(command, table, folder), f"{place} case {number}", unit))
        except InputError as error:
            faults += error.at(f"{place} case {number}").faults
    if faults:
        raise InputError(*faults)
    _check_size(sum(math.prod(sweep.size for sweep in case.values()) for case, *_ in read), place)
    return [
        Case(dict(zip(case, picks, strict=True)), origin, unit)
        for case, origin, unit in read
        for picks in product(*(sweep.values() for sweep in case.values()))
    ]


def _without(case: Case, names: set[str]) -> Case:
    if names.isdisjoint(case.values):
        return case
    return case._replace(values={name: v for name, v in case.values.items() if name not in names})


def _check_size(size: int, place: str) -> None:
    if size > limits.SCENARIOS:
        raise InputError(
            f"The sweeps cross into {size:,} scenarios, past the limit of {limits.SCENARIOS:,}. "
            "Shorten a sweep, or put values that move together in cases."
        ).at(place)
