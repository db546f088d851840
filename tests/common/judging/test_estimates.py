"""What the data of a test for the mean life show."""

import math

import pytest
from scipy import stats

import lifeplan
from tests.helpers import PLANS, offers, refused, run

SHEET = "Hours,Status,Count\n100,F,1\n300,F,5\n900,F,14\n2000,S,45\n"
TOTAL = 100 + 1500 + 12600 + 90000


def limits(time, failures, confidence, more=1):
    tail = (1 - confidence) / 2
    lower = 2 * time / stats.chi2.isf(tail, 2 * (failures + more))
    return pytest.approx((lower, 2 * time / stats.chi2.ppf(tail, 2 * failures)))


@pytest.mark.parametrize(("factor", "decision"), [(1.5, "accept"), (1.45, "continue")])
def test_optimize_judges_the_precision_reached(write, factor, decision):
    keys = {"theta": 5000, "n": 65, "duration": 2000, "confidence": 0.9}
    row = lifeplan.optimize(**keys, factor=factor, data=write("a.csv", SHEET))
    assert (row.decision, row.failures_seen, row.deviations) == (decision, 20, None)
    assert (row.theta_lower, row.theta_upper) == limits(TOTAL, 20, 0.9)
    assert (row.theta_estimate, row.achieved_cv) == pytest.approx((TOTAL / 20, 20**-0.5))


def test_survival_gives_the_reliability_and_names_a_deviation():
    line = "survival --mtbf 5000 --mission-time 1000 --n 70 --duration 2000 --data -"
    [row] = run(f"{line} --format json", stdin=SHEET).json
    thetas = [-1000 / math.log(row[f"reliability_{end}"]) for end in ("lower", "upper")]
    assert thetas == limits(TOTAL, 20, 0.95) and "plan has 70" in row["deviations"]
    assert "was planned" in run(line, stdin=SHEET).words


def test_no_failure_gives_a_lower_limit_alone():
    line = "optimize --mtbf 5000 --n 5 --duration 100 --factor 2 --data -"
    shown = run(line, stdin="Hours,Status,Count\n100,S,5\n").words
    assert f"at least {500 / -math.log(0.025):.5g}" in shown and "CONTINUE" in shown


def test_an_open_reading_is_asked_about():
    sheet = "Hours,Status,Result\n50,F,fail\n100,S,fail\n100,S,pass\n"
    assert offers(refused("optimize --mtbf 500 --n 3 --duration 100 --data -", stdin=sheet))


def test_grouped_reads_its_log_with_the_plans_items_and_replacements():
    line = f"{PLANS / 'valve-inspections.toml'} --format json --data"
    [row] = run(line, PLANS / "valve-log.csv").json
    [own, *_] = lifeplan.estimate(data=PLANS / "valve-log.csv", n=95, replace_until=4)
    assert (row["theta_estimate"], row["deviations"]) == (own.theta, None)
    log = "Inspection,Sample size,New failures,Replaced\n168,90,9,no\n340,90,7,no\n"
    [row] = run(line, "-", stdin=log).json
    for words in ("has 90 items", "was at 340", "replaced at 0 inspections"):
        assert words in row["deviations"]


@pytest.mark.parametrize(
    ("exponent", "sheet", "total"),
    [
        ("1/2", "Chamber time,Status\n10,failed\n30,failed\n", 5 * 30),
        ("0", "Time,Status,Count\n10,failed,1\n30,failed,1\n30,running,3\n", 130),
    ],
)
def test_replacement_takes_the_limits_of_a_failure_terminated_test(exponent, sheet, total):
    line = f"replacement --failures 2 --scale-exponent {exponent} --cost-ratio 0.1 --data -"
    [row] = run(f"{line} --format json", stdin=sheet).json
    assert (row["theta_lower"], row["theta_upper"]) == limits(total, 2, 0.95, more=0)
