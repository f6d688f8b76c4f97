import csv

import numpy as np
import pytest
from results import numbers, read_blocks, read_rows, read_summary, write_beds

VALIDATE = ["validate", "beds.csv", "--category", "rock"]
ROCKS = ["base", "cover", "ore"]


@pytest.fixture(autouse=True)
def beds(tmp_path):
    write_beds(tmp_path / "beds.csv")


def write_rows(file, rows, columns=("hole", "x", "y", "z", "rock")):
    with open(file, "w", newline="") as text:
        csv.writer(text).writerows([columns, *([row[name] for name in columns] for row in rows)])


def test_a_fold_is_the_automatic_model_of_the_other_holes(isolith, tmp_path):
    done = isolith(*VALIDATE, "--folds", 2, "--out", "folds")
    rows = read_rows(tmp_path / "folds/left_out.csv")
    holes = list(dict.fromkeys(row["hole"] for row in rows if row["fold"] == "1"))
    assert len(holes) == 8
    logs = read_rows(tmp_path / "beds.csv")
    write_rows(tmp_path / "kept.csv", [row for row in logs if row["hole"] not in holes])
    write_rows(tmp_path / "left.csv", [row for row in rows if row["hole"] in holes], "xyz")
    isolith("model", "kept.csv", "--category", "rock", "--at", "left.csv", "--out", "one")
    shares = [f"p_{rock}" for rock in ROCKS]
    expected = numbers(read_blocks(tmp_path / "one"), *shares)
    assert np.allclose(numbers([row for row in rows if row["hole"] in holes], *shares), expected, atol=1e-6)

    scores = read_summary(tmp_path / "folds")["validation"]
    logged = np.array([[row["logged"]] for row in rows]) == ROCKS
    modelled = np.array([[row["modelled"]] for row in rows]) == ROCKS
    assert scores["confusion"] == (1 * logged.T @ modelled).tolist()
    assert scores["wrong"] == pytest.approx((logged != modelled).any(1).mean())
    assert scores["brier"] == pytest.approx(((numbers(rows, *shares) - logged) ** 2).sum(1).mean(), abs=1e-6)
    assert scores["wrong"] < scores["nearest"]["wrong"]
    assert f"{scores['nearest']['wrong']:.1%}" in done.stdout


def test_holes_without_names_are_still_left_out_whole(isolith, tmp_path):
    write_rows(tmp_path / "bare.csv", read_rows(tmp_path / "beds.csv"), ["x", "y", "z", "rock"])
    done = isolith("validate", "bare.csv", "--category", "rock", "--interpolator", "idw")
    assert "16 holes left out" in done.stdout


def test_one_hole_can_be_modelled_but_not_validated(isolith, tmp_path):
    write_rows(tmp_path / "beds.csv", read_rows(tmp_path / "beds.csv")[:20])
    isolith("model", "beds.csv", "--category", "rock", "--at", "beds.csv", "--out", "out")
    logged = [row["rock"] for row in read_rows(tmp_path / "beds.csv")]
    assert [row["category"] for row in read_blocks(tmp_path / "out")] == logged
    assert "all samples lie in one" in isolith(*VALIDATE, status=2).stderr


def test_targets_far_from_every_sample_are_flagged_and_counted(isolith, tmp_path):
    isolith("model", "beds.csv", "--category", "rock", "--grid", "9,1,1,55,55,30,20,1,1", "--out", "out")
    blocks, summary = read_blocks(tmp_path / "out"), read_summary(tmp_path / "out")
    samples = numbers(read_rows(tmp_path / "beds.csv"), *"xyz")
    gaps = np.linalg.norm(numbers(blocks, *"xyz")[:, None] - samples, axis=2).min(1)
    assert summary["parameters"]["extrapolation-distance"] == 30
    assert list(blocks[0])[10:] == ["extrapolated"]
    assert [row["extrapolated"] == "1" for row in blocks] == (gaps > 30).tolist()
    assert summary["extrapolated"] == 5


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        (["--age-order", "cover,lava"], 'no category "lava"'),
        (["--age-order", "ore,ore"], "given twice"),
        (["--blend-for", "ore=lin(1) + 6 latent(0)"], 'cannot read "6 latent(0)"; give a weight and ranges'),
        (["--blend-for", "ore=latentear(1)"], 'cannot read "latentear(1)"'),
        (["--blend-for", "ore=0.1 nug + lin(1)"], "takes no nugget"),
        (["--cover", "lava"], '--cover: there is no category "lava"'),
        (["--cover", "cover,ore"], "takes one category"),
        (["--cover", "cover", "--age-order", "ore,cover"], "must be the first in --age-order"),
        (["--cover", "ore"], "has no base to draw"),
        (["--cover", "cover", "--interpolator", "local"], "--cover: is for the automatic interpolator"),
        (["--reach-for", "ore=-3"], "not a distance above 0"),
        (["--reach-for", "ore=3", "--interpolator", "local"], "is for the automatic interpolator"),
    ],
)
def test_bad_options_exit_2_with_their_cause(isolith, flags, cause):
    assert cause in isolith(*VALIDATE, *flags, status=2).stderr


def test_the_plugins_give_the_commands_rocks_and_flags(isolith, tmp_path):
    run = "RunGeostatAlgorithm isolith_{}::/GeostatParamUtils/XML::<parameters>{}</parameters>"
    samples = '<samples grid="beds" property="rock"/>'
    script = ["LoadObjectFromFile beds.csv::All", "NewCartesianGrid g::9::1::1::20::1::1::55::55::30"]
    script += [run.format("model", samples + '<targets value="g"/>')]
    script += [run.format("validate", samples + '<folds value="16"/><interpolator value="local"/>')]
    script += ["SaveGeostatGrid g::g.csv::csv", "SaveGeostatGrid beds::checked.csv::csv"]
    (tmp_path / "script").write_text("\n".join(script))
    isolith("run", "script")
    assert numbers(read_rows(tmp_path / "g.csv"), "extrapolated").ravel().tolist() == [0] * 4 + [1] * 5
    isolith(*VALIDATE, "--folds", 16, "--interpolator", "local", "--out", "folds")
    expected = [row["modelled"] for row in read_rows(tmp_path / "folds/left_out.csv")]
    assert [row["left_out"] for row in read_rows(tmp_path / "checked.csv")] == expected
