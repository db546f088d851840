"""`lifeplan PLAN.toml`, `--columns`, `schema`, and long sweeps."""

import os
import pickle
import shlex
import signal
import subprocess
import sys

import jsonschema
import pytest
import tomli

from lifeplan.commands import CALCULATORS, load
from lifeplan.errors import InputError
from lifeplan.inputs.kinds import Number
from lifeplan.study import runner, workers
from lifeplan.study.scenarios import Study
from tests.helpers import PLANS, refused, run

RECEIVER, LOT = PLANS / "receiver.toml", PLANS / "igniter-lot.toml"
LONG = "sequential --theta1 1 --alpha 0.1 --beta 0.1 --format csv --ratio '1.5 to 3 by 0.0001'"
posix = pytest.mark.skipif(os.name != "posix", reason="needs signals and a pseudo-terminal")


def test_a_plan_runs_by_its_own_name(write):
    assert run("", RECEIVER, "--cv", "5%", "--format", "csv") == run(
        "optimize --cv 5% --format csv", RECEIVER
    )
    assert run("-", stdin=RECEIVER.read_text()) == run("optimize", RECEIVER)
    both = run("", LOT)
    assert both.code == 0 and "Try 187 items" in both.words and "[sequential]" in both.out
    assert run("", write("p.toml", LOT.read_text().replace("< 187", "< 9"))).code == 1
    assert "Name its command first" in refused("", LOT, "--format", "csv")
    assert "no such file" in refused("nowhere.toml")
    assert "not a plan" in refused("", write("q.toml", ""))


def test_columns_are_picked_and_ordered():
    assert run("optimize --columns cost,n --format csv", RECEIVER).out.startswith("cost,n\n44114.1")
    assert run("optimize --columns n --format json", RECEIVER).json == [{"n": 179}]
    assert run("optimize --columns n,mtbf --format markdown", RECEIVER).out.endswith(
        "| 179 | 5000 |\n"
    )
    assert run("optimize --columns n,duration", RECEIVER).words.endswith("179 4316.1")
    assert run("simulate --columns agrees --format csv", RECEIVER).out.startswith("agrees\ntrue")
    assert "Did you mean duration?" in refused("optimize --columns durration", RECEIVER)
    assert "Note: The plan misses" in run("optimize --method crlb --columns n", RECEIVER).err


def test_require_lines_judge_the_plan_behind_a_bench_table():
    result = run(
        "sequential --standard III-D --theta1 9 --boundaries --require 'actual_alpha < 0.1'"
    )
    assert result.code == 1 and "Failed: 1 of 1 row." in result.err


def test_the_schema_passes_every_plan_and_no_misspelling():
    schema = run("schema").json
    jsonschema.Draft7Validator.check_schema(schema)
    validator = jsonschema.Draft7Validator(schema)
    texts = [path.read_text() for path in PLANS.glob("*.toml")]
    for text in [*texts, *(run("init", name).out for name in CALCULATORS)]:
        validator.validate(tomli.loads(text))
    for wrong in (
        "[acept]",
        "[accept]\nthetaO = 1",
        "[accept]\ncases = [{m = 1}]",
        "[accept]\nalpha = 10",
        "[accept]\nstatistic = 'men'",
    ):
        assert not validator.is_valid(tomli.loads(wrong))


@pytest.mark.slow
@pytest.mark.parametrize("name", CALCULATORS)
def test_the_schema_takes_just_the_numbers_that_lifeplan_does(name):
    properties = run("schema").json["definitions"][name]["properties"]
    numbers = [-300, -273.15, -40, -1, 0, 1e-20, 1e-12, 1e-9, 0.01, 0.05, 0.5, 1 - 1e-12, 1, 2.5]
    numbers += [10, 50, 100, 101, 1e7, 1e7 + 1, 1e12, 1e30, 1e31]
    for key, entry in load(name).keys.items():
        kind = getattr(entry.kind, "item", entry.kind)
        validator = jsonschema.Draft7Validator(properties[key])
        for number in numbers if isinstance(kind, Number) else ():
            try:
                is_read = kind.read(number) is not None
            except InputError:
                is_read = False
            assert validator.is_valid(number) == is_read, (key, number)


@pytest.mark.slow
@pytest.mark.parametrize("system", ["linux", "darwin"])
def test_a_sweep_over_the_cores_gives_the_same_rows_and_faults(monkeypatch, system):
    lines = [
        f"optimize --theta 9 --n '5 to 90' --format csv {more}"
        for more in ("--cv 0.2", "--duration '2 5' --max-n 50 --cost-item 1")
    ]
    monkeypatch.setenv("LIFEPLAN_JOBS", "1")
    alone = [run(line) for line in lines]
    monkeypatch.setenv("LIFEPLAN_JOBS", "2")
    for name in ("_TIMED_FOR", "_WORTH_SPREADING", "_SLOW_ROW", "_JOB"):
        monkeypatch.setattr(runner, name, 0)
    monkeypatch.setattr(workers, "_SYSTEM", system if sys.platform == "linux" else sys.platform)
    distribute, calls = workers.distribute, []
    monkeypatch.setattr(workers, "distribute", lambda *given: calls.append(1) or distribute(*given))
    assert (
        [run(line) for line in lines] == alone
        and [r.code for r in alone] == [1, 2]
        and len(calls) == 2
    )


@pytest.mark.slow
@posix
def test_a_long_sweep_shows_progress_and_ctrl_c_ends_all_of_it():
    ours, theirs = os.openpty()
    command = f"exec {sys.executable} -m lifeplan {LONG}"
    env = os.environ | {"TERM": "xterm", "LIFEPLAN_JOBS": "2"}
    with subprocess.Popen(
        command, shell=True, stdout=subprocess.PIPE, stderr=theirs, env=env, start_new_session=True
    ) as process:
        os.close(theirs)
        seen = b""
        while b"Solving" not in seen:
            seen += os.read(ours, 10000)
        os.killpg(process.pid, signal.SIGINT)
        # Standard output ends only when every worker has.
        assert (process.stdout.read(), process.wait()) == (b"", 130)
    assert b"Traceback" not in os.read(ours, 100000)
    os.close(ours)


# Ctrl-C comes while a worker is starting, when it runs this file again.
SPAWNED = """
import os, signal
if __name__ == "__main__":
    from lifeplan.cli import main
    from lifeplan.study import workers
    workers._SYSTEM = "darwin"
    main()
else:
    os.killpg(0, signal.SIGINT)
"""


@pytest.mark.slow
@posix
def test_ctrl_c_while_spawned_workers_start_prints_no_traceback(tmp_path):
    (script := tmp_path / "spawned.py").write_text(SPAWNED)
    done = subprocess.run(
        [sys.executable, script, *shlex.split(LONG)],
        env=os.environ | {"LIFEPLAN_JOBS": "2"},
        capture_output=True,
        start_new_session=True,
        check=False,
    )
    assert (done.returncode, done.stderr) == (130, b"Error: Interrupted.\n")


def test_no_more_workers_than_windows_allows(monkeypatch):
    monkeypatch.setenv("LIFEPLAN_JOBS", "200")
    assert runner._processes(Study(load("accept"), axes={"n": [1, 2]})) == 61


# Were it to run to its end, this would take hours.
ENDLESS = LONG.replace("0.0001", "0.000002")


@pytest.mark.slow
@posix
@pytest.mark.parametrize("name", ["csv", "json"])
def test_a_sweep_stops_when_its_reader_has_had_enough(name):
    line = f"{sys.executable} -m lifeplan {ENDLESS} --format {name} --columns ratio | head -2"
    done = subprocess.run(["bash", "-o", "pipefail", "-c", line], capture_output=True, timeout=300)
    assert (done.returncode, done.stderr) == (0, b"") and b"1.5" in done.stdout


@pytest.mark.slow
@posix
def test_rows_that_are_sent_early_are_the_same_rows_and_a_known_fault_sends_none():
    hasty = "from lifeplan.output.text import pipe; pipe._PATIENCE = pipe._BETWEEN_LOOKS = 0"
    start = [sys.executable, "-c", f"{hasty}; from lifeplan.cli import main; main()"]
    sweep = "demonstrate --theta 9 --confidence 0.9 --failures 1 --label θ --n "
    for line in ("'2 to 700' --format csv", "'2 to 90' --format json", "'1 to 90' --format csv"):
        done = subprocess.run([*start, *shlex.split(sweep + line)], capture_output=True)
        assert (done.returncode, done.stdout.decode()) == run(sweep + line)[:2]
    assert done.returncode == 2


@pytest.mark.parametrize("name", CALCULATORS)
def test_every_command_can_be_sent_to_a_new_process(name):
    assert pickle.loads(pickle.dumps(load(name))).name == name
