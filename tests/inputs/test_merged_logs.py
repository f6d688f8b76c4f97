"""Several tables of intervals are one log, so that assays get their lithology."""

import json
import random

import pandas as pd
import xlsxwriter
from desurveyed import COLLAR, LOG, Desurveyed

ASSAYS = "BHID;DEPTH_FROM;DEPTH_TO;cu\nA;80;95;1,250\nA;95;120;2,5\nB;0;10;0,5\nB;10;20;<0,2\n"


def test_assays_get_their_lithology(isolith, tmp_path):
    assert Desurveyed(isolith, tmp_path, intervals=[LOG, ASSAYS]).log("rock", "cu") == [
        (0, 80, "shale", ""),
        (80, 90, "shale", "1.25"),
        (90, 95, "ore", "1.25"),
        (95, 110, "ore", "2.5"),
        (110, 120, "", "2.5"),
    ]
    composites = Desurveyed(isolith, tmp_path, "--composite", 100, intervals=[LOG, ASSAYS])
    assert (90, 110, "ore", str((5 * 1.25 + 15 * 2.5) / 20)) in composites.log("rock", "cu")


def test_every_metre_has_what_each_table_logs_there(isolith, tmp_path):
    draw = random.Random(3)
    logs = {
        name: [(top := draw.randrange(90), top + draw.randint(1, 12), f"{name}{i}") for i in range(12)]
        for name in "pqr"
    }
    tables = [
        f"hole,from,to,{name}\n" + "".join(f"A,{a},{b},{code}\n" for a, b, code in log)
        for name, log in logs.items()
    ]
    merged = Desurveyed(isolith, tmp_path, intervals=tables).log(*logs)
    for depth in (metre + 0.5 for metre in range(105)):
        covering = [
            sorted((row for row in log if row[0] < depth < row[1]), key=lambda row: row[1] - row[0])
            for log in logs.values()
        ]
        expected = tuple(rows[0][2] if rows else "" for rows in covering)
        assert [row[2:] for row in merged if row[0] < depth < row[1]] == ([expected] if any(expected) else [])


def test_columns_of_one_name_are_one_unless_they_differ(isolith, tmp_path):
    deeper = Desurveyed(isolith, tmp_path, intervals=[LOG, "hole,from,to,ROCK\nA,110,130,granite\n"])
    assert deeper.log("rock")[-2:] == [(90, 110, "ore"), (110, 130, "granite")]
    relogged = Desurveyed(isolith, tmp_path, intervals=[LOG, "hole,from,to,rock\nA,90,110,skarn\n"])
    assert relogged.log("rock", "rock_log2") == [(0, 90, "shale", ""), (90, 110, "ore", "skarn")]
    assert "kept as rock_log2" in relogged.warnings


def test_a_fault_is_named_in_its_own_table(isolith, tmp_path):
    placed = Desurveyed(
        isolith, tmp_path, "--composite", 5, intervals=[LOG, ASSAYS.replace("2,5", "lost")], status=2
    )
    assert 'log2.csv, line 3: "lost"' in placed.said
    assert "log2.csv, line 3" in isolith("check", *placed.flags[2:], status=2).stdout
    isolith("desurvey", *placed.flags, "--out", "log2.csv", status=2)
    assert "lost" in (tmp_path / "log2.csv").read_text()


def test_a_workflow_reads_and_records_them_and_uses_no_table_that_it_does_not_need(isolith, tmp_path):
    flags = Desurveyed(isolith, tmp_path, intervals=[LOG, ASSAYS]).flags
    options = ["--value", "cu", "--variogram", "1 sph(200)", "--block", 40]
    isolith("krige", *flags, *options, "--out", "both")
    isolith("krige", *flags[:2], *flags[4:], *options, "--out", "one")
    isolith("run", "both/study.json", "--out", "again")
    assert len({(tmp_path / name / "blocks.csv").read_text() for name in ("both", "one", "again")}) == 1
    recorded = [
        json.loads((tmp_path / name / "study.json").read_text())["study"]["intervals"]
        for name in ("both", "one")
    ]
    assert recorded == [["../log1.csv", "../log2.csv"], "../log2.csv"]


def test_a_workbooks_sheets_are_merged_for_the_columns_that_are_needed(isolith, tmp_path):
    with xlsxwriter.Workbook(tmp_path / "holes.xlsx", {"strings_to_numbers": True}) as book:
        for table in (COLLAR, LOG, "hole,from,to,cu\nA,0,110,1\nB,0,50,2\n"):
            sheet = book.add_worksheet()
            for number, line in enumerate(table.split()):
                sheet.write_row(number, 0, line.split(","))
    flags = ["--category", "rock", "--value", "cu", "--composite", 5]
    done = isolith("model", "holes.xlsx", *flags, "--block", 20, "--realizations", 2, "--out", "both")
    assert "holes.xlsx#Sheet2 and holes.xlsx#Sheet3 are merged" in done.stdout + done.stderr


def test_python_takes_a_list_of_frames_and_files(package, tmp_path):
    (tmp_path / "collar.csv").write_text(COLLAR)
    (tmp_path / "log.csv").write_text(LOG)
    assays = pd.DataFrame({"hole": ["A"], "from": [80], "to": [95], "cu": [1.5]})
    tables = {"collar": tmp_path / "collar.csv", "intervals": [tmp_path / "log.csv", assays]}
    placed = package.desurvey(**tables).dropna()
    assert placed[["from", "to", "rock", "cu"]].values.tolist() == [
        [80, 90, "shale", 1.5],
        [90, 95, "ore", 1.5],
    ]
