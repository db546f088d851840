"""What the data of a test for the mean life show."""

import math

import pytest
from scipy import stats

import lifeplan
from tests.common.judging.small_sheets import asked, judged
from tests.helpers import PLANS, offers, refused, run

OPTIMIZE = "optimize --mtbf 500 --n 5 --duration 100"
SURVIVAL = "survival --mtbf 500 --mission-time 50 --n 5 --duration 100"
GROUPED = "grouped --mtbf 500 --n 20 --interval 100 --inspections 3"
REPLACEMENT = "replacement --failures 2 --cost-ratio 0.1 --scale-exponent"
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


def test_a_confidence_level_is_used_only_with_data():
    line = "survival --mtbf 5000 --mission-time 1000 --n 65 --duration 2000 --confidence 80%"
    assert "not used" in run(f"{line} --format json").json[0]["note"]
    row = judged(line, "20*900,F 45*2000,S")
    assert "not used" not in (row["note"] or "")
    assert row["reliability_estimate"] == pytest.approx(math.exp(-1000 * 20 / 108_000))


def test_without_a_factor_there_is_an_estimate_and_no_decision():
    row = judged(OPTIMIZE, "20,F 30,F 3*100,S")
    assert (row["decision"], row["theta_estimate"]) == (None, pytest.approx(175))
    assert "approximate" not in (row["note"] or "")
    assert "approximate" in judged(OPTIMIZE, "10-20,F 30,F 3*100,S")["note"]
    assert "plan has 5" in judged(OPTIMIZE, "20,F 3*100,S")["deviations"]


def test_an_estimate_is_not_judged_while_a_failure_could_be_missing():
    assert "--ignore-remarks" in asked(f"{OPTIMIZE} --factor 2", "5*100,S Note:_an_outage")


@pytest.mark.parametrize("line", [OPTIMIZE, SURVIVAL])
def test_the_items_of_a_plan_with_no_spares_are_not_replaced(line):
    row = judged(line, "20,F 100,running", "Chamber hours,Status")
    assert row["theta_estimate"] == pytest.approx(420)


def test_if_all_failed_by_the_first_check_no_reliability_is_shown():
    assert judged(SURVIVAL, "5*0-100,F")["reliability_lower"] == 0


@pytest.mark.parametrize(
    ("log", "said", "unsaid"),
    [
        ("100,2 200,1 300,1", None, "log"),
        ("100,2 200,1", "has 2 of the 3 planned", "more inspection"),
        ("100,2 200,1 300,1 400,0 500,1", "2 more inspections than", "planned"),
        ("100,2 250,1 300,1", "Inspection 2 was at 250, not at the planned 200", "log has"),
    ],
)
def test_a_log_is_compared_with_the_planned_inspections(log, said, unsaid):
    note = judged(GROUPED, log, "Inspection (h),Failures")["note"] or ""
    assert (said or "") in note and unsaid not in note and "replaced at" not in note


def test_a_log_that_ends_early_has_had_only_the_replacements_before_its_last_inspection():
    row = judged(f"{GROUPED} --replace-until 2", "100,2 200,1", "Inspection (h),Failures")
    assert row["deviations"] is None


@pytest.mark.parametrize(("exponent", "heading"), [("0", "Item"), ("1/2", "Chamber")])
def test_the_worksheet_is_for_the_cheaper_way(write, exponent, heading):
    plan = f'[replacement]\nfailures = 2\ncost_ratio = 0.1\nscale_exponent = "{exponent}"'
    assert heading in run("worksheet", write("plan.toml", plan)).out


def test_a_test_with_inspections_may_list_its_items():
    row = judged(GROUPED, "0-100,F 8*300,S")
    assert "9 items, and the plan has 20" in row["deviations"]
    assert row["theta_estimate"] == pytest.approx(100 / math.log(25 / 24))


@pytest.mark.parametrize(
    ("text", "total", "failures", "more", "said"),
    [
        ("10,F 30,F 3*30,S", 130, 2, 0, None),
        ("10,F 30,F 3*40,S", 160, 2, 1, None),
        ("10,F 4*30,S", 130, 1, 1, "1 failure to go"),
        ("10,F 20,F 30,F 2*30,removed", None, 3, 1, "ran past failure 2"),
        ("10,F 30,F 2*30,S", 100, 2, 0, "4 items, and the plan has 5"),
    ],
)
def test_only_a_test_that_stopped_at_its_failure_gets_those_limits(
    text, total, failures, more, said
):
    row = judged(f"{REPLACEMENT} 0", text)
    assert total is None or (row["theta_lower"], row["theta_upper"]) == limits(
        total, failures, 0.95, more
    )
    note = row["note"] or ""
    assert (said or "") in note and ("to go" in note) == (failures < 2)
    assert ("ran past" in note) == (failures > 2)


def test_a_tied_failure_that_did_not_stop_the_test_was_found_at_a_check():
    share = stats.beta.ppf(0.975, 2, 4)
    row = judged(f"{REPLACEMENT} 0", "30,F 4*30,S")
    assert row["theta_lower"] == pytest.approx(-30 / math.log1p(-share))


def test_whether_a_rig_stopped_at_its_failure_is_told_by_its_clock():
    line, heading = f"{REPLACEMENT} 1/2", "Start (h),End (h),Status"
    row = judged(line, "0,20,F 20,30,F 4*0,30,S", heading)
    assert (row["theta_lower"], row["theta_upper"]) == limits(150, 2, 0.95, more=0)
    assert row["deviations"] is None
    row = judged(line, "150,2", "Total time,Failures")
    assert (row["theta_lower"], row["theta_upper"]) == limits(150, 2, 0.95)
