"""The key for a test whose failures are found only at checks, and the rig that it takes."""

import math
from typing import TYPE_CHECKING

from lifeplan import limits
from lifeplan.common.keys import costs
from lifeplan.common.keys.steps import Stepped
from lifeplan.core.search.tolerance import misses, tidied
from lifeplan.errors import Infeasible, InputError, KeyMixError
from lifeplan.inputs.kinds import TIME
from lifeplan.output.report import Report
from lifeplan.study.numbers import plain
from lifeplan.study.row import key, known

if TYPE_CHECKING:
    from lifeplan.core.acceptance.checks import Batches, Rig


def inexact(instead: str) -> str:
    """Give the reason for refusing a key with interval, and what to do instead."""
    return f"with interval its risks would not be exact. {instead}"


class Checked(Stepped):
    """A plan whose items may be looked at only so often."""

    interval: float | None = key(
        TIME,
        "the time between checks, if failures are found and replaced only then",
        "168",
        section="test",
        label="time between checks",
        defines_test=True,
    )

    def checks_in(self, name: str) -> int | None:
        """Return the checks in the time that this key gives, which must be a whole number."""
        if (time := self.stated.get(name)) is None:
            return None
        interval = known(self.interval)
        checks: int = round(time / interval)
        if not checks or not math.isclose(checks * interval, time, rel_tol=1e-9):
            raise InputError(
                f"{name} is {plain(time)}, which is not a whole number of checks. Give a multiple "
                f"of interval, such as {plain(tidied(math.ceil(time / interval) * interval))}."
            )
        return checks

    @property
    def stride(self) -> int:
        """Return the checks of which a solved test's number is a multiple."""
        return self.checks_in("duration_step") or 1


class CheckedRig(Checked, costs.Priced):
    """The same for a fixed test, whose failures may be replaced."""

    replacement: bool
    termination: str
    total_time: float | None

    @property
    def is_replaced_at_checks(self) -> bool:
        return bool(self.interval and self.replacement)

    @property
    def trials(self) -> int:
        """Count a solved plan's places times its checks."""
        return known(self.n) * round(known(self.duration) / known(self.interval))

    def check_interval(self, *, has_times: bool) -> None:
        """Refuse a kind of test that cannot be planned for checks."""
        if not has_times:
            self.refuse("interval", reason="pass/fail trials have no times")
        if self.termination != "time":
            self.refuse("termination", reason=inexact("Stop the test at a time"))
        self.refuse("total_time", reason=inexact("Give n and duration"))
        if not self.given("n", "duration", "cost_time", "cost_item"):
            raise KeyMixError(
                "Give n, duration or the costs: with interval the rig's size matters."
            )
        self.checks_in("duration")


def rig_for(keys: CheckedRig, batches: "Batches", failures_per_trial: float = 0.0) -> "Rig":
    """Complete the rig: its checks for n, its n for the duration, or else the cheapest of both."""
    from lifeplan.core.acceptance.checks import Rig, cheapest_rig

    terms, interval = costs.constraints_of(keys), known(keys.interval)
    most_checks = math.floor(min(terms.max_duration / interval + 1e-9, limits.INSPECTIONS))
    found: Rig | None
    if checks := keys.checks_in("duration"):
        found = Rig(batches(checks) or 0, checks)
    elif keys.n:
        found = Rig(keys.n, (batches(keys.n * keys.stride) or 0) * keys.stride)
    else:
        costs.check_trade_off(keys)

        def cost(rig: Rig) -> float:
            return terms.cost(rig.n * (1 + failures_per_trial * rig.checks), rig.checks * interval)

        found = cheapest_rig(batches, cost, Rig(terms.max_n, most_checks), keys.stride)
    if not (found and all(found)) or found.n > terms.max_n or misses(found.checks, most_checks):
        raise Infeasible(
            f"No test within {terms.describe_limits()}, with a check every {plain(interval)}, "
            "keeps the targets. Allow more items or time, or check more often."
        )
    return found


def at_checks(report: Report[Checked], row: Checked) -> str:
    """Say, after a space, how often the items are checked, if the plan says."""
    if not row.interval:
        return ""
    return f" with a check every {report.with_unit(row, 'interval')}"
