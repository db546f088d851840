"""What a report calls each figure. Its reader has never seen lifeplan, or the name of a key."""

from lifeplan.common.judging.estimates import Estimating
from lifeplan.common.keys.lives import TRIALS
from lifeplan.common.precision.sizing import ForPrecision
from lifeplan.inputs.units import unit_named
from lifeplan.output.report import Report
from lifeplan.study.row import Row
from lifeplan.wording import capitalised

# Any other key or column has a label of its own that serves a report as well.
_LABELS = {
    "acceleration": "acceleration factor",
    "activation_energy": "activation energy, in eV",
    "age": "age of the items",
    "alpha": "producer's risk",
    "assurance": "required probability of reaching the precision",
    "baseline_n": "sample size of the baseline plan",
    "beta": "consumer's risk",
    "break_even_exponent": "exponent of the running cost above which replacing wins",
    "budget": "budget",
    "confidence": "confidence level",
    "cost_ratio": "cost ratio",
    "cv": "coefficient of variation",
    "delta": "prior probability that an item outlives the test",
    "duration_step": "planning step",
    "expected_duration": "expected time in the chamber, for the good product",
    "expected_time_theta0": "expected time to a decision, for the good product",
    "expected_time_theta1": "expected time to a decision, for the bad product",
    "factor": "precision factor",
    "frequency_exponent": "Norris-Landzberg exponent",
    "humidity_exponent": "humidity exponent (Peck)",
    "level_step": "step between levels",
    "life": "B-life",
    "margin": "margin of the lower confidence limit",
    "max_time": "longest total time",
    "min_failures": "fewest expected failures",
    "n": "sample size",
    "p_required": "probability that the required mean life is met",
    "power": "power",
    "prior_mean": "prior mean of the mean life",
    "prior_sd": "prior standard deviation of the mean life",
    "q10": "Q10",
    "relaxed_n": "best sample size, if it could be a fraction",
    "replace_until": "inspections at which failed items are replaced",
    "required_theta": "required mean life (MTBF)",
    "scale_exponent": "exponent of the running cost",
    "share": "share that have failed at the B-life",
    "stress_coefficient": "stress coefficient",
    "stress_exponent": "stress exponent",
    "test_celsius": "test temperature, in C",
    "test_frequency": "cycling rate on test",
    "test_humidity": "relative humidity on test, in %",
    "test_stress": "stress on test",
    "time_done": "time already run",
    "usage_factor": "usage factor",
    "test_cycle": "thermal cycle on test, in C",
    "use_cycle": "thermal cycle in use, in C",
    "true_theta": "planning value of the mean life (MTBF)",
    "true_reliability": "planning value of the reliability",
    "true_mean": "planning value of the mean",
    "true_sd": "planning value of the standard deviation",
    "use_celsius": "temperature in use, in C",
    "use_frequency": "cycling rate in use",
    "use_humidity": "relative humidity in use, in %",
    "use_stress": "stress in use",
    "weibull_shape": "Weibull shape",
}
_BY_COMMAND = {
    ("compare", "alpha"): "significance level",
    ("compare", "theta"): "mean life (MTBF) of A",
    ("estimate", "duration"): "time on test of each item",
    ("forecast", "failures"): "number of failures",
    ("sequential", "duration"): "time in the chamber so far",
}
_OF_A_STANDARD = {
    "alpha": "nominal producer's risk",
    "beta": "nominal consumer's risk",
    "actual_alpha": "true producer's risk",
    "actual_beta": "true consumer's risk",
}
# What a test for a precision is sized on, and does not set out to show.
_PLANNING_VALUES = {
    "theta": "mean life (MTBF)",
    "life": "B-life",
    "shape": "Weibull shape",
    "scale": "Weibull scale",
    "sigma": "standard deviation of ln(life)",
    "median": "median life",
    "reliability": "reliability",
}
_OF_TRIALS = {
    "decided_at": "trial at which the test decided",
    "duration_to_accept": "trials left to accept, if none fails",
    "expected_time": "expected number of trials",
    "expected_time_theta0": "expected number of trials, for the good product",
    "expected_time_theta1": "expected number of trials, for the bad product",
    "fixed_time": "trials of a fixed test with the same risks",
    "max_time": "greatest number of trials",
    "reject_at": "rejection number",
    "time_to_accept": "trials left to accept, if none fails",
    "total_time": "number of trials",
}


def label_of(report: Report[Row], name: str, assumption: str = "") -> str:
    """Name a key or a column in words. With the `assumption` of trials, times count trials."""
    study = report.study
    entry = study.entries[name]
    label = _BY_COMMAND.get((study.command.name, name)) or _LABELS.get(name, entry.label)
    row = report.rows[0]
    if getattr(row, "standard", None):
        label = _OF_A_STANDARD.get(name, label)
    if name in _PLANNING_VALUES and isinstance(row, ForPrecision | Estimating):
        label = f"planning value of the {_PLANNING_VALUES[name]}"
    if name.startswith("true_") and name not in row.stated:
        label = entry.label
    if name.endswith("_stress") and (stress_unit := getattr(row, "stress_unit", None)):
        label += f", in {stress_unit}"
    if assumption == TRIALS:
        label = _OF_TRIALS.get(name, label)
    elif entry.style == "time" and (unit := unit_named(report.rows[0].unit or study.unit or "")):
        label += f", in {unit}"
    return capitalised(label.removeprefix("the "))
