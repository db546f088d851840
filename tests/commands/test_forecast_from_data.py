"""Forecasts for items that have already run."""

import os
from pathlib import Path

import numpy as np
import pytest
from scipy import optimize, stats

import lifeplan
from tests.helpers import offers, refused, run

FAILED = np.array([410, 660, 820, 950, 1130])
RUNNING = {"hours": [*FAILED, 1200], "status": [*"FFFFF", "S"], "count": [1, 1, 1, 1, 1, 35]}
PUBLIC = os.environ.get("LIFEPLAN_PUBLIC_DATA")


def figures(row):
    return pytest.approx(row.expected_failures, rel=2e-6), row.failures_lower, row.failures_upper


def test_items_of_one_age_with_a_known_life():
    row = lifeplan.forecast(shape=2.9731, scale=27997, n=87, age=14500, duration=1095, failures=3)
    assert figures(row) == (2.92264, 1, 5) and row.at_risk == 87
    p = row.expected_failures / 87
    assert row.p_at_most == pytest.approx(stats.binom.cdf(3, 87, p))
    law = stats.weibull_min(2.9731, scale=27997)
    latest = law.isf(law.sf(14500) * stats.beta.isf(0.9, 85, 3)) - 14500
    assert row.duration_upper == pytest.approx(latest)
    assert "87 new items" in run("forecast --shape 2 --scale 900 --n 87 --duration 9").words


@pytest.mark.parametrize(
    ("name", "expected"), [("weibull", (6.18366, 1, 13)), ("lognormal", (4.63017, 1, 9))]
)
def test_a_running_test_is_forecast_from_its_own_fit(name, expected):
    row = lifeplan.forecast(data=RUNNING, duration=600, distribution=name)
    assert figures(row) == expected and (row.failures_seen, row.at_risk) == (5, 35)
    [fit] = lifeplan.estimate(data=RUNNING, distribution=name)
    assert (row.shape, row.scale, row.sigma) == pytest.approx((fit.shape, fit.scale, fit.sigma))


def test_the_averaged_chances_are_those_of_a_plain_fine_grid():
    log_b10, log_sigma = np.meshgrid(np.linspace(3, 14, 900), np.linspace(-3, 3, 400))
    sigma = np.exp(log_sigma)

    def hazard(time):
        return np.exp(np.minimum((np.log(time) - log_b10) / sigma - 2.25, 50))

    logs = sum(np.log(hazard(t) / sigma) - hazard(t) for t in FAILED) - 35 * hazard(1200)
    weights = np.exp(logs - logs.max()) * sigma ** (-35 / 40)

    def at_most(count, time):
        p = -np.expm1(hazard(1200) - hazard(1200 + time))
        return np.average(stats.binom.cdf(count, 35, p), weights=weights)

    row = lifeplan.forecast(data=RUNNING, duration=600, failures=10)
    assert row.p_at_most == pytest.approx(at_most(5, 600), abs=5e-4)
    tenth = lifeplan.forecast(data=RUNNING, failures=10)
    median = optimize.brentq(lambda time: at_most(4, time) - 0.5, 100, 2000, xtol=0.01)
    assert tenth.duration == pytest.approx(median, rel=2e-3)
    assert at_most(4, tenth.duration_upper) == pytest.approx(0.1, abs=5e-4)


def test_a_constant_rate_gives_the_negative_binomial():
    keys = {"distribution": "exponential", "replacement": True, "n": 100}
    row = lifeplan.forecast(data=RUNNING, **keys, duration=2000, failures=20)
    exposure = FAILED.sum() + 35 * 1200
    count = stats.nbinom(5, exposure / (exposure + 100 * 2000))
    assert row.p_at_most == pytest.approx(count.cdf(20), abs=1e-4)
    assert (row.failures_lower, row.failures_upper) == tuple(count.ppf([0.1, 0.9]))


@pytest.mark.parametrize("size", [40, 3000])
def test_many_ages_with_a_known_life_give_the_convolution(size):
    ages = np.random.default_rng(size).uniform(0, 3000, size)
    data = {"hours": ages, "status": ["S"] * size}
    law = stats.weibull_min(3, scale=2500)
    p, chances = 1 - law.sf(ages + 700) / law.sf(ages), np.ones(1)
    for each in p:
        chances = np.convolve(chances, [1 - each, each])
    count = int(p.sum())
    row = lifeplan.forecast(data=data, shape=3, scale=2500, duration=700, failures=count)
    assert row.expected_failures == pytest.approx(p.sum())
    assert row.p_at_most == pytest.approx(chances[: count + 1].sum(), abs=1e-9 if size < 99 else 2e-4)  # fmt: skip


def test_acceleration_moves_the_life_and_not_a_running_tests_forecast():
    plain = lifeplan.forecast(data=RUNNING, duration=600)
    faster = lifeplan.forecast(data=RUNNING, duration=600, acceleration=10)
    assert figures(plain) == (faster.expected_failures, faster.failures_lower, faster.failures_upper)  # fmt: skip
    assert faster.scale == pytest.approx(10 * plain.scale)


def test_a_fitted_law_forecasts_each_level_and_other_items_in_use():
    data = Path(__file__).parents[2] / "plans" / "coating-results.csv"
    [fit] = lifeplan.estimate(data=data, use_celsius=40, mission_time=20000)
    row = lifeplan.forecast(data=data, use_celsius=40, n=1000, duration=20000)
    assert row.expected_failures == pytest.approx(1000 * (1 - fit.reliability))
    assert row.activation_energy == pytest.approx(fit.activation_energy)
    assert row.failures_lower < row.expected_failures / 3 < 1000 * (1 - fit.reliability_lower)
    assert lifeplan.forecast(data=data, use_celsius=40, duration=500).at_risk == 15


@pytest.mark.parametrize(
    ("rows", "flags", "words"),
    [
        ("100,S,9", "--duration 9", "lower limit from lifeplan estimate"),
        ("50,F,1 100,S,9", "--duration 9", "needs two failures"),
        ("50,F,1 60,F,1", "--duration 9", "no item that is still running"),
        ("50,F,1 60,F,1 100,S,9", "--failures 2", "2 failures already"),
        ("50,F,1 60,F,1 100,S,9", "--failures 12", "only 11 items"),
        ("50,F,1 60,F,1 100,S,9", "--duration 9 --age 5", "n is missing"),
    ],
)
def test_too_little_data_is_told_what_would_help(rows, flags, words):
    sheet = "\n".join(["hours,status,count", *rows.split()])
    assert words in " ".join(refused(f"forecast - {flags}", stdin=sheet).split())


def test_a_forecast_far_beyond_its_data_is_warned_of():
    assert "extrapolation" in lifeplan.forecast(data=RUNNING, duration=6000).note
    assert lifeplan.forecast(data=RUNNING, duration=600).note is None


def nevada(periods):
    return "Shipped,Quantity,{},{},{}\n{},200,4,5,9\n{},160,,1,6\n{},120,,,3\n".format(
        *periods.split()
    )


AS_LIVES = "months,status,count\n1,F,8\n2,F,11\n3,F,9\n3,S,182\n2,S,153\n1,S,117\n"


@pytest.mark.parametrize(
    "sheet",
    [
        nevada("Dec Jan Feb Nov Dec Jan"),
        nevada("Dec-25 Jan-26 Feb-26 Nov-25 Dec-25 Jan-26"),
        nevada("2025-12 2026-01 2026-02 2025-11 2025-12 2026-01"),
        nevada("1/12/2025 1/1/2026 1/2/2026 1/11/2025 1/12/2025 1/1/2026"),
        nevada("2 3 4 1 2 3"),
        nevada("July August September A B C"),
        "Returns\nShipped,Quantity,Jul,Aug,Sep,Total\nJun,200,4,5,9,18\nJul,160,0,1,6,7\nAug,120,-,-,3,3\nTotal,480,4,6,18,28\n",
        "Lot,Sold,1,2,3\nJan,200,4,5,9\nFeb,160,1,6,\nMar,120,3,,\n",
    ],
)  # fmt: skip
def test_a_nevada_chart_is_offered_and_read(sheet):
    line = "forecast - --duration 1 --format json"
    assert offers(refused(line, stdin=sheet)) == ["--layout warranty"]
    [row], [same] = run(f"{line} --layout warranty --monitoring continuous", stdin=sheet).json, run(line, stdin=AS_LIVES).json  # fmt: skip
    for name in ("shape", "scale", "expected_failures", "failures_upper", "at_risk"):
        assert row[name] == pytest.approx(same[name])


def test_a_nevada_chart_that_cannot_be_right_is_refused_or_warned_of():
    line, sheet = "estimate - --layout warranty", nevada("2 3 4 1 2 3")
    assert "line 4" in refused(line, stdin=sheet.replace("120,,,3", "120,7,,3"))
    assert "'#REF!' under 'Quantity'" in refused(line, stdin=sheet.replace("120", "#REF!"))
    assert "less than the returns" in refused(line, stdin=sheet.replace("120", "2"))
    assert (
        "period of their shipment"
        in run(f"{line} --monitoring continuous", stdin=sheet.replace("120,,,3", "120,,1,3")).err
    )


@pytest.mark.skipif(not PUBLIC, reason="no public data")
@pytest.mark.parametrize(
    ("name", "keys", "expected"),
    [
        ("bearingcage", {"duration": 300}, (5.05821, 1, 10)),
        ("bearingcage", {"duration": 1000}, (24.9014, 8, 49)),
        (
            "warranty_returns",
            {"duration": 1, "layout": "warranty", "monitoring": "continuous"},
            (28.5923, 17, 41),
        ),
    ],
)
def test_published_cases(name, keys, expected):
    assert figures(lifeplan.forecast(data=f"{PUBLIC}/{name}.csv", **keys)) == expected
