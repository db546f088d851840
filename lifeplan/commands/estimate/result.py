from dataclasses import KW_ONLY, dataclass

from lifeplan import limits
from lifeplan.common import keys as common
from lifeplan.common import stress
from lifeplan.inputs.kinds import ITEMS, PROBABILITY, TIME, Choice, File, Whole
from lifeplan.study.declaration import column, key, shared_fields_in_place


@shared_fields_in_place
@dataclass(frozen=True)
class EstimateResult(stress.Stressed):
    """The mean life from test or field data, in all and by failure mode or group.

    The data file can also be the argument.
    """

    label: str | None = common.label()
    data: str | None = key(File(), "a CSV file or workbook, or - for standard input", '"lives.csv"')
    confidence: float = key(PROBABILITY, "confidence of the limits", default=0.95)
    termination: str = common.termination()
    mission_time: float | None = common.mission_time()
    n: int | None = key(
        ITEMS, "items put on test, for a log or with duration", "77", section="test"
    )
    replace_until: int | str | None = key(
        Whole(0, limits.INSPECTIONS, "all"),
        "inspections at which a log's failures were replaced",
        "4",
        section="test",
    )
    mode: str = column("all, or one failure mode", "text")
    items: int | None = column("items tested, replacements included")
    failures: int = key(Whole(0, limits.FAILURES), "failures seen", "7")
    total_time: float | None = common.total_time("920")
    theta: float = column("mean life, by maximum likelihood", "time")
    std_error: float | None = column("standard error of the mean life", "time")
    theta_lower: float = column("lower limit on the mean life", "time")
    theta_upper: float = column("upper limit on the mean life", "time")
    reliability: float | None = column("chance of surviving the mission", "chance")
    weibull_shape: float | None = column("Weibull shape; 1 is a constant failure rate")
    exponential_p_value: float | None = column("p-value of a constant failure rate", "chance")
    _: KW_ONLY
    sides: str = key(Choice("two", "lower"), "both limits, or the lower alone", default="two")
    duration: float | None = key(TIME, "how long each of the n items ran", "1000", section="test")
    group: str | None = column("all, or one value of the column named in by", "text")
    fit: float | None = column("failures per 10^9 hours")
    fit_upper: float | None = column("upper limit on failures per 10^9 hours")
    reliability_lower: float | None = column("lower limit on surviving the mission", "chance")
    weibull_scale: float | None = column("Weibull scale, by which 63% fail", "time")
    weibull_b10: float | None = column("Weibull B10 life, by which 10% fail", "time")
    status: str = common.status()
    note: str | None = common.note()
