import math
import random
import re
from itertools import product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import optimize, stats

import lifeplan
from tests.everyday import flags, shown, value_for
from tests.helpers import PLANS, picked, reference, refused, run

RISKS = {"theta0": 2, "theta1": 1, "alpha": 0.1, "beta": 0.1}


def law(n, duration, theta, replacement):
    if replacement:
        return stats.poisson(n * duration / theta)
    return stats.binom(n, -np.expm1(-duration / theta))


def best_beta(n, duration, theta0, theta1, alpha, replacement, two_sided=False):
    """By brute force, for arrays of n or of duration."""
    counts = np.arange(400)[:, None]
    null, other = (law(n, duration, theta, replacement) for theta in (theta0, theta1))
    tail = alpha / 2 if two_sided else alpha
    many = (null.sf(counts - 1) <= tail) & (two_sided or theta1 < theta0)
    few = (null.cdf(counts) <= tail) & (two_sided or theta1 > theta0)
    return (other.pmf(counts) * ~(many | few)).sum(axis=0)


def test_pass_example_1():
    for row in reference("pass_example1"):
        keys = picked(row, "theta0 theta1 alpha n duration") | {"statistic": "mean"}
        exact, as_pass = lifeplan.accept(**keys), lifeplan.accept(**keys, method="pass")
        assert (exact.critical_mean, exact.power) == pytest.approx(
            (row["critical_mean"], row["power"]), abs=1e-9
        )
        assert round(as_pass.power, 5) == row["printed_power"]
        assert (as_pass.note is not None) == (row["n"] >= 30)
        if (row["n"], row["alpha"]) == (30, 0.01):
            assert round(as_pass.exact_alpha, 4) == 0.0117


def test_pass_example_2():
    plan = PLANS / "pass-example-2.toml"
    table = run("accept", plan).words
    for line in ("0.95841 21/115", "0.95956 14/77", "0.96221 11/60", "Reject H0 if", "Power r0/N"):
        assert line in table
    assert [row["n"] for row in run("accept --method exact --format json", plan).json] == [
        116,
        77,
        61,
    ]


def test_handbook_plans():
    for row in reference("handbook_fixed"):
        plan = lifeplan.accept(standard=row["standard"].lower(), theta1=100)
        assert (plan.theta0, plan.reject_at) == (100 * row["ratio"], row["reject_at"])
        assert plan.total_time == pytest.approx(100 * row["total_time"])
        assert (plan.actual_alpha, plan.actual_beta) == pytest.approx(
            (row["actual_alpha"], row["actual_beta"]), abs=1e-8
        )
        assert ("The true" in plan.note) == (
            row["actual_alpha"] > row["alpha"] or row["actual_beta"] > row["beta"]
        )


def test_a_handbook_plan_on_a_rig():
    plan = lifeplan.accept(standard="XII-D", theta1=100, n=8)
    assert (plan.duration, plan.replacement) == (235, True)


@pytest.mark.parametrize(
    ("theta1", "replacement", "two_sided", "duration", "risks"),
    list(
        product(
            [0.4, 0.6, 2.2], [False, True], [False, True], [0.15, 1.3], [(0.05, 0.1), (0.4, 0.5)]
        )
    ),
)
def test_the_smallest_n_is_the_true_smallest(theta1, replacement, two_sided, duration, risks):
    alpha, beta = risks
    sizes = np.arange(1, 260)
    betas = best_beta(sizes, duration, 1, theta1, alpha, replacement, two_sided)
    plan = lifeplan.accept(
        theta0=1,
        theta1=theta1,
        alpha=alpha,
        beta=beta,
        duration=duration,
        replacement=replacement,
        alternative="two-sided" if two_sided else None,
    )
    assert plan.n == sizes[betas <= beta][0]
    assert plan.actual_beta == pytest.approx(betas[plan.n - 1], rel=1e-9)


@pytest.mark.parametrize(
    ("theta1", "replacement", "two_sided", "risks"),
    list(product([0.45, 2.2], [False, True], [False, True], [(0.05, 0.1), (0.4, 0.5)])),
)
def test_the_shortest_duration_is_the_true_shortest(theta1, replacement, two_sided, risks):
    alpha, beta = risks
    plan = lifeplan.accept(
        theta0=1,
        theta1=theta1,
        alpha=alpha,
        beta=beta,
        n=40,
        replacement=replacement,
        alternative="two-sided" if two_sided else None,
    )
    durations = np.append(np.linspace(0.01, 1 - 1e-8, 700), 1) * plan.duration
    betas = best_beta(40, durations, 1, theta1, alpha, replacement, two_sided)
    assert betas[-1] <= beta < betas[:-1].min()


@pytest.mark.parametrize("limits", [{}, {"max_n": 24}, {"max_duration": 0.3}])
@pytest.mark.parametrize("cost_time", [2, 60])
@pytest.mark.parametrize("replacement", [False, True])
def test_the_cheapest_plan_against_brute_force(replacement, cost_time, limits):
    n, r = np.meshgrid(np.arange(1, limits.get("max_n", 150) + 1), np.arange(1, 60))
    with np.errstate(all="ignore"):
        duration = (
            stats.gamma.isf(0.1, r) / n
            if replacement
            else -np.log(stats.beta.ppf(0.1, n - r + 1, r))
        )
        works = (law(n, duration, 2, replacement).sf(r - 1) <= 0.1) & (
            duration <= limits.get("max_duration", 99)
        )
    costs = cost_time * duration + n + replacement * n * duration / 2
    plan = lifeplan.accept(
        **RISKS, **limits, replacement=replacement, cost_time=cost_time, cost_item=1
    )
    assert plan.cost == pytest.approx(costs[works].min(), rel=1e-9)


@pytest.mark.slow
@pytest.mark.parametrize(("theta1", "alternative"), [(0.4, None), (2.5, None), (0.4, "two-sided")])
def test_the_test_by_the_mean_against_brute_force(theta1, alternative):
    keys = {
        "theta0": 1,
        "theta1": theta1,
        "alpha": 0.1,
        "statistic": "mean",
        "alternative": alternative,
    }

    def beta(n, duration):
        return lifeplan.accept(**keys, n=n, duration=duration).actual_beta

    for duration in (0.1, 2):
        n = lifeplan.accept(**keys, beta=0.2, duration=duration).n
        assert beta(n, duration) <= 0.2 < min(beta(fewer, duration) for fewer in range(1, n))
    costs = [
        n + 20 * optimize.brentq(lambda duration, n=n: beta(n, duration) - 0.2, 0.01, 90)
        for n in range(5, 32)
        if beta(n, 90) < 0.2
    ]
    assert lifeplan.accept(**keys, beta=0.2, cost_time=20, cost_item=1).cost == pytest.approx(
        min(costs), rel=1e-8
    )


@pytest.mark.parametrize("replacement", [False, True])
def test_a_test_to_a_set_failure(replacement):
    keys = RISKS | {"termination": "failures", "replacement": replacement}
    plan = lifeplan.accept(**keys, cost_time=50, cost_item=1, duration_under="theta1")
    r = next(
        r for r in range(1, 99) if 2 * stats.chi2.ppf(0.1, 2 * r) >= stats.chi2.isf(0.1, 2 * r)
    )
    assert (plan.reject_at, plan.critical_mean) == (
        r,
        pytest.approx(stats.chi2.ppf(0.1, 2 * r) / r),
    )

    def cost(n):
        return (
            50 * r / n + n + r - 1 if replacement else 50 * sum(1 / (n - j) for j in range(r)) + n
        )

    assert plan.cost == pytest.approx(min(map(cost, range(r, 200))))


sampling_plans = st.fixed_dictionaries(
    {
        "theta0": st.sampled_from([1e-3, 1.0, 1e9]),
        "ratio": st.floats(1.25, 12),
        "alpha": st.sampled_from([1e-6, 0.01, 0.05, 0.3]),
        "beta": st.sampled_from([1e-6, 0.01, 0.1, 0.4]),
        "termination": st.sampled_from(["time", "time", "failures"]),
        "replacement": st.booleans(),
        "statistic": st.sampled_from(["count", "mean"]),
        "alternative": st.sampled_from(["less", "greater", "two-sided"]),
        "size": st.sampled_from(["none", "n", "duration", "costs"]),
    }
).filter(lambda plan: (plan["termination"], plan["alternative"]) != ("failures", "two-sided"))


@pytest.mark.slow
@given(sampling_plans)
def test_no_default_plan_exceeds_a_target(keys):
    theta0, ratio, size = keys["theta0"], keys.pop("ratio"), keys.pop("size")
    theta1 = theta0 * ratio if keys["alternative"] == "greater" else theta0 / ratio
    sizes = {
        "n": {"n": 5000},
        "duration": {"duration": 0.3 * theta0},
        "costs": {"cost_time": 9 / theta0, "cost_item": 1},
    }
    plan = lifeplan.accept(**keys, theta1=theta1, **sizes.get(size, {}))
    assert plan.status == "ok"
    assert plan.exact_alpha <= keys["alpha"] and plan.exact_beta <= keys["beta"]

    def chance_to_accept(theta):
        if plan.termination == "failures":
            estimate = stats.gamma(plan.reject_at, scale=theta / plan.reject_at)
            return (estimate.sf if theta1 < theta0 else estimate.cdf)(plan.critical_mean)
        count = (
            stats.poisson(plan.total_time / theta)
            if plan.total_time
            else law(plan.n, plan.duration, theta, False)
        )
        top = math.inf if plan.alternative == "greater" else plan.reject_at - 1
        return count.cdf(top) - count.cdf(
            -1 if plan.reject_at_most is None else plan.reject_at_most
        )

    if plan.total_time or plan.statistic == "count":
        found = (1 - chance_to_accept(theta0), chance_to_accept(theta1))
        assert found == pytest.approx((plan.exact_alpha, plan.exact_beta), rel=1e-7, abs=1e-14)


@pytest.mark.parametrize(
    "keys",
    [
        {},
        {"termination": "failures"},
        {"duration": 1},
        {"n": 4_000_000},
        {"duration": 1, "statistic": "mean"},
        {"alternative": "two-sided"},
    ],
)
def test_a_ratio_of_one_percent_at_risks_of_a_millionth(keys):
    plan = lifeplan.accept(theta0=1.01, theta1=1, alpha=1e-6, beta=1e-6, **keys)
    assert 0.97e-6 < plan.exact_alpha <= 1e-6 and 0.97e-6 < plan.exact_beta <= 1e-6


@pytest.mark.parametrize(
    "keys",
    [
        {"total_time": 30},
        {"n": 30, "duration": 1},
        {"n": 30, "duration": 1, "statistic": "mean"},
        {"termination": "failures", "reject_at": 9},
    ],
)
@pytest.mark.parametrize("alternative", ["less", "greater"])
def test_the_detectable_theta_has_the_power_asked_for(keys, alternative):
    theta1 = lifeplan.accept(
        theta0=2, alpha=0.05, power=0.8, alternative=alternative, **keys
    ).theta1
    assert (theta1 < 2) == (alternative == "less")
    assert lifeplan.accept(theta0=2, theta1=theta1, alpha=0.05, **keys).power == pytest.approx(0.8)


def test_a_given_rejection_number_is_kept():
    plan = lifeplan.accept(**RISKS, reject_at=20)
    assert (plan.reject_at, plan.total_time) == (20, pytest.approx(stats.gamma.isf(0.1, 20)))
    too_low = lifeplan.accept(**RISKS, reject_at=5)
    assert too_low.status == "infeasible" and "reject_at = 15" in too_low.note
    given_all = lifeplan.accept(**RISKS, reject_at=5, total_time=8)
    assert given_all.status == "ok" and "producer's risk misses" in given_all.note


def test_where_no_critical_value_reaches_alpha_the_risk_reached_is_reported():
    plan = lifeplan.accept(theta0=100, theta1=1, alpha=0.05, n=2, duration=1, statistic="mean")
    assert (plan.critical_mean, plan.actual_alpha) == pytest.approx((2, -math.expm1(-0.02)))


@pytest.mark.parametrize(
    "keys", [{}, {"replacement": True}, {"statistic": "mean"}, {"termination": "failures"}]
)
def test_limits_that_cannot_be_met_give_the_nearest_plan(keys):
    plan = lifeplan.accept(**RISKS, **keys, cost_time=1, cost_item=1, max_n=30, max_duration=0.2)
    assert plan.status == "infeasible" and "nearest" in plan.note
    assert plan.actual_alpha <= 0.1 and plan.actual_beta <= 0.1
    assert (plan.n > 30) != (plan.duration > 0.2)


def test_a_sweep_solved_as_arrays_equals_its_rows_solved_alone():
    rows = run(
        "accept --theta0 '1.005 1.1 1.5 3 50 1e6' --theta1 1 --alpha '1e-6 0.05 0.45' --beta '1e-4 "
        "0.2 0.5' --format json"
    ).json
    assert len(rows) == 54
    for row in rows:
        alone = lifeplan.accept(**picked(row, "theta0 theta1 alpha beta"))
        assert vars(alone) == {
            k: pytest.approx(v, rel=1e-8) if type(v) is float else v for k, v in row.items()
        }


@pytest.mark.parametrize(
    "flags",
    ["--n 40", "--n 40 --statistic mean", "--n 40 --statistic mean --alternative two-sided"],
)
def test_the_plan_as_shown_keeps_both_risks(flags):
    words = run(f"accept --theta0 2000 --theta1 1000 --alpha 0.05 --beta 0.1 {flags}").words.split()
    names = {"duration", "reject_at", "critical_mean", "critical_mean_upper"} & set(words)
    shown = " ".join(f"--{name.replace('_', '-')} {words[words.index(name) + 1]}" for name in names)
    [row] = run(f"accept --theta0 2000 --theta1 1000 {flags} {shown} --format json").json
    assert 0.099 < row["actual_beta"] <= 0.1 and row["actual_alpha"] <= 0.05


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        ("--theta0 1 --theta1 1 --alpha .1 --beta .1", "theta0 equals theta1"),
        ("--theta0 2 --theta1 1 --alpha .1 --beta .1 --alternative greater", "theta1 is less than"),
        ("--theta0 2 --theta1 1 --alpha .5 --beta .5", "sum to 1"),
        ("--standard XL --theta1 1", "IX-D, X-D"),
        ("--standard X-D --theta1 1 --theta0 4", "1.5 * theta1"),
        ("--theta0 2 --theta1 1 --alpha .1 --beta .1 --power .9", "same key"),
        ("--theta0 2 --theta1 1 --alpha .1", "combinations work"),
        ("--theta0 2 --theta1 1 --n 5 --duration 1 --reject-at 6", "Only 5 items"),
        (
            "--theta0 2 --theta1 1 --alpha .1 --beta .1 --termination failures --alternative "
            "two-sided",
            "stop by time",
        ),
    ],
)
def test_bad_input(flags, cause):
    assert cause in refused(f"accept {flags}")


def test_a_count_when_nearly_every_item_fails():
    keys = {"theta0": 1, "theta1": 0.01, "alpha": 0.001, "beta": 0.4}
    plan = lifeplan.accept(**keys, duration=12)
    assert plan.n == plan.reject_at == math.ceil(math.log(0.001) / math.log1p(-math.exp(-12)))
    assert lifeplan.accept(**keys, duration=90).status == "infeasible"


def law_of(spread, mean):
    if "sigma" in spread:
        return stats.lognorm(spread["sigma"], scale=mean * math.exp(-(spread["sigma"] ** 2) / 2))
    return stats.weibull_min(spread["shape"], scale=mean / math.gamma(1 + 1 / spread["shape"]))


@pytest.mark.parametrize("seed", range(16))
def test_cheapest_plans_for_ageing_items_against_brute_force(seed):
    draw = random.Random(seed)
    spread = draw.choice([{"shape": draw.uniform(0.8, 4)}, {"sigma": draw.uniform(0.3, 1.2)}])
    alpha, beta, ratio, usage = (
        draw.uniform(0.03, 0.2),
        draw.uniform(0.03, 0.2),
        draw.uniform(1.8, 3),
        2,
    )
    keys = spread | {
        "cost_time": 10 ** draw.uniform(-2, 0),
        "cost_item": 1,
        "usage_factor": usage,
        "max_n": 150,
    }
    good, bad = law_of(spread, 1000 * ratio / usage), law_of(spread, 1000 / usage)
    n, r = np.array([(n, r) for n in range(1, 151) for r in range(1, n + 1)]).T
    time = bad.ppf(stats.beta.isf(beta, r, n - r + 1))
    cost = n + keys["cost_time"] * time

    plan = lifeplan.accept(theta1=1000, ratio=ratio, alpha=alpha, beta=beta, **keys)
    assert plan.cost == pytest.approx(cost[stats.binom.sf(r - 1, n, good.cdf(time)) <= alpha].min())
    assert stats.binom.sf(plan.reject_at - 1, plan.n, good.cdf(plan.duration)) <= alpha
    assert stats.binom.cdf(plan.reject_at - 1, plan.n, bad.cdf(plan.duration)) <= beta * (1 + 1e-9)
    shown = lifeplan.demonstrate(theta=1000, confidence=1 - beta, failures=2, **keys)
    assert shown.cost == pytest.approx(cost[r == 3].min())


def walk(table, reliability):
    """The chance of acceptance and the mean number of trials, one trial at a time."""
    running, accepted, trials = {0: 1.0}, 0.0, 0.0
    for trial in range(1, int(table[-1].accept_time) + 1):
        trials += sum(running.values())
        after = {}
        for failures, chance in running.items():
            after[failures] = after.get(failures, 0) + chance * reliability
            if failures + 1 < len(table) and trial >= (table[failures + 1].reject_time or 0):
                after[failures + 1] = after.get(failures + 1, 0) + chance * (1 - reliability)
        running = {k: chance for k, chance in after.items() if trial < table[k].accept_time}
        accepted += sum(after.values()) - sum(running.values())
    assert not running
    return accepted, trials


@pytest.mark.parametrize("seed", range(16))
def test_pass_fail_plans_keep_both_risks(seed):
    draw = random.Random(seed)
    bad = draw.uniform(0.5, 0.96)
    keys = {"reliability0": 1 - (1 - bad) / draw.uniform(2, 8), "reliability1": bad}
    keys |= {"alpha": draw.uniform(0.03, 0.25), "beta": draw.uniform(0.03, 0.25)}
    fixed = lifeplan.accept(**keys)
    n = np.arange(1, fixed.n + 1)
    most = stats.binom.isf(keys["alpha"], n, 1 - keys["reliability0"])
    assert np.flatnonzero(stats.binom.cdf(most, n, 1 - bad) <= keys["beta"]).tolist() == [
        fixed.n - 1
    ]

    plan, table = lifeplan.sequential(**keys), lifeplan.sequential_boundaries(**keys)
    (passed, trials), (missed, _) = walk(table, keys["reliability0"]), walk(table, bad)
    assert (plan.actual_alpha, plan.actual_beta, plan.expected_time_theta0) == pytest.approx(
        (1 - passed, missed, trials)
    )
    assert (
        1 - passed <= keys["alpha"]
        and missed <= keys["beta"]
        and trials < fixed.n == plan.fixed_time
    )


RISKS_FLAGS = "--theta0 2000 --theta1 1000 --alpha .1 --beta .1"


@pytest.mark.slow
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
            r"(mean, with )?n = (\d+) (?:for|and a duration of) ([\d.]*\d)(?: with reject_at = (\d+))?",
            note,
        ):
            rule = f"--reject-at {r}" if r and not mean else "--statistic mean"
            [row] = run(f"accept {risks} --n {n} --duration {time} {rule} --format json").json
            assert (row["status"], row["note"]) == ("ok", None)
    for question, offered, key in (
        (f"sequential {risks} --max-time 1500", r"max_time = ([\d.]*\d)", "--max-time"),
        (
            f"demonstrate --theta {draw.randint(900, 2000)} --confidence 0.9 --n 3 --max-duration "
            "9",
            r"for ([\d.]*\d)",
            "--max-duration",
        ),
        (
            f"optimize --theta 9 --cv {value_for('cv', draw)} --duration 4 --max-n 5",
            r"at least ([\d,]+) items",
            "--max-n",
        ),
        (
            f"grouped --theta 9 --cv {value_for('cv', draw)} --interval 2 --method exact --n 5",
            r"way. (\d+) can",
            "--n",
        ),
    ):
        value = re.search(offered, run(question).words)[1].replace(",", "")
        assert run(question.rpartition(" --")[0], key, value).code == 0


def test_the_test_by_the_mean_is_offered():
    assert (
        "mean life does: give statistic = mean, with n = 16"
        in run(f"accept {RISKS_FLAGS} --n 16").words
    )
    assert "13% cheaper" in run(f"accept {RISKS_FLAGS} --cost-time 1 --cost-item 400").words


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
