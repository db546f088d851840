from xml.etree import ElementTree

import pytest

from lifeplan.commands import CALCULATORS, load
from tests.helpers import PLANS, ROOT, run

GOOD = "[demonstrate]\ntheta = 1000\nconfidence = 0.9\nfailures = [0, 1, 2]\n"
PLANNERS = [name for name in CALCULATORS if name != "estimate"]


@pytest.mark.slow
def test_the_shipped_plans_pass():
    result = run("check", PLANS)
    assert result.code == 0 and all(str(plan) in result.out for plan in PLANS.glob("*.toml"))


def test_every_failing_row_is_named(write):
    result = run("check", write("p.toml", GOOD + "require = ['total_time < 3000', 'n <= 9']"))
    assert result.code == 1 and result.out.count("n is absent") == 3
    assert (
        'p.toml: [demonstrate] (failures = 2): line 5: require "total_time < 3000" fails: total_time is 5322.32'
        in result.out
    )
    assert result.out.count("total_time is") == 2


def test_all_faults_in_one_run_and_the_worst_wins(write, tmp_path):
    write(
        "a.toml",
        GOOD
        + "require = ['cots < 5', 'failures < 2']\n[optimize]\ntheta = 10\nvariance = 1\nn = 5",
    )
    write("deep/b.toml", "[acept]\nstandard = 'X-D'\n")
    write("c.toml", "[accept\n")
    write("d.toml", "[whatever]\ntheta = 5\n")
    result = run("check", tmp_path)
    assert result.code == 2
    for fault in (
        "unknown column, 'cots'",
        "failures is 2",
        "infeasible",
        "Did you mean accept?",
        "c.toml: not valid TOML",
        "'whatever'",
    ):
        assert fault in result.out + result.err


def test_other_toml_files_are_passed_over_only_in_a_folder(write, tmp_path):
    other = write("config.toml", "title = 'Site'\n[model]\nalpha = 0.1\nn = 3\n")
    write("pyproject.toml", "[project]\nname = 'x'\n")
    write(".venv/x.toml", "[accept]\n")
    assert (run("check", tmp_path).code, run("check", tmp_path).err.count("No plan found")) == (
        2,
        1,
    )
    write("plan.toml", GOOD)
    assert (
        run("check", tmp_path).code,
        run("check", other).code,
        run("check", tmp_path / "none").code,
    ) == (0, 2, 2)


def test_junit_is_valid_whatever_the_text(write, tmp_path):
    write(
        "p/a.toml",
        'title = "<&\\u0001]]>"\n' + GOOD + 'label = "<x>\\u001b"\nrequire = ["failures < 1"]',
    )
    write("p/b.toml", GOOD)
    broken = write("p/c.toml", "[accept]\nx = 1")
    assert run("check", tmp_path / "p", "--junit", tmp_path / "r.xml").code == 2
    root = ElementTree.parse(tmp_path / "r.xml").getroot()
    assert [root.get(name) for name in ("tests", "failures", "errors")] == ["3", "1", "1"]
    assert "<&" in root.find(".//testcase").get("name") and "<x>" in root.find(".//failure").text
    assert run("check", tmp_path / "p", "--junit", broken).code == 2
    assert broken.read_text() == "[accept]\nx = 1"


@pytest.mark.slow
@pytest.mark.parametrize("command", PLANNERS)
def test_a_starter_plan_runs_and_shows_every_key(command):
    plan = run("init", command).out
    assert run(command, "-", stdin=plan).code == 0
    assert run("simulate - --runs 100", stdin=plan).code == (2 if command == "equivalent" else 0)
    assert [
        name
        for name, entry in load(command).columns.items()
        if entry.kind and f"{name} = " not in plan
    ] == []
    everything = "\n".join(
        line[2:] if " = " in line[:30] and line[0] == "#" else line for line in plan.splitlines()
    )
    assert "must be" not in run(command, "-", stdin=everything).err


def test_estimate_starts_from_totals():
    assert "131.43" in run("estimate -", stdin=run("init estimate").out).out


def test_ci_sees_each_plan_as_a_class_and_the_hook_always_runs(write, monkeypatch, tmp_path):
    write("plans/pump.v2.toml", "[demonstrate]\ntheta = 1\nconfidence = 0.9")
    monkeypatch.chdir(tmp_path)
    case = ElementTree.fromstring(run("check . --junit -").out).find(".//testcase")
    assert case.get("classname") == "plans.pump_v2"
    assert "always_run: true" in (ROOT / ".pre-commit-hooks.yaml").read_text()
