"""Two models side by side, where the differences have closed forms."""

import numpy as np
import pytest
import trimesh
from results import BEDS_GRID, full_size, in_host, numbers, read_blocks, read_summary, run_plugin, write_beds


def write_layers(file, level, names=("ore", "waste")):
    centres = [(x, y, z) for z in range(1, 40, 2) for y in range(5, 100, 10) for x in range(5, 100, 10)]
    file.write_text("\n".join(["x,y,z,rock", *(f"{x},{y},{z},{names[z > level]}" for x, y, z in centres)]))


def compared(folder):
    found = read_summary(folder)["comparison"]
    return found, {rock["name"]: rock for rock in found["rocks"]}


def test_layers_four_metres_apart(isolith, tmp_path):
    write_layers(tmp_path / "a.csv", 20)
    write_layers(tmp_path / "b.csv", 24, ("MIN", "Waste"))
    logs = [f"55,55,{z},{'ore' if z < 20 else 'waste'}" for z in range(1, 40, 2)]
    (tmp_path / "holes.csv").write_text("\n".join(["x,y,z,rock", *logs]))
    holes = ["--points", "holes.csv", "--category", "rock"]
    isolith("compare", "a.csv", "b.csv", "--pair", "MIN=ore", *holes, "--out", "out")
    found, rocks = compared(tmp_path / "out")
    assert found["agreement"] == pytest.approx(0.9)
    assert found["honoured"] == pytest.approx([1, 0.9])
    assert rocks["ore"]["volumes"] == [200_000, 240_000]
    assert rocks["ore"]["overlap"] == pytest.approx(20 / 24)
    assert rocks["ore"]["distance"]["mean"] == pytest.approx(4)
    assert {"swaths.csv", "pictures/swaths.png", "report.html"} <= set(
        read_summary(tmp_path / "out")["files"]
    )


@pytest.mark.parametrize("kept", [slice(None), slice(1, None)], ids=["closed", "open"])
def test_a_wireframe_becomes_its_blocks(isolith, tmp_path, kept):
    write_layers(tmp_path / "a.csv", 20)
    box = trimesh.creation.box(bounds=[(0, 0, 0), (100, 100, 20)]).subdivide().subdivide()
    trimesh.Trimesh(box.vertices, box.faces[kept]).export(tmp_path / "ore.stl")
    isolith("compare", "a.csv", "ore.stl", "--out", "out")
    found, rocks = compared(tmp_path / "out")
    assert found["agreement"] == 1 and rocks["ore"]["volumes"] == [200_000, 200_000]


def test_a_model_agrees_with_its_own_solids(isolith, tmp_path):
    write_beds(tmp_path / "beds.csv")
    model = ["model", "beds.csv", "--category", "rock", "--grid", BEDS_GRID, "--interpolator", "local"]
    isolith(*model, "--out", "first")
    isolith(*model, "--compare-with", "first/solids", "--out", "out")
    assert compared(tmp_path / "out")[0]["agreement"] > 0.98

    fields = '<samples grid="beds" property="rock"/><targets value="g"/><interpolator value="local"/>'
    compare = run_plugin(
        "compare", '<first grid="g" property="category"/><second_file value="first/solids/ore.obj"/>'
    )
    rows = in_host(isolith, tmp_path, run_plugin("model", fields), compare)
    ore = np.array([row["category"] == "ore" for row in read_blocks(tmp_path / "first")])
    drawn = np.array([row["second"] == "ore" for row in rows])
    assert (ore == drawn).mean() > 0.98
    assert (numbers(rows, "discordant")[:, 0] == (ore != drawn)).all()


def test_an_unknown_pair_is_named(isolith, tmp_path):
    write_layers(tmp_path / "a.csv", 20)
    assert (
        "gold" in isolith("compare", "a.csv", "a.csv", "--pair", "gold=ore", "--out", "out", status=2).stderr
    )


@full_size
def test_babbitts_open_wireframe_keeps_its_volume(isolith, shared, tmp_path):
    file = shared / "babbitt/Mpz.stl"
    isolith("compare", file, file, "--write", "blocks", "--out", "out")
    mesh = trimesh.load(file)
    mesh.vertices -= mesh.vertices.mean(axis=0)
    assert compared(tmp_path / "out")[1]["Mpz"]["volumes"][0] == pytest.approx(abs(mesh.volume), rel=0.01)
