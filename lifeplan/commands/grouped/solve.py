import math
from dataclasses import replace
from typing import Any

import numpy as np

from lifeplan import limits
from lifeplan.commands.grouped.result import mode_column
from lifeplan.commands.grouped.typed import Answer, Keys
from lifeplan.common import costs, precision
from lifeplan.core.arrays import Floats
from lifeplan.core.precision.inspection_design import Problem
from lifeplan.core.precision.inspection_information import Schedule
from lifeplan.core.precision.small_samples import grouped_bound_is_doubtful, mode_bound_is_doubtful
from lifeplan.core.search.costs import Terms
from lifeplan.core.search.tolerance import MARGIN, misses, tidied, within
from lifeplan.errors import Infeasible, InputError, KeyMixError

# With inspections this many mean lives apart, every item has failed at the first.
_WIDEST_GAP = 100


def solve(keys: Keys) -> Answer:
    if keys.one_of("theta", "mode_thetas") is None:
        keys.need("theta")
    theta = keys.theta or 1 / math.fsum(1 / mode_theta for mode_theta in keys.mode_thetas)
    keys.one_of("variance", "cv", "budget")
    target, terms = (
        precision.target_variance(keys, theta),
        costs.terms_of(keys, keys.cost_inspection),
    )
    if keys.times:
        answer, gaps = _uneven(keys, terms)
    else:
        answer = _even(keys, theta, target, terms)
        gaps = np.full(answer["inspections"], answer["interval"])
    if gaps.min() > _WIDEST_GAP * theta:
        raise Infeasible(
            "Every item will have failed by the first inspection, so the test shows nothing. "
            "Inspect sooner, or check the units."
        )
    schedule = Schedule(gaps / theta, int(min(_replace_until(keys, len(gaps)), len(gaps) - 1)))
    n = (
        answer.get("n")
        or keys.n
        or _items(keys, theta, target, terms, schedule, answer["duration"])
    )

    spares, enough = schedule.spares(n, keys.spares_confidence)
    answer |= {
        "theta": theta,
        "n": n,
        "actual_variance": theta**2 / (n * schedule.information()),
        "efficiency": min(1.0, schedule.information() / schedule.failures()),
        "expected_failures": n * schedule.failures(),
        "expected_replacements": n * schedule.replacements(),
        "spares": spares,
        "actual_spares_confidence": enough,
    }
    if costs.has_costs(keys):
        answer["cost"] = _cost(terms, schedule, n, answer["duration"])
    by_mode: Any = {
        mode_column(place): schedule.mode_variance(n, theta, mode_theta)
        for place, mode_theta in enumerate(keys.mode_thetas or ())
    }
    answer.update(by_mode)
    return answer | {"note": _notes(keys, answer, target)}


def _replace_until(keys: Keys, inspections: float = math.inf) -> float:
    if keys.replace_until == "all":
        return math.inf
    if int(keys.replace_until) > inspections and keys.given("inspections", "times"):
        raise InputError(
            f"replace_until is {keys.replace_until}, but there are only {inspections} inspections. "
            "It counts inspections, not time; all replaces at every one."
        )
    return float(keys.replace_until)


def _cost(terms: Terms, schedule: Schedule, n: float, duration: float) -> float:
    items = n * (1 + schedule.replacements())
    return terms.cost(items, duration) + terms.cost_inspection * len(schedule.gaps)


def _uneven(keys: Keys, terms: Terms) -> tuple[Answer, Floats]:
    keys.refuse("interval", "inspections", "duration", reason="times sets the inspections")
    gaps = np.diff(keys.times, prepend=0.0)
    if (gaps <= 0).any():
        raise InputError("times must rise. Give each inspection's time from the start of the test.")
    if not within(keys.times[-1], terms.max_duration):
        raise Infeasible(f"The last inspection, at {keys.times[-1]:.10g}, is after max_duration.")
    return {"inspections": len(gaps), "duration": keys.times[-1]}, gaps


def _even(keys: Keys, theta: float, target: float | None, terms: Terms) -> Answer:
    interval, inspections = keys.interval, keys.inspections
    if keys.duration and interval:
        inspections = inspections or round(keys.duration / interval)
        if (
            not math.isclose(inspections * interval, keys.duration)
            or inspections > limits.INSPECTIONS
        ):
            raise InputError(
                f"duration must be interval times a whole number of inspections, at most "
                f"{limits.INSPECTIONS:,}. Leave it out, or use max_duration."
            )
    elif keys.duration:
        keys.need(
            "inspections", reason="duration goes with it or with interval; or use max_duration"
        )
        interval = keys.duration / inspections
    answer: Answer = {}
    if not (interval and inspections):
        problem = _problem(keys, theta, target, terms)
        choice = problem.solve()
        if choice is None:
            raise Infeasible(_out_of_reach(problem))
        answer["n"], inspections = choice.n, choice.inspections
        interval = interval or choice.gap * theta
        if inspections == problem.most_inspections and not keys.inspections:
            answer["note"] = [
                f"The search ends at {inspections:,} inspections; more might be better."
            ]
    duration = tidied(interval * inspections)
    if not within(duration, terms.max_duration):
        raise Infeasible(f"The last inspection, at {duration:.10g}, is after max_duration.")
    return answer | {"interval": interval, "inspections": inspections, "duration": duration}


def _problem(keys: Keys, theta: float, target: float | None, terms: Terms) -> Problem:
    precision.need_goal(keys, target)
    if not (keys.interval or keys.inspections or keys.cost_inspection):
        raise KeyMixError(
            "To choose the interval, give inspections or a cost_inspection above 0: free "
            "inspections would never end."
        )
    if target is None or not (keys.n and (keys.interval or keys.inspections)):
        time_is_free = not (keys.cost_inspection or keys.inspections)
        costs.check_trade_off(keys, n_is_free=not keys.n, time_is_free=time_is_free)
    else:
        # With n fixed, the shortest test is the cheapest at any prices.
        terms = replace(terms, cost_time=1 / theta, cost_item=0.0, cost_inspection=0.0)
    return Problem(
        theta,
        terms,
        _replace_until(keys),
        needed=target and theta**2 / target,
        budget=keys.budget or math.inf,
        n=keys.n,
        inspections=keys.inspections,
        gap=keys.interval and keys.interval / theta,
    )


def _out_of_reach(problem: Problem) -> str:
    if problem.gap and not within(problem.gap * problem.theta, problem.terms.max_duration):
        return "The first inspection is after max_duration. Shorten the interval."
    if problem.needed is None:
        return "The budget does not cover the smallest such test. Raise it, or test fewer items."
    free_items = replace(problem.terms, cost_time=0.0, cost_item=1.0, max_n=limits.ITEMS)
    nearest = replace(problem, terms=replace(free_items, cost_inspection=0.0), n=None).solve()
    if nearest is None:
        return f"The target needs more than the limit of {limits.ITEMS:,} items."
    return (
        f"{problem.n or problem.terms.max_n:,} items cannot meet the target in this way. "
        f"{nearest.n:,} can, with {nearest.inspections:,} inspections "
        f"{nearest.gap * problem.theta:.6g} apart."
    )


def _items(
    keys: Keys,
    theta: float,
    target: float | None,
    terms: Terms,
    schedule: Schedule,
    duration: float,
) -> int:
    """n for inspections that are all laid down."""
    if target is not None:
        n = max(1, math.ceil(theta**2 / target / schedule.information() * (1 - MARGIN / 10)))
        if n > terms.max_n:
            best = theta**2 / (terms.max_n * schedule.information())
            raise Infeasible(
                f"With {terms.max_n:,} items the variance is {best:.6g}. The target needs {n:,.9g}."
            )
        return n
    precision.need_goal(keys, target)
    costs.check_trade_off(keys, time_is_free=False)
    least = _cost(terms, schedule, 1, duration)
    if not within(least, keys.budget):
        raise Infeasible(f"The budget must be at least {least:.10g} to test one item.")
    each = terms.cost_item * (1 + schedule.replacements())
    more = (keys.budget * (1 + MARGIN / 10) - least) / each if each else math.inf
    return int(min(terms.max_n, 1 + more))


def _notes(keys: Keys, answer: Answer, target: float | None) -> list[str]:
    notes = [
        *answer.get("note", ()),
        *costs.size_notes(keys, answer["n"], answer.get("cost"), keys.budget),
    ]
    if misses(answer["actual_variance"], target):
        notes.append(precision.MISSED)
    failures = answer["expected_failures"]
    rarest_share = answer["theta"] / max(keys.mode_thetas or [answer["theta"]])
    replacements = answer["expected_replacements"]
    survivors = max(0.0, answer["n"] + replacements - failures)
    if grouped_bound_is_doubtful(failures, replacements, survivors, answer["efficiency"]):
        notes.append(
            "The test is small, so the true variance may be over 10% from this large-sample "
            "bound. Run lifeplan simulate."
        )
    elif rarest_share < 1 and mode_bound_is_doubtful(failures * rarest_share):
        notes.append(
            "A mode has so few failures that its variance may be over 10% above its bound."
        )
    return notes
