import math

from lifeplan.core.search.tolerance import tidied
from lifeplan.output.blocks import Block, Column, Grid
from lifeplan.output.layout import standard_view
from lifeplan.output.report import Report, value_text, with_values
from lifeplan.study.declaration import Solved
from lifeplan.study.numbers import Shown, assurance_percent, rounded_up, significant
from lifeplan.wording import counted

# Draper and Guttman's Table 1 has a line for each of these, and a column for each test.
_LINES = {
    "duration": ("duration",),
    "failures": ("failures",),
    "total time on test": ("total_time",),
    "maximum likelihood": ("mle",),
    "posterior mean of theta": ("posterior_mean",),
    "limits on theta": ("theta_lower", "theta_upper"),
    "mean life of a new item": ("predictive_mean",),
    "limits on its life": ("life_lower", "life_upper"),
    "classical limits on theta": ("classical_lower", "classical_upper"),
    "reliability": ("reliability",),
    "p_required": ("p_required",),
}
_RESULTS = [name for names in _LINES.values() for name in names]
_MOST_COLUMNS = 6


def as_shown(report: Report, solved: Solved) -> Solved:
    """The times of one result share their decimals, as in the paper."""
    row = solved.row
    scale = row.posterior_mean or row.theta_lower or row.classical_lower
    shown: dict[str, Shown] = {}
    for name in _RESULTS[3:-2]:
        value = getattr(row, name)
        if value and value < math.inf and scale:
            finer = (
                math.floor(math.log10(value) + 1) - math.floor(math.log10(scale) + 1)
                if scale < math.inf
                else 0
            )
            shown[name] = significant(value, min(4, max(2, 4 + finer)))
    if "delta" in solved.scenario.stated:
        shown["duration"] = rounded_up(tidied(row.duration, 12))
    return with_values(solved, **shown)


def sentence(report: Report, solved: Solved) -> str:
    row = solved.row
    level = assurance_percent(row.confidence)
    start = "Before any test"
    if row.failures is not None:
        on_test = report.with_unit(solved, "total_time")
        start = f"After {counted(row.failures, 'failure')} in {on_test} on test"
    if row.theta_lower is None:
        lower = report.with_unit(solved, "classical_lower")
        return f"{start}, the classical {level} interval for the mean life starts at {lower}."
    text = (
        f"{start}, the mean life is between {report.text(solved, 'theta_lower')} and "
        f"{report.with_unit(solved, 'theta_upper')} with a chance of {level}."
    )
    if "delta" in solved.scenario.stated:
        text += (
            f" Run the test for {report.with_unit(solved, 'duration')}: an item outlives that with "
            f"a prior chance of {report.text(solved, 'delta')}."
        )
    return text


def _side_by_side(report: Report) -> list[Block] | None:
    if not 1 < len(report.solved) <= _MOST_COLUMNS:
        return None
    lines = {
        title: names
        for title, names in _LINES.items()
        if report.filled(names) and not (title == "duration" and title in report.stated)
    }
    columns = []
    for solved in report.solved:
        stated = solved.scenario.stated
        heading = [
            f"{name} = {value_text(stated[name])}"[-36:]
            for name in report.varying
            if name in stated
        ]
        cells = [
            " to ".join(report.text(solved, name) for name in names) for names in lines.values()
        ]
        mark = report.mark(solved)
        columns.append(
            Column(
                "\n".join(heading + [f"note {mark}"] * bool(mark)),
                [c if c != " to " else "" for c in cells],
            )
        )
    return [Grid([Column("", list(lines), is_text=True)], columns)]


def view(report: Report) -> list[Block]:
    return standard_view(report, _RESULTS, sentence, _side_by_side(report), ["posterior_sd"])
