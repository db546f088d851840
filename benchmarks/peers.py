"""Do one job with a peer.

peers.py PEER CASES.csv     prints the total time on test for each row
peers.py modes DATA.csv     fits two competing modes with `reliability`
peers.py threshold DATA.csv fits a three-parameter Weibull with `reliability`
"""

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


def repyability():
    from repyability import mtbf_demonstration_plan

    return lambda theta0, theta1, alpha, beta: (
        mtbf_demonstration_plan(theta1, theta0, 1 - beta, alpha).test_time
    )


def fit(job, rows):
    from reliability.Fitters import Fit_Weibull_3P, Fit_Weibull_CR

    failures, survivors = [], []
    for row in rows:
        times = survivors if row["Mode"] == "Suspended" else failures
        times += [float(row["Hours"])] * int(row["Count"])
    fitter = Fit_Weibull_CR if job == "modes" else Fit_Weibull_3P
    print(fitter(failures, survivors, show_probability_plot=False, print_results=False).loglik)


if __name__ == "__main__":
    job, path = sys.argv[1:]
    with open(path, newline="") as file:
        rows = list(csv.DictReader(file))
    if job in ("modes", "threshold"):
        fit(job, rows)
    else:
        solve = {peer.__name__: peer for peer in (surpyval, reliability, repyability)}[job]()
        for row in rows:
            print(float(solve(**{name: float(text) for name, text in row.items()})))
