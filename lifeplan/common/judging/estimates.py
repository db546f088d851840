"""What the data of a test for the mean life show, beside the precision that was planned."""

import math
from collections.abc import Callable
from typing import Any, TypeVar

from lifeplan.common.judging.columns import JudgedLives, JudgedUnderStress
from lifeplan.common.judging.conditions import at_planned_stress
from lifeplan.common.judging.sheet import Verdict, judge_sheet
from lifeplan.common.keys.data import DataFile
from lifeplan.core.inference.life_data import Sample
from lifeplan.core.inference.mean_life import Likelihood, estimate, no_narrower_than_exact
from lifeplan.inputs.data.reading import Lives, Reading
from lifeplan.inputs.kinds import PROBABILITY
from lifeplan.study.row import column, key


class Estimating(JudgedLives, DataFile):
    """A plan whose test ends in an estimate of the mean life."""

    confidence: float = key(
        PROBABILITY, "the confidence level of the two-sided limits on the estimate", default=0.95
    )
    theta_estimate: float | None = column("the mean life (MTBF) that the data show", "time")
    theta_lower: float | None = column(
        "lower confidence limit on the mean life", "time", rounding="down"
    )
    theta_upper: float | None = column(
        "upper confidence limit on the mean life", "time", rounding="up"
    )
    achieved_cv: float | None = column("standard error reached, over the estimate", rounding="up")
    achieved_factor: float | None = column(
        "precision factor reached: sqrt(upper / lower)", rounding="up"
    )

    accept_word = "PRECISE ENOUGH"

    def unused_confidence(self) -> list[str]:
        """Note a confidence level that was given with no data to use it on."""
        if self.data:
            return []
        return self.unused("confidence", reason="it is for the limits that the test's data give")


_Row = TypeVar("_Row", bound=Estimating)


def judge(row: _Row, on_lives: Callable[[_Row, Lives], None], **settings: Any) -> None:
    """Judge each reading by `on_lives`, which notes the deviations and calls `fill_estimate`."""

    def verdicts_on(row: _Row, reading: Reading) -> list[Verdict]:
        lives = reading.lives
        if isinstance(row, JudgedUnderStress):
            lives = at_planned_stress(row, reading)
        on_lives(row, lives)
        return [Verdict(row)]

    judge_sheet(row, verdicts_on, is_for_least_life=False, **settings)


def fill_estimate(row: Estimating, lives: Lives, *, stopped_by_failure: bool = False) -> None:
    """Estimate from all the data, so that the limits hold however long the test really ran."""
    sample: Sample = lives.with_intervals().sample
    tail = (1 - row.confidence) / 2
    found = estimate(
        Likelihood(sample), sample.failures, tail, stopped_by_failure=stopped_by_failure
    )
    if lives.last_seen is not None or row.stated.get("factor"):
        found = no_narrower_than_exact(found, sample.failures, tail)
    row.failures_seen = sample.failures
    in_use = getattr(row, "acceleration", 1.0)
    row.theta_lower, row.theta_upper = in_use * found.lower, in_use * found.upper
    if found.std_error is None:
        return
    row.theta_estimate = in_use * found.theta
    row.achieved_cv = found.std_error / found.theta
    row.achieved_factor = math.sqrt(found.upper / found.lower)
    if not found.is_exact:
        row.notes.append("Failures were found at inspections, so the limits are approximate.")
