import math

from lifeplan.commands.equivalent.row import EquivalentRow
from lifeplan.common.keys import steps, stress
from lifeplan.core.distributions.acceleration import ZERO_CELSIUS
from lifeplan.core.search.tolerance import within
from lifeplan.errors import Infeasible, KeyMixError
from lifeplan.inputs.kinds import Share
from lifeplan.study.notes import Caution
from lifeplan.study.numbers import rounded_up
from lifeplan.study.row import known
from lifeplan.wording import Note

_HOT = 200  # °C
_HOTTEST = 3500  # about where the last metal melts


def solve(keys: EquivalentRow) -> EquivalentRow:
    """Solve the conversion for whatever its keys leave out."""
    if not keys.given("acceleration", *stress.MODEL_KEYS):
        raise KeyMixError("There is no law of acceleration to convert the time with.")
    use_time, test_time = keys.use_time, keys.test_time
    lacks_celsius = bool(keys.given(*stress.HEAT)) and keys.test_celsius is None
    profile_time = _profile_time(keys)
    if lacks_celsius or not test_time:
        use_time = use_time or profile_time
    if lacks_celsius and use_time and test_time:
        row = _at_temperature_for(keys, math.log(use_time / test_time))
        row.use_time = use_time
        if keys.level_step:
            row.actual_use_time = test_time * row.acceleration
    else:
        row = stress.with_factors(keys)
        row.notes += keys.unused("level_step", reason="no temperature is solved for")
        row.use_time = use_time or (test_time and test_time * row.acceleration)
        row.test_time = test_time or (use_time and use_time / row.acceleration)
        if use_time and test_time:
            _evaluate(row, use_time, test_time)
    if steps.round_up_time(row, row.name("test_time")):
        row.actual_use_time = known(row.test_time) * row.acceleration
    if (
        keys.use_time
        and profile_time
        and not math.isclose(keys.use_time, profile_time, rel_tol=1e-3)
    ):
        row.notes.append(
            Note(
                f"The profile's times add up to {profile_time:.10g}, and the time in use is "
                f"{keys.use_time:.10g}.",
                "profile_times are taken as shares of use_time.",
            )
        )
    return row


def _profile_time(keys: EquivalentRow) -> float | None:
    """The whole time of a mission profile, unless it is given in percentages."""
    times = keys.profile_times or ()
    if not times or any(isinstance(time, Share) for time in times):
        return None
    return math.fsum(times)


def _at_temperature_for(keys: EquivalentRow, log_factor: float) -> EquivalentRow:
    use = stress.celsius_in_use(keys)
    by_others = stress.with_factors(keys.changed(test_celsius=use)).acceleration
    celsius = stress.celsius_for(keys, log_factor - math.log(by_others), use)
    if not -ZERO_CELSIUS < celsius < _HOTTEST:
        if celsius > use:
            hint = "Lengthen test_time"
        else:
            hint = "Shorten test_time"
        raise Infeasible(
            f"No temperature that a product can stand gives the factor of "
            f"{math.exp(log_factor):.4g} that these times need. {hint}, or check the law."
        )
    if keys.level_step:
        celsius = steps.at_least(celsius, keys.level_step)
    row = keys.copy()
    factors = stress.with_factors(keys.changed(test_celsius=celsius))
    for name in (*stress.FACTORS, "test_celsius", "notes"):
        setattr(row, name, getattr(factors, name))
    if celsius > _HOT:
        row.notes.append(
            Caution(
                f"Above {_HOT} C most products fail in ways that they never would in use.",
                "Check that yours can stand this temperature, or lengthen test_time.",
            )
        )
    return row


def _evaluate(row: EquivalentRow, use_time: float, test_time: float) -> None:
    row.actual_use_time = test_time * row.acceleration
    if not within(use_time, row.actual_use_time):
        raise Infeasible(
            "The test stands for less than use_time. Raise the stress, or lengthen test_time to "
            f"{rounded_up(use_time / row.acceleration).text}.",
            row,
        )
