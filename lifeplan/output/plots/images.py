"""Draw a chart with matplotlib, which is optional and loads only here."""

import contextlib
import io
import logging
import os
import warnings
from collections.abc import Iterator
from importlib.util import find_spec
from typing import Any

from lifeplan import limits
from lifeplan.errors import InputError, missing_extra
from lifeplan.output.destination import send, warn
from lifeplan.output.plots import fonts
from lifeplan.output.plots.charts import Chart
from lifeplan.output.plots.drawing import draw
from lifeplan.study.scenarios import Study

_KINDS = ("png", "svg", "pdf")


def check_ready(path: str, study: Study) -> None:
    """Refuse a plot that cannot be drawn, before anything is solved."""
    if _kind(path) not in _KINDS:
        raise InputError(f"{path}: a plot's name must end in .png, .svg or .pdf.")
    if study.size > limits.PLOT_ROWS:
        raise InputError(
            f"{study.size:,} scenarios are too many to draw. Narrow the sweep with flags."
        )
    if find_spec("matplotlib") is None:
        raise missing_extra("--plot", "matplotlib", "plot")


def save(path: str, chart: Chart | None, title: str | None) -> None:
    """Draw the chart to a file, or say why there is none."""
    if chart is None:
        warn(f"{path} was not drawn: no row is feasible.")
    else:
        send(path, [image_of(chart, title, _kind(path))])


def image_of(chart: Chart, title: str | None, kind: str) -> bytes:
    """Draw the chart as PNG, SVG or PDF. The same chart gives the same bytes."""
    image = io.BytesIO()
    undated = {"svg": {"Date": None}, "pdf": {"CreationDate": None}}.get(kind)
    with _own_settings(chart, title, needs_fonts=kind != "svg"):
        from matplotlib.figure import Figure

        figure = Figure(**_layout(chart))
        _fill(figure, chart, title)
        figure.savefig(image, format=kind, dpi=130, metadata=undated)
    return image.getvalue()


@contextlib.contextmanager
def _own_settings(chart: Chart, title: str | None, *, needs_fonts: bool) -> Iterator[None]:
    """Matplotlib's defaults, whatever the user's own are. Those are back afterwards."""
    logger = logging.getLogger("matplotlib")
    level = logger.level
    logger.setLevel(logging.ERROR)
    try:
        import matplotlib

        settings: Any = {k: v for k, v in matplotlib.rcParamsDefault.items() if k != "backend"}
        settings |= {"text.parse_math": False, "svg.fonttype": "none"}
        settings["svg.hashsalt"] = "lifeplan"  # so that the same chart is the same bytes
        if needs_fonts:  # an SVG leaves its text to the viewer
            texts = [title or "", chart.x_label, *(curve.label for curve in chart.curves)]
            settings["font.family"] = fonts.families_for("".join(texts))
        with matplotlib.rc_context(settings), warnings.catch_warnings():
            warnings.simplefilter("ignore")
            yield
    finally:
        logger.setLevel(level)


def _kind(path: str) -> str:
    return os.path.splitext(path)[1][1:].lower()


def on_axes(chart: Chart, title: str | None, axes: Any) -> Any:
    """Draw in the caller's own style, on their axes or else in a new figure of pyplot's."""
    if find_spec("matplotlib") is None:
        raise missing_extra("A plot", "matplotlib", "plot")
    if axes is None:
        from matplotlib import pyplot

        axes = _fill(figure := pyplot.figure(**_layout(chart)), chart, title)
        _keep_as_text(figure)
    else:
        draw(axes, chart, title)
        _keep_as_text(axes)
    return axes


def _keep_as_text(drawing: Any) -> None:
    """Stop a $ in the user's words from being taken for mathematics, as a tick's label may be."""
    from matplotlib.text import Text

    for text in drawing.findobj(Text):
        if "$" in text.get_text() and "\\mathdefault" not in text.get_text():
            text.set_parse_math(False)


def _layout(chart: Chart) -> dict[str, Any]:
    return {"figsize": (7.5, 7 if chart.panels else 4.6), "layout": "constrained"}


def _fill(figure: Any, chart: Chart, title: str | None) -> Any:
    """Draw the chart with its panels, and return its own axes."""
    if not chart.panels:
        draw(main := figure.subplots(), chart, title)
        return main
    above, below = figure.subfigures(2, 1, height_ratios=(8, 7))
    draw(main := above.subplots(), chart, title)
    for axes, panel in zip(below.subplots(1, len(chart.panels)), chart.panels, strict=True):
        draw(axes, panel)
    return main
