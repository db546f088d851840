"""percentile, accelerated and compare beside SurPyval, wherever it has the same plan.

    pip install '.[peers]' && python benchmarks/agreement.py [CASES]

Each comparison prints its largest gap, and the script fails if one is past its allowance. It
takes about four minutes, nearly all of them in SurPyval.
"""

import math
import random
import sys
from collections import defaultdict

import surpyval
from surpyval import life_models
from surpyval import test_planning as peer

import lifeplan

BOLTZMANN = 8.617333262e-5
KELVIN = 273.15


def spread(draw, low, high):
    return low * (high / low) ** draw.random()


def guess(draw):
    """As lifeplan's keys, and as SurPyval's distribution, life and shape."""
    life = spread(draw, 100, 100_000)
    if draw.random() < 0.5:
        shape = spread(draw, 0.6, 5)
        return {"shape": shape, "scale": life}, surpyval.Weibull, life, shape
    sigma = spread(draw, 0.25, 1.5)
    keys = {"distribution": "lognormal", "sigma": sigma, "median": life}
    return keys, surpyval.LogNormal, life, sigma


def gap(ours, theirs):
    return abs(ours / theirs - 1)


def percentile(draw):
    keys, law, life, shape = guess(draw)
    known = (life if law is surpyval.Weibull else math.log(life), shape)
    share, confidence = draw.choice((0.01, 0.1, 0.5)), draw.choice((0.8, 0.9, 0.95))
    keys |= {"share": share, "confidence": confidence}
    options = {"p": share, "alpha_ci": 1 - confidence}
    n, duration = draw.randint(20, 500), life * spread(draw, 0.6, 2)

    ours = lifeplan.percentile(**keys, n=n, duration=duration)
    theirs = peer.life_test_precision(law, known, n, censor_time=duration, **options)
    yield "percentile: the factor of a plan", 1e-6, gap(ours.actual_factor, theirs.precision)

    factor = spread(draw, 1.1, 1.6)
    ours = lifeplan.percentile(**keys, factor=factor, duration=duration)
    theirs = peer.life_test_sample_size(law, known, factor, censor_time=duration, **options)
    yield "percentile: n for a factor", 0, gap(ours.n, theirs.n)

    n = 2 * ours.n
    ours = lifeplan.percentile(**keys, factor=factor, n=n)
    theirs = peer.life_test_length(law, known, n, factor, **options)
    yield "percentile: the duration for a factor", 1e-5, gap(ours.duration, theirs.censor_time)


def stress_law(draw, life):
    """lifeplan's keys, SurPyval's model and its values, the levels, and SurPyval's offset."""
    if draw.random() < 0.5:
        power, use = spread(draw, 2, 5), spread(draw, 3, 50)
        high = use * spread(draw, 2.5, 5)
        keys = {"stress_exponent": power, "use_stress": use, "test_stress": high}
        return keys, life_models.Power, {"a": life * use**power, "n": -power}, use, high, 0
    energy, use = spread(draw, 0.5, 1), draw.uniform(20, 60)
    high, slope = use + draw.uniform(50, 100), energy / BOLTZMANN
    keys = {"activation_energy": energy, "use_celsius": use, "test_celsius": high}
    values = {"a": slope, "b": life * math.exp(-slope / (use + KELVIN))}
    return keys, life_models.Exponential, values, use, high, KELVIN


def accelerated(draw):
    keys, law, life, shape = guess(draw)
    stress, model, values, use, high, offset = stress_law(draw, life)
    n, duration = draw.randint(100, 500), life * spread(draw, 0.1, 0.25)
    given = {"use_stress": use + offset, "censor_time": duration}
    for design, levels in (("optimum", 2), ("compromise", 3)):
        best = peer.accelerated_test_plan(
            law, model, values, shape, high_stress=high + offset, n=n, levels=levels, **given
        )
        # SurPyval may round the middle level's items down, where lifeplan takes the nearest.
        middle = {"middle_share": best.units[1] / n} if levels == 3 else {}
        ours = lifeplan.accelerated(
            **keys, **stress, **middle, n=n, duration=duration, design=design
        )
        columns = ((ours.low_level, ours.n_low), (ours.middle_level, ours.n_middle))
        plan = [(level, items) for level, items in (*columns, (high, ours.n_high)) if items]
        same = peer.accelerated_test_precision(
            *(law, model, values, shape),
            stresses=[level + offset for level, _ in plan],
            units=[items for _, items in plan],
            **given,
        )
        yield "accelerated: the factor of a plan", 1e-6, gap(ours.actual_factor, same.precision)
        worse = max(0, math.log(ours.actual_factor) / math.log(best.precision) - 1)
        yield f"accelerated: error above SurPyval's {design} plan", 1e-6, worse


def compare(draw):
    ratio, alpha = spread(draw, 1.3, 4), draw.choice((0.01, 0.05, 0.1))
    sides, theirs_sides = draw.choice((("two-sided", "two-sided"), ("greater", "one-sided")))
    keys = {"ratio": ratio, "alpha": alpha, "alternative": sides}
    options = {"alpha_ci": alpha, "alternative": theirs_sides}
    power = draw.choice((0.8, 0.9))

    ours = lifeplan.compare(**keys, power=power, termination="failures")
    theirs = peer.mean_ratio_design(ratio, power=power, **options)
    yield "compare: failures for a power", 0, gap(2 * ours.failures, theirs.events)

    # One side only: SurPyval's two-sided power leaves out the far tail.
    keys["alternative"], options["alternative"] = "greater", "one-sided"
    ours = lifeplan.compare(**keys, power=power, theta=1000)
    times = {"exposure_before": ours.total_time, "exposure_after": ours.total_time}
    theirs = peer.rate_ratio_design(1 / ratio, rate=1e-3, **times, **options)
    yield "compare: power of a timed test", 1e-6, gap(ours.actual_power, theirs.power)


def main():
    draw, gaps = random.Random(4), defaultdict(list)
    for _ in range(int(sys.argv[1]) if sys.argv[1:] else 50):
        for command in (percentile, accelerated, compare):
            for name, allowed, found in command(draw):
                gaps[name, allowed].append(found)
    print("| Comparison | Cases | Largest gap | Past the allowance |\n| --- | ---: | ---: | ---: |")
    for (name, allowed), found in gaps.items():
        print(f"| {name} | {len(found)} | {max(found):.1e} | {sum(x > allowed for x in found)} |")
    sys.exit(any(max(found) > allowed for (_, allowed), found in gaps.items()))


if __name__ == "__main__":
    main()
