import math

from lifeplan.commands.tolerance.row import ToleranceRow
from lifeplan.common.judging import verdict
from lifeplan.common.judging.verdict import Finding
from lifeplan.core.acceptance import order_statistics
from lifeplan.output.blocks import Block
from lifeplan.output.report import Report
from lifeplan.study import numbers
from lifeplan.study.numbers import assurance_percent, plain
from lifeplan.study.rounding import Draft
from lifeplan.study.row import known
from lifeplan.wording import counted

_RESULTS = ToleranceRow.names(
    "group",
    "decision",
    "n",
    "k",
    "rank",
    "reliability",
    "confidence",
    "true_reliability",
    "actual_p_pass",
    "tolerance_lower",
    "tolerance_upper",
    "reliability_lower",
)
_DETAILS = ToleranceRow.names("mean", "sd", "normality_p_value")


def as_shown(draft: Draft[ToleranceRow]) -> None:
    """Round limits outwards, with the digits that their distance from the mean needs."""
    row = draft.row
    draft.up("k")
    draft.down("reliability", "confidence")
    if row.true_mean is None:
        draft.up("true_reliability")
    if row.mean is None:
        return
    spread = row.sd or abs(row.mean) or 1.0
    digits = min(15, numbers.DIGITS + max(0, int(math.log10(abs(row.mean) / spread + 1)) - 1))
    if draft.keys.mean is None:
        row.mean = numbers.significant(row.mean, digits)
    if row.rank:
        draft.in_full("tolerance_lower", "tolerance_upper")
        return
    lower, upper = row.spec
    if (limit := row.tolerance_lower) is not None:
        row.tolerance_lower = _rounded_down(limit, lower, digits)
    if (limit := row.tolerance_upper) is not None:
        row.tolerance_upper = _rounded_up(limit, upper, digits)


def _rounded_down(limit: float, spec: float, digits: int) -> float:
    """A limit that meets the specification is never rounded past it."""
    return numbers.rounded_so_that(
        lambda x: x <= limit and (x >= spec) == (limit >= spec), limit, digits
    )


def _rounded_up(limit: float, spec: float, digits: int) -> float:
    return numbers.rounded_so_that(
        lambda x: x >= limit and (x <= spec) == (limit <= spec), limit, digits
    )


def assumes(row: ToleranceRow) -> str:
    """State the model, for a report."""
    sample = "The items are drawn independently from the product"
    if row.distribution == "any":
        return f"{sample}. Their values may have any distribution."
    known_sigma = f", with a known standard deviation of {plain(row.sigma)}" if row.sigma else ""
    if row.sigma and row.distribution == "lognormal":
        known_sigma += " in their logarithms"
    return f"{sample}, and their values are {row.distribution}{known_sigma}."


def _range(row: ToleranceRow, lower: str, upper: str) -> str:
    words = {"two": f"between {lower} and {upper}", "lower": f"at or above {lower}"}
    return f"{words.get(known(row.sides), f'at or below {upper}')} {row.unit or ''}".rstrip()


def _within_spec(row: ToleranceRow) -> str:
    if row.has_spec:
        return _range(row, *map(plain, row.spec))
    return "within the specification"


def _claim(row: ToleranceRow, share: float, where: str) -> str:
    confidence = assurance_percent(known(row.confidence))
    return (
        f"at least {assurance_percent(share)} of the product lies {where}, with {confidence} "
        "confidence"
    )


def _if_so(row: ToleranceRow, clause: str) -> str:
    if row.distribution == "any":
        return f"Whatever the distribution, {clause}."
    return f"If the values are {row.distribution}, {clause}."


def requirement(_report: Report[ToleranceRow], row: ToleranceRow) -> str:
    """State what the product must show, for a report."""
    if not row.reliability:
        return ""
    where = _within_spec(row) if row.has_spec else "within its tolerance limits"
    return f"The test is to show that {_claim(row, row.reliability, where)}."


def _limits_in_words(report: Report[ToleranceRow], row: ToleranceRow) -> str:
    if row.rank:
        ends = {"two": "each end", "lower": "the bottom", "upper": "the top"}[known(row.sides)]
        extremes = {"two": "least and greatest values", "lower": "least value"}
        if row.rank == 1:
            return f"the {extremes.get(known(row.sides), 'greatest value')}"
        return f"value number {row.rank} from {ends}"
    sign = {"two": "plus and minus", "lower": "minus", "upper": "plus"}[known(row.sides)]
    deviations = "times the known standard deviation" if row.sigma else "standard deviations"
    words = f"the mean {sign} {report.text(row, 'k')} {deviations}"
    return f"{words}, worked out in logarithms" if row.distribution == "lognormal" else words


def sentence(report: Report[ToleranceRow], row: ToleranceRow) -> str:
    """State the plan in words."""
    if not row.reliability:
        return "With no reliability to show, there are no tolerance limits and no verdict."
    if not row.n:
        return "The limits are set once every item has been measured."
    limits = "limits are" if row.ends == 2 else "limit is"
    text = (
        f"Measure {counted(row.n, 'item')}. The tolerance {limits} {_limits_in_words(report, row)}."
    )
    if row.has_spec or row.actual_p_pass is not None:
        text += f" Accept if {'they lie' if row.ends == 2 else 'it lies'} {_within_spec(row)}."
        where = "there"
    else:
        where = {"two": "between them", "lower": "above it", "upper": "below it"}[known(row.sides)]
    text += f" {_if_so(row, f'that shows that {_claim(row, row.reliability, where)}')}"
    if row.actual_p_pass is not None:
        text += (
            f" A product with {assurance_percent(known(row.true_reliability))} there passes with a "
            f"chance of {assurance_percent(row.actual_p_pass)}."
        )
    if row.distribution == "any" or row.has_results or not report.is_for_planner:
        return text
    return text + _by_pass_or_fail(row)


def _by_pass_or_fail(row: ToleranceRow) -> str:
    """Say what the same risks would take if each item only passed or failed."""
    reliability, confidence = known(row.reliability), known(row.confidence)
    if row.p_pass and known(row.true_reliability) > reliability:
        outside = (1 - known(row.true_reliability), 0.0)
        plan = order_statistics.fewest_to_pass(1, reliability, confidence, outside, row.p_pass)
    else:
        plan = order_statistics.fewest(1, reliability, confidence)
    if plan is None:
        return ""
    allowed = counted(plan.rank - 1, "failure") if plan.rank > 1 else "no failure"
    return f" By pass or fail it would take {counted(plan.n, 'item')}, with {allowed} allowed."


def finding(report: Report[ToleranceRow], row: ToleranceRow) -> Finding:
    """State the limits that the values show, and how they stand to the specification."""
    if row.decision == "continue":
        seen = counted(known(row.values_seen), "value")
        return Finding(f"with {seen} so far, {row.values_to_go:,} more must be measured")
    shown = ""
    if row.reliability_lower is not None:
        shown = _claim(row, row.reliability_lower, _within_spec(row))
    if not row.reliability:
        return Finding(_if_so(row, shown).removesuffix("."))
    texts = [report.text(row, name) for name in row.names("tolerance_lower", "tolerance_upper")]
    if not row.decision:
        return Finding(
            _if_so(row, _claim(row, row.reliability, _range(row, *texts))).removesuffix(".")
        )
    found = f"{' and '.join(filter(None, texts))} {row.unit or ''}".rstrip()
    limits = f"limits, {found}, are" if row.ends == 2 else f"limit, {found}, is"
    within = "within" if row.decision == "accept" else "not within"
    return Finding(f"the tolerance {limits} {within} the specification", _if_so(row, shown))


def view(report: Report[ToleranceRow]) -> list[Block]:
    """Lay out the plan, or with values their limits and the verdict."""
    details = [*_DETAILS]
    if any(row.rank for row in report.rows):
        details.insert(0, ToleranceRow.name("actual_confidence"))
    return verdict.view(report, _RESULTS, sentence, finding, details)
