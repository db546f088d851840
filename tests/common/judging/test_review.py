"""A plain accept rests on no guess: whatever was not understood is listed."""

import csv
import io
import pickle
import random
import re
import string
import zipfile
from xml.etree import ElementTree

import openpyxl
import pytest
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.comments import Comment
from openpyxl.styles import Font, PatternFill

import lifeplan
from lifeplan.inputs.tables.worksheet_form import FIELD_COLUMN, FIELDS
from tests.common.judging.small_sheets import asked, judged
from tests.common.judging.small_sheets import sheet as sheet_text
from tests.helpers import refused, run

SHOW = "demonstrate --theta 1000 --confidence 90% --n 6 --unit hours"
HEAT = "activation_energy = 0.7\nuse_celsius = 55\ntest_celsius = 85\n"
TWO_RISKS = "theta0 = 3000\ntheta1 = 600\nalpha = 0.2\nbeta = 0.2\n"
TWO_SHARES = "reliability0 = 0.95\nreliability1 = 0.7\nalpha = 0.2\nbeta = 0.2\n"
GUESS = "shape = 2\nscale = 5000\nfactor = 4\nconfidence = 0.8\nn = 12\nduration = 9000\n"
PLANS = {
    "items": f"[demonstrate]\ntheta = 9000\nconfidence = 0.9\nn = 6\n{HEAT}",
    "trials": "[demonstrate]\nreliability = 0.7\nconfidence = 0.8\n",
    "total time": "[demonstrate]\ntheta = 500\nconfidence = 0.9\nfailures = 1\n",
    "two risks": f"[accept]\n{TWO_RISKS}n = 8\n",
    "sequential": f"[sequential]\n{TWO_RISKS}n = 4\n",
    "sequential trials": f"[sequential]\n{TWO_SHARES}",
    "optimize": "[optimize]\ntheta = 5000\nfactor = 4\nn = 12\nduration = 9000\n",
    "percentile": f"[percentile]\n{GUESS}",
    "accelerated": f"[accelerated]\n{GUESS}{HEAT}levels = [65, 85]\nitems = [6, 6]\n".replace(
        "n = 12\n", ""
    ).replace("test_celsius = 85\n", ""),
}


class Worksheet:
    """A plan's own workbook, filled in so that the product passes."""

    def __init__(self, folder, plan):
        self.plan, self.path = folder / "plan.toml", folder / "sheet.xlsx"
        self.plan.write_text(f'title = "Pump"\nunit = "hours"\n{plan}[document]\nproduct = "P-7"\n')
        assert run("worksheet -o", self.path, self.plan).code == 0
        book = openpyxl.load_workbook(self.path)
        sheet = book["Results"]
        rows = list(sheet.iter_rows())
        header = next(row for row in rows if {"Status", "Result"} & {cell.value for cell in row})
        self.first = header[0].row + 1
        self.headings = [cell.value for cell in header]
        for number, row in enumerate(rows[self.first - 1 :], 1):
            entries = self.entries(number, is_estimate="factor" in plan, row=row)
            for cell, heading in zip(row, self.headings, strict=True):
                cell.value = entries.get(heading.split(" (")[0], cell.value)
        book.save(self.path)
        self.content = self.path.read_bytes()

    def entries(self, number, is_estimate, row):
        if "Item" not in self.headings and "Trial" not in self.headings:
            now = {"Chamber time": 9000, "Total time": 9000, "Status": "running"}
            return now if number == 1 else {}
        entries = {"Serial number": f"SN{100 + number}", "Result": "pass"}
        if not is_estimate:
            return entries | {"Time": 9000, "Status": "running"}
        speed = 4 if 85 in [cell.value for cell in row] else 1
        return entries | {"Time": (3000 + 450 * (number % 6) + number) / speed, "Status": "failed"}

    def book(self):
        return openpyxl.load_workbook(io.BytesIO(self.content))

    def judge(self, book=None, flags="--format json"):
        if book:
            book.save(self.path)
        return run(f"{self.plan} --data {self.path} {flags}")

    def review(self, book=None, flags=""):
        [row] = self.judge(book, f"--format json {flags}").json
        assert row["decision"] == "accept"
        return [(entry["place"], entry["text"]) for entry in row["review"]]

    def as_csv(self, book, *, is_whole):
        rows = book["Results"].iter_rows(1 if is_whole else self.first - 1, values_only=True)
        self.path = self.path.with_suffix(".csv")
        with open(self.path, "w", newline="") as file:
            csv.writer(file).writerows(rows)

    def with_parts(self, parts, links):
        """Add XML parts that openpyxl cannot write, linked from the sheet."""
        kinds = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
        listed = "".join(
            f'<Relationship Id="r{at}" Type="{kinds}/{kind}" Target="../{target}"/>'
            for at, (kind, target) in enumerate(links.items())
        )
        package = "http://schemas.openxmlformats.org/package/2006/relationships"
        parts["worksheets/_rels/sheet1.xml.rels"] = (
            f'<Relationships xmlns="{package}">{listed}</Relationships>'
        )
        self.path.write_bytes(self.content)
        with zipfile.ZipFile(self.path, "a") as archive:
            for name, text in parts.items():
                archive.writestr(f"xl/{name}", text)


@pytest.fixture
def sheet(tmp_path):
    return Worksheet(tmp_path, PLANS["items"])


def put_anywhere(sheet, book, draw, text, *, is_workbook):
    """Put the text in a random place outside the idle fields. Say whether it could be data there."""
    results = book["Results"]
    ways = ["cell"] * 6 + ["comment", "sheet", "hidden", "record", "margin"] * is_workbook
    way = draw.choice(ways)
    if way == "comment":
        results.cell(draw.randint(sheet.first, results.max_row), 1).comment = Comment(str(text), "")
    elif way in ("sheet", "hidden"):
        other = book.create_sheet("Other")
        other.cell(draw.randint(1, 9), draw.randint(1, 9), text)
        other.sheet_state = "hidden" if way == "hidden" else "visible"
    elif way == "record":
        book["lifeplan"].cell(draw.randint(1, 9), draw.randint(1, 3), text)
    elif way == "margin":
        results.oddHeader.left.text = f"- {text}"
    else:
        for merged in list(results.merged_cells.ranges):
            results.unmerge_cells(str(merged))
        line = draw.randint(1 if is_workbook else sheet.first - 1, results.max_row + 3)
        place = draw.randint(1, len(sheet.headings) + 2)
        if results.cell(line, 1).value in [f"{label}:" for label in FIELDS]:
            place += place == FIELD_COLUMN + 1
        heading = [*sheet.headings, "", ""][place - 1]
        is_figure = "ime" in heading or "(C)" in heading or heading in ("Item", "Trial")
        is_in_table = line >= sheet.first and (is_figure or heading == "Serial number")
        results.cell(line, place, text)
        return is_in_table and not isinstance(text, str)
    return False


@pytest.mark.slow
@pytest.mark.parametrize("form", ["workbook", "csv"])
@pytest.mark.parametrize("name", PLANS)
def test_a_random_text_or_number_anywhere_is_shown_and_the_accept_is_not_plain(
    name, form, tmp_path
):
    sheet, draw = Worksheet(tmp_path, PLANS[name]), random.Random(name + form)

    def verdict(book):
        if form == "workbook":
            return sheet.judge(book)
        sheet.as_csv(book, is_whole=False)
        return sheet.judge()

    [clean] = verdict(sheet.book()).json
    assert (clean["decision"], clean["to_review"], clean["review"]) == ("accept", 0, [])
    reviewed = 0
    for _ in range(25):
        letters = draw.choices(string.ascii_letters + "  äßж电0123456789", k=draw.randint(5, 150))
        text = draw.choice(
            [f"x{' '.join(''.join(letters).split())}x", draw.randint(10**5, 10**6) / 8]
        )
        book = sheet.book()
        if put_anywhere(sheet, book, draw, text, is_workbook=form == "workbook"):
            continue
        result = verdict(book)
        if result.code == 0 and result.json[0]["decision"] == "accept":
            shown = " ".join(f"{e['place']} {e['text']}" for e in result.json[0]["review"])
            assert result.json[0]["to_review"] > 0 and str(text).removesuffix(".0") in shown
            reviewed += 1
    assert reviewed >= 3


def test_a_worksheet_with_its_fields_filled_is_plain_even_when_saved_as_csv(sheet):
    book = sheet.book()
    for row in book["Results"].iter_rows(max_row=sheet.first - 2):
        if row[0].value in [f"{label}:" for label in FIELDS]:
            row[FIELD_COLUMN].value = 4711 if row[0].value == "Equipment:" else "shift B"
    assert sheet.review(book) == []
    assert sheet.judge(flags="").out.startswith("ACCEPT: the test is complete")
    assert "shift B" in run(f"report {sheet.plan} --data {sheet.path}").out
    sheet.as_csv(book, is_whole=True)
    assert sheet.review() == []


def test_a_field_is_idle_only_on_a_worksheet_and_only_its_own_entry(sheet):
    text = "Operator:,,B\nHours,Status\n" + "400,S\n" * 6
    [row] = run(f"{SHOW} --data - --format json", stdin=text).json
    assert row["review"] == [{"place": "line 1", "text": "Operator:, B"}]
    book = sheet.book()
    book["Results"].cell(sheet.first - 3, 12, "dusty")
    assert [text for _, text in sheet.review(book)] == ["Signature:, dusty"]


def test_the_list_stands_under_the_headline_and_its_code_signs_off_just_that_list(write):
    text = "Hours,Status,Vout (V),Remarks\n" + "400,S,24.0,\n" * 3 + "400,S,{},new cable\n" * 2
    text += "400,S,24.03,\n"
    path = write("sheet.csv", text.format(19.2, 20))
    lines = run(f"{SHOW} --data {path}").out.splitlines()
    assert lines[0].startswith("ACCEPT, SUBJECT TO REVIEW: the test is complete with 0 failures")
    assert lines[3:6] == [
        "lifeplan did not use these, and cannot tell whether they matter:",
        "  column 'Vout (V)'               6 values, from 19.2 to 24.03",
        "  lines 5 and 6, under 'Remarks'  \"new cable\"",
    ]
    code = re.search(r"--reviewed ([a-f][0-9a-f]{7})\.", lines[6])[1]
    signed = run(f"{SHOW} --data {path} --reviewed {code.upper()}")
    assert signed.out.startswith("ACCEPT: ") and "signed off with the code" in signed.words
    [row] = run(f"{SHOW} --data {path} --reviewed {code} --format json").json
    assert (row["to_review"], len(row["review"])) == (0, 2)
    path.write_text(text.format(19.2, 21))  # which leaves the range as it was
    stale = run(f"{SHOW} --data {path} --reviewed {code} --format csv")
    assert stale.rows[0]["to_review"] == "2" and "does not sign off" in stale.err
    assert "new cable" in stale.err and "new cable" in stale.rows[0]["note"]


def test_a_code_with_nothing_to_sign_gets_a_note():
    assert "nothing to review" in judged(f"{SHOW} --reviewed abc", "6*400,S")["note"]
    row = judged(f"{SHOW} --reviewed abc", "6*100,S,x", "Hours,Status,Note")
    assert (row["to_review"], row["review"]) == (None, []) and "not used" in row["note"]


def test_past_a_screenful_the_terminal_counts_the_rest():
    text = "Hours,Status,Note\n" + "".join(f"400,S,note {n}x\n" for n in range(40))
    assert "and 16 more" in run(f"{SHOW} --data -", stdin=text).out
    assert len(run(f"{SHOW} --data - --format json", stdin=text).json[0]["review"]) == 40


def test_python_has_the_list_and_warns_with_its_own_argument():
    data = {"Hours": [400] * 6, "Status": ["S"] * 6, "Note": ["", "", "dusty", "", "", ""]}
    keys = {"theta": 1000, "confidence": 0.9, "n": 6, "data": data}
    with pytest.warns(lifeplan.LifeplanWarning, match="SUBJECT TO REVIEW") as caught:
        result = lifeplan.demonstrate(**keys)
    assert result.review == [("line 4, under 'Note'", "dusty")] and result.review[0].text
    assert "to_review=1" in repr(result) and str(result).startswith("ACCEPT, SUBJECT TO REVIEW")
    assert pickle.loads(pickle.dumps(result)).review == result.review
    code = re.search(r"reviewed='(\w+)'", str(caught[0].message))[1]
    assert lifeplan.demonstrate(**keys, reviewed=code).to_review == 0


def test_ci_gates_on_both_lines_and_warns_with_only_the_first(write):
    write("sheet.csv", "Hours,Status,Note\n" + "400,S,\n" * 5 + "400,S,<dusty>\n")
    plan = '[demonstrate]\ntheta = 1000\nconfidence = 0.9\nn = 6\ndata = "sheet.csv"\nrequire = '
    path = write("plan.toml", plan + '["decision == accept"]')
    result = run("check --junit -", path)
    assert result.code == run(str(path)).code == 0 and "to_review == 0" in result.err
    assert "to_review == 0" in run(str(path)).err and "<dusty>" in run("check", path).out
    case = ElementTree.fromstring(result.out).find("*/testcase")
    assert case.find("skipped") is not None and '"<dusty>"' in case.findtext("system-out")
    path.write_text(plan + '["decision != reject", "to_review == 0", "n != 5"]')
    result = run("check", path)
    assert result.code == 1 and result.out.count("fails") == 1 and "Warning" not in result.err


def test_the_report_is_not_green_until_the_list_is_signed(sheet):
    book = sheet.book()
    book["Results"].cell(sheet.first, len(sheet.headings), "<b>dusty")
    book.save(sheet.path)
    result = run(f"report {sheet.plan} --data {sheet.path}")
    assert "ACCEPT, SUBJECT TO REVIEW" in result.out and 'class="verdict accept"' not in result.out
    assert "<h3>To review</h3>" in result.out and "The data show none" not in result.out
    code = re.search(r"--reviewed (\w+)", result.err)[1]
    page = run(f"report {sheet.plan} --data {sheet.path} --reviewed {code}").out
    assert 'class="verdict accept"' in page and f"signed off with the code {code}" in page
    assert "&lt;b&gt;dusty" in page and f"--reviewed {code} -o plan.html" in page


def entries(text, heading, flags=""):
    row = judged(f"{SHOW} {flags}", text, heading)
    assert row["decision"] == "accept" and row["to_review"] == len(row["review"])
    return [f"{entry['place']}: {entry['text']}" for entry in row["review"]]


def items(*names):
    return " ".join(f"{name},400,S" for name in names)


@pytest.mark.parametrize(
    ("text", "heading", "flags", "listed"),
    [
        (items(*"ABCDEF"), "Unit,Test hours,Result", "", []),
        (items(8, 9, 10, 11, 12, 13), "Serial no.,Time on test (h),Status", "", []),
        (items("A-1", "A-2", "B-1", "B-2", "C-1", "C-2"), "Item,Hours,Status", "", []),
        (items(1, 2, 3, 4, 5, "INOP"), "Item,Hours,Status", "", ["line 7, under 'Item': INOP"]),
        (items(1, 2, 3, 4, 5, 640), "Item,Hours,Status", "", ["line 7, under 'Item': 640"]),
        (items("S1", "", "", "", "", ""), "Item,Hours,Status", "", ["line 2, under 'Item': S1"]),
        ("6*x,400,S", "Item,Hours,Status", "--id-column none --ignore-column Item", []),
        (items(*range(6)), "Motor current,Hours,Status", "--ignore-column 1", []),
        (items(*range(1, 7)), "Motor noise,Hours,Status", "", ["column 'Motor noise': 6 values, from 1 to 6"]),
        ("5*400,S,0 400,S,1", "Hours,Status,Cracks (1=yes)", "", ["column 'Cracks (1=yes)': 6 values, from 0 to 1"]),
        ("6*400,S,none", "Hours,Status,Output", "", ["lines 2 to 7, under 'Output': none"]),
        ("6*400,S,—", "Hours,Status,Comments", "", []),
        ("6*400,S,", "Hours,Status,Unit 4 INOP", "", ["line 1, a heading: Unit 4 INOP"]),
        ("6*400,S", "Hours (oven was cold),Status", "", ["line 1, a heading: Hours (oven was cold)"]),
        ("6*400,S", "Stunden (warm),Status", "--time-column Stunden", []),
        ("5*400,pass 400,pass_✗", "Hours,Status", "", ["line 7, under 'Status': pass ✗"]),
        ("6*400,fine", "Hours,Status", "--failed-code bad", ["lines 2 to 7, under 'Status': fine"]),
        ("6*400,fine", "Hours,Status", "--censored-code fine", []),
        ("6*400,S,383.77", "Hours,Status,Planned hours", "", []),
        ("3*400,S,383.77 3*400,S,500", "Hours,Status,Planned hours", "", ["lines 5, 6 and 7, under 'Planned hours': 500"]),
        ("6*400,S,383.77", "Hours,Status,Planned days", "", ["column 'Planned days': 6 values, all 383.77"]),
        ("3*400,S,2026-01-09 3*400,S,2025-12-31", "Hours,Status,Date", "", ["column 'Date': 6 dates, from 2025-12-31 to 2026-01-09"]),
        ("6*400,S _ No_failures_were_seen", "Hours,Status", "", ["line 9: No failures were seen"]),
        ("6*400,S _ No_failures_were_seen", "Hours,Status", "--ignore-remarks", []),
        (items(*range(1, 7)) + " Total,2400,", "Item,Hours,Status", "", ["line 8: Total, 2400"]),
        ("5*401,S 402,F", "Hours,Status", "", ['line 7: a failure after the end of the test, which is not counted: "402, F"']),
        ("6*400,S, 90,F,no", "Hours,Status,Relevant", "--relevant-column Relevant", ['line 8: a failure that was ruled not relevant: "90, F, no"']),
    ],
)  # fmt: skip
def test_what_is_idle_and_what_is_listed(text, heading, flags, listed):
    assert entries(text, heading, flags) == listed


def test_a_column_that_only_a_trial_reading_ignored_is_still_listed():
    line = "--failures 1"
    heading = "Hours,Status,Result"
    rows = "5*900,completed,pass 900,completed,fail"
    row = judged(f"{SHOW} {line}", rows, heading)
    assert row["decision"] == "accept" and "fail" in [entry["text"] for entry in row["review"]]
    assert row["failures_seen"] is None and "--ignore-column Result" in row["note"]
    out = run(f"{SHOW} {line} --data -", stdin=sheet_text(rows, heading)).words
    assert out.startswith("ACCEPT, SUBJECT TO REVIEW: the sheet can be read in more than one way")


def test_a_sequential_test_lists_the_failure_that_came_after_its_decision():
    line = "sequential --theta0 3000 --theta1 600 --alpha 0.2 --beta 0.2 --n 4"

    row = judged(line, "5000,F 5100,S", "Chamber hours,Status")
    assert [entry["place"] for entry in row["review"]] == ["line 2"]
    assert run(f"{line} --total-time 9000 --format json").json[0]["to_review"] == 0


def test_a_plan_with_no_unit_takes_the_sheets_only_subject_to_review():
    row = judged("demonstrate --theta 1000 --confidence 90% --n 6", "6*400,S", "Days,Status")
    assert row["to_review"] == 1 and "days" in row["review"][0]["text"]


def test_a_level_within_tolerance_is_listed_with_what_it_shows():
    line = "demonstrate --reliability 97% --confidence 50% --shape 2 --mission-time 131400 --n 6"
    line += " --activation-energy 0.7 --use-celsius 23 --test-celsius 85 --humidity-exponent 2.66"
    line += " --use-humidity 65 --test-humidity 85 --duration-step 24"
    heading = "Hours,Status,Temp (C),Humidity (%)"
    [entry] = judged(line, "6*1104,S,83,82", heading)["review"]
    assert "83 (not 85)" in entry["text"] and "36.76% confidence, not 51.11%" in entry["text"]
    assert judged(line, "6*1104,S,86_°C,87%", heading)["to_review"] == 0
    [entry] = judged(line, "5*1104,S,85,85 1104,S,85,85_then_dry", heading)["review"]
    assert entry["text"] == "85 then dry"


def test_rows_that_look_different_are_listed(sheet):
    book = sheet.book()
    results, first = book["Results"], sheet.first
    results.row_dimensions[first].hidden = True
    results.cell(first + 1, 2).font = Font(strike=True)
    results.cell(first + 2, 7).fill = PatternFill("solid", fgColor="FF0000")
    results.cell(first + 3, 5).font = Font(color="FFFF0000")
    results.cell(first + 4, 6).value = CellRichText(TextBlock(InlineFont(strike=True), "running"))
    results.column_dimensions["E"].hidden = True
    assert sheet.review(book) == [
        (f"line {first}", "hidden"),
        (f"lines {first + 1} and {first + 4}", "struck through"),
        (f"lines {first + 2} and {first + 3}", "coloured unlike the rest"),
        ("column 'Time (hours)'", "hidden"),
    ]


def test_rows_that_are_all_coloured_alike_are_not(sheet):
    book = sheet.book()
    for line in range(sheet.first, sheet.first + 6):
        book["Results"].cell(line, 6).fill = PatternFill("solid", fgColor="00FF00")
    assert sheet.review(book) == []


def test_every_other_sheet_is_listed_whichever_is_chosen(sheet):
    book = sheet.book()
    book.create_sheet("Sheet2")
    book.create_sheet("Trouble")
    for row in (["Serial", "Hours"], ["SN104", 640]):
        (book["Log"] if "Log" in book else book.create_sheet("Log")).append(row)
    listed = [
        ("sheet 'Trouble'", "empty"),
        ("sheet 'Log'", '2 rows: "Serial", "Hours"; "SN104", "640"'),
    ]
    assert sheet.review(book) == sheet.review(flags="--sheet results") == listed
    assert sheet.review(flags="--ignore-remarks") == []


def test_text_boxes_pictures_and_threaded_comments_are_read(sheet):
    anchor = "<twoCellAnchor><from><row>{}</row></from>{}</twoCellAnchor>"
    box = "<sp><txBody><p><r><t>Item 4 was </t></r><r><t>loud</t></r></p><p><t>ask</t></p></txBody></sp>"
    thread = '<threadedComment ref="F9"><text>{}</text></threadedComment>'
    note = '<comment ref="{}"><text><t>[Threaded comment] Learn more: https://go.microsoft.com/fwlink/?linkid=870924 Comment: {}</t></text></comment>'
    parts = {
        "drawings/d.xml": f"<wsDr>{anchor.format(3, box)}{anchor.format(8, '<pic/>')}</wsDr>",
        "t.xml": f"<ThreadedComments>{thread.format('hum?')}{thread.format('yes')}</ThreadedComments>",
        "c.xml": f"<comments>{note.format('F9', 'hum?')}{note.format('F10', 'warm')}</comments>",
    }
    sheet.with_parts(
        parts, {"drawing": "drawings/d.xml", "threadedComment": "t.xml", "comments": "c.xml"}
    )
    assert sheet.review() == [
        ("the comment on cell F9", "hum? / yes"),
        ("the comment on cell F10", "warm"),
        ("the text box at line 4", "Item 4 was loud ask"),
        ("the drawing at line 9", "a picture"),
    ]


LIMITS = f"{SHOW} --pass-if 'Vout >= 23.5' --pass-if 'Vout (V) <= 24.5'"
MEASURED = "Hours,Status,Vout (V)"


@pytest.mark.parametrize(
    ("last", "decision", "failures"),
    [("23.5", "accept", 0), ("24.5_V", "accept", 0), ("19.2", "reject", 1), ("24.51", "reject", 1),
     ("-24", "reject", 1), ("", "continue", 0), ("–", "continue", 0)],
)  # fmt: skip
def test_an_item_must_meet_every_limit_to_pass(last, decision, failures):
    row = judged(LIMITS, f"5*400,S,24.0 400,S,{last}", MEASURED)
    assert (row["decision"], row["failures_seen"]) == (decision, failures)
    assert row["to_review"] == (0 if decision == "accept" else None)
    assert (
        (row["theta_lower"] is None)
        == (decision == "continue")
        == ("line 7" in (row["note"] or ""))
    )


def test_limits_judge_a_sheet_with_no_status_and_trials_too():
    assert judged(LIMITS, "6*400,24.0", "Hours,Vout (V)")["to_review"] == 0
    line = "demonstrate --reliability 0.7 --confidence 0.8 --pass-if 'Force > 15; Seal == dry'"
    rows = " ".join(f"{trial},20,dry" for trial in range(1, 5))
    outcomes = [
        judged(line, f"{rows} 5,{last}", "Trial,Force (N),Seal")
        for last in ("16,DRY", "15,dry", "16,wet", ",dry")
    ]
    assert [row["decision"] for row in outcomes] == ["accept", "reject", "reject", "continue"]
    assert (outcomes[0]["to_review"], outcomes[3]["time_to_accept"]) == (0, 1)


def test_a_failed_item_needs_no_measurement():
    row = judged(f"{LIMITS} --failures 1", "5*900,S,24.0 90,F,", MEASURED)
    assert (row["decision"], row["to_review"]) == ("accept", 0)


def test_a_limit_that_cannot_be_tested_is_refused():
    assert "'Vout', which pass_if names" in asked(LIMITS, "6*400,S")
    assert "line 7: '<5' under 'Vout (V)' is not a number" in asked(
        LIMITS, "5*400,S,24 400,S,<5", MEASURED
    )
    assert "not in the unit of 'Vout (mV)'" in asked(LIMITS, "6*400,S,24", "Hours,Status,Vout (mV)")
    assert "a row for each item" in asked(LIMITS, "A,6,400,0,24", "Lot,Qty,Hours,Fails,Vout (V)")
    assert "Write one number" in refused(f"{SHOW} --pass-if 'Vout > 23,5'")
    assert "must be a condition" in refused(f"{SHOW} --pass-if Vout")


def test_the_worksheet_has_the_measured_columns_and_the_report_the_limits(write):
    plan = write("plan.toml", PLANS["trials"] + 'pass_if = ["Vout >= 23.5 V", "Vout <= 24.5 V"]')
    assert list(run("worksheet", plan).rows[0])[-2:] == ["Remarks", "Vout (V)"]
    assert "passes only if Vout &gt;= 23.5 V and Vout &lt;= 24.5 V" in run("report", plan).out


def listed_for(sheet, **keys):
    plan = {"theta": 100, "confidence": 0.5, "n": 2, "duration": 400, "unit": "hours"} | keys
    row = lifeplan.demonstrate(**plan, data=sheet)
    assert row.decision == "accept"
    return [tuple(entry) for entry in row.review]


def test_only_what_repeats_the_plan_in_its_own_unit_is_idle():
    sheet = {"Hours": [400, 400], "Status": ["running"] * 2}
    assert listed_for(sheet | {"Planned time (hours)": [400, 400]}) == []
    assert listed_for(sheet | {"Planned time": [400, 400]}) == []
    assert listed_for(sheet | {"Planned time (days)": [400, 400]})
    assert listed_for(sheet | {"Planned time": ["400%", "400%"]})


def test_a_row_with_no_result_may_hold_only_its_planned_level(write):
    law = {"activation_energy": 0.7, "use_celsius": 50, "test_celsius": 85}
    top = "Item,Temperature (C),Time (hours),Status\n1,85,400,running\n2,85,400,running\n"
    assert listed_for(write("a.csv", f"{top}3,85,,\n"), **law) == []
    assert listed_for(write("b.csv", f"{top}3,140,,\n"), **law) == [
        ("line 4, under 'Temperature (C)'", "140")
    ]


def test_a_remark_on_many_lines_names_the_first_of_them():
    remarks = ["tagged", "", "tagged", "tagged", "", "tagged", "tagged"]
    sheet = {"Hours": [400] * 7, "Status": ["running"] * 7, "Remarks": remarks}
    assert listed_for(sheet, n=7) == [("lines 2, 4, 5 and 2 more, under 'Remarks'", "tagged")]


def test_the_failures_to_review_are_those_that_came_last():
    sheet = {"Total time": [50, 900, 950], "Status": ["failed", "failed", "running"]}
    plan = {"n": None, "duration": None, "failures": 1}
    assert [place for place, _ in listed_for(sheet, **plan)] == ["line 3"]
