"""The types are real: they follow the declarations, and mypy catches a misspelt name."""

import doctest
import inspect
import pickle
import re
import subprocess
import sys

import pytest

import lifeplan
from lifeplan.api.functions import functions_of
from lifeplan.commands import CALCULATORS
from lifeplan.study.settings import canonical, flag
from scripts import stub
from tests.helpers import ROOT, run

FUNCTIONS = {
    name: command for owner in CALCULATORS for name, command in functions_of(owner).items()
}
PROGRAM = """\
import dataclasses
import lifeplan
from lifeplan.commands.accept.row import AcceptRow
from lifeplan.output.report import Report

plan = lifeplan.accept(mtbf0=2, theta1="1 year", alpha=0.1, power="90%")
print(plan.reject_at, lifeplan.estimate(data={"hours": [1]})[0].theta, dataclasses.asdict(plan))
lifeplan.accept(thetaO=1)  # wrong
print(plan.rejectAt)  # wrong

def solve(keys: AcceptRow) -> AcceptRow:
    keys.need("theta0")
    keys.need("thetaO")  # wrong
    print(keys.thetaO)  # wrong
    print(keys.theta)  # wrong
    print(keys.theta0 * 2)  # wrong
    print(keys.theta0 and keys.theta0 * 2)
    keys.changed(theta0=1.0, n=None)
    keys.changed(thetaO=1)  # wrong
    keys.changed(n="many")  # wrong
    row = keys.copy()
    row.power = 0.5
    row.powr = 0.5  # wrong
    return row

def sentence(report: Report[AcceptRow], row: AcceptRow) -> str:
    AcceptRow.names("n", "durration")  # wrong
    AcceptRow.headings(n="N", durration="T")  # wrong
    report.text(row, "cost")
    return report.text(row, "costs")  # wrong
"""


def test_the_stub_is_current():
    assert stub.PATH.read_text("utf-8") == stub.stub(), "run python -m scripts.stub"


@pytest.mark.parametrize("name", FUNCTIONS)
def test_every_declared_result_is_among_the_columns(name):
    command = FUNCTIONS[name]
    results = {key for key, entry in vars(command.row)["_declared"].items() if not entry.kind}
    assert results <= command.columns.keys()


def test_results_are_frozen_dataclasses_that_survive_pickling():
    modes = lifeplan.grouped(mode_thetas=[20, 30], n=50, interval=2, inspections=9)
    for result in (lifeplan.accept(standard="XII-D", theta1=1), modes):
        assert pickle.loads(pickle.dumps(result)) == result
        with pytest.raises(AttributeError):
            result.n = 1
    assert isinstance(modes, lifeplan.GroupedResult) and modes.mode_2_variance
    assert lifeplan.AcceptResult("a label", 2.0).theta0 == 2


@pytest.mark.slow
def test_mypy_finds_every_misspelling_and_nothing_else(write):
    command = [sys.executable, "-m", "mypy", "--strict", "--follow-imports=silent"]
    path = write("program.py", PROGRAM)
    done = subprocess.run([*command, path], cwd=ROOT, capture_output=True, text=True, check=False)
    found = set(map(int, re.findall(r"program.py:(\d+): error", done.stdout)))
    assert found == {at for at, line in enumerate(PROGRAM.split("\n"), 1) if "# wrong" in line}


@pytest.mark.parametrize("name", FUNCTIONS)
def test_help_lists_the_real_arguments_and_an_example_that_holds(name):
    function = getattr(lifeplan, name)
    parameters = {
        name for name in inspect.signature(function).parameters if canonical(name) == name
    }
    assert parameters == {*FUNCTIONS[name].keys, "unit", *["life"] * FUNCTIONS[name].takes_a_fit}
    assert pickle.loads(pickle.dumps(function)) is function
    example = doctest.DocTestParser().get_doctest(function.__doc__, {name: function}, name, None, 0)
    failed, tried = doctest.DocTestRunner().run(example)
    assert tried and not failed


@pytest.mark.parametrize("name", FUNCTIONS)
def test_no_result_is_labelled_as_if_it_followed_another(name):
    labels = [entry.label for entry in FUNCTIONS[name].columns.values()]
    assert [label for label in labels if re.match(r"(or|and|its|that|as|of)\b", label)] == []


@pytest.mark.parametrize("name", CALCULATORS)
def test_the_short_help_fits_a_screen_and_only_priors_are_listed_as_priors(name):
    short, long = run(name, "-h").out, run(name, "--help").out
    assert len(short.splitlines()) <= 45 and "Examples:" in short and f"{name} --help" in short
    assert all(flag(key) in short for key in FUNCTIONS[name].common_keys.split())
    priors = long.partition("Prior knowledge")[2].partition("\n\n")[0]
    assert all(key.startswith("--prior") for key in re.findall(r"^  (--\S+)", priors, re.MULTILINE))


def test_help_groups_the_options():
    headings = re.findall(r"^(\w.*):$", run("optimize --help").out, re.MULTILINE)
    assert headings == [
        "Examples",
        "What to give",
        "Common keys",
        "More keys",
        "The test",
        "Costs and limits",
        "Acceleration (see lifeplan equivalent --help)",
        "Reading the data file (see lifeplan estimate --help)",
        "Output",
    ]
