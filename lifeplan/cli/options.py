"""Click options: one for each key, and those that choose the output."""

from collections.abc import Iterator, Mapping
from typing import Any

import click

from lifeplan.cli.help import Option
from lifeplan.common.command import Command
from lifeplan.errors import InputError
from lifeplan.inputs.kinds import Choice, File, Switch
from lifeplan.output.formats import FORMATS
from lifeplan.study.row import Entry
from lifeplan.study.settings import aliases_of, canonical, flag
from lifeplan.wording import quoted, suggestion


def help_of(entry: Entry) -> str:
    """Return a key's help, with its choices and its default."""
    notes = []
    if isinstance(entry.kind, Choice) and entry.kind.metavar == "NAME":
        notes.append(", ".join(entry.kind.words))
    if entry.default is not None:
        notes.append(f"default: {default_text(entry)}")
    return entry.help + (f"  [{'; '.join(notes)}]" if notes else "")


def default_text(entry: Entry) -> str:
    """Write a key's default as a user would type it."""
    if isinstance(entry.default, float):
        return f"{entry.default:g}"
    return str(entry.default).lower()


def key_options(command: Command) -> Iterator[Option]:
    """Values stay text here, and are checked by the key's kind as those in a plan are."""
    common = command.common_keys.split()
    for name in dict.fromkeys([*common, *command.keys]):
        entry = command.keys[name]
        yield from _options_for(name, entry, "common" if name in common else entry.section)


def reading_options() -> Iterator[Option]:
    """Make the flags that say how a data file is read, for a tool that takes a whole plan."""
    from lifeplan.commands.tolerance.row import ToleranceRow
    from lifeplan.common.judging.estimates import Estimating

    for name, entry in (Estimating.entries | ToleranceRow.entries).items():
        if entry.section == "file" or name.endswith("_column"):
            yield from _options_for(name, entry, "file")


def _options_for(name: str, entry: Entry, section: str) -> Iterator[Option]:
    kind, option = entry.kind, flag(name)
    assert kind is not None
    if isinstance(kind, Switch):
        both = f"{option}/--no-{option[2:]}"
        yield Option([both], section, multiple=True, default=(), help=help_of(entry))
        return
    yield Option(
        [option],
        section,
        [flag(alias) for alias in aliases_of(name)[:1]],
        multiple=True,
        metavar=kind.metavar,
        help=help_of(entry),
        type=click.Path(readable=False) if isinstance(kind, File) else str,
        shell_complete=_completer(kind.words) if isinstance(kind, Choice) else None,
    )
    for alias in aliases_of(name):
        yield Option([flag(alias)], section, multiple=True, hidden=True)


def output_options() -> list[click.Option]:
    """Make the options that choose the format, the columns and the file."""
    return [
        click.Option(
            ["--format", "format_name"],
            type=click.Choice(FORMATS, case_sensitive=False),
            help="the output format  [default: table, or as the -o file's suffix says]",
        ),
        click.Option(
            ["--columns"], metavar="NAMES", help="print only these columns, as in n,duration,cost"
        ),
        file_option(["-o", "--output"], "write the results to this file"),
    ]


def chosen_columns(names: str | None, columns: Mapping[str, Entry]) -> dict[str, Entry]:
    """Return the columns that --columns names, or else all of them."""
    if names is None:
        return dict(columns)
    chosen = [canonical(name).replace("-", "_") for name in names.replace(",", " ").split()]
    for name in chosen or [""]:
        if name not in columns:
            hint = suggestion(name, columns) or f" The columns are {', '.join(columns)}."
            raise InputError(f"--columns names an unknown column, {quoted(name)}.{hint}")
    if len(set(chosen)) < len(chosen):
        raise InputError("--columns names a column twice. Name each once.")
    return {name: columns[name] for name in chosen}


def file_option(names: list[str], help: str, section: str = "output") -> Option:
    """Make an option whose value is a path."""
    return Option(names, section, type=click.Path(readable=False), metavar="FILE", help=help)


def _completer(words: tuple[str, ...]) -> Any:
    return lambda _context, _option, typed: [word for word in words if word.startswith(typed)]
