"""What `percentile` and `accelerated` share: the guess at the lives, the target, and the words."""

import math
from collections.abc import Callable, Iterable
from typing import TypeVar

from lifeplan import limits
from lifeplan.common.fitting import fits
from lifeplan.common.judging.columns import JudgedLives
from lifeplan.common.keys import basic, costs, lives
from lifeplan.common.keys.data import DataFile
from lifeplan.common.precision import sizing
from lifeplan.common.whole_steps import Stepping
from lifeplan.core import special
from lifeplan.core.distributions.lives import FAMILIES, LifeDistribution
from lifeplan.core.precision import assurance
from lifeplan.core.precision.percentile_variance import Percentile, WithFewestFailures
from lifeplan.core.search import deadline
from lifeplan.core.search.tolerance import misses, within
from lifeplan.errors import Infeasible, InputError, KeyMixError
from lifeplan.inputs.kinds import PROBABILITY, TIME, Choice, ListOf, Number
from lifeplan.output.report import Report
from lifeplan.study import progress
from lifeplan.study.notes import Caution
from lifeplan.study.numbers import assurance_percent, risk_percent
from lifeplan.study.rounding import Draft
from lifeplan.study.row import Name, column, key, known
from lifeplan.wording import Note

_WIDEST_LOG_FACTOR = math.log(1e6)
_USELESS_FACTOR = 10
_RARELY = 0.01
_NEAR_THE_CHEAPEST = (
    "This plan was found by simulation, so it is near the cheapest: another n may cost a bit less."
)
_LARGE_SAMPLE = Note(
    "So few failures are expected that the true standard error may differ by over 10% from this "
    "large-sample one.",
    "Give assurance, or run lifeplan simulate.",
)


class ForPercentile(sizing.ForPrecision, lives.Distributed, JudgedLives, DataFile):
    """The keys and columns of a test that estimates a percentile."""

    accept_word = "PRECISE ENOUGH"

    distribution: str = key(
        Choice("weibull", "lognormal"), "the life distribution", default="weibull"
    )
    shape: float | None = key(
        lives.SHAPES, "the Weibull shape (beta) that you expect", "2", label="Weibull shape"
    )
    scale: float | None = key(
        TIME,
        "the Weibull scale (characteristic life) that you expect",
        "5000",
        label="Weibull scale",
    )
    sigma: float | None = key(
        lives.SIGMAS,
        "the standard deviation of ln(life) that you expect",
        "0.6",
        label="standard deviation of ln(life)",
    )
    median: float | None = key(TIME, "the median life that you expect", "4000", label="median life")
    known_times: tuple[float, float] | None = key(
        ListOf(TIME, 2, 2),
        "two times by which known_shares have failed, in place of a shape and a scale",
        "[500, 1000]",
    )
    known_shares: tuple[float, float] | None = key(
        ListOf(PROBABILITY, 2, 2), "the shares that fail by known_times", '["12%", "20%"]'
    )
    share: float = fits.share()
    factor: float | None = key(
        Number(above=1),
        "the precision: the confidence interval is within this factor of the estimate",
        "1.5",
        defines_test=True,
    )
    margin: float | None = key(
        TIME,
        "the precision: the one-sided lower confidence limit is at most this far below the "
        "estimate",
        "300",
    )
    assurance: float | None = key(
        PROBABILITY, "the required probability that the test reaches that precision", '"80%"'
    )
    min_failures: float | None = key(
        Number(below=limits.FAILURES),
        "a lower limit on the expected number of failures",
        "10",
        section="costs",
    )
    confidence: float = key(PROBABILITY, "the confidence level of the limits", default=0.95)
    life: float | None = column("the B-life, by the planning values", "time")
    n: int | None = basic.n("100")
    duration: float | None = basic.duration("2000")
    actual_factor: float | None = column("precision factor, by the large-sample formula")
    actual_margin: float | None = column("margin, by the large-sample formula", "time")
    log_std_error: float | None = column("large-sample standard error of ln(life)")
    p_no_estimate: float | None = column("probability of too few failures to estimate", "chance")
    actual_assurance: float | None = column("probability of reaching the precision", "chance")
    factor_if_longer: float | None = column("large-sample factor if lives are twice the guess")
    life_estimate: float | None = column("the B-life that the data show", "time")
    life_lower: float | None = column(
        "lower confidence limit on the B-life", "time", rounding="down"
    )
    life_upper: float | None = column("upper confidence limit on the B-life", "time", rounding="up")
    shape_estimate: float | None = column("the Weibull shape that the data show")
    shape_lower: float | None = fits.lower_limit("shape")
    shape_upper: float | None = fits.upper_limit("shape")
    sigma_estimate: float | None = column("the standard deviation of ln(life) that the data show")
    sigma_lower: float | None = fits.lower_limit("standard deviation")
    sigma_upper: float | None = fits.upper_limit("standard deviation")
    achieved_factor: float | None = column(
        "precision factor reached: sqrt(upper / lower)", rounding="up"
    )
    achieved_margin: float | None = column(
        "the estimate less its one-sided lower limit", "time", rounding="up"
    )


_Row = TypeVar("_Row", bound=ForPercentile)


def in_use(keys: ForPercentile) -> Percentile:
    """The guess, as a test in use conditions."""
    family = FAMILIES[keys.distribution]
    if keys.given("sigma", "median") and not keys.given("distribution"):
        family = FAMILIES["lognormal"]
    if keys.given("known_times", "known_shares"):
        keys.need("known_times", "known_shares", reason="they go together")
        keys.refuse(
            "shape",
            "scale",
            "sigma",
            "median",
            "theta",
            reason="known_times already gives the planning values",
        )
        times, shares = known(keys.known_times), known(keys.known_shares)
        life, scale = _through(family, times, shares)
        return Percentile(life, scale, keys.share, keys.confidence)
    dispersion, centre = Name(family.dispersion_name), Name(family.scale_name)
    parameters = keys.names("shape", "scale", "sigma", "median")
    others = [name for name in parameters if name not in (dispersion, centre)]
    keys.refuse(*others, reason=f"{family.title} lives have {dispersion} and {centre}")
    keys.need(
        dispersion,
        reason="the plan needs a planning value for it, although the test will estimate it",
    )
    if keys.one_of(centre, "theta") is None:
        raise KeyMixError(f"{centre} is missing: give it, or the mean life theta.")
    life = lives.life_in(keys)
    scale = keys.scale or keys.median or known(keys.theta) / life.mean_per_scale
    return Percentile(life, scale, keys.share, keys.confidence)


def _through(
    family: LifeDistribution, times: tuple[float, ...], shares: tuple[float, ...]
) -> tuple[LifeDistribution, float]:
    """The distribution, and its scale, by which these shares fail by these times."""
    first, second = (family.z_at(-math.log1p(-share)) for share in shares)
    log_ratio = math.log(times[1] / times[0])
    if log_ratio * (second - first) <= 0:
        raise InputError(
            "known_shares must rise with known_times: more have failed by a later time."
        )
    sigma = log_ratio / (second - first)
    life, name = family.with_sigma(sigma), family.dispersion_name
    try:
        lives.DISPERSIONS[name].read(life.dispersion)
    except InputError as error:
        raise InputError(f"The {name} that known_times implies {error} Check the guess.") from None
    return life, times[0] * math.exp(-sigma * first)


def target_variance(keys: ForPercentile, model: Percentile) -> float | None:
    """Return the variance of the log of the life that meets the target, if there is one."""
    keys.one_of("factor", "margin", "budget")
    if keys.factor:
        return (math.log(keys.factor) / model.log_factor(1.0)) ** 2
    if not keys.margin:
        return None
    if keys.margin >= model.percentile or keys.confidence <= 0.5:
        raise InputError(
            f"margin must be less than the life, which is {model.percentile:.6g} by the guess, and "
            "confidence above 50%. Otherwise any test would do."
        )
    return (
        math.log1p(-keys.margin / model.percentile) / float(special.ndtri(keys.confidence))
    ) ** 2


def fill_plan(row: ForPercentile, model: Percentile) -> tuple[int, float]:
    """Size the test, and give the row the guess in each of its forms and what the test achieves."""
    target = target_variance(row, model)
    n, duration = _sized(row, model, target)
    variance = model.variance(n, duration)
    if (log_factor := model.log_factor(variance)) > _WIDEST_LOG_FACTOR:
        _fill_guess(bare := row.asked.copy(), model)
        raise Infeasible(
            "Too few items would fail for the life to be estimated. Test more items, or for "
            "longer.",
            bare,
        )
    _fill_guess(row, model)
    row.actual_factor, row.log_std_error = math.exp(log_factor), math.sqrt(variance)
    one_sided = max(0.0, float(special.ndtri(model.confidence))) * row.log_std_error
    row.actual_margin = -model.percentile * math.expm1(-one_sided)
    row.expected_failures = model.expected_failures(n, duration)
    longer = model.for_scale(2 * model.scale, model.design(n, duration))
    log_factor = longer.log_factor(longer.variance(n, duration))
    if log_factor < _WIDEST_LOG_FACTOR:
        row.factor_if_longer = math.exp(log_factor)
    else:
        row.factor_if_longer = math.inf
    if misses(row.assurance, row.actual_assurance) if row.assurance else misses(variance, target):
        row.notes.append("The plan misses its target precision.")
    if misses(row.min_failures, row.expected_failures):
        if not (row.asked.n and row.asked.duration):
            raise Infeasible("No test within the budget and the limits expects min_failures.")
        row.notes.append(
            Note("The plan expects fewer failures than were asked for.", "See min_failures.")
        )
    return n, duration


def _sized(row: ForPercentile, model: Percentile, target: float | None) -> tuple[int, float]:
    if row.assurance:
        if target is None:
            raise KeyMixError(
                "assurance is the chance of meeting a target, so give factor or margin."
            )
        return deadline.unbounded(lambda: _assured(row, model, target))
    n, duration = sizing.size_test(as_usual := row.copy(), model, target)
    if row.min_failures and model.expected_failures(n, duration) < row.min_failures:
        floored = WithFewestFailures(model, row.min_failures, target or 1e6)
        return sizing.size_test(row, floored, target)
    vars(row).update(vars(as_usual))
    return n, duration


def _assured(row: ForPercentile, model: Percentile, variance: float) -> tuple[int, float]:
    simulator = assurance.Simulator(
        model,
        target_of(row),
        known(row.assurance),
        row.min_failures or 0.0,
        progress.listener.get(),
    )
    constraints, n, duration = costs.constraints_of(row), row.n, row.duration
    # The search in whole steps takes only the duration from this plan.
    is_a_draft = bool(row.duration_step and not (n or duration))
    if n and not duration:
        start = min(model.shortest(n, variance), model.scale)
        if not (duration := assurance.shortest(simulator, n, start, constraints.max_duration)):
            raise assurance.out_of_reach(simulator, n, constraints.max_duration)
    elif duration and not n:
        start = 1.5 * model.rough_items(duration, variance)
        if not (n := assurance.fewest_items(simulator, duration, start, constraints.max_n)):
            raise assurance.out_of_reach(simulator, constraints.max_n, duration)
    elif not (n and duration):
        by_formula = sizing.size_test(row.copy(), model, variance)
        n, duration = assurance.cheapest(simulator, constraints, by_formula, needs_n=not is_a_draft)
    if _chooses_n(row) and (row.duration_step or not row.given("duration")):
        row.notes.append(_NEAR_THE_CHEAPEST)
    row.n = n
    row.duration = duration
    row.actual_assurance = None if is_a_draft else simulator.chance(n, duration)
    return sizing.size_test(row, model, variance)


def assured_items(row: ForPercentile, durations: Iterable[float]) -> list[float]:
    """Return about how many items reach a solved test's assurance in each of these durations."""
    model, n = in_use(row.asked), known(row.n)
    wanted = row.actual_assurance if row.given("n") and row.given("duration") else row.assurance
    simulator = assurance.Simulator(model, target_of(row), known(wanted), row.min_failures or 0.0)
    per_item = model.per_item(known(row.duration))
    return [
        assurance.rough_items(simulator, duration, n * model.per_item(duration) / per_item, 2000)
        for duration in durations
    ]


def _chooses_n(row: ForPercentile) -> bool:
    return row.stated.keys().isdisjoint({"n", "items"})


def target_of(row: ForPercentile) -> assurance.Target:
    """Return the precision that the test's own limits must reach."""
    return assurance.Target(row.factor, row.margin, row.confidence)


def small_sample_notes(row: ForPercentile, *, is_small: bool) -> list[str]:
    """Warn if too few items will fail for the large-sample variance to hold."""
    if row.assurance:
        return []
    if known(row.p_no_estimate) > _RARELY or known(row.actual_factor) > _USELESS_FACTOR:
        hint = "Give assurance or min_failures, and check the plan with lifeplan simulate."
        return [
            Caution("So few items will fail that this test may well show nothing of use.", hint)
        ]
    return [_LARGE_SAMPLE] if is_small else []


def as_shown(draft: Draft[_Row], round_plan: Callable[[Draft[_Row]], None]) -> None:
    """Round the plan for display.

    A simulated plan has a short duration already, and is not simulated again.
    """
    row = draft.row
    assured = row.assurance, row.actual_assurance
    if row.assurance:
        draft.in_full("duration")
        draft.keys = draft.keys.changed(assurance=None, n=row.n, duration=row.duration)
    round_plan(draft)
    row.assurance, row.actual_assurance = assured
    draft.up("actual_factor", "actual_margin", "factor_if_longer")


def _fill_guess(row: ForPercentile, model: Percentile) -> None:
    life, scale = model.life, model.scale
    row.theta, row.life = scale * life.mean_per_scale, model.percentile
    row.distribution = life.name
    setattr(row, life.dispersion_name, life.dispersion)
    setattr(row, life.scale_name, scale)


def is_precise(row: ForPercentile) -> bool:
    """Tell whether the plan meets its factor or margin by the large-sample formula."""
    return within(known(row.actual_factor), row.factor) and within(
        known(row.actual_margin), row.margin
    )


def _meets_goal(row: ForPercentile) -> bool:
    if misses(row.min_failures, row.expected_failures):
        return False
    if row.assurance:
        return not misses(row.assurance, row.actual_assurance)
    is_wide = misses(row.actual_factor, row.factor) or misses(row.actual_margin, row.margin)
    return not is_wide


STEPPING: Stepping[ForPercentile] = Stepping(
    time_of=ForPercentile.time_left_out,
    keeps_promise=_meets_goal,
    is_smooth=False,  # with whole numbers of items at each level
    imprecision=lambda row: row.log_std_error if row.is_for_budget() else None,
    # A simulated plan is only near the cheapest, and each one takes a while.
    reach=lambda row: 1 if row.assurance and _chooses_n(row) else None,
)


def aim_sentences(report: Report[ForPercentile], row: ForPercentile) -> str:
    """Say what is estimated and how well, starting at "the B10 life"."""
    text = f"the {fits.life_name(row.share)} life (about {report.with_unit(row, 'life')})"
    factor, margin = row.names("actual_factor", "actual_margin")
    if row.assurance:
        factor, margin = row.names("factor", "margin")
    level = assurance_percent(row.confidence)
    reached = f"the two-sided {level} limits lie within a factor of {report.text(row, factor)}"
    if row.margin:
        reached = (
            f"the one-sided {level} lower limit is within {report.with_unit(row, margin)} of the "
            "estimate"
        )
    if row.assurance:
        text += f". With a chance of {round(100 * known(row.actual_assurance), 1):g}%, {reached}."
    else:
        text += f". By the large-sample formula, {reached}. The real ones are often wider."
    if known(row.p_no_estimate) > _RARELY:
        text += (
            f" There is a {risk_percent(known(row.p_no_estimate))} chance of no estimate at all."
        )
    if row.factor_if_longer == math.inf:
        return f"{text} If lives are twice the guess, too few will fail to show anything."
    return (
        f"{text} If lives are twice the guess, the large-sample factor goes from "
        f"{report.text(row, 'actual_factor')} to {report.text(row, 'factor_if_longer')}."
    )


def advice(_keys: ForPercentile, row: ForPercentile) -> str | None:
    """Point to the plan that allows for the spread of the limits, unless this is one."""
    if row.assurance:
        return None
    return "Give assurance for a plan that allows for wider limits."


def assumes(row: ForPercentile) -> str:
    """State what the plan's size and precision rest on."""
    if row.assurance:
        how = f"from {assurance.RUNS} simulated tests"
    else:
        how = "a large-sample figure"
    return (
        f"Items fail independently. The size of the test rests on a guess that their lives are "
        f"{lives.life_words(row)}; the estimate does not. Its precision is {how}."
    )
