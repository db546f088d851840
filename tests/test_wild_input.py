"""Whatever comes in, lifeplan answers it, calls it infeasible, or says why it is refused.

Run at length with HYPOTHESIS_PROFILE=long.
"""

import re
from unittest import mock

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from lifeplan import limits
from lifeplan.commands import load
from lifeplan.inputs import kinds
from lifeplan.inputs.conditions import Conditions
from lifeplan.study.settings import flag
from tests.helpers import PLANS, run

STARTS = {
    "optimize": [
        "theta variance cost_time cost_item",
        "theta budget cost_time cost_item",
        "theta cv n",
        "theta cv duration",
        "theta n duration",
        "theta baseline_n baseline_duration cost_time cost_item",
    ],
    "survival": [
        "theta mission_time variance cost_time cost_item",
        "theta mission_time budget cost_time cost_item",
        "theta mission_time n duration",
    ],
    "grouped": [
        "theta cv interval cost_time cost_item",
        "theta cv cost_inspection cost_time cost_item",
        "mode_thetas budget inspections cost_time cost_item",
        "theta n times",
        "theta cv n inspections",
        "theta n interval inspections replace_until",
    ],
    "replacement": [
        "failures scale_exponent cost_ratio",
        "failures scale_exponent theta cost_time cost_item",
    ],
    "bayes": [
        "prior_failures prior_time delta",
        "prior_interval",
        "prior_mean prior_sd failures total_time",
        "n duration failure_times",
    ],
    "accept": [
        "theta0 theta1 alpha beta",
        "theta0 theta1 alpha beta n statistic",
        "theta0 theta1 alpha beta duration statistic",
        "theta0 theta1 alpha beta cost_time cost_item statistic",
        "theta0 theta1 alpha n duration statistic method",
        "theta0 alpha beta n duration alternative",
        "theta0 theta1 beta n duration statistic",
        "theta0 theta1 total_time reject_at",
        "theta0 theta1 alpha beta termination duration",
        "standard theta1",
        "ratio theta1 alpha beta shape n",
        "theta0 theta1 alpha beta sigma cost_time cost_item",
        "reliability0 reliability1 alpha beta",
        "reliability0 alpha beta n",
        "reliability0 reliability1 mission_time alpha beta usage_factor duration",
    ],
    "demonstrate": [
        "theta confidence failures",
        "fit confidence failures n",
        "reliability mission_time confidence failures duration",
        "theta confidence n duration",
        "confidence failures n duration shape",
        "reliability confidence failures",
        "theta failures total_time prior_failures prior_time",
        "theta confidence cost_time cost_item sigma",
        "reliability confidence n duration shape p_pass",
        "reliability confidence prior_passes prior_failures",
        "theta confidence q10 profile_celsius profile_times test_celsius",
        "scale shape confidence n stress_exponent use_stress test_stress",
    ],
    "sequential": [
        "theta0 theta1 alpha beta",
        "theta0 theta1 alpha beta method max_time",
        "standard theta1 failure_times",
        "reliability0 reliability1 alpha beta",
        "ratio theta1 alpha beta n duration failure_times",
    ],
    "percentile": [
        "shape scale factor cost_time cost_item",
        "sigma median budget cost_time cost_item",
        "known_times known_shares margin duration",
        "shape theta n duration",
        "sigma theta factor n",
    ],
    "accelerated": [
        "shape scale activation_energy use_celsius test_celsius n duration",
        "sigma median stress_exponent use_stress test_stress factor cost_time cost_item design",
        "shape theta stress_exponent use_stress test_stress budget cost_time cost_item",
        "shape scale stress_exponent use_stress levels items duration",
    ],
    "compare": [
        "ratio alpha power theta",
        "ratio alpha power termination alternative",
        "alpha power theta total_time alternative",
        "failures_a total_time_a failures_b total_time_b",
    ],
    "equivalent": [
        "use_time activation_energy use_celsius test_celsius",
        "test_time q10 use_celsius test_celsius",
        "use_time test_time activation_energy use_celsius",
        "use_time test_time q10 use_celsius humidity_exponent use_humidity test_humidity",
        "use_time test_time acceleration",
        "activation_energy profile_celsius profile_times test_celsius",
        "q10 profile_celsius profile_times test_time",
        "frequency_exponent use_frequency test_frequency",
    ],
    "tolerance": [
        "reliability confidence n",
        "reliability confidence true_reliability p_pass sides distribution",
        "reliability confidence n p_pass sigma",
        "reliability confidence lower_spec upper_spec true_mean true_sd p_pass",
        "reliability confidence upper_spec n mean sd",
        "confidence n distribution",
    ],
    "forecast": [
        "theta n duration",
        "fit n duration replacement",
        "theta n failures replacement",
        "shape scale n failures",
        "sigma median n duration failures",
        "shape theta n duration q10 profile_celsius profile_times test_celsius",
    ],
    "estimate": [
        "failures total_time",
        "failures total_time limits share mission_time",
        "failures n duration shape mission_time",
        "failures n duration sigma mission_time",
        "failures n duration activation_energy use_celsius test_celsius",
    ],
}

magnitudes = st.one_of(
    st.floats(-1.5, 2.5).map(lambda power: 10**power),
    st.floats(-1.5, 2.5).map(lambda power: float(f"{10**power:.1g}")),
    st.floats(-30, 30).map(lambda power: 10**power),
)


def values(kind):
    if isinstance(kind, Conditions):
        return st.just("Vout >= 1")
    if isinstance(kind, kinds.Choice):
        return st.sampled_from(kind.words)
    if isinstance(kind, kinds.ListOf):
        return st.lists(
            values(kind.item), min_size=max(1, kind.fewest), max_size=min(3, kind.most)
        ).map(lambda items: " ".join(map(repr, sorted(items))))
    if isinstance(kind, kinds.Integer):
        return st.one_of(st.integers(kind.low, 40), st.integers(kind.low, 3000), st.just(kind.high))
    if isinstance(kind, kinds.Probability):
        return st.one_of(
            st.floats(0.01, 0.45), st.floats(1e-9, 1 - 1e-9), st.sampled_from([1e-9, 0.9, 1 - 1e-9])
        )
    if kind.below < 100:
        return st.floats(max(kind.above, 0.01), kind.below, exclude_min=True, exclude_max=True)
    return st.one_of(magnitudes, magnitudes, magnitudes, st.just(0)) if kind.zero else magnitudes


@st.composite
def command_lines(draw, name):
    keys = {
        key: entry.kind
        for key, entry in load(name).keys.items()
        if not isinstance(entry.kind, kinds.Text) and entry.section != "file"
    }
    chosen = {
        *draw(st.sampled_from(STARTS[name])).split(),
        *draw(st.lists(st.sampled_from(sorted(keys)), max_size=3)),
    }
    flags = [
        flag(key)
        if isinstance(keys[key], kinds.Switch)
        else f"{flag(key)}={draw(values(keys[key]))}"
        for key in sorted(chosen)
    ]
    return [name, *flags]


def assert_sound(result, typed=""):
    assert result.code in (0, 1, 2)
    assert "nan" in typed or not re.search(r"\bnan\b", result.out, re.IGNORECASE)
    assert result.err.startswith("Error: ") if result.code == 2 else result.out


@pytest.mark.slow
@pytest.mark.parametrize("name", STARTS)
@given(data=st.data())
def test_wild_but_legal_numbers(name, data):
    line = data.draw(command_lines(name))
    result = run("", *line, "--format", "json")
    assert_sound(result)
    if result.code == 2:
        return
    [row] = result.json
    assert_sound(table := run("", *line))
    assert table.code == result.code
    if row["status"] == "infeasible":
        assert row["note"]
        return
    for column, entry in load(name).columns.items():
        if entry.style == "chance" and row[column] is not None:
            assert 0 <= row[column] <= 1
    promises = [
        ("exact_alpha", "alpha"),
        ("exact_beta", "beta"),
        ("actual_alpha", "alpha"),
        ("actual_beta", "beta"),
    ]
    promises += [
        ("actual_variance", "variance"),
        ("cost", "budget"),
        ("actual_factor", "factor"),
        ("power", "actual_power"),
        ("n", "max_n"),
        # A sequential test's duration is how long it has run so far.
        ("expected_duration" if name == "sequential" else "duration", "max_duration"),
        ("confidence", "actual_confidence"),
    ]
    for reached, target in promises:
        if row.get(reached) is not None and row.get(target) is not None and not row["note"]:
            assert row[reached] <= row[target] * (1 + 1e-9)


@pytest.mark.slow
@pytest.mark.parametrize("name", STARTS)
@settings(max_examples=settings().max_examples // 10)
@given(data=st.data())
def test_wild_plans_are_drawn(name, tmp_path, data):
    picture = tmp_path / "plot.svg"
    picture.unlink(missing_ok=True)
    assert_sound(result := run("", *data.draw(command_lines(name)), "--plot", picture))
    assert picture.exists() == (result.code == 0)


@pytest.mark.slow
@pytest.mark.parametrize("name", STARTS)
@settings(max_examples=settings().max_examples // 4)
@given(
    data=st.data(), population=st.sampled_from(["", "--shape 0.3", "--shape 40", "--true-theta 3"])
)
def test_wild_plans_are_simulated(name, data, population):
    pairs = (option[2:].partition("=") for option in data.draw(command_lines(name))[1:])
    lines = [f'{key.replace("-", "_")} = "{value or "true"}"' for key, _, value in pairs]
    plan = "\n".join([f"[{name}]", *lines])
    with mock.patch.object(limits, "LIVES_PER_RUN", 100_000):
        assert_sound(run(f"simulate - --runs 5 {population}", stdin=plan))


PIECES = [
    *"0123456789",
    *" ,;\t\n\r\"'.-+%/=<>[]{}#*\\",
    " to ",
    " by ",
    "1e9",
    "e999",
    "inf",
    "nan",
    "\x00",
    "\u00a0",
    "٣",
    "²",
    "é",
    "<=",
    "==",
    "n",
    "cost",
    "status",
    "ok",
    "true",
    "F",
    "S",
    "left",
    "hours",
    "lower",
    "upper",
    "count",
    "mode",
    "inspection",
    "failures",
    "theta",
    "cases",
]
scraps = st.lists(st.sampled_from(PIECES), max_size=8).map("".join)


@st.composite
def damaged(draw, originals):
    text = draw(st.sampled_from(originals))
    for _ in range(draw(st.integers(1, 3))):
        start = draw(st.integers(0, len(text)))
        text = text[:start] + draw(scraps) + text[start + draw(st.integers(0, 6)) :]
    return text


@given(
    scraps,
    st.sampled_from(
        [
            "--theta",
            "--failures",
            "--confidence",
            "--require",
            "--prior-interval",
            "--termination",
            "--label",
        ]
    ),
)
def test_malformed_ranges_and_require_lines(text, option):
    keys = {"--theta": "5", "--failures": "1", "--confidence": "0.9", option: text}
    result = run("demonstrate --format csv", *(f"{name}={value}" for name, value in keys.items()))
    assert_sound(result, typed=text)


@given(
    damaged(
        [
            re.sub("#.*", "", (PLANS / f"{name}.toml").read_text())
            for name in ("receiver", "draper-guttman", "pass-example-2", "valve-inspections")
        ]
    )
)
def test_malformed_plans(text):
    result = run("check -", stdin=text.encode())
    assert result.code in (0, 1, 2) and (result.code == 2) == ("Error: " in result.err)


DATA = [
    "hours,status,count,mode\n5,F,4,a\n9,F,3,b\n12,S,2,\n",
    "lower;upper;count\n0;1,5;3\n1,5;4;4\n4;;2\n",
    "inspection,a,b\n10,1,3\n20,4,0\n",
    "hours\n1\n2\n3\n5\n8\n",
    "failures,right censored\n4,9\n5,\n",
]


@pytest.mark.slow
@given(damaged(DATA), st.sampled_from(["", "--n 9", "--n 9 --replace-until 1", "--format json"]))
def test_malformed_data(text, flags):
    result = run(f"estimate --data - {flags}", stdin=text.encode())
    assert_sound(result, typed=text)


@pytest.mark.slow
@given(
    st.lists(
        st.tuples(
            magnitudes | st.just(0.0),
            magnitudes | st.just(0.0) | st.none(),
            st.sampled_from([1, 3, 10**7]),
            st.sampled_from("ab"),
        ),
        min_size=1,
        max_size=6,
    ),
    st.sampled_from(
        [
            "--distribution weibull",
            "--distribution lognormal",
            "--shape 3",
            "--sigma 1",
            "--use-stress 1",
        ]
    ),
)
def test_wild_but_legal_data(rows, fit):
    lines = [
        f"{low!r},{'' if width is None else repr(low + width)},{count},{mode}"
        for low, width, count, mode in rows
    ]
    text = "\n".join(["lower,upper,count,mode", *lines])
    assert_sound(run("estimate --data -", stdin=text))
    stressed = [f"{line},{place % 3 + 2}" for place, line in enumerate(lines)]
    line = f"estimate --data - --mission-time 3 {fit}"
    text = "\n".join(["lower,upper,count,mode,volts", *stressed])
    assert_sound(run(line, stdin=text))
    found = run("estimate --data - --format csv", stdin=text).rows
    for row in found + [row for row in run(f"{line} --format csv", stdin=text).rows if row["life"]]:
        assert float(row["theta_lower"]) <= float(row["theta"]) <= float(row["theta_upper"])


@given(damaged(["label,theta,confidence,failures\na,5,0.9,1\nb,7.5,80%,0\n"]))
def test_malformed_cases(text):
    result = run("demonstrate --cases -", stdin=text.encode())
    assert_sound(result, typed=text)
