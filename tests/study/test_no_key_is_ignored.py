"""A key that is given changes the answer, or is refused, or gets a note that it was not used."""

import json

import pytest
import tomli

from lifeplan.commands import CALCULATORS, load
from tests.helpers import run

RISKS = "alpha = 0.1\nbeta = 0.1\n"
PASS_FAIL = f"reliability0 = 0.95\nreliability1 = 0.8\n{RISKS}"
TIMED = f"theta0 = 2000\ntheta1 = 1000\n{RISKS}"
GUESS = "shape = 2\nscale = 5000\n"
LAW = "activation_energy = 0.7\nuse_celsius = 40\n"
# Besides the plan that init prints, one for each other kind of question.
QUESTIONS = {
    "demonstrate": [
        "reliability = 0.9\nconfidence = 0.9",
        "theta = 500\nconfidence = 0.9\nn = 20",
        "theta = 500\nfailures = 1\nn = 20\nduration = 90",
    ],
    "accept": [
        PASS_FAIL,
        f"{TIMED}n = 40",
        f"{TIMED}termination = 'failures'",
        f"{TIMED}n = 40\nstatistic = 'mean'",
    ],
    "sequential": [PASS_FAIL, "standard = 'III-D'\ntheta1 = 1000\ntotal_time = 5000"],
    "optimize": ["theta = 5000\nn = 100\nduration = 4000", "theta = 5000\nn = 200\ncv = 0.1"],
    "survival": ["theta = 5000\nmission_time = 900\nn = 100\nduration = 4000"],
    "grouped": ["theta = 5000\nn = 100\ninterval = 168\ninspections = 30"],
    "replacement": ["failures = 5\nscale_exponent = 0.5\ncost_ratio = 0.1"],
    "percentile": [f"{GUESS}n = 60\nduration = 3000"],
    "accelerated": [
        f"{GUESS}{LAW}test_celsius = 90\nlevels = [60, 90]\nitems = [40, 20]\nduration = 900"
    ],
    "compare": [
        "ratio = 2\nalpha = 0.05\npower = 0.8\ntermination = 'failures'",
        "failures_a = 9\ntotal_time_a = 90\nfailures_b = 4\ntotal_time_b = 80",
    ],
    "bayes": ["prior_failures = 2\nprior_time = 1000", "failures = 4\ntotal_time = 9000"],
    "equivalent": [f"{LAW}use_time = 9000\ntest_time = 100", "acceleration = 4"],
    "forecast": ["shape = 2\nscale = 500\nn = 40\nfailures = 4"],
    "estimate": ["failures = 0\nn = 70\nduration = 1000"],
}
# A target or a limit that the plan already meets has been used, though it moves nothing.
CHECKED = {
    *("max_n", "max_duration", "variance", "cv", "factor", "margin", "alpha", "beta", "power"),
    *("label", "stop_at", "min_failures"),
}


def other_values(entry):
    """As TOML, and none of them the default."""
    if words := getattr(entry.kind, "words", None):
        return [json.dumps(word) for word in words[:3] if word != entry.default]
    if isinstance(entry.default, bool):
        return [json.dumps(not entry.default)]
    if entry.default is not None and not entry.sample:
        return [repr(0.6 * entry.default or 2)]
    return [entry.sample or '"x"']


def first_row(name, table):
    result = run(f"{name} - --format json", stdin=f"[{name}]\n{table}")
    return result.json[0] if result.code != 2 else None


def starter(name):
    """A simulated assurance is slow in steps, so there the step is tried as any other key."""
    keys, given = load(name).keys, load(name).starter
    if "assurance" in given:
        given = [key for key in given if key != "duration_step"]
    return "\n".join(f"{key} = {keys[key].sample}" for key in given)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "table"),
    [(name, table) for name in CALCULATORS for table in [starter(name), *QUESTIONS.get(name, [])]],
    ids=lambda text: " ".join(text.split()),
)
def test_every_key_of_every_command(name, table):
    plain, given, ignored = first_row(name, table), tomli.loads(table), []
    for key, entry in load(name).keys.items():
        for value in other_values(entry) if key not in {*given, *CHECKED} else ():
            row = first_row(name, f"{table}\n{key} = {value}")
            echoed = dict.fromkeys([key, *["shape"] * (key == "sigma")])
            is_implied = row and key in row and row[key] == plain[key]
            if row and not is_implied and row | echoed == plain | echoed:
                ignored.append(f"{key} = {value}")
    assert not ignored


def test_simulate_says_that_trials_have_no_lifetimes():
    plan = "[demonstrate]\nreliability = 0.9\nconfidence = 0.9"
    said = run("simulate - --true-theta 500 --shape 2 --runs 100", stdin=plan).words
    assert "--shape and --true-theta had no effect" in said


@pytest.mark.parametrize("name", CALCULATORS)
def test_every_column_that_is_declared_is_printed(name):
    command = load(name)
    declared = {column for column, entry in command.row.entries.items() if not entry.kind}
    assert declared <= command.columns.keys(), "add it to the end of COLUMNS"
    for _, variant in command.variants.values():
        own = variant.row.entries.keys() - command.row.entries.keys()
        assert own <= variant.columns.keys(), "add it to the end of COLUMNS"
