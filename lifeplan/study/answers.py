"""From scenarios to their answers, or to what is wrong with them."""

import textwrap
from collections.abc import Iterator, Sequence

import numpy as np

from lifeplan.core.search import deadline
from lifeplan.errors import Infeasible, InputError, KeyMixError
from lifeplan.study.declaration import Calculation
from lifeplan.study.notes import Caution, ForRecords, InputNote, joined
from lifeplan.study.row import Row

Answer = list[Row] | InputError
_OUT_OF_RANGE = "These numbers are too far apart in size to compute with. Check their units."


def rows_for(command: Calculation, keys: Row) -> list[Row]:
    """Solve one scenario. An infeasible one gives a row that says why."""
    try:
        with np.errstate(all="raise", under="ignore"):
            solved = deadline.bounded(lambda: command.answer(keys))
    except Infeasible as reason:
        if isinstance(reason.row, Row):
            row = reason.row
        else:
            row = keys.copy()
        row.mark_infeasible(str(reason))
        return [row]
    except KeyMixError as error:
        ways = "".join(
            "\n" + textwrap.fill(way, 80, initial_indent="  - ", subsequent_indent="    ")
            for way in command.combinations
        )
        raise InputError(f"{error} These combinations work:{ways}") from None
    except ArithmeticError:
        raise InputError(_OUT_OF_RANGE) from None
    rows = [solved] if isinstance(solved, Row) else list(solved)
    for row in rows:
        _sort_notes(row)
        if any(isinstance(value, float) and value != value for value in vars(row).values()):
            raise InputError(_OUT_OF_RANGE)
    return rows


def _sort_notes(row: Row) -> None:
    if not (said := list(dict.fromkeys(filter(None, row.notes)))):
        return
    row.note = joined([text for text in said if not isinstance(text, InputNote)])
    row.table_notes = tuple(text for text in said if not isinstance(text, InputNote | ForRecords))
    row.remarks = tuple(text for text in said if isinstance(text, InputNote))
    row.cautions = tuple(text for text in said if isinstance(text, Caution))


def answers_to(command: Calculation, scenarios: Sequence[Row]) -> Iterator[Answer]:
    """Solve together the scenarios that can be, and the rest one by one as they are asked for."""
    ready: Sequence[Row | None] = [None] * len(scenarios)
    if command.solve_many and len(scenarios) > 1:
        ready = command.solve_many(scenarios)
    for keys, row in zip(scenarios, ready, strict=True):
        try:
            yield [row] if row else rows_for(command, keys)
        except InputError as error:
            yield error
