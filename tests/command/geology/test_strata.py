"""Sheets and series from the command, the plugin and Python."""

import csv
import math

import numpy as np
import pandas as pd
import pytest
from results import full_size, read_blocks, read_rows, read_summary, run_plugin, write_logs

BLOCKS = ["--block", "50,50,0.5", "--no-assign", "--write", "blocks"]


def coal_field(folder):
    """Two folded seams of 2 m and 1 m, logged under one code, in mudstone under gravel."""
    logs = {}
    for x in range(0, 500, 100):
        for y in range(0, 500, 100):
            roof = round(30 + 6 * math.sin(x / 200) + y / 100, 2)
            seams = [("mud", roof), ("coal", roof + 2), ("mud", roof + 14), ("coal", roof + 15)]
            logs[x, y] = [("gravel", 8 + x / 100), *seams, ("mud", 70)]
    return write_logs(folder, logs)


def test_seams_under_one_code_are_sorted_and_kept_with_no_options(isolith, tmp_path):
    done = isolith("model", *coal_field(tmp_path), *BLOCKS, "--out", "out")
    assert 'Chose --sheet "coal"' in done.stderr
    rows = read_rows(tmp_path / "out/intercepts.csv")
    assert list(rows[0]) == ["hole", "from", "to", "rock", "sheet", "confidence"]
    assert [row["sheet"] for row in rows] == ["coal 1", "coal 2"] * 25
    assert min(float(row["confidence"]) for row in rows) > 0.9
    summary = read_summary(tmp_path / "out")
    assert summary["kinds"] == {"coal": "sheet", "gravel": "layer", "mud": "layer"}
    assert summary["validation"]["intercepts"]["coal"]["found"] == 1
    blocks = pd.DataFrame(read_blocks(tmp_path / "out"))
    assert 0.5 * (blocks.category == "coal").sum() / blocks.groupby(["x", "y"]).ngroups == pytest.approx(
        3, rel=0.05
    )


def test_what_was_recorded_gives_the_same_model_again(isolith, tmp_path):
    tables = coal_field(tmp_path)
    isolith("model", *tables, *BLOCKS, "--out", "first")
    recorded = read_summary(tmp_path / "first")["parameters"]
    flags = [f"--{name}={each}" for name in ("sheet", "series") for each in recorded[name]]
    flags += [f"--{name}={recorded[name]}" for name in ("age-order", "omega")]
    files = ["--geology", "first/geology.toml", "--intercepts", "first/intercepts.csv"]
    for name, given in {"flags": flags, "files": files}.items():
        assert "Chose --s" not in isolith("model", *tables, *BLOCKS, *given, "--out", name).stderr
        assert (tmp_path / name / "blocks.csv").read_bytes() == (tmp_path / "first/blocks.csv").read_bytes()


def test_an_edited_table_of_intercepts_is_followed(isolith, tmp_path):
    tables = coal_field(tmp_path)
    isolith("model", *tables, *BLOCKS, "--out", "out")
    rows = read_rows(tmp_path / "out/intercepts.csv")
    for row in rows:
        row["sheet"] = "=Main" if row["sheet"] == "coal 1" else ""
    with (tmp_path / "out/intercepts.csv").open("w", newline="") as file:
        writer = csv.DictWriter(file, list(rows[0]), delimiter=";")
        writer.writeheader()
        writer.writerows([*rows, rows[0] | {"from": 1, "to": 2}])
    done = isolith("model", *tables, *BLOCKS, "--intercepts", "out/intercepts.csv", "--out", "out")
    assert "line 52: hole H0 has no coal between 1 and 2" in done.stderr
    assert [row["sheet"] for row in read_rows(tmp_path / "out/intercepts.csv")] == ["'=Main", ""] * 25
    assert ";=Main;" in (tmp_path / "out/kept-1/intercepts.csv").read_text()
    blocks = pd.DataFrame(read_blocks(tmp_path / "out"))
    assert 0.5 * (blocks.category == "coal").sum() / blocks.groupby(["x", "y"]).ngroups == pytest.approx(
        2, rel=0.05
    )


def test_a_seam_that_is_lost_as_a_body_gets_a_warning_and_bad_scores(isolith, tmp_path):
    tables = coal_field(tmp_path)
    as_body = ["--interpolator", "local"]
    lost = isolith("model", *tables, *BLOCKS, *as_body, "--out", "out").stderr
    assert '"coal" has' in lost and "of the declustered logs" in lost
    assert "declustered" not in isolith("model", *tables, *BLOCKS, "--out", "out").stderr
    scores = []
    for flags in (as_body, []):
        assert "volume ratio" in isolith("validate", *tables, *flags, "--out", "folds").stdout
        scores.append(read_summary(tmp_path / "folds")["validation"]["intercepts"]["coal"])
    assert scores[0]["volume_ratio"] < 0.2
    assert scores[1]["volume_ratio"] == pytest.approx(1, abs=0.1)


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        (["--sheet", "cole"], 'there is no category "cole"'),
        (["--sheet", "coal", "--series", "gravel,coal"], '"coal" is in a series already'),
        (["--sheet", "coal,mud,gravel"], "none is left for them to lie in"),
        (["--series", "gravel,mud", "--age-order", "mud,gravel"], "cannot be the younger"),
        (["--sheet", "gravel", "--cover", "gravel"], "cannot also be a sheet"),
        (["--sheet", "coal", "--interpolator", "local"], "is for the automatic interpolator"),
        (["--intercepts", "wrong.csv"], 'wrong.csv, line 2: no hole logs "cole"'),
    ],
)
def test_contradictions_are_refused_with_their_cause(isolith, tmp_path, flags, cause):
    (tmp_path / "wrong.csv").write_text("hole,from,to,rock,sheet\nH0,30,32,cole,A\n")
    assert cause in isolith("model", *coal_field(tmp_path), *flags, "--out", "out", status=2).stderr


def test_the_plugin_models_sheets_as_the_command_does(isolith, tmp_path):
    isolith("desurvey", *coal_field(tmp_path)[:4], "--composite", 0.5, "--out", "logs.csv")
    pd.read_csv(tmp_path / "logs.csv")[["hole", "x", "y", "z", "rock"]].to_csv(
        tmp_path / "logs.csv", index=False
    )
    isolith(
        "model",
        "logs.csv",
        "--category",
        "rock",
        "--grid",
        "4,4,80,50,50,45.25,100,100,0.5",
        "--no-assign",
        "--write",
        "blocks",
        "--out",
        "out",
    )
    fields = '<samples grid="logs" property="rock"/><hole value="hole"/><targets value="g"/><omega value=""/>'
    fields += '<no_assign value="1"/>'
    lines = [
        "LoadObjectFromFile logs.csv::All",
        "NewCartesianGrid g::4::4::80::100::100::0.5::50::50::45.25",
        run_plugin("model", fields, '<sheet value="coal"/><save_intercepts value="saved.csv"/>'),
        "SaveGeostatGrid g::g.csv::csv",
    ]
    (tmp_path / "script").write_text("\n".join(lines))
    isolith("run", "script")
    rocks = [row["category"] for row in read_rows(tmp_path / "g.csv")]
    assert rocks == [row["category"] for row in read_blocks(tmp_path / "out")]
    assert rocks.count("coal") == pytest.approx(16 * 6, rel=0.1)
    assert (tmp_path / "saved.csv").read_text() == (tmp_path / "out/intercepts.csv").read_text()


def test_python_gives_the_intercepts_and_takes_them_back(package, tmp_path):
    coal_field(tmp_path)
    tables = {"collar": tmp_path / "collar.csv", "intervals": tmp_path / "log.csv", "category": "rock"}
    with pytest.warns(package.IsolithWarning, match="taken as vertical"):
        model = package.fit(**tables, sheet="coal")
        renamed = model.intercepts.replace({"sheet": {"coal 1": "Upper", "coal 2": "Lower"}})
        assert list(model.update(intercepts=renamed).intercepts.sheet) == ["Upper", "Lower"] * 25
    roof = 100 - 30 - 6 * math.sin(150 / 200) - 1.5
    found = model.predict(np.array([[150, 150, roof + height] for height in (0.5, -1, -2.5)]))
    assert list(found.category) == ["mud", "coal", "mud"]


@full_size
def test_wolf_pass_main_dyke_is_one_sheet(isolith, shared, tmp_path):
    data = shared / "wolfpass"
    tables = [
        f"--{flag}={data / f'Wolfpass_{name}.csv'}"
        for flag, name in (("collar", "collar"), ("survey", "survey"), ("intervals", "WP_lith"))
    ]
    isolith(
        "model",
        *tables,
        "--category",
        "Split_Dykes",
        "--collar-topography",
        "--write",
        "solids",
        "--out",
        "out",
    )
    summary = read_summary(tmp_path / "out")
    assert summary["kinds"]["Dacite Dyke 1"] == "sheet"
    assert summary["solids"]["Dacite Dyke 1"]["pieces"] <= 3


def test_a_marker_bed_is_in_every_column(isolith, shared, tmp_path):
    case = shared.parent / "cases/inputs/geology/layer-cake"
    tables = ["--collar", case / "collar.csv", "--intervals", case / "logs.csv", "--category", "unit"]
    isolith("model", *tables, "--block", "250,250,10", "--write", "blocks", "--out", "out")
    blocks = pd.DataFrame(read_blocks(tmp_path / "out"))
    assert (blocks.category == "marker").sum() == pytest.approx(3700, rel=0.1)
    assert blocks.groupby(["x", "y"]).category.agg(lambda rocks: "marker" in set(rocks)).all()
