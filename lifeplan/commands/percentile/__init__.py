"""`lifeplan percentile`."""

from lifeplan.commands.percentile import view
from lifeplan.commands.percentile.row import PercentileRow
from lifeplan.commands.percentile.solve import solve
from lifeplan.common.command import Command
from lifeplan.common.judging import percentile_verdict, percentile_view, worksheets
from lifeplan.common.precision import percentiles
from lifeplan.common.precision.percentile_simulation import at_one_level

COMMAND = Command(
    name="percentile",
    heading="Test to estimate a B-life",
    row=PercentileRow,
    solve=solve,
    view=view.view,
    advice=percentiles.advice,
    worksheet=worksheets.for_each_item,
    stepping=percentiles.STEPPING,
    rounding=view.as_shown,
    requirement=percentile_view.requirement,
    assumes=percentiles.assumes,
    judge=percentile_verdict.judge,
    chart=view.chart,
    simulation=at_one_level,
    combinations=(
        "To find the cheapest plan, give the planning values, a precision (factor or margin), "
        "assurance, cost_time and cost_item.",
        "To find the most precise plan, give the planning values, budget and the two costs.",
        "To find the sample size, give the planning values, a precision and duration. To find the "
        "duration, give n in its place.",
        "To evaluate a plan, give the planning values, n and duration.",
        "To judge the test, add data, a file of its results.",
    ),
    examples={
        "How long must 60 items run to estimate B10 within a factor of 1.5?": (
            "lifeplan percentile --shape 2 --scale 5000 --factor 1.5 --assurance 80% --n 60"
        ),
        "How precise is a test of 40 items for 3000 hours?": (
            "lifeplan percentile --shape 2 --scale 5000 --n 40 --duration 3000"
        ),
    },
    chief_columns=(
        "decision life_estimate life_lower life_upper n duration cost actual_assurance "
        "actual_factor"
    ),
    common_keys="shape scale share factor assurance confidence n duration cost_time cost_item data",
    python_example="""
    >>> guess = {"known_times": [500, 1000], "known_shares": [0.12, 0.2]}
    >>> percentile(**guess, duration=1000, factor=1.5).n
    264
    """,
    starter=("shape", "scale", "factor", "assurance", "cost_time", "cost_item", "duration_step"),
    hints={"beta": "For the Weibull shape, use --shape.", "eta": "For its scale, use --scale."},
)
