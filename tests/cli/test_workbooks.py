"""Worksheets and results as workbooks, and what the terminal leads with."""

import csv
import io
import shutil
import subprocess

import openpyxl
import pytest

from tests.helpers import PLANS, refused, run, run_process

BEARING = PLANS / "bearing-demonstration.toml"
TIMED = "theta0 = 2000\ntheta1 = 1000\nalpha = 0.1\nbeta = 0.1\n"
TRIALS = "reliability0 = 0.95\nreliability1 = 0.8\nalpha = 0.1\nbeta = 0.1"
INSPECTED = "theta = 50\nn = 40\ninterval = 10\ninspections = 3"


def filled(plan, path, entries):
    """Write the plan's workbook, and fill each row with what `entries` gives for its number."""
    assert run("worksheet", plan, "-o", path).code == 0
    book = openpyxl.load_workbook(path)
    rows = [row for row in book.active.iter_rows() if row[1].has_style and row[1].border.top]
    rows = [row for row in rows if row[1].border.top.style]
    places = {cell.value.split(" (")[0]: place for place, cell in enumerate(rows[0])}
    for number, row in enumerate(rows[1:]):
        for heading, value in entries(number).items():
            row[places[heading]].value = value
    book.save(path)
    return path


def bearings(number):
    if number == 3:
        return {"Time": "672 to 840", "Status": "failed"}
    return {"Serial number": f"00{number}", "Time": 1392, "Status": "running"}


def test_the_workbook_states_the_test_and_guards_its_entries(tmp_path):
    sheet = openpyxl.load_workbook(filled(BEARING, tmp_path / "a.xlsx", lambda _: {})).active
    text = " ".join(str(cell.value) for cell in sheet["A"])
    for words in ("Part number: 6205-C3", "Test 23 items for 1392 hours", "found at a check"):
        assert words in text
    rules = {rule.type: rule.formula1 for rule in sheet.data_validations.dataValidation}
    assert rules["list"] == '"running,failed,removed"' and "ISNUMBER" in rules["custom"]
    assert (sheet.page_setup.fitToWidth, sheet.page_setup.fitToHeight) == (1, 0)
    assert "still blank" in refused(str(BEARING), "--data", tmp_path / "a.xlsx")
    assert run("worksheet", BEARING).out.startswith("Item,Time (hours),Status,")


def test_it_is_read_back_with_no_flags_and_only_for_its_own_plan(tmp_path, write):
    path = filled(BEARING, tmp_path / "a.xlsx", bearings)
    result = run(str(BEARING), "--data", path)
    assert result.out.startswith("ACCEPT: the test is complete with 1 failure") and not result.err
    assert "its n is 23, not 24" in refused(str(BEARING), "--data", path, "--duration-step", "")
    other = write("other.toml", BEARING.read_text().replace("6205-C3", "6206"))
    assert "its part_number is 6205-C3" in refused(str(other), "--data", path)
    assert run(f"{other} --ignore-remarks --data {path}").code == 0


def test_a_printed_line_that_the_crew_has_changed_is_read(tmp_path):
    book = openpyxl.load_workbook(path := filled(BEARING, tmp_path / "a.xlsx", bearings))
    book.active["A2"] = f"{book.active['A2'].value}. Two more failed on Monday."
    book.save(path)
    assert "speaks of a failure" in refused(str(BEARING), "--data", path)


def saved_as_csv(path, delimiter=","):
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter).writerows(openpyxl.load_workbook(path).active.values)
    return text.getvalue()


def first_rows(*rows):
    return lambda number: dict(enumerate(rows)).get(number, {})


@pytest.mark.slow
@pytest.mark.parametrize("delimiter", ",;\t")
@pytest.mark.parametrize(
    ("plan", "entries"),
    [
        (BEARING.read_text(), bearings),
        (f"[sequential]\n{TIMED}n = 5", first_rows({"Chamber time": 300, "Status": "running"})),
        (f"[accept]\n{TIMED}", first_rows({"Total time": 20_000, "Status": "running"})),
        (f"[sequential]\n{TRIALS}", first_rows({"Result": "pass"}, {"Result": "fail"})),
        (f"[grouped]\n{INSPECTED}", first_rows({"New failures": 9}, {"New failures": 7})),
    ],
    ids=["items", "chamber", "total time", "trials", "inspections"],
)
def test_saved_as_csv_it_gives_the_same_verdict(tmp_path, write, plan, entries, delimiter):
    plan = write("plan.toml", plan)
    path, line = filled(plan, tmp_path / "a.xlsx", entries), f"{plan} --format json --data"
    [own], [saved] = run(line, path).json, run(line, "-", stdin=saved_as_csv(path, delimiter)).json
    names = ("decision", "failures_seen", "theta_lower", "reliability_lower", "deviations")
    assert [saved.get(name) for name in names] == [own.get(name) for name in names]


@pytest.mark.parametrize("printed", ["Test 23 items", "For each item"])
def test_what_the_crew_adds_to_the_instructions_is_read_in_csv_too(tmp_path, printed):
    text = saved_as_csv(filled(BEARING, tmp_path / "a.xlsx", bearings))
    changed = text.replace(printed, f"Two more failed. {printed}")
    assert "speaks of a failure" in refused(f"{BEARING} --data -", stdin=changed)


def test_a_csv_sheet_of_another_plan_is_a_deviation():
    sheet = run("worksheet", BEARING).out.replace(",,,,1392", ",1392,running,,1392")
    [row] = run(f"{BEARING} --n 23 --duration-step 100 --data - --format json", stdin=sheet).json
    assert "planned time is 1392, not 1400" in row["deviations"]


@pytest.mark.slow
@pytest.mark.skipif(not shutil.which("soffice"), reason="no LibreOffice")
def test_it_is_read_after_libreoffice_has_saved_it(tmp_path):
    path = filled(BEARING, tmp_path / "a.xlsx", bearings)
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", "xlsx", "--outdir", tmp_path / "b"]
    subprocess.run([*command, path], check=True, capture_output=True, timeout=120)
    assert run(str(BEARING), "--data", tmp_path / "b" / "a.xlsx").out.startswith("ACCEPT")


def test_a_logs_failure_at_a_check_counts_from_the_entry_before(tmp_path):
    log = [(800, "running"), (900, "failed"), (900, "running")]

    def entries(number):
        return dict(zip(("Chamber time", "Status"), log[number], strict=True)) if number < 3 else {}

    path = filled(PLANS / "drive-contract.toml", tmp_path / "a.xlsx", entries)
    assert run(str(PLANS / "drive-contract.toml"), "--data", path).out.startswith(
        "ACCEPT, SUBJECT TO REVIEW: with 0"
    )


def test_results_are_numbers_and_users_text_is_text(tmp_path):
    line = "demonstrate --mtbf 100 --confidence 90% --failures '0 1' --label =1+1"
    assert run(line, "-o", tmp_path / "a.xlsx").code == 0
    header, *rows = openpyxl.load_workbook(tmp_path / "a.xlsx").active.iter_rows()
    for row, record in zip(rows, run(f"{line} --format json").json, strict=True):
        cells = {heading.value: cell.value for heading, cell in zip(header, row, strict=True)}
        assert cells == pytest.approx(record) and row[0].data_type == "s"


@pytest.mark.parametrize(
    ("line", "name", "words"),
    [
        ("demonstrate --mtbf 9 --confidence 90%", "a.pdf", "lifeplan report"),
        (f"worksheet {BEARING}", "a.ods", "Name it .xlsx or .csv"),
        (f"report {BEARING}", "a.PDF", "print that page"),
    ],
)
def test_a_suffix_that_cannot_be_written_is_refused(tmp_path, line, name, words):
    assert words in refused(line, "-o", tmp_path / name) and not (tmp_path / name).exists()
    assert run("demonstrate --mtbf 9 --confidence 90% -o", tmp_path / "a.out").code == 0


@pytest.mark.slow
def test_a_warning_is_shown_once_where_both_streams_are_read_together(write):
    data = write("a.csv", "Hours,Status,Count\n1392,S,22\n")
    together = run_process(str(BEARING), "--data", data, stderr=subprocess.STDOUT).out
    apart = run_process(str(BEARING), "--data", data)
    assert together.startswith("CONTINUE") and together.count("The data have 22") == 1
    assert "The data have 22" in apart.out and "The data have 22" in apart.err


def test_a_failed_require_line_gives_its_file_line_and_unit(write):
    plan = write("a.toml", BEARING.read_text().replace('"cost <= 10000"', '\n"duration < 7 weeks"'))
    words = 'a.toml: [demonstrate]: line 16: require "duration < 7 weeks" fails: duration is 1392 hours.'
    assert words in run("check", plan).out


def test_a_key_that_slipped_under_document_is_refused():
    assert "move it above" in run("check -", stdin=BEARING.read_text() + "require = ['n < 3']").err
