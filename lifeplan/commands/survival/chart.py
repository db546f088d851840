from lifeplan.commands.survival.typed import Answer, Name, Report, Solved
from lifeplan.common.precision_chart import cost_against_n
from lifeplan.output.charts import Chart


def chart(report: Report) -> Chart:
    names: tuple[Name, Name] = ("variance", "actual_variance")
    return cost_against_n(report, names, _as_precise)


def _as_precise(solved: Solved) -> Answer:
    keys = solved.scenario
    target = None if keys.n and keys.duration else keys.variance
    return {"variance": target or solved.row.actual_variance}
