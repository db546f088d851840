from lifeplan.commands.grouped.typed import Answer, Name, Report, Solved
from lifeplan.common.precision import target_variance
from lifeplan.common.precision_chart import cost_against_n
from lifeplan.output.charts import Chart


def chart(report: Report) -> Chart:
    names: tuple[Name, Name] = ("variance", "actual_variance")
    return cost_against_n(report, names, _as_precise)


def _as_precise(solved: Solved) -> Answer:
    keys, row = solved.scenario, solved.row
    evaluated = keys.n and keys.given("duration", "times", "inspections")
    target = None if evaluated else target_variance(keys, row.theta)
    freed: Answer = {"cv": None, "variance": target or row.actual_variance}
    return freed | {"inspections": None} if keys.interval else freed
