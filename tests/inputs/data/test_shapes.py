"""A table is found by its shape, what the user names wins, and a question shows the file."""

import datetime
from pathlib import Path

import numpy as np
import openpyxl
import pandas as pd
import pytest

import lifeplan
from tests.common.judging.small_sheets import asked, judged
from tests.helpers import offers, refused, run

SAMPLES = Path(__file__).parent / "samples"
SIX = "demonstrate --theta 1000 --confidence 90% --n 6 --unit hours"
TRIALS = "sequential --reliability0 98% --reliability1 85% --alpha 10% --beta 10%"


def estimated(text, flags=""):
    result = run(f"estimate - --format json {flags}", stdin=text)
    assert result.code == 0, result.err
    return result.json[0]["failures"], result.json[0]["total_time"]


def sample(name, flags=""):
    return run(f"estimate {SAMPLES / name} --format json {flags}")


def test_the_made_up_samples():
    result = sample("frequencies.csv", "--distribution weibull")
    assert "1000 items and 17 failures" in result.err
    assert result.json[0]["shape"] == pytest.approx(1.3267, abs=1e-4)
    row = sample("status-and-total.csv").json[0]
    assert (row["failures"], row["total_time"]) == (3, 2010)
    assert sample("coded-status.csv", "--failed-code 1").json[0]["failures"] == 6
    flags = "--distribution lognormal --use-stress 280"
    assert "--duration 5000000" in offers(sample("run-outs.csv", flags).err)
    assert sample("run-outs.csv", f"{flags} --duration 5000000").json[0]["failures"] == 19
    shape = sample("kinds-of-censoring.csv", "--distribution weibull").json[0]["shape"]
    assert shape == pytest.approx(2.0062, abs=1e-4)
    [offer] = offers(sample("blank-count.csv").err)
    row = sample("blank-count.csv", offer).json[0]
    assert (row["failures"], row["total_time"]) == (17, 11000)
    assert "4 items and 3 failures" in sample("preamble.dat", "--failed-code 1").err
    assert "measurements over time" in sample("wear-readings.csv").err


@pytest.mark.parametrize(
    ("text", "flags"),
    [
        ("Dayanım testi\nNumune;Süre;Sonuç\nA;100;F\nB;200;F\nC;400;S\n", "--time-column 2"),
        ("Date:,2026-01-05\nOperator:,B\nชิ้น,เวลา,ผล\nA,100,F\nB,200,F\nC,400,S\n", "--time-column 2"),
        ("Life test\nTest time and status\nКод,Часы,Итог\nA,100,F\nB,200,F\nC,400,S\n", "--time-column 2"),
        ("Tested by,4711,B\n\nUnit,Hours,Status\nA,100,F\nB,200,F\nC,400,S\n", ""),
        ("Bench:,2,east\nUnit,Hours,Status\nA,100,F\nB,200,F\nC,400,S\n", ""),
        ("Unit,Hours,Status\n#1,100,F\n#2,200,F\n# 3,400,S\n", ""),
        ("100 F\n200   F\n400\tS\n".replace("\t", " "), "--time-column 1"),
        ("From book 7, page 2\n\n100 1\n200 1\n400 0\n", "--time-column 1 --failed-code 1"),
        ("Aika  Tila\n100   F\n200   F\n400   S\n", "--time-column 1"),
        ("Hours to date,Status\n100,F\n200,F\n400,S\n", ""),
        ("Date check,Status\n100,F\n200,F\n400,S\n", "--time-column 'Date check'"),
        ("Č.;Hours;Stav\n1;100;F\n2;200;F\n3;400;S\n", ""),
        ("Week 1,Week 2,Rig,Hours,Status\nOK,OK,4,100,F\nOK,OK,5,200,F\nOK,OK,6,400,S\n", "--time-column Hours"),
        ("100 F\n200 F\n100 S\n100 S\n200 S\n", "--time-column 1"),
        ("Hours,Flag\n100,7\n200,7\n400,9\n", "--failed-code 7"),
        ("Hours,Failed\n100,x\n200,x\n400,\n", ""),
        ("lower,upper\n100,100\n200,200\n400,———\n", ""),
    ],
)  # fmt: skip
def test_each_of_these_is_two_failures_in_700(text, flags):
    assert estimated(text, flags) == (2, 700)


def test_a_workbook_in_any_language_shows_its_columns(tmp_path):
    book = openpyxl.Workbook()
    for row in (["Kestotesti"], [], ["Näyte", "Aika", "Tulos"], [1, 100, "rikki"], [2, 400, "ehjä"], [3, 400, "ehjä"]):  # fmt: skip
        book.active.append(row)
    book.save(path := tmp_path / "a.xlsx")
    message = refused("estimate", path)
    assert "'Aika'   100; 400" in message and "--time-column and --status-column" in message
    message = refused(f"estimate {path} --time-column Aika --status-column Tulos")
    assert "'ehjä': 2 rows" in message and "'rikki': 1 row" in message
    assert "--failed-code rikki" in offers(message)


def test_a_time_beside_a_smaller_one_offers_it_as_downtime():
    message = asked(SIX, "6*410,300,S", "Elapsed (hours),Chamber off (hours),Status")
    assert len(set(offers(message))) == len(offers(message))
    [offer] = [flags for flags in offers(message) if "--downtime-column" in flags]
    row = judged(f"{SIX} {offer}", "6*410,300,S", "Elapsed (hours),Chamber off (hours),Status")
    assert row["duration_to_accept"] == pytest.approx(383.77 - 110)


def test_a_sheet_with_one_unknown_word_offers_it_as_a_pass():
    message = asked(SIX, "6*400,draait", "Draaiuren,Toestand")
    assert "--time-column Draaiuren --status-column Toestand --censored-code draait" in offers(
        message
    )


def test_counts_such_as_0_of_77_are_told_by_their_shape():
    assert estimated("Lot,Hours,Rej/SS\nA,1000,0/77\nB,1000,1/77\n") == (1, 154000)


def test_a_code_is_used_or_refused_or_noted():
    assert "failed_code is given" in refused("estimate - --failed-code 1", stdin="Hours\n5\n9\n")
    text = "Hours,Status,Tag\n5,F,1\n9,S,2\n"
    assert "--status-column Tag" in offers(refused("estimate - --failed-code 2", stdin=text))
    lots = run("estimate - --failed-code X --format json", stdin="Lot,Qty,Hours,Fails\nA,9,5,0\n")
    assert "failed_code is not used" in lots.json[0]["note"]


@pytest.mark.parametrize("heading", ["Time (ms)", "Time", "Duration (s)", "Seconds"])
def test_a_measured_time_is_not_the_clock_of_the_trials(heading):
    row = judged(TRIALS, "18,pass 19,pass 20,pass 21,pass", f"{heading},Result")
    assert (row["decision"], row["time_to_accept"]) == ("continue", 12)
    assert judged(TRIALS, "21,running", "Trial,Status")["decision"] == "accept"


def test_a_blank_result_is_a_trial_not_yet_made():
    row = judged(TRIALS, "1,pass,a 2,,b 3,–,c 4,pass,", "Trial,Result,Remarks")
    assert (row["decision"], row["failures_seen"], row["time_to_accept"]) == ("continue", 0, 14)


def test_trials_with_unknown_words_are_offered_whole_readings():
    line = "demonstrate --reliability 0.7 --confidence 0.8"
    rows = " ".join(f"{trial},pozytywny" for trial in range(1, 9))
    assert "--status-column Wynik --censored-code pozytywny" in offers(
        asked(line, rows, "Próba,Wynik")
    )


def test_an_empty_cell_that_is_taken_for_a_pass_is_reviewed():
    [entry] = judged(f"{SIX} --failed-code X --failures 1", "5*900, 90,X")["review"]
    assert "an empty cell" in entry["text"]


def test_a_grid_of_lots_has_the_failures_between_its_readouts():
    grid = "Lot,168 h,500 h,1000 h\nA,0/77,1/77,0/76\nB,0/45,0/45,\n"
    intervals = "lower,upper,count\n168,500,1\n1000,,76\n500,,45\n"
    rows = [run("estimate - --format json", stdin=text).json[0] for text in (grid, intervals)]
    assert rows[0]["theta"] == pytest.approx(rows[1]["theta"]) and rows[0]["failures"] == 1


def test_a_quoted_comma_groups_thousands_but_never_in_silence():
    result = run("estimate - --format json", stdin='Km,Status\n"96,410",F\n"88,905",F\n')
    assert result.json[0]["total_time"] == 185315 and "--decimal comma" in offers(result.err)
    assert judged(SIX, '6*"1,410",S')["to_review"] == 1
    assert judged(f"{SIX} --decimal point", '6*"1,410",S')["to_review"] == 0


@pytest.mark.parametrize(
    "heading", ["Weight", "Size", "Ref", "Output", "Sztuk", "Count (pcs.)", "Lot"]
)
def test_a_column_that_could_be_counts_gets_a_warning_whatever_its_heading(heading):
    text = f"Hours,Status,{heading}\n100,F,3\n200,F,0\n300,F,8\n400,S,480\n"
    result = run("estimate - --format json", stdin=text)
    readings = [estimated(text, flags) for flags in ("", *offers(result.err))]
    assert (11, 194700) in readings


@pytest.mark.parametrize("heading", ["Group", "Sex", "Remarks", "Shift"])
@pytest.mark.parametrize(("failed", "running"), [(1, 2), (1, 0), ("rikki", "ehjä")])
def test_so_does_one_that_could_be_a_status(heading, failed, running):
    text = f"Hours,{heading}\n100,{failed}\n150,{running}\n200,{failed}\n250,{running}\n"
    found = offers(run("estimate - --format json", stdin=text).err)
    assert (2, 700) in [estimated(text, flags) for flags in found]


@pytest.mark.parametrize(
    "text",
    [
        "Days,Unit A,Unit B\n10,98,97\n20,95,96\n30,91,90\n",
        "Cycles,left,right side,rear\n10,0.1,0.2,0.1\n20,0.3,0.5,0.2\n30,0.4,0.9,0.3\n".replace(
            "left", "front"
        ),
    ],
)
def test_a_wide_table_of_measurements_is_refused(text):
    assert "measurements over time" in refused("estimate -", stdin=text)


def test_a_warranty_tables_columns_may_come_in_any_order():
    rows = [line.split(",") for line in ("Shipped,Quantity,Dec,Jan,Feb", "Nov,100,3,4,5", "Dec,140,,2,4", "Jan,90,,,1")]  # fmt: skip
    found = set()
    for order in (
        [0, 1, 2, 3, 4],
        [1, 0, 2, 3, 4],
        [0, 2, 3, 4, 1],
        [4, 3, 2, 1, 0],
        [0, 3, 1, 4, 2],
    ):
        text = "".join(",".join(row[at] for at in order) + "\n" for row in rows)
        found.add(run("estimate - --layout warranty --format json", stdin=text).json[0]["theta"])
    assert len(found) == 1


@pytest.mark.parametrize("mark", [",", ";", "\t"])
def test_a_file_over_the_column_limit_is_told_so(mark):
    for cells in (["x"] * 1001, ["12.5"] * 1001):
        assert "more columns than the limit" in refused("estimate -", stdin=mark.join(cells) + "\n")


def test_pythons_own_tables_and_times():
    frame = pd.DataFrame({"hours": [100, 200, 400], "status": ["F", "F", "S"]}, index=[7, 8, 9])
    indexed = frame.set_index("hours")
    series = frame.set_index("status")["hours"]
    for data in (frame.to_dict(), frame.to_dict("index"), indexed, series):
        [row] = lifeplan.estimate(data)
        assert (row.failures, row.total_time) == (2, 700)
    week = lifeplan.demonstrate(theta="168 h", confidence=0.9).total_time
    for theta in (
        np.timedelta64(7, "D"),
        np.timedelta64(168 * 3600 * 10**9, "ns"),
        pd.Timedelta("7D"),
    ):
        assert lifeplan.demonstrate(theta=theta, confidence=0.9).total_time == week
        for cases in (pd.DataFrame({"theta": [theta]}), {"theta": [theta]}, [{"theta": theta}]):
            assert lifeplan.sweep(lifeplan.demonstrate, cases, confidence=0.9)[0].total_time == week
    with pytest.raises(lifeplan.InputError, match="n must be a whole number"):
        lifeplan.demonstrate(theta=5, confidence=0.9, n=np.timedelta64(7, "ns"))
    lives = {"installed": ["2026-01-01"] * 2, "failure date": ["2026-01-02", ""]}
    for day in (datetime.date(2026, 1, 3), pd.Timestamp("2026-01-03"), np.datetime64("2026-01-03")):
        assert lifeplan.estimate(lives, end_date=day)[0].total_time == 72
        assert (
            lifeplan.sweep(lifeplan.estimate, {"end_date": [day]}, data=lives)[0].total_time == 72
        )
