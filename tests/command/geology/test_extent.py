"""Where a model ends: --boundary, --within and the topography, in every workflow that has blocks."""

import re
from collections import Counter

import numpy as np
import pytest
from results import (
    BEDS_GRID,
    in_host,
    numbers,
    read_blocks,
    read_rows,
    read_summary,
    run_plugin,
    volume_of,
    write_beds,
    write_logs,
)

GRID = ["--grid", BEDS_GRID]
CENTRES = np.array(
    [(x, y, z) for z in np.arange(2.5, 60, 5) for y in range(5, 110, 10) for x in range(5, 110, 10)]
)
TRIANGLE = "x,y\n2,2\n101,2\n2,101\n"
ROCKS = ["beds.csv", "--category", "rock"]
MODEL = ["model", *ROCKS, "--interpolator", "local", "--omega", 5]
GRADES = ["beds.csv", "--value", "cu", "--variogram", "1 sph(60)"]
WORKFLOWS = {
    "model": MODEL,
    "tiled model": [*MODEL, "--tile", 100],
    "krige": ["krige", *GRADES],
    "tiled krige": ["krige", *GRADES, "--tile", 100],
    "sgs": ["sgs", *GRADES, "--realizations", 1],
    "field": ["field", *GRADES, "--realizations", 1],
    "snesim": ["snesim", *ROCKS, "--training-image", "image.csv", "--realizations", 2],
    "boundsim": ["boundsim", *ROCKS, "--inside", "ore", "--variogram", "1 sph(60)", "--bootstraps", 10],
    "potential": ["potential", "tops.csv", "--orientations", "dips.csv"],
}
TOPS = np.array([(x, y, z - x / 10) for z in (25, 45) for x in (10, 40, 70) for y in (10, 70)])


@pytest.fixture(autouse=True)
def files(tmp_path):
    write_beds(tmp_path / "beds.csv")
    (tmp_path / "lease.csv").write_text(TRIANGLE)
    (tmp_path / "ground.csv").write_text("x,y,z\n0,0,41\n110,0,41\n0,110,41\n")
    tops = (f"{x},{y},{z},{'ore' if row < 6 else 'cover'}" for row, (x, y, z) in enumerate(TOPS))
    (tmp_path / "tops.csv").write_text("x,y,z,interface\n" + "\n".join(tops))
    (tmp_path / "dips.csv").write_text("x,y,z,dip,dip_direction\n40,40,30,5.7,90\n")
    image = (f"{x},{y},{z},{('base', 'ore', 'cover')[int(z // 20)]}" for x, y, z in CENTRES)
    (tmp_path / "image.csv").write_text("x,y,z,rock\n" + "\n".join(image))


def places(folder):
    return numbers([row for row in read_blocks(folder) if row.get("category") != "air"], *"xyz")


def gaps(points, folder, workflow="model"):
    data = np.vstack([TOPS, (40, 40, 30)])
    if workflow != "potential":
        data = numbers(read_rows(folder / "beds.csv"), *"xyz")
    return np.linalg.norm(points[:, None] - data, axis=2).min(axis=1)


def solid_volumes(folder):
    """Of each OBJ file, whose every edge must have two faces that run along it in opposite ways."""
    volumes = {}
    for file in (folder / "solids").glob("*.obj"):
        lines = [line.split() for line in file.read_text().splitlines()]
        vertices = np.array([line[1:] for line in lines if line[:1] == ["v"]], float)
        faces = np.array([line[1:] for line in lines if line[:1] == ["f"]], int) - 1
        edges = Counter((face[k - 1], face[k]) for face in faces.tolist() for k in range(3))
        assert set(edges.values()) == {1}
        assert all((b, a) in edges for a, b in edges)
        volumes[file.stem] = volume_of(vertices[faces])
    return volumes


@pytest.mark.parametrize("workflow", WORKFLOWS)
def test_every_workflow_ends_at_all_three_limits(isolith, tmp_path, workflow):
    limits = ["--boundary", "lease.csv", "--within", 14, "--topography", "ground.csv"]
    isolith(*WORKFLOWS[workflow], *GRID, *limits, "--write", "blocks", "--out", "out")
    x, y, z = CENTRES.T
    each = np.array([x + y < 103, gaps(CENTRES, tmp_path, workflow) <= 14, z < 41])
    assert all(np.delete(each, k, 0).all(0).sum() > each.all(0).sum() for k in range(3))
    assert places(tmp_path / "out").tolist() == CENTRES[each.all(0)].tolist()


@pytest.mark.parametrize("workflow", ["model", "tiled model", "snesim", "boundsim", "potential"])
def test_volume_tables_show_the_extrapolated_part(isolith, tmp_path, workflow):
    flags = [*WORKFLOWS[workflow], *GRID, "--write", "blocks", "--out", "out"]
    done = isolith(*flags, "--extrapolation-distance", 15)
    assert "extrapolated" in done.stdout
    blocks, found = read_blocks(tmp_path / "out"), read_summary(tmp_path / "out")["extrapolated_volumes"]
    far = gaps(CENTRES, tmp_path, workflow) > 15
    assert 0 < far.sum() < len(far)
    for rock, volume in found.items():
        shares = [
            float(row[f"p_{rock}"]) if workflow == "snesim" else row["category"] == rock for row in blocks
        ]
        assert volume == pytest.approx(500 * np.dot(shares, far.astype(float)))
    assert sum(found.values()) > 0


def test_tiles_give_the_realizations_of_the_whole(isolith, tmp_path):
    flags = [
        "model",
        *ROCKS,
        *GRID,
        "--boundary",
        "lease.csv",
        "--realizations",
        2,
        "--extrapolation-distance",
        15,
    ]
    flags += ["--topography", "ground.csv", "--write", "blocks,realizations"]
    isolith(*flags, "--out", "whole")
    isolith(*flags, "--tile", 100, "--out", "tiles")
    for name in ("realizations.npy", "targets.npy", "volumes.csv"):
        assert (tmp_path / "tiles" / name).read_bytes() == (tmp_path / "whole" / name).read_bytes()
    far = Counter(row["category"] for row in read_blocks(tmp_path / "whole") if row["extrapolated"] == "1")
    for row in read_rows(tmp_path / "whole/volumes.csv"):
        assert float(row["extrapolated"]) == 500 * far[row["category"]]


def test_solids_end_at_the_polygon_itself_and_the_report_has_its_holes(isolith, tmp_path):
    isolith(*MODEL, *GRID, "--boundary", "lease.csv", "--out", "out")
    # Whole blocks would give 12% more.
    prism = 99 * 99 / 2 * 60
    assert sum(solid_volumes(tmp_path / "out").values()) == pytest.approx(prism, rel=0.004)
    shares = numbers(read_rows(tmp_path / "out/partial_blocks.csv"), "share_base", "share_ore", "share_cover")
    assert 500 * shares.sum() == pytest.approx(prism, rel=0.004)
    page = (tmp_path / "out/report.html").read_text()
    assert re.search(r'"hole_count":(\d+),"holes_outside":(\d+)', page).groups() == ("6", "10")
    assert read_summary(tmp_path / "out")["samples_inside"] == 6 * 20


def test_solids_end_at_a_distance_from_a_hole(isolith, tmp_path):
    rows = (f"50,50,{z / 2},{'ore' if z < 60 else 'cover'}" for z in range(-60, 180))
    (tmp_path / "beds.csv").write_text("x,y,z,rock\n" + "\n".join(rows))
    isolith(*MODEL, *GRID, "--within", 30, "--write", "solids", "--out", "out")
    assert sum(solid_volumes(tmp_path / "out").values()) == pytest.approx(np.pi * 30**2 * 60, rel=0.005)


def test_a_solid_boundary_sets_the_grid(isolith, tmp_path):
    corners = "v 0 0 0\nv 120 0 0\nv 0 120 0\nv 0 0 120\nf 1 3 2\nf 1 2 4\nf 1 4 3\n"
    (tmp_path / "pit.obj").write_text(corners + "f 2 3 4\n")
    isolith(*MODEL, "--block", 10, "--boundary", "pit.obj", "--write", "blocks,solids", "--out", "out")
    found = places(tmp_path / "out")
    assert len(found) == 11 * 12 * 13 // 6
    assert found.sum(axis=1).max() == 115
    assert sum(solid_volumes(tmp_path / "out").values()) == pytest.approx(120**3 / 6, rel=0.005)
    (tmp_path / "pit.obj").write_text(corners)
    assert "not a closed solid" in isolith(*MODEL, "--boundary", "pit.obj", "--out", "out", status=2).stderr


def kriged_plan(isolith, folder, boundary):
    grid = "110,110,1,0.5,0.5,30,1,1,1"
    isolith("krige", *GRADES, "--grid", grid, "--boundary", boundary, "--write", "blocks", "--out", "out")
    return places(folder / "out")


def test_polygons_are_joined_and_one_inside_another_is_a_hole(isolith, tmp_path):
    squares = {"lease": (0, 60), "village": (10, 30), "well": (15, 20), "annex": (50, 80)}
    rows = (
        f"{name};{x};{y}" for name, (a, b) in squares.items() for x, y in ((a, a), (a, b), (b, b), (b, a))
    )
    (tmp_path / "many.csv").write_text("Polygon;Easting;Northing\n" + "\n".join(rows))
    assert len(kriged_plan(isolith, tmp_path, "many.csv")) == 60**2 - 20**2 + 5**2 + 30**2 - 10**2


def test_dxf_polylines_with_arcs(isolith, tmp_path):
    half_disc = "0 LWPOLYLINE 90 2 70 1 10 10 20 50 42 1 10 90 20 50"
    square = "".join(f" 0 VERTEX 10 {x} 20 {y} 30 7" for x, y in ((0, 60), (20, 60), (20, 80), (0, 80)))
    road = "0 LWPOLYLINE 70 0 10 0 20 0 10 100 20 0 10 100 20 100"
    words = f"0 SECTION 2 ENTITIES {half_disc} 0 POLYLINE 70 9{square} 0 SEQEND {road} 0 ENDSEC 0 EOF"
    (tmp_path / "lease.dxf").write_text("\n".join(words.split()))
    found = kriged_plan(isolith, tmp_path, "lease.dxf")
    assert (found[:, 1] > 50).sum() == 400
    assert (found[:, 1] < 50).sum() == pytest.approx(np.pi * 40**2 / 2, rel=0.005)


@pytest.mark.parametrize(
    ("corners", "status", "message"),
    [
        ("0,0\n50,50\n100,100", 2, "encloses no area"),
        ("0,0\n100,0\n0,100\n60,100", 0, "crosses itself at (37.5, 62.5)"),
        ("500000,0\n500100,0\n500000,100", 2, "same coordinates"),
        ("9,9\n12,9\n9,12", 2, "no block or point is inside"),
    ],
)
def test_a_faulty_polygon_is_named(isolith, tmp_path, corners, status, message):
    (tmp_path / "bad.csv").write_text("x,y\n" + corners)
    flags = [*GRADES, *GRID, "--boundary", "bad.csv", "--write", "blocks", "--out", "out"]
    assert message in isolith("krige", *flags, status=status).stderr


def test_a_polygon_as_a_mask_gets_a_warning_and_blocks_get_none(isolith, tmp_path):
    flags = ["krige", *GRADES, *GRID, "--write", "blocks"]
    assert "give it as --boundary" in isolith(*flags, "--mask", "lease.csv", "--out", "out").stderr
    isolith(*flags, "--boundary", "lease.csv", "--out", "out")
    assert "--boundary" not in isolith(*flags, "--mask", "out/blocks.csv", "--out", "again").stderr


def test_points_outside_are_left_out_with_their_domains(isolith, tmp_path):
    (tmp_path / "at.csv").write_text("x,y,z,category\n90,90,30,ore\n20,20,5,base\n30,30,30,ore\n")
    flags = ["--category", "rock", "--at", "at.csv", "--domains", "at.csv", "--boundary", "lease.csv"]
    isolith("sgs", *GRADES, *flags, "--realizations", 1, "--write", "realizations", "--out", "out")
    assert (np.load(tmp_path / "out/realizations.npy") > 1).tolist() == [[False, True]]


def test_underground_collars_dig_no_crater(isolith, tmp_path):
    sites = [(x, y) for x in range(0, 200, 50) for y in range(0, 200, 50)]
    drive = [(x, 60) for x in range(70, 400, 40)]
    flags = write_logs(tmp_path, {place: [("soil", 10), ("rock", 90)] for place in sites + drive})
    rows = [f"H{n},{x},{y},{100 if (x, y) in sites else 20}" for n, (x, y) in enumerate(sites + drive)]
    (tmp_path / "collar.csv").write_text("\n".join(["hole,x,y,z", *rows]))
    flags += ["--interpolator", "nearest", "--collar-topography", "--write", "blocks"]
    done = isolith("model", *flags, "--grid", "20,10,2,0,0,95,20,20,10", "--out", "out")
    assert "Underground collars are left out of the topography (9 of 25)" in done.stderr
    assert "H16, H17" in done.stderr
    assert places(tmp_path / "out")[:, 2].tolist() == [95] * 200


def test_copper_creek_has_its_shaft_collars_underground(isolith, tmp_path, shared):
    data = shared / "copper-creek"
    flags = [
        "--collar",
        data / "collar.csv",
        "--survey",
        data / "survey.csv",
        "--intervals",
        data / "lithology.csv",
    ]
    flags += ["--category", "rock class", "--interpolator", "nearest", "--omega", 2, "--composite", 100]
    # Above H-1, where the collars round about are at 1,250 to 1,290 m.
    (tmp_path / "at.csv").write_text("x,y,z\n548480,3624006,1230\n548480,3624006,1310\n")
    done = isolith(
        "model", *flags, "--collar-topography", "--at", "at.csv", "--write", "blocks", "--out", "out"
    )
    assert all(f"H-{n}," in done.stderr for n in range(1, 7))
    assert [row["category"] == "air" for row in read_blocks(tmp_path / "out")] == [False, True]


def test_plugins_have_the_same_limits(isolith, tmp_path):
    limits = '<boundary value="lease.csv"/><within value="14"/><topography value="ground"/>'
    rocks = '<targets value="g"/><samples grid="beds" property="rock"/>' + limits
    grades = rocks.replace("rock", "cu") + '<variogram value="1 sph(60)"/><realizations value="1"/>'
    rows = in_host(
        isolith,
        tmp_path,
        "LoadObjectFromFile ground.csv::All",
        run_plugin("model", rocks, '<interpolator value="local"/>'),
        run_plugin(
            "boundsim", rocks, '<inside value="ore"/><bootstraps value="10"/><distance_prefix value="v"/>'
        ),
        run_plugin("sgs", grades),
        run_plugin("field", grades),
    )
    x, y, z = CENTRES.T
    inside = (x + y < 103) & (gaps(CENTRES, tmp_path) <= 14) & (z < 41)
    for name in ("category", "body_base", "sgs__real0", "field__real0"):
        assert [row[name] != "nan" for row in rows] == inside.tolist(), name


def test_a_fitted_model_keeps_its_limits_for_other_blocks(package, tmp_path):
    corners = np.array([(2, 2), (101, 2), (2, 101)])
    model = package.fit(
        tmp_path / "beds.csv", category="rock", interpolator="local", block=20, boundary=corners
    )
    assert len(model.blocks(grid=BEDS_GRID)) == (CENTRES[:, :2].sum(axis=1) < 103).sum()
    assert len(model.predict(CENTRES)) == len(CENTRES)
    volume = sum(volume_of(each.vertices[each.triangles]) for each in model.solids(grid=BEDS_GRID).values())
    assert volume == pytest.approx(99 * 99 / 2 * 60, rel=0.004)


def test_a_rock_logged_in_a_few_places_closes_round_them(isolith, tmp_path):
    # Four pipes, far apart, each in one hole of a pattern with a spacing of 50.
    pipes = [(0, 0), (0, 250), (250, 0), (250, 250)]
    logs = {(x, y): [("lava", 20), ("granite", 100)] for x in range(0, 300, 50) for y in range(0, 300, 50)}
    logs |= {place: [("lava", 20), ("granite", 50), ("breccia", 90), ("granite", 100)] for place in pipes}
    flags = [*write_logs(tmp_path, logs), "--grid", "41,41,5,-275,-275,10,20,20,20", "--write", "blocks"]
    isolith("model", *flags, "--out", "out")
    found = numbers([row for row in read_blocks(tmp_path / "out") if row["category"] == "breccia"], "x", "y")
    away = np.linalg.norm(found[:, None] - np.array(pipes), axis=2)
    assert set(away.argmin(axis=1)) == {0, 1, 2, 3}
    assert away.min(axis=1).max() < 2 * 50
