"""`lifeplan report`."""

import contextlib
import hashlib
import os
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import click

from lifeplan import __version__, limits
from lifeplan.cli import simulation_jobs
from lifeplan.cli.help import HelpfulCommand
from lifeplan.cli.options import file_option, reading_options
from lifeplan.cli.progress import Progress
from lifeplan.cli.tools import TOOLS
from lifeplan.cli.whole_plan import legs_in, studies_of
from lifeplan.commands import CALCULATORS, load
from lifeplan.common.judging.programme import SolvedLeg
from lifeplan.documents.overview import overview
from lifeplan.documents.sections import MOST_ROWS, Section
from lifeplan.documents.simulated_check import simulated_check
from lifeplan.errors import InputError
from lifeplan.inputs import files, plan_file
from lifeplan.inputs.data.options import as_flags
from lifeplan.output.blocks import Block, Paragraph
from lifeplan.output.destination import refuse_overwrite, refuse_suffix, send, warn
from lifeplan.output.pages import page
from lifeplan.output.pages.page import Check, Part
from lifeplan.output.report import Report
from lifeplan.simulation.experiment import Population
from lifeplan.study.checks import StudyCheck
from lifeplan.study.row import Row
from lifeplan.study.runner import solve_study
from lifeplan.study.scenarios import Study

_SAVE_AS_HTML = "Name it .html. For a PDF, print that page from a browser."
_TOO_LARGE = "The plan is too large to be simulated for this page."
_MOST_LEGS = 40  # of one table, that get a section each
_RUNS, _FEWEST_RUNS, _MOST_LIVES = 10_000, 500, 5e7


def _report(plan: str, data: str | None, output: str | None, **given: Any) -> None:
    flags = {name: value for name, value in given.items() if value}
    page.check_ready()
    refuse_suffix(output, writes=(".html", ".htm"), hint=_SAVE_AS_HTML)
    text = plan_file.read_text(plan)
    target = output and output != "-" and os.path.abspath(output)
    # Paths are those in the plan, so that the page is the same from whichever folder it is made.
    folder, name = os.path.split(plan)
    if data and data != files.STDIN:
        with contextlib.suppress(ValueError):  # on Windows it may be on another drive
            data = os.path.relpath(os.path.realpath(data), os.path.realpath(folder))
    with _within(folder):
        parsed = plan_file.parse(text, files.name_of(plan))
        document = plan_file.plan_from(parsed, name, CALCULATORS, text)
        studies = studies_of(document._replace(name=files.name_of(name)), data, flags)
        paths = list(dict.fromkeys(path for study in studies for path in study.files()))
        _check(studies, paths)
        refuse_overwrite([target or None], [name, *paths, *document.data_files()])
        checks = [StudyCheck(study) for study in studies]
        solved = [_solved(check) for check in checks]
        legs = legs_in((report for report, _ in solved), data)
        sections = [section for table in solved for section in _sections(*table, legs)]
        checksums = {
            path: hashlib.sha256(files.read_bytes(path, limits.DATA_BYTES)).hexdigest()
            for path in paths
        }
    title = document.headings.get("title") or "Life test plan"
    typed = as_flags(({"data": data} if data else {}) | flags)
    sources = page.Sources(text, typed, checksums, __version__)
    opening = overview([(load(leg.row.table_name), leg) for leg in legs])
    send(output, [page.page_of(title, document.fields_in_words(), opening, sections, sources)])
    for check in checks:
        summary = check.summary(with_reasons=True) if check.failed else []
        if said := check.open_reviews() + check.messages(with_remarks=False) + summary:
            warn("\n".join(said))
    if any(check.failed for check in checks):
        click.get_current_context().exit(1)


@contextlib.contextmanager
def _within(folder: str) -> Iterator[None]:
    before = os.getcwd()
    os.chdir(folder or ".")
    try:
        yield
    finally:
        os.chdir(before)


def _check(studies: list[Study], data: list[str]) -> None:
    if files.STDIN in data:
        raise InputError("A report must name its data files, so that it can be run again.")
    if (size := sum(study.size for study in studies)) > limits.PLOT_ROWS:
        raise InputError(
            f"{size:,} scenarios are past the limit of {limits.PLOT_ROWS:,} for a report. Narrow "
            "the sweeps."
        )


def _solved(check: StudyCheck) -> tuple[Report[Row], list[Row]]:
    """Return one table's rounded rows, and those rows as they were solved."""
    study = check.study
    rows = list(Progress().rows("Solving", study.size, solve_study(study)))
    report = replace(load(study.command.name), advice=None).report(study, rows)
    for row in report.rows:  # what is signed is what is checked
        check.add(row)
    return report, rows


def _sections(report: Report[Row], rows: list[Row], legs: list[SolvedLeg]) -> list[page.Section]:
    """Make a section for each of the table's legs, or else one for the whole table."""
    name = report.study.command.name
    own = [leg for leg in legs if leg.row.table_name == name]
    if not 0 < len(own) <= _MOST_LEGS:
        return [_section(report, rows, load(name).heading)]
    return [
        _section(
            leg.report,
            [row for row in rows if row.leg == leg.row.leg],
            load(name).heading if leg.name == name else f"{leg.name}: {load(name).heading.lower()}",
        )
        for leg in own
    ]


def _section(report: Report[Row], rows: list[Row], heading: str) -> page.Section:
    study = report.study
    command = load(study.command.name)
    section = Section(command, report, rows)
    remarks = dict.fromkeys([*study.remarks, *(text for row in rows for text in row.remarks)])
    appendix = [
        Part("Simulated check", _simulation(section) if command.simulation else []),
        Part("How the input was read", list(map(Paragraph, remarks))),
    ]
    return page.Section(
        heading=heading,
        is_judged=bool(section.judged),
        parts=section.parts(),
        appendix=[part for part in appendix if part.blocks],
        checks=_checks(study, list(report.rows)),
    )


def _checks(study: Study, rows: list[Row]) -> list[Check]:
    checks = []
    for line in study.requirements:
        broken = [row for row in rows if not line.holds(row)]
        found = line.found((broken or rows)[0], 10 if broken else 6)
        if len(rows) > 1:
            if broken:
                found = f"{len(broken)} of {len(rows)} rows fail; in the first, {found}"
            else:
                found = "in every row"
        checks.append(Check(line.line, not broken, found))
    return checks


def _simulation(section: Section) -> list[Block]:
    rows = section.feasible[:MOST_ROWS]
    try:
        jobs = [simulation_jobs.job_for(section.study, row, Population()) for row in rows]
    except InputError:
        return [Paragraph(_TOO_LARGE)]
    runs = min(_RUNS, int(_MOST_LIVES / max(1, sum(job.lives_per_run for job in jobs))))
    if runs < _FEWEST_RUNS:
        return [Paragraph(_TOO_LARGE)]
    blocks: list[Block] = []
    for job in jobs:
        findings = simulation_jobs.findings([job], Population(), runs, 0)
        assumption = section.command.assumes(job.row)
        check = simulated_check(section.report, job.row, findings, runs, assumption)
        if check and (name := section.name_of(job.row)):
            blocks.append(Paragraph(name, "caption"))
        blocks += check
    if len(rows) < len(section.feasible):
        blocks.append(Paragraph(f"Only the first {len(rows)} of {len(section.feasible)} were run."))
    return blocks


cli = HelpfulCommand(
    "report",
    params=[
        click.Argument(["plan"], type=click.Path(readable=False), metavar="PLAN.toml"),
        file_option(["--data"], "the test's results, to make the closing report"),
        file_option(["-o", "--output"], "write the page to this file"),
        *reading_options(),
    ],
    callback=_report,
    short_help=TOOLS["report"],
    help=(
        "Write a plan as one self-contained HTML page, to attach to a contract.\n\nIt is written "
        "for the customer: the requirement, the decision rule and its risks, the assumptions, the "
        "figures and the signatures. With --data it is the closing report, which adds the verdict "
        "and each item's result. The exit codes are those of check."
    ),
    examples={
        "Write the page to attach to a contract.": (
            "lifeplan init sequential | lifeplan report - -o plan.html"
        ),
        "Write the closing report of a test that ran 250,000 hours with no failure.": (
            "printf 'Total time,Status\\n250000,running\\n' > log.csv && lifeplan init "
            "demonstrate | lifeplan report - --data log.csv -o closing.html"
        ),
    },
)
