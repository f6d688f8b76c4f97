import os
import pty
import signal
import subprocess
from collections import Counter

import numpy as np
import pytest
from deposits import real_tables
from results import full_size, numbers, read_blocks, read_summary, snapshot, write_beds

MODEL = ["model", "beds.csv", "--category", "rock"]
GRID = ["--grid", "11,11,12,5,5,2.5,10,10,5"]
ROCKS = ["base", "cover", "ore"]


@pytest.fixture(autouse=True)
def beds(tmp_path):
    write_beds(tmp_path / "beds.csv")


def test_blocks_hold_the_least_distance_and_its_softmax(isolith, tmp_path):
    done = isolith(*MODEL, *GRID, "--omega", 7, "--no-assign", "--out", "out")
    blocks = read_blocks(tmp_path / "out")
    shares, distances = [f"p_{rock}" for rock in ROCKS], [f"d_{rock}" for rock in ROCKS]
    assert list(blocks[0])[:10] == ["x", "y", "z", "category", *shares, *distances]
    assert numbers(blocks, "x", "y", "z")[[1, 11, 121]].tolist() == [[15, 5, 2.5], [5, 15, 2.5], [5, 5, 7.5]]
    d = numbers(blocks, *distances)
    assert np.array_equal(d[range(len(d)), [ROCKS.index(row["category"]) for row in blocks]], d.min(1))
    assert np.allclose(numbers(blocks, *shares), np.exp(-d / 7) / np.exp(-d / 7).sum(1)[:, None], atol=1e-6)
    volumes = read_summary(tmp_path / "out")["volumes"]
    for rock, count in Counter(row["category"] for row in blocks).items():
        assert volumes[rock]["estimate"] == 500 * count
        assert f"{500 * count:,}" in done.stdout


def test_what_was_chosen_is_said_and_repeats_the_model_as_flags(isolith, tmp_path):
    done = isolith(*MODEL, "--block", "10,10,5", "--out", "chosen")
    assert "Chose --grid" in done.stderr
    flags = []
    for name, value in read_summary(tmp_path / "chosen")["parameters"].items():
        if name not in ("points", "out") and value is not False:
            values = value if isinstance(value, list) else [value]
            flags += [f"--{name}" if value is True else f"--{name}={each}" for each in values]
    assert "Chose" not in isolith("model", "beds.csv", *flags, "--out", "given").stderr
    assert read_blocks(tmp_path / "given") == read_blocks(tmp_path / "chosen")


def test_the_model_is_the_same_at_any_thread_count_and_in_utm(isolith, tmp_path):
    write_beds(tmp_path / "utm.csv", shift=(500000, 7500000, 0))
    options = ["--category", "rock", "--block", "10,10,5", "--servo", 0.5, "--clean", 3]
    isolith("model", "beds.csv", *options, "--threads", 1, "--out", "one")
    isolith("model", "beds.csv", *options, "--threads", 3, "--out", "three")
    isolith("model", "utm.csv", *options, "--out", "utm")
    here, there = read_blocks(tmp_path / "one"), read_blocks(tmp_path / "utm")
    assert here == read_blocks(tmp_path / "three")
    assert [row["category"] for row in here] == [row["category"] for row in there]
    shift = numbers(there, "x", "y", "z", "d_ore") - numbers(here, "x", "y", "z", "d_ore")
    assert np.abs(shift - [500000, 7500000, 0, 0]).max() < 1e-3


def test_a_mask_keeps_its_blocks_and_their_values(isolith, tmp_path):
    local = [*MODEL, *GRID, "--interpolator", "local"]
    isolith(*local, "--out", "all")
    (tmp_path / "flags.csv").write_text("pit\n" + "0\n1\n0\n" * 484)
    (tmp_path / "places.csv").write_text("x,y,z\n16,4,8\n3,3,3\n900,0,0\n")
    isolith(*local, "--mask", "flags.csv", "--out", "flags")
    isolith(*local, "--mask", "places.csv", "--out", "places")
    whole = read_blocks(tmp_path / "all")
    assert read_blocks(tmp_path / "flags") == whole[1::3]
    assert read_blocks(tmp_path / "places") == [whole[0], whole[122]]


def test_names_stay_text(isolith, tmp_path):
    write_beds(tmp_path / "beds.csv", names=("=1+1", 'a,"b"', "../é"))
    isolith(*MODEL, *GRID, "--out", "out")
    assert {row["category"] for row in read_blocks(tmp_path / "out")} == {"'=1+1", 'a,"b"', "../é"}
    isolith(
        "model", "out/blocks.csv", "--category", "category", *GRID, "--interpolator=nearest", "--out=back"
    )
    assert set(read_summary(tmp_path / "back")["categories"]) == {"=1+1", 'a,"b"', "../é"}


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        (["--variogram", "0.9 gaus(10)"], '--variogram: "gaus" is not a structure'),
        (["--grid", "1,2,3"], "--grid: takes NX,NY,NZ"),
        (["--block", "0.0001"], "--block: 900000 x"),
        (["--servo", "1"], "--servo: must be at least 0 and below 1"),
        (["--radious", "5"], 'closest name: "--radius"'),
        (["--write", "block"], '--write: "block" is not one of'),
        ([*GRID, "--block", "5"], "only one of --grid, --block and --at"),
        (["--at", "absent.csv"], "absent.csv"),
        (["--at", "bad.csv"], "bad.csv, line 3"),
        (["--value", "cu"], "either the column of rock types, or --value"),
    ],
)
def test_bad_input_exits_2_with_its_cause_and_writes_nothing(isolith, tmp_path, flags, cause):
    (tmp_path / "bad.csv").write_text("x,y,z\n1,2,3\n1,two,3\n4,5,6\n")
    before = snapshot(tmp_path)
    assert cause in isolith(*MODEL, *flags, "--out", "new/out", status=2).stderr
    assert snapshot(tmp_path) == before


def test_a_new_run_replaces_its_own_files_and_no_others(isolith, tmp_path):
    isolith(*MODEL, *GRID, "--out", "out")
    (tmp_path / "out/pictures/mine.png").write_text("mine")
    before = snapshot(tmp_path)
    assert (
        "which this run reads" in isolith(*MODEL, "--at", "out/blocks.csv", "--out", "out", status=2).stderr
    )
    assert snapshot(tmp_path) == before
    isolith(*MODEL, *GRID, "--write", "none", "--out", "out")
    assert set(snapshot(tmp_path / "out")) == {
        "summary.json",
        "study.json",
        "geology.toml",
        "pictures",
        "pictures/mine.png",
    }


def test_long_work_shows_a_bar_and_ctrl_c_leaves_earlier_results_whole(isolith, command, tmp_path):
    isolith(*MODEL, *GRID, "--out", "out")
    before = snapshot(tmp_path)
    terminal, screen = pty.openpty()
    slow = ["--block", "0.7", "--max-samples", "100", "--omega", "1", "--out", "out"]
    with subprocess.Popen([command, *MODEL, *slow], cwd=tmp_path, stderr=screen) as process:
        os.close(screen)
        shown = b""
        while b"%" not in shown:
            shown += os.read(terminal, 4096)
        process.send_signal(signal.SIGINT)
        assert process.wait(timeout=120) == 1
    assert b"Interrupted" in shown + os.read(terminal, 65536)
    os.close(terminal)
    assert snapshot(tmp_path) == before


def test_blocks_above_the_topography_are_air_and_have_no_volume(isolith, tmp_path):
    (tmp_path / "ground.obj").write_text("v 0 0 30\nv 300 0 90\nv 0 300 30\nf 1 2 3\n")
    isolith(*MODEL, *GRID, "--interpolator", "local", "--topography", "ground.obj", "--out", "cut")
    isolith(*MODEL, *GRID, "--interpolator", "local", "--out", "whole")
    rock = 0
    for cut, whole in zip(read_blocks(tmp_path / "cut"), read_blocks(tmp_path / "whole"), strict=True):
        air = float(cut["z"]) > 30 + 0.2 * float(cut["x"])
        assert (cut["category"], cut["d_ore"]) == (
            ("air", "") if air else (whole["category"], whole["d_ore"])
        )
        rock += not air
    assert sum(each["estimate"] for each in read_summary(tmp_path / "cut")["volumes"].values()) == 500 * rock


def test_a_grade_shell_is_the_model_of_the_samples_above_the_cut_off(isolith, tmp_path):
    plain = [*GRID, "--interpolator", "local"]
    isolith("model", "beds.csv", "--value", "cu", "--cutoffs", 0.5, *plain, "--out", "shell")
    isolith(*MODEL, "--group", "waste=cover,base", *plain, "--out", "rocks")
    shell, rocks = read_blocks(tmp_path / "shell"), read_blocks(tmp_path / "rocks")
    assert np.array_equal(numbers(shell, "d_0.5 and above"), numbers(rocks, "d_ore"))


def test_drawn_lines_steer_the_model(isolith, tmp_path):
    loop = "".join(f"pod,{x},55,{z},ore,base,\n" for x, z in [(45, 2), (65, 2), (65, 12), (45, 12)])
    (tmp_path / "drawn.csv").write_text(f"line,x,y,z,inside,outside,rock\n{loop},25,25,55,,,base\n")
    (tmp_path / "at.csv").write_text("x,y,z\n55,55,10.5\n25,25,55\n")
    for flags, rocks in ([], ["base", "cover"]), (["--interpretation", "drawn.csv"], ["ore", "base"]):
        isolith(*MODEL, "--at", "at.csv", *flags, "--out", "out")
        assert [row["category"] for row in read_blocks(tmp_path / "out")] == rocks


@full_size
def test_the_demo_finds_every_volume_within_a_fifth(isolith, tmp_path):
    isolith("demo")
    volumes = read_summary(tmp_path / "demo-deposit")["volumes"]
    assert len(volumes) == 6
    assert all(abs(each["estimate"] / each["truth"] - 1) < 0.2 for each in volumes.values())
    # A plan takes its folder as that of a model.
    refusal = isolith("plan", "demo-deposit", "--holes", 1, "--out", "plan", status=2).stderr
    assert "--rock: name one of " + ", ".join(volumes) in refusal


@full_size
@pytest.mark.parametrize(
    ("name", "commonest"), [("wolfpass", "Early Diorite"), ("copper-creek", "Intrusive")]
)
def test_real_logs_run_as_they_are(isolith, shared, tmp_path, name, commonest):
    isolith("model", *real_tables(shared, name), "--out", "out")
    summary = read_summary(tmp_path / "out")
    assert summary["proportions"][commonest]["estimate"] > 0.1
    assert sum(each["estimate"] for each in summary["proportions"].values()) == pytest.approx(1)
    assert (tmp_path / "out/pictures/model-section-east-west.png").read_bytes().startswith(b"\x89PNG")
