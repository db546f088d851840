import re

import openpyxl
import pytest

import lifeplan
from tests.helpers import PLANS, refused, run

PLAN = PLANS / "controller-validation.toml"
PULLS = [71.2, 68.4, 74.0, 70.1, 69.3, 72.8, 67.5, 73.1, 70.9, 71.7]
PASSED = {
    "Thermal cycling": {"Time": [620] * 8, "Status": ["running"] * 8},
    "Hot operation": {"Time": [504] * 8, "Status": ["running"] * 8},
    "Connector pull": {"Value": PULLS},
}


def fill(path, entries):
    book = openpyxl.load_workbook(path)
    for title, columns in entries.items():
        header = next(row for row in book[title] if row[0].value == "Item")
        for heading, values in columns.items():
            [cell] = [cell for cell in header if cell.value.startswith(heading)]
            for place, value in enumerate(values, 1):
                cell.offset(row=place).value = value
    book.save(path)


@pytest.fixture
def book(tmp_path):
    path = tmp_path / "results.xlsx"
    assert run("worksheet", PLAN, "-o", path).code == 0
    return path


def verdict(book, *flags):
    return run(str(PLAN), "--data", book, *flags).words


def test_one_workbook_has_a_sheet_for_each_leg_in_its_own_unit(book):
    sheets = {sheet.title: str(list(sheet.values)) for sheet in openpyxl.load_workbook(book)}
    assert list(sheets) == [*PASSED, "lifeplan"]
    assert (
        "Time (cycles)" in sheets["Thermal cycling"] and "Time (hours)" in sheets["Hot operation"]
    )
    assert "between -40 and 125 C" in sheets["Thermal cycling"]
    assert "tress" not in sheets["Thermal cycling"]
    assert "Add -o results.xlsx" in refused("worksheet", PLAN)


@pytest.mark.slow
def test_the_programme_accepts_only_if_every_leg_does(book):
    assert verdict(book).startswith("CONTINUE: 3 of the 3 legs")
    fill(book, {"Thermal cycling": PASSED["Thermal cycling"]})
    assert verdict(book).startswith("CONTINUE: 2 of the 3 legs")
    fill(book, PASSED)
    assert verdict(book).startswith("ACCEPT: all 3 legs") and "none is claimed" in verdict(book)
    found = [(row.unit, row.decision, row.to_review) for row in lifeplan.run(PLAN, data=book)]
    assert found == [(unit, "accept", 0) for unit in ("cycles", "hours", "N")]
    fill(
        book,
        {
            "Hot operation": {"Time": [100], "Status": ["failed"]},
            "Connector pull": {"Value": [None]},
        },
    )
    assert verdict(book).startswith("REJECT: 1 of the 3 legs is rejected (Hot operation)")


def test_a_review_in_one_leg_is_one_for_the_programme(book):
    fill(book, PASSED)
    fill(book, {"Hot operation": {"Remarks": ["new cable"]}})
    assert verdict(book).startswith("ACCEPT, SUBJECT TO REVIEW: all 3 legs")
    [code] = set(re.findall(r"--reviewed (\w+)", verdict(book)))
    signed = verdict(book, "--reviewed", code)
    assert signed.startswith("ACCEPT: ") and "Warning" not in signed


def test_a_sheet_that_is_no_legs_is_reviewed_and_a_lost_one_continues(book):
    fill(book, PASSED)
    opened = openpyxl.load_workbook(book)
    opened.create_sheet("Returns").append(["SN4", "cracked"])
    opened.save(book)
    assert verdict(book).startswith("ACCEPT, SUBJECT TO REVIEW") and "cracked" in verdict(book)
    del opened["Hot operation"]
    opened.save(book)
    assert verdict(book).startswith("CONTINUE: 1 of the 3 legs is not yet decided (Hot operation)")


def test_legs_may_have_files_of_their_own_but_cannot_share_a_table(write):
    write("a.csv", "Result\n" + "pass\n" * 22)
    plan = (
        "[demonstrate]\nreliability = 0.9\nconfidence = 0.9\n"
        "cases = [{label = 'A', data = 'a.csv'}, {label = '[b]B', %s}]"
    )
    assert run(str(write("plan.toml", plan % "failures = 0"))).words.startswith(
        "CONTINUE: 1 of the 2 legs is not yet decided ([b]B)"
    )
    rivals = run(str(write("plan.toml", plan % "data = 'a.csv'"))).words
    assert rivals.startswith("ACCEPT in 2 of the 2 cases")
    assert "a workbook with a sheet for each leg" in refused(
        str(PLAN), "--data", write("c.csv", "x\n1")
    )


@pytest.mark.slow
def test_the_report_opens_with_a_line_for_each_leg(book):
    fill(book, PASSED)
    page = run("report", PLAN, "--data", book).out
    opening, *sections = page.split("<section>")
    assert "ACCEPT: all 3 legs" in opening and len(sections) == 3
    line = re.findall(r"<td[^>]*>(.*?)</td>", opening.split("<tr>")[-3])
    assert line[0] == "Thermal cycling" and "at least 0.9 at 11000 cycles" in line[1]
    assert line[2:5] == ["Between -40 and 125 C", "8", "620 cycles"] and line[5].startswith(
        "ACCEPT"
    )
    assert (
        "share of ageing" in " ".join(sections[0].split())
        and "Result" not in run("report", PLAN).out
    )


@pytest.mark.slow
@pytest.mark.parametrize("name", ["demonstrate", "accept", "optimize", "replacement", "percentile"])
def test_the_customers_pages_have_no_costs(name):
    plan = re.sub(r"\nassurance.*", "", run("init", name).out)
    plan = re.sub(r"\n# (cost_(time|item))", r"\n\1", re.sub(r"\nn = .*", "", plan))
    page = run("report -", stdin=plan).out
    assert "Signatures" in page and not re.search(r"\bcosts?\b", page.split("Appendix")[0], re.I)


def test_thermal_cycles_give_the_swing_and_the_highest_temperature():
    law = {"stress_exponent": 1.9, "activation_energy": 0.122}
    cycles = lifeplan.equivalent(**law, use_cycle=[10, 70], test_cycle=[-40, 125])
    levels = lifeplan.equivalent(
        **law, use_stress=60, test_stress=165, use_celsius=70, test_celsius=125
    )
    assert cycles.acceleration == levels.acceleration
    profile = {"profile_stress": [30, 60, 90], "profile_times": ["70%", "25%", "5%"]}
    swings = lifeplan.equivalent(stress_exponent=2.5, test_cycle=[-40, 125], **profile)
    assert round(swings.acceleration, 4) == 24.5167
    assert "lowest temperature first" in refused(
        "equivalent --stress-exponent 2 --test-cycle '125 -40'"
    )
    volts = run(
        "equivalent --stress-exponent 3 --use-stress 5 --test-stress 7 --stress-unit V"
    ).words
    assert "from use at 5 V to the test at 7 V" in volts


def test_a_profile_of_both_stresses_adds_up_each_steps_own_damage():
    law = {"activation_energy": 0.6, "stress_exponent": 3, "test_celsius": 125, "test_stress": 20}
    steps = [(30, 14, 5000), (90, 9, 800)]
    each = [
        lifeplan.equivalent(**law, use_celsius=c, use_stress=s, use_time=t) for c, s, t in steps
    ]
    celsius, stress, times = map(list, zip(*steps, strict=True))
    whole = lifeplan.equivalent(
        **law, profile_celsius=celsius, profile_stress=stress, profile_times=times
    )
    assert whole.test_time == pytest.approx(sum(step.test_time for step in each))


def test_legs_in_different_units_do_not_share_a_plot(tmp_path):
    assert "different units" in refused("demonstrate", PLAN, "--plot", tmp_path / "legs.png")
