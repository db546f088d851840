"""The result classes: frozen dataclasses, with a field for each column."""

import contextlib
import math
from abc import ABC
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, fields, make_dataclass
from functools import cache
from typing import Any, ClassVar, NamedTuple, get_type_hints

import numpy as np

from lifeplan.commands import load
from lifeplan.common.command import declared_for
from lifeplan.errors import InputError
from lifeplan.inputs.kinds import TIME_OR_ZERO, is_list
from lifeplan.output.blocks import Block, Card, with_title
from lifeplan.study.answers import rows_for
from lifeplan.study.numbers import Shown
from lifeplan.study.row import Row, known
from lifeplan.study.scenarios import Study
from lifeplan.study.times import converted

_MOST_FOUND = 6  # of the results in a repr
_LONGEST_VALUE = 40


class _Source(NamedTuple):
    """What a result was made from. It is not pickled, so that no pickle names an inner class."""

    study: Study
    row: Row
    siblings: Sequence[Row]  # all the rows of its scenario


class ReviewEntry(NamedTuple):
    """One thing that an accept did not understand."""

    place: str
    text: str


@dataclass
class _Origin:
    reading: str | None = None
    given: dict[str, Any] | None = None  # the keys, unless the result was made by hand
    review: Sequence[tuple[str, str]] = ()
    source: _Source | None = None


class Result:
    """What every result can do, besides holding its columns."""

    __slots__ = ("_known_origin",)  # so that vars() of a result has its columns alone
    _row_type: ClassVar[type[Row]]
    _unsolved: ClassVar[dict[str, Any]]  # each column's value before a row is solved

    @property
    def _origin(self) -> _Origin:
        return getattr(self, "_known_origin", None) or _Origin()

    @property
    def reading(self) -> str | None:
        """Say how any data were read."""
        return self._origin.reading

    @property
    def review(self) -> list[ReviewEntry]:
        """List what an accept did not understand, whether or not that has been signed off."""
        return [ReviewEntry(*entry) for entry in self._origin.review]

    @classmethod
    def of(cls, study: Study, row: Row, siblings: Sequence[Row]) -> Any:
        """Make the result of a solved row."""
        result = object.__new__(cls)
        values = vars(result)
        values.update(cls._unsolved)
        solved = vars(row)
        for name in solved.keys() & values.keys():
            value = solved[name]
            values[name] = float(value) if type(value) is Shown else value
        reading = " ".join((*study.remarks, *row.remarks)) or None
        review = [(entry.place, entry.text) for entry in row.review.entries] if row.review else []
        origin = _Origin(reading, row.stated, review, _Source(study, row, siblings))
        object.__setattr__(result, "_known_origin", origin)
        return result

    def __getstate__(self) -> dict[str, Any]:
        given = self._origin.given and {name: _plain(v) for name, v in self._origin.given.items()}
        return vars(self) | {"_origin": (self.reading, given, self._origin.review)}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state)
        object.__setattr__(self, "_known_origin", _Origin(*vars(self).pop("_origin", ())))

    def __repr__(self) -> str:
        command, values = declared_for(self._row_type), _columns(self)
        given = [name for name in self._origin.given or () if values.get(name) is not None]
        if values["status"] != "ok":
            found = ["status"]
        else:
            chief = [name for name in command.chief_columns.split() if name not in given]
            found = [name for name in chief if values.get(name) is not None][:_MOST_FOUND]
            found += ["to_review"] if values.get("to_review") else []
        names = [*command.row_names, *given, *found, "unit"]
        parts = [
            f"{name}={_brief(values[name])}"
            for name in dict.fromkeys(names)
            if values[name] not in (None, "all")
        ]
        return f"{type(self).__name__}({', '.join(parts)})"

    def __str__(self) -> str:
        from lifeplan.output.text.terminal import Screen, render

        return render(self._blocks(), Screen()).rstrip("\n")

    def _repr_html_(self) -> str:
        from lifeplan.output.pages.notebook import html_of

        return html_of(self._blocks())

    def plot(self, ax: Any = None) -> Any:
        """Draw the chart of --plot on these Matplotlib axes, or on new ones, and return them."""
        from lifeplan.output.plots import images

        source = self._solved()
        if source is None:
            raise InputError("This result has lost the data that it came from. Solve it again.")
        command = declared_for(self._row_type)
        is_one_of_many = (
            command is load(command.name) and getattr(source.row, "mode", "all") == "all"
        )
        rows = source.siblings if is_one_of_many else [source.row]
        chart = command.picture(source.study, rows)
        if chart is None:
            raise InputError("The plan is infeasible, so there is nothing to draw.")
        return images.on_axes(chart, source.study.title, ax)

    def reliability_at(self, time: Any) -> Any:
        """Return a fit's reliability at a time, or an array of those for a list of times.

        In the row for all failures it is the product's own, from its modes together.
        """
        fit = fit_behind(self, needs_data=False)
        try:
            times = [TIME_OR_ZERO.read(one) for one in (time if is_list(time) else [time])]
        except InputError as error:
            raise InputError(f"time {error}") from None
        if not fit.unit and any(type(one) is not float for one in times):
            raise InputError("time has a unit, but the fit has none. Give a bare number.")
        ages = np.array([converted("time", one, fit.unit) for one in times]) - fit.failure_free_time
        life = fit.fitted_life()
        hazards = life.hazards(life.best, np.log(np.where(ages > 0, ages, 1.0)))[0] * (ages > 0)
        return np.exp(-hazards) if is_list(time) else math.exp(-hazards[0])

    def _solved(self) -> _Source | None:
        """One that was pickled is solved again, and that counts only if it comes out the same."""
        origin = self._origin
        if origin.source is None and origin.given is not None:
            command, values = declared_for(self._row_type), _columns(self)
            with contextlib.suppress(InputError):
                study = Study(command, unit=values["unit"], fixed=dict(origin.given))
                rows = rows_for(command, next(study.scenarios())[0])
                for row in rows:
                    if _columns(self.of(study, row, rows)) == values:
                        origin.source = _Source(study, row, rows)
        return origin.source

    def _blocks(self) -> list[Block]:
        command = declared_for(self._row_type)
        if source := self._solved():
            blocks = command.view(command.report(source.study, [source.row]))
            return with_title(source.study.title, blocks)
        entries = command.columns
        lines = [
            (name, _brief(value).strip("'"), entries[name].label if name in entries else "")
            for name, value in _columns(self).items()
            if value is not None
        ]
        return [Card(lines)]


def _columns(result: Any) -> dict[str, Any]:
    return {column.name: getattr(result, column.name) for column in fields(result)}


def fit_behind(result: object, *, needs_data: bool = True) -> Any:
    """Return the solved row of an estimate. One life's parameters are also in its columns."""
    if not (isinstance(result, Result) and hasattr(result._row_type, "fitted_life")):
        raise InputError("That needs one result of estimate, which is a fit.")
    if source := result._solved():
        return source.row
    if needs_data or vars(result).get("combined_life"):
        raise InputError("This result has lost the data that it came from. Solve it again.")
    return result._row_type({}, vars(result))


def _plain(value: object) -> object:
    """A key's value as a built-in type."""
    if isinstance(value, tuple):
        return tuple(map(_plain, value))
    if isinstance(value, str):
        return "".join(value)
    return float(value) if isinstance(value, float) else value


def _brief(value: object) -> str:
    if isinstance(value, float):
        return f"{value:.6g}"
    text = repr(value)
    if len(text) > _LONGEST_VALUE:
        return f"{text[:10]}...{text[13 - _LONGEST_VALUE :]}"
    return text


def result_name(row: type[Row]) -> str:
    """Return the name of the public result class for this kind of row."""
    return row.__name__.replace("Row", "Result")


def rebuilt_result(owner: type, values: dict[str, Any]) -> Any:
    """Rebuild a pickled result that has further columns. `owner` is its class, or its row's."""
    command = load(owner.__name__.removesuffix("Row").removesuffix("Result").lower())
    further, _ = known(command.more_columns)
    columns = command.columns_with(lambda _name: [values[further]])
    result = object.__new__(class_for(command.row, columns))
    result.__setstate__(values)
    return result


def class_for(row: Any, columns: Iterable[str]) -> Any:
    """Return the dataclass with a field for each of these columns, in their order."""
    return _made_class(row, tuple(columns))


@cache
def _made_class(row: type[Row], columns: tuple[str, ...]) -> Any:
    types, positional = get_type_hints(row), {"status", "note"}
    if row.POSITIONAL:
        first, last = map(columns.index, row.POSITIONAL)
        positional.update(columns[first : last + 1])
    defaults = {name: getattr(row, name, None) for name in columns}
    declared = [
        (n, types.get(n, float), field(default=defaults.get(n), kw_only=n not in positional))
        for n in columns
    ]
    result: Any = make_dataclass(
        result_name(row), declared, bases=(Result, ABC), frozen=True, repr=False
    )
    result.__module__, result.__doc__, result._row_type = "lifeplan", row.__doc__, row
    result._unsolved = defaults
    if (usual := tuple(name for name in columns if name in row.entries)) != columns:
        # This one has further columns, so pickle cannot find it by its name.
        usual_class = class_for(row, usual)
        result.__reduce__ = lambda self: (rebuilt_result, (usual_class, self.__getstate__()))
        usual_class.register(result)
    return result


rebuilt_result.__module__, rebuilt_result.__qualname__ = "lifeplan.api", "_result"
