"""What a user, or a command, can say about how a data file is to be read."""

import shlex
from collections.abc import Mapping
from typing import Any, Literal, NamedTuple

from lifeplan.inputs.conditions import Condition

LAYOUTS = (
    "lifetimes",
    "intervals",
    "log",
    "table",
    "totals",
    "lots",
    "repairs",
    "chamber",
    "current-status",
    "readouts",
    "readings",
    "warranty",
)
STRESSES = ("celsius", "stress", "humidity")
# The roles for which a key such as time_column can name a column.
ROLES = (
    *("time", "lower", "upper", "status", "count", "mode", "failures", "entry"),
    *("start", "end", "id", "relevant", "downtime", "value", *STRESSES),
)
_NAMING_KEYS = {f"{role}_column" for role in ROLES}


class Options(NamedTuple):
    """The keys that guide the reading of a file, and what the command needs from it."""

    named: tuple[tuple[str, str], ...] = ()  # a role, and the heading given for it
    more_status_columns: tuple[str, ...] = ()  # those that status_column gives after its first
    ignore_column: tuple[str, ...] | None = None
    ignore_remarks: bool | None = None
    pass_if: tuple[Condition, ...] = ()
    monitoring: str | None = None
    interval: float | None = None  # between checks
    mode_columns: tuple[str, ...] | None = None
    failed_code: tuple[str, ...] | None = None
    censored_code: tuple[str, ...] | None = None
    left_code: tuple[str, ...] | None = None
    decimal: str | None = None
    sheet: str | None = None
    leg_sheets: tuple[str, ...] = ()  # that of this leg of a programme, and then the others'
    counts_pending: bool = True  # whether a failure counts while its relevance is pending
    encoding: str | None = None
    layout: str | None = None
    date_order: str | None = None
    end_date: str | None = None
    by: str | None = None
    has_modes: bool = False  # whether the command gives a row for each failure mode
    unit: str | None = None
    unit_is_implied: bool = False  # by other times' units, so that bare times have none
    n: int | None = None
    duration: float | None = None  # how long the items that are not listed ran
    replace_until: int | str | None = None
    planned_until: int | None = None  # the same, by a plan with inspections. Its log may differ.
    replacement: bool | None = None  # None where the command does not say
    test_celsius: float | None = None
    test_stress: float | None = None
    test_humidity: float | None = None
    laws: tuple[str, ...] = ()  # the STRESSES whose levels the command can use
    # What the command must have: any counts, the time of each failure, or the failures' order.
    needs: Literal["counts", "times", "order"] = "counts"
    counts_trials: bool = False  # whether the rows are pass/fail trials, which have no times
    estimates: bool = True  # whether the result is an estimate, though it may also be a verdict
    decides: bool = False  # whether the result is a verdict, which may rest on no guess
    offered: frozenset[str] = frozenset()  # the keys that advice may name

    def with_keys(self, keys: Mapping[str, Any]) -> "Options":
        """Return a copy in which these keys are set. A name that it does not know is a fault."""
        named = {role: name for role in ROLES if (name := keys.get(f"{role}_column"))}
        given: dict[str, Any] = {
            name: value for name, value in keys.items() if name not in _NAMING_KEYS
        }
        if isinstance(statuses := named.get("status"), tuple):
            named["status"] = statuses[0]
            given["more_status_columns"] = tuple(s for s in statuses[1:] if s != statuses[0])
        given["named"] = tuple((dict(self.named) | named).items())
        return self._replace(**given)


def as_flags(keys: Mapping[str, Any]) -> str:
    """Write keys as they are typed on a command line."""
    words = []
    for name, values in keys.items():
        for value in values if isinstance(values, tuple) else (values,):
            words.append(("--no-" if value is False else "--") + name.replace("_", "-"))
            if isinstance(value, float):
                words.append(f"{value:.10g}")
            elif not isinstance(value, bool):
                words.append(shlex.quote(str(value or "")))
    return " ".join(words)
