"""One plane, written by GDAL, ezdxf and omf in many ways, is the same topography."""

import ezdxf
import numpy as np
import omf
import pytest
import rasterio
from rasterio.transform import Affine
from results import numbers, read_blocks

EAST, NORTH = 500000, 7000000
NORTH_UP = Affine(10, 0, EAST, 0, -10, NORTH + 300)
TURNED = Affine.translation(EAST - 100, NORTH + 350) * Affine.rotation(10) * Affine.scale(15, -15)
PLACES = np.array([(33.3, 41.7), (152.1, 250.2), (201, 148), (345.6, 77.7), (310, 263)]) + (EAST, NORTH)
TILED = {"tiled": True, "blockxsize": 16, "blockysize": 16}
CORNERS = [(EAST + x, NORTH + y) for x, y in ((0, 0), (400, 0), (400, 300), (0, 300))]

pytestmark = pytest.mark.filterwarnings("ignore::rasterio.errors.NotGeoreferencedWarning")


def plane(x, y):
    return 100 + 0.2 * (x - EAST) + 0.1 * (y - NORTH)


def on_plane(places):
    return [(x, y, plane(x, y)) for x, y in places]


def heights(transform=NORTH_UP):
    return plane(*(transform * np.meshgrid(np.arange(40) + 0.5, np.arange(30) + 0.5)))


def open_raster(file, dtype="float32", transform=NORTH_UP, count=1, **options):
    return rasterio.open(file, "w", "GTiff", 40, 30, count, dtype=dtype, transform=transform, **options)


@pytest.fixture
def ground_is(isolith, tmp_path):
    """Holds a file's elevations to 2 cm: of points just under and over them, only the first are kriged."""

    def check(file, expected=None, status=0):
        under = np.array(expected or on_plane(PLACES)) - (0, 0, 0.02)
        at = np.r_[under, under + (0, 0, 0.04)]
        np.savetxt(tmp_path / "at.csv", at, "%.4f", ",", header="x,y,z", comments="")
        rows = [f"{x},{y},{z},{z}" for x, y, z in on_plane(CORNERS)]
        (tmp_path / "data.csv").write_text("\n".join(["x,y,z,v", *rows]))
        flags = ["--value", "v", "--variogram", "1 sph(900)", "--at", "at.csv", "--write", "blocks"]
        done = isolith("krige", "data.csv", *flags, "--topography", file, "--out", "out", status=status)
        if status == 0:
            assert numbers(read_blocks(tmp_path / "out"), *"xyz") == pytest.approx(under, abs=1e-3, rel=0)
        return done.stderr

    return check


RASTERS = {
    "bigtiff": {"bigtiff": "yes"},
    "big-endian bigtiff": {"bigtiff": "yes", "endianness": "big", "dtype": "float64", **TILED},
    "zstd": {"compress": "zstd", "predictor": 3, "blockysize": 7},
    "packbits": {"compress": "packbits"},
    "lzma": {"compress": "lzma", **TILED},
    "lerc": {"compress": "lerc", "blockysize": 7},
    "lerc and deflate": {"compress": "lerc_deflate", **TILED},
    "lerc and zstd": {"compress": "lerc_zstd", "dtype": "float64"},
    "half precision": {"nbits": 16},
    "rotated": {"transform": TURNED},
    "south up": {"transform": Affine(10, 0, EAST, 0, 10, NORTH)},
    "east to west": {"transform": Affine(-10, 0, EAST + 400, 0, -10, NORTH + 300)},
    "skew": {"transform": Affine(14, 3, EAST - 120, 0, -12, NORTH + 330)},
}


@pytest.mark.parametrize("name", RASTERS)
def test_a_geotiff_of_any_layout_is_the_plane(ground_is, tmp_path, name):
    with open_raster(tmp_path / "a.tif", **RASTERS[name]) as raster:
        raster.write(heights(raster.transform).astype(raster.dtypes[0]), 1)
    assert "arning" not in ground_is("a.tif")


@pytest.mark.parametrize("transform", [NORTH_UP, TURNED])
def test_tie_points_may_be_cell_centres(ground_is, tmp_path, transform):
    with open_raster(tmp_path / "a.tif", transform=transform, crs="EPSG:32750") as raster:
        raster.update_tags(AREA_OR_POINT="Point")
        raster.write(heights(transform).astype("float32"), 1)
    ground_is("a.tif")


@pytest.mark.parametrize(
    "options", [{"dtype": "int16", "compress": "lzw", "predictor": 2}, {"dtype": "uint16", "nbits": 12}]
)
def test_scale_and_offset_apply(ground_is, tmp_path, options):
    with open_raster(tmp_path / "a.tif", **options) as raster:
        raster.scales, raster.offsets = [0.1], [50]
        raster.write(np.rint((heights() - 50) * 10).astype(options["dtype"]), 1)
    ground_is("a.tif")


def test_a_plain_tiff_is_placed_by_the_files_beside_it(ground_is, tmp_path):
    with open_raster(tmp_path / "a.tif", transform=None) as raster:
        raster.write(heights(TURNED).astype("float32"), 1)
    assert ".tfw" in ground_is("a.tif", status=2)
    world = [TURNED.a, TURNED.d, TURNED.b, TURNED.e, *(TURNED * (0.5, 0.5))]
    (tmp_path / "a.tfw").write_text("\r\n".join(map(str, world)))
    assert "a.tfw" in ground_is("a.tif")
    with open_raster(tmp_path / "b.tif", transform=TURNED, profile="baseline") as raster:
        raster.scales = [0.5]
        raster.write(2 * heights(TURNED).astype("float32"), 1)
    assert "b.tif.aux.xml" in ground_is("b.tif")


@pytest.mark.parametrize(
    "kind", ["mask", "mask beside", "alpha", "sparse", "lerc", "untagged", "stated", "ascii"]
)
def test_gaps_are_not_elevations(ground_is, tmp_path, kind):
    """The 16 western columns are missing, so the ground there is that of the nearest cell."""
    known = np.broadcast_to(np.arange(40) >= 16, (30, 40))
    file = tmp_path / ("a.asc" if kind == "ascii" else "a.tif")
    fill = {"untagged": -9999, "sparse": -5, "stated": -5, "lerc": np.nan, "ascii": -1234.5678}.get(kind, 7)
    values = np.where(known, heights(), fill).astype("float32")
    options = {
        "alpha": {"count": 2, "alpha": "yes", "compress": "deflate", "predictor": 3},
        "sparse": {"sparse_ok": True, "nodata": -5, **TILED},
        "stated": {"nodata": -5},
        "lerc": {"compress": "lerc"},
    }.get(kind, {})
    if kind == "ascii":
        head = f"ncols 40\nnrows 30\nxllcorner {EAST}\nyllcorner {NORTH}\ncellsize 10\nNODATA_value {fill}"
        np.savetxt(file, values, "%.20g", header=head, comments="")
    else:
        with rasterio.Env(GDAL_TIFF_INTERNAL_MASK=kind == "mask"), open_raster(file, **options) as raster:
            raster.write(values, 1)
            if kind == "alpha":
                raster.write(255 * known.astype("float32"), 2)
            if kind.startswith("mask"):
                raster.write_mask(known)
                raster.build_overviews([2])
    said = ground_is(file, [*on_plane(PLACES[2:]), (EAST + 45, NORTH + 95, plane(EAST + 165, NORTH + 95))])
    assert ("480 cells hold -9999" in said) == (kind == "untagged")


def test_a_deep_horizon_passes_through_a_usual_code(ground_is, tmp_path):
    with open_raster(tmp_path / "a.tif") as raster:
        raster.write(heights().astype("float32") - 1121.5, 1)
    assert plane(EAST + 55, NORTH + 115) - 1121.5 == -999
    assert "arning" not in ground_is("a.tif", [(EAST + 55, NORTH + 115, -999)])


def test_a_picture_is_refused(ground_is, tmp_path):
    with open_raster(tmp_path / "a.tif", "uint8", count=3) as raster:
        raster.write(np.ones((3, 30, 40), "uint8"))
    assert "one band of elevations" in ground_is("a.tif", status=2)


def test_a_block_that_is_never_inserted_is_not_the_ground(ground_is, tmp_path):
    drawing = ezdxf.new()
    drawing.modelspace().add_3dface(on_plane(CORNERS))
    drawing.blocks.new("old").add_3dface([(x, y, 900) for x, y in CORNERS])
    drawing.layout().add_3dface([(x, y, 800) for x, y in CORNERS])
    drawing.saveas(tmp_path / "a.dxf")
    ground_is("a.dxf")


def contours():
    """The ends of the plane's contours, 5 m apart."""
    for z in range(90, 225, 5):
        yield [(EAST + (z - 100 - 0.1 * y) / 0.2, NORTH + y, z) for y in (-50, 350)]


@pytest.mark.parametrize("kind", ["light", "mirrored", "flat", "3d", "line", "spline", "block"])
def test_contours_are_the_plane(ground_is, tmp_path, kind):
    drawing = ezdxf.new()
    space = drawing.modelspace()
    if kind == "block":
        space.add_blockref("map", (0, 0))
        space = drawing.blocks.new("map")
    for ends in contours():
        z = ends[0][2]
        if kind in ("light", "block"):
            space.add_lwpolyline([end[:2] for end in ends], dxfattribs={"elevation": z})
        elif kind == "mirrored":
            flipped = {"elevation": -z, "extrusion": (0, 0, -1)}
            space.add_lwpolyline([(-x, y) for x, y, _ in ends], dxfattribs=flipped)
        elif kind == "flat":
            space.add_polyline2d([end[:2] for end in ends], dxfattribs={"elevation": (0, 0, z)})
        elif kind == "3d":
            space.add_polyline3d(ends)
        elif kind == "line":
            space.add_line(*ends)
        else:
            space.add_open_spline(np.linspace(*ends, 6).tolist())
    space.add_lwpolyline(PLACES.tolist(), close=True)
    drawing.saveas(tmp_path / "a.dxf")
    assert "because they have no elevation: 1." in ground_is("a.dxf")


def test_triangles_keep_to_the_contours_of_a_ridge(ground_is, tmp_path):
    """The crest's two vertices are further apart than its flanks', which would be joined under it."""
    drawing = ezdxf.new()
    drawing.modelspace().add_line((EAST, NORTH, 120), (EAST + 400, NORTH, 120))
    for y in (-20, 20):
        drawing.modelspace().add_polyline3d([(EAST + x, NORTH + y, 110) for x in (0, 200, 400)])
    drawing.saveas(tmp_path / "a.dxf")
    ground_is("a.dxf", [(EAST + 200, NORTH + 2, 119), (EAST + 190, NORTH - 10, 115)])


def test_lines_without_elevations_are_refused(ground_is, tmp_path):
    drawing = ezdxf.new()
    drawing.modelspace().add_lwpolyline(CORNERS)
    drawing.saveas(tmp_path / "a.dxf")
    assert "no elevations" in ground_is("a.dxf", status=2)


def omf_surface(name, lift=0):
    vertices = np.array(on_plane(CORNERS)) + (0, 0, lift)
    shape = omf.SurfaceGeometry(vertices=vertices, triangles=np.array([[0, 1, 2], [0, 2, 3]]))
    return omf.SurfaceElement(name=name, geometry=shape)


def test_omf_and_vtk_surfaces_are_the_plane(isolith, ground_is, tmp_path):
    def written(*elements):
        omf.OMFWriter(omf.Project(name="site", elements=list(elements)), str(tmp_path / "a.omf"))
        return "a.omf"

    ground_is(written(omf_surface("a")))
    isolith("convert", "a.omf", "--out", "a.vtk")
    ground_is("a.vtk")
    assert '"Topo 2024" is taken' in ground_is(written(omf_surface("fault", 9), omf_surface("Topo 2024")))
    assert "--object" in ground_is(written(omf_surface("a", 9), omf_surface("b")), status=2)
    offsets = plane(*np.meshgrid(EAST + np.array([0, 100, 400]), NORTH + np.array([0, 300]))).ravel()
    grid = {"tensor_u": [100.0, 300.0], "tensor_v": [300.0], "origin": [EAST, NORTH, 0]}
    ground_is(
        written(omf.SurfaceElement(name="a", geometry=omf.SurfaceGridGeometry(offset_w=offsets, **grid)))
    )
    ends = np.reshape(list(contours()), (-1, 3))
    lines = omf.LineSetGeometry(vertices=ends, segments=np.arange(len(ends)).reshape(-1, 2))
    ground_is(written(omf.LineSetElement(name="a", geometry=lines)))
