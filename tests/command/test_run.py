"""isolith run: command files, the plugins behind them, and saved studies."""

import csv

import numpy as np
import pytest


def columns(path):
    with open(path, newline="") as file:
        rows = list(csv.DictReader(file))
    return {name: np.array([row[name] for row in rows]) for name in rows[0]}


def numbers(column):
    return np.array([float(cell or "nan") for cell in column])


@pytest.fixture
def script(isolith, tmp_path):
    def run(*lines, status=0):
        (tmp_path / "script.txt").write_text("\n".join(lines) + "\n")
        return isolith("run", "script.txt", status=status)

    return run


def test_a_failed_command_names_its_line_and_stops_the_script(script, tmp_path):
    (tmp_path / "p.csv").write_text("x,y,v\n1,2,3\n")
    done = script(
        "# comment", "LoadObjectFromFile p.csv::All", "", "CopyProperty p::w::p::u", "SaveGeostatGrid p::o::csv", status=2
    )
    assert 'script.txt, line 4: CopyProperty: p has no property "w"' in done.stderr
    assert not (tmp_path / "o").exists()


def test_a_library_that_cannot_load_is_skipped_with_a_warning(script, tmp_path, monkeypatch):
    folder = tmp_path / "home/plugins/Geostat"
    folder.mkdir(parents=True)
    (folder / "broken.so").write_text("not a library")
    for variable in ("AR2GEMS_PLUGINS_DIR", "GSTLAPPLIHOME"):
        with monkeypatch.context() as patch:
            patch.setenv(variable, str(tmp_path / "home"))
            assert "broken.so is skipped" in script("Help").stderr


@pytest.mark.parametrize("name", ["points", "cart", "rotated", "masked"])
@pytest.mark.parametrize("form", ["sgems", "gslib"])
def test_objects_saved_by_ar2gems_load_with_the_values_it_held(script, shared, tmp_path, name, form):
    folder = shared / "ar2gems-written"
    truth = columns(folder / f"{name}.truth.csv")
    regions = form == "sgems" and name == "cart"
    script(
        f"LoadObjectFromFile {folder / name}.{form}::All",
        f"SaveGeostatGrid {name}::out.csv::csv",
        *["CreateMgridFromCgrid cart::high::high", "SaveGeostatGrid high::high.csv::csv"] * regions,
    )
    loaded = columns(tmp_path / "out.csv")
    assert set(loaded) - set("XYZ") == set(truth) - set("XYZ") - {"region:high"}
    for key, column in loaded.items():
        np.testing.assert_allclose(numbers(column), numbers(truth[key]), rtol=1e-7)
    if regions:
        for axis, column in columns(tmp_path / "high.csv").items():
            np.testing.assert_array_equal(numbers(column), numbers(truth[axis][truth["region:high"] == "1"]))


def test_training_images_of_sgems_2_load_with_their_published_counts(script, shared, tmp_path):
    script(
        f"LoadObjectFromFile {shared}/sgems-files/snesim_std.ti::All",
        f"LoadObjectFromFile {shared}/sgems-files/filtersim_cate.ti::sgems::five",
        f"LoadObjectFromFile {shared}/training-images/ti_strebelle.sgems::All",
        "SaveGeostatGrid TI::ti.csv::csv",
        "SaveGeostatGrid five::five.csv::csv",
        "SaveGeostatGrid ti_strebelle::text.csv::csv",
    )
    for file, counts in (("ti.csv", [45207, 17293]), ("text.csv", [45786, 16714])):
        (facies,) = columns(tmp_path / file).values()
        assert np.unique(facies, return_counts=True)[1].tolist() == counts
    five = columns(tmp_path / "five.csv")
    assert len(five["CONTINIOUS"]) == 240 * 180
    assert [len(set(five[f"DISCRETE_{n}"])) for n in range(2, 6)] == [2, 3, 4, 5]
