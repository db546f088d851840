"""Which column says what became of each item, and what its codes mean."""

import re
import unicodedata
from collections.abc import Collection
from enum import IntEnum
from functools import cache
from itertools import product
from typing import Any

import numpy as np

from lifeplan.core.arrays import FloatArray, IntArray
from lifeplan.inputs import vocabulary
from lifeplan.inputs.data.columns.column import OPEN_ENDS, Column, is_empty
from lifeplan.inputs.data.options import Options
from lifeplan.inputs.data.reader import Alternative, SheetReader, words_counted
from lifeplan.inputs.headings import TIME_ROLES, is_remark, says
from lifeplan.inputs.tables import dates
from lifeplan.inputs.tables.table import Remark
from lifeplan.inputs.vocabulary import Role
from lifeplan.inputs.words import entries, finder, folded
from lifeplan.wording import listed, quoted


class Status(IntEnum):
    """What became of an item."""

    FAILED = 0
    SUSPENDED = 1
    LEFT = 2  # failed at some time before
    RIGHT = 3  # suspended, and an upper end means nothing
    STARTED = 4  # the row that opens a rig's log
    REMOVED = 5  # suspended, and taken off test for good
    NOT_MADE = 6  # a trial that has no result yet


STATUS_ROLES: tuple[Role, ...] = ("status", "event", "failed", "censored", "censor", "c")
SURVIVED = (Status.SUSPENDED, Status.RIGHT, Status.REMOVED)
ALL_FAILED = Alternative({"status_column": "none"}, "every row is a failure")
MOST_CODES, _FEW_CODES = 200, 6
# SurPyval's c column.
_FLAGS = {"0": Status.FAILED, "1": Status.RIGHT, "-1": Status.LEFT, "2": Status.FAILED}
YES, NO = entries(vocabulary.YES), entries(vocabulary.NO)
_DOUBT_MARKS = ("?", "*")
_ONE_STATUS = re.compile(r"[\w\s.,/-]*|.\ufe0f?")  # with no sign beside it that could undo it
_TICKS = set("✓✔✅☑√")


@cache
def known_statuses() -> dict[str, Status]:
    """Return the meaning of each status word in the vocabulary."""
    listings = vocabulary.STATUSES.items()
    return {
        word: Status[status_code.upper()]
        for status_code, words in listings
        for word in entries(words)
    }


def code_of(cell: str) -> str:
    """A cell as a status code: without case, accents or punctuation."""
    if is_empty(cell):
        return cell and "-"
    text = unicodedata.normalize("NFKC", cell).lower().replace("\ufe0f", "").strip()
    if re.fullmatch(r"-?\d([.,]0*)?|-", text):
        return re.split("[.,]", text)[0]
    return folded(text) or text


def codes_in(column: Column) -> set[str]:
    """Return the column's codes, or none if it has too many values to be codes."""
    top = column.table.text(column.place)[:20_000].split("\0")  # enough to tell serial numbers
    is_few = len(set(top)) <= MOST_CODES + 1 and len(column.distinct) <= MOST_CODES
    if not is_few:
        return set()
    return set(map(code_of, column.distinct))


def stated_statuses(options: Options) -> dict[str, Status]:
    """Return the meaning of each code that a key explains."""
    given = {
        Status.FAILED: options.failed_code,
        Status.SUSPENDED: options.censored_code,
        Status.LEFT: options.left_code,
    }
    stated = {}
    for status_code, cells in given.items():
        for cell in cells or ():
            stated[cell if is_doubtful(cell) else code_of(cell)] = status_code
    # A dash also stands for an empty cell, which a flag cannot give.
    if "-" in stated:
        return stated | {"": stated["-"]}
    return stated


def is_doubtful(cell: str) -> bool:
    """Whether a word carries a query or a footnote's mark, as in "OK?" and "pass*"."""
    return any(mark in cell for mark in _DOUBT_MARKS) and bool(folded(cell))


def as_survivors(reader: SheetReader, cells: list[str], keys: dict[str, Any]) -> Alternative:
    """Make the alternative in which these cells mark survivors."""
    codes = (*(reader.options.censored_code or ()), *cells)
    meaning = f"rows marked {listed([quoted(cell) for cell in cells])} did not fail"
    return Alternative(keys | {"censored_code": codes}, meaning)


def selections(cells: list[str]) -> list[list[str]]:
    """All of them, and then each alone if they are few."""
    found = [cells[:20]]
    if 1 < len(cells) < 4:
        found += [[cell] for cell in cells]
    return found


def says_survived(code: str) -> bool:
    """Whether free text plainly says so: "still running" does, "failed in service" does not."""
    if len(code) > 1 and known_statuses().get(code) in SURVIVED:
        return True
    rest, found = finder(vocabulary.SURVIVAL_PHRASES).subn(" ", code)
    return bool(found) and not finder(vocabulary.CUES["failure"]).search(rest)


def is_two_way(codes: Collection[str]) -> bool:
    """Tell whether the codes are a pair such as 0 and 1, or yes and no."""
    return set(codes) == {"0", "1"} or (len(codes) == 2 and set(codes) <= {*YES, *NO, "f"})


def find_status(reader: SheetReader) -> Column | None:
    """Find the column of statuses, by its heading or else by its values."""
    if "status" in reader.named:
        return reader.named["status"]
    headed = [c for c in reader.having(*STATUS_ROLES) if len(c.cells) < 3 or not c.numbers_the_rows]
    # "State" may be Ohio, and "Condition" 85 C.
    if readable := [column for column in headed if _is_readable(column, reader.options)]:
        return reader.only("status", readable)
    stated = stated_statuses(reader.options)
    others = [c for c in reader.unused if c.role != "mode" and not c.is_dated]
    blank = {"": Status.NOT_MADE} if reader.options.counts_trials else {}
    by_values = [column for column in others if _holds_statuses(column, blank | stated)]
    if by_values:  # each is one check, and an item must pass them all
        reader.more_statuses += by_values[1:]
        return by_values[0]
    if explained := headed or with_stated_codes(reader):
        return reader.only("status", explained)
    # A column headed only "Result" or "Type" is the status, and its codes must be explained.
    plain = [c for c in reader.having("category") if " " not in folded(c.heading)]
    plain = plain or [column for column in others if _is_mostly_passes(column)][:1]
    gappy = [column for column in reader.having("failure date") if column.has_gaps]
    return reader.only("status", gappy or plain)


def with_stated_codes(reader: SheetReader) -> list[Column]:
    """List the unused columns of a few codes, among which is one that a key explains."""
    stated = stated_statuses(reader.options).keys() - {"", "-"}
    plain = (
        [c for c in reader.having(None, "category", "number") if c is not reader.by]
        if stated
        else []
    )
    found = [c for c in plain if stated & codes_in(c) and len(c.distinct) <= _FEW_CODES]
    return [column for column in found if not column.numbers_the_rows] or found


def with_few_codes(reader: SheetReader) -> list[Column]:
    """List the unused columns that have so few different cells that they could be statuses."""
    few = [c for c in reader.unused if 0 < len(c.filled) <= _FEW_CODES and not c.has_own_unit]
    few = [column for column in few if column.role not in TIME_ROLES and not column.is_dated]
    return [column for column in few if not is_remark(column.heading)] or few


def has_statuses(reader: SheetReader) -> bool:
    """Whether some column could be read as statuses."""
    stated = stated_statuses(reader.options)
    by_values = any(_holds_statuses(column, stated) for column in reader.unused)
    return by_values or bool(reader.named.get("status") or reader.having(*STATUS_ROLES))


def _is_readable(column: Column, options: Options) -> bool:
    codes = codes_in(column)
    known = known_statuses() | by_heading(column, codes) | stated_statuses(options)
    return column.role == "censor" or not codes.isdisjoint(known)


def _is_mostly_passes(column: Column) -> bool:
    """Whether it is a check's column, though it has a cell that must be explained."""
    if column.role is not None or is_remark(column.heading) or not codes_in(column):
        return False
    passes = [cell for cell in column.distinct if code_of(cell) in ("pass", "ok", *_TICKS)]
    return bool(column.rows_with(passes).mean() > 0.5)


def _holds_statuses(column: Column, stated: dict[str, Status]) -> bool:
    if column.role not in (None, "category", "failures"):
        return False
    codes = codes_in(column)
    known = known_statuses() | beside_ticks(codes) | stated
    if codes == {"+", ""}:
        return True
    if not codes or not codes <= known.keys():
        return False
    statuses = {known[code] for code in codes}
    if column.role:
        return True
    # Lots C and S, or operators P and S, are not survivors.
    is_spelt_out = max(map(len, codes)) > 2 or not is_remark(column.heading)
    return (
        not statuses <= {Status.FAILED, Status.STARTED, Status.NOT_MADE}
        and is_spelt_out
        and (len("".join(codes)) > 1 or bool(codes & _TICKS))
    )


def read_status(
    reader: SheetReader, column: Column, *, may_be_left: bool = False, may_be_blank: bool = False
) -> IntArray:
    """Each row's status. The reader is told what each code was taken for."""
    reader.status = reader.status or column
    reader.coded.add(column)
    if column.is_dated:
        for cell in column.filled:
            if not (
                dates.readings(cell) or dates.from_number(cell) or says_survived(code_of(cell))
            ):
                raise column.fault_in(cell, "is not a date. For a survivor, leave it empty.")
        reader.use(column, "status (a date = failed, none = suspended)")
        reader.understand(column, filter(dates.is_only_a_date, column.distinct))
        dated = {cell for cell in column.filled if not says_survived(code_of(cell))}
        return np.array([Status.FAILED if c in dated else Status.SUSPENDED for c in column.cells])
    codes = {cell: code_of(cell) for cell in column.distinct}
    known = _meanings(reader, column, set(codes.values()))
    if may_be_blank:
        known = {"": Status.NOT_MADE, "-": Status.NOT_MADE} | known
    if unknown := {code: cell for cell, code in codes.items() if code not in known}:
        cell = next(iter(unknown.values()))
        raise reader.ask(
            f"{quoted(cell) if cell else 'the empty cell'} under {column} is not a status that is "
            "clear without help. F for a failure and S for a survivor always are.",
            *_guesses(reader, codes, list(unknown.values()), may_be_left=may_be_left),
            line=reader.table.lines[column.cells.index(cell)],
            shows=words_counted(column),
        )
    statuses = {cell: known[code] for cell, code in codes.items()}
    _try_doubtful_words(reader, column, statuses)
    is_explained = "" in stated_statuses(reader.options) or "" in by_heading(
        column, set(codes.values())
    )
    if statuses.get("") in SURVIVED and not is_explained:
        guess = (
            f"an empty cell, as on line {reader.table.lines[column.cells.index('')]}, is no failure"
        )
        reader.guesses.append(Remark.describing(f"column {column}", guess, str(column.cells)))
    names = {
        status_code: status_code.name.lower().replace("_", " ") for status_code in statuses.values()
    }
    if reader.options.counts_trials:
        names[Status.SUSPENDED] = "passed"
    meanings = {
        codes[cell]: f"{cell or 'empty'} = {names[status_code]}"
        for cell, status_code in statuses.items()
    }
    reader.use(column, f"status ({', '.join(meanings[code] for code in sorted(meanings)[:6])})")
    return by_row(column, statuses)


def _try_doubtful_words(reader: SheetReader, column: Column, statuses: dict[str, Status]) -> None:
    """A word such as "OK?" is taken at its face, unless a key says what it means."""
    stated = stated_statuses(reader.options)
    for cell in filter(is_doubtful, statuses):
        if cell in stated:
            statuses[cell] = stated[cell]
        elif statuses[cell] in SURVIVED:
            failed = (*(reader.options.failed_code or ()), cell)
            line = reader.table.lines[column.cells.index(cell)]
            reader.assume(
                f"on line {line}, {quoted(cell)} under {column} is marked as doubtful.",
                as_survivors(reader, [cell], {}),
                Alternative({"failed_code": failed}, f"rows marked {quoted(cell)} failed"),
            )


def try_other_coding(reader: SheetReader, column: Column, times: FloatArray) -> None:
    """Ask what 1 means under "Status", where programs mean a failure and people a pass.

    The times settle it if each 1 comes before the end of the test, and a 0 stands at the end.
    """
    codes = codes_in(column)
    is_explained = stated_statuses(reader.options) or _legend(column.heading)
    if column.role != "status" or is_explained or not codes or not codes <= {"0", "1"}:
        return
    is_one = column.rows_with(cell for cell in column.distinct if code_of(cell) == "1")
    if is_one.any() and times[is_one].max() < times.max():
        return
    codings = [
        Alternative({"failed_code": ("1",), "censored_code": ("0",)}, "1 is a failure"),
        Alternative({"failed_code": ("0",), "censored_code": ("1",)}, "1 is a pass"),
    ]
    if is_one.mean() > 0.5:  # most items pass
        codings.reverse()
    line, cell = reader.table.lines[0], quoted(column.cells[0])
    reader.assume(f"on line {line}, {cell} under {column} could be a failure or a pass.", *codings)


def _guesses(
    reader: SheetReader, codes: dict[str, str], unknown: list[str], *, may_be_left: bool
) -> list[Alternative]:
    """Each meaning that the unknown cells could have."""
    cells = list({code: cell for cell, code in codes.items() if cell}.values())
    has_known_words = any(codes[cell] in known_statuses() for cell in cells)
    if has_known_words:
        return _each_meaning(reader, unknown, may_be_left=may_be_left)
    if len(set(codes.values())) == 2:
        return [*_one_of_two_codes(cells), ALL_FAILED]
    if "" in unknown:
        return [ALL_FAILED]
    return [*_each_meaning(reader, unknown, may_be_left=may_be_left), ALL_FAILED]


def _one_of_two_codes(cells: list[str]) -> list[Alternative]:
    """Naming one code settles the other. There is only one cell if the other code is a blank."""
    found = [
        Alternative({"failed_code": (cell,)}, f"only {quoted(cell)} marks a failure")
        for cell in cells
    ]
    if len(cells) == 1:
        meaning = f"only {quoted(cells[0])} marks a survivor"
        found.append(Alternative({"censored_code": (cells[0],)}, meaning))
    return found


def _each_meaning(
    reader: SheetReader, unknown: list[str], *, may_be_left: bool
) -> list[Alternative]:
    if len(unknown) > 3:
        return []
    meanings = {"failed_code": "failed", "censored_code": "survived"}
    if may_be_left:
        meanings["left_code"] = "failed earlier"
    found = []
    for picks in product(meanings, repeat=len(unknown)):
        given = {key: getattr(reader.options, key) or () for key in picks}
        said = []
        for key, cell in zip(picks, unknown, strict=True):
            given[key] += (cell or "-",)
            said.append(f"{quoted(cell) if cell else 'an empty cell'} {meanings[key]}")
        found.append(Alternative(given, ", ".join(said)))
    return found


def by_row(column: Column, statuses: dict[str, Status]) -> IntArray:
    """Give each row the status of its cell."""
    return np.fromiter(map(statuses.__getitem__, column.cells), np.int8, len(column.cells))


def beside_ticks(codes: set[str]) -> dict[str, Status]:
    """Beside a tick, the letter x is a cross."""
    if codes & _TICKS:
        return {"x": Status.FAILED}
    return {}


def _meanings(reader: SheetReader, column: Column, codes: set[str]) -> dict[str, Status]:
    known = known_statuses() | beside_ticks(codes) | by_heading(column, codes)
    stated = stated_statuses(reader.options)
    if Status.STARTED in map(known.get, codes):
        known |= dict.fromkeys(entries(vocabulary.LOG_ENDS), Status.SUSPENDED)
    stated = _legend(column.heading) | stated
    # Of two codes, naming one is enough, unless the other is a word with a meaning of its own.
    # In a column of remarks, naming the survivors' is enough.
    rest = codes - set(stated) - set(known_statuses()) - {""}
    sides = set(stated.values())
    is_free_text = is_remark(column.heading) or says(column.heading, "reason")
    is_free_text |= column is reader.named.get("status") and column.role in (None, "category")
    in_remarks = sides == {Status.SUSPENDED} and is_free_text
    if (len(stated) == 1 and len(rest) == 1 and Status.LEFT not in sides) or in_remarks:
        if Status.FAILED in sides:
            other = Status.SUSPENDED
        else:
            other = Status.FAILED
        known |= dict.fromkeys(rest | (codes & {""} if in_remarks else set()), other)
    elif len(stated) == 1 and codes - set(stated) <= OPEN_ENDS:
        known |= dict.fromkeys(codes, Status.SUSPENDED if Status.FAILED in sides else Status.FAILED)
    return known | stated


def plain_statuses(column: Column, options: Options) -> set[str]:
    """Return the cells whose meaning is beyond doubt: each is a status and nothing more.

    Any other was only taken for one, as where a key explains one of two codes.
    """
    codes, stated = codes_in(column), stated_statuses(options)
    known = known_statuses() | beside_ticks(codes) | _legend(column.heading) | stated
    if not says(column.heading, "complaint"):
        known |= by_heading(column, codes)
    if Status.STARTED in map(known.get, codes):
        known |= dict.fromkeys(entries(vocabulary.LOG_ENDS), Status.SUSPENDED)
    typed = {*(options.failed_code or ()), *(options.censored_code or ())}
    return {
        cell
        for cell in column.distinct
        if cell in typed or (code_of(cell) in known and _ONE_STATUS.fullmatch(cell))
    }


def _legend(heading: str) -> dict[str, Status]:
    """A heading such as "Status (0 = failed)" explains itself."""
    pairs = re.findall(r"\b(\d)\s*[=:]\s*([^\W\d]+)", heading[:200].lower())
    return {
        digit: known_statuses()[w]
        for digit, word in pairs
        if (w := folded(word)) in known_statuses()
    }


def by_heading(column: Column, codes: set[str]) -> dict[str, Status]:
    """What 1 and 0 mean. Under "censor" programs disagree, so there they mean nothing."""
    if codes == {"+", ""} and column.role not in ("event", "failed", "failures"):
        return {"+": Status.SUSPENDED, "": Status.FAILED}
    if column.role is None and "" in codes and says(column.heading, "complaint"):
        return dict.fromkeys(codes - known_statuses().keys(), Status.FAILED) | {
            "": Status.SUSPENDED
        }
    if column.role == "c":
        return _FLAGS
    if column.role == "status":
        # In R's other coding, 1 is a survivor and 2 a failure; the 2 is then refused.
        return {"1": Status.FAILED, "0": Status.SUSPENDED}
    if column.role in ("event", "failed", "failures"):
        yes, no = Status.FAILED, Status.SUSPENDED
    elif column.role == "censored" or says_passed(column.heading):
        yes, no = Status.SUSPENDED, Status.FAILED
    else:
        return {}
    meanings = dict.fromkeys(("1", *YES, *_TICKS), yes) | dict.fromkeys(("0", *NO), no)
    if "t" in codes:
        meanings["f"] = no
    is_ticked = len(codes) == 2 and "" in codes and codes <= {"", "x", *_TICKS}
    if is_ticked:
        meanings |= dict.fromkeys(codes, yes) | {"": no}
    return meanings


def says_passed(heading: str) -> bool:
    """Whether a yes under this heading is a pass, as under "Passed" but not "Pass/Fail"."""
    return says(heading, "passes") and not says(heading, "failure")
