"""The three ways to give a prior, for `bayes` and `demonstrate`."""

from typing import Any

from lifeplan.core.inference.belief import Belief
from lifeplan.errors import InputError, KeyMixError
from lifeplan.inputs.kinds import NOT_NEGATIVE, POSITIVE, ListOf
from lifeplan.study.declaration import Scenario, key

_WAYS = (("prior_failures", "prior_time"), ("prior_mean", "prior_sd"), ("prior_interval",))


def prior_failures() -> Any:
    return key(NOT_NEGATIVE, "the prior, as failures already seen (0 if left out)", "2")


def prior_time() -> Any:
    return key(
        NOT_NEGATIVE, "the time on test that they took (0 if left out)", "1000", style="time"
    )


def prior_mean() -> Any:
    return key(POSITIVE, "or: the prior's mean for theta", "2000", style="time")


def prior_sd() -> Any:
    return key(POSITIVE, "and its standard deviation", "1500", style="time")


def prior_interval() -> Any:
    return key(
        ListOf(POSITIVE, 2, 2), "or: limits that hold theta at the confidence", "[500, 8000]"
    )


def read_prior(keys: Scenario) -> Belief:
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
