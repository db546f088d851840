"""The one place where input files, or standard input, become text."""

import codecs
import os
import re
import sys
from typing import NamedTuple

from lifeplan import limits
from lifeplan.errors import InputError
from lifeplan.wording import quoted

STDIN = "-"
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# Any bytes pass for Windows-1252. A long run of high ones is another alphabet, unless it is a line
# of dashes or dots; and these pairs are UTF-8's accented letters in a damaged file.
_NOT_WESTERN = re.compile(
    rb"([\x80-\x9f\xa1-\xff])(?!\1)[\x80-\x9f\xa1-\xff]{4}|\xc3[\x80-\x90\x9f\xa1-\xbc]"
)
_peeked: dict[str, bytes] = {}


def name_of(path: str) -> str:
    """Name a file, or standard input, for a message."""
    if path == STDIN:
        return "standard input"
    return path


def peek(path: str, limit: int) -> bytes:
    """Read a file and keep it for the next `read_bytes`, since a pipe can be read only once."""
    _peeked[path] = read_bytes(path, limit)
    return _peeked[path]


def forget(path: str) -> None:
    """Drop what `peek` kept, if the file is not going to be read again."""
    _peeked.pop(path, None)


def read_bytes(path: str, limit: int) -> bytes:
    """Read a whole file, and refuse one that is larger than the limit."""
    too_large = InputError(
        f"{name_of(path)}: larger than the limit of {limit // 10**6} MB. Split it."
    )
    try:
        if path in _peeked:
            content = _peeked.pop(path)
        elif path != STDIN:
            if os.path.getsize(path) > limit:
                raise too_large
            with open(path, "rb") as file:
                content = file.read(limit + 1)
        else:
            content = sys.stdin.buffer.read(limit + 1) if sys.stdin else b""
    except FileNotFoundError:
        raise InputError(f"{path}: no such file. Check the path and the current folder.") from None
    except IsADirectoryError:
        raise InputError(f"{path}: this is a folder. Name a file in it.") from None
    except OSError as error:
        raise InputError(f"{name_of(path)}: cannot be read: {error.strerror}.") from None
    except InputError:
        raise
    except ValueError:
        raise InputError(f"{path!r} is not a valid path.") from None
    if len(content) > limit:
        raise too_large
    return content


class Decoded(NamedTuple):
    """A file's text, and whether its encoding was only guessed."""

    text: str  # with every line ending made a newline
    guessed: bool = False  # whether it is taken for Windows-1252 only because it is not UTF-8


def decode(content: bytes, name: str, stated: str | None = None, hint: str = "") -> Decoded:
    """UTF-8, UTF-16, UTF-32 or Windows-1252, unless another is `stated`."""
    encoding = next((codec for mark, codec in _MARKS if content.startswith(mark)), stated)
    if encoding is None and content[:2000].count(0) > len(content[:2000]) // 4:
        even, odd = content[0:2000:2].count(0), content[1:2000:2].count(0)
        encoding = "utf-16-be" if even > odd else "utf-16-le"
    if content.startswith(codecs.BOM_UTF8):
        content, encoding = content[len(codecs.BOM_UTF8) :], None
    line = 0
    for attempt in (encoding,) if encoding else ("utf-8", "cp1252"):
        guessed = attempt == "cp1252" and not encoding
        if guessed and _NOT_WESTERN.search(content):
            break
        try:
            text = content.decode(attempt)
        except UnicodeError as error:
            line = line or content.count(b"\n", 0, getattr(error, "start", 0)) + 1
            continue
        except (LookupError, ValueError):
            raise InputError(f"{name}: no encoding is called {quoted(stated)}.{hint}") from None
        if "\0" not in text:
            text = text.lstrip("\ufeff").rstrip("\x1a").replace("\r\n", "\n").replace("\r", "\n")
            return Decoded(text, guessed)
        line = text.count("\n", 0, text.index("\0")) + 1
    tried = stated or "UTF-8, UTF-16 or Windows-1252, so its encoding cannot be told"
    raise InputError(f"{name}: line {line}: this is not text in {tried}. Save it as UTF-8.{hint}")


def is_workbook(path: str) -> bool:
    """Tell whether a file starts as an .xlsx workbook does."""
    return peek(path, limits.DATA_BYTES).startswith(b"PK\x03\x04")
