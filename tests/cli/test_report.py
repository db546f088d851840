import hashlib
import os
import re
import shutil
import subprocess
from html.parser import HTMLParser

import pytest

import lifeplan
from lifeplan.commands import CALCULATORS
from lifeplan.output.pages import page
from tests.helpers import PLANS, refused, run, run_process

BROWSER = next(
    filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None
)
HOSTILE = """title = "<script>alert(1)</script> & {{ 7 * 7 }} \\u0007"
unit = "<b>h</b>"
[demonstrate]
label = ["<img src=x>", "</td><i>"]
theta = 100
confidence = 0.9
# </pre><u>
"""


class Page(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.tags, self.sources, self.text = set(), [], ""
        self.feed(html)

    def handle_starttag(self, tag, attrs):
        self.tags.add(tag)
        self.sources += [value for name, value in attrs if name in ("src", "href")]

    def handle_data(self, data):
        self.text += data


def test_the_parts_come_in_order():
    result = run("report", PLANS / "pump-sequential.toml")
    headings = [
        "Requirement",
        "Verdict",
        "The decision rule and its risks",
        "Accept and reject lines",
        "Assumptions and conditions",
        "Figures",
        "Deviations from the plan",
        "Simulated check",
        "Conditions in the plan file",
        "The plan file",
    ]
    assert result.code == 0 and re.findall("<h3>(.*?)</h3>", result.out) == headings
    text = Page(result.out).text
    assert (
        PLANS / "pump-sequential.toml"
    ).read_text() in text and "Failure 18 always rejects" in text
    assert text.strip().endswith(f"lifeplan {lifeplan.__version__}.")


@pytest.mark.slow
@pytest.mark.parametrize("name", CALCULATORS)
def test_every_command_gets_a_self_contained_page(name):
    result = run("report -", stdin=run("init", name).out)
    found = Page(result.out)
    assert result.code == 0 and not found.tags & {"script", "link", "iframe"}
    plots_costs = name in ("optimize", "survival", "grouped", "replacement", "percentile")
    assert [source[:18] for source in found.sources] == ["data:image/svg+xml"] * (not plots_costs)
    assert (
        "holds" in found.text
        and ("ages items" if name == "equivalent" else "independently") in found.text
    )


@pytest.mark.slow
def test_the_same_input_gives_the_same_bytes_from_any_folder():
    first = run_process("report", PLANS / "fans.toml", env={"PYTHONHASHSEED": "1"})
    assert first == run_process("report fans.toml", cwd=PLANS, env={"PYTHONHASHSEED": "2"})
    assert hashlib.sha256((PLANS / "fans.csv").read_bytes()).hexdigest() in first.out


def test_users_text_stays_text():
    found = Page(run("report -", stdin=HOSTILE).out)
    assert not found.tags & {"script", "b", "i", "u"} and len(found.sources) == 1
    assert "<script>alert(1)</script> & {{ 7 * 7 }} \\x07" in found.text


def test_the_exit_codes_are_those_of_check(write, tmp_path, monkeypatch):
    plan, target = "[optimize]\ntheta = 9\ncv = 0.1\n", tmp_path / "p.html"
    assert run("report - -o", target, stdin=plan + "n = 200\nrequire = 'n < 9'").code == 1
    assert "FAILS" in target.read_text("utf-8")
    assert "No test meets this plan" in run("report -", stdin=plan + "n = 5").out
    target.unlink()
    assert (
        "unknown key" in refused("report - -o", target, stdin=plan + "m = 5")
        and not target.exists()
    )
    assert "is an input" in refused("report -o", path := write("p.toml", plan + "n = 200"), path)
    monkeypatch.setattr(page, "find_spec", lambda _name: None)
    assert "[report]" in refused("report", path)


@pytest.mark.slow
@pytest.mark.skipif(
    not BROWSER and not os.environ.get("LIFEPLAN_NEEDS_BROWSER"), reason="no Chromium"
)
def test_a_browser_shows_it_at_a_phones_width(write, tmp_path):
    plan = (
        PLANS / "pump-sequential.toml"
    ).read_text() + "[optimize]\ntheta = 9\ncv = [0.1, 0.2]\nn = 200"
    assert run("report - -o", tmp_path / "plan.html", stdin=plan).code == 0
    # The report has no script, so a page around it does the measuring.
    frame = write(
        "frame.html",
        """<iframe src="plan.html" width="360" onload="
        const page = this.contentDocument, root = page.documentElement;
        document.title = [page.title, root.scrollWidth <= root.clientWidth,
          [...page.images].map(image => image.naturalWidth > 0)].join('|')"></iframe>""",
    )
    flags = (
        "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking "
        "--disable-component-update --disable-sync --allow-file-access-from-files --dump-dom"
    )
    as_root = ["--no-sandbox"] if hasattr(os, "geteuid") and os.geteuid() == 0 else []
    command = [
        BROWSER,
        *flags.split(),
        *as_root,
        f"--user-data-dir={tmp_path / 'profile'}",
        frame.as_uri(),
    ]
    shown = subprocess.run(command, capture_output=True, text=True, timeout=120, check=True).stdout
    assert "<title>Pump sequential test|true|true,true</title>" in shown


def test_each_sentence_is_headed_by_what_sets_its_row_apart():
    page = run("report", PLANS / "chip-qualification.toml").out
    assert '<p class="plain">B. If' in page


def test_a_closing_report_opens_with_the_verdict_and_names_its_data(tmp_path):
    data = tmp_path / "lab" / "results.csv"
    data.parent.mkdir()
    data.write_text("time,status\n" + "100,failed\n" * 9 + "623,running\n" * 30 + "50,running\n")
    (plan := tmp_path / "plan.toml").write_text((PLANS / "pump-acceptance.toml").read_text())
    text = run(f"report {plan} --data {data}").out
    checksum = hashlib.sha256(data.read_bytes()).hexdigest()
    parts = [
        "is to be accepted",
        "CONTINUE: with 9",
        "Test 40 items",
        "against its plan",
        "no failure</td>",
        "1 item stopped early",
        "Signatures",
        checksum,
    ]
    places = [text.index(part) for part in parts]
    assert places == sorted(places)
    assert "report plan.toml --data lab/results.csv" in text


def test_the_record_says_which_failures_came_after_the_planned_time(write):
    plan = "[demonstrate]\ntheta = 100\nconfidence = 0.9\nn = 4\nduration = 400\nfailures = 1"
    data = write("a.csv", "Hours,Status\n400,failed\n450,failed\n500,running\n500,running\n")
    text = run("report", write("plan.toml", plan), "--data", data).out
    assert text.count(">failure<") == text.count(">failure, after the planned time<") == 1


def test_a_report_checks_the_plan_as_it_is_shown():
    plan = '[demonstrate]\ntheta = 1000\nconfidence = 0.9\nrequire = ["total_time >= 2302.6"]'
    assert (run("check -", stdin=plan).code, run("report -", stdin=plan).code) == (1, 0)


def test_a_plan_that_gives_no_verdict_takes_no_data():
    assert "lifeplan estimate" in refused(f"report {PLANS}/shelf-life.toml --data x.csv")


@pytest.mark.slow
@pytest.mark.parametrize("plan", sorted(PLANS.glob("*.toml")), ids=lambda path: path.stem)
def test_the_customer_reads_no_key_and_no_flag(plan, monkeypatch):
    monkeypatch.setattr("lifeplan.cli.report._simulation", lambda _section: [])
    monkeypatch.setattr("lifeplan.documents.sections.Section._plot", lambda _section: None)
    text = re.sub("assurance = .*", "", plan.read_text()).replace('data = "', f'data = "{PLANS}/')
    body = run("report -", stdin=text).out.split("<body>")[1].split("<h2>Appendix")[0]
    assert not re.findall(r"\w+_\w+|--\w+|\w+ ?= ?\w+|lifeplan|theta", Page(body).text)


def test_trials_have_no_lives_and_no_suspensions(write):
    plan = write("a.toml", "[demonstrate]\nreliability = 0.7\nconfidence = 0.8\n[document]\npart_number = 7")  # fmt: skip
    text = Page(run("report", plan, "--data", write("a.csv", "Result\n" + "pass\n" * 5)).out).text
    assert "Part number7" in text and "ACCEPT" in text
    assert not re.findall("mean life|shape|suspended|replace", text.lower())


@pytest.mark.slow
def test_an_accelerated_test_gives_its_fitted_parameters_and_explains_a_no(write):
    keys = "shape=2\nscale=70000\nactivation_energy=0.7\nuse_celsius=40\ntest_celsius=120\nn=9"
    plan = write("a.toml", f"[accelerated]\n{keys}\nduration=500\nconfidence=0.9")
    text = Page(run("report", plan, "--data", PLANS / "coating-results.csv").out).text
    assert "shape is 1.9505, with limits of 1.2588 and 2.5995" in text
    assert "energy is 0.64469 eV, with limits of 0.50357 and 0.86475" in text
    assert "Why a line says NO: the plan's figure is a large-sample" in text
