from lifeplan import limits
from lifeplan.commands.demonstrate.question import is_in_total, is_pass_fail, unknown_of
from lifeplan.commands.demonstrate.row import DemonstrateRow
from lifeplan.common import stress_view
from lifeplan.common.judging import verdict, worksheets
from lifeplan.common.judging.columns import VERDICT_COLUMNS
from lifeplan.common.keys import costs, lives, stress
from lifeplan.common.keys.checks import at_checks
from lifeplan.core.search.tolerance import within
from lifeplan.output.blocks import Block
from lifeplan.output.report import Report
from lifeplan.study.numbers import assurance_percent, digits_near_one
from lifeplan.study.rounding import Draft
from lifeplan.study.row import known
from lifeplan.wording import counted


def as_shown(draft: Draft[DemonstrateRow]) -> None:
    """What must be done is rounded up, and what is shown by it is rounded down."""
    keys, row, unknown = draft.keys, draft.row, unknown_of(draft.keys)

    def holds(shown: DemonstrateRow) -> bool:
        return within(known(keys.confidence), shown.actual_confidence) and costs.keeps_constraints(
            shown
        )

    rest = keys.changed(failures=row.failures)
    if unknown == "the test's length" and not is_pass_fail(keys):
        draft.replan("duration" if row.n else "total_time", rest.changed(n=row.n), holds)
    elif unknown == "mission_time":
        draft.replan("mission_time", rest, holds)
    elif unknown == "the requirement" and row.reliability is not None:
        draft.replan("reliability", rest, holds, digits_near_one(row.reliability))
    elif unknown == "the requirement":
        draft.replan("theta", rest, holds)
    row.actual_confidence = min(known(row.actual_confidence), 1 - limits.SMALLEST_RISK)
    row.confidence = keys.confidence or row.actual_confidence
    draft.up("duration", "total_time", "time_left", "fit", "true_theta", "true_reliability")
    draft.down("theta", "scale", "reliability", "confidence", "classical_confidence")
    draft.down("actual_confidence")


def _test(report: Report[DemonstrateRow], row: DemonstrateRow) -> str:
    if is_pass_fail(row):
        return f"Try {counted(known(row.n), 'item')} once each"
    where = stress_view.conditions(row)
    if is_in_total(row.asked):
        if row.n:
            rig = f" ({row.n} at a time, replacing failures)"
        else:
            rig = ""
        in_all = report.with_unit(row, "total_time")
        return f"Test for {in_all} in all{where}, summed over the items{rig}"
    replacing = at_checks(report, row) + (", replacing failures" if row.replacement else "")
    duration = report.with_unit(row, "duration")
    return f"Test {counted(known(row.n), 'item')} for {duration}{where}{replacing}"


def _requirement(report: Report[DemonstrateRow], row: DemonstrateRow) -> str:
    keys = row.asked
    if keys.fit:
        return f"a failure rate of at most {report.text(row, 'fit')} FIT"
    if keys.scale:
        return f"a Weibull scale of at least {report.with_unit(row, 'scale')}"
    if keys.theta or row.reliability is None:
        return f"a mean life of at least {report.with_unit(row, 'theta')}"
    if row.mission_time:
        mission = f" at {report.with_unit(row, 'mission_time')}"
    else:
        mission = ""
    if mission and not keys.mission_time:
        mission += f" (the B{100 * (1 - row.reliability):.6g} life)"
    return f"a reliability of at least {report.text(row, 'reliability')}{mission}"


def requirement(report: Report[DemonstrateRow], row: DemonstrateRow) -> str:
    """State what the product must show, for a report."""
    confidence = assurance_percent(known(row.confidence))
    in_use = stress_view.use_conditions(row)
    where = f", in use{in_use}" if in_use else ""
    return (
        f"The product is to show {_requirement(report, row)}{where}, with {confidence} confidence."
    )


def _truth(report: Report[DemonstrateRow], row: DemonstrateRow) -> str:
    chance = assurance_percent(known(row.p_pass))
    if not row.asked.p_pass:
        return f" {verdict.before_the_test(row)} with a chance of {chance}."
    if row.true_theta:
        needed = f"mean life must be {report.with_unit(row, 'true_theta')}"
    else:
        needed = f"reliability must be {report.text(row, 'true_reliability')}"
    return f" To pass with a chance of {chance}, the true {needed}."


def sentence(report: Report[DemonstrateRow], row: DemonstrateRow) -> str:
    """State the demonstration test in words."""
    if row.failures == 1:
        rule = "at most 1 fails"
    elif row.failures:
        rule = f"at most {row.failures} fail"
    else:
        rule = "none fails"
    if row.termination == "failures":
        rule = f"failure {row.failures} comes no sooner"
    if not is_pass_fail(row):
        rule += f", and if {lives.premise(lives.life_in(row))}"
    text = (
        f"{_test(report, row)}. If {rule}, that shows {_requirement(report, row)} with "
        f"{assurance_percent(known(row.actual_confidence))} confidence."
    )
    if row.classical_confidence is not None:
        alone = assurance_percent(row.classical_confidence)
        text += f" That confidence rests on the prior: the test alone gives {alone}."
    if row.true_theta or row.true_reliability:
        text += _truth(report, row)
    if row.time_left is not None:
        text += f" There are {report.with_unit(row, 'time_left')} left to run."
    if row.cost is not None and report.is_for_planner:
        text += f" It costs {report.text(row, 'cost')}."
    return text + stress_view.which_times(row)


def view(report: Report[DemonstrateRow]) -> list[Block]:
    """Lay out the demonstration test's results as a card or a table."""
    results = DemonstrateRow.names("n", "duration", "total_time", "time_left", "failures", "cost")
    if not report.gives("theta", "fit", "reliability", "scale"):
        results += DemonstrateRow.names("theta", "scale", "fit", "reliability")
    elif report.fills("mission_time") or report.gives("fit", "scale"):
        results += DemonstrateRow.names("mission_time", "theta", "reliability")
    details = DemonstrateRow.names()
    if report.gives(*stress.MODEL_KEYS):
        results.append(DemonstrateRow.name("acceleration"))
        details += stress.FACTORS[:-1]
    results += DemonstrateRow.names("actual_confidence", "classical_confidence", "p_pass")
    results += DemonstrateRow.names("true_theta", "true_reliability")
    if report.gives("prior_reliability"):
        details += DemonstrateRow.names("prior_passes", "prior_failures")
    blocks = verdict.view(
        report,
        [*results, *VERDICT_COLUMNS, DemonstrateRow.name("achieved_confidence")],
        sentence,
        verdict.fixed_finding,
        details,
    )
    return stress_view.with_profile(report, blocks)


def assumes(row: DemonstrateRow) -> str:
    """State what the demonstration test assumes, for a report."""
    if is_pass_fail(row):
        return lives.TRIALS
    return lives.known_lives(row) + stress_view.assumption(row)


def worksheet(row: DemonstrateRow) -> worksheets.Sheet:
    """Make the sheet that the crew fills in during the demonstration test."""
    if is_pass_fail(row):
        return worksheets.for_trials(known(row.n))
    if row.is_replaced_at_checks:
        return worksheets.for_checks(row, known(row.duration))
    if row.total_time is not None:
        return worksheets.for_log(row, row.n, known(row.failures) + 1)
    return worksheets.for_items(row, known(row.n))
