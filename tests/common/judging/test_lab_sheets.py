"""Made-up sheets as laboratories keep them, each with its plan. expected.csv has the truth."""

import csv
from pathlib import Path

import pytest

from tests.helpers import run

SHEETS = Path(__file__).parent / "lab_sheets"
with open(SHEETS / "expected.csv", newline="", encoding="utf-8") as listing:
    EXPECTED = list(csv.DictReader(listing))


def cases(*outcomes):
    chosen = [case for case in EXPECTED if case["outcome"] in outcomes]
    return pytest.mark.parametrize("case", chosen, ids=lambda case: case["file"])


def judged(case, flags=""):
    return run(f"{SHEETS / case['plan']} --data {SHEETS / case['file']} --format json {flags}")


@cases("listed")
def test_trouble_outside_the_status_never_gets_a_plain_accept(case):
    for flags in {"", case["flags"]}:
        result = judged(case, flags)
        if result.code == 0 and result.json[0]["decision"] != "accept":
            assert result.json[0]["decision"] == case["decision"]
            continue
        assert result.code == 2 or result.json[0]["to_review"] > 0
        assert case["quote"] in result.err


@cases("read", "read or ask")
def test_an_ordinary_sheet_gets_its_verdict_at_once_or_with_its_flags(case):
    results = [judged(case, case["flags"])]
    if (first := judged(case)).code == 2:
        assert case["outcome"] == "read or ask" and "-column" in first.err
    else:
        results.append(first)
    for result in results:
        assert result.code == 0, result.err
        [row] = result.json
        assert row["decision"] == case["decision"]
        for name in ("failures_seen", "duration_to_accept"):
            is_left_out = result is first and f"differ on {name}" in result.err
            if case[name] and not is_left_out:
                assert row[name] == pytest.approx(float(case[name]), abs=1)
