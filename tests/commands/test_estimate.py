import math

import numpy as np
import pytest
from scipy import optimize, stats

from lifeplan import estimate
from tests.helpers import REFERENCE, run

LOG = "inspection,leak,stuck,burst\n100,4,1,0\n300,6,3,0\n630,9,2,0\n"


def test_fans():
    [row] = estimate(data=REFERENCE / "fan.csv")
    assert (row.mode, row.items, row.failures, row.total_time) == ("all", 70, 12, 344440)
    assert (row.theta, row.theta_lower, row.theta_upper) == pytest.approx(
        (28703.33, 16431.96, 55549.69), abs=0.005
    )
    assert (round(row.weibull_shape, 4), round(row.exponential_p_value, 3), row.note) == (
        1.0584,
        0.825,
        None,
    )


def test_alpha_particles():
    [row] = estimate(data=REFERENCE / "berkson200.csv")
    assert (row.theta, row.std_error) == pytest.approx((572.2742, 41.7195), abs=5e-5)
    assert (row.theta_lower, row.theta_upper) == pytest.approx((497.578, 662.259), abs=5e-4)


def test_device_g():
    rows = estimate(data=REFERENCE / "deviceg.csv")
    found = [(row.mode, row.failures, row.total_time, round(row.theta, 3)) for row in rows]
    assert found == [
        ("all", 22, 5311, 241.409),
        ("Surge", 15, 5311, 354.067),
        ("Wearout", 7, 5311, 758.714),
    ]
    assert "wear-out" in rows[2].note


@pytest.mark.parametrize(("shape", "warning"), [(0.5, "early failures"), (3, "wear-out")])
@pytest.mark.parametrize("width", [0, 0.2])
def test_the_weibull_check_against_scipy(write, shape, warning, width):
    lives = np.random.default_rng(3).weibull(shape, 80)
    lower = np.minimum(np.floor(lives / width) * width if width else lives, 1.2)
    upper = np.where(lives < 1.2, lower + width, np.inf)
    lines = "".join(
        f"{low!r},{high!r}\n" for low, high in zip(lower.tolist(), upper.tolist(), strict=True)
    )
    [row] = estimate(data=write("d.csv", "lower,upper\n" + lines))

    def deviance(shape, scale):
        life = stats.weibull_min(shape, scale=scale)
        timed = lower == upper
        return -2 * (
            life.logpdf(lower[timed]).sum()
            + np.log(life.sf(lower[~timed]) - life.sf(upper[~timed])).sum()
        )

    best = optimize.minimize(
        lambda x: deviance(*np.exp(x)),
        [0, 0],
        method="Nelder-Mead",
        options={"xatol": 1e-8, "fatol": 1e-10},
    )
    assert row.weibull_shape == pytest.approx(math.exp(best.x[0]), rel=1e-6)
    assert row.exponential_p_value == pytest.approx(
        stats.chi2.sf(deviance(1, row.theta) - best.fun, 1), rel=1e-5, abs=0
    )
    assert warning in row.note


@pytest.mark.parametrize(
    ("replaced", "starting"), [(0, [40, 35, 26]), (1, [40, 40, 31]), ("all", [40, 40, 40])]
)
def test_a_log_against_its_likelihood(write, replaced, starting):
    whole, leak, _, burst = estimate(data=write("d.csv", LOG), n=40, replace_until=replaced)
    gaps, leaks, others = np.array([100, 200, 330]), np.array([4, 6, 9]), np.array([1, 3, 2])

    def log_likelihood(leak_theta, other_theta):
        rate = 1 / leak_theta + 1 / other_theta
        split = leaks.sum() * math.log(1 / leak_theta / rate) + others.sum() * math.log(
            1 / other_theta / rate
        )
        return stats.binom.logpmf(leaks + others, starting, -np.expm1(-rate * gaps)).sum() + split

    def profile(theta):
        return -optimize.minimize_scalar(
            lambda other: -log_likelihood(theta, other),
            bounds=(500, 20000),
            options={"xatol": 1e-6},
        ).fun

    failures = leaks + others
    assert failures @ (gaps / -np.expm1(-gaps / whole.theta)) == pytest.approx(
        starting @ gaps, rel=1e-11
    )
    assert leak.theta == pytest.approx(whole.theta * 25 / 19)
    for limit in (leak.theta_lower, leak.theta_upper):
        assert 2 * (profile(leak.theta) - profile(limit)) == pytest.approx(
            stats.chi2.ppf(0.95, 1), rel=1e-7
        )
    bend = profile(leak.theta + 1) - 2 * profile(leak.theta) + profile(leak.theta - 1)
    assert leak.std_error == pytest.approx((-bend) ** -0.5, rel=1e-4)
    assert (burst.failures, burst.theta_upper) == (0, math.inf) and burst.theta_lower > leak.theta


def test_no_failure_gives_a_lower_limit(write):
    result = run("estimate --format json", write("d.csv", "hours,status,qty\n500,S,20\n"))
    [row] = result.json
    assert (result.code, row["theta"], row["theta_upper"]) == (0, None, None)
    assert (
        row["theta_lower"] == pytest.approx(10000 / -math.log(0.025))
        and "lower limit" in row["note"]
    )


def test_all_failed_at_the_first_inspection_gives_an_upper_limit(write):
    [row] = estimate(data=write("d.csv", "inspection,failures\n100,8\n"), n=8)
    assert (row.theta, row.theta_lower) == (0, 0)
    assert (1 - math.exp(-100 / row.theta_upper)) ** 8 == pytest.approx(0.025)


def test_few_failures_cannot_check_the_model(write):
    [row] = estimate(data=write("d.csv", "hours\n5\n9\n"), termination="failures", mission_time=7)
    assert row.weibull_shape is None and "Too few failures" in row.note
    assert (row.theta_lower, row.reliability) == pytest.approx(
        (28 / stats.chi2.ppf(0.975, 4), math.exp(-1))
    )


def test_failures_all_at_one_time_are_wear_out_with_no_shape(write):
    [row] = estimate(data=write("d.csv", "hours,count\n100,9\n"))
    assert row.weibull_shape is None and "wear-out" in row.note


def test_the_table_says_how_the_file_was_read():
    words = run("estimate", REFERENCE / "fan.csv").words
    assert '"hours" as time' in words and "Found 70 items and 12 failures" in words
