"""The distribution of the estimated mean: published values, mpmath, and simulation."""

import math

import mpmath as mp
import numpy as np
import pytest

from lifeplan.core.acceptance.mean_rule import critical_value
from lifeplan.core.distributions.estimated_mean import ExactMean
from tests.helpers import reference


def bartholomew(value, n, cumulative_hazard):
    """His alternating sum, with enough digits to outlast its cancellation. The duration is 1."""
    with mp.workdps(60 + n):
        u, total = mp.mpf(cumulative_hazard), mp.mpf(0)
        for k in range(1, n + 1):
            if mp.binomial(n, k) * (-mp.expm1(-u)) ** k * mp.exp(-u * (n - k)) < 1e-18:
                continue
            room = k * mp.mpf(value) - (n - k)
            if room >= k:
                total += mp.binomial(n, k) * (-mp.expm1(-u)) ** k * mp.exp(-u * (n - k))
                continue
            for i in range(max(0, int(mp.ceil(room)))):
                part = mp.gammainc(k, 0, u * (room - i), regularized=True)
                total += (
                    mp.binomial(n, k)
                    * mp.binomial(k, i)
                    * (-1) ** i
                    * mp.exp(-u * (n - k + i))
                    * part
                )
        return float(total)


@pytest.mark.parametrize("row", reference("mean_distribution"))
def test_reference_values(row):
    law = ExactMean(int(row["n"]), row["duration"] / row["theta"])
    assert law.cdf(row["value"] / row["duration"]) == pytest.approx(row["probability"], abs=1e-13)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("n", "cumulative_hazard"),
    [
        (1, 0.5),
        (3, 2),
        (10, 0.9),
        (11, 0.2),
        (11, 40),
        (12, 3),
        (30, 0.5),
        (60, 0.02),
        (60, 1),
        (200, 0.005),
        (200, 0.06),
        (200, 9),
    ],
)
@pytest.mark.parametrize("tail", [1e-6, 0.1, 0.6])
def test_against_mpmath(n, cumulative_hazard, tail):
    law = ExactMean(n, cumulative_hazard)
    value = critical_value(law, tail, below=True)
    assert law.cdf(value) == pytest.approx(bartholomew(value, n, cumulative_hazard), abs=1e-12)
    assert law.cdf(value) == pytest.approx(min(tail, -math.expm1(-n * cumulative_hazard)), rel=1e-6)


@pytest.mark.parametrize(
    ("n", "cumulative_hazard", "runs"),
    [
        (1000, 0.002, 20000),
        (1000, 7, 4000),
        (10**4, 0.05, 8000),
        (10**5, 0.01, 4000),
        (10**6, 1.5e-6, 20000),
        (10**6, 0.002, 4000),
    ],
)
def test_against_simulation(n, cumulative_hazard, runs):
    random = np.random.default_rng(n)
    p = -math.expm1(-cumulative_hazard)
    failures = random.binomial(n, p, runs)
    times = -np.log1p(-p * random.random(failures.sum())) / cumulative_hazard
    total = np.bincount(np.repeat(np.arange(runs), failures), times, runs) + n - failures
    law = ExactMean(n, cumulative_hazard)
    for tail in (0.05, 0.5):
        value = critical_value(law, tail, below=True)
        share = np.mean(total <= value * failures)
        assert share == pytest.approx(tail, abs=4 * math.sqrt(tail * (1 - tail) / runs))


def test_a_million_items_that_all_fail_give_the_gamma_distribution():
    from scipy import stats

    n, cumulative_hazard = 10**6, 60
    for ratio in (0.997, 1, 1.002):
        expected = stats.gamma.cdf(ratio * n, n)
        assert ExactMean(n, cumulative_hazard).cdf(ratio / cumulative_hazard) == pytest.approx(
            expected, abs=1e-10
        )
