"""What is to be estimated from: a file, or a few keys."""

import numpy as np

from lifeplan.commands.estimate.figures import tail_of
from lifeplan.commands.estimate.row import EstimateRow
from lifeplan.common.fitting.stressed_lives import StressedLives, in_use, needs_ages, read_lives
from lifeplan.common.keys import stress
from lifeplan.common.keys.costs import IN_TOTAL_TIME
from lifeplan.common.keys.data import refuse_reading_keys
from lifeplan.core.arrays import FloatArray
from lifeplan.core.inference.life_data import Sample
from lifeplan.core.inference.mean_life import Likelihood, estimate
from lifeplan.errors import InputError, KeyMixError
from lifeplan.inputs.data.layouts import exposures
from lifeplan.inputs.data.reading import Lives, Reading
from lifeplan.study.numbers import rounded_down, significant
from lifeplan.study.row import known
from lifeplan.wording import Note

Observations = StressedLives[EstimateRow]


def observations_of(keys: EstimateRow) -> Observations:
    """Read the file or the totals, and apply each known acceleration factor."""
    has_ages = needs_ages(keys)
    reading = (_from_file if keys.data else _from_keys)(keys, has_ages=has_ages)
    sample = reading.sample
    if keys.termination == "failures" and (sample.grouped.any() or not sample.failures):
        raise InputError(
            f"termination is failures, but {reading.name} has no failure time to stop at. Leave "
            "it out."
        )
    return in_use(keys, reading)


def _from_file(keys: EstimateRow, *, has_ages: bool) -> Reading:
    keys.refuse("failures", "total_time", reason="the data file gives that")
    keys.refuse("replacement", reason="for a log of inspections, give replace_until")
    own = keys.names(
        "n", "duration", "replace_until", "test_celsius", "test_stress", "test_humidity"
    )
    settings = {name: getattr(keys, name) for name in own} | {"laws": stress.laws_given(keys)}
    return read_lives(keys, [*own, keys.name("by")], has_ages=has_ages, has_modes=True, **settings)


def _on_a_rig(keys: EstimateRow, failures: FloatArray, *, has_ages: bool) -> Lives:
    """n items that ran for a duration, and whose failures' times are not known."""
    keys.need("n", "duration", reason="they give the total time, unless total_time does")
    duration, n = np.array([keys.duration]), np.array([float(known(keys.n))])
    if keys.replacement and has_ages:
        keys.refuse("replacement", reason="a shape needs each item's age, which is then not known")
    if keys.replacement:
        return exposures.totals(duration * n, failures, n + failures)
    if failures[0] > n[0]:
        raise InputError(
            f"failures is {keys.failures}, but n is {keys.n}. If failed items were replaced, set "
            "replacement."
        )
    unreplaced = exposures.inspected_once(duration, failures, n)
    if keys.replacement is False and not keys.failures:
        return unreplaced._replace(notes=("With no failure, replacement makes no difference.",))
    if has_ages or keys.replacement is False:
        return unreplaced
    lives = exposures.lots(duration, failures, n)
    if not keys.failures:
        return lives
    return lives._replace(notes=(_other_answer(keys, unreplaced.sample),))


def _other_answer(keys: EstimateRow, unreplaced: Sample) -> str:
    found = estimate(
        Likelihood(unreplaced), unreplaced.failures, tail_of(keys), stopped_by_failure=False
    )
    factor = stress.with_factors(keys).acceleration
    text = "The failed items are credited with the whole duration, as if each was replaced at once."
    if not found.lower:
        return Note(text, "If they were not, add --no-replacement.")
    return Note(
        f"{text} If they were not, the mean life is {significant(found.theta * factor).text} and "
        f"its lower limit {rounded_down(found.lower * factor).text}.",
        "For that, add --no-replacement.",
    )


def _from_keys(keys: EstimateRow, *, has_ages: bool) -> Reading:
    if not keys.given("failures", "total_time", "duration"):
        keys.need("data")
    keys.refuse("by", "replace_until", reason="there is no data file to read")
    refuse_reading_keys(keys)
    keys.need("failures", reason="write 0 for none")
    failures = np.array([float(known(keys.failures))])
    if keys.total_time and keys.duration:
        raise KeyMixError("Give total_time, or n and duration, but not both.")
    if keys.total_time:
        keys.refuse("replacement", reason=IN_TOTAL_TIME)
        items = None if keys.n is None else np.array([float(keys.n)])
        lives = exposures.totals(np.array([keys.total_time]), failures, items)
    else:
        lives = _on_a_rig(keys, failures, has_ages=has_ages)
    return Reading(lives, "the test", unit=keys.unit)
