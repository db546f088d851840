"""How far small `survival` and `grouped` plans are from their large-sample bounds.

python benchmarks/small_plans.py
"""

import math
from collections import defaultdict
from importlib import import_module
from itertools import product

from lifeplan.commands import load
from lifeplan.simulation.experiment import World, conduct
from lifeplan.study.runner import solve_study
from lifeplan.study.scenarios import Study

RUNS = 40_000
FAILURES = (5, 10, 20, 40, 80, 160)


def survival_plans(failures):
    for duration, mission_time in product((0.2, 1, 4), (0.1, 0.6, 1, 2, 3, 5)):
        n = math.ceil(failures / -math.expm1(-duration))
        yield {"n": n, "duration": duration, "mission_time": mission_time}


def grouped_plans(failures):
    for interval, inspections, replace in product((0.1, 0.5, 1.5), (1, 3, 10), (0, "all")):
        each = (
            -math.expm1(-interval) * inspections
            if replace
            else -math.expm1(-interval * inspections)
        )
        keys = {"interval": interval, "inspections": inspections, "replace_until": replace}
        yield {"n": math.ceil(failures / each), **keys}


def measure(command, keys):
    """The simulated variance over the promised one, and whether the plan has a note."""
    [solved] = solve_study(Study(load(command), fixed={"theta": 1.0, **keys}))
    [experiment] = import_module(f"lifeplan.commands.{command}.trial").experiments(solved, World())
    list(conduct(experiment, World(), RUNS, [1]))
    found = experiment.claims[0].tally.finding()
    return found.value / solved.row.actual_variance, solved.row.note is not None


def main():
    for command, plans in (("survival", survival_plans), ("grouped", grouped_plans)):
        by_note = defaultdict(list)
        print(f"{command}: true variance / bound")
        for failures in FAILURES:
            results = [measure(command, keys) for keys in plans(failures)]
            ratios = [ratio for ratio, _ in results]
            print(f"  {failures:4} expected failures: {min(ratios):.2f} to {max(ratios):.2f}")
            for ratio, noted in results:
                by_note[noted].append(abs(ratio - 1))
        print(f"  no note: {len(by_note[False])} plans, the worst {max(by_note[False]):.1%} off")
        wide = sum(miss > 0.1 for miss in by_note[True])
        print(f"  a note: {len(by_note[True])} plans, {wide} of them over 10% off")


if __name__ == "__main__":
    main()
