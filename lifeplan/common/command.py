"""A whole command: its calculation, and how that is shown, drawn and tried."""

import contextlib
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from importlib import import_module
from typing import TYPE_CHECKING, Any, cast

from lifeplan.common.judging import programme
from lifeplan.common.judging.columns import Judged
from lifeplan.common.keys import lives
from lifeplan.common.keys.checks import CheckedRig
from lifeplan.common.keys.data import refuse_reading_keys
from lifeplan.common.whole_steps import Stepping, solve_in_steps
from lifeplan.core.search import deadline
from lifeplan.core.search.tolerance import tidied
from lifeplan.errors import InputError, NoResultsError
from lifeplan.output.blocks import Block
from lifeplan.output.plots.charts import Chart
from lifeplan.output.report import Report
from lifeplan.simulation.experiment import Experiment, Population
from lifeplan.study.declaration import Calculation
from lifeplan.study.rounding import Draft, Rounding, Watch, as_shown
from lifeplan.study.row import Row, known
from lifeplan.study.scenarios import Study
from lifeplan.wording import Note, advice_only

if TYPE_CHECKING:
    from lifeplan.common.judging.worksheets import Sheet


def declared_for(row: type[Row]) -> "Command":
    """Return the command, or its variant, that has this kind of row."""
    command: Command = import_module(row.__module__.removesuffix(".row")).COMMAND
    variants = [variant for _, variant in command.variants.values()]
    return next(one for one in (command, *variants) if one.row is row)


@dataclass(frozen=True, kw_only=True)
class Command(Calculation):
    """Everything that the tools need to know of one command."""

    view: Callable[[Any], list[Block]]  # from a report
    chart: Callable[[Any], Chart]  # from a report of the feasible rows
    examples: Mapping[str, str]  # questions, with command lines that run in any folder
    common_keys: str  # those that the help lists first, with spaces between
    chief_columns: str  # likewise, the results that a repr shows if it has them
    python_example: str  # a doctest
    rounding: Rounding | None = None
    stepping: Stepping[Any] | None = None  # unless `solve` sees to `duration_step` itself
    # Adds a note, too costly for a sweep, to a solved row. It is also given `plan`.
    annotate: Callable[[Any, Callable[[Any], Any]], None] | None = None
    # From a single plan's keys and row: advice for its card, too costly to work out for a sweep.
    advice: Callable[[Any, Any], str | None] | None = None
    simulation: Callable[[Any, Population], Sequence[Experiment]] | None = None  # from a solved row
    assumes: Callable[[Any], str] = lives.constant_rate  # from a row: the model, for a report
    # For a report: what the plan asks of the product, and the heading of the plan in words.
    requirement: Callable[[Any, Any], str] | None = None
    rule_heading: str = "The test"
    starter: tuple[str, ...] = ()  # the keys that `init` sets
    starter_unit: str = "hours"
    lists_only_with: str | None = None  # the key without which Python gets a single result
    argument: str | None = None  # the key for a file that is given in place of a plan
    takes_a_fit: bool = False  # whether Python's `life` may be a result of estimate
    # Flags that print other rows for the same keys: each one's help, and the command it runs.
    # Each of those rows also carries the columns of the plan itself.
    variants: Mapping[str, tuple[str, "Command"]] = field(default_factory=dict)

    # Gives a solved row, rounded as it was signed, the verdict on the data that it names. Or it
    # returns rows of its own, which take that one's place.
    judge: Callable[[Any], Sequence[Judged] | None] | None = None
    worksheet: Callable[[Any], "Sheet"] | None = None  # from a rounded row

    def __reduce__(self) -> tuple[Any, ...]:
        """A worker process finds a command by its name, since not all its parts can be pickled."""
        return declared_for, (self.row,)

    def plan(self, keys: Any) -> Any:
        """Solve the plan, in whole steps if they are given."""
        if self.stepping and isinstance(keys, CheckedRig) and keys.interval:
            row = self._plan_for_checks(keys, self.stepping)
        elif self.stepping and keys.duration_step:
            row = solve_in_steps(keys, cast(Any, self.solve), self.stepping)
        else:
            row = self.solve(keys)
        if "pass_if" in keys.stated and not keys.data and isinstance(row, Row):
            row.notes.append(advice_only("pass_if does not change the plan. It judges the data."))
        if self.annotate and not keys.is_in_sweep:
            self.annotate(row, self.plan)
        return row

    def _plan_for_checks(self, keys: CheckedRig, stepping: Stepping[Any]) -> Any:
        """Items that are not replaced need only a test that ends at a check."""
        if keys.replacement or keys.duration:
            return self.solve(keys)
        in_checks = keys.changed(duration_step=tidied(keys.stride * known(keys.interval)))
        row = solve_in_steps(in_checks, cast(Any, self.solve), stepping)
        row.answer_to(keys)
        row.duration_step = keys.duration_step
        return row

    def answer(self, keys: Row) -> Row | Sequence[Row]:
        """Solve the plan and, if it names data, round it and judge the test."""
        keys = keys.with_implied_keys()
        try:
            return self._judged(keys)
        except NoResultsError as error:
            if keys.leg is None:
                raise
            return self._not_begun(keys, error)

    def _not_begun(self, keys: Row, error: NoResultsError) -> list[Row]:
        """Solve a leg that has no results yet, and say that it continues."""
        of_file = [name for name in keys.stated if keys.entries[name].section == "file"]
        solved = self.plan(keys.changed(data=None, **dict.fromkeys(of_file)))
        rows = [solved] if isinstance(solved, Row) else solved
        for row in cast(list[Judged], rows):
            row.answer_to(cast(Judged, keys))
            row.decision, row.data = "continue", keys.stated["data"]
            row.notes.append(Note("This leg has no results yet.", str(error)))
        return rows

    def _judged(self, keys: Row) -> Row | Sequence[Row]:
        if self.judge is None:
            return cast(Row, self.plan(keys))
        assert isinstance(keys, Judged), "a command that has a judge needs a verdict's keys"
        if not keys.data:
            refuse_reading_keys(keys)
            return cast(Row, self.plan(keys))
        from lifeplan.common.judging.worksheets import check_made_for, plan_record

        plan: Judged = self.plan(keys)
        [row] = as_shown(Study(replace(self, judge=None)), [plan], self.round_plan)
        record = plan_record(self.name, row)
        judged = self.judge(row) or [row]
        check_made_for(judged[0], record)
        row.is_judged = True
        return judged

    def round(self, draft: Draft[Any]) -> None:
        """Round a row for display. One that has been judged was rounded before that."""
        if not getattr(draft.row, "is_judged", False):
            self.round_plan(draft)
        draft.as_declared()

    def round_plan(self, draft: Draft[Any]) -> None:
        """Round the plan as it is to be signed and run."""
        if stepped := getattr(draft.row, "stepped", None):
            draft.in_full(stepped)
        if self.rounding:
            self.rounding(draft)

    def report(self, study: Study, rows: Iterable[Row], watch: Watch = iter) -> Report[Row]:
        """Round the rows, and add any advice for a single plan."""
        report: Report[Row] = Report(study, as_shown(study, rows, self.round, watch))
        if (
            (advice := self.advice)
            and len(report.rows) == 1
            and report.rows[0].status == "ok"
            and not getattr(report.rows[0], "is_judged", False)
        ):
            [row] = report.rows
            with contextlib.suppress(InputError, ArithmeticError):  # the plan stands without it
                report.advice = deadline.aside(lambda: advice(row.asked, row))
        return report

    def blocks(self, report: Report[Row]) -> list[Block]:
        """Lay out the rows. Legs that have begun, or have their own units, are shown one by one."""
        legs = programme.legs_of(report, self.view)
        have_own_units = len({row.unit for row in report.rows}) > 1
        if not (legs and (have_own_units or programme.are_judged_apart(legs))):
            return self.view(report)
        return [block for leg in legs for block in leg.section()]

    def picture(self, study: Study, rows: Iterable[Row]) -> Chart | None:
        """Describe the plot of the feasible rows, if there are any."""
        feasible = [row for row in rows if row.status == "ok"]
        if not feasible:
            return None
        if len({row.unit for row in feasible}) > 1:
            raise InputError("Cases in different units cannot share a plot. Draw them apart.")
        return self.chart(Report(study, feasible))
