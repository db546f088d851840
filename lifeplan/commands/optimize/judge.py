"""What the data of a test for the MTBF show."""

from lifeplan.commands.optimize.row import OptimizeRow
from lifeplan.common.judging import conditions, estimates
from lifeplan.common.keys import stress
from lifeplan.core.search.tolerance import misses
from lifeplan.inputs.data.reading import Lives
from lifeplan.study.row import known


def judge(row: OptimizeRow) -> None:
    """Give a solved row its estimate, and with a factor the verdict on its precision."""
    estimates.judge(row, _on_lives, n=row.n, replacement=False, laws=stress.laws_given(row))


def _on_lives(row: OptimizeRow, lives: Lives) -> None:
    conditions.compare_with_plan(row, lives, known(row.n), known(row.duration))
    estimates.fill_estimate(row, lives)
    if not row.given("factor"):
        return
    if row.achieved_factor is None or misses(row.achieved_factor, row.factor):
        row.decision = "continue"
    else:
        row.decision = "accept"
