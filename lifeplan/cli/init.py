"""`lifeplan init`."""

import textwrap

import click

from lifeplan.cli.help import HelpfulCommand
from lifeplan.cli.options import default_text
from lifeplan.cli.tools import TOOLS
from lifeplan.commands import CALCULATORS, load
from lifeplan.common.command import Command
from lifeplan.inputs.kinds import Choice
from lifeplan.output.destination import say
from lifeplan.study.row import Entry


@click.command(
    "init",
    short_help=TOOLS["init"],
    cls=HelpfulCommand,
    examples={
        "Start a plan file for a demonstration test.": "lifeplan init demonstrate > plan.toml",
        "Solve a starting plan as it is.": "lifeplan init accept | lifeplan accept -",
    },
)
@click.argument("command", type=click.Choice(list(CALCULATORS)), metavar="COMMAND")
def cli(command: str) -> None:
    """Print a commented plan for COMMAND that runs as it is. The optional keys are comments."""
    say(*starter_plan(load(command)))


def starter_plan(command: Command) -> list[str]:
    """Write the lines of a plan that runs as it is, with the optional keys as comments."""
    lines = [f"# {CALCULATORS[command.name].summary}"]
    for way in command.combinations:
        lines += textwrap.wrap(way, 80, initial_indent="# - ", subsequent_indent="#   ")
    lines += [
        f'title = "My {command.name} plan"',
        f'unit = "{command.starter_unit}"',
        "",
        f"[{command.name}]",
    ]
    lines += [_line(name, command.keys[name], "") for name in command.starter]
    lines += ["", "# These keys are optional, and some take the place of a key above."]
    lines += [
        _line(name, entry, "# ")
        for name, entry in command.keys.items()
        if name not in command.starter and (entry.sample or entry.default is not None)
    ]
    lines += [
        "",
        "# Every row must meet these conditions, here and in lifeplan check.",
        'require = ["status == ok"]',
    ]
    if "to_review" in command.columns and "decision" in command.chief_columns:
        lines += [
            "# With data, these let only an accept with nothing left to review pass.",
            '# require = ["decision == accept", "to_review == 0"]',
        ]
    return [
        *lines,
        "",
        "# Worksheets and reports print this table, which may have any keys.",
        "# [document]",
        '# product = "Pump, type B"',
    ]


def _line(name: str, entry: Entry, prefix: str) -> str:
    if isinstance(entry.default, str):
        default = f'"{entry.default}"'
    else:
        default = default_text(entry)
    value = entry.sample or default
    if isinstance(entry.kind, Choice):
        words = entry.kind.words
    else:
        words = ()
    meaning = " | ".join(words) if 0 < len(words) < 4 else entry.help
    return f"{f'{prefix}{name} = {value}':<29} # {meaning}"
