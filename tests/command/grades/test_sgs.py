"""isolith sgs, and the plugin beside it."""

import json

import numpy as np
import pytest

NX, NY = 30, 20
GRID = f"--grid={NX},{NY},1,0,0,0,1,1,1"
MODEL = "0.2 nug + 0.8 sph(9,5,5; 30,0,0)"
Y, X = np.divmod(np.arange(NX * NY), NX)
CELLS = np.random.default_rng(1).choice(NX * NY, 60, replace=False)
ROCK = 1 + (X >= 15)
MEANS = 1 + 100 * (ROCK - 1) + X / 16
GRADES = np.round(64 * np.exp(np.sin(X / 4) + np.cos(Y / 3)))[CELLS] / 64 + 100 * (ROCK[CELLS] - 1)


def save(file, **columns):
    np.savetxt(
        file, np.column_stack(list(columns.values())), "%.10g", ",", header=",".join(columns), comments=""
    )


@pytest.fixture
def sgs(isolith, tmp_path):
    """Runs the command beside assays.csv and rocks.csv, and gives the realizations."""
    weights = np.where(ROCK[CELLS] == 1, 8, 1)
    save(tmp_path / "assays.csv", x=X[CELLS], y=Y[CELLS], z=0 * CELLS, cu=GRADES, rock=ROCK[CELLS], w=weights)
    save(tmp_path / "rocks.csv", x=X, y=Y, z=0 * X, category=ROCK, estimate=MEANS)

    def run(flags, *more):
        isolith("sgs", *flags.split(), *more, "--out", "out", "--write", "realizations")
        return np.load(tmp_path / "out/realizations.npy")

    return run


def test_honours_the_samples_and_writes_summaries_with_a_fitted_variogram(isolith, sgs, tmp_path):
    done = isolith("sgs", "assays.csv", "--value", "cu", GRID, "--realizations", 5, "--out", "all")
    values = np.load(tmp_path / "all/realizations.npy")
    assert values.dtype == np.float32 and values.shape == (5, NX * NY)
    assert (values[:, CELLS] == GRADES).all()
    assert GRADES.min() <= values.min() and values.max() <= GRADES.max()
    blocks = np.loadtxt(tmp_path / "all/blocks.csv", delimiter=",", skiprows=1)
    np.testing.assert_allclose(blocks[:, 3], values.mean(0), rtol=1e-5)
    fitted = json.loads((tmp_path / "all/summary.json").read_text())["parameters"]["variogram"]
    assert f"fitted to the normal scores: {fitted}" in done.stderr
    assert (tmp_path / "all/pictures/variogram.png").exists()


def test_realization_7_is_the_same_alone_and_on_one_thread(sgs):
    flags = f"assays.csv --value cu {GRID} --decluster"
    alone = sgs(f"{flags} --first-realization 7 --threads 1")
    np.testing.assert_array_equal(alone[0], sgs(f"{flags} --realizations 10 --threads 3")[7])


def test_without_samples_gives_scores_or_the_histogram(sgs):
    flags = f"{GRID} --realizations 64 --variogram=1sph(3)"
    scores = sgs(flags)
    assert abs(scores.mean()) < 0.05 and abs(scores.var() - 1) < 0.05
    values = sgs(f"{flags} --histogram assays.csv --histogram-column cu --histogram-weight w")
    wanted = np.average(GRADES > 50, weights=np.where(GRADES > 50, 1, 8))
    assert (values > 50).mean() == pytest.approx(wanted, abs=0.015)


def test_domains_keep_to_their_own_samples_on_the_grid_of_their_file(sgs):
    values = sgs("assays.csv --value cu --category rock --domains rocks.csv --variogram-for 2=1nug")
    np.testing.assert_array_equal(values[0] > 100, ROCK == 2)
    assert (values[0, CELLS] == GRADES).all()


def test_domains_take_their_own_rows_of_a_histogram_at_loose_points(sgs):
    values = sgs(
        "--at rocks.csv --domains rocks.csv --histogram rocks.csv --value estimate --variogram=1sph(5)"
    )
    np.testing.assert_array_equal(values[0] > 100, ROCK == 2)


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        (f"assays.csv --value cu {GRID} --variogram=2500sph(9)", "sill is 2500, but normal scores"),
        (f"assays.csv {GRID}", "--value: name the samples' column"),
        (GRID, "--variogram: without samples"),
        ("assays.csv --value cu --category rock", "--category: needs --domains"),
        ("assays.csv --value cu --weight w --decluster", "weights already"),
        ("assays.csv --value cu --max-value 5", "--max-value: must be at least the largest value"),
        ("assays.csv --value cu --category rock --domains rocks.csv --variogram-for 3=1nug", "are 1, 2"),
        (
            "assays.csv --value cu --category rock --domains rocks.csv --at assays.csv",
            "row 1 is not at point",
        ),
    ],
)
def test_a_fault_is_named_and_nothing_is_written(isolith, sgs, tmp_path, flags, message):
    assert message in isolith("sgs", *flags.split(), "--out", "bad", status=2).stderr
    assert not (tmp_path / "bad/summary.json").exists()


@pytest.mark.parametrize(
    ("flags", "elements"),
    [
        ("--weight w --max-nodes 9 --max-per-octant 2", {"weight": "w", "max_nodes": 9, "max_per_octant": 2}),
        (
            "--local-mean rocks.csv --histogram rocks.csv --histogram-column estimate",
            {"local_mean": "estimate"},
        ),
        (
            "--category rock --domains rocks.csv --variogram-for 2=1exp(4) --kriging ordinary",
            {"category": "rock", "domains": "category", "variogram_for": "2=1exp(4)", "kriging": "ordinary"},
        ),
    ],
)
def test_the_plugin_gives_what_the_command_gives(isolith, sgs, tmp_path, flags, elements):
    expected = sgs(f"assays.csv --value cu {GRID} --realizations 2 --seed 9 {flags}", "--variogram", MODEL)
    elements = {**elements, "targets": "sim", "realizations": 2, "seed": 9, "variogram": MODEL}
    xml = "".join(f'<{key} value="{value}"/>' for key, value in elements.items())
    xml += '<samples grid="assays" property="cu"/>'
    xml += '<histogram grid="sim" property="estimate"/>' if "--histogram" in flags else ""
    save(tmp_path / "cells.csv", category=ROCK, estimate=MEANS)
    (tmp_path / "script.txt").write_text(
        f"""LoadObjectFromFile assays.csv::All
NewCartesianGrid sim::{NX}::{NY}::1
LoadObjectFromFile cells.csv::csv::sim
RunGeostatAlgorithm isolith_sgs::/GeostatParamUtils/XML::<parameters>{xml}</parameters>
SaveGeostatGrid sim::sim.csv::csv::0::sgs__real0::sgs__real1
"""
    )
    isolith("run", "script.txt")
    made = np.loadtxt(tmp_path / "sim.csv", delimiter=",", skiprows=1).T[-2:]
    np.testing.assert_allclose(made, expected, rtol=1e-6)


def test_walker_lake_lies_in_the_80_percent_interval_about_that_often(sgs, shared):
    data = shared / "walker-lake"
    exhaustive = np.loadtxt(data / "Exhaustive_set.csv", delimiter=",", skiprows=1)
    truth = (
        exhaustive[np.lexsort((exhaustive[:, 0], exhaustive[:, 1])), 3].reshape(300, 260)[::4, ::4].ravel()
    )
    flags = "--x 2 --y 3 --value 4 --grid 65,75,1,1,1,0,4,4,1 --decluster --realizations 100"
    values = sgs(flags, data / "walker.dat", "--no-assign", "--max-samples", 16)
    low, high = np.quantile(values, [0.1, 0.9], axis=0)
    assert 0.72 < np.mean((low <= truth) & (truth <= high)) < 0.88
    assert values.mean() == pytest.approx(truth.mean(), rel=0.1)
