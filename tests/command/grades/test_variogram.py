"""isolith variogram."""

import csv
import json

import numpy as np
import pandas as pd
import pytest
from results import read_rows, run_plugin, write_beds
from scipy.stats import norm, rankdata


def write_points(path, points, column, values):
    rows = [f"{x:.3f},{y:.3f},{z:.3f},{value}" for (x, y, z), value in zip(points, values, strict=True)]
    path.write_text("\n".join([f"x,y,z,{column}", *rows]) + "\n", encoding="utf-8")


def read_lags(folder):
    with open(folder / "variogram.csv", encoding="utf-8") as file:
        return list(csv.DictReader(file))


def read_summary(folder):
    return json.loads((folder / "summary.json").read_text(encoding="utf-8"))


def assert_lags_match(rows, points, values, width):
    first, second = np.triu_indices(len(points), 1)
    lag = np.rint(np.linalg.norm(points[first] - points[second], axis=1) / width)
    assert len(rows) > 3
    for row in rows:
        differences = (values[first] - values[second])[lag == int(row["lag"])]
        assert int(row["pairs"]) == len(differences)
        assert float(row["gamma"]) == pytest.approx(np.mean(differences**2) / 2, rel=1e-7)


@pytest.fixture
def grades(tmp_path):
    rng = np.random.default_rng(0)
    points = rng.uniform(0, 100, (300, 3)).round(3)
    values = np.sin(points[:, 0] / 15) + 0.3 * rng.normal(size=300)
    write_points(tmp_path / "grades.csv", points, "cu", values)
    return points, values


def test_lags_are_chosen_said_and_equal_to_brute_force(isolith, tmp_path, grades):
    done = isolith("variogram", "grades.csv", "--value", "cu", "--out", "out")
    width = float(read_summary(tmp_path / "out")["parameters"]["lag"])
    assert f"15 lags of {width:g}" in done.stderr
    assert_lags_match(read_lags(tmp_path / "out"), *grades, width)
    assert (tmp_path / "out/pictures/variogram.png").read_bytes().startswith(b"\x89PNG")


def test_the_printed_model_reproduces_the_fit(isolith, tmp_path, grades):
    model = isolith("variogram", "grades.csv", "--value", "cu", "--out", "fit").stdout.strip()
    isolith("variogram", "grades.csv", "--value", "cu", "--variogram", model, "--out", "again")
    assert read_summary(tmp_path / "fit")["variogram"] == model
    assert read_lags(tmp_path / "again") == read_lags(tmp_path / "fit")


def test_the_anisotropy_of_a_random_field_is_found(isolith, tmp_path):
    # Waves whose covariance is Gaussian with ranges 120, 40 and 40, the first at azimuth 30 and dip 20.
    rng = np.random.default_rng(1)
    axis = np.array([0.4698, 0.8138, 0.3420])
    points = rng.uniform(0, 600, (8000, 3))
    in_ranges = points / 40 + np.outer(points @ axis, axis) * (1 / 120 - 1 / 40)
    waves = np.cos(in_ranges @ rng.normal(size=(3, 1000)) * 6**0.5 + rng.uniform(0, 2 * np.pi, 1000))
    write_points(tmp_path / "field.csv", points, "v", waves.sum(axis=1) / 500**0.5)
    flags = ["--value", "v", "--lag", 8, "--anisotropic", "--structures", "gau", "--out", "out"]
    model = isolith("variogram", "field.csv", *flags).stdout
    ranges, angles = (np.array(part.split(","), float) for part in model.split("(")[1][:-2].split(";"))
    assert ranges == pytest.approx([120, 40, 40], rel=0.2)
    assert angles[:2] == pytest.approx([30, 20], abs=5)


def test_each_category_gets_the_variogram_of_its_signed_distances(isolith, tmp_path, grades):
    points = grades[0]
    rock = np.array(["=ore", "Calcário", "waste"])[(points[:, 0] // 34).astype(int)]
    write_points(tmp_path / "rock.csv", points, "rock", rock)
    done = isolith("variogram", "rock.csv", "--category", "rock", "--lag", 9, "--lags", 5, "--out", "out")
    models = read_summary(tmp_path / "out")["variograms"]
    assert done.stdout.splitlines() == [f"{name}={each['variogram']}" for name, each in models.items()]
    apart = np.linalg.norm(points[:, None] - points, axis=2)
    for name, field in [("=ore", "'=ore"), ("Calcário", "Calcário")]:
        inside = rock == name
        distances = np.where(inside, -apart[:, ~inside].min(axis=1), apart[:, inside].min(axis=1))
        rows = [row for row in read_lags(tmp_path / "out") if row["field"] == field]
        assert_lags_match(rows, points, distances, 9)


def test_drillholes_add_a_downhole_variogram(isolith, tmp_path, shared):
    tables = {"--collar": "collar", "--survey": "survey", "--intervals": "WP_assay"}
    flags = [x for flag, name in tables.items() for x in (flag, shared / f"wolfpass/Wolfpass_{name}.csv")]
    isolith("variogram", *flags, "--value", "CU_pct", "--max-pairs", 200000, "--out", "out")
    downhole = [row for row in read_lags(tmp_path / "out") if row["direction"] == "downhole"]
    assert [float(row["distance"]) for row in downhole if row["lag"] == "1"] == [pytest.approx(2, abs=0.05)]


@pytest.fixture
def domains(tmp_path):
    """Skewed grades in two rocks, which are ten times as high in one, and a third rock of one sample."""
    rng = np.random.default_rng(2)
    points = rng.uniform(0, 100, (601, 3)).round(3)
    rocks = np.append(np.where(points[:-1, 0] < 50, "=ore/1", "waste"), "dyke")
    values = np.exp(np.sin(points[:, 1] / 15) + 0.3 * rng.normal(size=601)) * np.where(
        rocks == "waste", 1, 10
    )
    write_points(tmp_path / "rocks.csv", points, "rock,cu", map("{},{}".format, rocks, values))
    return points, rocks, values


BY_ROCK = ["variogram", "rocks.csv", "--value", "cu", "--category", "rock"]


def test_each_domain_is_fitted_alone_with_maps_and_cautions(isolith, tmp_path, domains):
    points, rocks, values = domains
    done = isolith(*BY_ROCK, "--out", "out")
    summary = read_summary(tmp_path / "out")
    models = summary["variograms"]
    assert done.stdout.splitlines() == [f"{name}={each['variogram']}" for name, each in models.items()]
    for name in ("=ore/1", "waste"):
        sill = sum(float(term.split()[0]) for term in models[name]["variogram"].split(" + "))
        assert sill == pytest.approx(values[rocks == name].var(), rel=0.01)
    assert "only one sample" in models["dyke"]["cautions"]
    assert f"dyke: {models['dyke']['cautions']}" in summary["warnings"]
    assert {row["direction"] for row in read_lags(tmp_path / "out")} == {"major", "semi-major", "minor"}
    maps = read_rows(tmp_path / "out/variogram_maps.csv")
    assert {row["field"] for row in maps} == {"'=ore/1", "waste"}
    assert len({row["plane"] for row in maps}) == 3
    pictures = {each.name for each in (tmp_path / "out/pictures").iterdir()}
    assert pictures == {"variogram-_ore_1.png", "variogram-waste.png", "variogram-dyke.png"}
    assert (tmp_path / "out/report.html").read_text(encoding="utf-8").count('"png":') == 3

    write_points(tmp_path / "waste.csv", points[rocks == "waste"], "cu", values[rocks == "waste"])
    alone = isolith(
        "variogram", "waste.csv", "--value", "cu", "--automatic", "--write", "none", "--out", "alone"
    )
    assert alone.stdout.strip() == models["waste"]["variogram"]


def test_one_domain_is_checked_against_a_given_model(isolith, domains):
    done = isolith(*BY_ROCK, "--only", "waste", "--variogram", "1 sph(2)", "--write", "none", "--out", "out")
    assert done.stdout == "waste=1 sph(2)\n"
    assert "waste: The given model misses" in done.stderr
    assert (
        '--only: there is no category "ore"'
        in isolith(*BY_ROCK, "--only", "ore", "--out", "no", status=2).stderr
    )


@pytest.mark.parametrize("measure", ["correlogram", "normal-scores"])
def test_an_automatic_model_is_in_the_measure_that_is_named(isolith, domains, measure):
    done = isolith(*BY_ROCK, "--only", "=ore/1", "--measure", measure, "--write", "none", "--out", "out")
    terms = done.stdout.removeprefix("=ore/1=").split(" + ")
    assert sum(float(term.split()[0]) for term in terms) == pytest.approx(1)


def test_measures_by_domain_at_given_lags_equal_brute_force(isolith, tmp_path, domains):
    points, rocks, values = domains
    points, values = points[rocks == "waste"], values[rocks == "waste"]

    def waste_lags(measure):
        done = isolith(
            *BY_ROCK, "--lag", 9, "--lags", 5, "--measure", measure, "--write", "none", "--out", measure
        )
        assert "This domain is left out" in done.stderr
        return [row for row in read_lags(tmp_path / measure) if row["field"] == "waste"]

    assert_lags_match(waste_lags("variogram"), points, values, 9)
    assert_lags_match(
        waste_lags("normal-scores"), points, norm.ppf((rankdata(values) - 0.5) / len(values)), 9
    )
    apart = np.rint(np.linalg.norm(points[:, None] - points, axis=2) / 9) - np.eye(len(points))
    expected = [1 - np.corrcoef(values[np.array(np.nonzero(apart == lag))])[0, 1] for lag in range(6)]
    assert [float(row["gamma"]) for row in waste_lags("correlogram")] == pytest.approx(expected, rel=1e-6)


@pytest.mark.parametrize(
    ("flags", "fields"),
    [
        (
            ["--value", "cu", "--category", "rock"],
            '<samples grid="beds" property="cu"/><category value="rock"/>',
        ),
        (["--category", "rock"], '<samples grid="beds" property="rock"/>'),
    ],
)
def test_the_plugin_measures_and_fits_as_the_command_does(isolith, tmp_path, flags, fields):
    write_beds(tmp_path / "beds.csv")
    beds = pd.read_csv(tmp_path / "beds.csv")
    # The host holds single precision, in which these grades are exact.
    beds.assign(cu=np.random.default_rng(3).permutation(len(beds)) / 64 + beds.z).to_csv(
        tmp_path / "beds.csv", index=False
    )
    isolith("variogram", "beds.csv", *flags, "--write", "none", "--out", "out")
    run = run_plugin("variogram", fields, '<hole value="hole"/><folder value="host"/>')
    (tmp_path / "script").write_text(f"LoadObjectFromFile beds.csv::All\n{run}")
    said = isolith("run", "script").stderr
    assert f"of ore is {read_summary(tmp_path / 'out')['variograms']['ore']['variogram']}" in said
    ours, hosts = (
        {
            (row["field"], row["direction"], row["lag"], key): float(row[key])
            for row in read_lags(tmp_path / name)
            for key in ("gamma", "model")
        }
        for name in ("out", "host")
    )
    assert len(ours) > 50
    assert hosts == pytest.approx(ours, rel=1e-4)
    assert list((tmp_path / "host/pictures").glob("variogram*.png"))


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        ([], "either --value or --category"),
        (["--value", "cu", "--only", "ore"], "--only: chooses among domains"),
        (["--value", "cu", "--automatic", "--lag", "5"], "--lag: the automatic fit chooses this"),
        (["--category", "cu", "--measure", "correlogram"], "not for signed distances"),
        (["--value", "cu", "--direction", "0,120"], "--direction: a dip"),
        (["--value", "cu", "--structures", "nug + wave"], '"wave" is not a structure'),
        (["--value", "cu", "--lag", "0.001"], "no two samples are within the lags"),
        (["--value", "cu", "--downhole-lag", "2"], "no hole has two samples"),
        (["--value", "cu", "--variogram", "1 sph(9)", "--anisotropic"], "--variogram: gives the model"),
    ],
)
def test_bad_input_names_its_cause_and_writes_nothing(isolith, tmp_path, grades, flags, cause):
    assert cause in isolith("variogram", "grades.csv", *flags, "--out", "out", status=2).stderr
    assert not (tmp_path / "out").exists()


def test_two_samples_get_a_warning_and_a_map_refuses_a_dip(isolith, tmp_path):
    write_points(tmp_path / "two.csv", [(0, 0, 0), (1, 0, 0)], "v", [1, 2])
    flags = ["variogram", "two.csv", "--value", "v", "--out", "out"]
    assert "too few to trust" in isolith(*flags).stderr
    assert "give only an azimuth" in isolith(*flags, "--angles", "30,20", status=2).stderr
