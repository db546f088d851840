"""The code by which a worksheet's own words on failures are known, even once it is saved as CSV.

It is a checksum, so anything that the crew adds to those lines makes them remarks again.
"""

import re
import zlib

from lifeplan.inputs.tables.table import Remark

_CODED = re.compile(r"(.*) \(Form ([0-9a-f]{8})\)")


def with_form_code(test: str, instructions: str) -> list[str]:
    """Return the two lines as they are printed, one above the other."""
    return [test, f"{instructions} (Form {_code(test, instructions)})"]


def without_form(titles: list[Remark]) -> list[Remark]:
    """Leave out those two lines, if they are as they were printed."""
    for place, title in enumerate(titles[1:], 1):
        coded = _CODED.fullmatch(title.text)
        if coded and coded[2] == _code(titles[place - 1].text, coded[1]):
            return titles[: place - 1] + titles[place + 1 :]
    return titles


def _code(*lines: str) -> str:
    words = " ".join(lines).split()
    return f"{zlib.crc32(' '.join(words).encode(errors='replace')):08x}"
