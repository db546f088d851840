"""What `--plot` draws, not how."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any, Literal, NamedTuple

from lifeplan import limits
from lifeplan.errors import InputError
from lifeplan.output.report import Report
from lifeplan.study.row import Name, R, Row

_MOST_TEXTS = 12


class Curve(NamedTuple):
    """One line, or one set of points."""

    label: str
    x: Any
    y: Any
    colour: int = 0
    style: Literal[
        "line", "dashed", "steps", "dashed steps", "dotted line", "points", "squares"
    ] = "line"
    floor: Any = 0  # of a band


class Mark(NamedTuple):
    """One point, with a text beside it."""

    x: float
    y: float
    text: str
    colour: int = 0
    left: bool = False  # where the text goes, unless it would cross a curve there
    above: bool = False


class Chart(NamedTuple):
    """Everything that one plot shows."""

    title: str
    x_label: str
    y_label: str
    curves: Sequence[Curve]
    marks: Sequence[Mark] = ()
    bands: Sequence[Curve] = ()  # shaded down to their floor
    log_x: bool = False
    log_y: bool = False
    whole: str = ""  # the axis, x or y, that counts
    window: tuple[float, ...] = ()  # left, right, bottom and top, if not fitted to the curves
    y_ticks: Mapping[float, str] = {}
    starts_at_zero: bool = False  # whether the y axis does
    facts: str = ""  # a line under the title
    panels: Sequence["Chart"] = ()  # smaller charts, which go side by side under this one


def in_unit(report: Report[Row], name: str) -> str:
    """Label an axis of times with the study's unit."""
    return f"{name} ({report.study.unit or 'time units'})"


def check_size(curves: int, most: int = limits.PLOT_CURVES) -> None:
    """Refuse more curves than can be told apart."""
    if curves > most:
        raise InputError(
            f"This sweep would put {curves} plans in one plot, and only {most} can be told apart. "
            "Narrow it with flags, or leave --plot out."
        )


def labelled(report: Report[R], most: int = limits.PLOT_CURVES) -> list[tuple[int, str, R]]:
    """Each row with its colour and its name in the legend."""
    check_size(len(report.rows), most)
    several = len(report.rows) > 1
    return [
        (colour, report.study.describe(row.asked) if several else "", row)
        for colour, row in enumerate(report.rows)
    ]


def by_curve(
    report: Report[R], rows: Iterable[R], curve_of: Callable[[R], R]
) -> dict[str, list[R]]:
    """The rows on each curve, by its name. `curve_of` leaves out the keys that move along one."""
    groups: dict[str, list[R]] = {}
    for row in rows:
        groups.setdefault(report.study.describe(curve_of(row)), []).append(row)
    check_size(len(groups))
    return groups


def mark_text(report: Report[Row], text: str) -> str:
    """Return a mark's text, or nothing in a sweep so long that the texts would overlap."""
    if len(report.rows) <= _MOST_TEXTS:
        return text
    return ""


def against_n(report: Report[Row], y: Name, y_label: str, title: str) -> Chart:
    """A sweep of n, with a curve for each setting of the other keys."""
    by_n = sorted(report.rows, key=lambda row: row.stated["n"])
    groups = by_curve(report, by_n, lambda row: row.changed(n=None))
    curves = [
        Curve(
            label,
            [row.stated["n"] for row in rows],
            [getattr(row, y) for row in rows],
            colour,
            "dotted line",
        )
        for colour, (label, rows) in enumerate(groups.items())
    ]
    return Chart(title, "n (items)", y_label, curves, whole="x")


def sweeps_n(report: Report[Row]) -> bool:
    """Tell whether the rows are a sweep of n."""
    return "n" in report.study.axes and all(row.given("n") for row in report.rows)


def all_by_trial(report: Report[R], is_pass_fail: Callable[[R], bool]) -> bool:
    """Whether the rows are pass/fail tests. One axis cannot serve those and timed ones."""
    kinds = set(map(is_pass_fail, report.rows))
    if len(kinds) > 1:
        raise InputError("Pass/fail tests and timed tests cannot share a plot. Draw them apart.")
    return kinds.pop()
