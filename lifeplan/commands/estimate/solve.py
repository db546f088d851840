import math
from collections.abc import Iterator

from lifeplan.commands.estimate.evidence import evidence_of, in_use
from lifeplan.commands.estimate.typed import Answer, Keys
from lifeplan.common import rates, stress
from lifeplan.common.data import reading_notes
from lifeplan.common.stress import Factors
from lifeplan.core.arrays import Wholes
from lifeplan.core.inference.life_data import Sample
from lifeplan.core.inference.mean_life import Estimate, Likelihood, estimate
from lifeplan.core.inference.weibull_check import check_constant_rate
from lifeplan.inputs.data.reading import Reading

_FEWEST_TO_CHECK = 5
_SIGNIFICANT = 0.05
# With fewer failures in intervals, limits can cover 2 points too little.
_FEWEST_FOR_LIMITS = 100
_APPROXIMATE = (
    "With so few failures in intervals, the limits are approximate and may be too narrow."
)


def solve(keys: Keys) -> list[Answer]:
    reading = evidence_of(keys)
    sample, factors = in_use(keys, reading)
    said = reading_notes(reading) + rates.fit_notes(reading.unit) + stress.notes(factors)
    answers = []
    for found, rows in _answers(keys, reading, sample):
        answer: Answer = {**found, **factors}
        if reading.celsius is not None:
            answer |= _mean_factors(reading, sample, rows, factors)
        answer["total_time"] = (
            answer["total_time"] and answer["total_time"] / answer["acceleration"]
        )
        answers.append(answer | {"note": said + answer["note"], "unit": reading.unit or keys.unit})
    return answers


def _mean_factors(
    reading: Reading, sample: Sample, rows: Wholes | None, coolest: Factors
) -> Answer:
    """For rows at their own temperatures: time in use over time on test, in all."""
    on_test, celsius = reading.sample, reading.celsius
    assert celsius is not None
    if rows is not None:
        on_test, sample, celsius = on_test.part(rows), sample.part(rows), celsius[rows]
    mean = sample.exposure / on_test.exposure if on_test.exposure else coolest["acceleration"]
    return {
        "acceleration": mean,
        "temperature_factor": mean * coolest["temperature_factor"] / coolest["acceleration"],
        "test_celsius": float(celsius[0]) if celsius.min() == celsius.max() else None,
    }


def _answers(
    keys: Keys, reading: Reading, sample: Sample
) -> Iterator[tuple[Answer, Wholes | None]]:
    """Everything pooled, then each mode, then each group with its rows."""
    likelihood, items = Likelihood(sample), reading.lives.items
    by_mode = [(name, sample.of_mode(place)) for place, name in enumerate(sample.mode_names)]
    for mode, lives in [("all", sample), *by_mode]:
        # Intervals do not say when another mode took an item.
        hidden = lives.failures < sample.failures and sample.grouped.any()
        answer = _answer(keys, reading, likelihood, lives, is_pooled=True, ages_hidden=bool(hidden))
        yield answer | {"mode": mode, "group": keys.by and "all", "items": reading.items}, None
    for group, rows in (reading.groups or {}).items():
        lives = sample.part(rows)
        answer = _answer(keys, reading, Likelihood(lives), lives, is_pooled=False)
        count = None if items is None else int(items[rows].sum())
        yield answer | {"mode": "all", "group": group, "items": count}, rows


def _answer(
    keys: Keys,
    reading: Reading,
    likelihood: Likelihood,
    lives: Sample,
    *,
    is_pooled: bool,
    ages_hidden: bool = False,
) -> Answer:
    one_sided = keys.sides == "lower"
    tail = (1 - keys.confidence) / (1 if one_sided else 2)
    by_failure = keys.termination == "failures" and is_pooled
    found = estimate(likelihood, lives.failures, tail, stopped_by_failure=by_failure)
    per_fit = rates.fit_hours(reading.unit)
    answer: Answer = {
        "failures": lives.failures,
        "total_time": likelihood.total_time,
        "theta": found.theta,
        "std_error": found.std_error,
        "theta_lower": found.lower,
        "theta_upper": math.inf if one_sided else found.upper,
        "fit": per_fit / found.theta if found.theta else math.inf,
        "fit_upper": per_fit / found.lower if found.lower else math.inf,
    }
    if keys.mission_time:
        answer["reliability_lower"] = found.lower and math.exp(-keys.mission_time / found.lower)
    if found.std_error is None:
        return answer | {"note": [_one_limit_note(found, lives.failures)]}
    if keys.mission_time:
        answer["reliability"] = math.exp(-keys.mission_time / found.theta)
    can_check = reading.lives.has_ages and not (reading.lives.replaced or ages_hidden)
    answer |= _model_check(lives, can_check=can_check)
    if not found.is_exact and lives.failures < _FEWEST_FOR_LIMITS:
        answer["note"].append(_APPROXIMATE)
    return answer


def _one_limit_note(found: Estimate, failures: int) -> str:
    if found.lower:
        return (
            "With no failure there is only a lower limit, and no telling if the rate is constant."
        )
    if failures:
        return "Every item failed at once or by its first inspection: there is only an upper limit."
    return "No item is known to have survived any time, so there is no limit."


def _model_check(lives: Sample, *, can_check: bool) -> Answer:
    if lives.failures < _FEWEST_TO_CHECK:
        return {"note": ["Too few failures to tell whether the failure rate is constant."]}
    check = check_constant_rate(lives) if can_check else None
    if check is None:
        return {"note": ["These data cannot tell whether the failure rate is constant."]}
    notes = []
    if check.p_value < _SIGNIFICANT:
        notes.append(
            f"There is evidence of {'wear-out' if check.wears_out else 'early failures'}. If the "
            "failure rate is not constant, every exponential plan and limit is in doubt."
        )
    return {
        "weibull_shape": check.shape,
        "weibull_scale": check.scale,
        "weibull_b10": check.b10,
        "exponential_p_value": check.p_value,
        "note": notes,
    }
