"""`lifeplan forecast`."""

from lifeplan.commands.forecast import view
from lifeplan.commands.forecast.chart import chart
from lifeplan.commands.forecast.row import ForecastRow
from lifeplan.commands.forecast.simulation import experiments
from lifeplan.commands.forecast.solve import solve
from lifeplan.common.command import Command

COMMAND = Command(
    name="forecast",
    heading="Forecast of failures",
    rule_heading="Result",
    row=ForecastRow,
    solve=solve,
    view=view.view,
    assumes=view.assumes,
    chart=chart,
    simulation=experiments,
    python_example="""
    >>> fleet = forecast(fit=5.6, n=19000, duration="30 years")
    >>> round(fleet.expected_failures, 4), fleet.failures_lower, fleet.failures_upper
    (27.9414, 21, 35)
    """,
    combinations=(
        "To find how many will fail, give a life, n and duration.",
        "To find when a failure will come, give a life, n and failures.",
        "To find the probability of so many failures by a time, give both duration and failures.",
        "A life is theta or fit; or shape with scale or theta; or sigma with median or theta.",
        "For items that have already run, add age. Or give data in place of n, of the life, or of "
        "both.",
    ),
    argument="data",
    takes_a_fit=True,
    hints={
        "beta": "For the Weibull shape, use --shape.",
        "eta": "For the Weibull scale, use --scale.",
    },
    examples={
        "How many of 19,000 units fail in 30 years, and how many spares are needed?": (
            'lifeplan forecast --fit 5.6 --n 19000 --duration "30 years"'
        ),
        "How many more of the items in my data will fail in the next 600 hours?": (
            "printf 'hours,status,count\\n410,F,1\\n660,F,1\\n820,F,3\\n1200,S,35\\n' | "
            "lifeplan forecast - --duration 600"
        ),
        "When will the last of four bearings have failed?": (
            "lifeplan forecast --shape 2 --scale 500 --n 4 --failures 4"
        ),
    },
    chief_columns=(
        "expected_failures failures_lower failures_upper duration duration_lower duration_upper"
    ),
    common_keys="data theta fit shape scale n age duration failures replacement confidence",
    starter=("theta", "n", "duration"),
)
