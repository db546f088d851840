from collections.abc import Sequence

import numpy as np

from lifeplan.commands.accept import by_mean
from lifeplan.commands.accept.checked import solve_checked
from lifeplan.commands.accept.question import kind_of, question_of
from lifeplan.commands.accept.row import AcceptRow
from lifeplan.commands.accept.rules import is_by_count, rule_of
from lifeplan.commands.accept.stopped import solve_stopped
from lifeplan.commands.accept.timed import solve_timed
from lifeplan.common.cautions import short_test_notes
from lifeplan.common.keys import costs, lives, stress, two_risks
from lifeplan.common.keys.basic import TestKind
from lifeplan.common.keys.two_risks import Hypotheses
from lifeplan.core.acceptance import total_time_plans
from lifeplan.core.acceptance.failure_rule import WaitingTime
from lifeplan.core.acceptance.handbook_plans import FIXED
from lifeplan.errors import Infeasible
from lifeplan.study.numbers import plain
from lifeplan.study.row import Name, known
from lifeplan.wording import Note

_RISK_KEYS = AcceptRow.names("theta0", "theta1", "alpha", "beta")
_PLAIN = frozenset((*_RISK_KEYS, "label"))


def solve(keys: AcceptRow) -> AcceptRow:
    """Solve the acceptance test for whatever its keys leave out."""
    row, life = stress.with_factors(keys), lives.life_of(keys)
    ratio = FIXED[keys.standard].ratio if keys.standard else None
    hypotheses = two_risks.hypotheses_of(keys, row.acceleration, life, ratio)
    question = question_of(keys, hypotheses)
    is_stopped = question.kind is TestKind.FAILURE_TERMINATED
    row.alpha, row.beta = question.keys.alpha, question.keys.beta
    row.replacement, row.alternative = question.keys.replacement, question.alternative
    row.theta1 = hypotheses.bad
    row.shape = None if keys.sigma else keys.shape
    if is_stopped and not keys.given("statistic"):
        row.statistic = "mean"
    try:
        if keys.is_replaced_at_checks:
            solve_checked(question, row)
        else:
            (solve_stopped if is_stopped else solve_timed)(question, row)
    except Infeasible as reason:
        raise Infeasible(str(reason), _in_use(row, hypotheses)) from None
    _fill_truth(row, hypotheses)
    row.notes += _unused_keys(keys, row) + two_risks.handbook_notes(keys)
    row.notes += short_test_notes(row, row.mission_time, row.duration or row.total_time, life)
    if question.alternative == "greater" and not keys.alternative:
        name = "reliability" if keys.reliability0 else "theta"
        row.notes.append(
            Note(
                "This test rejects in favour of a better product, and does so on few failures.",
                f"That is because {name}0 is below {name}1. If {name}0 is the bad product, swap "
                "the two to get the usual test.",
            )
        )
    return _in_use(row, hypotheses)


def _fill_truth(row: AcceptRow, hypotheses: Hypotheses) -> None:
    """The chance that the product which is expected passes, and how long its test lasts."""
    if (scale := hypotheses.true_scale(row)) is None:
        return
    kind = kind_of(row.asked)
    row.p_pass = rule_of(row).p_accept(scale)
    if kind is TestKind.PASS_FAIL:
        row.expected_time = float(known(row.n))
    elif kind is TestKind.FAILURE_TERMINATED:
        row.expected_time = known(row.reject_at) * scale
        if row.n:
            wait = WaitingTime(known(row.reject_at), scale, row.replacement)
            row.true_duration = wait.duration(row.n)
    else:
        row.true_duration = row.duration
        row.expected_time = row.total_time or _time_on_test(row, hypotheses, scale)


def _time_on_test(row: AcceptRow, hypotheses: Hypotheses, scale: float) -> float:
    """The expected total, for items that are not replaced."""
    return known(row.n) * hypotheses.life.mean_up_to(known(row.duration), scale)


def time_solved(row: AcceptRow) -> Name | None:
    """Return the key for the length of a time-terminated test, if that was solved for."""
    if kind_of(row.asked) is not TestKind.TIME_TERMINATED or row.given("total_time", "standard"):
        return None
    return row.time_left_out("duration" if row.n else "total_time")


def _in_use(row: AcceptRow, hypotheses: Hypotheses) -> AcceptRow:
    hypotheses._replace(bad=row.theta1).fill(row)
    if kind_of(row.asked) is TestKind.PASS_FAIL:
        row.theta1 = row.duration = None
    return row


def _unused_keys(keys: AcceptRow, row: AcceptRow) -> list[str]:
    is_stopped = kind_of(keys) is TestKind.FAILURE_TERMINATED
    if row.n:
        notes = []
    else:
        notes = keys.unused("replacement", reason=costs.IN_TOTAL_TIME)
    if keys.duration_under == "theta1" and not (is_stopped or row.expected_replacements):
        notes += keys.unused(
            "duration_under", reason="no figure of this plan depends on the true mean life"
        )
    rounds_n = is_stopped and keys.duration and not keys.n
    if keys.method == "pass" and not rounds_n and (is_stopped or is_by_count(row)):
        notes += keys.unused("method", reason="PASS uses no approximation in this kind of test")
    return notes


def advice(keys: AcceptRow, row: AcceptRow) -> str | None:
    """What the test by the mean would save, for the card of a plan by the count."""
    if not (row.n and row.duration) or (keys.n and keys.duration) or row.termination != "time":
        return None
    if keys.given("standard", "reject_at", "reject_at_most", "duration_step", "interval"):
        return None
    question = question_of(
        keys, two_risks.hypotheses_of(keys, row.acceleration, lives.life_of(keys))
    )
    if (size := by_mean.size_by_mean(question)) is None:
        return None
    n, duration = size
    saving = 1 - n * duration / (row.n * row.duration)
    what = "shorter" if keys.n else "smaller"
    if not (keys.n or keys.duration):
        saving = 1 - question.constraints.cost(n, duration) / known(row.cost)
        what = "cheaper"
    if saving < 0.01:
        return None
    return (
        f"A test judged by the estimated mean life keeps the same risks and is {saving:.0%} "
        f"{what}: give statistic = mean, with n = {n} and a duration of {plain(duration)}. It "
        "needs the time of each failure."
    )


def solve_many(scenarios: Sequence[AcceptRow]) -> list[AcceptRow | None]:
    """The commonest sweep, two-risk plans in total time on test, as arrays."""
    places = [
        place
        for place, keys in enumerate(scenarios)
        if keys.stated.keys() - {"replacement"} <= _PLAIN
        and keys.theta0 and keys.theta1 and keys.alpha and keys.beta
        and keys.theta1 < keys.theta0
        and max(keys.alpha, keys.beta) < 0.5
    ]  # fmt: skip
    rows: list[AcceptRow | None] = [None] * len(scenarios)
    plans = total_time_plans.solve(
        *(np.array([getattr(scenarios[place], name) for place in places]) for name in _RISK_KEYS)
    )
    for place, is_solved, reject_at, total_time, alpha, beta in zip(
        places, *(values.tolist() for values in plans), strict=True
    ):
        if is_solved:
            row = rows[place] = scenarios[place].copy()
            row.alternative, row.ratio = "less", known(row.theta0) / known(row.theta1)
            row.total_time = total_time
            row.reject_at = int(reject_at)
            row.power = 1 - beta
            row.actual_alpha = row.exact_alpha = alpha
            row.actual_beta = row.exact_beta = beta
            if row.replacement:
                [row.note] = row.table_notes = tuple(_unused_keys(row, row))
    return rows
