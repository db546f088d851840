"""The rule of a plan of n values, and the chance that a product passes it."""

import math
from typing import NamedTuple

from lifeplan import limits
from lifeplan.commands.tolerance.row import ToleranceRow
from lifeplan.core import special
from lifeplan.core.acceptance import order_statistics
from lifeplan.core.acceptance.order_statistics import Ranked
from lifeplan.core.acceptance.tolerance_factor import NormalSample
from lifeplan.core.search.scalar import greatest
from lifeplan.errors import Infeasible, InputError
from lifeplan.study.numbers import assurance_percent
from lifeplan.study.row import known
from lifeplan.wording import counted

TOO_MANY = f"That takes more than the limit of {limits.ITEMS:,} items."


class Product(NamedTuple):
    """A true product: its specification in its own standard deviations, from its mean."""

    lower: float
    upper: float
    sigma_ratio: float = 1.0  # of the known standard deviation to the true one

    @classmethod
    def centred(cls, reliability: float, ends: int) -> "Product":
        """Make the product with this share within one limit, or midway between two."""
        margin = -float(special.ndtri((1 - reliability) / ends))
        return cls(-margin, margin if ends == 2 else math.inf)

    @property
    def outside(self) -> tuple[float, float]:
        """Return the shares below and above the specification."""
        return float(special.ndtr(self.lower)), float(special.ndtr(-self.upper))


def product_of(row: ToleranceRow) -> Product | None:
    """Return the product that the plan expects, if it says."""
    if row.true_mean is None:
        return Product.centred(row.true_reliability, row.ends) if row.true_reliability else None
    centre, spread = row.true_mean, known(row.true_sd or row.sigma)
    if row.distribution == "lognormal":
        if row.true_sd:
            spread = math.sqrt(math.log1p((row.true_sd / row.true_mean) ** 2))
        centre = math.log(row.true_mean) - spread**2 / 2
    lower, upper = ((row.on_normal_scale(limit) - centre) / spread for limit in row.spec)
    return Product(lower, upper, (row.sigma or spread) / spread)


def normal_sample(row: ToleranceRow, n: int) -> NormalSample:
    """Describe a sample of n values for the row's limits."""
    return NormalSample(n, row.ends == 2, row.sigma is not None)


def fewest_for_limits(row: ToleranceRow) -> int:
    """Return the fewest values that give any limit."""
    if row.distribution != "any":
        return 1 if row.sigma else 2
    plan = order_statistics.fewest(row.ends, known(row.reliability), known(row.confidence))
    if plan is None:
        raise Infeasible(TOO_MANY)
    return plan.n


def fill_plan(row: ToleranceRow, n: int) -> None:
    """Give the row the rule for n values, and the chance of passing or the product that has it."""
    _fill_rule(row, n)
    keys = row.asked
    if row.p_pass and not keys.given("true_reliability", "true_mean"):
        row.true_reliability = _reliability_to_pass(row, n, row.p_pass)
    if (product := product_of(row)) is None:
        return
    row.actual_p_pass = chance_of_passing(row, n, product)
    if keys.true_mean is not None:
        row.true_reliability = 1 - sum(product.outside)
    elif row.ends == 2:
        row.notes.append(
            "The chance of passing is for a product that is centred in its specification. One that "
            "is off centre passes less often."
        )


def _reliability_to_pass(row: ToleranceRow, n: int, p_pass: float) -> float:
    def slack(outside: float) -> float:
        return chance_of_passing(row, n, Product.centred(1 - outside, row.ends)) - p_pass

    outside = greatest(slack, 1 - known(row.reliability), 1e-12, 1 - 1e-9, first_step=1)
    if outside is None:
        raise Infeasible("Only a product that is all but perfect passes so often. Raise n.")
    return 1 - outside


def _fill_rule(row: ToleranceRow, n: int) -> None:
    """Give the row the factor or the rank for n values, and refuse too few."""
    reliability, confidence = known(row.reliability), known(row.confidence)
    if row.distribution != "any":
        row.k = normal_sample(row, n).factor(reliability, confidence)
        row.actual_confidence = confidence
        return
    plan = order_statistics.innermost(n, row.ends, reliability, confidence)
    if plan is None:
        raise InputError(
            f"{counted(n, 'value')} cannot give distribution-free limits for "
            f"{assurance_percent(reliability)} with {assurance_percent(confidence)} confidence. "
            f"That needs {fewest_for_limits(row):,}. Measure more items, or give a distribution."
        )
    row.rank, row.actual_confidence = plan.rank, plan.confidence(reliability)


def chance_of_passing(row: ToleranceRow, n: int, product: Product) -> float:
    """Return the chance that the limits from n values of the product lie within specification."""
    if row.distribution == "any":
        return Ranked(n, row.ends, known(row.rank)).chance_within(*product.outside)
    sample = normal_sample(row, n)
    k = sample.factor(known(row.reliability), known(row.confidence))
    return sample.chance_within(k * product.sigma_ratio, product.lower, product.upper)
