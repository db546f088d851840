import math

from lifeplan.output import layout
from lifeplan.output.blocks import Block, Grid
from lifeplan.output.report import Report, with_values
from lifeplan.study.declaration import Solved
from lifeplan.study.numbers import assurance_percent, digits_near_one, rounded_down, rounded_up


def as_shown(report: Report, solved: Solved) -> Solved:
    """Limits are rounded outwards."""
    row = solved.row
    lowest = row.reliability_lower
    return with_values(
        solved,
        theta_lower=rounded_down(row.theta_lower),
        theta_upper=rounded_up(row.theta_upper),
        fit_upper=rounded_up(row.fit_upper),
        reliability_lower=lowest and rounded_down(lowest, digits_near_one(lowest)),
    )


def sentence(report: Report, solved: Solved) -> str:
    row = solved.row
    one_sided = row.sides == "lower"
    level = assurance_percent(row.confidence)
    if row.std_error is None:
        level = level if one_sided else assurance_percent((1 + row.confidence) / 2)
        if row.theta_lower:
            lower = report.with_unit(solved, "theta_lower")
            return f"The mean life is at least {lower}, with {level} confidence."
        if row.theta_upper == math.inf:
            return "These data put no lower limit on the mean life."
        upper = report.with_unit(solved, "theta_upper")
        return f"The mean life is at most {upper}, with {level} confidence."
    lower, upper = report.text(solved, "theta_lower"), report.text(solved, "theta_upper")
    span = f"at least {lower}" if one_sided else f"between {lower} and {upper}"
    return (
        f"The mean life is about {report.with_unit(solved, 'theta')}, and {span} with {level} "
        "confidence."
    )


def view(report: Report) -> list[Block]:
    results = ["failures", "total_time", "theta", "std_error", "theta_lower", "theta_upper"]
    results += ["fit", "fit_upper", "reliability", "reliability_lower", "weibull_shape"]
    results += ["weibull_scale", "weibull_b10", "exponential_p_value"]
    if all(solved.row.sides == "lower" for solved in report.solved):
        results.remove("theta_upper")
    tables = None
    if len(report.solved) > 1:
        stubs = [name for name in ("group", "mode") if _varies(report, name)]
        hidden = ["std_error", *([] if "group" in stubs else ["total_time"])]
        grid = layout.flat(report, [name for name in results if name not in hidden])
        columns = [
            c._replace(heading=c.heading.removeprefix("exponential\n")) for c in grid.columns
        ]
        tables = [Grid([*grid.stubs, *(layout.column(report, name) for name in stubs)], columns)]
    return layout.standard_view(report, results, sentence, tables)


def _varies(report: Report, name: str) -> bool:
    return len({getattr(solved.row, name) for solved in report.solved}) > 1
