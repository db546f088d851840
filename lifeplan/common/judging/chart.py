"""The plot of a test against its rule."""

import numpy as np

from lifeplan.common.judging.columns import Decided, Trajectory
from lifeplan.core.acceptance.boundaries import Boundaries
from lifeplan.output.plots.charts import Chart, Curve, Mark, in_unit, labelled
from lifeplan.output.report import Report
from lifeplan.study.row import known

_GREEN, _RED, _BLACK = 2, 1, 6


def boundary_curves(table: Boundaries, name: str, colour: int | None) -> list[Curve]:
    """A path stops where it meets either staircase."""
    counts = np.arange(table.reject_at + 1)
    accept = np.repeat(table.accept, 2), np.repeat(counts, 2)[1:-1]
    rejecting = np.append(table.reject[1:], table.max_time)
    first = int(np.argmax(rejecting > 0))
    reject = np.append(0.0, rejecting[first:]), np.append(counts[first + 1 :], table.reject_at)
    return [
        Curve(f"{name}accept", *accept, _GREEN if colour is None else colour),
        Curve(f"{name}reject", *reject, _RED if colour is None else colour, "dashed steps"),
    ]


def path_curve(path: Trajectory, decision: str, label: str, end: float) -> tuple[Curve, Mark]:
    """Describe the staircase of a test's failures, and mark where it stands.

    `end` is the longest that the test can run.
    """
    seen = len(path.failure_times)
    steps = [0.0, *path.failure_times, path.now], [*range(seen + 1), seen]
    mark = Mark(path.now, seen, decision, _BLACK, left=path.now > end / 6, above=True)
    return Curve(label, *steps, _BLACK, "steps"), mark


def chart(report: Report[Decided]) -> Chart:
    """The failures against time, within the fixed test's rule."""
    curves, marks = [], []
    for colour, label, row in labelled(report, most=3):
        path, name = known(row.path), label and f"{label}: "
        top = path.fails_at or len(path.failure_times) + 1
        ending = "accept" if path.fails_at else "end of the test"
        curves.append(Curve(name + ending, [path.end] * 2, [0, top], colour if label else _GREEN))
        if path.fails_at:
            curves.append(
                Curve(
                    f"{name}reject", [0, path.end], [top] * 2, colour if label else _RED, "dashed"
                )
            )
        curve, mark = path_curve(path, known(row.decision), "" if label else "this test", path.end)
        curves.append(curve)
        marks.append(mark)
    if path.clock == "trials":
        x_label = "trials"
    else:
        x_label = in_unit(report, path.clock)
    return Chart("The test against its plan", x_label, "failures", curves, marks, whole="y")
