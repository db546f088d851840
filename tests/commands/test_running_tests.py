import math

import numpy as np
import pytest
import tomli
from scipy import stats

import lifeplan
from tests.helpers import refused, run

IV_D = {
    "accept_times": [2800, 4180, 5580, 6960, 8340, 9740, 9740, 9740],
    "reject_times": [0, 0, 700, 2080, 3460, 4860, 6240, 7620],
}
THETAS = {"theta0": 2000, "theta1": 1000}
LOG = "Total time,Status\n900,failed\n2100,failed\n3300,failed\n4000,running\n"
XIV_D = "accept --standard XIV-D --theta1 1200 --true-theta 2000 --data -"


def test_a_running_test_has_its_own_chance_of_passing():
    [row] = run(f"{XIV_D} --format json", stdin=LOG).json
    assert (round(row["p_pass"], 6), round(row["p_pass_from_here"], 6)) == (0.671913, 0.498536)
    assert row["theta_estimate"] == pytest.approx(4000 / 3)
    words = run(XIV_D, stdin=LOG).words
    assert "The observed MTBF is 1333.3" in words and "From here, a product" in words
    assert (
        "Before the test, a product as good as expected would pass with a chance of 67.19%" in words
    )


def test_the_chance_from_here_for_items_trials_and_checks():
    keys = {"confidence": 0.8, "failures": 2}
    items = {"hours": [200, 400, 400, 300, 300], "status": ["failed", *["running"] * 4]}
    row = lifeplan.demonstrate(**keys, n=5, duration=1000, shape=2, true_theta=1500, data=items)
    law = stats.weibull_min(2, scale=1500 / math.gamma(1.5))
    a, b = (law.sf(1000) / law.sf(age) for age in (400, 300))
    at_most_one = a * a * b * b + 2 * (1 - a) * a * b * b + 2 * (1 - b) * b * a * a
    assert row.p_pass_from_here == pytest.approx(at_most_one) and row.theta_estimate is None
    trials = {"result": ["fail", *["pass"] * 9]}
    row = lifeplan.demonstrate(**keys, reliability=0.9, true_reliability=0.96, data=trials)
    assert row.p_pass_from_here == pytest.approx(stats.binom.cdf(1, row.n - 10, 0.04))
    rig = {"theta": 1000, "n": 10, "replacement": True, "interval": 100, "true_theta": 3000}
    row = lifeplan.demonstrate(**keys, **rig, data={"inspection": [100, 200], "failures": [1, 0]})
    left = 10 * (row.duration / 100 - 2)
    assert row.p_pass_from_here == pytest.approx(stats.binom.cdf(1, left, -math.expm1(-1 / 30)))


def test_the_chance_from_here_of_a_sequential_test_is_borne_out_by_running_it_on():
    row = lifeplan.sequential(
        **THETAS, **IV_D, true_theta=1500, failure_times=[900, 2500], total_time=3000
    )
    arrivals = 3000 + np.random.default_rng(1).exponential(1500, (200_000, 6)).cumsum(axis=1)
    accepts = arrivals >= np.array(IV_D["accept_times"][2:])
    rejects = arrivals < np.array([*IV_D["reject_times"][3:], np.inf])
    first = (accepts | rejects).argmax(axis=1)
    assert row.p_pass_from_here == pytest.approx(
        accepts[np.arange(200_000), first].mean(), abs=0.004
    )
    assert row.theta_estimate == 1500


def test_a_contracts_own_table_gets_exact_risks_and_no_caution():
    row = lifeplan.sequential(**THETAS, **IV_D)
    assert (round(row.actual_alpha, 6), round(row.actual_beta, 6), row.note) == (
        0.223103,
        0.224965,
        None,
    )
    assert lifeplan.sequential(**THETAS, **IV_D, failure_times=[100, 600]).decision == "reject"


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"accept_times": [2800, 2700, *[9740] * 6]}, "accept_times falls from 2800 to 2700"),
        ({"reject_times": [0, 4200, *[4200] * 6]}, "The lines cross: with 1 failure"),
        ({"reject_times": [0, 700]}, "accept_times has 8 values and reject_times has 2"),
        ({"reject_times": [5] * 8}, "must start with 0"),
        ({"standard": "IV-D"}, "Leave out standard"),
    ],
)
def test_a_table_that_cannot_be_right_is_refused(change, message):
    with pytest.raises(lifeplan.InputError, match=message):
        lifeplan.sequential(**THETAS, **IV_D | change)


@pytest.mark.parametrize(
    "keys",
    [
        THETAS,
        THETAS | {"n": 7, "acceleration": 3.3},
        THETAS | {"n": 10, "interval": 168},
        {"reliability0": 0.95, "reliability1": 0.85},
    ],
)
def test_the_table_that_boundaries_prints_is_the_same_test(keys):
    flags = " ".join(f"--{name} {value}" for name, value in keys.items())
    out = run(f"sequential {flags} --alpha 0.1 --beta 0.1 --boundaries").out
    typed = lifeplan.sequential(**keys, **tomli.loads(out[out.index("accept_times") :]))
    solved = lifeplan.sequential(**keys, alpha=0.1, beta=0.1)
    for name in ("actual_alpha", "actual_beta", "max_time", "expected_time_theta0"):
        assert getattr(typed, name) == pytest.approx(getattr(solved, name), rel=1e-12)


def filled(plan, *entries):
    header, *rows = run("worksheet -", stdin=plan).out.splitlines()
    ruling = header.split(",").index("Relevance ruling")
    for place, (time, status, relevance) in enumerate(entries):
        cells = rows[place].split(",")
        cells[0], cells[1], cells[ruling] = str(time), status, relevance
        rows[place] = ",".join(cells)
    return "\n".join([header, *rows])


def test_a_sequential_sheet_holds_its_rule_and_reads_back_plainly(write):
    plan = "[sequential]\nstandard = 'IV-D'\ntheta1 = 1000"
    sheet = filled(plan, (1500, "failed", "yes"), (4200, "running", ""))
    assert [line.split(",")[-3:] for line in sheet.splitlines()[1:4]] == [
        ["0", "", "2800"],
        ["1", "", "4180"],
        ["2", "700", "5580"],
    ]
    assert run(str(write("plan.toml", plan)), "--data", "-", stdin=sheet).out.startswith("ACCEPT: ")
    scribbled = sheet.replace("5580", "unit 4 smoking")
    verdict = run(str(write("plan.toml", plan)), "--data", "-", stdin=scribbled)
    assert verdict.out.startswith("ACCEPT, SUBJECT TO REVIEW") and "unit 4 smoking" in verdict.out


@pytest.mark.parametrize(
    ("ruling", "opening"),
    [
        ("yes", "REJECT: "),
        ("", "REJECT: "),
        ("no", "ACCEPT, SUBJECT TO REVIEW: "),
        (
            "pending",
            "CONTINUE: the relevance of 1 failure is pending, and the verdict is reject with 2 "
            "failures if it counts, and accept with 1 failure if it does not.",
        ),
    ],
)
def test_the_ruling_on_a_failure_decides_whether_it_counts(ruling, opening, write):
    plan = "[demonstrate]\ntheta = 1000\nconfidence = 0.8\nfailures = 1"
    sheet = filled(plan, (500, "failed", "yes"), (900, "failed", ruling), (3000, "running", ""))
    assert run(str(write("plan.toml", plan)), "--data", "-", stdin=sheet).words.startswith(opening)


def test_a_pending_failure_that_cannot_change_the_verdict_is_still_named():
    sheet = "Total time,Status,Relevant\n500,failed,TBD\n3000,running,\n"
    plan = "demonstrate --theta 1000 --confidence 0.8 --failures 1 --data -"
    [row] = run(f"{plan} --format json", stdin=sheet).json
    assert row["decision"] == "accept" and "accept with 0 failures if it does not" in row["note"]
    assert "Write yes, no or pending" in refused(
        f"{plan} --relevant-column Relevant", stdin=sheet.replace("TBD", "eh")
    )


def test_a_verdict_is_in_the_terms_of_its_requirement():
    sheet = "Hours,Status\n" + "1000,running\n" * 23
    plan = "demonstrate --reliability 97% --confidence 50% --mission-time 1000 --n 23 --data -"
    words = run(plan, stdin=sheet).words
    assert "show a reliability of at least 0.97000 at 1000" in words and "mean life" not in words


def test_a_precise_estimate_is_not_called_an_accept():
    sheet = "Hours,Status\n" + "".join(f"{10 + at},failed\n" for at in range(60))
    plan = "optimize --theta 5000 --factor 1.5 --n 60 --data -"
    assert run(plan, stdin=sheet).words.startswith("PRECISE ENOUGH: ")
    assert "The planning value was 5000" in run(plan, stdin=sheet).words
    assert run(f"{plan} --format json", stdin=sheet).json[0]["decision"] == "accept"


def test_sentences_round_to_what_the_data_can_bear():
    assert (
        "expect 208 failures in 692 hours"
        in run("forecast --theta 2966.5 --n 1000 --duration 692 --unit hours").words
    )
    assert (
        "about 4.4e9 hours"
        in run("estimate --failures 1 --total-time 4373494021 --unit hours").words
    )


@pytest.mark.parametrize("flags", ["", "--n 4 --replacement"])
@pytest.mark.parametrize(
    "entries",
    [
        [(100, "failed", ""), (100, "running", ""), (450, "running", "")],
        [(100, "failed", ""), (300, "failed", "no"), (450, "running", "")],
        [(100, "failed", ""), (200, "running", ""), (300, "running", ""), (450, "running", "")],
    ],
)
def test_the_times_in_a_log_are_never_added_up(flags, entries):
    keys = "n = 4\nreplacement = true" if flags else ""
    sheet = filled(f"[demonstrate]\ntheta = 1000\nconfidence = 0.8\nfailures = 4\n{keys}", *entries)
    plan = f"demonstrate --theta 1000 --confidence 0.8 --failures 4 {flags} --data - --format json"
    [row] = run(plan, stdin=sheet).json
    assert row["failures_seen"] == 1 and row["theta_estimate"] <= (1800 if flags else 450)


def test_nor_are_those_of_an_earlier_worksheet_with_a_check_in_it():
    sheet = "Total time,Status\n1500,failed\n1500,running\n2000,running\n"
    plan = "demonstrate --theta 1000 --confidence 0.8 --failures 1 --data - --format json"
    assert run(plan, stdin=sheet).json[0]["decision"] == "continue"
