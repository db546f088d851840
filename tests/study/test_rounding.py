"""The plan as it is printed, given back to lifeplan, gives the figures printed beside it."""

import random

import pytest

from lifeplan.commands import CALCULATORS, load
from tests.everyday import flags, shown, value_for
from tests.helpers import run

COSTS = "cost_time cost_item"


LAW = "stress_exponent use_stress test_stress"


# For each command: the questions to ask, and the columns that lay its plan down.
ASKED = {
    "optimize": ([f"theta cv {COSTS}", f"theta budget {COSTS}", "theta cv n"], "n duration"),
    "survival": (
        [f"theta mission_time variance {COSTS} method", f"theta mission_time budget {COSTS}"],
        "n duration",
    ),
    "grouped": (
        [f"theta cv {COSTS} cost_inspection method", f"theta budget {COSTS} interval method"],
        "n interval inspections",
    ),
    "replacement": ([f"failures scale_exponent theta {COSTS}"], ""),
    "percentile": (
        [f"shape theta factor {COSTS}", f"shape theta budget {COSTS}", "shape theta factor n"],
        "n duration",
    ),
    "accelerated": (
        [f"shape theta factor {COSTS} {LAW}", f"shape theta factor duration {LAW}"],
        "n duration",
    ),
    "compare": (["theta ratio alpha power", "theta total_time alpha power"], "total_time ratio"),
    "tolerance": (["reliability confidence n"], ""),
    "equivalent": ([f"use_time {LAW}", f"test_time {LAW}"], ""),
    "forecast": (["theta n duration", "theta shape n failures"], ""),
    "bayes": (["prior_mean prior_sd failures total_time"], ""),
    "estimate": (["failures total_time mission_time"], ""),
    "sequential": (["theta1 ratio alpha beta n", "reliability0 reliability1 alpha beta"], ""),
    "accept": (
        [
            "theta1 ratio alpha beta",
            f"theta1 ratio alpha beta {COSTS} statistic usage_factor",
            "theta1 ratio alpha beta n statistic replacement",
            "theta1 ratio alpha beta n shape",
            "theta0 alpha beta n duration statistic",
            "reliability0 alpha beta n",
            "theta1 ratio alpha beta termination n",
        ],
        "theta1 reliability1 n duration total_time reject_at critical_mean",
    ),
    "demonstrate": (
        [
            "theta confidence failures true_theta",
            f"theta confidence failures {COSTS} shape true_theta",
            "confidence failures n duration",
            "confidence failures n duration mission_time",
            "theta confidence total_time duration replacement true_theta",
            "reliability confidence failures n duration shape",
            "fit confidence failures n usage_factor",
        ],
        "theta reliability mission_time failures n duration total_time",
    ),
}


TARGETS = [
    *[("actual_alpha", "alpha"), ("actual_beta", "beta"), ("actual_variance", "variance")],
    *[("cost", "budget"), ("confidence", "actual_confidence"), ("actual_factor", "factor")],
    ("power", "actual_power"),
]


def fed_back(command, keys, table):
    """The question, with all that the table says of the plan."""
    plan = {name: table[name] for name in ASKED[command][1].split() if name in table}
    if "n_low" in table:
        places = ("low", "middle", "high")
        plan["levels"] = " ".join(table[f"{place}_level"] for place in places)
        plan["items"] = " ".join(table[f"n_{place}"] for place in places)
    unneeded = {
        "theta1": "ratio" in keys,
        "theta": "reliability" in plan or "fit" in keys,
        "total_time": "duration" in plan or "termination" in keys,
        "duration": "termination" in keys,
        "critical_mean": "reject_at" in plan and "termination" not in keys,
    }
    again = keys | {name: value for name, value in plan.items() if not unneeded.get(name)}
    if "total_time" in keys and "n" in plan:
        del again["duration"]  # it is the total time that ends such a test
    return again


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize(
    ("command", "question"), [(c, q) for c in CALCULATORS for q in ASKED[c][0]]
)
def test_the_plan_as_shown_gives_the_figures_shown(command, question, seed):
    draw = random.Random(f"{question}{seed}")
    keys = {name: value_for(name, draw) for name in question.split()}
    table = shown(command, keys)
    again = fed_back(command, keys, table)
    evaluated = shown(command, again)
    results = [
        name for name, entry in load(command).columns.items() if not entry.kind or name == "p_pass"
    ]
    for name in set(results) & set(table) - {"note"}:
        assert evaluated[name] == table[name], name
    row = run(f"{command} --format json", *flags(again)).json[0]
    if row.get("cv"):
        assert row["actual_variance"] <= (row["cv"] * row["theta"]) ** 2
    for reached, target in TARGETS:
        if row.get(reached) is not None and row.get(target) is not None:
            assert row[reached] <= row[target] * (1 + 1e-12), reached
