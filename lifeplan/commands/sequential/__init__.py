"""`lifeplan sequential`."""

from dataclasses import replace

from lifeplan.commands.sequential import view
from lifeplan.commands.sequential.result import SequentialBoundary, SequentialResult
from lifeplan.commands.sequential.solve import solve, solve_boundaries
from lifeplan.study.declaration import Command

__all__ = ["COMMAND", "SequentialBoundary", "SequentialResult"]

_PLAN = Command(
    "sequential",
    SequentialResult,
    solve,
    view.view,
    combinations=(
        "theta0, theta1, alpha, beta, and max_time if there is a limit",
        "standard, theta1: a handbook plan and its true risks",
        "either, with failure_times and total_time: the decision so far",
    ),
    example="lifeplan sequential --theta0 2000 --theta1 1000 --alpha 10% --beta 10%",
    as_shown=view.as_shown,
    starter=("theta0", "theta1", "alpha", "beta"),
)
_BOUNDARIES = replace(
    _PLAN,
    result=SequentialBoundary,
    solve=solve_boundaries,
    view=view.bench_view,
    extra_keys=_PLAN.keys,
)
COMMAND = replace(
    _PLAN, variants={"boundaries": ("print the accept and reject times instead", _BOUNDARIES)}
)
