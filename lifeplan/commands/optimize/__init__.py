"""`lifeplan optimize`."""

import math
from dataclasses import dataclass

from lifeplan.common import keys as common
from lifeplan.common import precision
from lifeplan.core.distributions.binomial import failure_chance
from lifeplan.core.precision.mean_variance import MODELS, Bound, Exact
from lifeplan.core.search.tolerance import misses, within
from lifeplan.errors import Infeasible
from lifeplan.inputs.kinds import ITEMS, POSITIVE, Choice
from lifeplan.output.blocks import Block
from lifeplan.output.layout import standard_view
from lifeplan.output.report import Report
from lifeplan.study.declaration import Answer, Command, Scenario, Solved, column, key


@dataclass(frozen=True)
class OptimizeResult:
    """The cheapest test of a set length that measures the mean life as precisely as you ask."""

    label: str | None = common.label()
    theta: float = common.theta()
    variance: float | None = common.variance()
    cv: float | None = common.cv()
    budget: float | None = common.budget()
    cost_time: float | None = common.cost_time()
    cost_item: float | None = common.cost_item()
    method: str = key(Choice(*MODELS), "how the variance is worked out", default="exact")
    max_n: int | None = common.max_n()
    max_duration: float | None = common.max_duration()
    baseline_n: int | None = key(ITEMS, "items in a plan to beat", "300")
    baseline_duration: float | None = key(POSITIVE, "duration of that plan", "2000", style="time")
    n: int | None = common.n()
    duration: float | None = common.duration()
    cost: float | None = common.cost()
    actual_variance: float | None = column("variance of the estimate, by the method")
    exact_variance: float | None = column("its true variance, given a failure")
    bias: float | None = column("its mean error, given a failure", "time")
    expected_failures: float | None = column("failures to expect")
    p_no_failure: float | None = column("chance of no failure, and so no estimate", "chance")
    relaxed_n: float | None = column("best n if it need not be whole (crlb)")
    relaxed_duration: float | None = column("the duration that goes with it", "time")
    baseline_cost: float | None = column("cost of the plan to beat", "money")
    saving: float | None = column("baseline_cost less cost", "money")
    status: str = common.status()
    note: str | None = common.note()


def solve(keys: Scenario) -> Answer:
    keys.need("theta")
    theta = keys.theta
    model, exact = MODELS[keys.method](theta, theta**2), Exact(theta, theta**2)
    target = _target(keys, model)
    answer = precision.size_test(keys, model, target)
    n, duration = answer["n"], answer["duration"]
    if answer["actual_variance"] == math.inf:
        answer["actual_variance"] = None
    answer |= {
        "exact_variance": exact.variance(n, duration),
        "bias": exact.bias(n, duration),
        "expected_failures": n * failure_chance(duration / theta),
        "p_no_failure": math.exp(-n * duration / theta),
    }
    if keys.baseline_n and "cost" in answer:
        answer["baseline_cost"] = common.terms_of(keys).cost(
            keys.baseline_n, keys.baseline_duration
        )
        answer["saving"] = answer["baseline_cost"] - answer["cost"]
    if keys.baseline_n and not keys.given("variance", "cv", "budget"):
        answer["variance"] = target
    return answer | {"note": _notes(answer, target, exact) + common.size_notes(keys, answer)}


def _target(keys: Scenario, model: Bound) -> float | None:
    goal = keys.one_of("variance", "cv", "budget")
    if keys.given("baseline_n", "baseline_duration"):
        keys.need("baseline_n", "baseline_duration", reason="a baseline plan has both")
    if goal or not keys.baseline_n:
        return common.target_variance(keys, keys.theta)
    if not model.falls(keys.baseline_n, keys.baseline_duration):
        raise Infeasible(
            "The baseline plan has too few failures for its variance to be a meaningful target. "
            "Give variance or cv."
        )
    return model.variance(keys.baseline_n, keys.baseline_duration)


def _notes(answer: Answer, target: float | None, exact: Exact) -> list[str]:
    notes = []
    if answer["actual_variance"] is None:
        notes.append("Boardman's variance holds only where (n - 1)p > 2.")
    if misses(answer["actual_variance"], target):
        notes.append(precision.MISSED)
    elif misses(answer["exact_variance"], target):
        notes.append("The exact variance misses the target; method exact meets it.")
    if not exact.falls(answer["n"], answer["duration"]):
        notes.append(
            "The plan is on the rising side of the exact variance, which is small only because "
            "so few items fail."
        )
    if answer["p_no_failure"] > 0.01:
        notes.append("There is over a 1% chance of no failure, and so of no estimate.")
    return notes


def as_shown(report: Report, solved: Solved) -> Solved:
    target = common.target_variance(solved.scenario, solved.row.theta) or solved.row.variance
    return report.replanned(
        solved,
        "duration",
        {"n": solved.row.n},
        lambda row: within(row.actual_variance or math.inf, target) and common.keeps_terms(row),
        precision.digits_for(report),
    )


def sentence(report: Report, solved: Solved) -> str:
    row = solved.row
    if not Exact(row.theta, row.theta**2).falls(row.n, row.duration):
        # The variance is small here only because the estimate is stuck far from the truth.
        return (
            f"{precision.test_sentence(report, solved)}. Too few will fail to show the mean life."
        )
    aim = precision.aim_clause(report, row.theta, row.exact_variance)
    text = f"{precision.test_sentence(report, solved)}, {aim}."
    if row.saving is not None and row.saving > 0:
        text += f" That saves {report.text(solved, 'saving')} on the baseline."
    return text


def view(report: Report) -> list[Block]:
    parts, legend = {"duration": "T", "n": "n"}, "T=duration"
    baseline: tuple[str, ...] = ()
    if report.filled(["saving"]) and not {"baseline_n", "baseline_duration"} & set(report.varying):
        parts, legend = parts | {"cost": "C", "saving": "saving"}, f"{legend}, C=cost"
        baseline = ("baseline_duration", "baseline_n", "baseline_cost", "")
    return standard_view(
        report,
        [
            "n",
            "duration",
            "cost",
            "actual_variance",
            "exact_variance",
            "expected_failures",
            "saving",
        ],
        sentence,
        precision.cost_table(report, parts, legend, baseline),
        details=["bias", "baseline_cost"],
    )


COMMAND = Command(
    "optimize",
    OptimizeResult,
    solve,
    view,
    combinations=(
        "theta, variance or cv, cost_time, cost_item: the cheapest plan",
        "theta, budget, cost_time, cost_item: the most precise plan",
        "theta, baseline_n, baseline_duration, the costs: a cheaper equal",
        "theta, variance or cv, and n or duration: the other one",
        "theta, n, duration: what that plan achieves",
    ),
    example="lifeplan optimize --theta 5000 --cv 10% --cost-time 4 --cost-item 150",
    as_shown=as_shown,
    starter=("theta", "cv", "cost_time", "cost_item"),
)
