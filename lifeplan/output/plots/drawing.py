"""Draw one chart on Matplotlib axes."""

import textwrap
from itertools import product
from typing import Any

import numpy as np

from lifeplan.output.plots.charts import Chart, Mark
from lifeplan.output.printable import printable

# Okabe and Ito's colours, which readers with a colour deficiency can tell apart.
_COLOURS = ("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000", "#999999")
_GAPS = ((7, 7), (7, 22), (45, 7), (90, 7))  # in points, from a mark to its text; the nearest first
_STYLES: dict[str, dict[str, Any]] = {
    "line": {},
    "dashed": {"linestyle": "--"},
    "steps": {"drawstyle": "steps-post"},
    "dashed steps": {"drawstyle": "steps-post", "linestyle": "--"},
    "dotted line": {"marker": "o", "markersize": 4},
    "points": {"marker": "o", "linestyle": "", "markersize": 5},
    "squares": {"marker": "s", "linestyle": "", "markersize": 5, "fillstyle": "none"},
}


def draw(axes: Any, chart: Chart, title: str | None = None) -> None:
    """Draw the chart, without its panels, under this title or else its own."""
    gap = 20 if chart.facts else 6
    axes.set_title(_fitted(title or chart.title, 75), loc="left", fontweight="bold", pad=gap)
    if chart.facts:
        axes.annotate(
            chart.facts, (0, 1), (0, 5), "axes fraction", "offset points", fontsize="small"
        )
    axes.set(xlabel=_fitted(chart.x_label, 80), ylabel=_fitted(chart.y_label, 55))
    axes.spines[["top", "right"]].set_visible(False)
    axes.grid(alpha=0.25)
    axes.margins(y=0.09)
    entries: list[tuple[Any, str]] = []
    for curve in chart.curves:
        [line] = axes.plot(curve.x, curve.y, color=_colour(curve.colour), **_STYLES[curve.style])
        entries.append((line, curve.label))
    for band in chart.bands:
        shading = axes.fill_between(
            band.x, band.y, band.floor, color=_colour(band.colour), alpha=0.18, linewidth=0
        )
        entries.append((shading, band.label))
    lines = list(axes.lines)
    for mark in chart.marks:
        look = {"color": _colour(mark.colour), "markeredgecolor": "white", "markersize": 9}
        axes.plot(mark.x, mark.y, "D" if chart.window else "o", zorder=5, **look)
    _scale_axes(axes, chart)
    if labelled := [(artist, _fitted(label, 50)) for artist, label in entries if label]:
        # A probability plot's lines leave no corner free.
        beside = {"loc": "upper left", "bbox_to_anchor": (1.01, 1)} if chart.window else {}
        axes.legend(*zip(*labelled, strict=True), fontsize="small", framealpha=0.9, **beside)
    _label_marks(axes, [mark for mark in chart.marks if mark.text], lines)


def _colour(number: int) -> str:
    return _COLOURS[number % len(_COLOURS)]


def _label_marks(axes: Any, marks: list[Mark], lines: list[Any]) -> None:
    """Put each mark's text at the corner where it crosses least and stays within the axes."""
    if not marks:
        return
    axes.figure.figure.draw_without_rendering()  # so that the layout is settled
    paths = [line.get_transform().transform_path(line.get_path()) for line in lines]
    taken = [legend.get_window_extent()] if (legend := axes.get_legend()) else []

    for mark in marks:
        text = axes.annotate(
            mark.text,
            (mark.x, mark.y),
            xytext=(0, 0),
            textcoords="offset points",
            color=_colour(mark.colour),
            bbox={"facecolor": "white", "edgecolor": "none", "alpha": 0.8, "pad": 1},
            arrowprops={"arrowstyle": "-", "color": "grey", "linewidth": 0.5, "shrinkB": 6},
            in_layout=False,
        )
        corners = list(product(_GAPS, (mark.left, not mark.left), (mark.above, not mark.above)))
        faults = []
        for corner in corners:
            box = _moved_to(text, *corner)
            is_inside = all(axes.bbox.padded(4).contains(*point) for point in box.corners())
            crossings = sum(path.intersects_bbox(box, filled=False) for path in paths)
            faults.append(crossings + 2 * box.count_overlaps(taken) + 3 * (not is_inside))
        taken.append(_moved_to(text, *corners[int(np.argmin(faults))]))


def _moved_to(text: Any, gap: tuple[int, int], is_left: bool, is_above: bool) -> Any:
    """Put the text at one corner of its point, and return the box that it takes."""
    from matplotlib.text import Text

    across, up = gap
    text.set_position((-across if is_left else across, up if is_above else -up))
    text.set_horizontalalignment("right" if is_left else "left")
    text.set_verticalalignment("bottom" if is_above else "top")
    text.get_window_extent()  # which places it, but includes its leader line
    return Text.get_window_extent(text)


def _scale_axes(axes: Any, chart: Chart) -> None:
    from matplotlib.ticker import FuncFormatter, LogLocator, MaxNLocator, NullFormatter

    if chart.log_x:
        axes.set_xscale("log")
        if chart.window:
            axes.axis(chart.window)
        low, high = axes.get_xlim()
        if high < 3 * low:
            narrow: Any = MaxNLocator(5)
        elif high < 10 * low:
            narrow = LogLocator(subs=(1, 1.5, 2, 3, 5, 7))
        else:
            narrow = LogLocator(subs=(1, 2, 5) if high < 300 * low else (1,))
        axes.xaxis.set_major_locator(narrow)
        axes.xaxis.set_minor_formatter(NullFormatter())
    if chart.log_y:
        axes.set_yscale("log")
        axes.yaxis.set_minor_formatter(NullFormatter())
    for name, axis in (("x", axes.xaxis), ("y", axes.yaxis)):
        axis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:.8g}"))
        if name == chart.whole:
            axis.set_major_locator(MaxNLocator(integer=True))
    if chart.starts_at_zero:
        axes.set_ylim(bottom=0)
    if chart.y_ticks:
        axes.set_yticks(list(chart.y_ticks), list(chart.y_ticks.values()))


def _fitted(text: str, width: int) -> str:
    return "\n".join(textwrap.wrap(printable(text), width, max_lines=2, placeholder="..."))
