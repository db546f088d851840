import ast
import os
import tracemalloc

import pytest

from tests.helpers import PLANS, ROOT, refused, run, run_process

RISKS = "theta0 = 2\ntheta1 = 1\nalpha = 0.1\nbeta = 0.1\n"
COSTS = "cost_time = 3\ncost_item = 7\n"


def simulate(plan, flags="--runs 20000"):
    result = run(f"simulate - --format json {flags}", stdin=plan)
    assert result.code == 0, result.err
    return result.json


def by_quantity(plan, flags="--runs 20000"):
    return {row["quantity"]: row for row in simulate(plan, flags)}


@pytest.mark.slow
@pytest.mark.parametrize(
    "plan",
    [
        "[optimize]\ntheta = 10\nvariance = [1, 8]\n" + COSTS,
        "[optimize]\ntheta = 10\nn = 3\nduration = 4\n",
        "[replacement]\nfailures = [1, 7]\nscale_exponent = 0.6\ntheta = 50\n" + COSTS,
        "[accept]\n"
        + RISKS
        + "statistic = ['count', 'mean']\nreplacement = [true, false]\nalternative = ['less', 'two-sided']\n"
        + COSTS,
        "[accept]\ntheta0 = 1\ntheta1 = 3\nalpha = 0.1\nbeta = 0.2\nduration = 1\nstatistic = "
        "['count', 'mean']\n",
        "[accept]\n" + RISKS + "termination = ['time', 'failures']\n",
        "[accept]\n" + RISKS + "termination = 'failures'\nreplacement = [true, false]\n" + COSTS,
        "[sequential]\n" + RISKS,
        "[demonstrate]\ntheta = 9\nconfidence = 0.8\nfailures = 2\ntrue_theta = 20\nacceleration = "
        "3\ntermination = ['time', 'failures']\n"
        "cases = [{}, {n = 8}, {n = 8, shape = 2}, {n = 3, replacement = true}, {prior_failures = "
        "2, prior_time = 15}]",
        "[demonstrate]\nreliability = 0.9\nconfidence = 0.8\nfailures = 1\ntrue_reliability = "
        "0.97\n",
        "[bayes]\nprior_failures = 3\nprior_time = 20\ncases = [{delta = 0.3}, {failures = 2, "
        "total_time = 30},"
        "{n = 6, duration = 9, stop_at = 3, failure_times = [1]}, {n = 3, duration = 9, "
        "replacement = true, failure_times = [1]}]",
        "[bayes]\nn = 6\nstop_at = 2\nfailure_times = [1, 2]",
    ],
)
def test_exact_plans_keep_their_promises(plan):
    rows = simulate(plan)
    assert rows and all(row["agrees"] for row in rows)
    for row in rows:
        assert abs(row["simulated"] - row["promised"]) <= 4 * row["std_error"] + 1e-12


@pytest.mark.slow
@pytest.mark.parametrize(
    "plan",
    [
        "[survival]\ntheta = 10\nmission_time = 15\nn = 1500\nduration = 14\n",
        "[grouped]\nmode_thetas = [450, 900]\nn = 1500\ntimes = [100, 300, 630]\nreplace_until = "
        "[0, 'all']\n" + COSTS,
    ],
)
def test_the_bounds_hold_at_large_n(plan):
    rows = simulate(plan, "--runs 4000")
    assert len(rows) >= 3 and all(row["agrees"] for row in rows)


def test_it_exposes_the_published_survival_formula():
    plan = (
        "[survival]\ntheta = 10\nmission_time = 15\nn = 29\nduration = 13.84\nmethod = 'published'"
    )
    row = by_quantity(plan)["actual_variance"]
    assert row["agrees"] is False and row["simulated"] / row["promised"] == pytest.approx(
        2, abs=0.1
    )


def test_it_exposes_truncated_wald_lines():
    rows = by_quantity("[sequential]\nmethod = 'wald'\n" + RISKS, "--runs 100000")
    assert rows["actual_beta"]["agrees"] and rows["actual_alpha"]["agrees"]
    assert False in (rows["beta"]["agrees"], rows["alpha"]["agrees"])


def test_it_exposes_wear_out_and_a_wrong_guess():
    plan = (PLANS / "pump-acceptance.toml").read_text()
    assert by_quantity(plan, "--shape 2")["actual_beta"]["simulated"] > 0.5
    assert 0.2 < by_quantity(plan, "--true-theta 1500")["power"]["simulated"] < 0.5
    wrong = by_quantity((PLANS / "receiver.toml").read_text(), "--true-theta 10000")[
        "exact_variance"
    ]
    assert wrong["simulated"] > 4 * wrong["promised"]


def test_a_small_plan_misses_its_bound_and_keeps_its_exact_variance():
    plan = "[grouped]\ntheta = 1\nn = 30\ninterval = 0.2\ninspections = 3"
    row = by_quantity(plan)["actual_variance"]
    assert (
        row["simulated"] > 1.1 * row["promised"] and by_quantity(plan)["exact_variance"]["agrees"]
    )


def test_the_seed_decides_the_output():
    plan = PLANS / "pump-sequential.toml"
    assert (
        run("simulate --seed 5", plan)
        == run("simulate --seed 5", plan)
        != run("simulate --seed 6", plan)
    )


def test_memory_does_not_grow_with_the_runs():
    peaks = []
    for runs in (10_000, 100_000):
        tracemalloc.start()
        simulate("[optimize]\ntheta = 1\nn = 100\nduration = 1", f"--runs {runs}")
        peaks.append(tracemalloc.get_traced_memory()[1])
        tracemalloc.stop()
    assert peaks[1] < 1.2 * peaks[0]


def test_too_much_work_and_bad_options_are_refused():
    plan = PLANS / "receiver.toml"
    assert "Lower --runs" in refused("simulate --runs 1e9", plan)
    assert "--runs must be" in refused("simulate --runs 0", plan)
    assert "nothing to simulate" in refused("simulate", PLANS / "fans.toml")


def test_an_infeasible_plan_is_a_row():
    result = run("simulate - --format csv", stdin="[optimize]\ntheta = 10\nvariance = 1\nn = 5")
    assert (result.code, result.rows[0]["status"]) == (1, "infeasible")


@pytest.mark.slow
@pytest.mark.skipif(os.name != "posix", reason="needs a pseudo-terminal")
def test_progress_shows_in_a_terminal_only():
    line = f"simulate {PLANS}/receiver.toml --runs 200000"
    ours, theirs = os.openpty()
    in_terminal = run_process(line, stderr=theirs, env={"TERM": "xterm"})
    assert b"Simulating" in os.read(ours, 10000)
    os.close(ours), os.close(theirs)
    assert run_process(line) == in_terminal


def test_the_simulation_imports_no_formula_that_it_tests():
    # The boundaries and the Bayesian limits are the plan's rules, not what it promises of them.
    allowed = {
        "arrays",
        "acceptance.boundaries",
        "inference.conjugate_priors",
        "inference.mean_ratio",
        "distributions",
        "search.vectorised",
        "search.tolerance",
        "inference.aged_fleet",  # for the ages alone
        "inference.fitted_lives",  # for the parameters to draw from
    }
    package = ROOT / "lifeplan"
    paths = [*package.glob("simulation/*.py"), *package.glob("commands/*/simulation.py")]
    nodes = [node for path in paths for node in ast.walk(ast.parse(path.read_text("utf-8")))]
    imported = {node.module for node in nodes if isinstance(node, ast.ImportFrom)}
    assert {name[14:] for name in imported if name.startswith("lifeplan.core.")} == allowed


def test_a_prior_of_nothing_is_no_prior():
    plan = "[demonstrate]\nreliability = 0.9\nconfidence = 0.8\nfailures = 0\n"
    plain, stated = (run("simulate -", stdin=plan + more) for more in ("", "prior_failures = 0"))
    assert stated == plain and plain.code == 0


@pytest.mark.slow
@pytest.mark.parametrize(
    "plan",
    [
        "[accept]\nratio = 2\ntheta1 = 9\nalpha = 0.1\nbeta = 0.1\nusage_factor = 3\nduration = 2\n"
        "cases = [{shape = 2}, {sigma = 0.7}, {statistic = 'mean'}, {termination = 'failures'}]",
        "[accept]\nreliability0 = 0.9\nreliability1 = 0.7\nalpha = 0.1\nbeta = 0.2\ncases = "
        "[{cost_item = 3}, {mission_time = 5, sigma = 1, n = 30}]",
        "[sequential]\nreliability0 = 0.9\nreliability1 = 0.7\nalpha = 0.1\nbeta = 0.2\ncases = "
        "[{}, {mission_time = 5, n = 3, usage_factor = 4}]",
        "[demonstrate]\nconfidence = 0.8\nfailures = 1\np_pass = 0.7\ncases = [{scale = 9, shape = "
        "2, n = 5}, {theta = 9, sigma = 0.5, cost_time = 1, cost_item = 1}, {reliability = 0.9, n "
        "= 9, duration = 4, shape = 3}]",
        "[demonstrate]\nconfidence = 0.8\nfailures = 1\nreliability = 0.9\nprior_reliability = "
        "[0.8, 0.9, 0.99]\np_pass = 0.9",
    ],
)
def test_each_kind_of_plan_is_simulated_drawn_and_checked(plan, tmp_path):
    rows = run("simulate - --runs 20000 --format json", stdin=plan).json
    assert rows and all(row["agrees"] for row in rows)
    assert run("check -", stdin=plan).code == 0
    first_case = plan.split("}, ")[0] + "}]" * ("cases" in plan)
    assert (
        run(plan[1 : plan.index("]")], "-", "--plot", tmp_path / "p.svg", stdin=first_case).code
        == 0
    )


def test_a_heavy_tail_is_not_taken_for_a_broken_promise():
    plan = "[optimize]\ntheta = 1000\ncv = 0.4\ncost_time = 30\ncost_item = 100"
    assert all(row["agrees"] for row in run("simulate - --seed 8 --format json", stdin=plan).json)


@pytest.mark.parametrize(
    "line",
    [
        "optimize --mtbf 5000 --factor 1.5 --n 60",
        "accept --mtbf0 2000 --mtbf1 1000 --alpha 10% --beta 10% --n 40 --true-theta 1500",
        "accept --mtbf0 2000 --mtbf1 1000 --alpha 10% --beta 10% --n 40 --sigma 0.8 --true-theta "
        "1400",
        "accept --mtbf0 2000 --mtbf1 1000 --alpha 10% --beta 10% --n 20 --termination failures "
        "--true-theta 1500",
        "accept --reliability0 95% --reliability1 80% --alpha 5% --beta 10% --true-reliability 90%",
        "sequential --mtbf0 2000 --mtbf1 1000 --alpha 10% --beta 10% --n 7 --duration-step 168 "
        "--true-theta 1500",
        "sequential --reliability0 95% --reliability1 80% --alpha 5% --beta 10% "
        "--true-reliability 90%",
    ],
)  # fmt: skip
def test_simulation_agrees_with_the_chances_and_lengths(line, write):
    command, *flags = line.split(" --")
    keys = [f'{name.replace("-", "_")} = "{value}"' for name, value in map(str.split, flags)]
    result = run("simulate --format csv", write("plan.toml", "\n".join([f"[{command}]", *keys])))
    checked = {row["quantity"] for row in result.rows}
    assert checked >= (
        {"actual_assurance"} if command == "optimize" else {"p_pass", "expected_time"}
    )
    assert result.code == 0
