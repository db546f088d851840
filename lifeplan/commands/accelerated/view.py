from lifeplan.commands.accelerated.typed import Answer, Draft, Name, Report, Row, Solved
from lifeplan.common import percentiles, precision
from lifeplan.output.blocks import Block
from lifeplan.output.layout import standard_view
from lifeplan.study.numbers import significant, value_text
from lifeplan.wording import listed


def plan_of(row: Row) -> tuple[tuple[float, ...], tuple[int, ...]]:
    """The levels, and the items at each."""
    if row.levels:
        return row.levels, row.items
    if row.n_middle is None:
        return (row.low_level, row.high_level), (row.n_low, row.n_high)
    return (row.low_level, row.middle_level, row.high_level), (row.n_low, row.n_middle, row.n_high)


def as_shown(draft: Draft) -> None:
    """The levels get as few digits as keep the target, and then the duration is rounded."""
    row, holds = draft.row, precision.keeps_goal(percentiles.is_precise)
    if not row.levels:
        (*chosen, highest), items = plan_of(row)
        draft.replan("duration", {"n": row.n}, holds)
        for digits in range(3, 16):
            levels = (*(significant(level, digits) for level in chosen), highest)
            plan: Answer = {"levels": levels, "items": items, "design": None, "middle_share": None}
            shown = draft.evaluate(plan | {"n": row.n, "duration": row.duration})
            if (
                shown
                and (holds(shown) or not holds(row))
                and shown.log_std_error < row.log_std_error * 1.0001
            ):
                shown.design, shown.middle_share = row.design, row.middle_share
                draft.adopt(shown)
                break
    precision.round_duration(draft, percentiles.is_precise)
    draft.up("actual_factor", "actual_margin")
    draft.in_full("low_level", "middle_level", "high_level")


def sentence(report: Report, solved: Solved) -> str:
    unit = " C" if solved.row.activation_energy else ""
    spread = [
        f"{n} at {value_text(level)}{unit}" for level, n in zip(*plan_of(solved.row), strict=True)
    ]
    return (
        f"{precision.test_sentence(report, solved)}: {listed(spread)}. That estimates, for use "
        f"conditions, {percentiles.aim_clause(report, solved)}."
    )


def view(report: Report) -> list[Block]:
    results: list[Name] = [
        "n",
        "duration",
        "cost",
        "low_level",
        "n_low",
        "middle_level",
        "n_middle",
    ]
    results += ["high_level", "n_high", "actual_factor"]
    if report.gives("margin"):
        results.append("actual_margin")
    details: list[Name] = [
        "life",
        "log_std_error",
        "failures_low",
        "failures_middle",
        "failures_high",
    ]
    return standard_view(report, results, sentence, None, details)


def assumes(row: Row) -> str:
    return (
        f"{percentiles.assumes(row)} Stress only speeds up the failures of use, by the law given."
    )
