"""The legs of a programme: the tables of a plan, or their labelled cases, that can be judged."""

import re
from collections.abc import Mapping
from typing import Any, NamedTuple

_LONGEST_TITLE = 31  # of a workbook's sheet
_NOT_IN_A_TITLE = re.compile(r"[\[\]:*?/\\'\x00-\x1f]")


class Leg(NamedTuple):
    """One test of a programme."""

    name: str
    table: str
    case: str | None  # its label, if it is one of the table's cases
    data: str | None  # the file that the plan names for it

    @property
    def sheet(self) -> str:
        """Return its name as a workbook can hold it."""
        return _NOT_IN_A_TITLE.sub("-", self.name)[:_LONGEST_TITLE].strip() or self.table


def legs_in(tables: Mapping[str, Mapping[str, Any]]) -> tuple[Leg, ...]:
    """List the legs of these tables, if there are several and each has a name of its own."""
    legs = []
    for name, table in tables.items():
        cases = table.get("cases")
        if cases is None:
            legs.append(Leg(_text(table, "label") or name, name, None, _text(table, "data")))
            continue
        for case in cases if isinstance(cases, list) else [None]:
            if not (isinstance(case, dict) and (label := _text(case, "label"))):
                return ()
            legs.append(Leg(label, name, label, _text(case, "data") or _text(table, "data")))
    are_distinct = len({(leg.table, leg.name) for leg in legs}) == len(legs)
    return tuple(legs) if len(legs) > 1 and are_distinct else ()


def _text(table: Mapping[str, Any], key: str) -> str | None:
    value = table.get(key)
    return str(value).strip() if isinstance(value, str | int | float) else None
