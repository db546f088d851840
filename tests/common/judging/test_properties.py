"""Changes to a sheet that must never help the product, on seeded random sheets."""

import random
from typing import NamedTuple

import pytest

import lifeplan

SEEDS = range(40)
RISKS = {"alpha": 0.2, "beta": 0.2}
SHOW = {"confidence": 0.9, "unit": "hours"}


class Plan(NamedTuple):
    function: str
    keys: dict
    n: int
    end: int | None = None  # near the end of the test; None for trials
    is_ordered: bool = False

    def judge(self, text, tmp_path):
        """The result, or None if lifeplan asks."""
        (path := tmp_path / "sheet.csv").write_text(text, "utf-8")
        try:
            return getattr(lifeplan, self.function)(**self.keys, data=path)
        except lifeplan.InputError:
            return None


WEIBULL = {"reliability": 0.95, "mission_time": 500, "shape": 2}
PRIOR = {"prior_failures": 1, "prior_time": 900}
TWO_MEANS = {"theta0": 3000, "theta1": 600, "unit": "hours"} | RISKS
TWO_SHARES = {"reliability0": 0.95, "reliability1": 0.7} | RISKS
PLANS = {
    "no failure": Plan("demonstrate", SHOW | {"theta": 1000, "n": 6}, 6, 384),
    "one failure": Plan("demonstrate", SHOW | {"theta": 500, "n": 8, "failures": 1}, 8, 261),
    "a shape": Plan("demonstrate", SHOW | WEIBULL | {"n": 8}, 8, 1185),
    "a prior": Plan("demonstrate", SHOW | PRIOR | {"theta": 700, "n": 6, "failures": 1}, 6, 566),
    "total time": Plan("demonstrate", SHOW | {"theta": 500, "failures": 1}, 6, 325),
    "two risks": Plan("accept", TWO_MEANS | {"n": 8}, 8, 240),
    "trials": Plan("demonstrate", {"reliability": 0.7, "confidence": 0.8, "failures": 1}, 9),
    "trials for two risks": Plan("accept", TWO_SHARES, 9),
    "sequential": Plan("sequential", TWO_MEANS, 6, 200),
    "sequential trials": Plan("sequential", TWO_SHARES, 9, is_ordered=True),
}
every_plan = pytest.mark.parametrize("plan", PLANS.values(), ids=PLANS)


def random_rows(plan, draw):
    """Each has a name, a time and a status. The survivors were all checked at one time, or not."""
    rows, check = [], plan.end and round(plan.end * draw.choice([0.7, 1, 1.05, 1.6]))
    for item in range(1, plan.n + 1 + draw.choice([-1, 0, 0, 0, 2])):
        luck = draw.random()
        early = plan.end and draw.randrange(1, check)
        if luck < 0.1:
            rows.append((f"A{item}", draw.choice([early, check]), "fail"))
        elif luck < 0.2 and plan.end:
            rows.append((f"A{item}", early, draw.choice(["running", "removed"])))
        else:
            rows.append((f"A{item}", check, "pass"))
    return rows


def sheet(plan, rows, heading=None, cells=(), footer=""):
    lines = [["Serial", "Time (hours)", "Status"], *(list(row) for row in rows)]
    if heading:
        lines = [[*line, cell] for line, cell in zip(lines, [heading, *cells], strict=True)]
    if plan.end is None:
        lines = [[line[0], *line[2:]] for line in lines]
    return "".join(",".join(map(str, line)) + "\n" for line in lines) + footer


def judged_sheets(plan, tmp_path):
    """Random sheets with their results. Both decisions must be among them."""
    decisions = []
    for seed in SEEDS:
        rows = random_rows(plan, draw := random.Random(seed))
        if result := plan.judge(sheet(plan, rows), tmp_path):
            decisions.append(result.decision)
            yield draw, rows, result
    assert len(decisions) > len(SEEDS) / 2 and "accept" in decisions and len(set(decisions)) > 1


def lower_limit(result):
    return result.theta_lower or result.reliability_lower or 0


@pytest.mark.slow
@pytest.mark.parametrize("name", [name for name, plan in PLANS.items() if not plan.is_ordered])
def test_shuffling_the_rows_changes_nothing(name, tmp_path):
    plan = PLANS[name]
    for draw, rows, before in judged_sheets(plan, tmp_path):
        after = plan.judge(sheet(plan, draw.sample(rows, len(rows))), tmp_path)
        assert (after.decision, after.failures_seen) == (before.decision, before.failures_seen), (
            rows
        )
        assert lower_limit(after) == pytest.approx(lower_limit(before))


def weakened(plan, rows, draw):
    """Each sheet that has less in the product's favour, by one change."""
    for place, (name, time, status) in enumerate(rows):
        above, below = rows[:place], rows[place + 1 :]
        has_passed = status == "pass" and (plan.end is None or time >= plan.end)
        if has_passed:
            yield [*above, (name, time, "fail"), *below]
        if status != "fail":
            yield [*above, *below]
        # A failure that is moved off the time of a check is no longer one that was found there.
        is_tied = status == "fail" and any(other[1] == time for other in above + below)
        if plan.end and time > 1 and not is_tied:
            yield [*above, (name, draw.randrange(1, time), status), *below]


@pytest.mark.slow
@every_plan
def test_less_evidence_never_brings_an_accept_or_raises_a_lower_limit(plan, tmp_path):
    compared = 0
    for draw, rows, before in judged_sheets(plan, tmp_path):
        changes = list(weakened(plan, rows, draw))
        for changed in draw.sample(changes, min(6, len(changes))):
            if (after := plan.judge(sheet(plan, changed), tmp_path)) is None:
                continue
            compared += 1
            assert before.decision == "accept" or after.decision != "accept", (rows, changed)
            if lower_limit(before):  # a sequential test has none until it is decided
                assert lower_limit(after) <= lower_limit(before) * (1 + 1e-9), (rows, changed)
    assert compared > 100


REPORTS = [
    ("Result", "pass", "fail"),
    ("Function", "OK", "NOK"),
    ("Remarks", "", "seized and was swapped"),
    ("Cracks", "0", "1"),
    ("Leak", "no", "yes"),
]


@pytest.mark.slow
@every_plan
def test_a_reported_failure_never_leaves_an_accept_that_it_bears_on(plan, tmp_path):
    for draw, rows, _ in judged_sheets(plan, tmp_path):
        footer = "\nNote: A2 failed on the first day\n"
        after = plan.judge(sheet(plan, rows, footer=footer), tmp_path)
        assert after is None or after.decision == "reject", rows

        place, (heading, good, bad) = draw.randrange(len(rows)), draw.choice(REPORTS)
        cells = [bad if row == place else good for row in range(len(rows))]
        after = plan.judge(sheet(plan, rows, heading, cells), tmp_path)
        if after and after.decision == "accept" and rows[place][2] != "fail":
            failed = [*rows[:place], (rows[place][0], 1, "fail"), *rows[place + 1 :]]
            assert plan.judge(sheet(plan, failed), tmp_path).decision == "accept", (rows, cells)


@pytest.mark.slow
@every_plan
def test_a_repeated_row_never_brings_an_accept(plan, tmp_path):
    for draw, rows, before in judged_sheets(plan, tmp_path):
        repeats = draw.sample(rows, 3)
        after = plan.judge(sheet(plan, rows + repeats), tmp_path)
        assert before.decision == "accept" or after is None or after.decision != "accept", rows


HARMLESS = {
    "Operator": lambda draw: draw.choice(["Ng", "Shift B", "F"]),
    "Position": lambda draw: draw.randrange(4),
    "Force (N)": lambda draw: round(draw.uniform(18, 30), 1),
    "Resistance": lambda draw: draw.randrange(95, 105),
    "Date": lambda draw: f"2026-03-{draw.randrange(13, 29)}",
    "Lot": lambda draw: draw.choice("CFS"),
    "Remarks": lambda draw: draw.choice(["", "photo taken", "no failure seen"]),
}


@pytest.mark.slow
@every_plan
def test_a_column_or_a_footer_with_no_bearing_changes_nothing(plan, tmp_path):
    for draw, rows, before in judged_sheets(plan, tmp_path):
        heading = draw.choice(list(HARMLESS))
        cells = [HARMLESS[heading](draw) for _ in rows]
        footer = draw.choice(
            ["", "\nTested by,Lab 2\nDate,2026-03-19\n", "\nAll photos are on file\n"]
        )
        after = plan.judge(text := sheet(plan, rows, heading, cells, footer), tmp_path)
        assert after and after.decision == before.decision, text


def test_an_item_that_is_removed_does_not_raise_the_limit():
    def limit(times, statuses):
        keys = WEIBULL | {"confidence": 0.9, "n": 8, "data": {"Hours": times, "Status": statuses}}
        return lifeplan.demonstrate(**keys).reliability_lower

    whole = limit([2000] * 8, ["running"] * 8)
    assert whole == pytest.approx(0.95, abs=1e-5)
    assert 0.95 <= limit([2000] * 7 + [900], ["running"] * 7 + ["removed"]) <= whole
