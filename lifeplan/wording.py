"""Small pieces of English for messages and sentences."""

from collections.abc import Iterable, Sequence


class Note(str):
    """A fact that any reader can use, and then advice for the person who runs lifeplan.

    A report prints only the fact, so that names no key and no flag. Plain text is all fact.
    """

    fact: str
    advice: str

    def __new__(cls, fact: str, advice: str = "") -> "Note":
        if isinstance(fact, Note):
            advice = f"{fact.advice} {advice}".strip()
            fact = fact.fact
        note = super().__new__(cls, f"{fact} {advice}".strip())
        note.fact, note.advice = fact, advice
        return note


def advice_only(text: str) -> Note:
    """Make a note that is all about keys and flags, and so is left out of a report."""
    return Note("", text)


def counted(number: int, noun: str) -> str:
    """Put a number before a noun, as in "1 item" and "3 items"."""
    if number == 1:
        return f"1 {noun}"
    return f"{number} {noun}s"


def capitalised(clause: str) -> str:
    """A clause as the start of a sentence."""
    return clause[:1].upper() + clause[1:]


def prefixed(label: str, text: str) -> str:
    """The two with a colon between, or whichever of them is not empty."""
    return ": ".join(part for part in (label, text) if part)


def listed(names: Sequence[str]) -> str:
    """Join names, as in "a, b and c"."""
    if len(names) == 1:
        return names[0]
    return f"{', '.join(names[:-1])} and {names[-1]}"


def quoted(value: object) -> str:
    """A user's value, short enough for a message."""
    if isinstance(value, int) and value.bit_length() > 200:
        return "a number of more than 60 digits"
    text = repr(value)
    if len(text) <= 60:
        return text
    return text[:57] + "..."


def suggestion(word: str, known: Iterable[str]) -> str:
    """A question naming the known word nearest to `word`, or nothing."""
    from difflib import get_close_matches

    nearest = get_close_matches(word[:100].lower(), list(known), n=1)
    if not nearest:
        return ""
    return f" Did you mean {nearest[0]}?"
