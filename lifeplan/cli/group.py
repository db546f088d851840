"""The `lifeplan` command. A subcommand is imported only when it is called."""

import gc
import os
import sys
from importlib import import_module
from typing import Any

import click

from lifeplan import __version__
from lifeplan.cli import start_up
from lifeplan.cli.tools import TOOLS
from lifeplan.commands import CALCULATORS, load
from lifeplan.errors import InputError
from lifeplan.wording import quoted, suggestion

_SUMMARIES = {name: line.summary for name, line in CALCULATORS.items()} | TOOLS
GROUPS = {
    "Plan a test that passes or fails a product": "demonstrate accept sequential tolerance",
    "Plan a test that measures": "optimize survival grouped replacement percentile accelerated",
    "Judge a test and analyse its data": "worksheet estimate bayes compare report",
    "Convert and forecast": "equivalent forecast",
    "Automate and verify": "init check simulate schema",
}


_TO_FIT = "To fit a distribution to data, use lifeplan estimate FILE --distribution weibull."
_HINTS = {
    "weibull": _TO_FIT,
    "fit": _TO_FIT,
    "warranty": "For a Nevada chart, use lifeplan forecast FILE --layout warranty.",
}


class _LazyGroup(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_SUMMARIES)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name in TOOLS:
            tool: click.Command = import_module(f"lifeplan.cli.{cmd_name}").cli
            return tool
        if cmd_name in CALCULATORS:
            from lifeplan.cli.calculator import as_click_command

            return as_click_command(load(cmd_name))
        if not ctx.resilient_parsing:
            hint = _HINTS.get(cmd_name.lower(), "")
            hint = f" {hint}" if hint else suggestion(cmd_name, _SUMMARIES)
            if os.path.isfile(cmd_name):
                hint = " A plan's name ends in .toml. For a data file, use lifeplan estimate FILE."
            ctx.fail(f"No such command {quoted(cmd_name)}.{hint}")
        return None

    def resolve_command(
        self, ctx: click.Context, args: list[str]
    ) -> tuple[str | None, click.Command | None, list[str]]:
        start_up.import_numpy()
        is_a_plan = args[0].lower().endswith(".toml") or (
            args[0] == "-" and not ctx.resilient_parsing
        )
        if not is_a_plan:
            return super().resolve_command(ctx, args)
        from lifeplan.cli.whole_plan import command_for

        try:
            command = command_for(args[0])
        except InputError:
            if ctx.resilient_parsing:  # there is nothing to complete
                return None, None, args
            raise
        return command.name, command, args

    def shell_complete(self, ctx: click.Context, incomplete: str) -> list[Any]:
        """Offer the commands that start so. If there is none, leave the shell to offer files."""
        from click.shell_completion import CompletionItem

        return super().shell_complete(ctx, incomplete) or [CompletionItem(incomplete, type="file")]

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        width = max(map(len, _SUMMARIES))
        for need, names in GROUPS.items():
            with formatter.section(need):
                formatter.write_dl(
                    [(name.ljust(width), _SUMMARIES[name]) for name in names.split()]
                )

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except InputError as error:
            faults, code = error.faults, 2
        except MemoryError:
            faults, code = ("Out of memory. Split the job into smaller ones.",), 2
        except KeyboardInterrupt:
            faults, code = ("Interrupted.",), 130
        from lifeplan.output.destination import warn

        warn("\n".join(f"Error: {fault}" for fault in faults))
        raise click.exceptions.Exit(code)


@click.group(
    cls=_LazyGroup,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
)
@click.version_option(__version__, prog_name="lifeplan")
def cli() -> None:
    """Plan and analyse life tests: the sample size, the test time, the cost and the risks.

    \b
    Examples:
      lifeplan demonstrate --mtbf 50000 --confidence 90% --n 40
      lifeplan estimate --failures 7 --total-time 920

    Give what you know, as flags or in a TOML plan, and lifeplan solves for what you left out. To
    run a plan file, give its name: lifeplan PLAN.toml. To judge the finished test, add --data FILE.
    """


def main() -> None:
    """Run the command line. This is the program's entry point."""
    start_up.tune()
    if sys.stdout is None:
        sys.stdout = open(os.devnull, "w")  # noqa: SIM115
    try:
        # On Windows click would take the * in a title or a code for a pattern of file names.
        cli(prog_name="lifeplan", windows_expand_args=False)
    finally:
        gc.freeze()  # nor need the last one, at exit, look through them
