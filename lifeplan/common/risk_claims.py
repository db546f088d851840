"""What a simulation holds a two-risk plan to."""

from typing import Any, Literal

from lifeplan.simulation.experiment import Claim
from lifeplan.simulation.tallies import Chance


def risk_claims(risk: Literal["alpha", "beta"], series: str, *, nominal: bool) -> list[Claim[Any]]:
    """A plan that was not solved for its risks is also held to the nominal ones."""
    claims = [Claim(f"actual_{risk}", series, Chance())]
    return (
        [*claims, Claim(risk, series, Chance(), "at most", "the nominal risk")]
        if nominal
        else claims
    )
