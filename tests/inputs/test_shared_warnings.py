"""What `check` warns of, every workflow warns of."""

import pytest
from results import run_plugin

TABLES = ["--collar", "collar.csv", "--survey", "survey.csv", "--intervals", "log.csv"]
BLOCKS = ["--grid", "3,3,3,1020,2020,150,40,40,20", "--write", "none"]
ROCKS, GRADES = ["--category", "rock", "--composite", 100], ["--value", "cu", "--variogram", "1 sph(90)"]
WORKFLOWS = [
    ["check"],
    ["desurvey", "--out", "samples.csv"],
    ["model", *ROCKS, *BLOCKS, "--interpolator", "idw", "--out", "model"],
    ["validate", *ROCKS, "--interpolator", "idw"],
    ["boundsim", *ROCKS, *BLOCKS, "--inside", "sand", "--out", "boundsim"],
    ["variogram", *GRADES[:2], "--write", "none", "--out", "variogram"],
    ["krige", *GRADES, *BLOCKS, "--out", "krige"],
    ["sgs", *GRADES, *BLOCKS, "--out", "sgs"],
    ["field", *GRADES, *BLOCKS, "--out", "field"],
]
# The file, the sound text, the slip, and the warning.
SLIPS = [
    ("collar.csv", "H0,1000,", "H0,51000,", "H0 is 49950 from their middle"),
    ("collar.csv", "H4,1050,2050,204", "H4,1050,2050,704", "H4 is 501 above its neighbours"),
    ("collar.csv", "205,200", "205,180", "H5 to 200, which ends at 180"),
    ("survey.csv", "H2,0,0,-80", "H2,0,0,80", "H2, dip 80"),
    ("log.csv", "H3,53,200", "H3,53,20000", "H3, 53 to 20000"),
    ("log.csv", "shale,6,2.7", "shale,6,0", "unlikely densities in SG"),
]


def write_holes(folder, slips=()):
    tables = {
        "collar.csv": "hole,x,y,z,depth\n"
        + "".join(f"H{k},{1000 + k % 3 * 50},{2000 + k // 3 * 50},{200 + k},200\n" for k in range(9)),
        "survey.csv": "hole,depth,azimuth,dip\n" + "".join(f"H{k},0,0,-80\n" for k in range(9)),
        "log.csv": "hole,from,to,rock,cu,SG\n"
        + "".join(f"H{k},0,{50 + k},sand,0.{k},2.1\nH{k},{50 + k},200,shale,{k},2.7\n" for k in range(9)),
    }
    for name, sound, slip, _ in slips:
        tables[name] = tables[name].replace(sound, slip)
    for name, text in tables.items():
        (folder / name).write_text(text)


@pytest.mark.parametrize("workflow", WORKFLOWS, ids=lambda each: each[0])
def test_every_workflow_warns_of_slips_in_the_tables(isolith, tmp_path, workflow):
    write_holes(tmp_path, SLIPS)
    done = isolith(*workflow, *TABLES)
    for *_, warning in SLIPS:
        assert warning in done.stdout + done.stderr


def test_sound_holes_get_no_warning_on_a_mountain_or_below_a_precollar(isolith, tmp_path):
    write_holes(tmp_path)
    for name, rows in [
        ("collar.csv", "D,1900,2000,500,1500\n"),
        ("survey.csv", "D,0,0,-90\n"),
        ("log.csv", "D,0,1000,sand,0,2.1\nD,1000,1500,shale,1,4.9\n"),
    ]:
        (tmp_path / name).write_text((tmp_path / name).read_text() + rows)
    isolith("check", *TABLES, "--strict")
    assert "Warning" not in isolith("desurvey", *TABLES, "--out", "samples.csv").stderr


def test_a_run_needs_neither_the_place_of_an_unlogged_hole_nor_the_ends_of_holes(isolith, tmp_path):
    write_holes(tmp_path, [("collar.csv", "208,200\n", "208,abandoned\nPlanned,,,,\n", "")])
    assert "Warning" not in isolith("desurvey", *TABLES, "--out", "samples.csv").stderr


@pytest.mark.parametrize("name", ["density", "Bulk_Dens (t/m3)", "Densidad", "fracture_density"])
def test_points_get_the_same_warnings_in_the_command_and_the_plugins(isolith, tmp_path, name):
    rows = [f"{k % 4 * 10},{k // 4 * 10},5,2.{k + 10}" for k in range(16)] + ["9000,0,5,0", "5,5,5,27"]
    (tmp_path / "points.csv").write_text("\n".join([f"x,y,z,{name}", *rows]))
    checked = isolith("check", "points.csv").stdout
    kriged = isolith("krige", "points.csv", "--value", name, *BLOCKS, "--out", "out").stderr
    fields = f'<targets value="g"/><samples grid="points" property="{name}"/><variogram value="1 sph(9)"/>'
    script = ["LoadObjectFromFile points.csv::All", "NewCartesianGrid g::2::2::2::9::9::9::0::0::0"]
    (tmp_path / "script").write_text("\n".join([*script, run_plugin("sgs", fields)]))
    hosted = isolith("run", "script").stderr
    for text in checked, kriged, hosted:
        assert "8980 from their middle" in text
        assert ("unlikely densities" in text) == (name != "fracture_density")
    assert "line 18 (0); line 19 (27)" in kriged or name == "fracture_density"


@pytest.mark.parametrize("workflow", ["desurvey", "model"])
def test_composites_of_a_millimetre_are_refused(isolith, tmp_path, workflow):
    write_holes(tmp_path)
    done = isolith(workflow, *TABLES, "--category", "rock", "--composite", 0.001, "--out", "out", status=2)
    assert "about 200000 composites" in done.stderr
