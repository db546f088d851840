from lifeplan.commands.demonstrate.solve import is_pass_fail
from lifeplan.core.search.tolerance import tidied
from lifeplan.output.blocks import Block
from lifeplan.output.layout import standard_view
from lifeplan.output.report import Report, with_values
from lifeplan.study.declaration import Solved
from lifeplan.study.numbers import assurance_percent, digits_near_one, rounded_down, rounded_up
from lifeplan.wording import counted


def as_shown(report: Report, solved: Solved) -> Solved:
    """What must be done is rounded up, and what is shown by it is rounded down."""
    shown: dict[str, float] = {}
    for name in ("duration", "total_time", "fit", "theta", "reliability", "confidence"):
        value = getattr(solved.row, name)
        if value is None or name in solved.scenario.stated:
            continue
        if name in ("reliability", "confidence"):
            shown[name] = rounded_down(value, digits_near_one(value))
        else:
            rounded = rounded_down if name == "theta" else rounded_up
            shown[name] = rounded(tidied(value, 14))
    if "confidence" in shown:
        shown["actual_confidence"] = shown["confidence"]
    return with_values(solved, **shown)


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
    results = ["n", "duration", "total_time", "failures"]
    if not {"theta", "fit", "reliability"} & set(report.stated):
        results += ["theta", "fit", "reliability"]
    elif "mission_time" in report.stated or "fit" in report.stated:
        results += ["theta", "reliability"]
    if "activation_energy" in report.stated:
        results.append("acceleration")
    return standard_view(report, [*results, "actual_confidence", "p_pass"], sentence)
