"""Users' text stays text, wherever it is written."""

import re

# Control codes, lone surrogates, and the marks that reverse the direction of what follows.
_UNSAFE = re.compile("[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")
_MARKDOWN = re.compile(r"([\\`*\[\]<>|&~$#]|(?<![^\W_])_|_(?![^\W_]))")
_PLAIN_NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?", re.ASCII)


def printable(text: str) -> str:
    """Put text on one line, and spell out anything that a terminal or XML would act on."""
    return _UNSAFE.sub(_spelt_out, text)


def for_markdown(text: str) -> str:
    """Escape text, so that Markdown shows it as it is."""
    return _MARKDOWN.sub(r"\\\1", printable(text))


def for_spreadsheet(text: str) -> str:
    """A leading apostrophe stops a spreadsheet from running the cell as a formula."""
    text = printable(text)
    is_formula = text.lstrip().startswith(("=", "+", "-", "@"))
    if is_formula and not _PLAIN_NUMBER.fullmatch(text):
        return "'" + text
    return text


def _spelt_out(match: re.Match[str]) -> str:
    if match[0] in "\n\r\t":
        return " "
    return match[0].encode("unicode_escape").decode()
