"""The types are real: they follow the declarations, and mypy catches a misspelt name."""

import doctest
import inspect
import pickle
import re
import subprocess
import sys

import pytest

import lifeplan
from lifeplan.api import functions_of
from lifeplan.commands import CALCULATORS
from tests import typed
from tests.helpers import ROOT, run

FUNCTIONS = {
    name: command for owner in CALCULATORS for name, command in functions_of(owner).items()
}
PROGRAM = """\
import lifeplan
from lifeplan.commands.accept.typed import Answer, Keys, Report, Solved

plan = lifeplan.accept(mtbf0=2, theta1="1 year", alpha=0.1, power="90%")
print(plan.reject_at, lifeplan.estimate(data={"hours": [1]})[0].theta)
lifeplan.accept(thetaO=1)  # wrong
print(plan.rejectAt)  # wrong

def solve(keys: Keys) -> Answer:
    keys.need("theta0")
    keys.need("thetaO")  # wrong
    print(keys.thetaO)  # wrong
    print(keys.theta)  # wrong
    keys.changed(thetaO=1)  # wrong
    answer: Answer = {"n": keys.n}
    answer["powr"] = 0.5  # wrong
    return {"rejectAt": 1}  # wrong

def sentence(report: Report, solved: Solved) -> str:
    print(solved.row.anything)  # wrong
    print(solved.row.power.upper())  # wrong
    return report.text(solved, "costs")  # wrong
"""


def test_the_generated_types_are_current():
    stale = [path for path, text in typed.files().items() if path.read_text("utf-8") != text]
    assert stale == [], "run python -m tests.typed"


def test_mypy_finds_every_misspelling_and_nothing_else(write):
    command = [sys.executable, "-m", "mypy", "--strict", "--follow-imports=silent"]
    path = write("program.py", PROGRAM)
    done = subprocess.run([*command, path], cwd=ROOT, capture_output=True, text=True, check=False)
    found = set(map(int, re.findall(r"program.py:(\d+): error", done.stdout)))
    assert found == {at for at, line in enumerate(PROGRAM.split("\n"), 1) if "# wrong" in line}


@pytest.mark.parametrize("name", FUNCTIONS)
def test_help_lists_the_real_arguments_and_an_example_that_holds(name):
    function = getattr(lifeplan, name)
    assert list(inspect.signature(function).parameters) == [*FUNCTIONS[name].keys, "unit"]
    assert pickle.loads(pickle.dumps(function)) is function
    example = doctest.DocTestParser().get_doctest(function.__doc__, {name: function}, name, None, 0)
    failed, tried = doctest.DocTestRunner().run(example)
    assert tried and not failed


@pytest.mark.parametrize("name", FUNCTIONS)
def test_no_result_is_labelled_as_if_it_followed_another(name):
    labels = [entry.label for entry in FUNCTIONS[name].columns.values()]
    assert [label for label in labels if re.match(r"(or|and|its|that|as|of)\b", label)] == []


def test_help_groups_the_options():
    headings = re.findall(r"^(\w.*):$", run("optimize --help").out, re.MULTILINE)
    assert headings == ["The question", "The test", "Costs and limits", "Output"]
