"""`lifeplan demonstrate`."""

from lifeplan.commands.demonstrate import view
from lifeplan.commands.demonstrate.result import DemonstrateResult
from lifeplan.commands.demonstrate.solve import solve
from lifeplan.study.declaration import Command

__all__ = ["COMMAND", "DemonstrateResult"]

COMMAND = Command(
    "demonstrate",
    DemonstrateResult,
    solve,
    view.view,
    combinations=(
        "a requirement, confidence, failures: total_time",
        "those three, and n or duration: the other one",
        "an exposure (total_time, or n and duration) and two: the third",
        "reliability, confidence, failures, and no times: n for pass/fail",
        "(a requirement is theta, fit, or reliability with mission_time)",
    ),
    example="lifeplan demonstrate --theta 50000 --confidence 90% --failures 1",
    as_shown=view.as_shown,
    starter=("theta", "confidence", "failures"),
)
