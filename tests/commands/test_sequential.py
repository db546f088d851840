import math
import re
from itertools import pairwise

import numpy as np
import pytest
from scipy import linalg

from lifeplan import accept, sequential, sequential_boundaries
from lifeplan.core.acceptance import path_volumes
from lifeplan.core.acceptance.boundaries import Boundaries
from lifeplan.core.acceptance.wald_lines import Lines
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
        assert bool(plan.note) == (max(row["actual_alpha"], row["actual_beta"]) > row["alpha"])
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
    lines = [line.split() for line in run(flags, "--boundaries").out.splitlines()]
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
def test_the_quick_volumes_agree_with_the_exact_pass(ratio):
    lines, draw = Lines(ratio, 1.0, 0.1, 0.1), np.random.default_rng(5)
    for _ in range(40):
        width = draw.uniform(1.1, path_volumes.WIDEST) * lines.slope
        lead, reject_at = width * draw.uniform(0.05, 0.95), int(draw.integers(1, 101))
        end = lines.slope * reject_at * draw.uniform(0.6, 1.4)
        boundaries = lines.drawn(lead, width - lead, reject_at, end)
        quick = path_volumes.acceptance_chances(boundaries, lines.slope, np.array([ratio, 1.0]))
        exact = [boundaries.outcomes(theta).accepted.sum() for theta in (ratio, 1.0)]
        assert quick == pytest.approx(exact, abs=1e-8)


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
