"""Solids, partial blocks and shells, as an outside reader finds them."""

from collections import Counter

import numpy as np
import pytest
import trimesh
from deposits import real_tables
from results import (
    BEDS_GRID,
    full_size,
    in_host,
    numbers,
    read_rows,
    read_summary,
    run_plugin,
    volume_of,
    write_beds,
    write_logs,
)

MODEL = ["model", "beds.csv", "--category", "rock", "--grid", BEDS_GRID, "--interpolator", "local"]
SOLIDS = ["--write", "solids", "--out", "out"]
COARSE = ["--grid", "10,10,6,-5,-5,45,10,10,10"]
BOX = 110 * 110 * 60


def solids_of(folder, listed=None):
    listed = listed or read_summary(folder)["solids"]
    return {
        name: trimesh.load(folder / each["file"], process=False)
        for name, each in listed.items()
        if "file" in each
    }


def faces_pair_up(mesh):
    return Counter(map(tuple, mesh.edges.tolist())) == Counter(map(tuple, mesh.edges[:, ::-1].tolist()))


def crossings(mesh, x, y):
    """The heights at which a vertical line meets the mesh."""
    corners = mesh.triangles - (x + 1e-7, y + 2e-7, 0)
    weights = np.cross(corners[:, :, 0], corners[:, :, 1])
    hit = (weights > 0).all(axis=1) | (weights < 0).all(axis=1)
    return np.sort((weights * corners[:, :, 2]).sum(axis=1)[hit] / weights.sum(axis=1)[hit])


@full_size
@pytest.mark.parametrize("name", ["wolfpass", "copper-creek"])
def test_real_solids_are_closed_and_fill_the_model(isolith, shared, tmp_path, name):
    isolith("model", *real_tables(shared, name), *SOLIDS)
    solids = solids_of(tmp_path / "out").values()
    grid = np.array(read_summary(tmp_path / "out")["parameters"]["grid"].split(","), float)
    assert all(faces_pair_up(mesh) and volume_of(mesh.triangles) > 0 for mesh in solids)
    assert sum(volume_of(mesh.triangles) for mesh in solids) == pytest.approx(
        grid[:3].prod() * grid[6:9].prod(), rel=1e-6
    )


def test_solids_end_at_the_ground_and_agree_with_partial_and_sub_blocks(isolith, tmp_path):
    write_beds(tmp_path / "beds.csv")
    (tmp_path / "ground.csv").write_text("x,y,z\n0,0,44\n110,0,55\n0,110,44\n110,110,55\n")
    isolith(*MODEL, *SOLIDS, "--topography", "ground.csv")
    solids = solids_of(tmp_path / "out")
    assert sum(mesh.volume for mesh in solids.values()) == pytest.approx(110 * 110 * 49.5, rel=1e-4)
    partial, boxes = (read_rows(tmp_path / f"out/{name}_blocks.csv") for name in ("partial", "sub"))
    for name, mesh in solids.items():
        assert faces_pair_up(mesh)
        assert 500 * numbers(partial, f"share_{name}").sum() == pytest.approx(mesh.volume, rel=1e-6)
        sizes = numbers([row for row in boxes if row["category"] == name], "dx", "dy", "dz")
        assert sizes.prod(axis=1).sum() == pytest.approx(mesh.volume, rel=0.02)


def test_a_bed_pinches_out_before_the_hole_that_lacks_it(isolith, tmp_path):
    full = [("A", 25), ("B", 35), ("C", 60)]
    logs = {(0, 0): full, (50, 0): [("A", 30), ("C", 60)], (100, 0): full}
    isolith("model", *write_logs(tmp_path, logs), "--grid", "24,4,12,-7.5,-7.5,42.5,5,5,5", *SOLIDS)
    bed = solids_of(tmp_path / "out")["B"]
    assert [len(crossings(bed, x, 0)) for x in (0, 48, 50, 52, 100)] == [2, 0, 0, 0, 2]


@pytest.fixture
def vein(tmp_path):
    """Nine holes, of which one cuts half a metre of vein, for 10 m blocks."""
    logs = {
        (40 * i, 40 * j): [("top", 21 + 2 * i + 3 * (j % 2)), ("base", 60)]
        for i in range(3)
        for j in range(3)
    }
    logs[40, 40] = [("top", 26), ("base", 42), ("vein", 42.5), ("base", 60)]
    return logs, ["model", *write_logs(tmp_path, logs), *SOLIDS]


def test_a_thin_intercept_is_in_its_solid_or_is_reported(isolith, tmp_path, vein):
    isolith(*vein[1], *COARSE)
    solid = solids_of(tmp_path / "out").get("vein")
    if solid is None or (crossings(solid, 40, 40) > 57.75).sum() % 2 == 0:
        assert "vein" in [row["category"] for row in read_rows(tmp_path / "out/solid_misses.csv")]


def test_snapped_surfaces_pass_through_the_logged_contacts(isolith, tmp_path, vein):
    logs, command = vein
    isolith(*command, *COARSE, "--snap")
    solids = solids_of(tmp_path / "out")
    assert read_summary(tmp_path / "out")["solid_checks"]["contacts"] == {"logged": 11, "missed": 0}
    for place, log in logs.items():
        for (above, depth), (below, _) in zip(log, log[1:], strict=False):
            for rock in (above, below):
                assert np.abs(crossings(solids[rock], *place) - (100 - depth)).min() < 1e-3
    assert all(map(faces_pair_up, solids.values()))


def test_contacts_that_cannot_be_snapped_to_are_listed(isolith, tmp_path, vein):
    done = isolith(*vein[1], "--snap", "--grid", "6,10,6,-5,-5,45,10,10,10")
    misses = read_rows(tmp_path / "out/solid_misses.csv")
    assert [row["hole"] for row in misses if "contact" in row["miss"]] == ["H6", "H7", "H8"]
    assert "solid_misses.csv" in done.stderr


def test_shells_nest_and_a_realizations_solids_fill_the_box(isolith, tmp_path):
    write_beds(tmp_path / "beds.csv")
    flags = ["--realizations", 20, "--shell-probability", "0.1,0.9", "--solid-realization", 4]
    isolith(*MODEL, *flags, "--write", "solids,realizations", "--out", "out")
    out, summary = tmp_path / "out", read_summary(tmp_path / "out")
    wide, narrow = (solids_of(out, summary["shells"][level])["ore"] for level in ("0.1", "0.9"))
    assert faces_pair_up(wide) and wide.volume > summary["volumes"]["ore"]["p50"] > narrow.volume > 0
    drawn = solids_of(out, summary["realization_solids"]["4"])
    assert sum(mesh.volume for mesh in drawn.values()) == pytest.approx(BOX, rel=1e-6)
    assert drawn["ore"].volume == pytest.approx(
        500 * (np.load(out / "realizations.npy")[4] == 2).sum(), rel=0.02
    )


def test_the_plugin_gives_the_commands_solids(isolith, tmp_path):
    write_beds(tmp_path / "beds.csv")
    isolith(*MODEL, *SOLIDS)
    fields = '<samples grid="beds" property="rock"/><hole value="hole"/><targets value="g"/>'
    rows = in_host(
        isolith,
        tmp_path,
        run_plugin("solids", fields, '<interpolator value="local"/><solid_folder value="host"/>'),
    )
    assert (tmp_path / "host/solids/ore.obj").read_text() == (tmp_path / "out/solids/ore.obj").read_text()
    expected = numbers(read_rows(tmp_path / "out/partial_blocks.csv"), "share_ore")
    assert numbers(rows, "share_ore") == pytest.approx(expected, abs=1e-6)


def test_the_solids_volumes_stand_beside_the_blocks(isolith, tmp_path):
    write_beds(tmp_path / "beds.csv")
    printed = isolith(*MODEL, *SOLIDS).stdout.splitlines()
    volume = read_summary(tmp_path / "out")["volumes"]["ore"]["solid"]
    assert volume == pytest.approx(solids_of(tmp_path / "out")["ore"].volume)
    assert printed[0].split()[-1] == "solid"
    assert next(row for row in printed if row.startswith("ore")).split()[-1] == f"{volume:,.0f}"


@full_size
def test_wolf_passs_cover_is_whole_and_as_large_as_its_blocks(isolith, shared, tmp_path):
    isolith("model", *real_tables(shared, "wolfpass"), "--collar-topography", *SOLIDS)
    summary = read_summary(tmp_path / "out")
    assert summary["solids"]["Recent"]["pieces"] <= 3
    volumes = summary["volumes"]["Recent"]
    assert volumes["solid"] == pytest.approx(volumes["estimate"], rel=0.05)


@pytest.mark.parametrize(
    ("collars", "warned"),
    [
        ([(0, 0), (40, 0), (80, 0), (120, 0)], True),
        ([(0, 0), (30, 40.2), (60, 79.9), (90, 120)], True),
        ([(0, 0), (40, 0), (80, 0), (40, 40)], False),
        ([(0, 0), (9000, 0), (0, 9000), (9000, 9000)], False),
    ],
)
def test_one_section_gives_areas_and_a_warning(isolith, tmp_path, collars, warned):
    flags = write_logs(tmp_path, dict.fromkeys(collars, [("clay", 20), ("sand", 60)]))
    done = isolith("model", *flags, "--write", "none", "--out", "out")
    assert ("areas, not volumes" in done.stderr) == warned


def test_a_seam_has_walls_and_maps_under_a_safe_name(isolith, tmp_path):
    """The roof is 20 + x / 50 deep, and the seam is 0.5 + y / 400 thick down the holes."""
    logs = {
        (x, y): [("shale", 20 + x / 50), ("../coal", 20.5 + x / 50 + y / 400), ("shale", 60)]
        for x in range(0, 401, 100)
        for y in range(0, 401, 100)
    }
    flags = [*write_logs(tmp_path, logs), "--sheet", "../coal", "--grid", "8,8,6,25,25,45,50,50,10"]
    isolith("model", *flags, "--collar-topography", "--out", "out")
    out, summary = tmp_path / "out", read_summary(tmp_path / "out")
    assert summary["solids"]["../coal"]["pieces"] == 1
    assert summary["volumes"]["../coal"]["solid"] == pytest.approx(400 * 400, rel=0.01)

    seam = summary["strata"]["../coal"]
    assert all((out / seam[key]).resolve().parent.parent == out for key in ("hangingwall", "footwall", "map"))
    roof = trimesh.load(out / seam["hangingwall"], process=False)
    assert roof.area == pytest.approx(400 * 400, rel=0.01)
    assert roof.vertices[:, 2] == pytest.approx(80 - roof.vertices[:, 0] / 50, abs=0.05)
    x, y, thickness, depth = numbers(read_rows(out / seam["map"]), "x", "y", "true_thickness", "depth").T
    assert thickness == pytest.approx(0.5 + y / 400, abs=0.03)
    assert depth == pytest.approx(20 + x / 50, abs=0.05)
    assert {file.name.split("-")[0] for file in out.glob("pictures/*coal.png")} == {"thickness", "depth"}


def test_cleaning_keeps_a_seam_that_is_one_block_thick(isolith, tmp_path):
    log = [("shale", 24), ("coal", 26), ("shale", 60)]
    logs = {(x, y): log for x in (0, 100, 200) for y in (0, 100, 200)}
    flags = [*write_logs(tmp_path, logs), "--sheet", "coal", "--grid", "10,10,6,10,10,45,20,20,10"]
    isolith("model", *flags, "--clean", 3, "--no-assign", "--write", "none", "--out", "out")
    assert read_summary(tmp_path / "out")["volumes"]["coal"]["estimate"] == 200 * 200 * 10
