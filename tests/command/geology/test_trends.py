"""Structural trends for rocks and grades, and bodies that are given as points on their surfaces."""

import numpy as np
import pytest
from geology.trend_cases import ORIGIN, SHAPES
from results import (
    BEDS_GRID,
    full_size,
    in_host,
    numbers,
    read_blocks,
    read_rows,
    read_summary,
    run_plugin,
    write_beds,
)

FOLDS, DYKE = SHAPES.values()
# The blends are given, which saves the search for them.
BLENDS = ["--blend-for", "ore=lin(1) | waste=lin(1)"]
HOLES = ["holes.csv", "--category", "rock", *BLENDS]
SECTION = "76,1,44,500012.5,7000020,892.5,5,5,5"
BEDS = ["model", "beds.csv", "--category", "rock", "--grid", BEDS_GRID, "--write", "blocks", "--out", "out"]


def write_table(file, heading, rows):
    np.savetxt(file, rows, delimiter=",", header=heading, comments="", fmt="%.12g")


def drill(shape, folder):
    shape.write_holes(folder / "holes.csv", 7)
    shape.write_mesh(folder / "mesh.obj")
    shape.write_dips(folder / "dips.csv")


def wrong(isolith, folder, shape, *flags):
    isolith("model", *HOLES, "--grid", SECTION, "--no-assign", "--write", "blocks", "--out", "out", *flags)
    blocks = read_blocks(folder / "out")
    return shape.wrong(numbers(blocks, "x", "y", "z"), np.array([row["category"] == "ore" for row in blocks]))


def fields_at(isolith, folder, places, *flags):
    write_table(folder / "at.csv", "x,y,z", places)
    isolith("model", *HOLES, "--at", "at.csv", "--write", "blocks", "--out", "out", *flags)
    return numbers(read_blocks(folder / "out"), "d_ore", "d_waste")


@full_size
def test_meshes_and_dips_follow_overturned_folds_better_than_unfolding(isolith, tmp_path):
    drill(FOLDS, tmp_path)
    unfolded = wrong(isolith, tmp_path, FOLDS, "--dips", "dips.csv")
    assert wrong(isolith, tmp_path, FOLDS, "--trend-dips", "dips.csv") < 0.8 * unfolded
    assert wrong(isolith, tmp_path, FOLDS, "--trend-mesh", "mesh.obj") < min(0.15, unfolded / 2)


@full_size
def test_meshes_and_the_contacts_follow_a_branching_dyke(isolith, tmp_path):
    drill(DYKE, tmp_path)
    without = min(wrong(isolith, tmp_path, DYKE, *flags) for flags in ([], ["--dips", "dips.csv"]))
    assert wrong(isolith, tmp_path, DYKE, "--trend-mesh", "mesh.obj", "--trend-for", "ore=mesh") < without / 3
    assert wrong(isolith, tmp_path, DYKE, "--trend-from-data") < without / 3


def test_a_trend_honours_every_sample_and_has_no_step(isolith, tmp_path):
    drill(FOLDS, tmp_path)
    samples = read_rows(tmp_path / "holes.csv")
    line = ORIGIN + np.linspace([50, 10, -40], [130, 30, 20], 10_001)
    places = np.vstack([numbers(samples, "x", "y", "z"), line])
    fields = fields_at(
        isolith, tmp_path, places, "--trend-mesh", "mesh.obj", "--trend-for", "ore=mesh(5, 30)"
    )
    logged, along = np.split(fields[:, 0] - fields[:, 1], [len(samples)])
    assert list(logged < 0) == [row["rock"] == "ore" for row in samples]
    assert np.abs(np.diff(along)).max() < np.ptp(along) / 200


def test_beyond_its_range_a_trend_changes_nothing(isolith, tmp_path):
    drill(DYKE, tmp_path)
    write_table(tmp_path / "one.csv", "x,y,z,dip,dip_direction", [[*(ORIGIN + [200, 0, 0]), 35, 270]])
    places = ORIGIN + [[200, 0, 0], [215, 10, 5], [200, 51, 0], [20, 0, -60]]
    plain = fields_at(isolith, tmp_path, places)
    trended = fields_at(isolith, tmp_path, places, "--trend-dips", "one.csv", "--trend-range", 50)
    assert list((plain == trended).all(axis=1)) == [False, False, True, True]


def test_the_record_and_tiles_give_the_same_blocks(isolith, tmp_path):
    drill(DYKE, tmp_path)
    model = ["model", "holes.csv", "--category", "rock", "--grid", SECTION, "--trend-mesh", "mesh.obj"]
    model += ["--write", "blocks"]
    stated = [*BLENDS, "--trend-for", "ore=limb1(8, 60) + data", "--trend-strength", 3]
    assert 'No rock follows the mesh "limb2"' in isolith(*model, *stated, "--out", "first").stderr
    written = (tmp_path / "first/geology.toml").read_text()
    assert '{ source = "limb1", strength = 8, range = 60 }' in written
    assert '{ source = "data", strength = 3, range = "open" }' in written
    assert "ore=limb1(8, 60) + data(3, open)" in str(read_summary(tmp_path / "first"))
    isolith(*model, "--geology", "first/geology.toml", "--out", "again")
    isolith(*model, *stated, "--tile", 1000, "--out", "tiled")
    first = read_blocks(tmp_path / "first")
    assert read_blocks(tmp_path / "again") == first
    assert numbers(read_blocks(tmp_path / "tiled"), "d_ore") == pytest.approx(
        numbers(first, "d_ore"), abs=1e-3
    )


def test_validation_takes_the_trend(isolith, tmp_path):
    drill(FOLDS, tmp_path)
    shares = []
    for flags in ([], ["--trend-dips", "dips.csv"]):
        isolith("validate", *HOLES, "--folds", 3, "--out", "out", *flags)
        shares.append(read_summary(tmp_path / "out")["validation"]["wrong"])
    assert shares[1] < 0.6 * shares[0]


def test_a_trend_against_the_logs_or_far_from_them_gets_a_warning(isolith, tmp_path):
    write_beds(tmp_path / "beds.csv")
    (tmp_path / "dips.csv").write_text("x,y,z,dip,dip_direction\n9000,50,30,45,90\n")
    said = isolith(*BEDS, "--trend-dips", "dips.csv").stderr
    assert "has its dips 8900 coordinate units away" in said
    assert "Check the trend, or lower its strength" in said


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        (["--trend-for", "ore=mesh"], 'is needed, since "ore" is stated to follow the mesh'),
        (["--trend-for", "ore=date"], 'closest name: "data"'),
        (["--trend-for", "ore=data(0.5)"], "at least 1"),
        (["--trend-for", "ore=data(5, 20"], "cannot read"),
        (["--trend-range", 50], "needs --trend-mesh"),
        (["--trend-from-data", "--interpolator", "local"], "for the automatic interpolator"),
        (["--trend-from-data", "--unfold"], "take the place of unfolding"),
        (["--trend-lineations", "beds.csv"], "need the columns plunge and trend"),
    ],
)
def test_a_trend_that_cannot_be_followed_is_refused(isolith, tmp_path, flags, message):
    write_beds(tmp_path / "beds.csv")
    assert message in isolith(*BEDS, *flags, status=2).stderr


@pytest.mark.parametrize("normals", [0, 1, 40])
def test_points_on_a_ring_give_its_volume_and_its_hole(isolith, tmp_path, normals):
    around, about = np.random.default_rng(3).uniform(0, 2 * np.pi, (2, 400))
    outward = np.c_[np.cos(around) * np.cos(about), np.sin(around) * np.cos(about), np.sin(about)]
    places = ORIGIN + 50 * np.c_[np.cos(around), np.sin(around), 0 * around] + 20 * outward
    outward[normals:] = -99999
    write_table(tmp_path / "ring.csv", "X,Y,Z,OrientX,OrientY,OrientZ", np.c_[places, outward])
    grid = "27,27,11,499922,6999922,970,6,6,6"
    isolith("model", "--surface-points", "ring.csv", "--grid", grid, "--write", "solids", "--out", "out")
    volume = read_summary(tmp_path / "out")["volumes"]["Body"]["solid"]
    assert volume == pytest.approx(2 * np.pi**2 * 50 * 20**2, rel=0.05)


def test_surface_points_move_a_logged_contact(isolith, tmp_path):
    write_beds(tmp_path / "beds.csv")
    rows = [f"{x},{y},52,0,0,1,ore" for x, y in ((52, 52), (58, 52), (55, 58))]
    (tmp_path / "dome.csv").write_text("\n".join(["x,y,z,nx,ny,nz,rock", *rows]))
    write_table(tmp_path / "at.csv", "x,y,z", [[55, 54, 51], [55, 54, 53]])
    model = ["model", "beds.csv", "--category", "rock", "--at", "at.csv", "--out", "out"]
    isolith(*model, "--surface-points", "dome.csv")
    assert [row["category"] for row in read_blocks(tmp_path / "out")] == ["ore", "cover"]


@pytest.mark.parametrize(
    ("trend", "variogram", "turned"),
    [
        ("dip,dip_direction\n0,0,0,30,90", "60,40,10", "60,40,10; 0,0,30"),
        ("dip,dip_direction\n0,0,0,30,90", "60", "60,60,12; 0,0,30"),
        ("plunge,trend\n0,0,0,25,130", "60,20,20", "60,20,20; 130,-25,0"),
        ("plunge,trend\n0,0,0,25,130", "60", "60,12,12; 130,-25,0"),
    ],
)
def test_one_measurement_gives_the_kriging_and_sgs_of_one_anisotropy(
    isolith, tmp_path, trend, variogram, turned
):
    random = np.random.default_rng(1)
    write_table(
        tmp_path / "cu.csv", "x,y,z,cu,hole", np.c_[random.uniform(0, 100, (300, 4)), np.arange(300) % 20]
    )
    write_table(tmp_path / "at.csv", "x,y,z", random.uniform(0, 100, (200, 3)))
    (tmp_path / "trend.csv").write_text("x,y,z," + trend)
    flag = "--trend-dips" if trend.startswith("dip") else "--trend-lineations"
    for command, flags, columns in (
        ("krige", ["--max-per-hole", 2, "--max-samples", 16], ["estimate", "variance"]),
        ("sgs", ["--realizations", 2], ["etype"]),
    ):
        common = [command, "cu.csv", "--value", "cu", "--at", "at.csv", "--write", "blocks", *flags]
        isolith(
            *common, "--variogram", f"0.1 nug + 0.9 sph({variogram})", flag, "trend.csv", "--out", "local"
        )
        isolith(*common, "--variogram", f"0.1 nug + 0.9 sph({turned})", "--out", "global")
        found, expected = (numbers(read_blocks(tmp_path / name), *columns) for name in ("local", "global"))
        assert found == pytest.approx(expected, abs=0.01)


def test_kriging_and_sgs_carry_grades_round_a_ring(isolith, tmp_path):
    def grade(places):
        return np.sin(np.hypot(places[:, 0], places[:, 1]) / 4)

    places = np.random.default_rng(2).uniform([-80, -80, 0], [80, 80, 0], (150, 3))
    write_table(tmp_path / "cu.csv", "x,y,z,cu", np.c_[places, grade(places)])
    turns = np.radians(np.arange(0, 360, 5))
    dips = np.c_[50 * np.sin(turns), 50 * np.cos(turns), 0 * turns, 0 * turns + 90, np.degrees(turns)]
    write_table(tmp_path / "dips.csv", "x,y,z,dip,dip_direction", dips)
    for command, flags, column in (("krige", [], "estimate"), ("sgs", ["--realizations", 16], "etype")):
        common = [
            command,
            "cu.csv",
            "--value",
            "cu",
            "--grid",
            "40,40,1,-78,-78,0,4,4,4",
            "--out",
            "out",
            *flags,
        ]
        errors = []
        for model in (["sph(20)"], ["sph(50)", "--trend-dips", "dips.csv", "--trend-strength", 4]):
            isolith(*common, "--write", "blocks", "--variogram", *model)
            blocks = numbers(read_blocks(tmp_path / "out"), "x", "y", column)
            errors.append(np.mean((blocks[:, 2] - grade(blocks)) ** 2))
        assert errors[1] < 0.7 * errors[0]


def test_the_plugins_follow_trends_as_the_command_does(isolith, tmp_path):
    write_beds(tmp_path / "beds.csv")
    (tmp_path / "dips.csv").write_text("x,y,z,dip,dip_direction\n20,50,30,20,90\n90,50,30,10,270\n")
    trend = '<targets value="g"/><trend_dips value="dips.csv"/>'
    isolith(*BEDS, "--trend-dips", "dips.csv", "--trend-for", "ore=dips(3)", "--omega", 5)
    fields = '<samples grid="beds" property="rock"/><hole value="hole"/><trend_for value="ore=dips(3)"/>'
    model = run_plugin("model", trend, fields, '<omega value="5"/>')
    expected = numbers(read_blocks(tmp_path / "out"), "d_ore")
    grades = ["--value", "cu", "--variogram", "sph(60)", "--realizations", 1, "--trend-dips", "dips.csv"]
    isolith("sgs", "beds.csv", "--grid", BEDS_GRID, *grades, "--out", "grades")
    fields = '<samples grid="beds" property="cu"/><variogram value="sph(60)"/><realizations value="1"/>'
    found = in_host(isolith, tmp_path, model, run_plugin("sgs", trend, fields))
    assert numbers(found, "d_ore") == pytest.approx(expected, abs=1e-2)
    simulated = numbers(read_blocks(tmp_path / "grades"), "etype")
    assert numbers(found, "sgs__real0") == pytest.approx(simulated, abs=1e-3)
