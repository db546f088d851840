"""The account that is kept while a file is read: what is used, and what is left open."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Sequence
from typing import Any, Literal, NamedTuple

import numpy as np

from lifeplan.core.arrays import BoolArray
from lifeplan.errors import InputError
from lifeplan.inputs.data.columns.column import Column, shown
from lifeplan.inputs.data.options import Options
from lifeplan.inputs.headings import same_heading
from lifeplan.inputs.tables.table import Remark
from lifeplan.inputs.vocabulary import Role
from lifeplan.wording import Note, counted, listed, quoted

_MOST_SHOWN = 20  # columns, or words of one

# What a file could be leaving out: failures, a loss of time on test, or anything at all.
Unread = Literal["failures", "lost time", "anything"]


class Alternative(NamedTuple):
    """One way to settle an open question: the keys that say so, and what they mean."""

    keys: dict[str, Any]
    meaning: str
    must_fit: bool = False  # whether it could be true even if the file cannot be read that way


class Question(NamedTuple):
    """What the file leaves open. If reading went on, it took the first alternative."""

    cause: str
    alternatives: Sequence[Alternative]
    always: bool = False  # whether an estimate warns of it even if no other alternative fits
    unread: Unread | None = None  # what else could be true, that no alternative covers
    shows: str = ""  # lines of the file's own content, which help to answer it


class UnsettledError(InputError):
    """Reading cannot go on until a question is settled."""

    question: Question


class SheetReader:
    """Keeps account, so that no column is passed over unseen."""

    def __init__(self, columns: list[Column], options: Options) -> None:
        self.table, self.columns, self.options = columns[0].table, columns, options
        no_rows = np.zeros(len(self.table.lines), bool)
        self.named = {
            role: None if name.lower() == "none" else self.headed(name)
            for role, name in options.named
        }
        self.more_statuses = list(dict.fromkeys(map(self.headed, options.more_status_columns)))
        self.ignored = list(map(self.headed, options.ignore_column or ()))
        for column in self.ignored:
            if column in (*self.named.values(), *self.more_statuses):
                raise self.fault(f"{column} is both named for a role and ignored. Choose one.")
        self.status: Column | None = None  # the first column of statuses, once it is read
        self.failed_rows: BoolArray = no_rows
        self.not_relevant: BoolArray = no_rows  # the failures that were ruled not to count
        self.pending: BoolArray = no_rows  # those whose relevance is not yet ruled on
        self.unmeasured: BoolArray = no_rows  # those with no value for a `pass_if` line
        self.used: dict[Column, str] = {}
        # The cells that were read in full, so that nothing in them was passed over. None is all.
        self.understood: dict[Column, set[str] | None] = {}
        self.coded: set[Column] = set()  # those that were read as statuses
        self.reserved: list[Column] = []  # found, but not yet read
        self.remarks: list[str] = []
        self.questions: list[Question] = []
        self.warnings: list[str] = []  # of assumptions that no key can settle
        self.cautions: list[str] = []  # likewise, but they do not stop a verdict
        self.guesses: list[Remark] = []  # so likely that they are only stated, and reviewed
        self.unit: str | None = None  # of the times as they are read

    @property
    def unused(self) -> list[Column]:
        """List the columns that have no role in this reading yet."""
        taken = {*self.used, *self.reserved, *self.named.values()}
        taken.update(self.more_statuses, self.ignored)
        return [column for column in self.columns if column not in taken]

    @property
    def by(self) -> Column | None:
        """Return the column that groups the rows, if one is named."""
        if not self.options.by:
            return None
        return self.headed(self.options.by)

    def scratch(self) -> SheetReader:
        """A fresh account in the same unit, for trying something that is not to be recorded."""
        other = SheetReader(self.columns, self.options)
        other.unit = self.unit
        return other

    def fault(self, message: str) -> InputError:
        """Make an error about the file's header."""
        return self.table.fault(self.table.header_line, message)

    def headed(self, name: str, key: str = "") -> Column:
        """The column with this heading, or else this number. `key` is the one that names it."""
        found = [c for c in self.columns if c.heading.lower() == name.strip().lower()]
        found = found or [c for c in self.columns if same_heading(c.heading, name)]
        found = found or [c for c in self.columns if str(c.place + 1) == name]
        if len(found) != 1:
            raise self.fault(
                f"{'several columns are' if found else 'no column is'} headed {quoted(name)}"
                f"{key and f', which {key} names'}. "
                f"The headings are {shown(self.columns)}."
            )
        return found[0]

    def having(self, *roles: Role | None) -> list[Column]:
        """List the unused columns that have any of these roles."""
        return [column for column in self.unused if column.role in roles]

    def find(self, role: Role, *guesses: Role) -> Column | None:
        """The one column for a role: as named, or else one that has that role or a guess."""
        if role in self.named:
            return self.named[role]
        return self.only(role, self.having(*guesses or (role,)))

    def only(self, role: str, found: Sequence[Column]) -> Column | None:
        """Return the one column that was found for a role, and ask if there are several."""
        if len(found) > 1:
            raise self.which(role, found, f"{shown(found)} could each be the {role}.")
        return found[0] if found else None

    def use(self, column: Column, meaning: str) -> Column:
        """Record what a column is read as, and refuse a second meaning for it."""
        if self.used.setdefault(column, meaning) != meaning:
            raise self.fault(f"{column} cannot be both {self.used[column]} and {meaning}.")
        return column

    def understand(self, column: Column, cells: Iterable[str] | None = None) -> None:
        """Record that these cells of a column, or else all of them, were read in full."""
        self.understood[column] = None if cells is None else set(cells)

    def assume(
        self,
        cause: str,
        *alternatives: Alternative,
        always: bool = False,
        unread: Unread | None = None,
        shows: str = "",
    ) -> None:
        """Go on with the first alternative. The others are tried later, and compared."""
        self.questions.append(Question(cause, alternatives, always or bool(unread), unread, shows))

    def ask(
        self, cause: str, *alternatives: Alternative, line: int = 0, shows: str = ""
    ) -> UnsettledError:
        """Stop, since no alternative is the likeliest."""
        error = UnsettledError(
            *self.table.fault(line or self.table.header_line, cause + shows).faults
        )
        if line:
            cause = f"On line {line}, {cause}"
        # A lone alternative is a suggestion, and not one of a set that covers every case.
        unread: Unread | None = "anything" if len(alternatives) < 2 else None
        error.question = Question(cause, alternatives, unread=unread, shows=shows)
        return error

    def which(self, role: str, found: Sequence[Column], cause: str) -> UnsettledError:
        """Make the question of which of these columns has the role."""
        alternatives = [Alternative(c.key(role), f"{c} is the {role}") for c in found]
        return self.ask(cause, *alternatives, shows=self.samples(role))

    def samples(self, role: str) -> str:
        """Show each column with a few of its values, and the flags that name the roles."""
        columns = [column for column in self.columns if column.filled][:_MOST_SHOWN]
        width = min(40, max((len(str(column)) for column in columns), default=0))
        flags = listed([f"--{name}-column" for name in dict.fromkeys((role, "time", "status"))])
        return f"\nName a column by its heading or its number, with {flags}:" + "".join(
            f"\n  {column.place + 1:>2}  {column!s:<{width}}  {_first_values(column)}"
            for column in columns
        )

    def warn(self, fact: str, advice: str = "") -> None:
        """Record an assumption that no key can settle."""
        self.warnings.append(Note(f"{self.table.name}: {fact}", advice))

    def caution(self, fact: str, advice: str) -> None:
        """Record such an assumption that is on the safe side, so that a verdict may rest on it."""
        self.cautions.append(Note(f"{self.table.name}: {fact}", advice))


def words_counted(column: Column) -> str:
    """Show a column's words, each with the number of rows that have it."""
    counts = Counter(column.cells).most_common()
    lines = [
        f"{quoted(cell) if cell else 'empty'}: {counted(rows, 'row')}" for cell, rows in counts
    ]
    if len(lines) > _MOST_SHOWN:
        lines[_MOST_SHOWN:] = [f"and {len(lines) - _MOST_SHOWN:,} more"]
    opening = f"\n{column} has these, which --failed-code and --censored-code explain:"
    return opening + "".join(f"\n  {line}" for line in lines)


def _first_values(column: Column) -> str:
    values = [cell[:20] for cell in column.filled[:3]]
    return "; ".join(values) + ("; ..." if len(column.filled) > len(values) else "")
