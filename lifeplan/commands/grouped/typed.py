"""The names of `grouped`, for mypy. Made from the declarations by `python -m tests.typed`."""

from typing import TYPE_CHECKING, Literal, TypeAlias, TypedDict

from lifeplan.output import report
from lifeplan.simulation import experiment
from lifeplan.study import rounding, scenario
from lifeplan.study.scenario import MaybeNone

if TYPE_CHECKING:
    from typing_extensions import Unpack

# fmt: off
Name = Literal[
    "label", "theta", "mode_thetas", "variance", "cv", "budget", "times", "replace_until",
    "spares_confidence", "cost_time", "cost_item", "cost_inspection", "max_n", "max_duration", "n",
    "interval", "inspections", "duration", "method", "cost", "actual_variance", "efficiency",
    "expected_failures", "expected_replacements", "spares", "actual_spares_confidence",
    "exact_variance", "status", "note",
]
# fmt: on


class _Given:
    label: str | MaybeNone
    theta: float | MaybeNone
    mode_thetas: tuple[float, ...] | MaybeNone
    variance: float | MaybeNone
    cv: float | MaybeNone
    budget: float | MaybeNone
    times: tuple[float, ...] | MaybeNone
    replace_until: int | str | MaybeNone
    spares_confidence: float | MaybeNone
    cost_time: float | MaybeNone
    cost_item: float | MaybeNone
    cost_inspection: float | MaybeNone
    max_n: int | MaybeNone
    max_duration: float | MaybeNone
    n: int | MaybeNone
    interval: float | MaybeNone
    inspections: int | MaybeNone
    duration: float | MaybeNone
    method: str | MaybeNone


class Keys(_Given, scenario.Scenario[Name]):
    if TYPE_CHECKING:

        def changed(self, **values: "Unpack[Answer]") -> "Keys": ...  # type: ignore[override]


class Row(_Given, scenario.Row):
    cost: float | MaybeNone
    actual_variance: float | MaybeNone
    efficiency: float | MaybeNone
    expected_failures: float | MaybeNone
    expected_replacements: float | MaybeNone
    spares: int | MaybeNone
    actual_spares_confidence: float | MaybeNone
    exact_variance: float | MaybeNone


class Answer(TypedDict, total=False):
    label: str | MaybeNone
    theta: float | MaybeNone
    mode_thetas: tuple[float, ...] | MaybeNone
    variance: float | MaybeNone
    cv: float | MaybeNone
    budget: float | MaybeNone
    times: tuple[float, ...] | MaybeNone
    replace_until: int | str | MaybeNone
    spares_confidence: float | MaybeNone
    cost_time: float | MaybeNone
    cost_item: float | MaybeNone
    cost_inspection: float | MaybeNone
    max_n: int | MaybeNone
    max_duration: float | MaybeNone
    n: int | MaybeNone
    interval: float | MaybeNone
    inspections: int | MaybeNone
    duration: float | MaybeNone
    method: str | MaybeNone
    cost: float | MaybeNone
    actual_variance: float | MaybeNone
    efficiency: float | MaybeNone
    expected_failures: float | MaybeNone
    expected_replacements: float | MaybeNone
    spares: int | MaybeNone
    actual_spares_confidence: float | MaybeNone
    exact_variance: float | MaybeNone
    unit: str | MaybeNone
    note: list[str]


Solved: TypeAlias = scenario.Solved[Keys, Row]
Report: TypeAlias = report.Report[Solved, Name]
Draft: TypeAlias = rounding.Draft[Keys, Row, Name, Answer]
Claim: TypeAlias = experiment.Claim[Name]
