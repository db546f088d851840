"""The names of `demonstrate`, for mypy. Made from the declarations by `python -m tests.typed`."""

from typing import TYPE_CHECKING, Literal, TypeAlias, TypedDict

from lifeplan.output import report
from lifeplan.simulation import experiment
from lifeplan.study import rounding, scenario
from lifeplan.study.scenario import MaybeNone

if TYPE_CHECKING:
    from typing_extensions import Unpack

# fmt: off
Name = Literal[
    "label", "theta", "fit", "reliability", "mission_time", "confidence", "failures", "termination",
    "replacement", "shape", "acceleration", "activation_energy", "use_celsius", "test_celsius",
    "prior_failures", "prior_time", "prior_mean", "prior_sd", "prior_interval", "true_theta",
    "true_reliability", "n", "duration", "total_time", "p_pass", "humidity_exponent",
    "use_humidity", "test_humidity", "stress_exponent", "stress_coefficient", "use_stress",
    "test_stress", "usage_factor", "scale", "sigma", "cost_time", "cost_item", "max_n",
    "max_duration", "time_done", "prior_passes", "prior_reliability", "actual_confidence",
    "temperature_factor", "humidity_factor", "stress_factor", "cost", "time_left",
    "classical_confidence", "status", "note",
]
# fmt: on


class _Given:
    label: str | MaybeNone
    theta: float | MaybeNone
    fit: float | MaybeNone
    reliability: float | MaybeNone
    mission_time: float | MaybeNone
    confidence: float | MaybeNone
    failures: int | MaybeNone
    termination: str | MaybeNone
    replacement: bool | MaybeNone
    shape: float | MaybeNone
    acceleration: float | MaybeNone
    activation_energy: float | MaybeNone
    use_celsius: float | MaybeNone
    test_celsius: float | MaybeNone
    prior_failures: float | MaybeNone
    prior_time: float | MaybeNone
    prior_mean: float | MaybeNone
    prior_sd: float | MaybeNone
    prior_interval: tuple[float, ...] | MaybeNone
    true_theta: float | MaybeNone
    true_reliability: float | MaybeNone
    n: int | MaybeNone
    duration: float | MaybeNone
    total_time: float | MaybeNone
    p_pass: float | MaybeNone
    humidity_exponent: float | MaybeNone
    use_humidity: float | MaybeNone
    test_humidity: float | MaybeNone
    stress_exponent: float | MaybeNone
    stress_coefficient: float | MaybeNone
    use_stress: float | MaybeNone
    test_stress: float | MaybeNone
    usage_factor: float | MaybeNone
    scale: float | MaybeNone
    sigma: float | MaybeNone
    cost_time: float | MaybeNone
    cost_item: float | MaybeNone
    max_n: int | MaybeNone
    max_duration: float | MaybeNone
    time_done: float | MaybeNone
    prior_passes: float | MaybeNone
    prior_reliability: tuple[float, ...] | MaybeNone


class Keys(_Given, scenario.Scenario[Name]):
    if TYPE_CHECKING:

        def changed(self, **values: "Unpack[Answer]") -> "Keys": ...  # type: ignore[override]


class Row(_Given, scenario.Row):
    actual_confidence: float | MaybeNone
    temperature_factor: float | MaybeNone
    humidity_factor: float | MaybeNone
    stress_factor: float | MaybeNone
    cost: float | MaybeNone
    time_left: float | MaybeNone
    classical_confidence: float | MaybeNone


class Answer(TypedDict, total=False):
    label: str | MaybeNone
    theta: float | MaybeNone
    fit: float | MaybeNone
    reliability: float | MaybeNone
    mission_time: float | MaybeNone
    confidence: float | MaybeNone
    failures: int | MaybeNone
    termination: str | MaybeNone
    replacement: bool | MaybeNone
    shape: float | MaybeNone
    acceleration: float | MaybeNone
    activation_energy: float | MaybeNone
    use_celsius: float | MaybeNone
    test_celsius: float | MaybeNone
    prior_failures: float | MaybeNone
    prior_time: float | MaybeNone
    prior_mean: float | MaybeNone
    prior_sd: float | MaybeNone
    prior_interval: tuple[float, ...] | MaybeNone
    true_theta: float | MaybeNone
    true_reliability: float | MaybeNone
    n: int | MaybeNone
    duration: float | MaybeNone
    total_time: float | MaybeNone
    p_pass: float | MaybeNone
    humidity_exponent: float | MaybeNone
    use_humidity: float | MaybeNone
    test_humidity: float | MaybeNone
    stress_exponent: float | MaybeNone
    stress_coefficient: float | MaybeNone
    use_stress: float | MaybeNone
    test_stress: float | MaybeNone
    usage_factor: float | MaybeNone
    scale: float | MaybeNone
    sigma: float | MaybeNone
    cost_time: float | MaybeNone
    cost_item: float | MaybeNone
    max_n: int | MaybeNone
    max_duration: float | MaybeNone
    time_done: float | MaybeNone
    prior_passes: float | MaybeNone
    prior_reliability: tuple[float, ...] | MaybeNone
    actual_confidence: float | MaybeNone
    temperature_factor: float | MaybeNone
    humidity_factor: float | MaybeNone
    stress_factor: float | MaybeNone
    cost: float | MaybeNone
    time_left: float | MaybeNone
    classical_confidence: float | MaybeNone
    unit: str | MaybeNone
    note: list[str]


Solved: TypeAlias = scenario.Solved[Keys, Row]
Report: TypeAlias = report.Report[Solved, Name]
Draft: TypeAlias = rounding.Draft[Keys, Row, Name, Answer]
Claim: TypeAlias = experiment.Claim[Name]
