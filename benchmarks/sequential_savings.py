"""How near the calibrated sequential test is to the quickest that any test could be.

    python benchmarks/sequential_savings.py

For multipliers a and b, backward induction over (failures, time) under theta0 minimises
time + a·[reject] + b·L·[accept], where L is the likelihood ratio. That minimum, less a·alpha and
b·beta, is below the expected time of every test that keeps both risks and ends by max_time. The
bound is its greatest value over a and b. Times are in units of theta1.
"""

from concurrent.futures import ProcessPoolExecutor
from itertools import product

import numpy as np
from scipy import optimize

import lifeplan

RATIOS = (1.5, 1.75, 2, 2.25, 2.5, 2.75, 3)
RISKS = (0.05, 0.1, 0.15, 0.2)
STEPS = 1500


def least_loss(ratio, max_time, a, b):
    """Between failures the test may stop at any step; after a failure it decides at once."""
    step, failures = max_time / STEPS, np.arange(int(1.6 * max_time) + 25)
    stays, jump = np.exp(-step / ratio), failures * np.log(ratio)

    def stopping(time):
        return np.minimum(a, b * np.exp(np.minimum(jump - time * (1 - 1 / ratio), 50)))

    loss = stopping(max_time)
    for place in range(STEPS - 1, -1, -1):
        # The trapezium rule for a failure within the step, whose start needs a first guess.
        stop, after = stopping(place * step), np.append(loss[1:], a)
        going = (1 - stays) * ratio + stays * loss
        guess = np.minimum(stop, going + (1 - stays) * after)
        loss = np.minimum(stop, going + (1 - stays) * (after + np.append(guess[1:], a)) / 2)
    return loss[0]


def shares(ratio, alpha, beta):
    """The plan's expected time and the bound, as shares of the fixed test's time."""
    plan = lifeplan.sequential(theta0=ratio, theta1=1, alpha=alpha, beta=beta)
    assert plan.actual_alpha <= alpha and plan.actual_beta <= beta
    fixed = plan.fixed_time

    def shortfall(logs):
        a, b = fixed * np.exp(logs)
        return (a * alpha + b * beta - least_loss(ratio, 1.25 * fixed, a, b)) / fixed

    options = {"xatol": 3e-3, "fatol": 2e-5, "initial_simplex": [[0, 0.7], [0.5, 0.7], [0, 1.2]]}
    best = optimize.minimize(shortfall, [0, 0.7], method="Nelder-Mead", options=options)
    return plan.expected_time_theta0 / fixed, -best.fun


def main():
    plans = list(product(RATIOS, RISKS, RISKS))
    with ProcessPoolExecutor() as pool:
        found = dict(zip(plans, pool.map(shares, *zip(*plans, strict=True)), strict=True))
    times, bounds = np.array(list(found.values())).T
    above = times / bounds - 1
    print(f"{len(plans)} plans take {times.min():.3f} to {times.max():.3f} of the fixed time.")
    print(f"Above the bound: {above.min():.1%} to {above.max():.1%}, median {np.median(above):.1%}")
    for plan in ((1.5, 0.1, 0.1), (2, 0.1, 0.1), (3, 0.2, 0.05), (3, 0.15, 0.15)):
        print("ratio {}, alpha {}, beta {}: {:.3f}, bound {:.3f}".format(*plan, *found[plan]))


if __name__ == "__main__":
    main()
