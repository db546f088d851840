from dataclasses import dataclass

from lifeplan import limits
from lifeplan.common import keys as common
from lifeplan.common import priors
from lifeplan.core.acceptance.demonstration import ZERO_CELSIUS
from lifeplan.inputs.kinds import POSITIVE, PROBABILITY, TIME, Number, Probability, Whole
from lifeplan.study.declaration import column, key

_CELSIUS = Number(above=-ZERO_CELSIUS, why=" (absolute zero)")
_RELIABILITY = Probability(nearest_end=1e-15)


@dataclass(frozen=True)
class DemonstrateResult:
    """A test that shows a requirement at a confidence level.

    Leave out one of the four: the requirement, confidence, failures, or the exposure.
    """

    label: str | None = common.label()
    theta: float | None = key(
        TIME, "the requirement, as a mean life", "50000", label="mean life shown"
    )
    fit: float | None = key(
        POSITIVE,
        "the requirement, in failures per 10^9 hours",
        "20000",
        label="failures per 10^9 hours shown",
    )
    reliability: float | None = key(
        _RELIABILITY, "the requirement, as a reliability", '"98%"', label="reliability shown"
    )
    mission_time: float | None = common.mission_time()
    confidence: float | None = key(PROBABILITY, "the confidence level", '"90%"')
    failures: int | None = key(Whole(0, limits.FAILURES), "failures allowed", "1")
    termination: str = common.termination()
    replacement: bool = common.replacement()
    shape: float = key(Number(above=0.05, below=50), "the known Weibull shape", default=1.0)
    acceleration: float = key(POSITIVE, "time in use per unit of time on test", default=1.0)
    activation_energy: float | None = key(POSITIVE, "activation energy in eV", "0.7")
    use_celsius: float | None = key(_CELSIUS, "the temperature in use", "55")
    test_celsius: float | None = key(_CELSIUS, "the temperature on test", "125")
    prior_failures: float | None = priors.prior_failures()
    prior_time: float | None = priors.prior_time()
    prior_mean: float | None = priors.prior_mean()
    prior_sd: float | None = priors.prior_sd()
    prior_interval: tuple[float, float] | None = priors.prior_interval()
    true_theta: float | None = key(TIME, "the mean life that you believe in", "150000")
    true_reliability: float | None = key(
        _RELIABILITY, "the reliability that you believe in", '"99.5%"'
    )
    n: int | None = common.n("100")
    duration: float | None = common.duration("2000")
    total_time: float | None = key(TIME, "time on test, summed over the items", "200000")
    actual_confidence: float | None = column("confidence reached", "chance")
    p_pass: float | None = column("chance that the true product passes", "chance")
    status: str = common.status()
    note: str | None = common.note()
