"""Run solved rows on random lifetimes, and set what happened beside what was promised."""

import math
from typing import Any, NamedTuple

from lifeplan import limits
from lifeplan.cli.progress import Progress
from lifeplan.commands import load
from lifeplan.errors import InputError
from lifeplan.output.simulation_table import COLUMNS, SimulatedRow
from lifeplan.simulation.experiment import Claim, Experiment, Population, conduct
from lifeplan.study.row import Row
from lifeplan.study.scenarios import Study
from lifeplan.study.settings import flag
from lifeplan.wording import listed, prefixed

_LIVES_WORTH_A_BAR = 3e7


class Job(NamedTuple):
    """One solved row, with the simulations that check it."""

    study: Study
    row: Row
    experiments: list[Experiment]

    @property
    def lives_per_run(self) -> float:
        return sum(max(10, experiment.lives_per_run) for experiment in self.experiments)


def job_for(study: Study, row: Row, population: Population) -> Job:
    """Prepare a row's simulations, and refuse one that is too large."""
    simulation, place = load(study.command.name).simulation, study.place_of(row.asked)
    try:
        if simulation and row.status == "ok":
            experiments = list(simulation(row, population))
        else:
            experiments = []
    except InputError as error:
        raise error.at(place) from None
    largest = max((experiment.lives_per_run for experiment in experiments), default=0)
    if not largest <= limits.LIVES_PER_RUN:
        raise InputError(
            f"{place}: one run would draw {largest:.3g} lifetimes, past the limit of "
            f"{limits.LIVES_PER_RUN:.0e}. Simulate a smaller plan."
        )
    return Job(study, row, experiments)


def findings(jobs: list[Job], population: Population, runs: int, seed: int) -> list[SimulatedRow]:
    """Run the jobs, and return a row for each figure that was promised."""
    lives, rows = runs * sum(job.lives_per_run for job in jobs), []
    with Progress(0 if lives > _LIVES_WORTH_A_BAR else 1).bar("Simulating", lives) as advance:
        for number, job in enumerate(jobs):
            for place, experiment in enumerate(job.experiments):
                for drawn in conduct(experiment, population, runs, (seed, number, place)):
                    advance(drawn)
            rows += _rows(job)
            unused = [flag(name) for name, value in population._asdict().items() if value]
            if unused and any(experiment.of_trials for experiment in job.experiments):
                note = f"This test has no lifetimes, so {listed(unused)} had no effect."
                rows[-1].note = f"{rows[-1].note}. {note}" if rows[-1].note else note
    return rows


def _rows(job: Job) -> list[SimulatedRow]:
    study, plan, experiments = job
    start = dict.fromkeys(COLUMNS) | {"command": study.command.name, "status": plan.status}
    start |= {"label": plan.label, "scenario": study.describe(plan.asked) or None}
    if not experiments:
        return [SimulatedRow(start | {"note": plan.note}, {})]
    rows = []
    for experiment in experiments:
        for claim in experiment.claims:
            promised = getattr(plan, claim.quantity)
            if promised is not None or not claim.needs_promise:
                columns = start | {"drawn_theta": experiment.theta} | _finding(claim, promised)
                rows.append(SimulatedRow(columns, {}))
    return rows


def _finding(claim: Claim, promised: float | None) -> dict[str, Any]:
    found = claim.tally.finding()
    columns: dict[str, Any] = {"quantity": claim.quantity, "promised": promised}
    if found is None or not math.isfinite(found.value + found.std_error):
        return columns | {"note": prefixed("Too few runs to measure this", claim.meaning) + "."}
    if claim.relation == "equal":
        relation = ""
    else:
        relation = f" (promised {claim.relation})"
    return columns | {
        "simulated": found.value,
        "std_error": found.std_error,
        "agrees": None if promised is None else claim.holds(promised, found),
        "note": claim.meaning + relation or None,
    }
