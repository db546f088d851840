"""`lifeplan accelerated`."""

from lifeplan.commands.accelerated import view
from lifeplan.commands.accelerated.chart import chart
from lifeplan.commands.accelerated.judge import judge, worksheet
from lifeplan.commands.accelerated.row import AcceleratedRow
from lifeplan.commands.accelerated.simulation import experiments
from lifeplan.commands.accelerated.solve import solve
from lifeplan.common.command import Command
from lifeplan.common.judging import percentile_view
from lifeplan.common.precision import percentiles

COMMAND = Command(
    name="accelerated",
    heading="Accelerated life test",
    row=AcceleratedRow,
    solve=solve,
    view=view.view,
    advice=percentiles.advice,
    stepping=percentiles.STEPPING,
    rounding=view.as_shown,
    requirement=percentile_view.requirement,
    assumes=view.assumes,
    worksheet=worksheet,
    judge=judge,
    chart=chart,
    simulation=experiments,
    combinations=(
        "To find the levels and the items at each, give the planning values, a law, n and "
        "duration.",
        "To find the sample size too, give a precision (factor or margin) in place of n. To find "
        "the duration, give the precision in its place.",
        "To find the cheapest plan, give a precision, assurance, cost_time and cost_item in place "
        "of both. With budget and no precision, the plan is the most precise one.",
        "To evaluate a plan, give the planning values, a law, levels, items and duration.",
        "To judge the test, add data, a file of its results.",
    ),
    examples={
        "At which temperatures should 300 items run for 183 days?": (
            "lifeplan accelerated --shape 1.7 --scale 11500 --activation-energy 0.7 --use-celsius "
            "50 --test-celsius 120 --n 300 --duration 183"
        ),
        "What is the cheapest test that reaches its precision 80% of the time?": (
            "lifeplan init accelerated | lifeplan accelerated - --assurance 80%"
        ),
    },
    chief_columns=(
        "decision life_estimate life_lower life_upper n duration cost low_level actual_factor"
    ),
    common_keys="shape scale activation_energy use_celsius test_celsius factor assurance n "
    "duration cost_time cost_item data",
    python_example="""
    >>> law = {"activation_energy": 0.726, "use_celsius": 50, "test_celsius": 120}
    >>> plan = accelerated(shape=1.667, scale=11533.49, n=300, duration=183, **law)
    >>> plan.n_low, plan.n_middle, plan.n_high, round(plan.low_level, 1)
    (159, 60, 81, 91.4)
    """,
    starter=(
        *("shape", "scale", "activation_energy", "use_celsius", "test_celsius", "factor"),
        *("assurance", "cost_time", "cost_item", "duration_step", "level_step"),
    ),
)
