"""TOML plan files: a title, a unit, and one table per command."""

import os
import re
from collections.abc import Collection, Mapping
from typing import Any, NamedTuple

from lifeplan import limits
from lifeplan.errors import InputError
from lifeplan.inputs import files
from lifeplan.inputs.kinds import TEXT
from lifeplan.inputs.legs import Leg, legs_in
from lifeplan.wording import capitalised, quoted, suggestion

HEADINGS = ("title", "unit")
_STRINGS_AND_COMMENTS = re.compile(r'"[^"\n]*"|\'[^\'\n]*\'|#[^\n]*')
_LONG_LIST = re.compile(r"\[[^\[\]{}]{1000,}")
_LONG_DOTTED_KEY = re.compile(rf"(?:\.[^.=,\n]{{0,200}}){{{limits.NESTING}}}")


class Plan(NamedTuple):
    """A plan file, split into its headings and its commands' tables."""

    name: str
    folder: str
    tables: dict[str, dict[str, Any]]
    headings: dict[str, str]
    faults: list[str]  # found outside the tables, which can still be solved
    document: dict[str, str]  # free text for worksheets and reports
    text: str = ""
    legs: tuple[Leg, ...] = ()  # if it is a programme

    def faults_as_a_whole(self, commands: Collection[str]) -> list[str]:
        """List what is wrong outside its tables: its faults, or a lack of tables."""
        if self.faults or self.tables:
            return list(self.faults)
        return [f"{self.name}: not a plan. It needs one of the tables {', '.join(commands)}."]

    def fields_in_words(self) -> dict[str, str]:
        """Return the fields of [document], each under its name as a heading."""
        return {capitalised(name.replace("_", " ")): text for name, text in self.document.items()}

    def worksheet_lines(self, heading: str) -> list[str]:
        """Return the lines that open a worksheet: the title, or else `heading`, and [document]."""
        fields = [f"{name}: {text}" for name, text in self.fields_in_words().items()]
        return [self.headings.get("title") or heading, *fields]

    def line_of(self, table: str, quoted_text: str) -> int | None:
        """Find the line on which this text stands in quotes, in a command's table."""
        header = re.search(rf"""^\s*\[\s*["']?{table}\b""", self.text, re.MULTILINE)
        in_quotes = re.compile(rf"""^[^#\n]*["']{re.escape(quoted_text)}["']""", re.MULTILINE)
        found = in_quotes.search(self.text, header.start() if header else 0)
        return found and self.text.count("\n", 0, found.start()) + 1

    def data_files(self) -> list[str]:
        """List the data files that it names anywhere, even those that a flag overrides."""
        tables = list(self.tables.values())
        for table in self.tables.values():
            if isinstance(cases := table.get("cases"), list):
                tables += [case for case in cases if isinstance(case, dict)]
        paths = []
        for table in tables:
            named = table.get("data", [])
            paths += named if isinstance(named, list) else [named]
        return [os.path.join(self.folder, path) for path in paths if isinstance(path, str)]


NO_PLAN = Plan("", "", {}, {}, [], {})


def read_text(path: str) -> str:
    """Read a plan file's text."""
    return files.decode(files.read_bytes(path, limits.PLAN_BYTES), files.name_of(path)).text


def read_plan(path: str, commands: Mapping[str, Any]) -> Plan:
    """Read, parse and split a plan file."""
    text = read_text(path)
    return plan_from(parse(text, files.name_of(path)), path, commands, text)


def parse(text: str, name: str) -> dict[str, Any]:
    """Parse TOML, and say how to mend it if it is not valid."""
    import tomli

    # Parsing takes time and stack, so what is too deep or too long is found first.
    bare = _STRINGS_AND_COMMENTS.sub('""', text)
    _check_nesting(bare, name)
    _check_lists(bare, name)
    try:
        return tomli.loads(text)
    except tomli.TOMLDecodeError as error:
        raise InputError(f"{name}: not valid TOML: {error}.{_hint(text, str(error))}") from None
    except (RecursionError, ValueError):
        raise InputError(f"{name}: a value is too long or too deeply nested to read.") from None


def plan_from(document: dict[str, Any], path: str, commands: Mapping[str, Any], text: str) -> Plan:
    """Split a parsed plan into its parts, and collect the faults outside its tables."""
    name = files.name_of(path)
    plan = Plan(name, os.path.dirname(path), {}, {}, [], {}, text)
    for entry, value in document.items():
        if entry in HEADINGS:
            try:
                plan.headings[entry] = TEXT.read(value)
            except InputError as error:
                plan.faults.append(f"{name}: {entry} {error}")
        elif entry == "document" and isinstance(value, dict):
            _read_document(plan, value)
        elif entry in commands and isinstance(value, dict):
            plan.tables[entry] = value
        elif entry in commands:
            plan.faults.append(
                f"{name}: write one [{entry}] table, and put several cases in its cases list."
            )
        elif isinstance(value, dict):
            hint = (
                suggestion(entry, [*commands, "document"])
                or f" The tables are {', '.join(commands)}."
            )
            plan.faults.append(f"{name}: unknown table {quoted(entry)}.{hint}")
        else:
            hint = (
                suggestion(entry, HEADINGS) or " Move it below a command's table, such as [accept]."
            )
            plan.faults.append(f"{name}: unknown key {quoted(entry)} at the top.{hint}")
    judged = {name: table for name, table in plan.tables.items() if commands[name].is_judged}
    return plan._replace(legs=legs_in(judged))


def _read_document(plan: Plan, table: dict[str, Any]) -> None:
    for field, value in table.items():
        if field in ("require", "cases", "unit") or isinstance(value, dict | list):
            plan.faults.append(
                f"{plan.name}: [document] holds only lines of text, so {quoted(field)} cannot "
                "stand "
                "there. Write it as text, or move it above [document]."
            )
        else:
            plan.document[field] = str(value)


def _check_lists(bare: str, name: str) -> None:
    for values in _LONG_LIST.finditer(bare):
        if values[0].count(",") > limits.LIST_LENGTH:
            line = bare.count("\n", 0, values.start()) + 1
            raise InputError(
                f"{name}: line {line}: a list is past the limit of {limits.LIST_LENGTH:,} values. "
                "Shorten it."
            )


def _check_nesting(bare: str, name: str) -> None:
    depth = deepest = 0
    for bracket in re.findall(r"[\[\]{}]", bare):
        depth += 1 if bracket in "[{" else -1
        deepest = max(deepest, depth)
        if deepest > limits.NESTING:
            break
    if deepest > limits.NESTING or _LONG_DOTTED_KEY.search(bare):
        raise InputError(
            f"{name}: nested more than {limits.NESTING} deep, which is the limit. Check for "
            "brackets that are not closed."
        )


def _hint(text: str, message: str) -> str:
    place = re.search(r"at line (\d+)", message)
    lines = text.rstrip("\n").split("\n")
    number = min(int(place[1]), len(lines)) if place else len(lines)
    line = lines[number - 1][:200]
    if re.search("[“”‘’„]", line):
        hint = 'Use straight quotes (").'
    elif re.search("[\u00a0\u200b\u202f\ufeff]", line):
        hint = "It holds a no-break or invisible space: type the line again."
    elif "overwrite" in message or "twice" in message:
        hint = "Give each key and table once; to sweep, write a list."
    elif "\\" in line:
        hint = "Write a path with / or in single quotes."
    elif re.search(r"=\s*[+-]?\d+,\d", line):
        hint = "Write a number with a decimal point and no grouping (1000, 0.05)."
    elif "=" not in line and re.search(r"[,;\t]", line) and number == 1:
        hint = "If this is a CSV file of cases, give it with --cases."
    else:
        hint = 'Write key = value, with words, ranges and percentages in quotes ("10%").'
    return f" Line {number} is {quoted(line.strip())}. {hint}"
