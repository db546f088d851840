import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

import lifeplan
from tests.helpers import PLANS, picked, reference, run

KEYS = "theta variance cost_time cost_item method"
COSTS = {"cost_time": 3, "cost_item": 7}
problems = st.fixed_dictionaries(
    {
        "cv": st.floats(0.01, 0.7),
        "cost_time": st.floats(0.01, 100),
        "cost_item": st.floats(0.01, 100),
        "method": st.sampled_from(["exact", "boardman", "crlb"]),
    }
)


@pytest.mark.parametrize("table", ["yun_table1", "yun_table2"])
def test_yun_tables(table):
    for row in reference(table):
        plan = lifeplan.optimize(**picked(row, KEYS))
        assert plan.n == row["n"]
        for name in {"cost", "duration", "exact_variance", "relaxed_n", "relaxed_duration"} & set(
            row
        ):
            assert getattr(plan, name) == (row[name] and pytest.approx(row[name], rel=1e-7)), row


def test_the_original_design():
    design = {"theta": 302.26, "n": 369, "duration": 630}
    # The first and last by mpmath. The printed 282.75 is for θ before it was rounded to 302.26.
    variances = [
        lifeplan.optimize(**design, method=m).actual_variance for m in ("crlb", "boardman", "exact")
    ]
    assert variances == pytest.approx([282.76552, 285.29, 284.34933], abs=0.005)


def test_a_baseline_sets_the_target_and_the_saving():
    plan = lifeplan.optimize(theta=302.26, baseline_n=369, baseline_duration=630, **COSTS)
    assert plan.baseline_cost == 4473
    assert plan.saving == pytest.approx(4473 - plan.cost)
    assert plan.exact_variance == pytest.approx(284.34933, abs=1e-5)


def test_variance_and_bias_against_the_whole_binomial():
    n, t = 12, 0.8
    p, r = -math.expm1(-t), np.arange(1, 13)
    weights = stats.binom.pmf(r, n, p) / stats.binom.sf(0, n, p)
    life = stats.truncexpon(t)
    means = life.mean() + (n - r) * t / r
    plan = lifeplan.optimize(theta=1, n=n, duration=t)
    assert plan.bias == pytest.approx(weights @ means - 1, rel=1e-10)
    assert plan.exact_variance == pytest.approx(
        weights @ (life.var() / r + means**2) - (weights @ means) ** 2, rel=1e-10
    )


@given(problems)
def test_a_plan_meets_its_target_and_no_neighbour_is_cheaper(problem):
    plan = lifeplan.optimize(theta=10, **problem)
    assert plan.actual_variance <= (10 * problem["cv"]) ** 2
    for step in (-7, -2, -1, 1, 2, 7):
        rival = lifeplan.optimize(theta=10, n=max(1, plan.n + step), **problem)
        assert rival.status == "infeasible" or rival.cost >= plan.cost * (1 - 1e-12)


@given(problems, st.integers(-3, 9))
def test_the_unit_of_time_changes_nothing(problem, power):
    theta = 10.0**power
    plan = lifeplan.optimize(theta=1, **problem)
    scaled = lifeplan.optimize(theta=theta, **problem | {"cost_time": problem["cost_time"] / theta})
    assert (scaled.n, scaled.note) == (plan.n, plan.note)
    assert (scaled.duration / theta, scaled.cost) == pytest.approx(
        (plan.duration, plan.cost), rel=1e-8
    )


@pytest.mark.parametrize("method", ["exact", "boardman", "crlb"])
@pytest.mark.parametrize("budget", [130, 400, 1500])
def test_a_budget_buys_the_best_of_all_plans(method, budget):
    plan = lifeplan.optimize(theta=10, budget=budget, method=method, **COSTS)
    rivals = [
        lifeplan.optimize(theta=10, n=n, duration=(budget - 7 * n) / 3, method=method)
        for n in range(1, math.ceil(budget / 7))
    ]
    best = min((r for r in rivals if r.expected_failures > 4.4), key=lambda r: r.actual_variance)
    assert plan.cost <= budget
    assert (plan.n, plan.actual_variance) == (best.n, pytest.approx(best.actual_variance))


def test_limits_bind():
    keys = {"theta": 10, "variance": 1, **COSTS}
    assert lifeplan.optimize(**keys, max_n=102).n == 102
    short = lifeplan.optimize(**keys, max_duration=5)
    assert short.duration <= 5 and short.actual_variance <= 1
    assert lifeplan.optimize(**keys, duration=5).n == short.n
    assert lifeplan.optimize(theta=10, n=short.n - 1, duration=5).actual_variance > 1


@pytest.mark.parametrize(
    ("keys", "reason"),
    [
        (
            {"variance": 1, "n": 100},
            "no test is long enough. The target needs at least 101 items",
        ),
        ({"variance": 1, "max_n": 150, "max_duration": 5, **COSTS}, "needs at least"),
        ({"variance": 150, **COSTS}, "above the peak"),
        ({"variance": 95, "duration": 1}, "above the peak"),
        ({"cv": 1e-5, **COSTS}, "more than the limit"),
        ({"budget": 5, **COSTS}, "must be above 7"),
        ({"budget": 30, **COSTS}, "too few"),
    ],
)
def test_what_is_out_of_reach_says_why(keys, reason):
    plan = lifeplan.optimize(theta=10, **keys)
    assert plan.status == "infeasible" and reason in plan.note


def test_notes_on_doubtful_plans():
    tiny = lifeplan.optimize(theta=10, n=2, duration=0.1)
    assert "can hardly vary" in tiny.note and "no failure" in tiny.note
    assert (
        "true variance is 2.03 times"
        in lifeplan.optimize(theta=10, variance=16, method="crlb", **COSTS).note
    )
    assert lifeplan.optimize(theta=10, n=3, duration=5, method="boardman").actual_variance is None
    assert "misses its target" in lifeplan.optimize(theta=10, n=50, duration=5, variance=1).note


def test_table_1_is_laid_out_as_printed_and_every_cell_meets_its_target():
    lines = run("optimize", PLANS / "yun-table-1.toml").out.splitlines()
    assert max(map(len, lines)) <= 80
    assert any(" ".join(line.split()) == "1 : 9 3 : 7 5 : 5 7 : 3 9 : 1" for line in lines)
    cells = 0
    for words in (line.split() for line in lines):
        if len(words) in (11, 12) and words[-11] in ("crlb", "boardman", "exact"):
            variance = float(words[0]) if len(words) == 12 else variance  # noqa: F821
            for duration, n in zip(words[-10::2], words[-9::2], strict=True):
                shown = lifeplan.optimize(
                    theta=10, n=n.rstrip("ab"), duration=duration, method=words[-11]
                )
                assert shown.actual_variance <= variance
                cells += 1
    assert cells == 135


def test_table_2_has_the_original_design_and_the_saving():
    words = run("optimize", PLANS / "yun-table-2.toml").words
    assert "original 630 369 3951.00" in words and "saving" in words and "284.34" in words


def test_a_shown_plan_stays_within_its_budget():
    words = run("optimize --theta 10 --budget 1000 --cost-time 3 --cost-item 7").words.split()
    n, duration = (float(words[words.index(name) + 1]) for name in ("n", "duration"))
    assert 999.9 < 7 * n + 3 * duration <= 1000


def test_the_sentence_promises_no_precision_on_the_rising_side():
    tiny, sound = (run("optimize --theta 5000 --duration 50 --n", n).words for n in (2, 2000))
    assert "Too few items will fail" in tiny and "standard error of" not in tiny
    assert "standard error of" in sound


def test_the_mtbf_within_a_factor():
    keys = {"theta": 5000, "cost_time": 4, "cost_item": 150}
    plan = lifeplan.optimize(**keys, factor=1.5, confidence=0.9)
    assert (plan.failures_needed, plan.n, plan.assurance) == (19, 65, 0.8)
    assert (plan.duration, plan.cost) == pytest.approx((2033.18, 17882.7), rel=3e-6)
    assert plan.actual_assurance == pytest.approx(stats.binom.sf(18, 65, -math.expm1(-plan.duration / 5000)))  # fmt: skip
    assert lifeplan.optimize(theta=5000, factor=1.5, confidence=0.9, duration=2033.2).n == 65
    reached = lifeplan.optimize(theta=5000, assurance=0.8, confidence=0.9, n=65, duration=2033.2)
    assert reached.factor == pytest.approx(1.49691, abs=5e-6)
    assert (
        "chance of only" in lifeplan.optimize(**keys, factor=1.5, confidence=0.9, budget=17000).note
    )


@pytest.mark.parametrize("goal", [{"cv": 0.2}, {"factor": 1.6}])
def test_under_acceleration_it_is_the_plan_for_the_life_on_test(goal):
    costs = {"cost_time": 4, "cost_item": 150, **goal}
    fast = lifeplan.optimize(theta=40_000, acceleration=8, **costs)
    plain = lifeplan.optimize(theta=5000, **costs)
    found = fast.n, fast.duration, fast.exact_variance, fast.bias
    assert found == pytest.approx(
        (plain.n, plain.duration, 64 * plain.exact_variance, 8 * plain.bias)
    )
    plan = "[optimize]\ntheta = 40000\nusage_factor = 8\nn = 60\nduration = 3000"
    assert all(row["agrees"] for row in run("simulate - --format json", stdin=plan).json)


def test_an_accelerated_tests_estimate_is_for_use():
    law = {"activation_energy": 0.7, "use_celsius": 55, "test_celsius": 85}
    sheet = {"hours": [100, 300, 500, 500], "status": list("FFSS"), "Temperature (C)": [85] * 4}
    row = lifeplan.optimize(theta=9000, n=4, duration=500, **law, data=sheet)
    assert row.theta_estimate == pytest.approx(700 * 7.9528, rel=1e-5) and not row.deviations
