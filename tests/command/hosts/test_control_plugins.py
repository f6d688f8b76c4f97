"""Topography, drawn lines and grade shells give in the host what they give in the command."""

from results import BEDS_GRID, in_host, read_blocks, run_plugin, write_beds

PLAIN = '<targets value="g"/><interpolator value="local"/>'
MODEL = ["model", "beds.csv", "--grid", BEDS_GRID, "--interpolator", "local", "--out", "out"]


def host_categories(isolith, folder, *lines):
    return [row["category"].replace("nan", "air") for row in in_host(isolith, folder, *lines)]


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
    assert host_categories(isolith, tmp_path, *loads, run_plugin("model", PLAIN + fields)) == expected


def test_grade_shells(isolith, tmp_path):
    write_beds(tmp_path / "beds.csv")
    isolith(*MODEL, "--value", "cu", "--cutoffs", 0.5)
    classes = run_plugin("grade_classes", '<samples grid="beds" property="cu"/><cutoffs value="0.5"/>')
    model = run_plugin("model", PLAIN + '<samples grid="beds" property="grade_class"/>')
    expected = [row["category"] for row in read_blocks(tmp_path / "out")]
    assert host_categories(isolith, tmp_path, classes, model) == expected
