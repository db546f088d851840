"""A verdict as it is put into words."""

from collections import Counter
from collections.abc import Callable, Sequence
from typing import NamedTuple, TypeVar

from lifeplan.common.judging.columns import Decided, Judged
from lifeplan.common.keys import lives
from lifeplan.output import layout
from lifeplan.output.blocks import Block, Notes, Paragraph
from lifeplan.output.report import Report
from lifeplan.study.notes import SUBJECT_TO_REVIEW, Review
from lifeplan.study.numbers import assurance_percent
from lifeplan.study.row import Name, known
from lifeplan.wording import capitalised, counted, listed

_Row = TypeVar("_Row", bound=Judged)


_COLOURS = {"ACCEPT": "green", "REJECT": "red", "PRECISE ENOUGH": "default"}


class Finding(NamedTuple):
    """What the data show: the reason that follows the decision, and any further sentences."""

    reason: str
    details: str = ""


def outcome_of(row: Judged) -> str:
    """Name the decision as a verdict opens with it, or return nothing if there is none."""
    if row.to_review:
        return SUBJECT_TO_REVIEW.replace("ACCEPT", row.accept_word)
    return row.accept_word if row.decision == "accept" else (row.decision or "").upper()


def style_of(outcome: str) -> str:
    """Return the style of a headline. Only a plain accept is green."""
    if not outcome:
        return "bold"
    return f"bold {_COLOURS.get(outcome, 'yellow')}"


def _reason(row: Decided, seen: str) -> str:
    fails_at = known(row.path).fails_at
    if fails_at is None or (row.decision == "reject") != (known(row.failures_seen) >= fails_at):
        outcome = "meets" if row.decision == "accept" else "does not meet"
        return f"the test is over with {seen}, and its result {outcome} the plan's rule"
    allowed = f"the plan allows {fails_at - 1 or 'none'}"
    if row.decision == "accept":
        return f"the test is complete with {seen}, and {allowed}"
    return f"the test has had {seen}, and {allowed}"


def fixed_finding(report: Report[Decided], row: Decided) -> Finding:
    """State a fixed test's verdict, and the limits that its data show."""
    seen, path = counted(known(row.failures_seen), "failure"), known(row.path)
    if row.decision != "continue":
        reason = _reason(row, seen)
    elif row.time_to_accept is None:
        reason = f"with {seen} so far, the test cannot yet decide"
    else:
        left = f"{report.with_unit(row, 'time_to_accept')} in all"
        if path.clock == "trials":
            left = counted(round(row.time_to_accept), "trial")
        elif row.duration_to_accept is not None:
            left = f"{report.with_unit(row, 'duration_to_accept')} for each running item"
        reason = f"with {seen} so far, the test accepts after another {left} without one"
    shown = []
    if row.theta_lower and not _is_in_reliability(row):
        shown.append(f"a mean life of at least {report.with_unit(row, 'theta_lower')}")
    if row.reliability_lower:
        shown.append(f"a reliability of at least {report.text(row, 'reliability_lower')}")
        if getattr(row, "mission_time", None):
            shown[-1] += f" at {report.with_unit(row, Name('mission_time'))}"
    if not shown:
        return Finding(reason, status_of(report, row))
    level = assurance_percent(row.limit_confidence)
    claim = f"the data show {' and '.join(shown)}, with {level} confidence."
    if path.clock == "trials":
        return Finding(reason, f"{status_of(report, row)} {capitalised(claim)}".strip())
    claim = f"If {lives.premise(row.limit_life)}, {claim}"
    return Finding(reason, f"{status_of(report, row)} {claim}".strip())


def _is_in_reliability(row: Judged) -> bool:
    return bool(row.stated.keys() & {"reliability", "reliability0", "reliability1"})


def status_of(report: Report[Decided], row: Decided) -> str:
    """State a running test's observed MTBF, and its chance of passing from here."""
    sentences = []
    if row.theta_estimate and not _is_in_reliability(row):
        sentences.append(f"The observed MTBF is {report.with_unit(row, 'theta_estimate')}.")
    if row.p_pass_from_here is not None:
        chance = assurance_percent(row.p_pass_from_here)
        sentences.append(
            f"From here, a product as good as expected passes with a chance of {chance}."
        )
    return " ".join(sentences)


def before_the_test(row: Judged) -> str:
    """Open the sentence on the plan's own chance of passing, which results do not change."""
    if row.has_results:
        return "Before the test, a product as good as expected would pass"
    return "A product as good as you expect passes"


def limits_sentence(row: Judged) -> str:
    """State the plan's limits on measured values, after a space, if it has any."""
    if not row.item_limits:
        return ""
    return f" An item passes only if {listed(list(map(str, row.item_limits)))}."


def view(
    report: Report[_Row],
    results: Sequence[Name],
    plan: Callable[[Report[_Row], _Row], str],
    finding: Callable[[Report[_Row], _Row], Finding],
    details: Sequence[Name] = (),
    tables: Sequence[Block] | None = None,
) -> list[Block]:
    """Lay out the results. With data, the verdict comes first."""

    def with_limits(report: Report[_Row], row: _Row) -> str:
        return plan(report, row) + limits_sentence(row)

    judged = [row for row in report.rows if row.has_results]
    if not judged:
        return layout.standard_view(report, results, with_limits, tables, details)
    if len(report.rows) > 1:
        if any(row.to_review for row in judged):
            results = [*results, Judged.name("to_review")]
        blocks = layout.standard_view(report, results, with_limits, tables, details)
        return [*_of_several(report, judged), *blocks]
    [row] = judged
    said_already = ["decision"]
    if _is_in_reliability(row):  # other terms than the requirement's are left to the records
        said_already += [
            "theta_lower",
            "theta_upper",
            "theta_estimate",
            "theta",
            "theta0",
            "theta1",
        ]
    if row.decision != "continue":
        said_already += ["duration_to_accept", "time_to_accept"]
    figures = [name for name in results if name not in said_already]
    blocks = layout.standard_view(report, figures, with_limits, tables, details)
    found = Finding(row.reason) if row.reason else finding(report, row)
    first = _of_one(row, found)
    return first + sorted(blocks, key=lambda block: getattr(block, "role", "") != "plan")


def _of_one(row: Judged, found: Finding) -> list[Block]:
    """The headline, the list to review directly under it, and the details."""
    outcome = outcome_of(row)
    headline = f"{outcome}: {found.reason}." if outcome else f"{capitalised(found.reason)}."
    blocks: list[Block] = [Paragraph(headline, style_of(outcome), "verdict")]
    if row.review:
        blocks += _listing(row.review)
    not_as_planned = "The test was not run as planned." if row.deviations else ""
    if details := f"{not_as_planned} {found.details}".strip():
        blocks.append(Paragraph(details, "", "verdict"))
    return blocks


def _of_several(report: Report[Judged], judged: Sequence[Judged]) -> list[Block]:
    tally = Counter(map(outcome_of, judged))
    verdicts = [f"{outcome} in {rows}" for outcome, rows in tally.items() if outcome]
    if not verdicts:
        return []
    headline = f"{listed(verdicts)} of the {len(report.rows)} cases below."
    reviews = dict.fromkeys(row.review for row in judged if row.review)
    listings = [block for review in reviews for block in _listing(review)]
    return [Paragraph(headline, "bold", "verdict"), *listings]


def _listing(review: Review) -> list[Block]:
    blocks: list[Block] = [
        Paragraph(review.opening, "", "review"),
        Notes(review.screenful(), "review"),
    ]
    if review.advice:
        blocks.append(Paragraph(review.advice, "", "review"))
    return blocks
