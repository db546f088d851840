"""The columns of a verdict."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

from lifeplan import limits
from lifeplan.common.keys.data import LifetimeFile, TableFile
from lifeplan.common.keys.stress import Stressed
from lifeplan.core.distributions.lives import EXPONENTIAL, LifeDistribution
from lifeplan.inputs.conditions import Condition, Conditions, conditions_in
from lifeplan.inputs.data.reading import Reading
from lifeplan.inputs.kinds import TEXT, ListOf
from lifeplan.inputs.tables.table import Remark, Table
from lifeplan.study.notes import Deviation
from lifeplan.study.row import column, key


class Trajectory(NamedTuple):
    """A test so far, on the clock of its rule."""

    failure_times: Sequence[float]
    now: float
    end: float = 0.0  # of a fixed test
    fails_at: int | None = None
    clock: Literal["total time on test", "time on test", "trials"] = "total time on test"


class Judged(TableFile):
    """A plan whose test can be judged from its results."""

    decision: str | None = column("accept, reject or continue", "text")
    deviations: str | None = column("where the test departed from its plan", "text")
    reviewed: tuple[str, ...] | None = key(
        ListOf(TEXT), "the code that signs off an accept's list to review", section="file"
    )
    to_review: int | None = column("entries to review that are not signed off")

    accept_word = "ACCEPT"  # with which a verdict opens
    doubts: tuple[Remark, ...] = ()  # each benefit of the doubt that the verdict gave the product
    reason: str | None = None  # for the decision, where the figures that would give it are left out
    is_judged = False  # and so already rounded, since the plan as it was signed is what counts

    @property
    def has_results(self) -> bool:
        """Tell whether the row is of a test that has begun, and not only of its plan."""
        raise NotImplementedError

    @property
    def table(self) -> Table | None:
        """Return the sheet that the verdict rests on."""
        raise NotImplementedError

    @property
    def item_limits(self) -> tuple[Condition, ...]:
        """Return the limits on measured values that each item must meet."""
        return ()

    def deviate(self, *sentences: str) -> None:
        """Record where the test departed from its plan, and warn of it."""
        self.notes += map(Deviation, sentences)
        self.deviations = " ".join(filter(None, (self.deviations, *sentences))) or None


class JudgedLives(Judged, LifetimeFile):
    """A plan whose results are failures and the times on test."""

    failures_seen: int | None = column("failures that count so far, or by the decision")
    pass_if: tuple[str, ...] | None = key(
        ListOf(Conditions(), most=limits.DATA_COLUMNS),
        'limits on measured columns, such as "Vout (V) >= 23.5"; to miss one is to fail',
        '["Vout (V) >= 23.5"]',
        section="test",
    )

    reading: Reading | None = None  # that the verdict rests on
    printed_rule: Sequence[tuple[float, ...]] = ()  # that its worksheet repeats

    @property
    def has_results(self) -> bool:
        return self.reading is not None or self.failures_seen is not None

    @property
    def table(self) -> Table | None:
        return self.reading.table if self.reading else None

    @property
    def item_limits(self) -> tuple[Condition, ...]:
        return conditions_in(self.pass_if)


class JudgedUnderStress(JudgedLives, Stressed):
    """A plan that is judged at its own levels of stress."""

    allows_tolerance = True  # whether a level within a chamber's tolerance counts as the plan's


class Decided(JudgedUnderStress):
    """A plan whose test ends in accept or reject."""

    time_to_accept: float | None = column(
        "total time left to accept, if nothing fails", "time", rounding="up"
    )
    duration_to_accept: float | None = column(
        "time left for each item, if nothing fails", "time", rounding="up"
    )
    theta_lower: float | None = column(
        "lower confidence limit on the mean life (MTBF)", "time", rounding="down"
    )
    reliability_lower: float | None = column(
        "lower confidence limit on the reliability", "chance", rounding="down"
    )

    theta_estimate: float | None = column("observed MTBF of the running test", "time")
    p_pass_from_here: float | None = column(
        "probability that the expected product passes from here", "chance"
    )

    true_scale: float | None = None  # on test, of the product that is expected
    path: Trajectory | None = None
    # The confidence of those two limits, and the lives that they assume.
    limit_confidence = 0.0
    limit_life: LifeDistribution = EXPONENTIAL

    def observe(self, failures: int, total_time: float) -> None:
        """Give a running test its observed MTBF, in use."""
        if self.decision == "continue" and failures and total_time:
            self.theta_estimate = self.acceleration * total_time / failures


VERDICT_COLUMNS = Decided.names(
    "decision",
    "failures_seen",
    "duration_to_accept",
    "time_to_accept",
    "theta_estimate",
    "p_pass_from_here",
    "theta_lower",
    "reliability_lower",
)
