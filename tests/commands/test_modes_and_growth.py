"""Competing modes, rank regression, thresholds and growth, against published and separate figures."""

import math
import os
import pickle
from pathlib import Path

import numpy as np
import pytest
from scipy import integrate, optimize, special, stats

import lifeplan
from tests.helpers import refused, run

SAMPLES = Path(__file__).parents[1] / "inputs/data/samples"
TWO_MODES = SAMPLES / "two-modes.csv"
PUBLIC = os.environ.get("LIFEPLAN_PUBLIC_DATA")
TEN = [117, 135, 135, 162, 162, 171, 189, 189, 198, 225]


def weibull(data, **keys):
    return lifeplan.estimate(data, distribution="weibull", **keys)


@pytest.mark.parametrize(
    ("path", "time", "expected"),
    [
        (TWO_MODES, 200, (39.2398, 329.887, 0.785644, 11.7975)),
        pytest.param(
            f"{PUBLIC}/deviceg.csv", 100, (15.7093, 196.008, 0.690929, 6.38132),
            marks=pytest.mark.skipif(not PUBLIC, reason="no public data"),
        ),
    ],
)  # fmt: skip
def test_the_products_life_is_from_its_modes_together(path, time, expected):
    product, *modes = weibull(path, mission_time=time)
    ahead = lifeplan.forecast(path, duration=100)
    found = product.combined_life, product.combined_theta, product.combined_reliability
    assert tuple(float(f"{x:.6g}") for x in (*found, ahead.expected_failures)) == expected
    assert product.combined_life_lower < product.combined_life < min(mode.life for mode in modes)
    assert product.combined_reliability_lower < found[2] < product.combined_reliability_upper
    [pooled] = weibull(path, mission_time=time, mode_column="none")
    assert (product.life, product.shape) == (pooled.life, pooled.shape) and not pooled.combined_life
    assert weibull(path, mission_time=time)[0] == product
    assert (
        f"product's B10 life is about {expected[0]:.5g}"
        in run("estimate --distribution weibull", path).words
    )


def test_each_modes_share_of_a_forecast_is_its_cumulative_incidence():
    _, *modes = weibull(TWO_MODES)
    laws = [stats.weibull_min(mode.shape, scale=mode.scale) for mode in modes]
    row = lifeplan.forecast(TWO_MODES, n=100, duration=420)
    shares = [float(part.split(": ")[1]) for part in row.failures_by_mode.split("; ")]
    for share, (own, other) in zip(shares, (laws, laws[::-1]), strict=True):
        incidence = integrate.quad(lambda t: own.pdf(t) * other.sf(t), 0, 420)[0]  # noqa: B023
        assert share == pytest.approx(100 * incidence, rel=1e-3)
    pooled = lifeplan.forecast(TWO_MODES, n=100, duration=420, mode_column="none")
    assert (
        pooled.failures_by_mode is None and pooled.expected_failures < 0.9 * row.expected_failures
    )


def simulated(seed, n=90):
    draw = np.random.default_rng(seed)
    celsius = np.repeat([85, 105, 125], n // 3)
    speed = np.exp(-8000 * (1 / (celsius + 273.15) - 1 / 398.15))
    lives = np.array([900 * draw.weibull(0.8, n) / speed**0.5, 500 * draw.weibull(4, n) / speed])
    hours, failed = np.minimum(lives.min(axis=0), 2000), lives.min(axis=0) < 2000
    mode = np.where(failed, np.array(["A", "B"])[lives.argmin(axis=0)], "suspended")
    return hours, failed, mode, celsius


@pytest.mark.parametrize("distribution", ["weibull", "lognormal"])
@pytest.mark.parametrize("kind", ["law", "intervals", "entry"])
def test_the_combined_reliability_is_the_product_of_the_modes(distribution, kind):
    hours, failed, mode, celsius = simulated(1)
    data, keys = {"hours": hours, "mode": mode}, {}
    if kind == "law":
        data, keys = data | {"temp": celsius}, {"use_celsius": 70}
    elif kind == "entry":
        data["entry"] = hours * (np.arange(len(hours)) % 2) / 2
    else:
        lower = np.floor(hours / 50) * 50
        data = {
            "lower": lower,
            "upper": np.where(failed, lower + 50, np.nan),
            "mode": np.where(failed, mode, ""),
        }
    product, *modes = lifeplan.estimate(data, distribution=distribution, mission_time=300, **keys)
    assert product.combined_reliability == pytest.approx(math.prod(m.reliability for m in modes))
    assert product.reliability_at(product.combined_life) == pytest.approx(0.9)
    area = integrate.quad(
        lambda y: product.reliability_at(math.exp(y)) * math.exp(y), -20, 20, limit=200
    )[0]
    assert product.combined_theta == pytest.approx(area, rel=1e-6)
    assert product.combined_life_lower < product.combined_life < product.combined_life_upper


def test_modes_with_too_few_failures_are_fitted_together_or_at_a_constant_rate():
    hours = [100, 130, 170, 190, 60, 150, 300, 300]
    for names, how in (("AAAABD", "together"), ("AAAAAB", "at a constant rate")):
        data = {"hours": hours, "mode": [*names, "suspended", "suspended"]}
        product, own, *_ = weibull(data, mission_time=120)
        assert f"fitted {how}" in product.note
    assert product.combined_reliability == pytest.approx(
        own.reliability * math.exp(-120 / sum(hours))
    )
    [product, *_] = lifeplan.estimate(data)
    assert (product.combined_theta, product.combined_life_lower) == (
        product.theta,
        product.life_lower,
    )
    hours, _, mode, celsius = simulated(2)
    mode[0] = "D"
    product = lifeplan.estimate({"hours": hours, "mode": mode, "temp": celsius}, use_celsius=70)[0]
    assert "law of stress of all the modes" in product.note and product.combined_life > 0


def test_by_the_column_of_modes_keeps_the_survivors_and_other_groups_name_their_gaps():
    lives = {"hours": [100, 130, 170, 190, 300, 300], "status": list("FFFFSS")}
    wanted = [row.life for row in weibull(lives | {"mode": [*"ABAB", "", ""]})]
    for heading in ("mode", "part"):
        rows = weibull(lives | {heading: [*"ABAB", "", ""]}, by=heading)
        assert [row.life for row in rows] == wanted and rows[1].mode == "A"
    with pytest.warns(lifeplan.LifeplanWarning, match="empty in 1 row"):
        weibull(lives | {"lot": [*"ABABA", ""]}, by="lot")


def test_the_plot_has_each_mode_and_a_modes_result_has_its_own():
    product, surge, _ = weibull(TWO_MODES)
    labels = [
        text.get_text() for text in product.plot().figure.findobj(lambda o: hasattr(o, "get_text"))
    ]
    assert {"all modes together", surge.mode} <= set(labels)
    own = " ".join(
        text.get_text() for text in surge.plot().figure.findobj(lambda o: hasattr(o, "get_text"))
    )
    assert f"shape {surge.shape:.3g}" in own and "all modes" not in own


@pytest.mark.parametrize(
    ("times", "keys", "expected"),
    [
        ([75, 123, 164, 170, 197], {"regression": "x"}, (2.79478, 164.925)),
        ([75, 123, 164, 170, 197], {"regression": "x", "ranks": "benard"}, (2.79008, 164.951)),
        ([16, 34, 53, 75, 93, 120, 150, 191, 240, 339], {"regression": "y"}, (1.19732, 146.255)),
        (
            [410, 660, 820, 950, 1130, "500+", "900+", *["1200+"] * 3],
            {"regression": "x"},
            (2.39263, 1279.20),
        ),
    ],
)
def test_rank_regression_gives_the_figures_of_other_programs(times, keys, expected):
    [row] = lifeplan.estimate({"hours": times}, mission_time=90, **keys)
    assert (row.regression_shape, row.regression_scale) == pytest.approx(expected, rel=4e-6)
    law = stats.weibull_min(row.regression_shape, scale=row.regression_scale)
    assert (row.regression_life, row.regression_reliability) == pytest.approx(
        (law.ppf(0.1), law.sf(90))
    )
    assert row.life_lower == weibull({"hours": times})[0].life_lower and "likelihood" in row.note
    assert f"rank regression on {keys['regression']}" in [
        text.get_text() for text in row.plot().get_legend().get_texts()
    ]


def test_a_lognormal_regression_is_least_squares_and_needs_ranks():
    times = [75, 123, 164, 170, 197]
    [row] = lifeplan.estimate(times, distribution="lognormal", regression="x")
    line = stats.linregress(
        stats.norm.ppf(stats.beta.median(range(1, 6), range(5, 0, -1))), np.log(times)
    )
    assert (row.regression_sigma, row.regression_median, row.r_squared) == pytest.approx(
        (line.slope, math.exp(line.intercept), line.rvalue**2)
    )
    assert lifeplan.estimate(times, regression="x")[0].r_squared == pytest.approx(
        0.945165, abs=1e-6
    )
    for text in ("lower,upper\n1,2\n2,4\n4,\n", "entry,hours\n1,5\n0,7\n2,9\n"):
        assert "have no ranks" in refused("estimate - --regression x", stdin=text)
    assert "add regression" in refused("estimate - --ranks exact", stdin="hours\n1\n2\n")


def test_a_threshold_is_the_local_maximum_and_its_limits_are_the_widest():
    [row], [plain] = (
        lifeplan.estimate(TEN, threshold="fit", mission_time=110),
        weibull(TEN, mission_time=110),
    )
    assert (row.threshold, row.shape, row.scale, row.life) == pytest.approx(
        (99.011, 2.3755, 78.240, 129.35), rel=5e-5
    )
    assert row.log_likelihood - plain.log_likelihood == pytest.approx(0.305, abs=5e-4)
    assert "do not show a threshold" in row.note and row.threshold_lower == 0
    assert row.life_lower <= plain.life_lower and row.reliability_lower <= plain.reliability_lower
    assert row.reliability_at([90, row.life]) == pytest.approx([1, 0.9]) and row.plot()
    [known] = lifeplan.estimate(TEN, threshold="99 h", unit="hours")
    [shifted] = weibull([time - 99 for time in TEN])
    assert (known.life_lower, known.theta) == pytest.approx(
        (99 + shifted.life_lower, 99 + shifted.theta)
    )


def test_a_clear_threshold_is_shown_and_a_missing_maximum_is_said():
    lives = 500 + 300 * np.random.default_rng(3).weibull(2, 200)
    [row] = lifeplan.estimate(lives, threshold="fit")
    shape, threshold, scale = stats.weibull_min.fit(lives, 2, loc=490, scale=300)
    assert (row.shape, row.threshold, row.scale) == pytest.approx(
        (shape, threshold, scale), rel=1e-4
    )
    assert row.threshold_p_value < 1e-4 and "data show a threshold" in row.note
    there = lifeplan.estimate(lives, threshold=row.threshold_lower)[0].log_likelihood
    assert 2 * (row.log_likelihood - there) == pytest.approx(stats.chi2.ppf(0.95, 1), abs=0.01)
    falling = [101, 102, 105, 120, 170, 400, 1500]
    [row] = lifeplan.estimate(falling, threshold="fit")
    assert "no maximum" in row.note and (row.threshold, row.shape) == (0, weibull(falling)[0].shape)
    assert "had failed by 101" in refused("estimate - --threshold 101", stdin="hours\n101\n150\n")
    assert "for Weibull lives" in refused(
        "estimate - --threshold fit --sigma 1", stdin="hours\n1\n2\n"
    )


def test_a_repaired_system_has_its_mtbf_now():
    line = f"estimate {SAMPLES / 'growth.csv'} --layout repairs"
    [row] = run(f"{line} --format json").json
    assert (row["growth_shape"], row["theta_now"], row["theta"]) == pytest.approx(
        (0.40397, 202.54, 81.818), rel=3e-5
    )
    for flags in ("", "--distribution weibull"):
        words = run(f"{line} {flags}").words
        assert "is improving" in words and "about 202.54" in words and "Fit the lives" not in words
    assert "7.7" not in words.split("Note")[0]


def repairs(times, end=None):
    data = {
        "hours": [*times, end] if end else times,
        "status": ["F"] * len(times) + ["S"] * bool(end),
    }
    return lifeplan.estimate(data, layout="repairs", confidence=0.8)[0]


def test_crows_limits():
    times = 300 * np.exp(-np.arange(27, 0, -1) / 14 / 0.716339)
    row = repairs(times.tolist(), 300)
    assert (row.theta_now, row.theta_now_lower) == pytest.approx((15.5110, 10.8170), abs=1e-4)

    def at_least(x):
        counts = np.arange(1, 27)
        terms = (
            (x / 2) ** (2 * counts - 1) / special.factorial(counts) / special.factorial(counts - 1)
        )
        return 1 - terms.sum() / special.i1(x)

    x = optimize.brentq(lambda x: at_least(x) - 0.1, 10, 100)
    assert row.theta_now_upper == pytest.approx(row.theta_now * 4 * 27**2 / x**2)


def test_the_limits_of_a_record_that_ends_at_a_failure_or_has_several_units_hold():
    draw = np.random.default_rng(0)
    last = draw.gamma(8, size=200_000) * draw.gamma(7, size=200_000) / 64
    row = repairs([3, 9, 20, 38, 61, 95, 150, 230])
    assert row.theta_now / np.array([row.theta_now_upper, row.theta_now_lower]) == pytest.approx(
        np.quantile(last, [0.1, 0.9]), rel=0.01
    )
    data = {
        "unit": list("AAAABBB"),
        "hours": [5, 40, 90, 100, 10, 60, 100],
        "status": list("FFFSFFS"),
    }
    [both] = lifeplan.estimate(data, layout="repairs")
    assert both.theta_now == pytest.approx(2 * repairs([5, 10, 40, 60, 90], 100).theta_now)
    [unequal] = lifeplan.estimate(
        data | {"hours": [5, 40, 90, 100, 10, 60, 99.999]}, layout="repairs"
    )
    assert (
        unequal.theta_now == pytest.approx(both.theta_now, rel=1e-4)
        and "approximate" in unequal.note
    )


def test_a_fit_can_be_evaluated_and_forecast_from():
    product, surge, _ = weibull(TWO_MODES, unit="hours")
    assert surge.reliability_at("1 day") == pytest.approx(
        stats.weibull_min.sf(24, surge.shape, scale=surge.scale)
    )
    for keys in ({}, {"n": 50}):
        direct = lifeplan.forecast(TWO_MODES, duration=100, **keys)
        row = lifeplan.forecast(life=product, duration=100, **keys)
        assert (row.expected_failures, row.failures_upper) == (
            direct.expected_failures,
            direct.failures_upper,
        )
    alone = lifeplan.forecast(life=surge, n=50, duration=100)
    assert alone.expected_failures == pytest.approx(50 * (1 - surge.reliability_at(100)))
    [totals] = lifeplan.estimate(failures=7, total_time=920, acceleration=10)
    row = lifeplan.forecast(life=totals, n=1000, duration=100)
    assert row.expected_failures == pytest.approx(1000 * -math.expm1(-100 / totals.theta))
    assert (
        row.failures_upper
        > lifeplan.forecast(theta=totals.theta, n=1000, duration=100).failures_upper
    )
    [lost] = pickle.loads(pickle.dumps(weibull(TEN)))
    assert lost.reliability_at(lost.life) == pytest.approx(0.9)
    with pytest.raises(lifeplan.InputError, match="one result of estimate"):
        lifeplan.forecast(life=3, n=1, duration=1)
