import math
import pickle
from itertools import product

import numpy as np
import pytest
from scipy import optimize, stats

import lifeplan
from tests.helpers import picked, reference, run

MODES = {"mode_thetas": [450.61, 918.07], "n": 369}


def by_hand(gap, inspections, replaced):
    """Information and replacements per item, straight from the sums, for θ = 1."""
    replaced = min(replaced, inspections - 1)
    at_risk = [math.exp(-gap * max(0, j - replaced)) for j in range(inspections)]
    return sum(at_risk) * gap**2 / math.expm1(gap), replaced * -math.expm1(-gap)


@pytest.mark.slow
def test_table_4():
    for row in reference("yun_table4"):
        plan = lifeplan.grouped(**picked(row, "theta variance interval cost_time cost_item"))
        assert (plan.n, plan.inspections) == (row["n"], row["inspections"])
        assert plan.cost == pytest.approx(row["cost"], rel=1e-9)
        assert plan.actual_variance <= row["variance"]


def test_modes_take_the_whole_information_matrix():
    once = lifeplan.grouped(**MODES, times=[630])
    assert (once.mode_1_variance, once.mode_2_variance) == pytest.approx(
        (1200.04, 9015.81), abs=0.005
    )
    mixed = lifeplan.grouped(**MODES, times=[100, 300, 630], replace_until=1)
    found = (mixed.actual_variance, mixed.mode_1_variance, mixed.mode_2_variance)
    assert found == pytest.approx((234.3298, 764.4565, 6360.0314), abs=5e-5)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("replaced", "gap", "inspecting"), list(product([0, 3, 999], [0.1, 0.7], [0, 4]))
)
def test_a_given_interval_against_brute_force(replaced, gap, inspecting):
    def cost(n, count):
        return (
            40 * gap * count + 2 * n * (1 + by_hand(gap, count, replaced)[1]) + inspecting * count
        )

    keys = {"theta": 1, "interval": gap, "replace_until": replaced, "cost_inspection": inspecting}
    keys |= {"cost_time": 40, "cost_item": 2}
    plans = [
        (n, count, n * by_hand(gap, count, replaced)[0])
        for n in range(1, 200)
        for count in range(1, 35)
    ]
    cheapest = min(cost(n, count) for n, count, information in plans if information >= 40)
    assert lifeplan.grouped(**keys, variance=1 / 40).cost == pytest.approx(cheapest, rel=1e-12)
    most = max(information for n, count, information in plans if cost(n, count) <= 200)
    assert lifeplan.grouped(**keys, budget=200).actual_variance == pytest.approx(
        1 / most, rel=1e-12
    )


@pytest.mark.slow
@pytest.mark.parametrize("replaced", [0, 2, 99])
@pytest.mark.parametrize("limits", [{}, {"max_n": 28}, {"max_duration": 0.6}])
def test_a_free_interval_against_brute_force(replaced, limits):
    costs, informations = [], []
    for count in range(1, 14):
        widest = min(1.6, limits.get("max_duration", 99) / count)
        top = optimize.minimize_scalar(
            lambda g, c=count: -by_hand(g, c, replaced)[0],
            bounds=(1e-3, widest),
            options={"xatol": 1e-10},
        ).x
        for n in range(1, limits.get("max_n", 90) + 1):

            def cost(gap, n=n, count=count):
                return 30 * gap * count + 2 * n * (1 + by_hand(gap, count, replaced)[1]) + count

            def information(gap, n=n, count=count):
                return n * by_hand(gap, count, replaced)[0]

            if information(top) > 25:
                costs.append(cost(optimize.brentq(lambda g: information(g) - 25, 1e-9, top)))
            if cost(1e-9) < 120:
                gap = (
                    top if cost(top) <= 120 else optimize.brentq(lambda g: cost(g) - 120, 1e-9, top)
                )
                informations.append(information(gap))
    keys = {
        "theta": 1,
        "replace_until": replaced,
        "cost_time": 30,
        "cost_item": 2,
        "cost_inspection": 1,
        **limits,
    }
    assert lifeplan.grouped(**keys, variance=1 / 25).cost == pytest.approx(min(costs), rel=1e-7)
    assert lifeplan.grouped(**keys, budget=120).actual_variance == pytest.approx(
        1 / max(informations), rel=1e-7
    )


def test_ever_closer_inspections_give_the_continuous_plan():
    keys = {"theta": 10, "variance": 1, "cost_time": 5, "cost_item": 5}
    time_at_risk = lifeplan.optimize(**keys, method="crlb")
    plans = [lifeplan.grouped(**keys, interval=gap) for gap in (5, 0.5, 0.001)]
    assert plans[0].efficiency < plans[1].efficiency < plans[2].efficiency == pytest.approx(1)
    assert (plans[2].n, plans[2].cost) == (
        time_at_risk.n,
        pytest.approx(time_at_risk.cost, abs=0.005),
    )


@pytest.mark.parametrize("n", [3, 60, 2000])
@pytest.mark.parametrize("confidence", [0.5, 0.95, 0.999999])
def test_spares_against_convolution(n, confidence):
    times = [0.1, 0.3, 1.0, 1.7, 2.0]
    chances = np.array([1.0])
    for gap in np.diff(times[:4], prepend=0):
        chances = np.convolve(chances, stats.binom.pmf(np.arange(n + 1), n, -math.expm1(-gap)))
    enough = np.cumsum(chances)
    plan = lifeplan.grouped(
        theta=1, n=n, times=times, replace_until="all", spares_confidence=confidence
    )
    assert plan.spares == np.argmax(enough >= confidence)
    assert plan.actual_spares_confidence == pytest.approx(enough[plan.spares], abs=1e-11)
    assert plan.expected_replacements == pytest.approx(chances @ np.arange(len(chances)))


def test_any_one_of_n_interval_and_inspections_is_solved():
    keys = {"theta": 10, "variance": 2}
    n = lifeplan.grouped(**keys, interval=2, inspections=6).n
    assert lifeplan.grouped(**keys, interval=2, n=n).inspections == 6
    assert 1.9 < lifeplan.grouped(**keys, inspections=6, n=n).interval <= 2
    assert lifeplan.grouped(theta=10, interval=2, duration=12, n=n - 1).actual_variance > 2


def test_too_few_items_says_how_many_would_do():
    plan = lifeplan.grouped(theta=10, variance=1, interval=1, n=50)
    assert plan.status == "infeasible" and "101 can" in plan.note


def test_mode_columns_keep_their_place_in_a_mixed_sweep(write):
    plan = write(
        "p.toml", "[grouped]\nn = 99\ntimes = [5]\ncases = [{theta = 4}, {mode_thetas = [8, 8]}]"
    )
    rows = run("grouped --format csv", plan).rows
    first = list(rows[0]).index("actual_spares_confidence") + 1
    assert list(rows[0])[first : first + 4] == [
        "mode_1_variance",
        "mode_2_variance",
        "method",
        "exact_variance",
    ]
    assert rows[0]["mode_1_variance"] == "" != rows[1]["mode_1_variance"]
    assert rows[0]["actual_variance"] == rows[1]["actual_variance"]


def test_a_table_for_a_plan_that_ends_before_the_replacements_do():
    line = (
        "grouped --theta 1 --cv 0.5 --cost-time 1 --cost-item 1 --cost-inspection 9 --replace-until"
    )
    assert (
        run(line, 50).words.replace("replace_until=50", "replace_until=all")
        == run(line, "all").words
    )


def test_a_result_with_modes_can_be_sent_between_processes():
    plan = lifeplan.grouped(mode_thetas=[400, 900], n=369, times=[100, 300])
    assert pickle.loads(pickle.dumps(plan)) == plan
