"""What a faulted model writes, in the command, tiles, the host, Python and the report."""

import math

import numpy as np
import pandas as pd
import pytest
from results import read_summary, run_plugin, volume_of, write_logs
from test_report import browser, open_report, picture_of  # noqa: F401

EAST, NORTH = 500_000, 7_000_000
TANGENT, THROW = math.tan(math.radians(60)), 24
SLIP = THROW / math.sin(math.radians(60))
# 300 by 200 by 100, from an elevation of 0.
GRID = f"30,10,20,{EAST + 5},{NORTH + 10},2.5,10,20,5"
NAME = "<F1>/a"
GIVEN = {"series": "sand,ore,base", "slip": f"{NAME}={SLIP:.6f} normal", "grid": GRID, "faults": "faults.csv"}


def over_fault(x, z):
    """The distance east of a plane that dips at 60 degrees, through 153 east at an elevation of 50."""
    return x - EAST - 153 + (z - 50) / TANGENT


@pytest.fixture
def model(tmp_path, monkeypatch):
    """A level bed from 60 to 72, which drops by 24 to the east. Gives the command that models it."""
    monkeypatch.chdir(tmp_path)
    logs = {}
    for x in (10, 60, 110, 200, 245, 290):
        top = 28 + THROW * (x > 153)
        for y in (10, 70, 130, 190):
            logs[EAST + x, NORTH + y] = [("sand", top), ("ore", top + 12), ("base", 100)]
    pick = f"{NAME},{EAST + 153},{NORTH + 100},50,60,90"
    (tmp_path / "faults.csv").write_text(f"fault,x,y,z,dip,dip_direction\n{pick}\n")
    flags = [part for name, value in GIVEN.items() for part in (f"--{name}", value)]
    return ["model", *write_logs(tmp_path, logs), "--coordinate-unit", "metres", *flags]


def triangles_in(file):
    lines = [line.split() for line in file.read_text().splitlines()]
    vertices = np.array([line[1:] for line in lines if line[:1] == ["v"]], float)
    return vertices[np.array([line[1:] for line in lines if line[:1] == ["f"]], int) - 1]


def assert_blocks_by_wall(blocks):
    assert (blocks.fault_block == np.where(over_fault(blocks.x, blocks.z) > 0, 2, 1)).all()


def test_a_plane_bed_on_a_plane_fault_in_every_result(isolith, model, tmp_path, open_report):  # noqa: F811
    printed = isolith(*model, "--export", "dxf", "--solid-cell", "25,25,10", "--out", "out").stdout
    out, summary = tmp_path / "out", read_summary(tmp_path / "out")
    fault = summary["faults"][NAME]
    expected = {"slip": SLIP, "throw": THROW, "dip": 60, "dip_direction": 90, "rake": -90}
    assert {key: fault[key] for key in expected} == pytest.approx(expected, abs=1e-4)
    assert (fault["movement"], fault["slip_source"], fault["slip_error"]) == ("normal", "given", None)
    assert "maximum slip (m)" in printed
    assert [NAME, "60°", "090°", "27.7", "given", "-90°", "normal"] in map(str.split, printed.splitlines())

    assert_blocks_by_wall(pd.read_csv(out / "blocks.csv"))
    assert list(pd.read_csv(out / "fault_blocks.csv")[NAME]) == ["footwall", "hanging wall"]
    surface = triangles_in(out / fault["file"])
    assert np.abs(over_fault(surface[..., 0], surface[..., 2])).max() < 1e-4
    assert fault["area"] == pytest.approx(200 * 100 / math.sin(math.radians(60)), rel=1e-3)
    assert "faults.dxf" in summary["files"]

    # The heave is missing from the bed's length.
    length = 300 - THROW / TANGENT
    assert volume_of(triangles_in(out / "solids/ore.obj")) == pytest.approx(length * 200 * 12, rel=2e-3)
    assert summary["solids"]["ore"]["pieces"] == 2
    assert sum(each["volume"] for each in summary["solids"].values()) == pytest.approx(6e6, rel=1e-8)
    assert summary["strata"]["ore"]["area"] == pytest.approx(length * 200, rel=2e-3)

    page = open_report()
    cells = page.locator("#faults tbody td").all_text_contents()
    assert cells == [NAME, "60°", "090°", "27.7", "given", "24", "-90°", "normal"]
    for part in ("#sections", "#solids"):
        canvas = page.locator(f"{part} canvas").first
        before = picture_of(canvas)
        page.locator(part).get_by_label("Faults").uncheck()
        assert picture_of(canvas) != before


def test_fault_blocks_do_not_depend_on_tiles_or_points(isolith, model, tmp_path):
    isolith(*model, "--tile", 700, "--out", "tiled")
    assert_blocks_by_wall(pd.read_csv("tiled/blocks.csv"))
    assert read_summary(tmp_path / "tiled")["faults"][NAME]["slip"] == pytest.approx(SLIP)
    (tmp_path / "at.csv").write_text(f"x,y,z\n{EAST + 280},{NORTH + 50},40\n{EAST + 290},{NORTH + 90},20\n")
    isolith(*[each for each in model if each not in ("--grid", GRID)], "--at", "at.csv", "--out", "at")
    assert list(pd.read_csv("at/blocks.csv").fault_block) == [2, 2]
    assert (tmp_path / "at/fault_blocks.csv").read_text() == (tmp_path / "tiled/fault_blocks.csv").read_text()


def test_many_faults_number_only_the_blocks_that_exist(isolith, model, tmp_path):
    names = [f"P{k}" for k in range(8)]
    picks = [f"{name},{EAST + 32 * k + 40},{NORTH},50,90,90" for k, name in enumerate(names)]
    (tmp_path / "many.csv").write_text("\n".join(["fault,x,y,z,dip,dip_direction", *picks]))
    words = {-90: "normal", 100: "reverse", -10: "left-lateral", 180: "right-lateral"}
    words |= {-45: "normal, left-lateral", -135: "normal, right-lateral"}
    words |= {45: "reverse, left-lateral", 135: "reverse, right-lateral"}
    slips = " | ".join(f"{name}=0.01 rake {rake}" for name, rake in zip(names, words, strict=True))
    given = ["--faults", "many.csv", "--slip", slips, "--fault-order", ",".join(names)]
    isolith(
        *model[:7], *given, "--grid", GRID, "--interpolator", "local", "--write", "blocks", "--out", "out"
    )
    blocks = pd.read_csv("out/blocks.csv")
    assert (blocks.fault_block == 1 + np.clip((blocks.x - EAST - 8) // 32, 0, 8)).all()
    assert len(pd.read_csv("out/fault_blocks.csv")) == 9
    assert [each["movement"] for each in read_summary(tmp_path / "out")["faults"].values()] == [
        *words.values()
    ]


def test_a_potential_field_has_the_same_results(isolith, model, tmp_path):
    rows = [
        f"{EAST + x},{NORTH + y},{z - THROW * (x > 153)},{name}"
        for x in (10, 110, 200, 290)
        for y in (10, 190)
        for name, z in (("sand", 72), ("ore", 60))
    ]
    (tmp_path / "contacts.csv").write_text("\n".join(["x,y,z,formation", *rows]))
    (tmp_path / "dips.csv").write_text(f"x,y,z,dip,dip_direction\n{EAST + 50},{NORTH + 90},66,0,0\n")
    given = [part for name in ("faults", "slip", "grid") for part in (f"--{name}", GIVEN[name])]
    given += ["--orientations", "dips.csv", "--solid-cell", "25,25,10"]
    isolith("potential", "contacts.csv", *given, "--out", "out")
    summary = read_summary(tmp_path / "out")
    assert summary["faults"][NAME]["file"] in summary["files"]
    assert summary["solids"]["ore"]["volume"] == pytest.approx((300 - THROW / TANGENT) * 2400, rel=5e-3)
    assert_blocks_by_wall(pd.read_csv("out/blocks.csv"))


def test_the_host_gets_the_blocks_numbers_and_the_surfaces(isolith, model, tmp_path):
    fields = '<samples grid="holes" property="rock"/><hole value="hole"/><targets value="g"/>'
    fields += '<interpolator value="local"/><faults value="faults.csv"/><solids_name value="s"/>'
    lines = [
        "LoadDrillholes holes::collar=collar.csv::intervals=log.csv::category=rock",
        f"NewCartesianGrid g::30::10::20::10::20::5::{EAST + 5}::{NORTH + 10}::2.5",
        run_plugin("model", fields, f'<slip value="&lt;F1&gt;/a={SLIP} normal"/>'),
        "SaveGeostatGrid g::g.csv::csv",
        "ExportObject s faults::surface.obj",
    ]
    (tmp_path / "script").write_text("\n".join(lines))
    isolith("run", "script")
    z, _, x = np.mgrid[2.5:100:5, 0:10, EAST + 5 : EAST + 300 : 10]
    assert_blocks_by_wall(pd.read_csv("g.csv").assign(x=x.ravel(), z=z.ravel()))
    surface = triangles_in(tmp_path / "surface.obj")
    assert np.abs(over_fault(surface[..., 0], surface[..., 2])).max() < 1e-4


def test_python_gives_a_frame_and_the_surfaces(package, model):
    given = {"collar": "collar.csv", "intervals": "log.csv", "category": "rock", **GIVEN}
    fitted, result = package.fit(**given), package.model(**given, solid_cell=50, write="blocks,solids")
    pd.testing.assert_frame_equal(fitted.faults, result.faults)
    assert fitted.faults.loc[NAME, "slip"] == pytest.approx(SLIP)
    assert fitted.fault_blocks.loc[2, NAME] == "hanging wall"
    assert_blocks_by_wall(fitted.blocks())
    for surfaces in (fitted.fault_surfaces(), result.fault_surfaces):
        x, _, z = surfaces[NAME].vertices.T
        assert np.abs(over_fault(x, z)).max() < 1e-4 and np.ptp(z) == pytest.approx(100, abs=0.01)
    ore = fitted.solids(solid_cell=50)["ore"]
    assert volume_of(ore.vertices[ore.triangles]) == pytest.approx((300 - THROW / TANGENT) * 2400, rel=5e-3)

    plain = package.fit(collar="collar.csv", intervals="log.csv", category="rock", interpolator="local")
    assert plain.faults.empty and plain.fault_blocks is None and plain.fault_surfaces() == {}
    assert "fault_block" not in plain.predict([[EAST, NORTH, 50]])
