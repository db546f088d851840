"""`lifeplan equivalent`."""

from lifeplan.commands.equivalent import view
from lifeplan.commands.equivalent.chart import chart
from lifeplan.commands.equivalent.row import EquivalentRow
from lifeplan.commands.equivalent.solve import solve
from lifeplan.common.command import Command

COMMAND = Command(
    name="equivalent",
    heading="Equivalent time on test",
    rule_heading="Result",
    row=EquivalentRow,
    solve=solve,
    view=view.view,
    advice=view.advice,
    assumes=view.assumes,
    rounding=view.as_shown,
    chart=chart,
    python_example="""
    >>> round(equivalent(use_time=365, q10=2, use_celsius=23, test_celsius=55).test_time, 4)
    39.7189
    """,
    combinations=(
        "To find the acceleration factor, give a law and its levels in use and on test.",
        "To find the time on test, add use_time. To find the time in use, add test_time.",
        "To find test_celsius, give both times, use_celsius, and activation_energy or q10.",
        "For a mission profile, give profile_celsius and profile_times in place of use_celsius.",
    ),
    examples={
        "What is 300 hours at 150 C worth at 35 C?": (
            "lifeplan equivalent --test-time 300h --activation-energy 0.7 --use-celsius 35 "
            "--test-celsius 150"
        ),
        "How long in the oven stands for a year on the shelf?": (
            "lifeplan equivalent --use-time 1y --q10 2 --use-celsius 23 --test-celsius 55"
        ),
        "How hot must it be to fit ten years into 1000 hours?": (
            "lifeplan equivalent --use-time 10y --test-time 1000h --activation-energy 0.7 "
            "--use-celsius 55"
        ),
    },
    chief_columns="use_time test_time test_celsius acceleration",
    common_keys="use_time test_time activation_energy q10 use_celsius test_celsius",
    starter=("use_time", "activation_energy", "use_celsius", "test_celsius", "duration_step"),
)
