import math
import re
from itertools import pairwise

import numpy as np
import pytest
from scipy import linalg

import lifeplan
from lifeplan import accept, sequential, sequential_boundaries
from lifeplan.core.acceptance import path_volumes
from lifeplan.core.acceptance.boundaries import Boundaries
from lifeplan.core.acceptance.wald_lines import WaldLines
from tests.helpers import reference, refused, run

RISKS = {"theta0": 2000, "theta1": 1000, "alpha": 0.1, "beta": 0.1}


def chance_to_accept(table, theta):
    """From (reject_time, accept_time) lines alone, as a pure birth process by matrix exponentials."""
    size = len(table)
    births = (np.eye(size, k=1) - np.eye(size)) / theta
    rejects, accepts = np.array(table).T
    state, accepted = np.eye(size)[0], 0.0
    for start, end in pairwise(sorted({0.0, *rejects, *accepts})):
        state = (state @ linalg.expm(births * (end - start))) * (rejects <= start)
        accepted += state[accepts <= end].sum()
        state[accepts <= end] = 0
    return accepted


def test_handbook_plans():
    lines = reference("handbook_sequential_lines")
    for row in reference("handbook_sequential"):
        plan = sequential(standard=row["standard"], theta1=1)
        for name in (
            "reject_at",
            "max_time",
            "actual_alpha",
            "actual_beta",
            "expected_time_theta0",
            "expected_time_theta1",
        ):
            assert getattr(plan, name) == pytest.approx(row[name], rel=1e-7)
        assert ("The true" in plan.note) == (
            max(row["actual_alpha"], row["actual_beta"]) > row["alpha"]
        )
        table = sequential_boundaries(standard=row["standard"], theta1=1)
        expected = [
            (line["reject_time"], line["accept_time"])
            for line in lines
            if line["standard"] == row["standard"]
        ]
        assert [(line.reject_time, line.accept_time) for line in table] == expected


@pytest.mark.parametrize(
    ("ratio", "alpha", "beta", "share"),
    [
        (1.4, 0.2, 0.05, 0.7),
        (1.5, 0.1, 0.1, 0.7),
        (2, 0.05, 0.2, 0.7),
        (2, 0.2, 0.2, 0.7),
        (3, 0.1, 0.1, 0.7),
        (3, 1e-6, 1e-6, 0.7),
        (8, 0.1, 0.1, 1),
        (1000, 0.4, 0.4, 1.001),
    ],
)
def test_the_printed_table_alone_gives_the_printed_risks(ratio, alpha, beta, share):
    flags = f"sequential --theta0 {ratio * 730} --theta1 730 --alpha {alpha} --beta {beta}"
    [plan] = run(flags, "--format", "json").json
    lines = [
        line.split() for line in run(flags, "--boundaries").out.split("To fix")[0].splitlines()
    ]
    numbers = [
        [float(word) for word in line]
        for line in lines
        if line and all(w[0].isdigit() for w in line)
    ]
    table = [(line[1] if len(line) == 3 else 0.0, line[-1]) for line in numbers]
    assert len(table) == plan["reject_at"]
    assert (
        alpha
        >= 1 - chance_to_accept(table, ratio * 730)
        == pytest.approx(plan["actual_alpha"], rel=1e-6)
    )
    assert beta >= chance_to_accept(table, 730) == pytest.approx(plan["actual_beta"], rel=1e-6)
    assert plan["expected_time_theta0"] <= share * plan["fixed_time"]
    assert plan["max_time"] <= 1.25 * plan["fixed_time"]


def test_wald_lines_and_their_note():
    table = sequential_boundaries(**RISKS, method="wald", max_time=15000)
    assert table[1].accept_time == pytest.approx(2000 * (math.log(9) + math.log(2)))
    assert table[4].reject_time == pytest.approx(2000 * (4 * math.log(2) - math.log(9)))
    assert "miss" in sequential(**RISKS, method="wald", max_time=15000).note


def test_max_time_is_a_limit():
    assert sequential(**RISKS).fixed_time == pytest.approx(accept(**RISKS).total_time)
    tight = sequential(**RISKS, max_time=20500)
    assert tight.max_time <= 20500 and max(tight.actual_alpha, tight.actual_beta) <= 0.1
    assert sequential(**RISKS, max_time=1e9).expected_time_theta0 < tight.expected_time_theta0
    short = sequential(**RISKS, max_time=15000)
    assert short.status == "infeasible" and "max_time = 19924" in short.note


@pytest.mark.parametrize(
    ("failure_times", "total_time", "expected"),
    [
        ([], 1000, ("continue", None, 3400)),
        ([], 4400, ("accept", 4400, 0)),
        ([4000], None, ("continue", None, 1790)),
        ([100, 200, 699], 900, ("reject", 699, None)),
        ([100, 200, 700], 900, ("continue", None, 7660)),
        ([100, 200, 300], 20000, ("reject", 300, None)),
        ([4500, 4501, 4502, 4503, 4504, 4505, 4506], 5000, ("accept", 4400, 0)),
        ([1300 * k for k in range(1, 15)] + [19000, 20000], 20000, ("reject", 20000, None)),
    ],
)
def test_decisions(failure_times, total_time, expected):
    plan = sequential(
        standard="III-D", theta1=1000, failure_times=failure_times, total_time=total_time
    )
    assert (plan.decision, plan.decided_at, plan.time_to_accept) == expected


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        (
            "--standard III-D --theta1 1 --failure-times '1 9' --total-time 5",
            "beyond the total_time",
        ),
        ("--standard IX-D --theta1 1", "I-D, II-D"),
        ("--theta0 1 --theta1 2 --alpha .1 --beta .1", "Swap"),
        ("--theta0 1.001 --theta1 1 --alpha .1 --beta .1", "limit of 2,000"),
    ],
)
def test_bad_input(flags, cause):
    assert cause in refused(f"sequential {flags}")


@pytest.mark.parametrize("ratio", [1.25, 1.5, 2, 3, 10])
@pytest.mark.parametrize("has_reject_line", [True, False])
def test_the_quick_volumes_agree_with_the_exact_pass(ratio, has_reject_line):
    lines, draw = WaldLines(ratio, 1.0, 0.1, 0.1), np.random.default_rng(5)
    for _ in range(40):
        width = draw.uniform(1.1, path_volumes.WIDEST) * lines.slope
        lead, reject_at = width * draw.uniform(0.05, 0.95), int(draw.integers(1, 101))
        end = lines.slope * reject_at * draw.uniform(0.6, 1.4)
        lag = width - lead if has_reject_line else lines.slope * reject_at
        assert path_volumes.is_accurate(lines.slope, lead, lag, reject_at)
        boundaries = lines.boundaries_for(lead, lag, reject_at, end)
        quick = path_volumes.acceptance_curve(lines.slope, lead, lag, reject_at, end)
        for theta in (ratio, 1.0):
            exact = boundaries.outcomes(theta).accepted.sum()
            assert quick(theta) == pytest.approx(exact, abs=1e-8)


@pytest.mark.parametrize(
    ("ratio", "n", "acceleration"), [(2, 24, 9.6584), (3, 7, 1), (1.5, 1, 77.7)]
)
def test_a_rounded_bench_table_has_the_risks_printed_beside_it(ratio, n, acceleration):
    flags = (
        f"--theta1 26280 --ratio {ratio} --alpha .1 --beta .1 --n {n} --acceleration {acceleration}"
    )
    out = run(f"sequential {flags} --boundaries").out
    rows = re.findall(r"^ +\d+ +([\d.]*) +([\d.]+)$", out, re.MULTILINE)
    assert max(len(accept) for _, accept in rows) <= 9
    reject, accept = (
        n * np.array([float(t or 0) for t in times]) for times in zip(*rows, strict=True)
    )
    table, bad = Boundaries(accept, reject), 26280 / acceleration
    alpha, beta = (float(risk) / 100 for risk in re.findall(r"([\d.]+)%", out))
    assert alpha - 1e-5 < table.outcomes(ratio * bad).p_reject <= alpha <= 0.1
    assert beta - 1e-5 < table.outcomes(bad).accepted.sum() <= beta <= 0.1


def test_a_rig_keeps_the_chambers_time():
    keys = {"theta0": 75000, "theta1": 50000, "alpha": 0.1, "beta": 0.1, "method": "handbook"}
    first = next(row for row in lifeplan.sequential_boundaries(**keys, n=4) if row.reject_time)
    assert (first.reject_total_time, first.reject_time) == pytest.approx(
        (1863.38, 465.845), rel=3e-6
    )


@pytest.mark.parametrize(
    ("flags", "log"),
    [
        ("--n 4", "Hours,Status\n100,F\n250,F\n1900,S\n"),
        ("--n 4 --duration 1900", "Hours\n100\n250\n"),
        ("", "Total hours,Status\n400,F\n1000,F\n7600,S\n"),
        ("", "Hours,Status,Count\n100,F,1\n300,F,1\n3600,S,2\n"),
        ("", "Slot,Hours,Status\nA,200,F\nA,3800,S\nB,500,F\nB,3800,S\n"),
        ("--n 4 --duration 1900 --failure-times '100 250'", None),
    ],
)
def test_the_decision_comes_straight_from_the_log(flags, log):
    plan = "sequential --standard III-D --theta1 1000 --format json"
    result = run(f"{plan} {flags} {'--data -' if log else ''}", stdin=log)
    [row], [same] = result.json, run(f"{plan} --failure-times '400 1000' --total-time 7600").json
    assert (row["decision"], row["decided_at"], row["failures_seen"]) == ("accept", 7180, 2)
    assert row["theta_lower"] == same["theta_lower"] and "Warning" not in result.err


def test_a_rigs_log_is_reported_on_the_chambers_clock():
    log = "hours,status\n120,failed\n700,running\n"
    flags = "--standard III-D --theta1 1000 --n 10 --unit hours"
    said = " ".join(run(f"sequential {flags} --data -", stdin=log).out.split())
    assert "The clock has reached 700 for 10 items" in said
    # The handbook accepts one failure at 5.79 theta1.
    assert "accept line at 579 hours in the chamber" in said


@pytest.mark.slow
def test_one_sequential_plot_has_one_clock(tmp_path):
    flags = f"sequential --alpha .1 --beta .1 --cases - --plot {tmp_path / 'p.svg'}"
    mixed = run(flags, stdin="theta0,theta1,reliability0,reliability1\n3000,1000,,\n,,0.95,0.8\n")
    assert mixed.code == 2 and "cannot share a plot" in mixed.err
    assert run(flags, stdin="theta0,theta1,n\n3000,1000,10\n3000,1000,\n").code == 0
    assert "total time on test" in (tmp_path / "p.svg").read_text("utf-8")


def test_the_nearest_sequential_test_is_near():
    words = run("sequential --theta0 3000 --theta1 1000 --alpha .2 --beta .2 --max-time 4000").words
    assert 4000 < float(re.search(r"has max_time = (\d+)", words)[1]) <= 4108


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
