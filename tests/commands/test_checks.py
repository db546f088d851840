"""Failures that are found at checks: plans for them, estimates from them, and warranty tables."""

import itertools
import math
from pathlib import Path

import numpy as np
import pytest
from scipy import stats

import lifeplan
from benchmarks import checks as whole_loop
from tests.common.judging.small_sheets import asked, judged, sheet
from tests.helpers import PLANS, offers, refused, run

RISKS = {"theta0": 2000, "theta1": 1000, "alpha": 0.1, "beta": 0.1}
TWO_RISKS = "--theta0 2000 --theta1 1000 --alpha 0.1 --beta 0.1 --n 10"
ACCEPT = f"accept {TWO_RISKS} --replacement --interval 168"
SEQUENTIAL = f"sequential {TWO_RISKS} --interval 168"
SHOW = "demonstrate --theta 1000 --confidence 0.9 --failures 2 --n 10 --replacement --interval 168"
LOG = "Inspection,New failures"
STEADY = Path(__file__).parents[1] / "inputs/data/samples/steady-returns.csv"


def log(*found, apart=168):
    return " ".join(f"{apart * check},{count}" for check, count in enumerate(found, 1))


@pytest.mark.parametrize(
    ("interval", "plan"),
    [(168, (2352, 16, 0.099082, 0.070448)), (24, (2040, 15, 0.089628, 0.096207))],
)
def test_a_fixed_plan_has_binomial_risks(interval, plan):
    row = lifeplan.accept(**RISKS, n=10, replacement=True, interval=interval)
    assert (row.duration, row.reject_at, row.actual_alpha, row.actual_beta) == pytest.approx(
        plan, abs=5e-7
    )


def test_a_demonstration_too():
    keys = {"theta": 1000, "failures": 2, "n": 10, "replacement": True, "interval": 168}
    row = lifeplan.demonstrate(**keys, confidence=0.9)
    assert (row.duration, row.actual_confidence) == pytest.approx((672, 0.958470), abs=5e-7)
    assert lifeplan.demonstrate(**keys, duration=504).confidence == pytest.approx(
        stats.binom.sf(2, 30, -math.expm1(-0.168))
    )
    shown = lifeplan.demonstrate(**keys | {"theta": None}, duration=672, confidence=0.9).theta
    assert stats.binom.cdf(2, 40, -math.expm1(-168 / shown)) == pytest.approx(0.1)


def keeps_risks(trials, interval):
    good, bad = (-math.expm1(-interval / theta) for theta in (2000, 1000))
    allowed = stats.binom.isf(0.1, trials, good)
    return stats.binom.cdf(allowed, trials, bad) <= 0.1


@pytest.mark.parametrize("interval", [24, 168, 700])
def test_no_rig_is_shorter_smaller_or_cheaper(interval):
    keys = RISKS | {"replacement": True, "interval": interval}
    for n in (1, 7, 40):
        checks = next(k for k in itertools.count(1) if keeps_risks(n * k, interval))
        assert lifeplan.accept(**keys, n=n).duration == checks * interval
        assert lifeplan.accept(**keys, duration=n * interval).n == checks
    share = -math.expm1(-interval / 2000)
    n, checks = np.meshgrid(np.arange(1, 150), np.arange(1, 150))
    costs = 2 * checks * interval + 150 * n * (1 + share * checks)
    cheapest = costs[keeps_risks(n * checks, interval)].min()
    assert lifeplan.accept(**keys, cost_time=2, cost_item=150).cost == pytest.approx(cheapest)


def test_items_that_are_not_replaced_need_only_a_test_that_ends_at_a_check():
    keys = {"theta": 1000, "confidence": 0.9, "failures": 2, "n": 10}
    row = lifeplan.demonstrate(**keys, interval=168)
    assert (row.duration, row.duration_step) == (672, None)
    assert row.actual_confidence == lifeplan.demonstrate(**keys, duration=672).actual_confidence
    assert lifeplan.demonstrate(**keys, interval=24, duration_step=168).duration == 672
    line = "demonstrate --theta 1000 --confidence 0.9 --n 10 --interval 168"
    assert judged(line, "9*504,S 504,F")["decision"] == "accept"  # it passed the check at 336
    assert judged(line, "9*336,S 336,F")["decision"] == "reject"


def test_a_sequential_plans_risks_are_those_of_its_table_by_brute_force():
    keys = {"theta0": 3000, "theta1": 600, "alpha": 0.2, "beta": 0.2, "n": 2, "interval": 200}
    plan, lines = lifeplan.sequential(**keys), lifeplan.sequential_boundaries(**keys)
    for theta, printed, time in [
        (3000, 1 - plan.actual_alpha, plan.expected_time_theta0),
        (600, plan.actual_beta, plan.expected_time_theta1),
    ]:
        accepted = expected = 0.0
        each = stats.binom.pmf(range(3), 2, -math.expm1(-200 / theta))
        for found in itertools.product(range(3), repeat=round(plan.max_duration / 200)):
            chance = math.prod(each[list(found)])
            for check, failures in enumerate(itertools.accumulate(found), 1):
                if failures >= len(lines) or 200 * check < (lines[failures].reject_time or 0):
                    break
                if 200 * check >= lines[failures].accept_time:
                    accepted += chance
                    break
            expected += chance * 400 * check
        assert (accepted, expected) == pytest.approx((printed, time))
    assert max(plan.actual_alpha, plan.actual_beta) <= 0.2


@pytest.mark.parametrize(
    ("line", "words"),
    [
        (f"{ACCEPT} --statistic mean", "Judge the test by its count"),
        (f"{ACCEPT} --termination failures", "Stop the test at a time"),
        (f"{ACCEPT} --duration 500", "such as 504"),
        (f"{ACCEPT} --duration-step 100", "not a whole number of checks"),
        ("accept --standard XII-D --theta1 9 --n 4 --interval 1", "Give its ratio and risks"),
        ("demonstrate --theta 9 --confidence 0.9 --interval 1", "Give n, duration or the costs"),
        ("demonstrate --reliability 0.9 --confidence 0.9 --interval 1", "no times"),
        (f"{SHOW} --prior-failures 1 --prior-time 500", "would not be exact"),
        (f"{SEQUENTIAL} --method wald", "The default method keeps them"),
        (SEQUENTIAL.replace("--n 10", ""), "n is missing"),
        (SEQUENTIAL.replace("168", "0.1"), "more checks than the limit"),
    ],
)
def test_what_cannot_be_exact_is_refused(line, words):
    assert words in " ".join(refused(line).split())


def test_the_verdict_counts_whole_checks():
    assert judged(SHOW, log(1, 0, 0, 1), LOG)["to_review"] == 0
    assert judged(SHOW, log(1, 0, 0, 2), LOG)["decision"] == "reject"
    assert judged(SHOW, log(1, 0, 0, 1, 5), LOG)["to_review"] == 1
    row = judged(SHOW, log(1, 0, 1), LOG)
    assert (row["decision"], row["duration_to_accept"]) == ("continue", 168)
    assert row["achieved_confidence"] == pytest.approx(stats.binom.sf(2, 30, -math.expm1(-0.168)))
    share = stats.beta.ppf(0.9, 3, 28)
    assert row["theta_lower"] == pytest.approx(-168 / math.log1p(-share))
    assert "each one found" in asked(f"{SHOW} --layout lifetimes", "10*672,S")


def test_a_missed_or_late_check_earns_a_dead_item_nothing():
    row = judged(SHOW, "168,0 504,2 672,0", LOG)
    assert (row["decision"], row["time_to_accept"]) == ("continue", 2 * 168)
    assert "Check 2 was at 504" in row["deviations"]
    assert judged(SHOW, "168,0 336,0 504,0 675,3", LOG)["decision"] == "reject"
    assert judged(SHOW, "3*674,F 674,S", "Chamber hours,Status")["decision"] == "reject"
    assert judged(SHOW, "168,F 504,F 672,S", "Chamber hours,Status")["decision"] == "accept"
    assert (
        "has 9 items"
        in judged(SHOW, "168,9,0", "Inspection,Sample size,New failures")["deviations"]
    )


@pytest.mark.parametrize("line", [SHOW, ACCEPT, SEQUENTIAL])
def test_the_worksheet_is_read_back_and_the_simulation_agrees(line, write):
    command, *flags = line.replace("--replacement", "--replacement true").split()
    keys = "".join(
        f"{flag[2:]} = {value}\n" for flag, value in zip(flags[::2], flags[1::2], strict=True)
    )
    plan = write("plan.toml", f"[{command}]\n{keys}")
    header, *rows = run("worksheet", plan).out.splitlines()
    made = 4 if command == "sequential" else len(rows)
    filled = [row.replace(",,", ",0,") for row in rows[:made]]
    [row] = run(
        f"{plan} --data - --format json", stdin="\n".join([header, *filled, *rows[made:]])
    ).json
    assert (row["decision"], row["to_review"]) == ("accept", 0)
    assert run("simulate --runs 20000", plan).code == 0


def test_with_no_interval_a_failed_place_earns_no_time_since_its_last_good_check():
    line = "demonstrate --theta 1000 --confidence 0.9 --failures 2 --n 10 --replacement"
    rows, heading = "168,S 336,F 336,S 540,S", "Chamber hours,Status"
    row = judged(line, rows, heading)
    assert row["time_to_accept"] == pytest.approx(10 * row["duration"] - (5400 - 168))
    assert "producer's is higher than planned" in row["note"]
    assert judged(f"{line} --monitoring continuous", rows, heading)["decision"] == "accept"


@pytest.mark.slow
def test_the_whole_loop_keeps_the_consumers_risk():
    keys = RISKS | {"n": 10, "replacement": True, "interval": 168}
    passed = whole_loop.share_accepted("accept", keys, 1000, runs=300)
    assert passed == pytest.approx(0.070448, abs=3 * math.sqrt(0.07 * 0.93 / 300))


FOUND = "5*168,F 4*336,F 3*504,F 3*672,F 2*840,F 13*840,S"


def estimated(text, flags):
    return run(f"estimate - --format json {flags}", stdin=sheet(text))


def test_a_failure_that_a_check_found_came_since_the_check_before():
    for flags in ("--monitoring checks", "--interval 168"):
        assert estimated(FOUND, flags).json[0]["theta"] == pytest.approx(990.804, abs=5e-4)
    gap = "5*168,F 3*672,F 2*840,F 13*840,S"
    result = estimated(gap, "--monitoring checks")
    assert "multiples of 168" in result.err
    assert result.json[0]["theta"] == estimated(gap, "--interval 168").json[0]["theta"]
    assert "only one check" in estimated("5*840,F 9*840,S", "--monitoring checks").err


@pytest.mark.parametrize("seed", range(10))
def test_coarser_data_never_earn_a_narrower_interval(seed):
    lives = np.random.default_rng(seed).exponential(1000, 30).round(1) + 0.1
    line = "optimize --theta 1000 --factor 1.6 --n 30 --duration 840"
    factors = []
    for times, flags in ((lives, ""), (np.ceil(lives / 168) * 168, "--monitoring checks")):
        text = " ".join(f"{time},F" if time <= 840 else "840,S" for time in times)
        row = estimated(text, flags).json[0]
        factors.append(
            (
                row["theta_upper"] / row["theta_lower"],
                judged(f"{line} {flags}", text)["achieved_factor"],
            )
        )
    assert (np.array(factors[1]) >= np.array(factors[0]) * (1 - 1e-12)).all()


def forecast(data, **keys):
    return lifeplan.forecast(data, layout="warranty", **keys)


def test_steady_returns_are_forecast_as_steady():
    one, six = (forecast(STEADY, duration=periods) for periods in (1, 6))
    assert (one.shape, one.expected_failures, six.expected_failures) == pytest.approx(
        (1.00145, 59.967, 359.168), rel=1e-5
    )
    assert "shipped at the end of their period" in one.note
    assert forecast(STEADY, duration=1, monitoring="continuous").expected_failures == pytest.approx(
        86, abs=0.5
    )


def test_a_warranty_stops_the_count_and_shipments_add_to_it(write):
    keys = [{}, {"warranty": 5}, {"warranty": 5, "shipments": [600] * 3}]
    found = [forecast(PLANS / "returns.csv", duration=3, **more).expected_failures for more in keys]
    assert found == pytest.approx([157.294, 111.344, 148.337], abs=5e-4)
    row = lifeplan.forecast(theta=1000, n=100, age=300, warranty=500, duration=900)
    assert row.expected_failures == pytest.approx(-100 * math.expm1(-0.2))
    assert "needs a warranty table" in refused(
        "forecast - --duration 1 --shipments 5", stdin=sheet(FOUND)
    )
    plan = f'[forecast]\ndata = "{(PLANS / "returns.csv").as_posix()}"\nlayout = "warranty"\nduration = 3\n'
    assert (
        run(
            "simulate --runs 500", write("a.toml", plan + "warranty = 5\nshipments = [600, 600]")
        ).code
        == 0
    )


def test_returns_in_the_period_of_shipment_put_it_in_the_middle():
    chart = "Shipped,Quantity,Jan,Feb,Mar\nJan,100,1,3,4\nFeb,100,,2,2\n"
    ends = "lower,upper,count\n0,0.5,3\n0.5,1.5,5\n1.5,2.5,4\n2.5,,92\n1.5,,96\n"
    rows = [run(f"estimate - --distribution weibull --format json {flag}", stdin=text).json[0]
            for text, flag in ((chart, "--layout warranty"), (ends, ""))]  # fmt: skip
    assert (
        rows[0]["shape"] == pytest.approx(rows[1]["shape"]) and "in the middle" in rows[0]["note"]
    )


def test_the_plot_has_each_periods_returns():
    row = forecast(PLANS / "returns.csv", duration=3, warranty=5, shipments=[600] * 3)
    past, coming = (line.get_ydata() for line in row.plot().lines[:2])
    assert (sum(past), sum(coming)) == pytest.approx((57, row.expected_failures))


def test_a_forecast_reads_a_log_with_n_and_says_what_its_spares_leave_out():
    text = sheet(log(5, 4, 3, 3, 2), LOG)
    assert offers(refused("forecast - --duration 168", stdin=text)) == ["--n ITEMS"]
    result = run("forecast - --duration 168 --n 30 --distribution exponential", stdin=text)
    assert (
        f"the 13 items still running, expect {-13 * math.expm1(-168 / 990.804):.3g}" in result.words
    )
    assert "leaves out failures of the spares" in result.words


def test_kinds_of_data_whose_limits_miss_get_a_warning():
    once = "Age,Inspected,Failed\n500,40,2\n1000,30,6\n1500,25,9\n"
    late = (
        "Entry,Hours,Status,Count\n"
        + "".join(f"400,{t},F,1\n" for t in range(410, 500, 9))
        + "400,500,S,90\n"
    )
    for text in (once, late.replace("400,410", "400,450")):
        assert "fall outside these limits" in run("forecast - --duration 100", stdin=text).err
    assert "fall outside" not in run("forecast - --duration 100", stdin=sheet(FOUND)).err
