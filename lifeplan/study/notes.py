"""What a solver has to say besides its columns. A plain text goes in `note` alone."""

from collections.abc import Iterable
from typing import NamedTuple

from lifeplan.inputs.tables.table import Remark
from lifeplan.wording import Note

SUBJECT_TO_REVIEW = "ACCEPT, SUBJECT TO REVIEW"

_SCREENFUL, _TEXT_WIDTH, _LONGEST = 24, 50, 1_000  # lines, and characters
_THE_REST = "the report and JSON have the whole list"


def joined(notes: Iterable[str]) -> str | None:
    """Run notes together. One that is a list keeps its lines to itself."""
    return "".join(note + ("\n" if "\n" in note else " ") for note in notes).rstrip() or None


class Caution(Note):
    """A warning: it goes in `note`, and to standard error too."""


class Deviation(Caution):
    """A warning that a test departed from its plan. A report has a section for these."""


class InputNote(str):
    """How the input was taken. It goes above a table, or else to standard error."""


class ForRecords(Note):
    """About a column that only CSV, JSON and Markdown have, and so left out of a table."""


class ReviewNote(ForRecords):
    """An accept's list to review, for output that does not show it under the verdict."""


class Review(NamedTuple):
    """What an accept did not understand, and whether a person has signed that off."""

    entries: tuple[Remark, ...]
    code: str
    is_signed: bool

    @property
    def opening(self) -> str:
        if self.is_signed:
            return f"These were reviewed, and signed off with the code {self.code}:"
        return "lifeplan did not use these, and cannot tell whether they matter:"

    @property
    def advice(self) -> str:
        if self.is_signed:
            return ""
        return (
            f"If none changes the result, add --reviewed {self.code}. Otherwise correct the sheet."
        )

    def lines(self) -> list[tuple[str, str]]:
        """List each entry's place and text, with the sheet's own words in quotes."""
        return [(e.place, f'"{e.text}"' if e.is_verbatim else e.text) for e in self.entries]

    def screenful(self) -> list[tuple[str, str]]:
        """List the first of those lines, and then how many are left."""
        shown, room = [], _SCREENFUL
        for place, text in self.lines():
            if room <= 0:
                break
            if len(text) > _LONGEST:
                text = f"{text[:_LONGEST]}... ({_THE_REST})"
            shown.append((place, text))
            room -= 1 + len(text) // _TEXT_WIDTH
        if left := len(self.entries) - len(shown):
            shown.append((f"and {left:,} more", _THE_REST))
        return shown

    def as_note(self, *, is_whole: bool = False) -> ReviewNote:
        """Write the list as a note, with an entry to a line."""
        lines = self.lines() if is_whole else self.screenful()
        listing = "".join(f"\n  {place}: {text}" for place, text in lines)
        start = "" if self.is_signed else f"{SUBJECT_TO_REVIEW}: "
        return ReviewNote(f"{start}{self.opening}{listing}\n{self.advice}")
