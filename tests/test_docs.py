import doctest
import re

import pytest

from lifeplan import limits
from lifeplan.cli.tools import TOOLS
from lifeplan.commands import CALCULATORS, load
from lifeplan.study.settings import flag
from scripts import manual
from tests.helpers import ROOT, run

STALE = "run python -m scripts.manual"


@pytest.mark.slow
@pytest.mark.parametrize("page", manual.PAGES, ids=lambda page: page.name)
def test_every_example_gives_what_the_page_shows(page):
    text = page.read_text("utf-8")
    assert manual.with_fresh_output(text) == text, STALE
    for plan in re.findall(r"```toml\n(.*?)```", text, re.DOTALL):
        assert run("check -", stdin=plan).code == 0
    assert doctest.testfile(str(page), module_relative=False, encoding="utf-8").failed == 0


def test_every_key_and_column_is_in_the_reference():
    assert manual.REFERENCE_PAGE.read_text("utf-8") == manual.reference_page(), STALE


@pytest.mark.slow
@pytest.mark.parametrize("name", [*CALCULATORS, *TOOLS])
def test_each_command_is_in_the_readme_and_its_help_opens_with_examples_that_run(name, tmp_path):
    assert re.search(f"`(lifeplan )?{name}\\b", (ROOT / "README.md").read_text("utf-8"))
    assert re.search(f"^  {name}  ", run("--help").out, re.MULTILINE)
    page = run(name, "--help").out
    heading, *lines = page.split("\n\n")[2].splitlines()
    assert heading == "Examples:" and len(lines) in (4, 6)
    for example in lines[1::2]:
        done = manual.shell(example, tmp_path)
        assert name in example and done.returncode == 0, done.stdout
        assert "Warning" not in done.stdout
    for key, entry in load(name).keys.items() if name in CALCULATORS else ():
        assert entry.help and re.search(f"{flag(key)}\\s", page)


STANDARD_TERMS = (
    "confidence interval; operating characteristic; OC; discrimination ratio; SPRT; PRST; "
    "time-terminated; Type I; failure-terminated; Type II; right-censored; zero-failure; "
    "success run; reliability demonstration; accelerated life test; characteristic life; "
    "chi-square; Kaplan-Meier; Monte Carlo; HTOL; MTBF; sample size; --mtbf; LTPD; 95/95"
)


def test_the_standard_terms_can_be_found_in_the_help_and_in_the_manual():
    helps = " ".join(run(f"{name} --help").words for name in ["", *CALCULATORS, *TOOLS])
    pages = [page for page in manual.PAGES if page != manual.REFERENCE_PAGE]
    prose = " ".join(word for page in pages for word in page.read_text("utf-8").split())
    for text in (helps.replace("- ", "-"), prose):
        assert [term for term in STANDARD_TERMS.split("; ") if term not in text] == []


def test_every_link_leads_somewhere():
    for page in manual.PAGES:
        for target, anchor in re.findall(r"\]\(([^)#]+)#?([^)]*)\)", page.read_text("utf-8")):
            assert (page.parent / target).exists(), (page, target)
            if anchor:
                headings = re.findall(
                    r"^#+ (.*)", (page.parent / target).read_text("utf-8"), re.MULTILINE
                )
                assert anchor in [heading.lower().replace(" ", "-") for heading in headings], (
                    page,
                    anchor,
                )


def test_every_limit_is_stated():
    page = (ROOT / "docs" / "limits.md").read_text("utf-8")
    stated = {float(number.replace(",", "")) for number in re.findall(r"\d[\d,.e-]*\d|\d", page)}
    assert {value for name, value in vars(limits).items() if name.isupper()} <= stated


def stated_limit(what):
    page = (ROOT / "docs" / "limits.md").read_text("utf-8")
    return re.search(rf"^\| {re.escape(what)}[^|]*\| (.*) \|$", page, re.MULTILINE)[1]


SHOW = "demonstrate --theta 9 --confidence 90% --n 5"


@pytest.mark.parametrize(
    ("what", "line"),
    [
        ("Size of a number", "optimize --theta {0} --n 100 --duration {0} --max-duration {0}"),
        ("Weibull `shape` in a plan", SHOW + " --shape {}"),
        ("Lognormal `sigma`", SHOW + " --sigma {}"),
        ("`prior_failures`", SHOW + " --prior-time 9 --prior-failures {}"),
        ("`prior_passes`", "demonstrate --reliability .9 --n 9 --failures 0 --prior-failures 1 --prior-passes {}"),
        ("Weibull shape in `simulate`", f"simulate {ROOT}/plans/receiver.toml --runs 100 --shape {{}}"),
    ],
)  # fmt: skip
def test_each_end_of_a_range_is_as_the_page_says(what, line):
    ends = re.findall(r"(from|above|up to|below) ([\d.e-]+)", stated_limit(what))
    assert ends
    for word, number in ends:
        outwards = 0.999 if word in ("from", "above") else 1.001
        inside, outside = float(number), float(number) * outwards
        if word in ("above", "below"):
            inside, outside = float(number) / outwards, float(number)
        assert run(line.format(inside)).code != 2 and run(line.format(outside)).code == 2, word


def test_the_most_curves_in_a_plot_are_as_the_page_says(tmp_path):
    def sweep(size):
        return run(f"{SHOW} --failures 0 --theta '10 to {size + 8} by 1' --plot {tmp_path}/a.svg")

    def groups(size):
        rows = [f"G{group},{time + group}" for group in range(size) for time in (10, 35, 90)]
        line = f"estimate - --shape 2 --by Lot --plot {tmp_path}/a.svg"
        return run(line, stdin="\n".join(["Lot,Hours", *rows]))

    for draw, what in ((sweep, "Plans in one plot"), (groups, "Lines in a probability plot")):
        most = int(stated_limit(what))
        assert (draw(most).code, draw(most + 1).code) == (0, 2)


def test_ci_runs_the_readmes_test_command():
    [command] = re.findall(
        r"^python3 .*pytest.*", (ROOT / "README.md").read_text("utf-8"), re.MULTILINE
    )
    assert command in (ROOT / ".ci" / "run").read_text().splitlines()
