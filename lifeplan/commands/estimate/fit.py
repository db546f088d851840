"""Estimates from a fitted distribution, with any laws of stress, and the checks on that model."""

import math
from dataclasses import replace

import numpy as np

from lifeplan.commands.estimate.figures import (
    extrapolation_notes,
    fill_figures,
    tail_of,
    time_on_test,
)
from lifeplan.commands.estimate.observations import Observations
from lifeplan.commands.estimate.row import EstimateRow
from lifeplan.common.fitting import cautions, fits, modes
from lifeplan.common.fitting.fits import SIGNIFICANT, Interval
from lifeplan.common.fitting.stressed_lives import fit_of, with_some_ages
from lifeplan.common.keys import stress
from lifeplan.core.arrays import FloatArray, IntArray
from lifeplan.core.distributions.lives import FAMILIES, LifeDistribution
from lifeplan.core.inference import model_checks
from lifeplan.core.inference import profile_limits as profile
from lifeplan.core.inference.fit import Fit, fit_lives
from lifeplan.core.inference.life_data import Sample
from lifeplan.core.inference.likelihood import distinct_columns
from lifeplan.core.search.tolerance import LARGEST_LOG
from lifeplan.study.notes import Caution
from lifeplan.study.numbers import roughly, significant
from lifeplan.wording import Note

_MOST_LEVELS = 30  # with more, the levels are readings, and are not compared
_ABOUT_AS_LIKELY = 2.0  # in log-likelihood
_VERY_DIFFERENT = 1.5
_RIVAL_FAMILY = {"weibull": "lognormal", "lognormal": "weibull"}


def fill_fit(
    row: EstimateRow, observed: Observations, whole: Sample, own: Sample, chosen: IntArray
) -> None:
    """Give the row the fit of `own`, which is `whole` with only one mode's failures."""
    x, on_test = observed.x(chosen), observed.reading.sample.part(chosen)
    row.total_time = time_on_test(whole)
    if not observed.reading.lives.has_times:
        own = with_some_ages(own)
    if (whole.grouped & ~own.failed).any():
        own = modes.only(whole, *np.unique(whole.mode[own.failed]).tolist())
        row.notes.append("An item lost to another mode is taken to have lasted half its interval.")
    fit = fit_of(row, own, x)
    _fill_estimates(row, fit, list(observed.covariates))
    timed = own.failed & ~own.grouped
    if observed.reading.lives.has_times:
        row.log_likelihood = float(
            fit.log_likelihood[0] - own.count[timed] @ np.log(on_test.lower[timed])
        )
    if x is not None:
        _check_laws(row, fit, own, x)
    if row.distribution != "exponential":
        longest, reached = cautions.longest_in_use(fit, own, x), cautions.share_reached(fit, own, x)
        row.notes += extrapolation_notes(row, longest, reached) + cautions.poor_fit(fit, own, x)
    if not fit.is_sigma_known:
        row.notes += _other_family_notes(row, fit)
    row.notes += fits.few_failure_notes(own, len(fit.theta[0]), row.limits)
    if row.termination == "failures":
        row.notes += row.unused(
            "termination", reason="a fit's limits do not depend on how the test was stopped"
        )
    if observed.reading.lives.layout == "repairs" and row.distribution != "exponential":
        row.notes.append(
            "A repair is taken to leave a unit as old as it was. The fitted lives, and their mean, "
            "are to a new unit's first failure."
        )


def quantities_of(
    row: EstimateRow, fit: Fit, threshold: float = 0.0
) -> dict[str, profile.Quantity]:
    """Name the figures of a fit that get limits: a B-life, the mean, σ and the mission's z."""
    wanted: dict[str, profile.Quantity] = {
        "life": fits.percentile(fit.lives.family, row.share),
        "mean": profile.LogMean(),
    }
    if not fit.is_sigma_known:
        wanted["sigma"] = profile.LogSigma()
    if row.mission_time and row.mission_time > threshold:
        wanted["z"] = profile.StandardisedTime(math.log(row.mission_time - threshold))
    return wanted


def _fill_estimates(row: EstimateRow, fit: Fit, stresses: list[str]) -> None:
    family = fit.lives.family
    slopes = {kind: profile.Slope(place) for place, kind in enumerate(stresses)}
    wanted = quantities_of(row, fit) | slopes
    found = dict(
        zip(
            wanted,
            fits.intervals(fit, list(wanted.values()), tail_of(row), row.limits),
            strict=True,
        )
    )
    if row.mission_time:
        reliability = reliability_from(family, found["z"])
    else:
        reliability = None
    scale = math.exp(min(float(fit.location()[0]), LARGEST_LOG))
    fill_figures(row, scale, found["mean"].exp(), found["life"].exp(), reliability)
    row.std_error = row.theta * float(profile.std_error(fit, wanted["mean"])[0])
    if "sigma" in found:
        name, interval = family.dispersion_name, fits.dispersion(family, found["sigma"])
        vars(row).update(zip((name, f"{name}_lower", f"{name}_upper"), interval, strict=True))
    for kind in stresses:
        name, coefficient = stress.COEFFICIENTS[kind], found[kind].negated()
        vars(row).update(zip((name, f"{name}_lower", f"{name}_upper"), coefficient, strict=True))
        words = name.replace("_", " ")
        if coefficient.estimate <= 0:
            row.notes.append(
                Caution(
                    f"The fitted {words} is negative: these items last longer at the higher level, "
                    "so the result in use cannot be trusted.",
                    "Check that column.",
                )
            )
        elif coefficient.lower <= 0:
            row.notes.append(
                f"The limits on the {words} include 0, so that stress may have no effect."
            )


def reliability_from(family: LifeDistribution, z: Interval) -> Interval:
    """Turn an interval for the standardised log time into one for the reliability then."""
    cumulative_hazards = family.cumulative_hazards(
        np.clip([z.estimate, z.upper, z.lower], -1e3, 1e3)
    )
    return Interval(*np.exp(-cumulative_hazards).tolist())


def levels_of(x: FloatArray) -> list[IntArray]:
    """The rows at each distinct level of stress; none if there are too many to compare."""
    first, place = distinct_columns(x)
    if len(first) <= _MOST_LEVELS:
        return [np.flatnonzero(place == level) for level in range(len(first))]
    return []


def _check_laws(row: EstimateRow, fit: Fit, lives: Sample, x: FloatArray) -> None:
    log_ratio = float(fit.location()[0] - fit.location(x[:, lives.failed]).max())
    row.extrapolation = math.exp(min(log_ratio, LARGEST_LOG))
    if log_ratio > 1e-9:
        row.notes.append(
            f"The result is extrapolated: life in use is {significant(row.extrapolation, 3).text} "
            "times that at the mildest level with failures. The limits hold only if the law does."
        )
    if not (levels := levels_of(x)):
        row.notes.append("There are too many different levels to check the shape and the law.")
        return
    if not fit.is_sigma_known:
        row.shape_p_value = model_checks.shape_p_value(fit.lives.family, lives, levels)
    row.law_p_value = model_checks.law_p_value(fit, lives, x, levels)
    if row.shape_p_value is not None and row.shape_p_value < SIGNIFICANT:
        cause = (
            "The shape differs between levels, so stress may cause other failures than use does."
        )
        row.notes.append(
            Caution(cause, "Look at --plot, and leave out any level that stands apart.")
        )
    if row.law_p_value is None:
        row.notes.append(
            "The acceleration law cannot be checked, since that takes one more stress level with "
            "failures."
        )
    elif row.law_p_value < SIGNIFICANT:
        row.notes.append(
            Caution("The law does not fit these levels, so the result in use is in doubt.")
        )


def _other_family_notes(row: EstimateRow, fit: Fit) -> list[str]:
    name = _RIVAL_FAMILY[row.distribution]
    other = fit_lives(replace(fit.lives, family=FAMILIES[name]), start=fit.theta[0], tolerance=1e-6)
    gain = float(other.log_likelihood[0] - fit.log_likelihood[0])
    if not other.exists[0] or gain < -_ABOUT_AS_LIKELY:
        return []
    ours, theirs = _figures(row, fit), _figures(row, other)
    different = [
        f"{what} {roughly(theirs[what])}"
        for what, value in ours.items()
        if max(value, theirs[what]) > _VERY_DIFFERENT * min(value, theirs[what])
    ]
    if gain <= _ABOUT_AS_LIKELY and not different:
        return []
    if gain > _ABOUT_AS_LIKELY:
        fits_how = "fit better"
    else:
        fits_how = "are about as likely"
    if different:
        gives = f", and give {' and '.join(different)}"
    else:
        gives = ""
    return [Note(f"{name.title()} lives {fits_how}{gives}.", f"See --distribution {name}.")]


def _figures(row: EstimateRow, fit: Fit) -> dict[str, float]:
    """What a user would act on."""
    family = fit.lives.family
    logs = {
        f"a {fits.life_name(row.share)} life of": fits.percentile(family, row.share).estimate(fit),
        "a mean life of": profile.LogMean().estimate(fit),
    }
    figures = {what: math.exp(min(float(log[0]), LARGEST_LOG)) for what, log in logs.items()}
    if row.mission_time:
        z = profile.StandardisedTime(math.log(row.mission_time)).estimate(fit)
        figures["a chance of failing the mission of"] = -math.expm1(
            -family.cumulative_hazards(z)[0]
        )
    return figures
