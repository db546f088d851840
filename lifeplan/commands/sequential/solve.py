from typing import cast

from lifeplan.commands.sequential.judge import judge
from lifeplan.commands.sequential.plan import Plan, plan_for
from lifeplan.commands.sequential.row import SequentialBoundary, SequentialRow
from lifeplan.common.cautions import short_test_notes
from lifeplan.common.keys import two_risks
from lifeplan.study.row import known


def solve(keys: SequentialRow) -> SequentialRow:
    """Solve the sequential test for whatever its keys leave out."""
    return _solved(plan_for(keys))


def solve_boundaries(keys: SequentialBoundary) -> list[SequentialBoundary]:
    """Each row also carries the plan's own columns, for the words below the table."""
    plan, n, rows = plan_for(keys), keys.n or 1, []
    whole = cast(SequentialBoundary, _solved(plan))
    lines = zip(plan.boundaries.reject.tolist(), plan.boundaries.accept.tolist(), strict=True)
    for failures, (reject, accept) in enumerate(lines):
        rows.append(row := whole.copy())
        row.failures, row.reject_time, row.accept_time = failures, reject / n or None, accept / n
        row.reject_total_time, row.accept_total_time = reject or None, accept
    return rows


def _solved(plan: Plan) -> SequentialRow:
    hypotheses, boundaries, _, row = plan
    good = boundaries.outcomes(hypotheses.good)
    bad = boundaries.outcomes(known(hypotheses.bad))
    row.actual_alpha = good.p_reject
    row.actual_beta = bad.p_accept
    row.expected_time_theta0, row.expected_time_theta1 = good.expected_time, bad.expected_time
    row.max_time, row.reject_at = boundaries.max_time, boundaries.reject_at
    row.notes += two_risks.risk_notes(row, row.actual_alpha, row.actual_beta)
    if row.n:
        row.expected_duration, row.max_duration = good.expected_time / row.n, row.max_time / row.n
    if (scale := hypotheses.true_scale(row)) is not None:
        expected = boundaries.outcomes(scale)
        row.p_pass, row.expected_time = expected.p_accept, expected.expected_time
        if row.n:
            row.true_duration = expected.expected_time / row.n
    row.notes += two_risks.handbook_notes(row)
    row.notes += short_test_notes(row, row.mission_time, row.max_duration or row.max_time)
    judge(plan)
    return row
