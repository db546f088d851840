"""The names of `accept`, for mypy. Made from the declarations by `python -m tests.typed`."""

from typing import TYPE_CHECKING, Literal, TypeAlias, TypedDict

from lifeplan.output import report
from lifeplan.simulation import experiment
from lifeplan.study import rounding, scenario
from lifeplan.study.scenario import MaybeNone

if TYPE_CHECKING:
    from typing_extensions import Unpack

# fmt: off
Name = Literal[
    "label", "theta0", "theta1", "alpha", "beta", "termination", "replacement", "statistic",
    "alternative", "duration_under", "method", "standard", "cost_time", "cost_item", "max_n",
    "max_duration", "n", "duration", "total_time", "reject_at", "reject_at_most", "critical_mean",
    "critical_mean_upper", "ratio", "reliability0", "reliability1", "mission_time", "acceleration",
    "activation_energy", "use_celsius", "test_celsius", "humidity_exponent", "use_humidity",
    "test_humidity", "stress_exponent", "stress_coefficient", "use_stress", "test_stress",
    "usage_factor", "shape", "sigma", "power", "actual_alpha", "actual_beta", "exact_alpha",
    "exact_beta", "expected_duration", "expected_replacements", "cost", "temperature_factor",
    "humidity_factor", "stress_factor", "status", "note",
]
# fmt: on


class _Given:
    label: str | MaybeNone
    theta0: float | MaybeNone
    theta1: float | MaybeNone
    alpha: float | MaybeNone
    beta: float | MaybeNone
    termination: str | MaybeNone
    replacement: bool | MaybeNone
    statistic: str | MaybeNone
    alternative: str | MaybeNone
    duration_under: str | MaybeNone
    method: str | MaybeNone
    standard: str | MaybeNone
    cost_time: float | MaybeNone
    cost_item: float | MaybeNone
    max_n: int | MaybeNone
    max_duration: float | MaybeNone
    n: int | MaybeNone
    duration: float | MaybeNone
    total_time: float | MaybeNone
    reject_at: int | MaybeNone
    reject_at_most: int | MaybeNone
    critical_mean: float | MaybeNone
    critical_mean_upper: float | MaybeNone
    ratio: float | MaybeNone
    reliability0: float | MaybeNone
    reliability1: float | MaybeNone
    mission_time: float | MaybeNone
    acceleration: float | MaybeNone
    activation_energy: float | MaybeNone
    use_celsius: float | MaybeNone
    test_celsius: float | MaybeNone
    humidity_exponent: float | MaybeNone
    use_humidity: float | MaybeNone
    test_humidity: float | MaybeNone
    stress_exponent: float | MaybeNone
    stress_coefficient: float | MaybeNone
    use_stress: float | MaybeNone
    test_stress: float | MaybeNone
    usage_factor: float | MaybeNone
    shape: float | MaybeNone
    sigma: float | MaybeNone


class Keys(_Given, scenario.Scenario[Name]):
    if TYPE_CHECKING:

        def changed(self, **values: "Unpack[Answer]") -> "Keys": ...  # type: ignore[override]


class Row(_Given, scenario.Row):
    power: float | MaybeNone
    actual_alpha: float | MaybeNone
    actual_beta: float | MaybeNone
    exact_alpha: float | MaybeNone
    exact_beta: float | MaybeNone
    expected_duration: float | MaybeNone
    expected_replacements: float | MaybeNone
    cost: float | MaybeNone
    temperature_factor: float | MaybeNone
    humidity_factor: float | MaybeNone
    stress_factor: float | MaybeNone


class Answer(TypedDict, total=False):
    label: str | MaybeNone
    theta0: float | MaybeNone
    theta1: float | MaybeNone
    alpha: float | MaybeNone
    beta: float | MaybeNone
    termination: str | MaybeNone
    replacement: bool | MaybeNone
    statistic: str | MaybeNone
    alternative: str | MaybeNone
    duration_under: str | MaybeNone
    method: str | MaybeNone
    standard: str | MaybeNone
    cost_time: float | MaybeNone
    cost_item: float | MaybeNone
    max_n: int | MaybeNone
    max_duration: float | MaybeNone
    n: int | MaybeNone
    duration: float | MaybeNone
    total_time: float | MaybeNone
    reject_at: int | MaybeNone
    reject_at_most: int | MaybeNone
    critical_mean: float | MaybeNone
    critical_mean_upper: float | MaybeNone
    ratio: float | MaybeNone
    reliability0: float | MaybeNone
    reliability1: float | MaybeNone
    mission_time: float | MaybeNone
    acceleration: float | MaybeNone
    activation_energy: float | MaybeNone
    use_celsius: float | MaybeNone
    test_celsius: float | MaybeNone
    humidity_exponent: float | MaybeNone
    use_humidity: float | MaybeNone
    test_humidity: float | MaybeNone
    stress_exponent: float | MaybeNone
    stress_coefficient: float | MaybeNone
    use_stress: float | MaybeNone
    test_stress: float | MaybeNone
    usage_factor: float | MaybeNone
    shape: float | MaybeNone
    sigma: float | MaybeNone
    power: float | MaybeNone
    actual_alpha: float | MaybeNone
    actual_beta: float | MaybeNone
    exact_alpha: float | MaybeNone
    exact_beta: float | MaybeNone
    expected_duration: float | MaybeNone
    expected_replacements: float | MaybeNone
    cost: float | MaybeNone
    temperature_factor: float | MaybeNone
    humidity_factor: float | MaybeNone
    stress_factor: float | MaybeNone
    unit: str | MaybeNone
    note: list[str]


Solved: TypeAlias = scenario.Solved[Keys, Row]
Report: TypeAlias = report.Report[Solved, Name]
Draft: TypeAlias = rounding.Draft[Keys, Row, Name, Answer]
Claim: TypeAlias = experiment.Claim[Name]
