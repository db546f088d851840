"""The result of a test for the mean life, in words and as a plot."""

import math
from collections.abc import Callable, Sequence
from typing import Any, TypeVar

import numpy as np

from lifeplan.common.judging import verdict
from lifeplan.common.judging.estimates import Estimating
from lifeplan.common.keys import lives
from lifeplan.output.blocks import Block
from lifeplan.output.plots.charts import Chart, Curve, in_unit, labelled
from lifeplan.output.report import Report
from lifeplan.study.numbers import assurance_percent, risk_percent
from lifeplan.study.row import Name, known
from lifeplan.wording import capitalised, counted, prefixed

_Row = TypeVar("_Row", bound=Estimating)
_Words = Callable[[Report[_Row], _Row], str]
_COLUMNS = Estimating.names(
    "decision",
    "failures_seen",
    "theta_estimate",
    "theta_lower",
    "theta_upper",
    "achieved_cv",
    "achieved_factor",
)


def _limits(report: Report[Estimating], row: Estimating) -> str:
    confidence = assurance_percent(row.confidence)
    if row.theta_estimate is not None:
        return (
            f"about {report.with_unit(row, 'theta_estimate')}, and between "
            f"{report.text(row, 'theta_lower')} and {report.text(row, 'theta_upper')} with "
            f"{confidence} confidence"
        )
    one_sided = assurance_percent((1 + row.confidence) / 2)
    if row.theta_upper == math.inf:
        return f"at least {report.with_unit(row, 'theta_lower')}, with {one_sided} confidence"
    return f"at most {report.with_unit(row, 'theta_upper')}, with {one_sided} confidence"


def precision_finding(decision: str | None, estimate: str, details: str) -> verdict.Finding:
    """State what a test for a precision found. `estimate` is a clause, and leads if it can."""
    if decision is None:
        return verdict.Finding(estimate, details)
    if decision == "accept":
        reason = "the estimate is as precise as the plan requires"
    else:
        reason = "the data do not yet meet the plan's target"
    return verdict.Finding(reason, f"{capitalised(estimate)}. {details}".strip())


def cv_beside_plan(row: Estimating, planned: float) -> str:
    """Set the standard error that was reached beside the plan's, as shares of the mean life."""
    return (
        f"Its standard error is {risk_percent(known(row.achieved_cv))} of the estimate, and "
        f"{risk_percent(planned)} was planned."
    )


def view(
    report: Report[_Row],
    results: Sequence[Name],
    plan: _Words[_Row],
    precision: _Words[_Row],
    details: Sequence[Name] = (),
    tables: Sequence[Block] | None = None,
) -> list[Block]:
    """Lay out the plan and any estimate. `precision` sets what was reached beside the plan's."""

    def result(report: Report[_Row], row: _Row) -> verdict.Finding:
        seen = f"with {counted(known(row.failures_seen), 'failure')}"
        estimate = f"{seen}, and if {lives.premise()}, the mean life is {_limits(report, row)}"
        reached = "" if row.theta_estimate is None else precision(report, row)
        if row.stated.get("theta"):
            reached = f"The planning value was {report.with_unit(row, Name('theta'))}. {reached}"
        return precision_finding(row.decision, estimate, reached.strip())

    if any(row.has_results for row in report.rows):
        tables = None
    return verdict.view(report, [*results, *_COLUMNS], plan, result, details, tables)


def or_chart(of_plan: Callable[[Report[Any]], Chart]) -> Callable[[Report[Estimating]], Chart]:
    """Choose the plan's own plot, or with data that of the reliability which they show."""

    def chart(report: Report[Estimating]) -> Chart:
        if all(row.theta_lower is not None and row.theta_upper for row in report.rows):
            return _reliability(report)
        return of_plan(report)

    return chart


def _reliability(report: Report[Estimating]) -> Chart:
    curves, bands = [], []
    for colour, label, row in labelled(report, most=3):
        lower, upper = max(known(row.theta_lower), 1e-100), known(row.theta_upper)
        ages = np.linspace(0, 2 * (row.theta_estimate or row.theta_lower or upper), 200)
        if row.theta_estimate:
            name = prefixed(label, f"estimate: a mean life of {row.theta_estimate:.4g}")
            curves.append(Curve(name, ages, np.exp(-ages / row.theta_estimate), colour))
        if planned := row.stated.get("theta"):
            name = prefixed(label, f"expected beforehand: {planned:.4g}")
            curves.append(Curve(name, ages, np.exp(-ages / planned), colour, "dashed"))
        name = prefixed(label, f"{assurance_percent(row.confidence)} confidence limits")
        bands.append(Curve(name, ages, np.exp(-ages / upper), colour, floor=np.exp(-ages / lower)))
    title = "Reliability at a constant failure rate"
    return Chart(title, in_unit(report, "age"), "reliability", curves, bands=bands)
