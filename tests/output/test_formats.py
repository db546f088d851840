import os
import subprocess
import sys

import numpy as np
import pytest

from lifeplan.output import destination
from lifeplan.study import numbers
from tests.helpers import PLANS, refused, run, run_process

PLAN = "demonstrate --theta 1000 --confidence 0.9 --failures 0"
posix = pytest.mark.skipif(os.name != "posix", reason="needs POSIX devices and limits")


def test_csv_and_json_hold_the_same_rows():
    line = "bayes --n 10 --duration 100 --failure-times '' --failures 0 --format"
    [text], [value] = run(line, "csv").rows, run(line, "json").json
    assert list(text) == list(value) and list(text)[-2:] == ["status", "note"]
    assert (text["mle"], text["posterior_mean"], text["replacement"]) == ("inf", "", "false")
    assert (value["mle"], value["posterior_mean"], value["replacement"]) == (None, None, False)
    assert float(text["classical_lower"]) == value["classical_lower"]


def test_one_infeasible_row_does_not_stop_a_sweep():
    result = run("optimize --theta 10 --variance 1 --n '50 200' --format csv")
    assert (result.code, [row["status"] for row in result.rows]) == (1, ["infeasible", "ok"])
    assert "n = 50" in result.err
    assert "Infeasible. With 50 items" in run("optimize --theta 10 --variance 1 --n '50 200'").out


@pytest.mark.slow
@pytest.mark.parametrize("rows", [3, 600])
def test_a_wide_table_splits_and_loses_no_digit(rows):
    line = f"optimize --theta 123456789 --duration 2e8 --cost-time 100 --cost-item 7 --n '1000001 to {1000000 + rows}'"
    flags = "--baseline-n 9 --baseline-duration '4e9 5e9' --label " + "long" * 30
    table = run(f"{line} {flags}").out
    assert max(map(len, table.splitlines())) <= 80 and "(2 of 2)" in table and "…" not in table
    for row in run(f"{line} {flags} --format json").json:
        assert f" {row['cost']:.0f} " in table


def test_users_text_stays_text():
    assert "[bold]x[/] :smile: \\x1b[31m" in run(PLAN, "--title", "[bold]x[/] :smile: \x1b[31m").out
    assert (
        "| a\\|b \\<i\\> \\*c\\* |"
        in run(PLAN, "--label", "a|b\n<i> *c*", "--format", "markdown").out
    )
    labels = ["=1+1", "+a", "-a", "@a", "\t=a", "-40", 'a,"b']
    rows = run(PLAN, "--format", "csv", *(f"--label={label}" for label in labels)).rows
    assert [row["label"] for row in rows] == ["'=1+1", "'+a", "'-a", "'@a", "' =a", "-40", 'a,"b']
    cold = run(f"{PLAN} --activation-energy 0.5 --use-celsius -40 --test-celsius 0 --format csv")
    assert cold.rows[0]["use_celsius"] == "-40"


@pytest.mark.parametrize(
    ("value", "up", "down"),
    [
        (46.151205, "46.152", "46.151"),
        (99999.2, "100000", "99999"),
        (9.99991, "10.000", "9.9999"),
        (1.234561e-9, "1.2346e-09", "1.2345e-09"),
        (0.1, "0.10000", "0.10000"),
    ],
)
def test_rounding(value, up, down):
    assert (numbers.rounded_up(value).text, numbers.rounded_down(value).text) == (up, down)


def test_percentages_never_flatter():
    assert (numbers.risk_percent(0.100001), numbers.assurance_percent(0.9999996)) == (
        "10.01%",
        "99.99996%",
    )


def test_output_file_takes_its_format_from_its_name(tmp_path):
    assert run(PLAN, "-o", tmp_path / "a.csv").out == ""
    assert (tmp_path / "a.csv").read_text() == run(PLAN, "--format", "csv").out


def test_an_input_is_never_overwritten(write, tmp_path):
    data, plan = write("d.csv", "hours\n5\n"), write("p.toml", "[estimate]\ndata = 'd.csv'")
    (tmp_path / "link.csv").hardlink_to(data)
    for target in (data, plan, tmp_path / "link.csv"):
        assert "is an input" in refused("estimate", plan, "-o", target)
    assert "does not exist" in refused("estimate", plan, "-o", tmp_path / "no" / "a.csv")
    assert data.read_text() == "hours\n5\n"


def test_an_interruption_leaves_the_old_file(write, monkeypatch):
    def interrupt(_descriptor):
        raise KeyboardInterrupt

    old = write("out.csv", "old")
    monkeypatch.setattr(destination.os, "fsync", interrupt)
    assert run(PLAN, "-o", old).code == 130
    assert (old.read_text(), os.listdir(old.parent)) == ("old", ["out.csv"])


@posix
def test_a_full_disk_leaves_the_old_file(write):
    import resource

    old = write("out.csv", "old")
    result = run_process(
        PLAN, "-o", old, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (50, 50))
    )
    assert result.code == 2 and "cannot be written" in result.err
    assert (old.read_text(), os.listdir(old.parent)) == ("old", ["out.csv"])


@posix
def test_a_closed_pipe_ends_quietly():
    reader, writer = os.pipe()
    os.close(reader)
    assert run_process(PLAN, stdout=writer) == (0, "", "")
    os.close(writer)


@pytest.mark.slow
@pytest.mark.parametrize("encoding", ["ascii", "cp1252"])
def test_a_terminal_that_is_not_utf8_gets_its_table(encoding):
    result = run_process(
        f"{PLAN} --failures 1 --title θ", env={"PYTHONIOENCODING": encoding, "FORCE_COLOR": "1"}
    )
    assert result.code == 0 and "2302.6" in result.out and "-----" in result.out
    assert "\x1b" not in result.out


@pytest.mark.slow
@posix
@pytest.mark.parametrize(("no_color", "coloured"), [("", True), ("1", False)])
def test_colour_only_in_a_terminal_that_wants_it(no_color, coloured):
    ours, theirs = os.openpty()
    run_process(PLAN, stdout=theirs, env={"NO_COLOR": no_color, "TERM": "xterm"})
    shown = os.read(ours, 10000)
    os.close(ours), os.close(theirs)
    assert b"2302.6" in shown and (b"\x1b[" in shown) == coloured


@pytest.mark.slow
@pytest.mark.parametrize("plan", sorted(PLANS.glob("*.toml")), ids=lambda path: path.stem)
def test_every_plan_fits_80_columns(plan):
    result = run("", plan)
    assert (result.code, result.err) == (0, "")
    assert max(map(len, result.out.splitlines())) <= 80


@pytest.mark.slow
@pytest.mark.parametrize(
    ("arguments", "unwanted"),
    [
        (["--help"], {"numpy", "rich", "tomli"}),
        (
            [*PLAN.split(), "--format", "csv"],
            {"rich", "scipy.stats", "scipy.optimize", "matplotlib", "numpy.f2py.f2py2e"},
        ),
        *(
            (
                line.split(),
                {"scipy"} | ({"numpy.random.mtrand"} if np.__version__ >= "2" else set()),
            )
            for line in (
                "optimize --theta 5000 --cv 0.1 --cost-time 4 --cost-item 150",
                "survival --theta 5000 --mission-time 1000 --n 217 --duration 4800",
                "grouped --theta 1000 --cv 0.1 --interval 168 --cost-time 6 --cost-item 90",
                "replacement --failures 10 --scale-exponent 0.5 --cost-ratio 0.01",
            )
        ),
    ],
)
def test_only_what_is_needed_is_imported(arguments, unwanted):
    script = f"import sys; from lifeplan.cli import cli; cli({arguments}, standalone_mode=False); print(*sys.modules)"
    loaded = subprocess.run(
        [sys.executable, "-c", script], capture_output=True, text=True, check=True
    ).stdout.split()
    assert "click" in loaded and unwanted.isdisjoint(loaded)


def test_shell_completion():
    def offered(words):
        env = {
            "_LIFEPLAN_COMPLETE": "bash_complete",
            "COMP_WORDS": words,
            "COMP_CWORD": str(len(words.split()) - 1),
        }
        return run_process("", env=env).out.split()

    assert offered("lifeplan seq") == ["plain,sequential"]
    assert offered("lifeplan optimize --method b") == ["plain,boardman"]


@pytest.mark.parametrize(("width", "meanings"), [(40, False), (60, True)])
def test_a_narrow_card_gives_up_its_meanings_and_keeps_its_digits(monkeypatch, width, meanings):
    monkeypatch.setenv("COLUMNS", str(width))
    result = run("grouped", PLANS / "valve-inspections.toml")
    assert max(map(len, result.out.splitlines())) <= width
    assert "actual_spares_confidence 0.96194" in result.words
    assert ("expected number of replacements" in result.words) == meanings
