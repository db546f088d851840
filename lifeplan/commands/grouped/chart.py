"""The same picture as for `optimize`: cost against n."""

from lifeplan.commands.optimize.chart import chart

__all__ = ["chart"]
