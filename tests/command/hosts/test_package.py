"""The Python package."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from results import BEDS_GRID, read_summary, snapshot, volume_of, write_beds

ROOT = Path(__file__).resolve().parents[3]
GRID = [float(number) for number in BEDS_GRID.split(",")]


@pytest.fixture
def beds(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write_beds("beds.csv")
    return pd.read_csv("beds.csv", float_precision="round_trip")


def run_python(package, *arguments, **more):
    path = {"PYTHONPATH": str(Path(package.__file__).parents[1])}
    return subprocess.run(
        [sys.executable, "-BP", *arguments],
        env=os.environ | path,
        capture_output=True,
        text=True,
        check=True,
        **more,
    ).stdout


def test_frames_and_arrays_give_the_commands_results(package, isolith, beds, tmp_path):
    isolith(
        "model",
        "beds.csv",
        "--category",
        "rock",
        "--grid",
        BEDS_GRID,
        "--realizations",
        4,
        "--out",
        "command",
    )
    result = package.model(beds, category="rock", grid=BEDS_GRID, realizations=4)
    for name in ("blocks.csv", "realizations.npy", "solids/ore.obj"):
        assert (result.folder / name).read_bytes() == (tmp_path / "command" / name).read_bytes()
    ore = result.solids["ore"]
    assert volume_of(ore.vertices[ore.triangles]) == pytest.approx(result.summary["solids"]["ore"]["volume"])
    assert result.volumes.estimate["ore"] == (result.blocks.category == "ore").sum() * 500

    places = beds[["x", "y", "z"]].to_numpy()
    kriged = package.krige(places, value=beds.cu.to_numpy(), at=places[:9], variogram="sph(50)")
    assert kriged.to_pandas().estimate.tolist() == pytest.approx(beds.cu[:9].tolist())
    folder = result.folder
    del result
    assert not folder.exists()


@pytest.mark.parametrize(
    "change",
    [
        lambda beds: beds,
        lambda beds: beds.astype({"x": "float32", "cu": "Float32", "rock": "category"}),
        lambda beds: beds.assign(rock=(beds.rock == "ore") * 2.0, cu=beds.cu.mask(beds.index % 5 == 0, -99)),
        lambda beds: beds.assign(rock=beds.rock == "ore", cu=beds.cu.mask(beds.index % 5 == 0)),
        lambda beds: beds.assign(rock=(beds.rock == "ore") + 2**60),
        lambda beds: beds.assign(
            rock=" Mine\u0301rio\u00a0" + beds.rock, cu=beds.cu.mask(beds.index == 3, "<0.5")
        ),
        lambda beds: pd.concat(
            [beds[["rock", "x", "y", "z", "cu"]], pd.DataFrame({"rock": ["Total"], "cu": 9})]
        ),
        lambda beds: pd.concat([pd.DataFrame({"x": ["m"], "y": "m", "z": "m", "cu": "%"}), beds]),
    ],
    ids=["plain", "narrow", "codes", "gaps", "long codes", "text", "totals", "units"],
)
def test_a_frame_in_memory_reads_as_its_file_does(package, beds, tmp_path, monkeypatch, change):
    monkeypatch.setattr("tempfile.tempdir", str(tmp_path))
    frame = change(beds)
    frame.to_csv("changed.csv", index=False)
    options = {"grid": BEDS_GRID, "variogram": "sph(50)", "write": "blocks"}
    for workflow, column in ((package.krige, {"value": "cu"}), (package.model, {"category": "rock"})):
        held = workflow(frame, **column, **options)
        blocks = held.blocks
        assert not list(tmp_path.rglob("inputs"))
        # Saving writes the frame as it was, and the replay reads that file.
        saved = held.save(workflow.__name__)
        assert package.run(saved.folder / "study.json").blocks.equals(blocks)
        if frame.rock.dtype != bool:
            read = workflow("changed.csv", **column, **options)
            assert read.blocks.equals(blocks) and len(read.summary["notes"]) == len(held.summary["notes"])
        del held, saved
        shutil.rmtree(workflow.__name__)


def test_every_workflow_has_its_function(package, beds):
    assert set(package._flags.FLAGS) - set(package.__all__) == {"gui", "piece"}
    small = {"grid": (6, 6, 6, 10, 10, 5, 18, 18, 10), "write": "blocks,realizations"}
    simulated = package.sgs(beds, value="cu", realizations=3, **small)
    again = package.postprocess(simulated, cutoffs=[1])
    assert again.blocks.etype.tolist() == pytest.approx(
        simulated.realizations.mean(axis=0).tolist(), rel=1e-5
    )
    assert package.field(variogram="exp(30)", realizations=2, **small).realizations.shape == (2, 216)
    stripes = np.indices((24, 24))[0] // 3 % 2
    drawn = package.snesim(training_image=stripes).realizations.reshape(24, 24)
    assert (np.diff(drawn, axis=1) != 0).mean() < (np.diff(drawn, axis=0) != 0).mean()
    assert "sph" in package.variogram(beds, value="cu", structures="sph").text
    assert "nearest neighbour" in package.validate(beds, category="rock").text
    assert len(package.boundsim(beds, category="rock", inside="ore", **small).blocks) == 216

    first = package.model(beds, category="rock", group={"waste": ["cover", "base"]}, out="first", **small)
    assert first.categories == ["ore", "waste"]
    assert package.compare(first, first.blocks).summary["comparison"]["agreement"] == 1
    assert package.run("first/study.json", out="second").blocks.equals(first.blocks)
    package.convert(first, out="first.vtk")
    assert Path("first.vtk").read_bytes().startswith(b"# vtk")
    contacts = pd.DataFrame({"x": [0, 99, 0], "y": [0, 0, 99], "z": 30, "surface": "top"})
    dips = {"x": [50], "y": [50], "z": [30], "dip": [0], "dip_direction": [0]}
    layers = package.potential(contacts, orientations=dips, **small).blocks
    assert layers.groupby(layers.z > 30).category.nunique().tolist() == [1, 1]
    assert package.demo("sphere").summary["command"] == "demo"

    collar = pd.DataFrame({"x": [0], "y": [0], "z": [100]}, pd.Index(["007"], name="hole"))
    logs = pd.DataFrame({"hole": ["007", "8"], "top": 0, "to": 10, "rock": "NA"})
    assert package.check(collar=collar, intervals=logs, from_="top").query(
        "severity == 'error'"
    ).line.tolist() == [3]
    placed = package.desurvey(collar=collar, intervals=logs[:1], from_="top")
    assert placed[["hole", "z"]].values.tolist() == [["007", 95]]


@pytest.mark.parametrize("turn", [0, 30])
def test_results_become_xarray_and_pyvista_grids(package, beds, turn):
    whole = package.krige(beds, value="cu", grid=[*GRID, turn], interpolator="idw", write="blocks").blocks
    result = package.model(
        beds,
        category="rock",
        grid=[*GRID, turn],
        mask=whole[["x", "y", "z"]][5:],
        realizations=2,
        write="blocks,realizations",
    )
    blocks, cube, mesh = result.blocks, result.to_xarray(), result.to_pyvista()
    rows = cube.drop_dims("realization").to_dataframe().reset_index().dropna(subset="d_ore")
    assert np.allclose(rows[["x", "y", "z", "d_ore"]], blocks[["x", "y", "z", "d_ore"]], atol=1e-5)
    assert rows.category.tolist() == blocks.category.tolist()
    assert np.array_equal(cube.realizations.values.reshape(2, -1)[:, 5:], result.realizations)
    assert np.allclose(mesh.cell_centers().points[5:], blocks[["x", "y", "z"]], atol=1e-5)
    assert np.array_equal(mesh["d_ore"][5:], blocks.d_ore) and np.isnan(mesh["d_ore"][:5]).all()


def test_names_stay_text(package, beds):
    names = {"cover": "=1+1", "ore": "'@<b>Minério", "base": "007"}
    result = package.model(
        beds.assign(rock=beds.rock.map(names)), category="rock", grid=BEDS_GRID, out="named"
    )
    assert set(result.blocks.category) == set(names.values()) == set(result.solids)
    assert "p_=1+1" in result.blocks and result.to_pyvista().n_cells == len(result.blocks)
    assert result.solids["007"].to_pyvista().volume == pytest.approx(
        result.summary["solids"]["007"]["volume"]
    )
    page = result._repr_html_()
    assert "&lt;b&gt;Minério" in page and "<b>Min" not in page and "data:image/png" in page


@pytest.mark.parametrize("workflow, table", [("potential", "contacts"), ("compare", "first")])
def test_a_missing_table_is_named(package, workflow, table):
    with pytest.raises(package.InputError, match=f"^{table}: is required"):
        getattr(package, workflow)()


def test_errors_speak_of_keywords_and_rows_and_leave_nothing(package, beds, tmp_path):
    with pytest.raises(TypeError, match="Did you mean 'max_samples'"):
        package.model(beds, category="rock", max_sample=3)
    with pytest.raises(package.InputError, match="^max_samples: "):
        package.model(beds, category="rock", max_samples=-3)
    with pytest.raises(package.InputError, match="^points, row 7: .*east"):
        package.model(
            beds.assign(x=beds.x.astype(object).where(beds.index != 7, "east")), category="rock", out="a/b"
        )
    assert set(snapshot(tmp_path)) == {"beds.csv"}
    for number, cause in (
        (np.nan, "x is empty"),
        (np.inf, '"inf" in x is not'),
        (-99999, "x is -99999, which"),
    ):
        with pytest.raises(package.InputError, match=f"^points, row 7: {cause}"):
            package.krige(beds.assign(x=beds.x.mask(beds.index == 7, number)), value="cu")
    with pytest.warns(package.IsolithWarning, match="No sample lies in the grid") as caught:
        package.krige(beds, value="cu", grid="2,2,2,900,900,900,1,1,1", write="none")
    assert caught[0].filename == __file__


def test_a_run_lets_other_threads_work_and_stops_on_ctrl_c(package, beds, tmp_path):
    package.sgs(beds, value="cu", grid=BEDS_GRID, out="kept", write="blocks")
    before = snapshot(tmp_path / "kept")
    # In a process of its own, since only a main thread hears signals. The other thread can send one only if
    # the run has let go of the interpreter.
    script = """
import isolith, pandas, signal, threading
signal.signal(signal.SIGINT, signal.default_int_handler)
begun = threading.Event()
threading.Thread(target=lambda: begun.wait() and signal.raise_signal(signal.SIGINT), daemon=True).start()
try:
    isolith.sgs(pandas.read_csv("beds.csv"), value="cu", block=1, realizations=100_000, out="kept",
                write="none", progress=lambda stage, done: stage == "Simulating" and begun.set())
except KeyboardInterrupt:
    print("stopped")
"""
    assert run_python(package, "-c", script, timeout=600) == "stopped\n"
    assert snapshot(tmp_path / "kept") == before
    assert read_summary(tmp_path / "kept")["realizations"]["count"] == 1


def test_the_functions_keywords_and_help_follow_the_declarations(package, tmp_path):
    run_python(package, ROOT / "python/generate.py", Path(package.__file__).parent, tmp_path / "new")
    written = [file for file in (tmp_path / "new").rglob("*") if file.is_file()]
    assert {file.name for file in written} == {"options.py", "workflows.py", "isolith_console.py", "flags.md"}
    for file in written:
        committed = ROOT / file.relative_to(tmp_path / "new")
        assert file.read_text() == committed.read_text(), "run: ./run generate"
    assert "max_samples: " in package.krige.__doc__


def test_the_worked_example_finds_its_ball(package, tmp_path):
    printed = run_python(package, ROOT / "examples/python/porphyry.py", cwd=tmp_path)
    true, modelled = (float(word.strip(",.")) for word in printed.split("The ball holds ")[1].split()[:5:4])
    assert modelled == pytest.approx(true, rel=0.2) and (tmp_path / "porphyry.omf").exists()
