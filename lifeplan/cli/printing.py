"""Solve one study, and print it in the form that was asked for."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from lifeplan.cli.options import chosen_columns
from lifeplan.cli.progress import Progress
from lifeplan.common.command import Command
from lifeplan.common.judging import programme
from lifeplan.output import formats
from lifeplan.output.destination import shares_a_screen, warn
from lifeplan.output.text import records
from lifeplan.output.text.pipe import Pipe, stdout_is_a_pipe
from lifeplan.study.checks import StudyCheck
from lifeplan.study.row import Row
from lifeplan.study.runner import check_inputs, solve_study
from lifeplan.study.scenarios import Study


class Output(NamedTuple):
    """The flags that say where results go, and in what form."""

    path: str | None = None
    format_name: str | None = None
    columns: str | None = None
    plot: str | None = None


def print_study(
    command: Command,
    study: Study,
    output: Output,
    variant: Command | None = None,
    solved: list[Row] | None = None,
) -> bool:
    """Solve the study unless it is `solved`, and print it.

    Return whether every row is feasible and meets the require lines.
    """
    printed = replace(study, command=variant) if variant else study
    name = formats.choose_format(output.format_name, output.path, study.size)
    offered = records.json_columns(printed.columns) if name == "json" else printed.columns
    columns = chosen_columns(output.columns, offered)
    check, progress = StudyCheck(study), Progress()
    faults: dict[str, list[str]] = {}
    rows = progress.rows("Solving", study.size, solved or solve_study(printed, faults))
    if output.plot:
        from lifeplan.output.plots import images

        images.check_ready(output.plot, study)
        rows = list(rows)
        plans = _one_each(rows) if variant else rows
        images.save(output.plot, command.picture(study, plans), study.title)
    pipe = None
    # The exit code of a study with require lines speaks for every row, read or not.
    if (
        study.size > 1
        and output.path in (None, "-")
        and not study.requirements
        and stdout_is_a_pipe()
    ):
        pipe = Pipe(lambda: bool(faults))
        rows = pipe.while_read(rows)
    if variant:
        rows = _judged_by_plan(check, rows)
    else:
        rows = check.watch(rows)

    is_viewed = name == "table" and output.columns is None
    if name in formats.RECORDS:
        formats.send_records(output.path, name, columns, rows, study.size, pipe)
    else:
        shower = variant or command
        report = shower.report(printed, rows, partial(progress.rows, "Rounding", study.size))
        if is_viewed:
            overall = [] if variant else programme.summary(programme.legs_of(report, shower.view))
            blocks = variant.view(report) if variant else command.blocks(report)
            formats.send_table(output.path, study.title, [*overall, *blocks])
        else:
            if output.columns:
                kept: Iterable[str] = columns
            else:
                kept = [*filter(report.fills, columns), "status", "note"]
            columns = {column: columns[column] for column in kept}
            texts = [[report.text(row, column) for column in columns] for row in report.rows]
            formats.send_texts(output.path, name, study.title, columns, texts)

    if pipe and pipe.was_closed:  # the exit code must not depend on when that happened
        check_inputs(printed)
    out_of_sight = not is_viewed or bool(output.path)
    if not out_of_sight and shares_a_screen():  # where the table has shown them
        check.cautions.clear()
    if said := check.messages(
        with_remarks=out_of_sight, with_notes=not is_viewed and "note" not in columns
    ):
        warn("\n".join(said))
    if check.failed:
        warn("\n".join(check.summary(with_reasons=out_of_sight)))
    return not check.failed


def _one_each(rows: Iterable[Row]) -> list[Row]:
    return list({id(row.asked): row for row in rows}.values())


def _judged_by_plan(check: StudyCheck, rows: Iterable[Row]) -> Iterator[Row]:
    """Pass a variant's rows on, and check each plan once against the require lines."""
    last = None
    for row in rows:
        if row.asked is not last:
            check.add(row)
        last = row.asked
        yield row
