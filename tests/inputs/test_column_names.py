"""Columns are found by their meaning, and no likely elevation or azimuth is lost in silence."""

import pytest
import xlsxwriter
from desurveyed import COLLAR, LOG, Desurveyed, along
from results import numbers, read_rows


def headed(header, table):
    return header + table[table.index("\n") :]


@pytest.mark.parametrize(
    "header",
    [
        "hole,Easting_MGA,Northing_MGA,Elevation",
        "hole,MGA2020_50_Easting,MGA2020_50_Northing,RL",
        "hole,ESTE_X,NORTE_Y,COTA_Z",
        "hole,x,y,Z_elevation",
        "SITE_ID,x,y,z",
        "LOCID,ECOORD,NCOORD,ELEV",
        "hole,EAST,NORT,ELEV",
        "hole,ESTNG,NRTHNG,Elevn",
        "hole,OS_E,OS_N,Height",
        "Скважина,x,y,z",
        "hole,Y_Easting,X_Northing,mRL",
        "CompanyHoleId,Pit_X,Pit_Y,Pit_Z",
        "BH_No,AMGEAST,AMGNORTH,GroundElev",
        "Boorgat,E_UTM33,N_UTM33,Collar RL (AHD)",
        "№ скв.,Координата X,Координата Y,Абс. отметка устья",
        "钻孔编号,东坐标,北坐标,孔口标高(m)",
        "鑽孔名稱,X座標,Y座標,地表高程",
    ],
)
def test_a_qualified_name_is_taken_with_a_note(isolith, tmp_path, header):
    placed = Desurveyed(isolith, tmp_path, collar=headed(header, COLLAR))
    assert placed.place(0) == [1000, 2000, 255]
    assert "are taken from" in placed.said


@pytest.mark.parametrize("encoding", ["utf-8", "cp1251", "koi8-r", "cp866", "gbk", "big5"])
def test_russian_and_chinese_tables_in_their_code_pages(isolith, tmp_path, encoding):
    hole, survey, log = {
        "gbk": ("孔号", "测点深度,方位角,倾角", "自,至,岩性"),
        "big5": ("孔號", "深度,方位角,傾角", "頂深,底深,岩性"),
    }.get(encoding, ("Скважина", "Глубина,Азимут,Угол наклона", "От,До,Порода"))
    placed = Desurveyed(
        isolith,
        tmp_path,
        collar=headed(f"{hole},x,y,z", COLLAR),
        survey=f"{hole},{survey}\nA,0,30,-50\nB,0,30,-50\n",
        intervals=headed(f"{hole},{log}", LOG),
        encoding=encoding,
    )
    assert placed.place(1) == pytest.approx(along(30, 50, 100), abs=1e-3)
    assert placed.log(log.split(",")[2]) == [(0, 90, "shale"), (90, 110, "ore")]


def test_a_gauss_krueger_x_is_the_northing(isolith, tmp_path):
    rows = ",X,Y,Z\nA,4300100,37500200,300\nB,4300150,37500300,300\n"
    placed = Desurveyed(isolith, tmp_path, collar="孔号" + rows)
    assert placed.place(0) == [37500200, 4300100, 255]
    assert "Gauss" in placed.warnings
    assert Desurveyed(isolith, tmp_path, collar="hole" + rows).place(0) == [4300100, 37500200, 255]


def test_values_choose_between_names(isolith, tmp_path):
    header = "hole,Easting_WGS84,Northing_WGS84,Easting_MGA,Northing_MGA,Easting_Error,RL_Datum,RL_DGPS,Y"
    rows = "".join(f"\n{hole},121.5,-30.2,1000,2000,0.5,AHD,300,12" for hole in "AB")
    assert Desurveyed(isolith, tmp_path, collar=header + rows).place(0) == [1000, 2000, 255]


def test_unknown_names_are_told_by_their_values(isolith, tmp_path):
    placed = Desurveyed(
        isolith,
        tmp_path,
        survey="gat,depth,dip,rigting\nA,0,-50,30\nB,0,-50,30\n",
        intervals=headed("gat,van,tot,rock", LOG),
    )
    assert placed.place(1) == pytest.approx(along(30, 50, 100), abs=1e-3)
    assert '"rigting"' in placed.warnings


def test_one_message_names_all_that_is_missing(isolith, tmp_path):
    said = Desurveyed(
        isolith,
        tmp_path,
        "--category",
        "lithology",
        status=2,
        collar="hole,Easting_MGA,Easting_Local,p,q\nA,1000,4000,2000,300\n",
        survey="hole,depth,p,q\nA,0,30,-50\n",
        intervals="hole,p,q,rock\nA,0,5,ore\n",
    ).said
    for flag in ("x", "y", "z", "azimuth", "dip", "from", "to"):
        assert f"--{flag}" in said
    assert '"Easting_MGA", "Easting_Local"' in said
    assert 'no column "lithology"' in said


def test_a_collars_qualified_azimuth_is_used_or_named(isolith, tmp_path):
    def run(header, cells):
        return Desurveyed(
            isolith, tmp_path, collar=f"hole,x,y,z,{header}\nA,1000,2000,300,{cells}\nB,0,0,0,{cells}\n"
        )

    assert run("Dip,Azimuth_TRUE", "-50,90").place(1) == pytest.approx(along(90, 50, 100), abs=1e-3)
    assert '"Azimuth_TRUE", "Azimuth_MAG"' in run("Dip,Azimuth_TRUE,Azimuth_MAG", "-50,90,84").warnings
    assert '"Azimuth"' in run("Azimuth", "90").warnings
    assert '"Dip"' in run("Dip,Heading", "-50,90").warnings


def kriged(isolith, folder, elevation):
    rows = "".join(f"{i * 37 % 100},{i * 61 % 100},{100 + 8 * i},{1 + 0.08 * i:.2f}\n" for i in range(25))
    (folder / "points.csv").write_text(f"x,y,{elevation},cu\n{rows}")
    return isolith("krige", "points.csv", "--value", "cu", "--at", "points.csv", "--out", "kriged")


def test_points_keep_a_qualified_elevation(isolith, tmp_path):
    kriged(isolith, tmp_path, "RL_AHD")
    found = numbers(read_rows(tmp_path / "kriged/blocks.csv"), "z", "estimate")
    assert found[:, 1] == pytest.approx(found[:, 0] / 100)


def test_an_elevation_of_something_else_is_named_and_not_taken(isolith, tmp_path):
    assert '"Water_RL" may be the points\' elevations' in kriged(isolith, tmp_path, "Water_RL").stderr
    assert not numbers(read_rows(tmp_path / "kriged/blocks.csv"), "z").any()


@pytest.mark.parametrize(("northing", "status"), [("NORT", 0), ("HOCH", 2)])
def test_a_workbook_names_the_sheet_and_the_column(isolith, tmp_path, northing, status):
    with xlsxwriter.Workbook(tmp_path / "holes.xlsx", {"strings_to_numbers": True}) as book:
        for name, table in (("Heads", headed(f"HOLE,EAST,{northing},ELEV", COLLAR)), ("Rocks", LOG)):
            sheet = book.add_worksheet(name)
            for number, line in enumerate(table.split()):
                sheet.write_row(number, 0, line.split(","))
    said = Desurveyed(isolith, tmp_path, "holes.xlsx", collar=None, intervals=None, status=status).said
    assert any(
        "holes.xlsx#Heads" in line and "northings" in line and northing in line for line in said.splitlines()
    )
