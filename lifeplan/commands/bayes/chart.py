"""The prior, the posterior and its interval."""

import math

import numpy as np

from lifeplan.commands.bayes.row import BayesRow
from lifeplan.core.arrays import FloatArray
from lifeplan.core.inference.conjugate_priors import InverseGamma
from lifeplan.errors import InputError
from lifeplan.output.plots.charts import Chart, Curve, in_unit, labelled
from lifeplan.output.report import Report
from lifeplan.study.numbers import assurance_percent
from lifeplan.study.row import known
from lifeplan.wording import prefixed

_GREY = 7


def chart(report: Report[BayesRow]) -> Chart:
    """Describe the Bayesian analysis's plot."""
    curves, bands, priors = [], [], set()
    for colour, label, row in labelled(report, most=4):
        prior = InverseGamma(known(row.prior_failures), known(row.prior_time))
        posterior = prior.after(row.failures or 0, row.total_time or 0)
        if not posterior.proper:
            raise InputError("With no failure and no prior there is no posterior to draw.")
        lower, upper = posterior.interval(max(0.999, row.confidence))
        low, high = lower / 1.5, min(upper * 1.2, lower * 1e6)
        if not 0 < low < high < math.inf:
            raise InputError("The prior is too vague to draw. Leave --plot out.")
        if prior.proper and row.failures is not None and prior not in priors:
            priors.add(prior)
            thetas = np.geomspace(max(min(low, prior.interval(0.99)[0]), low / 30), high, 400)
            curves.append(Curve("prior", thetas, _density(prior, thetas), _GREY, "dashed"))
        name = prefixed(label, "prior" if row.failures is None else "posterior")
        thetas = np.geomspace(low, high, 400)
        curves.append(Curve(name, thetas, _density(posterior, thetas), colour))
        inside = np.geomspace(
            max(low, known(row.theta_lower)), min(high, known(row.theta_upper)), 200
        )
        text = (
            f"{assurance_percent(row.confidence)}: {row.theta_lower:.5g} to {row.theta_upper:.5g}"
        )
        bands.append(Curve(text, inside, _density(posterior, inside), colour))
    y_label = "probability density (per unit of ln theta)"
    return Chart(
        "Prior and posterior of the mean life",
        in_unit(report, "mean life"),
        y_label,
        curves,
        (),
        bands,
        log_x=True,
    )


def _density(posterior: InverseGamma, thetas: FloatArray) -> FloatArray:
    """Of ln θ, so that areas on the logarithmic axis are chances."""
    x = posterior.time / thetas
    return np.asarray(np.exp(posterior.failures * np.log(x) - x - math.lgamma(posterior.failures)))
