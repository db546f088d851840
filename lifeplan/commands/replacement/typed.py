"""The names of `replacement`, for mypy. Made from the declarations by `python -m tests.typed`."""

from typing import TYPE_CHECKING, Literal, TypeAlias, TypedDict

from lifeplan.output import report
from lifeplan.simulation import experiment
from lifeplan.study import rounding, scenario
from lifeplan.study.scenario import MaybeNone

if TYPE_CHECKING:
    from typing_extensions import Unpack

# fmt: off
Name = Literal[
    "label", "failures", "scale_exponent", "cost_ratio", "theta", "cost_time", "cost_item",
    "n_without", "cost_without", "duration_without", "n_with", "cost_with", "duration_with",
    "cheaper", "break_even_exponent", "status", "note",
]
# fmt: on


class _Given:
    label: str | MaybeNone
    failures: int | MaybeNone
    scale_exponent: float | MaybeNone
    cost_ratio: float | MaybeNone
    theta: float | MaybeNone
    cost_time: float | MaybeNone
    cost_item: float | MaybeNone


class Keys(_Given, scenario.Scenario[Name]):
    if TYPE_CHECKING:

        def changed(self, **values: "Unpack[Answer]") -> "Keys": ...  # type: ignore[override]


class Row(_Given, scenario.Row):
    n_without: int | MaybeNone
    cost_without: float | MaybeNone
    duration_without: float | MaybeNone
    n_with: int | MaybeNone
    cost_with: float | MaybeNone
    duration_with: float | MaybeNone
    cheaper: str | MaybeNone
    break_even_exponent: float | MaybeNone


class Answer(TypedDict, total=False):
    label: str | MaybeNone
    failures: int | MaybeNone
    scale_exponent: float | MaybeNone
    cost_ratio: float | MaybeNone
    theta: float | MaybeNone
    cost_time: float | MaybeNone
    cost_item: float | MaybeNone
    n_without: int | MaybeNone
    cost_without: float | MaybeNone
    duration_without: float | MaybeNone
    n_with: int | MaybeNone
    cost_with: float | MaybeNone
    duration_with: float | MaybeNone
    cheaper: str | MaybeNone
    break_even_exponent: float | MaybeNone
    unit: str | MaybeNone
    note: list[str]


Solved: TypeAlias = scenario.Solved[Keys, Row]
Report: TypeAlias = report.Report[Solved, Name]
Draft: TypeAlias = rounding.Draft[Keys, Row, Name, Answer]
Claim: TypeAlias = experiment.Claim[Name]
