"""The command, the plugin and the Python call of plurigaussian simulation."""

import numpy as np
import pandas as pd
import pytest
from results import BEDS_GRID, in_host, read_summary, run_plugin, snapshot, write_beds

BEDS = ["plurigaussian", "beds.csv", "--category", "rock", "--grid", BEDS_GRID]
QUICK = ["--write", "realizations", "--out", "out"]


@pytest.fixture(autouse=True)
def beds(tmp_path):
    write_beds(tmp_path / "beds.csv")


def drawn(folder):
    return np.array(read_summary(folder)["categories"])[np.load(folder / "realizations.npy")]


def test_with_no_options_it_finds_the_order_of_the_beds_and_draws_the_rule(isolith, tmp_path):
    isolith(*BEDS, "--realizations", 3, "--out", "out")
    summary = read_summary(tmp_path / "out")
    assert summary["rule"] == summary["parameters"]["rule"] == "base, ore, cover"
    assert [(each["rocks"], each["contacts"]) for each in summary["separated"]] == [(["base", "cover"], 0)]
    assert {"pictures/rule.png", "checks.csv", "volumes.csv", "report.html"} <= set(summary["files"])
    layers = drawn(tmp_path / "out").reshape(3, 12, -1)
    assert (layers[:, :2] == "base").all() and (layers[:, 10:] == "cover").all()


def test_utm_coordinates_give_the_same_realizations(isolith, tmp_path):
    isolith(*BEDS, "--proportion-trend", "3d", *QUICK)
    near = drawn(tmp_path / "out")
    write_beds(tmp_path / "beds.csv", shift=(500_000, 7_500_000, 0))
    isolith(*BEDS[:-1], "11,11,12,500005,7500005,2.5,10,10,5", "--proportion-trend", "3d", *QUICK)
    assert (drawn(tmp_path / "out") == near).all()


def test_given_curves_set_each_layers_proportions_without_samples(isolith, tmp_path):
    curves = pd.DataFrame({"p_sand": [0.7, 0.2], "p_silt": [0.3, 0.3], "p_shale": [0, 0.5]})
    curves.to_csv(tmp_path / "curves.csv", index=False)
    flags = [
        "--categories",
        "sand,silt,shale",
        "--proportions",
        "0.45,0.3,0.25",
        "--rule",
        "shale, (sand, silt)",
    ]
    flags += [
        "--variogram",
        "1 cub(3)",
        "--grid",
        "90,90,2,0,0,0,1,1,9",
        "--vertical-proportions",
        "curves.csv",
    ]
    isolith("plurigaussian", *flags, "--realizations", 4, *QUICK)
    layers = drawn(tmp_path / "out").reshape(4, 2, -1)
    for column in curves:
        assert (layers == column[2:]).mean(axis=(0, 2)) == pytest.approx(curves[column], abs=0.02)


def test_a_rule_against_the_logs_is_warned_of_and_the_logs_are_kept(isolith, tmp_path):
    isolith(*BEDS[:4], "--at", "beds.csv", "--rule", "base, cover, ore", *QUICK)
    warnings = read_summary(tmp_path / "out")["warnings"]
    assert any('keeps "base" and "ore" apart, but they touch 16 times' in each for each in warnings)
    assert (drawn(tmp_path / "out") == pd.read_csv(tmp_path / "beds.csv").rock.to_numpy()).all()


@pytest.mark.parametrize(
    ("flags", "named"),
    [
        (["--rule", "base, cover"], 'omits "ore"'),
        (["--rule", "base, oer, cover"], '"oer" is not one of the rocks'),
        (["--proportions", "0.5,0.5,0"], '"ore" is logged'),
        (["--variogram", "0.25 sph(40)"], "sill of 1"),
        (["--variogram-for", "G1=1 wave(40)"], "--variogram-for"),
        (["--window-height", "3"], "--proportion-trend"),
    ],
)
def test_bad_flags_are_named_and_nothing_is_written(isolith, tmp_path, flags, named):
    before = snapshot(tmp_path)
    assert named in isolith(*BEDS, *flags, "--out", "out", status=2).stderr
    assert snapshot(tmp_path) == before


def test_the_plugin_gives_the_commands_realizations(isolith, tmp_path):
    isolith(*BEDS, "--rule", "cover, (ore, base)", "--realizations", 2, *QUICK)
    fields = '<samples grid="beds" property="rock"/><hole value="hole"/><targets value="g"/>'
    fields += '<rule value="cover, (ore, base)"/><realizations value="2"/>'
    rows = in_host(isolith, tmp_path, run_plugin("plurigaussian", fields))
    assert [[row[f"plurigaussian__real{n}"] for row in rows] for n in range(2)] == drawn(
        tmp_path / "out"
    ).tolist()


def test_python_gives_the_commands_realizations(isolith, package, tmp_path):
    isolith(*BEDS, "--realizations", 2, *QUICK)
    result = package.plurigaussian(
        pd.read_csv(tmp_path / "beds.csv"), category="rock", grid=BEDS_GRID, realizations=2
    )
    assert (result.realizations.reshape(2, -1) == np.load(tmp_path / "out/realizations.npy")).all()
