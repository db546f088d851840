import math

from lifeplan.commands.estimate.typed import Draft, Name, Report, Row, Solved
from lifeplan.common import lives, stress
from lifeplan.output import layout
from lifeplan.output.blocks import Block, Grid
from lifeplan.study.numbers import assurance_percent


def as_shown(draft: Draft) -> None:
    """Limits are rounded outwards."""
    draft.down("theta_lower", "reliability_lower")
    draft.up("theta_upper", "fit_upper")


def sentence(report: Report, solved: Solved) -> str:
    row, rate = solved.row, ""
    if row.acceleration != 1 and 0 < row.fit_upper < math.inf:
        rate = f" That is at most {report.text(solved, 'fit_upper')} FIT."
    return _mean_life(report, solved) + rate + stress.which_times(row)


def _mean_life(report: Report, solved: Solved) -> str:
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
    results: list[Name] = [
        "failures",
        "total_time",
        "theta",
        "std_error",
        "theta_lower",
        "theta_upper",
    ]
    results += ["fit", "fit_upper", "reliability", "reliability_lower", "weibull_shape"]
    results += ["weibull_scale", "weibull_b10", "exponential_p_value"]
    if all(solved.row.sides == "lower" for solved in report.solved):
        results.remove("theta_upper")
    details: list[Name] = []
    if report.gives(*stress.MODEL_KEYS):
        results.insert(2, "acceleration")
        details += stress.FACTORS[:-1]
    tables = None
    if len(report.solved) > 1:
        names: list[Name] = ["group", "mode"]
        stubs = [name for name in names if report.differs(name)]
        hidden = ["std_error", *([] if "group" in stubs else ["total_time"])]
        shown = [name for name in results if name not in hidden]
        grid = layout.flat(report, shown)
        columns = [
            c._replace(heading=c.heading.removeprefix("exponential\n")) for c in grid.columns
        ]
        tables = [Grid([*grid.stubs, *(report.column(name) for name in stubs)], columns)]
    return layout.standard_view(report, results, sentence, tables, details)


def assumes(row: Row) -> str:
    return lives.constant_rate(row) + stress.assumption(row)
