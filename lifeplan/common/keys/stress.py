"""Acceleration: its keys and its factors."""

import math
from typing import Any, TypeVar

import numpy as np

from lifeplan import limits
from lifeplan.core.arrays import FloatArray
from lifeplan.core.distributions import acceleration as laws
from lifeplan.core.search.tolerance import tidied
from lifeplan.errors import InputError
from lifeplan.inputs.kinds import (
    POSITIVE,
    TEXT,
    Kind,
    ListOf,
    Number,
    Percentage,
    Share,
    Temperature,
    TimeOrShare,
)
from lifeplan.inputs.units import hours_in
from lifeplan.study.notes import Caution
from lifeplan.study.row import Name, Row, column, key, known
from lifeplan.wording import Note, counted, listed

_CELSIUS = Temperature()
_LEVEL = Number(zero=True)
_CYCLE = ListOf(_CELSIUS, fewest=2, most=2)
_LIKELY_KELVIN = 270
_HOT_FOR_Q10 = 60  # °C; ASTM F1980 advises against more
_LIKELY_KILOJOULES = 5  # no mechanism of ageing has an activation energy of so many eV
_KILOJOULES_PER_MOLE = 96.485  # in one eV


def _key(kind: Kind, help: str, sample: str, *, defines_test: bool = False) -> Any:
    return key(kind, help, sample, section="stress", defines_test=defines_test)


def activation_energy() -> Any:
    """Declare the key for Arrhenius's activation energy."""
    return _key(POSITIVE, "Arrhenius's activation energy, in eV", "0.7")


def use_celsius() -> Any:
    """Declare the key for the temperature in use."""
    return _key(_CELSIUS, 'the temperature in use, in Celsius or as "328 K" or "131 F"', "55")


def test_celsius(help: str = "the temperature on test") -> Any:
    """Declare the key for the temperature on test."""
    return _key(_CELSIUS, help, "125", defines_test=True)


def stress_exponent() -> Any:
    """Declare the key for the exponent of a power law."""
    return _key(
        POSITIVE, "the exponent of an inverse power law (or Coffin-Manson law) in the stress", "4"
    )


def use_stress() -> Any:
    """Declare the key for the stress in use."""
    return _key(_LEVEL, "the voltage, load or temperature swing in use", "76")


def test_stress(help: str = "the voltage, load or temperature swing on test") -> Any:
    """Declare the key for the stress on test."""
    return _key(_LEVEL, help, "205", defines_test=True)


class Stressed(Row):
    """The keys for every law of acceleration, and the columns for their factors."""

    acceleration: float = key(
        POSITIVE, "acceleration factor: use time / test time", default=1.0, section="stress"
    )
    activation_energy: float | None = activation_energy()
    use_celsius: float | None = use_celsius()
    test_celsius: float | None = test_celsius()
    humidity_exponent: float | None = _key(POSITIVE, "Peck's exponent for humidity", "3")
    use_humidity: float | None = _key(Percentage(), "relative humidity in use", "50")
    test_humidity: float | None = _key(
        Percentage(), "relative humidity on test", "85", defines_test=True
    )
    stress_exponent: float | None = stress_exponent()
    stress_coefficient: float | None = _key(
        POSITIVE, "coefficient of an exponential law in the stress", "0.01"
    )
    use_stress: float | None = use_stress()
    test_stress: float | None = test_stress()
    usage_factor: float | None = _key(
        POSITIVE, "how many times as heavily items are used on test as in service", "3"
    )
    q10: float | None = _key(
        Number(above=1), "Q10, the factor for each 10 C, in place of activation_energy", "2"
    )
    profile_celsius: tuple[float, ...] | None = _key(
        ListOf(_CELSIUS, most=limits.PROFILE_STEPS),
        "the temperatures of a mission profile, in place of use_celsius",
        "[30, 70, 105]",
    )
    profile_times: tuple[float, ...] | None = _key(
        ListOf(TimeOrShare(zero=True), most=limits.PROFILE_STEPS),
        "the time in use at each level of the profile, or its share as a percentage",
        "[5000, 2500, 500]",
    )
    frequency_exponent: float | None = _key(
        POSITIVE, "Norris and Landzberg's exponent for the cycling rate", '"1/3"'
    )
    use_frequency: float | None = _key(POSITIVE, "the cycling rate in use, as in cycles a day", "1")
    test_frequency: float | None = _key(
        POSITIVE, "the cycling rate on test, in the same unit", "48"
    )
    use_cycle: tuple[float, ...] | None = _key(
        _CYCLE, "the lowest and highest temperature of a thermal cycle in use", "[10, 70]"
    )
    test_cycle: tuple[float, ...] | None = _key(
        _CYCLE, "the lowest and highest temperature of a thermal cycle on test", "[-40, 125]"
    )
    profile_stress: tuple[float, ...] | None = _key(
        ListOf(_LEVEL, most=limits.PROFILE_STEPS),
        "the levels or swings of a mission profile, in place of use_stress",
        "[30, 60, 90]",
    )
    stress_unit: str | None = _key(TEXT, "the unit of the stress, as a label", '"V"')
    effective_celsius: float | None = column("effective temperature of the profile")
    effective_stress: float | None = column("effective stress of the profile")
    frequency_factor: float | None = column("acceleration factor for cycling rate")
    temperature_factor: float | None = column("acceleration factor for temperature")
    humidity_factor: float | None = column("acceleration factor for humidity")
    stress_factor: float | None = column("acceleration factor for voltage, load or swing")

    def with_implied_keys(self: "_Row") -> "_Row":
        """Add the swing and the highest temperature of each thermal cycle, as its laws need."""
        levels: dict[str, float] = {}
        by_heat = bool(self.given("activation_energy", "q10"))
        by_swing = self.given("stress_exponent", "stress_coefficient") or (
            self.use_cycle and not by_heat
        )
        for side, cycle in (("use", self.use_cycle), ("test", self.test_cycle)):
            if cycle is None:
                continue
            lowest, highest = cycle
            if lowest >= highest:
                raise InputError(f"{side}_cycle must give its lowest temperature first.")
            implied = {f"{side}_stress": tidied(highest - lowest)} if by_swing else {}
            implied |= {f"{side}_celsius": highest} if by_heat else {}
            for name in self.given(*implied):
                if self.stated[name] != implied[name]:
                    self.refuse(Name(name), reason=f"{side}_cycle gives it")
            levels |= implied
        if self.use_cycle and self.profile_celsius:
            levels.pop("use_celsius", None)
        if self.use_cycle and self.profile_stress:
            levels.pop("use_stress", None)
        return self.implying(**levels) if levels else self

    def mark_infeasible(self, reason: str) -> None:
        """Give the row its true factors, or none if they are not known."""
        super().mark_infeasible(reason)
        if self.given(*MODEL_KEYS) and self.acceleration == 1:
            try:
                factors = vars(with_factors(self.asked))
            except InputError:
                factors = {}
            vars(self).update({name: factors.get(name) for name in FACTORS})


_Row = TypeVar("_Row", bound=Stressed)
HEAT = Stressed.names("activation_energy", "q10", "use_celsius", "test_celsius", "profile_celsius")
_CYCLING = Stressed.names("frequency_exponent", "use_frequency", "test_frequency")
_HUMIDITY = Stressed.names("humidity_exponent", "use_humidity", "test_humidity")
_STRESS = Stressed.names(
    "stress_exponent", "stress_coefficient", "use_stress", "test_stress", "profile_stress"
)
MODEL_KEYS = [
    *HEAT,
    *_HUMIDITY,
    *_STRESS,
    *_CYCLING,
    *Stressed.names("usage_factor", "profile_times"),
]
COEFFICIENTS = {
    "celsius": "activation_energy",
    "stress": "stress_exponent",
    "humidity": "humidity_exponent",
}
_OTHER_FORMS = {"celsius": Stressed.names("q10"), "stress": Stressed.names("stress_coefficient")}
# What the laws give, with the product of the factors last.
FACTORS = [
    *Stressed.names(
        "effective_celsius", "effective_stress", "temperature_factor", "humidity_factor"
    ),
    *Stressed.names("stress_factor", "frequency_factor", "acceleration"),
]


def with_factors(keys: _Row) -> _Row:
    """A row that has each stress's acceleration factor, and their product."""
    row = keys.copy()
    if keys.given(*MODEL_KEYS):
        _fill_factors(row)
    row.notes += mild_notes(row)
    if not (keys.given(*_STRESS) or keys.test_cycle):
        row.notes += keys.unused("stress_unit", reason="there is no stress for it to label")
    if keys.test_cycle and not keys.implied:
        row.notes.append("The thermal cycle only describes the test. It does not enter the factor.")
    return row


def _fill_factors(row: Stressed) -> None:
    row.refuse(
        "acceleration", reason="the stresses set it; for a further factor, give usage_factor"
    )
    if row.profile_times and not row.profile_stress:
        row.need("profile_celsius", reason="a mission profile needs it, or profile_stress")
    if row.given(*HEAT):
        use = celsius_in_use(row)
        row.need("test_celsius", reason="a law of temperature needs both temperatures")
        if use > _LIKELY_KELVIN:
            row.notes.append(
                Note(
                    "The temperature in use is read as Celsius.",
                    f'For kelvin, write "{use:.6g} K".',
                )
            )
        row.effective_celsius = use if row.profile_celsius else None
        logarithm = log_heat_factor(row, use, known(row.test_celsius))
        row.temperature_factor = factor(logarithm, row.activation_energy)
        row.notes += energy_notes(row.activation_energy) + _q10_notes(row)
    if row.given(*_HUMIDITY):
        row.need(*_HUMIDITY, reason="Peck's law needs all three")
        use, test = known(row.use_humidity), known(row.test_humidity)
        if (use <= 1) != (test <= 1):
            raise InputError("One humidity is at most 1%. Give both in percent, as in 85.")
        row.humidity_factor = factor(laws.power_law(known(row.humidity_exponent), use, test))
    if row.given(*_STRESS):
        row.stress_factor = factor(_log_stress_factor(row))
        row.effective_stress = _stress_in_use(row) if row.profile_stress else None
    if row.given(*_CYCLING):
        _fill_cycling_factor(row)
    row.acceleration = math.prod(causes(row).values())
    factor(math.log(row.acceleration))


def energy_notes(activation_energy: float | None) -> list[str]:
    """Warn of an activation energy that is too large to be in eV."""
    if activation_energy is None or activation_energy < _LIKELY_KILOJOULES:
        return []
    in_ev = activation_energy / _KILOJOULES_PER_MOLE
    return [
        Caution(
            f"An activation energy of {activation_energy:g} is probably in kJ/mol, but it is read "
            f"in eV. {activation_energy:g} kJ/mol is {in_ev:.4g} eV."
        )
    ]


def _q10_notes(row: Stressed) -> list[str]:
    if not row.q10 or known(row.test_celsius) <= _HOT_FOR_Q10:
        return []
    return [
        f"Above {_HOT_FOR_Q10} C, polymers may change in ways that they never do on the shelf. "
        "ASTM F1980 advises against such temperatures for the Q10 rule."
    ]


def _fill_cycling_factor(row: Stressed) -> None:
    """(f_use/f_test)^m: quick cycles do less harm each."""
    row.need(*_CYCLING, reason="the law of the cycling rate needs all three")
    use, test = known(row.use_frequency), known(row.test_frequency)
    row.frequency_factor = factor(-laws.power_law(known(row.frequency_exponent), use, test))
    if not row.usage_factor and use != test and (hours_in(row.unit) or not row.unit):
        row.notes.append(
            Caution(
                "The factor compares numbers of cycles, not clock time.",
                "Count in cycles with --unit cycles, or for clock time add --usage-factor "
                f"{test / use:.12g}, the ratio of the cycling rates.",
            )
        )


def celsius_in_use(keys: Stressed) -> float:
    """Return the temperature in use, or the constant one that ages as a profile does."""
    if not keys.one_of("activation_energy", "q10"):
        keys.need("activation_energy", reason="give it for Arrhenius's law, or q10")
    if not keys.profile_celsius:
        keys.need("use_celsius", reason="give it, or profile_celsius and profile_times")
        return known(keys.use_celsius)
    keys.refuse("use_celsius", reason="the mission profile takes its place")
    levels, times = profile_of(keys, "celsius")
    hottest = float(levels.max())  # from which no rate overflows
    mean_rate = np.average(np.exp(log_heat_factor(keys, hottest, levels)), weights=times)
    return celsius_for(keys, math.log(mean_rate), hottest)


def _stress_in_use(keys: Stressed) -> float:
    """Return the stress in use, or the constant one that does a profile's damage."""
    if not keys.profile_stress:
        keys.need("use_stress", reason="a law of stress needs both levels")
        return known(keys.use_stress)
    keys.refuse("use_stress", reason="the mission profile takes its place")
    levels, weights = profile_of(keys, "stress")
    if keys.profile_celsius:  # each step then does its damage at its own temperature
        temperatures, _ = profile_of(keys, "celsius")
        weights = weights * np.exp(log_heat_factor(keys, float(temperatures.max()), temperatures))
    highest = float(levels.max())
    mean_rate = float(np.average(stress_rates(keys, highest, levels), weights=weights))
    if keys.stress_coefficient:
        return highest + math.log(mean_rate) / keys.stress_coefficient
    return float(highest * mean_rate ** (1 / known(keys.stress_exponent)))


def stress_rates(keys: Stressed, reference: float, levels: FloatArray) -> FloatArray:
    """Return the rate of damage at each level of stress, as a multiple of that at `reference`."""
    if keys.stress_coefficient:
        return np.exp(keys.stress_coefficient * (levels - reference))
    keys.need("stress_exponent", reason="a profile of stress needs it, or stress_coefficient")
    _check_above_zero(reference, reference)
    return np.asarray((levels / reference) ** known(keys.stress_exponent))


def profile_of(keys: Stressed, kind: str) -> tuple[FloatArray, FloatArray]:
    """Return a mission profile's levels of one kind, and its times, less the steps with none."""
    keys.need("profile_times", reason="a mission profile needs both lists")
    levels, times = np.array(keys.stated[f"profile_{kind}"]), np.array(keys.profile_times)
    if len(levels) != len(times):
        level = "temperature" if kind == "celsius" else "level"
        raise InputError(
            f"profile_{kind} has {counted(len(levels), 'value')} and profile_times has "
            f"{len(times)}. Give one time for each {level}."
        )
    _check_shares(known(keys.profile_times))
    if not times.any():
        raise InputError("profile_times are all 0. Give the time spent at each level.")
    return levels[times > 0], times[times > 0]


def _check_shares(times: tuple[float, ...]) -> None:
    shares = [time for time in times if isinstance(time, Share)]
    if shares and any(time and not isinstance(time, Share) for time in times):
        raise InputError("profile_times mixes percentages with times. Use one or the other.")
    if shares and not math.isclose(sum(shares), 1, abs_tol=0.011):
        raise InputError(
            f"profile_times add up to {100 * sum(shares):.6g}%. Correct them, to make 100%."
        )


def log_heat_factor(keys: Stressed, use: float, test: laws.Levels) -> laws.Levels:
    """Return the log of the factor for temperature; per eV if no law is given."""
    if keys.q10:
        return laws.q10_law(keys.q10, use, test)
    return laws.arrhenius(keys.activation_energy or 1.0, use, test)


def celsius_for(keys: Stressed, log_factor: float, use: float) -> float:
    """Return the test temperature whose factor has this log."""
    if keys.q10:
        return laws.q10_celsius_for(log_factor, keys.q10, use)
    return laws.celsius_for(log_factor, known(keys.activation_energy), use)


def causes(row: Stressed) -> dict[str, float]:
    """Return the factor for each stress that the row has, by that stress's name."""
    factors = {
        "temperature": row.temperature_factor,
        "humidity": row.humidity_factor,
        "stress": row.stress_factor,
        "cycling rate": row.frequency_factor,
        "usage": row.usage_factor,
    }
    return {cause: value for cause, value in factors.items() if value}


def _log_stress_factor(keys: Stressed) -> float:
    levels = ("test_stress",) if keys.profile_stress else ("use_stress", "test_stress")
    keys.need(*levels, reason="a law of stress needs both levels")
    use, test = _stress_in_use(keys), known(keys.test_stress)
    if keys.one_of("stress_exponent", "stress_coefficient") == "stress_coefficient":
        return laws.exponential_law(known(keys.stress_coefficient), use, test)
    keys.need("stress_exponent", reason="give it for a power law, or stress_coefficient")
    return log_power_factor(known(keys.stress_exponent), use, test)


def log_power_factor(exponent: float, use: float, test: float) -> float:
    """Return the log of a power law's factor, and refuse a stress of 0."""
    _check_above_zero(use, test)
    return laws.power_law(exponent, use, test)


def _check_above_zero(use: float, test: float | FloatArray) -> None:
    if not (use and np.all(test)):
        raise InputError(
            "A power law needs stresses above 0. Correct use_stress, or the stress on test."
        )


def has_coefficient(keys: Stressed, kind: str) -> bool:
    """Whether the law of this stress is known, in any of its forms."""
    return any(name in keys.stated for name in (COEFFICIENTS[kind], *_OTHER_FORMS.get(kind, ())))


def laws_given(keys: Stressed) -> tuple[str, ...]:
    """The stresses whose level in use is known, by the names of their columns."""
    return tuple(kind for kind in COEFFICIENTS if level_in_use(keys, kind) is not None)


def level_in_use(keys: Stressed, kind: str) -> float | None:
    """Return the level of this kind of stress in use, if it is given."""
    if kind == "celsius" and keys.profile_celsius:
        return celsius_in_use(keys)
    if kind == "stress" and keys.profile_stress:
        return _stress_in_use(keys)
    in_use = {"celsius": keys.use_celsius, "stress": keys.use_stress, "humidity": keys.use_humidity}
    return in_use[kind]


def log_factors(keys: Stressed, kind: str, levels: FloatArray) -> FloatArray:
    """The log of the acceleration factor at each level of one stress.

    If the law's coefficient is not given, it is per unit of that, and so the covariate of a fit.
    """
    use = known(level_in_use(keys, kind))
    if kind == "celsius":
        return log_heat_factor(keys, use, levels)
    if kind == "stress" and keys.stress_coefficient:
        return np.asarray(keys.stress_coefficient * (levels - use))
    _check_above_zero(use, levels)
    return np.asarray((getattr(keys, COEFFICIENTS[kind]) or 1.0) * np.log(levels / use))


def factor(logarithm: float, activation_energy: float | None = None) -> float:
    """Return the factor that has this log, and refuse one past the limits."""
    if abs(logarithm) > math.log(limits.LARGEST_NUMBER):
        hint = energy_notes(activation_energy) or [
            "Give activation_energy in eV and the temperatures in degrees Celsius, and check each "
            "exponent."
        ]
        raise InputError(f"The acceleration factor is past the limits of 1e-30 to 1e30. {hint[0]}")
    return math.exp(logarithm)


def mild_notes(row: Stressed) -> list[str]:
    """Note a test that is milder than use, in all or in one stress."""
    if row.acceleration < 1:
        return [
            Note("The test is milder than use, so its time counts for less.", "Check the stresses.")
        ]
    expected = "usage", "cycling rate"
    milder = [cause for cause, value in causes(row).items() if value < 1 and cause not in expected]
    if not milder:
        return []
    return [f"In {listed(milder)} the test is milder than use."]
