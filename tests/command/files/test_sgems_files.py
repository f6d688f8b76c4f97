"""SGeMS's objects, projects and parameter files, whole and damaged."""

import shutil

import numpy as np
import pytest
from results import numbers, read_rows, snapshot

OBJECTS = ["points", "cart", "rotated", "masked"]


@pytest.mark.parametrize("form", ["project.prj/{}.grid", "{}.sgems"])
@pytest.mark.parametrize("name", OBJECTS)
def test_ar2gems_objects_convert_to_their_true_values(isolith, shared, tmp_path, name, form):
    folder = shared / "ar2gems-written"
    isolith("convert", folder / form.format(name), "--out", "out.csv")
    found, truth = read_rows(tmp_path / "out.csv"), read_rows(folder / f"{name}.truth.csv")
    columns = [each for each in truth[0] if each not in ("X", "Y", "Z", "rock - categorical")]
    assert numbers(found, *columns) == pytest.approx(numbers(truth, *columns), rel=1e-6, nan_ok=True)
    if (name, form) != ("rotated", "{}.sgems"):  # that format has no rotation
        assert numbers(found, *"XYZ") == pytest.approx(numbers(truth, *"XYZ"), rel=1e-7)


@pytest.mark.parametrize("ending", ["gslib", "csv"])
@pytest.mark.parametrize("name", OBJECTS)
def test_ar2gems_text_files_load(python, shared, name, ending):
    folder = shared / "ar2gems-written"
    truth = numbers(read_rows(folder / f"{name}.truth.csv"), "grade")[:, 0]
    done = python(f"""
        ok("LoadObjectFromFile {folder}/{name}.sgems::sgems::g")
        ok("DeleteObjectProperties g::" + "::".join(sgems.get_property_list("g")))
        name = "g" if "{name}" in ("cart", "rotated") else "loose"
        ok("LoadObjectFromFile {folder}/{name}.{ending}::{ending}::" + name)
        print(*sgems.get_property(name, "grade"))""")
    assert np.array(done.stdout.split(), float) == pytest.approx(truth, rel=1e-5, nan_ok=True)


def test_other_peoples_objects_have_their_documented_counts(python, shared):
    python(f"""
        from numpy import unique
        ok("LoadProject {shared}/sgems-project/InitialData.prj")
        ok("LoadObjectFromFile {shared}/sgems-files/snesim_std.ti::All")
        ok("LoadObjectFromFile {shared}/sgems-files/filtersim_cate.ti::All::image")
        counts = lambda g, p="facies": unique(sgems.get_array(g, p), return_counts=True)[1].tolist()
        assert counts("wells") == [10, 10, 86]
        assert len(set(zip(sgems.get_X("wells"), sgems.get_Y("wells")))) == 19
        assert counts("TI6") == [260585, 64077, 64098, 145072] and sgems.get_dims("TI6") == [78, 59, 116]
        assert counts("TI") == [45207, 17293]
        assert len(counts("image", "DISCRETE_5")) == 5 and sgems.get_location("image", 0) == [1, 1, 0]""")


def test_the_simulations_parameter_files_run_unchanged(python, shared):
    python(f"""
        import numpy as np
        ok("NewCartesianGrid SIM::100::100::1")
        ok("LoadObjectFromFile {shared}/sgems-files/snesim_std.ti::All")
        for name in ("sgsim", "snesim_std"):
            ok("RunParameterFile {shared}/sgems-files/" + name + ".par")
        drawn = lambda p: np.array([sgems.get_array("SIM", p + "__real%d" % n) for n in range(10)])
        scores, facies = drawn("SGSIM"), drawn("snesim_std")
        assert abs(scores.mean()) < 0.35 and abs(scores.var() - 1) < 0.35
        assert set(facies.ravel()) == {{0, 1}} and (facies[:, 1:] == facies[:, :-1]).mean() > 0.85""")


def test_sgsim_takes_the_tails_of_its_target_histogram(python):
    python("""
        ok("NewCartesianGrid g::40::40::1")
        sgems.new_point_set("p", [0, 1, 2], [0, 0, 0], [0, 0, 0])
        sgems.set_property("p", "v", [4, 5, 6])
        ok('RunGeostatAlgorithm sgsim::/GeostatParamUtils/XML::<parameters><Grid_Name value="g"/>'
           '<Search_Ellipsoid value="2 2 2 0 0 0"/><Variogram nugget="1" structures_count="0"/>'
           '<Use_Target_Histogram value="1"/><nonParamCdf ref_on_grid="1" grid="p" property="v">'
           '<LTI_type function="No extrapolation"/><UTI_type function="Power" extreme="9" omega="1"/>'
           '</nonParamCdf></parameters>')
        values = sgems.get_property("g", "sgsim__real0")
        assert min(values) == 4 and 8.5 < max(values) <= 9""")


def test_an_unsupported_option_is_refused_by_name(python):
    done = python(
        """
        ok("NewCartesianGrid g::5::5::1")
        sgems.execute('RunGeostatAlgorithm sgsim::/GeostatParamUtils/XML::<parameters><Grid_Name value="g"/>'
                      '<Kriging_Type value="Kriging with Trend (KT)"/>'
                      '<Trend value="1 0 0 0 0 0 0 0 0"/></parameters>')""",
        status=2,
    )
    assert "Trend: Isolith does not support simulation with a trend" in done.stderr


PROJECT = """
import os
sgems.new_point_set("p", [500000.123, 500001.5], [7500000.456, 7500002.25], [1, 2])
sgems.set_categorical_property_alpha("p", "rock / type", "rocks", ["óxido", "<b>&;"])
sgems.set_property("p", "cu", [sgems.nan(), 0.5])
sgems.set_region("p", "pit", [0, 1])
ok("NewPropertyGroup p::grades::General::cu")
ok("NewParametricDistribution Gaussian::bell::1::2")
def check():
    assert sgems.get_location("p", 0) == [500000.123, 7500000.456, 1]
    assert sgems.get_categorical_definition("p", "rock / type") == ["<b>&;", "óxido"]
    assert sgems.get_property("p", "rock / type") == [1, 0]
    assert str(sgems.get_property("p", "cu")) == "[nan, 0.5]"
    assert sgems.get_region("p", "pit") == [0, 1] and sgems.get_properties_in_group("p", "grades") == ["cu"]
    assert sgems.cdf("bell", [1]) == [0.5]
"""


def test_our_projects_lose_nothing_and_convert(isolith, python, tmp_path):
    python(PROJECT + "ok('SaveProject a'); ok('DeleteObjects p'); ok('LoadProject a.prj'); check()")
    for source, out in [("a.prj", "b.prj"), ("b.prj", "c.grid"), ("c.grid", "d.csv")]:
        isolith("convert", source, "--out", out)
    first = read_rows(tmp_path / "d.csv")[0]
    assert first == {
        "X": "500000.123",
        "Y": "7500000.456",
        "Z": "1",
        "cu": "",
        "rock / type": "óxido",
        "region:pit": "0",
    }


@pytest.mark.parametrize(
    ("file", "damage"),
    [
        ("a.prj/p.grid/properties/property__cu.sgems", lambda data: data[:5]),
        ("a.prj/p.grid/grid_geometry.xml", lambda data: data[:150]),
        ("a.prj/p.grid/grid_geometry.xml", lambda data: data.replace(b'size="2"', b'size="2000000000"')),
        ("p.sgems", lambda data: data[:-9]),
        ("p.sgems", lambda data: b"\0" + data[1:]),
        ("p.sgems", lambda data: data[:28] + b"\x7f\xff\xff\xff" + data[32:]),
    ],
    ids=["short values", "cut XML", "huge count", "truncated", "wrong magic", "huge size"],
)
def test_a_damaged_file_is_named_and_the_project_stays_whole(python, tmp_path, file, damage):
    python(PROJECT + "ok('SaveProject a'); ok('SaveGeostatGrid p::p.sgems::sgems')")
    (tmp_path / file).write_bytes(damage((tmp_path / file).read_bytes()))
    load = "LoadProject a.prj" if ".prj" in file else "LoadObjectFromFile p.sgems::sgems::q"
    done = python(PROJECT + f"assert not sgems.execute('{load}'); check(); print('whole')", status=2)
    assert done.stdout == "whole\n" and ("p.grid" if ".prj" in file else file) in done.stderr


def test_converting_into_a_project_keeps_its_other_objects(isolith, python, tmp_path):
    python(PROJECT + "ok('SaveProject a')")
    (tmp_path / "more.csv").write_text("x,y,z,v\n1,2,3,4\n")
    isolith("convert", "more.csv", "--out", "a.prj")
    python(PROJECT + "ok('LoadProject a.prj'); check(); assert sgems.get_property('more', 'v') == [4]")


def test_saving_keeps_what_else_is_in_the_folder(python, tmp_path):
    (tmp_path / "a.prj").mkdir()
    (tmp_path / "a.prj/notes.docx").write_text("mine")
    python(PROJECT + "ok('SaveProject a')")
    assert snapshot(tmp_path / "a.prj")["notes.docx"] == b"mine"


def test_variograms_and_parameters_convert_to_text_and_back(isolith, shared, tmp_path):
    model = "0.1 nug + 0.9 sph(100,50,20; 30,20,10)"
    (tmp_path / "v.txt").write_text(model)
    isolith("convert", "v.txt", "--out", "v.xml")
    assert '<angles x="30" y="20" z="10"' in (tmp_path / "v.xml").read_text()
    isolith("convert", "v.xml", "--out", "back.txt")
    assert (tmp_path / "back.txt").read_text() == model + "\n"
    shutil.copy(shared / "sgems-files/kriging.par", tmp_path / "0.par")
    for source, out in [("0.par", "1.txt"), ("1.txt", "2.par"), ("2.par", "3.txt")]:
        isolith("convert", source, "--out", out)
    line = (tmp_path / "3.txt").read_text()
    assert line == (tmp_path / "1.txt").read_text() and line.startswith("RunGeostatAlgorithm kriging::")
