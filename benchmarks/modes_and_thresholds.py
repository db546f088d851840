"""How often a 95% limit on the B10 life misses, with competing modes and with a fitted threshold.

python benchmarks/modes_and_thresholds.py [RUNS]
"""

import sys
import warnings
from concurrent.futures import ProcessPoolExecutor
from functools import partial

import numpy as np
from scipy import optimize, stats

import lifeplan

EARLY, WEAR = stats.weibull_min(0.7, scale=900), stats.weibull_min(4, scale=400)
RANDOM = stats.weibull_min(1, scale=1500)
LOGNORMAL = [stats.lognorm(1.5, scale=900), stats.lognorm(0.3, scale=380)]


def with_modes(laws, n, end, distribution, generator):
    lives = np.array([law.rvs(n, random_state=generator) for law in laws])
    first = lives.min(axis=0)
    modes = np.where(first < end, np.array(["A", "B", "D"])[lives.argmin(axis=0)], "suspended")
    data = {"hours": np.minimum(first, end), "mode": modes}
    row = lifeplan.estimate(data, distribution=distribution, confidence=0.9)[0]
    truth = optimize.brentq(lambda time: np.prod([law.sf(time) for law in laws]) - 0.9, 1e-6, 1e4)
    if row.combined_life is None:  # only one mode has failed
        return row.life_lower > truth, row.life_upper < truth
    return row.combined_life_lower > truth, row.combined_life_upper < truth


def with_threshold(threshold, shape, n, generator):
    law = stats.weibull_min(shape, threshold, 300)
    [row] = lifeplan.estimate(law.rvs(n, random_state=generator), threshold="fit", confidence=0.9)
    return row.life_lower > law.ppf(0.1), row.life_upper < law.ppf(0.1)


DESIGNS = {
    "Two modes, 30 items": partial(with_modes, [EARLY, WEAR], 30, 400, "weibull"),
    "Two modes, 200 items": partial(with_modes, [EARLY, WEAR], 200, 300, "weibull"),
    "Three modes, 60 items": partial(with_modes, [EARLY, WEAR, RANDOM], 60, 400, "weibull"),
    "Two lognormal modes, 60 items": partial(with_modes, LOGNORMAL, 60, 400, "lognormal"),
    **{
        f"Threshold {threshold}, shape {shape}, {n} failures": partial(
            with_threshold, threshold, shape, n
        )
        for threshold, shape in ((0, 1.5), (0, 3), (200, 1.5), (200, 3))
        for n in (10, 50)
    },
}


def line_for(name, runs):
    warnings.simplefilter("ignore")
    generator = np.random.default_rng(list(DESIGNS).index(name))
    high, low = np.mean([DESIGNS[name](generator) for _ in range(runs)], axis=0)
    return f"| {name} | {high:.1%} | {low:.1%} |"


if __name__ == "__main__":
    runs = int(sys.argv[1]) if sys.argv[1:] else 1000
    print("| Data | Lower limit too high | Upper limit too low |")
    with ProcessPoolExecutor() as pool:
        for line in pool.map(line_for, DESIGNS, [runs] * len(DESIGNS)):
            print(line, flush=True)
