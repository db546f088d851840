"""Check a table of keys against a command's declaration."""

import os
from collections.abc import Mapping

from lifeplan.errors import InputError
from lifeplan.inputs.files import STDIN
from lifeplan.inputs.kinds import File
from lifeplan.inputs.sweeps import Sweep
from lifeplan.study.declaration import Calculation
from lifeplan.wording import quoted, suggestion

ALIASES = ("mtbf", "mttf")


def canonical(name: str) -> str:
    """Replace an alias such as mtbf with the key's own name."""
    for alias in ALIASES:
        name = name.replace(alias, "theta")
    return name


def aliases_of(name: str) -> list[str]:
    """List the other spellings of a key."""
    return [name.replace("theta", alias) for alias in ALIASES if "theta" in name]


def flag(name: str) -> str:
    """Spell a key as a flag."""
    return "--" + name.replace("_", "-")


def target_of(command: Calculation, name: str) -> str:
    """The key that `name` sets."""
    name = canonical(name)
    return (name in command.keys and command.keys[name].stands_for) or name


def unknown_key(command: Calculation, name: str, word: str = "key") -> str:
    """Say that a key is unknown, and what may have been meant."""
    if name in ("title", "unit"):
        hint = " It goes at the top of a plan, above the first table."
    elif name in command.all_hints:
        hint = f" {command.all_hints[name]}"
    elif canonical(name) in command.columns:
        hint = " It is a result. To test it, use a require line."
    else:
        known = [*command.keys, "cases", "require"]
        hint = suggestion(canonical(name.lower()), known)
    return f"unknown {word} {quoted(name)}.{hint or f' See lifeplan {command.name} --help.'}"


def read_settings(
    command: Calculation, table: Mapping[str, object], folder: str = "", *, as_flags: bool = False
) -> dict[str, Sweep]:
    """Each key's values, in the order given. Every fault is reported, not only the first."""
    settings: dict[str, Sweep] = {}
    spelt: dict[str, str] = {}
    faults = []
    for name, raw in table.items():
        entry = command.keys.get(canonical(name))
        shown = flag(name) if as_flags else name
        if entry is None or entry.kind is None:
            faults.append(unknown_key(command, name))
            continue
        target = target_of(command, name)
        if spelt.setdefault(target, shown) != shown:
            faults.append(f"{spelt[target]} and {shown} are the same key. Give one of them.")
            continue
        try:
            settings[target] = sweep = Sweep(entry.kind, raw)
        except InputError as error:
            faults.append(f"{shown} {error}")
            continue
        if isinstance(entry.kind, File):
            sweep.parts = [relative_to(folder, path) for path in sweep.parts]
    if faults:
        raise InputError(*faults)
    return settings


def relative_to(folder: str, path: str) -> str:
    """Take a path in a plan as being from the plan's folder."""
    if path == STDIN or not folder:
        return path
    return os.path.join(folder, path)
