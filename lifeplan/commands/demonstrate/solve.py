import math
from dataclasses import replace

from lifeplan import limits
from lifeplan.commands.demonstrate.typed import (
    Answer,
    Keys,
    Name,
)
from lifeplan.common.priors import read_prior
from lifeplan.core.acceptance.demonstration import (
    Demonstration,
    log_arrhenius,
    mean_per_scale,
    scale_of,
)
from lifeplan.core.inference.belief import Belief
from lifeplan.core.search.tolerance import items_for, misses
from lifeplan.errors import Infeasible, InputError, KeyMixError
from lifeplan.wording import listed

_ARRHENIUS: tuple[Name, ...] = ("activation_energy", "use_celsius", "test_celsius")
_FIT_HOURS = 1e9


def is_pass_fail(keys: Keys) -> bool:
    """With no times at all, each item is one trial."""
    return not keys.given("theta", "fit", "mission_time", "duration", "total_time")


def solve(keys: Keys) -> Answer:
    unknown = _unknown(keys)
    acceleration = _acceleration(keys)
    test = _test_as_given(keys, acceleration)
    if unknown == "the requirement":
        scale = test.scale_shown(keys.confidence)
    else:
        theta = keys.theta or (keys.fit and _FIT_HOURS / keys.fit)
        scale = scale_of(keys.shape, theta, keys.reliability, keys.mission_time)
    if unknown == "failures":
        test = replace(test, failures=_failures(test, scale, keys.confidence))
    elif unknown == "the exposure" and (keys.duration or is_pass_fail(keys)):
        test = replace(test, n=_items(test, scale, keys.confidence))
    elif unknown == "the exposure":
        test = replace(test, time=test.time_needed(scale, keys.confidence))
    if not 0 < scale < math.inf or not test.time < math.inf or not (test.time or test.prior):
        raise OverflowError

    reached = 1 - test.risk(scale)
    answer = _requirement(keys, scale) | _exposure(keys, test, acceleration)
    answer |= {"confidence": keys.confidence or reached, "actual_confidence": reached}
    answer |= {"failures": test.failures, "acceleration": acceleration, "note": []}
    if keys.one_of("true_theta", "true_reliability"):
        true_scale = scale_of(keys.shape, keys.true_theta, keys.true_reliability, keys.mission_time)
        answer["p_pass"] = test.p_pass(true_scale)
    if misses(keys.confidence, reached):
        answer["note"].append("The test does not reach the confidence.")
    if test.prior:
        answer |= {"prior_failures": test.prior.failures, "prior_time": test.prior.time}
        if test.time == 0:
            answer["note"].append("The prior alone shows the requirement, so no test is needed.")
    return answer


def _unknown(keys: Keys) -> str | None:
    sized = keys.n if is_pass_fail(keys) else keys.total_time or (keys.n and keys.duration)
    known = {
        "the requirement": keys.one_of("theta", "fit", "reliability"),
        "confidence": keys.confidence,
        "failures": keys.given("failures"),
        "the exposure": sized,
    }
    missing = [name for name, found in known.items() if not found]
    if len(missing) > 1:
        raise KeyMixError(f"Only one of the four can be left out, but {listed(missing)} are.")
    return missing[0] if missing else None


def _acceleration(keys: Keys) -> float:
    if not keys.given(*_ARRHENIUS):
        return float(keys.acceleration)
    keys.refuse("acceleration", reason="the temperatures set it")
    keys.need(*_ARRHENIUS, reason="Arrhenius's law needs all three")
    exponent = log_arrhenius(keys.activation_energy, keys.use_celsius, keys.test_celsius)
    if abs(exponent) > math.log(limits.LARGEST_NUMBER):
        raise InputError(
            "The acceleration factor is past the limits of 1e-30 to 1e30. Give activation_energy "
            "in eV, and the temperatures in degrees Celsius."
        )
    return math.exp(exponent)


def _test_as_given(keys: Keys, acceleration: float) -> Demonstration:
    """What is left out gets a stand-in, which is solved for later."""
    prior = read_prior(keys)
    stopped = keys.termination == "failures"
    in_total = not is_pass_fail(keys) and bool(keys.total_time or not keys.given("n", "duration"))
    replaced = in_total or keys.replacement
    if is_pass_fail(keys):
        reason = "with no times given, this is a pass/fail test"
        keys.refuse("true_theta", reason=f"{reason}; give true_reliability")
        if stopped or replaced or prior != Belief() or acceleration != 1:
            raise InputError(
                f"termination, replacement, acceleration and a prior need times, but {reason}."
            )
    elif keys.given("reliability", "true_reliability"):
        keys.need("mission_time", reason="a reliability is for a time")
    if keys.shape != 1 and (replaced or prior != Belief() or keys.fit):
        raise InputError(
            "With a shape other than 1 an item's age matters, so total time, replacement, fit and "
            "a prior do not apply. Give n or duration, for items that are not replaced."
        )
    if (
        keys.total_time
        and keys.given("n", "duration")
        and (not keys.replacement or (keys.n and keys.duration))
    ):
        raise KeyMixError(
            "Give total_time, or n and duration. With replacement, one may join total_time."
        )

    test = Demonstration(
        n=1 if in_total else keys.n or 1,
        time=(keys.total_time or keys.duration or 1.0) * acceleration,
        failures=int(stopped) if keys.failures is None else keys.failures,
        replacement=replaced,
        stopped_by_failure=stopped,
        shape=keys.shape,
        prior=None if prior == Belief() else prior,
    )
    if test.fails_at == 0:
        raise InputError("failures is 0, but termination is failures. Give the failure to stop at.")
    if keys.n and not replaced and test.fails_at > keys.n:
        raise InputError(
            f"With {keys.n} items and {test.failures} failures allowed, all pass. Raise n."
        )
    if test.prior and keys.failures == 0 and not prior.failures:
        raise InputError("With no failure allowed, the prior needs prior_failures above 0.")
    return test


def _failures(test: Demonstration, scale: float, confidence: float) -> int:
    allowed = test.failures_allowed(scale, confidence)
    if allowed is None or (test.prior and not test.prior.failures + allowed):
        test = replace(test, failures=test.failures if allowed is None else 1)
        reached = 1 - test.risk(scale)
        raise Infeasible(
            f"Even with failures = {test.failures} the test reaches a confidence of only "
            f"{reached:.4g}. Test more items, or for longer.",
            actual_confidence=reached,
        )
    if allowed > limits.FAILURES:
        raise Infeasible(f"The test allows more failures than the limit of {limits.FAILURES:,}.")
    return allowed


def _items(test: Demonstration, scale: float, confidence: float) -> int:
    n = test.items_needed(scale, confidence)
    if n is None:
        reached = 1 - replace(test, n=limits.ITEMS).risk(scale)
        raise Infeasible(
            f"Even the limit of {limits.ITEMS:,} items reaches a confidence of only {reached:.4g}."
        )
    return n


def _requirement(keys: Keys, scale: float) -> Answer:
    """The requirement in each of its forms that has a meaning here."""
    answer: Answer = {}
    if keys.mission_time or is_pass_fail(keys):
        log_hazard = keys.shape * math.log((keys.mission_time or 1.0) / scale)
        # Near 1 a reliability has few digits to spare, so even its last one is rounded down.
        shown = math.nextafter(math.exp(-math.exp(min(log_hazard, 700))), 0)
        answer["reliability"] = keys.reliability or shown
    if not is_pass_fail(keys):
        answer["theta"] = keys.theta or scale * mean_per_scale(keys.shape)
        answer["fit"] = keys.fit or (_FIT_HOURS / scale if keys.shape == 1 else None)
    return answer


def _exposure(keys: Keys, test: Demonstration, acceleration: float) -> Answer:
    if is_pass_fail(keys):
        return {"n": test.n}
    time = keys.total_time or keys.duration or test.time / acceleration
    if keys.total_time or not keys.given("n", "duration"):
        n = keys.n or (keys.duration and items_for(time, keys.duration))
        return {"total_time": time, "n": n, "duration": keys.duration or (n and time / n)}
    return {
        "n": test.n,
        "duration": time,
        "total_time": test.n * time if test.replacement else None,
    }
