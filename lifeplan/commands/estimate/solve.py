import math
from collections.abc import Iterator

from lifeplan.commands.estimate.evidence import evidence_of
from lifeplan.commands.estimate.typed import Answer, Keys
from lifeplan.common import rates
from lifeplan.common.data import reading_notes
from lifeplan.core.inference.life_data import Sample
from lifeplan.core.inference.mean_life import Estimate, Likelihood, estimate
from lifeplan.core.inference.weibull_check import check_constant_rate
from lifeplan.inputs.data.reading import Reading

_FEWEST_TO_CHECK = 5
_SIGNIFICANT = 0.05


def solve(keys: Keys) -> list[Answer]:
    reading = evidence_of(keys)
    said = reading_notes(reading) + rates.fit_notes(reading.unit)
    answers = list(_answers(keys, reading))
    for answer in answers:
        answer["note"] = said + answer["note"]
        answer["unit"] = reading.unit or keys.unit
    return answers


def _answers(keys: Keys, reading: Reading) -> Iterator[Answer]:
    """Everything pooled, then each mode, then each group."""
    sample, items = reading.sample, reading.lives.items
    likelihood = Likelihood(sample)
    by_mode = [(name, sample.of_mode(place)) for place, name in enumerate(sample.mode_names)]
    for mode, lives in [("all", sample), *by_mode]:
        # Intervals do not say when another mode took an item.
        hidden = lives.failures < sample.failures and sample.grouped.any()
        answer = _answer(keys, reading, likelihood, lives, is_pooled=True, ages_hidden=bool(hidden))
        yield answer | {"mode": mode, "group": keys.by and "all", "items": reading.items}
    for group, rows in (reading.groups or {}).items():
        lives = sample.part(rows)
        answer = _answer(keys, reading, Likelihood(lives), lives, is_pooled=False)
        count = None if items is None else int(items[rows].sum())
        yield answer | {"mode": "all", "group": group, "items": count}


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
    return answer | _model_check(lives, can_check=can_check)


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
            f"The data show {'wear-out' if check.wears_out else 'early failures'}: the failure "
            "rate is not constant, so every exponential plan and limit is in doubt."
        )
    return {
        "weibull_shape": check.shape,
        "weibull_scale": check.scale,
        "weibull_b10": check.b10,
        "exponential_p_value": check.p_value,
        "note": notes,
    }
