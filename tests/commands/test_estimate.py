import math

import numpy as np
import pytest
from scipy import optimize, stats

import lifeplan
from lifeplan import InputError, estimate
from tests.helpers import PLANS, refused, run

LOG = "inspection,leak,stuck,burst\n100,4,1,0\n300,6,3,0\n630,9,2,0\n"


@pytest.mark.parametrize(("shape", "warning"), [(0.5, "early failures"), (3, "wear-out")])
@pytest.mark.parametrize("width", [0, 0.2])
def test_the_model_checks_against_scipy(write, shape, warning, width):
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
    excess = 1 / row.failures if width else 2 / 80  # the small-sample correction
    statistic = 1 + (deviance(1, row.theta) - best.fun - 1) / (1 + excess)
    assert row.exponential_p_value == pytest.approx(stats.chi2.sf(statistic, 1), rel=1e-5, abs=0)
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
    assert row.weibull_shape is None and "too few failures" in row.note
    assert (row.theta_lower, row.reliability) == pytest.approx(
        (28 / stats.chi2.ppf(0.975, 4), math.exp(-1))
    )


def test_failures_all_at_one_time_are_wear_out_with_no_shape(write):
    [row] = estimate(data=write("d.csv", "hours,count\n100,9\n"))
    assert row.weibull_shape is None and "wear-out" in row.note


@pytest.mark.parametrize("form", ["table", "csv", "json", "markdown"])
def test_every_format_says_how_the_file_was_read(form):
    result = run(f"estimate --format {form}", PLANS / "fans.csv")
    said = result.words if form == "table" else result.err
    assert '"Hours" as time' in said and "Found 60 items" in said


def test_totals_need_no_file():
    [row] = estimate(failures=7, total_time=920, confidence=0.8)
    assert (row.theta_lower, row.theta_upper) == pytest.approx((78.1588, 236.214), rel=2e-6)
    [row] = estimate(
        failures=0, n=1000, duration=1000, confidence=0.6, sides="lower", mission_time=5e4
    )
    assert (row.fit, row.items, row.theta_upper) == (0, 1000, math.inf)
    assert row.fit_upper == pytest.approx(916.291, abs=5e-4)
    assert row.reliability_lower == pytest.approx(0.4**0.05)
    assert "credited with the whole" in estimate(failures=3, n=20, duration=100)[0].note
    assert "set replacement" in refused("estimate --failures 30 --n 20 --duration 100")
    assert "data file gives" in refused("estimate --failures 3", PLANS / "fans.csv")


def test_fit_is_per_hour_in_any_unit(write):
    days = write("d.csv", "Model,Drive days,Failures\nA,1000,3\n")
    assert estimate(data=days)[0].fit == pytest.approx(3e9 / 24000)
    assert estimate(data=days, unit="hours")[0].total_time == 24000
    assert "per 10^9 km" in estimate(data=write("k.csv", "km\n5\n"))[0].note


def test_a_row_for_each_group(write):
    data = write("d.csv", "Lot,Qty,Hours,Fails\nA,77,1000,0\nB,45,500,2\nA,10,100,1\n")
    found = [(r.group, r.items, r.failures, r.total_time) for r in estimate(data=data, by="lot")]
    assert found == [("all", 132, 3, 100500), ("A", 87, 1, 78000), ("B", 45, 2, 22500)]
    assert "group B" in run("estimate --by lot --require 'failures < 2'", data).err


def test_entry_ages_against_their_likelihood():
    random = np.random.default_rng(5)
    entry, life = random.uniform(0, 8, 600), 10 * random.weibull(3, 600)
    entry, life = entry[life > entry], life[life > entry]
    time, failed = np.minimum(life, entry + 3), life < entry + 3
    [row] = estimate(data={"entry": entry, "age": time, "failed": failed})

    def deviance(logs):
        law = stats.weibull_min(math.exp(logs[0]), scale=math.exp(logs[1]))
        return -(
            law.logpdf(time[failed]).sum() + law.logsf(time[~failed]).sum() - law.logsf(entry).sum()
        )

    best = optimize.minimize(
        deviance, [0, 2], method="Nelder-Mead", options={"xatol": 1e-9, "fatol": 1e-11}
    )
    shape, scale = np.exp(best.x)
    assert (row.weibull_shape, row.weibull_scale) == pytest.approx((shape, scale), rel=1e-6)
    assert row.weibull_b10 == pytest.approx(
        stats.weibull_min(shape, scale=scale).ppf(0.1), rel=1e-6
    )
    assert row.theta == pytest.approx((time - entry).sum() / failed.sum())


def test_columns_in_memory():
    class DataFrame:
        columns = ("hours", "status")

        def __getitem__(self, name):
            return {"hours": np.array([450.0, 1.125, 2000]), "status": ["F", "F", "S"]}[name]

        def __iter__(self):
            return iter(self.columns)

        def __len__(self):
            return 3

    records = np.array(
        [(450, "F"), (1.125, "F"), (2000, "S")], [("hours", float), ("status", "U1")]
    )
    for data in (DataFrame(), records, {"hours": [450, 1.125, "2000+"]}):
        [row] = estimate(data=data)
        assert (row.failures, row.total_time) == (2, 2451.125)
    with pytest.raises(InputError, match="one length"):
        estimate(data={"hours": [1, 2], "status": ["F"]})
    with pytest.raises(InputError, match="line 3: the empty cell"):
        estimate(data={"hours": [1, math.nan], "status": ["F", "S"]})


def test_with_no_failure_the_note_gives_the_one_sided_figure():
    [row] = estimate(failures=0, total_time=1e6, confidence=0.6)
    # The vendors' formula: chi-square(60%, 2) / 2 = -ln 0.4 = 0.91629.
    assert "At 60% one-sided" in row.note and "(916.30 FIT). For that, add --sides" in row.note


def test_the_sentence_does_not_put_weibull_lives_on_the_tests_clock():
    said = run("estimate --acceleration 10 --data -", stdin="hours\n5\n7\n9\n12\n13\n").words
    assert "on test counts as" in said


def test_one_inspection_has_exact_limits_and_others_own_up():
    [row] = lifeplan.estimate(data={"inspection": [500], "failures": [3]}, n=50, confidence=0.9)
    assert (row.theta_lower, row.theta_upper) == pytest.approx((3125.44, 29957.4), rel=2e-6)
    [other] = lifeplan.estimate(data={"inspection": [250, 500], "failures": [2, 1]}, n=50)
    assert "approximate" in other.note and "approximate" not in row.note


@pytest.mark.slow
@pytest.mark.parametrize("survivors", [0, 15])
def test_false_alarms_at_five_failures(survivors):
    from lifeplan.core.inference.life_data import Sample
    from lifeplan.core.inference.model_checks import check_constant_rate

    lives = np.sort(np.random.default_rng(0).standard_exponential((3000, 5 + survivors)))
    counts, modes = np.array([1.0] * 5 + [survivors]), np.zeros(6, int)
    samples = (
        Sample(x[[0, 1, 2, 3, 4, 4]], np.append(x[:5], np.inf), counts, modes) for x in lives
    )
    assert 0.04 < np.mean([check_constant_rate(sample).p_value < 0.05 for sample in samples]) < 0.06
