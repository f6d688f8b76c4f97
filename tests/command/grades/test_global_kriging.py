"""Global kriging at sizes where a dense system would not fit."""

import json
import subprocess
import sys

import numpy as np
import pytest
from results import full_size

GLOBAL = ["--interpolator", "global", "--write", "none", "--out", "out"]
# A fresh parent, since a child of this process would inherit its peak memory.
PEAK = """import resource, subprocess, sys
subprocess.run(sys.argv[1:], check=True, stdout=subprocess.DEVNULL)
print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)"""


def drill(folder, holes, each, noise=0.0):
    """Writes the distance from a ball along vertical holes through a cube of 1,000 m."""
    rng = np.random.default_rng(1)
    collars = np.repeat(rng.uniform(0, 1000, (holes, 2)), each, axis=0)
    points = np.c_[collars, np.tile(np.linspace(0, 1000, each), holes)]
    values = np.linalg.norm(points - 500, axis=1) - 300 + rng.normal(0, noise, len(points))
    np.savetxt(folder / "holes.csv", np.c_[points, values], "%.4f", ",", header="x,y,z,d", comments="")


def cube(blocks):
    return ",".join(map(str, [blocks] * 3 + [500 / blocks] * 3 + [1000 / blocks] * 3))


def summary(folder):
    return json.loads((folder / "out/summary.json").read_text())


@full_size
@pytest.mark.parametrize(("holes", "each", "blocks"), [(120, 1000, 20), (50, 100, 200)])
def test_memory_is_linear_in_samples_plus_blocks(command, tmp_path, holes, each, blocks):
    drill(tmp_path, holes, each)
    krige = [command, "krige", "holes.csv", "--value", "d", "--variogram", "lin", "--grid", cube(blocks)]
    run = [sys.executable, "-c", PEAK, *krige, "--no-variance", "--threads", "2", *GLOBAL]
    done = subprocess.run(run, cwd=tmp_path, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    assert int(done.stdout) * 1024 < 60e6 + 2000 * holes * each + 30 * blocks**3
    found = summary(tmp_path)
    assert 0 < found["residual"] <= 1e-5
    assert found["estimates"]["count"] == blocks**3
    # The mean distance from the centre of a unit cube is 0.4803.
    assert found["estimates"]["mean"] == pytest.approx(480.3 - 300, abs=10)


def test_past_the_dense_size_the_variance_is_local_and_says_so(isolith, tmp_path):
    drill(tmp_path, 5, 2500)
    krige = ["krige", "holes.csv", "--value", "d", "--variogram", "lin", "--grid", cube(4)]
    done = isolith(*krige, "--interpolator", "global", "--out", "out")
    assert "The variance is that of kriging from the nearest 40 samples" in done.stderr
    isolith(*krige, "--interpolator", "local", "--out", "local")
    ours, local = (
        np.loadtxt(tmp_path / name / "blocks.csv", delimiter=",", skiprows=1) for name in ("out", "local")
    )
    assert np.array_equal(ours[:, 4], local[:, 4])
    assert not np.allclose(ours[:, 3], local[:, 3])


@full_size
def test_a_solve_that_stops_short_is_never_silent(isolith, tmp_path):
    drill(tmp_path, 125, 100, noise=20)
    krige = ["krige", "holes.csv", "--value", "d", "--grid", cube(4), "--no-variance", *GLOBAL]
    done = isolith(*krige, "--variogram", "0.000002 nug + gau(500)", status=2)
    assert "global kriging did not converge" in done.stderr
    assert not (tmp_path / "out/summary.json").exists()


def test_a_model_reports_the_residual_that_it_was_asked_for(isolith, tmp_path):
    drill(tmp_path, 21, 100)
    table = np.loadtxt(tmp_path / "holes.csv", delimiter=",", skiprows=1)
    table[:, 3] = table[:, 3] > 0
    np.savetxt(tmp_path / "rocks.csv", table, "%g", ",", header="x,y,z,rock", comments="")
    model = ["model", "rocks.csv", "--category", "rock", "--variogram", "lin", "--omega", 1]
    isolith(*model, "--grid", cube(4), "--tolerance", 1e-8, *GLOBAL)
    assert 0 < summary(tmp_path)["residual"] <= 1e-8
