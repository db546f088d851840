"""All that knows click."""

from lifeplan.cli.group import cli, main

__all__ = ["cli", "main"]
