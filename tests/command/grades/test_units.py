"""Tonnes and metal, whatever the units of the data."""

import re

import numpy as np
import pandas as pd
import pytest
from results import read_rows, read_summary, run_plugin, write_beds

FOOT, POUND, OUNCE = 0.3048, 0.45359237, 31.1034768  # in metres, kilograms and grams
SHORT_TON = 2 * POUND  # in tonnes
CUBE = ["--grid", "10,10,10,5,5,5,10,10,10", "--variogram", "1 sph(50)", "--cutoffs", 0]


def write_cube(folder, header):
    """Grades in a cube of 100 units."""
    random = np.random.default_rng(1)
    rows = np.column_stack([random.uniform(0, 100, (40, 3)), random.lognormal(size=40)])
    np.savetxt(folder / "cube.csv", rows, delimiter=",", header=header, comments="")


def whole_cube(folder):
    row = read_summary(folder)["grade_tonnage"][0]
    return {name: each["estimate"] for name, each in row.items() if name != "cutoff"}


@pytest.mark.parametrize(
    ("header", "flags"),
    [("x (ft),y (ft),z (ft),cu_pct", []), ("x,y,z,cu_pct", ["--coordinate-unit", "feet"])],
)
def test_a_million_cubic_feet_weigh_76455_tonnes(isolith, tmp_path, header, flags):
    write_cube(tmp_path, header)
    printed = isolith(
        "sgs", "cube.csv", "--value", "cu", *CUBE, "--density", 2.7, *flags, "--out", "o"
    ).stdout
    cube = whole_cube(tmp_path / "o")
    assert round(cube["tonnes"]) == 76455
    assert cube["metal"] == pytest.approx(cube["tonnes"] * cube["grade"])
    assert cube["metal_tonnes"] == pytest.approx(cube["metal"] / 100)
    assert float(read_rows(tmp_path / "o/grade_tonnage.csv")[0]["metal_tonnes"]) == pytest.approx(
        cube["metal"] / 100
    )
    assert "grade (%) above 0" in printed and "metal (tonnes) above 0" in printed
    isolith("postprocess", "o", "--cutoffs", 0, "--out", "again")
    assert whole_cube(tmp_path / "again") == cube


@pytest.mark.parametrize(
    ("unit", "density"),
    [
        ("kg/m3", 2700),
        ("lb/ft3", 2700 * FOOT**3 / POUND),
        ("st/ft3", 2.7 * FOOT**3 / SHORT_TON),
        ("ft3/st", SHORT_TON / 2.7 / FOOT**3),
    ],
)
def test_short_tons_times_ounces_per_ton_are_ounces_in_any_density(isolith, tmp_path, unit, density):
    write_cube(tmp_path, "x_ft,y_ft,z_ft,Au (oz/t)")
    flags = [
        "--density",
        density,
        "--density-unit",
        unit,
        "--mass-unit",
        "short-tons",
        "--write",
        "realizations",
    ]
    assert (
        "not that of a rock"
        not in isolith("field", "cube.csv", "--value", "au", *CUBE, *flags, "--out", "o").stderr
    )
    cube = whole_cube(tmp_path / "o")
    assert cube["short_tons"] == pytest.approx(2.7e6 * FOOT**3 / SHORT_TON)
    assert cube["metal_ounces"] == pytest.approx(cube["short_tons"] * cube["grade"])
    isolith("postprocess", "o", "--cutoffs", 0, "--mass-unit", "tonnes", "--write", "none", "--out", "again")
    again = whole_cube(tmp_path / "again")
    assert round(again["tonnes"]) == 76455 and again["metal_ounces"] == pytest.approx(cube["metal_ounces"])


@pytest.mark.parametrize(
    ("name", "flags", "column", "factor"),
    [
        ("Cu %", [], "metal_tonnes", 1e-2),
        ("Mo_ppm", [], "metal_tonnes", 1e-6),
        ("AuPPB", [], "metal_ounces", 1e-3 / OUNCE),
        ("Ag (g/t)", [], "metal_ounces", 1 / OUNCE),
        ("au", ["--grade-unit", "ppm"], "metal_ounces", 1 / OUNCE),
        ("au_gpt", ["--grade-unit", "oz/t"], "metal_ounces", 1 / SHORT_TON),
    ],
)
def test_metal_follows_the_grades_unit(isolith, tmp_path, name, flags, column, factor):
    write_cube(tmp_path, f"x,y,z,{name}")
    isolith(
        "sgs", "cube.csv", "--value", name, *CUBE, "--density", 2, *flags, "--write", "none", "--out", "o"
    )
    cube = whole_cube(tmp_path / "o")
    assert cube[column] == pytest.approx(2e6 * cube["grade"] * factor)


def test_what_is_assumed_or_unlikely_is_said(isolith, tmp_path):
    write_cube(tmp_path, "x,y,z,cu")
    told = isolith(
        "sgs", "cube.csv", "--value", "cu", *CUBE, "--density", 168, "--write", "none", "--out", "o"
    )
    assert all(flag in told.stderr for flag in ("--coordinate-unit", "--grade-unit", "--density-unit"))
    assert set(whole_cube(tmp_path / "o")) == {"tonnes", "grade", "metal"}


def test_one_deposit_in_metres_and_in_feet_has_the_same_tonnes_and_metal(package, tmp_path):
    write_beds(tmp_path / "beds.csv")

    def model(unit, size, grade, times, density, **keywords):
        beds = pd.read_csv(tmp_path / "beds.csv")
        # Without equal distances, which rounding would rank differently in the two units.
        beds[["x", "y", "z"]] += np.random.default_rng(1).uniform(-0.4, 0.4, (len(beds), 3))
        beds[["x", "y", "z"]] /= size
        beds["cu"] *= times
        return package.model(
            beds.rename(columns={axis: f"{axis} ({unit})" for axis in "xyz"} | {"cu": grade}),
            category="rock",
            grid=",".join(map(str, [11, 11, 12, *np.array([5, 5, 2.5, 10, 10, 5]) / size])),
            interpolator="idw",
            density=density,
            write="blocks",
            **keywords,
        )

    def drawn(size):
        variogram = f"1 sph({50 / size})"
        return {"realizations": 3, "uncertainty": "boundary", "c_parameter": 2 / size, "value": "au"} | {
            "contact_variogram": variogram,
            "grade_variogram": variogram,
        }

    pounds = {"density": 2700 * FOOT**3 / POUND, "density_unit": "lb/ft3"}
    metres = model("m", 1, "au g/t", 1, 2.7, **drawn(1)).table("volumes")
    feet = model("ft", FOOT, "au oz/t", SHORT_TON / OUNCE, **pounds, **drawn(FOOT))
    assert metres["tonnes"].sum() == pytest.approx(110 * 110 * 60 * 2.7)
    assert np.allclose(metres["metal_ounces"], metres["metal"] / OUNCE)
    assert np.allclose(feet.table("volumes")["volume"] * FOOT**3, metres["volume"])
    assert np.allclose(feet.table("volumes")["tonnes"], metres["tonnes"])
    assert np.allclose(feet.table("volumes")["metal_ounces"], metres["metal_ounces"], rtol=2e-3)
    assert feet.summary["units"]["volume"] == "ft3" and "metal (ounces)" in feet.text
    tiled = model("ft", FOOT, "au", 1, **pounds, tile=500)
    assert np.allclose(tiled.table("volumes")["tonnes"], metres["tonnes"])


def test_depths_in_feet_give_the_holes_their_unit(isolith, tmp_path):
    (tmp_path / "collar.csv").write_text("hole,x,y,z\nA,20,20,100\nB,80,70,100\n")
    (tmp_path / "log.csv").write_text("hole,from_ft,to_ft,rock\nA,0,40,a\nA,40,99,b\nB,0,50,a\nB,50,99,b\n")
    logs = ["--collar", "collar.csv", "--intervals", "log.csv", "--category", "rock", "--interpolator", "idw"]
    isolith("model", *logs, *CUBE[:2], "--density", 2.7, "--write", "none", "--out", "o")
    assert round(sum(each["estimate"] for each in read_summary(tmp_path / "o")["tonnes"].values())) == 76455


def test_every_workflow_names_the_units_that_the_headers_state(isolith, tmp_path):
    write_beds(beds := tmp_path / "beds.csv")
    beds.write_text(beds.read_text().replace("x,y,z,rock,cu", "x_ft,y_ft,z_ft,rock,cu_pct"))
    rocks, blocks = ["beds.csv", "--category", "rock"], ["--block", 20, "--write", "blocks"]
    for out, arguments, printed in [
        ("a", ["model", *rocks, *blocks, "--interpolator", "idw"], "volume (ft3)"),
        ("b", ["boundsim", *rocks, *blocks, "--inside", "ore"], "volume (ft3)"),
        ("c", ["compare", "a", "a", "--write", "blocks"], "mean distance (ft)"),
        ("d", ["krige", "beds.csv", "--value", "cu", *blocks], "cu (%)"),
    ]:
        assert printed in isolith(*arguments, "--out", out).stdout
        assert read_summary(tmp_path / out)["units"]["length"] == "ft"
    isolith("model", *rocks, *blocks, "--interpolator", "idw", "--coordinate-unit", "metres", "--out", "m")
    assert "a is in ft and m in m" in isolith("compare", "a", "m", "--write", "none", "--out", "c").stderr


def test_snesim_takes_the_unit_from_its_flag(isolith, tmp_path):
    (tmp_path / "image.csv").write_text("x,y,rock\n0,0,a\n1,0,b\n0,1,a\n1,1,b\n")
    flags = ["--coordinate-unit", "feet", "--density", 2.7, "--write", "none", "--out", "o"]
    isolith("snesim", "--training-image", "image.csv", "--grid", "10,10,1,5,5,5,10,10,100", *flags)
    assert round(sum(each["estimate"] for each in read_summary(tmp_path / "o")["tonnes"].values())) == 76455


def test_plugins_weigh_in_the_units_of_their_form(isolith, tmp_path):
    write_beds(tmp_path / "beds.csv")
    (tmp_path / "grades.gslib").write_text("grades\n1\ncu_pct\n" + "2\n" * 1000)
    weighed = '<targets value="g"/><density value="2.7"/><coordinate_unit value="feet"/>'
    rocks = '<samples grid="beds" property="rock"/><interpolator value="idw"/><realizations value="1"/>'
    lines = [
        "LoadObjectFromFile beds.csv::All",
        "NewCartesianGrid g::10::10::10::10::10::10::5::5::5",
        "LoadObjectFromFile grades.gslib::gslib::g",
        run_plugin("postprocess", weighed, '<realizations value="cu_pct"/><cutoffs value="0"/>'),
        run_plugin("boundary", weighed, rocks, '<volumes_file value="volumes.csv"/>'),
    ]
    (tmp_path / "script").write_text("\n".join(lines))
    done = isolith("run", "script")
    assert re.findall(r"tonnes\)? above 0: mean (\d+)", done.stdout + done.stderr) == ["76455", "1529"]
    assert round(sum(float(row["tonnes"]) for row in read_rows(tmp_path / "volumes.csv"))) == 76455
