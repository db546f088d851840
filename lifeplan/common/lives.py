"""The keys that say how lives are distributed."""

from typing import Any, Literal, Protocol

from lifeplan.core.distributions.lives import Life, Lognormal, Weibull
from lifeplan.inputs.kinds import Number, Probability
from lifeplan.study.declaration import key
from lifeplan.study.scenario import Asking, MaybeNone

SHAPES = Number(above=0.05, below=50)
SIGMAS = Number(above=0.01, below=10)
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


def life_words(row: Spread) -> str:
    if row.sigma:
        return f"lognormal lives with sigma {row.sigma:.5g}"
    return (
        "a constant failure rate" if row.shape == 1 else f"Weibull lives of shape {row.shape:.5g}"
    )
