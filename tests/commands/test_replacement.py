import pytest

import lifeplan
from tests.helpers import PLANS, picked, reference, run


def test_taga_tables():
    for row in reference("taga_tables"):
        plan = lifeplan.replacement(**picked(row, "failures scale_exponent cost_ratio"))
        for name in ("n_without", "n_with", "cost_without", "cost_with"):
            assert getattr(plan, name) == pytest.approx(row[name], rel=1e-8), row


@pytest.mark.parametrize(("failures", "ratio"), [(2, 0.01), (6, 0.1), (20, 0.002), (9, 100)])
def test_the_cheaper_way_changes_at_the_break_even_exponent(failures, ratio):
    def at(exponent):
        return lifeplan.replacement(failures=failures, scale_exponent=exponent, cost_ratio=ratio)

    even = at(0.5).break_even_exponent
    assert [at(a).cheaper for a in (0, even - 1e-4, even + 1e-4)] == ["without", "without", "with"]


def test_one_failure_is_a_tie():
    plan = lifeplan.replacement(failures=1, scale_exponent="2/3", cost_ratio=0.01)
    assert (plan.cheaper, plan.break_even_exponent) == ("tie", None)


def test_money_is_the_unit_cost_scaled():
    unit = lifeplan.replacement(failures=8, scale_exponent=0.5, cost_ratio=0.01)
    money = lifeplan.replacement(
        failures=8, scale_exponent=0.5, theta=500, cost_time=4, cost_item=20
    )
    assert money.cost_with == pytest.approx(2000 * unit.cost_with)
    assert money.duration_with == pytest.approx(500 * 8 / money.n_with)


def test_tables_are_laid_out_as_printed():
    result = run("replacement", PLANS / "taga-tables.toml")
    assert "2 without 64 0.3800 35 0.5180 23 0.6565" in result.words
    assert result.out.count("scale_exponent=") == 4


@pytest.mark.parametrize(
    ("max_n", "max_duration"), [(12, None), (None, 300), (8, 9000), (40, 1350)]
)
def test_the_best_sizes_within_the_limits_are_those_of_a_full_search(max_n, max_duration):
    keys = {"failures": 10, "scale_exponent": 0.3, "theta": 5000, "cost_time": 4, "cost_item": 150}
    plan = lifeplan.replacement(**keys, max_n=max_n, max_duration=max_duration)
    for way, fewest in (("with", 1), ("without", 10)):
        costs = {}
        for n in range(fewest, (max_n or 400) + 1):
            wait = 5000 * sum(1 / (n if way == "with" else n - done) for done in range(10))
            if wait <= (max_duration or 1e9):
                costs[n] = 4 * n**0.3 * wait + 150 * (n + 9 * (way == "with"))
        assert getattr(plan, f"n_{way}") == min(costs, key=costs.get, default=None)
    assert "Start" in str(plan)
    assert lifeplan.replacement(**keys, max_n=5, max_duration=100).status == "infeasible"
