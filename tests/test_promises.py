"""What is printed is so: the plan in the table, the plan offered as nearest, and each sentence."""

import random
import re
from xml.etree import ElementTree

import numpy as np
import pytest
from scipy import stats

import lifeplan
from lifeplan import limits
from lifeplan.commands import CALCULATORS, load
from lifeplan.study.settings import flag
from tests.helpers import ROOT, refused, run

RISKS = "--theta0 2000 --theta1 1000 --alpha .1 --beta .1"
COSTS = "cost_time cost_item"
LAW = "stress_exponent use_stress test_stress"
# For each command: the questions to ask, and the columns that lay its plan down.
ASKED = {
    "optimize": ([f"theta cv {COSTS}", f"theta budget {COSTS}", "theta cv n"], "n duration"),
    "survival": ([f"theta mission_time variance {COSTS} method", f"theta mission_time budget {COSTS}"], "n duration"),
    "grouped": ([f"theta cv {COSTS} cost_inspection method", f"theta budget {COSTS} interval method"], "n interval inspections"),
    "replacement": ([f"failures scale_exponent theta {COSTS}"], ""),
    "percentile": ([f"shape theta factor {COSTS}", f"shape theta budget {COSTS}", "shape theta factor n"], "n duration"),
    "accelerated": ([f"shape theta factor {COSTS} {LAW}", f"shape theta factor duration {LAW}"], "n duration"),
    "compare": (["theta ratio alpha power", "theta total_time alpha power"], "total_time ratio"),
    "bayes": (["prior_mean prior_sd failures total_time"], ""),
    "estimate": (["failures total_time mission_time"], ""),
    "sequential": (["theta1 ratio alpha beta n", "reliability0 reliability1 alpha beta"], ""),
    "accept": (
        ["theta1 ratio alpha beta", f"theta1 ratio alpha beta {COSTS} statistic usage_factor", "theta1 ratio alpha beta n statistic replacement", "theta1 ratio alpha beta n shape", "theta0 alpha beta n duration statistic", "reliability0 alpha beta n", "theta1 ratio alpha beta termination n"],
        "theta1 reliability1 n duration total_time reject_at critical_mean",
    ),
    "demonstrate": (
        ["theta confidence failures true_theta", f"theta confidence failures {COSTS} shape true_theta", "confidence failures n duration", "confidence failures n duration mission_time", "theta confidence total_time duration replacement true_theta", "reliability confidence failures n duration shape", "fit confidence failures n usage_factor"],
        "theta reliability mission_time failures n duration total_time",
    ),
}  # fmt: skip
RANGES = {
    "theta": (800, 2000), "theta0": (800, 2000), "theta1": (800, 2000), "true_theta": (3e3, 6e3), "fit": (1e4, 1e5),
    "cv": (0.12, 0.3), "variance": (5e-4, 2e-3), "budget": (2e4, 6e4), "cost_time": (1, 30), "cost_item": (50, 400),
    "cost_inspection": (50, 300), "mission_time": (200, 2000), "interval": (50, 400), "duration": (300, 900),
    "total_time": (2e4, 4e4), "scale_exponent": (0.1, 0.9), "prior_mean": (900, 2000), "prior_sd": (300, 900),
    "ratio": (1.7, 3), "alpha": (0.03, 0.2), "beta": (0.03, 0.2), "confidence": (0.6, 0.97), "shape": (0.7, 3),
    "usage_factor": (1, 9), "reliability": (0.8, 0.99), "reliability0": (0.9, 0.96), "reliability1": (0.6, 0.8),
    "factor": (1.5, 2), "power": (0.7, 0.95), "stress_exponent": (2, 3), "use_stress": (1, 2), "test_stress": (4, 6),
    "n": (80, 200), "failures": (1, 6),
}  # fmt: skip
WORDS = {"method": ["exact", "crlb"], "statistic": ["count", "mean"], "termination": ["failures"]}
TARGETS = [
    *[("actual_alpha", "alpha"), ("actual_beta", "beta"), ("actual_variance", "variance")],
    *[("cost", "budget"), ("confidence", "actual_confidence"), ("actual_factor", "factor")],
    ("power", "actual_power"),
]


def flags(keys):
    return [
        flag(name) if value == "true" else f"{flag(name)}={value}" for name, value in keys.items()
    ]


def shown(command, keys):
    result = run(f"{command} --format markdown", *flags(keys))
    assert result.code == 0, result.err
    names, _, values = (
        [cell.strip() for cell in line.split("|")[1:-1]] for line in result.out.splitlines()[:3]
    )
    return dict(zip(names, values, strict=True))


def value_for(name, draw):
    if name not in RANGES:
        return draw.choice(WORDS.get(name, ["true"]))
    low, high = RANGES[name]
    return (
        draw.randint(low, high) if name in ("n", "failures") else f"{draw.uniform(low, high):.4g}"
    )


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


@pytest.mark.parametrize("seed", range(8))
def test_a_plan_offered_as_the_nearest_works(seed):
    draw = random.Random(seed)
    risks = "--theta1 1000 " + " ".join(
        flags({k: value_for(k, draw) for k in ("ratio", "alpha", "beta")})
    )
    for limit in (
        "--n 4",
        "--n 12",
        "--duration 50 --max-n 9",
        "--n 9 --duration 90 --statistic mean",
    ):
        note = run(f"accept {risks} {limit} --format json").json[0]["note"] or ""
        for mean, n, time, r in re.findall(
            r"(mean, with )?n = (\d+) for ([\d.]*\d)(?: with reject_at = (\d+))?", note
        ):
            rule = f"--reject-at {r}" if r and not mean else "--statistic mean"
            [row] = run(f"accept {risks} --n {n} --duration {time} {rule} --format json").json
            assert (row["status"], row["note"]) == ("ok", None)
    for question, offered, key in (
        (f"sequential {risks} --max-time 1500", r"max_time = ([\d.]*\d)", "--max-time"),
        (f"demonstrate --theta {draw.randint(900, 2000)} --confidence 0.9 --n 3 --max-duration 9", r"for ([\d.]*\d)", "--max-duration"),
        (f"optimize --theta 9 --cv {value_for('cv', draw)} --duration 4 --max-n 5", r"at least ([\d,]+) items", "--max-n"),
        (f"grouped --theta 9 --cv {value_for('cv', draw)} --interval 2 --method exact --n 5", r"way. (\d+) can", "--n"),
    ):  # fmt: skip
        value = re.search(offered, run(question).words)[1].replace(",", "")
        assert run(question.rpartition(" --")[0], key, value).code == 0


def test_the_nearest_sequential_test_is_near():
    words = run("sequential --theta0 3000 --theta1 1000 --alpha .2 --beta .2 --max-time 4000").words
    assert 4000 < float(re.search(r"has max_time = (\d+)", words)[1]) <= 4108


def test_the_test_by_the_mean_is_offered():
    assert (
        "The test by the mean does: statistic = mean, with n = 16"
        in run(f"accept {RISKS} --n 16").words
    )
    assert "13% cheaper" in run(f"accept {RISKS} --cost-time 1 --cost-item 400").words


def test_a_total_time_on_a_rig_ends_when_it_is_reached():
    line = (
        "demonstrate --theta 1000 --confidence 90% --total-time 5000 --duration 3000 --replacement"
    )
    [row] = run(f"{line} --true-theta 3000 --format json").json
    assert (row["n"], row["duration"]) == (2, 2500)
    assert row["p_pass"] == pytest.approx(stats.poisson.cdf(1, 5000 / 3000))


@pytest.mark.parametrize("thetas", ["--theta0 2000 --theta1 1000", "--theta0 1000 --theta1 2000"])
def test_a_critical_mean_rejects_just_the_counts_that_do(thetas):
    keys = dict(
        re.findall(r"--(\w+) (\S+)", f"{thetas} --alpha .1 --beta .1 --statistic mean --n 10")
    )
    for row in (
        shown("accept", keys | {"replacement": "true"}),
        run("accept --replacement --format csv", *flags(keys)).rows[0],
    ):
        time, critical, r = (
            float(row["total_time"]),
            float(row["critical_mean"]),
            int(row["reject_at"]),
        )
        if row["alternative"] == "less":
            assert time / r <= critical < time / (r - 1)
        else:
            assert time / (r + 1) <= critical < time / r


@pytest.mark.parametrize(
    ("line", "false"),
    [
        ("demonstrate --theta 1 --failures 0 --total-time 500", "100%"),
        ("accept --theta0 2 --theta1 1 --alpha .01 --n 2 --duration 3", "3 or more"),
        ("accept --theta0 20 --theta1 1 --alpha .1 --n 3 --duration 1 --statistic mean --alternative two-sided", "above inf"),
    ],
)  # fmt: skip
def test_no_sentence_says_the_impossible(line, false):
    result = run(line)
    assert result.code == 0 and false not in result.words


@pytest.mark.parametrize(
    ("standard", "expected"),
    [
        ("III-D", [(1.9109, np.inf), (1.4311, 41.761), (1.2633, 10.557), (1.1783, 6.2057)]),
        ("IV-D", [(1.2160, np.inf), (0.9880, 26.575), (0.9181, 7.3975), (0.8869, 4.6985)]),
    ],
)
def test_limits_after_a_sequential_test(standard, expected):
    for failures, pair in enumerate(expected):
        row = lifeplan.sequential(
            standard=standard, theta1=1, failure_times=[2.5] * failures, total_time=30
        )
        assert (row.theta_lower, row.theta_upper) == pytest.approx(pair, rel=6e-5)


def test_limits_after_a_rejection_by_simulation():
    keys = {"standard": "V-D", "theta1": 1}
    row, table = (
        lifeplan.sequential(**keys, failure_times=[1, 1.5, 2]),
        lifeplan.sequential_boundaries(**keys),
    )
    assert (row.decision, row.decided_at) == ("reject", 2)
    waits = np.random.default_rng(1).standard_exponential((200_000, 4)).cumsum(axis=1)
    for theta, chance in ((row.theta_lower, 0.9), (row.theta_upper, 0.1)):
        rejected = (theta * waits[:, 1] < table[2].reject_time) | (theta * waits[:, 2] <= 2)
        assert rejected.mean() == pytest.approx(chance, abs=0.003)


def test_one_inspection_has_exact_limits_and_others_own_up():
    [row] = lifeplan.estimate(data={"inspection": [500], "failures": [3]}, n=50, confidence=0.9)
    assert (row.theta_lower, row.theta_upper) == pytest.approx((3125.44, 29957.4), rel=2e-6)
    [other] = lifeplan.estimate(data={"inspection": [250, 500], "failures": [2, 1]}, n=50)
    assert "approximate" in other.note and "approximate" not in row.note


@pytest.mark.parametrize("survivors", [0, 15])
def test_false_alarms_at_five_failures(survivors):
    from lifeplan.core.inference.life_data import Sample
    from lifeplan.core.inference.weibull_check import check_constant_rate

    lives = np.sort(np.random.default_rng(0).standard_exponential((3000, 5 + survivors)))
    counts, modes = np.array([1.0] * 5 + [survivors]), np.zeros(6, int)
    samples = (
        Sample(x[[0, 1, 2, 3, 4, 4]], np.append(x[:5], np.inf), counts, modes) for x in lives
    )
    assert 0.04 < np.mean([check_constant_rate(sample).p_value < 0.05 for sample in samples]) < 0.06


def test_a_search_that_runs_on_is_refused(monkeypatch):
    monkeypatch.setattr(limits, "SEARCH_SECONDS", -1)
    assert "The search is past the limit" in refused(f"accept {RISKS} --cost-time 1 --cost-item 4")


def test_evidence_must_fit_the_test_and_a_total_time_can_end_it():
    assert "at most 1000" in refused("bayes --n 10 --duration 100 --failures 2 --total-time 50000")
    assert "ended early" in lifeplan.bayes(n=10, duration=100, failures=2, total_time=500).note
    for replacement, failures in ((True, 2), (False, 3)):
        row = lifeplan.bayes(
            n=10, failure_times=[10, 20, 33, 90], total_time=300, replacement=replacement
        )
        assert (row.failures, row.total_time) == (failures, pytest.approx(300))


def test_a_heavy_tail_is_not_taken_for_a_broken_promise():
    plan = "[optimize]\ntheta = 1000\ncv = 0.4\ncost_time = 30\ncost_item = 100"
    assert all(row["agrees"] for row in run("simulate - --seed 8 --format json", stdin=plan).json)


def test_ci_sees_each_plan_as_a_class_and_the_hook_always_runs(write, monkeypatch, tmp_path):
    write("plans/pump.v2.toml", "[demonstrate]\ntheta = 1\nconfidence = 0.9")
    monkeypatch.chdir(tmp_path)
    case = ElementTree.fromstring(run("check . --junit -").out).find(".//testcase")
    assert case.get("classname") == "plans.pump_v2"
    assert "always_run: true" in (ROOT / ".pre-commit-hooks.yaml").read_text()


def test_an_inline_table_may_run_over_lines():
    assert (
        run("check -", stdin="[demonstrate]\ncases = [{\n theta = 1,\n confidence = 0.9,\n}]").code
        == 0
    )
