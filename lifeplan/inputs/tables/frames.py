"""Data in memory: a mapping of columns, a data frame of any make, or a list of lives."""

import datetime
from collections.abc import Collection, Mapping
from typing import Any

from lifeplan.errors import InputError
from lifeplan.inputs.headings import unit_of
from lifeplan.inputs.tables.csv_rows import NumberedRows
from lifeplan.inputs.units import as_built_in

_MISSING = ("nan", "NaT", "<NA>", "None")


class Frame(str):
    """Stands where a path would. Its text is what messages and the `data` column call it."""

    header: list[str]
    columns: list[list[Any]]

    @classmethod
    def of(cls, source: Any) -> "Frame | None":
        """Take a mapping, a data frame or a list of lives. Anything else gives None."""
        if hasattr(source, "to_pydict"):
            source = source.to_pydict()
        if any(getattr(getattr(source, "index", None), "names", ())):
            source = _with_index(source)
        if isinstance(source, Mapping) and any(isinstance(v, Mapping) for v in source.values()):
            source = _from_nested(source)
        if isinstance(source, Mapping):
            names: Any = source
        else:
            names = getattr(source, "columns", None)
        if names is None and (names := getattr(getattr(source, "dtype", 0), "names", None)) is None:
            return cls.of({_heading_for(source): source}) if _is_one_column(source) else None
        frame = cls("the data")
        frame.header = [str(name).strip() for name in names]
        if len(set(frame.header)) < len(frame.header) or not any(frame.header):
            raise InputError("must have columns, each with a name of its own.")
        try:
            frame.columns = [list(source[name]) for name in names]
        except TypeError:
            raise InputError("must have a list of values for each column.") from None
        texts = any(isinstance(source[name], str) for name in names)
        if texts or len(set(map(len, frame.columns))) > 1:
            raise InputError("must have a list of values for each column, all of one length.")
        return frame

    def rows(self) -> NumberedRows:
        """Give the rows as text, numbered as they would be in a file with a header."""
        texts = (map(cell_text, column) for column in self.columns)
        return enumerate(map(list, zip(*texts, strict=True)), 2)


def _with_index(source: Any) -> Any:
    """A pandas frame or Series, with each named level of its index as a column."""
    if source.ndim == 1:
        source = source.to_frame(_heading_for(source))
    names = [name for name in source.index.names if name and name not in source.columns]
    return source.reset_index(names) if names else source


def _from_nested(source: Mapping[Any, Any]) -> dict[Any, list[Any]]:
    """Columns from a dict of dicts, as pandas' `to_dict` gives by column or by index."""
    if not all(isinstance(values, Mapping) for values in source.values()):
        raise InputError("must have a dict for every column, or a list for every one.")
    inner = list(dict.fromkeys(key for values in source.values() for key in values))
    is_by_row = not any(isinstance(key, str) for key in source) and all(
        isinstance(key, str) for key in inner
    )
    if is_by_row:
        return {name: [row.get(name) for row in source.values()] for name in inner}
    return {name: [values.get(key) for key in inner] for name, values in source.items()}


def _is_one_column(source: Any) -> bool:
    if isinstance(source, bytes) or getattr(source, "ndim", 1) != 1:
        return False
    is_filled = isinstance(source, Collection) and len(source) > 0
    return is_filled and not isinstance(next(iter(source)), list | tuple)


def _heading_for(lives: Any) -> str:
    """Choose a heading for bare lives. A Series may have its unit in its name."""
    unit = unit_of(str(getattr(lives, "name", "")))
    return f"time ({unit})" if unit else "time"


def cell_text(value: Any) -> str:
    """A value of a frame or a workbook, as it would be typed."""
    if isinstance(value, str):
        return value.replace("\0", "")
    if (text := str(value)) in _MISSING:
        return ""
    value = as_built_in(value)
    if isinstance(value, datetime.timedelta):
        minutes, seconds = divmod(abs(value.total_seconds()), 60)
        sign = "-" if value.total_seconds() < 0 else ""
        return f"{sign}{minutes // 60:.0f}:{minutes % 60:02.0f}:{seconds:09.6f}"
    return text.removesuffix(".0")
