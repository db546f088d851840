"""The names of `sequential`, for mypy. Made from the declarations by `python -m tests.typed`."""

from typing import TYPE_CHECKING, Literal, TypeAlias, TypedDict

from lifeplan.output import report
from lifeplan.simulation import experiment
from lifeplan.study import rounding, scenario
from lifeplan.study.scenario import MaybeNone

if TYPE_CHECKING:
    from typing_extensions import Unpack

# fmt: off
Name = Literal[
    "label", "theta0", "theta1", "alpha", "beta", "method", "standard", "failure_times",
    "total_time", "max_time", "actual_alpha", "actual_beta", "expected_time_theta0",
    "expected_time_theta1", "reject_at", "fixed_time", "decision", "decided_at", "time_to_accept",
    "failures", "reject_time", "accept_time", "status", "note",
]
# fmt: on


class _Given:
    label: str | MaybeNone
    theta0: float | MaybeNone
    theta1: float | MaybeNone
    alpha: float | MaybeNone
    beta: float | MaybeNone
    method: str | MaybeNone
    standard: str | MaybeNone
    failure_times: tuple[float, ...] | MaybeNone
    total_time: float | MaybeNone
    max_time: float | MaybeNone


class Keys(_Given, scenario.Scenario[Name]):
    if TYPE_CHECKING:

        def changed(self, **values: "Unpack[Answer]") -> "Keys": ...  # type: ignore[override]


class Row(_Given, scenario.Row):
    actual_alpha: float | MaybeNone
    actual_beta: float | MaybeNone
    expected_time_theta0: float | MaybeNone
    expected_time_theta1: float | MaybeNone
    reject_at: int | MaybeNone
    fixed_time: float | MaybeNone
    decision: str | MaybeNone
    decided_at: float | MaybeNone
    time_to_accept: float | MaybeNone
    failures: int | MaybeNone
    reject_time: float | MaybeNone
    accept_time: float | MaybeNone


class Answer(TypedDict, total=False):
    label: str | MaybeNone
    theta0: float | MaybeNone
    theta1: float | MaybeNone
    alpha: float | MaybeNone
    beta: float | MaybeNone
    method: str | MaybeNone
    standard: str | MaybeNone
    failure_times: tuple[float, ...] | MaybeNone
    total_time: float | MaybeNone
    max_time: float | MaybeNone
    actual_alpha: float | MaybeNone
    actual_beta: float | MaybeNone
    expected_time_theta0: float | MaybeNone
    expected_time_theta1: float | MaybeNone
    reject_at: int | MaybeNone
    fixed_time: float | MaybeNone
    decision: str | MaybeNone
    decided_at: float | MaybeNone
    time_to_accept: float | MaybeNone
    failures: int | MaybeNone
    reject_time: float | MaybeNone
    accept_time: float | MaybeNone
    unit: str | MaybeNone
    note: list[str]


Solved: TypeAlias = scenario.Solved[Keys, Row]
Report: TypeAlias = report.Report[Solved, Name]
Draft: TypeAlias = rounding.Draft[Keys, Row, Name, Answer]
Claim: TypeAlias = experiment.Claim[Name]
