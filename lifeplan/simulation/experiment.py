"""What to run, which promises to hold it to, and running it in chunks."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple

import numpy as np

from lifeplan.errors import InputError
from lifeplan.simulation.rigs import Rig
from lifeplan.simulation.tallies import Finding, Mean, Proportion
from lifeplan.study.row import Name

_LIVES_PER_CHUNK = 1_000_000


class Population(NamedTuple):
    """How the lifetimes differ from what the plan assumes."""

    shape: float | None = None
    true_theta: float | None = None

    def check_for_trials(self) -> None:
        if self.true_theta:
            raise InputError("--true-theta is a mean life, which pass/fail trials do not have.")

    def mean_life(
        self, reliability: float, time: float, shape: float, sigma: float | None
    ) -> float:
        """Return the mean of the lives drawn, if so many of them last this time."""
        if sigma and not self.shape:
            from statistics import NormalDist

            return time * math.exp(sigma * NormalDist().inv_cdf(reliability) + sigma**2 / 2)
        shape = self.shape or shape
        return float(time / (-math.log(reliability)) ** (1 / shape) * math.gamma(1 + 1 / shape))


@dataclass(frozen=True)
class Claim:
    """A figure that a plan promises, and how the runs measure it."""

    quantity: Name  # the column that makes the promise
    series: str  # which of the experiment's outputs tests it
    tally: Mean
    relation: Literal["equal", "at most", "at least"] = "equal"
    meaning: str = ""
    needs_promise: bool = True  # False for what is of interest even if the plan gives no figure

    def holds(self, promised: float, found: Finding) -> bool:
        """Whether the runs agree with the promise, within their own standard errors."""
        slack = 1e-9 * abs(promised)
        not_above = self.relation == "at least" or found.low <= promised + slack
        return not_above and (self.relation == "at most" or found.high >= promised - slack)


class Experiment(NamedTuple):
    """One test to run again and again. `run` gives each series, with a value for each run."""

    theta: float | None  # the mean life that is drawn from; None when a prior gives it
    lives_per_run: float
    run: Callable[[Rig], Mapping[str, Any]]
    claims: Sequence[Claim]
    shape: float = 1.0  # unless the world has another
    sigma: float | None = None  # likewise
    of_trials: bool = False  # pass/fail trials have no lifetimes for the world to change


def conduct(
    experiment: Experiment, population: Population, runs: int, seed: Sequence[int]
) -> Iterator[float]:
    """Fill the claims' tallies, yielding the lives drawn in each chunk."""
    random = np.random.default_rng(list(seed))
    chunk = max(1, int(_LIVES_PER_CHUNK / max(experiment.lives_per_run, 10)))
    for done in range(0, runs, chunk):
        sigma = None if population.shape else experiment.sigma
        rig = Rig(random, population.shape or experiment.shape, min(chunk, runs - done), sigma)
        with np.errstate(all="ignore"):
            series = experiment.run(rig)
            for claim in experiment.claims:
                claim.tally.add(np.broadcast_to(series[claim.series], rig.runs))
        yield rig.runs * experiment.lives_per_run


def risk_claims(risk: Literal["alpha", "beta"], series: str, *, nominal: bool) -> list[Claim]:
    """A plan that was not solved for its risks is also held to the nominal ones."""
    claims = [Claim(Name(f"actual_{risk}"), series, Proportion())]
    if nominal:
        claims.append(Claim(Name(risk), series, Proportion(), "at most", "the nominal risk"))
    return claims
