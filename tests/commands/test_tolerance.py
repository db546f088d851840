import io
import itertools
import math
from pathlib import Path

import mpmath as mp
import numpy as np
import openpyxl
import pytest
from scipy import stats

import lifeplan
from tests.helpers import PLANS, offers, refused, run

PULL = Path(__file__).parents[1] / "inputs/data/samples/pull-force.csv"
R95 = {"reliability": 0.95, "confidence": 0.95}
CLAIM = "tolerance --reliability 95% --confidence 95%"
VALUES = [21.3, 19.8, 22.6, 20.4, 18.9, 23.1, 21.7, 20.9, 22.0, 19.5]


def sheet(values=VALUES, heading="Force (N)"):
    return "\n".join([f"Item,{heading}", *(f"{at},{v}" for at, v in enumerate(values, 1))]) + "\n"


def judged(flags, text):
    [row] = run(f"{CLAIM} {flags} --data - --format json", stdin=text).json
    return row


@pytest.mark.parametrize(
    ("sides", "n", "level", "k"),
    [
        ("lower", 10, 0.95, 2.910963),
        ("upper", 30, 0.95, 2.219838),
        ("lower", 2, 0.99, 185.6170),
        ("two", 5, 0.95, 5.076875),
        ("two", 10, 0.95, 3.393429),
        ("two", 30, 0.95, 2.554893),
        ("two", 200, 0.95, 2.142944),
    ],
)
def test_k_is_the_published_factor(sides, n, level, k):
    found = lifeplan.tolerance(reliability=level, confidence=level, n=n, sides=sides).k
    assert float(f"{found:.7g}") == k


def exact_risk(n, k, reliability, sides):
    """The chance that the limits hold too little, over the error of the mean."""
    p, root, half = mp.mpf(reliability), mp.sqrt(n), mp.mpf(n - 1) / 2
    score = mp.sqrt(2) * mp.erfinv(2 * p - 1)

    def below(reach):
        x = half * (reach / k) ** 2
        series = mp.hyp1f1(1, half + 1, x, maxterms=10**6)
        return mp.exp(half * mp.log(x) - x - mp.loggamma(half + 1)) * series

    def half_width(x):
        start = max(mp.sqrt(2) * mp.erfinv(p), x + score)
        return mp.findroot(lambda r: mp.log((mp.ncdf(x - r) + mp.ncdf(-x - r)) / (1 - p)), start)

    if sides == "two":
        integrand, edges = (lambda u: 2 * mp.npdf(u) * below(half_width(u / root))), [0, 1, 3, 9]
    else:
        integrand = lambda u: mp.npdf(u) * below(score + u / root)  # noqa: E731
        edges = np.linspace(max(-10, float(-score * root)), 10, 6).tolist()
    return mp.quad(integrand, edges, method="gauss-legendre", maxdegree=4)


@pytest.mark.slow
@pytest.mark.parametrize("sides", ["lower", "two"])
@pytest.mark.parametrize("n", [2, 3, 30, 1000, 100_000])
@pytest.mark.parametrize(("reliability", "confidence"), [(0.9, 0.75), (0.999999, 0.999999)])
def test_k_is_within_a_ten_millionth_of_mpmath(sides, n, reliability, confidence):
    k = lifeplan.tolerance(reliability=reliability, confidence=confidence, n=n, sides=sides).k
    with mp.workdps(25):
        high, low = (exact_risk(n, k * share, reliability, sides) for share in (1 - 1e-7, 1 + 1e-7))
    assert low < 1 - confidence < high


def test_one_sided_k_is_the_noncentral_t_quantile_whatever_its_sign():
    for n, reliability, confidence in itertools.product(
        (2, 7, 60), (0.1, 0.5, 0.8), (0.2, 0.5, 0.9)
    ):
        k = lifeplan.tolerance(reliability=reliability, confidence=confidence, n=n, sides="upper").k
        with np.errstate(divide="ignore"):  # which an old SciPy does within itself
            quantile = stats.nct.ppf(confidence, n - 1, stats.norm.ppf(reliability) * math.sqrt(n))
        assert k == pytest.approx(quantile / math.sqrt(n), rel=1e-7, abs=1e-8)


def test_the_least_n_keeps_both_risks_and_says_what_pass_or_fail_needs():
    [plan] = lifeplan.run(PLANS / "seal-strength.toml")
    assert (plan.n, round(plan.k, 6), round(plan.actual_p_pass, 6)) == (34, 2.176232, 0.903630)
    assert "it would take 93 items, with 1 failure allowed" in " ".join(str(plan).split())
    good = {"sides": "lower", "true_reliability": 0.995}
    assert lifeplan.tolerance(**R95, **good, n=33).actual_p_pass < 0.9
    assert lifeplan.tolerance(**R95, **good, n=33, p_pass=0.9).status == "infeasible"
    needed = lifeplan.tolerance(**R95, sides="lower", n=34, p_pass=plan.actual_p_pass)
    assert needed.true_reliability == pytest.approx(0.995)
    known = lifeplan.tolerance(
        reliability=0.9997,
        confidence=0.9,
        sides="lower",
        sigma=1,
        true_reliability=0.9999,
        p_pass=0.95,
    )
    assert (known.n, round(known.k, 6)) == (104, 3.557281)
    hopeless = lifeplan.tolerance(**R95, true_reliability=0.95, p_pass=0.9)
    assert hopeless.status == "infeasible" and "more margin" in hopeless.note


def test_the_chance_of_passing_two_limits_allows_for_a_mean_off_centre():
    spec = {"lower_spec": 23.5, "upper_spec": 24.5, "true_mean": 24.05, "true_sd": 0.14}
    assert round(lifeplan.tolerance(**R95, **spec, n=30).actual_p_pass, 6) == 0.960625


def test_distribution_free_sizes_are_the_least():
    assert [lifeplan.tolerance(**R95, distribution="any", sides=s).n for s in ("lower", "two")] == [
        59,
        93,
    ]
    for sides, truth in (("lower", 0.995), ("two", 0.99), ("upper", 0.98)):
        keys = R95 | {"distribution": "any", "sides": sides, "true_reliability": truth}
        least = lifeplan.tolerance(**keys, p_pass=0.9).n
        smaller = lifeplan.sweep(lifeplan.tolerance, **keys, n=range(93, least + 1))
        assert [row.actual_p_pass >= 0.9 for row in smaller] == [False] * (least - 93) + [True]
    extremes = lifeplan.tolerance(distribution="any", sides="lower", n=20, confidence=0.9)
    assert extremes.reliability == pytest.approx(0.1 ** (1 / 20))


@pytest.mark.parametrize(
    "keys",
    [
        "n = 8\nsides = 'upper'\ntrue_reliability = 0.999",
        "n = 12\nlower_spec = -1\nupper_spec = 6\ntrue_mean = 2\ntrue_sd = 0.8",
        "n = 6\nlower_spec = -1\nupper_spec = 6\ntrue_mean = 2\ntrue_sd = 0.8\nsigma = 1",
        "n = 9\nupper_spec = 6\ntrue_mean = 2\ntrue_sd = 0.8\ndistribution = 'lognormal'",
        "n = 200\ndistribution = 'any'\ntrue_reliability = 0.99",
    ],
)
def test_a_simulation_bears_the_plan_out(keys):
    plan = f"[tolerance]\nreliability = 0.95\nconfidence = 0.9\n{keys}"
    rows = run("simulate - --runs 40000 --format json", stdin=plan).json
    assert [row["agrees"] for row in rows] == [True, True]


def test_the_limits_and_the_reliability_from_a_file():
    row = lifeplan.tolerance(PULL, **R95, lower_spec=15)
    assert (row.decision, row.to_review, row.unit) == ("accept", 0, "N")
    found = (
        round(row.tolerance_lower, 5),
        round(row.reliability_lower, 6),
        round(row.normality_p_value, 3),
    )
    assert found == (16.87225, 0.993534, 0.948)
    logs = lifeplan.tolerance(PULL, **R95, lower_spec=15, distribution="lognormal")
    assert round(logs.tolerance_lower, 5) == 17.19770
    short = lifeplan.tolerance(PULL, **R95, lower_spec=17.5)
    assert (short.decision, round(short.reliability_lower, 6)) == ("reject", 0.912415)
    summary = lifeplan.tolerance(**R95, lower_spec=15, n=row.n, mean=row.mean, sd=row.sd)
    assert (summary.decision, summary.tolerance_lower) == ("accept", row.tolerance_lower)
    assert (
        lifeplan.tolerance(PULL, confidence=0.95, lower_spec=15).reliability_lower
        == row.reliability_lower
    )


@pytest.mark.parametrize("keys", [{}, {"sigma": 1.2}, {"distribution": "lognormal"}])
def test_the_reliability_shown_is_the_one_whose_limit_touches_the_specification(keys):
    shown = lifeplan.tolerance(
        VALUES, **R95, **keys, lower_spec=16, upper_spec=30
    ).reliability_lower
    limits = lifeplan.tolerance(VALUES, **keys, reliability=shown, confidence=0.95)
    assert limits.tolerance_lower == pytest.approx(16)


def test_values_may_be_zero_or_negative_and_come_in_groups():
    shifted = [round(value - 21.3, 1) for value in VALUES]
    plain, moved = (lifeplan.tolerance(values, **R95) for values in (VALUES, shifted))
    assert moved.tolerance_upper == pytest.approx(plain.tolerance_upper - 21.3)
    rows = lifeplan.tolerance(
        {"force": VALUES + shifted, "lot": [*"A" * 10, *"B" * 10]}, **R95, by="lot"
    )
    assert [row.group for row in rows] == ["all", "A", "B"]
    assert [row.tolerance_lower for row in rows[1:]] == [
        plain.tolerance_lower,
        moved.tolerance_lower,
    ]


def test_a_printed_limit_has_the_digits_that_the_verdict_needs():
    close = [round(1000 + value / 1000, 4) for value in VALUES]
    limit = lifeplan.tolerance(close, **R95, sides="lower").tolerance_lower
    shown = run(f"{CLAIM} --lower-spec {limit - 1e-9} --data -", stdin=sheet(close)).words
    printed = float(shown.split("limit, ")[1].split()[0])
    assert shown.startswith("ACCEPT:") and limit - 1e-9 <= printed <= limit


def test_what_was_not_understood_or_looks_wrong_is_to_review():
    remark = sheet().replace("(N)", "(N),Remarks").replace("3,22.6", "3,22.6,slipped")
    row = judged("--lower-spec 15", remark)
    assert (row["decision"], row["to_review"], row["review"][0]["text"]) == ("accept", 1, "slipped")
    code = row["note"].split("--reviewed ")[1][:8]
    assert judged(f"--lower-spec 15 --reviewed {code}", remark)["to_review"] == 0
    outlier = judged("--lower-spec 15", sheet([*VALUES * 8, 14.9]))
    assert outlier["decision"] == "accept"
    assert [entry["place"] for entry in outlier["review"]] == ["the test of normality", "line 82"]
    assert judged("--lower-spec 15 --n 8", sheet())["to_review"] == 1


def test_a_test_continues_while_values_are_missing():
    assert judged("--lower-spec 15 --n 12", sheet())["decision"] == "continue"
    assert judged("--lower-spec 15", sheet([*VALUES, ""]))["decision"] == "continue"
    assert (
        judged("--lower-spec 15 --n 59 --distribution any", sheet([20]))["decision"] == "continue"
    )


@pytest.mark.parametrize(
    ("flags", "text", "message"),
    [
        ("", sheet([20]), "one value has no standard deviation"),
        ("", sheet([20] * 4), "all 4 values are 20"),
        ("", sheet([*VALUES, "<5"]), "line 12: '<5' under 'Force (N)' is not a number"),
        (
            "",
            sheet([*VALUES, "broke in grip"]),
            "'broke in grip' under 'Force (N)' is not a number",
        ),
        ("--lower-spec 9 --upper-spec 2", sheet(), "the other way round"),
        ("--distribution any --lower-spec 1", sheet(), "That needs 59."),
        (
            "--distribution lognormal",
            sheet([*VALUES, 0]),
            "line 12: '0' under 'Force (N)' is not above 0",
        ),
        ("", "Sample\n1\n2\n3\n", "no column has measured values"),
        ("--unit kN", sheet(), "is not in the plan's unit"),
        ("--lower-spec 1 --sides two", sheet(), "Leave out sides"),
    ],
)
def test_bad_input_names_its_cause(flags, text, message):
    assert message in " ".join(refused(f"{CLAIM} {flags} --data -", stdin=text).split())


def test_two_columns_of_figures_are_asked_about():
    text = "Width (mm),Force (N)\n" + "".join(
        f"{4 + at / 7:.2f},{v}\n" for at, v in enumerate(VALUES)
    )
    _, force = offers(refused(f"{CLAIM} --data -", stdin=text))
    assert judged(force, text)["mean"] == pytest.approx(np.mean(VALUES))


def test_estimate_points_here_for_normal_values():
    assert "lifeplan tolerance" in refused("estimate --distribution normal --failures 1")


@pytest.mark.slow
def test_the_plan_keeps_its_risks_on_the_sheets_that_a_crew_fills_in(tmp_path):
    plan, random = PLANS / "seal-strength.toml", np.random.default_rng(5)
    header, *rows = run("worksheet", plan).out.splitlines()
    for share, chance in ((0.95, 0.05), (0.995, 0.90363)):
        accepts = 0
        for _ in range(300):
            values = 15 + 2 * (stats.norm.ppf(share) + random.standard_normal(34))
            filled = [row.replace(",", f",{v:.2f}", 1) for row, v in zip(rows, values, strict=True)]
            (path := tmp_path / "sheet.csv").write_text("\n".join([header, *filled]))
            accepts += (
                run("tolerance --format csv", plan, "--data", path).rows[0]["decision"] == "accept"
            )
        assert stats.binomtest(accepts, 300, chance).pvalue > 0.01


def test_a_workbook_goes_from_the_plan_to_the_closing_report(tmp_path):
    plan, path = PLANS / "seal-strength.toml", tmp_path / "seals.xlsx"
    assert run("worksheet", plan, "-o", path).code == 0
    assert "still blank" in refused("tolerance", plan, "--data", path)
    book = openpyxl.load_workbook(io.BytesIO(path.read_bytes()))
    [heading] = [cell for row in book.active for cell in row if cell.value == "Value (N)"]
    for place, value in enumerate(stats.norm.ppf(np.arange(1, 35) / 35, 21, 1.5), 1):
        heading.offset(row=place).value = round(value, 1)
    book.save(path)
    assert run("tolerance", plan, "--data", path).out.startswith("ACCEPT: the tolerance limit")
    page = run("report", plan, "--data", path).out
    assert (
        "at least 95% of the product lies at or above 15 N" in page and "Record of the test" in page
    )
    assert "made for another plan" in refused("tolerance --lower-spec 12", plan, "--data", path)
