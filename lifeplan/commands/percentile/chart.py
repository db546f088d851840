from lifeplan.commands.percentile.typed import Answer, Name, Report, Solved
from lifeplan.common.precision_chart import cost_against_n
from lifeplan.output.charts import Chart


def chart(report: Report) -> Chart:
    names: tuple[Name, Name] = ("factor", "actual_factor")
    return cost_against_n(report, names, _as_precise)


def _as_precise(solved: Solved) -> Answer:
    return {"margin": None, "factor": solved.row.actual_factor}
