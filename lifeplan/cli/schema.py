"""`lifeplan schema`."""

import json
from typing import Any

import click

from lifeplan import limits
from lifeplan.cli.help import HelpfulCommand
from lifeplan.cli.tools import TOOLS
from lifeplan.commands import CALCULATORS, load
from lifeplan.inputs import kinds
from lifeplan.output.destination import say
from lifeplan.study.row import Entry
from lifeplan.study.settings import aliases_of

Schema = dict[str, Any]
_TEXT = {"type": "string"}


@click.command(
    "schema",
    short_help=TOOLS["schema"],
    cls=HelpfulCommand,
    examples={
        "Save the schema for your editor.": "lifeplan schema > lifeplan.schema.json",
        "Start a plan that the editor checks against it.": (
            "(echo '#:schema lifeplan.schema.json'; lifeplan init accept) > plan.toml"
        ),
    },
)
def cli() -> None:
    """Print the JSON Schema of a plan file, with which an editor completes and checks one.

    It knows the keys and their ranges, and wants the usual spelling of each word. To check
    which keys go together, use lifeplan check.
    """
    say(*json.dumps(plan_schema(), indent=1).split("\n"))


def plan_schema() -> Schema:
    """Build the JSON Schema of a plan file from the commands' declarations."""
    definitions, tables = {}, {}
    for name, line in CALCULATORS.items():
        entries = load(name).keys.items()
        keys = {spelt: _key(entry) for key, entry in entries for spelt in (key, *aliases_of(key))}
        keys["unit"] = {"description": "its own unit, in place of the plan's", **_TEXT}
        definitions[name] = _table(keys)
        own = {key: {"$ref": f"#/definitions/{name}/properties/{key}"} for key in keys}
        cases = {"type": "array", "items": {"$ref": f"#/definitions/{name}"}, "minItems": 1}
        more = {
            "cases": {
                "description": "sets of values that change together, one for each case",
                **cases,
            },
            "require": {
                "description": 'conditions that every row must meet, such as "n <= 200"',
                **_or_list(_TEXT),
            },
        }
        tables[name] = {"description": line.summary, **_table(own | more)}
    headings = {
        "title": {"description": "a heading for the results", **_TEXT},
        "document": {
            "description": "free text for worksheets and reports, such as product and part_number",
            "type": "object",
            "additionalProperties": {"not": {"type": ["object", "array"]}},  # a date is text too
        },
        "unit": {
            "description": (
                "the unit of the results, and of times that have no unit of their own, such as "
                "hours"
            ),
            **_TEXT,
        },
    }
    return {
        "$schema": "http://json-schema.org/draft-07/schema#",
        "title": "lifeplan plan",
        **_table(headings | tables),
        "definitions": definitions,
    }


def _table(keys: Schema) -> Schema:
    return {"type": "object", "properties": keys, "additionalProperties": False}


def _or_list(*one: Schema) -> Schema:
    return {"anyOf": [*one, {"type": "array", "items": {"anyOf": list(one)}}]}


def _key(entry: Entry) -> Schema:
    if isinstance(entry.kind, kinds.ListOf):
        kind: kinds.Kind | None = entry.kind.item
    else:
        kind = entry.kind
    if entry.default is None:
        default = {}
    else:
        default = {"default": entry.default}
    return {"description": entry.help, **default, **_or_list(*_values(kind))}


def _values(kind: kinds.Kind | None) -> list[Schema]:
    """List the schemas of a key's values.

    A number may also be text: a percentage, a time with its unit, a range.
    """
    if isinstance(kind, kinds.Integer):
        text = {"type": "string", "pattern": "[0-9]" + (f"|^{kind.word}$" if kind.word else "")}
        return [{"type": "integer", "minimum": kind.low, "maximum": kind.high}, text]
    if isinstance(kind, kinds.Number):
        number = {"type": "number", **_range(kind)}
        zero = [{"const": 0}] if kind.zero else []
        return [number, *zero, {"type": "string", "pattern": "[0-9]"}]
    if isinstance(kind, kinds.Choice):
        word = f"({'|'.join(kind.words)})"
        return [
            {"enum": list(kind.words)},
            {"type": "string", "pattern": f"^{word}([ ,]+{word})+$"},
        ]
    if isinstance(kind, kinds.Switch):
        return [{"type": "boolean"}]
    return [{"not": {"type": ["object", "array", "boolean"]}}]  # text, a number or a date


def _range(kind: kinds.Number) -> Schema:
    if isinstance(kind, kinds.Probability):
        return {"minimum": kind.nearest_end, "maximum": 1 - kind.nearest_end}
    if kind.above < -limits.LARGEST_NUMBER:
        low = {"minimum": -limits.LARGEST_NUMBER}
    elif kind.above:
        low = {"exclusiveMinimum": kind.above}
    else:
        low = {"minimum": limits.SMALLEST_NUMBER}
    if isinstance(kind, kinds.Percentage):
        most: float = 100
    else:
        most = limits.LARGEST_NUMBER
    return low | ({"exclusiveMaximum": kind.below} if kind.below < most else {"maximum": most})
