"""`lifeplan sequential`."""

from dataclasses import replace

from lifeplan.commands.sequential import rounding, view
from lifeplan.commands.sequential.chart import chart
from lifeplan.commands.sequential.row import SequentialBoundary, SequentialRow
from lifeplan.commands.sequential.simulation import experiments
from lifeplan.commands.sequential.solve import solve, solve_boundaries
from lifeplan.common.command import Command
from lifeplan.common.keys import two_risks

_PLAN = Command(
    name="sequential",
    heading="Sequential test",
    row=SequentialRow,
    solve=solve,
    view=view.view,
    worksheet=view.worksheet,
    requirement=two_risks.requirement,
    rule_heading="The decision rule and its risks",
    assumes=view.assumes,
    advice=view.advice,
    chart=chart,
    simulation=experiments,
    python_example="""
    >>> round(sequential(standard="III-D", theta1=1000).actual_alpha, 3)
    0.128
    """,
    combinations=(
        "To plan a test, give theta0, theta1, alpha and beta. Add max_time to limit its length.",
        "To use a MIL-HDBK-781 plan, give standard and theta1.",
        "To use a contract's own table, give accept_times and reject_times, with theta0 and "
        "theta1.",
        "To plan pass/fail trials, give reliability0, reliability1, alpha, beta and no times.",
        "To get the decision so far, add data, or failure_times with total_time.",
    ),
    examples={
        "How long does it take to tell an MTBF of 2000 from one of 1000?": (
            "lifeplan sequential --mtbf0 2000 --mtbf1 1000 --alpha 10% --beta 10%"
        ),
        "What are the accept and reject times of a MIL-HDBK-781 plan?": (
            "lifeplan sequential --standard III-D --mtbf1 1000 --boundaries"
        ),
        "May a running test stop now?": (
            "lifeplan sequential --standard IV-D --mtbf1 1000 --total-time 3000"
        ),
    },
    chief_columns=(
        "decision reject_time accept_time max_time reject_at expected_time_theta0 actual_alpha "
        "actual_beta"
    ),
    common_keys="theta0 theta1 ratio alpha beta n standard data",
    rounding=rounding.as_shown,
    starter=("theta0", "theta1", "alpha", "beta", "duration_step"),
)
_BOUNDARIES = replace(
    _PLAN,
    row=SequentialBoundary,
    solve=solve_boundaries,
    view=view.bench_view,
    rounding=rounding.boundary_as_shown,
    advice=None,
    row_names=("failures",),
    python_example="""
    >>> [row.accept_time for row in sequential_boundaries(standard="VI-D", theta1=1000)]
    [2670.0, 4320.0, 4500.0]
    """,
)
COMMAND = replace(
    _PLAN, variants={"boundaries": ("print the accept and reject times instead", _BOUNDARIES)}
)
