"""The one rule that every calculating command follows: plan, flags and cases in; rows out."""

import inspect
import re
from collections.abc import Iterable
from dataclasses import replace
from typing import Any

import click

from lifeplan import limits
from lifeplan.cli.options import file_option, key_options, output_options
from lifeplan.commands import CALCULATORS
from lifeplan.errors import InputError
from lifeplan.inputs import files
from lifeplan.inputs.plan_file import NO_PLAN, Plan, read_plan
from lifeplan.output import formats
from lifeplan.output.destination import refuse_overwrite, warn
from lifeplan.output.report import Report
from lifeplan.study.declaration import Command, Solved
from lifeplan.study.runner import solve_study
from lifeplan.study.scenarios import Study, build_study
from lifeplan.study.settings import flag
from lifeplan.study.verdict import Verdict
from lifeplan.wording import listed


def as_click_command(command: Command) -> click.Command:
    ways = "".join(f"\n  - {way}" for way in command.combinations)
    return click.Command(
        command.name,
        params=[
            click.Argument(
                ["plan"], required=False, type=click.Path(readable=False), metavar="[PLAN.toml | -]"
            ),
            *key_options(command),
            *(
                click.Option([flag(name)], is_flag=True, help=text)
                for name, (text, _) in command.variants.items()
            ),
            click.Option(
                ["--require"], multiple=True, help='a test of every row, such as "n <= 200"'
            ),
            click.Option(["--title"], help="a heading for the table"),
            click.Option(["--unit"], help="the name of the unit of time; nothing is converted"),
            file_option(["--cases"], "a CSV file with a column per key and a row per case"),
            file_option(["--plot"], "draw the result as PNG, SVG or PDF"),
            *output_options(),
        ],
        callback=lambda **given: _run(command, **given),
        short_help=CALCULATORS[command.name],
        help=f"{inspect.getdoc(command.result)}\n\n\b\nGive:{ways}",
        epilog='A key given several values, as "1 2 3" or "10 to 40 by 10", sweeps.\n\n\b\n'
        f"Example:\n  {command.example}",
    )


def _run(
    command: Command,
    plan: str | None,
    cases: str | None,
    plot: str | None,
    output: str | None,
    format_name: str | None,
    **given: Any,
) -> None:
    variant = next((other for name, (_, other) in command.variants.items() if given[name]), None)
    flags = {
        name: v for name, v in given.items() if v not in (None, ()) and name not in command.variants
    }
    if plan and command.name == "estimate" and not _is_plan(plan):
        if "data" in flags:
            raise InputError(f"{plan} is not a plan, and --data names another file. Give one.")
        plan, flags = None, {"data": (plan,), **flags}
    if [plan, cases, *flags.get("data", ())].count(files.STDIN) > 1:
        raise InputError("Only one input can come from standard input. Name a file for the other.")

    study = _study(command, plan, flags, cases)
    if study.faults:
        raise InputError(*study.faults)
    refuse_overwrite([output, plot], filter(None, [plan, cases, *study.values_of("data")]))
    format_name = formats.choose_format(format_name, output, study.size)
    verdict = Verdict(study)
    rows: Iterable[Solved] = verdict.watch(solve_study(study))
    if plot:
        from lifeplan.output import plots

        plots.check_ready(plot, study)
        rows = list(rows)
        plots.save(plot, Report(study, [solved for solved in rows if solved.row.status == "ok"]))
    if variant:
        list(rows)  # the require lines are about the plan, whichever rows are printed
        study = replace(study, command=variant)
        rows = solve_study(study)
    _write(study, rows, format_name, output)
    out_of_sight = format_name != "table" or bool(output)
    if asides := verdict.asides(with_remarks=out_of_sight):
        warn("\n".join(asides))
    if verdict.failed:
        warn("\n".join(verdict.summary(with_reasons=out_of_sight)))
        click.get_current_context().exit(1)


def _is_plan(path: str) -> bool:
    """`estimate` also takes its data file as the argument."""
    if path.lower().endswith(".toml"):
        return True
    start = files.peek(path, limits.DATA_BYTES)[:100_000].replace(b"\0", b"")
    return re.search(rb"\[\s*estimate\s*\]", start) is not None


def _study(command: Command, path: str | None, flags: dict[str, Any], cases: str | None) -> Study:
    plan: Plan = read_plan(path) if path else NO_PLAN
    if plan.faults:
        raise InputError(*plan.faults)
    if path and command.name not in plan.tables:
        mend = f"It is for lifeplan {listed(list(plan.tables))}." if plan.tables else "Add one."
        raise InputError(f"{plan.name}: there is no [{command.name}] table. {mend}")
    if cases is None:
        return build_study(command, plan, flags)
    from lifeplan.study.cases import read_cases

    read, remarks = read_cases(command, cases)
    study = build_study(command, plan, flags, read)
    study.remarks += remarks
    study.place = study.place or files.name_of(cases)
    return study


def _write(study: Study, rows: Iterable[Solved], format_name: str, output: str | None) -> None:
    if format_name in ("csv", "json"):
        formats.send_records(output, format_name, study.columns, (s.row for s in rows), study.size)
        return
    report = Report(study, list(rows))
    if study.command.as_shown:
        report = report.changed(study.command.as_shown)
    if format_name == "table":
        formats.send_table(output, study.title, study.command.view(report))
        return
    names = dict.fromkeys([*report.filled(study.columns), "status", "note"])
    texts = ([report.text(solved, name) for name in names] for solved in report.solved)
    formats.send_markdown(output, study.title, {name: study.columns[name] for name in names}, texts)
