"""The true variances of `survival` and `grouped`, and the plans that rest on them."""

import math
from itertools import product

import mpmath
import numpy as np
import pytest
from scipy import stats

import lifeplan
from lifeplan.core.precision import inspection_variance, reliability_variance
from tests.helpers import refused, run


@pytest.mark.parametrize(
    ("n", "duration", "theta", "mission_time", "truth"),
    [
        (217, 4809.2, 5000, 1000, 2.01203e-4),
        (45, 1453.3, 5000, 25000, 7.54939e-4),
        (12, 24.71, 10, 6.1, 0.0106086),
        (5, 30, 10, 10, 0.0258494),
    ],
)
def test_survival_against_independent_figures(n, duration, theta, mission_time, truth):
    row = lifeplan.survival(n=n, duration=duration, theta=theta, mission_time=mission_time)
    assert row.exact_variance == pytest.approx(truth, rel=1e-5)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("n", "mission"), list(product([1, 2, 9, 21, 40, 3000, 10**7], [1e-3, 1, 30]))
)
def test_survival_when_all_fail_against_its_closed_form(n, mission):
    def moment(power):
        """The total time is gamma, so this is a Bessel function; integrated here about its peak."""
        a = power * mission * n
        peak = (n + mpmath.sqrt(n * n + 4 * a)) / 2
        edges = [peak * mpmath.e ** (k / mpmath.sqrt(n)) for k in range(-30, 16, 3)]
        return mpmath.quad(
            lambda s: mpmath.exp((n - 1) * mpmath.log(s) - s - a / s - mpmath.loggamma(n)), edges
        )

    with mpmath.workdps(30):
        truth = float(moment(2) - moment(1) ** 2)
    assert reliability_variance.exact_variance(n, 500, mission) == pytest.approx(
        truth, rel=1e-4, abs=0
    )


@pytest.mark.parametrize(
    ("n", "duration", "mission"),
    [(13, 3.4, 0.02), (25, 3.7, 60), (30, 1.5, 2), (36, 2.5, 0.1), (34, 8, 0.001)],
)
def test_the_saddlepoint_against_the_density_itself(n, duration, mission, monkeypatch):
    found = reliability_variance.exact_variance(n, duration, mission)
    monkeypatch.setattr(reliability_variance, "_FEW", 40)
    assert found == pytest.approx(
        reliability_variance.exact_variance(n, duration, mission), rel=1e-4, abs=0
    )


def enumerated(n, gap, inspections, replaced):
    """Item by item and interval by interval: the chance of each (failures, intervals survived)."""
    p, steps = -math.expm1(-gap), inspections - replaced
    chances = np.zeros((n * (replaced + 1) + 1, n * inspections + 1))
    early = np.arange(n * replaced + 1)
    chances[early, n * replaced - early] = stats.binom.pmf(early, n * replaced, p)
    for _ in range(n):
        after = (1 - p) ** steps * np.roll(chances, steps, axis=1)
        for lived in range(steps):
            after += p * (1 - p) ** lived * np.roll(chances, (1, lived), axis=(0, 1))
        chances = after
    with np.errstate(divide="ignore"):
        estimates = gap / np.log1p(
            np.arange(1, len(chances))[:, None] / np.arange(chances.shape[1])
        )
    weights = chances[1:] / chances[1:].sum()
    return (weights * (estimates - (weights * estimates).sum()) ** 2).sum()


@pytest.mark.parametrize("seed", range(60))
def test_grouped_against_enumeration(seed):
    draw = np.random.default_rng(seed)
    n, inspections = int(10 ** draw.uniform(0.3, 2)), int(10 ** draw.uniform(0, 1.3))
    plan = n, 10 ** draw.uniform(-1.7, 0.8), inspections, int(draw.integers(min(inspections, 4)))
    assert inspection_variance.exact_variance(*plan) == pytest.approx(enumerated(*plan), rel=1e-4)


@pytest.mark.slow
def test_grouped_at_the_extremes():
    assert inspection_variance.exact_variance(2, 5e-4, 3000, 0) == pytest.approx(
        enumerated(2, 5e-4, 3000, 0), rel=1e-4
    )
    for keys in ({"inspections": 3}, {"inspections": 10**6, "replace_until": "all"}):
        row = lifeplan.grouped(theta=1, n=10**7, interval=0.5, **keys)
        assert row.exact_variance == pytest.approx(row.actual_variance, rel=1e-5, abs=0)


@pytest.mark.parametrize(
    ("n", "interval", "inspections", "replace_until", "theta", "truth"),
    [(163, 168, 1, 0, 1000, 50485.0), (91, 168, 8, 4, 1000, 10423.9), (14, 1, 23, 0, 10, 9.16907)],
)
def test_grouped_against_independent_figures(n, interval, inspections, replace_until, theta, truth):
    keys = {"interval": interval, "inspections": inspections, "replace_until": replace_until}
    assert lifeplan.grouped(n=n, theta=theta, **keys).exact_variance == pytest.approx(
        truth, rel=5e-6
    )


def test_the_bound_says_what_it_misses_and_exact_mends_it():
    line = (
        "grouped --theta 1000 --cv 0.2 --interval 168 --cost-time 40 --cost-item 90 "
        "--cost-inspection 120"
    )
    words = run(line).words
    assert "standard error of 224.7" in words and "1.26 times" in words
    [row] = run(f"{line} --method exact --format json").json
    assert (row["n"], row["inspections"], row["cost"], row["note"]) == (105, 2, 23130, None)
    uneven = "grouped --theta 9 --n 50 --times '1 3 9'"
    assert "true variance is higher" in run(uneven).words and "evenly spaced" in refused(
        f"{uneven} --method exact"
    )


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(6))
def test_exact_grouped_plans_against_brute_force(seed):
    draw = np.random.default_rng(seed)
    cv, gap, until = draw.uniform(0.25, 0.45), draw.uniform(0.1, 0.6), int(draw.integers(3))
    costs = {
        "cost_time": draw.uniform(1, 30),
        "cost_item": 1,
        "cost_inspection": draw.uniform(0.5, 3),
    }
    keys = costs | {"theta": 1, "replace_until": until, "method": "exact"}

    def plans(gaps, sizes):
        for g, h, n in product(gaps, range(1, 13), sizes):
            replaced = min(until, h - 1)
            cost = h * (costs["cost_time"] * g + costs["cost_inspection"]) + n * (
                1 - replaced * math.expm1(-g)
            )
            if n * h * g > 6:
                yield (
                    cost,
                    lambda plan=(n, g, h, replaced): inspection_variance.exact_variance(*plan),
                )

    row = lifeplan.grouped(cv=cv, interval=gap, **keys)
    every = sorted(plans([gap], range(5, 150)), key=lambda plan: plan[0])
    assert row.cost == pytest.approx(next(cost for cost, variance in every if variance() <= cv**2))
    best = lifeplan.grouped(budget=row.cost * 1.1, interval=gap, **keys)
    assert best.exact_variance == pytest.approx(
        min(v() for cost, v in every if cost <= row.cost * 1.1)
    )
    free = lifeplan.grouped(cv=cv, **keys)
    rivals = plans(np.geomspace(0.05, 1.6, 25), range(5, 100))
    assert free.exact_variance <= cv**2 and free.cost <= row.cost
    assert all(variance() > cv**2 for cost, variance in rivals if 0.9 < cost / free.cost < 1)


@pytest.mark.parametrize(
    ("mission", "target", "cost_time"), [(0.2, 1e-3, 5), (1, 4e-3, 40), (3, 1e-3, 20)]
)
def test_exact_survival_plans_against_brute_force(mission, target, cost_time):
    row = lifeplan.survival(
        theta=1,
        mission_time=mission,
        variance=target,
        cost_time=cost_time,
        cost_item=1,
        method="exact",
    )
    assert row.exact_variance <= target and "misses" not in (row.note or "")
    for n in range(10, int(row.cost)):
        longest = (row.cost - n) / cost_time * (1 - 1e-7)
        assert n * longest < 8 or reliability_variance.exact_variance(n, longest, mission) > target
