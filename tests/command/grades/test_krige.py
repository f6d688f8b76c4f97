import subprocess

import numpy as np
import pytest
from deposits import GRID, PAPER, make_deposit, read_numbers
from interpolation import kriging
from results import full_size, numbers, read_blocks, read_summary, write_beds


def test_simple_kriging_agrees_with_kt3d_at_its_untied_nodes(isolith, shared, tmp_path):
    data = shared / "gslib/data/CLUSTER.DAT"
    model = ["--mean", 2.302, "--variogram", "0.2 nug + 0.8 sph(10)", "--grid", "50,50,1,0.5,0.5,0,1,1,1"]
    search = ["--radius", 20, "--min-samples", 4, "--max-samples", 8]
    isolith("krige", data, "--value", "Primary", *model, *search, "--out", "out")
    ours = read_numbers(tmp_path / "out/blocks.csv")
    squared = np.sort(((ours[:, None, :2] - np.loadtxt(data, skiprows=7)[:, :2]) ** 2).sum(2))
    untied = squared[:, 8] > squared[:, 7]
    assert untied.sum() == 2050
    assert np.abs(ours[:, 3:] - np.loadtxt(shared / "gslib/kt3d/kt3d.out", skiprows=4))[untied].max() < 1e-4


@full_size
def test_the_papers_model_agrees_with_gstat(isolith, shared, tmp_path):
    if not kriging.has_gstat():
        pytest.skip("gstat is absent")
    make_deposit(shared.parent, tmp_path)
    kriging.write_distances(tmp_path)
    isolith("model", "samples.csv", "--category=unit", "--grid", GRID, *PAPER, "--write=blocks", "--out=out")
    theirs = kriging.run_gstat(tmp_path, kriging.FIELDS, stride=97)[1][:, 0]
    assert kriging.worst_difference(read_numbers(tmp_path / "out/blocks.csv")[::97, 9:14].T, theirs) < 1e-6


def test_blocks_from_an_octant_search_agree_with_gstat(isolith, tmp_path):
    if not kriging.has_gstat():
        pytest.skip("gstat is absent")
    table = np.random.default_rng(0).uniform(0, [200, 160, 60, 5], (300, 4))
    np.savetxt(tmp_path / "cu.csv", table, "%.17g", ",", header="x,y,z,cu", comments="")
    model = ["--variogram", "0.1 nug + 0.9 sph(120,60,30; 30,0,0)", "--discretization", "3,3,2"]
    search = ["--radius", "70; 0,0,0", "--max-per-octant", 3, "--grid", "10,8,3,10,10,10,20,20,20"]
    isolith("krige", "cu.csv", "--value", "cu", *model, *search, "--out", "out")
    script = """library(gstat)
        found <- krige(cu ~ 1, ~ x + y + z, read.csv("cu.csv"), read.csv("out/blocks.csv")[1:3],
                       vgm(0.9, "Sph", 120, 0.1, anis = c(30, 0, 0, 0.5, 0.25)), maxdist = 70, omax = 3,
                       block = expand.grid(x = -1:1 * 20 / 3, y = -1:1 * 20 / 3, z = c(-5, 5)))
        write.csv(found, "gstat.csv", row.names = FALSE)"""
    subprocess.run(["Rscript", "-e", script], cwd=tmp_path, check=True)
    ours, theirs = read_numbers(tmp_path / "out/blocks.csv"), read_numbers(tmp_path / "gstat.csv")
    assert np.abs(ours - theirs).max() < 1e-6


def test_loose_points_keep_their_order_and_those_out_of_reach_are_empty(isolith, tmp_path):
    write_beds(tmp_path / "beds.csv")
    (tmp_path / "at.csv").write_text("x,y,z\n40,10,31\n900,0,0\n10,10,1\n")
    done = isolith("krige", "beds.csv", "--value", "cu", "--at", "at.csv", "--radius", 50, "--out", "out")
    found = numbers(read_blocks(tmp_path / "out"), "x", "estimate", "variance")
    assert np.allclose(found, [[40, 1.131, 0], [900, np.nan, np.nan], [10, 0.101, 0]], equal_nan=True)
    assert done.stderr.count("1 of 3 blocks or points") == 1
    assert read_summary(tmp_path / "out")["parameters"]["variogram"] in done.stderr


def test_a_grid_keeps_its_centres_and_order_through_export_and_import(isolith, tmp_path):
    cells = [(500000 + 10 * i, 7500000 + 5 * j, 2 * k) for k in range(4) for j in range(3) for i in range(2)]
    rows = "".join(f"{x},{y},{z},{index}\n" for index, (x, y, z) in enumerate(cells))
    (tmp_path / "cells.csv").write_text("x,y,z,estimate\n" + rows)
    for source, out in ("cells.csv", "first"), ("first/blocks.csv", "second"):
        grid = ["--grid", "2,3,4,500000,7500000,0,10,5,2", "--interpolator", "nearest"]
        isolith("krige", source, "--value", "estimate", *grid, "--out", out)
        assert np.array_equal(
            numbers(read_blocks(tmp_path / out), "x", "y", "z", "estimate"), np.c_[cells, range(24)]
        )


def test_the_height_of_the_targets_is_no_distance_to_two_dimensional_samples(isolith, tmp_path):
    (tmp_path / "top.csv").write_text("x,y,z\n0,0,800\n10,0,830\n20,0,815\n")
    flags = ["krige", "top.csv", "--value", "z", "--variogram", "sph(30)", "--out", "out"]
    for targets, level in (["--grid", "3,1,1,0,0,50,10,1,1"], 50), (["--at", "top.csv"], 0):
        isolith(*flags, *targets)
        found = numbers(read_blocks(tmp_path / "out"), "z", "estimate")
        assert found.tolist() == [[level, 800], [level, 830], [level, 815]]
