"""Scenarios in, rows out."""

from collections.abc import Iterator, Mapping
from dataclasses import fields, make_dataclass
from functools import cache
from itertools import islice
from typing import Any

import numpy as np

from lifeplan.errors import Infeasible, InputError, KeyMixError
from lifeplan.study.declaration import Answer, Command, Row, Scenario, Solved
from lifeplan.study.notes import Caution, Remark
from lifeplan.study.scenarios import Study
from lifeplan.study.settings import read_settings

_BATCH = 2048
_MOST_FAULTS = 100
_OUT_OF_RANGE = "These numbers are too far apart in size to compute with. Check their units."


def solve_study(study: Study) -> Iterator[Solved]:
    """Every row, in sweep order. Faults in single scenarios are raised together at the end."""
    command = study.command
    blank = dict.fromkeys(study.columns) | command.defaults | {"status": "ok"}
    blank |= {"unit": study.unit, "remarks": (), "cautions": ()}
    scenarios = study.scenarios()
    faults: dict[str, list[str]] = {}
    while len(faults) < _MOST_FAULTS and (batch := list(islice(scenarios, _BATCH))):
        ready = _solve_together(command, [scenario for scenario, _ in batch])
        for (scenario, origin), answer in zip(batch, ready, strict=True):
            try:
                answers = [answer] if answer else answer_for(command, scenario)
            except InputError as error:
                for fault in error.faults:
                    places = faults.setdefault(fault, [])
                    if len(places) < 2:
                        places.append(study.place_of(scenario, origin))
                continue
            for answer in answers:
                row = Row()
                vars(row).update(blank)
                vars(row).update(scenario.stated)
                vars(row).update(answer)
                yield Solved(scenario, row)
    if faults:
        raise InputError(
            *(
                f"{places[0]}{' and others' * (len(places) > 1)}: {fault}" if places[0] else fault
                for fault, places in islice(faults.items(), _MOST_FAULTS)
            )
        )


def answer_for(command: Command, scenario: Scenario) -> list[Answer]:
    """A scenario's results. A list of sentences under `note` becomes one text."""
    try:
        with np.errstate(all="raise", under="ignore"):
            solved = command.solve(scenario)
    except Infeasible as reason:
        return [{**reason.columns, "status": "infeasible", "note": str(reason)}]
    except KeyMixError as error:
        ways = "".join(f"\n  - {way}" for way in command.combinations)
        raise InputError(f"{error} These combinations work:{ways}") from None
    except ArithmeticError:
        raise InputError(_OUT_OF_RANGE) from None
    answers = solved if isinstance(solved, list) else [solved]
    for answer in answers:
        said = list(dict.fromkeys(filter(None, answer.get("note", ()))))
        answer["note"] = " ".join(text for text in said if not isinstance(text, Remark)) or None
        answer["remarks"] = tuple(text for text in said if isinstance(text, Remark))
        answer["cautions"] = tuple(text for text in said if isinstance(text, Caution))
        if any(value != value for value in answer.values()):
            raise InputError(_OUT_OF_RANGE)
    return answers


def _solve_together(command: Command, scenarios: list[Scenario]) -> list[Answer | None]:
    if command.solve_many is None or len(scenarios) == 1:
        return [None] * len(scenarios)
    return command.solve_many(scenarios)


def solve_one(command: Command, keys: Mapping[str, object]) -> list[Any]:
    """One scenario from Python, as the command's frozen dataclasses."""
    given = {name: value for name, value in keys.items() if value is not None}
    unit = given.pop("unit", None)
    settings = read_settings(command, given)
    if swept := [name for name, sweep in settings.items() if sweep.size > 1]:
        raise InputError(f"{swept[0]} has several values. Call {command.name} once for each.")
    study = Study(command, fixed={name: next(sweep.values()) for name, sweep in settings.items()})
    study.unit = None if unit is None else str(unit)
    return [
        _result(command.result, {name: getattr(row, name) for name in study.columns})
        for _, row in solve_study(study)
    ]


def _result(declared: type, values: dict[str, Any]) -> Any:
    return _result_class(declared, tuple(values))(**values)


@cache
def _result_class(declared: type, columns: tuple[str, ...]) -> type:
    """The declared class, or a subclass of it that has this scenario's further columns."""
    own = {item.name for item in fields(declared)}
    if own == set(columns):
        return declared
    further = [(name, float) for name in columns if name not in own]
    wider: Any = make_dataclass(declared.__name__, further, bases=(declared,), frozen=True)
    wider.__dataclass_fields__ = {name: wider.__dataclass_fields__[name] for name in columns}
    # pickle cannot find this class by its name, and a pool of processes needs to send it back.
    wider.__reduce__ = lambda self: (_result, (declared, {n: getattr(self, n) for n in columns}))
    return wider  # type: ignore[no-any-return]
