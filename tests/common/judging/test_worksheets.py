"""The verdict on a fixed test, from its worksheet."""

import csv
import io
import math

import numpy as np
import pytest
from scipy import stats

from tests.helpers import PLANS, refused, run

PUMP = f"{PLANS}/pump-acceptance.toml"
RISKS = "alpha = 0.1\nbeta = 0.1\n"
TIMED = f"[accept]\ntheta0 = 2000\ntheta1 = 1000\n{RISKS}"
SHOW = "[demonstrate]\nconfidence = 0.9\n"
HEAT = "activation_energy = 0.7\nuse_celsius = 55\ntest_celsius = 125\n"
GUESS = "shape = 2\nscale = 5000\nfactor = 1.6\nconfidence = 0.9\n"


def lives(*groups):
    """Each group is a count, a time and a status."""
    return "time,status\n" + "".join(f"{time},{status}\n" * n for n, time, status in groups)


def judged(line, data):
    [row] = run(f"{line} --data - --format json", stdin=data).json
    return row


@pytest.mark.parametrize(
    ("failures", "ran", "decision", "left"),
    [(9, 623, "accept", 0), (15, 400, "reject", None), (9, 400, "continue", 222.16)],
)
def test_the_pump_contract(failures, ran, decision, left):
    row = judged(PUMP, lives((failures, 100, "failed"), (40 - failures, ran, "running")))
    assert (row["decision"], row["failures_seen"]) == (decision, failures)
    assert (row["duration_to_accept"], row["deviations"]) == (left, None)


def test_the_limit_of_a_test_run_as_planned_is_clopper_and_pearsons():
    row = judged(PUMP, lives((9, 100, "failed"), (31, 623, "running")))
    share = stats.beta.ppf(0.9, 10, 31)
    assert row["theta_lower"] == pytest.approx(-row["duration"] / math.log1p(-share))


def test_a_test_stopped_at_failures_has_the_chi_square_limit_of_all_of_them():
    line = "accept --theta0 2000 --theta1 500 --alpha 10% --beta 10% --termination failures --n 6"
    sheet = lives((1, 900, "failed"), (3, 1500, "failed"), (2, 1500, "running"))
    assert "--monitoring checks" in refused(f"{line} --data -", stdin=sheet)
    row = judged(f"{line} --monitoring continuous", sheet)
    assert (row["reject_at"], row["decision"], row["failures_seen"]) == (4, "accept", 4)
    assert row["theta_lower"] == pytest.approx(2 * 8400 / stats.chi2.ppf(0.9, 8))


def test_unequal_times_add_up_by_the_shape():
    line = "demonstrate --reliability 0.9 --mission-time 1000 --shape 1.5 --confidence 90% --n 14"
    row = judged(line, lives((8, 1500, "running"), (4, 1200, "running"), (2, 600, "running")))
    assert row["decision"] == "continue"
    assert row["achieved_confidence"] == pytest.approx(0.889242, abs=5e-7)
    more = row["duration_to_accept"]
    total = sum(n * ((time + more) / 1000) ** 1.5 for n, time in [(8, 1500), (4, 1200), (2, 600)])
    assert total == pytest.approx(14 * (row["duration"] / 1000) ** 1.5)
    assert "6 items stopped early" in row["deviations"] and "added up" in row["note"]


@pytest.mark.parametrize(
    ("groups", "decision", "named"),
    [
        ([(9, 100, "failed"), (21, 623, "running")], "continue", "30 items, and the plan has 40"),
        ([(9, 100, "F"), (30, 623, "S"), (1, 50, "S")], "continue", "1 item stopped early"),
        ([(14, 100, "F"), (3, 650, "F"), (23, 700, "S")], "accept", "3 failures came after"),
    ],
)
def test_each_departure_is_named(groups, decision, named):
    row = judged(PUMP, lives(*groups))
    assert row["decision"] == decision and named in row["deviations"]


def test_a_cooler_chamber_is_not_accepted_on_the_plans_time():
    line = "demonstrate --theta 1e6 --confidence 90% --n 1 --activation-energy 0.7"
    line += " --use-celsius 55 --test-celsius 125"
    sheet = "Item,Temperature (C),Time,Status\n1,{},30000,running\n"
    assert judged(line, sheet.format(125))["decision"] == "accept"
    row = judged(line, sheet.format(115))
    assert row["decision"] == "continue" and "115, not the planned 125" in row["deviations"]


def test_a_require_line_gates_on_the_decision(tmp_path):
    plan = tmp_path / "plan.toml"
    plan.write_text(f'{SHOW}theta = 100\nn = 2\nrequire = ["decision == accept"]')
    codes = [
        run(f"{plan} --data -", stdin=lives((1, time, status), (1, time, "running"))).code
        for time, status in [(200, "running"), (50, "running"), (50, "failed")]
    ]
    assert codes == [0, 1, 1]


class Bench:
    """A plan's worksheet, filled in with random lives, and the decision by the plan's own rule."""

    def __init__(self, plan, seed):
        self.plan, self.random = plan, np.random.default_rng(seed)
        self.sheet = run("worksheet", plan).rows
        self.time = next((name for name in self.sheet[0] if "ime" in name), None)
        # The crew runs the plan as it is printed, which is rounded.
        card = run(f"{plan} --format markdown").out.splitlines()
        [names, _, values] = [line.split("|")[1:-1] for line in card if line.startswith("|")]
        self.shown = {
            n.strip().replace("\\", ""): v.strip() for n, v in zip(names, values, strict=True)
        }

    def __getitem__(self, name):
        return float(self.shown[name])

    def lose_at(self):
        return self["reject_at"] if "reject_at" in self.shown else self["failures"] + 1

    def items(self, mean, shape=1.0, end=None):
        times, end = mean * self.random.weibull(shape, len(self.sheet)), end or self["duration"]
        for line, time in zip(self.sheet, times, strict=True):
            line |= {self.time: min(time, end), "Status": "failed" if time <= end else "running"}
        return np.sort(times)

    def log(self, mean, end):
        """The failures on the sheet's own clock, as far as the sheet goes."""
        times = (mean * self.random.exponential(size=len(self.sheet) - 1)).cumsum()
        kept = times[times <= end].tolist()
        events = [*((time, "failed") for time in kept), (min(end, times[-1]), "running")]
        for line, (time, status) in zip(self.sheet, events, strict=False):
            line |= {self.time: time, "Status": status}
        return kept

    def row(self):
        text = io.StringIO()
        writer = csv.DictWriter(text, self.sheet[0])
        writer.writeheader()
        writer.writerows(self.sheet)
        result = run(f"{self.plan} --data - --format json", stdin=text.getvalue())
        assert result.code == 0 and "Warning" not in result.err, result.err
        return result.json[0]


def by_count(mean, shape=1.0):
    return lambda bench: (bench.items(mean, shape) <= bench["duration"]).sum() < bench.lose_at()


def by_log(mean, end):
    return lambda bench: len(bench.log(mean, bench[end])) < bench.lose_at()


def by_trials(bench):
    failed = bench.random.random(len(bench.sheet)) < bench.lose_at() / len(bench.sheet)
    for line, has_failed in zip(bench.sheet, failed, strict=True):
        line["Result"] = "fail" if has_failed else "pass"
    return failed.sum() < bench.lose_at()


def by_mean(bench):
    times = bench.items(1400)
    failures = (times <= bench["duration"]).sum()
    return np.minimum(times, bench["duration"]).sum() > failures * bench["critical_mean"]


def at_failures(bench):
    failures, state = int(bench["reject_at"]), bench.random.bit_generator.state
    end = bench.items(1400, end=math.inf)[failures - 1]
    bench.random.bit_generator.state = state
    return np.minimum(bench.items(1400, end=end), end).sum() / failures > bench["critical_mean"]


def sequentially(bench):
    table = run(f"{bench.plan} --boundaries --format json").json
    times = [*bench.log(140, bench["max_duration"]), math.inf]
    for failures, time in enumerate(times):
        if time >= table[failures]["accept_time"]:
            return True
        if failures + 1 == bench["reject_at"] or time < (table[failures + 1]["reject_time"] or 0):
            return False
    raise AssertionError("the table has no end")


PLANS_AND_RULES = {
    f"{SHOW}theta = 1000\nfailures = 2": by_log(2000, "total_time"),
    f"{SHOW}theta = 1000\nfailures = 2\nn = 10\nreplacement = true": by_log(200, "duration"),
    f"{SHOW}theta = 1000\nfailures = 2\nn = 10": by_count(2300),
    f"{SHOW}reliability = 0.9\nmission_time = 1000\nshape = 2\nn = 8": by_count(5500, 2),
    f"{SHOW}theta = 1e5\nfailures = 1\nn = 20\n{HEAT}": by_count(3000),
    f"{SHOW}theta = 1000\nfailures = 1\nprior_failures = 2\nprior_time = 3000": by_log(
        1500, "total_time"
    ),
    f"{SHOW}reliability = 0.9\nfailures = 1": by_trials,
    TIMED: by_log(1400, "total_time"),
    f"unit = 'hours'\n{TIMED}n = 40": by_count(1400),
    f"{TIMED}n = 10\nreplacement = true": by_log(140, "duration"),
    f"{TIMED}n = 40\nstatistic = 'mean'": by_mean,
    f"{TIMED}n = 30\ntermination = 'failures'": at_failures,
    f"{TIMED}n = 30\nshape = 2": by_count(1550, 2),
    f"[accept]\nreliability0 = 0.95\nreliability1 = 0.8\n{RISKS}": by_trials,
    f"[sequential]\ntheta0 = 2000\ntheta1 = 1000\n{RISKS}n = 10": sequentially,
}


def saved(tmp_path, text):
    (plan := tmp_path / "plan.toml").write_text(text)
    return plan


@pytest.mark.slow
@pytest.mark.parametrize("text", PLANS_AND_RULES, ids=lambda text: " ".join(text.split()))
def test_a_filled_worksheet_gets_the_decision_of_the_plans_rule(tmp_path, text):
    decisions = set()
    for seed in range(8):
        bench = Bench(saved(tmp_path, text), seed)
        expected = "accept" if PLANS_AND_RULES[text](bench) else "reject"
        row = bench.row()
        assert (row["decision"], row["deviations"]) == (expected, None), seed
        decisions.add(expected)
    assert decisions == {"accept", "reject"}


@pytest.mark.slow
@pytest.mark.parametrize(
    "text",
    [
        f"[percentile]\n{GUESS}n = 30\nduration = 3000",
        f"[accelerated]\n{GUESS}activation_energy = 0.3\nuse_celsius = 55\ntest_celsius = 125\n"
        "n = 64\nduration = 1500",
    ],
)
def test_a_test_for_a_percentile_is_accepted_if_estimate_gives_limits_within_the_target(
    tmp_path, text
):
    decisions = set()
    for seed in range(8):
        bench = Bench(saved(tmp_path, text), seed)
        for line in bench.sheet:
            kelvin = float(line.get("Temperature (C)", 55)) + 273.15
            time = 5000 * bench.random.weibull(2) / math.exp(3481.4 * (1 / 328.15 - 1 / kelvin))
            end = bench["duration"]
            line |= {"Time": min(time, end), "Status": "failed" if time <= end else "running"}
        row = bench.row()
        data = "\n".join(
            ",".join(map(str, line)) for line in [bench.sheet[0], *map(dict.values, bench.sheet)]
        )
        law = "--use-celsius 55" if "accelerated" in text else ""
        line = f"estimate - --distribution weibull --confidence 90% {law} --format json"
        fit = run(line, stdin=data).json[-1]
        factor = math.sqrt(fit["life_upper"] / fit["life_lower"])
        assert row["achieved_factor"] == pytest.approx(factor, rel=1e-5)
        assert (row["decision"], row["deviations"]) == (
            "accept" if factor <= 1.6 else "continue",
            None,
        )
        decisions.add(row["decision"])
    assert decisions == {"accept", "continue"}


@pytest.mark.parametrize(
    "text", [*PLANS_AND_RULES, f"[percentile]\n{GUESS}n = 30"], ids=lambda t: " ".join(t.split())
)
def test_a_blank_worksheet_is_no_pass(tmp_path, text):
    plan = saved(tmp_path, text)
    assert "Fill in the results" in refused(f"{plan} --data -", stdin=run("worksheet", plan).out)


def test_a_sheet_of_inspections_is_read_by_estimate_with_no_flag(tmp_path):
    plan = saved(tmp_path, "[grouped]\ntheta = 50\nn = 20\ninterval = 10\ninspections = 3")
    heading, *lines = run("worksheet", plan).out.splitlines()
    filled = [line[:-1] + count for line, count in zip(lines, "432", strict=True)]
    result = run("estimate - --format json", stdin="\n".join([heading, *filled]))
    assert result.json[0]["theta"] == pytest.approx(-10 / math.log(1 - 9 / 49))
    assert "Warning" not in result.err


def test_a_worksheet_is_for_one_plan_and_overwrites_no_results(tmp_path):
    assert "sweep of 2" in refused("worksheet", saved(tmp_path, f"{SHOW}theta = [1, 2]"))
    (sheet := tmp_path / "sheet.csv").write_text("results")
    assert "not overwritten" in refused(f"worksheet {PUMP} -o {sheet}")
    assert sheet.read_text() == "results"
