"""Result sheets as crews keep them. All are made up; sheets/expected.csv has the right verdicts."""

import csv
from pathlib import Path

import pytest

from tests.helpers import offers, run

SHEETS = Path(__file__).parent / "sheets"
with open(SHEETS / "expected.csv", newline="") as listing:
    EXPECTED = list(csv.DictReader(listing))


def is_right(result, case):
    [row] = result.json
    left = case["duration_to_accept"]
    is_in_doubt = "The readings differ on failures_seen" in result.err
    return (
        row["decision"] == case["decision"]
        and row["failures_seen"] == (None if is_in_doubt else int(case["failures_seen"]))
        and (not left or row["duration_to_accept"] == pytest.approx(float(left), abs=0.011))
    )


@pytest.mark.parametrize("case", EXPECTED, ids=lambda case: case["file"])
def test_each_gets_its_verdict_or_a_question_that_leads_there(case):
    line = f"{case['command']} {case['flags']} --format json --data {SHEETS / case['file']}"
    result, outcome = run(line), case["outcome"]
    if result.code == 0 and outcome == "warn":
        assert "Warning" in result.err and "--unit" in result.err
    elif result.code == 0:
        assert outcome.startswith("read") and is_right(result, case)
    else:
        assert result.code == 2 and outcome != "read" and case["file"] in result.err, result.err
        tried = [run(f"{line} {flags}") for flags in offers(result.err)]
        assert tried and all(one.code == 0 for one in tried), result.err
        assert outcome != "read or ask" or any(is_right(one, case) for one in tried), result.err
