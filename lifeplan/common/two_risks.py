"""What `accept` and `sequential` share: the hypotheses, the risks, and handbook plans."""

import math
from typing import Any

from lifeplan.core.search.tolerance import misses
from lifeplan.errors import InputError
from lifeplan.inputs.kinds import POSITIVE, PROBABILITY, Choice
from lifeplan.study.declaration import Scenario, key
from lifeplan.wording import listed


def theta0() -> Any:
    return key(POSITIVE, "a good mean life, which should pass", "2000", style="time")


def theta1() -> Any:
    return key(POSITIVE, "a bad mean life, which should not", "1000", style="time")


def alpha() -> Any:
    return key(PROBABILITY, "producer's risk: rejecting theta0", '"10%"', style="chance")


def beta() -> Any:
    return key(PROBABILITY, "consumer's risk: accepting theta1", '"10%"', style="chance")


def standard(names: tuple[str, ...], sample: str) -> Any:
    return key(Choice(*names), "a MIL-HDBK-781 plan", f'"{sample}"')


def check_hypotheses(keys: Scenario) -> None:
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


def with_standard(keys: Scenario, ratio: float, alpha: float, beta: float) -> Scenario:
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
    return keys.changed(
        theta0=theta0, theta1=theta1, alpha=keys.alpha or alpha, beta=keys.beta or beta
    )


def risk_notes(keys: Scenario, alpha: float, beta: float) -> list[str]:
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
