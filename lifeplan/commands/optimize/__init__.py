"""`lifeplan optimize`."""

from lifeplan import old_pickles
from lifeplan.commands.optimize import view
from lifeplan.commands.optimize.judge import judge
from lifeplan.commands.optimize.row import OptimizeRow
from lifeplan.commands.optimize.simulation import experiments
from lifeplan.commands.optimize.solve import imprecision, meets_goal, solve
from lifeplan.common.command import Command
from lifeplan.common.judging import estimate_view, worksheets
from lifeplan.common.precision import sizing
from lifeplan.common.whole_steps import Stepping

COMMAND = Command(
    name="optimize",
    heading="Test to estimate the MTBF",
    row=OptimizeRow,
    solve=solve,
    view=view.view,
    worksheet=worksheets.for_each_item,
    requirement=sizing.requirement,
    assumes=view.assumes,
    judge=judge,
    chart=estimate_view.or_chart(view.chart),
    stepping=Stepping(
        time_of=OptimizeRow.time_left_out, keeps_promise=meets_goal, imprecision=imprecision
    ),
    simulation=experiments,
    python_example="""
    >>> plan = optimize(theta=10, variance=1, cost_time=1, cost_item=9, method="crlb")
    >>> plan.n, round(plan.duration, 2)
    (101, 46.15)
    """,
    combinations=(
        "To find the cheapest plan, give theta, a precision (factor, cv or variance), cost_time "
        "and cost_item.",
        "To find the most precise plan, give budget in place of the precision.",
        "To find a cheaper plan that is as precise as yours, give baseline_n and "
        "baseline_duration in place of the precision.",
        "To find the sample size, give theta, a precision and duration. To find the duration, "
        "give n in its place.",
        "To evaluate a plan, give theta, n and duration.",
        "To get the test's estimate, add data, a file of its results.",
    ),
    examples={
        "What is the cheapest test that gives the MTBF within a factor of 1.5?": (
            "lifeplan optimize --mtbf 5000 --factor 1.5 --confidence 90% --cost-time 4 "
            "--cost-item 150"
        ),
        "What is the cheapest test with a standard error of 10%?": (
            "lifeplan optimize --mtbf 5000 --cv 10% --cost-time 4 --cost-item 150"
        ),
        "What sample size does a test of 2000 hours need?": (
            "lifeplan optimize --mtbf 5000 --cv 10% --duration 2000"
        ),
    },
    chief_columns=(
        "decision theta_estimate theta_lower theta_upper n duration cost actual_assurance "
        "exact_variance"
    ),
    common_keys="theta factor confidence cv budget cost_time cost_item n duration data",
    rounding=view.as_shown,
    starter=("theta", "cv", "cost_time", "cost_item", "duration_step"),
)

__getattr__ = old_pickles.result_class
