"""What a solver has to say besides its columns. A plain text goes in `note` alone."""

from collections.abc import Iterable

from lifeplan.wording import Note


def joined(notes: Iterable[str]) -> str | None:
    """Run notes together. One that is a list keeps its lines to itself."""
    return "".join(note + ("\n" if "\n" in note else " ") for note in notes).rstrip() or None


class Caution(Note):
    """A warning: it goes in `note`, and to standard error too."""


class Deviation(Caution):
    """A warning that a test departed from its plan. A report has a section for these."""


class Remark(str):
    """How the input was taken. It goes above a table, or else to standard error."""


class SheetRemark(str):
    """It quotes a result sheet's free text. A report has a section of its own for that."""


class ForRecords(Note):
    """About a column that only CSV, JSON and Markdown have, and so left out of a table."""
