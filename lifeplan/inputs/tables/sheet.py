"""Open a table of data or cases: find its delimiter and its header."""

import re
from collections.abc import Callable, Collection
from itertools import chain, islice
from typing import NamedTuple

from lifeplan import limits
from lifeplan.errors import InputError, NoResultsError
from lifeplan.inputs import files
from lifeplan.inputs.headings import role_of, time_in_heading
from lifeplan.inputs.tables.aligned import aligned_headings, aligned_rows
from lifeplan.inputs.tables.csv_rows import NumberedRows, csv_rows
from lifeplan.inputs.tables.footers import is_a_label, without_footer
from lifeplan.inputs.tables.frames import Frame
from lifeplan.inputs.tables.notation import is_number
from lifeplan.inputs.tables.shape import body_of, filled, has_figure
from lifeplan.inputs.tables.table import Remark, Table, too_many_rows
from lifeplan.inputs.tables.worksheet_form import without_form
from lifeplan.inputs.units import unit_named
from lifeplan.inputs.words import is_status_word
from lifeplan.wording import quoted

Recogniser = Callable[[str], bool]
Top = list[tuple[int, list[str]]]

_DELIMITERS = ("\t", ";", ",", "|")
_PREVIEW = 200
_PUNCTUATED = re.compile(r"[;|]|,(?!\d)|(?<!\d),")
_NOT_A_ROW = re.compile(r"\n(?:#|[^\d\n]*$)", re.MULTILINE)


class TableSpec(NamedTuple):
    """What the caller looks for."""

    recognises: Recogniser
    header: str  # what a header should hold, for the message when there is none
    most_rows: int
    sheet: str | None = None
    encoding: str | None = None
    encoding_hint: str = ""
    takes_any_header: bool = False  # whether unknown headings, or none, will do
    may_have_footer: bool = False
    takes_everything: bool = False  # whether all that a workbook holds beside the table is read
    leg_sheets: tuple[str, ...] = ()  # that of this leg of a programme, and then the others'


class _Found(NamedTuple):
    table: Table
    rows: NumberedRows
    is_worksheet: bool = False  # that lifeplan made


def open_table(path: str, spec: TableSpec) -> Table:
    """Open a table, whose header is the line with the most headings that are recognised."""
    name, hint = files.name_of(path), ""
    if isinstance(path, Frame):
        found: _Found | None = _Found(Table(name, "", path.header, 1), path.rows())
    elif (content := files.read_bytes(path, limits.DATA_BYTES)).startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError(f"{name}: an old or encrypted workbook. Save it as .xlsx or CSV.")
    elif content.startswith(b"PK\x03\x04"):
        found = _in_workbook(content, name, spec)
    else:
        text, guessed = files.decode(content, name, spec.encoding, spec.encoding_hint)
        del content
        found = _in_text(text, name, spec)
        if found:
            found.table.guessed_encoding = guessed
            _count_rows(text, found.table, spec.most_rows)
        elif guessed:
            hint = "Its encoding cannot be told. Save it as UTF-8." + spec.encoding_hint
    if found is None:
        raise InputError(
            f"{name}: no header found. "
            + (hint or f"Start the table with a line that names {spec.header}.")
        )
    table = found.table

    _check_width(table.name, [(table.header_line, table.header)])
    if spec.may_have_footer:
        rows = without_footer(found.rows, table)
    else:
        rows = found.rows
    table.fill(rows, spec.most_rows)
    return table


def _count_rows(text: str, table: Table, most: int) -> None:
    """Refuse too many before reading them, where lines are rows. Otherwise the table counts."""
    surplus = text.count("\n") - table.header_line - most
    if (
        surplus > 0
        and '"' not in text
        and surplus > len(_NOT_A_ROW.findall(text)) - text.endswith("\n")
    ):
        raise too_many_rows(table.name, most)


def _check_width(name: str, top: Top) -> None:
    for line, row in top:
        if filled(row) > limits.DATA_COLUMNS:
            raise InputError(
                f"{name}: line {max(line, 1)}: more columns than the limit of "
                f"{limits.DATA_COLUMNS:,}. Put each item in a row of its own."
            )


def _in_workbook(content: bytes, name: str, spec: TableSpec) -> _Found | None:
    from lifeplan.inputs.tables.workbook import Workbook

    book = Workbook(content, name)
    sheets: dict[str, _Found] = {}
    own, *of_other_legs = [book.title_like(leg) for leg in spec.leg_sheets] or [None]
    if any(of_other_legs) and not (own or spec.sheet):
        raise NoResultsError(f"{name}: no sheet is named {quoted(spec.leg_sheets[0])}.")
    titles = book.titles(spec.sheet or own)
    # A sheet is taken for a table by its shape alone only if none has a heading that is known.
    for by_shape in (False, True)[: 1 + spec.takes_any_header]:
        for title in () if sheets else titles:
            merged: set[int] = set()
            rows, place = book.rows(title, merged), f"{name} [{title}]"
            record = book.record_of(title)
            if by_shape:
                found = _by_shape(place, "", rows, record.printed)
            else:
                found = _below_header(place, "", rows, spec.recognises, record.printed)
            if found:
                found.table.merged, found.table.made_for = merged, record.plan
                sheets[title] = found
    worksheets = [title for title, found in sheets.items() if found.is_worksheet]
    chosen = worksheets or list(sheets)
    if len(chosen) > 1:
        names = ", ".join(sheets[title].table.name for title in chosen)
        raise InputError(
            f"{name}: several sheets could be meant: {names}. Name one with --sheet, or save it "
            "as a file of its own."
        )
    if not chosen:
        return None
    found = sheets[chosen[0]]
    if spec.takes_everything:
        tableless = [title for title in titles if title not in sheets]
        book.add_the_rest(found.table, chosen[0], tableless, of_other_legs if own else ())
    return found


def _in_text(text: str, name: str, spec: TableSpec) -> _Found | None:
    lines = text[:1_000_000].split("\n", _PREVIEW)[:_PREVIEW]
    scores, top = {}, "\n".join(lines)
    # Marks that are not there all give one column, so one of them is enough.
    absent = [mark for mark in _DELIMITERS if mark not in top]
    for delimiter in (mark for mark in _DELIMITERS if mark not in absent[1:]):
        rows = list(csv_rows(top, name, delimiter, lenient=True))
        _check_width(name, rows[:1])
        if best := _best_header(rows, spec.recognises):
            scores[delimiter] = best[0]
    last = _last_figures(lines)
    splitting = [mark for mark in scores if scores[mark][1] > 1 and mark in last]
    delimiter = max(splitting or scores, key=lambda mark: scores[mark], default="")
    if not splitting and (line := _aligned_header(lines, spec)):
        return _below_header(name, " ", aligned_rows(text, line), spec.recognises, at=line)
    if not scores:
        if not spec.takes_any_header:
            return None
        return _unrecognised(text, lines, name)
    return _below_header(name, delimiter, csv_rows(text, name, delimiter), spec.recognises)


def _last_figures(lines: list[str]) -> str:
    """The last few lines that have a digit, which show how the rows are split."""
    return "\n".join([line for line in lines if re.search(r"\d", line)][-3:])


def _unrecognised(text: str, lines: list[str], name: str) -> _Found | None:
    """Split text in which no heading is known, at the mark that gives the longest table."""

    def rows_in(mark: str) -> int:
        top = list(csv_rows("\n".join(lines), name, mark, lenient=True))
        body = body_of(top)
        return body.rows if body and len(top[body.first][1]) > 1 else 0

    delimiter = max(_DELIMITERS, key=rows_in)
    if rows_in(delimiter) or not _is_split_by_spaces(lines):
        delimiter = delimiter if rows_in(delimiter) else ","
        return _by_shape(name, delimiter, csv_rows(text, name, delimiter))
    top = _by_spaces(lines)
    body = body_of(top)
    if body and body.header is not None and len(top[body.header][1]) == len(top[body.first][1]):
        return _by_shape(name, " ", aligned_rows(text, top[body.header][0]))
    return _by_shape(name, " ", enumerate(map(str.split, text.split("\n")), 1), has_header=False)


def _by_shape(
    name: str,
    delimiter: str,
    rows: NumberedRows,
    printed: Collection[str] = (),
    *,
    has_header: bool = True,
) -> _Found | None:
    """Find a table by its shape alone.

    The header is the line above the figures. With none, the columns are known by number.
    """
    preview = list(islice(rows, _PREVIEW))
    _check_width(name, preview)
    top, fields = without_form(preview, printed)
    if (body := body_of(top)) is None:
        return None
    if has_header and body.header is not None:
        line, header = top[body.header]
        header = header + [""] * (len(top[body.first][1]) - len(header))
    else:
        line, header = 0, [str(place + 1) for place in range(len(top[body.first][1]))]
    titles = [Remark.of(at, row) for at, row in top[: body.first] if at != line]
    table = Table(name, delimiter, [cell.strip() for cell in header], line, fields=fields)
    table.titles = [title for title in titles if title.text.strip("-=_+:|, ")]
    return _Found(table, chain(top[body.first :], rows), is_worksheet=len(top) < len(preview))


def _is_split_by_spaces(lines: list[str]) -> bool:
    """Whether most lines of figures are several cells, and not one such as 1 150 or 450 h."""
    figures = [line.strip() for line in lines if has_figure(line.split()[:2])]
    return 2 * len(_several_cells(figures)) > len(figures)


def _by_spaces(lines: list[str]) -> Top:
    """Split lines at their spaces. One that is prose, or has another delimiter, has no cells."""
    return [
        (at, [] if _PUNCTUATED.search(line) else [cell[0] for cell in aligned_headings(line)])
        for at, line in enumerate(lines, 1)
    ]


def _several_cells(lines: list[str]) -> list[str]:
    """The lines that are not one number, nor one with its unit. A capital S is a survivor's."""
    ends = {line: line.partition(" ")[2].strip() for line in lines if not is_number(line)}
    return [
        line for line in lines if (end := ends.get(line)) and (end == "S" or not unit_named(end))
    ]


def _aligned_header(lines: list[str], spec: TableSpec) -> int | None:
    """Its line, if the rows below are several cells and not one number such as 1 150 or 450 h."""
    best = _best_header(_by_spaces(lines), spec.recognises)
    if best is None or best[0][1] < 2:
        return None
    below = [line.strip() for line in lines[best[1] + 1 :] if re.search(r"\d", line)]
    split = _several_cells(below)
    is_split = 2 * len(split) > len(below) or (split and best[0][0] > 1)
    return best[1] + 1 if is_split else None


def _best_header(top: Top, recognises: Recogniser) -> tuple[tuple[int, int], int] | None:
    """The score and place of the likeliest header. A line with a figure in it is data."""
    scored: list[tuple[tuple[int, int], int]] = []
    for place, (_, row) in enumerate(top):
        below = top[place + 1][1] if place + 1 < len(top) else []
        readouts = _readouts_headed(row, below) or _periods_headed(row)
        is_a_sentence = len(row) == 1 and row[0][:1].isdecimal()
        if is_a_sentence or (has_figure(row) and not readouts):
            continue
        known = sum(recognises(cell.strip()) for cell in row[: limits.DATA_COLUMNS] if cell)
        if scored and _is_a_result(row, top[scored[0][1]][1], recognises):
            continue
        if known or readouts:
            scored.append(((max(known, readouts), len(row)), place))
    first_data = next((place for place, (_, row) in enumerate(top) if _all_numbers(row)), len(top))
    above_data = [entry for entry in scored if entry[1] < first_data] or scored
    # A title with commas in it is wider than the rows, and a header follows it.
    width = max((len(row) for _, row in top if has_figure(row)), default=0)
    fitting = [entry for entry in above_data if entry[0][1] == width]
    titles = [e for e in above_data if fitting and e[0][1] > width and e[1] < fitting[-1][1]]
    titles += [e for e in above_data[:-1] if re.match(r"# *\d|# \w+ \w+ ", top[e[1]][1][0])]
    best = max((e for e in above_data if e not in titles), key=lambda e: e[0], default=None)
    if best and (lower := _header_below(top, best[1])):
        return next(
            (entry for entry in scored if entry[1] == lower), ((0, len(top[lower][1])), lower)
        )
    return best


def _header_below(top: Top, place: int) -> int | None:
    """Find the header's place, if the line at this one is only a title with a known word in it."""
    body = body_of(top)
    if body is None or body.header is None or body.header <= place:
        return None
    title, header = top[place][1], top[body.header][1]
    is_narrower = filled(title) < filled(header) or title[0].rstrip().endswith(":")
    is_data = _with_units(title, header) or any(map(is_status_word, header))
    return body.header if is_narrower and not is_data else None


def _is_a_result(row: list[str], header: list[str], recognises: Recogniser) -> bool:
    """A word such as "pass" could head a column, but not when it stands under "Status"."""
    if len(row) != len(header) or not all(cell.strip() for cell in header):
        return False
    pairs = zip(row[: limits.DATA_COLUMNS], header, strict=False)
    return any(is_status_word(cell) and recognises(heading.strip()) for cell, heading in pairs)


def _readouts_headed(row: list[str], below: list[str]) -> int:
    """How many of its cells head readouts, as in Item, 168 h, 500 h. It is 0 for a row of data."""
    places = [place for place, cell in enumerate(row) if has_figure([cell])]
    times = [time_in_heading(row[place]) for place in places]
    if len(places) < 2 or places[0] == 0 or None in times:
        return 0
    has_units = all(time and time.unit for time in times)
    if has_units and places == list(range(len(row) - len(places), len(row))):
        return len(places)
    under = [below[place] for place in places if place < len(below)]
    if has_units and any(map(str.strip, under)) and not any(map(time_in_heading, under)):
        return len(places)
    has_results_below = any(map(is_status_word, under)) and not has_figure(under)
    if not has_results_below:
        return 0
    return len(places)


def _periods_headed(row: list[str]) -> int:
    """How many of its cells head a warranty table's periods, as in Shipped, Quantity, 2, 3, 4."""
    if len(row) < 4:
        return 0
    from lifeplan.inputs.tables.periods import periods_headed

    places = periods_headed(row[: limits.DATA_COLUMNS])
    others = [cell for place, cell in enumerate(row) if place not in places]
    if not places or len(others) < 2 or not others[1].strip():
        return 0
    if has_figure(others) or is_status_word(others[1]):
        return 0
    names_quantities = any(role_of(cell.strip()) in ("count", "tested") for cell in others)
    if len(places) < 3 and not names_quantities:  # as in a row of data: Pump, East, 1, 2
        return 0
    return len(places)


def _all_numbers(row: list[str]) -> bool:
    return bool(filled(row)) and all(is_number(cell) for cell in row if cell.strip())


def _below_header(
    name: str,
    delimiter: str,
    rows: NumberedRows,
    recognises: Recogniser,
    printed: Collection[str] = (),
    at: int | None = None,
) -> _Found | None:
    preview = list(islice(rows, _PREVIEW))
    _check_width(name, preview)
    top, fields = without_form(preview, printed)
    best = _best_header(top, recognises)
    if best is None:
        return None
    place = [line for line, _ in top].index(at) if at else best[1]
    line, header = top[place]
    table = Table(name, delimiter, [cell.strip() for cell in header], line, fields=fields)
    table.titles = [Remark.of(at, row) for at, row in top[:place] if "".join(row).strip()]
    below = [(number, row) for number, row in top[place + 1 :] if "".join(row).strip()]
    if below and (with_units := _with_units(table.header, below[0][1])):
        table.header, below = with_units, below[1:]
    for above, row in top[:place]:
        if below and _pattern(row) == _pattern(below[0][1]) and any(map(is_number, row)):
            raise table.fault(
                above,
                f"this looks like data, but the header is on line {line}. Move it below the "
                "header, or start it with # if it is a title.",
            )
    return _Found(table, chain(below, rows), is_worksheet=len(top) < len(preview))


def _with_units(header: list[str], row: list[str]) -> list[str] | None:
    """The headings with their units, if `row` is a row of units."""
    units = [cell.strip(" ()[]") for cell in row] + [""] * len(header)
    named = [unit for unit in units if unit_named(unit) or unit == "hh:mm"]
    if not named or any(map(str.isdecimal, "".join(units))) or any(units[len(header) :]):
        return None
    return [
        f"{head} ({unit})" if unit.strip("-") and unit != head else head
        for head, unit in zip(header, units, strict=False)
    ]


def _pattern(row: list[str]) -> list[bool]:
    cells = [cell for cell in row if cell.strip()]
    if cells and (cells[0].startswith("#") or is_a_label(cells[0])):
        return []
    return [is_number(cell) for cell in cells]
