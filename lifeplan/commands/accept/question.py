"""What is asked, as the solvers take it: every time is time on test, and every life a scale."""

from dataclasses import dataclass
from functools import cached_property

from lifeplan.commands.accept.row import AcceptRow
from lifeplan.common.keys import costs, two_risks
from lifeplan.common.keys.basic import TestKind
from lifeplan.common.keys.checks import inexact
from lifeplan.common.keys.two_risks import Hypotheses
from lifeplan.core.acceptance.handbook_plans import FIXED
from lifeplan.core.acceptance.risks import Risks
from lifeplan.core.distributions.lives import EXPONENTIAL, LifeDistribution
from lifeplan.core.search.costs import Constraints
from lifeplan.core.search.tolerance import tidied
from lifeplan.errors import InputError, KeyMixError
from lifeplan.study.row import known


@dataclass(frozen=True)
class AcceptanceProblem:
    """The keys of an acceptance test, after they have been checked."""

    keys: AcceptRow  # with what a standard plan, or a pass/fail trial's length of 1, adds
    kind: TestKind
    theta0: float
    theta1: float | None
    alternative: str
    life: LifeDistribution

    @cached_property
    def constraints(self) -> Constraints:
        return costs.constraints_of(self.keys)

    @property
    def risks(self) -> Risks:
        """Return the two risks. The question must give both products and beta."""
        alpha, beta = self.keys.alpha or 1.0, known(self.keys.beta)
        return Risks(self.theta0, known(self.theta1), alpha, beta, self.alternative == "two-sided")


def question_of(keys: AcceptRow, hypotheses: Hypotheses) -> AcceptanceProblem:
    """Check the keys, and add those that a standard plan or a pass/fail test implies."""
    kind = kind_of(keys)
    if keys.interval:
        keys.check_interval(has_times=kind is not TestKind.PASS_FAIL)
        keys.refuse("standard", reason=inexact("Give its ratio and risks"))
        if keys.statistic != "count":
            keys.refuse("statistic", reason=inexact("Judge the test by its count"))
    keys = keys.changed(theta0=hypotheses.good, theta1=hypotheses.bad)
    if hypotheses.life != EXPONENTIAL or kind is TestKind.PASS_FAIL:
        keys = _by_count_alone(keys, kind)
    if keys.standard:
        keys = _with_standard(keys, keys.standard)
    if hypotheses.bad is None:
        keys.need("beta", reason="give theta1 to find the power, or beta to find theta1")
    two_risks.check_risks(keys)
    alternative = _alternative(keys, hypotheses)
    if keys.reject_at == 0 and (kind is TestKind.FAILURE_TERMINATED or alternative != "greater"):
        raise InputError("reject_at is 0, which would end the test before it starts. Raise it.")
    return AcceptanceProblem(
        keys, kind, hypotheses.good, hypotheses.bad, alternative, hypotheses.life
    )


def kind_of(row: AcceptRow) -> TestKind:
    """Tell what ends the test."""
    return TestKind.of(row.termination, is_pass_fail=two_risks.is_pass_fail(row))


def _by_count_alone(keys: AcceptRow, kind: TestKind) -> AcceptRow:
    """Where an item's age matters, or there is none, only its chance of failing the test counts."""
    is_trial = kind is TestKind.PASS_FAIL
    if is_trial:
        reason = two_risks.NO_TIMES
    else:
        reason = "with shape or sigma an item's age matters"
    if keys.replacement or keys.termination != "time" or keys.statistic != "count":
        raise InputError(
            f"Leave out replacement, termination and statistic: {reason}, so the test counts the "
            "failures among items that are not replaced."
        )
    keys.refuse("total_time", "standard", reason=f"{reason}, so total time on test does not apply")
    if is_trial:
        keys.refuse("duration", "max_duration", "cost_time", reason=reason)
        return keys.changed(duration=1.0, cost_time=0.0 if keys.given("cost_item") else None)
    if not keys.given("n", "duration", "cost_time", "cost_item"):
        raise KeyMixError(f"Give n, duration or the costs: {reason}, so there is no total time.")
    return keys


def _with_standard(keys: AcceptRow, standard: str) -> AcceptRow:
    """Risks that were given stay the targets."""
    keys.refuse("total_time", "reject_at", "reject_at_most", reason="the standard plan sets it")
    if keys.termination != "time" or keys.alternative not in (None, "less"):
        raise InputError(
            "A standard plan is time-terminated and one-sided. Leave out termination and "
            "alternative."
        )
    if keys.n and keys.duration:
        keys.refuse("duration", reason="the standard plan and n set it")
    plan = FIXED[standard]
    keys = keys.changed(alpha=keys.alpha or plan.alpha, beta=keys.beta or plan.beta)
    if keys.given("n", "duration", "cost_time") and not keys.given("replacement"):
        keys = keys.changed(replacement=True)  # as the handbook has it
    return keys.changed(
        total_time=tidied(plan.total_time * known(keys.theta1)), reject_at=plan.reject_at
    )


def _alternative(keys: AcceptRow, hypotheses: Hypotheses) -> str:
    by_thetas = hypotheses.bad and ("less" if hypotheses.bad < hypotheses.good else "greater")
    if by_thetas and keys.alternative not in (None, "two-sided", by_thetas):
        raise InputError(
            f"alternative is {keys.alternative}, but theta1 is {by_thetas} than theta0. Leave "
            "alternative out, or swap the thetas."
        )
    return str(keys.alternative or by_thetas or "less")
