"""What `--plot` draws, not how."""

from collections.abc import Callable, Sequence
from typing import Any, Literal, NamedTuple

from lifeplan import limits
from lifeplan.errors import InputError
from lifeplan.output.report import AnyReport, Report
from lifeplan.study.results import S
from lifeplan.study.scenario import Solved


class Curve(NamedTuple):
    label: str
    x: Any
    y: Any
    colour: int = 0
    style: Literal["line", "dashed", "steps", "dotted line", "points"] = "line"


class Mark(NamedTuple):
    x: float
    y: float
    text: str
    colour: int = 0
    left: bool = False  # where the text goes
    above: bool = False


class Chart(NamedTuple):
    title: str
    x_label: str
    y_label: str
    curves: Sequence[Curve]
    marks: Sequence[Mark] = ()
    bands: Sequence[Curve] = ()  # shaded down to zero
    log_x: bool = False
    log_y: bool = False
    whole: str = ""  # the axis, x or y, that counts


def in_unit(report: AnyReport, name: str) -> str:
    return f"{name} ({report.study.unit or 'time units'})"


def check_size(curves: int, most: int = limits.PLOT_CURVES) -> None:
    if curves > most:
        raise InputError(
            f"This sweep would put {curves} plans in one plot, and only {most} can be told apart. "
            "Narrow it with flags, or leave --plot out."
        )


def labelled(report: Report[S, Any], most: int = limits.PLOT_CURVES) -> list[tuple[int, str, S]]:
    """Each row with its colour and its name in the legend."""
    check_size(len(report.solved), most)
    several = len(report.solved) > 1
    return [
        (colour, report.study.describe(solved.scenario) if several else "", solved)
        for colour, solved in enumerate(report.solved)
    ]


def against_n(
    report: Report[S, Any], height: Callable[[S], float], y_label: str, title: str
) -> Chart:
    """A sweep of n, with a curve for each setting of the other keys."""
    groups: dict[str, list[S]] = {}
    for solved in sorted(report.solved, key=lambda solved: solved.row.n):
        groups.setdefault(report.study.describe(solved.scenario.changed(n=None)), []).append(solved)
    check_size(len(groups))
    curves = [
        Curve(
            label,
            [s.row.n for s in rows],
            list(map(height, rows)),
            colour,
            "dotted line",
        )
        for colour, (label, rows) in enumerate(groups.items())
    ]
    return Chart(title, "n (items)", y_label, curves, whole="x")


def sweeps_n(report: Report[Solved[Any, Any], Any]) -> bool:
    return "n" in report.study.axes and all(solved.row.n for solved in report.solved)


def all_by_trial(report: Report[S, Any], is_pass_fail: Callable[[S], bool]) -> bool:
    """Whether the rows are pass/fail tests. One axis cannot serve those and timed ones."""
    kinds = set(map(is_pass_fail, report.solved))
    if len(kinds) > 1:
        raise InputError("Pass/fail tests and timed tests cannot share a plot. Draw them apart.")
    return kinds.pop()
