"""`lifeplan tolerance`."""

from lifeplan.commands.tolerance import view
from lifeplan.commands.tolerance.chart import chart
from lifeplan.commands.tolerance.judge import judge, worksheet
from lifeplan.commands.tolerance.row import ToleranceRow
from lifeplan.commands.tolerance.simulation import experiments
from lifeplan.commands.tolerance.solve import solve
from lifeplan.common.command import Command

COMMAND = Command(
    name="tolerance",
    heading="Tolerance limits from measurements",
    row=ToleranceRow,
    solve=solve,
    view=view.view,
    worksheet=worksheet,
    requirement=view.requirement,
    rule_heading="The decision rule and its risks",
    assumes=view.assumes,
    judge=judge,
    chart=chart,
    simulation=experiments,
    rounding=view.as_shown,
    row_names=("group",),
    lists_only_with="by",
    argument="data",
    python_example="""
    >>> round(tolerance(reliability=0.95, confidence=0.95, n=30, sides="lower").k, 4)
    2.2198
    """,
    combinations=(
        "To find the tolerance factor k, give reliability, confidence and n.",
        "To find the sample size, give p_pass in place of n, with true_reliability, or with "
        "true_mean, true_sd and the specification. With distribution = any, leave out n.",
        "To find the tolerance limits, give data; or mean and sd, with n.",
        "To judge the test, add lower_spec or upper_spec, or both.",
    ),
    hints={
        "lsl": "The lower specification limit is --lower-spec.",
        "usl": "The upper specification limit is --upper-spec.",
        "coverage": "The share that the limits must hold is --reliability.",
    },
    examples={
        "What is the two-sided k for 95/95 with 30 values?": (
            "lifeplan tolerance --reliability 95% --confidence 95% --n 30"
        ),
        "How many values show 95/95, if a product with 99.5% within is to pass 90% of the time?": (
            "lifeplan tolerance --reliability 95% --confidence 95% --sides lower "
            "--true-reliability 99.5% --p-pass 90%"
        ),
        "Do these results show 95/95 for a strength of at least 15?": (
            "lifeplan tolerance --reliability 95% --confidence 95% --lower-spec 15 --n 20 "
            "--mean 21 --sd 1.6"
        ),
    },
    chief_columns=(
        "decision n k rank tolerance_lower tolerance_upper reliability_lower actual_p_pass"
    ),
    common_keys="reliability confidence n lower_spec upper_spec true_reliability p_pass data",
    starter=("reliability", "confidence", "lower_spec", "true_reliability", "p_pass"),
    starter_unit="N",
)
