"""`lifeplan simulate`."""

import contextlib
import math
import sys
from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

import click

from lifeplan import limits
from lifeplan.cli.options import output_options
from lifeplan.cli.tools import TOOLS
from lifeplan.commands import CALCULATORS, load
from lifeplan.errors import InputError
from lifeplan.inputs.kinds import POSITIVE, Kind, Number, Whole
from lifeplan.inputs.plan_file import Plan, read_plan
from lifeplan.output import formats
from lifeplan.output.destination import refuse_overwrite, warn
from lifeplan.output.simulation_table import COLUMNS, Row, cell_text, simulation_view
from lifeplan.simulation.experiment import Claim, Experiment, World, conduct
from lifeplan.study.runner import solve_study
from lifeplan.study.scenario import AnySolved
from lifeplan.study.scenarios import Study, build_study
from lifeplan.study.settings import flag
from lifeplan.study.verdict import Verdict

_OPTIONS: dict[str, tuple[Kind, str, Any]] = {
    "runs": (Whole(2, limits.RUNS), "runs of each plan  [default: 10000]", 10_000),
    "seed": (Whole(0, 2**53), "the same seed gives the same output  [default: 0]", 0),
    "shape": (Number(above=0.2, below=50), "draw Weibull lifetimes with the same mean", None),
    "true_theta": (POSITIVE, "draw from this mean life, not the plan's", None),
}
_LIVES_WORTH_A_BAR = 3e7


class _Job(NamedTuple):
    study: Study
    solved: AnySolved
    experiments: list[Experiment]


def _simulate(plan: str, output: str | None, format_name: str | None, **given: str | None) -> None:
    options = {name: _option(name, text) for name, text in given.items()}
    runs, world = options["runs"], World(options["shape"], options["true_theta"])
    document = read_plan(plan, CALCULATORS)
    studies = _studies(document)
    refuse_overwrite([output], [plan, *(path for s in studies for path in s.files())])
    format_name = formats.choose_format(format_name, output, sum(study.size for study in studies))
    verdicts = [Verdict(study) for study in studies]
    jobs, lives = _jobs(verdicts, world, runs)

    rows = []
    with _progress(lives) as advance:
        for number, job in enumerate(jobs):
            for place, experiment in enumerate(job.experiments):
                for drawn in conduct(experiment, world, runs, (options["seed"], number, place)):
                    advance(drawn)
            rows += _rows(job)
    title = document.headings.get("title")
    if format_name == "table":
        formats.send_table(output, title, simulation_view(rows, runs, world.shape))
    elif format_name == "markdown":
        texts = ([cell_text(row, name) for name in COLUMNS] for row in rows)
        formats.send_markdown(output, title, COLUMNS, texts)
    else:
        formats.send_records(output, format_name, COLUMNS, rows, len(rows))
    if failed := [line for v in verdicts if v.failed for line in v.summary(with_reasons=True)]:
        warn("\n".join(failed))
        click.get_current_context().exit(1)


def _option(name: str, text: str | None) -> Any:
    kind, _, default = _OPTIONS[name]
    try:
        return default if text is None else kind.read(text)
    except InputError as error:
        raise InputError(f"{flag(name)} {error}") from None


def _studies(plan: Plan) -> list[Study]:
    names = [name for name in plan.tables if load(name).trial]
    if plan.faults or not names:
        raise InputError(
            *plan.faults or [f"{plan.name}: there is no planning command's table to run."]
        )
    studies = [build_study(load(name), plan) for name in names]
    if faults := [fault for study in studies for fault in study.faults]:
        raise InputError(*faults)
    if (size := sum(study.size for study in studies)) > limits.SIMULATED_PLANS:
        raise InputError(
            f"{plan.name}: {size:,} scenarios are past the limit of {limits.SIMULATED_PLANS:,} to "
            "simulate. Shorten the sweeps."
        )
    return studies


def _jobs(verdicts: list[Verdict], world: World, runs: int) -> tuple[list[_Job], float]:
    """Each solved row with its experiments, and the lives that they will draw in all."""
    jobs, lives = [], 0.0
    for verdict in verdicts:
        study = verdict.study
        trial = load(study.command.name).trial
        for solved in verdict.watch(solve_study(study)):
            place = study.place_of(solved.scenario)
            try:
                experiments = (
                    list(trial(solved, world)) if trial and solved.row.status == "ok" else []
                )
            except InputError as error:
                raise error.at(place) from None
            largest = max((experiment.lives_per_run for experiment in experiments), default=0)
            if not largest <= limits.LIVES_PER_RUN:
                raise InputError(
                    f"{place}: one run would draw {largest:.3g} lifetimes, past the limit of "
                    f"{limits.LIVES_PER_RUN:.0e}. Simulate a smaller plan."
                )
            lives += runs * sum(max(10, experiment.lives_per_run) for experiment in experiments)
            if lives > limits.SIMULATED_LIVES:
                raise InputError(
                    f"{place}: {runs:,} runs would draw more lifetimes than the limit of "
                    f"{limits.SIMULATED_LIVES:.0e}. Lower --runs, or shorten the sweeps."
                )
            jobs.append(_Job(study, solved, experiments))
    return jobs, lives


@contextlib.contextmanager
def _progress(lives: float) -> Iterator[Callable[[float], None]]:
    if lives < _LIVES_WORTH_A_BAR or not sys.stderr.isatty():
        yield lambda _drawn: None
        return
    from rich.console import Console
    from rich.progress import Progress

    with Progress(console=Console(stderr=True), transient=True) as bar:
        task = bar.add_task("Simulating", total=lives)
        yield lambda drawn: bar.advance(task, drawn)


def _rows(job: _Job) -> list[Row]:
    study, solved, experiments = job
    scenario, plan = solved.scenario, solved.row
    start = dict.fromkeys(COLUMNS) | {"command": study.command.name, "status": plan.status}
    start |= {"label": plan.label, "scenario": study.describe(scenario) or None}
    if not experiments:
        return [Row(start | {"note": plan.note})]
    return [
        Row(start | {"drawn_theta": experiment.theta} | _finding(claim, promised))
        for experiment in experiments
        for claim in experiment.claims
        if (promised := getattr(plan, claim.quantity)) is not None or not claim.needs_promise
    ]


def _finding(claim: Claim[Any], promised: float | None) -> dict[str, Any]:
    found = claim.tally.finding()
    columns: dict[str, Any] = {"quantity": claim.quantity, "promised": promised}
    if found is None or not math.isfinite(found.value + found.std_error):
        return columns | {
            "note": f"Too few runs to measure this{claim.meaning and ': '}{claim.meaning}."
        }
    relation = "" if claim.relation == "equal" else f" (promised {claim.relation})"
    return columns | {
        "simulated": found.value,
        "std_error": found.std_error,
        "agrees": None if promised is None else claim.holds(promised, found),
        "note": claim.meaning + relation or None,
    }


cli = click.Command(
    "simulate",
    params=[
        click.Argument(["plan"], type=click.Path(readable=False), metavar="PLAN.toml"),
        *(
            click.Option([flag(name)], metavar=kind.metavar, help=text)
            for name, (kind, text, _) in _OPTIONS.items()
        ),
        *output_options(),
    ],
    callback=_simulate,
    short_help=TOOLS["simulate"],
    help="Run each solved plan on random lifetimes, by its own rules, and set what happened beside "
    "what it promised.",
    epilog="\b\nExample:\n  lifeplan init accept | lifeplan simulate - --shape 2",
)
