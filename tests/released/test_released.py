"""What each release gave, every later one must give. A folder here is one release.

`python -m tests.released.test_released` records the folder of the version in hand, from the
command lines in its runs.txt.
"""

import csv
import dataclasses
import json
import os
import pickle
import subprocess
import sys
from pathlib import Path

import click
import pytest

import lifeplan
from lifeplan.cli import cli
from tests.helpers import run

HERE = Path(__file__).parent
RELEASES = sorted(path.parent for path in HERE.glob("*/runs.txt"))


def public_names():
    """Lists of names. A release may add to a list, but not take from it or reorder it."""
    names = {"lifeplan": lifeplan.__all__}
    for name in lifeplan.__all__:
        if dataclasses.is_dataclass(result := getattr(lifeplan, name)):
            names[f"lifeplan.{name}"] = [field.name for field in dataclasses.fields(result)]
    for name in cli.list_commands(None):
        options = [p for p in cli.get_command(None, name).params if isinstance(p, click.Option)]
        names[f"lifeplan {name}"] = sorted(
            flag for option in options for flag in (*option.opts, *option.secondary_opts)
        )
    return {place: " ".join(found) for place, found in names.items()}


def outcome(line):
    result = run(line)
    rows = result.json if "json" in line and result.out else []
    return {"exit": result.code, "rows": rows}


def keeps(released, current):
    return [name for name in current if name in released] == list(released)


def recorded(release, name):
    return json.loads((release / f"{name}.json").read_text("utf-8"))


@pytest.mark.parametrize("release", RELEASES, ids=lambda path: path.name)
def test_no_public_name_flag_or_field_is_lost(release):
    current = public_names()
    for place, names in recorded(release, "names").items():
        assert keeps(names.split(), current[place].split()), place


@pytest.mark.slow
@pytest.mark.parametrize(
    ("release", "line"),
    [
        (release, line)
        for release in RELEASES
        for line in (release / "runs.txt").read_text().splitlines()
    ],
    ids=lambda value: getattr(value, "name", None),
)
def test_the_same_files_give_the_same_columns_values_and_exit_code(release, line, monkeypatch):
    monkeypatch.chdir(release)
    then, now = recorded(release, "results")[line], outcome(line)
    assert now["exit"] == then["exit"]
    for old, new in zip(then["rows"], now["rows"], strict=True):
        assert keeps(old, new)
        # A note may be reworded, and a simulation may draw other numbers.
        for name in old.keys() - {"note", *(["simulated", "std_error"] * ("simulate" in line))}:
            is_real = isinstance(old[name], float)
            assert new[name] == (pytest.approx(old[name], rel=1e-7) if is_real else old[name]), name


@pytest.mark.slow
@pytest.mark.parametrize("release", RELEASES, ids=lambda path: path.name)
def test_pickled_results_open_whole_in_a_new_process(release):
    script = (
        "import dataclasses, json, pickle, sys\n"
        "results = pickle.load(open(sys.argv[1], 'rb'))\n"
        "assert results == pickle.loads(pickle.dumps(results))\n"
        "print(json.dumps([[type(r).__name__, dataclasses.asdict(r)] for r in results]))"
    )
    command = [sys.executable, "-c", script, release / "results.pickle"]
    opened = json.loads(subprocess.run(command, capture_output=True, check=True).stdout)
    for (name, old), (new_name, new) in zip(recorded(release, "pickled"), opened, strict=True):
        assert (new_name, {field: new[field] for field in old}) == (name, old)


@pytest.mark.slow
def test_no_sequential_plan_moves():
    """People sign these, so each accept and reject time of 0.4.0 is pinned."""
    with open(HERE / "0.4.0/sequential-plans.csv", newline="") as file:
        for plan in csv.DictReader(file):
            signed = [list(map(float, plan.pop(name).split())) for name in ("accept", "reject")]
            rows = lifeplan.sequential_boundaries(**{k: v for k, v in plan.items() if v})
            assert [row.accept_total_time for row in rows] == pytest.approx(signed[0]), plan
            assert [row.reject_total_time or 0 for row in rows] == pytest.approx(signed[1]), plan


def test_the_version_in_hand_is_recorded():
    assert HERE / lifeplan.__version__ in RELEASES


if __name__ == "__main__":
    os.chdir(HERE / lifeplan.__version__)
    Path("names.json").write_text(json.dumps(public_names(), indent=1) + "\n")
    results = [
        f"{json.dumps(line)}: {json.dumps(outcome(line))}"
        for line in Path("runs.txt").read_text().splitlines()
    ]
    solved = [result for plan in sorted(Path().glob("*.toml")) for result in lifeplan.run(plan)]
    Path("results.pickle").write_bytes(pickle.dumps(solved, 4))
    as_dicts = [[type(result).__name__, dataclasses.asdict(result)] for result in solved]
    Path("pickled.json").write_text(json.dumps(as_dicts))
    Path("results.json").write_text("{\n" + ",\n".join(results) + "\n}\n")
