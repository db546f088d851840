from lifeplan.commands.demonstrate.solve import is_pass_fail
from lifeplan.commands.demonstrate.typed import (
    Draft,
    Name,
    Report,
    Solved,
)
from lifeplan.output.blocks import Block
from lifeplan.output.layout import standard_view
from lifeplan.study.numbers import assurance_percent
from lifeplan.wording import counted


def as_shown(draft: Draft) -> None:
    """What must be done is rounded up, and what is shown by it is rounded down."""
    draft.up("duration", "total_time", "fit")
    draft.down("theta", "reliability", "confidence")
    if not draft.keys.confidence:
        draft.row.actual_confidence = draft.row.confidence


def _test(report: Report, solved: Solved) -> str:
    row = solved.row
    if is_pass_fail(solved.scenario):
        return f"Try {counted(row.n, 'item')} once each"
    heat = "" if row.test_celsius is None else f" at {report.text(solved, 'test_celsius')} C"
    if row.n is None:
        return (
            f"Test for {report.with_unit(solved, 'total_time')} in all{heat}, summed over the items"
        )
    replacing = ", replacing failures" if row.replacement else ""
    return (
        f"Test {counted(row.n, 'item')} for {report.with_unit(solved, 'duration')}{heat}{replacing}"
    )


def _requirement(report: Report, solved: Solved) -> str:
    row, keys = solved.row, solved.scenario
    if keys.fit:
        return f"a failure rate of at most {report.text(solved, 'fit')} FIT"
    if keys.theta or row.reliability is None:
        return f"a mean life of at least {report.with_unit(solved, 'theta')}"
    mission = f" at {report.with_unit(solved, 'mission_time')}" if row.mission_time else ""
    return f"a reliability of at least {report.text(solved, 'reliability')}{mission}"


def sentence(report: Report, solved: Solved) -> str:
    row = solved.row
    if row.termination == "failures":
        rule = f"failure {row.failures} comes no sooner"
    else:
        rule = (
            f"at most {row.failures} fail{'s' * (row.failures == 1)}"
            if row.failures
            else "none fails"
        )
    text = (
        f"{_test(report, solved)}. If {rule}, that shows {_requirement(report, solved)} with "
        f"{assurance_percent(row.actual_confidence)} confidence."
    )
    if row.p_pass is not None:
        text += f" The true product passes with a chance of {assurance_percent(row.p_pass)}."
    return text


def view(report: Report) -> list[Block]:
    results: list[Name] = ["n", "duration", "total_time", "failures"]
    if not {"theta", "fit", "reliability"} & set(report.stated):
        results += ["theta", "fit", "reliability"]
    elif "mission_time" in report.stated or "fit" in report.stated:
        results += ["theta", "reliability"]
    if "activation_energy" in report.stated:
        results.append("acceleration")
    results += ["actual_confidence", "p_pass"]
    return standard_view(report, results, sentence)
