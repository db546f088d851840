import math
from dataclasses import replace

from lifeplan import limits
from lifeplan.commands.demonstrate import question
from lifeplan.commands.demonstrate.question import is_in_total, is_pass_fail
from lifeplan.commands.demonstrate.row import DemonstrateRow
from lifeplan.common.cautions import fit_notes, short_test_notes
from lifeplan.common.judging import histories
from lifeplan.common.keys import checks, costs, lives, steps, stress
from lifeplan.core.acceptance.count_design import CountDesign
from lifeplan.core.acceptance.demonstration import Demonstration
from lifeplan.core.distributions.lives import EXPONENTIAL, LifeDistribution
from lifeplan.core.inference.conjugate_priors import Beta, InverseGamma
from lifeplan.core.search.costs import Constraints
from lifeplan.core.search.tolerance import items_for, misses, tidied
from lifeplan.errors import Infeasible
from lifeplan.inputs.units import fit_hours
from lifeplan.study.notes import Caution
from lifeplan.study.numbers import assurance_percent, plain, rounded_up
from lifeplan.study.row import Name, known
from lifeplan.wording import Note


def solve(keys: DemonstrateRow) -> DemonstrateRow:
    """Solve the demonstration test for whatever its keys leave out."""
    if keys.data and _needs_items_from_data(keys):
        keys = keys.changed(n=histories.items_in_sheet(keys))
    unknown, row = question.unknown_of(keys), stress.with_factors(keys)
    test, constraints = question.test_as_given(keys, row.acceleration), _terms(keys)
    if unknown in ("the requirement", "mission_time"):
        scale = test.scale_shown(known(keys.confidence))
    else:
        scale = question.required_scale(keys, test.life)
    if unknown == "failures":
        test = replace(test, failures=_failures(keys, test, scale))
    elif unknown == "the test's length" and keys.is_replaced_at_checks:
        needed = _items(test, scale, known(keys.confidence))
        row.n, made = checks.rig_for(keys, lambda size: -(-needed // size))
        row.duration, row.stepped = tidied(made * known(keys.interval)), row.name("duration")
        test = replace(test, n=row.trials)
    elif unknown == "the test's length":
        test = _sized(keys, test, scale, constraints, row.acceleration)
    if not 0 < scale < math.inf or not test.time < math.inf or not (test.time or test.prior):
        raise OverflowError
    row.actual_confidence = reached = 1 - test.risk(scale)
    row.confidence, row.failures = keys.confidence or reached, test.failures
    row.shape = None if keys.sigma else keys.shape
    _fill_requirement(row, test.life, scale)
    _fill_exposure(row, test, constraints)
    _fill_truth(row, test)
    row.notes += _unused_keys(keys)
    row.notes += short_test_notes(row, row.mission_time, row.duration or row.total_time, test.life)
    if row.fit:
        is_shown = bool(keys.fit) or unknown == "the requirement"
        row.notes += fit_notes(keys.unit, is_shown=is_shown)
    if misses(keys.confidence, reached):
        row.notes.append("The test does not reach the confidence level that was asked for.")
    if test.prior:
        _fill_prior(row, test, test.prior, scale)
    return row


def time_solved(row: DemonstrateRow) -> Name | None:
    """Return the key for the length of the test, if that was solved for."""
    if row.given("total_time", "duration") or is_pass_fail(row.asked):
        return None
    return row.time_left_out("duration" if row.n else "total_time")


def _needs_items_from_data(keys: DemonstrateRow) -> bool:
    """Tell whether n must be taken from the data.

    With a shape there is no plan in total time, so it is for as many items as the data have.
    """
    has_size = keys.given("n", "duration", "total_time", "cost_time", "cost_item")
    return not (has_size or is_pass_fail(keys) or lives.life_of(keys) == EXPONENTIAL)


def _unused_keys(keys: DemonstrateRow) -> list[str]:
    if is_pass_fail(keys):
        return keys.unused("shape", "sigma", reason="a pass/fail trial has no time")
    if not keys.given("n", "duration", "cost_time"):
        return keys.unused("replacement", reason=costs.IN_TOTAL_TIME)
    return []


def _terms(keys: DemonstrateRow) -> Constraints:
    if is_in_total(keys) and not keys.given("n", "duration", "cost_time"):
        keys.refuse(
            "max_n",
            "max_duration",
            reason="a limit applies only to a plan with n, duration or the costs",
        )
    is_by_trial = is_pass_fail(keys) and keys.given("cost_item")
    return costs.constraints_of(keys.changed(cost_time=0.0) if is_by_trial else keys)


def _sized(
    keys: DemonstrateRow,
    test: Demonstration,
    scale: float,
    constraints: Constraints,
    acceleration: float,
) -> Demonstration:
    confidence = known(keys.confidence)
    if keys.duration or is_pass_fail(keys):
        return replace(test, n=_items(test, scale, confidence))
    if not keys.n and costs.has_costs(keys):
        costs.check_trade_off(keys)
        in_use = replace(
            constraints,
            cost_time=constraints.cost_time / acceleration,
            max_duration=constraints.max_duration * acceleration,
        )
        n = test.cheapest_items(scale, confidence, in_use)
        test = replace(
            test, n=n or max(constraints.max_n, 1 if test.replacement else test.fails_at)
        )
    return replace(test, time=test.time_needed(scale, confidence))


def _failures(keys: DemonstrateRow, test: Demonstration, scale: float) -> int:
    allowed = test.failures_allowed(scale, known(keys.confidence))
    if allowed is None or (test.prior and not test.prior.failures + allowed):
        test = replace(test, failures=test.failures if allowed is None else 1)
        row = keys.copy()
        row.actual_confidence = reached = 1 - test.risk(scale)
        raise Infeasible(
            f"Even with failures = {test.failures} the test reaches a confidence of only "
            f"{reached:.4g}. Test more items, or for longer.",
            row,
        )
    if allowed > limits.FAILURES:
        raise Infeasible(f"The test allows more failures than the limit of {limits.FAILURES:,}.")
    return allowed


def _items(test: Demonstration, scale: float, confidence: float) -> int:
    n = test.items_needed(scale, confidence)
    if n is None:
        reached = 1 - replace(test, n=limits.ITEMS).risk(scale)
        raise Infeasible(
            f"Even the limit of {limits.ITEMS:,} items reaches a confidence of only {reached:.4g}."
        )
    return n


def _fill_requirement(row: DemonstrateRow, life: LifeDistribution, scale: float) -> None:
    """The requirement in each of its forms that has a meaning here."""
    has_mission = row.mission_time or is_pass_fail(row)
    if row.reliability and not has_mission:
        row.mission_time = scale * life.time_at(-math.log(row.reliability))
    elif not row.reliability and has_mission:
        # Near 1 a reliability has few digits to spare, so even its last one is rounded down.
        row.reliability = math.nextafter(life.reliability(row.mission_time or 1.0, scale), 0)
    if not is_pass_fail(row):
        row.theta = row.theta or scale * life.mean_per_scale
        if life == EXPONENTIAL:
            row.fit = row.fit or fit_hours(row.unit) / scale
        elif not row.sigma:
            row.scale = row.scale or scale


def _fill_exposure(row: DemonstrateRow, test: Demonstration, constraints: Constraints) -> None:
    keys = row.asked
    time = keys.total_time or keys.duration or test.time / row.acceleration
    if keys.is_replaced_at_checks:
        time = known(row.duration)
        row.total_time = tidied(known(row.n) * time)
        row.notes += steps.unused_notes(keys) if keys.duration else []
    elif is_in_total(keys):
        _share_out(row, time, constraints)
    else:
        row.n = test.n
        row.duration = None if is_pass_fail(keys) else time
        row.total_time = test.n * time if test.replacement else None
    n, duration = row.n, row.duration
    if n and (n > constraints.max_n or misses(duration, constraints.max_duration)):
        size = f"n = {n}" + (f" for {plain(rounded_up(duration, 8))}" if duration else "")
        raise Infeasible(
            f"No test within {constraints.describe_limits()} shows that. "
            f"The nearest that works is {size}."
        )
    if n and keys.given("cost_item"):
        row.cost = constraints.cost(
            n + (test.fails_at - 1 if row.total_time else 0), duration or 0.0
        )
        row.notes += costs.size_notes(keys, n)
    if keys.time_done is not None:
        row.time_left = max(0.0, time - keys.time_done)
        if (n or 1) > 1:
            if is_in_total(keys):
                each = "summed over the items"
            else:
                each = "for each item"
            given = "total_time" if is_in_total(keys) else "duration"
            advice = f"So are time_done and {given}."
            row.notes.append(Note(f"The time that is left is {each}.", advice))


def _share_out(row: DemonstrateRow, total_time: float, constraints: Constraints) -> None:
    """A total time, shared among the places on a rig if there is one."""
    keys = row.asked
    n = keys.n or (items_for(total_time, keys.duration) if keys.duration else None)
    if not n and costs.has_costs(keys):
        costs.check_trade_off(keys)
        n = CountDesign.cheapest_rig(total_time, constraints) or constraints.max_n
    row.total_time, row.n = total_time, n
    if n and not math.isclose(total_time / n, keys.duration or 0):
        row.duration = total_time / n
        if keys.duration:
            row.notes.append(
                "The items reach the total time before the duration is up, and the test ends then."
            )


def _fill_truth(row: DemonstrateRow, test: Demonstration) -> None:
    """The chance that a better product passes, or how much better it must be."""
    life = test.life
    mission = row.mission_time or (1.0 if is_pass_fail(row) else None)
    row.one_of("true_theta", "true_reliability", "p_pass")
    if row.true_theta:
        row.p_pass = test.p_pass(row.true_theta / life.mean_per_scale)
    elif row.true_reliability:
        row.p_pass = test.p_pass(life.scale_for(row.true_reliability, mission or 1.0))
    elif row.p_pass and test.time:
        scale = test.scale_to_pass(row.p_pass)
        if is_pass_fail(row):
            row.true_theta = None
        else:
            row.true_theta = scale * life.mean_per_scale
        row.true_reliability = mission and life.reliability(mission, scale)


def _fill_prior(
    row: DemonstrateRow, test: Demonstration, prior: InverseGamma | Beta, scale: float
) -> None:
    row.prior_failures = prior.failures
    row.classical_confidence = 1 - test.p_pass(scale)
    if isinstance(prior, Beta):
        row.prior_passes = prior.passes
    else:
        row.prior_time = prior.time
    if test.time == 0:
        row.notes.append("The prior alone shows the requirement, so no test is needed.")
    elif not prior.failures:
        row.notes.append(
            Caution(
                "A prior with no failures takes one failure's worth off the test, however little "
                f"it holds: the test alone gives {assurance_percent(row.classical_confidence)} "
                "confidence.",
                question.already_run(test),
            )
        )
