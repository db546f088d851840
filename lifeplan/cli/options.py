"""Click options: one for each key, and those that choose the output."""

from collections.abc import Iterator
from typing import Any

import click

from lifeplan.inputs.kinds import Choice, File, ListOf, Switch
from lifeplan.output.formats import FORMATS
from lifeplan.study.declaration import Command, Entry
from lifeplan.study.settings import ALIASES, flag


def help_of(entry: Entry) -> str:
    notes = []
    if isinstance(entry.kind, Choice) and entry.kind.metavar == "NAME":
        notes.append(", ".join(entry.kind.words))
    if isinstance(entry.kind, ListOf):
        notes.append("a list")
    if entry.default is not None:
        notes.append(f"default: {default_text(entry)}")
    return entry.help + (f"  [{'; '.join(notes)}]" if notes else "")


def default_text(entry: Entry) -> str:
    return f"{entry.default:g}" if isinstance(entry.default, float) else str(entry.default).lower()


def key_options(command: Command) -> Iterator[click.Option]:
    """Values stay text here, and are checked by the key's kind as those in a plan are."""
    for name, entry in command.keys.items():
        kind, option = entry.kind, flag(name)
        assert kind is not None
        if isinstance(kind, Switch):
            both = f"{option}/--no-{option[2:]}"
            yield click.Option([both], multiple=True, default=(), help=help_of(entry))
            continue
        yield click.Option(
            [option],
            multiple=True,
            metavar=kind.metavar,
            help=help_of(entry),
            type=click.Path(readable=False) if isinstance(kind, File) else str,
            shell_complete=_completer(kind.words) if isinstance(kind, Choice) else None,
        )
        for alias in ALIASES if "theta" in name else ():
            yield click.Option([option.replace("theta", alias)], multiple=True, hidden=True)


def output_options() -> list[click.Option]:
    return [
        click.Option(
            ["--format", "format_name"],
            type=click.Choice(FORMATS, case_sensitive=False),
            help="[default: table, or as the -o file's suffix says]",
        ),
        file_option(["-o", "--output"], "write the results to this file"),
    ]


def file_option(names: list[str], help: str) -> click.Option:
    return click.Option(names, type=click.Path(readable=False), metavar="FILE", help=help)


def _completer(words: tuple[str, ...]) -> Any:
    return lambda _context, _option, typed: [word for word in words if word.startswith(typed)]
