"""With no limits set, a plan that solves without a step solves with one, and costs no less."""

import random

import pytest

import lifeplan
from lifeplan.commands import CALCULATORS, load
from tests.helpers import run

# Two searches are not exhaustive, and the manual says how close they come.
MARGINS = {"grouped": 0.02, "accelerated": 0.02}


def question(name, draw):
    def spread(low, high):
        return float(f"{low * (high / low) ** draw.random():.3g}")

    costs = {"cost_time": spread(0.3, 40), "cost_item": spread(30, 3000)}
    theta, risk = spread(500, 9000), spread(0.05, 0.2)
    law = {"activation_energy": 0.7, "use_celsius": 50, "test_celsius": spread(90, 130)}
    guess = {"shape": spread(1, 3), "scale": theta, "factor": spread(1.4, 2.2), **costs}
    two_risks = {"theta1": theta, "ratio": spread(1.8, 3), "alpha": risk, "beta": 0.1}
    replacing = {"replacement": draw.random() < 0.3}
    return {
        "demonstrate": {"theta": theta, "confidence": 0.9, "failures": draw.randrange(6)}
        | costs
        | replacing,
        "accept": two_risks | costs | replacing,
        "sequential": two_risks | {"n": draw.randint(1, 12)},
        "optimize": {"theta": theta, **costs} | draw.choice([{"cv": 0.25}, {"factor": 2}]),
        "survival": {"theta": theta, "mission_time": theta / 3, "variance": 0.004, **costs},
        "grouped": {
            "theta": theta,
            "cv": spread(0.15, 0.3),
            "cost_inspection": spread(20, 200),
            **costs,
        }
        | {"method": draw.choice(["exact", "crlb"]), "replace_until": draw.choice([0, 3])},
        "percentile": guess,
        "accelerated": guess
        | law
        | {"factor": spread(1.4, 4), "design": draw.choice(["optimum", "compromise"])},
        "compare": {"theta": theta, "ratio": spread(1.8, 3), "alpha": risk, "power": 0.8},
        "bayes": {"prior_failures": 3, "prior_time": theta, "delta": risk},
        "equivalent": law | {"use_time": 50 * theta},
        "forecast": {"theta": theta, "n": 20, "failures": draw.randint(1, 9)},
    }[name]


def size(plan):
    names = ("cost", "duration", "total_time", "test_time")
    return next((value for name in names if (value := getattr(plan, name, None))), 0)


def saving(name, seed):
    """The share by which a step makes a random plan cheaper, which should not be above 0."""
    draw = random.Random(f"{name}{seed}")
    keys, solve = question(name, draw), getattr(lifeplan, name)
    free = solve(**keys)
    stepped = solve(**keys, duration_step=draw.choice([8, 24, 168]))
    assert (free.status, stepped.status) == ("ok", "ok"), keys
    return 1 - size(stepped) / size(free) if size(free) else 0


@pytest.mark.slow
@pytest.mark.parametrize("name", [n for n in CALCULATORS if "duration_step" in load(n).keys])
def test_a_step_breaks_no_plan_and_makes_none_cheaper(name):
    seeds = range(5 if name in MARGINS else 25)
    assert max(saving(name, seed) for seed in seeds) <= MARGINS.get(name, 1e-9)


def test_a_size_too_small_for_the_failures_is_passed_over():
    keys = {"theta": 5000, "confidence": 0.9, "failures": 4, "cost_time": 1, "cost_item": 900}
    plan = lifeplan.demonstrate(**keys, duration_step=168)
    sizes = {"theta": 5000, "confidence": 0.9, "failures": 4, "duration_step": 168}
    costs = [900 * n + lifeplan.demonstrate(**sizes, n=n).duration for n in range(5, 40)]
    assert plan.cost == min(costs)


@pytest.mark.slow
def test_a_fine_step_for_an_exact_inspection_plan_and_a_vast_one_for_a_sequential_test():
    plan = lifeplan.grouped(
        theta=1000, cv=0.2, method="exact", cost_time=4, cost_item=150, cost_inspection=0.5,
        replace_until=3, duration_step=8,
    )  # fmt: skip
    assert (plan.n, plan.interval) == (42, 16)
    vast = run("sequential --theta1 1000 --ratio 2 --alpha 0.1 --beta 0.1 --duration-step 1e12")
    assert vast.code == 1 and "far longer" in vast.words
