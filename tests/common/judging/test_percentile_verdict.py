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
HEATED = "Temp (C),Hours,Status"
COOL, HOT = "80,600,F 80,900,F 3*80,1000,S", "120,90,F 120,150,F 120,200,F 120,260,F 120,330,F"
TWO_LEVELS = f"{COOL} {HOT}"


def weibull_b10(failures, survivors):
    def loss(logs):
        law = stats.weibull_min(math.exp(logs[0]), scale=math.exp(logs[1]))
        return -law.logpdf(failures).sum() - law.logsf(survivors).sum()

    shape, scale = map(math.exp, optimize.minimize(loss, [0.5, 6.5]).x)
    return pytest.approx(scale * (-math.log(0.9)) ** (1 / shape), rel=1e-4)


def estimated(flags, text, heading="Hours,Status"):
    family = "" if "--distribution" in flags else "--distribution weibull"
    line = f"estimate - {family} --confidence 80% {flags} --format json"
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
    row = judged(f"{ALT} --factor 9", TWO_LEVELS, HEATED)
    fit = estimated("--use-celsius 40", TWO_LEVELS, HEATED)
    assert row["life_lower"] == pytest.approx(fit["life_lower"])
    assert (row["decision"], row["deviations"]) == ("accept", None)
    swapped = f"{COOL.replace('80,', '120,')} {HOT.replace('120,', '80,')}"
    row = judged(f"{ALT} --factor 1000", swapped, HEATED)
    assert row["decision"] == "continue" and "lasted longer at the higher" in row["deviations"]
    row = judged(
        ALT, f"{COOL.replace('80,600', '81,600')} {HOT.replace('120,90', '100,90')}", HEATED
    )
    assert "planned: 4 at 120 in place of 5, 1 at 100 in place of 0." in row["deviations"]
    assert "no column of levels" in asked(ALT, FITTED)
    row = judged(ALT, f"{COOL} {HOT.replace('120,90', '119,90')}", HEATED)
    assert row["deviations"] is None


def ends(row, name, first="_estimate"):
    return [row[f"{name}{end}"] for end in (first, "_lower", "_upper")]


def test_the_parameters_are_those_that_estimate_finds():
    text = f"{FITTED} 2*1000,S"
    assert ends(judged(B10, text), "shape") == pytest.approx(ends(estimated("", text), "shape", ""))
    row = judged(B10.replace("--shape 2 --scale", "--sigma 0.5 --median"), text)
    fit = estimated("--distribution lognormal", text)
    assert ends(row, "sigma") == pytest.approx(ends(fit, "sigma", ""))
    row, fit = judged(ALT, TWO_LEVELS, HEATED), estimated("--use-celsius 40", TWO_LEVELS, HEATED)
    assert ends(row, "activation_energy") == pytest.approx(ends(fit, "activation_energy", ""))


def test_even_a_little_longer_life_at_the_higher_level_is_not_accepted():
    text = " ".join(f"80,{time},F 120,{time + 9},F" for time in LIVES[:5])
    row = judged(f"{ALT} --factor 1000", text, HEATED)
    assert row["decision"] == "continue" and row["achieved_factor"] < 1000


def test_with_no_survivor_nothing_is_still_to_run():
    assert "still to run" not in judged(B10, f"{FITTED} 950,F 960,F")["note"]


def test_a_percentile_is_not_judged_while_a_failure_could_be_missing():
    text = f"{FITTED} 2*1000,S Note:_there_was_an_outage"
    assert "--ignore-remarks" in asked(f"{B10} --factor 1.01", text)
    assert "duration, 50 is" in judged(B10, f"{FITTED} 2*950,S")["note"]

    assert "--ignore-remarks" in asked(B10, "9,F 20,F 30,S Note:_one_unit_failed")
