"""The verdict on a test for a percentile, beside `estimate` and a fit made here."""

import math

import pytest
from scipy import optimize, stats

from tests.common.judging.small_sheets import asked, judged, sheet
from tests.helpers import run

B10 = "percentile --shape 2 --scale 700 --n 10 --duration 1000 --confidence 80%"
ALT = "accelerated --shape 2 --scale 9000 --levels '80 120' --items '5 5' --duration 1000"
ALT += " --activation-energy 0.5 --use-celsius 40 --test-celsius 120 --confidence 80%"
LIVES = [210, 330, 420, 530, 640, 720, 810, 900]
FITTED = " ".join(f"{time},F" for time in LIVES)


def weibull_b10(failures, survivors):
    def loss(logs):
        law = stats.weibull_min(math.exp(logs[0]), scale=math.exp(logs[1]))
        return -law.logpdf(failures).sum() - law.logsf(survivors).sum()

    shape, scale = map(math.exp, optimize.minimize(loss, [0.5, 6.5]).x)
    return pytest.approx(scale * (-math.log(0.9)) ** (1 / shape), rel=1e-4)


def estimated(flags, text, heading="Hours,Status"):
    line = f"estimate - --distribution weibull --confidence 80% {flags} --format json"
    return run(line, stdin=sheet(text, heading)).json[0]


def test_a_percentile_is_accepted_when_its_limits_are_within_the_factor():
    text = f"{FITTED} 2*1000,S"
    fit, row = estimated("", text), judged(B10, text)
    factor = math.sqrt(fit["life_upper"] / fit["life_lower"])
    assert row["life_estimate"] == weibull_b10(LIVES, [1000] * 2)
    assert (row["decision"], row["achieved_factor"]) == (None, pytest.approx(factor))
    assert (row["failures_seen"], row["deviations"]) == (8, None) and "still" not in row["note"]
    for target, decision in ((factor * 1.01, "accept"), (factor * 0.99, "continue")):
        assert judged(f"{B10} --factor {target}", text)["decision"] == decision


def test_a_margin_is_from_the_estimate_to_its_one_sided_limit():
    text = f"{FITTED} 2*1000,S"
    fit = estimated("--sides lower", text)
    margin = fit["life"] - fit["life_lower"]
    for target, decision in ((margin * 1.01, "accept"), (margin * 0.99, "continue")):
        row = judged(f"{B10} --margin {target}", text)
        assert (row["decision"], row["life_upper"]) == (decision, None)
        assert row["achieved_margin"] == pytest.approx(margin)
    shown = run(f"{B10} --margin 150 --data -", stdin=sheet(text)).words
    assert "and at least" in shown and "That is a margin of" in shown


def test_what_a_percentiles_verdict_says_of_the_test():
    line = f"{B10} --factor 2"
    assert "50 is still to run" in judged(line, f"{FITTED} 2*950,S")["note"]
    row = judged(line, f"{FITTED} 1000,F 1200,F")
    assert "1 failure came after the planned end" in row["deviations"]
    assert "9 items" in judged(line, f"{FITTED} 1000,S")["deviations"]
    row = judged(line, "10*1000,S")
    assert (row["decision"], row["life_estimate"]) == ("continue", None)
    assert "With no failure" in row["note"]
    assert "few failures" in judged(line, "100,F 500,F 8*1000,S")["note"]
    assert "only total times" in asked(line, "9000,3", "Total time,Failures")
    checked = judged(line, f"{FITTED} 1000,F 1000,S")
    assert checked["life_estimate"] == pytest.approx(
        estimated("", f"{FITTED} <1000,F 1000,S")["life"]
    )
    assert "--downtime-column" in asked(B10, "100,F,0 500,F,0 8*1000,S,9", "Hours,Status,Downtime")


def test_an_accelerated_test_is_fitted_to_its_use_level():
    heading = "Temp (C),Hours,Status"
    cool, hot = "80,600,F 80,900,F 3*80,1000,S", "120,90,F 120,150,F 120,200,F 120,260,F 120,330,F"
    row = judged(f"{ALT} --factor 9", f"{cool} {hot}", heading)
    fit = estimated("--use-celsius 40", f"{cool} {hot}", heading)
    assert row["life_lower"] == pytest.approx(fit["life_lower"])
    assert (row["decision"], row["deviations"]) == ("accept", None)
    swapped = f"{cool.replace('80,', '120,')} {hot.replace('120,', '80,')}"
    row = judged(f"{ALT} --factor 1000", swapped, heading)
    assert row["decision"] == "continue" and "lasted longer at the higher" in row["deviations"]
    row = judged(
        ALT, f"{cool.replace('80,600', '81,600')} {hot.replace('120,90', '100,90')}", heading
    )
    assert "planned: 4 at 120 in place of 5, 1 at 100 in place of 0." in row["deviations"]
    assert "no column of levels" in asked(ALT, FITTED)
    row = judged(ALT, f"{cool} {hot.replace('120,90', '119,90')}", heading)
    assert row["deviations"] is None


def test_a_percentile_is_not_judged_while_a_failure_could_be_missing():
    text = f"{FITTED} 2*1000,S Note:_there_was_an_outage"
    assert "--ignore-remarks" in asked(f"{B10} --factor 1.01", text)
    assert "duration, 50 is" in judged(B10, f"{FITTED} 2*950,S")["note"]

    assert "--ignore-remarks" in asked(B10, "9,F 20,F 30,S Note:_one_unit_failed")
