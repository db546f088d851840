"""The three-parameter Weibull, whose limits are the widest over the thresholds that are allowed."""

import math

from lifeplan.commands.estimate.figures import fill_figures, tail_of
from lifeplan.commands.estimate.fit import quantities_of, reliability_from
from lifeplan.commands.estimate.observations import Observations
from lifeplan.commands.estimate.row import EstimateRow
from lifeplan.common.fitting import cautions, fits
from lifeplan.common.fitting.fits import SIGNIFICANT, Interval
from lifeplan.common.fitting.stressed_lives import fit_of, known_sigma
from lifeplan.core.inference import profile_limits as profile
from lifeplan.core.inference.life_data import Sample
from lifeplan.core.inference.threshold import Shifted, fit_threshold, past, shifted_fit
from lifeplan.core.search.tolerance import LARGEST_LOG
from lifeplan.errors import InputError
from lifeplan.study.notes import Caution
from lifeplan.study.numbers import chance, plain


def check_threshold(keys: EstimateRow, observed: Observations) -> None:
    """Refuse a threshold for other lives than Weibull ones at one level."""
    if keys.threshold is None:
        return
    if observed.row.distribution != "weibull":
        keys.refuse("threshold", reason="it is for Weibull lives")
    if observed.covariates or observed.reading.lives.layout == "repairs":
        keys.refuse(
            "threshold", reason="it is not for repairs, or for a law of stress that is fitted"
        )
    if not isinstance(keys.threshold, str) and keys.threshold >= observed.in_use.upper.min():
        raise InputError(
            f"threshold is {plain(keys.threshold)}, but an item had failed by "
            f"{observed.in_use.upper.min():.10g}. Lower it, or give fit."
        )


def fill_threshold(row: EstimateRow, own: Sample) -> None:
    """Give the row the fit with the threshold that is given, or with the likeliest one."""
    if isinstance(given := row.asked.threshold, float):
        fit_of(row, past(own, given), None)  # which says why, if there is no fit
        allowed = [best := shifted_fit(own, given, known_sigma(row))]
    else:
        row.threshold = None
        fit_of(row, own, None)
        best, allowed, row.threshold_p_value = fit_threshold(own, known_sigma(row), tail_of(row))
        row.threshold, row.threshold_lower = best.threshold, allowed[0].threshold
        row.notes.append(_finding(row))
    at_best, *others = [
        _intervals(row, one) for one in (best, *(o for o in allowed if o is not best))
    ]
    found = {
        name: Interval(
            own_interval.estimate,
            min(intervals[name].lower for intervals in (at_best, *others)),
            max(intervals[name].upper for intervals in (at_best, *others)),
        )
        for name, own_interval in at_best.items()
    }
    scale = math.exp(min(float(best.fit.location()[0]), LARGEST_LOG))
    fill_figures(row, scale, found["mean"], found["life"], found.get("reliability"))
    if "shape" in found:
        row.shape, row.shape_lower, row.shape_upper = found["shape"]
    error = float(profile.std_error(best.fit, profile.LogMean())[0])
    row.std_error, row.log_likelihood = (row.theta - best.threshold) * error, best.log_likelihood
    row.notes += cautions.poor_fit(best.fit, past(own, best.threshold), None)
    row.notes += fits.few_failure_notes(own, len(best.fit.theta[0]), row.limits)


def _finding(row: EstimateRow) -> str:
    if row.threshold_p_value is None:
        return Caution(
            "The likelihood has no maximum for a threshold below the first failure, so this is the "
            "two-parameter fit."
        )
    test = f"p = {chance(row.threshold_p_value)}"
    if row.threshold_p_value < SIGNIFICANT:
        return f"The data show a threshold ({test}), and the limits allow for its error."
    return Caution(
        f"These data do not show a threshold ({test}): the two-parameter fit is about as likely."
    )


def _intervals(row: EstimateRow, shifted: Shifted) -> dict[str, Interval]:
    """The figures and their limits, if this threshold were known."""
    threshold, fit, _ = shifted
    family = fit.lives.family
    wanted = quantities_of(row, fit, threshold)
    intervals = fits.intervals(fit, list(wanted.values()), tail_of(row), row.limits)
    logs = dict(zip(wanted, intervals, strict=True))
    found = {
        name: Interval(*(threshold + age for age in logs[name].exp())) for name in ("life", "mean")
    }
    if "sigma" in logs:
        found["shape"] = fits.dispersion(family, logs["sigma"])
    if row.mission_time:
        found["reliability"] = (
            reliability_from(family, logs["z"]) if "z" in logs else Interval(1.0, 1.0, 1.0)
        )
    return found
