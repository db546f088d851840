from lifeplan import limits
from lifeplan.commands.tolerance import plans
from lifeplan.commands.tolerance.judge import judge_summary
from lifeplan.commands.tolerance.plans import Product
from lifeplan.commands.tolerance.row import ToleranceRow
from lifeplan.core.acceptance import order_statistics
from lifeplan.core.acceptance.order_statistics import Ranked
from lifeplan.core.search.scalar import first_integer
from lifeplan.errors import Infeasible, InputError
from lifeplan.study.numbers import assurance_percent, plain
from lifeplan.study.row import known


def solve(keys: ToleranceRow) -> ToleranceRow:
    """Solve the plan for whatever its keys leave out, and judge a mean that is given."""
    row = keys.copy()
    row.sides = _sides(keys)
    _check(keys)
    if not keys.data:
        row.notes += keys.unused("value_column", reason="there are no data to read")
    if row.distribution == "lognormal" and not (keys.data or keys.true_mean):
        row.notes.append("For lognormal values the plan is the same as for normal ones.")
    if row.distribution == "any" and keys.n and not keys.data:
        _fill_from_extremes(row, keys.n)
    if row.confidence is None:
        keys.need("confidence")
    if row.reliability:
        _fill_plan(row)
    elif row.has_spec and (keys.data or keys.mean is not None):
        keys.refuse(
            "p_pass", "true_reliability", "true_mean", reason="passing needs a reliability to show"
        )
    else:
        keys.need("reliability")
    if keys.mean is not None:
        judge_summary(row)
    return row


def _sides(keys: ToleranceRow) -> str:
    given = keys.given("lower_spec", "upper_spec")
    if not given:
        return keys.sides or "two"
    implied = "two" if len(given) == 2 else given[0].removesuffix("_spec")
    if keys.sides not in (None, implied):
        keys.refuse("sides", reason=f"the specification makes it {implied}")
    lower, upper = keys.spec
    if lower >= upper:
        raise InputError(
            f"lower_spec is {plain(lower)}, which is not below upper_spec, {plain(upper)}. Give "
            "them the other way round."
        )
    return implied


def _check(keys: ToleranceRow) -> None:
    """Refuse keys that do not make one question."""
    keys.one_of("data", "mean")
    keys.one_of("true_reliability", "true_mean")
    if keys.distribution == "any":
        keys.refuse("sigma", "mean", "sd", reason="distribution-free limits are the values' own")
        keys.refuse("true_mean", "true_sd", reason="with any distribution, give true_reliability")
    if keys.distribution == "lognormal":
        keys.refuse("mean", "sd", reason="lognormal limits need the values, so give data")
        for name in keys.given("lower_spec", "upper_spec", "true_mean"):
            if keys.stated[name] <= 0:
                raise InputError(f"{name} must be above 0, as lognormal values are.")
    if keys.given("mean", "sd"):
        keys.need("mean", "n")
        if keys.one_of("sd", "sigma") is None:
            keys.need("sd")
    if keys.given("true_mean", "true_sd"):
        keys.need("true_mean", *(() if keys.sigma else ("true_sd",)))
        if not keys.has_spec:
            keys.need("lower_spec", reason="true_mean needs it, or upper_spec, or both")
    if keys.n == 1 and keys.distribution != "any" and not keys.sigma:
        raise InputError(
            "n is 1, but one value has no standard deviation. Give 2 or more, or sigma."
        )


def _fill_from_extremes(row: ToleranceRow, n: int) -> None:
    """Find the reliability or the confidence that the extremes of n values show."""
    extremes = Ranked(n, row.ends)
    if n < row.ends:
        raise InputError("n is 1, but two limits need two values. Give 2 or more.")
    if row.confidence and not row.reliability:
        row.reliability = extremes.reliability(row.confidence)
    elif row.reliability and not row.confidence:
        row.confidence = extremes.confidence(row.reliability)


def _fill_plan(row: ToleranceRow) -> None:
    product = plans.product_of(row)
    if row.p_pass and product and not row.n:
        row.n = _fewest_to_pass(row, product, row.p_pass)
    elif row.p_pass and not row.n:
        row.need("true_reliability", reason="p_pass needs it, or true_mean, or n")
    elif not (row.n or row.data):
        if row.distribution != "any":
            row.need("n", reason="give it, or p_pass with the true product")
        row.n = plans.fewest_for_limits(row)
    if row.n:
        plans.fill_plan(row, row.n)
    if row.p_pass and known(row.actual_p_pass) < row.p_pass * (1 - 1e-9):
        raise Infeasible(
            "That product passes with a chance of only "
            f"{assurance_percent(known(row.actual_p_pass))}. "
            "Leave out n to find how many values it needs.",
            row,
        )


def _fewest_to_pass(row: ToleranceRow, product: Product, p_pass: float) -> int:
    reliability, confidence = known(row.reliability), known(row.confidence)
    first = plans.fewest_for_limits(row)
    # Limits close in on those that hold the share, so these must lie within the specification.
    needed = Product.centred(reliability, row.ends)
    margin = min(-product.lower, product.upper) / product.sigma_ratio
    if margin <= -needed.lower and p_pass > 1 - confidence:
        raise Infeasible(
            f"However many are measured, limits that hold {assurance_percent(reliability)} of that "
            "product reach past the specification. It needs more margin, or a lower reliability."
        )
    if row.distribution == "any":
        plan = order_statistics.fewest_to_pass(
            row.ends, reliability, confidence, product.outside, p_pass
        )
        n = plan.n if plan else None
    else:
        n = first_integer(
            lambda n: plans.chance_of_passing(row, n, product) >= p_pass, first, first, limits.ITEMS
        )
    if n is None:
        raise Infeasible(plans.TOO_MANY)
    return n
