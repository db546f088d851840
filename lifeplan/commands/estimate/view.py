import math

from lifeplan.commands.estimate.row import EstimateRow
from lifeplan.common import stress_view
from lifeplan.common.fitting import fits
from lifeplan.common.keys import lives, stress
from lifeplan.core.distributions.lives import FAMILIES
from lifeplan.output import layout
from lifeplan.output.blocks import Block, Column, Grid, aligned
from lifeplan.output.report import Report
from lifeplan.study.numbers import assurance_percent
from lifeplan.study.row import Name, known
from lifeplan.wording import capitalised

_FITTED = [
    Name(f"{name}{end}")
    for name in stress.COEFFICIENTS.values()
    for end in ("", "_lower", "_upper")
]


def sentence(report: Report[EstimateRow], row: EstimateRow) -> str:
    """State the estimate in words."""
    if row.life_lower is None:
        return "These lives cannot be fitted."
    if row.theta_now:
        return _growth(report, row) + stress_view.which_times(row)
    if (row.exponential_p_value or 1.0) < fits.SIGNIFICANT or row.exponential_p_value == 0:
        if (row.weibull_shape or 2) > 1:
            how = "wear out"
        else:
            how = "fail early"
        return (
            f"These items {how}: the data reject a constant failure rate (p = "
            f"{report.text(row, 'exponential_p_value')}), so the figures that assume one should "
            f"not be used.{stress_view.which_times(row)}"
        )
    mean = row.names("theta", "theta_lower", "theta_upper")
    life = row.names("life", "life_lower", "life_upper")
    subject = f"{fits.life_name(row.share)} life"
    if row.distribution == "exponential":
        text = f"If the failure rate is constant, {_claim(report, row, 'mean life', mean)}"
        if row.given("share"):
            text += f" {capitalised(_claim(report, row, subject, life))}"
        if row.acceleration != 1 and 0 < known(row.fit_upper) < math.inf:
            text += f" That is at most {report.text(row, 'fit_upper')} FIT."
    elif row.combined:
        life = row.names("combined_life", "combined_life_lower", "combined_life_upper")
        claim = _claim(report, row, f"product's {subject}", life)
        title = FAMILIES[row.distribution].title
        text = f"With its {title} failure modes together, {claim} Its mean life is about "
        text += f"{report.with_unit(row, 'combined_theta')}."
        if row.mission_time:
            text += (
                f" Its reliability at {report.with_unit(row, 'mission_time')} is about "
                f"{report.text(row, 'combined_reliability')}, with a lower limit of "
                f"{report.text(row, 'combined_reliability_lower')}."
            )
    else:
        how = "known" if row.given("shape", "sigma") else "fitted"
        family = FAMILIES[row.distribution]
        dispersion = f"{family.dispersion_name} of {report.text(row, Name(family.dispersion_name))}"
        if row.threshold:
            dispersion += f" and a threshold of {report.with_unit(row, 'threshold')}"
        claim = _claim(report, row, subject, life)
        text = f"For {family.title} lives with a {how} {dispersion}, {claim}"
    if row.extrapolation is not None:
        return f"{text} Lives and missions are for use{stress_view.use_conditions(row)}."
    return text + stress_view.which_times(row)


def _growth(report: Report[EstimateRow], row: EstimateRow) -> str:
    """State a repaired system's trend, and the MTBF that it has reached."""
    trend = "shows no clear trend"
    if known(row.growth_p_value) < fits.SIGNIFICANT:
        trend = "is improving" if known(row.growth_shape) < 1 else "is getting worse"
    names = row.names("theta_now", "theta_now_lower", "theta_now_upper")
    return (
        f"The repaired system {trend} (p = {report.text(row, 'growth_p_value')}). By the "
        "Crow-AMSAA "
        f"model, {_claim(report, row, 'MTBF at the end of the record', names)}"
    )


def _claim(report: Report[EstimateRow], row: EstimateRow, what: str, names: list[Name]) -> str:
    """An estimate and its limits, as the rest of a sentence."""
    (estimate, lower, upper), one_sided = names, row.sides == "lower"
    level = assurance_percent(row.confidence)
    if row.std_error is not None:
        low, high = report.text(row, lower), report.text(row, upper)
        span = f"between {low} and {high}"
        if getattr(row, upper) == math.inf:
            span = f"at least {low}" + ("" if one_sided else ", with no upper limit,")
        return (
            f"the {what} is about {report.with_unit(row, estimate)}, and {span} with {level} "
            "confidence."
        )
    if not one_sided:
        level = assurance_percent((1 + row.confidence) / 2)
    if getattr(row, lower):
        return f"the {what} is at least {report.with_unit(row, lower)}, with {level} confidence."
    if getattr(row, upper) == math.inf:
        return f"these data put no lower limit on the {what}."
    return f"the {what} is at most {report.with_unit(row, upper)}, with {level} confidence."


def _results(report: Report[EstimateRow]) -> list[Name]:
    names = EstimateRow.names
    is_fitted = any(row.distribution != "exponential" for row in report.rows)
    results = names("failures", "total_time")
    results += names("theta_now", "theta_now_lower", "theta_now_upper", "growth_shape")
    if report.gives(*stress.MODEL_KEYS) and any(row.acceleration != 1 for row in report.rows):
        results += names("acceleration")
    if is_fitted or report.gives("share"):
        results += names("life", "life_lower", "life_upper", "shape", "shape_lower", "shape_upper")
        results += names("scale", "sigma", "sigma_lower", "sigma_upper", "median")
    results += names("threshold", "threshold_lower", "threshold_p_value", "regression_shape")
    results += names("regression_scale", "regression_sigma", "regression_median", "regression_life")
    results += names("regression_reliability", "r_squared")
    if report.fills("extrapolation"):
        results += [*_FITTED, *names("extrapolation", "shape_p_value", "law_p_value")]
    results += names("theta", "std_error", "theta_lower", "theta_upper", "fit", "fit_upper")
    results += names("reliability", "reliability_lower", "reliability_upper", "log_likelihood")
    results += names("weibull_shape", "weibull_scale", "weibull_b10", "exponential_p_value")
    hidden = names("std_error") if is_fitted else []
    if report.fills("theta_now"):  # whose lives, to the first failure, nobody asked for
        hidden += names("weibull_shape", "weibull_scale", "weibull_b10", "exponential_p_value")
        hidden += names("theta", "theta_lower", "theta_upper") if is_fitted else []
    if all(row.sides == "lower" for row in report.rows):
        hidden += names("theta_upper", "life_upper", "reliability_upper")
    return [name for name in results if name not in hidden]


def view(report: Report[EstimateRow]) -> list[Block]:
    """Lay out the estimate's results as a card or a table."""
    results = _results(report)
    tables: list[Block] | None = None
    if report.fills("combined"):
        tables = [_by_mode(report)]
    elif len(report.rows) > 1:
        stubs = [name for name in EstimateRow.names("group", "mode") if report.differs(name)]
        hidden = ["std_error", *([] if "group" in stubs else ["total_time"])]
        grid = layout.flat(report, [name for name in results if name not in hidden])
        columns = [
            c._replace(heading=c.heading.removeprefix("exponential\n")) for c in grid.columns
        ]
        tables = [Grid([*grid.stubs, *(report.column(name) for name in stubs)], columns)]
    if report.gives(*stress.MODEL_KEYS):
        details = stress.FACTORS[:-1]
    else:
        details = []
    return stress_view.with_profile(
        report, layout.standard_view(report, results, sentence, tables, details)
    )


def _by_mode(report: Report[EstimateRow]) -> Grid:
    """Tabulate the few columns that answer the question, with the product's figures last."""
    columns = [report.column("failures")]
    scales = () if report.gives("mission_time") else ("scale", "median")
    names = ("shape", "sigma", *scales, *stress.COEFFICIENTS.values(), "life")
    for name in (*names, "life_lower", "life_upper", "reliability", "regression_shape"):
        cells = []
        for row in report.rows:
            own = Name(f"combined_{name}" if row.combined else name)
            cells.append(report.text(row, own) if hasattr(row, own) else "")
        is_asked = name.startswith(("life", "reliability")) or not report.gives(Name(name))
        if any(cells) and is_asked:
            columns.append(Column(name.replace("_", "\n"), aligned(cells)))
    parts = [report.column(name) for name in ("group", "mode") if report.differs(name)]
    return Grid([*layout.stubs(report), *parts], [*columns, *layout.mark_column(report)])


def assumes(row: EstimateRow) -> str:
    """State what the estimate assumes, for a report."""
    if row.distribution == "exponential":
        return lives.constant_rate(row) + stress_view.assumption(row)
    text = f"Items fail independently, and their lives are {FAMILIES[row.distribution].title}."
    if row.extrapolation is not None:
        text += " Stress only speeds up the failures of use, by the fitted law."
    return text + stress_view.assumption(row)
