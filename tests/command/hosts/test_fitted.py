"""isolith.fit and the live model that it gives."""

import json
import shutil
import warnings
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from results import BEDS_GRID, read_summary, snapshot, volume_of, write_beds, write_logs
from test_package import run_python

GROUND = pd.DataFrame({"x": [-50, 200, -50, 200], "y": [-50, -50, 200, 200], "z": [50, 70, 50, 70]})


@pytest.fixture
def beds(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write_beds("beds.csv")
    return pd.read_csv("beds.csv", float_precision="round_trip")


def assert_same_blocks(frame, file):
    """The file has eight digits, and six decimals of the coordinates."""
    written = pd.read_csv(file)
    assert list(frame) == list(written) and (frame.category.astype(str) == written.category).all()
    assert np.allclose(frame[["x", "y", "z"]], written[["x", "y", "z"]], rtol=0, atol=1e-6)
    assert np.allclose(frame.iloc[:, 4:], written.iloc[:, 4:], rtol=1e-7, atol=1e-300, equal_nan=True)


def test_predict_on_a_million_points_writes_no_file_and_equals_at(package, isolith, beds, tmp_path):
    points = np.random.default_rng(1).integers(0, [100_000, 100_000, 60_000], (1_000_000, 3)) / 1000
    np.save("points.npy", points)
    # In a process that may not write a single byte to any file.
    script = """
import isolith, numpy, pandas, resource
beds, points = pandas.read_csv("beds.csv", float_precision="round_trip"), numpy.load("points.npy")
limits = resource.getrlimit(resource.RLIMIT_FSIZE)
resource.setrlimit(resource.RLIMIT_FSIZE, (0, limits[1]))
predicted = isolith.fit(beds, category="rock").predict(points)
resource.setrlimit(resource.RLIMIT_FSIZE, limits)
predicted.to_pickle("predicted")
"""
    run_python(package, "-c", script)
    assert set(snapshot(tmp_path)) == {"beds.csv", "points.npy", "predicted"}
    pd.DataFrame(points, columns=["x", "y", "z"]).to_csv("points.csv", index=False)
    isolith(
        "model", "beds.csv", "--category", "rock", "--at", "points.csv", "--write", "blocks", "--out", "at"
    )
    assert_same_blocks(pd.read_pickle("predicted"), "at/blocks.csv")


def test_blocks_solids_and_realizations_are_the_commands(package, isolith, beds):
    GROUND.to_csv("ground.csv", index=False)
    # Plane beds would leave the realizations nothing to vary.
    beds = beds.assign(z=(beds.z + 4 * np.sin(beds.x / 17 + beds.y / 11)).round(3))
    beds.to_csv("beds.csv", index=False)
    command = ["model", "beds.csv", "--category", "rock", "--grid", BEDS_GRID, "--topography", "ground.csv"]
    isolith(*command, "--out", "plain")
    isolith(*command, "--realizations", 4, "--seed", 7, "--write", "realizations", "--out", "drawn")
    model = package.fit(beds, category="rock", topography=GROUND, seed=7)
    blocks = model.blocks(grid=BEDS_GRID)
    assert_same_blocks(blocks, "plain/blocks.csv")
    assert (blocks.category == "air").any()
    assert Path("plain/geology.toml").read_text().startswith(model.geology)
    solids = model.solids(grid=BEDS_GRID)
    volumes = {rock: volume_of(solid.vertices[solid.triangles]) for rock, solid in solids.items()}
    assert volumes == pytest.approx(
        {k: v["volume"] for k, v in read_summary(Path("plain"))["solids"].items()}
    )

    drawn, gridded = np.load("drawn/realizations.npy"), model.update(grid=BEDS_GRID)
    assert (drawn[1] != drawn[3]).any()
    for number, frame in (
        (3, model.realization(3, grid=BEDS_GRID)),
        (3, gridded.realization(3)),
        (1, gridded.realization(1)),
    ):
        assert np.array_equal(frame.category, np.array([*model.rocks, "air"])[drawn[number]])
    assert not gridded.realization(1, seed=8).equals(gridded.realization(1))


def test_solids_snap_to_the_logged_contacts(package, tmp_path):
    bases = {(x, y): 21.3 + x / 9 + y / 23 for x in (0, 40, 80) for y in (0, 40, 80)}
    write_logs(
        tmp_path, {at: [("cover", base), ("rock", base + 0.7), ("ore", 70)] for at, base in bases.items()}
    )
    tables = {"collar": tmp_path / "collar.csv", "intervals": pd.read_csv(tmp_path / "log.csv")}
    model = package.fit(**tables, category="rock", composite=10, grid="10,10,14,-5,-5,32.5,10,10,5")
    vertices = model.solids(snap=True)["cover"].vertices
    for (x, y), base in bases.items():
        assert np.linalg.norm(vertices - (x, y, 100 - base), axis=1).min() < 0.01


def test_samples_in_plan_predict_at_any_elevation(package, isolith, beds):
    plan = beds[beds.y == beds.y[0]].drop(columns="y").rename(columns={"z": "y"})
    grid = "10,10,1,5,3,500,10,6,1"
    model = package.fit(plan, category="rock")
    expected = package.model(plan, category="rock", grid=grid, no_assign=True, write="blocks").blocks
    assert np.allclose(model.blocks(grid=grid).d_ore, expected.d_ore, atol=1e-4)
    assert np.allclose(model.predict(expected[["x", "y", "z"]]).d_ore, expected.d_ore, atol=1e-4)


def test_an_update_keeps_the_geology_and_says_what_changed(package, beds):
    late = beds.x > beds.x.median()
    more = beds[late].assign(rock=beds.rock.mask(beds.rock == "base", "ore"))
    first = package.fit(beds[~late], category="rock", grid=BEDS_GRID)
    before = first.blocks()
    second = first.update(more, append=True)
    after = second.blocks()
    assert second.geology == first.geology and first.blocks().equals(before)
    whole = pd.concat([beds[~late], more])
    assert package.fit(whole, category="rock", geology=first.geology).blocks(grid=BEDS_GRID).equals(after)
    for rock, change in second.changes.iterrows():
        was, now = before.category == rock, after.category == rock
        assert change.tolist() == [500 * each.sum() for each in (was, now, now & ~was, was & ~now)]
    assert second.changes.gained["ore"] > 0


@pytest.mark.parametrize("source", ["frame", "file"])
def test_a_saved_model_predicts_the_same_wherever_it_is_moved(package, beds, source):
    named = beds.assign(rock=beds.rock.map({"cover": "=1+1", "ore": "Minério", "base": "007"}))
    named.to_csv("beds.csv", index=False)
    model = package.fit(
        named if source == "frame" else "beds.csv", category="rock", topography=GROUND, block=10
    )
    Path("beds.csv").unlink()
    model.save("saved")
    shutil.move("saved", "moved")
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        loaded = package.load("moved")
    assert not [each for each in caught if "not the one" in str(each.message)]
    assert loaded.blocks().equals(model.blocks()) and loaded.realization(2).equals(model.realization(2))
    with pytest.raises(package.InputError, match="exists already"):
        model.save("moved")

    table = Path("moved/points.csv")
    table.write_text(table.read_text().replace("007", "Minério", 20))
    with pytest.warns(package.IsolithWarning, match="not the one that was saved"):
        package.load("moved")
    record = Path("moved/model.json")
    record.write_text(json.dumps(json.loads(record.read_text()) | {"format": 2}))
    with pytest.raises(package.InputError, match="has format 2.*newer release"):
        package.load("moved")
    with pytest.raises(package.InputError, match="is not a saved model"):
        package.load(".")


def test_a_series_is_fitted_from_contacts(package, beds):
    contacts = pd.DataFrame(
        {"x": [0, 99, 0] * 2, "y": [0, 0, 99] * 2, "z": [30] * 3 + [10] * 3, "surface": list("aaabbb")}
    )
    given = {
        "orientations": {"x": [50], "y": [50], "z": [30], "dip": [0], "dip_direction": [0]},
        "grid": BEDS_GRID,
    }
    model = package.fit(contacts=contacts, **given)
    package.potential(contacts, **given, write="blocks", out="command")
    assert_same_blocks(model.blocks(), "command/blocks.csv")
    assert model.predict([[40, 40, z] for z in (31, 29, 9)]).category.tolist() == model.rocks
    layer = model.solids()[model.rocks[1]]
    assert np.ptp(layer.vertices[:, 2]) == pytest.approx(20, abs=0.01)
    model.save("saved")
    assert package.load("saved").blocks().equals(model.blocks())
    raised = model.update(contacts.assign(z=contacts.z + 10)).changes
    assert raised.lost[model.rocks[0]] == raised.gained[model.rocks[2]] > 0


def test_mistakes_are_named(package, beds):
    with pytest.raises(TypeError, match=r"fit\(\) takes no keyword 'out', which is for isolith.model"):
        package.fit(beds, category="rock", out="here")
    with pytest.raises(package.InputError, match="^geology, line 5: .*granite"):
        package.fit(beds, category="rock", geology='format = 1\n\n\n[[event]]\nrock = "granite"\n')
    model = package.fit("beds.csv", category="rock")
    with pytest.raises(package.InputError, match="^at, row 1: y is empty"):
        model.predict([[1, 2, 3], [1, np.nan, 3]])
    with pytest.raises(TypeError, match=r"blocks\(\) takes no keyword 'blok'. Did you mean 'block'"):
        model.blocks(blok=5)
    with pytest.raises(package.InputError, match="no realization -1"):
        model.realization(-1)
    with pytest.raises(package.InputError, match="^points: only frames"):
        model.update(beds, append=True)


def test_a_prediction_lets_other_threads_work_and_stops_on_ctrl_c(package, beds):
    # The other thread can send the signal only if the engine has let go of the interpreter.
    script = """
import isolith, numpy, signal, threading
signal.signal(signal.SIGINT, signal.default_int_handler)
model = isolith.fit("beds.csv", category="rock", interpolator="local", max_samples=200)
begun, shares = threading.Event(), []
threading.Thread(target=lambda: begun.wait() and signal.raise_signal(signal.SIGINT), daemon=True).start()
try:
    points = numpy.random.default_rng(1).random((2_000_000, 3)) * 100
    model.predict(points, progress=lambda stage, done: (shares.append(done), begun.set()))
except KeyboardInterrupt:
    print("stopped", max(shares) < 0.5, len(model.predict(points[:3])))
"""
    assert run_python(package, "-c", script, timeout=600) == "stopped True 3\n"


def test_predict_answers_every_point_or_refuses(package, beds):
    model = package.fit(beds, category="rock", topography=GROUND)
    assert model.predict([[50, 50, 500], [60, 50, 500]]).category.tolist() == ["air", "air"]
    with pytest.raises(package.InputError, match="row 1"):
        model.predict([[50, 50, 5], [np.nan] * 3, [50, 50, 30]])


def test_solids_of_samples_in_plan_are_the_same_at_any_level(package):
    places = np.random.default_rng(1).uniform(0, 100, (80, 2))
    model = package.fit(places, category=np.where(places[:, 0] < 30 + 0.2 * places[:, 1], "west", "east"))
    for level in (0, 500):
        solid = model.solids(grid=f"10,10,1,5,5,{level},10,10,1")["west"]
        assert volume_of(solid.vertices[solid.triangles]) == pytest.approx(4000, rel=0.1)


def test_an_update_keeps_the_blocks(package, beds):
    model = package.fit(beds[beds.hole != "H5"], category="rock", grid="4,4,6,35,35,15,10,10,5")
    assert model.update(points=beds).blocks()[["x", "y", "z"]].equals(model.blocks()[["x", "y", "z"]])
