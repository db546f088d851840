"""What a user can say about how a data file is to be read."""

from collections.abc import Mapping
from typing import Any, NamedTuple

LAYOUTS = ("lifetimes", "intervals", "log", "table", "totals", "lots", "repairs")
ROLES = (
    *("time", "lower", "upper", "status", "count", "mode"),
    *("failures", "entry", "start", "end", "id", "celsius"),
)


class Options(NamedTuple):
    named: tuple[tuple[str, str], ...] = ()  # a role, and the heading given for it
    mode_columns: tuple[str, ...] | None = None
    failed_code: tuple[str, ...] | None = None
    censored_code: tuple[str, ...] | None = None
    left_code: tuple[str, ...] | None = None
    decimal: str | None = None
    sheet: str | None = None
    encoding: str | None = None
    layout: str | None = None
    date_order: str | None = None
    end_date: str | None = None
    by: str | None = None
    unit: str | None = None
    unit_is_implied: bool = False  # by other times' units, so that bare times have none
    n: int | None = None
    replace_until: int | str | None = None
    wants_celsius: bool = False
    wants_clock: bool = False  # times that could be a running clock are taken for one

    @classmethod
    def among(cls, keys: Mapping[str, Any]) -> "Options":
        named = tuple((role, name) for role in ROLES if (name := keys.get(f"{role}_column")))
        given = {name: keys[name] for name in cls._fields if keys.get(name) is not None}
        return cls(named, **given)
