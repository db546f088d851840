"""Reword the flags in a message as Python arguments."""

import re
import shlex

from lifeplan.inputs.kinds import Choice, ListOf, Number, Switch
from lifeplan.study.declaration import Calculation
from lifeplan.study.settings import canonical

_OFFER = re.compile(r"^  (--\S+(?: (?:'[^']*'|\S)+)*) {2,}", re.MULTILINE)
# A flag, and the word after it, which may or may not be its value.
_FLAG = re.compile(r"(?<![\w'\"-])--([a-z][a-z0-9-]*)( '[^']*'| [\w%-]+(?:\.\d+)?)?")


def in_python(message: str, command: Calculation) -> str:
    """Turn --status-column Result into status_column='Result', wherever it stands."""
    message = _OFFER.sub(lambda offer: f"  {_offered(offer[1], command)}  ", message)
    message = _FLAG.sub(lambda found: _in_a_sentence(found, command), message)
    message = re.sub(r"See lifeplan (\w+) --help", r"See help(lifeplan.\1)", message)
    return re.sub(r"\b(the|its|these|Add) flag(s?)\b", r"\1 argument\2", message)


def _offered(flags: str, command: Calculation) -> str:
    values: dict[str, list[str]] = {}
    for word in shlex.split(flags):
        if word.startswith("--"):
            latest = values.setdefault(word[2:].replace("-", "_"), [])
        else:
            latest.append(word)
    return ", ".join(_argument(name, words, command) for name, words in values.items())


def _argument(name: str, words: list[str], command: Calculation) -> str:
    kind = command.keys[name].kind if name in command.keys else None
    if not words:
        return f"{name}=True"
    if words == [""]:
        return f"{name}=None"
    if isinstance(kind, ListOf) and len(words) > 1:
        return f"{name}={words!r}"
    if isinstance(kind, Number) and re.fullmatch(r"[\d.e+-]+", words[-1]):
        return f"{name}={words[-1]}"
    return f"{name}={words[-1]!r}"


def _in_a_sentence(found: re.Match[str], command: Calculation) -> str:
    name, following = canonical(found[1].replace("-", "_")), found[2] or ""
    if name.removeprefix("no_") in command.keys and name not in command.keys:
        return f"{name.removeprefix('no_')}=False{following}"
    if name == "plot":
        return f"the plot{following}"
    if name != "unit" and name not in command.keys:
        return found[0]
    kind, word = name != "unit" and command.keys[name].kind, following.strip(" '")
    if isinstance(kind, Switch):
        return f"{name}=True{following}"
    is_a_choice = isinstance(kind, Choice) and word in kind.words
    is_a_value = is_a_choice or word[:1].isdecimal() or following.endswith("'")
    if is_a_value or (name in ("encoding", "reviewed") and word):
        return _argument(name, [word], command)
    return name + following
