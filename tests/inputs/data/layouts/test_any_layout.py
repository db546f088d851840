"""A known sample, written in random ways: the true figures, a warning, or exit 2. Nothing else."""

import datetime
import random

import pytest

from tests.helpers import run

TIMES = [
    "Hours",
    "time_h",
    "Operating time (h)",
    "Betriebsstunden",
    "Heures",
    "Horas",
    "时间",
    "TTF",
]
STATUSES = ["Status", "Disposition", "Zustand", "État", "Estado", "状态", "Stato", "Result", "Flag"]
CODES = [
    *[
        ("F", "S"),
        ("Failed", "In service"),
        ("ausgefallen", "intakt"),
        ("Défaillant", "En service"),
    ],
    *[("Falla", "Suspendido"), ("失效", "删失"), ("1", "0"), ("guasto", "funzionante"), ("F", "P")],
]
COUNTS = ["Qty", "Samples", "Anzahl", "Quantité", "Cantidad", "数量", "Unit count", "Pezzi"]
FAILURES = [
    "Failures",
    "Fails",
    "No. of failures",
    "Ausfälle",
    "Pannes",
    "Fallas",
    "失效数",
    "Guasti",
]


def lifetimes(draw, lives):
    codes = draw.choice(CODES)
    return {
        draw.choice(TIMES): [time for time, _, _ in lives],
        draw.choice(STATUSES): [codes[not failed] for _, failed, _ in lives],
        draw.choice(COUNTS): [count for _, _, count in lives],
    }


def one_by_one(lives):
    return [(time, failed) for time, failed, count in lives for _ in range(count)]


def marked(draw, lives):
    spelling = draw.choice(["{}", "{} h", "{}:00"])
    return {draw.choice(TIMES): [spelling.format(t) + "+" * (not f) for t, f in one_by_one(lives)]}


def table(draw, lives):
    return {
        draw.choice(TIMES): [time for time, _, _ in lives],
        draw.choice(["Failed", "Failures", "Ausfälle"]): [n * failed for _, failed, n in lives],
        draw.choice(["Suspended", "Censored", "Zensiert"]): [n * (not f) for _, f, n in lives],
    }


def totals(draw, lives):
    return {
        "VarianceModel": [f"M{place}" for place in range(len(lives))],
        draw.choice([*TIMES, "Total hours"]): [time * count for time, _, count in lives],
        draw.choice(FAILURES): [count * failed for _, failed, count in lives],
    }


def lots(draw, lives):
    times = {
        "Lot": [f"L{n}" for n in range(len(lives))],
        draw.choice(TIMES): [t for t, _, _ in lives],
    }
    if draw.random() < 0.3:
        return times | {"Fail/SS": [f"{count * failed}/{count}" for _, failed, count in lives]}
    return times | {
        draw.choice(COUNTS): [count for _, _, count in lives],
        draw.choice(FAILURES): [count * failed for _, failed, count in lives],
    }


def dated(draw, lives):
    form = draw.choice(["%Y-%m-%d %H:%M", "%d.%m.%Y %H:%M", "%m/%d/%Y %I:%M %p", "%d %b %Y %H:%M"])
    start = datetime.datetime(2023, draw.randint(1, 12), draw.randint(1, 28))
    heads = draw.choice(
        [("Start", "End"), ("Installed", "Removed"), ("Einbaudatum", "Ausbaudatum")]
    )
    rows = one_by_one(lives)
    return {
        heads[0]: [start.strftime(form)] * len(rows),
        heads[1]: [(start + datetime.timedelta(hours=time)).strftime(form) for time, _ in rows],
        "Status": ["SF"[failed] for _, failed in rows],
    }


def entered(draw, lives):
    rows = [(draw.randint(100, 5000), time, failed) for time, failed in one_by_one(lives)]
    return {
        draw.choice(["entry", "Age at entry", "Eintrittsalter", "Ingresso"]): [
            a for a, _, _ in rows
        ],
        "Age": [age + time for age, time, _ in rows],
        "Event": [int(failed) for _, _, failed in rows],
    }


def repairs(draw, lives):
    """Each survivor ends one unit's record, and the failures are shared out before them."""
    rows = one_by_one(lives)
    units = [[time] for time, failed in rows if not failed]
    for place, time in enumerate(time for time, failed in rows if failed):
        units[place % len(units)].insert(0, time)
    records = [
        (f"P{unit}", sum(gaps[: at + 1]), "FS"[at + 1 == len(gaps)])
        for unit, gaps in enumerate(units)
        for at in range(len(gaps))
    ]
    return dict(
        zip(["Unit", draw.choice(TIMES), "Status"], zip(*records, strict=True), strict=True)
    )


def decoys(draw, rows):
    every = {
        "Serial no": draw.sample(range(1000, 9999), rows),
        "Operator": [draw.choice(["AB", "CD"]) for _ in range(rows)],
        "Chamber": [draw.choice([3, 4, 7]) for _ in range(rows)],
        "Voltage": [5] * rows,
        "Comments": [draw.choice(["", "see photo"]) for _ in range(rows)],
    }
    return {name: every[name] for name in draw.sample(sorted(every), draw.randint(0, 3))}


def written(draw, columns):
    names = draw.sample(sorted(columns), len(columns))
    rows = [names, *zip(*(map(str, columns[name]) for name in names), strict=True)]
    delimiter = draw.choice([",", ";", "\t", "  "])
    width = 22 if delimiter == "  " else 0
    lines = [delimiter.join(cell.ljust(width) for cell in row) for row in rows]
    text = draw.choice(["\n", "\r\n"]).join([*draw.choice([[], ["Rig report", ""]]), *lines, ""])
    encoding = draw.choice(["utf-8", "utf-8-sig", "utf-16", "cp1252", "gbk"])
    try:
        return text.encode(encoding)
    except UnicodeEncodeError:
        return text.encode()


def outcome(layout, seed):
    draw = random.Random(seed)
    lives = [(draw.randint(30, 9000), place % 2 == 0, draw.randint(1, 4)) for place in range(6)]
    columns = layout(draw, lives)
    content = written(draw, columns | decoys(draw, len(next(iter(columns.values())))))
    result = run("estimate --format json --data -", stdin=content)
    if result.code == 2:
        assert "--" in result.err, content
        return "asked"
    row = result.json[0]
    if "Warning: " in result.err:
        assert "--" in row["note"], content
        return "warned"
    truth = sum(n * failed for _, failed, n in lives), sum(time * n for time, _, n in lives)
    assert (row["failures"], row["total_time"]) == pytest.approx(truth), content
    return "read"


@pytest.mark.slow
@pytest.mark.parametrize("layout", [lifetimes, marked, table, totals, lots, dated, entered])
def test_no_silent_misreading_and_most_are_read(layout):
    assert [outcome(layout, seed) for seed in range(80)].count("read") > 40


@pytest.mark.slow
def test_repairs_are_never_taken_for_lives_in_silence():
    assert "warned" in [outcome(repairs, seed) for seed in range(80)]
