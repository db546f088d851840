"""`lifeplan PLAN.toml`, and what the tools that take a whole plan share."""

from collections.abc import Mapping
from typing import Any

import click

from lifeplan import limits
from lifeplan.cli.calculator import as_click_command
from lifeplan.cli.options import output_options
from lifeplan.cli.printing import Output, print_study
from lifeplan.commands import CALCULATORS, load
from lifeplan.errors import InputError
from lifeplan.inputs import files, plan_file
from lifeplan.inputs.plan_file import Plan
from lifeplan.output.destination import say
from lifeplan.study.scenarios import Study, build_study
from lifeplan.wording import listed


def studies_of(
    plan: Plan, data: str | None = None, reading: Mapping[str, Any] | None = None
) -> list[Study]:
    """Build a study for each table, and report every fault.

    The table that reads data gets `data`, and the flags that guide its `reading`.
    """
    studies, faults = [], plan.faults_as_a_whole(CALCULATORS)
    takers = [name for name in plan.tables if "data" in load(name).keys]
    if data and len(takers) != 1 and not faults:
        faults.append(
            f"{plan.name}: --data needs a plan with just one table that reads data, and this has "
            f'{len(takers)}. Put data = "FILE" in each table that it belongs to.'
            if takers
            else f"{plan.name}: this plan reads no data. For what the data show, run lifeplan "
            "estimate FILE."
        )
    for name in plan.tables:
        try:
            flags = dict(reading or {}) if name in takers else {}
            if data and name in takers:
                flags["data"] = (data,)
            studies.append(build_study(load(name), plan, flags))
            faults += studies[-1].faults
        except InputError as error:
            faults += error.faults
    if faults:
        raise InputError(*faults)
    return studies


def command_for(path: str) -> click.Command:
    """A plan with one table is run by that table's command, and takes all of its flags."""
    name = files.name_of(path)
    text = files.decode(files.peek(path, limits.PLAN_BYTES), name).text
    plan = plan_file.plan_from(plan_file.parse(text, name), path, CALCULATORS, text)
    if len(plan.tables) == 1:
        return as_click_command(load(*plan.tables))
    files.forget(path)
    return click.Command(
        "PLAN.toml",
        params=[click.Argument(["plan"]), *output_options()],
        callback=lambda **given: _run(
            plan, given["output"], given["format_name"], given["columns"]
        ),
        help="Solve and print every table of the plan. For flags, name one table first.",
    )


def _run(plan: Plan, output: str | None, format_name: str | None, columns: str | None) -> None:
    studies = studies_of(plan)
    if output or format_name in ("csv", "json"):
        raise InputError(
            f"{plan.name} has {listed(list(plan.tables))}, but CSV, JSON and -o can hold only one "
            f"table. Name its command first, as in lifeplan {studies[0].command.name} PLAN.toml; "
            "or use lifeplan report."
        )
    passed: list[bool] = []
    for study in studies:
        if passed:
            say("")
        study.title = f"{study.title or plan.name} [{study.command.name}]"
        passed.append(
            print_study(load(study.command.name), study, Output(None, format_name, columns))
        )
    if not all(passed):
        click.get_current_context().exit(1)
