"""Where results go: standard output, or a file that is replaced whole or not at all."""

import contextlib
import errno
import os
import re
import stat
import sys
from collections.abc import Collection, Iterable, Iterator
from typing import IO

from lifeplan.errors import InputError, NoResultsError
from lifeplan.output.printable import printable

_NOT_PLAIN_TEXT = (
    *(".xlsx", ".xlsm", ".xls", ".ods", ".numbers", ".parquet"),
    *(".pdf", ".html", ".htm", ".docx", ".doc", ".odt", ".rtf", ".pptx"),
    *(".png", ".svg", ".jpg", ".jpeg", ".gif", ".zip"),
)


def warn(message: str) -> None:
    """A line, or several, on standard error."""
    with contextlib.suppress(OSError):
        lines = "".join(printable(line) + "\n" for line in message.split("\n"))
        sys.stderr.write(lines)
        sys.stderr.flush()


def say(*lines: str) -> None:
    """Plain lines on standard output."""
    text = "".join(printable(line) + "\n" for line in lines)
    send(None, [text.encode(sys.stdout.encoding or "utf-8", "backslashreplace")])


def refuse_overwrite(outputs: Iterable[str | None], inputs: Iterable[str]) -> None:
    """Refuse an output that would replace an input, before any work is done."""
    targets = [path for path in outputs if path and path != "-"]
    if len({os.path.realpath(path) for path in targets}) < len(targets):
        raise InputError(f"{targets[0]}: two outputs would go to this file. Give each its own.")
    sources = set(inputs) if targets else set()
    for target in targets:
        if os.path.isdir(target):
            raise InputError(f"{target}: this is a folder. Name a file in it.")
        if not os.path.isdir(os.path.dirname(target) or "."):
            raise InputError(f"{target}: cannot be written: its folder does not exist.")
        if os.path.isfile(target) and any(_is_same(target, source) for source in sources):
            raise InputError(
                f"{target}: this is an input, so it is not overwritten. Name another file."
            )
        if os.path.isfile(target) and _is_a_filled_worksheet(target):
            raise InputError(
                f"{target}: this is a worksheet with results in it, so it is not overwritten. Name "
                "another file."
            )


def _is_a_filled_worksheet(path: str) -> bool:
    """Tell whether this is a sheet that lifeplan printed, unless it is surely still blank."""
    if suffix_of(path) not in (".xlsx", ".csv") or not _is_a_worksheet(path):
        return False
    from lifeplan.inputs.data.opening import open_data
    from lifeplan.inputs.data.options import Options

    try:
        open_data(path, Options(), {})
    except InputError as error:
        return not isinstance(error, NoResultsError)
    return True


def _is_a_worksheet(path: str) -> bool:
    import zipfile

    with contextlib.suppress(OSError, KeyError, zipfile.BadZipFile):
        if zipfile.is_zipfile(path):
            with zipfile.ZipFile(path) as book:
                return b'name="lifeplan"' in book.read("xl/workbook.xml")
        with open(path, "rb") as file:
            top = file.read(10_000)
        return re.search(rb"(?:Serial number|New failures)[^\n]*Remarks", top) is not None
    return False


def refuse_suffix(path: str | None, *, writes: Collection[str], hint: str) -> None:
    """Refuse a name that promises another kind of file than those that the command `writes`."""
    suffix = suffix_of(path)
    if suffix in _NOT_PLAIN_TEXT and suffix not in writes:
        raise InputError(f"{path}: this cannot be written as a {suffix} file. {hint}")


def suffix_of(path: str | None) -> str:
    """Return the end of a file's name, such as .csv, in lower case."""
    return os.path.splitext(path or "")[1].lower()


def shares_a_screen() -> bool:
    """Tell whether standard output and standard error are read together."""
    try:
        return os.path.sameopenfile(sys.stdout.fileno(), sys.stderr.fileno())
    except (OSError, ValueError, AttributeError):
        return False


def _is_same(target: str, source: str) -> bool:
    try:
        if source == "-":
            found = os.fstat(sys.stdin.fileno())
        else:
            found = os.stat(source)
    except (OSError, ValueError, AttributeError):
        return False
    return os.path.samestat(os.stat(target), found)


def send(path: str | None, chunks: Iterable[bytes]) -> None:
    """Write to a file, or with no path to standard output."""
    try:
        with _opened(path) as file:
            for chunk in chunks:
                view = memoryview(chunk)
                while view:  # unbuffered standard output may take only part
                    view = view[file.write(view) :]
            file.flush()
    except OSError as error:
        is_closed = isinstance(error, BrokenPipeError)
        if not path or path == "-":
            _silence_stdout()
            is_closed |= sys.platform == "win32" and error.errno == errno.EINVAL
        if not is_closed:
            raise InputError(
                f"{path or 'standard output'}: cannot be written: {error.strerror}."
            ) from None


@contextlib.contextmanager
def _opened(path: str | None) -> Iterator[IO[bytes]]:
    if not path or path == "-":
        yield sys.stdout.buffer
        return
    if os.path.exists(path) and not os.path.isfile(path):
        with open(path, "wb") as device:
            yield device
        return
    target = os.path.realpath(path)
    if os.path.exists(target):
        os.close(os.open(target, os.O_WRONLY))  # a read-only file is not to be replaced
    draft = os.path.join(os.path.dirname(target), f".lifeplan-{os.urandom(6).hex()}.tmp")
    try:
        with open(draft, "xb") as file:
            yield file
            os.fsync(file.fileno())
        if os.path.exists(target):
            os.chmod(draft, stat.S_IMODE(os.stat(target).st_mode))
        os.replace(draft, target)
    finally:
        with contextlib.suppress(OSError):
            os.remove(draft)


def _silence_stdout() -> None:
    """Python flushes standard output at exit, which would fail aloud a second time."""
    with contextlib.suppress(OSError, ValueError):
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
