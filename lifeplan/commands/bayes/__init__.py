"""`lifeplan bayes`."""

from lifeplan.commands.bayes import view
from lifeplan.commands.bayes.result import BayesResult
from lifeplan.commands.bayes.solve import solve
from lifeplan.common.data import LIFETIME_KEYS
from lifeplan.study.declaration import Command

__all__ = ["COMMAND", "BayesResult"]

COMMAND = Command(
    "bayes",
    BayesResult,
    solve,
    view.view,
    combinations=(
        "a prior alone: what it says; with delta, a duration",
        "n, failure_times, and duration or stop_at or both; any prior",
        "data; any prior",
        "failures, total_time; any prior",
    ),
    example="lifeplan bayes --prior-failures 2 --prior-time 1000 --failures 4 --total-time 11570",
    as_shown=view.as_shown,
    starter=("prior_failures", "prior_time", "n", "duration", "stop_at", "failure_times"),
    extra_keys=LIFETIME_KEYS,
)
