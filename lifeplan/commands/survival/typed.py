"""The names of `survival`, for mypy. Made from the declarations by `python -m tests.typed`."""

from typing import TYPE_CHECKING, Literal, TypeAlias, TypedDict

from lifeplan.output import report
from lifeplan.simulation import experiment
from lifeplan.study import rounding, scenario
from lifeplan.study.scenario import MaybeNone

if TYPE_CHECKING:
    from typing_extensions import Unpack

# fmt: off
Name = Literal[
    "label", "theta", "mission_time", "variance", "budget", "cost_time", "cost_item", "method",
    "max_n", "max_duration", "n", "duration", "reliability", "cost", "actual_variance",
    "crlb_variance", "expected_failures", "relaxed_n", "relaxed_duration", "exact_variance",
    "status", "note",
]
# fmt: on


class _Given:
    label: str | MaybeNone
    theta: float | MaybeNone
    mission_time: float | MaybeNone
    variance: float | MaybeNone
    budget: float | MaybeNone
    cost_time: float | MaybeNone
    cost_item: float | MaybeNone
    method: str | MaybeNone
    max_n: int | MaybeNone
    max_duration: float | MaybeNone
    n: int | MaybeNone
    duration: float | MaybeNone


class Keys(_Given, scenario.Scenario[Name]):
    if TYPE_CHECKING:

        def changed(self, **values: "Unpack[Answer]") -> "Keys": ...  # type: ignore[override]


class Row(_Given, scenario.Row):
    reliability: float | MaybeNone
    cost: float | MaybeNone
    actual_variance: float | MaybeNone
    crlb_variance: float | MaybeNone
    expected_failures: float | MaybeNone
    relaxed_n: float | MaybeNone
    relaxed_duration: float | MaybeNone
    exact_variance: float | MaybeNone


class Answer(TypedDict, total=False):
    label: str | MaybeNone
    theta: float | MaybeNone
    mission_time: float | MaybeNone
    variance: float | MaybeNone
    budget: float | MaybeNone
    cost_time: float | MaybeNone
    cost_item: float | MaybeNone
    method: str | MaybeNone
    max_n: int | MaybeNone
    max_duration: float | MaybeNone
    n: int | MaybeNone
    duration: float | MaybeNone
    reliability: float | MaybeNone
    cost: float | MaybeNone
    actual_variance: float | MaybeNone
    crlb_variance: float | MaybeNone
    expected_failures: float | MaybeNone
    relaxed_n: float | MaybeNone
    relaxed_duration: float | MaybeNone
    exact_variance: float | MaybeNone
    unit: str | MaybeNone
    note: list[str]


Solved: TypeAlias = scenario.Solved[Keys, Row]
Report: TypeAlias = report.Report[Solved, Name]
Draft: TypeAlias = rounding.Draft[Keys, Row, Name, Answer]
Claim: TypeAlias = experiment.Claim[Name]
