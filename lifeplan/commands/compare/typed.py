"""The names of `compare`, for mypy. Made from the declarations by `python -m tests.typed`."""

from typing import TYPE_CHECKING, Literal, TypeAlias, TypedDict

from lifeplan.output import report
from lifeplan.simulation import experiment
from lifeplan.study import rounding, scenario
from lifeplan.study.scenario import MaybeNone

if TYPE_CHECKING:
    from typing_extensions import Unpack

# fmt: off
Name = Literal[
    "label", "alternative", "termination", "theta", "ratio", "alpha", "power", "failures",
    "total_time", "failures_a", "total_time_a", "failures_b", "total_time_b", "confidence",
    "actual_alpha", "actual_power", "ratio_lower", "ratio_upper", "p_value", "status", "note",
]
# fmt: on


class _Given:
    label: str | MaybeNone
    alternative: str | MaybeNone
    termination: str | MaybeNone
    theta: float | MaybeNone
    ratio: float | MaybeNone
    alpha: float | MaybeNone
    power: float | MaybeNone
    failures: int | MaybeNone
    total_time: float | MaybeNone
    failures_a: int | MaybeNone
    total_time_a: float | MaybeNone
    failures_b: int | MaybeNone
    total_time_b: float | MaybeNone
    confidence: float | MaybeNone


class Keys(_Given, scenario.Scenario[Name]):
    if TYPE_CHECKING:

        def changed(self, **values: "Unpack[Answer]") -> "Keys": ...  # type: ignore[override]


class Row(_Given, scenario.Row):
    actual_alpha: float | MaybeNone
    actual_power: float | MaybeNone
    ratio_lower: float | MaybeNone
    ratio_upper: float | MaybeNone
    p_value: float | MaybeNone


class Answer(TypedDict, total=False):
    label: str | MaybeNone
    alternative: str | MaybeNone
    termination: str | MaybeNone
    theta: float | MaybeNone
    ratio: float | MaybeNone
    alpha: float | MaybeNone
    power: float | MaybeNone
    failures: int | MaybeNone
    total_time: float | MaybeNone
    failures_a: int | MaybeNone
    total_time_a: float | MaybeNone
    failures_b: int | MaybeNone
    total_time_b: float | MaybeNone
    confidence: float | MaybeNone
    actual_alpha: float | MaybeNone
    actual_power: float | MaybeNone
    ratio_lower: float | MaybeNone
    ratio_upper: float | MaybeNone
    p_value: float | MaybeNone
    unit: str | MaybeNone
    note: list[str]


Solved: TypeAlias = scenario.Solved[Keys, Row]
Report: TypeAlias = report.Report[Solved, Name]
Draft: TypeAlias = rounding.Draft[Keys, Row, Name, Answer]
Claim: TypeAlias = experiment.Claim[Name]
