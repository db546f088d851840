"""`lifeplan worksheet`."""

import csv
import io
import os
from typing import cast

import click

from lifeplan import limits
from lifeplan.cli.help import HelpfulCommand
from lifeplan.cli.options import file_option
from lifeplan.cli.progress import Progress
from lifeplan.cli.tools import TOOLS
from lifeplan.cli.whole_plan import studies_of
from lifeplan.commands import CALCULATORS, load
from lifeplan.common.command import Command
from lifeplan.common.judging.columns import Judged
from lifeplan.common.judging.worksheets import Sheet, plan_record
from lifeplan.errors import InputError
from lifeplan.inputs.plan_file import read_plan
from lifeplan.inputs.tables.worksheet_form import with_form_code
from lifeplan.output import workbooks
from lifeplan.output.blocks import Paragraph
from lifeplan.output.destination import refuse_overwrite, refuse_suffix, send, suffix_of, warn
from lifeplan.output.report import Report
from lifeplan.study.numbers import value_text
from lifeplan.study.rounding import as_shown
from lifeplan.study.row import Row, known
from lifeplan.study.runner import solve_study
from lifeplan.wording import listed


def _worksheet(plan: str, output: str | None) -> None:
    refuse_suffix(output, writes=(".xlsx",), mend="Name it .xlsx or .csv, and print it from there.")
    document = read_plan(plan, CALCULATORS)
    names = [name for name in document.tables if load(name).worksheet]
    if len(names) != 1 and not document.faults:
        takers = listed([name for name in CALCULATORS if load(name).worksheet])
        raise InputError(
            f"{document.name}: a worksheet needs a plan with just one table of these: {takers}."
        )
    # The plan may already name the file that this sheet is to become.
    entries = {name: load(name).keys for name in names}
    tables = {
        name: {
            key: value
            for key, value in document.tables[name].items()
            if key != "data" and not (key in entries[name] and entries[name][key].section == "file")
        }
        for name in names
    }
    [study] = studies_of(document._replace(tables=tables))
    if study.size > 1:
        raise InputError(
            f"{study.place}: this is a sweep of {study.size:,} plans. Keep the one to run."
        )
    refuse_overwrite([output], [plan])
    if output and os.path.isfile(output) and os.path.getsize(output):
        raise InputError(
            f"{output}: it may hold results, so it is not overwritten. Name another file."
        )
    command = load(names[0])
    [row] = as_shown(study, Progress().rows("Solving", 1, solve_study(study)), command.round_plan)
    if row.status != "ok":
        warn(f"{study.place}: infeasible: {row.note}")
        click.get_current_context().exit(1)
    if (getattr(row, "n", None) or 0) > limits.DATA_ROWS:
        raise InputError(
            f"{study.place}: n is past the limit of {limits.DATA_ROWS:,} rows of data."
        )
    sheet = known(command.worksheet)(row).with_limits(cast(Judged, row))
    next_step = f"run: lifeplan {names[0]} PLAN.toml --data FILE"
    if output and suffix_of(output) == ".xlsx":
        workbooks.check_ready(output)
        send(output, [_as_workbook(command, Report(study, [row]), sheet)])
        warn(f"When it is filled in, {next_step}")
    else:
        send(output, [_as_csv(sheet)])
        warn(f"{sheet.instructions} Then {next_step}")


def _as_csv(sheet: Sheet) -> bytes:
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(column.heading for column in sheet.columns)
    writer.writerows(zip(*(map(value_text, column.cells) for column in sheet.columns), strict=True))
    return text.getvalue().encode()


def _as_workbook(command: Command, report: Report[Row], sheet: Sheet) -> bytes:
    [row], study = report.rows, report.study
    if len(sheet.columns[0].cells) > limits.WORKBOOK_ROWS:
        raise InputError(
            f"{study.place}: a workbook is for up to {limits.WORKBOOK_ROWS:,} rows. Name it .csv."
        )
    test = [b.text for b in command.view(report) if isinstance(b, Paragraph) and b.role == "plan"]
    lines = study.plan.worksheet_lines(command.heading)
    lines += with_form_code(" ".join(test), sheet.instructions)
    return workbooks.of_worksheet(lines, sheet.for_workbook(), plan_record(command.name, row))


cli = HelpfulCommand(
    "worksheet",
    params=[
        click.Argument(["plan"], type=click.Path(readable=False), metavar="PLAN.toml"),
        file_option(["-o", "--output"], "write the sheet to this file, which must be new"),
    ],
    callback=_worksheet,
    short_help=TOOLS["worksheet"],
    help="Write the sheet that the test crew fills in, as CSV or with -o as .xlsx: a row for each "
    "item, trial or "
    "inspection, or the chamber's log. Give it back to the plan's command with --data for the "
    "verdict.",
    examples={
        "Print the sheet for an acceptance test.": "lifeplan init accept | lifeplan worksheet -",
        "Save the sheet for a B10 test, with a row for each item.": (
            "lifeplan init percentile | lifeplan worksheet - -o results.xlsx"
        ),
    },
)
