from dataclasses import KW_ONLY, dataclass

from lifeplan import limits
from lifeplan.common import keys as common
from lifeplan.common import lives, two_risks
from lifeplan.core.acceptance.handbook_plans import FIXED
from lifeplan.inputs.kinds import TIME, Choice, Whole
from lifeplan.study.declaration import column, key, shared_fields_in_place

_COUNT = Whole(0, limits.FAILURES)


@shared_fields_in_place
@dataclass(frozen=True)
class AcceptResult(two_risks.InOtherTerms):
    """A fixed test that accepts a good mean life and rejects a bad one, at stated risks."""

    label: str | None = common.label()
    theta0: float | None = two_risks.theta0()
    theta1: float | None = two_risks.theta1()
    alpha: float | None = two_risks.alpha()
    beta: float | None = two_risks.beta()
    termination: str = common.termination()
    replacement: bool = common.replacement()
    statistic: str = key(
        Choice("count", "mean"), "what a timed test is judged by", default="count", section="test"
    )
    alternative: str = key(
        Choice("less", "greater", "two-sided"), "where theta1 lies; as the thetas say", '"less"'
    )
    duration_under: str = key(
        Choice("theta0", "theta1"),
        "the mean life for what is expected",
        default="theta0",
        section="test",
    )
    method: str = key(
        Choice("exact", "pass"),
        "exact, or with the shortcuts of PASS",
        default="exact",
        section="test",
    )
    standard: str | None = two_risks.standard(tuple(FIXED), "XII-D")
    cost_time: float | None = common.cost_time()
    cost_item: float | None = common.cost_item()
    max_n: int | None = common.max_n()
    max_duration: float | None = common.max_duration()
    n: int | None = common.n("40")
    duration: float | None = common.duration("720")
    total_time: float | None = common.total_time("21000")
    reject_at: int | None = key(
        _COUNT, "failures at which the test rejects, or stops", "15", section="test"
    )
    reject_at_most: int | None = key(
        _COUNT, "reject at this many failures or fewer", "4", section="test"
    )
    critical_mean: float | None = key(
        TIME, "total time / failures that rejects", "1400", section="test"
    )
    critical_mean_upper: float | None = key(
        TIME, "upper total time / failures that rejects", "3500", section="test"
    )
    power: float | None = column("chance of rejecting the bad product", "chance")
    actual_alpha: float | None = column("producer's risk reached", "chance")
    actual_beta: float | None = column("consumer's risk reached", "chance")
    exact_alpha: float | None = column("true producer's risk, whatever the method", "chance")
    exact_beta: float | None = column("true consumer's risk, whatever the method", "chance")
    expected_duration: float | None = column("mean time to the stopping failure", "time")
    expected_replacements: float | None = column("replacements to expect")
    cost: float | None = column("expected cost, replacements included", "money")
    _: KW_ONLY
    shape: float | None = lives.shape()
    sigma: float | None = lives.sigma()
    status: str = common.status()
    note: str | None = common.note()
