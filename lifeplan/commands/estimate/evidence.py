"""What is to be estimated from: a file, or a few keys."""

import numpy as np

from lifeplan.commands.estimate.typed import Keys
from lifeplan.common import stress
from lifeplan.common.data import read_data, refuse_reading_keys
from lifeplan.common.stress import Factors
from lifeplan.core.distributions.acceleration import arrhenius
from lifeplan.core.inference.life_data import Sample
from lifeplan.errors import InputError, KeyMixError
from lifeplan.inputs.data import exposures
from lifeplan.inputs.data.reading import Reading


def evidence_of(keys: Keys) -> Reading:
    reading = _from_file(keys) if keys.data else _from_keys(keys)
    sample = reading.sample
    if keys.termination == "failures" and (sample.grouped.any() or not sample.failures):
        raise InputError(
            f"termination is failures, but {reading.name} has no failure time to stop at. Leave "
            "it out."
        )
    return reading


def in_use(keys: Keys, reading: Reading) -> tuple[Sample, Factors]:
    """The lives as they would have been in use, and the factors of the coolest of them."""
    sample, celsius = reading.sample, reading.celsius
    if celsius is None:
        factors = stress.factors_of(keys)
        return sample.stretched(factors["acceleration"]), factors
    keys.need("activation_energy", "use_celsius", reason="they turn temperatures into factors")
    if keys.test_celsius is not None and (celsius != keys.test_celsius).any():
        raise InputError(
            f"{reading.name} has other temperatures than test_celsius. Leave that out, or give "
            "--celsius-column none."
        )
    factors = stress.factors_of(keys.changed(test_celsius=float(celsius.min())))
    stress.factors_of(keys.changed(test_celsius=float(celsius.max())))
    heat = np.exp(arrhenius(keys.activation_energy, keys.use_celsius, celsius))
    return sample.stretched(
        heat * (factors["acceleration"] / factors["temperature_factor"])
    ), factors


def _from_file(keys: Keys) -> Reading:
    keys.refuse("failures", "total_time", "duration", reason="the data file gives that")
    reading = read_data(
        keys, n=keys.n, replace_until=keys.replace_until, wants_celsius=bool(keys.activation_energy)
    )
    layout = reading.lives.layout
    if layout != "log" and (keys.n not in (None, reading.items) or keys.replace_until):
        size = f" of {reading.items} items" if reading.items else ""
        raise InputError(
            f"{reading.name} is read as {layout}{size}, and n and replace_until are for an "
            "inspection log. Leave them out, and give the survivors rows of their own; or give "
            "--layout log."
        )
    return reading


def _from_keys(keys: Keys) -> Reading:
    if not keys.given("failures", "total_time", "duration"):
        keys.need("data")
    keys.refuse("by", "replace_until", "celsius_column", reason="there is no data file to read")
    refuse_reading_keys(keys)
    keys.need("failures", reason="write 0 for none")
    failures = np.array([float(keys.failures)])
    if keys.total_time and keys.duration:
        raise KeyMixError("Give total_time, or n and duration, but not both.")
    if keys.total_time:
        items = None if keys.n is None else np.array([float(keys.n)])
        lives = exposures.totals(np.array([keys.total_time]), failures, items)
    else:
        keys.need("n", "duration", reason="they give the total time, unless total_time does")
        if keys.failures > keys.n:
            raise InputError(
                f"failures is {keys.failures}, but n is {keys.n}. If failed items were replaced, "
                "give n times duration as total_time."
            )
        lives = exposures.lots(np.array([keys.duration]), failures, np.array([float(keys.n)]))
    return Reading(lives, "the test", unit=keys.unit)
