import multiprocessing
import resource
import threading
import time

import openpyxl
import pytest

import lifeplan
from lifeplan import limits
from lifeplan.study import workers
from tests.helpers import PLANS, refused, run, run_process

PLAN = "demonstrate --theta 1000 --confidence 0.9"
SWEEP = {"theta0": range(1600, 1750), "theta1": 1000, "alpha": 0.1, "beta": 0.1}


@pytest.mark.parametrize("name", ["out.xls", "out.xlsx", "out.pdf"])
def test_a_format_that_is_given_wins_over_any_suffix(name, tmp_path):
    assert run(f"{PLAN} --format csv -o", tmp_path / name).code == 0
    assert (tmp_path / name).read_text().startswith("label,theta")


@pytest.mark.slow
@pytest.mark.parametrize("line", [f"{PLAN} --n '1 to 300'", "worksheet -"])
def test_a_workbook_that_cannot_be_written_gives_one_line(line, tmp_path):
    result = run_process(
        f"{line} -o",
        tmp_path / "out.xlsx",
        input=b"[demonstrate]\nreliability = 0.99\nconfidence = 0.9",
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (2000, 2000)),
    )
    assert result.code == 2 and len(result.err.splitlines()) == 1
    assert "cannot be written" in result.err and not list(tmp_path.iterdir())


def test_a_workbook_keeps_within_excels_rows_and_their_height(tmp_path, monkeypatch):
    plan = f"[document]\nscope = '{'long words ' * 900}'\n[demonstrate]\nreliability = 0.9\nconfidence = 0.9"
    run("worksheet - -o", tmp_path / "sheet.xlsx", stdin=plan)
    rows = openpyxl.load_workbook(tmp_path / "sheet.xlsx").active.row_dimensions
    assert max(row.height or 0 for row in rows.values()) == 409
    monkeypatch.setattr(limits, "SPREADSHEET_ROWS", 5)
    assert run(f"{PLAN} --n '1 to 4' -o", tmp_path / "out.xlsx").code == 0
    assert "Name it .csv" in refused(f"{PLAN} --n '1 to 5' -o", tmp_path / "out.xlsx")


def test_results_never_replace_a_worksheet_that_is_filled_in(tmp_path):
    plan = "[demonstrate]\nreliability = 0.5\nconfidence = 0.8"
    book, text, blank = (tmp_path / name for name in ("a.xlsx", "b.csv", "c.xlsx"))
    for path in (book, text, blank):
        run("worksheet - -o", path, stdin=plan)
    text.write_text(text.read_text().replace("1,", "1,pass", 1))
    opened = openpyxl.load_workbook(book)
    next(cell for row in opened.active for cell in row if cell.value == "Result").offset(
        1
    ).value = "pass"
    opened.save(book)
    for path in (book, text):
        assert "worksheet with results in it" in refused(f"{PLAN} -o", path)
    assert run(f"{PLAN} -o", blank).code == run(f"{PLAN} -o", blank).code == 0


@pytest.mark.slow
@pytest.mark.parametrize(
    ("words", "offered"),
    [
        ("plans/", "file,plans/"),
        (f"{PLANS / 'spares.toml'} --da", "plain,--data"),
        (f"{PLANS / 'controller-validation.toml'} --da", "plain,--data"),
        ("demon", "plain,demonstrate"),
    ],
)
def test_the_shell_completes_a_plan_and_its_flags(words, offered):
    shell = {"_LIFEPLAN_COMPLETE": "bash_complete", "COMP_WORDS": f"lifeplan {words}"}
    result = run_process("", env=shell | {"COMP_CWORD": str(len(words.split()))})
    assert offered in result.out.splitlines()


def test_a_toml_date_is_taken_as_it_is(write):
    write("fleet.csv", "Installed,Failed\n2024-01-01,2024-01-11\n2024-01-01,\n")
    plan = "unit = 'days'\n[document]\nsigned = 2025-03-01\n[estimate]\ndata = 'fleet.csv'\nend_date = 2024-01-21"
    assert lifeplan.run(write("plan.toml", plan))[0].total_time == 30


def test_a_dollar_in_a_title_is_not_mathematics(write):
    plan = write(
        "plan.toml", "title = 'From $5 to $^9'\n[demonstrate]\ntheta = 1000\nconfidence = 0.9"
    )
    axes = lifeplan.run(plan)[0].plot()
    axes.figure.canvas.draw()
    assert "From $5 to $^9" in axes.get_title("left")


def count_plans():
    return len(lifeplan.sweep(lifeplan.sequential, **SWEEP))


@pytest.mark.slow
def test_a_sweep_runs_inside_a_pools_worker():
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert pool.apply(count_plans) == 150


@pytest.mark.slow
def test_a_process_that_has_threads_is_not_forked(monkeypatch):
    monkeypatch.setattr(workers, "ProcessPoolExecutor", None)
    monkeypatch.setenv("LIFEPLAN_JOBS", "2")
    done = threading.Event()
    threading.Thread(target=done.wait).start()
    try:
        assert len(lifeplan.sweep(lifeplan.sequential, **SWEEP | {"alpha": 0.11})) == 150
    finally:
        done.set()


def test_a_sweep_that_is_given_up_ends_only_its_own_workers():
    from concurrent.futures import ProcessPoolExecutor

    context = multiprocessing.get_context("spawn")
    bystander = context.Process(target=time.sleep, args=(30,))
    bystander.start()

    def interrupted():
        yield lifeplan.commands.load("accept").row({}, {}), ""
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        list(workers.distribute(ProcessPoolExecutor(1, context), 1, interrupted(), 1))
    bystander.join(0.2)
    assert bystander.is_alive()
    bystander.terminate()
