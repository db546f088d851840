"""`lifeplan worksheet`."""

import csv
import io
import os
from collections.abc import Iterator
from dataclasses import replace
from typing import Any, cast

import click

from lifeplan import limits
from lifeplan.cli.help import HelpfulCommand
from lifeplan.cli.options import file_option
from lifeplan.cli.progress import Progress
from lifeplan.cli.tools import TOOLS
from lifeplan.cli.whole_plan import studies_of
from lifeplan.commands import CALCULATORS, load
from lifeplan.common.judging.columns import Judged
from lifeplan.common.judging.worksheets import Sheet, plan_record
from lifeplan.errors import InputError
from lifeplan.inputs.plan_file import Plan, read_plan
from lifeplan.inputs.tables.workbook import RECORD_SHEET
from lifeplan.inputs.tables.worksheet_form import with_form_code
from lifeplan.output import workbooks
from lifeplan.output.blocks import Paragraph
from lifeplan.output.destination import refuse_overwrite, refuse_suffix, send, suffix_of, warn
from lifeplan.output.report import Report
from lifeplan.output.workbooks import Form
from lifeplan.study.numbers import value_text
from lifeplan.study.rounding import as_shown
from lifeplan.study.row import Row, known
from lifeplan.study.runner import solve_study
from lifeplan.study.scenarios import Study
from lifeplan.wording import listed, quoted


def _worksheet(plan: str, output: str | None) -> None:
    refuse_suffix(output, writes=(".xlsx",), hint="Name it .xlsx or .csv, and print it from there.")
    document = read_plan(plan, CALCULATORS)
    studies = studies_of(_without_data(document))
    for study in studies:
        if study.size > max(1, sum(leg.table == study.command.name for leg in document.legs)):
            raise InputError(
                f"{study.place}: this is a sweep of {study.size:,} plans. Keep the one to run, or "
                "write them as cases that each have a label."
            )
    is_workbook = bool(output and suffix_of(output) == ".xlsx")
    _check_legs(document, is_workbook=is_workbook)
    refuse_overwrite([output], [plan])
    if output and os.path.isfile(output) and os.path.getsize(output):
        raise InputError(
            f"{output}: it may hold results, so it is not overwritten. Name another file."
        )
    tests = [test for study in studies for test in _tests_of(study)]
    command = "" if document.legs else f"{studies[0].command.name} "
    next_step = f"run: lifeplan {command}PLAN.toml --data FILE"
    if is_workbook:
        workbooks.check_ready(known(output))
        workbooks.send_worksheets(known(output), [_form(test) for test in tests])
        warn(f"When it is filled in, {next_step}")
    else:
        sheet = _sheet(tests[0])
        send(output, [_as_csv(sheet)])
        warn(f"{sheet.instructions} Then {next_step}")


def _without_data(plan: Plan) -> Plan:
    """Keep the tables that can be judged. They may already name the file that is to be made."""
    names = [name for name in plan.tables if CALCULATORS[name].is_judged]
    if len(names) != 1 and not (plan.legs or plan.faults):
        takers = listed([name for name, line in CALCULATORS.items() if line.is_judged])
        raise InputError(
            f"{plan.name}: a worksheet needs a plan with one of these tables, or with legs that "
            f"each have a label of their own: {takers}."
        )

    def kept(name: str, table: Any) -> Any:
        if not isinstance(table, dict):
            return table
        of_file = {key for key, entry in load(name).keys.items() if entry.section == "file"}
        keys = {key: value for key, value in table.items() if key not in {"data", *of_file}}
        if isinstance(keys.get("cases"), list):
            keys["cases"] = [kept(name, case) for case in keys["cases"]]
        return keys

    return plan._replace(tables={name: kept(name, plan.tables[name]) for name in names})


def _check_legs(plan: Plan, *, is_workbook: bool) -> None:
    if plan.legs and not is_workbook:
        raise InputError(
            f"{plan.name}: its {len(plan.legs)} legs need a sheet each. Add -o results.xlsx."
        )
    titles = [RECORD_SHEET, *(leg.sheet.lower() for leg in plan.legs)]
    for leg in plan.legs:
        if titles.count(leg.sheet.lower()) > 1:
            raise InputError(
                f"{plan.name}: two sheets would be named {quoted(leg.sheet)}. Give each leg a "
                "label whose first 31 characters are its own."
            )


def _tests_of(study: Study) -> Iterator[Report[Row]]:
    """Solve and round each test of the table, and stop at one that is infeasible."""
    solved = Progress().rows("Solving", study.size, solve_study(study))
    for row in as_shown(study, solved, load(study.command.name).round_plan):
        place = study.place_of(row.asked)
        if row.status != "ok":
            warn(f"{place}: infeasible: {row.note}")
            click.get_current_context().exit(1)
        if (getattr(row, "n", None) or 0) > limits.DATA_ROWS:
            raise InputError(f"{place}: n is past the limit of {limits.DATA_ROWS:,} rows of data.")
        yield Report(study.of_one(row), [row])


def _sheet(test: Report[Row]) -> Sheet:
    [row] = test.rows
    return known(load(test.study.command.name).worksheet)(row).with_limits(cast(Judged, row))


def _as_csv(sheet: Sheet) -> bytes:
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(column.heading for column in sheet.columns)
    writer.writerows(zip(*(map(value_text, column.cells) for column in sheet.columns), strict=True))
    return text.getvalue().encode()


def _form(test: Report[Row]) -> Form:
    [row], study = test.rows, test.study
    command, sheet = load(study.command.name), _sheet(test)
    if len(sheet.columns[0].cells) > limits.WORKBOOK_ROWS:
        raise InputError(
            f"{study.place}: a workbook is for up to {limits.WORKBOOK_ROWS:,} rows. Name it .csv."
        )
    blocks = command.view(replace(test, is_for_planner=False))
    sentences = [b.text for b in blocks if isinstance(b, Paragraph) and b.role == "plan"]
    record = plan_record(command.name, row)
    if row.leg:
        sentences.insert(0, f"Leg: {row.leg.name}.")
        record["sheet"] = row.leg.sheet
    lines = study.plan.worksheet_lines(command.heading)
    lines += with_form_code(" ".join(sentences), sheet.instructions)
    return Form(record.get("sheet", "Results"), lines, sheet.for_workbook(), record)


cli = HelpfulCommand(
    "worksheet",
    params=[
        click.Argument(["plan"], type=click.Path(readable=False), metavar="PLAN.toml"),
        file_option(["-o", "--output"], "write the sheet to this file, which must be new"),
    ],
    callback=_worksheet,
    short_help=TOOLS["worksheet"],
    help=(
        "Write the sheet that the test crew fills in, as CSV or with -o as .xlsx: a row for each "
        "item, trial or inspection, or the chamber's log. A programme gets a workbook with a sheet "
        "for each leg. Give it back to the plan with --data for the verdict."
    ),
    examples={
        "Print the sheet for an acceptance test.": "lifeplan init accept | lifeplan worksheet -",
        "Save the sheet for a B10 test, with a row for each item.": (
            "lifeplan init percentile | lifeplan worksheet - -o results.xlsx"
        ),
    },
)
