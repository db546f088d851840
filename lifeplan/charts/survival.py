"""The same picture as for `optimize`: cost against n."""

from lifeplan.charts.optimize import chart

__all__ = ["chart"]
