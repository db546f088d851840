"""The keys that say how lives are distributed."""

from typing import Any, Literal, Protocol

from lifeplan.core.distributions.lives import EXPONENTIAL, Life, Lognormal, Weibull
from lifeplan.inputs.kinds import Number, Probability
from lifeplan.study.declaration import key
from lifeplan.study.scenario import Asking, MaybeNone

SHAPES = Number(above=0.05, below=50)
SIGMAS = Number(above=0.01, below=10)
TRIALS = "Each trial passes or fails independently, with the same chance."
RELIABILITY = Probability(nearest_end=1e-15)


class Spread(Protocol):
    shape: float | MaybeNone
    sigma: float | MaybeNone


class SpreadKeys(Spread, Asking[Literal["shape", "sigma"]], Protocol):
    pass


def shape() -> Any:
    return key(SHAPES, "the known Weibull shape", default=1.0)


def sigma() -> Any:
    return key(SIGMAS, "the known spread of ln(life), for lognormal lives", "0.5")


def life_of(keys: SpreadKeys) -> Life:
    keys.one_of("shape", "sigma")
    return life_in(keys)


def life_in(row: Spread) -> Life:
    return Lognormal(row.sigma) if row.sigma else Weibull(row.shape)


def constant_rate(_row: object) -> str:
    return "Items fail independently, at a constant rate: they neither wear out nor fail early."


def known_lives(row: Spread) -> str:
    if life_in(row) == EXPONENTIAL:
        return constant_rate(row)
    lives = life_words(row)
    return f"Items fail independently. Their lives are {lives}, which the test does not check."


def life_words(row: Spread) -> str:
    return (
        f"lognormal with sigma {row.sigma:.5g}"
        if row.sigma
        else f"Weibull with shape {row.shape:.5g}"
    )
