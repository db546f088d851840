"""The one rule that every calculating command follows: plan, flags and cases in; rows out."""

import inspect
import re
from collections.abc import Iterable
from dataclasses import replace
from typing import Any

import click

from lifeplan import limits
from lifeplan.cli.options import Option, SectionedCommand, file_option, key_options, output_options
from lifeplan.commands import CALCULATORS
from lifeplan.common.command import Command
from lifeplan.errors import InputError
from lifeplan.inputs import files
from lifeplan.inputs.kinds import File
from lifeplan.inputs.plan_file import NO_PLAN, Plan, read_plan
from lifeplan.output import formats
from lifeplan.output.destination import refuse_overwrite, warn
from lifeplan.study.runner import solve_study
from lifeplan.study.scenario import AnySolved
from lifeplan.study.scenarios import Study, build_study
from lifeplan.study.settings import flag
from lifeplan.study.verdict import Verdict
from lifeplan.wording import listed


def as_click_command(command: Command) -> click.Command:
    ways = "".join(f"\n  - {way}" for way in command.combinations)
    return SectionedCommand(
        command.name,
        command.hints,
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
            Option(
                ["--unit"], "question", help="the unit of bare times and of results, such as days"
            ),
            file_option(
                ["--cases"], "a CSV file with a column per key and a row per case", "question"
            ),
            file_option(["--plot"], "draw the result as PNG, SVG or PDF"),
            *output_options(),
        ],
        callback=lambda **given: _run(command, **given),
        short_help=CALCULATORS[command.name].summary,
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
    if plan and (key := command.argument) and not _is_plan(plan, command.name):
        if key in flags:
            raise InputError(f"{plan} is not a plan, and {flag(key)} names another file. Give one.")
        plan, flags = None, {key: (plan,), **flags}
    named = [name for name, entry in command.keys.items() if isinstance(entry.kind, File)]
    if [plan, cases, *(path for n in named for path in flags.get(n, ()))].count(files.STDIN) > 1:
        raise InputError("Only one input can come from standard input. Name a file for the other.")

    study = _study(command, plan, flags, cases)
    if study.faults:
        raise InputError(*study.faults)
    refuse_overwrite([output, plot], filter(None, [plan, cases, *study.files()]))
    format_name = formats.choose_format(format_name, output, study.size)
    verdict = Verdict(study)
    rows: Iterable[AnySolved] = verdict.watch(solve_study(study))
    if plot:
        from lifeplan.output import plots

        plots.check_ready(plot, study)
        rows = list(rows)
        plots.save(plot, command.picture(study, rows), study.title)
    if variant:
        list(rows)  # the require lines are about the plan, whichever rows are printed
        study = replace(study, command=variant)
        rows = solve_study(study)
    _write(variant or command, study, rows, format_name, output)
    out_of_sight = format_name != "table" or bool(output)
    if asides := verdict.asides(with_remarks=out_of_sight):
        warn("\n".join(asides))
    if verdict.failed:
        warn("\n".join(verdict.summary(with_reasons=out_of_sight)))
        click.get_current_context().exit(1)


def _is_plan(path: str, table: str) -> bool:
    if path.lower().endswith(".toml"):
        return True
    start = files.peek(path, limits.DATA_BYTES)[:100_000].replace(b"\0", b"")
    return re.search(rb"\[\s*%b\s*\]" % table.encode(), start) is not None


def _study(command: Command, path: str | None, flags: dict[str, Any], cases: str | None) -> Study:
    plan: Plan = read_plan(path, CALCULATORS) if path else NO_PLAN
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


def _write(
    command: Command, study: Study, rows: Iterable[AnySolved], format_name: str, output: str | None
) -> None:
    if format_name in ("csv", "json"):
        formats.send_records(output, format_name, study.columns, (s.row for s in rows), study.size)
        return
    report = command.report(study, rows)
    if format_name == "table":
        formats.send_table(output, study.title, command.view(report))
        return
    names = dict.fromkeys([*filter(report.fills, study.columns), "status", "note"])
    texts = ([report.text(solved, name) for name in names] for solved in report.solved)
    formats.send_markdown(output, study.title, {name: study.columns[name] for name in names}, texts)
