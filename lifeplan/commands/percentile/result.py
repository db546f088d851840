from dataclasses import dataclass

from lifeplan.common import keys as common
from lifeplan.common.percentiles import PercentileFields


@dataclass(frozen=True)
class PercentileResult(PercentileFields):
    """The cheapest test that estimates a B-life, such as B10, when the shape is unknown too."""

    status: str = common.status()
    note: str | None = common.note()
