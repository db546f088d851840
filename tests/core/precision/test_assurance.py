"""Plans whose own limits meet the target with a stated chance."""

import math

import pytest

import lifeplan
from tests.helpers import refused, run

BEARING = {"shape": 2, "scale": 5000, "factor": 1.3, "confidence": 0.9}
COSTS = {"cost_time": 4, "cost_item": 150}


@pytest.mark.parametrize(("n", "duration", "chance"), [(76, 1982.4, 0.24), (120, 1982.4, 0.64)])
def test_the_chance_that_a_given_plan_reaches_its_factor(n, duration, chance):
    row = lifeplan.percentile(**BEARING, assurance=0.8, n=n, duration=duration)
    assert row.actual_assurance == pytest.approx(chance, abs=0.02)
    assert "misses its target" in row.note


@pytest.mark.slow
def test_the_cheapest_plan_is_near_the_best_of_a_fine_grid_and_always_the_same():
    row, again = (lifeplan.percentile(**BEARING, **COSTS, assurance=0.8) for _ in range(2))
    assert row == again and row.actual_assurance >= 0.8
    assert row.cost == pytest.approx(27700, rel=0.03)


@pytest.mark.slow
@pytest.mark.parametrize(
    "plan",
    [
        "[percentile]\nshape = 3\nscale = 5000\nfactor = 2\ncost_time = 4\ncost_item = 150",
        "[percentile]\nsigma = 0.6\nmedian = 400\nmargin = 50\nduration = 400",
        "[percentile]\nshape = 1.5\nscale = 900\nfactor = 2\nn = 60",
        "[accelerated]\nshape = 2\nscale = 5e4\nactivation_energy = 0.7\nuse_celsius = 55\n"
        "test_celsius = 125\nfactor = 2.5\nduration = 2000",
    ],
    ids=lambda text: " ".join(text.split()),
)
def test_fresh_random_numbers_confirm_the_assurance(plan):
    line = "simulate - --runs 10000 --seed 7 --format json"
    rows = run(line, stdin=f"{plan}\nassurance = 0.8").json
    [row] = [row for row in rows if row["quantity"] == "actual_assurance"]
    assert row["promised"] >= 0.8
    assert row["simulated"] == pytest.approx(row["promised"], abs=0.02)


def test_a_large_sample_plan_says_so_and_how_fragile_it_is():
    assert lifeplan.percentile(**BEARING, n=76, duration=1982.4).factor_if_longer == pytest.approx(
        1.9673, abs=1e-4
    )
    line = "percentile --shape 3 --scale 5000 --factor 2 --cost-time 4 --cost-item 150"
    [row], said = run(f"{line} --format json").json, run(line).words
    assert row["p_no_estimate"] == pytest.approx(
        math.exp(-row["n"] * (row["duration"] / 5000) ** 3)
    )
    assert "large-sample" in said and "assurance" in said and "chance of no estimate" in said


def test_a_floor_on_the_failures_is_kept_at_the_least_cost():
    row = lifeplan.percentile(**BEARING, **COSTS, min_failures=20)
    costs = []
    for n in range(45, 200):
        by_floor = 5000 * math.sqrt(-math.log1p(-20 / n))
        by_factor = lifeplan.percentile(**BEARING, n=n).duration or math.inf
        costs.append(150 * n + 4 * max(by_floor, by_factor))
    assert row.expected_failures >= 20 - 1e-9 and row.actual_factor <= 1.3
    assert row.cost == pytest.approx(min(costs), rel=1e-6)


def test_assurance_needs_a_target_and_a_test_that_can_reach_it():
    guess = "percentile --shape 2 --scale 5000 --assurance 80%"
    assert "give factor or margin" in refused(f"{guess} --n 50 --duration 900")
    result = run(f"{guess} --factor 1.1 --n 10 --format json")
    assert result.code == 1 and "Allow more items" in result.json[0]["note"]
