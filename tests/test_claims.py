"""A claim says what it rests on, and a figure that is far from its data says so."""

import random
import re

import numpy as np
import pytest
from scipy import optimize, stats

import lifeplan
from lifeplan.commands import CALCULATORS
from tests.helpers import refused, run

SHELF = '--mission-time "3 years" --use-celsius 23 --test-celsius 55 --unit days --n 300'
SHOW = f"demonstrate --reliability 95% --confidence 95% {SHELF}"
RISKS = f"--reliability0 99% --reliability1 90% --alpha 10% --beta 10% {SHELF}"


def note(line, stdin=None):
    return run(f"{line} --format json", stdin=stdin).json[0]["note"] or ""


@pytest.mark.slow
@pytest.mark.parametrize(
    "name", sorted(set(CALCULATORS) - {"equivalent", "percentile", "accelerated", "tolerance"})
)
def test_each_sentence_names_its_failure_rate(name):
    words = run(f"{name} -", stdin=run(f"init {name}").out).words
    assert re.search("constant failure rate|failure rate is constant", words)


def test_a_known_shape_is_named_in_the_plan_and_in_the_verdict():
    line = "demonstrate --reliability 0.9 --mission-time 100 --shape 2 --confidence 90% --n 1"
    words = run(f"{line} --data -", stdin="Hours,Status\n900,S\n").words
    assert words.lower().count("if lives are weibull with shape 2,") == 2


@pytest.mark.parametrize("line", [SHOW, f"accept {RISKS}", f"sequential {RISKS}"])
def test_a_test_shorter_than_the_mission_cannot_see_wear_out(line):
    result = run(f"{line} --q10 2 --format csv")
    assert re.search(r"Warning: No item reaches the mission's age.* 119\.16 days\.", result.err)
    result = run(f"{line} --activation-energy 0.6 --format csv")
    assert "cannot see wear-out" in result.rows[0]["note"] and "Warning" not in result.err


def test_a_test_as_long_as_the_mission_has_no_such_note():
    assert note(f"{SHOW} --q10 2 --duration 119.16") == ""


def weak_few():
    draw = random.Random(1)
    rows = [f"{draw.expovariate(1 / 60):.1f},F,1" for _ in range(28)]
    return "\n".join(["Hours,Status,Count", *rows, "1370,S,4000"])


def test_a_fit_far_from_its_data_is_warned_of():
    result = run("estimate - --distribution weibull --format json", stdin=weak_few())
    assert result.json[0]["life"] > 1e6
    for words in ("B10 life is an extrapolation", "cover the B0.5 life", "not follow", "weak sub"):
        assert re.search(f"Warning: .*{words}", result.err), words
    assert "extrapolation" not in note("estimate - --distribution weibull --share 0.5%", weak_few())
    assert "extrapolation" in note("estimate - --shape 0.5", weak_few())


@pytest.mark.slow
def test_a_right_model_is_seldom_called_a_poor_fit():
    generator, alarms = np.random.default_rng(3), 0
    for _ in range(150):
        lives = 100 * generator.weibull(2, 40)
        data = {"hours": np.minimum(lives, 100), "failed": lives < 100}
        [fit] = lifeplan.estimate(data=data, distribution="weibull", limits="wald")
        alarms += "do not follow" in fit.note
    assert alarms <= 9


def test_failed_items_are_credited_with_the_whole_time_only_if_they_were_replaced():
    keys = {"n": 200, "duration": 50, "failures": 10, "sides": "lower"}
    [usual], [replaced], [not_replaced] = (
        lifeplan.estimate(**keys, replacement=way) for way in (None, True, False)
    )
    assert (
        usual.theta_lower == replaced.theta_lower == pytest.approx(20000 / stats.chi2.ppf(0.95, 22))
    )
    assert "974.79" in usual.note and "574.62" in usual.note and "credited" not in replaced.note
    exact = -50 / np.log1p(-stats.beta.ppf(0.95, 11, 190))
    assert (not_replaced.theta, not_replaced.theta_lower) == pytest.approx((974.786, exact))


def test_trials_of_different_components_are_said_to_be_pooled():
    sheet = "Component,Tested,Failed\nValve,30,0\nPump,30,0\n"
    assert "pooled" in note("demonstrate --reliability 90% --confidence 90% --data -", sheet)


@pytest.mark.parametrize("line", ["accept --standard XII-D", "sequential --standard III-D"])
def test_a_handbook_plan_says_that_it_was_not_checked(line):
    assert "MIL-HDBK-781" in note(f"{line} --theta1 1000")


@pytest.mark.parametrize(
    "line",
    [
        "demonstrate --theta 900 --confidence 90%",
        "accept --theta0 2 --theta1 1 --alpha 10% --beta 10%",
        "sequential --standard IV-D --theta1 9",
        "estimate --failures 2 --total-time 90",
        "forecast --theta 900 --n 5 --duration 9",
        "equivalent",
    ],
)
def test_doubtful_laws_are_noted_in_every_command(line):
    assert "ASTM F1980" in note(f"{line} --q10 2 --use-celsius 23 --test-celsius 70")
    assert "is 0.7255 eV" in refused(
        f"{line} --activation-energy 70 --use-celsius 23 --test-celsius 70"
    )
    result = run(f"{line} --activation-energy 70 --use-celsius 23 --test-celsius 23.2")
    assert "probably in kJ/mol" in result.words + result.err


def test_a_profile_may_be_in_percentages_and_should_add_up():
    line = "equivalent --activation-energy 0.7 --test-celsius 125 --profile-celsius '30 70'"

    def row(times):
        return run(f"{line} --use-time '1 year' --profile-times '{times}' --format json").json[0]

    assert row("75% 25%")["test_time"] == pytest.approx(row("6570h 2190h")["test_time"])
    assert row("75% 25%")["note"] is row("6570h 2190h")["note"] is None
    assert "add up to 400, and the time in use is 8760" in row("300h 100h")["note"]
    assert "add up to 90%" in refused(f"{line} --profile-times '75% 15%'")
    assert "mixes" in refused(f"{line} --profile-times '75% 15'")


def test_an_infeasible_row_has_its_true_acceleration_or_none():
    law = "--q10 2 --use-celsius 20 --format json"
    line = "demonstrate --theta 1e6 --confidence 90% --n 2 --max-duration 5 --test-celsius 50"
    [row] = run(f"{line} {law}").json
    assert (row["status"], row["acceleration"]) == ("infeasible", pytest.approx(8))
    [row] = run(
        "equivalent --use-time 1e20 --test-time 1 --activation-energy 0.1 --use-celsius 20 "
        "--format json"
    ).json
    assert (row["status"], row["acceleration"]) == ("infeasible", None)


def test_the_smallest_fit_with_entry_ages_has_open_limits():
    data = {"Hours": [3040, 3848, 2495], "Status": list("FSF"), "Entry": [1520, 3463, 748]}
    [fit] = lifeplan.estimate(data=data, distribution="weibull", mission_time=100)
    assert (fit.life_lower, fit.shape_lower, fit.reliability_lower) == (0, 0, 0)
    assert fit.shape == pytest.approx(3.99387, rel=1e-5)


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(25))
@pytest.mark.parametrize("name", ["weibull", "lognormal"])
def test_fleets_with_entry_ages_get_the_likelihoods_own_limits(name, seed):
    generator = np.random.default_rng(seed)
    entry = generator.uniform(500, 4000, 50)
    lives = 6000 * ((entry / 6000) ** 2 + generator.exponential(size=50)) ** 0.5
    ends, failed = np.minimum(lives, entry + 1500), lives < entry + 1500
    data = {"hours": ends, "failed": failed, "entry": entry}
    try:
        [fit] = lifeplan.estimate(
            data=data, distribution=name, mission_time=100, limits="likelihood"
        )
        [calibrated] = lifeplan.estimate(data=data, distribution=name, mission_time=100)
    except lifeplan.InputError as error:
        assert "too few, or too alike" in str(error)
        return
    assert calibrated.life_lower <= fit.life_lower * (1 + 1e-5) < fit.life < fit.life_upper
    law = stats.gumbel_l if name == "weibull" else stats.norm

    def profile(life):
        def loss(log_sigma):
            z, z_entry = (
                np.log(t / life) / np.exp(log_sigma) + law.ppf(0.1) for t in (ends, entry)
            )
            each = np.where(failed, law.logpdf(z) - log_sigma, law.logsf(z)) - law.logsf(z_entry)
            return -each.sum()

        return optimize.minimize_scalar(loss, bounds=(-4, 7), method="bounded").fun

    for limit in (fit.life_lower, fit.life_upper):
        drop = 2 * (profile(limit or fit.life * 1e-100) - profile(fit.life))
        assert drop == pytest.approx(3.8415, abs=0.01) if limit else drop < 3.8415


@pytest.mark.parametrize(
    ("line", "advice"),
    [
        ("demonstrate --b10 1000", "--reliability 90%"),
        ("estimate --b10", "--share"),
        ("accept --b10 5", "--reliability1 90%"),
        ("demonstrate --slope 2", "--shape"),
        ("weibull", "estimate FILE --distribution weibull"),
        ("fit", "estimate FILE --distribution weibull"),
        ("warranty", "lifeplan forecast"),
    ],
)
def test_other_programs_words_lead_to_what_does_the_job(line, advice):
    assert advice in refused(line)


@pytest.mark.parametrize(
    "text",
    [
        "Unit,Hours,Lumens (%)\nA,0,100\nA,500,97\nB,0,100\nB,500,95\n",
        "Unit,Hours,Crack length\nA,100,0.9\nA,500,1.2\nB,100,0.9\nB,500,1.4\n",
        "Hours,Resistance\n0,100\n250,103\n500,109\n",
        "Unit,0 h,500 h,1000 h\nA,1.00,0.97,0.93\nB,1.00,0.95,0.91\n",
    ],
)
def test_degradation_data_are_told_what_they_are(text):
    message = refused("estimate -", stdin=text)
    assert "degradation" in message and "times to failure" in message and "--" not in message
