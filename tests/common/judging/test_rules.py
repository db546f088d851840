"""Each rule of a verdict, on a small sheet whose figures are worked out here."""

import math
import re

import pytest
from scipy import stats

from lifeplan.common.judging import histories
from lifeplan.core.inference.life_data import Sample
from lifeplan.inputs.data.reading import Lives
from tests.common.judging.small_sheets import asked, judged, sheet
from tests.helpers import offers, refused, run

SIX = "demonstrate --theta 1000 --confidence 90% --n 6 --duration 400 --failures 0 --unit hours"
EIGHT = "demonstrate --theta 500 --confidence 90% --n 8 --duration 300 --failures 1 --unit hours"
TOTAL = "demonstrate --theta 500 --confidence 90% --total-time 2000 --failures 1 --unit hours"
RIG = f"{TOTAL} --n 4 --replacement"
TRIALS = "demonstrate --reliability 70% --confidence 80% --n 9 --failures 1"
MEANS = "--theta0 2000 --theta1 1000 --unit hours"
SPRT = "sequential --standard IV-D --theta1 1000 --unit hours"
SPRT_TRIALS = "sequential --reliability0 95% --reliability1 70% --alpha 20% --beta 20%"
HEAT = "--activation-energy 0.7 --use-celsius 40 --test-celsius 80"


def chi_square(time, failures, confidence=0.9):
    return pytest.approx(2 * time / stats.chi2.ppf(confidence, 2 * failures + 2))


def clopper_pearson(n, time, failures, confidence=0.9):
    share = stats.beta.ppf(confidence, failures + 1, n - failures)
    return pytest.approx(-time / math.log1p(-share))


def speed(celsius, use=40):
    return math.exp(0.7 / 8.617333262e-5 * (1 / (use + 273.15) - 1 / (celsius + 273.15)))


ONE_FAILURE = 500 * stats.gamma.ppf(0.9, 2)  # the total time that shows 500 with one failure


@pytest.mark.parametrize(
    ("line", "text", "decision", "failures", "each", "in_all", "limit"),
    [
        (SIX, "6*400,S", "accept", 0, 0, 0, clopper_pearson(6, 400, 0)),
        (SIX, "6*900,S", "accept", 0, 0, 0, clopper_pearson(6, 400, 0)),
        (SIX, "7*400,S", "accept", 0, 0, 0, clopper_pearson(7, 400, 0)),
        (SIX, "6*300,S", "continue", 0, 100, 600, chi_square(1800, 0)),
        (SIX, "8*200,S", "continue", 0, 100, 800, chi_square(1600, 0)),
        (SIX, "5*500,S", "accept", 0, 0, 0, clopper_pearson(6, 400, 0)),
        (SIX, "5*480,S", "accept", 0, 0, 0, chi_square(2400, 0)),
        (SIX, "5*390,S 300,S", "continue", 0, 25, 150, chi_square(2250, 0)),
        (SIX, "5*390,S 300,removed", "continue", 0, 30, 150, chi_square(2250, 0)),
        (SIX, "6*300,removed", "continue", 0, None, None, chi_square(1800, 0)),
        (SIX, "5*500,S 400,F", "reject", 1, None, None, clopper_pearson(6, 400, 1)),
        (SIX, "5*500,S 401,F", "accept", 0, 0, 0, clopper_pearson(6, 400, 0)),
        (SIX, "5*500,S 500,F", "reject", 1, None, None, clopper_pearson(6, 400, 1)),
        (f"{SIX} --monitoring continuous", "5*500,S 500,F", "accept", 0, 0, 0, None),
        (f"{SIX} --monitoring checks", "5*500,S 450,F", "reject", 1, None, None, None),
        (SIX, "11*400,S 390,F", "reject", 1, None, None, clopper_pearson(12, 400, 1)),
        # The late failure comes before the five items have run the 2303 hours that are needed.
        (SIX, "4*600,S 420,F", "reject", 1, None, None, None),
        (SIX, "4*600,S 470,F", "accept", 1, 0, 0, None),
        (EIGHT, "7*300,S 100,F", "accept", 1, 0, 0, clopper_pearson(8, 300, 1)),
        (EIGHT, "7*250,S 100,F", "continue", 1, 50, 350, chi_square(1850, 1)),
        (EIGHT, "6*300,S 100,F 230,removed", "continue", 1, 70 / 6, 70, chi_square(2130, 1)),
        (EIGHT, "6*300,S 100,F 2*10,S", "continue", 1, 35, 280, clopper_pearson(7, 300, 1)),
        (EIGHT, "7*299,S 0-10,F", "continue", 1, 1, 7, chi_square(2093, 1)),
        (TOTAL, "4*450,S 100,F", "continue", 1, None, 100, chi_square(1900, 1)),
        (TOTAL, "4*500,S 100,F", "accept", 1, None, 0, chi_square(2000, 1)),
        (TOTAL, "3*400,S 400,F", "continue", 1, None, 800, chi_square(1200, 1)),
        (TOTAL, "3*900,S 2*900,F", "reject", 2, None, None, chi_square(2000, 2)),
        (TOTAL, "3*900,S 100,F 300,F", "reject", 2, None, None, chi_square(1300, 2)),
        (f"{RIG} --layout lifetimes", "3*400,S 200,removed", "continue", 0, 200, 600, None),
    ],
)
def test_a_fixed_plan(line, text, decision, failures, each, in_all, limit):
    row = judged(line, text)
    assert (row["decision"], row["failures_seen"]) == (decision, failures)
    assert [row["duration_to_accept"], row["time_to_accept"]] == pytest.approx([each, in_all])
    assert limit is None or row["theta_lower"] == limit


@pytest.mark.parametrize(
    ("line", "text", "said", "unsaid"),
    [
        (SIX, "6*400,S", None, "a"),
        (SIX, "5*500,S", "have 5 items, and the plan has 6. If others", "larger"),
        (SIX, "7*400,S", "have 7 items, and the plan has 6.", "If others"),
        (SIX, "7*400,S 9,F", "judge all 8 items as one larger test", "added up"),
        (SIX, "5*400,S 9,F", None, "a"),
        (SIX, "5*390,S 300,S", "1 item stopped early, the first at 300", "cannot complete"),
        (SIX, "5*390,S 300,S", "times are added up", "cannot complete"),
        (SIX, "4*600,S 420,F", "times are added up", "after the end"),
        (SIX, "5*500,S", "times are added up", "after the end"),
        (SIX, "5*500,S 400,S", None, "a"),
        (SIX, "6*300,removed", "6 items stopped early", "larger"),
        (SIX, "6*300,removed", "cannot complete", "larger"),
        (SIX, "5*500,S 401,F", "1 failure came after the end of the test, and does", "check"),
        (SIX, "4*500,S 401,F 402,F", "2 failures came after the end of the test, and do ", "check"),
        (SIX, "5*500,S 500,F", "give --monitoring continuous", "after the end"),
        (SIX, "5*500,S 300-450,F", "found at a check", "--monitoring"),
        (TOTAL, "4*900,S 800,F", "1 failure came after the end", "check"),
        (TOTAL, "4*900,S 100,F", None, "a"),
        (SPRT, "4*900,S 800,F", "1 failure after that decision", "at a check"),
        (SPRT, "4*1900,S 100,F", None, "decision"),
        (SPRT, "9*10,S 5,F 6,F 7,F", None, "decision"),
    ],
)
def test_what_the_note_says(line, text, said, unsaid):
    note = judged(line, text)["note"] or ""
    assert (said or "") in note and unsaid not in note


def test_a_rig_counts_its_places_and_runs_the_duration_that_was_printed():
    line = "demonstrate --theta 500 --confidence 90% --failures 1 --n 7 --replacement"
    row = judged(line, "100,F 200,running", "Chamber hours,Status")
    assert row["duration"] == 277.84 > ONE_FAILURE / 7
    assert row["duration_to_accept"] == pytest.approx(77.84, rel=1e-9)
    row = judged(f"{TOTAL} --n 7 --replacement", "100,F 200,running", "Chamber hours,Status")
    assert row["time_to_accept"] == pytest.approx(600, rel=1e-9)


def test_in_a_log_a_failure_at_a_check_came_after_the_entry_before_it():
    def decision(text):
        return judged(RIG, f"50,F {text} 600,F 600,running", "Chamber hours,Status")["decision"]

    assert (decision("499,running"), decision("500,running")) == ("reject", "accept")


@pytest.mark.parametrize(
    ("size", "heading", "short", "enough"),
    [
        ("--total-time 900", "Total time,Status", "2302,running", "2303,running"),
        ("--n 2 --duration 400", "Hours,Status", "2*1151,S", "2*1152,S"),
    ],
)
def test_a_plan_that_is_too_short_accepts_only_at_its_confidence(size, heading, short, enough):
    line = f"demonstrate --theta 1000 --confidence 90% --failures 0 {size}"
    rows = [judged(line, text, heading) for text in (short, enough)]
    assert [row["decision"] for row in rows] == ["continue", "accept"]
    assert rows[1]["achieved_confidence"] >= 0.9 and "accepted only once" in rows[1]["note"]


def test_a_prior_is_in_time_in_use():
    line = "demonstrate --theta 5000 --confidence 90% --failures 1 --acceleration 10"
    row = judged(f"{line} --prior-failures 2 --prior-time 3000", "700,running", "Total time,Status")
    assert row["theta_lower"] == pytest.approx(10_000 / stats.gamma.ppf(0.9, 2))
    assert row["achieved_confidence"] == pytest.approx(stats.gamma.cdf(2, 2))
    row = judged(f"{line} --prior-time 3000", "700,running", "Total time,Status")
    assert row["theta_lower"] == chi_square(7000, 0)


def test_a_shape_gives_the_limits_in_use():
    line = "demonstrate --reliability 0.9 --mission-time 1000 --shape 2 --confidence 90%"
    row = judged(f"{line} --acceleration 2", "3*500,S 2*250,S")
    assert row["n"] == 5 and row["reliability_lower"] == pytest.approx(0.1 ** (1 / 3.5))
    assert row["achieved_confidence"] == pytest.approx(1 - 0.9**3.5)
    scale = 1000 / math.sqrt(-math.log(row["reliability_lower"]))
    assert row["theta_lower"] == pytest.approx(scale * math.gamma(1.5))


@pytest.mark.parametrize(
    ("text", "decision", "failures", "left"),
    [
        ("8*pass fail", "accept", 1, 0),
        ("6*pass fail", "continue", 1, 2),
        ("20*pass 2*fail", "reject", 2, None),
        ("20*pass", "accept", 0, 0),
        ("2*fail", "reject", 2, None),
        ("7*pass 2*fail", "reject", 2, None),
    ],
)
def test_trials(text, decision, failures, left):
    row, made = judged(TRIALS, text, "Result"), len(sheet(text).split()) - 1
    assert (row["decision"], row["failures_seen"], row["time_to_accept"]) == (
        decision,
        failures,
        left,
    )
    limit = stats.beta.ppf(0.2, made - failures, failures + 1) if made > failures else 0
    assert (row["reliability_lower"], row["theta_lower"]) == (pytest.approx(limit), None)
    assert bool(row["deviations"]) == (made > 9)
    assert ("larger test" in (row["note"] or "")) == (made > 9 and decision == "reject")


def test_too_few_trials_for_the_confidence_are_not_enough():
    line = "demonstrate --reliability 70% --confidence 80% --n 3 --failures 0"
    assert judged(line, "3*pass", "Result")["time_to_accept"] == 2


def test_a_milder_level_counts_for_less_and_a_harsher_for_no_more():
    line = f"demonstrate --theta 1e5 --confidence 90% --n 2 --duration 9000 --failures 0 {HEAT}"
    row = judged(line, "9000,S,80 9000,S,70", "Hours,Status,Temp (C)")
    assert row["theta_lower"] == chi_square(9000 * (speed(80) + speed(70)), 0)
    assert "of 70, not the planned 80. That time" in row["deviations"]
    assert "stopped early" not in row["deviations"]
    row = judged(line, "100,S,79 100,S,90 100,S,60", "Hours,Status,Temp (C)")
    assert row["theta_lower"] == chi_square(100 * (2 * speed(80) + speed(60)), 0)
    assert "no credit" in row["deviations"]


def test_a_cool_rig_scales_its_clock_and_its_checks():
    line = f"{RIG} {HEAT}".replace("--theta 500", "--theta 9000")
    heading, credit = "Chamber hours,Status,Temp (C)", speed(60) / speed(80)
    row = judged(line, "100,F,60 900,running,60 1000,F,60 1000,running,60", heading)
    assert row["decision"] == "reject"
    assert row["theta_lower"] == chi_square(4000 * credit * speed(80), 2)
    text, heading = "0,100,F,60 100,300,S,80", "Start (h),End (h),Status,Temp (C)"
    assert "order cannot be told" in asked(f"{TOTAL} {HEAT}", text, heading)


COUNTED = f"accept {MEANS} --n 6 --duration 400 --reject-at 2"
GREATER = "accept --theta0 300 --theta1 3000 --n 6 --duration 400 --reject-at 1"
BY_MEAN = f"accept {MEANS} --n 4 --duration 400 --statistic mean --critical-mean 650"
LONGER = (
    "accept --theta0 300 --theta1 3000 --n 4 --duration 400 --statistic mean --critical-mean 650"
)
TWO_SIDED = (
    f"accept {MEANS} --alternative two-sided --total-time 4000 --reject-at 4 --reject-at-most 1"
)
STOPPED = f"accept {MEANS} --termination failures --reject-at 2 --critical-mean 500"


@pytest.mark.parametrize(
    ("line", "text", "decision", "left"),
    [
        (COUNTED, "5*400,S 9,F", "accept", 0),
        (COUNTED, "4*400,S 9,F 10,F", "reject", None),
        (f"{COUNTED} --beta 60%", "4*400,S 9,F 300,removed", "continue", 25),
        (GREATER, "5*400,S 9,F", "reject", None),
        (GREATER, "4*400,S 9,F 10,F", "accept", 0),
        (GREATER, "5*300,S 9,F", "continue", None),
        (GREATER, "5*400,S 9,F 10,F", "continue", None),
        (GREATER, "4*500,S 9,F 500,F", "reject", None),
        (BY_MEAN, "2*400,S 250,F 251,F", "accept", 0),
        (BY_MEAN, "2*400,S 249,F 251,F", "reject", None),
        (BY_MEAN, "2*300,S 249,F 251,F", "reject", None),
        (BY_MEAN, "3*300,S 9,F 10,F", "continue", None),
        (BY_MEAN, "4*300,S", "continue", 100),
        (BY_MEAN, "4*400,F", "reject", None),
        (LONGER, "2*400,S 249,F 251,F", "accept", 0),
        (LONGER, "4*400,S", "reject", None),
        (LONGER, "4*300,S", "continue", None),
        (f"{STOPPED} --n 4", "100,F 300,F 2*300,S", "accept", 0),
        (f"{STOPPED} --n 4", "100,F 299,F 2*299,S", "reject", None),
        (f"{STOPPED} --n 4", "100,F 3*200,S", "continue", 100),
    ],
)
def test_each_kind_of_acceptance_test(line, text, decision, left):
    row = judged(line, text)
    assert (row["decision"], row["duration_to_accept"]) == (decision, pytest.approx(left))


@pytest.mark.parametrize("beta", ["--beta 10%", ""])
def test_an_acceptance_test_adds_up_times_at_the_bad_life_on_test(beta):
    line = f"accept --theta0 9000 --theta1 2000 --shape 2 --acceleration 2 {beta}"
    row = judged(f"{line} --n 6 --duration 400 --reject-at 1", "5*500,S")
    scale = 1000 / math.gamma(1.5)
    assert row["exact_beta"] == pytest.approx(math.exp(-6 * (400 / scale) ** 2))
    assert row["decision"] == "accept"
    row = judged(f"{line} --n 6 --duration 900 --reject-at 2", "4*800,S 9,F")
    hazard = stats.gamma.isf(row["exact_beta"], 2) - (9 / scale) ** 2
    assert row["duration_to_accept"] == pytest.approx(scale * math.sqrt(hazard / 4) - 800)


@pytest.mark.parametrize(
    ("text", "decision"),
    [("9,F 4000,S", "reject"), ("9,F 20,F 4000,S", "accept"), ("9,F 20,F 30,F 40,F", "reject")],
)
def test_a_two_sided_test(text, decision):
    assert judged(TWO_SIDED, text, "Total time,Status")["decision"] == decision


def test_a_test_that_stops_at_a_failure():
    row = judged(STOPPED, "300,F 1500,F 1600,F", "Total time,Status")
    assert (row["decision"], row["failures_seen"]) == ("accept", 2)
    confidence = 1 - min(row["exact_beta"], 0.5)
    assert row["theta_lower"] == pytest.approx(1500 / stats.gamma.ppf(confidence, 2))
    row = judged(f"{STOPPED} --beta 10%", "300,F 1200,S", "Total time,Status")
    assert (row["failures_seen"], row["theta_lower"]) == (1, chi_square(1200, 1))
    assert "3 items, and the plan has 4" in judged(f"{STOPPED} --n 4", "3*9,S")["deviations"]
    assert "--monitoring" in asked(f"{STOPPED} --n 4", "2*300,F 2*300,S")
    assert (
        judged(f"{STOPPED} --n 4 --monitoring checks", "9,F 400,F 2*400,S")["decision"] == "reject"
    )
    assert "is to run to 400" in judged(GREATER, "6*300,S")["note"]


def test_a_rule_that_needs_the_times_asks_when_they_matter():
    message = asked(BY_MEAN, "2*400,S 2*400,F")
    assert offers(message) == ["--monitoring checks", "--monitoring continuous"]
    assert "reject, with 2 failures" in message and "accept, with 2 failures" in message
    assert offers(asked(BY_MEAN, "2*400,S 2*0-390,F")) == ["--monitoring checks"]
    assert judged(BY_MEAN, "2*400,S 2*260-390,F")["decision"] == "accept"


def test_a_sequential_test_is_decided_as_its_failure_times_would_decide_it():
    def figures(row):
        names = "decision failures_seen decided_at time_to_accept theta_lower theta_upper"
        return [row[name] for name in names.split()]

    def by_keys(times, now, line=SPRT):
        return figures(
            run(f"{line} --failure-times '{times}' --total-time {now} --format json").json[0]
        )

    log = "Chamber hours,Status"
    assert figures(judged(f"{SPRT} --n 4", "100,F 200,running", log)) == pytest.approx(
        by_keys("400", 800)
    )
    assert figures(judged(f"{SPRT} --n 4", "9,F 20,F 20,S", log)) == pytest.approx(
        by_keys("36 80", 80)
    )
    assert judged(f"{SPRT} --n 4", "9,F 400,F 400,S", log)["decision"] == "continue"
    assert judged(f"{SPRT} --n 4 --duration 300", "200,S", log)["duration_to_accept"] == 400
    assert "beyond the total_time" in asked(f"{SPRT} --n 4 --duration 100", "200,S", log)
    assert figures(judged(SPRT, "9*900,S 900,F")) == pytest.approx(by_keys("0", 8100))
    row = judged(f"{SPRT} --mission-time 100", "4*900,S")
    assert row["reliability_lower"] == pytest.approx(math.exp(-100 / row["theta_lower"]))
    assert row["theta_lower"] == chi_square(2800, 0) and row["time_to_accept"] == 0


def test_failure_times_as_keys():
    def row(flags, line=SPRT):
        return run(f"{line} {flags} --format json").json[0]

    assert row("--failure-times '900 100'")["time_to_accept"] == 5580 - 900
    assert "were sorted" in row("--failure-times '900 100'")["note"]
    assert row("--failure-times '100 900' --n 1")["note"] == row("")["note"]
    assert "taken as total time" in row("--failure-times 100 --n 2")["note"]
    assert row("--failure-times 100 --n 2 --total-time 100")["note"] == row("")["note"]
    assert row("--failure-times '100 300' --n 2 --duration 900")["decided_at"] == 600
    assert "taken as total" not in (row("--failure-times 100")["note"] or "")
    assert row("--total-time 0.5")["time_to_accept"] == 2799.5
    assert "not used" in row("--confidence 90%")["note"]
    assert row("--total-time 9", SPRT_TRIALS)["theta_lower"] is None
    assert row("--total-time 9", SPRT_TRIALS)["reliability_lower"] == pytest.approx(0.1 ** (1 / 5))
    for times in ("1.5", "0", "'2 2'"):
        assert "whole, from 1" in refused(f"{SPRT_TRIALS} --failure-times {times}")
    assert "only one" in refused(f"{SPRT} --n 2 --total-time 9 --duration 9")
    assert "no data file" in refused(f"{SPRT} --time-column a")


def test_batches_and_totals_do_not_give_the_order_of_their_failures():
    assert "It matters when" in asked(SPRT_TRIALS, "20,2", "Tested,Failed")
    assert judged(SPRT_TRIALS, "5,0 20,2", "Tested,Failed")["decided_at"] == 5
    assert "It matters when" in asked(SPRT, "9000,3", "Total time,Failures")
    assert judged(SPRT, "9000,1", "Total time,Failures")["decided_at"] == 4180
    assert judged(TOTAL, "9000,2", "Total time,Failures")["decision"] == "reject"
    assert "own time from the start" in asked(SIX, "9000,0", "Total time,Failures")
    assert "own time from the start" in asked(SIX, "6*900,S,100", "Hours,Status,Entry")


def test_lives_in_no_known_order():
    named = "Unit,Hours,Status"
    row = judged(SPRT, "A,900,F B,800,S C,100,S", named)
    assert row["decision"] == "continue" and row["note"].count("figures") == 0
    assert "order of the failures" in asked(SPRT, "A,200,F B,300,F C,900,S D,800,S", named)
    assert "order of the failures" in asked(SPRT, "A,2900,F B,9,F C,10,F D,20,F", named)
    row = judged(SPRT, "A,3000,F B,9000,S C,8000,S", named)
    assert (row["decision"], row["failures_seen"]) == ("accept", 0)


def test_a_question_is_asked_only_if_it_can_change_the_verdict():
    heading = "Hours,Status,Downtime"
    row = judged(SIX, "6*500,S,20", heading)
    assert row["decision"] == "accept" and "cannot change" not in row["note"]
    row = judged(SIX, "6*300,S,20", heading)
    assert (row["decision"], row["failures_seen"], row["duration_to_accept"]) == (
        "continue",
        0,
        None,
    )
    assert offers(row["note"]) == ["--downtime-column Downtime", "--ignore-column Downtime"]
    assert (
        judged(f"{SIX} --downtime-column Downtime", "6*300,S,20", heading)["duration_to_accept"]
        == 120
    )
    assert offers(asked(SIX, "6*410,S,20", heading)) == [
        "--downtime-column Downtime",
        "--ignore-column Downtime",
    ]
    row = judged(EIGHT, "7*300,S,pass 300,S,fail", "Hours,Status,Result")
    assert (row["decision"], row["failures_seen"]) == ("accept", None)
    row = judged(SIX, "4*300,S,pass 300,S,fail 9,F,fail", "Hours,Status,Result")
    assert (row["decision"], row["failures_seen"]) == ("reject", None)
    assert "reject, with 2 failures" in row["note"] and "reject, with 1 failure" in row["note"]


def test_text_outside_the_table():
    row = judged(SIX, "5*400,S 9,F Note:_one_more_unit_failed")
    assert "cannot change the verdict" in row["note"] and "figures" not in row["note"]
    assert "cannot change" in judged(SIX, "6*300,S Note:_there_was_an_outage")["note"]
    assert "If this reading is right" in asked(SIX, "6*300,S Note:_one_unit_failed")
    assert "--ignore-remarks" in asked(GREATER, "6*400,S Note:_one_unit_failed")
    notes = " ".join(f"Note:_photo_{number}" for number in range(7))
    assert judged(SIX, f"6*400,S {notes}")["to_review"] == 7


def test_what_is_offered():
    message = asked(SPRT, "120,F 600,running", "Chamber hours,Status")
    assert "Add the flags" in message and "the verdict depends on ITEMS" in message
    message = asked(f"{SPRT} --layout chamber", "120,F 600,running", "Chamber hours,Status")
    assert offers(message) == ["--layout chamber --n ITEMS"]
    assert "Add the flags" in asked(SIX, "6*410,S,20", "Hours,Status,Downtime")
    assert "--n" not in asked(f"{SPRT} --n 2", "82,F 327,running")
    assert "--duration" not in asked(SIX, "6*400", "Hours")
    assert "names a multiple" in asked(SIX, "6*400,S", "Hours (x10),Status")
    bare = SIX.replace(" --unit hours", "")
    assert offers(asked(bare, "6*400,S", "Minutes,Status")) == ["--unit hours", "--unit minutes"]
    assert "taken to be in days" in judged(bare, "6*400,S", "Days,Status")["note"]
    assert judged(bare, "6*400,S")["note"] is judged(SIX, "6*20,S", "Days,Status")["note"] is None


def test_a_reading_that_does_not_fit_the_plan_is_not_passed_over_for_a_kinder_one():
    line = f"{SPRT} --n 2 --duration 2000 --layout lifetimes"
    assert "beyond the total_time" in asked(line, "2*2100,S,300", "Hours,Status,Downtime")


def test_many_readings_are_offered_once_for_each_result():
    heading = "Hours,Status,A,B,C,Downtime"
    flags = offers(asked(SIX, "5*400,S,ok,ok,ok,0 400,S,fail,fail,fail,1", heading))
    assert len(flags) == 3 and "--status-column C" in flags[0]
    assert (
        len(offers(asked(SIX, "5*400,S,ok,ok,0 400,S,fail,fail,0", heading.replace("C,", "")))) == 4
    )


def test_a_count_of_failures_beside_a_status_is_read_as_each_units_total():
    sheet = "vin,n_fails,status,days\nA,0,ok,100\nB,1,failed,40\nC,0,ok,60\n"
    [row] = run("estimate - --format json", stdin=sheet).json
    assert (row["failures"], row["total_time"]) == (1, 200)


def test_the_sheets_unit_is_the_plans_if_that_has_none():
    shown = run(SIX.replace("--unit hours", "--data -"), stdin=sheet("6*300,S")).words
    assert "another 100 hours" in shown


def test_with_no_n_a_shape_takes_the_fewest_items_that_the_sheet_can_mean():
    line = "demonstrate --reliability 0.9 --mission-time 100 --shape 2 --confidence 90%"
    named = "Unit,Hours,Status"
    assert judged(line, "A,900,S A,900,S B,900,S", named)["n"] == 2
    assert judged(line, "A,800,S A,900,S B,900,S", named)["n"] == 2
    assert judged(line, "A,100,F A,900,S B,900,S", named)["n"] == 2
    assert "Give n" in asked(f"{line} --layout chamber", "600,running", "Chamber hours,Status")


def test_the_order_of_unknown_starts_is_tried_both_ways():
    named = "Unit,Hours,Status"
    # Only the two shortest lives, run first and in turn, would reject.
    assert "order" in asked(SPRT, "A,200,F B,300,F C,1000,F D,900,S E,800,S F,700,S", named)
    # Only the longest life, run first, would accept.
    assert "order" in asked(SPRT, "A,750,F B,2700,F C,150,S D,100,S", named)
    row = judged(SPRT, "A,1500,F B,9000,S C,8000,S", named)
    assert (row["decision"], row["failures_seen"], row["decided_at"]) == ("accept", None, None)


def test_an_item_that_was_seen_working_at_the_end_has_passed():
    assert judged(SIX, "5*500,S 400-500,F")["decision"] == "accept"
    assert judged(SIX, "5*500,S 399-500,F")["decision"] == "reject"
    assert judged(EIGHT, "7*300,S 300,F")["theta_lower"] == clopper_pearson(8, 300, 1)


def test_more_failures_than_are_listed_for_the_order_still_reject():
    line = "demonstrate --theta 1 --confidence 90% --total-time 40000 --failures 30000"
    assert judged(line, "39000,30001", "Total time,Failures")["decision"] == "reject"


def test_a_cool_rigs_failures_keep_their_place():
    line, heading = f"{TOTAL} {HEAT}", "Start (h),End (h),Status,Temp (C)"
    row = judged(line, "0,100,F,60 100,300,F,60 300,900,S,60", heading)
    assert row["theta_lower"] == chi_square(300 * speed(60), 2)
    line, heading = f"{RIG} {HEAT}", "Chamber hours,Status,Temp (C)"
    row = judged(line, "100,F,60 900,running,60 3000,F,60 3000,running,60", heading)
    assert row["decision"] == "reject"


def test_times_are_added_up_only_when_that_is_sooner():
    assert judged(SIX, "6*300,S")["note"] is None
    row = judged(SIX, "6*390,S 3*10,removed")
    assert (row["duration_to_accept"], "added up" in row["note"]) == (pytest.approx(5), True)
    row = judged(f"{SIX} --shape 3".replace("--theta 1000", "--theta 500"), "5*399,S 398,S 390,S")
    assert row["decision"] == "accept"
    row = judged(SIX, "6*399,S 1,S")
    assert row["duration_to_accept"] == pytest.approx(5 / 7)


def test_a_rig_shares_the_time_left_among_the_places_that_run():
    lives = f"{RIG} --layout lifetimes"
    assert judged(lives, "2*400,S 100,F")["duration_to_accept"] == 275
    assert judged(lives, "5*300,S 100,removed")["duration_to_accept"] == 100
    assert judged(lives, "2*400,S 2*100,removed")["duration_to_accept"] == 500


def test_the_limit_after_a_reject_rests_on_the_planned_time_alone():
    assert judged(SIX, "5*900,S 10,F")["theta_lower"] == chi_square(2010, 1)
    assert judged(EIGHT, "2*10,F 6*300,S")["theta_lower"] == chi_square(1820, 2)


def test_a_prior_counts_the_finished_items_own_times():
    line = f"{EIGHT} --prior-failures 1 --prior-time 1000"
    row = judged(line, "7*900,S 100,F")
    assert row["theta_lower"] == pytest.approx(3200 / stats.gamma.ppf(0.9, 2))


def test_if_all_may_have_failed_at_the_start_nothing_is_shown():
    row = judged(f"{TOTAL} --mission-time 5 --layout lifetimes", "2*0-400,F 400,S")
    assert (row["decision"], row["theta_lower"], row["reliability_lower"]) == ("reject", 0, 0)


@pytest.mark.parametrize(
    ("line", "text"),
    [
        (f"{SIX} --mission-time 50", "5*390,S 300,S"),
        (SIX, "5*500,S 400-500,F"),
        (SIX, "6*300,S"),
        (LONGER, "2*400,S 249,F 251,F"),
    ],
)
def test_times_below_one_are_judged_as_any_others(line, text):
    def smaller(words):
        return re.sub(r"\b\d\d+\b(?!%)", lambda time: f"{int(time[0]) / 1e4:.4f}", words)

    row, small = judged(line, text), judged(smaller(line), smaller(text))
    assert (small["decision"], bool(small["note"])) == (row["decision"], bool(row["note"]))
    assert small["theta_lower"] == pytest.approx(row["theta_lower"] / 1e4)
    assert small["reliability_lower"] == pytest.approx(row["reliability_lower"])


def test_a_life_table_of_trials_is_of_one_item_after_another():
    row = judged(f"{SPRT_TRIALS} --layout table", "5,0 9,1", "Cycles,Failures")
    assert (row["decision"], row["decided_at"]) == ("accept", 5)


def test_a_plan_that_all_but_never_rejects_still_needs_its_time():
    line = f"accept {MEANS} --n 6 --duration 0.001 --reject-at 6"
    rows = [judged(line, text) for text in ("7*0.0001,S", "7*0.001,S")]
    assert [(row["exact_beta"], row["decision"]) for row in rows] == [
        (1, "continue"),
        (1, "accept"),
    ]


def test_the_path_that_is_drawn_ends_where_the_rule_does(tmp_path):
    from lifeplan.commands import load
    from lifeplan.study.runner import solve_study
    from lifeplan.study.scenarios import build_study

    def now(name, text, **keys):
        (path := tmp_path / "sheet.csv").write_text(sheet(text))
        flags = {key: (value,) for key, value in (keys | {"data": str(path)}).items()}
        [row] = solve_study(build_study(load(name), flags=flags))
        return row.path.now

    six = {"theta": 1000, "confidence": 0.9, "n": 6, "duration": 400}
    assert (now("demonstrate", "6*500,S", **six), now("demonstrate", "5*500,S", **six)) == (
        400,
        500,
    )
    plan = {"standard": "IV-D", "theta1": 1000}
    assert (now("sequential", "4*900,S", **plan), now("sequential", "4*500,S", **plan)) == (
        2800,
        2000,
    )


def test_a_test_by_the_mean_goes_on_though_all_but_one_item_have_failed():
    line = f"accept {MEANS} --n 4 --duration 400 --statistic mean --critical-mean 100"
    assert judged(line, "200,F 210,F 220,F 400,S")["decision"] == "accept"


def test_the_extreme_orders_of_failures_whose_starts_are_unknown():
    lives = Lives(Sample.of_failures([300, 100, 200]), "lifetimes")
    history = histories._history(lives, lives)
    assert histories._one_after_another(history).total_times(9).tolist() == [100, 300, 600]
    assert histories._all_at_the_end(history).total_times(9).tolist() == [600] * 3
