"""Surveys and logs in the conventions of wells, coal and ground investigation, and in their formats."""

import pytest
import xlsxwriter
from desurveyed import COLLAR, Desurveyed, along

BEDS = [(0, 12, "loess"), (12, 40, "sand"), (40, 43.5, "coal")]
DEEP_COLLAR = "hole,x,y,z,total_depth\nA,1000,2000,300,43.5\nB,1100,2000,300,50\n"


@pytest.mark.parametrize(
    ("name", "angle", "flags", "dip"),
    [
        ("Inclination", 4, [], 86),
        ("Inclination", 60, [], 60),
        ("Inclination", -4, [], 4),
        ("Zenith", 60, [], 30),
        ("Dip", 4, [], 4),
        ("Inclination", 4, ["--dip-from", "horizontal"], 4),
        ("Inclination", 4, ["--dip-down", "positive"], 4),
        ("Dip", 100, ["--dip-from", "vertical"], -10),
    ],
)
def test_angles_are_from_the_vertical_or_the_horizontal(isolith, tmp_path, name, angle, flags, dip):
    survey = f"hole,MD,Azimuth,{name}\nA,0,120,{angle}\nB,0,120,{angle}\n"
    placed = Desurveyed(isolith, tmp_path, *flags, survey=survey)
    assert placed.place(1) == pytest.approx(along(120, dip, 100), abs=1e-3)
    assert ("--dip-from" in placed.said) == (angle > 0 and not flags)


def test_steep_holes_with_both_signs_go_down_unless_they_start_underground(isolith, tmp_path):
    def ends(level, *flags):
        holes = [(f"H{i}", 300 if i < 5 else level, -70 if i < 5 else 70) for i in range(8)]
        placed = Desurveyed(
            isolith,
            tmp_path,
            *flags,
            collar="hole,x,y,z\n" + "".join(f"{hole},{hole[1]}00,0,{z}\n" for hole, z, _ in holes),
            survey="hole,depth,azimuth,dip\n" + "".join(f"{hole},100,0,{dip}\n" for hole, _, dip in holes),
            intervals="hole,from,to\n" + "".join(f"{hole},0,100\n" for hole, _, _ in holes),
        )
        return "down" if placed.place(7)[2] < level else "up"

    assert [ends(295), ends(295, "--dip-down", "negative")] == ["down", "up"]
    assert [ends(100), ends(100, "--dip-down", "both")] == ["up", "down"]


def test_an_empty_station_is_skipped_and_a_lone_dip_is_used(isolith, tmp_path):
    survey = "hole,depth,azimuth,dip\nA,0,350,-60\n{}A,100,10,-57\nB,0,90,-60\n"

    def run(row):
        return Desurveyed(isolith, tmp_path, survey=survey.format(row))

    for row in ("A,50,,\n", "A,,,\n", "A,50,-999,-999\n"):
        assert (placed := run(row)).rows == run("").rows
        assert "stations with no dip (1): line 3" in placed.warnings
    assert run("A,25,,-50\n").place(1) == pytest.approx(run("A,25,355,-50\n").place(1))
    said = Desurveyed(isolith, tmp_path, survey="hole,depth,azimuth,dip\nA,0,,-60\n", status=2).said
    assert "line 2: azimuth is empty" in said


@pytest.mark.parametrize(
    ("log", "flags"),
    [
        ("hole,unit,depth,thickness A,loess,12,12 A,sand,40,28 A,coal,43.5,3.5", ["--to", "depth"]),
        ("hole,unit,depth,thickness A,loess,12,12 A,sand,40,28 A,coal,43.5,3.5", []),
        ("hole,unit,depth,thickness A,loess,0,12 A,sand,12,28 A,coal,40,3.5", []),
        ("hole,unit,depth A,loess,12 A,sand,40 A,coal,43.5", ["--to", "depth"]),
        ("hole,unit,Base_Depth A,loess,12 A,sand,40 A,coal,43.5", []),
        ("hole,unit,thickness A,loess,12 A,sand,28 A,coal,3.5 ,checked,", []),
        ("hole,unit,dikte A,loess,12 A,sand,28 A,coal,3.5", ["--thickness", "dikte"]),
        ("well,unit,Top_MD A,coal,40 A,loess,0 A,marl, A,sand,12", []),
        (
            "hole,unit,depth,thickness,,hole,unit,depth,thickness B,loess,9,9,,A,loess,12,12 "
            ",,,,,A,sand,40,28 ,,,,,A,coal,43.5,3.5",
            [],
        ),
    ],
)
def test_logs_of_bases_tops_or_thicknesses(isolith, tmp_path, log, flags):
    placed = Desurveyed(isolith, tmp_path, *flags, collar=DEEP_COLLAR, intervals=log.replace(" ", "\n"))
    assert placed.log("unit") == BEDS
    assert "is read as a log of" in placed.said


def test_a_seam_is_as_thick_as_stated_above_its_floor(isolith, tmp_path):
    log = "hole,seam,floor,thickness\nA,upper,40,2\nA,lower,70,3.5\n"
    assert Desurveyed(isolith, tmp_path, intervals=log).log("seam") == [
        (38, 40, "upper"),
        (66.5, 70, "lower"),
    ]


def test_picks_are_tops_and_elevations_are_doubted(isolith, tmp_path):
    placed = Desurveyed(
        isolith, tmp_path, collar=DEEP_COLLAR, intervals="well,surface,MD\nA,sand,12\nA,coal,40\n"
    )
    assert placed.log("surface") == BEDS[1:]
    placed = Desurveyed(isolith, tmp_path, intervals="well,unit,top\nA,sand,288\nA,coal,260\n")
    assert "If they are elevations" in placed.warnings


def test_a_length_is_no_end_depth(isolith, tmp_path):
    placed = Desurveyed(isolith, tmp_path, intervals="hole,from,length\nA,0,9\nA,9,20\n")
    assert placed.log() == [(0, 9), (9, 29)]


def test_a_bare_depth_that_could_be_either_is_refused(isolith, tmp_path):
    said = Desurveyed(isolith, tmp_path, intervals="hole,unit,depth\nA,loess,12\nA,sand,40\n", status=2).said
    assert '--from "depth" for tops, or --to "depth" for bases' in said


def test_a_column_of_tops_for_each_formation(isolith, tmp_path):
    log = "well,loess top,sand top,coal top,TD\nA,0,12,40,43.5\nB,0,,30,\n"
    placed = Desurveyed(isolith, tmp_path, intervals=log)
    assert placed.log("formation") == BEDS
    assert placed.log("formation", hole="B") == [(0, 30, "loess"), (30, 31, "coal")]
    assert "last top has no base (1): line 3 (B)" in placed.warnings


def template(separator, *rows):
    head = ["H0002|Version|4", 'H0150|Remarks|3" core', "H0203|Number_of_data_records|2"]
    return "\r\n".join([*head, *rows, "EOF"]).replace("|", separator)


@pytest.mark.parametrize("separator", "\t,")
def test_australian_reporting_templates(isolith, tmp_path, separator):
    collar = template(
        separator,
        "H1000|Hole_id|Easting_MGA|Northing_MGA|Elevation|Dip|Azimuth_TRUE|Started",
        "H1001|NA|metres|metres|metres|degrees|degrees|Date",
        "H1004|0|1|1|1|1|1|0",
        "D|A|1000|2000|300|-50|90|3-Mar-21",
    )
    log = template(
        separator,
        "H1000|Hole_id|Depth_from|Depth_to|Rock",
        "H1001||feet|feet|",
        "H1004|0|0.1|0.1|0",
        "D|A|0|100|shale",
        "D|A|100|300|ore",
    )
    placed = Desurveyed(isolith, tmp_path, collar=collar, intervals=log)
    assert placed.log("Rock") == [(0, 30.48, "shale"), (30.48, 91.44, "ore")]
    assert placed.place(1) == pytest.approx(along(90, 50, 60.96), abs=1e-3)
    assert (
        "line 8"
        in Desurveyed(isolith, tmp_path, collar=collar, intervals=log.replace("300", "x"), status=2).said
    )


def test_a_hole_named_like_a_templates_tag_is_a_hole(isolith, tmp_path):
    placed = Desurveyed(
        isolith, tmp_path, collar="\n" + COLLAR.replace("A,", "H1000,"), intervals="hole,from,to\nH1000,0,2\n"
    )
    assert placed.place(0) == [1000, 2000, 299]


SITE = """GROUP,PROJ HEADING,PROJ_ID UNIT, TYPE,ID DATA,P1
GROUP,LOCA HEADING,LOCA_ID,LOCA_NATE,LOCA_NATN,LOCA_GL,LOCA_LOCX,LOCA_LOCY
UNIT,,m,m,m,m,m TYPE,ID,2DP,2DP,2DP,2DP,2DP
DATA,A,,,300,1000,2000 DATA,B,,,300,1040,2010
GROUP,GEOL HEADING,LOCA_ID,GEOL_TOP,GEOL_BASE,GEOL_GEOL UNIT,,m,m, TYPE,ID,2DP,2DP,PA
DATA,A,0,3,FILL DATA,A,3,12,CLAY DATA,B,0,12,CLAY
GROUP,CORE HEADING,LOCA_ID,CORE_TOP,CORE_BASE,CORE_RQD UNIT,,m,m,% TYPE,ID,2DP,2DP,0DP DATA,A,5,6,80
GROUP,SAMP HEADING,LOCA_ID,SAMP_TOP,SAMP_BASE UNIT,,m,m TYPE,ID,2DP,2DP DATA,A,1, DATA,A,2,2.5
GROUP,HORN HEADING,LOCA_ID,HORN_TOP,HORN_BASE,HORN_ORNT,HORN_INCL UNIT,,m,m,deg,deg TYPE,ID,2DP,2DP,0DP,0DP
DATA,A,0,12,45,15"""


def test_ags_groups_are_collars_surveys_and_logs(isolith, tmp_path):
    lines = (",".join(f'"{cell}"' for cell in line.split(",")) for line in SITE.split())
    (tmp_path / "site.ags").write_text(
        text := "\r\n".join(lines).replace('\n"GROUP', '\n\r\n"GROUP'), "utf-8-sig"
    )

    def run(*flags, status=0):
        return Desurveyed(isolith, tmp_path, *flags, collar=None, intervals=None, status=status)

    placed = run("site.ags")
    assert placed.log("GEOL_GEOL") == [(0, 3, "FILL"), (3, 12, "CLAY")]
    assert placed.place(1) == pytest.approx(along(45, 15, 7.5), abs=1e-3)
    assert run("--collar", "site.ags", "--intervals", "site.ags#core").log("CORE_RQD") == [(5, 6, "80")]
    isolith("check", "site.ags")
    (tmp_path / "site.ags").write_text(text.replace('"3","12"', '"3","deep"'))
    assert "site.ags#GEOL, line 19" in run("site.ags", status=2).said
    (tmp_path / "site.ags").write_text('"**PROJ"\n"*PROJ_ID"\n"P1"\n')
    assert "AGS 3" in run("site.ags", status=2).said


def test_formulas_that_were_never_calculated_are_not_zeros(isolith, tmp_path):
    with xlsxwriter.Workbook(tmp_path / "log.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["hole", "from", "to", "stored", "uncalculated"])
        for row in (1, 2):
            sheet.write_row(row, 0, ["A", row - 1, row, None, f"=C{row + 1}/100"])
            sheet.write_formula(row, 3, f"=B{row + 1}", None, row - 1)
    placed = Desurveyed(isolith, tmp_path, "--intervals", "log.xlsx", intervals=None)
    assert placed.log("stored", "uncalculated") == [(0, 1, "0", ""), (1, 2, "1", "")]
    assert "formulas that were never calculated (2)" in placed.warnings
