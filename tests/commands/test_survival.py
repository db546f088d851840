import math

import pytest

import lifeplan
from tests.helpers import PLANS, picked, reference, run

KEYS = "theta mission_time variance cost_time cost_item"


@pytest.mark.slow
def test_table_3_by_the_right_bound():
    for row in reference("yun_table3"):
        plan = lifeplan.survival(**picked(row, KEYS))
        assert (plan.n, plan.cost) == (row["n"], pytest.approx(row["cost"], rel=1e-7))
        assert plan.crlb_variance <= row["variance"]


@pytest.mark.slow
def test_the_published_formula_gives_every_printed_n():
    rows = reference("yun_table3")
    assert len(rows) == 140
    for row in rows:
        plan = lifeplan.survival(**picked(row, KEYS), method="published")
        assert math.floor(plan.relaxed_n) == row["printed_n"]
        assert plan.relaxed_duration == pytest.approx(row["published_relaxed_duration"], rel=1e-8)
        assert "divisor that is an error" in plan.note


def test_the_published_formula_needs_a_long_mission():
    plan = lifeplan.survival(theta=10, mission_time=5, n=9, duration=9, method="published")
    assert plan.status == "infeasible" and "method crlb" in plan.note


def test_a_budget_and_its_variance_lead_to_the_same_plan():
    keys = {"theta": 10, "mission_time": 8, "cost_time": 3, "cost_item": 7}
    bought = lifeplan.survival(**keys, budget=900)
    again = lifeplan.survival(**keys, variance=bought.actual_variance)
    assert (again.n, again.cost) == (bought.n, pytest.approx(900))
    assert bought.reliability == pytest.approx(math.exp(-0.8))


def test_a_bound_that_misses_says_by_how_much():
    keys = {"theta": 5000, "mission_time": 25000, "variance": 1e-4, "n": 45}
    assert "7.55 times" in lifeplan.survival(**keys).note
    assert lifeplan.survival(theta=1, mission_time=1, n=200, duration=1).note is None


def test_a_plan_by_the_bound_names_the_exact_one_and_a_table_says_so_once():
    keys = {"theta": 5000, "mission_time": 1000, "variance": 0.002, "duration": 2000}
    exact = lifeplan.survival(**keys, method="exact")
    assert f"That plan has {exact.n} items for 2000." in lifeplan.survival(**keys).note
    for table in (3, 4):
        shown = run(str(PLANS / f"yun-table-{table}.toml")).words
        assert shown.count("give method = exact") == 1 and f"printed Table {table} differs" in shown
    assert "(1 of 2)" not in run(str(PLANS / "pass-example-1.toml")).out
