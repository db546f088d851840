"""The keys that say how lives are distributed."""

from lifeplan.core.distributions.lives import (
    DISTRIBUTIONS,
    EXPONENTIAL,
    FAMILIES,
    LifeDistribution,
)
from lifeplan.inputs.kinds import Number, Probability
from lifeplan.study.row import Row, key

SHAPES = Number(above=0.05, below=50)
SIGMAS = Number(above=0.01, below=10)
AT_A_CONSTANT_RATE = "This assumes a constant failure rate."
DISPERSIONS = {"shape": SHAPES, "sigma": SIGMAS}
TRIALS = "Each trial passes or fails independently, with the same chance."
RELIABILITY = Probability(nearest_end=1e-15)


class Distributed(Row):
    """The keys for a known Weibull shape or lognormal sigma."""

    shape: float | None = key(
        SHAPES,
        "the known Weibull shape (beta); 1 is a constant failure rate",
        default=1.0,
        label="Weibull shape",
    )
    sigma: float | None = key(
        SIGMAS, "the known standard deviation of ln(life), for lognormal lives", "0.5"
    )


def life_of(keys: Distributed) -> LifeDistribution:
    """Check that only one of shape and sigma is given, and return the distribution."""
    keys.one_of("shape", "sigma")
    return life_in(keys)


def distribution_implied(keys: Distributed) -> str | None:
    """Name the distribution whose own parameter, such as shape, the row has."""
    named = [name for name, life in DISTRIBUTIONS.items() if getattr(keys, life.dispersion_name)]
    return named[-1] if named else None  # The first has a default, which any other overrules.


def life_in(row: Distributed) -> LifeDistribution:
    """Return the distribution of a row whose keys have been checked."""
    family = FAMILIES[distribution_implied(row) or "exponential"]
    return family.with_dispersion(getattr(row, family.dispersion_name) or 1.0)


def premise(life: LifeDistribution = EXPONENTIAL) -> str:
    """Return the clause that a claim about these lives rests on, to follow "if"."""
    if life == EXPONENTIAL:
        return "the failure rate is constant"
    return f"lives are {life.title} with {life.dispersion_name} {life.dispersion:.5g}"


def constant_rate(_row: object) -> str:
    """State the assumption of a constant failure rate."""
    return "Items fail independently, at a constant rate: they neither wear out nor fail early."


def known_lives(row: Distributed) -> str:
    """State the assumption of the row's known distribution."""
    if life_in(row) == EXPONENTIAL:
        return constant_rate(row)
    lives = life_words(row)
    return f"Items fail independently. Their lives are {lives}, which the test does not check."


def life_words(row: Distributed) -> str:
    """The distribution in words, such as "Weibull with shape 2"."""
    life = life_in(row)
    return f"{life.title} with {life.dispersion_name} {life.dispersion:.5g}"
