"""The calibrated sequential test's expected time at theta0, as a share of the fixed test's.

python benchmarks/sequential_savings.py
"""

from itertools import product

import lifeplan

AIM = 0.70
RATIOS = (1.4, 1.5, 1.75, 2, 2.25, 2.5, 2.75, 3)
RISKS = (0.05, 0.1, 0.15, 0.2)


def main():
    shares = {}
    for ratio, alpha, beta in product(RATIOS, RISKS, RISKS):
        plan = lifeplan.sequential(theta0=ratio, theta1=1, alpha=alpha, beta=beta)
        assert plan.actual_alpha <= alpha and plan.actual_beta <= beta
        shares[ratio, alpha, beta] = plan.expected_time_theta0 / plan.fixed_time
    print(f"{len(shares)} plans: {min(shares.values()):.3f} to {max(shares.values()):.3f}")
    for (ratio, alpha, beta), share in shares.items():
        if share > AIM:
            print(f"above {AIM}: ratio {ratio}, alpha {alpha}, beta {beta}: {share:.3f}")


if __name__ == "__main__":
    main()
