"""The one rule that every calculating command follows: plan, flags and cases in; rows out."""

import inspect
import re
from typing import Any

import click

from lifeplan import limits
from lifeplan.cli.help import HelpfulCommand, Option
from lifeplan.cli.options import file_option, key_options, output_options
from lifeplan.cli.printing import Output, print_study
from lifeplan.commands import CALCULATORS
from lifeplan.common.command import Command
from lifeplan.errors import InputError
from lifeplan.inputs import files
from lifeplan.inputs.kinds import File
from lifeplan.inputs.plan_file import NO_PLAN, Plan, read_plan
from lifeplan.output.destination import refuse_overwrite
from lifeplan.study.scenarios import Study, build_study
from lifeplan.study.settings import flag
from lifeplan.wording import listed


def as_click_command(command: Command) -> click.Command:
    """Build the click command, with a flag for each key."""
    return HelpfulCommand(
        command.name,
        examples=command.examples,
        combinations=command.combinations,
        hints={flag(key): hint for key, hint in command.all_hints.items()},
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
                ["--require"],
                multiple=True,
                help=('a condition on every row, such as "n <= 200"'),
            ),
            click.Option(["--title"], help="a heading for the table"),
            Option(
                ["--unit"],
                "question",
                help=("the unit of time, such as days"),
            ),
            file_option(["--cases"], "a CSV file of keys, with a row for each case", "question"),
            file_option(["--plot"], "draw the result as PNG, SVG or PDF"),
            *output_options(),
        ],
        callback=lambda **given: _run(command, **given),
        short_help=CALCULATORS[command.name].summary,
        help=inspect.getdoc(command.row),
        epilog=(
            "In a TOML plan, a flag such as --mission-time is the key mission_time. A time may "
            'have a unit, as in "5 years". To sweep a key, give it several values, as in "1 2 3" '
            'or "10 to 40 by 10".'
        ),
    )


def _run(command: Command, plan: str | None, cases: str | None, **given: Any) -> None:
    output = Output(*(given.pop(name) for name in ("output", "format_name", "columns", "plot")))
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
    inputs = [plan, cases, *study.files(), *study.plan.data_files()]
    refuse_overwrite([output.path, output.plot], filter(None, inputs))
    if not print_study(command, study, output, variant):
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
        if plan.tables:
            hint = f"It is for lifeplan {listed(list(plan.tables))}."
        else:
            hint = "Add one."
        raise InputError(f"{plan.name}: there is no [{command.name}] table. {hint}")
    if cases is None:
        return build_study(command, plan, flags)
    from lifeplan.study.cases import study_with_cases

    study = study_with_cases(command, plan, flags, cases)
    study.place = study.place or files.name_of(cases)
    return study
