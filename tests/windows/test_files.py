"""Paths, names and files that other programs hold."""

import json
import os
import signal
import subprocess
import time
from contextlib import contextmanager
from pathlib import Path

import openpyxl
import pytest
from results import BEDS_GRID, read_blocks, read_rows, read_summary, snapshot, write_beds

FLAGS = ["--category", "rock", "--grid", BEDS_GRID, "--interpolator", "local"]
MODEL = ["model", "beds.csv", *FLAGS, "--out", "results"]
KRIGE = ["krige", "beds.csv", "--value", "cu", "--variogram", "1 sph(50)", "--grid", BEDS_GRID]
SLOW_SGS = ["sgs", *KRIGE[1:6], "--grid", "100,100,40,0,0,0,1,1,1.5", "--out", "results"]


@pytest.fixture(autouse=True)
def beds(tmp_path):
    write_beds(tmp_path / "beds.csv")


@pytest.fixture
def held_open(windows_python):
    """Another Windows program holds a file as Excel does: others may read it, but not replace it."""

    @contextmanager
    def hold(file):
        script = "import sys; file = open(sys.argv[1], 'rb'); print('held', flush=True); sys.stdin.read()"
        command = ["wine", windows_python, "-c", script, file]
        pipe = subprocess.PIPE
        with subprocess.Popen(command, stdin=pipe, stdout=pipe, stderr=pipe, text=True) as holder:
            assert holder.stdout.readline() == "held\n"
            yield

    return hold


@pytest.fixture
def drive(tmp_path):
    """Makes a new folder a drive, such as "m:", or a share, such as "unc/server/share"."""
    devices = Path(os.environ["WINEPREFIX"]) / "dosdevices"
    links = []

    def connect(name):
        folder = tmp_path / f"drive {len(links)}"
        folder.mkdir()
        links.append(devices / name)
        links[-1].parent.mkdir(parents=True, exist_ok=True)
        links[-1].unlink(missing_ok=True)
        links[-1].symlink_to(folder)
        return folder

    yield connect
    for link in links:
        link.unlink()


@pytest.mark.parametrize(("device", "root"), [("m:", "M:\\"), ("unc/mine/geology", "\\\\mine\\geology\\")])
@pytest.mark.parametrize("depth", [1, 12])
def test_results_on_another_drive_or_a_share_replay_at_any_depth(
    windows, drive, tmp_path, device, root, depth
):
    folder, names = drive(device), ["Campagne de forages 2024 é"] * depth
    out = root + "\\".join(names)
    for _ in range(2):
        windows(*KRIGE, "--out", out)
    first = snapshot(folder.joinpath(*names))
    assert "blocks.csv" in first and "kept-1" not in first
    windows("run", out + "\\study.json", "--out", "again")
    assert (tmp_path / "again/blocks.csv").read_bytes() == first["blocks.csv"]
    assert not [each for each in folder.rglob(".isolith*")]


def test_a_drive_that_is_not_there_is_named(windows):
    assert "Q:\\mine" in windows(*KRIGE, "--out", "Q:\\mine", status=2).stderr


def test_a_workbook_is_read_whatever_its_name(windows, tmp_path):
    book, rows = openpyxl.Workbook(), read_rows(tmp_path / "beds.csv")
    for row in [rows[0].keys(), *(row.values() for row in rows)]:
        book.active.append(list(row))
    book.save(tmp_path / "Скважины é 孔.xlsx")
    windows("krige", "Скважины é 孔.xlsx", *KRIGE[2:], "--out", "book")
    windows(*KRIGE, "--out", "text")
    assert read_blocks(tmp_path / "book") == read_blocks(tmp_path / "text")


@pytest.mark.parametrize(
    "names", [("CON", 'a<b>:"c|?*', "end."), ("Łupek ż", "łupek Ż", "nul.txt"), ("COM¹", "a\\b", "c:d")]
)
def test_rocks_give_names_that_windows_takes(windows, tmp_path, names):
    write_beds(tmp_path / "beds.csv", names=names)
    for _ in range(2):
        windows(*MODEL, "--exact-codes", "--write", "solids,blocks")
    listed = read_summary(tmp_path / "results")["files"]
    assert len({name.upper() for name in listed}) == len(listed)
    assert {name for name, content in snapshot(tmp_path / "results").items() if content} == set(listed)
    assert len({Path(name).stem for name in listed if name.endswith(".obj")}) >= 3
    assert {row["category"] for row in read_blocks(tmp_path / "results")} == set(names)


def test_a_rock_that_changes_only_its_case_keeps_its_solid(windows, tmp_path):
    windows(*MODEL, "--write", "solids")
    (tmp_path / "results/notes.txt").write_text("mine")
    write_beds(tmp_path / "beds.csv", names=("Cover", "Ore", "Base"))
    windows(*MODEL, "--write", "solids")
    listed = read_summary(tmp_path / "results")["files"]
    assert any("Ore" in name for name in listed)
    assert [name for name in listed if not (tmp_path / "results" / name).is_file()] == []


def test_an_input_is_not_replaced_under_another_case(windows, tmp_path):
    before = snapshot(tmp_path)
    assert "which this run reads" in windows("convert", "beds.csv", "--out", "BEDS.CSV", status=2).stderr
    assert snapshot(tmp_path) == before


def test_a_result_that_is_open_is_named_and_nothing_changes(windows, held_open, tmp_path):
    windows(*KRIGE, "--out", "results")
    windows("convert", "beds.csv", "--out", "copy.csv")
    before = snapshot(tmp_path)
    with held_open(tmp_path / "results/blocks.csv"), held_open(tmp_path / "copy.csv"):
        said = windows(*KRIGE, "--max-samples", 8, "--out", "results", status=2).stderr
        assert "\\results\\blocks.csv is open in another program, such as Excel. Close it" in said
        said = windows("convert", "results/blocks.csv", "--out", "copy.csv", status=2).stderr
        assert "copy.csv is open in another program" in said
    assert snapshot(tmp_path) == before


def test_an_input_and_the_users_other_files_may_be_open(windows, held_open, tmp_path):
    windows(*KRIGE, "--out", "results")
    (tmp_path / "results/notes.csv").write_text("mine")
    with held_open(tmp_path / "beds.csv"), held_open(tmp_path / "results/notes.csv"):
        windows(*KRIGE, "--max-samples", 8, "--out", "results")
    assert json.loads((tmp_path / "results/study.json").read_text())["study"]["max-samples"] == 8
    assert (tmp_path / "results/notes.csv").read_text() == "mine"


def test_a_result_that_is_opened_during_the_run_loses_neither_run(windows, unpacked, held_open, tmp_path):
    windows(*KRIGE, "--out", "results")
    before = snapshot(tmp_path / "results")
    command = ["wine", unpacked / "isolith.exe", *SLOW_SGS, "--realizations", "2"]
    with subprocess.Popen(command, cwd=tmp_path, stderr=subprocess.PIPE, text=True) as run:
        while run.poll() is None and not list(tmp_path.glob("results/.isolith-partial*/results/*")):
            time.sleep(0.01)
        # It stands still while the file is opened, however slowly that goes.
        run.send_signal(signal.SIGSTOP)
        try:
            with held_open(tmp_path / "results/blocks.csv"):
                run.send_signal(signal.SIGCONT)
                said = run.communicate()[1]
        finally:
            run.kill()
    assert run.returncode == 2 and "is open in another program" in said and "\\results-new." in said
    assert snapshot(tmp_path / "results") == before
    assert read_summary(tmp_path / "results-new")["command"] == "sgs"


def test_a_crash_between_the_two_steps_of_a_swap_is_undone_by_the_next_run(windows, unpacked, tmp_path):
    windows(*KRIGE, "--out", "results")
    before = snapshot(tmp_path / "results")
    with subprocess.Popen(
        ["wine", unpacked / "isolith.exe", *SLOW_SGS, "--realizations", "500"], cwd=tmp_path
    ) as run:
        while run.poll() is None and not list(tmp_path.glob("results/.isolith-partial*/results")):
            time.sleep(0.01)
        try:
            run.send_signal(signal.SIGSTOP)
            staging = next(tmp_path.glob("results/.isolith-partial*"))
            windows("krige", "beds.csv", "--value", "absent", "--out", "results", status=2)
            assert (staging / "results").is_dir(), "a living run's folder is locked"
        finally:
            run.kill()
    (tmp_path / "results").rename(tmp_path / "earlier")
    staging = (tmp_path / "earlier" / staging.name).rename(tmp_path / staging.name)
    (tmp_path / "earlier").rename(staging / "earlier")
    windows("krige", "beds.csv", "--value", "absent", "--out", "results", status=2)
    assert snapshot(tmp_path / "results") == before and not staging.exists()
