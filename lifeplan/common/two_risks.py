"""What `accept` and `sequential` share: the hypotheses, the risks, and handbook plans."""

import math
from typing import Any, Literal, Protocol

from lifeplan.core.search.tolerance import misses
from lifeplan.errors import InputError
from lifeplan.inputs.kinds import PROBABILITY, TIME, Choice
from lifeplan.study.declaration import key
from lifeplan.study.scenario import Asking, MaybeNone
from lifeplan.wording import listed


class RiskKeys(Asking[Literal["theta1"]], Protocol):
    theta0: float | MaybeNone
    theta1: float | MaybeNone
    alpha: float | MaybeNone
    beta: float | MaybeNone
    standard: str | MaybeNone


def theta0() -> Any:
    return key(TIME, "a good mean life, which should pass", "2000", label="the good mean life")


def theta1() -> Any:
    return key(TIME, "a bad mean life, which should fail", "1000", label="the bad mean life")


def alpha() -> Any:
    return key(PROBABILITY, "producer's risk, of rejecting the good product", '"10%"')


def beta() -> Any:
    return key(PROBABILITY, "consumer's risk, of accepting the bad product", '"10%"')


def standard(names: tuple[str, ...], sample: str) -> Any:
    return key(Choice(*names), "a MIL-HDBK-781 plan", f'"{sample}"', section="test")


def check_hypotheses(keys: RiskKeys) -> None:
    if keys.theta0 == keys.theta1:
        raise InputError(
            "theta0 equals theta1, so no test can tell them apart. theta0 is the good mean life "
            "and theta1 the bad one."
        )
    if keys.alpha and keys.beta and keys.alpha + keys.beta >= 1 - 1e-12:
        raise InputError(
            f"alpha and beta sum to {keys.alpha + keys.beta:.10g}, and at 1 or more tossing a coin "
            "does as well as a test. Lower them; power is 1 - beta."
        )


def with_standard(keys: RiskKeys, ratio: float, alpha: float, beta: float) -> dict[str, float]:
    """A handbook plan's thetas and nominal risks. Risks that were given stay the targets."""
    if keys.theta0 is None:
        keys.need("theta1", reason="a standard plan is in multiples of it")
    theta1 = keys.theta1 or keys.theta0 / ratio
    if keys.theta0 and not math.isclose(keys.theta0, ratio * theta1):
        raise InputError(
            f"Plan {keys.standard} is for theta0 = {ratio:g} * theta1. Leave theta0 out, or choose "
            "a plan with your ratio."
        )
    theta0 = keys.theta0 or ratio * theta1
    return {
        "theta0": theta0,
        "theta1": theta1,
        "alpha": keys.alpha or alpha,
        "beta": keys.beta or beta,
    }


def risk_notes(keys: RiskKeys, alpha: float, beta: float) -> list[str]:
    missed = [
        name
        for name, risk in (("alpha", alpha), ("beta", beta))
        if misses(risk, getattr(keys, name))
    ]
    if not missed:
        return []
    return [
        f"The true {listed(missed)} {'miss their targets' if missed[1:] else 'misses its target'}."
    ]
