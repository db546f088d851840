"""`lifeplan demonstrate`."""

from lifeplan.commands.demonstrate import view
from lifeplan.commands.demonstrate.chart import chart
from lifeplan.commands.demonstrate.result import DemonstrateResult
from lifeplan.commands.demonstrate.solve import solve
from lifeplan.commands.demonstrate.trial import experiments
from lifeplan.common.command import Command

COMMAND = Command(
    name="demonstrate",
    result=DemonstrateResult,
    solve=solve,
    view=view.view,
    chart=chart,
    trial=experiments,
    python_example="""
    >>> round(demonstrate(theta=1000, confidence="95%", failures=2).total_time, 2)
    6295.79
    """,
    combinations=(
        "a requirement, confidence, failures: total_time",
        "those three, and n or duration: the other one",
        "an exposure (total_time, or n and duration) and two: the third",
        "reliability, confidence, failures, and no times: n for pass/fail",
        "(a requirement is theta, fit, or reliability with mission_time)",
    ),
    example="lifeplan demonstrate --theta 50000 --confidence 90% --failures 1",
    rounding=view.as_shown,
    starter=("theta", "confidence", "failures"),
)
