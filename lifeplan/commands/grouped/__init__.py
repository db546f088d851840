"""`lifeplan grouped`."""

from lifeplan.commands.grouped import view
from lifeplan.commands.grouped.result import GroupedResult, mode_columns
from lifeplan.commands.grouped.solve import solve
from lifeplan.study.declaration import Command

__all__ = ["COMMAND", "GroupedResult"]

COMMAND = Command(
    "grouped",
    GroupedResult,
    solve,
    view.view,
    combinations=(
        "theta, a target or budget, the costs, interval: n and inspections",
        "the same with inspections or cost_inspection for interval: that too",
        "theta, a target, and two of n, interval, inspections: the third",
        "theta, a target, times: n",
        "theta, n, and times or interval and inspections: what that achieves",
    ),
    example="lifeplan grouped --theta 5000 --cv 10% --interval 168 --cost-time 4 --cost-item 150",
    as_shown=view.as_shown,
    starter=("theta", "cv", "interval", "cost_time", "cost_item"),
    more_columns=("mode_thetas", mode_columns),
)
