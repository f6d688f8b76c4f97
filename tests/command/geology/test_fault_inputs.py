"""Files of faults and the flags about them, in the command, a saved study, the host and Python."""

import hashlib
import json
import shutil

import openpyxl
import pandas as pd
import pytest
from results import BEDS_GRID, in_host, read_blocks, read_summary, run_plugin

PLAIN = ["--category", "rock", "--interpolator", "local"]
SLIP = ["--slip", "West=12 normal", "--slip", "East=6 reverse"]
MODEL = ["model", "beds.csv", "--grid", BEDS_GRID, *PLAIN, *SLIP, "--write", "blocks,report"]
FILES = ["--faults", "West.csv", "--faults", "all, east.csv"]


@pytest.fixture(autouse=True)
def deposit(tmp_path, monkeypatch):
    """Level beds in three blocks, between steep faults that dip east."""
    monkeypatch.chdir(tmp_path)
    holes = [(x, y) for x in range(10, 101, 18) for y in (10, 55, 100)]
    rows = []
    for number, (x, y) in enumerate(holes):
        for z in range(1, 60, 3):
            level = z + 12 * (x > 40 - z / 10) - 6 * (x > 76 - z / 10)
            rows.append((f"H{number}", x, y, z, "cover" if level > 45 else "ore" if level > 25 else "base"))
    pd.DataFrame(rows, columns=["hole", "x", "y", "z", "rock"]).to_csv("beds.csv", index=False)
    (tmp_path / "West.csv").write_text("x,y,z\n40,0,0\n40,110,0\n34,0,60\n34,110,60\n")
    east = "fault,x,y,z,dip,dip_direction\nEast,70,0,60,84.3,90\nEast,70,110,60,,\n"
    (tmp_path / "all, east.csv").write_text(east)


def test_a_study_records_every_file_and_replays_after_a_move(isolith, tmp_path):
    isolith(*MODEL, *FILES, "--out", "out")
    names = ["../West.csv", "../all, east.csv"]
    assert json.loads((tmp_path / "out/study.json").read_text())["study"]["faults"] == names
    summary = read_summary(tmp_path / "out")
    for key, name in zip(("faults", "faults 2"), names, strict=True):
        checksum = hashlib.sha256((tmp_path / "out" / name).read_bytes()).hexdigest()
        assert (summary["inputs"][key]["file"], summary["inputs"][key]["sha256"]) == (name, checksum)
    assert sorted(summary["parameters"]["slip"]) == ["East=6 reverse", "West=12 normal"]
    assert "--faults ../West.csv" in (tmp_path / "out/report.html").read_text()

    (tmp_path / "moved").mkdir()
    for name in ("beds.csv", "West.csv", "all, east.csv", "out"):
        shutil.move(name, "moved")
    with open("moved/all, east.csv", "a") as file:
        file.write("\n")
    warnings = isolith("run", "moved/out/study.json", "--out", "again").stderr
    assert "all, east.csv has changed" in warnings and "West.csv has changed" not in warnings
    assert read_blocks(tmp_path / "again") == read_blocks(tmp_path / "moved/out")


def test_results_never_replace_a_later_file_of_the_list(isolith, tmp_path):
    (tmp_path / "out").mkdir()
    shutil.copy("all, east.csv", "out/blocks.csv")
    done = isolith(*MODEL, "--faults", "West.csv", "--faults", "out/blocks.csv", "--out", "out", status=2)
    assert "would replace out/blocks.csv" in done.stderr
    assert (tmp_path / "out/blocks.csv").read_text().startswith("fault,")


def test_a_workbook_gives_its_sheet_of_faults_to_validate(isolith, tmp_path):
    book = openpyxl.Workbook()
    for row in (["hole", "x", "y", "z"], ["H1", 1, 2, 3]):
        book.active.append(row)
    picks = book.create_sheet("Picks")
    for row in (["Fault name", "Hole", "Depth"], ["F1", "H1", 5], ["F1", "H2", "deep"], ["F1", "H3", 5]):
        picks.append(row)
    book.save("book.xlsx")
    error = isolith("validate", "beds.csv", *PLAIN, *SLIP, "--faults", "book.xlsx", status=2).stderr
    assert "book.xlsx#Picks, line 3" in error and "deep" in error


def test_the_host_takes_files_and_a_point_set(isolith, tmp_path):
    isolith(*MODEL, *FILES, "--out", "out")
    expected = [row["category"] for row in read_blocks(tmp_path / "out")]
    fields = '<samples grid="beds" property="rock"/><hole value="hole"/><targets value="g"/>'
    fields += '<interpolator value="local"/><slip value="West=12 normal | East=6 reverse"/>'
    shutil.copy("all, east.csv", "east.csv")
    points = '<faults value="West.csv"/><fault_picks grid="east" property="fault"/>'
    points += '<fault_dip value="dip"/><fault_dip_direction value="dip_direction"/>'
    for faults in ('<faults value="West.csv | all, east.csv"/>', points):
        rows = in_host(
            isolith, tmp_path, "LoadObjectFromFile east.csv::All", run_plugin("model", fields, faults)
        )
        assert [row["category"] for row in rows] == expected
    lacking = run_plugin(
        "validate", '<samples grid="beds" property="rock"/><faults value="West.csv|no.csv"/>'
    )
    (tmp_path / "script").write_text(f"LoadObjectFromFile beds.csv::All\n{lacking}")
    assert "faults: cannot read no.csv" in isolith("run", "script", status=2).stderr


def test_python_takes_paths_and_frames_and_a_saved_model_keeps_their_names(package, isolith, tmp_path):
    isolith(*MODEL, *FILES, "--out", "out")
    expected = [row["category"] for row in read_blocks(tmp_path / "out")]
    east = pd.read_csv("all, east.csv")
    given = {"category": "rock", "interpolator": "local", "grid": BEDS_GRID}
    slip = {"West": "12 normal", "East": "6 reverse"}
    package.model("beds.csv", faults=["West.csv", east], slip=slip, write="blocks", out="kept", **given)
    isolith("run", "kept/study.json", "--out", "again")
    assert [row["category"] for row in read_blocks(tmp_path / "again")] == expected

    # A frame with no names is a fault named after its place in the list.
    west = pd.read_csv("West.csv")
    model = package.fit("beds.csv", faults=west, slip={"faults-1": (12, "normal")}, **given)
    shutil.copy("all, east.csv", "East.csv")
    model = model.update(faults="East.csv", append=True, slip={"faults-1": "12 normal", "East": "6 reverse"})
    model.save("saved")
    assert (tmp_path / "saved/faults-2/East.csv").exists()
    (tmp_path / "East.csv").unlink()
    loaded = package.load("saved")
    assert list(loaded.blocks().category) == expected
    assert 'name = "faults-1"' in loaded.geology
    with pytest.raises(package.InputError, match="faults, row 0: the dip has no direction"):
        package.fit("beds.csv", faults=east.assign(dip_direction=None), **given)
