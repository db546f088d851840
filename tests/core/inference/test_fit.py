"""The fit and its limits, against SciPy's distributions and optimisers."""

import math

import numpy as np
import pytest
from scipy import optimize, special, stats

from lifeplan.core.distributions.lives import FAMILIES
from lifeplan.core.inference import likelihood
from lifeplan.core.inference import profile_limits as profile
from lifeplan.core.inference.fit import fit_lives
from lifeplan.core.inference.life_data import NO_MODE, Sample
from lifeplan.core.inference.likelihood import Level, LogLives

STANDARD = {"weibull": stats.gumbel_l, "lognormal": stats.norm}


def drawn(seed, name):
    """Known, censored and grouped times, with counts, and perhaps entry ages and stresses."""
    random = np.random.default_rng(seed)
    n, sigma, mu = (
        random.integers(25, 60),
        random.choice([0.05, 0.4, 1, 3]),
        random.uniform(-14, 21),
    )
    x = random.choice([1.0, 1.5, 2.5], (seed % 3, n))
    centres = mu - 2 * sigma * x.sum(axis=0)
    logs = centres + sigma * STANDARD[name].rvs(size=n, random_state=random)
    stop = np.quantile(logs, random.uniform(0.6, 1))
    lower, upper = np.exp(np.minimum(logs, stop)), np.where(logs <= stop, np.exp(logs), np.inf)
    grouped = (random.random(n) < random.choice([0, 0.4, 1])) & (logs <= stop)
    opening = np.exp(-sigma * random.random(n)) * (random.random(n) < 0.8)
    lower = np.where(grouped, lower * opening, lower)
    upper = np.where(grouped, upper * np.exp(sigma * random.random(n)), upper)
    entry = lower * math.exp(-2 * sigma) * (random.random(n) < 0.5) if seed % 4 == 0 else None
    counts = random.integers(1, 4, n).astype(float)
    return Sample(lower, upper, counts, np.full(n, NO_MODE), (), entry), x, (mu, sigma)


def log_likelihood(name, sample, x, mu, log_sigma, slopes):
    law = STANDARD[name](mu + np.asarray(slopes) @ x, math.exp(log_sigma))
    with np.errstate(all="ignore"):
        low, high = np.log(sample.lower), np.log(sample.upper)
        within = np.where(sample.failed, np.log(law.cdf(high) - law.cdf(low)), law.logsf(low))
        terms = np.where(low == high, law.logpdf(low), within)
        terms -= 0 if sample.entry is None else law.logsf(np.log(sample.entry))
    return sample.count @ terms


def greatest(function, start):
    options = {"xatol": 1e-8, "fatol": 1e-10, "maxfev": 5000}
    found = optimize.minimize(lambda p: -function(p), start, method="Nelder-Mead", options=options)
    return -found.fun


@pytest.mark.slow
@pytest.mark.parametrize("name", STANDARD)
@pytest.mark.parametrize("seed", range(12))
def test_the_maximum_is_that_of_an_independent_optimiser(name, seed):
    sample, x, (mu, sigma) = drawn(seed, name)
    fit = fit_lives(LogLives.of(FAMILIES[name], sample, x))

    def value(p):
        return log_likelihood(name, sample, x, p[0], p[1], p[2:])

    ours = [fit.location()[0], math.log(fit.sigma[0]), *(fit.theta[0, 2:] * fit.sigma)]
    assert fit.exists[0] and value(ours) == pytest.approx(fit.log_likelihood[0], abs=1e-8)
    theirs = greatest(value, [mu, math.log(sigma), *[-2 * sigma] * len(x)])
    assert theirs - 1e-8 < value(ours) < theirs + 1e-5


@pytest.mark.parametrize("name", STANDARD)
def test_likelihood_limits_on_the_mean_life_are_where_its_profile_has_fallen(name):
    sample, x, _ = drawn(3, name)
    fit = fit_lives(LogLives.of(FAMILIES[name], sample))

    def value(log_mean, log_sigma):
        sigma = math.exp(log_sigma)
        excess = special.gammaln(1 + sigma) if name == "weibull" else sigma**2 / 2
        return log_likelihood(name, sample, x, log_mean - excess, log_sigma, [])

    for limit in profile.confidence_limits(fit, [profile.LogMean()], 2.0, "likelihood").ravel():
        top = greatest(lambda p, limit=limit: value(limit, p[0]), np.log(fit.sigma))
        assert fit.log_likelihood[0] - top == pytest.approx(2, abs=1e-5)


def test_many_samples_at_once_are_each_fitted_as_alone():
    logs = np.sort(np.log(np.random.default_rng(1).weibull(2, (30, 6))))
    together = fit_lives(LogLives.of_runs(FAMILIES["weibull"], [Level(logs, 6, -0.7)]))
    assert 0 < together.exists.sum() < 30
    for lives, exists, sigma in zip(np.exp(logs), together.exists, together.sigma, strict=True):
        stop = math.exp(-0.7)
        ends = np.minimum(lives, stop), np.where(lives <= stop, lives, np.inf)
        alone = fit_lives(
            LogLives.of(FAMILIES["weibull"], Sample(*ends, np.ones(6), np.zeros(6, int)))
        )
        assert alone.exists[0] == exists and (not exists or alone.sigma[0] == pytest.approx(sigma))


def test_merging_the_rows_of_a_large_sample_does_not_move_its_fit(monkeypatch):
    sample = Sample.of_failures(np.random.default_rng(2).weibull(1.5, 50_000))
    merged = LogLives.of(FAMILIES["weibull"], sample)
    monkeypatch.setattr(likelihood, "_MOST_ROWS", math.inf)
    whole = fit_lives(LogLives.of(FAMILIES["weibull"], sample))
    assert merged.failed.items.size < 10_000
    assert fit_lives(merged).sigma == pytest.approx(whole.sigma, rel=1e-9)


def test_calibrated_limits_hold_with_five_failures_where_walds_do_not():
    logs = np.sort(np.log(np.random.default_rng(3).exponential(size=(3000, 5))))
    fit = fit_lives(LogLives.of_runs(FAMILIES["weibull"], [Level(logs, 5, logs[:, -1])]))
    b10 = profile.LogPercentile(math.log(-math.log(0.9)))

    def too_high(method):
        return (profile.confidence_limits(fit, [b10], 1.645, method, 1e-3)[0, 0] > b10.z_p).mean()

    assert 0.04 < too_high("calibrated") < 0.065 and too_high("wald") > 0.2
