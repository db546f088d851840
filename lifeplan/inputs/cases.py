"""`--cases`: a table with one column per key and one row per case."""

import os
from typing import Any

from lifeplan import limits
from lifeplan.declaration import Command
from lifeplan.errors import InputError
from lifeplan.inputs.headings import is_remark, words_of
from lifeplan.inputs.kinds import File, Kind, ListOf, Number
from lifeplan.inputs.settings import canonical, relative_to, target_of, unknown_key
from lifeplan.inputs.study import Case
from lifeplan.inputs.sweeps import Sweep
from lifeplan.inputs.tables.notation import Notation
from lifeplan.inputs.tables.sheet import Sheet, open_sheet

_MOST_FAULTS = 20


def read_cases(command: Command, path: str) -> list[Case]:
    keys = {name.replace("_", ""): name for name in command.keys}

    def key_of(heading: str) -> str | None:
        return keys.get(canonical("".join(words_of(heading))))

    wanted = f"keys of {command.name}, such as {', '.join(list(command.keys)[1:4])}"
    sheet = open_sheet(path, lambda heading: key_of(heading) is not None, wanted)
    places = _key_columns(command, sheet, [key_of(heading) for heading in sheet.header])
    lines, columns = sheet.take(list(places.values()))
    if len(lines) > limits.SCENARIOS:
        raise InputError(
            f"{sheet.name}: more cases than the limit of {limits.SCENARIOS:,}. Split it."
        )

    kinds = {name: kind for name in places if (kind := command.keys[name].kind)}
    cells = dict(zip(places, columns, strict=True))
    numbers = {cell for name in places if isinstance(kinds[name], Number) for cell in cells[name]}
    notation = Notation(numbers, sheet.delimiter, None, "Drop the grouping, or end a decimal in 0.")
    cases = [Case({}, f"{sheet.name}: line {line}") for line in lines]
    faults, folder = [], os.path.dirname(path)
    for name, place in places.items():
        target, read = target_of(command, name), {}
        in_percent = "%" in sheet.header[place]
        for case, cell in zip(cases, cells[name], strict=True):
            if cell and cell not in read:
                try:
                    text = cell.rstrip("% ") + "%" if in_percent else cell
                    read[cell] = _value(kinds[name], text, notation, folder)
                except InputError as error:
                    read[cell] = None
                    faults.append(f"{case.origin}: {name} {error}")
                    if len(faults) == _MOST_FAULTS:
                        raise InputError(*faults) from None
            if cell:
                case.values[target] = read[cell]
    if faults:
        raise InputError(*faults)
    return cases


def _key_columns(command: Command, sheet: Sheet, names: list[str | None]) -> dict[str, int]:
    places: dict[str, int] = {}
    faults = []
    for place, (heading, name) in enumerate(zip(sheet.header, names, strict=True)):
        if name is None:
            if not is_remark(heading):
                faults.append(unknown_key(command, heading, "column"))
        elif any(target_of(command, name) == target_of(command, other) for other in places):
            faults.append(f"two columns give {target_of(command, name)}. Remove one.")
        else:
            places[name] = place
    if faults:
        raise InputError(*faults).at(f"{sheet.name}: line {sheet.header_line}")
    return places


def _value(kind: Kind, cell: str, notation: Notation, folder: str) -> Any:
    if isinstance(kind, Number):
        return kind.read(notation.plain(cell))
    if isinstance(kind, ListOf):
        return next(Sweep(kind, cell.strip("[]")).values())
    return relative_to(folder, cell) if isinstance(kind, File) else kind.read(cell)
