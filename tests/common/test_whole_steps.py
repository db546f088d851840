"""Plans in whole steps, against a search of every size that shares no code with lifeplan."""

import itertools
import math

import numpy as np
import pytest
from scipy import stats

import lifeplan
from tests.helpers import PLANS, refused, run

ITEMS, STEPS = np.arange(1, 260)[:, None], np.arange(1, 400)
HEAT = {"shape": 2, "scale": 50000, "activation_energy": 0.7, "use_celsius": 40}


def cheapest(works, step, cost_time, cost_item):
    return np.where(works, cost_time * step * STEPS + cost_item * ITEMS, np.inf).min()


@pytest.mark.parametrize(
    ("step", "plan"), [("1 h", (40, 623, 31575)), ("24", (40, 624, 31600)), ("1 week", (38, 672, 32000))]
)  # fmt: skip
def test_the_pump_test_keeps_both_risks(step, plan):
    [row] = run(
        "accept --format json", PLANS / "pump-acceptance.toml", "--duration-step", step
    ).json
    assert (row["n"], row["duration"], row["cost"], row["reject_at"]) == (*plan, 15)


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(12))
def test_each_command_finds_the_cheapest_plan_in_steps(seed):
    generator = np.random.default_rng(seed)
    step = float(generator.choice([8, 24, 168, 500]))
    prices = {"cost_time": generator.uniform(2, 20), "cost_item": generator.uniform(50, 400)}
    keys, time = prices | {"duration_step": step}, step * STEPS
    good, bad = -np.expm1(-time / 2500), -np.expm1(-time / 1000)

    most = stats.binom.isf(0.1, ITEMS, good)
    plan = lifeplan.accept(theta0=2500, theta1=1000, alpha=0.1, beta=0.1, **keys)
    assert plan.cost == pytest.approx(cheapest(stats.binom.cdf(most, ITEMS, bad) <= 0.1, step, **prices))  # fmt: skip
    assert plan.duration % step == 0 and max(plan.exact_alpha, plan.exact_beta) <= 0.1

    plan = lifeplan.demonstrate(theta=2500, confidence=0.9, failures=2, **keys)
    assert plan.cost == pytest.approx(cheapest(stats.binom.cdf(2, ITEMS, good) <= 0.1, step, **prices))  # fmt: skip

    plan = lifeplan.optimize(theta=1000, cv=0.2, method="crlb", **keys)
    assert plan.cost == pytest.approx(cheapest(ITEMS * bad >= 25, step, **prices))

    assured = stats.binom.sf(18, ITEMS, bad)
    plan = lifeplan.optimize(theta=1000, factor=1.5, confidence=0.9, **keys)
    assert plan.cost == pytest.approx(cheapest(assured >= 0.8, step, **prices))

    budget = 1.1 * plan.cost
    is_affordable = prices["cost_time"] * time + prices["cost_item"] * ITEMS <= budget
    plan = lifeplan.optimize(theta=1000, factor=1.5, confidence=0.9, budget=budget, **keys)
    assert plan.actual_assurance == pytest.approx(assured[is_affordable].max())
    plan = lifeplan.optimize(theta=1000, method="crlb", budget=budget, **keys)
    assert plan.expected_failures == pytest.approx((ITEMS * bad)[is_affordable].max())


@pytest.mark.parametrize("step", [24, 168])
def test_an_inspection_interval_in_steps(step):
    keys = {"theta": 1000, "cv": 0.2, "cost_time": 4, "cost_item": 150, "cost_inspection": 90}
    delta, count = step * STEPS[:100] / 1000, np.arange(1, 60)[:, None]
    information = delta**2 / np.expm1(delta) * np.expm1(-count * delta) / np.expm1(-delta)
    costs = 150 * np.ceil(25 / information) + count * (90 + 4000 * delta)
    plan = lifeplan.grouped(**keys, duration_step=step)
    assert plan.interval % step == 0 and plan.cost == pytest.approx(costs.min())


def test_a_b_life_in_steps_is_the_cheapest_of_every_length():
    keys = {"shape": 2, "scale": 5000, "factor": 1.5, "cost_time": 4, "cost_item": 150}
    each = [lifeplan.percentile(**keys, duration=168 * weeks).cost for weeks in range(4, 50)]
    assert lifeplan.percentile(**keys, duration_step=168).cost == min(each)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("line", "name", "step"),
    [
        ("accept --mtbf0 2000 --mtbf1 1000 --alpha 10% --beta 10%", "total_time", 100),
        ("accept --mtbf0 2000 --mtbf1 1000 --alpha 10% --beta 10% --n 40 --statistic mean", "duration", 24),
        ("demonstrate --mtbf 500000 --confidence 90% --n 3 --replacement", "duration", 7),
        ("sequential --mtbf0 2000 --mtbf1 1000 --alpha 10% --beta 10% --n 7", "max_duration", 168),
        ("sequential --mtbf0 300 --mtbf1 100 --alpha 10% --beta 10% --max-time 1500", "max_time", 24),
        ("survival --mtbf 5000 --mission-time 1000 --variance 0.001 --n 50 --method exact", "duration", 24),
        ("equivalent --use-time 730 --q10 2 --use-celsius 23 --test-celsius 55", "test_time", 7),
        ("compare --mtbf 1000 --ratio 2 --alpha 5% --power 80%", "total_time", 1000),
        ("bayes --prior-failures 2 --prior-time 1000 --delta 10%", "duration", 24),
        ("percentile --shape 2 --scale 5000 --factor 2 --assurance 80% --n 30", "duration", 168),
    ],
)  # fmt: skip
def test_every_solved_time_is_in_steps_and_is_printed_as_it_is(line, name, step):
    line += f" --duration-step {step}"
    [row] = run(f"{line} --format json").json
    assert row[name] % step == 0 and "miss" not in (row["note"] or "").replace("mission", "")
    assert run(f"{line} --columns {name}").out.split()[-1] == f"{row[name]:.10g}"
    if "alpha" in line:
        assert row["actual_alpha"] <= row["alpha"]


def test_a_step_that_cannot_be_used_or_kept_is_said():
    line = "accept --mtbf0 2000 --mtbf1 1000 --alpha 10% --beta 10% --n 40"
    assert "duration_step is not used" in run(f"{line} --duration 623 --duration-step 24").words
    result = run(f"{line} --duration-step 100000")
    assert result.code == 1 and "give a smaller step" in result.words


def test_a_limit_on_the_duration_is_kept_in_steps():
    keys = {"theta": 5000, "confidence": 0.9, "cost_time": 1, "cost_item": 50, "duration_step": 168}
    plan = lifeplan.demonstrate(**keys, max_duration=500)
    assert (plan.duration, plan.n) == (336, math.ceil(5000 * math.log(10) / 336))
    assert lifeplan.demonstrate(**keys, max_duration=100).status == "infeasible"
    pumps = lifeplan.run(PLANS / "pump-acceptance.toml", max_n=None, duration_step=1e5, require=[])
    assert pumps[0].status == "infeasible"


def test_levels_in_steps_are_the_best_of_every_low_level_and_allocation():
    test = HEAT | {"duration": 2000}
    plan = lifeplan.accelerated(**test, test_celsius=125, n=30, design="optimum", level_step=10)
    errors = {
        (low, n): lifeplan.accelerated(**test, levels=[low, 125], items=[n, 30 - n]).log_std_error
        for low, n in itertools.product(range(70, 111, 10), range(10, 30))
    }
    assert (plan.low_level, plan.n_low) == min(errors, key=errors.get)
    shared = lifeplan.accelerated(**test, levels=["125 C", "194 F"], n=30)
    best = min(range(10, 30), key=lambda n: errors[90, n])
    assert shared.items == (30 - best, best)


def test_middle_levels_share_their_items_equally():
    plan = lifeplan.accelerated(**HEAT, duration=2000, levels=[80, 95, 110, 125], n=100)
    assert plan.items[1:3] == (10, 10) and sum(plan.items) == 100
    line = (
        "accelerated --shape 2 --scale 50000 --activation-energy 0.7 --use-celsius 40 "
        "--test-celsius 125"
    )
    assert "limit of 1,000" in refused(f"{line} --n 30 --duration 2000 --level-step 0.001")


def test_a_solved_temperature_is_rounded_up_to_its_step():
    plan = lifeplan.equivalent(use_time=730, test_time=60, q10=2, use_celsius=23, level_step=5)
    assert plan.test_celsius == 5 * math.ceil((23 + 10 * math.log2(730 / 60)) / 5)
    assert plan.actual_use_time == pytest.approx(60 * 2 ** ((plan.test_celsius - 23) / 10))
