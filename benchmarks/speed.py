"""Whole processes, timed in turn, beside the peers and the floor.

    pip install '.[peers]' && python benchmarks/speed.py [--repeats N] [--no-peers]
        [--beside PATH/TO/EARLIER/bin/lifeplan]

The floor is Python importing what any such program needs. With --beside, each job that an earlier
release can do is timed straight after it, since the floor alone does not even out a machine.
Linux and macOS only.
"""

import argparse
import csv
import math
import os
import random
import statistics
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from typing import NamedTuple

HERE = Path(__file__).parent
PLANS = HERE.parent / "plans"
LIFEPLAN = str(Path(sys.executable).with_name("lifeplan"))
RISKS = "--theta0 1500 --theta1 1000 --alpha 0.1 --beta 0.1"
CLOSE = "--theta0 1.015 --theta1 1 --alpha 0.05 --beta 0.05"
BY_MEAN = "accept --statistic mean --theta0 1.01 --theta1 1 --alpha 0.05 --duration 1"
COSTS = "--cost-time 25 --cost-item 400"
BOND = (
    "accelerated --shape 1.667 --scale 11533 --activation-energy 0.726 --use-celsius 50 "
    "--test-celsius 120"
)
FIT = "--distribution weibull --mission-time 1000"
PEERS = ("surpyval", "reliability", "repyability")
MODES = PLANS / "two-modes.csv"
PEER_FITS = {"modes": "two modes, with combined limits", "threshold": "three-parameter Weibull"}
SWEEP = 10_000


class Job(NamedTuple):
    name: str
    command: list
    target: float | None = None  # in floors


class Timing(NamedTuple):
    seconds: float
    megabytes: float


def jobs(folder):
    def job(name, line, target=None):
        return Job(name, [LIFEPLAN, *line.split()], target)

    return [
        Job("floor", [sys.executable, "-c", "import numpy, scipy.special, click"]),
        job("--help", "--help", 0.4),
        job("one two-risk plan, as a table", f"accept {RISKS}", 1.3),
        job("10,000 plans to CSV", f"accept --cases {cases(folder, SWEEP)} --format csv", 3.5),
        job("100,000 plans to CSV", f"accept --cases {cases(folder, 100_000)} --format csv"),
        job("Yun's Table 1", f"optimize {PLANS / 'yun-table-1.toml'}", 2.5),
        job("test by the mean, n = 10^5", f"{BY_MEAN} --n 100000", 2),
        job("test by the mean, n = 10^6", f"{BY_MEAN} --n 1000000"),
        job("the same, solving for n", f"accept --statistic mean {CLOSE} --duration 1", 2),
        job("cheapest plan by the count", f"accept {RISKS} {COSTS}", 2),
        job("cheapest plan by the mean", f"accept {RISKS} {COSTS} --statistic mean", 2),
        job("demonstrate", "demonstrate --theta 50000 --confidence 0.9 --failures 1", 2),
        job("calibration at ratio 1.5", f"sequential {RISKS}", 5),
        job(
            "cheapest percentile plan",
            f"percentile --shape 2 --scale 5000 --factor 1.3 {COSTS}",
            1.5,
        ),
        job("the same, with assurance", f"percentile {PLANS / 'bearing-b10.toml'}", 10),
        job("accelerated plan", f"{BOND} --n 300 --duration 183", 1.5),
        job("cheapest accelerated plan", f"{BOND} --factor 2 {COSTS}", 3),
        job(
            "cheapest accelerated plan, with assurance",
            f"{BOND} --factor 2 {COSTS} --assurance 80%",
            25,
        ),
        job(
            "tolerance, two-sided k", "tolerance --reliability 0.95 --confidence 0.95 --n 30", 1.15
        ),
        job("tolerance, least n", f"tolerance {PLANS / 'seal-strength.toml'}", 1.15),
        job("compare", f"compare {PLANS / 'new-supplier.toml'}", 1.5),
        job("equivalent", f"equivalent {PLANS / 'automotive-profile.toml'}", 1),
        job("forecast", f"forecast {PLANS / 'spares.toml'}", 1),
        job("forecast, fitting 1,703 items", f"forecast {in_service(folder)} --duration 300", 2),
        job(
            "forecast, 100,000 items of different ages",
            f"forecast {many_ages(folder, 100_000)} --duration 300",
            10,
        ),
        job("estimate, 100,000 rows", f"estimate {lifetimes(folder, 100_000)}", 4),
        job("estimate, 1,000,000 rows", f"estimate {lifetimes(folder, 1_000_000)}"),
        job("Weibull fit, with all its limits", f"estimate {PLANS / 'fans.csv'} {FIT}", 1.3),
        job("the same, under stress", f"estimate {PLANS / 'coating-results.toml'} {FIT}", 1.3),
        job("two modes, with combined limits", f"estimate {MODES} {FIT}", 1.5),
        job("three-parameter Weibull", f"estimate {MODES} --mode-column none --threshold fit", 1.5),
        job("Weibull fit, 1,000,000 rows", f"estimate {lifetimes(folder, 1_000_000)} {FIT}"),
        job(
            "simulate, 100,000 runs of 179 items",
            f"simulate {PLANS / 'receiver.toml'} --runs 100000",
        ),
        job("simulate and fit, 10,000 runs of 300", f"simulate {PLANS / 'adhesive-bond.toml'}"),
    ]


def with_earlier(all_jobs, earlier):
    for job in all_jobs:
        yield job
        command = [earlier, *job.command[1:]]
        if job.command[0] != LIFEPLAN:
            continue
        if subprocess.call(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) == 0:
            yield Job(f"earlier: {job.name}", command)


def peer_jobs(folder):
    fits = [
        Job(f"reliability, {job}", [sys.executable, HERE / "peers.py", job, MODES])
        for job in PEER_FITS
    ]
    return fits + [
        Job(
            f"{peer}, {count} plan(s)",
            [sys.executable, HERE / "peers.py", peer, cases(folder, count)],
        )
        for peer in PEERS
        for count in (1, SWEEP)
    ]


def cases(folder, count):
    """The first is the single plan; each longer file starts with the shorter ones."""
    draw, path = random.Random(1), folder / f"cases-{count}.csv"
    with path.open("w") as file:
        file.write("theta0,theta1,alpha,beta\n1500,1000,0.1,0.1\n")
        for _ in range(count - 1):
            risks = [draw.choice((0.05, 0.1, 0.2)) for _ in range(2)]
            file.write(f"{draw.uniform(1400, 3000):.3f},1000,{risks[0]},{risks[1]}\n")
    return path


def lifetimes(folder, count):
    draw, path = random.Random(2), folder / f"lifetimes-{count}.csv"
    with path.open("w") as file:
        file.write("serial,hours,status,mode\n")
        for serial in range(count):
            life = draw.expovariate(1 / 1000) + 0.01
            status_code = f"F,{draw.choice(('leak', 'stuck'))}" if life < 1500 else "S,"
            file.write(f"A{serial},{min(life, 1500):.2f},{status_code}\n")
    return path


def in_service(folder):
    """The bearing cage of Abernethy and others if it is at hand, or else a fleet like it."""
    public = Path(os.environ.get("LIFEPLAN_PUBLIC_DATA", "")) / "bearingcage.csv"
    if public.exists():
        return public
    rows = [f"{hours},F,1" for hours in (200, 350, 400, 950, 1050, 1500)]
    rows += [f"{50 + 100 * step},S,{170 - 9 * step}" for step in range(18)] + ["2050,S,14"]
    (path := folder / "in-service.csv").write_text("\n".join(["hours,status,count", *rows]))
    return path


def many_ages(folder, count):
    draw, path = random.Random(4), folder / "many-ages.csv"
    with path.open("w") as file:
        file.write("hours,status\n")
        for _ in range(count):
            age, life = draw.uniform(10, 3000), draw.weibullvariate(8000, 2)
            file.write(f"{min(age, life):.4f},{'F' if life < age else 'S'}\n")
    return path


def timed(command):
    start = time.perf_counter()
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode:
        sys.exit(f"{command} failed")
    per_megabyte = 1e6 if sys.platform == "darwin" else 1e6 / 1024
    return Timing(time.perf_counter() - start, usage.ru_maxrss / per_megabyte)


def check_agreement(folder):
    """Times are only worth comparing for the same answers.

    `reliability` stops one failure short of the plan that keeps the producer's risk, so it is
    held to lifeplan's time for that rejection number.
    """

    def output(*command, text=None):
        done = subprocess.run(command, input=text, capture_output=True, text=True, check=True)
        return done.stdout.splitlines()

    def plans(path, text=None):
        return list(
            csv.DictReader(
                output(LIFEPLAN, "accept", "--cases", path, "--format", "csv", text=text)
            )
        )

    path = cases(folder, SWEEP)
    ours = plans(path)
    lines = [
        f"{row['theta0']},{row['theta1']},{row['beta']},{int(row['reject_at']) - 1}" for row in ours
    ]
    one_short = plans("-", "\n".join(["theta0,theta1,beta,reject_at", *lines]))
    for peer, expected in zip(PEERS, (ours, one_short, ours), strict=True):
        times = output(sys.executable, HERE / "peers.py", peer, path)
        for theirs, row in zip(times, expected, strict=True):
            if not math.isclose(float(theirs), float(row["total_time"]), rel_tol=1e-8):
                sys.exit(f"{peer} gives {theirs} for {row}")
    over = sum(
        float(short["actual_alpha"]) > float(row["alpha"])
        for short, row in zip(one_short, ours, strict=True)
    )
    print(f"surpyval and repyability agree in all {len(ours)} cases. reliability is one failure")
    print(f"short in all, and so over the producer's risk in {over}.")


def report(all_jobs, timings):
    floor = timings["floor"]
    print("\n| Job | Seconds | Floors | Target | Peak MB | Times the earlier |")
    print("| --- | ---: | ---: | ---: | ---: | ---: |")
    for job in all_jobs:
        seconds, megabytes = timings[job.name]
        floors = seconds / floor.seconds
        target = "" if job.target is None else f"{job.target}{' MISSED' * (floors > job.target)}"
        earlier = timings.get(f"earlier: {job.name}")
        change = f"{seconds / earlier.seconds:.2f}" if earlier else ""
        cells = job.name, f"{seconds:.2f}", f"{floors:.2f}", target, f"{megabytes:.0f}", change
        print(f"| {' | '.join(cells)} |")
    for job, ours in PEER_FITS.items():
        if theirs := timings.get(f"reliability, {job}"):
            print(
                f"reliability takes {theirs.seconds / timings[ours].seconds:.1f} times as long for "
                f"{job}."
            )
    for peer in PEERS:
        for count, ours in ((1, "one two-risk plan, as a table"), (SWEEP, "10,000 plans to CSV")):
            if theirs := timings.get(f"{peer}, {count} plan(s)"):
                ratio = theirs.seconds / timings[ours].seconds
                print(f"{peer} takes {ratio:.1f} times as long for {count} plan(s).")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--repeats", type=int, default=7)
    parser.add_argument("--no-peers", action="store_true")
    parser.add_argument("--beside")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        all_jobs = jobs(folder)
        if not options.no_peers:
            # Apart, because a child's peak memory starts from the size of this process.
            with ProcessPoolExecutor(1) as apart:
                apart.submit(check_agreement, folder).result()
            all_jobs += peer_jobs(folder)
        in_turn = list(with_earlier(all_jobs, options.beside)) if options.beside else all_jobs
        # In turn, so that a busy spell on the machine falls on every job alike.
        rounds = [[timed(job.command) for job in in_turn] for _ in range(options.repeats)]
    medians = [
        Timing(*map(statistics.median, zip(*runs, strict=True)))
        for runs in zip(*rounds, strict=True)
    ]
    report(all_jobs, {job.name: timing for job, timing in zip(in_turn, medians, strict=True)})


if __name__ == "__main__":
    main()
