"""How often the count of failures falls outside the 80% limits of `forecast`.

    python benchmarks/forecast_coverage.py [RUNS]

Lives are Weibull with shape 2, or lognormal with sigma 0.5. Runs with fewer than five failures so
far are counted apart. Each share should be 10% at most.
"""

import sys
import warnings
from concurrent.futures import ProcessPoolExecutor
from typing import NamedTuple

import numpy as np
from scipy import stats

import lifeplan


class Design(NamedTuple):
    name: str
    items: int
    so_far: float  # the share of the oldest items that has failed
    by_the_end: float
    distribution: str = "weibull"
    ages: int = 1
    inspections: int = 0
    unseen: float = 0.0  # the share of each item's age at which it came under watch
    is_shape_known: bool = False
    is_accelerated: bool = False  # at three temperatures, for 2,000 new items in use


DESIGNS = (
    Design("40 items", 40, 0.125, 0.3),
    Design("200 items", 200, 0.05, 0.2),
    Design("200, lognormal", 200, 0.05, 0.2, "lognormal"),
    Design("500 items", 500, 0.05, 0.25),
    Design("30 items", 30, 0.6, 0.85),
    Design("120, in four ages", 120, 0.15, 0.35, ages=4),
    Design("200, with a known shape", 200, 0.05, 0.2, is_shape_known=True),
    Design("200, inspected five times", 200, 0.05, 0.2, inspections=5),
    Design("60, inspected five times", 60, 0.3, 0.6, inspections=5),
    Design("200, entering at half their age", 200, 0.15, 0.35, ages=4, unseen=0.5),
    Design("60, likewise", 60, 0.5, 0.75, ages=4, unseen=0.5),
    Design("300, entering at 80% of their age", 300, 0.3, 0.5, ages=4, unseen=0.8),
    Design("300, all entering at 80% of one age", 300, 0.3, 0.5, unseen=0.8),
    Design("120, each inspected once", 120, 0.3, 0.6, ages=4, inspections=1),
    Design("60 at three temperatures, for 2,000 in use", 60, 0.9, 0.05, is_accelerated=True),
)


def one_run(design, generator):
    """Return the failures so far, and whether the count was below or above its limits."""
    law = stats.weibull_min(2) if design.distribution == "weibull" else stats.lognorm(0.5)
    now, end = law.ppf([design.so_far, design.by_the_end])
    if design.is_accelerated:
        return accelerated_run(design, law, now, end, generator)
    ages = now * (1 + np.arange(design.items) % design.ages) / design.ages
    entry = ages * design.unseen
    lives = law.isf(law.sf(entry) * generator.random(design.items))
    failed = lives <= ages
    data = {"hours": np.minimum(lives, ages), "failed": failed, "entry": entry}
    if design.inspections:
        gap = ages / design.inspections
        found = np.ceil(lives / gap)
        lower = np.where(failed, (found - 1) * gap, ages)
        data = {"lower": lower, "upper": np.where(failed, found * gap, np.nan)}
    known = {"shape": 2} if design.is_shape_known else {"distribution": design.distribution}
    row = lifeplan.forecast(data=data, duration=end - now, **known)
    count = int((~failed & (lives <= ages + end - now)).sum())
    return failed.sum(), count < row.failures_lower, count > row.failures_upper


def accelerated_run(design, law, now, end, generator):
    """`now` and `end` are ages at the hottest level. The test lasts three times `now`."""
    celsius = np.repeat([85, 105, 125], design.items // 3)

    def slowing(level):
        return np.exp(0.7 * 11604.518 * (1 / (level + 273.15) - 1 / 398.15))

    lives = law.rvs(len(celsius), random_state=generator) * slowing(celsius)
    data = {"hours": np.minimum(lives, 3 * now), "failed": lives <= 3 * now, "temp": celsius}
    row = lifeplan.forecast(data=data, use_celsius=55, n=2000, duration=end * slowing(55))
    count = generator.binomial(2000, design.by_the_end)
    return data["failed"].sum(), count < row.failures_lower, count > row.failures_upper


def line_for(design, runs):
    warnings.simplefilter("ignore")
    generator, found = np.random.default_rng(DESIGNS.index(design)), []
    for _ in range(runs):
        try:
            found.append(one_run(design, generator))
        except lifeplan.InputError:  # too few failures to fit
            continue
    found = np.array(found)
    shares = [
        "{:.1%}, {:.1%}".format(*part[:, 1:].mean(axis=0))
        for part in (found, found[found[:, 0] >= 5])
    ]
    failed = f"{design.so_far:.1%}, {design.by_the_end:.0%}".replace(".0%", "%")
    return f"| {design.name} | {failed} | {' | '.join(shares)} |"


if __name__ == "__main__":
    runs = int(sys.argv[1]) if sys.argv[1:] else 2000
    print("| Items | Failed so far, and by the end | All runs | From five failures up |")
    with ProcessPoolExecutor() as pool:
        for line in pool.map(line_for, DESIGNS, [runs] * len(DESIGNS)):
            print(line, flush=True)
