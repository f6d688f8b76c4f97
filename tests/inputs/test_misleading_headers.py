"""A header that only looks like a usual one is not misread in silence."""

import pytest
from desurveyed import Desurveyed, along


def collars(header, cells):
    return f"hole,x,y,z,{header}\nA,1000,2000,300,{cells}\nB,1100,2000,300,{cells}\n"


def lines(text):
    return text.replace(" ", "\n")


@pytest.mark.parametrize("thing", ["Bedding_", "Slope_", "Seam_", "Surface_", "S1_", "bedding"])
def test_the_direction_of_something_else_is_not_the_holes(isolith, tmp_path, thing):
    placed = Desurveyed(isolith, tmp_path, collar=collars(f"{thing}azimuth,{thing}dip", "90,20"))
    assert placed.place(1) == [1000, 2000, 200]
    assert f'"{thing}azimuth"' in placed.warnings


def test_a_holes_direction_is_found_beside_another_or_in_a_survey(isolith, tmp_path):
    collar = collars("Vein_Azimuth,Vein_Dip,Planned_Azimuth,Planned_Dip", "10,20,90,-60")
    survey = lines("hole,depth,Reflex_Azimuth,Reflex_Dip A,0,90,-60")
    for table in ({"collar": collar}, {"survey": survey}):
        assert Desurveyed(isolith, tmp_path, **table).place(1) == pytest.approx(along(90, 60, 100), abs=1e-3)


@pytest.mark.parametrize(
    ("depth", "angles", "dip", "guessed"),
    [
        ("depth", (5, 20, 0), 5, True),
        ("depth", (40, 42, 60), 40, True),
        ("depth", (0, 1, 2), 0, True),
        ("depth", (60, 70, 55), 60, False),
        ("MD", (30, 30, 20), 60, True),
        ("MD", (1, 0, 2), 89, False),
    ],
)
def test_only_a_wells_inclination_is_from_the_vertical(isolith, tmp_path, depth, angles, dip, guessed):
    rows = "".join(f"{hole},0,90,{angle}\n" for hole, angle in zip("ABC", angles, strict=True))
    placed = Desurveyed(isolith, tmp_path, survey=f"hole,{depth},azimuth,inclination\n{rows}")
    assert placed.place(1) == pytest.approx(along(90, dip, 100), abs=1e-3)
    assert ("--dip-from" in placed.warnings) == guessed


@pytest.mark.parametrize("rows", ["A,0,90,0 A,200,90,0 A,300,90,8", "A,0,,0 B,0,90,30"])
def test_holes_that_start_plumb_and_build_or_have_no_azimuth_are_wells(isolith, tmp_path, rows):
    survey = lines(f"hole,depth,azimuth,inclination {rows}")
    placed = Desurveyed(isolith, tmp_path, survey=survey)
    assert placed.place(1) == pytest.approx([1000, 2000, 200])
    assert "--dip-from horizontal" in placed.warnings


@pytest.mark.parametrize(
    ("log", "flags", "interval"),
    [
        ("from,Thickness (cm)\nA,45,150", [], (45, 46.5)),
        ("from_mm,to_mm\nA,500,1500", [], (0.5, 1.5)),
        ("Base (ft),Thickness (in)\nA,145,48", [], (141, 145)),
        ("base,thickness_in\nA,145,48", ["--depth-unit", "feet"], (141, 145)),
        ("from_in,to_in\nA,100,200", ["--coordinate-unit", "metres"], (2.54, 5.08)),
        ("From in metres,To in metres\nA,10,20", [], (10, 20)),
        ("Depth_In,Depth_Out\nA,10,20", ["--from", "Depth_In", "--to", "Depth_Out"], (10, 20)),
    ],
)
def test_small_units_of_depth_are_converted(isolith, tmp_path, log, flags, interval):
    assert Desurveyed(isolith, tmp_path, *flags, intervals="hole," + log).log() == [pytest.approx(interval)]


@pytest.mark.parametrize(
    ("header", "cells", "azimuth", "dip"),
    [
        ("Azimut (gon),dip", "100,-60", 90, 60),
        ("azimuth_gon,dip_gon", "100,-100", 90, 90),
        ("Azimuth (grad),Dip (grad)", "100,-50", 90, 45),
        ("Azimut (Grad),Inc (Grad)", "100,-50", 100, 50),
        ("Azimut (Grad),Inc (Grad)", "380,-50", 342, 45),
    ],
)
def test_gon_are_converted(isolith, tmp_path, header, cells, azimuth, dip):
    placed = Desurveyed(isolith, tmp_path, survey=f"hole,depth,{header}\nA,0,{cells}\n")
    assert placed.place(1) == pytest.approx(along(azimuth, dip, 100), abs=1e-3)
    assert ("grad" in placed.warnings) == ("grad" in header.lower())


@pytest.mark.parametrize(
    ("log", "cause"),
    [
        ("hole,Au,Cu,Fe A,0.3,1.1,25 B,0.2,1.2,20", "--from and --to"),
        ("hole,Form,to,rock A,45,60,ore B,40,70,ore", "start depths"),
        ("hole,Top(mAOD),unit A,300,clay A,290,chalk", "headed as an elevation"),
    ],
)
def test_other_numbers_are_not_formation_tops(isolith, tmp_path, log, cause):
    assert cause in Desurveyed(isolith, tmp_path, intervals=lines(log), status=2).said


def test_tops_that_are_not_headed_as_depths_are_a_guess(isolith, tmp_path):
    for header, guessed in (("clay,chalk", True), ("clay_top,chalk_top", False)):
        placed = Desurveyed(isolith, tmp_path, intervals=lines(f"hole,{header} A,2,9 B,3,8"))
        assert placed.log("formation")[0] == (2, 9, "clay")
        assert ("not formations" in placed.warnings) == guessed


def test_thicknesses_that_fall_short_of_the_hole_are_doubted(isolith, tmp_path):
    log = lines("hole,seam,thickness A,S1,2 A,S2,1 B,S1,20 B,S2,30")
    placed = Desurveyed(isolith, tmp_path, collar=collars("TD", "50"), intervals=log)
    assert "total depth in the collar table (1): line 2 (A)" in placed.warnings


def test_a_zone_is_doubted_as_an_elevation(isolith, tmp_path):
    for second, doubted in ((51, True), (54, False)):
        collar = lines(f"hole,x,y,UTM_Z A,1000,2000,51 B,1100,2000,{second}")
        assert ("map zone" in Desurveyed(isolith, tmp_path, collar=collar).warnings) == doubted


@pytest.mark.parametrize("header", ["X_Lambert,Y_Lambert,Z_NGF", "X_DKTM,Y_DKTM,Z_DVR90"])
def test_elevations_have_a_datum_of_their_own(isolith, tmp_path, header):
    collar = lines(f"hole,{header} A,1000,2000,300 B,1100,2000,300")
    assert Desurveyed(isolith, tmp_path, collar=collar).place(0) == [1000, 2000, 255]
