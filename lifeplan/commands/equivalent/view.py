from lifeplan.commands.equivalent.row import EquivalentRow
from lifeplan.common import stress_view
from lifeplan.common.keys import stress
from lifeplan.output.blocks import Block
from lifeplan.output.layout import standard_view
from lifeplan.output.report import Report
from lifeplan.study.rounding import Draft


def as_shown(draft: Draft[EquivalentRow]) -> None:
    """Round the conversion's figures, each to its safe side."""
    if draft.row.level_step:
        draft.in_full("test_celsius")
    draft.up("test_time", "test_celsius")
    draft.down("use_time", "actual_use_time")


def sentence(report: Report[EquivalentRow], row: EquivalentRow) -> str:
    """State the conversion in words."""
    on_test, in_use = stress_view.conditions(row), stress_view.use_conditions(row)
    factor = f"{report.text(row, 'acceleration')}{stress_view.each_factor(row)}"
    if row.test_time is None:
        return f"The acceleration factor is {factor}, from use{in_use} to the test{on_test}."
    if row.actual_use_time:
        reached = row.name("actual_use_time")
    else:
        reached = row.name("use_time")
    return (
        f"A test of {report.with_calendar(row, 'test_time')}{on_test} stands for "
        f"{report.with_calendar(row, reached)} of use{in_use}. The acceleration factor is "
        f"{factor}. Ageing a part proves nothing about the share that survive."
    )


def advice(_keys: EquivalentRow, row: EquivalentRow) -> str | None:
    """Point to the command that shows a reliability, if the row is an ageing test."""
    if row.test_time is None:
        return None
    return "To show what share survive, plan a sample size with lifeplan demonstrate."


def view(report: Report[EquivalentRow]) -> list[Block]:
    """Lay out the conversion's results as a card or a table."""
    results = EquivalentRow.names("use_time", "test_time", "test_celsius", "actual_use_time")
    blocks = standard_view(
        report, [*results, stress.FACTORS[-1]], sentence, details=stress.FACTORS[:-1]
    )
    return stress_view.with_profile(report, blocks, report.rows[0].use_time)


def assumes(_row: EquivalentRow) -> str:
    """State what the conversion assumes, for a report."""
    return "The test ages items in the same way as use does, only faster, by a known factor."
