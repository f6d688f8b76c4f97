"""BOUNDSIM in the command and as a plugin."""

import csv

import numpy as np
import pytest
from results import full_size, numbers, read_blocks, read_summary, write_beds

BODIES = ("pessimistic", "base", "optimistic")
GRID = "11,11,12,5,5,2.5,10,10,5"
BEDS = ["boundsim", "beds.csv", "--category", "rock", "--grid", GRID, "--bootstraps", 100, "--out", "out"]


@pytest.mark.parametrize("flags", [[], ["--correct-mean", "--decluster", "--anisotropy", "4,4,1"]])
def test_bodies_are_nested_and_the_base_is_the_bed(isolith, tmp_path, flags):
    write_beds(tmp_path / "beds.csv")
    isolith(*BEDS, "--inside", "ore", "--write", "blocks", *flags)
    blocks = read_blocks(tmp_path / "out")
    inside = numbers(blocks, *BODIES)
    assert (np.diff(inside) >= 0).all()
    assert (np.diff(numbers(blocks, *(f"d_{body}" for body in BODIES))) <= 0).all()
    assert [row["category"] == "ore" for row in blocks] == list(inside[:, 1] == 1)
    volumes = read_summary(tmp_path / "out")["volumes"]["ore"]
    assert [volumes[key] for key in ("p10", "p50", "p90")] == list(500 * inside.sum(axis=0))
    level = numbers(blocks, "x", "z") @ [0.1, 1]
    assert np.mean(((level >= 25) & (level < 45)) == inside[:, 1]) > 0.9


def test_plugin_gives_the_commands_bodies(isolith, tmp_path):
    write_beds(tmp_path / "beds.csv")
    isolith(*BEDS, "--inside", "ore,cover", "--correct-mean", "--write", "blocks")
    fields = '<samples grid="beds" property="rock"/><targets value="g"/><inside value="ore,cover"/>'
    fields += '<bootstraps value="100"/><correct_mean value="1"/>'
    script = [
        "LoadObjectFromFile beds.csv::All",
        "NewCartesianGrid g::11::11::12::10::10::5::5::5::2.5",
        f"RunGeostatAlgorithm isolith_boundsim::/GeostatParamUtils/XML::<parameters>{fields}</parameters>",
        "SaveGeostatGrid g::g.csv::csv",
    ]
    (tmp_path / "script").write_text("\n".join(script))
    isolith("run", "script")
    with open(tmp_path / "g.csv", newline="") as file:
        hosted = numbers(list(csv.DictReader(file)), *(f"body_{body}" for body in BODIES))
    assert (hosted == numbers(read_blocks(tmp_path / "out"), *BODIES)).all()


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        (["--inside", "gold"], 'there is no category "gold"'),
        (["--inside", "ore", "--quantiles", "0.9,0.5,0.1"], "--quantiles: takes three rising numbers"),
        (["--inside", "ore", "--variogram", "1 lin(50)"], "has no sill"),
    ],
)
def test_faults_are_named(isolith, tmp_path, flags, message):
    write_beds(tmp_path / "beds.csv")
    assert message in isolith(*BEDS, *flags, status=2).stderr


@full_size
def test_sphere_demo_repeats_the_paper(isolith, tmp_path):
    done = isolith("demo", "sphere")
    summary = read_summary(tmp_path / "demo-sphere")
    assert f"nugget of {summary['regularisation']:g}" in done.stderr
    low, base, high = (summary["bodies"][body] for body in BODIES)
    assert low["volume"] <= base["volume"] <= high["volume"]
    assert low["corrected_volume"] < 33510 < high["corrected_volume"]
    assert base["volume"] == pytest.approx(33510, rel=0.05)
    assert low["mean"] - high["mean"] == pytest.approx(7.01 - 3.99, abs=1.5)
    assert (tmp_path / "demo-sphere/pictures/corrected-plan.png").is_file()
