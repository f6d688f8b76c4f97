"""Block models keep their rocks and their shapes on the way in and out."""

import meshio
import numpy as np
import omf
import pytest
import vtkmodules.vtkCommonCore as arrays
from results import BEDS_GRID, numbers, read_blocks, read_rows, read_summary, write_beds
from vtk_files import write_vtk
from vtkmodules.vtkCommonDataModel import vtkImageData

QUICK = ["--category", "rock", "--interpolator", "local"]


def write_omf(file, legends, **geometry):
    """24 blocks, whose codes are 0 and 1 in turn."""
    shape = {"tensor_u": [10.0] * 2, "tensor_v": [10.0] * 3, "tensor_w": [5.0] * 4} | geometry
    legends = [omf.Legend(name=name, values=values) for name, values in legends.items()]
    rock = omf.MappedData(name="rock", location="cells", array=np.arange(24) % 2, legends=legends)
    grid = omf.VolumeGridGeometry(origin=[1000.0, 2000.0, 300.0], **shape)
    blocks = omf.VolumeElement(name="model", geometry=grid, data=[rock])
    omf.OMFWriter(omf.Project(name="site", elements=[blocks]), str(file))


@pytest.fixture
def compared(isolith, tmp_path):
    """The two rocks of each block that both models know."""

    def run(first, second, *flags):
        isolith("compare", first, second, *flags, "--write", "blocks", "--out", "compared")
        rows = [list(row.values())[3:5] for row in read_rows(tmp_path / "compared/comparison.csv")]
        return [tuple(rocks) for rocks in rows if all(rocks)]

    return run


@pytest.mark.parametrize("first", [[2.7, 3.1], ["", ""], ["2.7", "3.1"], ["fresh", "fresh"], ["a b", "c d"]])
def test_omf_rocks_come_from_the_legend_of_names(isolith, tmp_path, first):
    other = (omf.StringArray if isinstance(first[0], str) else omf.ScalarArray)(array=first)
    write_omf(tmp_path / "a.omf", {"other": other, "names": omf.StringArray(array=["ore", "waste"])})
    isolith("convert", "a.omf", "--out", "a.csv")
    assert [row["rock"] for row in read_rows(tmp_path / "a.csv")] == (["ore"] * 6 + ["waste"] * 6) * 2


@pytest.mark.parametrize(
    "axes, grid",
    [
        ([(0, 1, 0), (-1, 0, 0), (0, 0, 1)], "12,80,1,988.5,2000.5,302.5,1,1,5"),
        ([(0, 0, 1), (0, 1, 0), (-1, 0, 0)], "1,12,80,997.5,2000.5,300.5,5,1,1"),
        ([(0, 1, 0), (0, 0, 1), (1, 0, 0)], "1,80,12,1002.5,2000.5,300.5,5,1,1"),
    ],
)
def test_unequal_sizes_run_along_the_models_own_axes(isolith, compared, tmp_path, axes, grid):
    sizes = {"tensor_u": [40.0] * 2, "tensor_v": [4.0] * 3, "tensor_w": [5.0, 5.0, 10.0, 20.0]}
    turned = {f"axis_{name}": list(axis) for name, axis in zip("uvw", axes, strict=True)}
    write_omf(tmp_path / "a.omf", {"names": omf.StringArray(array=["ore", "waste"])}, **sizes, **turned)
    assert compared("a.omf", "a.omf", "--grid", grid) == [("ore", "ore")] * 960
    for file in ("b.csv", "b.vtk", "b.omf"):
        isolith("convert", "a.omf", "--out", file)
        assert compared("a.omf", file, "--grid", grid) == [("ore", "ore")] * 960


@pytest.mark.parametrize("binary", [False, True])
def test_vtk_arrays_of_every_type_are_read(isolith, tmp_path, binary):
    columns = {
        "code": (arrays.vtkUnsignedCharArray(), [10 * i for i in range(24)]),
        "rock": (arrays.vtkStringArray(), ["high grade", "", "minério", "x" * 70] * 6),
        "mined": (arrays.vtkBitArray(), [0, 1, 1] * 8),
        "zone": (arrays.vtkSignedCharArray(), [-i for i in range(24)]),
        "bench": (arrays.vtkUnsignedShortArray(), [60000 + i for i in range(24)]),
        "parent": (arrays.vtkLongLongArray(), [2**40 + i for i in range(24)]),
        "number": (arrays.vtkIdTypeArray(), list(range(24))),
    }
    image = vtkImageData()
    image.SetDimensions(3, 4, 5)
    for name, (array, values) in columns.items():
        array.SetName(name)
        for value in values:
            array.InsertNextValue(value) if name == "rock" else array.InsertNextTuple1(value)
        image.GetCellData().AddArray(array)
    image.GetCellData().SetActiveScalars("code")
    write_vtk(tmp_path / "a.vtk", image, binary)
    assert "24 blocks" in isolith("convert", "a.vtk", "--out", "a.csv").stdout
    rows = read_rows(tmp_path / "a.csv")
    for name, (_, values) in columns.items():
        assert [type(values[0])(row[name]) for row in rows] == values


@pytest.mark.parametrize("rotation", [0, 30])
def test_sub_blocks_export_as_blocks(isolith, compared, tmp_path, rotation):
    write_beds(tmp_path / "beds.csv")
    grid = f"4,3,6,20,60,5,20,20,10,{rotation}"
    isolith("model", "beds.csv", *QUICK, "--grid", grid, "--solid-cell", 10, "--out", "out")
    boxes = read_rows(tmp_path / "out/sub_blocks.csv")
    sizes = numbers(boxes, "dx", "dy", "dz")
    assert len(np.unique(sizes, axis=0)) > 2

    isolith("convert", "out/sub_blocks.csv", "--out", "a.vtk")
    mesh = meshio.read(tmp_path / "a.vtk")
    corners = mesh.points[mesh.cells_dict["hexahedron"]]
    edges = corners[:, [1, 3, 4]] - corners[:, :1]
    assert corners.mean(axis=1) == pytest.approx(numbers(boxes, *"xyz"))
    assert np.linalg.det(edges) == pytest.approx(sizes.prod(axis=1))
    assert np.degrees(np.arctan2(edges[:, 1, 0], edges[:, 1, 1])) == pytest.approx(rotation)

    assert "divided" in isolith("convert", "out/sub_blocks.csv", "--out", "a.omf").stderr
    (volume,) = omf.OMFReader(str(tmp_path / "a.omf")).get_project().elements
    shape, rocks = volume.geometry, next(each for each in volume.data if each.name == "category")
    cells = np.einsum("i,j,k", shape.tensor_u, shape.tensor_v, shape.tensor_w).ravel()
    for code, name in enumerate(rocks.legends[0].values.array):
        own = sizes[[row["category"] == name for row in boxes]]
        assert cells[rocks.array.array == code].sum() == pytest.approx(own.prod(axis=1).sum())
    pairs = compared("a.vtk", "a.omf", "--block", "3.7,3.7,3.7")
    # A place within a ten-thousandth of a block from a face may go to either side.
    assert len(pairs) > 5000 and sum(first != second for first, second in pairs) <= 6e-4 * len(pairs)


def test_a_gslib_grid_that_is_cut_short_is_refused(isolith, tmp_path):
    rows = [f"{10 * i} {5 * j} {2 * k} {i % 2}" for k in range(4) for j in range(3) for i in range(2)]
    head = ["rocks (2x3x4)", "4", "X", "Y", "Z", "rock"]

    def written(lines):
        (tmp_path / "a.gslib").write_text("\n".join(lines) + "\n")
        return "a.gslib"

    isolith("convert", written(head + rows), "--out", "own.gslib")
    own = (tmp_path / "own.gslib").read_text().splitlines()
    bare = ["rocks (2x3x4)", "1", "rock", *"01" * 12]
    for lines in (own[:-1], own[:-12], head + rows[:-6], bare[:-6], bare[:3]):
        assert "a.gslib" in isolith("convert", written(lines), "--out", "a.csv", status=2).stderr
    written(own[:-12])
    (tmp_path / "script").write_text("LoadObjectFromFile a.gslib::All")
    for command in (["run", "script"], ["snesim", "--training-image", "a.gslib", "--out", "out"]):
        assert "cut short" in isolith(*command, status=2).stderr

    # Neither samples within a grid nor a grid without its air is cut short.
    isolith("convert", written(head + rows[::5]), "--out", "a.csv")
    (tmp_path / "low.csv").write_text("\n".join(["x y z rock", *rows[:15]]))
    isolith("convert", "low.csv", "--grid", "2,3,4,0,0,0,10,5,2", "--out", "low.gslib")
    assert "15 blocks" in isolith("convert", "low.gslib", "--out", "a.csv").stdout


@pytest.mark.parametrize("name, above", [("air", "above topography"), ("AIR", "air")])
def test_a_rock_named_air_is_not_air(isolith, compared, tmp_path, name, above):
    write_beds(tmp_path / "beds.csv", names=("cover", name, "base"))
    (tmp_path / "top.csv").write_text("x,y,z\n0,0,50\n100,0,50\n0,100,50\n")
    flags = ["--grid", BEDS_GRID, "--topography", "top.csv", "--solid-cell", 10, "--out", "out"]
    isolith("model", "beds.csv", *QUICK, *flags, "--write", "blocks,solids")
    rocks = [row["category"] for row in read_blocks(tmp_path / "out")]
    assert rocks.count(above) == read_summary(tmp_path / "out")["air"] == 11 * 11 * 2
    pairs = compared("out", "out")
    assert len(pairs) == 11 * 11 * 10 and pairs.count((name, name)) == rocks.count(name) > 0
    assert (name, name) in compared("out", "out/sub_blocks.csv")
    # With no results beside it, "AIR" could be another program's word for air.
    lines = [",".join(line.split(",")[:4]) for line in (tmp_path / "out/blocks.csv").read_text().splitlines()]
    (tmp_path / "bare.csv").write_text("\n".join(lines))
    assert compared("bare.csv", "bare.csv") == [pair for pair in pairs if "AIR" not in pair]


def test_the_python_model_keeps_a_rock_named_air_apart(package, tmp_path):
    write_beds(tmp_path / "beds.csv", names=("cover", "air", "base"))
    (tmp_path / "top.csv").write_text("x,y,z\n0,0,50\n100,0,50\n0,100,50\n")
    with pytest.warns(Warning, match='A rock is named "air"'):
        model = package.fit(tmp_path / "beds.csv", category="rock", topography=tmp_path / "top.csv")
    assert model.predict([[40, 40, 31], [40, 40, 55]]).category.tolist() == ["air", "above topography"]


def test_vtk_xml_is_refused_by_name(isolith, tmp_path):
    (tmp_path / "a.vtu").write_text('<VTKFile type="UnstructuredGrid"/>')
    assert "legacy .vtk" in isolith("convert", "a.vtu", "--out", "a.csv", status=2).stderr
