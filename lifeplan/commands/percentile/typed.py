"""The names of `percentile`, for mypy. Made from the declarations by `python -m tests.typed`."""

from typing import TYPE_CHECKING, Literal, TypeAlias, TypedDict

from lifeplan.output import report
from lifeplan.simulation import experiment
from lifeplan.study import rounding, scenario
from lifeplan.study.scenario import MaybeNone

if TYPE_CHECKING:
    from typing_extensions import Unpack

# fmt: off
Name = Literal[
    "label", "distribution", "shape", "scale", "sigma", "median", "theta", "known_times",
    "known_shares", "share", "factor", "margin", "budget", "confidence", "cost_time", "cost_item",
    "max_n", "max_duration", "n", "duration", "life", "cost", "actual_factor", "actual_margin",
    "log_std_error", "expected_failures", "p_no_estimate", "status", "note",
]
# fmt: on


class _Given:
    label: str | MaybeNone
    distribution: str | MaybeNone
    shape: float | MaybeNone
    scale: float | MaybeNone
    sigma: float | MaybeNone
    median: float | MaybeNone
    theta: float | MaybeNone
    known_times: tuple[float, ...] | MaybeNone
    known_shares: tuple[float, ...] | MaybeNone
    share: float | MaybeNone
    factor: float | MaybeNone
    margin: float | MaybeNone
    budget: float | MaybeNone
    confidence: float | MaybeNone
    cost_time: float | MaybeNone
    cost_item: float | MaybeNone
    max_n: int | MaybeNone
    max_duration: float | MaybeNone
    n: int | MaybeNone
    duration: float | MaybeNone


class Keys(_Given, scenario.Scenario[Name]):
    if TYPE_CHECKING:

        def changed(self, **values: "Unpack[Answer]") -> "Keys": ...  # type: ignore[override]


class Row(_Given, scenario.Row):
    life: float | MaybeNone
    cost: float | MaybeNone
    actual_factor: float | MaybeNone
    actual_margin: float | MaybeNone
    log_std_error: float | MaybeNone
    expected_failures: float | MaybeNone
    p_no_estimate: float | MaybeNone


class Answer(TypedDict, total=False):
    label: str | MaybeNone
    distribution: str | MaybeNone
    shape: float | MaybeNone
    scale: float | MaybeNone
    sigma: float | MaybeNone
    median: float | MaybeNone
    theta: float | MaybeNone
    known_times: tuple[float, ...] | MaybeNone
    known_shares: tuple[float, ...] | MaybeNone
    share: float | MaybeNone
    factor: float | MaybeNone
    margin: float | MaybeNone
    budget: float | MaybeNone
    confidence: float | MaybeNone
    cost_time: float | MaybeNone
    cost_item: float | MaybeNone
    max_n: int | MaybeNone
    max_duration: float | MaybeNone
    n: int | MaybeNone
    duration: float | MaybeNone
    life: float | MaybeNone
    cost: float | MaybeNone
    actual_factor: float | MaybeNone
    actual_margin: float | MaybeNone
    log_std_error: float | MaybeNone
    expected_failures: float | MaybeNone
    p_no_estimate: float | MaybeNone
    unit: str | MaybeNone
    note: list[str]


Solved: TypeAlias = scenario.Solved[Keys, Row]
Report: TypeAlias = report.Report[Solved, Name]
Draft: TypeAlias = rounding.Draft[Keys, Row, Name, Answer]
Claim: TypeAlias = experiment.Claim[Name]
