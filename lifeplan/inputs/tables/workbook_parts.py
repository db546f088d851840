"""What a workbook holds besides its cells' values: comments, drawings, and how its rows look.

openpyxl's streaming reader shows none of this, so it is read from the workbook's XML.
"""

import hashlib
import posixpath
import zipfile
from collections.abc import Iterator
from functools import cached_property
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from lifeplan.inputs.tables.table import Look, Remark

WHOLE_ROW = -1
PAGE_FOOTER = "Page &P of &N"  # a worksheet's own

# Excel keeps a copy of each threaded comment as a note, behind a preamble that ends in this link.
_END_OF_PREAMBLE = "linkid=870924"
_DRAWN = {
    "pic": "a picture",
    "graphicFrame": "a chart or diagram",
    "sp": "a shape",
    "cxnSp": "a line",
}
_ATTACHED = ("oleObject", "package", "image")
_BLACK = ({"theme": "1"}, {"rgb": "FF000000"}, {"rgb": "00000000"}, {"indexed": "8"}, {"auto": "1"})


class WorkbookParts:
    """The XML parts of one workbook. A sheet is named by the path of its own part."""

    def __init__(self, archive: zipfile.ZipFile) -> None:
        self.archive = archive

    def comments(self, sheet: str, of_sheet: str) -> list[Remark]:
        """List the sheet's notes and threaded comments. `of_sheet` ends the name of each place."""
        threads: dict[str | None, list[str]] = {}
        for part in self._related(sheet, "threadedComment"):
            for comment in self._root(part).iterfind(".//{*}threadedComment"):
                threads.setdefault(comment.get("ref"), []).append(_words(comment, "text"))
        texts = {cell: " / ".join(replies) for cell, replies in threads.items()}
        for part in self._related(sheet, "comments"):
            for note in self._root(part).iterfind(".//{*}comment"):
                texts.setdefault(note.get("ref"), _without_preamble(_words(note, "t")))
        return [Remark(f"the comment on cell {cell}{of_sheet}", texts[cell]) for cell in texts]

    def drawings(self, sheet: str, of_sheet: str) -> Iterator[Remark]:
        """List the text boxes, pictures, charts, controls and attached files of a sheet."""
        for part in self._related(sheet, "drawing"):
            linked = self._checksum(*self._related(part))
            for anchor in self._root(part):
                yield from _drawn(anchor, of_sheet, linked)
        for part in self._related(sheet, "vmlDrawing"):
            content = self.archive.read(part)  # which is often not well-formed XML
            if content.count(b":shape ") > content.count(b'ObjectType="Note"'):
                what = "a control, such as a check box, or an old kind of drawing"
                yield Remark.describing(f"the drawings{of_sheet}", what, self._checksum(part))
        for part in self._related(sheet, *_ATTACHED):
            what = "an attached file or a background picture"
            yield Remark.describing(f"an object{of_sheet}", what, self._checksum(part))

    def page_margins(self, sheet: str, of_sheet: str) -> Iterator[Remark]:
        """List the headers and footers that are printed on each of a sheet's pages."""
        for margin in self._root(sheet).iterfind("{*}headerFooter/*"):
            text = (margin.text or "").removeprefix("&C").strip()
            if text and text != PAGE_FOOTER:
                side = "header" if "Header" in margin.tag else "footer"
                yield Remark(f"the page {side}{of_sheet}", text)

    def looks(self, sheet: str) -> dict[int, dict[int, Look]]:
        """Return how the sheet's rows and cells look, by line and column, where it is not plain."""
        from openpyxl.utils.cell import coordinate_to_tuple

        root, found, line = self._root(sheet), {}, 0
        for row in root.iterfind("{*}sheetData/{*}row"):
            line, place = int(row.get("r", line + 1)), -1
            is_hidden = _is_set(row.get("hidden")) or float(row.get("ht", 1)) == 0
            looks = {WHOLE_ROW: self._look_of(row)._replace(is_hidden=is_hidden)}
            for cell in row.iterfind("{*}c"):
                address = cell.get("r")
                place = coordinate_to_tuple(address)[1] - 1 if address else place + 1
                looks[place] = self._look_of(cell)
            found[line] = {place: look for place, look in looks.items() if look != Look()}
        return found

    def hidden_columns(self, sheet: str) -> Iterator[range]:
        """List the places of the sheet's hidden columns."""
        for columns in self._root(sheet).iterfind("{*}cols/{*}col"):
            if _is_set(columns.get("hidden")):
                yield range(int(columns.get("min", 1)) - 1, int(columns.get("max", 1)))

    def _look_of(self, element: Element) -> Look:
        """The look of a row or a cell. Part of a cell's text may have a font of its own."""
        number = int(element.get("s", 0))
        look = self._styles[number] if number < len(self._styles) else Look()
        if element.get("t") == "s":
            text: Element | None = self._shared_texts[int(element.findtext("{*}v") or 0)]
        else:
            text = element.find("{*}is")
        for font in () if text is None else text.iterfind("{*}r/{*}rPr"):
            look = _with_font(look, font)
        return look

    @cached_property
    def _styles(self) -> list[Look]:
        root = self._named("styles.xml")
        fonts, fills = root.findall("{*}fonts/*"), root.findall("{*}fills/*")
        looks = []
        for style in root.iterfind("{*}cellXfs/*"):
            fill, font = int(style.get("fillId", 0)), int(style.get("fontId", 0))
            # The first fill is always the empty one, and the first font the default.
            look = Look(colours=ElementTree.tostring(fills[fill], "unicode") if fill else "")
            looks.append(_with_font(look, fonts[font]) if font else look)
        return looks

    @cached_property
    def _shared_texts(self) -> list[Element]:
        return list(self._named("sharedStrings.xml"))

    def _named(self, name: str) -> Element:
        paths = [path for path in self.archive.namelist() if posixpath.basename(path) == name]
        return self._root(paths[0]) if paths else Element("none")

    @cached_property
    def _parsed(self) -> dict[str, Element]:
        return {}

    def _root(self, part: str) -> Element:
        if part not in self._parsed:
            self._parsed[part] = ElementTree.fromstring(self.archive.read(part))
        return self._parsed[part]

    def _related(self, part: str, *kinds: str) -> list[str]:
        """The paths of the parts that this one refers to: of these kinds, or else of all."""
        folder, name = posixpath.split(part)
        listing, paths = f"{folder}/_rels/{name}.rels", self.archive.namelist()
        if listing not in paths:
            return []
        targets = [
            posixpath.normpath(posixpath.join("/", folder, link.get("Target", ""))).lstrip("/")
            for link in self._root(listing)
            if not kinds or posixpath.basename(link.get("Type", "")) in kinds
        ]
        return [target for target in targets if target in paths]

    def _checksum(self, *parts: str) -> str:
        return hashlib.sha256(b"".join(map(self.archive.read, parts))).hexdigest()


def _drawn(anchor: Element, of_sheet: str, linked: str) -> Iterator[Remark]:
    """Each thing that is drawn at one anchor. `linked` is the checksum of its images and charts."""
    row = anchor.findtext(".//{*}from/{*}row")
    place = (f" at line {int(row) + 1}" if row else "") + of_sheet
    for element in anchor.iter():
        kind = element.tag.rpartition("}")[2]
        if kind not in _DRAWN:
            continue
        paragraphs = [_words(paragraph, "t") for paragraph in element.iterfind(".//{*}p")]
        if text := " ".join(filter(None, paragraphs)):
            yield Remark(f"the text box{place}", text)
        else:
            yield Remark.describing(f"the drawing{place}", _DRAWN[kind], linked)


def _words(element: Element, tag: str) -> str:
    """The text of all the pieces with this tag, on one line."""
    pieces = [piece.text or "" for piece in element.iterfind(f".//{{*}}{tag}")]
    return " ".join("".join(pieces).split())


def _without_preamble(note: str) -> str:
    if not note.startswith("[") or _END_OF_PREAMBLE not in note:
        return note
    return note.partition(_END_OF_PREAMBLE)[2].strip().removeprefix("Comment:").strip()


def _with_font(look: Look, font: Element) -> Look:
    strike, colour = font.find("{*}strike"), font.find("{*}color")
    if strike is not None and _is_set(strike.get("val", "1")):
        look = look._replace(is_struck=True)
    if colour is not None and colour.attrib not in _BLACK:
        look = look._replace(colours=f"{look.colours} {colour.attrib}")
    return look


def _is_set(value: str | None) -> bool:
    return value in ("1", "true")
