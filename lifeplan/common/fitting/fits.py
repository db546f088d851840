"""Fit Weibull or lognormal lives to data, or say why they cannot be fitted."""

import math
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from lifeplan.core import special
from lifeplan.core.arrays import FloatArray
from lifeplan.core.distributions.lives import FAMILIES, LifeDistribution
from lifeplan.core.inference.fit import Fit, fit_lives
from lifeplan.core.inference.life_data import Sample
from lifeplan.core.inference.likelihood import LogLives, distinct_columns
from lifeplan.core.inference.profile_limits import (
    METHODS,
    LogPercentile,
    Quantity,
    confidence_limits,
)
from lifeplan.core.search.tolerance import LARGEST_LOG
from lifeplan.errors import InputError, LifeplanError
from lifeplan.inputs.data.reading import Reading
from lifeplan.inputs.kinds import PROBABILITY, Choice
from lifeplan.study.numbers import plain
from lifeplan.study.row import Style, column, key

SIGNIFICANT = 0.05
_FEWEST_FOR_LIMITS = 5


class NoFitError(LifeplanError):
    """The likelihood has no maximum. `cause` says why, and `hint` what would help."""

    def __init__(self, cause: str, hint: str) -> None:
        super().__init__(f"{cause} {hint}")
        self.cause, self.hint = cause, hint


class Interval(NamedTuple):
    """An estimate with its confidence limits."""

    estimate: float
    lower: float
    upper: float

    def exp(self) -> "Interval":
        """Return the interval for the exponential of the quantity."""
        return Interval(*(math.exp(value) if value < LARGEST_LOG else math.inf for value in self))

    def negated(self) -> "Interval":
        """Return the interval for minus the quantity."""
        return Interval(-self.estimate, -self.upper, -self.lower)


def share() -> Any:
    """Declare the key that chooses the percentile."""
    return key(PROBABILITY, "the percentile to estimate: 10% is the B10 life", default=0.1)


def limits() -> Any:
    """Declare the key that chooses the kind of confidence limits."""
    return key(
        Choice(*METHODS),
        "the kind of confidence limits on a fit; likelihood and wald reproduce other programs",
        default="calibrated",
    )


def distribution(default: str) -> Any:
    """Declare the key that chooses the distribution to fit."""
    hints = {"normal": "For limits on normal measurements, use lifeplan tolerance."}
    return key(Choice(*FAMILIES, hints=hints), "the life distribution to fit", default=default)


def lower_limit(parameter: str, style: Style = "number") -> Any:
    """Declare the column for a fitted parameter's lower limit."""
    return column(f"lower confidence limit on the {parameter}", style, rounding="down")


def upper_limit(parameter: str, style: Style = "number") -> Any:
    """Declare the column for its upper limit."""
    return column(f"upper confidence limit on the {parameter}", style, rounding="up")


def life_name(share: float) -> str:
    """Name a percentile, as in B10."""
    return f"B{plain(round(100 * share, 10))}"


def percentile(family: LifeDistribution, share: float) -> LogPercentile:
    """Return the log of the life by which this share fails, as a quantity to put limits on."""
    return LogPercentile(family.z_at(-math.log1p(-share)))


def dispersion(family: LifeDistribution, log_sigma: Interval) -> Interval:
    """Turn an interval for ln σ into one for the family's own parameter, such as a shape."""
    is_inverse = family.with_sigma(2.0).dispersion < 1
    return (log_sigma.negated() if is_inverse else log_sigma).exp()


def check_ages(reading: Reading) -> None:
    """Refuse data that lack the items' ages, which any distribution but the exponential needs."""
    if reading.lives.has_ages and not reading.lives.replaced:
        return
    cause = "gives only total times"
    if reading.lives.replaced:
        cause = "does not say how old each replacement was when it failed"
    raise InputError(
        f"{reading.name} {cause}, and a shape needs the items' ages. List each item's own time, or "
        "use --distribution exponential."
    )


def fitted(
    family: LifeDistribution,
    sample: Sample,
    x: FloatArray | None = None,
    sigma: float | None = None,
) -> Fit:
    """Fit the distribution, or say why there is no fit.

    `x` has a line for each covariate, and `sigma` is for when it is known.
    """
    if (sample.failed & (sample.upper == 0)).any():
        raise NoFitError(
            "A failure at time 0 fits no Weibull or lognormal life.",
            "If it was dead on arrival, remove it. If it failed before the first check, write it "
            "as an interval from 0.",
        )
    if not sample.failures:
        if x is None:
            hint = "Give a known shape or sigma, for a lower limit."
        else:
            hint = _GIVE_LAW
        raise NoFitError("With no failure nothing can be fitted.", hint)
    if not (fit := fit_lives(LogLives.of(family, sample, x), sigma)).exists[0]:
        raise _why_not(sample, x)
    return fit


GIVE_SHAPE = "Give a known shape or sigma, or use --distribution exponential."
_GIVE_LAW = "Give the activation energy or the exponent, or test until more items fail."


def _why_not(sample: Sample, x: FloatArray | None) -> NoFitError:
    if x is not None:
        at_failures = np.vstack((np.ones(len(sample.lower)), x))[:, sample.failed]
        if len(distinct_columns(at_failures)[0]) == 1:
            return NoFitError(
                "Items failed at one level only, so the effect of stress is not known.", _GIVE_LAW
            )
        if np.linalg.matrix_rank(at_failures) <= len(x):
            return NoFitError(
                "The stresses change together, so their effects cannot be told apart.", _GIVE_LAW
            )
    cause = "The failures are too few, or too alike, to show"
    if sample.failures == 1:
        cause = "One failure cannot show"
    elif sample.grouped.any():
        cause = "The inspections are too few to show"
    return NoFitError(f"{cause} how lives vary.", GIVE_SHAPE)


def intervals(fit: Fit, quantities: Sequence[Quantity], tail: float, method: str) -> list[Interval]:
    """Each estimate, with this chance beyond each of its limits."""
    found = confidence_limits(fit, quantities, -float(special.ndtri(tail)), method)[..., 0].tolist()
    return [
        Interval(float(q.estimate(fit)[0]), *ends)
        for q, ends in zip(quantities, found, strict=True)
    ]


def few_failure_notes(sample: Sample, parameters: int, method: str) -> list[str]:
    """Warn where benchmarks/coverage.py finds that limits can miss more often than they say."""
    if method != "calibrated":
        return [f"In small tests {method} limits are too narrow. The default ones hold better."]
    if sample.failures < _FEWEST_FOR_LIMITS * (parameters - 1):
        return ["With so few failures, even calibrated limits may be too narrow."]
    return []
