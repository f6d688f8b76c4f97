"""A cover follows the topography alike in blocks, tiles, realizations, solids, validation and the host."""

import numpy as np
import pytest
from results import BEDS_GRID, in_host, numbers, read_blocks, read_rows, read_summary, run_plugin

LOGS = ["beds.csv", "--category", "rock"]
GROUND = ["--topography", "ground.csv"]
MODEL = ["model", *LOGS, "--grid", BEDS_GRID, *GROUND]
SOIL = 8


def ground(x, y):
    return 44 + 12 * np.sin(x / 11) * np.cos(y / 13)


@pytest.fixture(autouse=True)
def hills(tmp_path):
    """Holes too far apart to see the hills, through a soil of one depth."""
    rows = ["hole,x,y,z,rock"]
    for hole in range(16):
        x, y = 10 + 30 * (hole % 4), 10 + 30 * (hole // 4)
        rows += [
            f"H{hole},{x},{y},{ground(x, y) - d},{'soil' if d < SOIL else 'rock'}" for d in range(1, 30, 2)
        ]
    (tmp_path / "beds.csv").write_text("\n".join(rows))
    nodes = [f"{x},{y},{ground(x, y)}" for x in range(0, 115, 5) for y in range(0, 115, 5)]
    (tmp_path / "ground.csv").write_text("\n".join(["x,y,z", *nodes]))


def depths(blocks):
    x, y, z = numbers(blocks, "x", "y", "z").T
    return ground(x, y) - z


def test_blocks_and_solids_hold_the_soil_at_its_depth(isolith, tmp_path):
    assert "Chose --drape 1:" in isolith(*MODEL, "--no-assign", "--out", "out").stderr
    blocks = read_blocks(tmp_path / "out")
    depth = depths(blocks)
    clear = np.abs(depth - SOIL) > 1
    expected = np.where(depth < 0, "air", np.where(depth < SOIL, "soil", "rock"))
    assert np.array([row["category"] for row in blocks])[clear].tolist() == expected[clear].tolist()
    summary = read_summary(tmp_path / "out")
    assert summary["parameters"]["drape"] == 1
    assert summary["solids"]["soil"]["volume"] == pytest.approx(110 * 110 * SOIL, rel=0.03)


def test_realizations_keep_to_the_ground(isolith, tmp_path):
    isolith(*MODEL, "--no-assign", "--realizations", 20, "--write", "blocks", "--out", "out")
    blocks = read_blocks(tmp_path / "out")
    depth, share = depths(blocks), numbers(blocks, "p_soil").ravel()
    assert share[(depth > 0) & (depth < SOIL - 3)].min() > 0.8
    assert share[depth > SOIL + 3].max() < 0.2


def test_tiles_and_the_plugin_give_the_commands_rocks(isolith, tmp_path):
    isolith(*MODEL, "--write", "blocks", "--out", "out")
    expected = [row["category"] for row in read_blocks(tmp_path / "out")]
    isolith(*MODEL, "--write", "blocks", "--tile", 300, "--out", "tiles")
    assert [row["category"] for row in read_blocks(tmp_path / "tiles")] == expected
    fields = '<samples grid="beds" property="rock"/><targets value="g"/><topography value="ground"/>'
    hosted = in_host(isolith, tmp_path, "LoadObjectFromFile ground.csv::All", run_plugin("model", fields))
    assert [row["category"].replace("nan", "air") for row in hosted] == expected


@pytest.mark.parametrize("flags", [GROUND, ["--collar-topography"]])
def test_left_out_holes_are_predicted_by_the_topography(isolith, tmp_path, flags):
    isolith("validate", *LOGS, *flags, "--out", "draped")
    assert read_summary(tmp_path / "draped")["validation"]["wrong"] == 0
    isolith("validate", *LOGS, *flags, "--drape", 0, "--out", "bare")
    assert read_summary(tmp_path / "bare")["validation"]["wrong"] > 0.1


def test_validation_reports_a_topography_that_misses_the_holes(isolith, tmp_path):
    for x, status, cause in (900, 2, "check its coordinates"), (50, 0, "does not cover"):
        (tmp_path / "part.obj").write_text(f"v {x} 0 50\nv 999 0 50\nv {x} 999 50\nf 1 2 3\n")
        assert cause in isolith("validate", *LOGS, "--topography", "part.obj", status=status).stderr


def test_the_validation_plugin_takes_the_ground_too(isolith, tmp_path):
    run = run_plugin("validate", '<samples grid="beds" property="rock"/><topography value="ground"/>')
    loads = [f"LoadObjectFromFile {name}.csv::All" for name in ("beds", "ground")]
    (tmp_path / "script").write_text("\n".join([*loads, run, "SaveGeostatGrid beds::b.csv::csv"]))
    isolith("run", "script")
    rows = read_rows(tmp_path / "b.csv")
    assert [row["left_out"] for row in rows] == [row["rock"] for row in rows]


@pytest.mark.parametrize(
    ("flags", "status", "cause"),
    [
        (["--drape", 1], 2, "--drape: needs --topography"),
        (["--drape", 1.5, *GROUND], 2, "--drape"),
        (["--drape", 1, *GROUND, "--interpolator", "local"], 2, "--drape: is for the automatic interpolator"),
        (["--drape", 1, *GROUND, "--guide", "ground.csv"], 2, "not unfolded"),
        (["--drape", 1, *GROUND, "--cover", "none"], 2, "--cover is none"),
        (["--drape", 1, *GROUND, "--age-order", "none"], 0, "--drape has no effect without a cover"),
    ],
)
def test_a_drape_that_cannot_be_used_is_named(isolith, flags, status, cause):
    assert cause in isolith("model", *LOGS, *flags, "--write", "blocks", "--out", "out", status=status).stderr
