import math

import numpy as np

from lifeplan.commands.bayes.row import BayesRow
from lifeplan.common.keys import steps
from lifeplan.common.keys.data import read_data, reading_notes, refuse_reading_keys
from lifeplan.common.keys.priors import read_prior
from lifeplan.core.distributions import gamma
from lifeplan.core.inference.conjugate_priors import InverseGamma
from lifeplan.core.inference.hybrid_censoring import HybridSample, Stop, evidence_at_stop
from lifeplan.core.inference.life_data import Sample
from lifeplan.core.search.tolerance import misses
from lifeplan.errors import Infeasible, InputError, KeyMixError
from lifeplan.inputs.data.reading import Reading
from lifeplan.study.numbers import risk_percent
from lifeplan.study.row import known
from lifeplan.wording import counted

_NO_TEST = "with no results, this describes the prior alone; only lifeplan simulate runs the test"


def solve(keys: BayesRow) -> BayesRow:
    """Solve the Bayesian analysis for whatever its keys leave out."""
    row, prior = keys.copy(), read_prior(keys)
    row.prior_failures, row.prior_time = prior.failures, prior.time
    _fill_duration_and_delta(row, prior)
    evidence = _evidence(keys, row.duration)
    if evidence is None:
        if not prior.proper:
            raise KeyMixError("There is neither a prior to describe nor evidence from a test.")
        _describe(row, prior)
        row.notes += keys.unused("n", "replacement", reason=_NO_TEST)
        return row
    row.failures, row.total_time = failures, total_time = evidence.failures, evidence.total_time
    if total_time == 0:
        raise InputError(
            "The test stopped at time 0, so it shows nothing. Check the failure times."
        )
    row.mle = total_time / failures if failures else math.inf
    row.classical_lower, row.classical_upper = gamma.mean_life_limits(
        failures, total_time, keys.confidence, stopped_by_failure=evidence.stopped_by_failure
    )
    _describe(row, prior.after(failures, total_time))
    if _ended_early(keys, evidence, row.duration):
        row.notes.append(
            "The total time is less than the whole duration would give, so the test is taken to "
            "have ended early."
        )
    is_summed = keys.given("failures") and keys.total_time and not evidence.stopped_by_failure
    if is_summed and not (keys.n and keys.duration):
        idle = keys.names("n", "replacement") + ([] if prior.proper else keys.names("duration"))
        row.notes += keys.unused(*idle, reason="failures and total_time already describe the test")
    if keys.data:
        row.notes += reading_notes(_reading(keys))
    if evidence.left_out:
        row.notes.append(f"Failures after the stop are left out: {evidence.left_out}.")
    return row


def _ended_early(keys: BayesRow, evidence: HybridSample, duration: float | None) -> bool:
    if keys.failures is None or not (keys.n and duration) or evidence.stopped_by_failure:
        return False
    return misses((keys.n - (not keys.replacement) * keys.failures) * duration, evidence.total_time)


def _fill_duration_and_delta(row: BayesRow, prior: InverseGamma) -> None:
    row.one_of("duration", "delta")
    if row.delta is None:
        row.notes += steps.unused_notes(row)
        if row.duration and prior.proper:
            row.delta = prior.reliability(row.duration)
        else:
            row.delta = None
        return
    if not prior.proper:
        raise KeyMixError("delta needs a prior with prior_failures and prior_time above 0.")
    row.duration = prior.life_at(row.delta)
    if row.duration == math.inf:
        raise Infeasible("The prior is so vague that no duration is long enough. Raise delta.")
    if steps.round_up_time(row, row.name("duration")):
        chance = risk_percent(prior.reliability(known(row.duration)))
        row.notes.append(f"In whole steps, an item outlives the test with a chance of {chance}.")


def _evidence(keys: BayesRow, duration: float | None) -> HybridSample | None:
    source = keys.one_of("failure_times", "data", "failures")
    if source != "data":
        refuse_reading_keys(keys)
    if source == "failures" or (keys.total_time and not source):
        keys.need("failures", reason="a test's totals are failures and total_time together")
        return _from_summary(keys, duration)
    if source is None:
        return None
    if source == "data":
        found = _reading(keys).lives
        lives = found.sample
        if found.layout == "chamber":
            # The test cannot have run past the last reading of its clock.
            ends = [duration, *lives.lower[~lives.failed & (lives.lower > _last_failure(lives))]]
            duration = min((float(end) for end in ends if end), default=None)
            lives = Sample.of_failures(
                np.repeat(lives.lower, (lives.count * lives.failed).astype(int))
            )
        elif not found.has_ages or lives.entry is not None:
            keys.refuse(
                "n",
                "stop_at",
                "total_time",
                reason="this file gives only the sums of failures and time",
            )
            return HybridSample(lives.failures, lives.exposure)
        n = keys.n or lives.items
        if keys.replacement and (lives.items > lives.failures or not keys.n):
            # Each row is one item's own life, so the clock of the test is not in the file.
            keys.refuse("total_time", reason="the lives in the file are summed as they stand")
            total_time = float(lives.count @ lives.lower)
            return HybridSample(lives.failures, total_time, lives.failures == keys.stop_at)
    else:
        keys.need("n", reason="the items that did not fail count too")
        lives, n = Sample.of_failures(known(keys.failure_times)), known(keys.n)
    if not keys.replacement and lives.items > n:
        raise InputError(
            f"{source} lists {lives.items} items, but n is {n}. Correct n, or set replacement."
        )
    if not keys.replacement and (keys.stop_at or 0) > n:
        raise InputError(f"stop_at is {keys.stop_at}, but only {n} items can fail. Lower it.")
    return evidence_at_stop(
        lives, n, Stop(duration, keys.stop_at, keys.total_time), replacement=keys.replacement
    )


def _last_failure(lives: Sample) -> float:
    return float(lives.lower[lives.failed].max(initial=0))


def _check_total_time(keys: BayesRow, n: int | None, duration: float | None) -> None:
    if n and duration and misses(keys.total_time, n * duration):
        raise InputError(
            f"total_time is {keys.total_time:.10g}, but {counted(n, 'item')} for "
            f"{duration:.10g} give at most {n * duration:.10g}. Correct total_time, n or duration."
        )


def _reading(keys: BayesRow) -> Reading:
    offered = keys.names("n", "replacement")
    return read_data(keys, offered, needs="times", n=keys.n, replacement=keys.replacement)


def _from_summary(keys: BayesRow, duration: float | None) -> HybridSample:
    failures, total_time = known(keys.failures), keys.total_time
    if keys.stop_at and failures > keys.stop_at:
        raise InputError(
            f"failures is {failures}, but the test stops at {keys.stop_at}. Correct one."
        )
    if keys.n and failures > keys.n and not keys.replacement:
        raise InputError(
            f"failures is {failures}, but n is {keys.n}. Correct n, or set replacement."
        )
    _check_total_time(keys, keys.n, duration)
    by_failure = failures == keys.stop_at or (failures == keys.n and not keys.replacement)
    ran_in_full = not by_failure and (keys.replacement or failures == 0)
    if total_time is None and keys.n and duration and ran_in_full:
        total_time = keys.n * duration
    elif total_time is None:
        keys.need("total_time", reason="a test's totals are failures and total_time together")
    return HybridSample(failures, known(total_time), by_failure)


def _describe(row: BayesRow, posterior: InverseGamma) -> None:
    if not posterior.proper:
        row.notes.append("With no failure and no prior failures there is no posterior interval.")
        return
    row.posterior_mean = row.predictive_mean = posterior.mean()
    row.posterior_sd = posterior.sd()
    row.theta_lower, row.theta_upper = posterior.interval(row.confidence)
    row.life_lower, row.life_upper = posterior.life_interval(row.confidence)
    row.reliability = row.mission_time and posterior.reliability(row.mission_time)
    row.p_required = row.required_theta and posterior.chance_above(row.required_theta)
    if not row.posterior_mean:
        row.notes.append(
            "The posterior has no mean, since that needs more than one failure, the prior's "
            "included."
        )
