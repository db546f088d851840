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
from lifeplan.cli.whole_plan import studies_of
from lifeplan.commands import CALCULATORS, load
from lifeplan.documents.sections import MOST_ROWS, Section
from lifeplan.documents.simulated_check import simulated_check
from lifeplan.errors import InputError
from lifeplan.inputs import files, plan_file
from lifeplan.inputs.data.options import as_flags
from lifeplan.output import page
from lifeplan.output.blocks import Block, Paragraph
from lifeplan.output.destination import refuse_overwrite, refuse_suffix, send, warn
from lifeplan.output.page import Check, Part
from lifeplan.simulation.experiment import Population
from lifeplan.study.checks import StudyCheck
from lifeplan.study.row import Row
from lifeplan.study.runner import solve_study
from lifeplan.study.scenarios import Study

_SAVE_AS_HTML = "Name it .html. For a PDF, print that page from a browser."
_TOO_LARGE = "The plan is too large to be simulated for this page."
_RUNS, _FEWEST_RUNS, _MOST_LIVES = 10_000, 500, 5e7


def _report(plan: str, data: str | None, output: str | None, **given: Any) -> None:
    flags = {name: value for name, value in given.items() if value}
    page.check_ready()
    refuse_suffix(output, writes=(".html", ".htm"), mend=_SAVE_AS_HTML)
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
        sections = [_section(check) for check in checks]
        checksums = {
            path: hashlib.sha256(files.read_bytes(path, limits.DATA_BYTES)).hexdigest()
            for path in paths
        }
    title = document.headings.get("title") or "Life test plan"
    typed = as_flags(({"data": data} if data else {}) | flags)
    sources = page.Sources(text, typed, checksums, __version__)
    send(output, [page.page_of(title, document.fields_in_words(), sections, sources)])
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


def _section(check: StudyCheck) -> page.Section:
    study = check.study
    command = load(study.command.name)
    rows = list(Progress().rows("Solving", study.size, solve_study(study)))
    report = replace(command, advice=None).report(study, rows)
    shown = list(check.watch(report.rows))  # what is signed is what is checked
    section = Section(command, report, rows)
    appendix = [
        Part("Simulated check", _simulation(section) if command.simulation else []),
        Part("How the input was read", list(map(Paragraph, check.remarks))),
    ]
    return page.Section(
        heading=command.heading,
        is_judged=bool(section.judged),
        parts=section.parts(),
        appendix=[part for part in appendix if part.blocks],
        checks=_checks(study, shown),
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
