"""`lifeplan PLAN.toml`, and what the tools that take a whole plan share."""

from collections.abc import Iterable, Mapping
from functools import partial
from typing import Any

import click

from lifeplan import limits
from lifeplan.cli.calculator import as_click_command
from lifeplan.cli.options import file_option, output_options, reading_options
from lifeplan.cli.printing import Output, print_study
from lifeplan.commands import CALCULATORS, load
from lifeplan.common.judging import programme
from lifeplan.common.judging.programme import SolvedLeg
from lifeplan.errors import InputError
from lifeplan.inputs import files, plan_file
from lifeplan.inputs.plan_file import Plan
from lifeplan.output.destination import say, warn
from lifeplan.output.formats import send_table
from lifeplan.output.report import Report
from lifeplan.study.row import Row, known
from lifeplan.study.runner import solve_study
from lifeplan.study.scenarios import Study, build_study
from lifeplan.wording import listed


def studies_of(
    plan: Plan, data: str | None = None, reading: Mapping[str, Any] | None = None
) -> list[Study]:
    """Build a study for each table, and report every fault.

    The legs of a programme, or else the one table that reads data, get `data` and the flags that
    guide its `reading`.
    """
    studies, faults = [], plan.faults_as_a_whole(CALCULATORS)
    takers = [name for name in plan.tables if "data" in load(name).keys]
    if plan.legs and (len(takers) > 1 or not data):
        takers = [name for name in takers if CALCULATORS[name].is_judged]
    if data and len(takers) > 1 and plan.legs and not files.is_workbook(data):
        faults.append(
            f"{plan.name}: --data needs a workbook with a sheet for each leg, as lifeplan "
            'worksheet makes. Or put data = "FILE" in each table that it belongs to.'
        )
    elif data and len(takers) != 1 and not (plan.legs or faults):
        faults.append(
            f"{plan.name}: --data needs a plan with just one table that reads data, and this has "
            f'{len(takers)}. Put data = "FILE" in each table that it belongs to.'
            if takers
            else f"{plan.name}: this plan reads no data. For what the data show, run lifeplan "
            "estimate FILE."
        )
    for name in plan.tables:
        try:
            offered = (reading or {}) if name in takers else {}
            flags = {k: v for k, v in offered.items() if k in load(name).keys or not takers[1:]}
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
    """Choose the click command that runs a plan file.

    A plan with one table is run by that table's command, and takes all of its flags.
    """
    name = files.name_of(path)
    text = files.decode(files.peek(path, limits.PLAN_BYTES), name).text
    plan = plan_file.plan_from(plan_file.parse(text, name), path, CALCULATORS, text)
    if len(plan.tables) == 1:
        return as_click_command(load(*plan.tables))
    files.forget(path)
    return click.Command(
        "PLAN.toml",
        params=[
            click.Argument(["path"], metavar="PLAN.toml"),
            file_option(["--data"], "a workbook with the results of each leg"),
            *output_options(),
            *reading_options(),
        ],
        callback=partial(_run, plan),
        help="Solve and print every table of the plan. For other flags, name one table first.",
    )


def legs_in(reports: Iterable[Report[Row]], data: str | None) -> list[SolvedLeg]:
    """Gather the legs of all a plan's tables, and refuse `data` that do not tell them apart."""
    legs = [
        leg
        for report in reports
        for leg in programme.legs_of(report, load(report.study.command.name).view)
    ]
    tables = {leg.row.table_name for leg in legs}
    if data and len(tables) > 1 and not programme.are_judged_apart(legs):
        names = listed([known(leg.row.leg).sheet for leg in legs])
        raise InputError(f"{data}: it needs a sheet for each leg. Name them {names}.")
    return legs


def _run(
    plan: Plan,
    data: str | None,
    output: str | None,
    format_name: str | None,
    columns: str | None,
    **given: Any,
) -> None:
    reading = {name: value for name, value in given.items() if value and name != "path"}
    studies = studies_of(plan, data, reading)
    if output or format_name in ("csv", "json"):
        raise InputError(
            f"{plan.name} has {listed(list(plan.tables))}, but CSV, JSON and -o can hold only one "
            f"table. Name its command first, as in lifeplan {studies[0].command.name} PLAN.toml; "
            "or use lifeplan report."
        )
    solved = {
        study.command.name: list(solve_study(study))
        for study in studies
        if study.size == sum(leg.table == study.command.name for leg in plan.legs)
    }
    reports = [
        load(name).report(s, solved[name]) for s in studies if (name := s.command.name) in solved
    ]
    if overall := programme.summary(legs := legs_in(reports, data)):
        if format_name == "markdown":
            warn(programme.headline(legs))
        else:
            send_table(None, None, overall)
            say("")
    passed: list[bool] = []
    for study in studies:
        if passed:
            say("")
        name, shown_as = study.command.name, Output(None, format_name, columns)
        study.title = f"{study.title or plan.name} [{name}]"
        passed.append(print_study(load(name), study, shown_as, solved=solved.get(name)))
    if not all(passed):
        click.get_current_context().exit(1)
