"""A test on a rig whose failures are found, and replaced, only at checks."""

from lifeplan.commands.accept.question import AcceptanceProblem
from lifeplan.commands.accept.row import AcceptRow
from lifeplan.common.keys import checks, costs, steps
from lifeplan.common.keys.checks import inexact
from lifeplan.common.keys.two_risks import risk_notes
from lifeplan.core.acceptance.checks import for_two_risks
from lifeplan.core.distributions import counts
from lifeplan.core.distributions.binomial import failure_probability
from lifeplan.core.search.tolerance import tidied
from lifeplan.errors import InputError
from lifeplan.study.row import known


def solve_checked(question: AcceptanceProblem, row: AcceptRow) -> None:
    """Give the row the shortest or cheapest such test, or evaluate the one that is given."""
    keys, interval = question.keys, known(row.interval)
    if question.theta1 is None or question.alternative != "less":
        raise InputError(
            "With interval and replacement, give theta1 below theta0, and a one-sided test. For "
            "any other, leave interval out."
        )
    keys.refuse("critical_mean", "reject_at_most", reason=inexact("Give reject_at"))
    good, bad = interval / question.theta0, interval / question.theta1
    share = failure_probability(good if row.duration_under == "theta0" else bad)
    if keys.n and keys.duration:
        row.notes += steps.unused_notes(keys)
    else:
        keys.need("alpha", "beta")
        keys.refuse("reject_at", reason="with interval it goes with both n and duration")
        batches = for_two_risks(good, bad, known(keys.alpha), known(keys.beta))
        row.n, made = checks.rig_for(keys, batches, share)
        row.duration, row.stepped = tidied(made * interval), row.name("duration")
    if not keys.reject_at:
        keys.need("alpha", reason="give it, or reject_at")
        row.reject_at = counts.upper_critical_count(known(keys.alpha), good, row.trials)
    row.actual_alpha = row.exact_alpha = counts.at_least(known(row.reject_at), good, row.trials)
    row.actual_beta = row.exact_beta = counts.fewer(known(row.reject_at), bad, row.trials)
    row.power = 1 - row.exact_beta
    row.total_time = tidied(known(row.n) * known(row.duration))
    row.expected_replacements = share * row.trials
    cost = question.constraints.cost(known(row.n) + row.expected_replacements, known(row.duration))
    row.cost = cost if costs.has_costs(keys) else None
    row.notes += risk_notes(keys, row.exact_alpha, row.exact_beta)
