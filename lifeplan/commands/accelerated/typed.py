"""The names of `accelerated`, for mypy. Made from the declarations by `python -m tests.typed`."""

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
    "max_n", "max_duration", "n", "duration", "activation_energy", "use_celsius", "test_celsius",
    "stress_exponent", "use_stress", "test_stress", "design", "middle_share", "levels", "items",
    "life", "cost", "actual_factor", "actual_margin", "log_std_error", "expected_failures",
    "p_no_estimate", "low_level", "middle_level", "high_level", "n_low", "n_middle", "n_high",
    "failures_low", "failures_middle", "failures_high", "acceleration", "status", "note",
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
    activation_energy: float | MaybeNone
    use_celsius: float | MaybeNone
    test_celsius: float | MaybeNone
    stress_exponent: float | MaybeNone
    use_stress: float | MaybeNone
    test_stress: float | MaybeNone
    design: str | MaybeNone
    middle_share: float | MaybeNone
    levels: tuple[float, ...] | MaybeNone
    items: tuple[int, ...] | MaybeNone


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
    low_level: float | MaybeNone
    middle_level: float | MaybeNone
    high_level: float | MaybeNone
    n_low: int | MaybeNone
    n_middle: int | MaybeNone
    n_high: int | MaybeNone
    failures_low: float | MaybeNone
    failures_middle: float | MaybeNone
    failures_high: float | MaybeNone
    acceleration: float | MaybeNone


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
    activation_energy: float | MaybeNone
    use_celsius: float | MaybeNone
    test_celsius: float | MaybeNone
    stress_exponent: float | MaybeNone
    use_stress: float | MaybeNone
    test_stress: float | MaybeNone
    design: str | MaybeNone
    middle_share: float | MaybeNone
    levels: tuple[float, ...] | MaybeNone
    items: tuple[int, ...] | MaybeNone
    life: float | MaybeNone
    cost: float | MaybeNone
    actual_factor: float | MaybeNone
    actual_margin: float | MaybeNone
    log_std_error: float | MaybeNone
    expected_failures: float | MaybeNone
    p_no_estimate: float | MaybeNone
    low_level: float | MaybeNone
    middle_level: float | MaybeNone
    high_level: float | MaybeNone
    n_low: int | MaybeNone
    n_middle: int | MaybeNone
    n_high: int | MaybeNone
    failures_low: float | MaybeNone
    failures_middle: float | MaybeNone
    failures_high: float | MaybeNone
    acceleration: float | MaybeNone
    unit: str | MaybeNone
    note: list[str]


Solved: TypeAlias = scenario.Solved[Keys, Row]
Report: TypeAlias = report.Report[Solved, Name]
Draft: TypeAlias = rounding.Draft[Keys, Row, Name, Answer]
Claim: TypeAlias = experiment.Claim[Name]
