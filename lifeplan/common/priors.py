"""The three ways to give a prior, for `bayes` and `demonstrate`."""

from typing import Any, Literal, Protocol

from lifeplan.core.inference.belief import Belief
from lifeplan.errors import InputError, KeyMixError
from lifeplan.inputs.kinds import NOT_NEGATIVE, TIME, TIME_OR_ZERO, ListOf
from lifeplan.study.declaration import key
from lifeplan.study.scenario import Asking, MaybeNone

_Name = Literal[
    "prior_failures", "prior_time", "prior_mean", "prior_sd", "prior_interval", "confidence"
]
_WAYS: tuple[tuple[_Name, ...], ...] = (
    ("prior_failures", "prior_time"),
    ("prior_mean", "prior_sd"),
    ("prior_interval",),
)


class PriorKeys(Asking[_Name], Protocol):
    prior_failures: float | MaybeNone
    prior_time: float | MaybeNone
    prior_mean: float | MaybeNone
    prior_sd: float | MaybeNone
    prior_interval: tuple[float, ...] | MaybeNone
    confidence: float | MaybeNone


def prior_failures() -> Any:
    return key(
        NOT_NEGATIVE,
        "the prior, as failures already seen (0 if left out)",
        "2",
        section="prior",
        label="failures that the prior stands for",
    )


def prior_time() -> Any:
    return key(
        TIME_OR_ZERO,
        "the time on test that they took (0 if left out)",
        "1000",
        section="prior",
        label="time on test that the prior stands for",
    )


def prior_mean() -> Any:
    return key(TIME, "the prior's mean for theta, with prior_sd", "2000", section="prior")


def prior_sd() -> Any:
    return key(TIME, "the prior's standard deviation for theta", "1500", section="prior")


def prior_interval() -> Any:
    return key(
        ListOf(TIME, 2, 2),
        "the prior, as limits that hold theta at the confidence",
        "[500, 8000]",
        section="prior",
    )


def read_prior(keys: PriorKeys) -> Belief:
    given = [found[0] for way in _WAYS if (found := keys.given(*way))]
    if len(given) > 1:
        raise KeyMixError(f"{given[0]} and {given[1]} are two ways to give a prior. Keep one.")
    if keys.prior_interval:
        lower, upper = keys.prior_interval
        if keys.confidence is None:
            keys.need("confidence", reason="prior_interval holds theta at that confidence")
        if lower >= upper:
            raise InputError("prior_interval must be a lower limit and then a higher one.")
        return Belief.from_interval(lower, upper, keys.confidence)
    if keys.given("prior_mean", "prior_sd"):
        keys.need("prior_mean", "prior_sd", reason="the two go together")
        if keys.prior_sd < keys.prior_mean * 1e-6:
            raise InputError("prior_sd is under a millionth of prior_mean. Check its unit.")
        return Belief.from_moments(keys.prior_mean, keys.prior_sd)
    if (keys.prior_failures or 0) > 1e12:
        raise InputError("prior_failures is past the limit of 1e12.")
    return Belief(keys.prior_failures or 0.0, keys.prior_time or 0.0)
