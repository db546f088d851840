"""The public names. Made from the declarations by `python -m scripts.stub`."""

from abc import ABC
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from os import PathLike
from typing import Any, SupportsFloat, TypeAlias, TypedDict, TypeVar, overload

from typing_extensions import Unpack

from lifeplan.api.results import Result as _Result
from lifeplan.errors import InputError as InputError
from lifeplan.errors import LifeplanError as LifeplanError
from lifeplan.errors import LifeplanWarning as LifeplanWarning

_Number: TypeAlias = SupportsFloat | str | None
_List: TypeAlias = Iterable[SupportsFloat | str] | _Number
_R = TypeVar("_R", bound=_Result)
_DEFAULT: Any

__version__: str
__all__ = [
    "AcceleratedResult",
    "AcceptResult",
    "BayesResult",
    "CompareResult",
    "DemonstrateResult",
    "EquivalentResult",
    "EstimateResult",
    "ForecastResult",
    "GroupedResult",
    "InputError",
    "LifeplanError",
    "LifeplanWarning",
    "OptimizeResult",
    "PercentileResult",
    "ReplacementResult",
    "SequentialBoundary",
    "SequentialResult",
    "SurvivalResult",
    "ToleranceResult",
    "__version__",
    "accelerated",
    "accept",
    "bayes",
    "compare",
    "demonstrate",
    "equivalent",
    "estimate",
    "forecast",
    "grouped",
    "optimize",
    "percentile",
    "replacement",
    "run",
    "sequential",
    "sequential_boundaries",
    "survival",
    "sweep",
    "to_frame",
    "tolerance",
]

def run(plan: str | PathLike[str], **keys: object) -> list[Any]:
    """Solve a plan file. Keys override the file's."""

@overload
def sweep(function: Callable[..., _R], cases: object = None, **keys: object) -> list[_R]:
    """Solve every combination of the keys that are lists, for each of any cases."""

@overload
def sweep(function: Callable[..., list[_R]], cases: object = None, **keys: object) -> list[_R]: ...
def to_frame(results: _Result | Iterable[_Result]) -> Any:
    """Return a pandas data frame with the columns of the CSV."""

class _DemonstrateRowKeys(TypedDict, total=False):
    label: str | float | None
    theta: _Number
    mtbf: _Number
    mttf: _Number
    fit: _Number
    reliability: _Number
    mission_time: _Number
    confidence: _Number
    failures: _Number
    termination: str | None
    replacement: bool | str | None
    shape: _Number
    acceleration: _Number
    activation_energy: _Number
    use_celsius: _Number
    test_celsius: _Number
    prior_failures: _Number
    prior_time: _Number
    prior_mean: _Number
    prior_sd: _Number
    prior_interval: _List
    true_theta: _Number
    true_mtbf: _Number
    true_mttf: _Number
    true_reliability: _Number
    n: _Number
    duration: _Number
    total_time: _Number
    p_pass: _Number
    humidity_exponent: _Number
    use_humidity: _Number
    test_humidity: _Number
    stress_exponent: _Number
    stress_coefficient: _Number
    use_stress: _Number
    test_stress: _Number
    usage_factor: _Number
    scale: _Number
    sigma: _Number
    cost_time: _Number
    cost_item: _Number
    max_n: _Number
    max_duration: _Number
    time_done: _Number
    prior_passes: _Number
    prior_reliability: _List
    data: object
    q10: _Number
    profile_celsius: _List
    profile_times: _List
    frequency_exponent: _Number
    use_frequency: _Number
    test_frequency: _Number
    duration_step: _Number
    pass_if: _List
    interval: _Number
    use_cycle: _List
    test_cycle: _List
    profile_stress: _List
    stress_unit: str | float | None
    ignore_column: _List
    ignore_remarks: bool | str | None
    decimal: str | None
    encoding: str | float | None
    sheet: str | float | None
    layout: str | None
    time_column: str | float | None
    start_column: str | float | None
    end_column: str | float | None
    entry_column: str | float | None
    status_column: _List
    count_column: str | float | None
    failures_column: str | float | None
    id_column: str | float | None
    relevant_column: str | float | None
    celsius_column: str | float | None
    stress_column: str | float | None
    humidity_column: str | float | None
    mode_column: str | float | None
    downtime_column: str | float | None
    monitoring: str | None
    failed_code: _List
    censored_code: _List
    date_order: str | None
    end_date: str | float | None
    reviewed: _List
    unit: str | None

@dataclass(frozen=True)
class DemonstrateResult(_Result, ABC):
    label: str | None = ...
    theta: float | None = ...
    fit: float | None = ...
    reliability: float | None = ...
    mission_time: float | None = ...
    confidence: float | None = ...
    failures: int | None = ...
    termination: str = ...
    replacement: bool = ...
    shape: float | None = ...
    acceleration: float = ...
    activation_energy: float | None = ...
    use_celsius: float | None = ...
    test_celsius: float | None = ...
    prior_failures: float | None = ...
    prior_time: float | None = ...
    prior_mean: float | None = ...
    prior_sd: float | None = ...
    prior_interval: tuple[float, float] | None = ...
    true_theta: float | None = ...
    true_reliability: float | None = ...
    n: int | None = ...
    duration: float | None = ...
    total_time: float | None = ...
    actual_confidence: float | None = ...
    p_pass: float | None = ...
    humidity_exponent: float | None = field(default=_DEFAULT, kw_only=True)
    use_humidity: float | None = field(default=_DEFAULT, kw_only=True)
    test_humidity: float | None = field(default=_DEFAULT, kw_only=True)
    stress_exponent: float | None = field(default=_DEFAULT, kw_only=True)
    stress_coefficient: float | None = field(default=_DEFAULT, kw_only=True)
    use_stress: float | None = field(default=_DEFAULT, kw_only=True)
    test_stress: float | None = field(default=_DEFAULT, kw_only=True)
    usage_factor: float | None = field(default=_DEFAULT, kw_only=True)
    temperature_factor: float | None = field(default=_DEFAULT, kw_only=True)
    humidity_factor: float | None = field(default=_DEFAULT, kw_only=True)
    stress_factor: float | None = field(default=_DEFAULT, kw_only=True)
    scale: float | None = field(default=_DEFAULT, kw_only=True)
    sigma: float | None = field(default=_DEFAULT, kw_only=True)
    cost_time: float | None = field(default=_DEFAULT, kw_only=True)
    cost_item: float | None = field(default=_DEFAULT, kw_only=True)
    max_n: int | None = field(default=_DEFAULT, kw_only=True)
    max_duration: float | None = field(default=_DEFAULT, kw_only=True)
    time_done: float | None = field(default=_DEFAULT, kw_only=True)
    prior_passes: float | None = field(default=_DEFAULT, kw_only=True)
    prior_reliability: tuple[float, float, float] | None = field(default=_DEFAULT, kw_only=True)
    cost: float | None = field(default=_DEFAULT, kw_only=True)
    time_left: float | None = field(default=_DEFAULT, kw_only=True)
    classical_confidence: float | None = field(default=_DEFAULT, kw_only=True)
    data: str | None = field(default=_DEFAULT, kw_only=True)
    decision: str | None = field(default=_DEFAULT, kw_only=True)
    failures_seen: int | None = field(default=_DEFAULT, kw_only=True)
    duration_to_accept: float | None = field(default=_DEFAULT, kw_only=True)
    time_to_accept: float | None = field(default=_DEFAULT, kw_only=True)
    theta_lower: float | None = field(default=_DEFAULT, kw_only=True)
    reliability_lower: float | None = field(default=_DEFAULT, kw_only=True)
    achieved_confidence: float | None = field(default=_DEFAULT, kw_only=True)
    deviations: str | None = field(default=_DEFAULT, kw_only=True)
    q10: float | None = field(default=_DEFAULT, kw_only=True)
    profile_celsius: tuple[float, ...] | None = field(default=_DEFAULT, kw_only=True)
    profile_times: tuple[float, ...] | None = field(default=_DEFAULT, kw_only=True)
    effective_celsius: float | None = field(default=_DEFAULT, kw_only=True)
    frequency_exponent: float | None = field(default=_DEFAULT, kw_only=True)
    use_frequency: float | None = field(default=_DEFAULT, kw_only=True)
    test_frequency: float | None = field(default=_DEFAULT, kw_only=True)
    frequency_factor: float | None = field(default=_DEFAULT, kw_only=True)
    duration_step: float | None = field(default=_DEFAULT, kw_only=True)
    pass_if: tuple[str, ...] | None = field(default=_DEFAULT, kw_only=True)
    to_review: int | None = field(default=_DEFAULT, kw_only=True)
    interval: float | None = field(default=_DEFAULT, kw_only=True)
    use_cycle: tuple[float, ...] | None = field(default=_DEFAULT, kw_only=True)
    test_cycle: tuple[float, ...] | None = field(default=_DEFAULT, kw_only=True)
    profile_stress: tuple[float, ...] | None = field(default=_DEFAULT, kw_only=True)
    stress_unit: str | None = field(default=_DEFAULT, kw_only=True)
    effective_stress: float | None = field(default=_DEFAULT, kw_only=True)
    theta_estimate: float | None = field(default=_DEFAULT, kw_only=True)
    p_pass_from_here: float | None = field(default=_DEFAULT, kw_only=True)
    unit: str | None = field(default=_DEFAULT, kw_only=True)
    status: str = ...
    note: str | None = ...

def demonstrate(**keys: Unpack[_DemonstrateRowKeys]) -> DemonstrateResult:
    """Plan a reliability demonstration test, which shows a requirement at a confidence level."""

class _AcceptRowKeys(TypedDict, total=False):
    label: str | float | None
    theta0: _Number
    mtbf0: _Number
    mttf0: _Number
    theta1: _Number
    mtbf1: _Number
    mttf1: _Number
    alpha: _Number
    beta: _Number
    termination: str | None
    replacement: bool | str | None
    statistic: str | None
    alternative: str | None
    duration_under: str | None
    method: str | None
    standard: str | None
    cost_time: _Number
    cost_item: _Number
    max_n: _Number
    max_duration: _Number
    n: _Number
    duration: _Number
    total_time: _Number
    reject_at: _Number
    reject_at_most: _Number
    critical_mean: _Number
    critical_mean_upper: _Number
    power: _Number
    ratio: _Number
    reliability0: _Number
    reliability1: _Number
    mission_time: _Number
    acceleration: _Number
    activation_energy: _Number
    use_celsius: _Number
    test_celsius: _Number
    humidity_exponent: _Number
    use_humidity: _Number
    test_humidity: _Number
    stress_exponent: _Number
    stress_coefficient: _Number
    use_stress: _Number
    test_stress: _Number
    usage_factor: _Number
    shape: _Number
    sigma: _Number
    data: object
    q10: _Number
    profile_celsius: _List
    profile_times: _List
    frequency_exponent: _Number
    use_frequency: _Number
    test_frequency: _Number
    duration_step: _Number
    true_theta: _Number
    true_mtbf: _Number
    true_mttf: _Number
    true_reliability: _Number
    pass_if: _List
    interval: _Number
    use_cycle: _List
    test_cycle: _List
    profile_stress: _List
    stress_unit: str | float | None
    ignore_column: _List
    ignore_remarks: bool | str | None
    decimal: str | None
    encoding: str | float | None
    sheet: str | float | None
    layout: str | None
    time_column: str | float | None
    start_column: str | float | None
    end_column: str | float | None
    entry_column: str | float | None
    status_column: _List
    count_column: str | float | None
    failures_column: str | float | None
    id_column: str | float | None
    relevant_column: str | float | None
    celsius_column: str | float | None
    stress_column: str | float | None
    humidity_column: str | float | None
    mode_column: str | float | None
    downtime_column: str | float | None
    monitoring: str | None
    failed_code: _List
    censored_code: _List
    date_order: str | None
    end_date: str | float | None
    reviewed: _List
    unit: str | None

@dataclass(frozen=True)
class AcceptResult(_Result, ABC):
    label: str | None = ...
    theta0: float | None = ...
    theta1: float | None = ...
    alpha: float | None = ...
    beta: float | None = ...
    termination: str = ...
    replacement: bool = ...
    statistic: str = ...
    alternative: str | None = ...
    duration_under: str = ...
    method: str = ...
    standard: str | None = ...
    cost_time: float | None = ...
    cost_item: float | None = ...
    max_n: int | None = ...
    max_duration: float | None = ...
    n: int | None = ...
    duration: float | None = ...
    total_time: float | None = ...
    reject_at: int | None = ...
    reject_at_most: int | None = ...
    critical_mean: float | None = ...
    critical_mean_upper: float | None = ...
    power: float | None = ...
    actual_alpha: float | None = ...
    actual_beta: float | None = ...
    exact_alpha: float | None = ...
    exact_beta: float | None = ...
    expected_duration: float | None = ...
    expected_replacements: float | None = ...
    cost: float | None = ...
    ratio: float | None = field(default=_DEFAULT, kw_only=True)
    reliability0: float | None = field(default=_DEFAULT, kw_only=True)
    reliability1: float | None = field(default=_DEFAULT, kw_only=True)
    mission_time: float | None = field(default=_DEFAULT, kw_only=True)
    acceleration: float = field(default=_DEFAULT, kw_only=True)
    activation_energy: float | None = field(default=_DEFAULT, kw_only=True)
    use_celsius: float | None = field(default=_DEFAULT, kw_only=True)
    test_celsius: float | None = field(default=_DEFAULT, kw_only=True)
    humidity_exponent: float | None = field(default=_DEFAULT, kw_only=True)
    use_humidity: float | None = field(default=_DEFAULT, kw_only=True)
    test_humidity: float | None = field(default=_DEFAULT, kw_only=True)
    stress_exponent: float | None = field(default=_DEFAULT, kw_only=True)
    stress_coefficient: float | None = field(default=_DEFAULT, kw_only=True)
    use_stress: float | None = field(default=_DEFAULT, kw_only=True)
    test_stress: float | None = field(default=_DEFAULT, kw_only=True)
    usage_factor: float | None = field(default=_DEFAULT, kw_only=True)
    temperature_factor: float | None = field(default=_DEFAULT, kw_only=True)
    humidity_factor: float | None = field(default=_DEFAULT, kw_only=True)
    stress_factor: float | None = field(default=_DEFAULT, kw_only=True)
    shape: float | None = field(default=_DEFAULT, kw_only=True)
    sigma: float | None = field(default=_DEFAULT, kw_only=True)
    data: str | None = field(default=_DEFAULT, kw_only=True)
    decision: str | None = field(default=_DEFAULT, kw_only=True)
    failures_seen: int | None = field(default=_DEFAULT, kw_only=True)
    duration_to_accept: float | None = field(default=_DEFAULT, kw_only=True)
    time_to_accept: float | None = field(default=_DEFAULT, kw_only=True)
    theta_lower: float | None = field(default=_DEFAULT, kw_only=True)
    reliability_lower: float | None = field(default=_DEFAULT, kw_only=True)
    deviations: str | None = field(default=_DEFAULT, kw_only=True)
    q10: float | None = field(default=_DEFAULT, kw_only=True)
    profile_celsius: tuple[float, ...] | None = field(default=_DEFAULT, kw_only=True)
    profile_times: tuple[float, ...] | None = field(default=_DEFAULT, kw_only=True)
    effective_celsius: float | None = field(default=_DEFAULT, kw_only=True)
    frequency_exponent: float | None = field(default=_DEFAULT, kw_only=True)
    use_frequency: float | None = field(default=_DEFAULT, kw_only=True)
    test_frequency: float | None = field(default=_DEFAULT, kw_only=True)
    frequency_factor: float | None = field(default=_DEFAULT, kw_only=True)
    duration_step: float | None = field(default=_DEFAULT, kw_only=True)
    true_theta: float | None = field(default=_DEFAULT, kw_only=True)
    true_reliability: float | None = field(default=_DEFAULT, kw_only=True)
    p_pass: float | None = field(default=_DEFAULT, kw_only=True)
    expected_time: float | None = field(default=_DEFAULT, kw_only=True)
    true_duration: float | None = field(default=_DEFAULT, kw_only=True)
    pass_if: tuple[str, ...] | None = field(default=_DEFAULT, kw_only=True)
    to_review: int | None = field(default=_DEFAULT, kw_only=True)
    interval: float | None = field(default=_DEFAULT, kw_only=True)
    use_cycle: tuple[float, ...] | None = field(default=_DEFAULT, kw_only=True)
    test_cycle: tuple[float, ...] | None = field(default=_DEFAULT, kw_only=True)
    profile_stress: tuple[float, ...] | None = field(default=_DEFAULT, kw_only=True)
    stress_unit: str | None = field(default=_DEFAULT, kw_only=True)
    effective_stress: float | None = field(default=_DEFAULT, kw_only=True)
    theta_estimate: float | None = field(default=_DEFAULT, kw_only=True)
    p_pass_from_here: float | None = field(default=_DEFAULT, kw_only=True)
    unit: str | None = field(default=_DEFAULT, kw_only=True)
    status: str = ...
    note: str | None = ...

def accept(**keys: Unpack[_AcceptRowKeys]) -> AcceptResult:
    """Plan a fixed-length acceptance test, for a stated producer's risk and consumer's risk."""

class _SequentialRowKeys(TypedDict, total=False):
    label: str | float | None
    theta0: _Number
    mtbf0: _Number
    mttf0: _Number
    theta1: _Number
    mtbf1: _Number
    mttf1: _Number
    alpha: _Number
    beta: _Number
    method: str | None
    standard: str | None
    failure_times: _List
    total_time: _Number
    max_time: _Number
    ratio: _Number
    reliability0: _Number
    reliability1: _Number
    mission_time: _Number
    acceleration: _Number
    activation_energy: _Number
    use_celsius: _Number
    test_celsius: _Number
    humidity_exponent: _Number
    use_humidity: _Number
    test_humidity: _Number
    stress_exponent: _Number
    stress_coefficient: _Number
    use_stress: _Number
    test_stress: _Number
    usage_factor: _Number
    n: _Number
    duration: _Number
    data: object
    confidence: _Number
    max_duration: _Number
    q10: _Number
    profile_celsius: _List
    profile_times: _List
    frequency_exponent: _Number
    use_frequency: _Number
    test_frequency: _Number
    duration_step: _Number
    true_theta: _Number
    true_mtbf: _Number
    true_mttf: _Number
    true_reliability: _Number
    pass_if: _List
    interval: _Number
    use_cycle: _List
    test_cycle: _List
    profile_stress: _List
    stress_unit: str | float | None
    accept_times: _List
    reject_times: _List
    ignore_column: _List
    ignore_remarks: bool | str | None
    decimal: str | None
    encoding: str | float | None
    sheet: str | float | None
    layout: str | None
    time_column: str | float | None
    start_column: str | float | None
    end_column: str | float | None
    entry_column: str | float | None
    status_column: _List
    count_column: str | float | None
    failures_column: str | float | None
    id_column: str | float | None
    relevant_column: str | float | None
    celsius_column: str | float | None
    stress_column: str | float | None
    humidity_column: str | float | None
    mode_column: str | float | None
    downtime_column: str | float | None
    monitoring: str | None
    failed_code: _List
    censored_code: _List
    date_order: str | None
    end_date: str | float | None
    reviewed: _List
    unit: str | None

@dataclass(frozen=True)
class SequentialResult(_Result, ABC):
    label: str | None = ...
    theta0: float | None = ...
    theta1: float | None = ...
    alpha: float | None = ...
    beta: float | None = ...
    method: str | None = ...
    standard: str | None = ...
    failure_times: tuple[float, ...] | None = ...
    total_time: float | None = ...
    actual_alpha: float | None = ...
    actual_beta: float | None = ...
    expected_time_theta0: float | None = ...
    expected_time_theta1: float | None = ...
    max_time: float | None = ...
    reject_at: int | None = ...
    fixed_time: float | None = ...
    decision: str | None = ...
    decided_at: float | None = ...
    time_to_accept: float | None = ...
    ratio: float | None = field(default=_DEFAULT, kw_only=True)
    reliability0: float | None = field(default=_DEFAULT, kw_only=True)
    reliability1: float | None = field(default=_DEFAULT, kw_only=True)
    mission_time: float | None = field(default=_DEFAULT, kw_only=True)
    acceleration: float = field(default=_DEFAULT, kw_only=True)
    activation_energy: float | None = field(default=_DEFAULT, kw_only=True)
    use_celsius: float | None = field(default=_DEFAULT, kw_only=True)
    test_celsius: float | None = field(default=_DEFAULT, kw_only=True)
    humidity_exponent: float | None = field(default=_DEFAULT, kw_only=True)
    use_humidity: float | None = field(default=_DEFAULT, kw_only=True)
    test_humidity: float | None = field(default=_DEFAULT, kw_only=True)
    stress_exponent: float | None = field(default=_DEFAULT, kw_only=True)
    stress_coefficient: float | None = field(default=_DEFAULT, kw_only=True)
    use_stress: float | None = field(default=_DEFAULT, kw_only=True)
    test_stress: float | None = field(default=_DEFAULT, kw_only=True)
    usage_factor: float | None = field(default=_DEFAULT, kw_only=True)
    temperature_factor: float | None = field(default=_DEFAULT, kw_only=True)
    humidity_factor: float | None = field(default=_DEFAULT, kw_only=True)
    stress_factor: float | None = field(default=_DEFAULT, kw_only=True)
    n: int | None = field(default=_DEFAULT, kw_only=True)
    duration: float | None = field(default=_DEFAULT, kw_only=True)
    data: str | None = field(default=_DEFAULT, kw_only=True)
    confidence: float = field(default=_DEFAULT, kw_only=True)
    failures_seen: int | None = field(default=_DEFAULT, kw_only=True)
    theta_lower: float | None = field(default=_DEFAULT, kw_only=True)
    theta_upper: float | None = field(default=_DEFAULT, kw_only=True)
    reliability_lower: float | None = field(default=_DEFAULT, kw_only=True)
    reliability_upper: float | None = field(default=_DEFAULT, kw_only=True)
    expected_duration: float | None = field(default=_DEFAULT, kw_only=True)
    max_duration: float | None = field(default=_DEFAULT, kw_only=True)
    duration_to_accept: float | None = field(default=_DEFAULT, kw_only=True)
    deviations: str | None = field(default=_DEFAULT, kw_only=True)
    q10: float | None = field(default=_DEFAULT, kw_only=True)
    profile_celsius: tuple[float, ...] | None = field(default=_DEFAULT, kw_only=True)
    profile_times: tuple[float, ...] | None = field(default=_DEFAULT, kw_only=True)
    effective_celsius: float | None = field(default=_DEFAULT, kw_only=True)
    frequency_exponent: float | None = field(default=_DEFAULT, kw_only=True)
    use_frequency: float | None = field(default=_DEFAULT, kw_only=True)
    test_frequency: float | None = field(default=_DEFAULT, kw_only=True)
    frequency_factor: float | None = field(default=_DEFAULT, kw_only=True)
    duration_step: float | None = field(default=_DEFAULT, kw_only=True)
    true_theta: float | None = field(default=_DEFAULT, kw_only=True)
    true_reliability: float | None = field(default=_DEFAULT, kw_only=True)
    p_pass: float | None = field(default=_DEFAULT, kw_only=True)
    expected_time: float | None = field(default=_DEFAULT, kw_only=True)
    true_duration: float | None = field(default=_DEFAULT, kw_only=True)
    pass_if: tuple[str, ...] | None = field(default=_DEFAULT, kw_only=True)
    to_review: int | None = field(default=_DEFAULT, kw_only=True)
    interval: float | None = field(default=_DEFAULT, kw_only=True)
    use_cycle: tuple[float, ...] | None = field(default=_DEFAULT, kw_only=True)
    test_cycle: tuple[float, ...] | None = field(default=_DEFAULT, kw_only=True)
    profile_stress: tuple[float, ...] | None = field(default=_DEFAULT, kw_only=True)
    stress_unit: str | None = field(default=_DEFAULT, kw_only=True)
    effective_stress: float | None = field(default=_DEFAULT, kw_only=True)
    theta_estimate: float | None = field(default=_DEFAULT, kw_only=True)
    p_pass_from_here: float | None = field(default=_DEFAULT, kw_only=True)
    accept_times: tuple[float, ...] | None = field(default=_DEFAULT, kw_only=True)
    reject_times: tuple[float, ...] | None = field(default=_DEFAULT, kw_only=True)
    unit: str | None = field(default=_DEFAULT, kw_only=True)
    status: str = ...
    note: str | None = ...

def sequential(**keys: Unpack[_SequentialRowKeys]) -> SequentialResult:
    """Plan a sequential probability ratio test (SPRT), which decides as the failures come in."""

class _SequentialBoundaryKeys(TypedDict, total=False):
    label: str | float | None
    theta0: _Number
    mtbf0: _Number
    mttf0: _Number
    theta1: _Number
    mtbf1: _Number
    mttf1: _Number
    alpha: _Number
    beta: _Number
    method: str | None
    standard: str | None
    max_time: _Number
    n: _Number
    duration_step: _Number
    interval: _Number
    acceleration: _Number
    activation_energy: _Number
    use_celsius: _Number
    test_celsius: _Number
    humidity_exponent: _Number
    use_humidity: _Number
    test_humidity: _Number
    stress_exponent: _Number
    stress_coefficient: _Number
    use_stress: _Number
    test_stress: _Number
    usage_factor: _Number
    q10: _Number
    profile_celsius: _List
    profile_times: _List
    frequency_exponent: _Number
    use_frequency: _Number
    test_frequency: _Number
    use_cycle: _List
    test_cycle: _List
    profile_stress: _List
    stress_unit: str | float | None
    data: object
    ignore_column: _List
    ignore_remarks: bool | str | None
    decimal: str | None
    encoding: str | float | None
    sheet: str | float | None
    layout: str | None
    time_column: str | float | None
    start_column: str | float | None
    end_column: str | float | None
    entry_column: str | float | None
    status_column: _List
    count_column: str | float | None
    failures_column: str | float | None
    id_column: str | float | None
    relevant_column: str | float | None
    celsius_column: str | float | None
    stress_column: str | float | None
    humidity_column: str | float | None
    mode_column: str | float | None
    downtime_column: str | float | None
    monitoring: str | None
    failed_code: _List
    censored_code: _List
    date_order: str | None
    end_date: str | float | None
    reviewed: _List
    pass_if: _List
    ratio: _Number
    reliability0: _Number
    reliability1: _Number
    mission_time: _Number
    true_theta: _Number
    true_mtbf: _Number
    true_mttf: _Number
    true_reliability: _Number
    accept_times: _List
    reject_times: _List
    failure_times: _List
    total_time: _Number
    duration: _Number
    confidence: _Number
    max_duration: _Number
    unit: str | None

@dataclass(frozen=True)
class SequentialBoundary(_Result, ABC):
    label: str | None = ...
    theta0: float | None = ...
    theta1: float | None = ...
    alpha: float | None = ...
    beta: float | None = ...
    method: str | None = ...
    standard: str | None = ...
    max_time: float | None = ...
    failures: int | None = ...
    reject_time: float | None = ...
    accept_time: float | None = ...
    n: int | None = field(default=_DEFAULT, kw_only=True)
    reject_total_time: float | None = field(default=_DEFAULT, kw_only=True)
    accept_total_time: float | None = field(default=_DEFAULT, kw_only=True)
    unit: str | None = field(default=_DEFAULT, kw_only=True)
    status: str = ...
    note: str | None = ...

def sequential_boundaries(**keys: Unpack[_SequentialBoundaryKeys]) -> list[SequentialBoundary]:
    """One line of the table of accept and reject times."""

class _ToleranceRowKeys(TypedDict, total=False):
    label: str | float | None
    reliability: _Number
    confidence: _Number
    n: _Number
    sides: str | None
    distribution: str | None
    lower_spec: _Number
    upper_spec: _Number
    sigma: _Number
    true_reliability: _Number
    true_mean: _Number
    true_sd: _Number
    p_pass: _Number
    value_column: str | float | None
    by: str | float | None
    mean: _Number
    sd: _Number
    ignore_column: _List
    ignore_remarks: bool | str | None
    decimal: str | None
    encoding: str | float | None
    sheet: str | float | None
    reviewed: _List
    unit: str | None

@dataclass(frozen=True)
class ToleranceResult(_Result, ABC):
    label: str | None = field(default=_DEFAULT, kw_only=True)
    group: str | None = field(default=_DEFAULT, kw_only=True)
    reliability: float | None = field(default=_DEFAULT, kw_only=True)
    confidence: float | None = field(default=_DEFAULT, kw_only=True)
    n: int | None = field(default=_DEFAULT, kw_only=True)
    sides: str | None = field(default=_DEFAULT, kw_only=True)
    distribution: str = field(default=_DEFAULT, kw_only=True)
    lower_spec: float | None = field(default=_DEFAULT, kw_only=True)
    upper_spec: float | None = field(default=_DEFAULT, kw_only=True)
    sigma: float | None = field(default=_DEFAULT, kw_only=True)
    true_reliability: float | None = field(default=_DEFAULT, kw_only=True)
    true_mean: float | None = field(default=_DEFAULT, kw_only=True)
    true_sd: float | None = field(default=_DEFAULT, kw_only=True)
    p_pass: float | None = field(default=_DEFAULT, kw_only=True)
    data: str | None = field(default=_DEFAULT, kw_only=True)
    value_column: str | None = field(default=_DEFAULT, kw_only=True)
    by: str | None = field(default=_DEFAULT, kw_only=True)
    mean: float | None = field(default=_DEFAULT, kw_only=True)
    sd: float | None = field(default=_DEFAULT, kw_only=True)
    k: float | None = field(default=_DEFAULT, kw_only=True)
    rank: int | None = field(default=_DEFAULT, kw_only=True)
    actual_confidence: float | None = field(default=_DEFAULT, kw_only=True)
    actual_p_pass: float | None = field(default=_DEFAULT, kw_only=True)
    values_seen: int | None = field(default=_DEFAULT, kw_only=True)
    tolerance_lower: float | None = field(default=_DEFAULT, kw_only=True)
    tolerance_upper: float | None = field(default=_DEFAULT, kw_only=True)
    reliability_lower: float | None = field(default=_DEFAULT, kw_only=True)
    normality_p_value: float | None = field(default=_DEFAULT, kw_only=True)
    deviations: str | None = field(default=_DEFAULT, kw_only=True)
    decision: str | None = field(default=_DEFAULT, kw_only=True)
    to_review: int | None = field(default=_DEFAULT, kw_only=True)
    unit: str | None = field(default=_DEFAULT, kw_only=True)
    status: str = ...
    note: str | None = ...

def tolerance(data: object = None, **keys: Unpack[_ToleranceRowKeys]) -> ToleranceResult | Any:
    """Show from measurements that a share of the product lies within its specification."""

class _OptimizeRowKeys(TypedDict, total=False):
    label: str | float | None
    theta: _Number
    mtbf: _Number
    mttf: _Number
    variance: _Number
    cv: _Number
    budget: _Number
    cost_time: _Number
    cost_item: _Number
    method: str | None
    max_n: _Number
    max_duration: _Number
    baseline_n: _Number
    baseline_duration: _Number
    n: _Number
    duration: _Number
    duration_step: _Number
    factor: _Number
    confidence: _Number
    assurance: _Number
    data: object
    pass_if: _List
    acceleration: _Number
    activation_energy: _Number
    q10: _Number
    use_celsius: _Number
    profile_celsius: _List
    profile_times: _List
    test_celsius: _Number
    humidity_exponent: _Number
    use_humidity: _Number
    test_humidity: _Number
    stress_exponent: _Number
    stress_coefficient: _Number
    use_stress: _Number
    test_stress: _Number
    frequency_exponent: _Number
    use_frequency: _Number
    test_frequency: _Number
    usage_factor: _Number
    use_cycle: _List
    test_cycle: _List
    profile_stress: _List
    stress_unit: str | float | None
    ignore_column: _List
    ignore_remarks: bool | str | None
    decimal: str | None
    encoding: str | float | None
    sheet: str | float | None
    layout: str | None
    time_column: str | float | None
    start_column: str | float | None
    end_column: str | float | None
    entry_column: str | float | None
    status_column: _List
    count_column: str | float | None
    failures_column: str | float | None
    id_column: str | float | None
    relevant_column: str | float | None
    celsius_column: str | float | None
    stress_column: str | float | None
    humidity_column: str | float | None
    mode_column: str | float | None
    downtime_column: str | float | None
    monitoring: str | None
    failed_code: _List
    censored_code: _List
    date_order: str | None
    end_date: str | float | None
    mode_columns: _List
    lower_column: str | float | None
    upper_column: str | float | None
    left_code: _List
    reviewed: _List
    unit: str | None

@dataclass(frozen=True)
class OptimizeResult(_Result, ABC):
    label: str | None = ...
    theta: float | None = ...
    variance: float | None = ...
    cv: float | None = ...
    budget: float | None = ...
    cost_time: float | None = ...
    cost_item: float | None = ...
    method: str = ...
    max_n: int | None = ...
    max_duration: float | None = ...
    baseline_n: int | None = ...
    baseline_duration: float | None = ...
    n: int | None = ...
    duration: float | None = ...
    cost: float | None = ...
    actual_variance: float | None = ...
    exact_variance: float | None = ...
    bias: float | None = ...
    expected_failures: float | None = ...
    p_no_failure: float | None = ...
    relaxed_n: float | None = ...
    relaxed_duration: float | None = ...
    baseline_cost: float | None = ...
    saving: float | None = ...
    duration_step: float | None = field(default=_DEFAULT, kw_only=True)
    factor: float | None = field(default=_DEFAULT, kw_only=True)
    confidence: float = field(default=_DEFAULT, kw_only=True)
    assurance: float | None = field(default=_DEFAULT, kw_only=True)
    failures_needed: int | None = field(default=_DEFAULT, kw_only=True)
    actual_assurance: float | None = field(default=_DEFAULT, kw_only=True)
    data: str | None = field(default=_DEFAULT, kw_only=True)
    decision: str | None = field(default=_DEFAULT, kw_only=True)
    failures_seen: int | None = field(default=_DEFAULT, kw_only=True)
    theta_estimate: float | None = field(default=_DEFAULT, kw_only=True)
    theta_lower: float | None = field(default=_DEFAULT, kw_only=True)
    theta_upper: float | None = field(default=_DEFAULT, kw_only=True)
    achieved_cv: float | None = field(default=_DEFAULT, kw_only=True)
    achieved_factor: float | None = field(default=_DEFAULT, kw_only=True)
    deviations: str | None = field(default=_DEFAULT, kw_only=True)
    pass_if: tuple[str, ...] | None = field(default=_DEFAULT, kw_only=True)
    to_review: int | None = field(default=_DEFAULT, kw_only=True)
    acceleration: float = field(default=_DEFAULT, kw_only=True)
    activation_energy: float | None = field(default=_DEFAULT, kw_only=True)
    q10: float | None = field(default=_DEFAULT, kw_only=True)
    use_celsius: float | None = field(default=_DEFAULT, kw_only=True)
    profile_celsius: tuple[float, ...] | None = field(default=_DEFAULT, kw_only=True)
    profile_times: tuple[float, ...] | None = field(default=_DEFAULT, kw_only=True)
    effective_celsius: float | None = field(default=_DEFAULT, kw_only=True)
    test_celsius: float | None = field(default=_DEFAULT, kw_only=True)
    humidity_exponent: float | None = field(default=_DEFAULT, kw_only=True)
    use_humidity: float | None = field(default=_DEFAULT, kw_only=True)
    test_humidity: float | None = field(default=_DEFAULT, kw_only=True)
    stress_exponent: float | None = field(default=_DEFAULT, kw_only=True)
    stress_coefficient: float | None = field(default=_DEFAULT, kw_only=True)
    use_stress: float | None = field(default=_DEFAULT, kw_only=True)
    test_stress: float | None = field(default=_DEFAULT, kw_only=True)
    frequency_exponent: float | None = field(default=_DEFAULT, kw_only=True)
    use_frequency: float | None = field(default=_DEFAULT, kw_only=True)
    test_frequency: float | None = field(default=_DEFAULT, kw_only=True)
    usage_factor: float | None = field(default=_DEFAULT, kw_only=True)
    temperature_factor: float | None = field(default=_DEFAULT, kw_only=True)
    humidity_factor: float | None = field(default=_DEFAULT, kw_only=True)
    stress_factor: float | None = field(default=_DEFAULT, kw_only=True)
    frequency_factor: float | None = field(default=_DEFAULT, kw_only=True)
    use_cycle: tuple[float, ...] | None = field(default=_DEFAULT, kw_only=True)
    test_cycle: tuple[float, ...] | None = field(default=_DEFAULT, kw_only=True)
    profile_stress: tuple[float, ...] | None = field(default=_DEFAULT, kw_only=True)
    stress_unit: str | None = field(default=_DEFAULT, kw_only=True)
    effective_stress: float | None = field(default=_DEFAULT, kw_only=True)
    unit: str | None = field(default=_DEFAULT, kw_only=True)
    status: str = ...
    note: str | None = ...

def optimize(**keys: Unpack[_OptimizeRowKeys]) -> OptimizeResult:
    """Find the cheapest time-terminated (Type I) test that estimates the MTBF precisely enough."""

class _SurvivalRowKeys(TypedDict, total=False):
    label: str | float | None
    theta: _Number
    mtbf: _Number
    mttf: _Number
    mission_time: _Number
    variance: _Number
    budget: _Number
    cost_time: _Number
    cost_item: _Number
    method: str | None
    max_n: _Number
    max_duration: _Number
    n: _Number
    duration: _Number
    duration_step: _Number
    data: object
    confidence: _Number
    pass_if: _List
    ignore_column: _List
    ignore_remarks: bool | str | None
    decimal: str | None
    encoding: str | float | None
    sheet: str | float | None
    layout: str | None
    time_column: str | float | None
    start_column: str | float | None
    end_column: str | float | None
    entry_column: str | float | None
    status_column: _List
    count_column: str | float | None
    failures_column: str | float | None
    id_column: str | float | None
    relevant_column: str | float | None
    celsius_column: str | float | None
    stress_column: str | float | None
    humidity_column: str | float | None
    mode_column: str | float | None
    downtime_column: str | float | None
    monitoring: str | None
    failed_code: _List
    censored_code: _List
    date_order: str | None
    end_date: str | float | None
    mode_columns: _List
    lower_column: str | float | None
    upper_column: str | float | None
    left_code: _List
    reviewed: _List
    unit: str | None

@dataclass(frozen=True)
class SurvivalResult(_Result, ABC):
    label: str | None = ...
    theta: float | None = ...
    mission_time: float | None = ...
    variance: float | None = ...
    budget: float | None = ...
    cost_time: float | None = ...
    cost_item: float | None = ...
    method: str = ...
    max_n: int | None = ...
    max_duration: float | None = ...
    reliability: float | None = ...
    n: int | None = ...
    duration: float | None = ...
    cost: float | None = ...
    actual_variance: float | None = ...
    crlb_variance: float | None = ...
    expected_failures: float | None = ...
    relaxed_n: float | None = ...
    relaxed_duration: float | None = ...
    exact_variance: float | None = field(default=_DEFAULT, kw_only=True)
    duration_step: float | None = field(default=_DEFAULT, kw_only=True)
    data: str | None = field(default=_DEFAULT, kw_only=True)
    confidence: float = field(default=_DEFAULT, kw_only=True)
    failures_seen: int | None = field(default=_DEFAULT, kw_only=True)
    theta_estimate: float | None = field(default=_DEFAULT, kw_only=True)
    theta_lower: float | None = field(default=_DEFAULT, kw_only=True)
    theta_upper: float | None = field(default=_DEFAULT, kw_only=True)
    achieved_cv: float | None = field(default=_DEFAULT, kw_only=True)
    achieved_factor: float | None = field(default=_DEFAULT, kw_only=True)
    reliability_estimate: float | None = field(default=_DEFAULT, kw_only=True)
    reliability_lower: float | None = field(default=_DEFAULT, kw_only=True)
    reliability_upper: float | None = field(default=_DEFAULT, kw_only=True)
    deviations: str | None = field(default=_DEFAULT, kw_only=True)
    decision: str | None = field(default=_DEFAULT, kw_only=True)
    pass_if: tuple[str, ...] | None = field(default=_DEFAULT, kw_only=True)
    to_review: int | None = field(default=_DEFAULT, kw_only=True)
    unit: str | None = field(default=_DEFAULT, kw_only=True)
    status: str = ...
    note: str | None = ...

def survival(**keys: Unpack[_SurvivalRowKeys]) -> SurvivalResult:
    """Find the cheapest time-terminated (Type I) test that estimates a mission reliability."""

class _GroupedRowKeys(TypedDict, total=False):
    label: str | float | None
    theta: _Number
    mtbf: _Number
    mttf: _Number
    mode_thetas: _List
    mode_mtbfs: _List
    mode_mttfs: _List
    variance: _Number
    cv: _Number
    budget: _Number
    times: _List
    replace_until: _Number
    spares_confidence: _Number
    cost_time: _Number
    cost_item: _Number
    cost_inspection: _Number
    max_n: _Number
    max_duration: _Number
    n: _Number
    interval: _Number
    inspections: _Number
    duration: _Number
    method: str | None
    duration_step: _Number
    data: object
    confidence: _Number
    pass_if: _List
    ignore_column: _List
    ignore_remarks: bool | str | None
    decimal: str | None
    encoding: str | float | None
    sheet: str | float | None
    layout: str | None
    time_column: str | float | None
    start_column: str | float | None
    end_column: str | float | None
    entry_column: str | float | None
    status_column: _List
    count_column: str | float | None
    failures_column: str | float | None
    id_column: str | float | None
    relevant_column: str | float | None
    celsius_column: str | float | None
    stress_column: str | float | None
    humidity_column: str | float | None
    mode_column: str | float | None
    downtime_column: str | float | None
    monitoring: str | None
    failed_code: _List
    censored_code: _List
    date_order: str | None
    end_date: str | float | None
    mode_columns: _List
    lower_column: str | float | None
    upper_column: str | float | None
    left_code: _List
    reviewed: _List
    unit: str | None

@dataclass(frozen=True)
class GroupedResult(_Result, ABC):
    label: str | None = ...
    theta: float | None = ...
    mode_thetas: tuple[float, ...] | None = ...
    variance: float | None = ...
    cv: float | None = ...
    budget: float | None = ...
    times: tuple[float, ...] | None = ...
    replace_until: int | str = ...
    spares_confidence: float = ...
    cost_time: float | None = ...
    cost_item: float | None = ...
    cost_inspection: float = ...
    max_n: int | None = ...
    max_duration: float | None = ...
    n: int | None = ...
    interval: float | None = ...
    inspections: int | None = ...
    duration: float | None = ...
    cost: float | None = ...
    actual_variance: float | None = ...
    efficiency: float | None = ...
    expected_failures: float | None = ...
    expected_replacements: float | None = ...
    spares: int | None = ...
    actual_spares_confidence: float | None = ...
    method: str = field(default=_DEFAULT, kw_only=True)
    exact_variance: float | None = field(default=_DEFAULT, kw_only=True)
    duration_step: float | None = field(default=_DEFAULT, kw_only=True)
    data: str | None = field(default=_DEFAULT, kw_only=True)
    confidence: float = field(default=_DEFAULT, kw_only=True)
    failures_seen: int | None = field(default=_DEFAULT, kw_only=True)
    theta_estimate: float | None = field(default=_DEFAULT, kw_only=True)
    theta_lower: float | None = field(default=_DEFAULT, kw_only=True)
    theta_upper: float | None = field(default=_DEFAULT, kw_only=True)
    achieved_cv: float | None = field(default=_DEFAULT, kw_only=True)
    achieved_factor: float | None = field(default=_DEFAULT, kw_only=True)
    deviations: str | None = field(default=_DEFAULT, kw_only=True)
    decision: str | None = field(default=_DEFAULT, kw_only=True)
    pass_if: tuple[str, ...] | None = field(default=_DEFAULT, kw_only=True)
    to_review: int | None = field(default=_DEFAULT, kw_only=True)
    unit: str | None = field(default=_DEFAULT, kw_only=True)
    status: str = ...
    note: str | None = ...
    def __getattr__(self, name: str) -> float | None: ...

def grouped(**keys: Unpack[_GroupedRowKeys]) -> GroupedResult:
    """Find the cheapest test that estimates the MTBF when failures are found only at inspections."""

class _ReplacementRowKeys(TypedDict, total=False):
    label: str | float | None
    failures: _Number
    scale_exponent: _Number
    cost_ratio: _Number
    theta: _Number
    mtbf: _Number
    mttf: _Number
    cost_time: _Number
    cost_item: _Number
    data: object
    confidence: _Number
    pass_if: _List
    max_n: _Number
    max_duration: _Number
    ignore_column: _List
    ignore_remarks: bool | str | None
    decimal: str | None
    encoding: str | float | None
    sheet: str | float | None
    layout: str | None
    time_column: str | float | None
    start_column: str | float | None
    end_column: str | float | None
    entry_column: str | float | None
    status_column: _List
    count_column: str | float | None
    failures_column: str | float | None
    id_column: str | float | None
    relevant_column: str | float | None
    celsius_column: str | float | None
    stress_column: str | float | None
    humidity_column: str | float | None
    mode_column: str | float | None
    downtime_column: str | float | None
    monitoring: str | None
    failed_code: _List
    censored_code: _List
    date_order: str | None
    end_date: str | float | None
    mode_columns: _List
    lower_column: str | float | None
    upper_column: str | float | None
    left_code: _List
    reviewed: _List
    unit: str | None

@dataclass(frozen=True)
class ReplacementResult(_Result, ABC):
    label: str | None = ...
    failures: int | None = ...
    scale_exponent: float | None = ...
    cost_ratio: float | None = ...
    theta: float | None = ...
    cost_time: float | None = ...
    cost_item: float | None = ...
    n_without: int | None = ...
    cost_without: float | None = ...
    duration_without: float | None = ...
    n_with: int | None = ...
    cost_with: float | None = ...
    duration_with: float | None = ...
    cheaper: str | None = ...
    break_even_exponent: float | None = ...
    data: str | None = field(default=_DEFAULT, kw_only=True)
    confidence: float = field(default=_DEFAULT, kw_only=True)
    failures_seen: int | None = field(default=_DEFAULT, kw_only=True)
    theta_estimate: float | None = field(default=_DEFAULT, kw_only=True)
    theta_lower: float | None = field(default=_DEFAULT, kw_only=True)
    theta_upper: float | None = field(default=_DEFAULT, kw_only=True)
    achieved_cv: float | None = field(default=_DEFAULT, kw_only=True)
    achieved_factor: float | None = field(default=_DEFAULT, kw_only=True)
    deviations: str | None = field(default=_DEFAULT, kw_only=True)
    decision: str | None = field(default=_DEFAULT, kw_only=True)
    pass_if: tuple[str, ...] | None = field(default=_DEFAULT, kw_only=True)
    to_review: int | None = field(default=_DEFAULT, kw_only=True)
    max_n: int | None = field(default=_DEFAULT, kw_only=True)
    max_duration: float | None = field(default=_DEFAULT, kw_only=True)
    unit: str | None = field(default=_DEFAULT, kw_only=True)
    status: str = ...
    note: str | None = ...

def replacement(**keys: Unpack[_ReplacementRowKeys]) -> ReplacementResult:
    """Find whether it pays to replace failed items in a failure-terminated (Type II) test."""

class _PercentileRowKeys(TypedDict, total=False):
    label: str | float | None
    distribution: str | None
    shape: _Number
    scale: _Number
    sigma: _Number
    median: _Number
    theta: _Number
    mtbf: _Number
    mttf: _Number
    known_times: _List
    known_shares: _List
    share: _Number
    factor: _Number
    margin: _Number
    budget: _Number
    confidence: _Number
    cost_time: _Number
    cost_item: _Number
    max_n: _Number
    max_duration: _Number
    n: _Number
    duration: _Number
    assurance: _Number
    min_failures: _Number
    data: object
    duration_step: _Number
    pass_if: _List
    ignore_column: _List
    ignore_remarks: bool | str | None
    decimal: str | None
    encoding: str | float | None
    sheet: str | float | None
    layout: str | None
    time_column: str | float | None
    start_column: str | float | None
    end_column: str | float | None
    entry_column: str | float | None
    status_column: _List
    count_column: str | float | None
    failures_column: str | float | None
    id_column: str | float | None
    relevant_column: str | float | None
    celsius_column: str | float | None
    stress_column: str | float | None
    humidity_column: str | float | None
    mode_column: str | float | None
    downtime_column: str | float | None
    monitoring: str | None
    failed_code: _List
    censored_code: _List
    date_order: str | None
    end_date: str | float | None
    mode_columns: _List
    lower_column: str | float | None
    upper_column: str | float | None
    left_code: _List
    reviewed: _List
    unit: str | None

@dataclass(frozen=True)
class PercentileResult(_Result, ABC):
    label: str | None = field(default=_DEFAULT, kw_only=True)
    distribution: str = field(default=_DEFAULT, kw_only=True)
    shape: float | None = field(default=_DEFAULT, kw_only=True)
    scale: float | None = field(default=_DEFAULT, kw_only=True)
    sigma: float | None = field(default=_DEFAULT, kw_only=True)
    median: float | None = field(default=_DEFAULT, kw_only=True)
    theta: float | None = field(default=_DEFAULT, kw_only=True)
    known_times: tuple[float, float] | None = field(default=_DEFAULT, kw_only=True)
    known_shares: tuple[float, float] | None = field(default=_DEFAULT, kw_only=True)
    share: float = field(default=_DEFAULT, kw_only=True)
    factor: float | None = field(default=_DEFAULT, kw_only=True)
    margin: float | None = field(default=_DEFAULT, kw_only=True)
    budget: float | None = field(default=_DEFAULT, kw_only=True)
    confidence: float = field(default=_DEFAULT, kw_only=True)
    cost_time: float | None = field(default=_DEFAULT, kw_only=True)
    cost_item: float | None = field(default=_DEFAULT, kw_only=True)
    max_n: int | None = field(default=_DEFAULT, kw_only=True)
    max_duration: float | None = field(default=_DEFAULT, kw_only=True)
    life: float | None = field(default=_DEFAULT, kw_only=True)
    n: int | None = field(default=_DEFAULT, kw_only=True)
    duration: float | None = field(default=_DEFAULT, kw_only=True)
    cost: float | None = field(default=_DEFAULT, kw_only=True)
    actual_factor: float | None = field(default=_DEFAULT, kw_only=True)
    actual_margin: float | None = field(default=_DEFAULT, kw_only=True)
    log_std_error: float | None = field(default=_DEFAULT, kw_only=True)
    expected_failures: float | None = field(default=_DEFAULT, kw_only=True)
    p_no_estimate: float | None = field(default=_DEFAULT, kw_only=True)
    assurance: float | None = field(default=_DEFAULT, kw_only=True)
    min_failures: float | None = field(default=_DEFAULT, kw_only=True)
    actual_assurance: float | None = field(default=_DEFAULT, kw_only=True)
    factor_if_longer: float | None = field(default=_DEFAULT, kw_only=True)
    data: str | None = field(default=_DEFAULT, kw_only=True)
    decision: str | None = field(default=_DEFAULT, kw_only=True)
    failures_seen: int | None = field(default=_DEFAULT, kw_only=True)
    life_estimate: float | None = field(default=_DEFAULT, kw_only=True)
    life_lower: float | None = field(default=_DEFAULT, kw_only=True)
    life_upper: float | None = field(default=_DEFAULT, kw_only=True)
    achieved_factor: float | None = field(default=_DEFAULT, kw_only=True)
    achieved_margin: float | None = field(default=_DEFAULT, kw_only=True)
    deviations: str | None = field(default=_DEFAULT, kw_only=True)
    duration_step: float | None = field(default=_DEFAULT, kw_only=True)
    shape_estimate: float | None = field(default=_DEFAULT, kw_only=True)
    shape_lower: float | None = field(default=_DEFAULT, kw_only=True)
    shape_upper: float | None = field(default=_DEFAULT, kw_only=True)
    sigma_estimate: float | None = field(default=_DEFAULT, kw_only=True)
    sigma_lower: float | None = field(default=_DEFAULT, kw_only=True)
    sigma_upper: float | None = field(default=_DEFAULT, kw_only=True)
    pass_if: tuple[str, ...] | None = field(default=_DEFAULT, kw_only=True)
    to_review: int | None = field(default=_DEFAULT, kw_only=True)
    unit: str | None = field(default=_DEFAULT, kw_only=True)
    status: str = ...
    note: str | None = ...

def percentile(**keys: Unpack[_PercentileRowKeys]) -> PercentileResult:
    """Find the cheapest test that estimates a percentile (B-life) of Weibull or lognormal lives."""

class _AcceleratedRowKeys(TypedDict, total=False):
    label: str | float | None
    distribution: str | None
    shape: _Number
    scale: _Number
    sigma: _Number
    median: _Number
    theta: _Number
    mtbf: _Number
    mttf: _Number
    known_times: _List
    known_shares: _List
    share: _Number
    factor: _Number
    margin: _Number
    budget: _Number
    confidence: _Number
    cost_time: _Number
    cost_item: _Number
    max_n: _Number
    max_duration: _Number
    n: _Number
    duration: _Number
    activation_energy: _Number
    use_celsius: _Number
    test_celsius: _Number
    stress_exponent: _Number
    use_stress: _Number
    test_stress: _Number
    design: str | None
    middle_share: _Number
    levels: _List
    items: _List
    assurance: _Number
    min_failures: _Number
    data: object
    duration_step: _Number
    level_step: _Number
    pass_if: _List
    ignore_column: _List
    ignore_remarks: bool | str | None
    decimal: str | None
    encoding: str | float | None
    sheet: str | float | None
    layout: str | None
    time_column: str | float | None
    start_column: str | float | None
    end_column: str | float | None
    entry_column: str | float | None
    status_column: _List
    count_column: str | float | None
    failures_column: str | float | None
    id_column: str | float | None
    relevant_column: str | float | None
    celsius_column: str | float | None
    stress_column: str | float | None
    humidity_column: str | float | None
    mode_column: str | float | None
    downtime_column: str | float | None
    monitoring: str | None
    failed_code: _List
    censored_code: _List
    date_order: str | None
    end_date: str | float | None
    mode_columns: _List
    lower_column: str | float | None
    upper_column: str | float | None
    left_code: _List
    reviewed: _List
    unit: str | None

@dataclass(frozen=True)
class AcceleratedResult(_Result, ABC):
    label: str | None = field(default=_DEFAULT, kw_only=True)
    distribution: str = field(default=_DEFAULT, kw_only=True)
    shape: float | None = field(default=_DEFAULT, kw_only=True)
    scale: float | None = field(default=_DEFAULT, kw_only=True)
    sigma: float | None = field(default=_DEFAULT, kw_only=True)
    median: float | None = field(default=_DEFAULT, kw_only=True)
    theta: float | None = field(default=_DEFAULT, kw_only=True)
    known_times: tuple[float, float] | None = field(default=_DEFAULT, kw_only=True)
    known_shares: tuple[float, float] | None = field(default=_DEFAULT, kw_only=True)
    share: float = field(default=_DEFAULT, kw_only=True)
    factor: float | None = field(default=_DEFAULT, kw_only=True)
    margin: float | None = field(default=_DEFAULT, kw_only=True)
    budget: float | None = field(default=_DEFAULT, kw_only=True)
    confidence: float = field(default=_DEFAULT, kw_only=True)
    cost_time: float | None = field(default=_DEFAULT, kw_only=True)
    cost_item: float | None = field(default=_DEFAULT, kw_only=True)
    max_n: int | None = field(default=_DEFAULT, kw_only=True)
    max_duration: float | None = field(default=_DEFAULT, kw_only=True)
    life: float | None = field(default=_DEFAULT, kw_only=True)
    n: int | None = field(default=_DEFAULT, kw_only=True)
    duration: float | None = field(default=_DEFAULT, kw_only=True)
    cost: float | None = field(default=_DEFAULT, kw_only=True)
    actual_factor: float | None = field(default=_DEFAULT, kw_only=True)
    actual_margin: float | None = field(default=_DEFAULT, kw_only=True)
    log_std_error: float | None = field(default=_DEFAULT, kw_only=True)
    expected_failures: float | None = field(default=_DEFAULT, kw_only=True)
    p_no_estimate: float | None = field(default=_DEFAULT, kw_only=True)
    activation_energy: float | None = ...
    use_celsius: float | None = ...
    test_celsius: float | None = ...
    stress_exponent: float | None = ...
    use_stress: float | None = ...
    test_stress: float | None = ...
    design: str | None = ...
    middle_share: float | None = ...
    levels: tuple[float, ...] | None = ...
    items: tuple[int, ...] | None = ...
    low_level: float | None = ...
    middle_level: float | None = ...
    high_level: float | None = ...
    n_low: int | None = ...
    n_middle: int | None = ...
    n_high: int | None = ...
    failures_low: float | None = ...
    failures_middle: float | None = ...
    failures_high: float | None = ...
    acceleration: float | None = ...
    assurance: float | None = field(default=_DEFAULT, kw_only=True)
    min_failures: float | None = field(default=_DEFAULT, kw_only=True)
    actual_assurance: float | None = field(default=_DEFAULT, kw_only=True)
    factor_if_longer: float | None = field(default=_DEFAULT, kw_only=True)
    data: str | None = field(default=_DEFAULT, kw_only=True)
    decision: str | None = field(default=_DEFAULT, kw_only=True)
    failures_seen: int | None = field(default=_DEFAULT, kw_only=True)
    life_estimate: float | None = field(default=_DEFAULT, kw_only=True)
    life_lower: float | None = field(default=_DEFAULT, kw_only=True)
    life_upper: float | None = field(default=_DEFAULT, kw_only=True)
    achieved_factor: float | None = field(default=_DEFAULT, kw_only=True)
    achieved_margin: float | None = field(default=_DEFAULT, kw_only=True)
    deviations: str | None = field(default=_DEFAULT, kw_only=True)
    duration_step: float | None = field(default=_DEFAULT, kw_only=True)
    level_step: float | None = field(default=_DEFAULT, kw_only=True)
    shape_estimate: float | None = field(default=_DEFAULT, kw_only=True)
    shape_lower: float | None = field(default=_DEFAULT, kw_only=True)
    shape_upper: float | None = field(default=_DEFAULT, kw_only=True)
    sigma_estimate: float | None = field(default=_DEFAULT, kw_only=True)
    sigma_lower: float | None = field(default=_DEFAULT, kw_only=True)
    sigma_upper: float | None = field(default=_DEFAULT, kw_only=True)
    activation_energy_estimate: float | None = field(default=_DEFAULT, kw_only=True)
    activation_energy_lower: float | None = field(default=_DEFAULT, kw_only=True)
    activation_energy_upper: float | None = field(default=_DEFAULT, kw_only=True)
    stress_exponent_estimate: float | None = field(default=_DEFAULT, kw_only=True)
    stress_exponent_lower: float | None = field(default=_DEFAULT, kw_only=True)
    stress_exponent_upper: float | None = field(default=_DEFAULT, kw_only=True)
    pass_if: tuple[str, ...] | None = field(default=_DEFAULT, kw_only=True)
    to_review: int | None = field(default=_DEFAULT, kw_only=True)
    unit: str | None = field(default=_DEFAULT, kw_only=True)
    status: str = ...
    note: str | None = ...

def accelerated(**keys: Unpack[_AcceleratedRowKeys]) -> AcceleratedResult:
    """Plan an accelerated life test (ALT): the stress levels, and the sample size at each."""

class _CompareRowKeys(TypedDict, total=False):
    label: str | float | None
    alternative: str | None
    termination: str | None
    theta: _Number
    mtbf: _Number
    mttf: _Number
    ratio: _Number
    alpha: _Number
    power: _Number
    failures: _Number
    total_time: _Number
    failures_a: _Number
    total_time_a: _Number
    failures_b: _Number
    total_time_b: _Number
    confidence: _Number
    distribution: str | None
    limits: str | None
    share: _Number
    duration_step: _Number
    ignore_column: _List
    ignore_remarks: bool | str | None
    decimal: str | None
    encoding: str | float | None
    sheet: str | float | None
    layout: str | None
    time_column: str | float | None
    start_column: str | float | None
    end_column: str | float | None
    entry_column: str | float | None
    status_column: _List
    count_column: str | float | None
    failures_column: str | float | None
    id_column: str | float | None
    relevant_column: str | float | None
    celsius_column: str | float | None
    stress_column: str | float | None
    humidity_column: str | float | None
    mode_column: str | float | None
    downtime_column: str | float | None
    monitoring: str | None
    failed_code: _List
    censored_code: _List
    date_order: str | None
    end_date: str | float | None
    mode_columns: _List
    lower_column: str | float | None
    upper_column: str | float | None
    left_code: _List
    by: str | float | None
    unit: str | None

@dataclass(frozen=True)
class CompareResult(_Result, ABC):
    label: str | None = ...
    alternative: str = ...
    termination: str = ...
    theta: float | None = ...
    ratio: float | None = ...
    alpha: float | None = ...
    power: float | None = ...
    failures: int | None = ...
    total_time: float | None = ...
    actual_alpha: float | None = ...
    actual_power: float | None = ...
    failures_a: int | None = ...
    total_time_a: float | None = ...
    failures_b: int | None = ...
    total_time_b: float | None = ...
    confidence: float = ...
    ratio_lower: float | None = ...
    ratio_upper: float | None = ...
    p_value: float | None = ...
    data: str | None = field(default=_DEFAULT, kw_only=True)
    distribution: str = field(default=_DEFAULT, kw_only=True)
    limits: str = field(default=_DEFAULT, kw_only=True)
    share: float = field(default=_DEFAULT, kw_only=True)
    shape_p_value: float | None = field(default=_DEFAULT, kw_only=True)
    life_a: float | None = field(default=_DEFAULT, kw_only=True)
    life_a_lower: float | None = field(default=_DEFAULT, kw_only=True)
    life_a_upper: float | None = field(default=_DEFAULT, kw_only=True)
    life_b: float | None = field(default=_DEFAULT, kw_only=True)
    life_b_lower: float | None = field(default=_DEFAULT, kw_only=True)
    life_b_upper: float | None = field(default=_DEFAULT, kw_only=True)
    duration_step: float | None = field(default=_DEFAULT, kw_only=True)
    unit: str | None = field(default=_DEFAULT, kw_only=True)
    status: str = ...
    note: str | None = ...

def compare(data: object = None, **keys: Unpack[_CompareRowKeys]) -> CompareResult:
    """Test whether product B's life differs from product A's, or plan a test that can tell."""

class _BayesRowKeys(TypedDict, total=False):
    label: str | float | None
    prior_failures: _Number
    prior_time: _Number
    prior_mean: _Number
    prior_sd: _Number
    prior_interval: _List
    n: _Number
    duration: _Number
    delta: _Number
    stop_at: _Number
    replacement: bool | str | None
    failure_times: _List
    data: object
    confidence: _Number
    mission_time: _Number
    required_theta: _Number
    required_mtbf: _Number
    required_mttf: _Number
    failures: _Number
    total_time: _Number
    duration_step: _Number
    ignore_column: _List
    ignore_remarks: bool | str | None
    decimal: str | None
    encoding: str | float | None
    sheet: str | float | None
    layout: str | None
    time_column: str | float | None
    start_column: str | float | None
    end_column: str | float | None
    entry_column: str | float | None
    status_column: _List
    count_column: str | float | None
    failures_column: str | float | None
    id_column: str | float | None
    relevant_column: str | float | None
    celsius_column: str | float | None
    stress_column: str | float | None
    humidity_column: str | float | None
    mode_column: str | float | None
    downtime_column: str | float | None
    monitoring: str | None
    failed_code: _List
    censored_code: _List
    date_order: str | None
    end_date: str | float | None
    unit: str | None

@dataclass(frozen=True)
class BayesResult(_Result, ABC):
    label: str | None = ...
    prior_failures: float | None = ...
    prior_time: float | None = ...
    prior_mean: float | None = ...
    prior_sd: float | None = ...
    prior_interval: tuple[float, float] | None = ...
    n: int | None = ...
    duration: float | None = ...
    delta: float | None = ...
    stop_at: int | None = ...
    replacement: bool = ...
    failure_times: tuple[float, ...] | None = ...
    data: str | None = ...
    confidence: float = ...
    mission_time: float | None = ...
    required_theta: float | None = ...
    failures: int | None = ...
    total_time: float | None = ...
    mle: float | None = ...
    posterior_mean: float | None = ...
    posterior_sd: float | None = ...
    theta_lower: float | None = ...
    theta_upper: float | None = ...
    predictive_mean: float | None = ...
    life_lower: float | None = ...
    life_upper: float | None = ...
    classical_lower: float | None = ...
    classical_upper: float | None = ...
    reliability: float | None = ...
    p_required: float | None = ...
    duration_step: float | None = field(default=_DEFAULT, kw_only=True)
    unit: str | None = field(default=_DEFAULT, kw_only=True)
    status: str = ...
    note: str | None = ...

def bayes(**keys: Unpack[_BayesRowKeys]) -> BayesResult:
    """Estimate the MTBF from a test and a prior, with Bayesian credible intervals."""

class _EstimateRowKeys(TypedDict, total=False):
    label: str | float | None
    confidence: _Number
    termination: str | None
    mission_time: _Number
    n: _Number
    replace_until: _Number
    failures: _Number
    total_time: _Number
    acceleration: _Number
    activation_energy: _Number
    use_celsius: _Number
    test_celsius: _Number
    humidity_exponent: _Number
    use_humidity: _Number
    test_humidity: _Number
    stress_exponent: _Number
    stress_coefficient: _Number
    use_stress: _Number
    test_stress: _Number
    usage_factor: _Number
    sides: str | None
    duration: _Number
    distribution: str | None
    share: _Number
    limits: str | None
    shape: _Number
    sigma: _Number
    q10: _Number
    profile_celsius: _List
    profile_times: _List
    frequency_exponent: _Number
    use_frequency: _Number
    test_frequency: _Number
    replacement: bool | str | None
    regression: str | None
    ranks: str | None
    threshold: _Number
    use_cycle: _List
    test_cycle: _List
    profile_stress: _List
    stress_unit: str | float | None
    ignore_column: _List
    ignore_remarks: bool | str | None
    decimal: str | None
    encoding: str | float | None
    sheet: str | float | None
    layout: str | None
    time_column: str | float | None
    start_column: str | float | None
    end_column: str | float | None
    entry_column: str | float | None
    status_column: _List
    count_column: str | float | None
    failures_column: str | float | None
    id_column: str | float | None
    relevant_column: str | float | None
    celsius_column: str | float | None
    stress_column: str | float | None
    humidity_column: str | float | None
    mode_column: str | float | None
    downtime_column: str | float | None
    monitoring: str | None
    failed_code: _List
    censored_code: _List
    date_order: str | None
    end_date: str | float | None
    mode_columns: _List
    lower_column: str | float | None
    upper_column: str | float | None
    left_code: _List
    interval: _Number
    by: str | float | None
    unit: str | None

@dataclass(frozen=True)
class EstimateResult(_Result, ABC):
    label: str | None = ...
    data: str | None = ...
    confidence: float = ...
    termination: str = ...
    mission_time: float | None = ...
    n: int | None = ...
    replace_until: int | str | None = ...
    mode: str = ...
    items: int | None = ...
    failures: int | None = ...
    total_time: float | None = ...
    theta: float = ...
    std_error: float | None = ...
    theta_lower: float = ...
    theta_upper: float = ...
    reliability: float | None = ...
    weibull_shape: float | None = ...
    exponential_p_value: float | None = ...
    acceleration: float = field(default=_DEFAULT, kw_only=True)
    activation_energy: float | None = field(default=_DEFAULT, kw_only=True)
    use_celsius: float | None = field(default=_DEFAULT, kw_only=True)
    test_celsius: float | None = field(default=_DEFAULT, kw_only=True)
    humidity_exponent: float | None = field(default=_DEFAULT, kw_only=True)
    use_humidity: float | None = field(default=_DEFAULT, kw_only=True)
    test_humidity: float | None = field(default=_DEFAULT, kw_only=True)
    stress_exponent: float | None = field(default=_DEFAULT, kw_only=True)
    stress_coefficient: float | None = field(default=_DEFAULT, kw_only=True)
    use_stress: float | None = field(default=_DEFAULT, kw_only=True)
    test_stress: float | None = field(default=_DEFAULT, kw_only=True)
    usage_factor: float | None = field(default=_DEFAULT, kw_only=True)
    temperature_factor: float | None = field(default=_DEFAULT, kw_only=True)
    humidity_factor: float | None = field(default=_DEFAULT, kw_only=True)
    stress_factor: float | None = field(default=_DEFAULT, kw_only=True)
    sides: str = field(default=_DEFAULT, kw_only=True)
    duration: float | None = field(default=_DEFAULT, kw_only=True)
    group: str | None = field(default=_DEFAULT, kw_only=True)
    fit: float | None = field(default=_DEFAULT, kw_only=True)
    fit_upper: float | None = field(default=_DEFAULT, kw_only=True)
    reliability_lower: float | None = field(default=_DEFAULT, kw_only=True)
    weibull_scale: float | None = field(default=_DEFAULT, kw_only=True)
    weibull_b10: float | None = field(default=_DEFAULT, kw_only=True)
    distribution: str = field(default=_DEFAULT, kw_only=True)
    share: float = field(default=_DEFAULT, kw_only=True)
    limits: str = field(default=_DEFAULT, kw_only=True)
    life: float | None = field(default=_DEFAULT, kw_only=True)
    life_lower: float | None = field(default=_DEFAULT, kw_only=True)
    life_upper: float | None = field(default=_DEFAULT, kw_only=True)
    shape: float | None = field(default=_DEFAULT, kw_only=True)
    shape_lower: float | None = field(default=_DEFAULT, kw_only=True)
    shape_upper: float | None = field(default=_DEFAULT, kw_only=True)
    scale: float | None = field(default=_DEFAULT, kw_only=True)
    sigma: float | None = field(default=_DEFAULT, kw_only=True)
    sigma_lower: float | None = field(default=_DEFAULT, kw_only=True)
    sigma_upper: float | None = field(default=_DEFAULT, kw_only=True)
    median: float | None = field(default=_DEFAULT, kw_only=True)
    reliability_upper: float | None = field(default=_DEFAULT, kw_only=True)
    log_likelihood: float | None = field(default=_DEFAULT, kw_only=True)
    activation_energy_lower: float | None = field(default=_DEFAULT, kw_only=True)
    activation_energy_upper: float | None = field(default=_DEFAULT, kw_only=True)
    stress_exponent_lower: float | None = field(default=_DEFAULT, kw_only=True)
    stress_exponent_upper: float | None = field(default=_DEFAULT, kw_only=True)
    humidity_exponent_lower: float | None = field(default=_DEFAULT, kw_only=True)
    humidity_exponent_upper: float | None = field(default=_DEFAULT, kw_only=True)
    extrapolation: float | None = field(default=_DEFAULT, kw_only=True)
    shape_p_value: float | None = field(default=_DEFAULT, kw_only=True)
    law_p_value: float | None = field(default=_DEFAULT, kw_only=True)
    q10: float | None = field(default=_DEFAULT, kw_only=True)
    profile_celsius: tuple[float, ...] | None = field(default=_DEFAULT, kw_only=True)
    profile_times: tuple[float, ...] | None = field(default=_DEFAULT, kw_only=True)
    effective_celsius: float | None = field(default=_DEFAULT, kw_only=True)
    frequency_exponent: float | None = field(default=_DEFAULT, kw_only=True)
    use_frequency: float | None = field(default=_DEFAULT, kw_only=True)
    test_frequency: float | None = field(default=_DEFAULT, kw_only=True)
    frequency_factor: float | None = field(default=_DEFAULT, kw_only=True)
    replacement: bool | None = field(default=_DEFAULT, kw_only=True)
    combined_life: float | None = field(default=_DEFAULT, kw_only=True)
    combined_life_lower: float | None = field(default=_DEFAULT, kw_only=True)
    combined_life_upper: float | None = field(default=_DEFAULT, kw_only=True)
    combined_reliability: float | None = field(default=_DEFAULT, kw_only=True)
    combined_reliability_lower: float | None = field(default=_DEFAULT, kw_only=True)
    combined_reliability_upper: float | None = field(default=_DEFAULT, kw_only=True)
    combined_theta: float | None = field(default=_DEFAULT, kw_only=True)
    regression: str | None = field(default=_DEFAULT, kw_only=True)
    ranks: str | None = field(default=_DEFAULT, kw_only=True)
    regression_shape: float | None = field(default=_DEFAULT, kw_only=True)
    regression_scale: float | None = field(default=_DEFAULT, kw_only=True)
    regression_sigma: float | None = field(default=_DEFAULT, kw_only=True)
    regression_median: float | None = field(default=_DEFAULT, kw_only=True)
    regression_life: float | None = field(default=_DEFAULT, kw_only=True)
    regression_reliability: float | None = field(default=_DEFAULT, kw_only=True)
    r_squared: float | None = field(default=_DEFAULT, kw_only=True)
    threshold: float | str | None = field(default=_DEFAULT, kw_only=True)
    threshold_lower: float | None = field(default=_DEFAULT, kw_only=True)
    threshold_p_value: float | None = field(default=_DEFAULT, kw_only=True)
    theta_now: float | None = field(default=_DEFAULT, kw_only=True)
    theta_now_lower: float | None = field(default=_DEFAULT, kw_only=True)
    theta_now_upper: float | None = field(default=_DEFAULT, kw_only=True)
    growth_shape: float | None = field(default=_DEFAULT, kw_only=True)
    growth_p_value: float | None = field(default=_DEFAULT, kw_only=True)
    use_cycle: tuple[float, ...] | None = field(default=_DEFAULT, kw_only=True)
    test_cycle: tuple[float, ...] | None = field(default=_DEFAULT, kw_only=True)
    profile_stress: tuple[float, ...] | None = field(default=_DEFAULT, kw_only=True)
    stress_unit: str | None = field(default=_DEFAULT, kw_only=True)
    effective_stress: float | None = field(default=_DEFAULT, kw_only=True)
    unit: str | None = field(default=_DEFAULT, kw_only=True)
    status: str = ...
    note: str | None = ...

def estimate(data: object = None, **keys: Unpack[_EstimateRowKeys]) -> list[EstimateResult]:
    """Estimate the MTBF or a B-life from test or field data, with confidence intervals."""

class _EquivalentRowKeys(TypedDict, total=False):
    label: str | float | None
    use_time: _Number
    test_time: _Number
    acceleration: _Number
    activation_energy: _Number
    q10: _Number
    use_celsius: _Number
    profile_celsius: _List
    profile_times: _List
    test_celsius: _Number
    humidity_exponent: _Number
    use_humidity: _Number
    test_humidity: _Number
    stress_exponent: _Number
    stress_coefficient: _Number
    use_stress: _Number
    test_stress: _Number
    frequency_exponent: _Number
    use_frequency: _Number
    test_frequency: _Number
    usage_factor: _Number
    duration_step: _Number
    level_step: _Number
    use_cycle: _List
    test_cycle: _List
    profile_stress: _List
    stress_unit: str | float | None
    unit: str | None

@dataclass(frozen=True)
class EquivalentResult(_Result, ABC):
    label: str | None = field(default=_DEFAULT, kw_only=True)
    use_time: float | None = field(default=_DEFAULT, kw_only=True)
    test_time: float | None = field(default=_DEFAULT, kw_only=True)
    actual_use_time: float | None = field(default=_DEFAULT, kw_only=True)
    acceleration: float = field(default=_DEFAULT, kw_only=True)
    activation_energy: float | None = field(default=_DEFAULT, kw_only=True)
    q10: float | None = field(default=_DEFAULT, kw_only=True)
    use_celsius: float | None = field(default=_DEFAULT, kw_only=True)
    profile_celsius: tuple[float, ...] | None = field(default=_DEFAULT, kw_only=True)
    profile_times: tuple[float, ...] | None = field(default=_DEFAULT, kw_only=True)
    effective_celsius: float | None = field(default=_DEFAULT, kw_only=True)
    test_celsius: float | None = field(default=_DEFAULT, kw_only=True)
    humidity_exponent: float | None = field(default=_DEFAULT, kw_only=True)
    use_humidity: float | None = field(default=_DEFAULT, kw_only=True)
    test_humidity: float | None = field(default=_DEFAULT, kw_only=True)
    stress_exponent: float | None = field(default=_DEFAULT, kw_only=True)
    stress_coefficient: float | None = field(default=_DEFAULT, kw_only=True)
    use_stress: float | None = field(default=_DEFAULT, kw_only=True)
    test_stress: float | None = field(default=_DEFAULT, kw_only=True)
    frequency_exponent: float | None = field(default=_DEFAULT, kw_only=True)
    use_frequency: float | None = field(default=_DEFAULT, kw_only=True)
    test_frequency: float | None = field(default=_DEFAULT, kw_only=True)
    usage_factor: float | None = field(default=_DEFAULT, kw_only=True)
    temperature_factor: float | None = field(default=_DEFAULT, kw_only=True)
    humidity_factor: float | None = field(default=_DEFAULT, kw_only=True)
    stress_factor: float | None = field(default=_DEFAULT, kw_only=True)
    frequency_factor: float | None = field(default=_DEFAULT, kw_only=True)
    duration_step: float | None = field(default=_DEFAULT, kw_only=True)
    level_step: float | None = field(default=_DEFAULT, kw_only=True)
    use_cycle: tuple[float, ...] | None = field(default=_DEFAULT, kw_only=True)
    test_cycle: tuple[float, ...] | None = field(default=_DEFAULT, kw_only=True)
    profile_stress: tuple[float, ...] | None = field(default=_DEFAULT, kw_only=True)
    stress_unit: str | None = field(default=_DEFAULT, kw_only=True)
    effective_stress: float | None = field(default=_DEFAULT, kw_only=True)
    unit: str | None = field(default=_DEFAULT, kw_only=True)
    status: str = ...
    note: str | None = ...

def equivalent(**keys: Unpack[_EquivalentRowKeys]) -> EquivalentResult:
    """Convert between time on an accelerated test and time in use."""

class _ForecastRowKeys(TypedDict, total=False):
    label: str | float | None
    theta: _Number
    mtbf: _Number
    mttf: _Number
    fit: _Number
    shape: _Number
    scale: _Number
    sigma: _Number
    median: _Number
    n: _Number
    replacement: bool | str | None
    confidence: _Number
    duration: _Number
    failures: _Number
    acceleration: _Number
    activation_energy: _Number
    q10: _Number
    use_celsius: _Number
    profile_celsius: _List
    profile_times: _List
    test_celsius: _Number
    humidity_exponent: _Number
    use_humidity: _Number
    test_humidity: _Number
    stress_exponent: _Number
    stress_coefficient: _Number
    use_stress: _Number
    test_stress: _Number
    frequency_exponent: _Number
    use_frequency: _Number
    test_frequency: _Number
    usage_factor: _Number
    age: _Number
    distribution: str | None
    warranty: _Number
    shipments: _List
    use_cycle: _List
    test_cycle: _List
    profile_stress: _List
    stress_unit: str | float | None
    ignore_column: _List
    ignore_remarks: bool | str | None
    decimal: str | None
    encoding: str | float | None
    sheet: str | float | None
    layout: str | None
    time_column: str | float | None
    start_column: str | float | None
    end_column: str | float | None
    entry_column: str | float | None
    status_column: _List
    count_column: str | float | None
    failures_column: str | float | None
    id_column: str | float | None
    relevant_column: str | float | None
    celsius_column: str | float | None
    stress_column: str | float | None
    humidity_column: str | float | None
    mode_column: str | float | None
    downtime_column: str | float | None
    monitoring: str | None
    failed_code: _List
    censored_code: _List
    date_order: str | None
    end_date: str | float | None
    mode_columns: _List
    lower_column: str | float | None
    upper_column: str | float | None
    left_code: _List
    interval: _Number
    life: _Result | None
    unit: str | None

@dataclass(frozen=True)
class ForecastResult(_Result, ABC):
    label: str | None = field(default=_DEFAULT, kw_only=True)
    theta: float | None = field(default=_DEFAULT, kw_only=True)
    fit: float | None = field(default=_DEFAULT, kw_only=True)
    shape: float | None = field(default=_DEFAULT, kw_only=True)
    scale: float | None = field(default=_DEFAULT, kw_only=True)
    sigma: float | None = field(default=_DEFAULT, kw_only=True)
    median: float | None = field(default=_DEFAULT, kw_only=True)
    n: int | None = field(default=_DEFAULT, kw_only=True)
    replacement: bool = field(default=_DEFAULT, kw_only=True)
    confidence: float = field(default=_DEFAULT, kw_only=True)
    duration: float | None = field(default=_DEFAULT, kw_only=True)
    failures: int | None = field(default=_DEFAULT, kw_only=True)
    expected_failures: float | None = field(default=_DEFAULT, kw_only=True)
    failures_lower: int | None = field(default=_DEFAULT, kw_only=True)
    failures_upper: int | None = field(default=_DEFAULT, kw_only=True)
    reliability: float | None = field(default=_DEFAULT, kw_only=True)
    duration_lower: float | None = field(default=_DEFAULT, kw_only=True)
    duration_upper: float | None = field(default=_DEFAULT, kw_only=True)
    p_at_least: float | None = field(default=_DEFAULT, kw_only=True)
    p_at_most: float | None = field(default=_DEFAULT, kw_only=True)
    acceleration: float = field(default=_DEFAULT, kw_only=True)
    activation_energy: float | None = field(default=_DEFAULT, kw_only=True)
    q10: float | None = field(default=_DEFAULT, kw_only=True)
    use_celsius: float | None = field(default=_DEFAULT, kw_only=True)
    profile_celsius: tuple[float, ...] | None = field(default=_DEFAULT, kw_only=True)
    profile_times: tuple[float, ...] | None = field(default=_DEFAULT, kw_only=True)
    effective_celsius: float | None = field(default=_DEFAULT, kw_only=True)
    test_celsius: float | None = field(default=_DEFAULT, kw_only=True)
    humidity_exponent: float | None = field(default=_DEFAULT, kw_only=True)
    use_humidity: float | None = field(default=_DEFAULT, kw_only=True)
    test_humidity: float | None = field(default=_DEFAULT, kw_only=True)
    stress_exponent: float | None = field(default=_DEFAULT, kw_only=True)
    stress_coefficient: float | None = field(default=_DEFAULT, kw_only=True)
    use_stress: float | None = field(default=_DEFAULT, kw_only=True)
    test_stress: float | None = field(default=_DEFAULT, kw_only=True)
    frequency_exponent: float | None = field(default=_DEFAULT, kw_only=True)
    use_frequency: float | None = field(default=_DEFAULT, kw_only=True)
    test_frequency: float | None = field(default=_DEFAULT, kw_only=True)
    usage_factor: float | None = field(default=_DEFAULT, kw_only=True)
    temperature_factor: float | None = field(default=_DEFAULT, kw_only=True)
    humidity_factor: float | None = field(default=_DEFAULT, kw_only=True)
    stress_factor: float | None = field(default=_DEFAULT, kw_only=True)
    frequency_factor: float | None = field(default=_DEFAULT, kw_only=True)
    age: float = field(default=_DEFAULT, kw_only=True)
    data: str | None = field(default=_DEFAULT, kw_only=True)
    distribution: str = field(default=_DEFAULT, kw_only=True)
    failures_seen: int | None = field(default=_DEFAULT, kw_only=True)
    at_risk: int | None = field(default=_DEFAULT, kw_only=True)
    warranty: float | None = field(default=_DEFAULT, kw_only=True)
    shipments: tuple[int, ...] | None = field(default=_DEFAULT, kw_only=True)
    failures_by_mode: str | None = field(default=_DEFAULT, kw_only=True)
    use_cycle: tuple[float, ...] | None = field(default=_DEFAULT, kw_only=True)
    test_cycle: tuple[float, ...] | None = field(default=_DEFAULT, kw_only=True)
    profile_stress: tuple[float, ...] | None = field(default=_DEFAULT, kw_only=True)
    stress_unit: str | None = field(default=_DEFAULT, kw_only=True)
    effective_stress: float | None = field(default=_DEFAULT, kw_only=True)
    unit: str | None = field(default=_DEFAULT, kw_only=True)
    status: str = ...
    note: str | None = ...

def forecast(data: object = None, **keys: Unpack[_ForecastRowKeys]) -> ForecastResult:
    """Predict how many items will fail, how many spares to hold, or when a failure will come."""
