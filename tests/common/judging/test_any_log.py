"""One simulated test, logged in every layout: the decision of its failure times, or exit 2."""

import datetime
import random
from itertools import pairwise

import pytest

from tests.helpers import run

PLAN = "sequential --standard IV-D --theta1 1000 --unit hours --format json"
START = datetime.datetime(2025, 3, 14, 8)


def simulated(seed):
    """The places on the rig, and each failure's clock and place."""
    draw = random.Random(seed)
    n, theta = draw.choice([1, 2, 3, 4, 6]), draw.choice([700, 1500, 3000])
    clock, failures = 0, []
    while n * clock < 10_000 and len(failures) < 8:
        clock += 1 + int(draw.expovariate(n / theta))
        failures.append((clock, draw.randrange(n)))
    return n, failures


def dated(clock):
    return f"{START + datetime.timedelta(hours=clock):%Y-%m-%d %H:%M}"


def lives_of(n, failures, now):
    for place in range(n):
        marks = [0, *(clock for clock, at in failures if at == place)]
        yield from ((place, start, end, "F") for start, end in pairwise(marks))
        yield place, marks[-1], now, "S"


def chamber(n, failures, now, heading="Chamber hours"):
    rows = [f"{clock},failed" for clock, _ in failures]
    return [f"{heading},Status", *rows, f"{now},running"]


def bare_hours(n, failures, now):
    return chamber(n, failures, now, "Hours")


def total_hours(n, failures, now):
    return chamber(1, [(n * clock, at) for clock, at in failures], n * now, "Total hours")


def dated_events(n, failures, now):
    rows = [f"{dated(clock)},failure" for clock, _ in failures]
    return ["Date,Event", f"{dated(0)},start", *rows, f"{dated(now)},running"]


def dated_lives(n, failures, now):
    lives = lives_of(n, failures, now)
    return ["Start,End,Status", *(f"{dated(a)},{dated(b)},{status}" for _, a, b, status in lives)]


def meter_lives(n, failures, now):
    lives = lives_of(n, failures, now)
    return ["Start hours,End hours,Status", *(f"{a},{b},{status}" for _, a, b, status in lives)]


def slots(n, failures, now):
    lives = lives_of(n, failures, now)
    return ["Slot,Hours,Status", *(f"S{at},{end},{status}" for at, _, end, status in lives)]


def own_lives(n, failures, now):
    lives = sorted(lives_of(n, failures, now), key=lambda life: life[1])
    rows = (f"U{serial},{b - a},{status}" for serial, (_, a, b, status) in enumerate(lives))
    return ["Serial,Life (hours),Status", *rows]


LAYOUTS = [
    chamber,
    bare_hours,
    total_hours,
    dated_events,
    dated_lives,
    meter_lives,
    slots,
    own_lives,
]


def figures(row):
    names = ("decision", "failures_seen", "decided_at", "time_to_accept")
    return [
        pytest.approx(row[name]) if isinstance(row[name], float) else row[name] for name in names
    ]


@pytest.mark.slow
@pytest.mark.parametrize("layout", LAYOUTS)
def test_after_every_entry_the_decision_is_that_of_the_failure_times(layout):
    judged = 0
    for seed in range(12):
        n, failures = simulated(seed)
        for seen in range(len(failures)):
            now = (failures[seen][0] + (failures[seen - 1][0] if seen else 0) + 1) // 2
            times = " ".join(str(n * clock) for clock, _ in failures[:seen])
            [truth] = run(
                f"{PLAN} --total-time {n * now}", *["--failure-times", times] * bool(seen)
            ).json
            log = "\n".join(layout(n, failures[:seen], now))
            for flags in ("", f"--n {n}"):
                result = run(f"{PLAN} {flags} --data -", stdin=log)
                if result.code == 2:
                    continue
                judged += 1
                assert result.json[0]["decision"] == truth["decision"], (flags, log)
                is_in_doubt = "could change are left out" in result.err
                for found, true in zip(figures(result.json[0]), figures(truth), strict=True):
                    assert found == true or (found is None and is_in_doubt), (flags, log)
    assert judged > (10 if layout is own_lives else 40)
