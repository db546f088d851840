"""`lifeplan check`."""

import glob
import os
import sys
from collections.abc import Iterator

import click

from lifeplan.cli import discovery
from lifeplan.cli.help import HelpfulCommand
from lifeplan.cli.progress import Progress
from lifeplan.cli.tools import TOOLS
from lifeplan.commands import CALCULATORS, load
from lifeplan.errors import InputError
from lifeplan.inputs import files, plan_file
from lifeplan.inputs.plan_file import Plan
from lifeplan.output.destination import refuse_overwrite, say, send, warn
from lifeplan.output.text.junit import CheckResult, junit_xml
from lifeplan.study.checks import cautions_of, failures_of, place_of_row
from lifeplan.study.runner import solve_study
from lifeplan.study.scenarios import build_study
from lifeplan.wording import counted


@click.command(
    "check",
    short_help=TOOLS["check"],
    cls=HelpfulCommand,
    examples={
        "Does this plan meet its require lines?": "lifeplan init accept | lifeplan check -",
        "Check a folder of plans, and write a JUnit report for CI.": (
            "lifeplan init accept > plan.toml && lifeplan check . --junit report.xml"
        ),
    },
)
@click.argument(
    "paths", nargs=-1, required=True, type=click.Path(readable=False), metavar="PATH..."
)
@click.option(
    "--junit", type=click.Path(readable=False), metavar="FILE", help="also write JUnit XML"
)
def cli(paths: tuple[str, ...], junit: str | None) -> None:
    """Solve every table of every plan, test the require lines, and report all faults.

    Folders are searched for plans. The exit code is 0 if all is well, 1 if a row is infeasible or
    a require line fails, and 2 for bad input or if there is no plan.
    """
    paths = tuple(match for path in paths for match in _expanded(path))
    refuse_overwrite([junit], paths)
    outcomes, progress = [], Progress()
    inputs: set[str] = set()
    for path in dict.fromkeys(paths):
        for outcome in _check_path(path, inputs, progress):
            outcomes.append(outcome)
            _report(outcome, quiet=junit == "-")
    if not outcomes:
        outcomes.append(CheckResult(paths[0], errors=[f"No plan found in {', '.join(paths)}."]))
        _report(outcomes[0], quiet=True)
    codes = [outcome.exit_code for outcome in outcomes]
    if junit != "-":
        say(f"{codes.count(0)} passed, {codes.count(1)} failed, {codes.count(2)} with bad input.")
    if junit:
        refuse_overwrite([junit], inputs)
        send(junit, [junit_xml(outcomes)])
    click.get_current_context().exit(max(codes))


def _expanded(path: str) -> list[str]:
    """Windows's shells leave a pattern such as *.toml to the program."""
    if sys.platform != "win32" or os.path.exists(path):
        return [path]
    return sorted(glob.glob(path)) or [path]


def _check_path(path: str, inputs: set[str], progress: Progress) -> Iterator[CheckResult]:
    """Check one plan, or each plan in a folder. `inputs` gathers every file that is read."""
    searched = os.path.isdir(path)
    try:
        found = list(discovery.toml_files(path)) if searched else [path]
    except InputError as error:
        yield CheckResult(path, errors=list(error.faults))
        return
    for file in found:
        if os.path.realpath(file) in inputs:
            continue
        name = files.name_of(file)
        try:
            text = plan_file.read_text(file)
            document = plan_file.parse(text, name)
        except InputError as error:
            yield CheckResult(name, errors=list(error.faults))
            document = None
        if document is not None and searched and not discovery.may_be_a_plan(document):
            continue
        inputs.add(file if file == files.STDIN else os.path.realpath(file))
        if document is not None:
            yield from _check_plan(
                plan_file.plan_from(document, file, CALCULATORS, text), inputs, progress
            )


def _check_plan(plan: Plan, inputs: set[str], progress: Progress) -> Iterator[CheckResult]:
    title = plan.headings.get("title")
    if faults := plan.faults_as_a_whole(CALCULATORS):
        yield CheckResult(plan.name, title=title, errors=faults)
    for name in plan.tables:
        outcome = CheckResult(plan.name, name, title)
        try:
            study = build_study(load(name), plan)
            outcome.errors += study.faults
            inputs.update(study.files())
            for row in progress.rows("Checking", study.size, solve_study(study)):
                outcome.rows += 1
                outcome.cautions.update(dict.fromkeys(cautions_of(study, row)))
                if row.review:
                    outcome.reviews[row.review] = None
                outcome.failures += [
                    f"{place_of_row(study, row)}: {why}" for why in failures_of(study, row)
                ]
        except InputError as error:
            outcome.errors += error.faults
        yield outcome


def _report(outcome: CheckResult, *, quiet: bool) -> None:
    if not quiet:
        verdict = ("ok   ", "FAIL ", "ERROR")[outcome.exit_code]
        if outcome.command == "plan":
            table = ""
        else:
            table = f" [{outcome.command}]"
        if outcome.rows:
            rows = f", {counted(outcome.rows, 'row')}"
        else:
            rows = ""
        say(f"{verdict} {outcome.file}{table}{rows}", *(f"      {why}" for why in outcome.failures))
        for review in outcome.reviews:
            say(*(f"      {line}" for line in review.as_note().split("\n")))
    for caution in outcome.cautions:
        warn(f"Warning: {caution}")
    for fault in outcome.errors:
        warn(f"Error: {fault}")
