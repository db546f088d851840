"""What is asked: the unknown, and the test so far as it is given."""

from dataclasses import replace
from typing import Literal

from lifeplan.commands.demonstrate.row import DemonstrateRow
from lifeplan.common.keys import lives
from lifeplan.common.keys.basic import TestKind
from lifeplan.common.keys.priors import read_prior
from lifeplan.core.acceptance.demonstration import Demonstration
from lifeplan.core.distributions.lives import EXPONENTIAL, LifeDistribution
from lifeplan.core.inference.conjugate_priors import Beta, InverseGamma
from lifeplan.errors import InputError, KeyMixError
from lifeplan.inputs.units import fit_hours
from lifeplan.study.row import known
from lifeplan.wording import counted, listed

Unknown = Literal["the requirement", "mission_time", "confidence", "failures", "the test's length"]
_NO_TIMES = "with no times given, this is a pass/fail test"


def kind_of(row: DemonstrateRow) -> TestKind:
    """Tell what ends the test. With no times at all, each item is one trial."""
    has_times = row.given("theta", "fit", "scale", "mission_time", "duration", "total_time")
    return TestKind.of(row.termination, is_pass_fail=not has_times)


def is_pass_fail(row: DemonstrateRow) -> bool:
    return kind_of(row) is TestKind.PASS_FAIL


def is_in_total(keys: DemonstrateRow) -> bool:
    """Whether the test is laid down by its total time, and not by a rig."""
    on_a_rig = keys.given("n", "duration", "cost_time", "cost_item")
    return not is_pass_fail(keys) and bool(keys.given("total_time") or not on_a_rig)


def unknown_of(keys: DemonstrateRow) -> Unknown | None:
    """Return the one thing that is to be solved for, or None if the plan is to be evaluated."""
    if is_pass_fail(keys):
        sized: float | None = keys.n
    else:
        sized = keys.total_time or (keys.n and keys.duration)
    requirement = keys.one_of("theta", "fit", "reliability", "scale")
    found: dict[Unknown, object] = {
        "the requirement": requirement,
        "mission_time": keys.mission_time or is_pass_fail(keys) or requirement != "reliability",
        "confidence": keys.confidence,
        "failures": keys.given("failures"),
        "the test's length": sized,
    }
    missing = [name for name, value in found.items() if not value]
    if requirement and keys.confidence and len(missing) > 1 and "failures" in missing:
        missing.remove("failures")  # the test that allows none
    if len(missing) > 1 and "mission_time" in missing:
        keys.need("mission_time", reason="a reliability needs the mission time that it applies to")
    if len(missing) > 1:
        raise KeyMixError(f"Only one thing can be solved for, but {listed(missing)} are left out.")
    return missing[0] if missing else None


def required_scale(keys: DemonstrateRow, life: LifeDistribution) -> float:
    """Return the scale of lives that only just meet the requirement in the keys."""
    if keys.reliability:
        return life.scale_for(keys.reliability, keys.mission_time or 1.0)
    if keys.scale:
        return keys.scale
    return (keys.theta or fit_hours(keys.unit) / known(keys.fit)) / life.mean_per_scale


def test_as_given(keys: DemonstrateRow, acceleration: float) -> Demonstration:
    """What is left out gets a stand-in, which is solved for later."""
    if keys.interval:
        keys.check_interval(has_times=not is_pass_fail(keys))
    test = (_trials if is_pass_fail(keys) else _timed_test)(keys, acceleration)
    if keys.is_replaced_at_checks:
        test = _in_trials(keys, test, acceleration)
    if test.fails_at == 0:
        raise InputError("failures is 0, but termination is failures. Give the failure to stop at.")
    if keys.n and not keys.replacement and not test.replacement and test.fails_at > keys.n:
        can_replace = test.life == EXPONENTIAL and not is_pass_fail(keys)
        if can_replace:
            hint = ", or set replacement if failed items are repaired"
        else:
            hint = ""
        raise InputError(
            f"With {counted(keys.n, 'item')} and {counted(test.failures, 'failure')} allowed, "
            f"every product would pass. Raise n{hint}."
        )
    if test.prior and not (test.failures or test.prior.failures) and unknown_of(keys) != "failures":
        raise InputError(
            f"With no failure allowed, the prior needs prior_failures above 0. {already_run(test)}"
        )
    return test


def _trials(keys: DemonstrateRow, acceleration: float) -> Demonstration:
    keys.one_of("shape", "sigma")
    prior = _prior_for_trials(keys)
    keys.refuse("true_theta", reason=f"{_NO_TIMES}; give true_reliability")
    keys.refuse("cost_time", "max_duration", "time_done", reason=_NO_TIMES)
    if keys.termination == "failures" or keys.replacement or acceleration != 1:
        raise InputError(f"termination, replacement and acceleration need times, but {_NO_TIMES}.")
    return Demonstration(keys.n or 1, 1.0, keys.failures or 0, replacement=False, prior=prior)


def _timed_test(keys: DemonstrateRow, acceleration: float) -> Demonstration:
    life, prior = lives.life_of(keys), _prior_for_times(keys)
    is_stopped = kind_of(keys) is TestKind.FAILURE_TERMINATED
    in_total = is_in_total(keys)
    if keys.true_reliability and not keys.reliability:
        keys.need("mission_time", reason="a reliability needs the mission time that it applies to")
    if life != EXPONENTIAL:
        _check_ageing(keys, has_no_ages=bool(in_total or keys.replacement or prior or keys.fit))
    is_shared_out = keys.replacement and not (keys.n and keys.duration)
    if keys.total_time and keys.given("n", "duration", "cost_time") and not is_shared_out:
        raise KeyMixError(
            "Give total_time, or n and duration. With replacement, total_time may go with one of "
            "n and duration."
        )
    return Demonstration(
        n=1 if in_total else keys.n or 1,
        time=(keys.total_time or keys.duration or 1.0) * acceleration,
        failures=int(is_stopped) if keys.failures is None else keys.failures,
        replacement=in_total or keys.replacement,
        stopped_by_failure=is_stopped,
        life=life,
        prior=prior,
    )


def _in_trials(keys: DemonstrateRow, test: Demonstration, acceleration: float) -> Demonstration:
    """Restate the test as binomial trials.

    On a rig that is replaced at checks, each place in each interval is one trial.
    """
    if test.prior:
        raise InputError(
            "With interval and replacement, a prior's confidence would not be exact. Leave one of "
            "the three out."
        )
    trials = test.n * (keys.checks_in("duration") or 1)
    if keys.n and keys.duration and test.fails_at > trials:
        raise InputError("With so few checks every product would pass. Raise n or duration.")
    return replace(test, n=trials, time=known(keys.interval) * acceleration, replacement=False)


def _check_ageing(keys: DemonstrateRow, *, has_no_ages: bool) -> None:
    if keys.sigma:
        keys.refuse("scale", reason="it is for Weibull lives; give theta or reliability")
    if has_no_ages:
        raise InputError(
            "With sigma, or a shape other than 1, an item's age matters, so total time, "
            "replacement, fit and a prior do not apply. Give n, duration or the costs, for items "
            "that are not replaced."
        )


def already_run(test: Demonstration) -> str:
    """Advice for one who gave the start of this very test as its prior."""
    if isinstance(test.prior, Beta):
        return "Trials already passed in this test are not a prior. Count them in n."
    return "For time already run in this test, give time_done."


def _prior_for_times(keys: DemonstrateRow) -> InverseGamma | None:
    keys.refuse("prior_passes", "prior_reliability", reason="that prior is for pass/fail trials")
    prior = read_prior(keys)
    if prior == InverseGamma():
        return None
    return prior


def _prior_for_trials(keys: DemonstrateRow) -> Beta | None:
    if keys.prior_time or keys.given("prior_mean", "prior_sd", "prior_interval"):
        raise InputError(
            f"This prior needs times, but {_NO_TIMES}. Give prior_passes with prior_failures, or "
            "prior_reliability."
        )
    if keys.prior_reliability:
        keys.refuse(
            "prior_passes", "prior_failures", reason="prior_reliability already gives the prior"
        )
        lowest, likeliest, highest = keys.prior_reliability
        if not lowest <= likeliest <= highest <= 1 or highest - lowest < 1e-6:
            raise InputError(
                "prior_reliability must rise, from the lowest to the highest, up to 1."
            )
        return Beta.from_guesses(lowest, likeliest, highest)
    if not (keys.prior_passes or keys.prior_failures):
        return None
    keys.need("prior_passes", "prior_failures", reason=f"{_NO_TIMES}, whose prior has both")
    return Beta(known(keys.prior_passes), read_prior(keys).failures)


def planned_test(row: DemonstrateRow) -> Demonstration:
    """Return a solved row's test, in time in use and without its prior."""
    failures = known(row.failures)
    is_stopped = kind_of(row) is TestKind.FAILURE_TERMINATED
    if is_pass_fail(row):
        return Demonstration(known(row.n), 1.0, failures, replacement=False)
    if row.is_replaced_at_checks:
        return Demonstration(row.trials, known(row.interval) * row.acceleration, failures, False)
    if row.total_time is not None:
        return Demonstration(1, row.total_time * row.acceleration, failures, True, is_stopped)
    time = known(row.duration) * row.acceleration
    return Demonstration(known(row.n), time, failures, False, is_stopped, lives.life_in(row))


def scale_of(row: DemonstrateRow) -> float:
    """Return the scale of lives that only just meet a solved row's requirement."""
    life = EXPONENTIAL if is_pass_fail(row) else lives.life_in(row)
    if row.given("theta", "fit", "scale") or not row.reliability:
        return required_scale(row.asked if row.given("theta", "fit", "scale") else row, life)
    return life.scale_for(row.reliability, row.mission_time or 1.0)
