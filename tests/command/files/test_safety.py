"""Limits, crashes, full disks and stored formats."""

import random
import resource
import shutil
import subprocess
import time
from pathlib import Path

import numpy as np
import pytest
from results import BEDS_GRID, full_size, numbers, read_blocks, read_rows, snapshot, write_beds

FORMATS = Path(__file__).resolve().parents[3] / "test_data/formats"
MODEL = ["model", "beds.csv", "--category", "rock", "--grid", BEDS_GRID, "--out", "results"]
HUGE = ["--grid", "1000,1000,1000,0,0,0,0.1,0.1,0.06", "--out", "o"]


@pytest.fixture(autouse=True)
def beds(tmp_path):
    write_beds(tmp_path / "beds.csv")


def limited(command, folder, kind, limit, *arguments):
    def cap():
        resource.setrlimit(kind, (limit, limit))

    return subprocess.run(
        [command, *map(str, arguments)], cwd=folder, preexec_fn=cap, capture_output=True, text=True
    )


@full_size
@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["model", "beds.csv", "--category", "rock", *HUGE], "needs about 56.0 GB of memory"),
        (["model", "beds.csv", "--category", "rock", "--collar-topography", *HUGE], "of memory"),
        (["krige", "beds.csv", "--value", "cu", *HUGE], "of memory"),
        (["sgs", "beds.csv", "--value", "cu", *HUGE], "of memory"),
        (["field", "beds.csv", "--value", "cu", *HUGE], "of memory"),
        (["boundsim", "beds.csv", "--category", "rock", "--inside", "ore", *HUGE], "of memory"),
        (["snesim", "--training-image", "image.csv", *HUGE], "of memory"),
        ([*MODEL[:4], "--block", 0.001, "--out", "o"], "over the limit of 2000000000"),
        ([*MODEL, "--realizations", 10**6 + 1], "at most 1"),
        (
            [*MODEL[:4], "--realizations", 10**6, "--block", 0.5, "--tile", 10**6, "--out", "o"],
            "smaller --tile",
        ),
        (["model", "wide.csv", "--category", "rock", "--out", "o"], "50000"),
        (["model", "many.csv", "--category", "rock", "--out", "o"], "1000"),
        (["model", "large.csv", "--category", "rock", "--out", "o"], "limit of 4 GB"),
        (["convert", "large.csv", "--out", "o.vtk"], "limit of 4 GB"),
        (["run", "deep.txt"], "64 deep"),
        (["run", "property.txt"], "of memory"),
    ],
)
def test_what_is_too_large_is_refused_before_it_is_allocated(command, tmp_path, arguments, cause):
    (tmp_path / "image.csv").write_text("x,y,rock\n0,0,a\n1,0,b\n0,1,a\n1,1,b\n")
    (tmp_path / "wide.csv").write_text(
        "\n".join(",".join(f"{row}{n}" for n in range(50_001)) for row in "c1")
    )
    (tmp_path / "many.csv").write_text("x,y,rock\n" + "".join(f"{n},0,r{n}\n" for n in range(1001)))
    (tmp_path / "deep.txt").write_text(
        "RunGeostatAlgorithm kriging::/GeostatParamUtils/XML::" + "<a>" * 10**5 + "</a>" * 10**5
    )
    (tmp_path / "property.txt").write_text(
        "NewCartesianGrid g::1000::1000::1000\nLoadObjectFromFile beds.csv\nCopyProperty beds::cu::g::cu"
    )
    with open(tmp_path / "large.csv", "wb") as sparse:
        sparse.truncate(4 * 10**9 + 1)
    done = limited(command, tmp_path, resource.RLIMIT_AS, 10**9, *arguments)
    assert done.returncode == 2 and cause in done.stderr, done.stderr
    assert not (tmp_path / "o").exists()


@full_size
def test_kill_at_any_moment_leaves_the_earlier_results_or_the_new_ones(isolith, command, tmp_path):
    def visible():
        return {
            name: content
            for name, content in snapshot(tmp_path / "results").items()
            if not name.startswith(".")
        }

    runs = [[*MODEL, "--omega", omega, "--realizations", omega] for omega in ("3", "7")]
    whole, start = [], time.monotonic()
    for flags in runs:
        isolith(*flags)
        whole.append(visible())
    lasts, moments = (time.monotonic() - start) / 2, random.Random(1)
    for _ in range(25):
        with subprocess.Popen(
            [command, *runs[1 - whole.index(visible())]], cwd=tmp_path, stderr=subprocess.DEVNULL
        ) as run:
            time.sleep(lasts * moments.uniform(0.1, 1.1))
            run.kill()
        assert visible() in whole
    isolith(*runs[0])
    assert not list(tmp_path.rglob(".isolith*"))


@pytest.mark.parametrize("room", [0, 1000, 30_000, 200_000])
def test_a_disk_that_fills_leaves_the_earlier_results(isolith, command, tmp_path, room):
    plain = [*MODEL, "--interpolator", "idw", "--omega", 5]
    (tmp_path / "save.txt").write_text(
        "LoadObjectFromFile beds.csv\nNewCartesianGrid g::50::50::50\n"
        "CopyProperty beds::cu::g::cu\nSaveProject p"
    )
    isolith(*plain)
    isolith("run", "save.txt")
    before = snapshot(tmp_path)
    for arguments in (
        [*plain, "--realizations", 200],
        [*plain, "--realizations", 200, "--tile", 800],
        ["run", "save.txt"],
    ):
        done = limited(command, tmp_path, resource.RLIMIT_FSIZE, room, *arguments)
        assert done.returncode in (1, 2) and "cannot write" in done.stderr, done.stderr
        assert {
            name: content for name, content in snapshot(tmp_path).items() if "-resume-" not in name
        } == before


def test_other_files_in_the_folder_are_kept(isolith, tmp_path):
    isolith(*MODEL, "--write", "blocks,pictures")
    (tmp_path / "results/pictures/mine.txt").write_text("mine")
    isolith(*MODEL, "--write", "none")
    assert set(snapshot(tmp_path / "results")) == {
        "pictures",
        "pictures/mine.txt",
        "geology.toml",
        "study.json",
        "summary.json",
    }


def test_the_stored_examples_of_format_1_open(isolith, python, tmp_path):
    shutil.copytree(FORMATS, tmp_path, dirs_exist_ok=True)
    stored = read_blocks(tmp_path / "results-1")
    isolith("run", "results-1/study.json", "--out", "again")
    assert [row["category"] for row in read_blocks(tmp_path / "again")] == [row["category"] for row in stored]
    assert np.allclose(numbers(read_blocks(tmp_path / "again"), "d_ore"), numbers(stored, "d_ore"))
    isolith("postprocess", "results-1", "--out", "summed")
    assert np.allclose(numbers(read_blocks(tmp_path / "summed"), "p_ore"), numbers(stored, "p_ore"))
    python("""
        ok("LoadProject project-1.prj")
        assert sgems.get_location("samples", 0) == [500000.25, 7000000.5, 10]
        assert sgems.get_categorical_definition("blocks", "category") == ["=waste", "ore"]
        assert sgems.get_region("blocks", "pit") == sgems.get_property("blocks", "category")
        assert sgems.quantile("normal", [0.5]) == [1]
        assert len(sgems.get_properties_in_group("blocks", "p")) == 2
        ok("ExportObject wireframes::ore.obj")
        ok("ExportObject blocks::blocks.csv")
    """)
    assert "volume 1\n" in isolith("convert", "ore.obj", "--out", "ore.stl").stdout
    assert {row["category"] for row in read_rows(tmp_path / "blocks.csv")} == {"'=waste", "ore"}


@pytest.mark.parametrize(
    ("file", "arguments"),
    [
        ("results-1/study.json", ["run", "results-1/study.json"]),
        ("results-1/summary.json", ["postprocess", "results-1", "--out", "o"]),
        ("results-1/summary.json", ["convert", "results-1", "--out", "o.vtk"]),
        ("results-1/summary.json", [*MODEL[:-1], "results-1"]),
        ("project-1.prj/.isolith/project.xml", ["convert", "project-1.prj", "--out", "o.omf"]),
        ("project-1.prj/.isolith-solids/solids.xml", ["convert", "project-1.prj", "--out", "o.omf"]),
    ],
)
def test_a_newer_format_is_refused_by_name(isolith, tmp_path, file, arguments):
    shutil.copytree(FORMATS, tmp_path, dirs_exist_ok=True)
    text = (tmp_path / file).read_text()
    (tmp_path / file).write_text(
        text.replace('"format": 1', '"format": 27').replace('ormat="1"', 'ormat="27"')
    )
    message = isolith(*arguments, status=2).stderr
    assert file in message and "27" in message
