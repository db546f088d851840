"""The commands as Python functions. A key that is None is left out."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    import lifeplan


def optimize(**keys: object) -> lifeplan.OptimizeResult:
    """The cheapest test of a set length that measures the mean life well enough.

    >>> plan = optimize(theta=10, variance=1, cost_time=1, cost_item=9, method="crlb")
    >>> plan.n, round(plan.duration, 2)
    (101, 46.15)
    """
    result: lifeplan.OptimizeResult = _call("optimize", keys)[0]
    return result


def survival(**keys: object) -> lifeplan.SurvivalResult:
    """The cheapest test that estimates the reliability at a mission time.

    >>> survival(theta=10, mission_time=6.1, variance=0.0025, cost_time=1, cost_item=9).n
    45
    """
    result: lifeplan.SurvivalResult = _call("survival", keys)[0]
    return result


def grouped(**keys: object) -> lifeplan.GroupedResult:
    """The cheapest test whose failures are only found at inspections.

    >>> plan = grouped(theta=10, variance=1, interval=0.4, cost_time=5, cost_item=5)
    >>> plan.n, plan.inspections
    (110, 60)
    """
    result: lifeplan.GroupedResult = _call("grouped", keys)[0]
    return result


def replacement(**keys: object) -> lifeplan.ReplacementResult:
    """Whether to replace failed items in a test that stops at a set failure.

    >>> plan = replacement(failures=2, scale_exponent="1/2", cost_ratio=0.1)
    >>> plan.n_without, plan.n_with, plan.cheaper
    (6, 5, 'with')
    """
    result: lifeplan.ReplacementResult = _call("replacement", keys)[0]
    return result


def bayes(**keys: object) -> lifeplan.BayesResult:
    """What to believe about the mean life after a hybrid test.

    >>> prior = {"prior_failures": 2, "prior_time": 1000}
    >>> test = {"n": 10, "duration": 1300, "stop_at": 4}
    >>> round(bayes(**prior, **test, failure_times=[836, 974, 1108, 1236]).posterior_mean)
    2514
    """
    result: lifeplan.BayesResult = _call("bayes", keys)[0]
    return result


def accept(**keys: object) -> lifeplan.AcceptResult:
    """A fixed test that tells a good mean life from a bad one, at stated risks.

    >>> risks = {"theta0": 5, "theta1": 2, "alpha": 0.05, "power": 0.95}
    >>> plan = accept(**risks, termination="failures", duration=1)
    >>> plan.reject_at, plan.n
    (14, 77)
    """
    result: lifeplan.AcceptResult = _call("accept", keys)[0]
    return result


def demonstrate(**keys: object) -> lifeplan.DemonstrateResult:
    """A test that shows a requirement at a confidence level.

    >>> round(demonstrate(theta=1000, confidence="95%", failures=2).total_time, 2)
    6295.79
    """
    result: lifeplan.DemonstrateResult = _call("demonstrate", keys)[0]
    return result


def sequential(**keys: object) -> lifeplan.SequentialResult:
    """A test that decides as the failures come in.

    >>> round(sequential(standard="III-D", theta1=1000).actual_alpha, 3)
    0.128
    """
    result: lifeplan.SequentialResult = _call("sequential", keys)[0]
    return result


def sequential_boundaries(**keys: object) -> list[lifeplan.SequentialBoundary]:
    """The accept and reject times of `sequential`, one row for each number of failures.

    >>> [row.accept_time for row in sequential_boundaries(standard="VI-D", theta1=1000)]
    [2670.0, 4320.0, 4500.0]
    """
    return _call("sequential", keys, variant="boundaries")


def estimate(**keys: object) -> list[lifeplan.EstimateResult]:
    """The mean life from a data file: one row for all failure modes together, then one for each."""
    return _call("estimate", keys)


def _call(name: str, keys: dict[str, object], variant: str | None = None) -> list[Any]:
    from lifeplan.commands import load
    from lifeplan.study.runner import solve_one

    command = load(name)
    return solve_one(command.variants[variant][1] if variant else command, keys)
