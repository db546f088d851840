"""Failures that are found at checks, over the whole loop: draw lives, write the sheet, and count.

python -m benchmarks.checks [RUNS]
"""

import sys
import warnings
from concurrent.futures import ProcessPoolExecutor
from functools import partial

import numpy as np

import lifeplan

WEEK = 168
RIG = {"theta0": 2000, "theta1": 1000, "alpha": 0.1, "beta": 0.1, "n": 10}


def weekly_failures(n, theta, generator):
    """Give the failures that each check finds. A dead item waits for it, and is replaced then."""
    left = generator.exponential(theta, n)
    while True:
        left -= WEEK
        is_dead = left <= 0
        left[is_dead] = generator.exponential(theta, is_dead.sum())
        yield int(is_dead.sum())


def as_sheet(found, has_interval):
    """The plan's own worksheet: a row for each check, or else the chamber's log."""
    times = [WEEK * check for check in range(1, len(found) + 1)]
    if has_interval:
        return {"Inspection": times, "New failures": found}
    rows = [
        (time, status)
        for time, count in zip(times, found, strict=True)
        for status in ["failed"] * count + ["running"]
    ]
    return dict(zip(("Chamber time", "Status"), zip(*rows, strict=True), strict=True))


def share_accepted(command, keys, theta, runs):
    """The crew asks for the verdict from the week in which the plan says that one could come."""
    generator, accepted, judge = np.random.default_rng(theta), 0, getattr(lifeplan, command)
    for _ in range(runs):
        checks, found, weeks = weekly_failures(keys["n"], theta, generator), [], 4
        while True:
            found += [next(checks) for _ in range(weeks)]
            row = judge(**keys, data=as_sheet(found, "interval" in keys), monitoring="checks")
            if row.decision != "continue":
                break
            weeks = max(1, int(row.duration_to_accept // WEEK))
        accepted += row.decision == "accept"
    return accepted / runs


def rig_line(name, command, keys, runs):
    plan = getattr(lifeplan, command)(**keys)
    good, bad = (share_accepted(command, keys, theta, runs) for theta in (2000, 1000))
    printed = f"{plan.actual_alpha:.1%}, {plan.actual_beta:.1%}"
    return f"| {name} | Risks | {printed} | {1 - good:.1%}, {bad:.1%} |"


def estimate_line(runs):
    generator, misses = np.random.default_rng(0), []
    for _ in range(runs):
        found = np.ceil(generator.exponential(1000, 30) / WEEK) * WEEK
        sheet = {"Hours": np.minimum(found, 5 * WEEK), "Failed": found <= 5 * WEEK}
        [row] = lifeplan.estimate(sheet, monitoring="checks", confidence=0.9)
        misses.append((row.theta_upper < 1000, row.theta_lower > 1000))
    counted = "{:.1%}, {:.1%}".format(*np.mean(misses, axis=0))
    return f"| `estimate`, 30 items | Upper and lower limit miss | 5%, 5% | {counted} |"


def warranty_line(shape, is_midway, runs):
    """Six months of shipments, and then three more months of returns."""
    generator, misses = np.random.default_rng(shape), []
    scale = 6 / (-np.log1p(-0.04)) ** (1 / shape)
    for _ in range(runs):
        shipped = np.arange(1, 7)[:, None] - is_midway * generator.random((6, 1000))
        returned = np.ceil(shipped + scale * generator.weibull(shape, (6, 1000)))
        chart = {"Shipped": list(range(1, 7)), "Quantity": [1000] * 6}
        for month in range(1 if is_midway else 2, 8):
            counts = (returned == month).sum(axis=1)
            is_out = np.arange(1, 7) < month + is_midway
            chart[str(month)] = np.where(is_out, counts, np.nan)
        row = lifeplan.forecast(chart, layout="warranty", duration=3)
        count = ((returned > 7) & (returned <= 10)).sum()
        misses.append((count < row.failures_lower, count > row.failures_upper))
    name = f"Warranty, shape {shape}, shipped {'all month' if is_midway else 'at its end'}"
    counted = "{:.1%}, {:.1%}".format(*np.mean(misses, axis=0))
    return f"| {name} | Count is below, above | 10%, 10% | {counted} |"


def line_of(job):
    warnings.simplefilter("ignore")
    return job()


if __name__ == "__main__":
    runs = int(sys.argv[1]) if sys.argv[1:] else 1000
    fixed = RIG | {"replacement": True}
    jobs = [
        partial(rig_line, "`accept`, with `interval`", "accept", fixed | {"interval": WEEK}, runs),
        partial(rig_line, "`accept`, with none", "accept", fixed, runs),
        partial(
            rig_line, "`sequential`, with `interval`", "sequential", RIG | {"interval": WEEK}, runs
        ),
        partial(rig_line, "`sequential`, with none", "sequential", RIG, runs),
        partial(estimate_line, runs),
        *(
            partial(warranty_line, shape, midway, runs)
            for shape in (1, 2)
            for midway in (False, True)
        ),
    ]
    print("| Test | Figure | Printed | Counted |")
    with ProcessPoolExecutor() as pool:
        for line in pool.map(line_of, jobs):
            print(line, flush=True)
