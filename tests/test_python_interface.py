"""What a Python user gets besides the numbers."""

import copy
import dataclasses
import pickle
import re
import subprocess
import sys
import warnings

import matplotlib
import numpy as np
import pandas
import pytest
from matplotlib.figure import Figure

import lifeplan
from lifeplan.commands import CALCULATORS
from tests.helpers import PLANS, run

RISKS = {"theta0": 2000, "theta1": 1000, "alpha": 0.1, "beta": 0.1}
LIVES = [2500, 3600, 4000, 4800, 5500]
TWO_RESULTS = {"Hours": [400, 400], "Status": ["completed"] * 2, "Result": ["pass", "fail"]}


def test_a_warning_points_at_the_callers_line_and_the_reading_is_kept():
    data = {"hours": [500, 500], "status": ["S", "S"]}
    calls = [
        lambda: [lifeplan.demonstrate(theta=300, confidence=0.9, n=3, data=data)],
        lambda: lifeplan.sweep(lifeplan.demonstrate, theta=[300], confidence=0.9, n=3, data=data),
        lambda: lifeplan.run(PLANS / "bearing-demonstration.toml", data=data, n=3, require=[]),
    ]
    for call in calls:
        with pytest.warns(lifeplan.LifeplanWarning, match="The data have 2 items") as caught:
            [result] = call()
        assert (caught[0].filename, caught[0].lineno) == (__file__, call.__code__.co_firstlineno)
        assert "Found 2 items and 0 failures" in result.reading


def test_a_require_line_that_fails_is_a_warning():
    with pytest.warns(lifeplan.LifeplanWarning, match='require "cost <= 35000" fails'):
        lifeplan.run(PLANS / "pump-acceptance.toml", cost_item=4000)


def test_readings_are_offered_as_arguments_that_work():
    keys = {"theta": 300, "confidence": 0.9, "n": 2, "data": TWO_RESULTS}
    with pytest.raises(lifeplan.InputError) as caught:
        lifeplan.demonstrate(**keys)
    offers = re.findall(r"^  (\w+=.*?)  +(\w+),", str(caught.value), re.MULTILINE)
    assert len(offers) == 2 and "--" not in str(caught.value) and "flag" not in str(caught.value)
    for arguments, decision in offers:
        assert lifeplan.demonstrate(**keys, **eval(f"dict({arguments})")).decision == decision
    with pytest.raises(lifeplan.InputError, match="use distribution='exponential'"):
        lifeplan.estimate([100], distribution="weibull")


@pytest.mark.slow
@pytest.mark.parametrize("name", CALCULATORS)
def test_each_result_shows_itself_as_the_terminal_does(name, write):
    plan = write("plan.toml", re.sub(r"\nassurance.*", "", run("init", name).out))
    [result] = lifeplan.run(plan)
    assert str(result) == run(str(plan)).out.rstrip("\n") and result.unit in ("hours", "N")
    assert len(repr(result)) < 330 and "None" not in repr(result) and "<table>" in result._repr_html_()  # fmt: skip
    assert dataclasses.asdict(result) == {
        column: tuple(value) if isinstance(value, list) else value
        for column, value in run(f"{plan} --format json").json[0].items()
    } | {column: value for column, value in vars(result).items() if value == np.inf}  # fmt: skip
    again = pickle.loads(pickle.dumps(result))
    assert again == result == copy.copy(result) and hash(again) == hash(result)
    assert str(result).endswith(str(again)) and b"lifeplan.study" not in pickle.dumps(result)
    axes, settings = Figure().subplots(), dict(matplotlib.rcParams)
    assert result.plot(axes) is axes and axes.lines and dict(matplotlib.rcParams) == settings


def test_a_result_that_has_lost_its_data_still_shows_its_columns():
    [fit] = pickle.loads(pickle.dumps(lifeplan.estimate(LIVES)))
    assert "theta" in str(fit) and "4080" in repr(fit)
    with pytest.raises(lifeplan.InputError, match="Solve it again"):
        fit.plot()


def test_the_card_is_text_inside_jupyter_too(monkeypatch):
    monkeypatch.setattr("rich.console._is_jupyter", lambda: True)
    assert "reject on 15 or more" in " ".join(str(lifeplan.accept(**RISKS)).split())


def test_users_text_stays_text_in_a_notebook():
    assert "<img" not in lifeplan.accept(**RISKS, label="<img src=x>")._repr_html_()


def test_lives_may_come_first_in_any_form():
    expected = lifeplan.estimate(data={"time": LIVES})
    forms = (
        LIVES,
        tuple(LIVES),
        np.array(LIVES),
        pandas.Series(LIVES),
        pandas.DataFrame({"t": LIVES}),
    )
    assert [lifeplan.estimate(form) for form in forms] == [expected] * len(forms)
    [days] = lifeplan.estimate(pandas.Series(LIVES, name="days"), unit="hours")
    assert days.theta == 24 * expected[0].theta
    assert lifeplan.bayes(data=LIVES, n=5).failures == 5
    with pytest.raises(TypeError):
        lifeplan.estimate(LIVES, data=LIVES)
    for bad in ([], [1, -2], np.ones((3, 2))):
        with pytest.raises(lifeplan.InputError):
            lifeplan.estimate(bad)


def test_a_sweep_gives_the_command_lines_rows():
    results = lifeplan.sweep(
        lifeplan.accept, **RISKS | {"alpha": np.array([0.05, 0.1])}, n=[40, 80]
    )
    line = (
        "accept --mtbf0 2000 --mtbf1 1000 --alpha '0.05 0.1' --beta 0.1 --n '40 80' --format json"
    )
    frame, rows = lifeplan.to_frame(results), run(line).json
    assert list(frame.columns) == list(rows[0])
    assert frame["duration"].tolist() == [row["duration"] for row in rows]
    cases = frame[["alpha", "n"]]
    shared = {"theta0": 2000, "theta1": 1000, "beta": 0.1}
    for form in (cases, cases.to_dict("list"), cases.to_dict("records")):
        assert lifeplan.sweep(lifeplan.accept, form, **shared) == results


def test_run_solves_every_table_and_refuses_an_unknown_key():
    fixed, sequential = lifeplan.run(PLANS / "igniter-lot.toml", alpha=0.05, require=[])
    assert fixed.actual_alpha <= 0.05 and 0.04 < sequential.actual_alpha <= 0.05
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert lifeplan.run(PLANS / "pump-acceptance.toml", max_n=None)[0].n > 30
    with pytest.raises(lifeplan.InputError, match="unknown key 'alfa'"):
        lifeplan.run(PLANS / "igniter-lot.toml", alfa=0.05)


@pytest.mark.slow
def test_pandas_is_loaded_only_for_a_frame():
    code = (
        "import lifeplan, sys; lifeplan.sweep(lifeplan.estimate, data=[1, 2]); print('pandas' in "
        "sys.modules)"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "False\n"
