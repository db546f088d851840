import math

import numpy as np

from lifeplan import limits
from lifeplan.commands.accelerated.law import Law, law_of
from lifeplan.commands.accelerated.row import AcceleratedRow
from lifeplan.common.keys import steps, stress
from lifeplan.common.precision import percentiles
from lifeplan.core.arrays import FloatArray
from lifeplan.core.precision.percentile_variance import Design, Percentile
from lifeplan.core.precision.stress_design import Accelerated
from lifeplan.core.search.tolerance import tidied
from lifeplan.errors import Infeasible, InputError
from lifeplan.study.row import known
from lifeplan.wording import Note, listed

_ABOUT_AS_WELL = 1.1
_FEWEST_AT_A_LEVEL = 5
# With fewer failures than these, in all or below the highest level, the formula can be over 10%
# off. benchmarks/large_samples.py measures it.
_FEWEST_FAILURES, _FEWEST_BELOW_HIGHEST = 30, 15


def solve(keys: AcceleratedRow) -> AcceleratedRow:
    """Solve the accelerated test for whatever its keys leave out."""
    in_use, law = percentiles.in_use(keys), law_of(keys)
    model = _model(keys, in_use, law)
    row = keys.copy()
    row.n = sum(keys.items) if keys.items else keys.n
    if row.n and not model.is_decreasing(row.n, 1.0):
        raise Infeasible("The plan needs an item at each of its levels. Raise n.")
    n, duration = percentiles.fill_plan(row, model)
    design = model.design(n, duration)
    variance = known(row.log_std_error) ** 2
    chances = model.failure_probabilities(design, duration)
    failures = (chances * design.items).tolist()
    levels = sorted(keys.levels or ()) or [
        law.level(x * model.log_acceleration) for x in design.levels
    ]
    if keys.levels:
        row.items = tuple(design.items[levels.index(level)] for level in keys.levels)
        row.notes += keys.unused("level_step", reason="the levels are given")
    elif keys.level_step:
        levels = [tidied(round(level / keys.level_step) * keys.level_step) for level in levels]
    row.p_no_estimate = _p_one_level_at_most(chances, design.items)
    row.design = None if keys.levels else keys.design
    row.middle_share = model.middle_share or None
    row.acceleration = stress.factor(model.log_acceleration)
    row.low_level, row.n_low, row.failures_low = levels[0], design.items[0], failures[0]
    row.high_level = levels[-1] if keys.levels else law.highest
    row.n_high, row.failures_high = design.items[-1], failures[-1]
    if len(levels) == 3:
        row.middle_level = levels[1]
        row.n_middle = design.items[1]
        row.failures_middle = failures[1]
    if (ratio := math.sqrt(in_use.variance(n, duration) / variance)) < _ABOUT_AS_WELL:
        row.notes.append(
            Note(
                f"Testing in use conditions would do about as well, with {ratio:.2f} times the "
                "standard error, and no acceleration law to assume.",
                "See lifeplan percentile.",
            )
        )
    row.notes += stress.energy_notes(keys.activation_energy) + _failure_notes(row, failures)
    return row


def _model(keys: AcceleratedRow, in_use: Percentile, law: Law) -> Accelerated:
    given = None
    highest = max(keys.levels) if keys.levels else known(law.highest)
    if highest <= law.use:
        raise InputError(
            f"The highest level, {highest:.10g}, is not above that in use, {law.use:.10g}, so it "
            "speeds nothing up. Raise it, or use lifeplan percentile."
        )
    stress.factor(log_factor := law.log_factor(highest), keys.activation_energy)
    has_middle = keys.design == "compromise"
    choices: tuple[tuple[float, ...], ...] = ()
    if keys.items:
        given, has_middle = _given_design(keys, law, log_factor), False
    elif keys.levels:
        keys.refuse("design", reason="levels already sets it")
        choices, has_middle = (_checked_levels(keys, law),), len(keys.levels) > 2
    elif keys.level_step:
        choices = _in_whole_steps(law, keys.level_step, has_middle=has_middle)
    if not has_middle:
        keys.refuse("middle_share", reason="the plan has no middle level")
    return Accelerated(
        in_use.life,
        in_use.scale,
        in_use.share,
        in_use.confidence,
        log_factor,
        known(keys.middle_share) if has_middle else 0.0,
        given,
        tuple(tuple(law.log_factor(level) / log_factor for level in one) for one in choices),
    )


def _in_whole_steps(law: Law, step: float, *, has_middle: bool) -> tuple[tuple[float, ...], ...]:
    """Each low level that is a multiple of the step, with the multiple nearest to halfway up."""
    highest = known(law.highest)
    first = round(steps.at_least(law.use, step) / step)
    last = round(steps.at_least(highest, step) / step) - 1
    if last - first >= limits.LEVEL_STEPS:
        raise InputError(
            f"level_step gives more levels than the limit of {limits.LEVEL_STEPS:,}. Raise it."
        )
    choices: list[tuple[float, ...]] = []
    for number in range(first, last + 1):
        low = number * step
        if not has_middle:
            choices.append((low, highest))
        elif number < last:
            halfway = law.level((law.log_factor(low) + law.log_factor(highest)) / 2)
            middle = min(max(round(halfway / step), number + 1), last) * step
            choices.append((low, middle, highest))
    if not choices:
        raise Infeasible(
            "Too few multiples of level_step lie between the level in use and the highest. Give a "
            "smaller step."
        )
    return tuple(choices)


def _checked_levels(keys: AcceleratedRow, law: Law) -> tuple[float, ...]:
    """The given levels, from the lowest up."""
    levels = known(keys.levels)
    if len(set(levels)) < len(levels) or len(keys.items or levels) != len(levels):
        raise InputError("levels must all differ, and items must give a number for each.")
    if law.highest is not None and max(levels) > law.highest:
        raise Infeasible(f"A level is above the highest allowed, {law.highest:.10g}. Lower it.")
    return tuple(sorted(levels))


def _given_design(keys: AcceleratedRow, law: Law, log_factor: float) -> Design:
    keys.need("levels", reason="items gives the sample size at each of them")
    keys.refuse("design", "middle_share", reason="levels and items already set the design")
    levels = _checked_levels(keys, law)
    items = known(keys.items)
    if keys.n not in (None, sum(items)):
        raise InputError(f"n is {keys.n}, but items sum to {sum(items)}. Leave n out.")
    at_level = dict(zip(known(keys.levels), items, strict=True))
    shares = tuple(law.log_factor(level) / log_factor for level in levels)
    return Design(shares, tuple(at_level[level] for level in levels))


def _p_one_level_at_most(chances: FloatArray, items: tuple[int, ...]) -> float:
    """Return the chance that items fail at under two levels, which gives no slope."""
    none = (1 - chances) ** np.array(items)
    only = [(1 - none[level]) * np.delete(none, level).prod() for level in range(len(items))]
    return min(1.0, float(none.prod() + sum(only)))


def _failure_notes(row: AcceleratedRow, failures: list[float]) -> list[str]:
    names = ["low", *["middle"] * (len(failures) - 2), "high"]
    few = list(
        dict.fromkeys(
            name for name, count in zip(names, failures, strict=True) if count < _FEWEST_AT_A_LEVEL
        )
    )
    if few:
        notes = [f"Fewer than five failures are expected at the {listed(few)} level."]
    else:
        notes = []
    is_small = sum(failures) < _FEWEST_FAILURES or sum(failures[:-1]) < _FEWEST_BELOW_HIGHEST
    return notes + percentiles.small_sample_notes(row, is_small=is_small or bool(few))
