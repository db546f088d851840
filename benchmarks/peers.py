"""Print a peer's total time on test for each row of a cases file: peers.py PEER CASES.csv."""

import csv
import sys


def surpyval():
    from surpyval.test_planning import mtbf_demonstration_plan

    return lambda theta0, theta1, alpha, beta: (
        mtbf_demonstration_plan(theta1, theta0, alpha_ci=beta, producer_risk=alpha).test_time
    )


def reliability():
    from reliability.Reliability_testing import reliability_test_duration

    return lambda theta0, theta1, alpha, beta: reliability_test_duration(
        theta1, theta0, beta, alpha, show_plot=False, print_results=False
    )


if __name__ == "__main__":
    solve = {"surpyval": surpyval, "reliability": reliability}[sys.argv[1]]()
    with open(sys.argv[2], newline="") as file:
        for row in csv.DictReader(file):
            print(float(solve(**{name: float(text) for name, text in row.items()})))
