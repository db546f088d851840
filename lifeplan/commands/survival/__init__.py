"""`lifeplan survival`."""

import math
from dataclasses import dataclass

from lifeplan.common import keys as common
from lifeplan.common import precision
from lifeplan.core.distributions.binomial import failure_chance
from lifeplan.core.precision.mean_variance import reliability_bound
from lifeplan.core.precision.small_samples import survival_bound_is_doubtful
from lifeplan.core.search.tolerance import misses, tidied, within
from lifeplan.errors import Infeasible
from lifeplan.inputs.kinds import Choice
from lifeplan.output.blocks import Block
from lifeplan.output.layout import standard_view
from lifeplan.output.report import Report
from lifeplan.study.declaration import Answer, Command, Scenario, Solved, column, key
from lifeplan.study.numbers import rounded_up

_LONGEST_MISSION = 100


@dataclass(frozen=True)
class SurvivalResult:
    """The cheapest test of a set length that estimates the reliability at a mission time."""

    label: str | None = common.label()
    theta: float = common.theta()
    mission_time: float = common.mission_time()
    variance: float | None = common.variance("reliability", "0.0002")
    budget: float | None = common.budget()
    cost_time: float | None = common.cost_time()
    cost_item: float | None = common.cost_item()
    method: str = key(Choice("crlb", "published"), "the right bound, or Yun's", default="crlb")
    max_n: int | None = common.max_n()
    max_duration: float | None = common.max_duration()
    reliability: float | None = column("chance of surviving the mission", "chance")
    n: int | None = common.n()
    duration: float | None = common.duration()
    cost: float | None = common.cost()
    actual_variance: float | None = column("variance of its estimate, by the method")
    crlb_variance: float | None = column("that variance by the right bound")
    expected_failures: float | None = column("failures to expect")
    relaxed_n: float | None = column("best n if it need not be whole")
    relaxed_duration: float | None = column("the duration that goes with it", "time")
    status: str = common.status()
    note: str | None = common.note()


def solve(keys: Scenario) -> Answer:
    keys.need("theta", "mission_time")
    keys.one_of("variance", "budget")
    published, u = keys.method == "published", keys.mission_time / keys.theta
    if u > _LONGEST_MISSION:
        raise Infeasible(
            f"The mission lasts over {_LONGEST_MISSION} mean lives, so the reliability is as good "
            "as 0 and no test is needed. Check the units."
        )
    if published and u <= 0.5:
        raise Infeasible(
            "The published formula is not positive unless mission_time is above theta/2. Use "
            "method crlb."
        )
    model = reliability_bound(keys.theta, keys.mission_time, published=published)
    answer = precision.size_test(keys, model, keys.variance)
    n, duration = answer["n"], answer["duration"]
    bound = reliability_bound(keys.theta, keys.mission_time).variance(n, duration)
    failures = n * failure_chance(duration / keys.theta)

    notes = common.size_notes(keys, answer)
    if published:
        notes.append(
            "The published formula has a spurious divisor; crlb_variance is the right one."
        )
    if misses(bound, keys.variance):
        notes.append(precision.MISSED)
    if survival_bound_is_doubtful(failures, u):
        notes.append(
            "Few failures are expected, so the true variance may be over 10% from this "
            "large-sample bound. Run lifeplan simulate."
        )
    return answer | {
        "reliability": math.exp(-u),
        "crlb_variance": bound,
        "expected_failures": failures,
        "note": notes,
    }


def as_shown(report: Report, solved: Solved) -> Solved:
    return report.replanned(
        solved,
        "duration",
        {"n": solved.row.n},
        lambda row: within(row.actual_variance, row.variance) and common.keeps_terms(row),
        precision.digits_for(report),
    )


def sentence(report: Report, solved: Solved) -> str:
    error = rounded_up(tidied(math.sqrt(solved.row.crlb_variance), 10), 3)
    return (
        f"{precision.test_sentence(report, solved)}, to estimate the reliability at "
        f"{report.with_unit(solved, 'mission_time')} (about {solved.row.reliability:.4g}) with a "
        f"standard error of {error.text}."
    )


def view(report: Report) -> list[Block]:
    return standard_view(
        report,
        ["reliability", "n", "duration", "cost", "actual_variance", "crlb_variance"],
        sentence,
        precision.cost_table(report, {"duration": "T", "n": "n"}, "T=duration"),
        details=["expected_failures"],
    )


COMMAND = Command(
    "survival",
    SurvivalResult,
    solve,
    view,
    combinations=(
        "theta, mission_time, variance, the two costs: the cheapest plan",
        "theta, mission_time, budget, the two costs: the most precise plan",
        "theta, mission_time, variance, and n or duration: the other one",
        "theta, mission_time, n, duration: what that plan achieves",
    ),
    example="lifeplan survival --theta 5000 --mission-time 1000 --variance 0.0002 --n 200",
    as_shown=as_shown,
    starter=("theta", "mission_time", "variance", "cost_time", "cost_item"),
)
