"""Wireframes as CAD programs and VTK write them are closed, and lie where those programs draw them."""

import re

import ezdxf
import numpy as np
import pytest
import trimesh
import vtkmodules.vtkFiltersCore as filters
from results import volume_of
from vtk_files import write_vtk
from vtkmodules.vtkFiltersSources import vtkCubeSource

UTM = np.array([500000, 7000000, 100])


def cube(low=(0, 0, 0), size=10):
    return trimesh.creation.box(bounds=[low, np.add(low, size)]).triangles.copy()


def draw(space, triangles, layer="0"):
    for corners in triangles:
        space.add_3dface(corners.tolist(), dxfattribs={"layer": layer})


@pytest.fixture
def convert(isolith, tmp_path):
    """Gives each closed solid's volume as it is printed, and all the triangles."""

    def run(source, **saving):
        if not isinstance(source, str):
            source.saveas(tmp_path / "in.dxf", **saving)
            source = "in.dxf"
        printed = isolith("convert", source, "--out", "out.obj").stdout
        assert "open" not in printed
        found = re.findall(r"(.+): \d+ triangles, volume ([\d,]+)", printed)
        triangles = trimesh.load(tmp_path / "out.obj", process=False, force="mesh").triangles
        return {name: int(volume.replace(",", "")) for name, volume in found}, triangles

    return run


def exploded(entities):
    """The faces' corners, as ezdxf places them."""
    for entity in entities:
        if entity.dxftype() == "3DFACE":
            yield [entity[corner].xyz for corner in range(3)]
        else:
            for copy in entity.multi_insert() if entity.mcount > 1 else [entity]:
                for corners in exploded(copy.block()):
                    yield [corner.xyz for corner in copy.matrix44().transform_vertices(corners)]


def test_only_an_insert_draws_a_block(isolith, convert, tmp_path):
    drawing = ezdxf.new()
    draw(drawing.blocks.new("spare"), cube((50, 0, 0)), "SPARE")
    drawing.saveas(tmp_path / "none.dxf")
    assert "never inserted" in isolith("convert", "none.dxf", "--out", "out.obj", status=2).stderr
    draw(drawing.modelspace(), cube(UTM), "ORE")
    assert convert(drawing)[0] == {"in": 1000}


@pytest.mark.parametrize("at", [0 * UTM, UTM])
def test_a_block_is_drawn_less_its_base_point(convert, at):
    drawing = ezdxf.new()
    draw(drawing.blocks.new("Ore", base_point=UTM.tolist()), cube(UTM))
    drawing.modelspace().add_blockref("ORE", at.tolist())
    volumes, triangles = convert(drawing)
    assert volumes == {"in": 1000} and triangles.min(axis=(0, 1)).tolist() == at.tolist()


@pytest.mark.parametrize(
    "placing, volume",
    [
        ({}, 1000),
        ({"xscale": 2, "yscale": 3, "zscale": 0.5, "rotation": 30}, 3000),
        ({"xscale": -1, "rotation": 90}, 1000),
        ({"extrusion": (0, 0, -1), "rotation": 20}, 1000),
        ({"extrusion": (1, 2, 3), "rotation": 20}, 1000),
        ({"column_count": 3, "column_spacing": 40, "row_count": 2, "row_spacing": 25, "rotation": 30}, 6000),
    ],
)
def test_nested_blocks_lie_where_ezdxf_puts_them(convert, placing, volume):
    drawing = ezdxf.new()
    drawing.blocks.new("outer", base_point=(4, 5, 6)).add_blockref("inner", (7, 9, 11), {"rotation": 90})
    draw(drawing.blocks.new("inner", base_point=(1, 2, 3)), cube())
    drawing.modelspace().add_blockref("outer", UTM.tolist(), placing)
    volumes, triangles = convert(drawing)
    assert volumes == {"in": volume} and volume_of(triangles) == pytest.approx(volume)
    expected = np.mean(list(exploded(drawing.modelspace())), axis=1)
    apart = np.linalg.norm(triangles.mean(axis=1)[:, None] - expected, axis=2)
    assert len(triangles) == len(expected) and apart.min(axis=0).max() < 1e-5


def test_a_block_in_itself_is_refused(isolith, tmp_path):
    drawing = ezdxf.new()
    for space in (drawing.blocks.new("a"), drawing.modelspace()):
        space.add_blockref("a", (1, 0, 0))
    drawing.saveas(tmp_path / "in.dxf")
    assert "inserted in itself" in isolith("convert", "in.dxf", "--out", "out.obj", status=2).stderr


def test_faces_on_layer_0_take_their_inserts_layer(convert):
    drawing = ezdxf.new()
    block = drawing.blocks.new("cube")
    draw(block, cube())
    draw(block, cube((0, 0, 20), 5), "CAP")
    for x, layer in ((0, "ORE"), (50, "WASTE")):
        drawing.modelspace().add_blockref("cube", (x, 0, 0), {"layer": layer})
    assert convert(drawing)[0] == {"ORE": 1000, "WASTE": 1000, "CAP": 250}


def test_layer_names_ignore_case(convert):
    drawing = ezdxf.new()
    for triangles, layer in ((cube()[:5], "Ore"), (cube((20, 0, 0)), "Waste"), (cube()[5:], "ORE")):
        draw(drawing.modelspace(), triangles, layer)
    assert convert(drawing)[0] == {"Ore": 1000, "Waste": 1000}


@pytest.mark.parametrize("version", ["R12", "R2000", "R2018"])
def test_binary_dxf_is_read(isolith, convert, tmp_path, version):
    drawing = ezdxf.new(version)
    draw(drawing.modelspace(), cube(UTM), "Minério")
    drawing.modelspace().add_polyface(dxfattribs={"layer": "B"}).append_faces(cube(size=5).tolist())
    assert convert(drawing, fmt="bin")[0] == {"Minério": 1000, "B": 125}
    (tmp_path / "cut.dxf").write_bytes((tmp_path / "in.dxf").read_bytes()[:-40])
    assert "cut short" in isolith("convert", "cut.dxf", "--out", "out.obj", status=2).stderr


def mixed(triangles, every):
    triangles[::every] = triangles[::every, ::-1]
    return triangles


@pytest.mark.parametrize(
    "shells, volume",
    [
        ([mixed(cube(), 5)], 1000),
        ([mixed(cube(), 2), mixed(cube((2, 2, 2), 5), 3), mixed(cube((20, 0, 0), 2), 2)], 1000 - 125 + 8),
        ([cube(), mixed(cube((20, 0, 0), 5), 1)], 1000 + 125),
        ([cube(), mixed(cube((2, 2, 2), 5), 1)], 1000 - 125),
    ],
)
def test_faces_wound_either_way_make_a_solid(convert, shells, volume):
    drawing = ezdxf.new()
    draw(drawing.modelspace(), np.concatenate(shells))
    volumes, triangles = convert(drawing)
    assert volumes == {"in": volume} and volume_of(triangles) == pytest.approx(volume)


@pytest.mark.parametrize("binary", [False, True])
@pytest.mark.parametrize("strips", [False, True])
def test_vtk_polygons_and_strips_are_closed(convert, tmp_path, strips, binary):
    """The source also writes normals and texture coordinates."""
    steps = [vtkCubeSource()]
    steps[0].SetBounds(0, 10, 0, 10, 0, 10)
    if strips:
        steps += [filters.vtkCleanPolyData(), filters.vtkTriangleFilter(), filters.vtkStripper()]
    for before, after in zip(steps, steps[1:], strict=False):
        after.SetInputConnection(before.GetOutputPort())
    steps[-1].Update()
    write_vtk(tmp_path / "in.vtk", steps[-1].GetOutput(), binary)
    assert (b"TRIANGLE_STRIPS" in (tmp_path / "in.vtk").read_bytes()) == strips
    assert convert("in.vtk")[0] == {"in": 1000}
