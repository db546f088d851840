"""The boundaries, with the running test's path."""

import numpy as np

from lifeplan.commands.sequential.solve import plan_for
from lifeplan.commands.sequential.typed import Report
from lifeplan.output.charts import Chart, Curve, Mark, in_unit, labelled

_GREEN, _RED, _BLACK = 2, 1, 6


def chart(report: Report) -> Chart:
    curves, marks = [], []
    for colour, label, solved in labelled(report, most=3):
        keys, row = solved.scenario, solved.row
        table = plan_for(keys).boundaries
        name = label and f"{label}: "
        counts = np.arange(table.reject_at + 1)
        # A path stops where it meets either staircase.
        accept = np.repeat(table.accept, 2), np.repeat(counts, 2)[1:-1]
        rejecting = np.append(table.reject[1:], table.max_time)
        first = int(np.argmax(rejecting > 0))
        reject = np.append(0.0, rejecting[first:]), np.append(counts[first + 1 :], table.reject_at)
        curves.append(Curve(f"{name}accept", *accept, colour if label else _GREEN))
        curves.append(Curve(f"{name}reject", *reject, colour if label else _RED, "steps"))
        if row.decision:
            times = sorted(row.failure_times or ())
            end = row.decided_at or row.total_time or max(times, default=0.0)
            seen = [
                time for time in times if time < end or (time == end and row.decision != "accept")
            ]
            path = [0.0, *seen, end], [*range(len(seen) + 1), len(seen)]
            curves.append(Curve("" if label else "this test", *path, _BLACK, "steps"))
            marks.append(Mark(end, len(seen), row.decision, _BLACK, left=True, above=True))
    return Chart(
        "Sequential test",
        in_unit(report, "total time on test"),
        "failures",
        curves,
        marks,
        whole="y",
    )
