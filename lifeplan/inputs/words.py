"""Matching people's words against the vocabulary."""

import re
import unicodedata
from functools import cache


def folded(text: str) -> str:
    """In lower case, without accents, and with one space for any punctuation."""
    if not text.isascii():
        apart = unicodedata.normalize("NFKD", text)
        text = "".join(letter for letter in apart if not unicodedata.combining(letter))
    return " ".join(re.findall(r"[^\W_]+", text.casefold()))


def entries(listing: str) -> list[str]:
    return [folded(entry) or entry.strip() for entry in re.split("[,\n]", listing)]


@cache
def finder(listing: str) -> re.Pattern[str]:
    """Finds any entry in folded text, as whole words except in Chinese, which has no spaces."""
    patterns = []
    for entry in sorted(re.split("[,\n]", listing), key=lambda entry: -len(entry.strip())):
        word = folded(entry)
        is_han = any("\u4e00" <= letter <= "\u9fff" for letter in word)
        patterns.append(word if is_han else rf"\b{'[a-z]*' * ('*' in entry)}{word}\b")
    return re.compile("|".join(patterns))
