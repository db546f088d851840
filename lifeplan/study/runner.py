"""Scenarios in, rows out."""

from collections.abc import Iterator
from itertools import islice
from typing import Any

import numpy as np

from lifeplan.core.search import deadline
from lifeplan.errors import Infeasible, InputError, KeyMixError
from lifeplan.study.declaration import Calculation
from lifeplan.study.notes import Caution, Remark
from lifeplan.study.scenario import AnySolved, Row, Scenario, Solved
from lifeplan.study.scenarios import Study

Answer = dict[str, Any]

_BATCH = 2048
_MOST_FAULTS = 100
_OUT_OF_RANGE = "These numbers are too far apart in size to compute with. Check their units."


def solve_study(study: Study) -> Iterator[AnySolved]:
    """Every row, in sweep order. Faults in single scenarios are raised together at the end."""
    command = study.command
    blank = dict.fromkeys(study.columns) | command.defaults | {"status": "ok", "unit": study.unit}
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
                yield Solved(scenario, Row({**blank, **scenario.stated, **answer}))
    if faults:
        raise InputError(
            *(
                f"{places[0]}{' and others' * (len(places) > 1)}: {fault}" if places[0] else fault
                for fault, places in islice(faults.items(), _MOST_FAULTS)
            )
        )


def answer_for(command: Calculation, scenario: Scenario[Any]) -> list[Answer]:
    """A scenario's results. A list of sentences under `note` becomes one text."""
    try:
        with np.errstate(all="raise", under="ignore"):
            solved = deadline.bounded(lambda: command.solve(scenario))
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


def _solve_together(command: Calculation, scenarios: list[Scenario[Any]]) -> list[Answer | None]:
    if command.solve_many is None or len(scenarios) == 1:
        return [None] * len(scenarios)
    return command.solve_many(scenarios)
