"""`lifeplan estimate`."""

import math
from dataclasses import dataclass

from lifeplan import limits
from lifeplan.commands import common
from lifeplan.core.estimation import Likelihood, estimate
from lifeplan.core.sample import Sample
from lifeplan.core.weibull import check_constant_rate
from lifeplan.declaration import Answer, Command, Scenario, Solved, column, key
from lifeplan.errors import InputError
from lifeplan.inputs.data.loader import describe_data, load_data
from lifeplan.inputs.data.reading import LOG, READING_KEYS, Reading
from lifeplan.inputs.kinds import ITEMS, PROBABILITY, File, Whole
from lifeplan.output import layout
from lifeplan.output.blocks import Block, Grid, Paragraph
from lifeplan.output.numbers import assurance_percent, rounded_down, rounded_up
from lifeplan.output.report import Report, with_values

_FEWEST_TO_CHECK = 5
_SIGNIFICANT = 0.05


@dataclass(frozen=True)
class EstimateResult:
    """The mean life from a file of lifetimes, intervals or inspections, in all and by failure mode.

    The data file can also be the argument.
    """

    label: str | None = common.label()
    data: str = key(File(), "a CSV file or workbook, or - for standard input")
    confidence: float = key(PROBABILITY, "of the two-sided limits", default=0.95, style="chance")
    termination: str = common.termination()
    mission_time: float | None = common.mission_time()
    n: int | None = key(ITEMS, "items put on test, for an inspection log")
    replace_until: int | str | None = key(
        Whole(0, limits.INSPECTIONS, "all"), "inspections at which a log's failures were replaced"
    )
    mode: str = column("all, or one failure mode", "text")
    items: int = column("items tested, replacements included")
    failures: int = column("failures by this mode")
    total_time: float | None = column("total time on test; estimated for intervals", "time")
    theta: float = column("the mean life, by maximum likelihood", "time")
    std_error: float | None = column("its standard error", "time")
    theta_lower: float = column("lower limit", "time")
    theta_upper: float = column("upper limit", "time")
    reliability: float | None = column("chance of surviving the mission", "chance")
    weibull_shape: float | None = column("1 for a constant failure rate")
    exponential_p_value: float | None = column("small if the rate is not constant", "chance")
    status: str = common.status()
    note: str | None = common.note()


def solve(keys: Scenario) -> list[Answer]:
    keys.need("data")
    reading = load_data(keys)
    sample = reading.sample
    _check_keys(keys, reading)
    likelihood = Likelihood(sample)
    by_mode = [(name, sample.of_mode(place)) for place, name in enumerate(sample.mode_names)]
    answers = []
    for mode, lives in [("all", sample), *by_mode]:
        found = estimate(
            likelihood,
            lives.failures,
            keys.confidence,
            stopped_by_failure=keys.termination == "failures",
        )
        answer = {
            "mode": mode,
            "items": reading.items,
            "failures": lives.failures,
            "total_time": likelihood.total_time,
            "theta": found.theta,
            "std_error": found.std_error,
            "theta_lower": found.lower,
            "theta_upper": found.upper,
        }
        if found.std_error is None:
            answers.append(answer | {"note": [_one_limit_note(lives.failures, likelihood)]})
            continue
        if keys.mission_time:
            answer["reliability"] = math.exp(-keys.mission_time / found.theta)
        answers.append(answer | _model_check(reading, lives))
    return answers


def _check_keys(keys: Scenario, reading: Reading) -> None:
    if reading.shape != LOG and (keys.n not in (None, reading.items) or keys.replace_until):
        raise InputError(
            f"{reading.name} holds {reading.shape} of {reading.items} items, and n and "
            "replace_until are for an inspection log. Leave them out, and give the survivors "
            "rows of their own."
        )
    if keys.termination == "failures" and (
        reading.sample.grouped.any() or not reading.sample.failures
    ):
        raise InputError(
            f"termination is failures, but {reading.name} has no failure time to stop at. Leave "
            "it out."
        )


def _one_limit_note(failures: int, likelihood: Likelihood) -> str:
    if likelihood.total_time is not None:
        return (
            "With no failure there is only a lower limit, and no telling if the rate is constant."
        )
    if failures:
        return "Every item failed by its first inspection, so there is only an upper limit."
    return "Every item failed by another mode before its first inspection, so there is no limit."


def _model_check(reading: Reading, lives: Sample) -> Answer:
    if lives.failures < _FEWEST_TO_CHECK:
        return {"note": ["Too few failures to tell whether the failure rate is constant."]}
    # Neither an item's age after replacements, nor when another mode took it, is in such a file.
    hidden = reading.replaced or (
        lives.failures < reading.sample.failures and reading.sample.grouped.any()
    )
    check = None if hidden else check_constant_rate(lives)
    if check is None:
        return {"note": ["These data cannot tell whether the failure rate is constant."]}
    notes = []
    if check.p_value < _SIGNIFICANT:
        notes.append(
            f"The data show {'wear-out' if check.wears_out else 'early failures'}: the failure "
            "rate is not constant, so every exponential plan and limit is in doubt."
        )
    return {"weibull_shape": check.shape, "exponential_p_value": check.p_value, "note": notes}


def as_shown(report: Report, solved: Solved) -> Solved:
    row = solved.row
    return with_values(
        solved, theta_lower=rounded_down(row.theta_lower), theta_upper=rounded_up(row.theta_upper)
    )


def sentence(report: Report, solved: Solved) -> str:
    row = solved.row
    if row.std_error is None:
        side, limit = ("most", "theta_upper") if row.failures else ("least", "theta_lower")
        level = assurance_percent((1 + row.confidence) / 2)
        bound = report.with_unit(solved, limit)
        return f"The mean life is at {side} {bound}, with {level} confidence."
    return (
        f"The mean life is about {report.with_unit(solved, 'theta')}, and between "
        f"{report.text(solved, 'theta_lower')} and {report.text(solved, 'theta_upper')} with "
        f"{assurance_percent(row.confidence)} confidence."
    )


def view(report: Report) -> list[Block]:
    results = ["failures", "total_time", "theta", "std_error", "theta_lower", "theta_upper"]
    results += ["reliability", "weibull_shape", "exponential_p_value"]
    tables = None
    if len(report.solved) > 1:
        grid = layout.flat(report, [name for name in results if name != "total_time"])
        columns = [
            c._replace(heading=c.heading.removeprefix("exponential\n")) for c in grid.columns
        ]
        tables = [Grid([*grid.stubs, layout.column(report, "mode")], columns)]
    readings = describe_data(solved.scenario for solved in report.solved)
    return [*map(Paragraph, readings), *layout.standard_view(report, results, sentence, tables)]


COMMAND = Command(
    "estimate",
    EstimateResult,
    solve,
    view,
    combinations=(
        "data: lifetimes or intervals",
        "data, n, and replace_until if any were replaced: an inspection log",
    ),
    example=r"printf 'hours,status\n450,F\n1150,F\n2000,S\n' | lifeplan estimate -",
    as_shown=as_shown,
    extra_keys=READING_KEYS,
)
