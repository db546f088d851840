"""The public names. Made from the declarations by `python -m tests.typed`."""

from collections.abc import Iterable
from typing import SupportsFloat, TypeAlias

from lifeplan.commands.accept.result import AcceptResult as AcceptResult
from lifeplan.commands.bayes.result import BayesResult as BayesResult
from lifeplan.commands.demonstrate.result import DemonstrateResult as DemonstrateResult
from lifeplan.commands.estimate.result import EstimateResult as EstimateResult
from lifeplan.commands.grouped.result import GroupedResult as GroupedResult
from lifeplan.commands.optimize.result import OptimizeResult as OptimizeResult
from lifeplan.commands.replacement.result import ReplacementResult as ReplacementResult
from lifeplan.commands.sequential.result import SequentialBoundary as SequentialBoundary
from lifeplan.commands.sequential.result import SequentialResult as SequentialResult
from lifeplan.commands.survival.result import SurvivalResult as SurvivalResult
from lifeplan.errors import InputError as InputError
from lifeplan.errors import LifeplanError as LifeplanError

_Number: TypeAlias = SupportsFloat | str | None
_List: TypeAlias = Iterable[SupportsFloat | str] | _Number

__version__: str
__all__ = [
    "AcceptResult",
    "BayesResult",
    "DemonstrateResult",
    "EstimateResult",
    "GroupedResult",
    "InputError",
    "LifeplanError",
    "OptimizeResult",
    "ReplacementResult",
    "SequentialBoundary",
    "SequentialResult",
    "SurvivalResult",
    "__version__",
    "accept",
    "bayes",
    "demonstrate",
    "estimate",
    "grouped",
    "optimize",
    "replacement",
    "sequential",
    "sequential_boundaries",
    "survival",
]

def demonstrate(
    *,
    label: str | float | None = None,
    theta: _Number = None,
    mtbf: _Number = None,
    mttf: _Number = None,
    fit: _Number = None,
    reliability: _Number = None,
    mission_time: _Number = None,
    confidence: _Number = None,
    failures: _Number = None,
    termination: str | None = None,
    replacement: bool | str | None = None,
    shape: _Number = None,
    acceleration: _Number = None,
    activation_energy: _Number = None,
    use_celsius: _Number = None,
    test_celsius: _Number = None,
    prior_failures: _Number = None,
    prior_time: _Number = None,
    prior_mean: _Number = None,
    prior_sd: _Number = None,
    prior_interval: _List = None,
    true_theta: _Number = None,
    true_mtbf: _Number = None,
    true_mttf: _Number = None,
    true_reliability: _Number = None,
    n: _Number = None,
    duration: _Number = None,
    total_time: _Number = None,
    unit: str | None = None,
) -> DemonstrateResult:
    """A test that shows a requirement at a confidence level."""

def accept(
    *,
    label: str | float | None = None,
    theta0: _Number = None,
    mtbf0: _Number = None,
    mttf0: _Number = None,
    theta1: _Number = None,
    mtbf1: _Number = None,
    mttf1: _Number = None,
    alpha: _Number = None,
    beta: _Number = None,
    termination: str | None = None,
    replacement: bool | str | None = None,
    statistic: str | None = None,
    alternative: str | None = None,
    duration_under: str | None = None,
    method: str | None = None,
    standard: str | None = None,
    cost_time: _Number = None,
    cost_item: _Number = None,
    max_n: _Number = None,
    max_duration: _Number = None,
    n: _Number = None,
    duration: _Number = None,
    total_time: _Number = None,
    reject_at: _Number = None,
    reject_at_most: _Number = None,
    critical_mean: _Number = None,
    critical_mean_upper: _Number = None,
    power: _Number = None,
    unit: str | None = None,
) -> AcceptResult:
    """A fixed test that accepts a good mean life and rejects a bad one, at stated risks."""

def sequential(
    *,
    label: str | float | None = None,
    theta0: _Number = None,
    mtbf0: _Number = None,
    mttf0: _Number = None,
    theta1: _Number = None,
    mtbf1: _Number = None,
    mttf1: _Number = None,
    alpha: _Number = None,
    beta: _Number = None,
    method: str | None = None,
    standard: str | None = None,
    failure_times: _List = None,
    total_time: _Number = None,
    max_time: _Number = None,
    unit: str | None = None,
) -> SequentialResult:
    """A test that accepts or rejects as the failures come in. Time is total time on test."""

def sequential_boundaries(
    *,
    label: str | float | None = None,
    theta0: _Number = None,
    mtbf0: _Number = None,
    mttf0: _Number = None,
    theta1: _Number = None,
    mtbf1: _Number = None,
    mttf1: _Number = None,
    alpha: _Number = None,
    beta: _Number = None,
    method: str | None = None,
    standard: str | None = None,
    failure_times: _List = None,
    total_time: _Number = None,
    max_time: _Number = None,
    unit: str | None = None,
) -> list[SequentialBoundary]:
    """One line of the table that goes on the test bench."""

def optimize(
    *,
    label: str | float | None = None,
    theta: _Number = None,
    mtbf: _Number = None,
    mttf: _Number = None,
    variance: _Number = None,
    cv: _Number = None,
    budget: _Number = None,
    cost_time: _Number = None,
    cost_item: _Number = None,
    method: str | None = None,
    max_n: _Number = None,
    max_duration: _Number = None,
    baseline_n: _Number = None,
    baseline_duration: _Number = None,
    n: _Number = None,
    duration: _Number = None,
    unit: str | None = None,
) -> OptimizeResult:
    """The cheapest test of a set length that measures the mean life as precisely as you ask."""

def survival(
    *,
    label: str | float | None = None,
    theta: _Number = None,
    mtbf: _Number = None,
    mttf: _Number = None,
    mission_time: _Number = None,
    variance: _Number = None,
    budget: _Number = None,
    cost_time: _Number = None,
    cost_item: _Number = None,
    method: str | None = None,
    max_n: _Number = None,
    max_duration: _Number = None,
    n: _Number = None,
    duration: _Number = None,
    unit: str | None = None,
) -> SurvivalResult:
    """The cheapest test of a set length that estimates the reliability at a mission time."""

def grouped(
    *,
    label: str | float | None = None,
    theta: _Number = None,
    mtbf: _Number = None,
    mttf: _Number = None,
    mode_thetas: _List = None,
    mode_mtbfs: _List = None,
    mode_mttfs: _List = None,
    variance: _Number = None,
    cv: _Number = None,
    budget: _Number = None,
    times: _List = None,
    replace_until: _Number = None,
    spares_confidence: _Number = None,
    cost_time: _Number = None,
    cost_item: _Number = None,
    cost_inspection: _Number = None,
    max_n: _Number = None,
    max_duration: _Number = None,
    n: _Number = None,
    interval: _Number = None,
    inspections: _Number = None,
    duration: _Number = None,
    unit: str | None = None,
) -> GroupedResult:
    """The cheapest test that estimates the mean life when only inspections find failures."""

def replacement(
    *,
    label: str | float | None = None,
    failures: _Number = None,
    scale_exponent: _Number = None,
    cost_ratio: _Number = None,
    theta: _Number = None,
    mtbf: _Number = None,
    mttf: _Number = None,
    cost_time: _Number = None,
    cost_item: _Number = None,
    unit: str | None = None,
) -> ReplacementResult:
    """Whether to replace failures, and how many items to start, in a test to a set failure."""

def bayes(
    *,
    label: str | float | None = None,
    prior_failures: _Number = None,
    prior_time: _Number = None,
    prior_mean: _Number = None,
    prior_sd: _Number = None,
    prior_interval: _List = None,
    n: _Number = None,
    duration: _Number = None,
    delta: _Number = None,
    stop_at: _Number = None,
    replacement: bool | str | None = None,
    failure_times: _List = None,
    data: object = None,
    confidence: _Number = None,
    mission_time: _Number = None,
    required_theta: _Number = None,
    required_mtbf: _Number = None,
    required_mttf: _Number = None,
    failures: _Number = None,
    total_time: _Number = None,
    layout: str | None = None,
    time_column: str | float | None = None,
    start_column: str | float | None = None,
    end_column: str | float | None = None,
    entry_column: str | float | None = None,
    status_column: str | float | None = None,
    count_column: str | float | None = None,
    failures_column: str | float | None = None,
    id_column: str | float | None = None,
    mode_column: str | float | None = None,
    failed_code: _List = None,
    censored_code: _List = None,
    decimal: str | None = None,
    date_order: str | None = None,
    end_date: str | float | None = None,
    encoding: str | float | None = None,
    sheet: str | float | None = None,
    unit: str | None = None,
) -> BayesResult:
    """What to believe about the mean life after a test that stops at a set time or failure."""

def estimate(
    *,
    label: str | float | None = None,
    data: object = None,
    confidence: _Number = None,
    termination: str | None = None,
    mission_time: _Number = None,
    n: _Number = None,
    replace_until: _Number = None,
    failures: _Number = None,
    total_time: _Number = None,
    sides: str | None = None,
    duration: _Number = None,
    by: str | float | None = None,
    layout: str | None = None,
    time_column: str | float | None = None,
    lower_column: str | float | None = None,
    upper_column: str | float | None = None,
    start_column: str | float | None = None,
    end_column: str | float | None = None,
    entry_column: str | float | None = None,
    status_column: str | float | None = None,
    count_column: str | float | None = None,
    failures_column: str | float | None = None,
    id_column: str | float | None = None,
    mode_column: str | float | None = None,
    mode_columns: _List = None,
    failed_code: _List = None,
    censored_code: _List = None,
    left_code: _List = None,
    decimal: str | None = None,
    date_order: str | None = None,
    end_date: str | float | None = None,
    encoding: str | float | None = None,
    sheet: str | float | None = None,
    unit: str | None = None,
) -> list[EstimateResult]:
    """The mean life from test or field data, in all and by failure mode or group."""
