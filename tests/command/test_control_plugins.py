"""Topography, drawn lines and grade shells give in the host what they give in the command."""

import csv

from results import read_blocks, write_beds

RUN = "RunGeostatAlgorithm isolith_{}::/GeostatParamUtils/XML::<parameters>{}</parameters>"
PLAIN = '<targets value="g"/><interpolator value="local"/>'
MODEL = ["model", "beds.csv", "--grid", "11,11,12,5,5,2.5,10,10,5", "--interpolator", "local", "--out", "out"]


def host_categories(isolith, folder, *lines):
    start = ["LoadObjectFromFile beds.csv::All", "NewCartesianGrid g::11::11::12::10::10::5::5::5::2.5"]
    (folder / "script").write_text("\n".join([*start, *lines, "SaveGeostatGrid g::g.csv::csv"]))
    isolith("run", "script")
    with open(folder / "g.csv", newline="") as file:
        return [row["category"].replace("nan", "air") for row in csv.DictReader(file)]


def test_topography_and_a_drawn_contact(isolith, tmp_path):
    write_beds(tmp_path / "beds.csv")
    (tmp_path / "ground.csv").write_text("x,y,z\n0,0,40\n110,0,60\n0,110,45\n110,110,52\n")
    (tmp_path / "drawn.csv").write_text("x,y,z,line,above,below\n20,55,9,1,ore,base\n90,55,6,1,ore,base\n")
    isolith(*MODEL, "--category", "rock", "--topography", "ground.csv", "--interpretation", "drawn.csv")
    expected = [row["category"] for row in read_blocks(tmp_path / "out")]
    assert set(expected) == {"air", "base", "ore", "cover"}
    fields = '<samples grid="beds" property="rock"/><topography value="ground"/><line value="line"/>'
    fields += '<interpretation grid="drawn" property="above"/><other_side value="below"/>'
    loads = [f"LoadObjectFromFile {name}.csv::All" for name in ("ground", "drawn")]
    assert host_categories(isolith, tmp_path, *loads, RUN.format("model", PLAIN + fields)) == expected


def test_grade_shells(isolith, tmp_path):
    write_beds(tmp_path / "beds.csv")
    isolith(*MODEL, "--value", "cu", "--cutoffs", 0.5)
    classes = RUN.format("grade_classes", '<samples grid="beds" property="cu"/><cutoffs value="0.5"/>')
    model = RUN.format("model", PLAIN + '<samples grid="beds" property="grade_class"/>')
    expected = [row["category"] for row in read_blocks(tmp_path / "out")]
    assert host_categories(isolith, tmp_path, classes, model) == expected
