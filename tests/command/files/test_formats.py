"""What Isolith writes opens in other people's readers, and what they write opens in Isolith."""

import ezdxf
import meshio
import numpy as np
import omf
import pytest
import trimesh
from results import numbers, read_blocks, read_rows, read_summary, snapshot, volume_of, write_beds, write_logs

UTM = np.array([500000, 7500000, 0])
SOLID_FORMATS = ["obj", "stl", "ply", "dxf", "vtk", "omf"]


def omf_elements(file):
    return {each.name: each for each in omf.OMFReader(str(file)).get_project().elements}


def triangles_of(file):
    """Every triangle's corners, by an outside reader."""
    if file.suffix == ".dxf":
        faces = ezdxf.readfile(file).modelspace().query("3DFACE")
        return np.array([[face[corner].xyz for corner in range(3)] for face in faces])
    if file.suffix == ".vtk":
        mesh = meshio.read(file)
        return mesh.points[mesh.cells_dict["triangle"]]
    if file.suffix == ".omf":
        shapes = [
            each.geometry for each in omf_elements(file).values() if isinstance(each, omf.SurfaceElement)
        ]
        return np.concatenate([(each.vertices.array + each.origin)[each.triangles.array] for each in shapes])
    return trimesh.load(file, process=False, force="mesh").triangles


@pytest.fixture
def model(isolith, tmp_path):
    def run(out, shift, *flags):
        write_beds(tmp_path / "beds.csv", shift)
        grid = f"11,11,12,{5 + shift[0]},{5 + shift[1]},2.5,10,10,5"
        given = ["--category", "rock", "--grid", grid, "--interpolator", "local", "--solid-cell", 10]
        isolith("model", "beds.csv", *given, "--write", "blocks,solids", "--out", out, *flags)
        return tmp_path / out

    return run


@pytest.mark.parametrize("ending", SOLID_FORMATS)
def test_solids_open_elsewhere_and_are_the_same_in_utm(isolith, model, tmp_path, ending):
    found = []
    for name, shift in (("near", 0 * UTM), ("far", UTM)):
        out = model(name, shift)
        isolith("convert", out / "solids/ore.obj", "--out", f"{name}.{ending}")
        found.append(triangles_of(tmp_path / f"{name}.{ending}") - shift)
        assert volume_of(found[-1]) == pytest.approx(read_summary(out)["solids"]["ore"]["volume"], rel=1e-6)
    assert np.abs(found[0] - found[1]).max() < 1e-3
    isolith("convert", f"far.{ending}", "--out", "back.obj")
    assert np.abs(triangles_of(tmp_path / "back.obj") - UTM - found[1]).max() < 1e-6


@pytest.mark.parametrize("ending", ["csv", "gslib", "vtk", "omf", "sgems"])
@pytest.mark.parametrize("shift", [0 * UTM, UTM + 0.123])
def test_a_grid_keeps_its_centres_and_order(isolith, tmp_path, ending, shift):
    centres = np.array([(10 * i, 5 * j, 2 * k) for k in range(4) for j in range(3) for i in range(2)]) + shift
    lines = [f"{x:.3f},{y:.3f},{z:.3f},{index}" for index, (x, y, z) in enumerate(centres)]
    (tmp_path / "in.csv").write_text("\n".join(["x,y,z,index", *lines]))
    done = isolith("convert", "in.csv", "--out", f"grid.{ending}")
    if ending == "sgems" and shift.any():
        assert "single precision, which moves them by up to 0.12" in done.stderr
        return
    isolith("convert", f"grid.{ending}", "--out", "back.csv")
    back = numbers(read_rows(tmp_path / "back.csv"), "X", "Y", "Z", "index")
    assert np.abs(back - np.c_[centres, range(24)]).max() < 1e-3
    if ending == "vtk":
        mesh = meshio.read(tmp_path / "grid.vtk")
        assert np.abs(mesh.points[mesh.cells[0].data].mean(axis=1) - centres).max() < 1e-3
        assert mesh.cell_data["index"][0].ravel().tolist() == list(range(24))


def test_omf_holds_holes_blocks_and_solids(isolith, tmp_path):
    logs = {
        (500000 + 40 * i, 7500000 + 40 * j): [("top", 20 + 5 * i), ("base", 60)]
        for i in range(3)
        for j in range(2)
    }
    grid = "9,5,12,500000,7500000,42.5,10,10,5"
    isolith("model", *write_logs(tmp_path, logs), "--grid", grid, "--export", "omf,dxf", "--out", "out")
    out = tmp_path / "out"
    elements = {type(each): each for each in omf_elements(out / "model.omf").values()}
    assert all(each.validate() for each in elements.values())
    volume, holes = elements[omf.VolumeElement], elements[omf.LineSetElement].geometry
    assert list(volume.geometry.origin) == [499995, 7499995, 40]
    assert list(volume.geometry.tensor_w) == [5] * 12
    written = next(each for each in volume.data if each.name == "p_top").array.array
    # OMF runs through the last axis fastest.
    assert np.reshape(written, (9, 5, 12)).ravel("F") == pytest.approx(
        numbers(read_blocks(out), "p_top")[:, 0], abs=1e-6
    )
    assert {(*place, 100) for place in logs} <= set(
        map(tuple, (holes.vertices.array + holes.origin).tolist())
    )
    for ending in ("omf", "dxf"):
        assert volume_of(triangles_of(out / f"model.{ending}")) == pytest.approx(90 * 50 * 60, rel=1e-6)


@pytest.mark.parametrize("ending", ["obj", "stl", "ply", "dxf"])
def test_other_programs_solids_are_read_and_cut_ones_refused(isolith, tmp_path, ending):
    box, file = trimesh.creation.box(bounds=[(1, 2, 3), (11, 22, 33)]), tmp_path / f"box.{ending}"
    if ending == "dxf":
        drawing = ezdxf.new()
        drawing.modelspace().add_polyface().append_faces(box.triangles.tolist())
        drawing.saveas(file)
    else:
        box.export(file)
    isolith("convert", file, "--out", "back.obj")
    assert volume_of(triangles_of(tmp_path / "back.obj")) == pytest.approx(6000)
    file.write_bytes(file.read_bytes()[:100])
    before = snapshot(tmp_path)
    assert file.name in isolith("convert", file, "--out", "back.obj", status=2).stderr
    assert snapshot(tmp_path) == before
